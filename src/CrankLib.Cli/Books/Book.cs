using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Cli.Books;

/// <summary>The files of a book.</summary>
internal sealed class Book(IReadOnlyList<Chapter> chapters, IReadOnlyList<string> failures)
{
    public const string Index = "index.html";
    public const string Claims = "claims.json";

    /// <summary>Present only in a book that some notebook is missing from, or stopped in.</summary>
    public const string Failures = "failures.txt";

    public const string NotApplicable = "not-applicable";

    public static readonly string[] Verdicts = ["reproduced", "close", "differs", NotApplicable];

    private static readonly string[] ClaimKeys = ["id", "notebook", "statement", "printed", "computed", "verdict"];

    /// <summary>
    /// All of them. A file that a chapter links to keeps its name only if <paramref name="isFree"/> allows.
    /// </summary>
    public IEnumerable<OutputFile> Files(Func<string, bool> isFree)
    {
        var others = OtherFiles().ToList();
        var taken = others
            .Select(file => file.Name)
            .Concat(chapters.Select(chapter => $"{chapter.Name}.html"))
            .Append(Failures)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var links = new Links(chapters, name => !taken.Contains(name) && isFree(name));
        var pages = chapters
            .Select((chapter, i) => new OutputFile($"{chapter.Name}.html", ChapterPage(chapter, i, links)))
            .ToList();
        return [.. pages, .. links.Copies, .. others];
    }

    private IEnumerable<OutputFile> OtherFiles() =>
        [
            .. chapters.Select(chapter => new OutputFile($"{chapter.Name}.ipynb", chapter.Run.Notebook.ToJson())),
            new(
                Claims,
                new JsonArray([
                    .. chapters.SelectMany(chapter => chapter.Claims.Select(claim => Record(claim, chapter))),
                ]).ToFile()
            ),
            .. failures.Count > 0
                ? [new OutputFile(Failures, string.Join('\n', failures) + "\n")]
                : Array.Empty<OutputFile>(),
            .. Page.Assets(),
            new(
                Index,
                Page.Frame(
                    "CrankLib: crank mechanisms, derived and checked",
                    $"<a href=\"{Claims}\">{Claims}</a>",
                    Contents(null),
                    FrontPage.Body(chapters, failures),
                    Index
                )
            ),
        ];

    /// <summary>The verdicts counted for each notebook that makes claims, and in all; null if none does.</summary>
    public static Table? Scorecard(IEnumerable<Chapter> chapters, Func<Chapter, object> name)
    {
        var judged = chapters.Where(chapter => chapter.Claims.Count > 0).ToList();
        var hasZeros = judged.Exists(chapter => chapter.TrivialZeros > 0);
        var verdicts = Array.FindAll(Verdicts, verdict =>
            verdict != NotApplicable || judged.Exists(chapter => chapter.Count(verdict) > 0)
        );
        object[] Row(object label, List<Chapter> some) =>
            [
                label,
                some.Sum(chapter => chapter.Claims.Count),
                .. verdicts.Select(verdict => some.Sum(chapter => chapter.Count(verdict))),
                .. hasZeros ? [some.Sum(chapter => chapter.TrivialZeros)] : Array.Empty<object>(),
            ];
        var table = new Table([
            "Notebook",
            "Claims",
            .. verdicts,
            .. hasZeros ? ["trivial zeros"] : Array.Empty<object>(),
        ]).Rows(judged.Select(chapter => Row(name(chapter), [chapter])));
        return judged.Count switch
        {
            0 => null,
            1 => table,
            _ => table.Row(Row("All", judged)),
        };
    }

    private static JsonObject Record(JsonObject claim, Chapter chapter) =>
        new(
            ClaimKeys.Select(key =>
                KeyValuePair.Create(key, key == "notebook" ? chapter.Name : claim[key]?.DeepClone())
            )
        );

    private string ChapterPage(Chapter chapter, int index, Links links)
    {
        string Neighbour(int i, string relation, string label) =>
            chapters.ElementAtOrDefault(i) is { } other
                ? $"<a rel=\"{relation}\" href=\"{other.Address}\"><small>{label}</small>{other.Title}</a>"
                : "";
        var body = Chapter.WithClaimAnchors(links.Resolve(chapter));
        return Page.Frame(
            chapter.Title,
            Page.Tools($"{chapter.Name}.ipynb", hasCode: true),
            Contents(chapter),
            $"""
            {(chapters.Count > 1 ? $"<p class=\"kicker\">Chapter {index + 1}</p>" : "")}{(
                chapter.Article.Title is null ? $"<h1>{chapter.Title}</h1>" : ""
            )}
            {(
                chapter.Run.Failure is { } failure
                    ? $"<pre class=\"failure\">This notebook stopped at {Html.Attribute(failure)}</pre>"
                    : ""
            )}
            {body}
            <nav class="neighbours">{Neighbour(index - 1, "prev", "Previous")}{Neighbour(
                index + 1,
                "next",
                "Next"
            )}</nav>
            """,
            Index
        );
    }

    private string Contents(Chapter? current) =>
        $"<a href=\"{Index}\">Front page and scorecard</a><ol>"
        + string.Concat(
            chapters.Select(chapter =>
                chapter == current
                    ? $"<li><a href=\"#\" aria-current=\"page\">{chapter.Title}</a>{Page.Sections(chapter.Article)}</li>"
                    : $"<li><a href=\"{chapter.Address}\">{chapter.Title}</a></li>"
            )
        )
        + "</ol>";
}
