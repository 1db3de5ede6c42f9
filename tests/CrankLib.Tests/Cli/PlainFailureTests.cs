using System.Text;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Cli;

/// <summary>Slips on the command line, and surroundings that cannot be written to.</summary>
public class PlainFailureTests
{
    private static readonly string Press = Repository.Case("press.json");

    [Theory]
    [InlineData("solve m.json --svg --csv", "--svg needs a value, but the option '--csv' follows")]
    [InlineData("solve m.json --svg= --csv", "--svg needs a value")]
    [InlineData("solve m.json --svg --cvs", "--svg needs a value")]
    [InlineData("solve m.json --svg -csv", "--svg needs a value")]
    [InlineData("solve m.json --svg -h", "--svg needs a value")]
    [InlineData("solve --angles --csv m.json", "--angles needs a value")]
    [InlineData("engine p.csv --csv --json", "--csv needs a value")]
    [InlineData("engine p.csv --rod-center --rpm=1500", "--rod-center needs a value")]
    [InlineData("report m.json --out --angle 30", "--out needs a value")]
    [InlineData("book n.ipynb --out --timeout 5", "--out needs a value")]
    [InlineData("solve --cvs m.json", "Did you mean '--csv'?")]
    [InlineData("new --no-solution", "Did you mean '--no-solutions'?")]
    [InlineData("solve -- --m.json", "There is no file '--m.json'")]
    public async Task An_option_is_never_taken_for_a_value_or_a_path(string line, string words)
    {
        var (code, output, error) = await Crank.Run(line.Split(' '));

        Assert.Equal((1, ""), (code, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--svg", "./--json")]
    [InlineData("--svg=--json")]
    public async Task A_file_can_still_be_named_like_an_option(params string[] words)
    {
        using var folder = new TempFolder();

        await External.Crank(folder.Root, ["solve", Press, .. words]).Succeed();

        Assert.StartsWith("<svg", File.ReadAllText(folder["--json"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--csv")]
    [InlineData("--angles=0")]
    [InlineData("--help")]
    public async Task A_full_standard_output_is_named(string option)
    {
        using var full = new FullDisk();
        using var error = new StringWriter();

        var code = await Program.Run(["solve", Press, option], full, error, TestContext.Current.CancellationToken);

        Assert.Equal(1, code);
        Assert.StartsWith(
            "crank: Cannot write to standard output: No space",
            error.ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task With_nowhere_to_complain_the_exit_code_tells()
    {
        using var full = new FullDisk();
        Assert.Equal(1, await Program.Run(["solve", Press], full, full, TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_temporary_folder_that_cannot_be_used_is_named()
    {
        using var folder = new TempFolder();
        var notebook = folder.Write("n.ipynb", new Notebook([Cell.Code("1")]).ToJson());
        var book = External.Crank(folder.Root, "book", notebook).With("TMPDIR", notebook).With("TMP", notebook);

        var (code, output, error) = await book.Run();

        Assert.Equal((1, ""), (code, output));
        Assert.StartsWith($"crank: The temporary folder '{notebook}", error, StringComparison.Ordinal);
    }

    private sealed class FullDisk : TextWriter
    {
        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value) => throw new IOException("No space left on device");
    }
}
