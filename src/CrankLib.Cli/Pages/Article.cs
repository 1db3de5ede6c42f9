using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;

namespace CrankLib.Cli.Pages;

/// <summary>A heading of a page: its anchor, and its content as HTML.</summary>
internal sealed record Heading(int Level, string Id, string Html);

/// <summary>A notebook and its outputs as the body of a page.</summary>
internal sealed partial class Article
{
    private static readonly Dictionary<string, string> Pictures = new()
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".svg"] = "image/svg+xml",
    };

    private readonly List<Heading> _headings = [];
    private readonly string? _folder;

    /// <param name="notebook">The cells, with their outputs.</param>
    /// <param name="showCode">False for a page of prose and results alone.</param>
    /// <param name="folder">Where the pictures that its Markdown names are found.</param>
    public Article(Notebook notebook, bool showCode = true, string? folder = null)
    {
        _folder = folder;
        var html = new StringBuilder();
        foreach (var cell in notebook.Cells)
        {
            if (cell.IsMarkdown)
            {
                html.Append(cell.HasTag("solution") ? "<div class=\"prose solution\">" : "<div class=\"prose\">")
                    .Append(Text(cell))
                    .Append("</div>\n");
            }
            else if (cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source))
            {
                html.Append(cell.HasTag("exercise") ? "<div class=\"cell exercise\">" : "<div class=\"cell\">")
                    .Append(showCode ? Highlighter.ToHtml(cell.Source) : "")
                    .AppendJoin("", cell.Outputs.Select(output => $"<div class=\"output\">{Shown(output)}</div>"))
                    .Append("</div>\n");
            }
        }
        Body = html.ToString();
    }

    public string Body { get; }

    public IReadOnlyList<Heading> Headings => _headings;

    /// <summary>The first top heading, as HTML.</summary>
    public string? Title => _headings.Find(heading => heading.Level == 1)?.Html;

    /// <summary>What a piece of HTML says, without its tags.</summary>
    public static string PlainText(string html) => WebUtility.HtmlDecode(Tag().Replace(html, ""));

    private string Text(Cell cell)
    {
        var html = HeadingTag()
            .Replace(Prose.ToHtml(cell.Source), match =>
            {
                var slug = NotAWord().Replace(PlainText(match.Groups[2].Value).ToLowerInvariant(), "-").Trim('-')
                    is [_, ..] words
                    ? words
                    : "section";
                var id = Enumerable
                    .Range(1, _headings.Count + 1)
                    .Select(i => i == 1 ? slug : $"{slug}-{i}")
                    .First(free => _headings.All(heading => heading.Id != free));
                _headings.Add(new(match.Groups[1].Value[0] - '0', id, Link().Replace(match.Groups[2].Value, "")));
                return $"<h{match.Groups[1]} id=\"{id}\">{match.Groups[2]}</h{match.Groups[1]}>";
            });
        return PictureSource()
            .Replace(html, match =>
                Embedded(Uri.UnescapeDataString(WebUtility.HtmlDecode(match.Value)), cell) ?? match.Value
            );
    }

    // A picture goes into the page itself, since the page is not written beside the notebook.
    private string? Embedded(string source, Cell cell)
    {
        if (
            source.Split(':', 2) is ["attachment", var name]
            && cell.Json["attachments"].Member(name) is JsonObject { Count: > 0 } forms
        )
        {
            return Html.Attribute($"data:{forms.First().Key};base64,{forms.First().Value.Text()}");
        }
        return
            _folder is not null
            && Pictures.TryGetValue(Path.GetExtension(source).ToLowerInvariant(), out var mime)
            && File.Exists(Path.Combine(_folder, source))
            ? $"data:{mime};base64,{Convert.ToBase64String(Files.InputFile.Read(Path.Combine(_folder, source), "a picture", 100))}"
            : null;
    }

    private string Shown(JsonObject output) =>
        output["output_type"].Text() switch
        {
            "stream" => Printed(output["text"].Text()),
            "error" => $"<pre class=\"failure\">{Html.Attribute(output["evalue"].Text())}</pre>",
            _ when output.As("text/html") is { } html => ChartOutput.Replace(
                html.Replace(NotebookHost.Typesetter, "", StringComparison.Ordinal),
                Chart
            ),
            _ when output.As("text/latex") is { } latex => Html.DisplayMath(latex.Trim().Trim('$')),
            _ when output.As("text/markdown") is { } markdown => Text(Cell.Markdown(markdown)),
            _ when output.As("image/svg+xml") is { } svg => svg,
            _ when output.As("image/png") is { } png =>
                $"<img alt=\"\" src=\"data:image/png;base64,{Html.Attribute(png)}\">",
            _ => Printed(output["data"] is JsonObject { Count: > 0 } forms ? forms.First().Value.Text() : ""),
        };

    private static string Printed(string text) => $"<pre class=\"printed\">{Html.Attribute(text.TrimEnd())}</pre>";

    private static string Chart(string json) =>
        "<figure class=\"chart\"><noscript>This chart needs JavaScript.</noscript>"
        + $"<script type=\"application/json\">{json.Replace("<", @"\u003c", StringComparison.Ordinal)}</script></figure>";

    [GeneratedRegex("<h([1-3])>(.*?)</h\\1>", RegexOptions.Singleline)]
    private static partial Regex HeadingTag();

    [GeneratedRegex("(?<=<img [^>]*src=\")[^\"]+")]
    private static partial Regex PictureSource();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex Link();

    [GeneratedRegex(@"\W+")]
    private static partial Regex NotAWord();
}
