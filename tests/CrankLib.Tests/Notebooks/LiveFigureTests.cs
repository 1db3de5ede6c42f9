using System.Text;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using CrankLib.Tests.Kinematics;
using CrankLib.Tests.Symbolic;
using PuppeteerSharp;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Tests.Notebooks;

/// <summary>Live figures in Chromium, against the solver and against their own still pictures.</summary>
public sealed class LiveFigureTests(BuiltBook book) : IDisposable
{
    private const string Slide = """
        (values) => document.querySelectorAll('input').forEach((input, i) => {
          if (i < values.length) { input.value = values[i]; input.dispatchEvent(new Event('input')); }
        })
        """;

    // For each angle that can be reached: the angle, each point's x and y, and the second plot's value.
    private const string Rows = """
        [...document.querySelectorAll('.crank-live')].flatMap(box => {
          const { shapes, plots } = JSON.parse(box.dataset.figure), [angle, plotted] = plots[1][0].points[0];
          const pins = shapes.filter(shape => /Pin|Pivot/.test(shape.kind)).flatMap(pin => pin.points[0]);
          return box.rows.filter(row => row).map(row => [angle, ...pins, plotted].map(place => row[place]));
        })
        """;

    private const string Numbers = "[...document.querySelectorAll('.crank-live b')].map(part => part.textContent)";
    private const string Picture =
        "[...document.querySelectorAll('.crank-live :is(svg, b)')].map(part => part.innerHTML).join()";
    private const string Ready = ".crank-live[data-ready]";

    private static readonly Mechanism Press = Samples.Case("press").ShownIn("m");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task With_seeded_lengths_the_browser_agrees_with_the_solver()
    {
        string[] cases = ["press", "shaper", "offset-slider-crank", "scotch-yoke", "tangent"];
        var mechanisms = cases
            .Select(name => Samples.Case(name).ShownIn("m"))
            .Concat(
                Enumerable
                    .Range(0, 12)
                    .Select(Samples.Random)
                    .Where(mechanism => LiveMechanism.WhyNotLive(mechanism) is null)
            );
        var (random, compared) = (new Random(1), 0);
        await using var browser = await Browser.Start();
        foreach (var mechanism in mechanisms)
        {
            string[] bars =
            [
                .. mechanism
                    .Links.Where(link => link is { IsGround: false, Points.Count: 2 })
                    .Select(link => link.Name),
            ];
            var lengths = Array.ConvertAll(bars, bar =>
                Math.Round(Dimension.Length(bar).In(mechanism) * (0.97 + 0.06 * random.NextDouble()), 8)
            );
            await using var page = await browser.Open(Page(mechanism.Live(bars).ToHtml()), ready: Ready);

            await page.EvaluateFunctionAsync(Slide, lengths);

            var changed = bars.Zip(lengths)
                .Aggregate(mechanism, (result, bar) => result.WithLength(bar.First, bar.Second));
            if (Limits.Attempt(() => changed.Range) is null)
            {
                Assert.Contains(" cannot ", await Jam(page), StringComparison.Ordinal);
                continue;
            }
            compared += Compare(changed, await page.EvaluateExpressionAsync<double[][]>(Rows));
        }
        Assert.InRange(compared, 2500, int.MaxValue);
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task The_lengths_and_angles_of_plates_and_guides_slide_as_the_solvers_do()
    {
        (Mechanism Mechanism, Dimension[] Dimensions)[] figures =
        [
            (
                Samples.Example("v-twin"),
                [
                    Dimension.Angle("master rod", "C", "A", "B"),
                    Dimension.Length("master rod", "A", "C"),
                    Dimension.GuideAngle("right piston"),
                ]
            ),
            (
                Samples.Example("jansen"),
                [
                    Dimension.Length("hip", "B", "C"),
                    Dimension.Length("hip", "P", "B"),
                    Dimension.Length("shin", "E", "F"),
                ]
            ),
            (
                Samples.Example("shaper"),
                [Dimension.Offset("ram"), Dimension.Offset("block"), Dimension.Length("lever")]
            ),
            (Samples.Case("as-given/rod-midpoint"), [Dimension.Length("rod", "B", "A")]),
            (Samples.Case("as-given/pin-in-slot"), [Dimension.Offset("A"), Dimension.Length("crank")]),
            (
                Samples.Case("as-given/inch-pound"),
                [Dimension.Angle("crank", "A", "O2", "G2"), Dimension.Length("coupler", "G3", "P")]
            ),
            (Samples.Case("scotch-yoke"), [Dimension.GuideAngle("yoke"), Dimension.GuideAngle("block")]),
        ];
        await using var browser = await Browser.Start();
        foreach (var (given, dimensions) in figures)
        {
            var mechanism = given.ShownIn("m");
            var values = Array.ConvertAll(dimensions, one =>
                Math.Round(one.In(mechanism) + 0.003 * one.Scale(mechanism), 6)
            );
            await using var page = await browser.Open(
                Page(mechanism.Live(dimensions[0], dimensions[1..]).ToHtml()),
                ready: Ready
            );

            await page.EvaluateFunctionAsync(
                Slide,
                values.Select((value, i) => dimensions[i].IsAngle ? Angle.Radians(value).InDegrees : value).ToArray()
            );

            var changed = Dimension.Set(mechanism, dimensions, i => values[i]);
            Assert.InRange(Compare(changed, await page.EvaluateExpressionAsync<double[][]>(Rows)), 300, int.MaxValue);
        }
    }

    [Fact]
    public async Task A_sliding_drive_moves_as_the_solvers_does_and_its_cursor_shows_the_travel()
    {
        var mechanisms = Enumerable
            .Range(0, 60)
            .SelectMany(SlidingDriveTests.Twins)
            .Select(twin => twin.BySlider.Mechanism.ShownIn("m"))
            .Where(mechanism => LiveMechanism.WhyNotLive(mechanism) is null && mechanism.Range.Crossings.Count == 0)
            .Where(mechanism => (mechanism.Range.High - mechanism.Range.Low).InRadians > 0.2)
            .DistinctBy(mechanism =>
                (mechanism.Coordinate.IsCylinder, mechanism.Solver.GroupOf(mechanism.Input.Link)!.Kind)
            )
            .ToList();
        Assert.InRange(mechanisms.Count, 4, 8);
        await using var browser = await Browser.Start();
        foreach (var mechanism in mechanisms)
        {
            await using var page = await browser.Open(Page(mechanism.Live().ToHtml()), ready: Ready);
            Assert.InRange(Compare(mechanism, await page.EvaluateExpressionAsync<double[][]>(Rows)), 100, 361);
        }
        await using var boom = await browser.Open(
            Page(Samples.Example("boom").ShownIn("mm").Live().ToHtml()),
            ready: Ready
        );
        Assert.Matches(@"^120\d mm$", (await boom.EvaluateExpressionAsync<string[]>(Numbers))[^1]);
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task A_mechanism_passes_through_its_change_points_as_the_solvers_does()
    {
        var isosceles = Mechanism.SliderCrank(0.2, 0.2);
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(isosceles.Live().ToHtml()), ready: Ready);

        var rows = await page.EvaluateExpressionAsync<double?[][]>(Rows);

        Assert.Equal(361, rows.Length);
        Assert.All(rows, row => Assert.Equal(0.4 * Math.Cos(row[0]!.Value), row[3]!.Value, 1e-7));
    }

    [Fact]
    public async Task Expressions_have_the_same_value_in_JavaScript()
    {
        var point = Sample.Point(new(1));
        Symbol[] inputs = [.. point.Select(pair => pair.Symbol)];
        var expressions = Sample
            .Expressions(seed: 9, count: 400, depth: 3)
            .Where(expression =>
                !expression.Nodes().Exists(node => node is Call { Function.IsElliptic: true })
                && Sample.Value(expression, point) is not null
            )
            .ToList();
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(""), ready: "body");

        var code = new Routine(inputs, new Dictionary<Symbol, Expr>(), expressions).ToJavaScript();
        var values = await page.EvaluateFunctionAsync<double[]>(
            code,
            [.. inputs.Select(input => (object)input.Evaluate(point))]
        );

        Assert.InRange(values.Length, 150, 400);
        Assert.All(expressions.Zip(values), pair =>
            Assert.Equal(pair.First.Evaluate(point), pair.Second, 1e-9 * (1 + Math.Abs(pair.Second)))
        );
    }

    [Fact]
    public async Task Each_chapter_has_a_small_figure_that_follows_a_question_and_starts_with_its_still_numbers()
    {
        List<string> figures = [];
        foreach (var name in BuiltBook.Names)
        {
            var cells = Notebook.Read(await book.File($"{name}.ipynb")).Cells;
            var (at, cell) = Assert.Single(cells.Index(), cell =>
                Shown.Html(cell.Item).Contains("data-formulas", StringComparison.Ordinal)
            );
            Assert.StartsWith("**Predict first.**", cells[at - 1].Source, StringComparison.Ordinal);
            Assert.InRange(Encoding.UTF8.GetByteCount(Shown.Html(cell)), 1, 100_000);
            figures.Add(Shown.Html(cell));
        }

        Assert.NotEmpty(await NumbersStillAndLive([.. figures]));
    }

    [Fact]
    public async Task Every_figure_of_the_book_reads_well_on_a_projector_at_each_corner_of_its_sliders()
    {
        List<string> faults = [];
        await using var browser = await Browser.Start();
        foreach (var name in BuiltBook.Names)
        {
            var cells = Notebook.Read(await book.File($"{name}.ipynb")).Cells.Select(cell => Shown.Html(cell));
            foreach (var figure in cells.Where(html => html.Contains("data-formulas", StringComparison.Ordinal)))
            {
                faults.AddRange((await CornerFaults(browser, figure)).Select(fault => $"{name}: {fault}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task The_check_of_the_corners_notices_a_jam_a_hidden_link_and_a_curve_with_no_name()
    {
        var (origin, pin) = (Vector(0, 0), Vector(Cos(Sample.Phi), Sin(Sample.Phi)));
        var figure = new LiveFigure("", Sample.Phi, new() { [Sample.X] = 2 })
            .Cursor("φ", Angle.Zero, Angle.Turn, start: Angle.Zero)
            .Slider(Sample.X, "k", 0.5, 3)
            .Needs(Sample.X - 1, "it is short")
            .Link(origin, pin)
            .Link(origin, Vector(Sample.X, 0))
            .Trace(pin)
            .Trace(pin / 2, Ink.Teal);
        await using var browser = await Browser.Start();

        var faults = await CornerFaults(browser, figure.ToHtml());

        Assert.Equal(
            ["Opens with a hidden link", "Curves of several colours need names", "Shows an error"],
            faults.Select(fault => fault.Split(" at ")[0])
        );
    }

    [Fact]
    public async Task A_mechanism_opens_with_its_links_apart_and_its_sliders_keep_to_their_bounds()
    {
        // The shaper is drawn with its crank along its lever.
        var figure = Samples
            .Example("shaper")
            .Live(Dimension.Length("crank").Between(0.06, 0.15), Dimension.Length("rod").Between(0.18, 0.4));
        await using var browser = await Browser.Start();

        Assert.Empty(await CornerFaults(browser, figure.ToHtml()));
        Assert.Contains("min=\"60\" max=\"150\"", figure.ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Poles_peaks_and_time_ratios_read_the_same_with_and_without_scripts()
    {
        var φ = Sample.Phi;
        var (crank, rod, offset) = (1.0, 3.0, 0.8);
        var travel = crank * Cos(φ) + Sqrt(rod * rod - (Sin(φ) - offset) * (Sin(φ) - offset));
        var figure = new LiveFigure("", φ, new())
            .Cursor("φ", Angle.Zero, Angle.Turn, start: 90.Degrees())
            .Plot("", Tan(φ))
            .Readout("", Tan(φ))
            .Readout("", -1 / (Cos(φ) * Cos(φ)))
            .Readout("", Sqrt(Cos(φ) - 2))
            .Readout("", 2e9 * Sin(φ))
            .Readout("", travel, Reading.AngleOfGreatest)
            .Readout("", travel, Reading.TimeRatio)
            .Readout("", φ, Reading.TimeRatio);

        var shown = await NumbersStillAndLive(figure.ToHtml());

        // At the dead centres the crank and the rod are in line.
        var (far, near) = (Math.Asin(offset / (rod + crank)), Math.Asin(offset / (rod - crank)));
        var ratio = (Math.PI + near - far) / (Math.PI - near + far);
        Assert.Equal(
            ["∞", "−∞", "none", "2e9", Plain.Number(far * 180 / Math.PI, 4), Plain.Number(ratio, 4), "none"],
            shown[..7]
        );
    }

    [Theory]
    [InlineData(60)]
    [InlineData(-60)]
    public async Task Play_follows_the_direction_of_the_crank(double rpm)
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(
            Page(Mechanism.SliderCrank(1, 3, rpm: rpm).Live().ToHtml()),
            ready: Ready
        );

        var turned = await page.EvaluateExpressionAsync<int>(
            """
            new Promise(done => {
              const cursor = [...document.querySelectorAll('input')].at(-1), start = +cursor.value;
              new MutationObserver(() => { if (+cursor.value !== start) done(cursor.value - start); })
                .observe(cursor.parentNode, { subtree: true, childList: true });
              document.querySelector('button').click();
            })
            """
        );

        Assert.Equal(Math.Sign(rpm), Math.Sign(turned));
    }

    [Fact]
    public async Task Keys_mouse_and_touch_move_the_figure_and_a_jam_is_named()
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(
            Page(Press.WithLength("coupler", 0.45).Live("coupler").ToHtml()),
            ready: Ready
        );
        Task<string> Text(string selector) =>
            page.EvaluateExpressionAsync<string>($"document.querySelector('{selector}').textContent");
        var start = await page.EvaluateExpressionAsync<string>(Picture);
        var plot = await page.EvaluateExpressionAsync<decimal[]>(
            "(box => [box.x, box.width, box.y + box.height / 2])(document.querySelector('[data-plot]').getBoundingClientRect())"
        );
        decimal At(decimal share) => plot[0] + 52 + (plot[1] - 72) * share;

        Assert.Equal(
            Plain.Number(Press.WithLength("coupler", 0.45).Stroke("ram").Length, 4),
            await Text("[data-reading=Range]")
        );
        await page.Mouse.ClickAsync(At(0.5m), plot[2]);
        Assert.Matches("^(179|180|181)°", await Text("label:last-of-type b"));
        await page.Touchscreen.TapAsync(At(0.25m), plot[2]);
        Assert.Matches("^(89|90|91)°", await Text("label:last-of-type b"));
        await page.FocusAsync("input");
        await page.Keyboard.PressAsync("Home");
        Assert.Equal(
            ("The crank cannot turn fully: 'coupler' and 'rocker' do not meet.", "none"),
            (await Jam(page), await Text("[data-reading=Range]"))
        );
        await page.ClickAsync("button:last-of-type");
        Assert.Equal(start, await page.EvaluateExpressionAsync<string>(Picture));
    }

    [Fact]
    public async Task A_users_names_stay_text()
    {
        const string Hostile = "</script><img src=x>\"'$a$";
        var mechanism = new Mechanism(Hostile)
            .Point(Hostile, 0, 0)
            .Point("A", 1, 0)
            .Point("B", 3, 0)
            .Ground(Hostile)
            .Link("crank", [Hostile, "A"])
            .Link(Hostile, ["A", "B"])
            .Link("ram", ["B"], slides: new Guide("ground", 0.Degrees()))
            .Drive("crank", 60);
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(mechanism.Live().ToHtml()), ready: Ready);

        await page.EvaluateFunctionAsync(Slide, new[] { 1.3, 1.4 });

        Assert.Contains(
            Hostile,
            await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('[data-drawing] text')].map(label => label.textContent)"
            )
        );
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>("document.images.length"));
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public void A_figure_that_cannot_be_made_says_why()
    {
        var figure = new LiveFigure("", Sample.Phi, new() { [Sample.K] = 0.5 });

        Assert.Contains(
            "no closed form",
            Sample.Refusal(() =>
                Enumerable
                    .Range(0, 200)
                    .Select(Samples.Random)
                    .First(one => one.Structure.Groups.Any(group => !group.IsDyad))
                    .Live()
            ),
            StringComparison.Ordinal
        );
        Assert.Contains("no length to slide", Sample.Refusal(() => Press.Live("ram")), StringComparison.Ordinal);
        Assert.Contains("x has no value", Sample.Refusal(figure.Plot("", Sample.X).ToHtml), StringComparison.Ordinal);
        Assert.Contains(
            "through itself",
            Sample.Refusal(figure.Let(Sample.X, Sample.X + 1).Plot("", Sample.X).ToHtml),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "no function sn",
            Sample.Refusal(figure.Plot("", Sample.Read("sn(φ, k)")).ToHtml),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "cannot be assembled: it is short",
            figure.Needs(Sample.K - 1, "it is short").Plot("", Sample.K).ToHtml(),
            StringComparison.Ordinal
        );
    }

    private static Task<string> Jam(IPage page) =>
        page.EvaluateExpressionAsync<string>("document.querySelector('[role=status]').textContent");

    private static int Compare(Mechanism mechanism, double[][] rows)
    {
        var geometry = mechanism.Solver.Geometry;
        var output = mechanism.Outputs().LastOrDefault() ?? mechanism.LinkNamed(mechanism.Structure.Links[^1]);
        var reachable = Array.FindAll(rows, row =>
            mechanism.Range.Reaches(Angle.Radians(row[0] - 0.02))
            && mechanism.Range.Reaches(Angle.Radians(row[0] + 0.02))
        );
        foreach (var row in reachable)
        {
            var pose = mechanism.PoseAt(Angle.Radians(row[0]));
            var places = geometry
                .Drawn.Select((_, i) => pose.Position(geometry.NameOf(6 * i)))
                .SelectMany(place => new[] { place.X, place.Y });
            var rate =
                output.Slides?.On == "ground" ? pose.Sliding(output.Name).Speed : pose.AngularVelocity(output.Name);
            Assert.Equal(places.Append(rate), row[1..], (solved, shown) =>
                Math.Abs(solved - shown) <= 1e-9 * (1 + Math.Abs(solved))
            );
        }
        return reachable.Length;
    }

    // In a column as wide as the book's.
    private async Task<string[]> CornerFaults(Browser browser, string figure)
    {
        var check = File.ReadAllText(
            Path.Combine(Repository.Root, "tests", "CrankLib.Tests", "Notebooks", "corners.js")
        );
        await using var page = await browser.Open(Page($"<div style=\"width:768px\">{figure}</div>"), ready: Ready);
        return await page.EvaluateExpressionAsync<string[]>(check);
    }

    private async Task<string[]> NumbersStillAndLive(params string[] figures)
    {
        var html = string.Concat(figures);
        await using var browser = await Browser.Start();
        await using var still = await browser.Open(
            Page(html.Replace("<script>", "<script type=\"off\">", StringComparison.Ordinal)),
            ready: "body"
        );
        await using var live = await browser.Open(Page(html), ready: Ready);
        await live.WaitForExpressionAsync($"document.querySelectorAll('{Ready}').length === {figures.Length}");

        var numbers = await live.EvaluateExpressionAsync<string[]>(Numbers);
        Assert.Equal(await still.EvaluateExpressionAsync<string[]>(Numbers), numbers);
        Assert.Empty(browser.Problems);
        return numbers;
    }

    private string Page(string body) =>
        _folder.Write($"{Path.GetRandomFileName()}.html", $"<!doctype html><meta charset=\"utf-8\"><body>{body}");
}
