using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CrankLib.Cli.Notebooks;

/// <summary>One cell. It keeps its JSON whole, so that what other programs stored there survives.</summary>
internal sealed partial class Cell(JsonObject json)
{
    public const string SetupLine = "#!import setup.csx";

    public JsonObject Json { get; } = json;

    public bool IsCode => Json["cell_type"].Text() == "code";

    public bool IsMarkdown => Json["cell_type"].Text() == "markdown";

    public string Source => Json["source"].Text().ReplaceLineEndings("\n");

    /// <summary>
    /// The kernel that an editor has noted for this cell, such as "fsharp"; null if it has noted none.
    /// </summary>
    public string? Kernel
    {
        get
        {
            string Noted(string editor, string key) => Json.Member("metadata", editor, key).Text();
            string[] names =
            [
                Noted("polyglot_notebook", "kernelName"),
                Noted("dotnet_interactive", "language"),
                Noted("vscode", "languageId"),
            ];
            return Array.Find(names, name => name is not ("" or "polyglot-notebook"));
        }
    }

    /// <summary>Whether its code starts folded away, by the mark that Jupyter uses.</summary>
    public bool IsFolded => Json.Member("metadata", "jupyter", "source_hidden")?.GetValueKind() == JsonValueKind.True;

    public IEnumerable<JsonObject> Outputs => (Json["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>
    /// Markdown, with formulas between dollar signs. Pass a user's text through <see cref="Pages.Prose.Escape"/>.
    /// </summary>
    public static Cell Markdown(string text) => New("markdown", text);

    /// <summary>C# code, with the values that running it would show.</summary>
    public static Cell Code(string source, params object[] shown) =>
        New("code", source).WithOutputs(shown.SelectMany(Output.Of));

    /// <summary>The start of some code, to quote in a message.</summary>
    public static string Opening(string code) => Plain.Shortened(code.Trim().Split('\n')[0], 60);

    /// <summary>A line that imports the set-up script, from any folder.</summary>
    [GeneratedRegex("""^#!import[ \t]+"?(?<path>([^"\n]*[/\\])?setup\.csx)"?[ \t]*$""", RegexOptions.Multiline)]
    public static partial Regex SetupImport();

    public bool HasTag(string tag) =>
        Json.Member("metadata", "tags") is JsonArray tags && tags.Any(one => one.Text() == tag);

    /// <summary>The code cell as it is after a run, or with no outputs, as it is before one.</summary>
    public Cell WithOutputs(IEnumerable<JsonObject> outputs, int? count = null)
    {
        var copy = Json.DeepClone().AsObject();
        copy["execution_count"] = count;
        copy["outputs"] = new JsonArray([.. outputs.Select(output => output.DeepClone())]);
        return new(copy);
    }

    private static Cell New(string type, string source) =>
        new(
            new()
            {
                ["cell_type"] = type,
                ["metadata"] = new JsonObject(),
                ["source"] = new JsonArray([.. Line().Matches(source).Select(line => line.Value)]),
            }
        );

    [GeneratedRegex(@".*\n|.+")]
    private static partial Regex Line();
}
