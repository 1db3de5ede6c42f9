using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class ChangePointTests
{
    // Whole degrees over several turns, and ever closer to each quarter turn.
    private static readonly Angle[] Angles =
    [
        .. Enumerable.Range(-400, 1200).Select(Units.Degrees),
        .. from quarter in Enumerable.Range(-1, 6)
        from power in Enumerable.Range(0, 30)
        from side in new[] { -3, 3 }
        select (90 * quarter + side * Math.Pow(0.4, power)).Degrees(),
    ];

    [Fact]
    public void Equal_crank_and_rod_give_two_cos_phi() =>
        Follows(Mechanism.SliderCrank(1, 1), "B", φ => new((2 * φ.Cos, 0), (-2 * φ.Sin, 0), (-2 * φ.Cos, 0)));

    [Theory]
    [InlineData(60)]
    [InlineData(-135)]
    [InlineData(0.4)]
    [InlineData(179.1)]
    public void A_parallelogram_stays_parallel(double drawn)
    {
        var b = Vec2.Polar(1, drawn.Degrees());
        var mechanism = FourBar(b, b + (3, 0), 3);
        Follows(mechanism, "C", Parallel(3));
        Assert.Equal([Angle.Zero, 180.Degrees()], mechanism.Range.ChangePoints);
        Assert.Equal(GrashofClass.ChangePoint, mechanism.Structure.Grashof);
    }

    [Fact]
    public void A_crossed_parallelogram_stays_crossed()
    {
        // The output turns by ψ with tan(ψ/2) = −2 tan(φ/2).
        Follows(Mechanism.FourBar(3, 1, 3, 1, crossed: true), "C", φ =>
        {
            var (d, arm) = (5 - 3 * φ.Cos, new Vec2(5 * φ.Cos - 3, -4 * φ.Sin));
            var (u, ω, ε) = (arm / d, -4 / d, 12 * φ.Sin / (d * d));
            return new(u + (3, 0), ω * u.Perpendicular(), ε * u.Perpendicular() - ω * ω * u);
        });
    }

    [Fact]
    public void Two_parallelograms_in_a_row_pass_their_change_points_together() =>
        Follows(
            new Mechanism()
                .Point("A", 0, 0)
                .Point("B", 0.6, 0.8)
                .Point("C", 3.6, 0.8)
                .Point("D", 3, 0)
                .Point("E", 5.6, 0.8)
                .Point("F", 5, 0)
                .Ground("A", "D", "F")
                .Link("crank", ["A", "B"])
                .Link("b", ["B", "C"])
                .Link("c", ["D", "C"])
                .Link("d", ["C", "E"])
                .Link("e", ["F", "E"])
                .Drive("crank", 1),
            "E",
            Parallel(5)
        );

    [Fact]
    public void A_pin_that_passes_through_the_levers_pivot_turns_it_at_half_speed()
    {
        var mechanism = new Mechanism()
            .Point("O", 0, 0)
            .Point("A", 1, 0)
            .Point("D", -1, 0)
            .Point("T", 2, 0)
            .Ground("O", "D")
            .Link("crank", ["O", "A"])
            .Link("block", ["A"], slides: new Guide("lever", Angle.Zero))
            .Link("lever", ["D", "T"])
            .Drive("crank", 1);
        Follows(mechanism, "T", φ =>
            Vec2.Polar(3, φ / 2) is var arm ? new(arm - (1, 0), arm.Perpendicular() / 2, -arm / 4) : default
        );
        Assert.Equal(720, mechanism.Range.To.InDegrees);
    }

    [Fact]
    public void A_kite_keeps_its_elbow_on_the_line_of_symmetry() => Follows(FourBar((0, 1), (2, 2), 1), "C", φ =>
        {
            // C = ρ·(cos, sin)(φ/2), with ρ = cos(φ/2) + √(5 − sin²(φ/2)).
            var (u, root) = (Vec2.Polar(1, φ / 2), Math.Sqrt(5 - Math.Pow((φ / 2).Sin, 2)));
            var (ρ, ρ1, ρ2) = (
                u.X + root,
                -u.Y / 2 - φ.Sin / (4 * root),
                -u.X / 4 - φ.Cos / (4 * root) - φ.Sin * φ.Sin / (16 * Math.Pow(root, 3))
            );
            return new(ρ * u, ρ1 * u + ρ / 2 * u.Perpendicular(), (ρ2 - ρ / 4) * u + ρ1 * u.Perpendicular());
        });

    [Fact]
    public void A_group_solved_by_Newton_passes_a_change_point_too()
    {
        // The coupler is a truss of five bars, so no dyad can be split off.
        var mechanism = new Mechanism()
            .Point("A", 0, 0)
            .Point("B", 0.6, 0.8)
            .Point("C", 3.6, 0.8)
            .Point("D", 3, 0)
            .Point("T", 2, 2)
            .Point("U", 2, 0)
            .Ground("A", "D")
            .Link("crank", ["A", "B"])
            .Link("bu", ["B", "U"])
            .Link("uc", ["U", "C"])
            .Link("tu", ["T", "U"])
            .Link("bt", ["B", "T"])
            .Link("tc", ["T", "C"])
            .Link("rocker", ["D", "C"])
            .Drive("crank", 1);
        Assert.False(Assert.Single(mechanism.Structure.Groups).IsDyad);
        Follows(mechanism, "C", Parallel(3));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-7)]
    public void A_near_miss_is_no_change_point(double excess)
    {
        var longer = Mechanism.SliderCrank(1, 1 + excess);
        Assert.Empty(longer.Range.ChangePoints);
        Assert.Equal(excess, longer.At(180.Degrees()).Position("B").X, 1e-12);
        Assert.Equal(Math.Asin(1 - excess), Mechanism.SliderCrank(1, 1 - excess).Range.To.InRadians, 1e-9);
    }

    [Fact]
    public void A_rocking_input_passes_a_change_point_inside_its_range()
    {
        var mechanism = Mechanism.FourBar(4, 3, 2, 1);
        Assert.Equal(Math.Acos(2.0 / 3), mechanism.Range.To.InRadians, 1e-9);
        Assert.Equal(-Math.Acos(2.0 / 3), mechanism.Range.From.InRadians, 1e-9);
        var (before, after) = (mechanism.At((-0.1).Degrees(), 1), mechanism.At(0.1.Degrees(), 1));
        Near(
            (after.Position("C") - before.Position("C")) / 0.2.Degrees().InRadians,
            mechanism.At(Angle.Zero, 1).Velocity("C"),
            1e-3
        );
    }

    [Fact]
    public void A_drawing_at_a_change_point_is_refused_because_it_shows_no_assembly() =>
        Refuses(() => FourBar((1, 0), (4, 0), 3).Range, "change point", "'C'", "another crank angle");

    private static Func<Angle, PointMotion> Parallel(double frame) =>
        φ => new((frame + φ.Cos, φ.Sin), (-φ.Sin, φ.Cos), (-φ.Cos, -φ.Sin));

    private static void Follows(Mechanism mechanism, string point, Func<Angle, PointMotion> exact)
    {
        var sweep = mechanism.Drive("crank", 30 / Math.PI).Sweep(Angles);
        foreach (var (pose, swept) in sweep.Poses.Zip(sweep.Accelerations(point)))
        {
            var expected = exact(pose.CrankAngle);
            Near(expected.Position, pose.Position(point), 1e-11, $"{pose}");
            Near(expected.Velocity, pose.Velocity(point), 1e-10, $"{pose}");
            Near(expected.Acceleration, pose.Acceleration(point), 1e-9, $"{pose}");
            Near(expected.Acceleration, swept, 1e-9, $"{pose}");
        }
    }
}
