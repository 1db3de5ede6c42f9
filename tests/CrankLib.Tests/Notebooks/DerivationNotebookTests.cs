using System.Text.RegularExpressions;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>The papers' notebooks against values computed independently, and against being tampered with.</summary>
public class DerivationNotebookTests(BuiltBook book, WarmKernels kernel)
{
    private const string Waves = "01-wave-analogy",
        Forces = "02-force-table",
        Centrodes = "03-elliptic-centrodes",
        Press = "04-toggle-press";

    [Theory]
    [InlineData("waves.min-speed", 1, 1, 1e-12, "reproduced")]
    [InlineData("waves.max-speed", 3, 3, 1e-12, "reproduced")]
    [InlineData("waves.crank-radius", 1, 2, 1e-12, "differs")]
    [InlineData("forces.p12-45", 4083.8, 4083.018, 5e-4, "close")]
    [InlineData("forces.p12-90", 4224, 4223.113, 5e-4, "close")]
    [InlineData("forces.p34-45", 1013.5, 1010.495, 5e-4, "close")]
    [InlineData("forces.p34-90", 1481.8, 1478.090, 5e-4, "close")]
    [InlineData("forces.torque-45", 208.6, 208.2786, 5e-5, "close")]
    [InlineData("forces.torque-90", 395.6, 395.6, 1e-10, "reproduced")]
    [InlineData("forces.torque-135", 351.5, 351.1843, 5e-5, "close")]
    [InlineData("forces.power-45", 5.47, 5.45690, 5e-6, "close")]
    [InlineData("forces.power-90", 10.36, 10.36472, 5e-6, "reproduced")]
    [InlineData("forces.power-135", 9.21, 9.20103, 5e-6, "close")]
    [InlineData("forces.mean-power-rule", 3.14, 3.12783, 5e-6, "close")]
    [InlineData("forces.mean-power", 3.14, 3.29919, 5e-6, "differs")]
    [InlineData("press.stroke", 0.151, 0.151280180, 5e-10, "reproduced")]
    [InlineData("press.centre-y", -0.624, -0.624359910, 5e-10, "reproduced")]
    [InlineData("press.dead-centre-low", 6.669, 0, 1e-5, "differs")]
    [InlineData("press.dead-centre-high", 172.651, 174.707283, 5e-7, "differs")]
    [InlineData("press.secant-low", 6.669, 6.6689, 5e-5, "reproduced")]
    [InlineData("press.secant-high", 172.651, 172.651, 5e-4, "reproduced")]
    [InlineData("press.stroke-with-printed-coupler", 0.151, 0.181257, 5e-7, "differs")]
    [InlineData("press.centre-x", -0.5, -0.5, 1e-12, "reproduced")]
    public async Task A_numerical_claim_has_its_expected_value(
        string id,
        double printed,
        double computed,
        double tolerance,
        string verdict
    )
    {
        var claim = Assert.Single(await book.Claims(), claim => claim["id"].Text() == id);

        Assert.Equal((printed, verdict), ((double)claim["printed"]!, claim["verdict"].Text()));
        Assert.Equal(computed, (double)claim["computed"]!, tolerance);
    }

    [Fact]
    public async Task Every_numbered_equation_is_proved_and_only_the_known_slips_differ()
    {
        var verdicts = (await book.Claims()).ToLookup(claim => claim["verdict"].Text(), claim => claim["id"].Text());

        // These two state a premise, y_B = 0, and a definition, u = F(α, k), so they have nothing to prove.
        string[] stated = ["forces.eq-5", "centrodes.eq-3"];
        var numbered =
            from paper in (string[])["forces", "centrodes"]
            from number in Enumerable.Range(1, 17)
            select $"{paper}.eq-{number}";

        Assert.All(numbered.Except(stated), id =>
            Assert.Contains(verdicts["reproduced"], proved =>
                proved == id || proved.StartsWith(id + "-", StringComparison.Ordinal)
            )
        );
        Assert.Equal(
            [
                "waves.crank-radius",
                "waves.m-acceleration-root",
                "waves.m-acceleration-cosine-x",
                "waves.m-acceleration-cosine-y",
                "forces.eq-9",
                "forces.eq-14-signs",
                "forces.mean-power",
                "centrodes.b-orthogonal",
                "press.dead-centre-low",
                "press.dead-centre-high",
                "press.stroke-with-printed-coupler",
                "skier.motion",
            ],
            verdicts["differs"]
        );
    }

    [Theory]
    [InlineData(Waves, "0.08862 −6.09 0.7047 0.6023 0.1023 0.5461 0.2273 0.3867 0.1594 0.4966 0.2483")]
    [InlineData(
        Forces,
        "1009.99 1474.94 1013.52 1481.65 1010.50 1478.09 14.329 1010.5 351.18 5456.9 10365 9.201 3.128 3.299"
    )]
    [InlineData(Centrodes, "0.31651 2.5238 0.61245 0.89944 0.23332 4.2944 7.4381")]
    public async Task Tables_and_worked_lines_show_the_expected_values(string name, string numbers)
    {
        var shown = string.Concat(Notebook.Read(await book.File($"{name}.ipynb")).Cells.Select(Shown.Html));

        Assert.All(numbers.Split(' '), number => Assert.Matches($@"(?<![\d.]){Regex.Escape(number)}(?!\d)", shown));
    }

    [Theory]
    [InlineData("forces.eq-9", "1/λ (l_2 - l_S2A) sin α")]
    [InlineData("forces.eq-15", "W_1,i = M_ур1,i*ω_1")]
    [InlineData("centrodes.eq-10", " B ")]
    [InlineData("centrodes.eq-11", " C ")]
    public async Task The_printed_side_keeps_the_papers_names_and_slips(string id, string part) =>
        Assert.Contains(
            part,
            Assert.Single(await book.Claims(), claim => claim["id"].Text() == id)["printed"].Text(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(Waves, "xA + 2 * a * Cos(φ)", "xA + 3 * a * Cos(φ)", "waves.b-position")]
    [InlineData(Forces, "\"395.6\"", "\"396.6\"", "forces.torque-90")]
    [InlineData(Centrodes, "x_P = l (k*cn(u) + dn(u))", "x_P = l (k*cn(u) - dn(u))", "centrodes.eq-14")]
    [InlineData("05-engine-bearing-loads", "arc => 360 - arc", "arc => 180 + arc", "engine.quadrant-rule")]
    [InlineData(Press, "\"0.000215\"", "\"0.000217\"", "press.inertia-crank")]
    public async Task A_wrong_step_or_a_wrong_printed_result_fails_its_cell(
        string name,
        string before,
        string after,
        string claim
    )
    {
        var run = await kernel.Run(
            Code(name).Select(source => source.Replace(before, after, StringComparison.Ordinal))
        );

        Assert.Contains($"Claim {claim} was expected to be 'reproduced'", run.Failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Waves)]
    [InlineData(Forces)]
    [InlineData(Centrodes)]
    [InlineData(Press)]
    public async Task Running_the_claims_again_in_any_order_leaves_the_scorecard_as_it_was(string name)
    {
        var code = Code(name);
        // The cell that makes the paper empties the scorecard. In an editor it then says to choose Run All.
        var claims = code.Where(source =>
            Regex.IsMatch(source, @"\.(Formula|Number|Fact|Table)\(")
            && !source.Contains("new Paper(", StringComparison.Ordinal)
        );

        var run = await kernel.Run([.. code, .. claims.Reverse(), code[^1]]);

        Assert.Null(run.Failure);
        Assert.Contains("data-claims", Shown.Html(run.Notebook.Cells[^1]), StringComparison.Ordinal);
        Assert.Equal(Shown.Html(run.Notebook.Cells[code.Length - 1]), Shown.Html(run.Notebook.Cells[^1]));
    }

    [Fact]
    public async Task The_READMEs_scorecard_is_the_books()
    {
        var readme = File.ReadAllText(Path.Combine(Repository.Root, "README.md"));

        Assert.All((await book.Claims()).GroupBy(claim => claim["notebook"].Text()), claims =>
            Assert.Contains(
                $"{claims.Key}.ipynb) | {string.Join(" | ", BuiltBook.Tally(claims))} |",
                readme,
                StringComparison.Ordinal
            )
        );
    }

    private static string[] Code(string name) =>
        [.. BuiltBook.Source(name).Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)];
}
