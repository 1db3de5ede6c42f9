using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Cli;

public sealed class BookCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Out => _folder["book"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Failures_are_named_the_rest_still_run_and_the_last_good_book_stays()
    {
        var good = Write("good", "File.AppendAllText(\"runs.txt\", \"x\");");
        Assert.Equal(0, (await Crank.Run("book", good, "--out", Out)).Code);
        string[] notebooks =
        [
            Write(
                "throws",
                "var fine = 1;",
                "throw new InvalidOperationException(\"No good.\");",
                "File.WriteAllText(\"after.txt\", \"\");"
            ),
            Write("misspelt", "fine + 1"),
            Write("overflows", "int Deep(int n) => Deep(n + 1) + 1;\nDeep(0)"),
            Write("package", "#r \"nuget: Some.Package, 1.0\""),
            Write(
                "unshowable",
                "class Bad : IHtml { public string ToHtml() => throw new CrankLibException(\"Cannot show.\"); }\n"
                    + "new Bad()"
            ),
            _folder.Write("text.ipynb", "Shopping list"),
            good,
        ];
        var before = Snapshot(Out, notebooks);

        var (code, _, error) = await Crank.Run(["book", .. notebooks, "--out", Out]);

        Assert.Equal(1, code);
        Assert.Matches(@"throws\.ipynb, cell 4 \(throw new .*\): InvalidOperationException: No good\.", error);
        Assert.Matches(@"misspelt\.ipynb, cell 3 \(fine \+ 1\): .*CS0103", error);
        Assert.Matches(@"overflows\.ipynb, cell 3 .*Stack overflow", error);
        Assert.Matches(@"package\.ipynb, cell 3 .*restores no packages", error);
        Assert.Matches(@"unshowable\.ipynb, cell 3 .*\): Cannot show\.", error);
        Assert.Contains("text.ipynb' is not a notebook", error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", error, StringComparison.Ordinal);
        Assert.Equal("xx", File.ReadAllText(_folder["runs.txt"]));
        Assert.False(File.Exists(_folder["after.txt"]));
        Assert.Equal(before, Snapshot(Out, notebooks));
    }

    [Fact]
    public async Task A_hanging_cell_meets_the_limit_and_a_first_book_shows_what_did_run()
    {
        var (code, _, error) = await Crank.Run(
            "book",
            Write("hangs", "while (true) { }"),
            Write("index"),
            "--out",
            Out,
            "--timeout",
            "1,5"
        );

        Assert.Equal(1, code);
        Assert.Matches(@"hangs\.ipynb, cell 3 .*time limit of 1\.5 s", error);
        Assert.Contains("1 of 2 failed", error, StringComparison.Ordinal);
        Assert.Contains("time limit", File.ReadAllText(Path.Combine(Out, "hangs.html")), StringComparison.Ordinal);
        Assert.Contains(
            "href=\"index-2.html\"",
            File.ReadAllText(Path.Combine(Out, "index.html")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Outputs_keep_their_order_and_claims_are_gathered_and_linked()
    {
        var notebook = Write(
            "робота #1",
            """
            #r "nuget: CrankLib"
            Console.Write("a"); Console.WriteLine(1.5);
            var progress = display("first"); progress.Update("second");
            Console.Write("b");
            """,
            """
            var paper = new Paper("p");
            paper.Number("p.x", 1.234, printed: "1.23", statement: "Stroke <s>")
            """,
            "paper.Scorecard()"
        );

        Assert.Equal(0, (await Crank.Run("book", notebook, "--out", Out)).Code);

        var outputs = Notebook.Read(Path.Combine(Out, "робота #1.ipynb")).Cells[2].Outputs;
        Assert.Equal(
            ["a1.5\n", "second", "b"],
            outputs.Select(output => output.As("text/plain") ?? output["text"].Text())
        );
        var claim = Assert.Single(JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "claims.json")))!.AsArray())!;
        Assert.Equal(
            ("p.x", "робота #1", 1.23, 1.234, "reproduced"),
            (
                claim["id"].Text(),
                claim["notebook"].Text(),
                (double)claim["printed"]!,
                (double)claim["computed"]!,
                claim["verdict"].Text()
            )
        );
        Assert.Contains(
            "%231.html#claim-p.x\">Stroke &lt;s&gt;",
            File.ReadAllText(Path.Combine(Out, "index.html")),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "is part of the output",
            (await Crank.Run("book", Path.Combine(Out, "робота #1.ipynb"), "--out", Out)).Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Ctrl_C_stops_the_kernel_and_leaves_the_last_book_whole()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        var cancel = TestContext.Current.CancellationToken;
        Assert.Equal(0, (await Crank.Run("book", Write("one"), "--out", Out)).Code);
        var before = Snapshot(Out);
        var hangs = Write(
            "one",
            "File.WriteAllText(\"draft\", $\"{Environment.ProcessId}\"); "
                + "File.Move(\"draft\", \"kernel\"); while (true) { }"
        );
        using var crank = Process.Start(External.Crank(_folder.Root, "book", hangs, "--out", Out, "--timeout", "300"))!;
        while (!File.Exists(_folder["kernel"]) && !crank.HasExited)
        {
            await Task.Delay(50, cancel);
        }
        using var kernel = Process.GetProcessById(
            int.Parse(File.ReadAllText(_folder["kernel"]), CultureInfo.InvariantCulture)
        );

        // A process started in the background inherits an order to ignore SIGINT. The tool treats SIGTERM the same way.
        await External
            .Command("sh", _folder.Root, "-c", $"kill -INT {crank.Id}; kill -TERM {crank.Id} || true")
            .Succeed();
        await crank.WaitForExitAsync(cancel);

        Assert.InRange(crank.ExitCode, 130, 143);
        Assert.True(kernel.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(before, Snapshot(Out));
    }

    [Theory]
    [InlineData("already has its own one.ipynb", "--out", ".")]
    [InlineData("is a file", "--out", "one.ipynb/book")]
    [InlineData("--timeout takes", "--timeout", "0")]
    [InlineData("--timeout takes", "--timeout", "NaN")]
    [InlineData("Did you mean '--timeout'?", "--timout", "5")]
    public async Task Bad_options_are_refused_before_anything_runs(string message, string option, string value)
    {
        var notebook = Write("one");
        var before = Snapshot(_folder.Root);

        var (code, output, error) = await Crank.Run(
            "book",
            notebook,
            option,
            option == "--out" ? _folder[value] : value
        );

        Assert.Equal((1, ""), (code, output));
        Assert.Contains(message, error, StringComparison.Ordinal);
        Assert.Equal(before, Snapshot(_folder.Root));
    }

    private static List<(string, string)> Snapshot(string root, params string[] more) =>
        [
            .. Directory
                .GetFiles(root, "*", SearchOption.AllDirectories)
                .Concat(more)
                .Order()
                .Select(file =>
                    (file, Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file))))
                ),
        ];

    private string Write(string name, params string[] code) =>
        _folder.Write(
            $"{name}.ipynb",
            new Notebook([
                Cell.Markdown("# Title"),
                Cell.Code(Cell.SetupLine),
                .. code.Select(source => Cell.Code(source)),
            ]).ToJson()
        );
}
