using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using CrankLib.Cli;
using CrankLib.Cli.Books;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

public partial class BookTests(BuiltBook book)
{
    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public void A_notebook_has_a_title_the_setup_line_exercises_and_no_outputs(string name)
    {
        var cells = BuiltBook.Source(name).Cells;

        Assert.StartsWith("# ", cells[0].Source, StringComparison.Ordinal);
        Assert.Equal(Cell.SetupLine, cells.First(cell => cell.IsCode).Source);
        Assert.InRange(cells.Count(cell => cell.HasTag("exercise")), 3, 6);
        Assert.Empty(cells.SelectMany(cell => cell.Outputs));
    }

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task Every_cell_runs_and_the_page_stays_under_3_MB(string name)
    {
        var code = Notebook.Read(await book.File($"{name}.ipynb")).Cells.Where(cell => cell.IsCode).ToList();

        Assert.Equal(Enumerable.Range(1, code.Count), code.Select(cell => (int)cell.Json["execution_count"]!));
        Assert.All(code.Where(cell => cell.HasTag("exercise")), cell =>
            Assert.Contains("data-exercise=\"unanswered\"", Shown.Html(cell), StringComparison.Ordinal)
        );
        Assert.InRange(new FileInfo(await book.File($"{name}.html")).Length, 1, 3_000_000);
    }

    [Fact]
    public async Task The_command_ends_with_the_scorecard_of_claims_json_and_the_page_to_open()
    {
        var claims = await book.Claims();

        Assert.NotEmpty(claims);
        Assert.All(claims, claim =>
            Assert.Equal(
                ["id", "notebook", "statement", "printed", "computed", "verdict"],
                claim.Select(member => member.Key)
            )
        );
        Assert.Distinct(claims.Select(claim => claim["id"].Text()));
        foreach (var ofOne in claims.GroupBy(claim => claim["notebook"].Text()))
        {
            Assert.Matches($@"\n{ofOne.Key} +{string.Join(" +", BuiltBook.Tally(ofOne))}\s", await book.Output);
        }
        Assert.EndsWith(
            $"Open {await book.File("index.html")}",
            (await book.Output).TrimEnd(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Every_link_within_the_book_leads_somewhere()
    {
        var root = await book.File();
        foreach (var page in Directory.GetFiles(root, "*.html"))
        {
            Assert.DoesNotContain("<a>", File.ReadAllText(page), StringComparison.Ordinal);
            var links = LocalLink()
                .Matches(File.ReadAllText(page))
                .Select(link => (File: Decoded(link.Groups["file"]), Anchor: Decoded(link.Groups["anchor"])))
                .Distinct();
            foreach (var toOneFile in links.GroupBy(link => link.File is "" ? page : Path.Combine(root, link.File)))
            {
                var target = WebUtility.HtmlDecode(File.ReadAllText(toOneFile.Key));
                Assert.All(toOneFile.Where(link => link.Anchor != ""), link =>
                    Assert.Contains($" id=\"{link.Anchor}\"", target, StringComparison.Ordinal)
                );
            }
        }
    }

    // Turkish has a decimal comma and its own capital of i. Other tests run kernels in German and in Russian.
    [Fact]
    public async Task Another_run_in_another_locale_writes_the_same_bytes()
    {
        using var folder = new TempFolder();

        await External
            .Crank(Repository.Root, "book", "--out", folder.Root, "--timeout", BuiltBook.Patience)
            .With("LC_ALL", "tr_TR.UTF-8")
            .Succeed();

        Assert.All(Directory.GetFiles(await book.File()).Where(file => Path.GetFileName(file)[0] != '.'), file =>
            Assert.Equal(File.ReadAllText(file), File.ReadAllText(folder[Path.GetFileName(file)]))
        );
    }

    [Theory]
    [InlineData("ru-RU")]
    [InlineData("de-DE")]
    public async Task The_same_outputs_give_the_same_pages_in_another_culture(string culture)
    {
        var root = await book.File();
        Chapter Executed(string name) =>
            new(
                new(Path.Combine(BuiltBook.Sources, $"{name}.ipynb"), name),
                new(Notebook.Read(Path.Combine(root, $"{name}.ipynb")), null, default, default)
            );
        // The change ends with this asynchronous method.
        CultureInfo.CurrentCulture = new(culture);

        var files = new Book([.. BuiltBook.Names.Select(Executed)], []).Files(_ => true);

        Assert.All(files, file =>
            Assert.True(File.ReadAllBytes(Path.Combine(root, file.Name)).SequenceEqual(file.Content), file.Name)
        );
    }

    [Fact]
    public async Task The_front_page_opens_with_a_live_figure()
    {
        var page = File.ReadAllText(await book.File("index.html"));

        Assert.Contains("class=\"crank-live\"", page.Split("<h2")[0], StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task Every_picture_has_a_caption_and_figures_and_tables_are_numbered_in_order(string name)
    {
        var cells = Notebook.Read(await book.File($"{name}.ipynb")).Cells;
        var captions = Caption()
            .Matches(string.Concat(cells.Select(Shown.Html)))
            .Select(one => one.Groups[1].Value)
            .ToList();
        var prose = string.Concat(cells.Where(cell => cell.IsMarkdown).Select(cell => cell.Source));

        Assert.NotEmpty(captions);
        Assert.All(captions.GroupBy(caption => caption.Split(' ')[0]), kind =>
            Assert.Equal(Enumerable.Range(1, kind.Count()).Select(number => $"{kind.Key} {name[1]}.{number}"), kind)
        );
        Assert.All(cells.Select(Shown.Html).Where(html => Picture().IsMatch(html)), html =>
            Assert.Matches(Caption(), html)
        );
        Assert.All(Regex.Matches(prose, $@"(Figure|Table) {name[1]}\.\d+"), cited =>
            Assert.Contains(cited.Value, captions)
        );
    }

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task A_page_asks_nobody_to_run_a_cell_and_the_front_page_names_its_source(string name)
    {
        var source = Regex.Match(BuiltBook.Source(name).Cells[0].Source, @"\*\*Sources?\.\*\* ([\w .,]+)");

        Assert.DoesNotContain(
            "run the cell",
            File.ReadAllText(await book.File($"{name}.html")),
            StringComparison.Ordinal
        );
        Assert.True(source.Success, "The first cell needs a paragraph that starts with **Source.**");
        Assert.Contains(
            source.Groups[1].Value,
            File.ReadAllText(await book.File("index.html")),
            StringComparison.Ordinal
        );
    }

    [GeneratedRegex("class=\"crank-caption\"[^>]*><b>(.*?)\\.</b>")]
    private static partial Regex Caption();

    [GeneratedRegex("class=\"(crank-sketch|crank-live|chart)\"")]
    private static partial Regex Picture();

    private static string Decoded(Group part) => Uri.UnescapeDataString(WebUtility.HtmlDecode(part.Value));

    [GeneratedRegex("<a [^>]*href=\"(?<file>[^\":#]*)(#(?<anchor>[^\"]*))?\"")]
    private static partial Regex LocalLink();

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task Drawing_and_checking_code_is_folded_under_its_opening_comment(string name)
    {
        var page = File.ReadAllText(await book.File($"{name}.html"));
        var folded = BuiltBook.Source(name).Cells.Where(cell => cell.IsFolded).ToList();

        Assert.NotEmpty(folded);
        Assert.All(folded, cell =>
            Assert.Contains(
                $"<summary>{Html.Text(cell.Source.Split('\n')[0]["// ".Length..])}</summary>",
                page,
                StringComparison.Ordinal
            )
        );
    }
}
