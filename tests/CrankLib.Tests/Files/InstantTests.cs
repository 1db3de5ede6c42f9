using System.Globalization;
using CrankLib.Display;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Files;

/// <summary>Format 3: problems that are stated at one instant.</summary>
public class InstantTests
{
    public static TheoryData<string> Names =>
        ["boom", "ladder", "pose-by-angles", "pressure-and-weight", "scissor-table", "slider-input", "speeding-up"];

    private static Mechanism FourBar =>
        Samples
            .FourBar((0.5, 0.8), (3, 2), 3.5)
            .WithLength("crank", 1)
            .WithLength("coupler", 3)
            .WithLength("rocker", 2);

    private static string PathOf(string name) => Repository.Case($"instants/{name}.json");

    private static Mechanism Edited(string name, string old, string now)
    {
        var text = File.ReadAllText(PathOf(name));
        Says(text, old);
        return MechanismFile.Parse(text.Replace(old, now, StringComparison.Ordinal));
    }

    private static Dictionary<string, double> Row(string csv) =>
        csv.Trim().Split('\n') is [var head, var row]
            ? head.Split(',')
                .Zip(row.Split(','))
                .ToDictionary(cell => cell.First, cell => double.Parse(cell.Second, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"Not one row: {csv}");

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_case_gives_its_one_row(string name)
    {
        var (code, output, _) = await Crank.Run("solve", PathOf(name), "--csv");
        var (found, expected) = (
            Row(output),
            Row(
                await File.ReadAllTextAsync(
                    Path.ChangeExtension(PathOf(name), "csv"),
                    TestContext.Current.CancellationToken
                )
            )
        );
        Assert.Equal(0, code);
        Assert.All(expected, cell => Assert.Equal(cell.Value, found[cell.Key], 1e-9 * Math.Abs(cell.Value)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_case_is_saved_as_it_was_given(string name)
    {
        var mechanism = MechanismFile.Load(PathOf(name));
        Assert.Equal(mechanism, MechanismFile.Parse(mechanism.ToJson()));
        Says(mechanism.ToJson(), "\"format\": 3");
        Assert.Equal(name == "pressure-and-weight" ? 1 : 0, mechanism.Warnings.Count);
    }

    [Fact]
    public void The_builder_has_the_same_words()
    {
        var engine = new Mechanism("Pressure, weight and a radius of gyration")
            .Point("O", 0, 0)
            .Point("A", 0.057, 0.04)
            .Point("B", 0.335, 0)
            .Ground("O")
            .Link("crank", ["O", "A"], length: 0.07)
            .Link("rod", ["A", "B"], length: 0.28, mass: 2)
            .Link("piston", ["B"], slides: new Guide("ground", 0.Degrees(), "O"))
            .WithAngle("crank", 35.Degrees())
            .WithGyration("rod", 0.09)
            .WithWeight("piston", 30)
            .Drive("crank", 900)
            .Load(Load.OfPressure("piston", "B", 0.9e6, 0.12, 180.Degrees()));
        Assert.Equal(MechanismFile.Load(PathOf("pressure-and-weight")), engine);
        Says(engine.Warnings.Single(), "weight of 'piston'", "no gravity");
        Assert.Equal(3, engine.Gravity(0, -10).Links[^1].Mass);
        Assert.Equal([5, -5], [engine.SpeedingUp(5).Input.Acceleration, engine.SlowingDown(5).Input.Acceleration]);
    }

    [Fact]
    public void An_angle_of_any_link_picks_the_pose_that_the_crank_reaches()
    {
        var tried = 0;
        foreach (
            var (pose, _) in Enumerable
                .Range(0, 40)
                .SelectMany(SlidingDriveTests.Twins)
                .DistinctBy(twin => twin.ByCrank)
        )
        {
            var link = pose
                .Mechanism.Links.Where(link => link.Points.Count > 1)
                .MaxBy(link => Math.Abs(pose.AngularVelocity(link.Name)))!;
            var angle = (pose.Position(link.Points[1]) - pose.Position(link.Points[0])).Direction;
            var instant = pose.Mechanism.WithAngle(link.Name, angle).Instant;
            double Away(Pose one, Func<string, Vec2> from) =>
                pose
                    .Mechanism.MovingLinks.SelectMany(link => link.Points)
                    .Sum(point => Math.Pow((one.Position(point) - from(point)).Length, 2));
            Assert.Equal(
                0,
                (instant.Position(link.Points[1]) - instant.Position(link.Points[0])).Direction.DegreesFrom(angle),
                1e-8
            );
            // A link that has turned back has the same angle in a pose that is nearer the sketch.
            Assert.True(Away(instant, pose.Mechanism.Place) < Away(pose, pose.Mechanism.Place) + 1e-8, $"{pose}");
            tried += Away(instant, pose.Position) < 1e-16 ? 1 : 0;
        }
        Assert.True(tried > 15, $"Only {tried} were the same pose.");
    }

    [Theory]
    [InlineData(150)]
    [InlineData(200)]
    [InlineData(-80)]
    public void An_instant_far_from_the_sketch_keeps_the_assembly_nearest_to_it(int degrees)
    {
        var instant = FourBar.WithAngle("crank", degrees.Degrees()).Instant;
        Assert.Equal(degrees.Degrees(), instant.CrankAngle);
        Near(FourBar.At(degrees.Degrees()).Position("C"), instant.Position("C"), 1e-10);
    }

    [Fact]
    public void Three_angles_place_the_second_pivot()
    {
        var stated = FourBar
            .WithAngle("crank", 60.Degrees())
            .WithAngle("coupler", 20.Degrees())
            .WithAngle("rocker", 100.Degrees());
        var pivot = Vec2.Polar(1, 60.Degrees()) + Vec2.Polar(3, 20.Degrees()) - Vec2.Polar(2, 100.Degrees());
        Near(pivot, stated.Instant.Position("D"), 1e-11);
        Assert.Empty(stated.Warnings);
        Says(stated.Summary().ToString(), "'D' moved by (0.166374 m, -0.0775297 m)");
        Refuses(
            () => stated.WithLength("ground", 3.5).Range,
            "No pose has 'crank' at 60°, 'coupler' at 20° and 'rocker' at 100°"
        );
    }

    [Fact]
    public void Two_angles_move_the_pivot_as_little_as_they_can_and_warn()
    {
        var stated = FourBar.WithAngle("crank", 60.Degrees()).WithAngle("rocker", 100.Degrees());
        // The pivot can lie anywhere on a circle of the coupler's length about this centre.
        var centre = Vec2.Polar(1, 60.Degrees()) - Vec2.Polar(2, 100.Degrees());
        Near(centre + 3 * ((3.5, 0) - centre).Unit(), stated.Instant.Position("D"), 1e-7);
        Says(stated.Warnings.Single(), "'D' could still move", "depend on the sketch");

        var kept = stated.WithLength("ground", 3.5);
        Assert.Equal(3.5, kept.Instant.Position("D").Length, 1e-10);
        Assert.Empty(kept.Warnings);
    }

    [Theory]
    [InlineData("ladder", "-9.81", "9.81", "Gravity points upwards")]
    [InlineData("ladder", "\"speed\": 0.6", "\"speed\": 600", "slides at 600 m/s")]
    [InlineData("slider-input", "\"length\": 280", "\"mass\": 1", "takes AB = 278.927 mm from it")]
    [InlineData("slider-input", "\"angle\": 50", "\"angle\": 230", "from 'O' to 'A'")]
    [InlineData("pose-by-angles", ", \"angle\": 72", "", "depend on the sketch, in which the guide of 'block'")]
    [InlineData("ladder", "\"travel\": 1.5", "\"angle\": 0", "the pose could still move")]
    [InlineData("speeding-up", " speeding up\"", "\"", "solved as slowing down")]
    public void What_is_probably_not_meant_gets_a_warning(string name, string old, string now, string words) =>
        Says(string.Join('\n', Edited(name, old, now).Warnings), words);

    [Theory]
    [InlineData("500 rad/s2 slowing down", 500)]
    [InlineData("500 rad/s2 clockwise", -500)]
    [InlineData("500 rad/s², counter-clockwise", 500)]
    [InlineData("2pi rad/s2 speeding up", -Math.Tau)]
    [InlineData("sqrt(2)/2 rev/s2 cw", -Math.PI * 1.4142135623730951)]
    public void An_acceleration_may_say_its_sense(string text, double expected)
    {
        var mechanism = Edited("speeding-up", "500 rad/s2 speeding up", text);
        Assert.Equal(expected, mechanism.Input.Acceleration, 1e-12);
        Assert.Empty(mechanism.Warnings);
    }

    [Theory]
    [InlineData("ladder", "\"format\": 3", "\"format\": 2", "belongs to format 3")]
    [InlineData("ladder", "\"travel\": 1.5", "\"travel\": 3", "No pose has 'foot' at a travel of 3 m")]
    [InlineData("ladder", "\"mass\": 12", "\"travel\": 1", "does not slide")]
    [InlineData("ladder", "\"mass\": 12", "\"mass\": 12, \"weight\": 1", "both 'mass' and 'weight'")]
    [InlineData("ladder", "\"mass\": 12, \"inertia\": 6.25", "\"gyration\": 1", "no mass")]
    [InlineData("ladder", "\"speed\": 0.6", "\"rpm\": 6", "has no rpm")]
    [InlineData("ladder", "\"speed\": 0.6", "\"speed\": \"2 rad/s\"", "not a speed along a guide")]
    [InlineData(
        "ladder",
        "0.6, \"acceleration\": 0.2",
        "0, \"acceleration\": \"2 speeding up\"",
        "drive that is moving"
    )]
    [InlineData("boom", "\"cylinder\"", "\"link\": \"boom\", \"cylinder\"", "both 'link' and 'cylinder'")]
    [InlineData("boom", "\"angle\": 30", "\"angle\": \"π/6\"", "π/6 rad")]
    [InlineData("boom", "\"loads\"", "\"cylinders\": [], \"loads\"", "Make it the drive")]
    [InlineData("boom", "\"angle\": 30", "\"rolls\": \"ground\"", "rolling contact are not modelled")]
    [InlineData("pressure-and-weight", "\"bore\": 120, ", "", "bore")]
    [InlineData("pressure-and-weight", "\"30 N\"", "\"3 kg\"", "is not a force")]
    [InlineData("speeding-up", "12π rad/s", "12π furlongs", "not a number with a known unit")]
    [InlineData("speeding-up", "\"500 rad", "\"-500 rad", "both a minus and a sense")]
    public void A_fault_names_its_line_and_its_cause(string name, string old, string now, string words) =>
        Refuses(() => Edited(name, old, now), "line ", words);

    [Fact]
    public async Task Solve_leads_with_the_instant_and_answers_what_is_asked()
    {
        var (_, output, _) = await Crank.Run("solve", PathOf("ladder"));
        var words = string.Join(' ', output.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));
        Assert.StartsWith("A ladder At the stated instant, travel 1.5 m", words, StringComparison.Ordinal);
        Says(
            words,
            "P02 ground, bar 1.5 2",
            "bar P02 A 0.6 2 0.3 counter-clockwise",
            "A bar foot 0.3",
            "Driving force -42.0513 N",
            "0.6 m/s and 0.2 m/s² (speeding up)"
        );
        Assert.DoesNotContain("crank angle", output, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(-30, false)]
    [InlineData(-75, false)]
    [InlineData(-10, false)]
    [InlineData(30, true)]
    [InlineData(15, true)]
    [InlineData(150, true)]
    public void An_angle_that_fits_the_sketch_in_another_quadrant_gets_a_warning(int degrees, bool isWarned)
    {
        // The bar is sketched at −37°.
        var collars = new Mechanism("Collars")
            .Point("O", 0, 0)
            .Point("A", 0, 0.3)
            .Point("B", 0.4, 0)
            .Ground("O")
            .Link("bar", ["A", "B"], length: 0.5)
            .Link("upper", ["A"], slides: new Guide("ground", 90.Degrees(), through: "O"))
            .Link("lower", ["B"], slides: new Guide("ground", 0.Degrees(), through: "O"))
            .WithAngle("bar", degrees.Degrees())
            .DriveAt("upper", -2);
        Assert.Equal(
            isWarned,
            collars.Warnings.Any(warning => warning.Contains("sketched at -37°", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("\"unit\": \"in\",", 0)]
    public void Bare_lengths_beside_inches_need_a_unit(string unit, int warnings)
    {
        var text = $$$"""
            { {{{unit}}} "points": {"O": [0, 0], "A": [3, 4]},
              "links": {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": "2 lb", "gyration": "1 in"}},
              "drive": {"link": "crank", "rpm": 60} }
            """;
        var said = MechanismFile.Parse(text).Warnings;
        Assert.Equal(
            warnings,
            said.Count(warning => warning.Contains("such as 4 is in metres", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_missing_unit_of_length_does_not_hide_a_bare_inertia()
    {
        const string Text = """
            { "points": {"O": [0, 0], "A": [3, 4]},
              "links": {"ground": {"points": ["O"]}, "crank": {"points": ["O", "A"], "mass": "2 lb", "inertia": 7}},
              "drive": {"link": "crank", "rpm": 60} }
            """;
        Says(string.Join(' ', MechanismFile.Parse(Text).Warnings), "such as 4 is in metres", "a bare number is SI: 7");
    }

    [Fact]
    public void The_summary_says_what_it_assumed_of_a_mass() =>
        Says(
            Example("boom").WithMass("boom", 40).Summary().ToString(),
            "40 kg at the mean of its points, since no centre is given; no moment of inertia"
        );

    [Fact]
    public void A_report_starts_from_the_weight_that_is_given()
    {
        var boom = Example("boom").WithWeight("boom", 981).Gravity(0, -9.81);
        var solution = new ModelSolution(boom.Instant);
        var printed = new Display.Examiner(
            solution.Positions(),
            solution.Velocities(),
            solution.Accelerations(),
            solution.Forces()
        ).Printed;
        Assert.Equal((981, 100), (printed["G_{3}"].Value, printed["m_{3}"].Value));
        Says(solution.Forces().ToHtml(), @"\frac{G_{3}}{g}");
    }

    [Fact]
    public void The_parts_of_a_cylinder_have_their_angular_velocity_too()
    {
        // The cylinder turns at the component of B's velocity across it, over its length.
        var pose = Example("boom").Instant;
        var cylinder = pose.Position("B") - pose.Position("C");
        var omega = cylinder.Cross(pose.Velocity("B")) / cylinder.Dot(cylinder);
        var rows = pose.TurningTable()
            .ToString()
            .Split('\n')
            .Where(row => row.Contains(" CB ", StringComparison.Ordinal));
        Assert.Equal(2, rows.Count(row => row.Contains(Plain.Number(omega, 4), StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_zero_is_printed_as_zero()
    {
        var tilted = Edited(
            "pressure-and-weight",
            "\"on\": \"ground\", \"angle\": ",
            "\"on\": \"ground\", \"angle\": 1"
        );
        using var folder = new TempFolder();
        var path = folder["tilted.json"];
        tilted.Save(path);
        var (code, output, _) = await Crank.Run("solve", path, "--angles", "0,10,90,100,180,190");
        Assert.Equal(0, code);
        Assert.DoesNotMatch(@"\de-1\d", output);
    }

    [Theory]
    [InlineData("speeding-up", "--angles", "0:2πrad:π/6 rad", 13, "360")]
    [InlineData("speeding-up", "--angles", "10°,1rad", 2, "57.2957795130823")]
    [InlineData("slider-input", "--travel", "200:300:50", 3, "0.3")]
    [InlineData("slider-input", "--travel", "0.25m", 1, "0.25")]
    public async Task Other_positions_are_chosen_by_a_list(
        string name,
        string option,
        string list,
        int rows,
        string last
    )
    {
        var lines = (await Crank.Run("solve", PathOf(name), option, list, "--csv")).Output.Trim().Split('\n');
        Assert.Equal((rows + 1, last), (lines.Length, lines[^1].Split(',')[0]));
    }

    [Theory]
    [InlineData("speeding-up", "--angles", "0.5,1rad", "Write it on each")]
    [InlineData("speeding-up", "--angles", "π/3", "radians with their unit")]
    [InlineData("speeding-up", "--travel", "1", "Use --angles")]
    [InlineData("slider-input", "--angles", "30", "Use --travel")]
    [InlineData("slider-input", "--travel", "30°", "not a length")]
    [InlineData("slider-input", "--travel", "400", "190 mm to 370 mm")]
    public async Task A_wrong_list_is_refused(string name, string option, string list, string words)
    {
        var (code, output, error) = await Crank.Run("solve", PathOf(name), option, list);
        Assert.Equal((1, ""), (code, output));
        Says(error, words);
    }
}
