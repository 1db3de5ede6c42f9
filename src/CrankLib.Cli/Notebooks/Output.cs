using System.Text.Json.Nodes;
using CrankLib.Display;

namespace CrankLib.Cli.Notebooks;

/// <summary>A cell's outputs, in the notebook file's format.</summary>
internal static class Output
{
    /// <summary>A value as the kernel would show it: one output, and for some a companion.</summary>
    public static IEnumerable<JsonObject> Of(object value)
    {
        Form[] forms =
        [
            .. OutputForms.Preferred(value.GetType()).Select(mime => new Form(mime, OutputForms.Write(value, mime))),
        ];
        yield return Display(forms);
        if (OutputForms.Companion(value, forms) is { } companion)
        {
            yield return Display([companion]);
        }
    }

    public static JsonObject Display(IEnumerable<Form> forms) =>
        new()
        {
            ["output_type"] = "display_data",
            ["data"] = new JsonObject(forms.Select(form => KeyValuePair.Create(form.Mime, (JsonNode?)form.Content))),
            ["metadata"] = new JsonObject(),
        };

    public static JsonObject Stream(string name, string text) =>
        new()
        {
            ["output_type"] = "stream",
            ["name"] = name,
            ["text"] = text,
        };

    public static JsonObject Error(string message) =>
        new()
        {
            ["output_type"] = "error",
            ["ename"] = "Error",
            ["evalue"] = message,
            ["traceback"] = new JsonArray(message),
        };

    /// <summary>The output in one form, such as "text/html"; null if it has no such form.</summary>
    public static string? As(this JsonObject output, string mime) => output["data"].Member(mime)?.Text();
}
