using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class DimensionedTests
{
    [Fact]
    public void A_dimensioned_mechanism_moves_the_same_however_its_sketch_is_blurred()
    {
        var compared = 0;
        foreach (var seed in Enumerable.Range(0, 150))
        {
            var exact = Samples.Random(seed);
            // Near a singular pose a blurred sketch may well show the other assembly, or none.
            if (!Dimensioned.IsClear(exact))
            {
                continue;
            }
            var sketched = MechanismFile.Parse(Dimensioned.From(exact, seed, blur: 0.03).ToJson());
            foreach (var pose in exact.Poses())
            {
                var same = sketched.At(pose.CrankAngle);
                foreach (var (point, _) in exact.Points)
                {
                    Near(
                        pose.Position(point),
                        same.Position(point),
                        1e-8 * (1 + pose.Position(point).Length),
                        $"{pose}"
                    );
                    Near(
                        pose.Acceleration(point),
                        same.Acceleration(point),
                        1e-7 * (1 + pose.Acceleration(point).Length),
                        $"{pose}"
                    );
                }
                Assert.Equal(pose.Forces().Torque, same.Forces().Torque, 1e-7 * (1 + Math.Abs(same.Forces().Torque)));
            }
            compared++;
        }
        Assert.InRange(compared, 50, 150);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void The_sketch_says_which_way_round_a_plate_lies(double side)
    {
        var traced = Mechanism
            .SliderCrank(1, 5)
            .Tracer("P", "rod", along: 1, across: side)
            .WithLengths("rod", ("A", "B", 5), ("A", "P", 3), ("B", "P", 4));
        var pose = traced.At(50.Degrees());
        Near((1.8, Math.Sign(side) * 2.4), pose.InFrameOf("rod", pose.Position("P")), 1e-13);
    }

    [Fact]
    public void A_triangle_sketched_flat_is_refused_and_a_chain_of_lengths_lies_in_line()
    {
        var flat = Mechanism.SliderCrank(1, 5).Tracer("P", "rod", along: 1).Tracer("Q", "rod", along: 3, across: 0.2);
        Refuses(
            () => flat.WithLengths("rod", ("A", "B", 5), ("A", "P", 3), ("B", "P", 4)).Range,
            "Move 'P' to the side"
        );
        var pose = flat.WithLengths("rod", ("A", "P", 1.1), ("P", "Q", 2.2), ("Q", "B", 1.7), ("A", "B", 5))
            .At(50.Degrees());
        Near((3.3, 0), pose.InFrameOf("rod", pose.Position("Q")), 1e-13);
    }

    [Fact]
    public void A_pin_in_a_slot_is_a_block_with_no_mass()
    {
        var slotted = Case("as-given/pin-in-slot")
            .Friction(Friction.InGuides(0.2))
            .Friction(Friction.InPins(0.1, 0.01));
        var pose = slotted.At(Angle.Zero);
        // A is at (0.4, 0.3), moves down at 1.2 m/s, and holds 20 N·m at 0.5 m from the lever's pivot.
        Assert.Equal(-1.2 * 0.6, pose.Sliding("A").Speed, 1e-12);
        var force = slotted
            .WithoutFriction()
            .Friction(Friction.InGuides(0.2, at: "A"))
            .At(Angle.Zero)
            .Forces()
            .AtPin("A", on: "lever");
        Near(40 * new Vec2(0.6, -0.8) - 8 * new Vec2(0.8, 0.6), force, 1e-9);
        Assert.Equal(0, pose.Forces().Residual, 1e-9);
        Assert.Equal(3, slotted.Links.Count);
    }

    [Fact]
    public void Changing_one_dimension_keeps_the_others_and_keeps_points_in_line()
    {
        var (engine, part) = (Case("as-given/rod-midpoint"), Dimension.Length("rod", "B", "D"));
        var pose = part.Set(engine, 0.2).At(10.Degrees());
        Near((0.2, 0), pose.InFrameOf("rod", pose.Position("D")), 1e-13);
        Near((0.6, 0), pose.InFrameOf("rod", pose.Position("A")), 1e-13);

        var twin = Example("v-twin");
        var corner = Dimension.Angle("master rod", "C", "A", "B");
        var moved = Dimension.Length("master rod", "B", "C").Set(twin, 0.3);
        Assert.Equal(Math.Acos((0.32 * 0.32 + 0.075 * 0.075 - 0.09) / (2 * 0.32 * 0.075)), corner.In(moved), 1e-12);
    }

    [Fact]
    public void A_fit_finds_an_angle_again_and_tolerances_match_derivatives()
    {
        var (twin, corner) = (Example("v-twin"), Dimension.Angle("master rod", "C", "A", "B"));
        var targets = twin.Angles(6).Select(angle => (angle, twin.At(angle).Position("D")));
        var fit = corner.Set(twin, 1.2).FitPath([corner, Dimension.GuideAngle("right piston")], "D", targets);
        Assert.Equal(Math.PI / 3, corner.In(fit.Mechanism), 1e-3);

        // The slider stands √(l² − (r − e)²) from the pivot when the crank is upright.
        var study = new ToleranceStudy(
            Case("as-given/whitworth"),
            drive => drive.At(90.Degrees()).Position("S").X,
            (Dimension.Offset("ram"), 1e-4),
            (Dimension.Y("S"), 1e-4)
        );
        Assert.All(study.Sensitivities, one => Assert.Equal(-0.15 / Math.Sqrt(0.25 - 0.0225), one.Sensitivity, 1e-7));
    }

    [Fact]
    public void A_rocking_inputs_path_includes_the_ends_of_its_range() =>
        Near((0.04351807, 0.001991253), Case("faults/chebyshev").PathSize("P"), 5e-9);

    [Fact]
    public void No_pose_lies_outside_a_paths_size() =>
        Assert.All(Enumerable.Range(0, 30).Select(Samples.Random), mechanism =>
        {
            var point = mechanism.Points[^1].Name;
            var (path, size) = (mechanism.Sweep(5000).Positions(point), mechanism.PathSize(point));
            var sampled = path.Max(place => place.X) - path.Min(place => place.X);
            Assert.InRange(sampled, mechanism.Range.TurnsFully ? size.X * (1 - 1e-4) : 0, size.X + 1e-12);
        });

    [Fact]
    public void The_largest_torque_is_found_at_a_loads_edge_and_in_a_narrow_window()
    {
        // A Scotch yoke's torque is F·r·sin φ.
        var yoke = Case("scotch-yoke").WithoutLoads().Drive("crank", 0).Gravity(0, 0);
        var (ram, radius) = (yoke.Structure.Links[^1], Dimension.Length("crank").In(yoke));
        var push = Load.OfForce(ram, yoke.LinkNamed(ram).Points[0], (100, 0)).During(20.25.Degrees(), 20.75.Degrees());

        var (_, most, mean) = new CycleForces(yoke.Load(push)).Torque();

        Assert.Equal(100 * radius * 20.75.Degrees().Sin, most.Value, 1e-9);
        Assert.Equal(100 * radius * (20.25.Degrees().Cos - 20.75.Degrees().Cos) / Math.Tau, mean, 1e-12);
    }
}
