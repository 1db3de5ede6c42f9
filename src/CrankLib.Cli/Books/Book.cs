using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Cli.Books;

/// <summary>The files of a book.</summary>
internal sealed partial class Book(IReadOnlyList<Chapter> chapters, IReadOnlyList<string> failures)
{
    public const string Index = "index.html";
    public const string Claims = "claims.json";

    /// <summary>Present only in a book that some notebook is missing from, or stopped in.</summary>
    public const string Failures = "failures.txt";

    public static readonly string[] Verdicts = ["reproduced", "close", "differs"];

    private static readonly string[] ClaimKeys = ["id", "notebook", "statement", "printed", "computed", "verdict"];

    public IEnumerable<OutputFile> Files() =>
        [
            .. chapters.Select((chapter, i) => new OutputFile($"{chapter.Name}.html", ChapterPage(chapter, i))),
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
        object[] Row(object label, List<Chapter> some) =>
            [
                label,
                some.Sum(chapter => chapter.Claims.Count),
                .. Verdicts.Select(verdict => some.Sum(chapter => chapter.Count(verdict))),
            ];
        var table = new Table(["Notebook", "Claims", .. Verdicts]).Rows(
            judged.Select(chapter => Row(name(chapter), [chapter]))
        );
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

    private string ChapterPage(Chapter chapter, int index)
    {
        string Neighbour(int i, string relation, string label) =>
            chapters.ElementAtOrDefault(i) is { } other
                ? $"<a rel=\"{relation}\" href=\"{other.Address}\"><small>{label}</small>{other.Title}</a>"
                : "";
        // Notebooks link to each other by file name. Pages link to pages, or to nothing if that notebook is not in this
        // book.
        var body = NotebookLink()
            .Replace(chapter.Body(), link =>
                chapters.FirstOrDefault(other => other.Name == Uri.UnescapeDataString(link.Groups["name"].Value))
                    is { } target
                    ? $"<a href=\"{target.Address}{link.Groups["anchor"]}\""
                    : "<a"
            );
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

    [GeneratedRegex("<a href=\"(?<name>[^\":/]+)\\.ipynb(?<anchor>#[^\"]*)?\"")]
    private static partial Regex NotebookLink();
}
