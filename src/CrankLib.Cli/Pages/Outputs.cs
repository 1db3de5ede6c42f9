using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;

namespace CrankLib.Cli.Pages;

/// <summary>A cell's output as a page shows it.</summary>
internal static class Outputs
{
    private static readonly string[] Pictures = ["image/png", "image/jpeg", "image/gif", "image/webp"];

    /// <summary>Whether it is more than a stand-in for VS Code's Restricted Mode.</summary>
    public static bool IsForPage(JsonObject output) =>
        output.As(Mime.Markdown) is not { } markdown || !OutputForms.IsForRestrictedMode(markdown);

    public static string ToHtml(JsonObject output) =>
        output["output_type"].Text() switch
        {
            "stream" => Printed(output["text"].Text()),
            "error" => $"<pre class=\"failure\">{Html.Attribute(output["evalue"].Text())}</pre>",
            _ when output.As(Mime.Html) is { } html => ChartHtml.Replace(
                OutputForms.ForPage(ChartHtml.Offline(html)),
                Chart
            ),
            _ when output.As(Mime.Latex) is { } latex => Html.DisplayMath(WithoutDelimiters(latex.Trim())),
            _ when output.As(Mime.Markdown) is { } markdown => MarkdownOutput.ToHtml(markdown)
                ?? Prose.ToHtml(markdown),
            _ when output.As("image/svg+xml") is { } svg => svg,
            _ when Array.Find(Pictures, mime => output.As(mime) is not null) is { } mime =>
                $"<img alt=\"\" src=\"data:{mime};base64,{Html.Attribute(output.As(mime)!)}\">",
            _ => Printed(output["data"] is JsonObject { Count: > 0 } forms ? forms.First().Value.Text() : ""),
        };

    public static string Printed(string text) => $"<pre class=\"printed\">{Html.Attribute(text.TrimEnd())}</pre>";

    private static string WithoutDelimiters(string latex) =>
        latex is ['$', '$', .., '$', '$'] or ['\\', '[' or '(', .., '\\', ']' or ')'] ? latex[2..^2] : latex.Trim('$');

    private static string Chart(string json) =>
        "<figure class=\"chart\"><noscript>This chart needs JavaScript.</noscript>"
        + $"<script type=\"application/json\">{json}</script></figure>";
}
