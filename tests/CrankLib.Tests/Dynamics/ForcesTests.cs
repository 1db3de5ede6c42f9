using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Dynamics;

public class ForcesTests
{
    private static readonly Mechanism Pusher = Mechanism
        .SliderCrank(0.1, 0.2)
        .Load(Load.OfForce("slider", "B", (1000, 0)).OnWorkingStroke());

    [Fact]
    public void Every_link_of_a_random_mechanism_obeys_Newton_and_Euler() =>
        Assert.All(Enumerable.Range(0, 100).Select(Samples.Random).SelectMany(Samples.Poses), pose =>
        {
            var (mechanism, forces) = (pose.Mechanism, pose.Forces());
            foreach (var link in mechanism.Links.Where(link => !link.IsGround))
            {
                var centre = pose.CentreOfMass(link.Name);
                (Vec2 At, Vec2 Force, double Couple)[] acting =
                [
                    (centre.Position, link.Mass * mechanism.GravityVector, link.Name == "crank" ? forces.Torque : 0),
                    .. mechanism
                        .Loads.Where(load => load.Link == link.Name)
                        .Select(load =>
                            (load.At is null ? Vec2.Zero : pose.Position(load.At), load.Force, load.Torque)
                        ),
                    .. mechanism
                        .Pins.Where(pin => pin.Link == link.Name)
                        .Select(pin => (pose.Position(pin.Pin), forces.AtPin(pin.Pin, link.Name), 0.0)),
                    .. from slider in mechanism.Links
                    where slider.Slides is not null && (slider == link || slider.Slides.On == link.Name)
                    let sign = slider == link ? 1 : -1
                    let guide = forces.InGuide(slider.Name)
                    select (
                        pose.Position(slider.Points[0]),
                        sign * guide.Normal * pose.Sliding(slider.Name).Direction.Perpendicular(),
                        sign * guide.Moment
                    ),
                ];
                var tolerance = 1e-9 * acting.Sum(one => one.Force.Length * (1 + one.At.Length) + Math.Abs(one.Couple));
                Near(
                    link.Mass * centre.Acceleration,
                    acting.Aggregate(Vec2.Zero, (sum, one) => sum + one.Force),
                    tolerance,
                    $"{pose}"
                );
                Assert.Equal(
                    link.Inertia * pose.AngularAcceleration(link.Name),
                    acting.Sum(one => (one.At - centre.Position).Cross(one.Force) + one.Couple),
                    tolerance
                );
            }
        });

    [Fact]
    public void A_dyad_balanced_by_hand_agrees_with_the_general_method_that_friction_needs() =>
        Assert.All(Enumerable.Range(0, 100).Select(Samples.Random).SelectMany(Samples.Poses), pose =>
        {
            var byHand = pose.Forces();

            var general = pose.Mechanism.Friction(Friction.InPins(0, 0.01)).At(pose.CrankAngle).Forces();

            var tolerance = 1e-10 * general.Reactions.Max(reaction => reaction.Force.Length);
            Assert.Equal(general.Torque, byHand.Torque, tolerance);
            Assert.All(general.Reactions.Zip(byHand.Reactions), pair =>
            {
                Near(pair.First.Force, pair.Second.Force, tolerance, $"{pose}");
                Assert.Equal(pair.First.Couple, pair.Second.Couple, tolerance);
            });
        });

    [Fact]
    public void Virtual_power_gives_the_same_torque_with_friction_too()
    {
        var solved = Enumerable
            .Range(0, 100)
            .Select(seed =>
                Samples.Random(seed).Friction(Friction.InPins(0.05, 0.02)).Friction(Friction.InGuides(0.02, 2))
            )
            .SelectMany(Samples.Poses)
            .Select(pose => pose.ForcesOrWhyNot())
            .OfType<Forces>()
            .ToList();
        Assert.InRange(solved.Count, 350, 400);
        Assert.All(solved, forces =>
        {
            Assert.True(forces.FrictionMoment > 0);
            Assert.Equal(
                0,
                forces.Residual,
                1e-9 * (forces.FrictionMoment + forces.Applied.Sum(load => Math.Abs(load.ReducedMoment)))
            );
        });
    }

    [Fact]
    public void Guide_friction_matches_the_wedge_formula()
    {
        // At 90° the rod pulls the slider against the load, at 30° to the guide.
        var forces = Pusher.Friction(Friction.InGuides(0.2)).At(90.Degrees()).Forces();
        var pull = 1000 / (1 - 0.2 * Math.Tan(Math.PI / 6));
        Assert.Equal(0.1 * pull, forces.Torque, 1e-9);
        Assert.Equal(pull - 1000, forces.InGuide("slider").Friction, 1e-9);
    }

    [Fact]
    public void Pin_friction_tilts_the_rods_force_onto_the_friction_circles()
    {
        // Both ends of the rod turn the same way relative to their neighbours, so its force is the inner tangent to two
        // circles of radius 1 mm.
        var force = Pusher.Friction(Friction.InPins(0.1, 0.01)).At(45.Degrees()).Forces().AtPin("B", on: "slider");
        Assert.Equal(
            Math.Asin(0.5 * Math.Sqrt(0.5)) + Math.Asin(2 * 0.001 / 0.2),
            Math.Atan(Math.Abs(force.Y / force.X)),
            1e-12
        );
    }

    [Fact]
    public void A_cocked_slider_rubs_at_both_ends()
    {
        var forces = Mechanism
            .SliderCrank(0.1, 1e5)
            .Load(Load.OfTorque("slider", 3))
            .Friction(Friction.InGuides(0.1, length: 0.05))
            .At(90.Degrees())
            .Forces();
        Assert.Equal(0.1 * 2 * 3 / 0.05, forces.InGuide("slider").Friction, 1e-9);
    }

    [Fact]
    public void The_slider_locks_when_the_pressure_angle_and_the_friction_angle_reach_a_right_angle()
    {
        Forces With(double coefficient) => Pusher.Friction(Friction.InGuides(coefficient)).At(90.Degrees()).Forces();
        Assert.True(With(0.999 * Math.Sqrt(3)).Torque > 1e4);
        Refuses(() => With(1.001 * Math.Sqrt(3)), "self-locking", "90°", "'slider'");
    }

    [Fact]
    public void Efficiency_is_the_useful_work_over_the_drives()
    {
        var rubbing = Pusher.Friction(Friction.InGuides(0.1)).Friction(Friction.InPins(0.05, 0.01));
        var driven =
            Enumerable.Range(0, 3600).Average(i => rubbing.At(((i + 0.5) / 10).Degrees()).Forces().Torque) * Math.Tau;
        Assert.Equal(1000 * 0.2 / driven, rubbing.Efficiency(), 1e-5);
        Assert.Equal(1, Pusher.Efficiency());
    }

    [Theory]
    [InlineData(60, 90, 270)]
    [InlineData(-60, 270, 90)]
    public void A_working_load_acts_only_against_the_motion(double rpm, double working, double idle)
    {
        var mechanism = Pusher.Drive("crank", rpm);
        Assert.Equal(100 * Math.Sign(rpm), mechanism.At(working.Degrees()).Forces().Torque, 1e-9);
        Assert.Equal(0, mechanism.At(idle.Degrees()).Forces().Torque);
    }

    [Theory]
    [InlineData(300, 10, 0)]
    [InlineData(-30, 10, 0)]
    [InlineData(60, 10, 0)]
    [InlineData(61, 0, 0)]
    [InlineData(420, 10, 5)]
    [InlineData(500, 0, 8)]
    [InlineData(-220, 0, 8)]
    public void Ranges_and_tables_repeat_with_their_period(double angle, double ranged, double tabled)
    {
        double Torque(Load load) => -Pusher.WithoutLoads().Load(load).At(angle.Degrees()).Forces().Torque;
        var load = Load.OfTorque("crank", 10);
        Assert.Equal(ranged, Torque(load.During(300.Degrees(), 60.Degrees())), 1e-12);
        Assert.Equal(
            tabled,
            Torque(load.Following([(360.Degrees(), 0), (480.Degrees(), 1), (580.Degrees(), 0)]).Every(720.Degrees())),
            1e-12
        );
    }

    [Fact]
    public void At_a_change_point_forces_are_unbounded_or_take_their_limit()
    {
        var mechanism = Mechanism.SliderCrank(1, 1, rpm: 30 / Math.PI);
        Refuses(() => mechanism.Load("slider", "B", (1, 0)).At(90.Degrees()).Forces(), "unbounded", "90°", "'rod'");
        // The slider's inertia force, 2m·cos φ, vanishes as fast as the rod's leverage does.
        Assert.Equal(
            6,
            Math.Abs(mechanism.WithMass("slider", 3).At(90.Degrees()).Forces().InGuide("slider").Normal),
            1e-7
        );
    }
}
