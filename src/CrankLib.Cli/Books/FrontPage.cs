using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Cli.Books;

/// <summary>The book's first page: its contents, and every claim of every paper with a link to its check.</summary>
internal static class FrontPage
{
    public static string Body(IReadOnlyList<Chapter> chapters, IReadOnlyList<string> failures) =>
        $"""
            <h1>Crank mechanisms, derived and checked</h1>
            <p class="lead">Each chapter is a C# notebook, shown with what it computed. A chapter on a paper derives
            the paper's equations step by step, and sets every printed result beside its own.</p>
            {string.Concat(failures.Select(failure => $"<pre class=\"failure\">{Html.Attribute(failure)}</pre>"))}
            {chapters.Select(LiveFigure).FirstOrDefault(figure => figure is not null)}
            <h2 id="chapters">Chapters</h2>
            <ol class="chapters">{string.Concat(chapters.Select(Entry))}</ol>
            {Scorecard(chapters)}
            """;

    /// <summary>A chapter's first live figure, with a link to the chapter; null if it has none.</summary>
    private static string? LiveFigure(Chapter chapter)
    {
        var outputs = chapter.Run.Notebook.Cells.SelectMany(cell => cell.Outputs).Where(Outputs.IsForPage);
        if (outputs.FirstOrDefault(IsLive) is not { } figure)
        {
            return null;
        }
        var source = $"<a href=\"{chapter.Address}\">{chapter.Title}</a>";
        return $"<div class=\"output\">{Outputs.ToHtml(figure)}</div>"
            + $"<p>Drag a slider. The figure is from {source}.</p>";
    }

    private static bool IsLive(JsonObject output) =>
        output.As(Mime.Html)?.Contains("class=\"crank-live\"", StringComparison.Ordinal) == true;

    private static string Entry(Chapter chapter)
    {
        var sections = chapter.Article.Headings.Where(heading => heading.Level == 2);
        var links = sections.Select(heading => $"<a href=\"{chapter.Address}#{heading.Id}\">{heading.Html}</a>");
        return $"<li><a href=\"{chapter.Address}\">{chapter.Title}</a><p>{string.Join(" · ", links)}</p></li>";
    }

    private static string Scorecard(IReadOnlyList<Chapter> chapters)
    {
        if (Book.Scorecard(chapters, Label) is not { } table)
        {
            return "";
        }
        return $"""
            <h2 id="scorecard">Scorecard</h2>
            <p>Every verdict is calculated. A claim is {Verdict("reproduced")} when an identity is proved exactly,
            or a number rounds to the printed digits.
            It is {Verdict("close")} when a number is within 0.5&nbsp;% of the printed one.
            Anything else {Verdict("differs")}, and the chapter gives the reason.
            Zeros in a table that any method would give are checked too, and counted apart.</p>
            <div class="scorecard">{table.ToHtml()}</div>
            <h2 id="claims">Claim by claim</h2>
            {string.Concat(chapters.Where(chapter => chapter.Claims.Count > 0).Select(Details))}
            """;
    }

    private static Fragment Label(Chapter chapter)
    {
        var bars = Book.Verdicts.Select(verdict =>
            $"<span class=\"{verdict}\" style=\"flex:{chapter.Count(verdict)}\"></span>"
        );
        var meter = $"<span class=\"meter\" aria-hidden=\"true\">{string.Concat(bars)}</span>";
        return new($"<a href=\"{chapter.Address}#claims\">{chapter.Title}</a>{meter}");
    }

    private static string Details(Chapter chapter)
    {
        var verdicts = Enumerable.Reverse(Book.Verdicts).Where(verdict => chapter.Count(verdict) > 0);
        return $"<h3>{chapter.Title}</h3>{string.Concat(verdicts.Select(verdict => List(chapter, verdict)))}\n";
    }

    private static string List(Chapter chapter, string verdict)
    {
        var open = verdict == "differs" ? " open" : "";
        var items = string.Concat(chapter.With(verdict).Select(claim => Item(claim, chapter)));
        return $"<details{open}><summary>{Verdict(verdict)} ({chapter.Count(verdict)})</summary>"
            + $"<ul class=\"claims\">{items}</ul></details>";
    }

    private static string Item(JsonObject claim, Chapter chapter) =>
        $"<li><a href=\"{chapter.AddressOf(claim)}\">{Html.Text(claim["statement"].Text())}</a>"
        + $"<dl><dt>printed</dt><dd>{Value(claim, "printed")}</dd>"
        + $"<dt>computed</dt><dd>{Value(claim, "computed")}</dd></dl>"
        + (claim["because"].Text() is [_, ..] reason ? $"<p>{Html.Text(reason)}</p>" : "")
        + "</li>";

    private static string Value(JsonObject claim, string key) =>
        claim[$"{key}Tex"].Text() is [_, ..] tex ? Html.Math(@"\displaystyle " + tex)
        : claim[key] is JsonValue value && value.TryGetValue(out double number)
            ? Plain.Number(number, digits: 8).Replace('-', '−') + Html.Text(claim["unit"].Text())
        : Html.Text(claim[key].Text());

    private static string Verdict(string verdict) => $"<span class=\"verdict {verdict}\">{verdict}</span>";

    private sealed record Fragment(string Html) : IHtml
    {
        public string ToHtml() => Html;
    }
}
