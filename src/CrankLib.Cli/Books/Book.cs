using System.Text.Json.Nodes;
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
        var others = OtherFiles();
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

    private List<OutputFile> OtherFiles()
    {
        var notebooks = chapters.Select(chapter => new OutputFile(
            $"{chapter.Name}.ipynb",
            chapter.Run.Notebook.ToJson()
        ));
        var claims = chapters.SelectMany(chapter => chapter.Claims.Select(claim => Record(claim, chapter)));
        var front = Page.Frame(
            "CrankLib: crank mechanisms, derived and checked",
            $"<a href=\"{Claims}\">{Claims}</a>",
            Contents(null),
            FrontPage.Body(chapters, failures),
            Index
        );
        List<OutputFile> files = [.. notebooks, new(Claims, claims.ToFile())];
        if (failures.Count > 0)
        {
            files.Add(new(Failures, string.Join('\n', failures) + "\n"));
        }
        return [.. files, .. Page.Assets(), new(Index, front)];
    }

    /// <summary>The verdicts counted for each notebook that makes claims, and in all; null if none does.</summary>
    public static Table? Scorecard(IEnumerable<Chapter> chapters, Func<Chapter, object> name)
    {
        var judged = chapters.Where(chapter => chapter.Claims.Count > 0).ToList();
        var verdicts = Verdicts.Where(verdict =>
            verdict != NotApplicable || judged.Exists(chapter => chapter.Count(verdict) > 0)
        );
        List<(string Heading, Func<Chapter, int> Count)> columns = [("Claims", chapter => chapter.Claims.Count)];
        foreach (var verdict in verdicts)
        {
            columns.Add((verdict, chapter => chapter.Count(verdict)));
        }
        if (judged.Exists(chapter => chapter.TrivialZeros > 0))
        {
            columns.Add(("trivial zeros", chapter => chapter.TrivialZeros));
        }
        object[] Row(object label, List<Chapter> some) => [label, .. columns.Select(column => some.Sum(column.Count))];
        var table = new Table(["Notebook", .. columns.Select(column => column.Heading)]);
        table = table.Rows(judged.Select(chapter => Row(name(chapter), [chapter])));
        return judged.Count switch
        {
            0 => null,
            1 => table,
            _ => table.Row(Row("All", judged)),
        };
    }

    private static Dictionary<string, JsonNode?> Record(JsonObject claim, Chapter chapter) =>
        ClaimKeys.ToDictionary(key => key, key => key == "notebook" ? chapter.Name : claim[key]);

    private string ChapterPage(Chapter chapter, int index, Links links)
    {
        string Neighbour(int place, string relation, string label) =>
            chapters.ElementAtOrDefault(place) is { } other
                ? $"<a rel=\"{relation}\" href=\"{other.Address}\"><small>{label}</small>{other.Title}</a>"
                : "";
        var kicker = chapters.Count > 1 ? $"<p class=\"kicker\">Chapter {index + 1}</p>" : "";
        var heading = chapter.Article.Title is null ? $"<h1>{chapter.Title}</h1>" : "";
        var stop = chapter.Run.Failure is { } failure
            ? $"<pre class=\"failure\">This notebook stopped at {Html.Attribute(failure)}</pre>"
            : "";
        var neighbours = Neighbour(index - 1, "prev", "Previous") + Neighbour(index + 1, "next", "Next");
        var body = $"""
            {kicker}{heading}
            {stop}
            {Chapter.WithClaimAnchors(links.Resolve(chapter))}
            <nav class="neighbours">{neighbours}</nav>
            """;
        var tools = Page.Tools($"{chapter.Name}.ipynb", hasCode: true);
        return Page.Frame(chapter.Title, tools, Contents(chapter), body, Index);
    }

    private string Contents(Chapter? current)
    {
        string Entry(Chapter chapter) =>
            chapter == current
                ? $"<a href=\"#\" aria-current=\"page\">{chapter.Title}</a>{Page.Sections(chapter.Article)}"
                : $"<a href=\"{chapter.Address}\">{chapter.Title}</a>";
        var entries = string.Concat(chapters.Select(chapter => $"<li>{Entry(chapter)}</li>"));
        return $"<a href=\"{Index}\">Front page</a><ol>{entries}</ol>";
    }
}
