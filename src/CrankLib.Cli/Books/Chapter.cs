using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;

namespace CrankLib.Cli.Books;

/// <summary>One notebook of a book, after its run.</summary>
internal sealed partial class Chapter
{
    private readonly NotebookFile _source;
    private HashSet<string>? _anchors;

    public Chapter(NotebookFile source, NotebookRun run)
    {
        (_source, Run, Article) = (source, run, new(run.Notebook));
        Warnings = [.. run.Warnings, .. Article.Warnings];
        // The claims travel in the scorecard's HTML. Where a notebook shows it twice, the later one holds.
        Claims =
        [
            .. Scorecard()
                .Matches(Article.Body)
                .SelectMany(match => Parse(match.Groups[1].Value))
                .GroupBy(claim => claim["id"].Text())
                .Select(same => same.Last()),
        ];
    }

    /// <summary>The name of its files, without the extension.</summary>
    public string Name => _source.Name;

    /// <summary>The full path of its notebook.</summary>
    public string File => Path.GetFullPath(_source.File);

    public string Folder => _source.Folder;

    public List<Warning> Warnings { get; }

    /// <summary>The names that a link can point to on its page.</summary>
    public IReadOnlySet<string> Anchors =>
        _anchors ??= [
            .. TagAttribute
                .In(WithClaimAnchors(Article.Body))
                .Where(attribute => attribute is { Name: "id" } or { Tag: "a", Name: "name" })
                .Select(attribute => attribute.Value),
        ];

    public NotebookRun Run { get; }

    public Article Article { get; }

    public IReadOnlyList<JsonObject> Claims { get; }

    /// <summary>Its title, as HTML.</summary>
    public string Title => Article.Title ?? Html.Text(Name);

    public string Address => $"{Uri.EscapeDataString(Name)}.html";

    public int TrivialZeros => Claims.Count(claim => claim["trivial"] is not null);

    /// <summary>The claims that have a verdict, without the trivial zeros.</summary>
    public IEnumerable<JsonObject> With(string verdict) =>
        Claims.Where(claim => claim["verdict"].Text() == verdict && claim["trivial"] is null);

    public int Count(string verdict) => With(verdict).Count();

    /// <summary>The link to the cell that checks a claim, or to the scorecard if no cell shows it.</summary>
    public string AddressOf(JsonObject claim) =>
        Article.Body.Contains($" data-claim=\"{Html.Attribute(claim["id"].Text())}\"")
            ? $"{Address}#claim-{Uri.EscapeDataString(claim["id"].Text())}"
            : $"{Address}#claims";

    /// <summary>The body with the anchors that <see cref="AddressOf"/> points to.</summary>
    public static string WithClaimAnchors(string body)
    {
        HashSet<string> seen = [];
        string Anchored(Match tag)
        {
            var anchor = tag.Groups["id"].Success ? $"claim-{tag.Groups["id"]}" : "claims";
            return seen.Add(anchor) ? $"{tag.Value} id=\"{anchor}\"" : tag.Value;
        }
        return ClaimTag().Replace(body, Anchored);
    }

    /// <summary>Adds a warning for each formula that the page will not be able to typeset.</summary>
    public void CheckFormulas()
    {
        using var check = new FormulaCheck();
        Warnings.AddRange(
            Article.Cells.SelectMany((html, i) => check.Problems(html).Select(problem => new Warning(i + 1, problem)))
        );
    }

    private static IEnumerable<JsonObject> Parse(string attribute)
    {
        try
        {
            return (JsonNode.Parse(WebUtility.HtmlDecode(attribute)) as JsonArray ?? []).OfType<JsonObject>();
        }
        catch (JsonException)
        {
            // Someone else's attribute of the same name.
            return [];
        }
    }

    [GeneratedRegex(" data-claims=\"([^\"]*)\"")]
    private static partial Regex Scorecard();

    [GeneratedRegex(" data-claim(?:=\"(?<id>[^\"]*)\"|s=\"[^\"]*\")")]
    private static partial Regex ClaimTag();
}
