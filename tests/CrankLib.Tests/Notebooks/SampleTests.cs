using System.Text.RegularExpressions;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>The C# that is written in Markdown: worked solutions, and the samples of the manual.</summary>
public partial class SampleTests(WarmKernels kernel)
{
    public static TheoryData<string> Pages =>
        new(
            Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Concat(Directory.GetFiles(Repository.Root, "README.md"))
                .Where(file => Blocks(File.ReadAllText(file)).Any())
                .Select(file => Path.GetRelativePath(Repository.Root, file))
        );

    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task Every_exercise_has_a_solution_that_its_check_accepts(string name)
    {
        var cells = BuiltBook.Source(name).Cells;
        var solutions = Enumerable.Range(0, cells.Count).Where(i => cells[i].HasTag("solution")).ToList();
        Assert.NotEmpty(solutions);
        Assert.Equal(Enumerable.Range(1, cells.Count).Where(i => cells[i - 1].HasTag("exercise")), solutions);

        var solved = await kernel.Succeed(
            cells.Select(
                (cell, i) =>
                    cell.HasTag("solution")
                        ? Cell.Code($"{Assert.Single(Blocks(cell.Source))}.Display();\n{SealedCheck(cells[i - 1])}")
                        : cell
            )
        );

        // Once against the result that the solution computes, and once against the exercise's key.
        Assert.All(solutions, i =>
            Assert.Equal(2, Shown.Html(solved[i]).Split("data-exercise=\"correct\"").Length - 1)
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_samples_of_a_page_run_in_order_as_one_notebook(string page)
    {
        var samples = Blocks(File.ReadAllText(Path.Combine(Repository.Root, page))).Prepend(Cell.SetupLine);

        var run = await kernel.Succeed(samples.Select(code => Cell.Code(code)));

        Assert.All(run, cell => Assert.NotNull(cell.Json["execution_count"]));
    }

    [Fact]
    public async Task Results_show_in_the_form_that_suits_them() =>
        Probe.Check(await kernel.Succeed(Probe.Notebook.Cells));

    [Fact]
    public async Task A_notebook_shows_a_likely_slip_once()
    {
        const string Slip =
            "foreach (var rpm in new[] { 60, 90 }) Mechanism.SliderCrank(50, 200, rpm: rpm).At(Angle.Zero);";
        var run = await kernel.Succeed([Cell.Code(Cell.SetupLine), Cell.Code(Slip)]);
        var warning = Assert.Single(run[1].Outputs);
        Assert.Equal("stderr", warning["name"].Text());
        Assert.Matches(@"^Warning: No unit is given.*a stroke of 100 m.*\s*$", warning["text"].Text());
    }

    private static string SealedCheck(Cell exercise)
    {
        var check = exercise.Source[exercise.Source.LastIndexOf("Check(", StringComparison.Ordinal)..];
        Assert.Matches("""^Check\(\w+, new AnswerKey\([-\w\s"+]+\)\)$""", check);
        return check;
    }

    private static IEnumerable<string> Blocks(string markdown) =>
        Block().Matches(markdown.ReplaceLineEndings("\n")).Select(block => block.Groups[1].Value);

    [GeneratedRegex(@"^ *```csharp\n(.*?)\n *```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Block();
}
