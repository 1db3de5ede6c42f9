using CrankLib.Dynamics;
using CrankLib.Kinematics;

namespace CrankLib.Tests.Dynamics;

public class BalancingTests
{
    private static readonly Mechanism Compressor = Mechanism
        .SliderCrank(0.05, 0.2, rpm: -900)
        .WithMass("slider", 3)
        .WithMass("rod", 2, 0.01, (0.1, 0));

    [Fact]
    public void The_shaking_force_and_moment_are_what_the_frame_takes()
    {
        Assert.All(Compressor.Angles(13), angle =>
        {
            var forces = Compressor.At(angle).Forces();
            var onGuide = -forces.InGuide("slider").Force;
            Assert.Equal(0, (forces.AtPin("O", "ground") + onGuide - forces.Pose.ShakingForce()).Length, 1e-8);
            Assert.Equal(forces.Pose.Position("B").Cross(onGuide) - forces.Torque, forces.Pose.ShakingMoment(), 1e-8);
        });
    }

    [Fact]
    public void The_best_counterweight_takes_the_rotating_mass_and_half_the_reciprocating_mass()
    {
        var weight = Compressor.BestCounterweight(radius: 0.1);
        Assert.Equal((1.5 + 3.5 / 2) * 0.05 / 0.1, weight.Mass, 1e-10);
        Assert.Equal(180, weight.Angle.InDegrees, 1e-9);
    }

    [Fact]
    public void A_counterweight_cancels_a_lopsided_crank_that_was_only_sketched()
    {
        var rotor = new Mechanism()
            .Point("O", 1, 1)
            .Point("A", 2, 3)
            .Ground("O")
            .Link("crank", ["A", "O"], length: 0.5, mass: 4, inertia: 0.3, centre: (2, 1.5))
            .Drive("crank", 100);
        var weight = rotor.BestCounterweight(0.2);
        var balanced = rotor.WithCounterweight(weight);
        Assert.All(rotor.Angles(7), angle => Assert.Equal(0, balanced.At(angle).ShakingForce().Length, 1e-10));
        Assert.Equal(new Machine(rotor).MeanInertia + weight.Mass * 0.04, new Machine(balanced).MeanInertia, 1e-10);
    }
}
