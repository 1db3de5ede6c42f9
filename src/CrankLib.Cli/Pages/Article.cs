using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Pages;

/// <summary>A heading of a page: its anchor, and its content as HTML.</summary>
internal sealed record SectionHeading(int Level, string Id, string Html);

/// <summary>A notebook and its outputs as the body of a page.</summary>
internal sealed partial class Article
{
    private const string Unanswered = " data-exercise=\"unanswered\"";

    private readonly List<SectionHeading> _headings = [];
    private readonly List<Warning> _warnings = [];

    /// <param name="notebook">The cells, with their outputs.</param>
    /// <param name="showCode">False for a page of prose and results alone.</param>
    public Article(Notebook notebook, bool showCode = true)
    {
        var equations = new Equations();
        var numbered = notebook.Cells.Select(cell => equations.Number(ToHtml(cell, showCode))).ToList();
        Cells = [.. numbered.Select((html, i) => equations.Refer(html, problem => _warnings.Add(new(i + 1, problem))))];
        Body = string.Concat(Cells);
    }

    /// <summary>Each cell as HTML.</summary>
    public IReadOnlyList<string> Cells { get; }

    public string Body { get; }

    public IReadOnlyList<SectionHeading> Headings => _headings;

    public IReadOnlyList<Warning> Warnings => _warnings;

    /// <summary>The first top heading, as HTML.</summary>
    public string? Title => _headings.Find(heading => heading.Level == 1)?.Html;

    /// <summary>What a piece of HTML says, without its tags.</summary>
    public static string PlainText(string html) => WebUtility.HtmlDecode(Tag().Replace(html, ""));

    public static string WithoutLinks(string html) => Link().Replace(html, "");

    private string ToHtml(Cell cell, bool showCode)
    {
        if (string.IsNullOrWhiteSpace(cell.Source))
        {
            return "";
        }
        if (cell.IsMarkdown)
        {
            var prose = WithAttachments(WithAnchors(Prose.ToHtml(cell.Source)), cell);
            return $"<div class=\"prose{(cell.HasTag("solution") ? " solution" : "")}\">{prose}</div>\n";
        }
        if (!cell.IsCode)
        {
            return $"<div class=\"prose raw\">{Outputs.Printed(cell.Source)}</div>\n";
        }
        var outputs = cell.Outputs.Where(Outputs.IsForPage).Select(Shown).ToList();
        // Nobody can answer on a page, so an exercise that waits for its answer only says where to give it.
        var isWaiting = outputs.RemoveAll(html => html.Contains(Unanswered)) > 0;
        var code = showCode ? Code(cell, isWaiting) : "";
        var classes = cell.HasTag("exercise") ? "cell exercise" : "cell";
        var shown = string.Concat(outputs.Select(html => $"<div class=\"output\">{html}</div>"));
        return $"<div class=\"{classes}\">{code}{shown}</div>\n";
    }

    // Folded code is known by its opening comment, as it is in the editors.
    private static string Code(Cell cell, bool isWaiting)
    {
        var code = Highlighter.ToHtml(cell.Source);
        var about =
            isWaiting ? "The notebook checks your answer"
            : cell.Source.StartsWith("//", StringComparison.Ordinal) ? cell.Source.Split('\n')[0][2..].Trim()
            : "Code";
        return cell.IsFolded || isWaiting
            ? $"<details class=\"folded\"><summary>{Html.Text(about)}</summary>{code}</details>"
            : code;
    }

    // A #!markdown cell has its headings in its output.
    private string Shown(JsonObject output) =>
        output.As(Display.Mime.Markdown) is null ? Outputs.ToHtml(output) : WithAnchors(Outputs.ToHtml(output));

    private string WithAnchors(string html) => HeadingTag().Replace(html, Anchored);

    private string Anchored(Match heading)
    {
        var (level, content) = (heading.Groups["level"].Value, heading.Groups["content"].Value);
        var words = NotAWord().Replace(PlainText(content).ToLowerInvariant(), "-").Trim('-');
        var slug = words == "" ? "section" : words;
        var id = slug;
        for (var copy = 2; _headings.Exists(taken => taken.Id == id); copy++)
        {
            id = $"{slug}-{copy}";
        }
        _headings.Add(new(level[0] - '0', id, WithoutLinks(content)));
        return $"<h{level} id=\"{id}\">{content}</h{level}>";
    }

    private static string WithAttachments(string html, Cell cell) =>
        TagAttribute.Rewrite(html, attribute =>
            attribute.Name == "src"
            && Uri.UnescapeDataString(attribute.Value).Split(':', 2) is ["attachment", var name]
            && cell.Json.Member("attachments", name) is JsonObject { Count: > 0 } forms
                ? $"data:{forms.First().Key};base64,{forms.First().Value.Text()}"
                : attribute.Value
        );

    [GeneratedRegex(@"<h(?<level>[1-6])>(?<content>.*?)</h\k<level>>", RegexOptions.Singleline)]
    private static partial Regex HeadingTag();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex Link();

    [GeneratedRegex(@"\W+")]
    private static partial Regex NotAWord();
}
