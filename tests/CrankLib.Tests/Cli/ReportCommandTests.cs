using CrankLib.Cli.Notebooks;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Cli;

public class ReportCommandTests
{
    private const string Script = "<img src=x onerror=console.error(1)>",
        Dollars = "$a_1$ \"b\" \\(c\\)",
        Cyrillic = "Шатун_№2 'd' #1 {e}";

    // Every optional part of the format, under names that would be markup or code if they were not kept as text.
    private static readonly Mechanism Awkward = new Mechanism(Script + Dollars + "\n#!pwsh")
        .Point("O", 0, 0)
        .Point(Script, 0.05, 0)
        .Point(Dollars, 0.24, -0.02)
        .Point("Q", 0, -0.12)
        .Point("R", 0.09, 0.11)
        .Point("G", 0, -0.02)
        .Ground("O", "Q")
        .Link(Script, ["O", Script], mass: 1.2)
        .Link(Cyrillic, [Script, Dollars], length: 0.2, mass: 0.8, inertia: 0.004, centre: (0.1, 0))
        .Link(Dollars, [Dollars], slides: new Guide("ground", 5.Degrees(), through: "O", offset: -0.04), mass: 0.6)
        .Link("lever", ["Q", "R", "G"], mass: Units.Of("2 lb"))
        .WithLengths("lever", ("Q", "R", 10.Inches()), ("Q", "G", 0.1))
        .WithAngles("lever", ("R", "Q", "G", 20.Degrees()))
        .WithCentre("lever", "G")
        .Slot(Script, new Guide("lever", along: ("Q", "R"), offset: 0.01))
        .ShownIn("in", pounds: true)
        .DriveAt(Script, -30, 4)
        .Load(Load.OfSpring("O", "R", 500, 0.1))
        .Load(
            Load.OfForce("lever", "R", size: Units.Of("8 lbf"), angle: 30.Degrees())
                .Between(170.Degrees(), 10.Degrees())
        )
        .Gravity(0, -9.81)
        .Load(Load.OfForce(Dollars, Dollars, (-2000, 0)).During(10.Degrees(), 170.Degrees()).OnWorkingStroke())
        .Load(
            Load.OfTorque(Cyrillic, 3)
                .Every(720.Degrees())
                .Following([(Angle.Zero, 0), (400.Degrees(), 1.5), (720.Degrees(), 0)])
        )
        .Friction(Friction.InPins(0.05, 0.01, Dollars))
        .Friction(Friction.InGuides(0.1, 0.04));

    public static TheoryData<string> Files =>
        new(
            Directory
                .GetFiles(Repository.Case(""), "*.json")
                .Concat(Directory.GetFiles(Path.Combine(Repository.Root, "examples"), "triad.json"))
                .Select(file => Path.GetRelativePath(Repository.Root, file))
        );

    [Theory]
    [MemberData(nameof(Files))]
    public async Task A_report_is_a_sound_page_that_prints_with_legible_formulas_and_drawings_at_true_scale(string file)
    {
        using var folder = new TempFolder();
        var html = await Report(Path.Combine(Repository.Root, file), folder);
        Assert.All(
            [
                "Given",
                "Structure",
                "Positions",
                "Velocities",
                "Accelerations",
                "Forces",
                "lever",
                "Over the cycle",
                "Dynamics",
                "Flywheel and motor",
            ],
            section => Assert.Contains($" {section}</h2>", html, StringComparison.Ordinal)
        );
        Assert.Contains("mm\"", File.ReadAllText(folder["drawings/figure-4.1.svg"]), StringComparison.Ordinal);

        await using var browser = await Browser.Start();
        await browser.Check(folder["index.html"], CheckOnPaper);
    }

    [Fact]
    public async Task The_notebook_runs_in_the_kernel_and_shows_what_the_page_shows()
    {
        using var folder = new TempFolder();
        Awkward.Save(folder["m.json"]);
        await Report(folder["m.json"], folder, "--angle", "100");
        await External
            .Crank(folder.Root, "book", "report.ipynb", "--out", "run", "--timeout", BuiltBook.Patience)
            .Succeed();
        static IEnumerable<string> Shown(string path) =>
            Notebook.Read(path).Cells.SelectMany(cell => cell.Outputs).Select(output => output["data"]!.ToJsonString());
        Assert.Equal(Shown(folder["report.ipynb"]), Shown(Path.Combine(folder["run"], "report.ipynb")));
    }

    [Fact]
    public async Task Names_stay_text()
    {
        using var folder = new TempFolder();
        Awkward.Save(folder["m.json"]);
        Assert.DoesNotContain("<img", await Report(folder["m.json"], folder), StringComparison.Ordinal);
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(folder["index.html"]);
        Assert.StartsWith(
            Script + Dollars,
            await page.EvaluateExpressionAsync<string>("document.querySelector('h1').textContent"),
            StringComparison.Ordinal
        );
        Assert.Equal(
            0,
            await page.EvaluateExpressionAsync<int>(
                "document.querySelectorAll('img, .katex-error, h1 .katex, h3 .katex, .why .katex, svg .katex').length"
            )
        );
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task A_section_that_does_not_apply_says_why()
    {
        using var folder = new TempFolder();
        async Task<string> Of(Mechanism mechanism, params string[] options)
        {
            mechanism.Save(folder["m.json"]);
            return await Report(folder["m.json"], folder, options);
        }
        Assert.Matches("(?s)Flywheel and motor</h2>.*(rock|turn fully)", await Of(Samples.Case("stephenson")));
        Assert.Contains("no masses and no loads", await Of(Mechanism.FourBar(3, 1, 3, 1)), StringComparison.Ordinal);
        Assert.Contains(
            "are unbounded",
            await Of(Mechanism.SliderCrank(1, 1).Load("slider", "B", (1, 0)), "--angle", "90"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "self-locking",
            await Of(Mechanism.SliderCrank(1, 1.1).Load("slider", "B", (1, 0)).Friction(Friction.InGuides(0.9))),
            StringComparison.Ordinal
        );
    }

    private static async Task CheckOnPaper(PuppeteerSharp.IPage page)
    {
        // A4 less its margins.
        await page.SetViewportAsync(new() { Width = 680, Height = 800 });
        await page.WaitForExpressionAsync("innerWidth === 680");
        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        await page.EvaluateExpressionAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.DoesNotMatch(
            "(?i)drag|sliders|change the dimensions|on a screen",
            await page.EvaluateExpressionAsync<string>("document.querySelector('main').innerText")
        );
        Assert.Empty(
            await page.EvaluateExpressionAsync<string[]>(
                """
                [
                  ...[...document.querySelectorAll('.crank-steps .sides > *, .formula > *')].filter(box => box.style.zoom && box.style.zoom < 0.8),
                  ...[...document.querySelectorAll('.crank-figure .crank-sketch > svg')].filter(svg => {
                    const box = svg.getBoundingClientRect();
                    return Math.abs(box.width - svg.getAttribute('width')) > 0.5 || box.height > 720;
                  }),
                ].map(box => box.textContent.slice(0, 80))
                """
            )
        );
    }

    private static async Task<string> Report(string file, TempFolder folder, params string[] options)
    {
        var (code, _, error) = await Crank.Run(["report", file, "--out", folder.Root, .. options]);
        Assert.Equal((0, ""), (code, error));
        return File.ReadAllText(folder["index.html"]);
    }
}
