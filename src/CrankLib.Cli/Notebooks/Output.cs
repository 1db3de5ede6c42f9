using System.Globalization;
using System.Text.Json.Nodes;
using CrankLib.Display;
using Plotly.NET;

namespace CrankLib.Cli.Notebooks;

/// <summary>A cell's outputs, in the notebook file's format.</summary>
internal static class Output
{
    /// <summary>A value as the kernel would show it.</summary>
    public static JsonObject Of(object value) =>
        Display(
            value switch
            {
                IHtml html => [("text/html", NotebookHost.ToOutput(html.ToHtml()))],
                ILatex formula => [("text/latex", $"$${formula.ToLatex()}$$")],
                GenericChart chart => [("text/html", ChartHtml.ForNotebook(chart))],
                _ => [("text/plain", Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")],
            }
        );

    public static JsonObject Display(IEnumerable<(string Mime, string Content)> forms) =>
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
