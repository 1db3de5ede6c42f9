using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Books;

/// <summary>The book's first page: its contents, and every claim of every paper with a link to its check.</summary>
internal static class FrontPage
{
    public static string Body(IReadOnlyList<Chapter> chapters, IReadOnlyList<string> failures) =>
        $"""
            <h1>Crank mechanisms, derived and checked</h1>
            <p class="lead">Each chapter is a C# notebook, shown with what it computed. A chapter on a paper derives the paper's equations
            step by step, and sets every printed result beside its own.</p>
            {string.Concat(failures.Select(failure => $"<pre class=\"failure\">{Html.Attribute(failure)}</pre>"))}
            <h2 id="chapters">Chapters</h2>
            <ol class="chapters">{string.Concat(chapters.Select(Entry))}</ol>
            {Scorecard(chapters)}
            """;

    private static string Entry(Chapter chapter) =>
        $"<li><a href=\"{chapter.Address}\">{chapter.Title}</a><p>"
        + string.Join(
            " · ",
            chapter
                .Article.Headings.Where(heading => heading.Level == 2)
                .Select(heading => $"<a href=\"{chapter.Address}#{heading.Id}\">{heading.Html}</a>")
        )
        + "</p></li>";

    private static string Scorecard(IReadOnlyList<Chapter> chapters) =>
        Book.Scorecard(chapters, Label) is not { } table
            ? ""
            : $"""
                <h2 id="scorecard">Scorecard</h2>
                <p>Every verdict is calculated. A claim is {Verdict(
                    "reproduced"
                )} when an identity is proved exactly, or a number rounds to the printed digits.
                It is {Verdict("close")} when a number is within 0.5&nbsp;% of the printed one. Anything else {Verdict(
                    "differs"
                )}, and the chapter gives the reason.
                Zeros in a table that any method would give are checked too, and counted apart.</p>
                <div class="scorecard">{table.ToHtml()}</div>
                <h2 id="claims">Claim by claim</h2>
                {string.Concat(chapters.Where(chapter => chapter.Claims.Count > 0).Select(Details))}
                """;

    private static Fragment Label(Chapter chapter) =>
        new(
            $"<a href=\"{chapter.Address}#claims\">{chapter.Title}</a><span class=\"meter\" aria-hidden=\"true\">"
                + string.Concat(
                    Book.Verdicts.Select(verdict =>
                        $"<span class=\"{verdict}\" style=\"flex:{chapter.Count(verdict)}\"></span>"
                    )
                )
                + "</span>"
        );

    private static string Details(Chapter chapter)
    {
        string List(string verdict) =>
            chapter.Count(verdict) == 0
                ? ""
                : $"<details{(verdict == "differs" ? " open" : "")}><summary>{Verdict(verdict)} ({chapter.Count(verdict)})</summary>"
                    + $"<ul class=\"claims\">{string.Concat(chapter.With(verdict).Select(claim => Item(claim, chapter)))}</ul></details>";
        return $"<h3>{chapter.Title}</h3>{string.Concat(Enumerable.Reverse(Book.Verdicts).Select(List))}\n";
    }

    private static string Item(JsonObject claim, Chapter chapter) =>
        $"<li><a href=\"{chapter.AddressOf(claim)}\">{Html.Text(claim["statement"].Text())}</a>"
        + $"<dl><dt>printed</dt><dd>{Value(claim, "printed")}</dd><dt>computed</dt><dd>{Value(claim, "computed")}</dd></dl>"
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
