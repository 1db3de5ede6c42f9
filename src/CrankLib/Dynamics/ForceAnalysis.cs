using CrankLib.Kinematics;

namespace CrankLib.Dynamics;

/// <summary>The forces in a mechanism.</summary>
public static class ForceAnalysis
{
    /// <summary>
    /// The reaction in every joint and the drive's torque or force, with loads, weights, inertia and friction.
    /// </summary>
    /// <exception cref="CrankLibException">
    /// The forces are unbounded in this pose, or friction locks the mechanism.
    /// </exception>
    public static Forces Forces(this Pose pose) =>
        pose.IsAtLimit ? throw pose.Mechanism.Solver.Unbounded(pose.Input) : new(pose);

    /// <summary>The loads, weights and inertia forces that act in a pose.</summary>
    public static IReadOnlyList<AppliedLoad> AppliedLoads(this Pose pose) =>
        pose.IsAtLimit ? throw pose.Mechanism.Solver.Unbounded(pose.Input) : LoadFinder.List(pose);

    /// <summary>
    /// The drive's torque without friction, by virtual power alone (Zhukovsky's lever). It needs no reactions, so it
    /// exists at a change point too.
    /// </summary>
    public static double BalancingTorque(this Pose pose) =>
        pose.Coordinate.OfCrank(pose.BalancingEffort(), nameof(BalancingForce));

    /// <summary>The same for a sliding drive: the force that it needs without friction.</summary>
    public static double BalancingForce(this Pose pose) =>
        pose.Coordinate.OfSlider(pose.BalancingEffort(), nameof(BalancingTorque));

    internal static double BalancingEffort(this Pose pose) => 0 - pose.AppliedLoads().Sum(load => load.ReducedMoment);

    /// <summary>
    /// The share of the work put in over a cycle, by the drive or by the loads, that friction does not take.
    /// </summary>
    public static double Efficiency(this Mechanism mechanism, int steps = 720)
    {
        var cycle = mechanism.ForcesAtMidpoints(steps);
        double lost = cycle.Sum(forces => forces.FrictionMoment),
            driven = cycle.Sum(forces => forces.Effort * forces.Pose.Way());
        return lost == 0 ? 1 : 1 - lost / (Math.Max(driven, 0) + Math.Max(lost - driven, 0));
    }

    /// <summary>In the middle of each step of the cycle, because loads tend to switch at round angles.</summary>
    internal static List<Forces> ForcesAtMidpoints(this Mechanism mechanism, int steps)
    {
        var angles = mechanism.Inputs(steps);
        return [.. angles.Zip(angles.Skip(1), (from, to) => mechanism.PoseAt((from + to) / 2).Forces())];
    }

    /// <summary>
    /// For tables and pictures, which go on past a pose with no forces: null there, with the reason noted.
    /// </summary>
    internal static Forces? ForcesOrWhyNot(this Pose pose, ICollection<string>? reasons = null)
    {
        try
        {
            return pose.Forces();
        }
        catch (CrankLibException problem)
        {
            reasons?.Add(problem.Message);
            return null;
        }
    }

    /// <summary>The effort where reactions are unbounded, if it exists: friction would make it unbounded too.</summary>
    internal static double? EffortWithoutReactions(this Pose pose) =>
        pose.IsAtLimit || pose.Mechanism.HasFriction ? null : pose.BalancingEffort();

    /// <summary>+1 or −1: the way the drive is moving, or is about to.</summary>
    internal static int Way(this Pose pose) =>
        (pose.InputSpeed != 0 ? pose.InputSpeed : pose.Mechanism.Input.Rpm) < 0 ? -1 : 1;
}
