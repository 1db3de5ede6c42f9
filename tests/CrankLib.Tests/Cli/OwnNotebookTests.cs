using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Cli;

/// <summary>What teachers write in their own notebooks, and ours do not use.</summary>
public sealed class OwnNotebookTests : IDisposable
{
    private const string Picture = "UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task LaTeX_links_pictures_raw_cells_and_magic_commands_come_through()
    {
        Directory.CreateDirectory(_folder["week 2/my data"]);
        File.WriteAllBytes(_folder["week 2/pin.webp"], Convert.FromBase64String(Picture));
        _folder.Write("week 2/my data/table.csv", "near");
        _folder.Write("week 2/index.html", "mine");
        _folder.Write("above.txt", "above");
        var other = _folder.Write(
            "other.dib",
            "#!meta\n\n{}\n\n#!markdown\n\n#### The end (really)\n\n#!csharp\n\n6 * 7\n"
        );
        var notebook = Write(
            "week 2/lesson",
            Cell.Markdown(
                """
                # Lesson
                $\newcommand{\vec}[1]{\mathbf{#1}} \DeclareMathOperator{\tang}{tg}$
                By \eqref{speed}, in [part two](#Part-two):
                [table](<my data/table.csv>), [page](index.html),
                <a href='../above.txt'>above</a>, [end](../other.dib#The-end-(really)).

                ![pin](pin.webp) <img src='pin.webp?raw=1'> <img src=pin.webp>

                \begin{eqnarray} x &=& r \cos\varphi \\
                y &=& \tang\varphi \mbox{ if } \varphi > 0 \nonumber \end{eqnarray}
                """
            ),
            Cell.Markdown("## Part two\n$$\\begin{equation} \\vec v = \\dot x \\label{speed} \\end{equation}$$"),
            new(JsonNode.Parse("""{"cell_type": "raw", "metadata": {}, "source": "as <typed>"}""")!.AsObject()),
            Cell.Code("#!import ../setup.csx"),
            Cell.Code("#!markdown\nA *note* on $x$"),
            Cell.Code("#!time\n#r \"nuget: MathNet.Numerics, 5.*\"\nnew Vec2(3, 4).Length"),
            InKernel("html", "<b>bold</b>")
        );

        var (code, _, error) = await Book(notebook, other);

        Assert.Equal((0, ""), (code, error));
        await using var browser = await Browser.Start();
        await browser.Check(_folder["book/lesson.html"]);
        await using var page = await browser.Open(_folder["book/lesson.html"]);
        Task<string[]> All(string selector, string property) =>
            page.EvaluateExpressionAsync<string[]>(
                $"[...document.querySelectorAll('main {selector}')].map(it => String(it.{property}))"
            );
        Assert.Equal(["1", "1", "1"], await All("img", "naturalWidth"));
        var links = await All(".prose a", "getAttribute('href')");
        Assert.Equal(
            [
                "#part-two",
                "my%20data/table.csv",
                "linked-1/index.html",
                "linked-1/above.txt",
                "other.html#the-end-really",
            ],
            links
        );
        Assert.Equal(
            ["near", "mine", "above"],
            links[1..4].Select(link => File.ReadAllText(_folder[$"book/{Uri.UnescapeDataString(link)}"]))
        );
        Assert.Equal(["(1)", "(2)"], (await All(".katex-tag", "textContent")).Select(tag => tag.Trim('\u200b')));
        Assert.Contains(@"\text{(2)}", await All("annotation", "textContent"));
        Assert.Equal(["as <typed>"], await All(".raw", "textContent"));
        Assert.Equal(["note", "bold"], await All(".output :is(em, b)", "textContent"));
        Assert.Matches(@"^5 Wall time: [\d.]+ms$", string.Join(' ', await All(".output .printed", "textContent")));
        Assert.Contains(">42<", File.ReadAllText(_folder["book/other.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_will_be_wrong_on_the_page_is_named_with_its_cell()
    {
        Assert.SkipUnless(Kit.HasAssets, "Needs npm at build time, which restores KaTeX.");
        _folder.Write("helpers.dib", "1");
        Write(
            "slips",
            Cell.Markdown("# Title\n![gone](gone.png) [up](#Titel) [here](./) ![pasted](attachment:a.png)"),
            Cell.Markdown(@"$\nosuch x$ and \eqref{none}"),
            Cell.Code("#r \"nuget: MathNet.Numerics, 4.15.0\"\nnew CrankLib.Latex(@\"\\frac{1\")")
        );

        var (code, _, error) = await Book(_folder.Root);

        Assert.Equal(0, code);
        string[] expected =
        [
            "helpers.dib' is left out",
            "slips.ipynb, cell 1: There is no file 'gone.png'",
            "cell 1: The link to '#Titel' finds no such heading",
            "cell 1: './' is a folder",
            "cell 1: The cell has no attachment:a.png",
            @"cell 2: No equation has \label{none}",
            @"cell 2: The formula ""\nosuch x"" cannot be typeset: Undefined control sequence",
            "cell 3: It asks for MathNet.Numerics 4.15.0, but 'crank book' restores no packages and ran its own 5.0.0",
            @"cell 3: The formula ""\frac{1"" cannot be typeset",
        ];
        Assert.All(expected, message => Assert.Contains(message, error, StringComparison.Ordinal));
        Assert.Equal(expected.Length, error.Split("crank: warning: ").Length - 1);
    }

    [Fact]
    public async Task A_cell_that_cannot_run_in_a_book_says_why()
    {
        var (code, _, error) = await Book(
            Write("noted", InKernel("fsharp", "1 + 1")),
            Write("unknown", InKernel("sql-school", "1")),
            Write("magic", Cell.Code("#!js\n1")),
            _folder.Write("text.dib", "#!pwsh\n\n1"),
            _folder.Write("meta.dib", "#!meta\n\n{\n\n#!csharp\n\n1"),
            Write("console", Cell.Code("Console.ReadLine()")),
            Write("input", Cell.Code("await Microsoft.DotNet.Interactive.Kernel.GetInputAsync(\"λ\")"))
        );

        Assert.Equal(1, code);
        Assert.All(["fsharp", "sql-school", "javascript", "pwsh"], name =>
            Assert.Contains($"): This is a cell of the kernel '{name}'", error, StringComparison.Ordinal)
        );
        Assert.Contains("The #!meta block of", error, StringComparison.Ordinal);
        Assert.Equal(2, error.Split("): The cell asks for input").Length - 1);
        Assert.DoesNotContain("   at ", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"\begin{align} a \\[1ex] \begin{cases} b \\ c \end{cases} \notag \\ d \label{it} \\ \end{align}", "2")]
    [InlineData(@"\begin{gather*} a \end{gather*} $$b \label{it}$$", "1")]
    [InlineData(@"\begin{equation} a \tag{3b} \label{it} \end{equation}", "3b")]
    [InlineData(@"\begin{multline} a \\ b \end{multline} $\begin{equation} \label{it} c \end{equation}$", "2")]
    public void A_reference_gets_the_number_that_LaTeX_would_give(string markdown, string number)
    {
        var article = new Article(new([Cell.Markdown(@"$\ref{it}$"), Cell.Markdown(markdown)]));

        using var check = new FormulaCheck();
        Assert.Contains($@"\(\text{{{number}}}\)", article.Cells[0], StringComparison.Ordinal);
        Assert.Empty(check.Problems(article.Body));
    }

    private static Cell InKernel(string name, string code)
    {
        var cell = Cell.Code(code);
        cell.Json["metadata"]!["polyglot_notebook"] = new JsonObject { ["kernelName"] = name };
        return cell;
    }

    [Fact]
    public async Task Updates_replace_their_outputs_and_no_static_state_reaches_the_next_notebook()
    {
        var first = Write(
            "first",
            Cell.Code(
                """var a = display("a0"); var b = "b0".Display(); var c = "c0".DisplayAs("text/plain"); a.Update("a1");"""
            ),
            Cell.Code("""c.Update("c1"); b.Update("b1"); b.Update("b2"); display("d0");"""),
            Cell.Code("""Plotly.NET.Defaults.DefaultWidth = 123; Environment.SetEnvironmentVariable("LEFT", "over");""")
        );
        var second = Write(
            "second",
            Cell.Code("""$"{Plotly.NET.Defaults.DefaultWidth}{Environment.GetEnvironmentVariable("LEFT")}" """)
        );

        var (code, _, error) = await Book(first, second);

        IEnumerable<string> Shown(string name) =>
            Notebook
                .Read(_folder[$"book/{name}.ipynb"])
                .Cells.Select(cell => string.Join(' ', cell.Outputs.Select(output => output.As("text/plain"))))
                .Where(text => text != "");
        Assert.Equal((0, ""), (code, error));
        Assert.Equal(["a1 b2 c1", "d0"], Shown("first"));
        Assert.Equal(["600"], Shown("second"));
        Assert.DoesNotContain("display_id", File.ReadAllText(_folder["book/first.ipynb"]), StringComparison.Ordinal);
    }

    private Task<(int Code, string Output, string Error)> Book(params string[] paths) =>
        Crank.Run(["book", .. paths, "--out", _folder["book"], "--timeout", BuiltBook.Patience]);

    private string Write(string name, params Cell[] cells) =>
        _folder.Write($"{name}.ipynb", new Notebook(cells).ToJson());
}
