using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Cli.Books;

/// <summary>
/// The book's first page: its chapters with their sources, and then every claim with a link to its check.
/// </summary>
internal static partial class FrontPage
{
    public static string Body(IReadOnlyList<Chapter> chapters, IReadOnlyList<string> failures) =>
        $"""
            <h1>Crank mechanisms, derived and checked</h1>
            <p class="lead">A textbook on the theory of machines that you can run. Each chapter derives its equations
            step by step, and compares them with the paper that it follows.</p>
            {string.Concat(failures.Select(failure => $"<pre class=\"failure\">{Html.Attribute(failure)}</pre>"))}
            {Cover(chapters)}
            <h2 id="chapters">Chapters</h2>
            <ol class="chapters">{string.Concat(chapters.Select(Entry))}</ol>
            <p><b>To run a chapter,</b> which is a C# notebook, run <code>crank setup</code> once. Then open this book's
            folder in VS Code with the Jupyter extension, open the chapter's <code>.ipynb</code> file, and choose Run All.</p>
            {Scorecard(chapters)}
            """;

    /// <summary>The live figure of a cell tagged "cover", or else the book's first; nothing if there is none.</summary>
    private static string Cover(IReadOnlyList<Chapter> chapters)
    {
        var figures =
            from chapter in chapters
            from cell in chapter.Run.Notebook.Cells
            from output in cell.Outputs.Where(IsLive)
            orderby !cell.HasTag("cover")
            select $"<div class=\"output\">{Outputs.ToHtml(output)}</div>"
                + $"<p class=\"source\">From <a href=\"{chapter.Address}\">{chapter.Title}</a>. Drag a slider.</p>";
        return figures.FirstOrDefault("");
    }

    private static bool IsLive(JsonObject output) => output.As(Mime.Html)?.Contains("class=\"crank-live\"") == true;

    private static string Entry(Chapter chapter)
    {
        var sections = chapter.Article.Headings.Where(heading => heading.Level == 2);
        var about = Source().Match(chapter.Article.Body) is { Success: true } source
            ? source.Groups[1].Value
            : string.Join(" · ", sections.Select(heading => heading.Html));
        return $"<li><a href=\"{chapter.Address}\">{chapter.Title}</a><p>{Article.WithoutLinks(about)}</p></li>";
    }

    // A chapter cites its paper in a paragraph that starts with **Source.**
    [GeneratedRegex("<p><strong>Sources?\\.</strong>(.*?)</p>", RegexOptions.Singleline)]
    private static partial Regex Source();

    private static string Scorecard(IReadOnlyList<Chapter> chapters)
    {
        if (Book.Scorecard(chapters, Label) is not { } table)
        {
            return "";
        }
        return $"""
            <h2 id="scorecard">Comparison with the papers</h2>
            <p>Every verdict is calculated. A claim is {Verdict("reproduced")} when an identity is proved exactly,
            or a number rounds to the printed digits.
            It is {Verdict("close")} when a number is within 0.5&nbsp;% of the printed one.
            Anything else {Verdict("differs")}, and the chapter gives the reason.
            Zeros in a table that any method would give are checked too, and counted apart.</p>
            <div class="scorecard">{table.ToHtml()}</div>
            <details id="claims"><summary>Every claim, with a link to its check</summary>
            {string.Concat(chapters.Where(chapter => chapter.Claims.Count > 0).Select(Details))}</details>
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
        + $"<dl><dt>{(claim["whose"].Text() == "stated" ? "stated" : "printed")}</dt><dd>{Value(claim, "printed")}</dd>"
        + $"<dt>computed</dt><dd>{Value(claim, "computed")}</dd></dl>"
        + (claim["because"].Text() is [_, ..] reason ? $"<p>{Html.Text(reason)}</p>" : "")
        + "</li>";

    private static string Value(JsonObject claim, string key) =>
        claim[$"{key}Tex"].Text() is [_, ..] tex ? Html.Math(@"\displaystyle " + tex)
        : claim[key] is JsonValue value && value.TryGetValue(out double number)
            ? Plain.Number(number, digits: 8).Replace('-', '−') + Html.Text(claim["unit"].Text())
        : Html.Text(claim[key].Text());

    private static string Verdict(string verdict) => $"<span class=\"verdict {verdict}\">{verdict}</span>";
}
