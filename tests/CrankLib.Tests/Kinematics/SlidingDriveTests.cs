using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

/// <summary>A slider or a cylinder as the drive.</summary>
public class SlidingDriveTests
{
    private static Mechanism Ladder => Case("instants/ladder");

    private static Mechanism Boom => Case("instants/boom");

    /// <summary>
    /// A random mechanism a little past its drawn pose, and the same one driven there by each of its sliders and by a
    /// cylinder, with the motion that the crank gave them.
    /// </summary>
    internal static IEnumerable<(Pose ByCrank, Pose BySlider)> Twins(int seed)
    {
        var mechanism = Samples.Random(seed);
        Pose[] way;
        try
        {
            way = [.. Enumerable.Range(0, 5).Select(i => mechanism.At(mechanism.DrawnAngle + i.Degrees()))];
            _ = way[^1].Forces();
        }
        catch (CrankLibException)
        {
            yield break;
        }
        var (pose, omega) = (way[^1], Math.Abs(way[^1].CrankSpeed));
        // Past a dead centre of the slider, the same travel belongs to another pose.
        bool KeepsMoving(Func<Pose, double> speed) => way.All(at => speed(at) * Math.Sign(speed(pose)) > 0.02 * omega);
        foreach (var link in mechanism.Links.Where(link => link.Slides is not null).Select(link => link.Name))
        {
            if (mechanism.Slides(link) && KeepsMoving(at => at.Sliding(link).Speed))
            {
                var slide = pose.Sliding(link);
                yield return (pose, mechanism.DriveAt(link, slide.Speed, slide.Acceleration).AtTravel(slide.Distance));
            }
        }
        var random = new Random(seed);
        var (from, to) = (
            mechanism.Points[random.Next(mechanism.Points.Count)].Name,
            mechanism.Points[random.Next(mechanism.Points.Count)].Name
        );
        Vec2 Span(Pose at) => at.Position(to) - at.Position(from);
        double Speed(Pose at) => Span(at).Dot(at.Velocity(to) - at.Velocity(from)) / Span(at).Length;
        if (from != to && KeepsMoving(Speed))
        {
            // Twice differentiated, l² = r·r gives l l″ = r·a + v·v − l′².
            var (v, a) = (pose.Velocity(to) - pose.Velocity(from), pose.Acceleration(to) - pose.Acceleration(from));
            var acceleration = (Span(pose).Dot(a) + v.Dot(v) - Speed(pose) * Speed(pose)) / Span(pose).Length;
            yield return (
                pose,
                mechanism.DriveCylinder(from, to, Speed(pose), acceleration).AtTravel(Span(pose).Length)
            );
        }
    }

    [Fact]
    public void A_slider_that_moves_as_the_crank_moved_it_gives_the_same_motion_and_the_same_power()
    {
        HashSet<string> kinds = [];
        foreach (var (byCrank, bySlider) in Enumerable.Range(0, 150).SelectMany(Twins))
        {
            var (mechanism, what) = (bySlider.Mechanism, $"{bySlider}, driven by {bySlider.Mechanism.Input.Link}");
            var points = mechanism.Points.Select(point => point.Name).ToList();
            var (fastest, hardest) = (
                points.Max(p => byCrank.Velocity(p).Length),
                points.Max(p => byCrank.Acceleration(p).Length)
            );
            var sweep = mechanism.SweepTravels([bySlider.Travel]);
            foreach (var point in points)
            {
                Near(byCrank.Position(point), bySlider.Position(point), 1e-9, what);
                Near(byCrank.Velocity(point), bySlider.Velocity(point), 1e-8 * fastest, what);
                Near(byCrank.Acceleration(point), bySlider.Acceleration(point), 1e-7 * hardest, what);
                Near(byCrank.Acceleration(point), sweep.Accelerations(point)[0], 1e-7 * hardest, what);
            }
            Assert.All(mechanism.Links, link =>
                Assert.Equal(
                    byCrank.AngularAcceleration(link.Name),
                    bySlider.AngularAcceleration(link.Name),
                    1e-6 * hardest
                )
            );
            var power = byCrank.Forces().Torque * byCrank.CrankSpeed;
            Assert.Equal(power, bySlider.Forces().Force * mechanism.Input.Speed, 1e-7 * (Math.Abs(power) + hardest));
            var group = mechanism.Solver.Groups.First(group => group.Pairs.Contains(mechanism.Coordinate.Pair));
            kinds.Add(group.GetType().Name);
        }
        Assert.Equal([nameof(DrivenSlider), nameof(NewtonGroup), nameof(RrpDyad), nameof(RrrDyad)], kinds.Order());
    }

    [Fact]
    public void With_friction_the_reactions_and_virtual_power_give_the_same_force()
    {
        var solved = 0;
        foreach (var (_, smooth) in Enumerable.Range(0, 60).SelectMany(Twins))
        {
            var rough = smooth.Mechanism.Friction(Friction.InGuides(0.02)).Friction(Friction.InPins(0.05, 0.01));
            if (rough.AtTravel(smooth.Travel).ForcesOrWhyNot() is { } forces)
            {
                Assert.True(forces.FrictionMoment > 0);
                Assert.Equal(0, forces.Residual, 1e-7 * forces.Applied.Max(load => Math.Abs(load.ReducedMoment)));
                solved++;
            }
        }
        Assert.True(solved > 30, $"Only {solved} were solved.");
    }

    [Fact]
    public void Friction_at_the_foot_of_a_ladder_is_its_weight_times_the_coefficient()
    {
        // At rest the smooth wall takes no weight, so the floor carries all 12 kg.
        var smooth = Ladder.DriveAt("foot", 0);
        var rough = smooth.Friction(Friction.InGuides(0.3, at: "foot"));
        Assert.Equal(-12 * 9.81 / 2 * 1.5 / 2, smooth.Instant.BalancingForce(), 1e-9);
        Assert.Equal(0.3 * 12 * 9.81, rough.Instant.Forces().Force - smooth.Instant.Forces().Force, 1e-9);
    }

    [Fact]
    public void The_range_ends_where_the_links_fall_in_line()
    {
        var apart = new Vec2(0.2, -0.5).Length;
        Near((-2.5, 2.5), Ladder.Range.Travel, 1e-9);
        Near((1 - apart, 1 + apart), Boom.Range.Travel, 1e-9);
        Assert.Equal(Ladder.Travels(8), Ladder.Sweep(8).Travels);
        Assert.True(Ladder.AtTravel(2.5).IsAtLimit);
        Refuses(() => Ladder.AtTravel(2.5).Velocity("B"), "At travel 2.5 m", "end of its range");
        Refuses(() => Ladder.AtTravel(2.6), "Travel 2.6 m is out of reach", "-2.5 m to 2.5 m");
        Refuses(() => Ladder.AtTravel(double.NaN), "travel must be a finite number");
    }

    [Fact]
    public void A_cylinder_does_not_pass_through_zero_length()
    {
        var isosceles = Boom.WithPoint("C", 0, -1);
        Assert.InRange(isosceles.Range.Travel.From, 1e-4, 1e-2);
        Assert.Equal(2, isosceles.Range.Travel.To, 1e-9);
    }

    [Fact]
    public void A_slider_that_nothing_stops_is_shown_nearby_and_solved_further()
    {
        var tangent = new Mechanism()
            .Point("O", 0, 0)
            .Point("A", 0.5, 1)
            .Point("T", 1, 2)
            .Ground("O")
            .Link("lever", ["O", "T"])
            .Link("block", ["A"], slides: new Guide("lever", along: ("O", "T")))
            .Link("ram", ["A"], slides: new Guide("ground", 0.Degrees(), "O", offset: 1))
            .DriveAt("ram", 2);
        Says(tangent.Range.ToString(), "further where nothing stops it");
        Assert.True(tangent.Range.Travel.To < 10);
        Assert.Equal(-2 / (1 + 20.0 * 20), tangent.AtTravel(20).AngularVelocity("lever"), 1e-12);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e4)]
    public void The_results_do_not_depend_on_the_scale(double scale)
    {
        var ladder = Ladder
            .WithPoint("A", 1.4 * scale, 0)
            .WithPoint("B", 0, 2 * scale)
            .WithLength("bar", 2.5 * scale)
            .WithTravel("foot", 1.5 * scale)
            .DriveAt("foot", 0.6 * scale, 0.2 * scale);
        Assert.Equal(1.5 * scale, ladder.Instant.Travel);
        Assert.Equal(0.1675, ladder.Instant.AngularAcceleration("bar"), 1e-11);
        Assert.Equal(2.5, ladder.Range.Travel.To / scale, 1e-9);
    }

    [Fact]
    public void A_loads_range_and_table_are_in_travel()
    {
        var push = Load.OfForce("foot", "A", (-10, 0));
        var bare = Ladder.WithMass("bar", 0);
        var ranged = bare.Load(push.BetweenTravels(2, 1));
        var tabled = bare.Load(push.FollowingTravel([(-1, 0), (1, 4)]));
        double[] travels = [-1.5, 0.5, 1, 2, 2.1];
        Assert.Equal([0, 0, 10, 10, 0], travels.Select(at => Math.Round(ranged.AtTravel(at).Forces().Force, 9)));
        Assert.Equal([0, 30, 40, 0, 0], travels.Select(at => Math.Round(tabled.AtTravel(at).Forces().Force, 9)));
        Assert.All([ranged, tabled], one => Assert.Equal(one, MechanismFile.Parse(one.ToJson())));
        Refuses(() => bare.Load(push.Between(0.Degrees(), 1.Degrees())).Range, "BetweenTravels");
        Refuses(() => ranged.DriveAt("foot", 1).Load(push.Every(720.Degrees())).Range, "the drive slides");
        Refuses(() => Case("press").Load(Load.OfTorque("crank", 1).BetweenTravels(0, 1)).Range, "is a crank");
    }

    [Fact]
    public void A_cylinder_on_a_shared_pin_is_fixed_to_one_link_as_a_spring_is()
    {
        var table = Case("instants/scissor-table").DriveCylinder("O", "U", 0);
        var forces = table.Instant.Forces();
        Assert.Equal(800, forces.Force, 1e-9);
        Near(-forces.AtPin("U", "table"), forces.AtPin("U", "leg2"), 1e-9);
    }

    [Fact]
    public void What_takes_or_gives_a_crank_angle_says_what_to_call()
    {
        var (angle, pose) = (30.Degrees(), Ladder.Instant);
        (Func<object?> Call, string Instead)[] calls =
        [
            (() => Ladder.At(angle), "AtTravel"),
            (() => Ladder.Diagram(angle), "AtTravel"),
            (() => Ladder.Angles(), "Travels"),
            (() => Ladder.Sweep([angle]), "SweepTravels"),
            (() => Ladder.Sweep().Angles, "Travels"),
            (() => Ladder.DrawnAngle, "Instant.Travel"),
            (() => Ladder.Range.From, "Range.Travel"),
            (() => Ladder.Range.Contains(angle), "Range.Travel"),
            (() => Ladder.Stroke("top").Low, "ToString"),
            (() => Ladder.Centrodes("bar", [angle]), "Centrodes(link)"),
            (() => Ladder.LeastTransmissionAngle("bar"), "TransmissionAngle"),
            (() => Ladder.SaveCsv("unused.csv", [angle]), "travels"),
            (() => Ladder.Animate().StillAt(angle), "WithTravel"),
            (() => pose.CrankAngle, "Travel"),
            (() => pose.CrankSpeed, "Sliding"),
            (() => pose.Forces().Torque, "Force"),
            (() => pose.BalancingTorque(), "BalancingForce"),
            (() => new Machine(Ladder), "flywheel"),
            (() => Ladder.Drive("foot", rpm: 60).Range, "DriveAt"),
            (() => Case("press").AtTravel(1), "At"),
            (() => Case("press").Instant.Travel, "CrankAngle"),
            (() => Case("press").Instant.Forces().Force, "Torque"),
        ];
        Assert.All(calls, one => Refuses(one.Call, one.Instead));
    }

    [Fact]
    public void A_cylinder_that_cannot_move_the_mechanism_is_refused()
    {
        Refuses(() => Boom.DriveCylinder("B", "T", 1).Range, "Both ends of the cylinder", "'boom'");
        Refuses(() => Boom.DriveCylinder("C", "X", 1).Range, "unknown point 'X'");
    }
}
