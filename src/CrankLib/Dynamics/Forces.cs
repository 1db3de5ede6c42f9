using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>The reactions and the drive's torque in one pose, in newtons and N·m.</summary>
public sealed class Forces
{
    internal Forces(Pose pose)
    {
        Pose = pose;
        Applied = AppliedLoad.In(pose, pose.CrankAngle);
        (Reactions, Torque) = Equilibrium.Solve(pose, Applied);
        FrictionMoment = Reactions.Sum(reaction => reaction.Loss);
    }

    /// <summary>The pose.</summary>
    public Pose Pose { get; }

    /// <summary>The loads, weights and inertia forces that the reactions balance.</summary>
    public IReadOnlyList<AppliedLoad> Applied { get; }

    /// <summary>
    /// What the drive applies to its link, counter-clockwise positive, from the equilibrium of each group.
    /// </summary>
    public double Torque { get; }

    /// <summary>The power lost in all joints divided by the crank's speed, N·m. It is never negative.</summary>
    public double FrictionMoment { get; }

    /// <summary>The same torque found another way, from the balance of virtual power (Zhukovsky's lever).</summary>
    public double TorqueByVirtualPower => Pose.Way() * FrictionMoment - Applied.Sum(load => load.ReducedMoment);

    /// <summary>The difference between the two torques, which should be rounding only.</summary>
    public double Residual => Torque - TorqueByVirtualPower;

    internal IReadOnlyList<Reaction> Reactions { get; }

    /// <summary>The total force on a link at one of its pins.</summary>
    public Vec2 AtPin(string pin, string on)
    {
        var (point, body) = (Pose.Geometry.PointNamed(pin), Pose.Geometry.BodyNamed(on));
        var (total, found) = (Vec2.Zero, false);
        foreach (
            var reaction in Reactions.Where(reaction =>
                reaction.Pair.IsPin
                && reaction.Pair.Point == point
                && (reaction.Pair.A == body || reaction.Pair.B == body)
            )
        )
        {
            (total, found) = (reaction.Pair.A == body ? total + reaction.Force : total - reaction.Force, true);
        }
        return found
            ? total
            : throw new CrankLibException(
                $"Link '{on}' has no pin at '{pin}'. {Spelling.Suggest(pin, Pose.Mechanism.Pins.Where(known => known.Link == on).Select(known => known.Pin))}"
            );
    }

    /// <summary>What the guide applies to a sliding link.</summary>
    public GuideReaction InGuide(string link)
    {
        var slide = Pose.Geometry.SlideOf(link);
        var (reaction, along) = (Reactions.First(reaction => reaction.Pair == slide), Pose.State.Direction(slide));
        return new(along.Cross(reaction.Force), reaction.Couple, along.Dot(reaction.Force), reaction.Force);
    }

    /// <summary>The pose and its torque.</summary>
    public override string ToString() => $"{Pose}: torque {Plain.Number(Torque)} N·m";
}

/// <summary>What a guide applies to the link that slides on it.</summary>
/// <param name="Normal">The force across the guide, positive to the left of its direction.</param>
/// <param name="Moment">The moment about the link's first point, counter-clockwise positive.</param>
/// <param name="Friction">The force along the guide.</param>
/// <param name="Force">Normal force and friction together, in the fixed frame.</param>
public readonly record struct GuideReaction(double Normal, double Moment, double Friction, Vec2 Force);

/// <summary>
/// What link B of a pair applies to link A at the pair's point, and the work that friction takes there per radian of
/// the crank.
/// </summary>
internal readonly record struct Reaction(Pair Pair, Vec2 Force, double Couple, double Loss);
