using CrankLib.Cli;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Tests.Notebooks;

public class ChromiumTests(BuiltBook book)
{
    private const string Hostile = @"</script><b>$a$ \(b\) [LAYOUT] *c* _d_ &amp;";

    public static TheoryData<string> Pages => new(BuiltBook.Names.Prepend("index"));

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_of_the_book_is_whole_with_the_network_off(string name)
    {
        await using var browser = await Browser.Start();

        await browser.Check(await book.File($"{name}.html"));
    }

    [Fact]
    public async Task Every_kind_of_chart_is_drawn_and_fits_the_sheet_in_print()
    {
        await using var browser = await Browser.Start();
        using var folder = new TempFolder();
        Assert.Equal(
            0,
            (
                await Crank.Run(
                    "book",
                    folder.Write("probe.ipynb", Probe.Notebook.ToJson()),
                    "--out",
                    folder["book"],
                    "--timeout",
                    BuiltBook.Patience
                )
            ).Code
        );
        var file = Path.Combine(folder["book"], "probe.html");

        await browser.Check(file, async page =>
        {
            var widths = await page.EvaluateExpressionAsync<int[]>(
                """
                dispatchEvent(new Event('beforeprint'));
                [...document.querySelectorAll('.chart')].map(chart => chart.querySelector('.main-svg').clientWidth)
                """
            );
            Assert.Equal(Enumerable.Repeat(640, 8), widths);
        });
    }

    [Fact]
    public async Task A_printed_chapter_keeps_its_equation_numbers_on_the_sheet()
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(await book.File("05-engine-bearing-loads.html"));

        var overhangs = await page.EvaluateExpressionAsync<double[]>(
            """
            dispatchEvent(new Event('beforeprint'));
            [...document.querySelectorAll('.crank-steps .tag:not(:empty)')].map(tag => {
              const text = document.createRange();
              text.selectNodeContents(tag);
              return text.getBoundingClientRect().right - document.querySelector('main').getBoundingClientRect().right;
            })
            """
        );

        Assert.InRange(overhangs.Max(), -20, 1);
    }

    [Fact]
    public async Task A_chart_keeps_its_axes_after_the_window_collapses_and_opens_again()
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(await book.File("07-your-own-mechanism.html"), width: 900);
        const string Ticks = "[...document.querySelectorAll('.ytick text')].map(tick => tick.textContent).join(' ')";
        var before = await page.EvaluateExpressionAsync<string>(Ticks);

        await page.EvaluateExpressionAsync("addEventListener('resize', () => window.seen = innerWidth)");
        foreach (var width in (int[])[1, 900])
        {
            await page.SetViewportAsync(new() { Width = width, Height = width });
            await page.WaitForExpressionAsync($"window.seen === {width}");
        }

        Assert.Equal(before, await page.EvaluateExpressionAsync<string>(Ticks));
    }

    [Fact]
    public async Task The_check_notices_raw_TeX_a_bad_formula_a_blank_chart_a_wide_page_and_a_missing_file()
    {
        await using var browser = await Browser.Start();
        using var folder = Standalone(
            Cell.Markdown(
                @"\alpha and $\frac{1}$ and $\nosuch$ <img src=""missing.png""> <div style=""position:absolute;width:900px"">wide</div>"
            ),
            Cell.Code("chart", Charts.Lines("x", "y", new Curve("none", [])))
        );

        var faults = await browser.FaultsOf(folder["index.html"], 360);

        Assert.Equal(["Bad", "Unknown", "Raw", "Chart", "Scrolls"], faults.Select(fault => fault.Split(' ')[0]));
        Assert.Contains(browser.Problems, problem => problem.Contains("missing.png", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_users_text_stays_text_in_prose_tables_and_charts()
    {
        await using var browser = await Browser.Start();
        using var folder = Standalone(
            Cell.Markdown($"# {Prose.Escape(Hostile)}"),
            Cell.Code(
                "shown",
                new Table("name").Row(Hostile),
                Charts
                    .Lines(Hostile, "y", new Curve(Hostile, 0, 1, x => x), new Curve("other", 0, 1, x => -x))
                    .Titled(Hostile)
            )
        );

        await using var page = await browser.Open(folder["index.html"]);
        var texts = await page.EvaluateExpressionAsync<string[]>(
            "['title', 'h1', 'td', 'figcaption', '.xtitle', '.legendtext'].map(place => document.querySelector(place).textContent)"
        );

        Assert.Equal(Enumerable.Repeat(Hostile, 6), texts);
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task A_saved_chart_page_draws_with_no_other_file()
    {
        await using var browser = await Browser.Start();
        using var folder = new TempFolder();
        Charts.Lines("φ, °", "y", new Curve("line", 0, 1, x => x)).SavePage(folder["chart.html"]);

        await using var page = await browser.Open(folder["chart.html"], ready: ".trace path");

        Assert.Equal(
            "φ, °",
            await page.EvaluateExpressionAsync<string>("document.querySelector('.xtitle').textContent")
        );
        Assert.Empty(browser.Problems);
    }

    private static TempFolder Standalone(params Cell[] cells)
    {
        Assert.SkipUnless(Kit.HasAssets, "Needs npm at build time, which restores KaTeX.");
        var folder = new TempFolder();
        new OutputFolder(folder.Root).Add(
            Page.Standalone(new(cells), "report.ipynb"),
            TestContext.Current.CancellationToken
        );
        return folder;
    }
}
