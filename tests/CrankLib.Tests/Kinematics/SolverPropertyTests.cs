using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class SolverPropertyTests
{
    private static readonly Mechanism[] Mechanisms = [.. Enumerable.Range(0, 200).Select(Samples.Random)];

    [Fact]
    public void The_random_mechanisms_cover_every_kind_of_group()
    {
        var kinds = Mechanisms
            .SelectMany(mechanism => mechanism.Structure.Groups)
            .Select(group => group.Pairs)
            .ToHashSet();
        Assert.Superset(new HashSet<string> { "RRR", "RRP", "RPR", "PRP", "RPP", "6R", "4R2P" }, kinds);
    }

    [Fact]
    public void The_drawn_pose_is_kept() =>
        Assert.All(Mechanisms, mechanism =>
            Assert.All(mechanism.Points, point =>
                Near(point.Place, mechanism.At(mechanism.DrawnAngle).Position(point.Name), 1e-8, mechanism.Name)
            )
        );

    [Fact]
    public void Links_stay_rigid_and_sliders_stay_on_their_guides() =>
        Assert.All(Mechanisms.SelectMany(Samples.Poses), pose =>
        {
            var drawn = pose.Mechanism.At(pose.Mechanism.DrawnAngle);
            foreach (var link in pose.Mechanism.Links)
            {
                Assert.All(link.Points, point =>
                    Near(
                        drawn.InFrameOf(link.Name, drawn.Position(point)),
                        pose.InFrameOf(link.Name, pose.Position(point)),
                        1e-8,
                        $"{pose}"
                    )
                );
                if (link.Slides is { } guide)
                {
                    var turned = pose.LinkAngle(guide.On) - drawn.LinkAngle(guide.On);
                    Near(
                        Vec2.Polar(1, turned),
                        Vec2.Polar(1, pose.LinkAngle(link.Name) - drawn.LinkAngle(link.Name)),
                        1e-9,
                        $"{pose}"
                    );
                    var moved =
                        pose.InFrameOf(guide.On, pose.Position(link.Points[0]))
                        - drawn.InFrameOf(guide.On, drawn.Position(link.Points[0]));
                    Near(
                        Vec2.Polar(pose.Sliding(link.Name).Distance, guide.Angle - drawn.LinkAngle(guide.On)),
                        moved,
                        1e-8,
                        $"{pose}"
                    );
                }
            }
        });

    [Fact]
    public void Velocities_and_accelerations_match_finite_differences_in_time() =>
        Assert.All(Mechanisms.SelectMany(Samples.Poses), pose =>
        {
            var (mechanism, speed, gain) = (pose.Mechanism, pose.CrankSpeed, pose.CrankAcceleration);
            var dt = 3e-7 * (mechanism.Range.To - mechanism.Range.From).InRadians;
            Pose After(double t) =>
                mechanism.At(pose.CrankAngle + Angle.Radians(speed * t + gain * t * t / 2), speed + gain * t, gain);
            var (before, after) = (After(-dt), After(dt));
            foreach (var (point, _) in mechanism.Points)
            {
                Near(
                    (after.Position(point) - before.Position(point)) / (2 * dt),
                    pose.Velocity(point),
                    1e-5 * (1 + pose.Velocity(point).Length),
                    $"{pose} v{point}"
                );
                Near(
                    (after.Velocity(point) - before.Velocity(point)) / (2 * dt),
                    pose.Acceleration(point),
                    1e-5 * (1 + pose.Acceleration(point).Length),
                    $"{pose} a{point}"
                );
            }
        });

    [Fact]
    public void A_sweep_in_any_order_equals_the_single_poses() =>
        Assert.All(Mechanisms.Append(Mechanism.SliderCrank(1, 1)).Append(Mechanism.FourBar(4, 1, 3, 2)), mechanism =>
        {
            var angles = mechanism.Angles(36);
            new Random(1).Shuffle(angles);
            var sweep = mechanism.Sweep(angles);
            foreach (var (point, _) in mechanism.Points)
            {
                foreach (
                    var (pose, (position, velocity, acceleration)) in sweep.Poses.Zip(
                        sweep.Positions(point).Zip(sweep.Velocities(point), sweep.Accelerations(point))
                    )
                )
                {
                    Near(pose.Position(point), position, 1e-9 * (1 + position.Length), $"{pose}");
                    Near(pose.Velocity(point), velocity, 1e-7 * (1 + velocity.Length), $"{pose}");
                    Near(pose.Acceleration(point), acceleration, 1e-7 * (1 + acceleration.Length), $"{pose}");
                }
            }
        });

    [Fact]
    public void No_assembly_jumps_anywhere_in_the_range() => Assert.All(Mechanisms, mechanism =>
        {
            var sweep = mechanism.Sweep(400);
            var step = (sweep.Angles[1] - sweep.Angles[0]).InRadians / Math.Abs(mechanism.Input.Speed);
            foreach (var (point, _) in mechanism.Points)
            {
                var (path, speeds) = (sweep.Positions(point), sweep.Velocities(point));
                Assert.All(Enumerable.Range(1, 400), i =>
                    Assert.True(
                        (path[i] - path[i - 1]).Length <= 1e-9 + 20 * step * (speeds[i].Length + speeds[i - 1].Length),
                        $"{mechanism} jumps at {sweep.Angles[i]}."
                    )
                );
            }
        });

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e-6)]
    public void Scale_changes_no_angle(double scale) =>
        Assert.All(Mechanisms.Take(40).Append(Mechanism.FourBar(3, 1, 3, 1).WithLength("crank", 1)), mechanism =>
        {
            var scaled = mechanism.Points.Aggregate(mechanism, (m, point) =>
                m.WithPoint(point.Name, scale * point.Place.X, scale * point.Place.Y)
            );
            scaled = mechanism
                .Links.Where(link => link.Length is not null)
                .Aggregate(scaled, (m, link) => m.WithLength(link.Name, scale * link.Length!.Value));
            Assert.Equal(mechanism.Range.To.InDegrees, scaled.Range.To.InDegrees, 1e-5);
            Assert.All(mechanism.Poses(), pose =>
                Assert.All(mechanism.Links, link =>
                    Near(
                        Vec2.Polar(1, pose.LinkAngle(link.Name)),
                        Vec2.Polar(1, scaled.At(pose.CrankAngle).LinkAngle(link.Name)),
                        1e-9,
                        $"{pose}"
                    )
                )
            );
        });

    [Fact]
    public void Instant_centres_of_three_links_lie_on_a_line() =>
        Assert.All(Mechanisms.Take(60).SelectMany(Samples.Poses), pose =>
        {
            var link = pose.Mechanism.Structure.Links[2];
            if (
                pose.InstantCentre(link).Position is { } a
                && pose.InstantCentre(link, relativeTo: "crank").Position is { } b
            )
            {
                var pivot = pose.InstantCentre("crank").Position!.Value;
                Assert.Equal(0, (a - pivot).Cross(b - pivot), 1e-8 * (1 + a.Length) * (1 + b.Length));
                var local = pose.InFrameOf(link, a);
                Near(Vec2.Zero, pose.PointOn(link, local.X, local.Y).Velocity, 1e-8 * (1 + a.Length));
            }
        });
}
