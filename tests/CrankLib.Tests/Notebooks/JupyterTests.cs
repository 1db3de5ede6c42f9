using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Cli;
using CrankLib.Cli.Books;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>
/// The pinned kernel, started by Jupyter. One class, because two kernels that start together can pick the same port.
/// </summary>
[Trait("Category", "Editor")]
public class JupyterTests(JupyterTests.Jupyter jupyter, BuiltBook book) : IClassFixture<JupyterTests.Jupyter>
{
    private const string Note = "You ran this cell again";

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task A_notebook_of_a_moved_handout_gives_the_claims_and_charts_of_the_book(string name)
    {
        var run = await jupyter.Execute(Path.Combine(await jupyter.Handout, $"{name}.ipynb"));

        var inBook = Notebook.Read(await book.File($"{name}.ipynb"));
        Assert.Empty(
            run.Cells.SelectMany(cell => cell.Outputs)
                .Where(output => output["name"].Text() == "stderr")
                .Select(output => output["text"].Text())
        );
        Assert.DoesNotContain(run.Cells, cell =>
            Shown.As(cell, "text/markdown").Contains(Note, StringComparison.Ordinal)
        );
        Assert.Equal(Claims(inBook), Claims(run));
        Assert.Equal(
            inBook.Cells.Select(cell => Shown.Charts(cell).Count),
            run.Cells.Select(cell => Shown.Charts(cell).Count)
        );
    }

    [Fact]
    public async Task With_the_library_that_the_build_leaves_every_kind_of_result_shows_and_a_rebuild_is_announced()
    {
        using var folder = Checkout();
        new OutputFolder(folder["lib"]).Add(
            Directory
                .GetFiles(Path.Combine(BuiltBook.Sources, "lib"))
                .Select(file => OutputFile.Copy(Path.GetFileName(file), file)),
            TestContext.Current.CancellationToken
        );
        Notebook notebook = new([
            .. Probe.Notebook.Cells,
            Cell.Code("""File.WriteAllText("lib/CrankLib.dll", "rebuilt");"""),
            Cell.Code(Cell.SetupLine),
            Cell.Code("new Vec2(3, 4).Direction"),
        ]);

        var run = await jupyter.Execute(folder.Write("probe.ipynb", notebook.ToJson()));

        Probe.Check(run.Cells);
        Assert.Contains("restart", Assert.Single(run.Cells[^2].Outputs)["text"].Text(), StringComparison.Ordinal);
        Assert.Equal("53.1301°", Shown.As(run.Cells[^1], "text/plain"));
    }

    [Fact]
    public async Task Before_the_build_the_first_cell_says_which_command_to_run()
    {
        using var folder = Checkout();

        var run = await jupyter.Execute(
            folder.Write("early.ipynb", new Notebook([Cell.Code(Cell.SetupLine)]).ToJson()),
            "--allow-errors"
        );

        Assert.Contains(run.Cells[0].Outputs, output =>
            output["evalue"]
                .Text()
                .Contains("dotnet run --project src/CrankLib.Cli -c Release -- setup", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task From_a_subfolder_the_library_and_plotly_are_found_and_the_kernel_keeps_to_itself()
    {
        var week = Directory.CreateDirectory(Path.Combine(await jupyter.Handout, "week 1")).FullName;
        Notebook notebook = new([
            Cell.Code("#!import ../setup.csx"),
            Cell.Code("""Charts.Lines("x", "y", new Curve("y", 0, 1, x => x))"""),
            Cell.Code("""Environment.GetEnvironmentVariable("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT")"""),
            // The sockets of this process that listen, by the kernel's table: state 0A, and the inode in column 10.
            Cell.Code(
                """
                var sockets = Directory.GetFiles("/proc/self/fd").Select(fd => new FileInfo(fd).LinkTarget).ToList();
                var rows = Directory.GetFiles("/proc/self/net", "tcp*").SelectMany(File.ReadLines).Select(row => row.Split(' ', StringSplitOptions.RemoveEmptyEntries));
                string.Join(" ", rows.Where(row => row[3] == "0A" && sockets.Contains($"socket:[{row[9]}]")).Select(row => row[1].Split(':')[0]).Distinct())
                """
            ),
        ]);
        File.WriteAllText(Path.Combine(week, "own.ipynb"), notebook.ToJson());

        var run = await jupyter.Execute(Path.Combine(week, "own.ipynb"), "--allow-errors");

        Assert.Contains("href=\"../lib/plotly.min.js\"", Shown.As(run.Cells[1], "text/html"), StringComparison.Ordinal);
        Assert.Equal("1", Shown.As(run.Cells[2], "text/plain"));
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads the sockets from /proc.");
        Assert.Equal("0100007F", Shown.As(run.Cells[3], "text/plain"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_cell_that_is_run_again_shows_the_same_or_says_to_run_all(bool sendsIds)
    {
        const string Parameters = "double crank = 0.1; // the length of the crank, m",
            Start = """var x = Symbol.Real("x"); var board = new Derivation(chapter: "2");""",
            Step = """var square = board.Step("y", x * x, "by definition"); square""",
            Check = """Confirm.Possible(crank < 1, "The crank is too long.");""",
            Exercise = "Answer force = Blank; // Write the force in newtons here";
        (string Id, string Code)[] all =
        [
            ("setup", Cell.SetupLine),
            ("parameters", Parameters),
            ("start", Start),
            ("step", Step),
            ("exercise", Exercise),
            ("check", Check),
            ("last", "var x = 5;"),
        ];
        (string Id, string Code, string Expected)[] runs =
        [
            .. all[..^1].Select(cell => (cell.Id, cell.Code, "")),
            ("parameters", Parameters, ""),
            ("step", Step, ""),
            ("exercise", Exercise.Replace("Blank", "3", StringComparison.Ordinal), ""),
            ("start", Start, "note"),
            .. all[..^1].Select(cell => (cell.Id, cell.Code, "")),
            ("step", Step.Replace("x * x", "x * x * x", StringComparison.Ordinal), "note"),
            .. all[..^1].Select(cell => (cell.Id, cell.Code, "")),
            ("parameters", Parameters.Replace("0.1", "2", StringComparison.Ordinal), "note"),
            ("start", Start, ""),
            (
                "check",
                Check,
                "Choose Run All first. An earlier cell was run again, which may have caused this error:\n"
                    + "The crank is too long."
            ),
            ("setup", Cell.SetupLine, ""),
            ("check", Check, "The crank is too long."),
            // A later cell may use a name again, and then the earlier ones cannot be run alone.
            .. all.Select(cell => (cell.Id, cell.Code, "")),
            ("start", Start, "note"),
        ];

        var replies = await jupyter.Send(runs.Select(run => new { code = run.Code, id = sendsIds ? run.Id : null }));

        Assert.Equal(
            runs.Select(run => run.Expected),
            replies.Select(reply =>
                reply["shown"].Text().Contains(Note, StringComparison.Ordinal) ? "note" : reply["error"].Text()
            )
        );
        Assert.Equal(replies[3]["shown"].Text(), replies[7]["shown"].Text());
    }

    // In these chapters a claim that is made again finds a later line to cite.
    [Theory]
    [InlineData("01-wave-analogy")]
    [InlineData("03-elliptic-centrodes")]
    public async Task A_chapter_run_twice_shows_the_same_and_so_does_a_claim_unless_it_says_to_run_all(string name)
    {
        string[] code = [.. BuiltBook.Source(name).Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)];
        var all = Enumerable.Range(0, code.Length);
        int[] claims = [.. all.Where(i => code[i].Contains("paper.", StringComparison.Ordinal)).Reverse()];

        var replies = await jupyter.Send(
            all.Concat(all).Concat(claims).Select(i => new { code = code[i], id = $"{i}" })
        );

        Assert.All(replies, reply => Assert.Equal("", reply["error"].Text()));
        string[] shown = [.. replies.Select(reply => reply["shown"].Text())];
        // The kernel adds a script of its own to the first cell that it runs.
        Assert.Equal(shown[1..code.Length], shown[(code.Length + 1)..(2 * code.Length)]);
        Assert.All(claims.Zip(shown[(2 * code.Length)..]), again =>
            Assert.True(
                again.Second == shown[again.First] || again.Second.Contains(Note, StringComparison.Ordinal),
                code[again.First]
            )
        );
        // The first cell of claims makes the paper afresh.
        Assert.Contains(Note, shown[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Completions_are_bare_names_and_an_error_in_showing_a_result_is_its_sentence()
    {
        var replies = await jupyter.Send([
            new { code = Cell.SetupLine },
            new { code = """new LiveFigure("", Symbol.Real("x"), new()).Plot("", Symbol.Real("y"))""" },
            new { code = "Mechanism.SliderCrank(1, 3).Ani", complete = true },
        ]);

        Assert.Matches(@"\Ay has no value[^\n]*\z", replies[1]["error"].Text());
        Assert.Contains("Animate", replies[2]["shown"].Text().Split(' '));
        Assert.DoesNotContain('$', replies[2]["shown"].Text());
    }

    private static IEnumerable<string> Claims(Notebook notebook) =>
        new Chapter(new("a.ipynb", "a"), new(notebook, null, default, default)).Claims.Select(claim =>
            claim.ToJsonString()
        );

    private static TempFolder Checkout()
    {
        var folder = new TempFolder();
        new OutputFolder(folder.Root).Add(
            Kit.Runtime().Where(file => !file.Name.StartsWith("lib/", StringComparison.Ordinal)),
            TestContext.Current.CancellationToken
        );
        return folder;
    }

    /// <summary>
    /// Registers the kernel as a handout's README says, but into a temporary folder. Without nbconvert the tests skip.
    /// </summary>
    public sealed class Jupyter : IDisposable
    {
        private readonly string? _nbconvert = External.Find("jupyter-nbconvert");
        private readonly TempFolder _folder = new();
        private Task<string>? _handout;

        public Task<string> Handout => _handout ??= Install();

        public void Dispose() => _folder.Dispose();

        internal async Task<Notebook> Execute(string path, params string[] options)
        {
            await Handout;
            await External
                .Command(
                    _nbconvert!,
                    _folder.Root,
                    [
                        "--to",
                        "notebook",
                        "--execute",
                        "--ExecutePreprocessor.startup_timeout=300",
                        .. options,
                        path,
                        "--output",
                        _folder["run.ipynb"],
                    ]
                )
                .With("JUPYTER_DATA_DIR", _folder.Root)
                // Only the registration may switch the usage data off.
                .With("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "0")
                .With("LC_ALL", "ru_RU.UTF-8")
                .With("PYTHONUTF8", "1")
                .Succeed();
            return Notebook.Read(_folder["run.ipynb"]);
        }

        /// <summary>Sends requests to one kernel as an editor does. Each reply has what was shown, and any error.</summary>
        internal async Task<JsonNode[]> Send(IEnumerable<object> requests)
        {
            var handout = await Handout;
            // The interpreter that runs nbconvert has Jupyter's client.
            var python = File.ReadLines(_nbconvert!).First()[2..].Trim();
            var client = Path.Combine(Repository.Root, "tests", "CrankLib.Tests", "Notebooks", "client.py");
            var file = _folder.Write("requests.json", JsonSerializer.Serialize(requests));
            await External.Command(python, handout, client, file).With("JUPYTER_DATA_DIR", _folder.Root).Succeed();
            return [.. JsonNode.Parse(File.ReadAllText(file))!.AsArray().OfType<JsonNode>()];
        }

        private async Task<string> Install()
        {
            Assert.SkipWhen(_nbconvert is null, "Needs Jupyter's nbconvert on the PATH.");
            var moved = _folder["Теорія механізмів 2"];
            Assert.Equal(0, (await Crank.Run("new", _folder["made"])).Code);
            Directory.Move(_folder["made"], moved);
            await External.Command("dotnet", moved, Kit.SetupProgram).With("JUPYTER_DATA_DIR", _folder.Root).Succeed();
            return moved;
        }
    }
}
