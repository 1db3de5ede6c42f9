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
