using CrankLib.Cli.Books;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>The papers' notebooks against values computed independently, and against being tampered with.</summary>
public class DerivationNotebookTests(BuiltBook book, DerivationNotebookTests.Kernel kernel)
    : IClassFixture<DerivationNotebookTests.Kernel>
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
    [InlineData("press.stroke-from-printed-angles", 0.151, 0.151154, 5e-7, "reproduced")]
    [InlineData("engine.quadrant-rule", 0, 0.0912986, 5e-8, "differs")]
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
        var verdicts = (await book.Claims())
            .Where(claim => claim["notebook"].Text() is Waves or Forces or Centrodes)
            .ToLookup(claim => claim["verdict"].Text(), claim => claim["id"].Text());

        Assert.All(
            from paper in (string[])["forces", "centrodes"]
            from number in Enumerable.Range(1, 17)
            select $"{paper}.eq-{number}",
            id =>
                Assert.Contains(verdicts["reproduced"], proved =>
                    proved == id || proved.StartsWith(id + "-", StringComparison.Ordinal)
                )
        );
        Assert.Equal(
            [
                "waves.crank-radius",
                "waves.a-start",
                "waves.m-acceleration-direction",
                "waves.surface-circle",
                "waves.deep-line",
                "forces.mean-power",
                "forces.listing",
                "centrodes.b-orthogonal",
            ],
            verdicts["differs"]
        );
    }

    [Theory]
    [InlineData(
        Waves,
        "0.0886224446 −6.089325 0.704698 0.602349 0.102349 0.546143 0.227316 0.386729 0.159413 0.496587 0.248294"
    )]
    [InlineData(Forces, "1009.99 1474.94 1013.52 1481.65 4083.77 4224.36 0.185714")]
    [InlineData(
        Centrodes,
        "1.596242222132 1.057019242972 2.523783322287 0.612448858274 −0.899440319739 0.233317016809 4.294361563817 7.438052414602"
    )]
    public async Task The_tables_show_the_expected_values(string name, string numbers)
    {
        var shown = string.Concat(Notebook.Read(await book.File($"{name}.ipynb")).Cells.Select(Shown.Html));

        Assert.All(numbers.Split(' '), number => Assert.Contains($">{number}<", shown, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Waves, "AM = a;", "AM = a / 2;", "waves.m-position")]
    [InlineData(Forces, "[P3] = 3956", "[P3] = 4000", "forces.p12-0")]
    [InlineData(Forces, "\"395.6\"", "\"396.6\"", "forces.torque-90")]
    [InlineData(Centrodes, "l * (k * cn + dn)", "l * (k * cn - dn)", "centrodes.eq-14")]
    [InlineData(Press, "[AB] = 0.16", "[AB] = 0.159", "press.inertia-crank")]
    public async Task A_changed_input_or_a_wrong_printed_result_fails_its_cell(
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
    public async Task Running_the_claims_again_in_any_order_leaves_the_scorecard_as_it_was(string name)
    {
        var code = Code(name);

        var run = await kernel.Run([
            .. code,
            .. Enumerable.Reverse(code).Where(source => source.Contains("paper.", StringComparison.Ordinal)),
            code[^1],
        ]);

        Assert.Null(run.Failure);
        Assert.Contains("data-claims", Shown.Html(run.Notebook.Cells[^1]), StringComparison.Ordinal);
        Assert.Equal(Shown.Html(run.Notebook.Cells[code.Length - 1]), Shown.Html(run.Notebook.Cells[^1]));
    }

    [Fact]
    public async Task The_READMEs_scorecard_is_the_books()
    {
        var readme = File.ReadAllText(Path.Combine(Repository.Root, "README.md"));

        Assert.All((await book.Claims()).GroupBy(claim => claim["notebook"].Text()).Take(5), claims =>
            Assert.Contains(
                $"{claims.Key}.ipynb) | {claims.Count()} | {string.Join(" | ", Book.Verdicts.Select(verdict => claims.Count(claim => claim["verdict"].Text() == verdict)))} |",
                readme,
                StringComparison.Ordinal
            )
        );
    }

    private static string[] Code(string name) =>
        [.. BuiltBook.Source(name).Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)];

    /// <summary>One warm process for all these runs.</summary>
    public sealed class Kernel : IDisposable
    {
        private readonly KernelProcess _process = new(TimeSpan.FromMinutes(5));

        public void Dispose() => _process.Dispose();

        internal Task<NotebookRun> Run(IEnumerable<string> code) =>
            _process.Run(
                new([.. code.Select(source => Cell.Code(source))]),
                BuiltBook.Sources,
                TestContext.Current.CancellationToken
            );
    }
}
