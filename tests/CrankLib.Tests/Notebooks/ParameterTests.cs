using System.Globalization;
using System.Text.RegularExpressions;
using CrankLib.Claims;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>The notebooks with other inputs than their own.</summary>
public partial class ParameterTests(WarmKernels kernel)
{
    [Theory]
    [MemberData(nameof(BuiltBook.EachName), MemberType = typeof(BuiltBook))]
    public async Task With_every_parameter_moved_by_up_to_a_half_only_impossible_geometry_stops_a_notebook(string name)
    {
        var random = new Random(name[1]);
        NotebookRun run;
        var draws = 0;

        // A refusal comes in the first cells and costs little, so draw again until the whole chapter has run.
        do
        {
            run = await Run(name, (_, value) => value * (0.5 + random.NextDouble()));
        } while (run.Failure is { } failure && IsImpossible(name, failure) && ++draws < 20);

        Assert.Null(run.Failure);
    }

    [Theory]
    [InlineData("01-wave-analogy", "depth", 60, "0 close, 4 different")]
    [InlineData("04-toggle-press", "crankLength", 0.12, "Here AB is 0.12, not the paper's 0.16.")]
    [InlineData("07-your-own-mechanism", "crankLength", 0.18, "Table 7.2")]
    [InlineData("06-machine-dynamics", "friction", 0.5, "Friction holds the skier, who stays at rest.")]
    public async Task A_large_change_is_answered_and_the_run_goes_on(
        string name,
        string parameter,
        double changed,
        string shown
    )
    {
        var run = await Run(name, (key, value) => key == parameter ? changed : value);

        Assert.Null(run.Failure);
        Assert.Contains(
            shown,
            System.Net.WebUtility.HtmlDecode(string.Concat(run.Notebook.Cells.Select(Shown.Html))),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("02-force-table", "lengthRatio", 1.2, "The rod cannot reach the guide")]
    [InlineData("03-elliptic-centrodes", "offset", -3.5, "The rod cannot reach the guide")]
    [InlineData("04-toggle-press", "rodLength", 0.2, "The rod cannot reach the guide")]
    [InlineData("04-toggle-press", "couplerLength", 0.3, "The crank cannot turn fully")]
    [InlineData("07-your-own-mechanism", "pivotDistance", 0.1, "The lever rotates fully")]
    [InlineData("07-your-own-mechanism", "leverLength", 0.4, "The block runs off the end")]
    [InlineData("05-engine-bearing-loads", "rodLength", 0.065, "The rod cannot reach")]
    public async Task An_impossible_value_gets_a_sentence_of_mechanics(
        string name,
        string parameter,
        double changed,
        string sentence
    ) =>
        Assert.Contains(
            $"): {sentence}",
            (await Run(name, (key, value) => key == parameter ? changed : value)).Failure,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task The_book_counts_what_does_not_apply_and_succeeds()
    {
        using var folder = new TempFolder();
        var claims = Cell.Code(
            """
            var paper = new Paper("p");
            paper.WithInputs(("λ", 0.25, 0.35)).Number("peak", 7, "5");
            paper.Scorecard()
            """
        );
        var file = folder.Write("changed.ipynb", new Notebook([Cell.Code(Cell.SetupLine), claims]).ToJson());

        var result = await Crank.Run("book", file, "--out", folder["book"], "--timeout", BuiltBook.Patience);

        Assert.Equal(0, result.Code);
        Assert.Matches(@"not-applicable\s+[- ]+\s+changed +1 +0 +0 +0 +1\s", result.Output);
        Assert.Contains("\"not-applicable\"", File.ReadAllText(folder["book/claims.json"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_claims_on_a_changed_input_lose_their_verdict()
    {
        var paper = new Paper("p");
        var (same, changed) = (paper.WithInputs(("r", 0.1, 0.1)), paper.WithInputs(("r", 0.1, 0.1), ("λ", 0.25, 0.35)));

        Assert.Throws<CrankLibException>(() => same.Number("wrong", 7, "5"));
        Assert.Equal(
            "[not-applicable] Peak: printed 5, now 7.00. Here λ is 0.25, not the paper's 0.35.",
            changed.Number("peak", 7, "5", "Peak").ToString()
        );
        changed.Table("T", "φ", "0°").Column("m", "M", [3], ["4"]);
        changed.Fact("even", "It is even", false);
        changed.Formula("1", 2, "x = 1 + 1");

        Assert.StartsWith(
            "5 claims: 1 reproduced, 0 close, 1 different, 3 not applicable",
            paper.Scorecard().ToString(),
            StringComparison.Ordinal
        );
    }

    // Whether the message is a sentence that the notebook gives to Confirm.Possible.
    private static bool IsImpossible(string name, string failure) =>
        BuiltBook
            .Source(name)
            .Cells.SelectMany(cell => Possibility().Matches(cell.Source))
            .Any(check => failure.Contains($"): {check.Groups[1].Value}", StringComparison.Ordinal));

    [GeneratedRegex("""Confirm\.Possible\([^;]*?,\s*\$?"([^"{]{10,})""")]
    private static partial Regex Possibility();

    private Task<NotebookRun> Run(string name, Func<string, double, double> change)
    {
        var cells = BuiltBook.Source(name).Cells;
        var parameters = Assert.Single(cells, cell => cell.HasTag("parameters"));
        Assert.All(parameters.Source.Split('\n'), line => Assert.Matches(Parameter(), line));
        var changed = Parameter()
            .Replace(parameters.Source, line =>
                FormattableString.Invariant(
                    $"double {line.Groups[1]} = {change(line.Groups[1].Value, double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture))};"
                )
            );
        return kernel.Run(cells.Where(cell => cell.IsCode).Select(cell => cell == parameters ? changed : cell.Source));
    }

    [GeneratedRegex(@"^double (\w+) = ([0-9.]+); +// .+$", RegexOptions.Multiline)]
    private static partial Regex Parameter();
}
