using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace CrankLib.Cli;

/// <summary>JSON as notebooks hold it.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>
    /// The text of a file: indented as Jupyter does it, with Greek and Cyrillic letters left readable.
    /// </summary>
    public static string ToFile(this object value) => JsonSerializer.Serialize(value, Readable) + "\n";

    /// <summary>A string, or a list of lines, as one string. Anything else is empty.</summary>
    public static string Text(this JsonNode? node) =>
        node switch
        {
            JsonArray lines => string.Concat(lines.Select(Text)),
            JsonValue value when value.TryGetValue(out string? text) => text,
            _ => "",
        };

    /// <summary>A member of an object, then a member of that, and so on. Anything but an object has none.</summary>
    public static JsonNode? Member(this JsonNode? node, params string[] path) =>
        path.Aggregate(node, (outer, name) => (outer as JsonObject)?[name]);
}
