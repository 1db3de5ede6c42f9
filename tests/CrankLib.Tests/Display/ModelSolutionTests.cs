using System.Globalization;
using System.Xml.Linq;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Display;

public class ModelSolutionTests
{
    private static readonly string[] Examples =
    [
        "shaper",
        "press",
        "triad",
        "pump",
        "v-twin",
        "jansen",
        "ellipsograph",
        "four-bar",
    ];

    [Fact]
    public void A_plan_drawn_apart_numbers_each_position_in_the_drawing_of_its_path()
    {
        var drawings = Example("press").PlanApart(8).Sketches;

        var ram = Assert.Single(drawings, drawing => drawing.Title == "The positions of E");
        Assert.Equal(
            Enumerable.Range(0, 8).Select(position => new LabelText("", Words: $"{position}")).ToHashSet(),
            ram.Writer.Labels.Select(label => label.Text).ToHashSet()
        );
    }

    [Fact]
    public void A_load_that_does_not_act_is_named_with_an_angle_at_which_it_does()
    {
        var press = Example("press");

        var remark = Assert.Single(IdleLoads.Remarks(press.At(45.Degrees())));

        Assert.Equal("The load on 'ram' does not act in this position. It acts at 270°.", remark);
        Assert.True(press.At(270.Degrees()).Velocity("E").Y < 0);
        Assert.Empty(IdleLoads.Remarks(press.At(270.Degrees())));
    }

    [Fact]
    public void A_calculator_follows_every_line_for_every_kind_of_group_to_the_solvers_numbers()
    {
        var mechanisms = Enumerable.Range(0, 48).Select(Samples.Random).ToList();
        List<double> differences = [];
        foreach (var (seed, plain) in mechanisms.Index())
        {
            var rubbing = plain.Friction(Friction.InPins(0.05, 0.02)).Friction(Friction.InGuides(0.02, 2));
            var pose = (seed % 3 == 0 ? rubbing : plain).Poses().First(pose => pose.ForcesOrWhyNot() is not null);
            differences.AddRange(Followed(pose).Differences);
        }
        var kinds = mechanisms
            .SelectMany(mechanism => mechanism.Structure.Groups)
            .Select(group => group.Pairs)
            .ToHashSet();
        Assert.Superset(new HashSet<string> { "RRR", "RRP", "RPR", "PRP", "RPP", "6R", "4R2P" }, kinds);
        // Only where large terms cancel does rounding reach the third digit.
        Assert.InRange(differences.Count(difference => difference > 1e-3), 0, differences.Count / 50);
    }

    [Fact]
    public void So_it_does_for_slots_springs_pounds_redundant_links_and_a_drive_at_rest()
    {
        string[] cases =
        [
            "as-given/inch-pound",
            "as-given/pin-in-slot",
            "as-given/spring-toggle",
            "as-given/whitworth",
            "scotch-yoke",
            "tangent",
            "faults/triad-as-bars",
        ];
        foreach (
            var mechanism in Examples.Select(Example).Concat(cases.Select(Case)).Append(Example("shaper").ShownIn("ft"))
        )
        {
            Assert.All([mechanism.DrawnAngle, mechanism.Poses().First().CrankAngle], angle =>
                Followed(mechanism.At(angle))
            );
        }
    }

    [Fact]
    public void So_it_does_for_sliding_drives_and_cylinders()
    {
        string[] cases = ["boom", "ladder", "pose-by-angles", "pressure-and-weight", "scissor-table", "slider-input"];
        Assert.All(cases, name => Followed(Case($"instants/{name}").Instant));
        foreach (
            var (i, (_, pose)) in Enumerable
                .Range(0, 40)
                .SelectMany(SlidingDriveTests.Twins)
                .DistinctBy(twin => KindOfDrive(twin.BySlider))
                .Index()
        )
        {
            var rubbing = pose.Mechanism.Friction(Friction.InGuides(0.02, 2)).AtTravel(pose.Travel);
            Followed(i % 3 == 0 && rubbing.ForcesOrWhyNot() is not null ? rubbing : pose);
        }
    }

    [Fact]
    public void Each_constructed_centre_lies_on_both_of_its_lines()
    {
        var lines = 0;
        foreach (var pose in Enumerable.Range(0, 30).Select(seed => Samples.Random(seed).Poses().First()))
        {
            var (links, construction) = (pose.Mechanism.Structure.Links, new KennedyConstruction(pose));
            Vec2? Place(int i, int j) => InstantCentre.OrNone(pose, links[i], links[j])?.Position;
            foreach (var (i, j) in Enumerable.Range(0, 100).Select(n => (n / 10, n % 10)).Where(_ => links.Count <= 10))
            {
                foreach (var line in construction.Source(i, j).Split(" and ").Where(line => line[0] == 'P'))
                {
                    if (
                        Place(i, j) is { } centre
                        && Place(line[1] - '0', line[2] - '0') is { } from
                        && Place(line[4] - '0', line[5] - '0') is { } to
                    )
                    {
                        Assert.Equal(0, (to - from).Unit().Cross(centre - from), 1e-7 * (1 + (centre - from).Length));
                        lines++;
                    }
                }
            }
        }
        Assert.True(lines > 100, $"Only {lines} lines were tried.");
        var fourBar = new KennedyConstruction(Example("four-bar").At(45.Degrees()));
        Assert.Equal(["their joint", "P01P12 and P03P23"], [fourBar.Source(0, 1), fourBar.Source(0, 2)]);
    }

    [Fact]
    public void The_examiner_finds_a_spoilt_number()
    {
        var solution = new ModelSolution(Example("shaper").At(45.Degrees()));
        var spoilt = new Edited(solution.Velocities().ToHtml().Replace("0.90478", "0.90578", StringComparison.Ordinal));
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => new Examiner(solution.Positions(), spoilt));
    }

    [Fact]
    public void The_shapers_equations_are_in_its_own_letters()
    {
        var solution = new ModelSolution(Example("shaper").At(45.Degrees()));
        Says(
            solution.Accelerations().ToHtml(),
            @"\vec{a}_{A} &amp;= \vec{a}_{A_{3}} + \vec{a}_{A}^{k} + \vec{a}_{A}^{r}",
            "Coriolis",
            "clockwise"
        );
        Says(
            solution.Positions().ToHtml(),
            "Position 0 is the crank angle 336.42°",
            "Position 7a, at 203.58°, is an extreme"
        );
        Says(
            new ModelSolution(Case("as-given/spring-toggle").Drive("AB", 60).At(Angle.Zero)).Flywheel().ToHtml(),
            "no net work"
        );
    }

    [Fact]
    public void Polygons_close() =>
        Assert.All(Enumerable.Range(0, 60).Select(seed => Samples.Random(seed).Poses().First()), pose =>
            Assert.All([Rate.Velocity, Rate.Acceleration], rate =>
            {
                var polygon = new Polygon(pose, rate);
                var size = polygon.Relative.Concat(polygon.Absolute).Max(segment => segment.Vector.Length);
                Assert.All(polygon.Relative, segment =>
                    Near(segment.To.At, segment.From.At + segment.Vector, 1e-8 * size, $"{pose}")
                );
                Assert.NotEmpty(polygon.Relative);
            })
        );

    [Fact]
    public void A_saved_polygon_measures_what_its_scale_factor_says()
    {
        var pose = Mechanism.SliderCrank(0.1, 0.4, rpm: 300).At(90.Degrees());
        var svg = XDocument.Parse(pose.VelocityPolygon().ToSvg()).Root!;
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        var factor = Number(
            svg.Descendants()
                .Last(element => element.Value.StartsWith("μ = ", StringComparison.Ordinal))
                .Value.Split(' ')[2]
        );
        var millimetre =
            Number(svg.Attribute("viewBox")!.Value.Split(' ')[2])
            / Number(svg.Attribute("width")!.Value.Replace("mm", "", StringComparison.Ordinal));
        var dots = svg.Descendants()
            .Where(element => element.Name.LocalName == "circle")
            .Select(dot => Number(dot.Attribute("transform")!.Value.Split('(', ' ')[1]))
            .ToList();

        Assert.Equal(0.1 * 300.Rpm(), (dots.Max() - dots.Min()) / millimetre * factor, 0.002);
    }

    private static (string, bool, bool) KindOfDrive(Pose pose)
    {
        var group = pose.Mechanism.Solver.Groups.First(group => group.Pairs.Contains(pose.Coordinate.Pair));
        return (
            group.Bodies.Length > 3 ? "large" : group.Kind,
            pose.Coordinate.IsCylinder,
            group.Bodies[0] == pose.Coordinate.Pair.A
        );
    }

    // The lines' results, by their printed symbols, against the solver.
    private static Examiner Followed(Pose pose)
    {
        var (solution, mechanism, kinds) = (
            new ModelSolution(pose),
            pose.Mechanism,
            new Kinds(pose, pose.Mechanism.Shown)
        );
        var examiner = new Examiner(
            solution.Positions(),
            solution.Velocities(),
            solution.Accelerations(),
            solution.Forces(),
            solution.Lever(),
            solution.Dynamics(),
            solution.Flywheel()
        );
        void Compare(string symbol, double solved, Kind kind, bool mayBeMissing = false)
        {
            var isPrinted = examiner.Printed.TryGetValue(symbol, out var printed);
            var isRight = isPrinted
                ? printed.Meets(new(solved / kind.Size, 1e-9 * kind.Usual / kind.Size))
                : mayBeMissing;
            Assert.True(
                isRight,
                $"{pose}: {symbol} is printed as {(isPrinted ? printed : "nothing")}, and is {solved / kind.Size}."
            );
        }
        foreach (var point in mechanism.MovingPoints())
        {
            Compare($"x_{{{point}}}", pose.Position(point).X, kinds.Length);
            Compare($"y_{{{point}}}", pose.Position(point).Y, kinds.Length);
            if (pose.InputSpeed != 0)
            {
                Compare($"v_{{{point}}}", pose.Velocity(point).Length, kinds.Speed);
                Compare($"a_{{{point}}}", pose.Acceleration(point).Length, kinds.Acceleration);
            }
        }
        foreach (var (number, link) in mechanism.Structure.Links.Index().Where(_ => pose.InputSpeed != 0))
        {
            // A link that turns with its guide has no line of its own.
            Compare($@"\omega_{{{number}}}", pose.AngularVelocity(link), kinds.AngularVelocity, mayBeMissing: true);
            Compare(
                $@"\varepsilon_{{{number}}}",
                pose.AngularAcceleration(link),
                kinds.AngularAcceleration,
                mayBeMissing: true
            );
        }
        if (!mechanism.IsLoaded())
        {
            return examiner;
        }
        var (forces, chain) = (pose.Forces(), new KinematicChain(mechanism));
        var (drive, structure) = (pose.Coordinate.Pair, mechanism.Structure);
        var (effort, effortKind) = (Math.Abs(forces.Effort), drive.IsPin ? kinds.Moment : kinds.Force);
        string[] driving = drive.IsPin
            ? ["M_{1}"]
            : [$"F_{{{structure.Index(drive.A, drive.B)}}}", $"F_{{{structure.Index(drive.B, drive.A)}}}"];
        Compare(drive.IsPin ? "M_{b}" : "F_{b}", effort, effortKind);
        foreach (var (pair, force, _, _) in mechanism.Solver.Redundant.Length == 0 ? forces.Reactions : [])
        {
            var (size, index) = (
                pair.IsPin ? force.Length : Math.Abs(forces.InGuide(pair.A.Name).Normal),
                mechanism.Structure.Index(pair.A, pair.B)
            );
            Compare(
                $"R_{{{(examiner.Printed.ContainsKey($"R_{{{index}}}") ? index : mechanism.Structure.Index(pair.B, pair.A))}}}",
                size,
                kinds.Force
            );
            Compare(driving.FirstOrDefault(examiner.Printed.ContainsKey, driving[0]), effort, effortKind);
        }
        if (examiner.Printed.ContainsKey("J_{F}"))
        {
            var machine = new Machine(mechanism);
            Compare("J^{*}", machine.Inertia(pose.CrankAngle), kinds.Inertia);
            if (mechanism.Frictions.Count == 0 || pose.CrankAcceleration == 0)
            {
                Compare("M^{*}", machine.Moment(pose.CrankAngle), kinds.Moment);
            }
            if (machine.Flywheel(0.05).Exact is > 0 and var exact)
            {
                Compare("J_{F}", exact, kinds.Inertia with { Usual = 100 * exact });
            }
        }
        Assert.NotEqual(0, examiner.Equations);
        return examiner;
    }

    private sealed class Edited(string html) : IHtml
    {
        public string ToHtml() => html;
    }
}
