using System.IO.Compression;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Editors;

/// <summary>
/// Executed notebooks, opened in the editors with no network. 'dotnet test' leaves these out unless it is given
/// --filter Category=Editor.
/// </summary>
[Trait("Category", "Editor")]
public class EditorTests(EditorTests.Executed executed) : IClassFixture<EditorTests.Executed>
{
    [Theory]
    [InlineData("Light", "*")]
    [InlineData("Dark", "probe")]
    public async Task VS_Code_typesets_every_formula_and_draws_every_chart(string theme, string names)
    {
        await using var browser = await Browser.Start();
        using var editor = await VsCode.Start(browser, await executed.Folder, theme, isRestricted: false);

        foreach (var file in Directory.GetFiles(await executed.Folder, $"{names}.ipynb"))
        {
            var window = await editor.Open(file);
            await AssertWhole(window, file, ".katex");
            Assert.DoesNotContain(await window.Texts(), text =>
                text.Contains("Restricted Mode", StringComparison.Ordinal)
            );
        }
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task VS_Code_sets_a_derivation_as_large_as_the_prose()
    {
        await using var browser = await Browser.Start();
        using var editor = await VsCode.Start(browser, await executed.Folder, "Light", isRestricted: false);
        var file = Path.Combine(await executed.Folder, $"{BuiltBook.Names[1]}.ipynb");

        var window = await editor.Open(file);
        await AssertWhole(window, file, ".katex");

        var sizes = await window.Frame.EvaluateExpressionAsync<string[]>(
            """
            [[".preview", "p"], [".output", ".crank-steps td"]].map(([host, part]) => {
              const parts = [...document.querySelectorAll(host)].map(one => one.shadowRoot?.querySelector(part));
              return getComputedStyle(parts.find(Boolean)).fontSize;
            })
            """
        );
        Assert.Equal(sizes[0], sizes[1]);
    }

    [Fact]
    public async Task Restricted_Mode_shows_formulas_tables_and_drawings_and_says_what_it_hides()
    {
        await using var browser = await Browser.Start();
        using var editor = await VsCode.Start(browser, await executed.Folder, "Light", isRestricted: true);

        foreach (var name in (string[])["probe", "report", BuiltBook.Names[1]])
        {
            var file = Path.Combine(await executed.Folder, $"{name}.ipynb");
            var window = await editor.Open(file);
            var outputs = Notebook.Read(file).Cells.SelectMany(cell => cell.Outputs).ToList();
            var markdown = string.Concat(outputs.Select(output => output.As(Mime.Markdown)));
            var scripted = outputs.Count(output =>
                output.As(Mime.Html)?.Contains("<script", StringComparison.Ordinal) == true
            );
            // Each HTML output is blank here, and has a companion that is not.
            var blank = outputs.Count(output => output.As(Mime.Html) is not null);

            await Wait.Until(async () => (await window.Texts()).Count(text => text == "") == blank, seconds: 30);
            var texts = await window.Texts();
            Assert.Empty(await window.Faults());
            Assert.Equal(blank, texts.Count(text => text == ""));
            Assert.Equal(scripted, texts.Count(text => text.EndsWith("trust this folder.", StringComparison.Ordinal)));
            Assert.Equal(
                markdown.Split("class=\"crank-sketch\"").Length - 1,
                await window.Count(".crank-sketch > svg")
            );
            Assert.Equal(markdown.Split("<table").Length - 1, await window.Count("table"));
        }
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task Jupyter_typesets_every_formula_and_draws_every_chart()
    {
        var files = Kit.NotebooksIn(await executed.Folder);
        await using var browser = await Browser.Start();
        using var jupyter = await JupyterWindow.Start(browser, await executed.Folder);

        foreach (var file in files)
        {
            await AssertWhole(await jupyter.Open(file), file, ".MathJax");
        }
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task Jupyter_does_not_break_a_formula_in_a_table_into_a_term_to_a_line()
    {
        var file = Path.Combine(await executed.Folder, "probe.ipynb");
        await using var browser = await Browser.Start();
        using var jupyter = await JupyterWindow.Start(browser, await executed.Folder);

        var window = await jupyter.Open(file);
        await AssertWhole(window, file, ".MathJax");

        var heights = await window.Frame.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.crank-table td .MathJax')].map(formula => formula.closest('td').offsetHeight)"
        );
        Assert.InRange(heights.Max(), 10, 90);
    }

    [Fact]
    public async Task The_check_notices_raw_TeX_a_blank_chart_and_an_outside_request()
    {
        using var folder = new TempFolder();
        var chart = Cell.Code("chart", Charts.Lines("x", "y", new Curve("line", 0, 1, x => x)));
        var raw = Cell.Code("formula").WithOutputs([Output.Display([new(Mime.Html, @"<p>\(x\)</p>")])]);
        await using var browser = await Browser.Start();
        var file = folder.Write("bare.ipynb", new Notebook([chart, raw]).ToJson());
        using var editor = await VsCode.Start(browser, folder.Root, "Light", isRestricted: false);

        var window = await editor.Open(file);
        await Wait.Until(async () =>
            string.Concat(await window.Texts()).Contains("cannot be drawn", StringComparison.Ordinal)
        );

        var faults = await window.Faults(seconds: 1);
        Assert.Equal(["Blank chart", "Raw TeX or markup"], faults.Select(fault => fault.Split(": ")[1]).Order());
        Assert.Contains(browser.Problems, problem => problem.Contains("cdn.plot.ly", StringComparison.Ordinal));
    }

    // The Jupyter extension's renderers load require.js, and other scripts leave anonymous definitions waiting in it.
    [Fact]
    public async Task VS_Code_draws_a_chart_beside_a_module_loader_that_is_blocked()
    {
        const string Loader = "/usr/share/javascript/requirejs/require.min.js";
        Assert.SkipUnless(File.Exists(Loader), "Needs the require.js that Debian installs with Jupyter.");
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["lib"]);
        folder.Write("lib/plotly.min.js", ChartHtml.Script());
        // Definitions keep arriving, so that the loader's own tidying cannot clear them in time.
        var blocking =
            $"<script>{File.ReadAllText(Loader)}\n;setInterval(() => define(() => 1), 1); define(() => 1)</script>";
        var chart = Cell.Code("chart", Charts.Lines("x", "y", new Curve("line", 0, 1, x => x)));
        var loader = Cell.Code("loader").WithOutputs([Output.Display([new(Mime.Html, blocking)])]);
        var file = folder.Write("reopened.ipynb", new Notebook([loader, chart]).ToJson());
        await using var browser = await Browser.Start();
        using var editor = await VsCode.Start(browser, folder.Root, "Light", isRestricted: false);

        var window = await editor.Open(file);

        await AssertWhole(window, file, ".katex");
        Assert.True(await window.Frame.EvaluateExpressionAsync<bool>("!!(requirejs.version && define.amd)"));
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task An_exported_chapter_shows_no_markup_and_keeps_its_cells_in_one_column()
    {
        var nbconvert = External.Find("jupyter-nbconvert");
        Assert.SkipWhen(nbconvert is null, "Needs Jupyter's nbconvert on the PATH.");
        using var folder = new TempFolder();
        var chapter = Path.Combine(await executed.Folder, $"{BuiltBook.Names[1]}.ipynb");
        await External.Command(nbconvert, folder.Root, "--to", "html", "--output-dir", folder.Root, chapter).Succeed();
        await using var browser = await Browser.Start();

        await using var page = await browser.Open(
            folder[$"{BuiltBook.Names[1]}.html"],
            ready: ".crank-live[data-ready]"
        );

        Assert.DoesNotContain(
            "</",
            await page.EvaluateExpressionAsync<string>("document.body.innerText"),
            StringComparison.Ordinal
        );
        var edges = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('.jp-Cell')].map(cell => cell.getBoundingClientRect().left)"
        );
        Assert.Equal(Notebook.Read(chapter).Cells.Count, edges.Length);
        Assert.Single(edges.Distinct());
    }

    [Fact]
    public async Task VS_Code_folds_the_cells_that_are_marked()
    {
        using var folder = new TempFolder();
        var marked = BuiltBook.Source(BuiltBook.Names[0]).Cells.First(cell => cell.IsFolded);
        var file = folder.Write("folded.ipynb", new Notebook([marked, Cell.Code("// Open", new Latex("x"))]).ToJson());
        await using var browser = await Browser.Start();
        using var editor = await VsCode.Start(browser, folder.Root, "Light", isRestricted: false);

        await editor.Open(file);
        await Wait.Until(async () => (await editor.Folded()).Length > 0, seconds: 30);

        Assert.StartsWith(marked.Source.Split('\n')[0], Assert.Single(await editor.Folded()), StringComparison.Ordinal);
    }

    [Fact]
    public void The_package_of_the_folding_extension_has_its_present_files()
    {
        var source = Path.Combine(Repository.Root, ".vscode", "extensions", "folding");
        using var folder = new TempFolder();

        ZipFile.ExtractToDirectory($"{source}.vsix", folder.Root);

        Assert.Equal(
            Directory.GetFiles(source).Order().Select(File.ReadAllText),
            Directory.GetFiles(folder["extension"]).Order().Select(File.ReadAllText)
        );
    }

    private static async Task AssertWhole(Window window, string file, string formula)
    {
        var cells = Notebook.Read(file).Cells;
        var formulas = cells
            .SelectMany(cell => cell.Outputs)
            .Sum(output =>
                output.As(Mime.Latex) is not null
                    ? 1
                    : Html.Pieces(MarkdownOutput.ToHtml(output.As(Mime.Markdown) ?? "") ?? "")
                        .OfType<Html.Formula>()
                        .Count()
            );
        var charts = cells.Sum(cell => Shown.Charts(cell).Count);
        // VS Code loads each renderer on first use, so charts at a notebook's end come after its last formula.
        await Wait.Until(async () =>
            await window.Count(formula) == formulas && await window.Count(".js-plotly-plot") == charts
        );

        Assert.Empty(await window.Faults());
        Assert.Equal((file, formulas), (file, await window.Count(formula)));
        Assert.Equal((file, charts), (file, await window.Count(".js-plotly-plot")));
    }

    /// <summary>A book of the seven chapters, one of each kind of output, and a report.</summary>
    public sealed class Executed : IDisposable
    {
        private readonly TempFolder _folder = new();
        private Task<string>? _book;

        public Task<string> Folder => _book ??= Write();

        public void Dispose() => _folder.Dispose();

        private async Task<string> Write()
        {
            var probe = _folder.Write("probe.ipynb", Probe.Notebook.ToJson());
            await External
                .Crank(_folder.Root, "book", BuiltBook.Sources, probe, "--out", "book", "--timeout", BuiltBook.Patience)
                .Succeed();
            await External.Crank(_folder.Root, "report", Repository.Case("shaper.json"), "--out", "report").Succeed();
            File.Copy(_folder["report/report.ipynb"], _folder["book/report.ipynb"]);
            return _folder["book"];
        }
    }
}
