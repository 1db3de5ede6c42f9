using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>Balances each Assur group in turn, from the last to the drive.</summary>
internal sealed class Equilibrium
{
    private const int MostLinksTogether = 60;

    private readonly Reaction[] _reactions;
    private double _effort;
    private Body[]? _singular;

    private Equilibrium(Pose pose, Angle schedule)
    {
        var (geometry, groups) = (pose.Geometry, pose.Mechanism.Solver.Groups);
        var known = LoadFinder.Sums(pose, schedule);
        _reactions = new Reaction[geometry.PinCount + geometry.Slides.Length];
        var (frictionless, isFrictionless) = (new FrictionlessEquilibrium(pose, known), !pose.Mechanism.HasFriction);
        var rest = _reactions.AsSpan();
        for (var i = groups.Length - 1; i >= 0; i--)
        {
            var group = groups[i];
            var isSolved = isFrictionless && group is Dyad { Drive: null } dyad && frictionless.TryDyad(dyad, rest);
            if (!isSolved && !TryBalance(pose, known, group.Bodies, group.Pairs, rest))
            {
                return;
            }
            rest = rest[group.Pairs.Length..];
        }
        if (geometry.Crank is not { } crank)
        {
            return;
        }
        if (isFrictionless)
        {
            (rest[0], _effort) = frictionless.Crank(geometry.Coordinate.Pair);
            return;
        }
        TryBalance(pose, known, [crank], [geometry.Coordinate.Pair], rest);
    }

    private bool TryBalance(Pose pose, LinkLoads known, Body[] bodies, Pair[] pairs, Span<Reaction> reactions)
    {
        var group = new GroupEquilibrium(pose, known, bodies, pairs);
        _singular = group.TrySolve(reactions) ? null : bodies;
        _effort += group.Effort;
        return _singular is null;
    }

    public static (Reaction[] Reactions, double Effort) Solve(Pose pose)
    {
        var here = new Equilibrium(pose, pose.Input);
        return here._singular is null ? (here._reactions, here._effort) : Limit(pose, here._singular);
    }

    /// <summary>
    /// All links at once, where a redundant link or friction ties groups together: one set of reactions that holds the
    /// loads, the drive's effort, and the sets that need no load.
    /// </summary>
    public static (Reaction[] Reactions, double Effort, Reaction[][] SelfStresses) SolveTogether(Pose pose)
    {
        var solver = pose.Mechanism.Solver;
        Body[] bodies = [.. solver.Groups.SelectMany(group => group.Bodies).Union([pose.Coordinate.Pair.A])];
        if (bodies.Length > MostLinksTogether)
        {
            throw new CrankLibException(
                $"With a redundant link, or with friction at a pin that is fixed in a link of a later group, forces are found for at most {MostLinksTogether} links. "
                    + (
                        solver.IsCoupled
                            ? "Fix the pin in another link."
                            : $"Leave out {Plain.Names(solver.Redundant)}."
                    )
            );
        }
        var reactions = new Reaction[solver.Bearings.Length];
        var balance = new GroupEquilibrium(pose, LoadFinder.Sums(pose, pose.Input), bodies, solver.Bearings);
        return balance.TrySolve(reactions)
            ? (reactions, balance.Effort, balance.SelfStresses)
            : throw Unbounded(pose, bodies);
    }

    private static CrankLibException Unbounded(Pose pose, IEnumerable<Body> bodies) =>
        new(
            $"At {pose.InputText} the forces in links {Body.Names(bodies)} "
                + "are unbounded: their joints line up, and no finite reaction can hold the load. "
                + $"Use a {pose.Coordinate.Name} away from this one, or change a length."
        );

    public static CrankLibException SelfLocking(Pose pose, IEnumerable<Body> bodies) =>
        new(
            $"At {pose.InputText} the mechanism is self-locking: friction jams links "
                + $"{Body.Names(bodies)}, and no driving {pose.Coordinate.EffortName} can move them. "
                + "Lower the friction, use thinner pins, or improve the transmission angle."
        );

    // At a change point equilibrium alone cannot share out the forces. If those beside it stay bounded, their limit is
    // the answer.
    private static (Reaction[], double) Limit(Pose pose, Body[] singular)
    {
        var problem = Unbounded(pose, singular);
        Equilibrium Beside(double radians)
        {
            var angle = pose.Input + Angle.Radians(radians);
            var near = pose.Mechanism.Range.Reaches(angle)
                ? pose.Mechanism.PoseAt(angle, pose.InputSpeed, pose.InputAcceleration)
                : throw problem;
            return new Equilibrium(near, pose.Input) is { _singular: null } solved ? solved : throw problem;
        }
        double Largest(Equilibrium at) =>
            at._reactions.Max(reaction => reaction.Force.Length + Math.Abs(reaction.Couple) / pose.Geometry.Size);
        (Equilibrium At, double Weight)[] sides =
        [
            (Beside(1e-3), 2.0 / 3),
            (Beside(-1e-3), 2.0 / 3),
            (Beside(2e-3), -1.0 / 6),
            (Beside(-2e-3), -1.0 / 6),
        ];
        if (Math.Max(Largest(Beside(3e-6)), Largest(Beside(-3e-6))) > 1.1 * sides.Max(side => Largest(side.At)))
        {
            throw problem;
        }
        double Mean(Func<Equilibrium, double> value) => sides.Sum(side => side.Weight * value(side.At));
        Reaction MeanReaction(Reaction any, int i) =>
            any with
            {
                Force = (Mean(at => at._reactions[i].Force.X), Mean(at => at._reactions[i].Force.Y)),
                Couple = Mean(at => at._reactions[i].Couple),
                Loss = Math.Max(0, Mean(at => at._reactions[i].Loss)),
            };
        return ([.. sides[0].At._reactions.Select(MeanReaction)], Mean(at => at._effort));
    }
}
