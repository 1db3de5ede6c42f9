using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// Balances all links of a mechanism with redundant ones at once. There are more reactions than equations, so some
/// sets of reactions balance each other with no load at all. How much of each is present depends on the links'
/// stiffness and fit, which statics does not know.
/// </summary>
internal sealed class RedundantEquilibrium
{
    private const int MostLinks = 60,
        MostRounds = 60;

    private readonly Pose _pose;
    private readonly List<Body> _bodies;
    private readonly Joint[] _joints;

    private RedundantEquilibrium(Pose pose)
    {
        (_pose, _bodies) = (pose, [.. pose.Geometry.Bodies.Where(body => body != pose.Geometry.Ground)]);
        var pairs = pose.Mechanism.Solver.Groups.SelectMany(group => group.Pairs).Append(pose.Geometry.Pivot);
        _joints = [.. pairs.Select(pair => new Joint(pose, pair))];
        if (_bodies.Count > MostLinks)
        {
            throw new CrankLibException(
                $"With redundant links, forces are found for at most {MostLinks} links. Leave out {Redundant}."
            );
        }
    }

    private string Redundant => Plain.Names(_pose.Mechanism.Solver.Redundant);

    /// <summary>One set of reactions that holds the loads, the torque, and the sets that need no load.</summary>
    public static (Reaction[] Reactions, double Torque, Reaction[][] SelfStresses) Solve(
        Pose pose,
        IReadOnlyList<AppliedLoad> applied
    )
    {
        var equilibrium = new RedundantEquilibrium(pose);
        var solved = equilibrium.Settle(applied);
        return (
            equilibrium.Reactions(solved.Solution),
            solved.Solution[^1] * pose.Geometry.Size,
            [.. solved.Freedoms.Select(equilibrium.Reactions)]
        );
    }

    private static Vec2 UnknownsOf(int joint, double[] unknowns) => (unknowns[2 * joint], unknowns[2 * joint + 1]);

    private Reaction[] Reactions(double[] unknowns) =>
        [.. _joints.Select((joint, i) => joint.Reaction(UnknownsOf(i, unknowns)))];

    // Friction follows the reactions' directions, so it takes a few rounds.
    private RowReduction Settle(IReadOnlyList<AppliedLoad> applied)
    {
        var solved = new RowReduction(Equations(applied));
        if (!solved.IsSolvable)
        {
            throw Equilibrium.Unbounded(_pose, _bodies);
        }
        int[] rubbing = [.. Enumerable.Range(0, _joints.Length).Where(i => _joints[i].Rubs)];
        if (rubbing.Any(joint => solved.Freedoms.Exists(freedom => UnknownsOf(joint, freedom) != Vec2.Zero)))
        {
            throw new CrankLibException(
                $"The friction depends on reactions that statics cannot give, since {Redundant} is redundant. "
                    + "Leave out that link, or the friction in its loop."
            );
        }
        for (var round = 0; rubbing.Length > 0; round++)
        {
            var before = solved.Solution;
            Array.ForEach(rubbing, joint => _joints[joint].Aim(UnknownsOf(joint, before)));
            solved = new RowReduction(Equations(applied));
            var change = rubbing.Max(joint => (UnknownsOf(joint, solved.Solution) - UnknownsOf(joint, before)).Length);
            if (round == MostRounds || !solved.IsSolvable)
            {
                throw Equilibrium.SelfLocking(_pose, _bodies);
            }
            if (change <= 1e-12 * solved.Solution.Max(Math.Abs))
            {
                break;
            }
        }
        return solved;
    }

    // Three rows a link. The columns are two a joint, the drive's torque, and the loads.
    private double[][] Equations(IReadOnlyList<AppliedLoad> applied)
    {
        var (geometry, torque) = (_pose.Geometry, 2 * _joints.Length);
        double[][] rows = [.. Enumerable.Range(0, 3 * _bodies.Count).Select(_ => new double[torque + 2])];
        void Add(Body body, int column, Vec2 at, Vec2 force, double couple)
        {
            if (body != geometry.Ground)
            {
                var (row, arm) = (3 * _bodies.IndexOf(body), at - _pose.State.Vector(body.Points[0]));
                rows[row][column] += force.X;
                rows[row + 1][column] += force.Y;
                rows[row + 2][column] += (arm.Cross(force) + couple) / geometry.Size;
            }
        }
        for (var column = 0; column < torque; column++)
        {
            var joint = _joints[column / 2];
            var unit = joint.Reaction(column % 2 == 0 ? (1, 0) : (0, 1));
            Add(joint.Pair.A, column, joint.Position, unit.Force, unit.Couple);
            Add(joint.Pair.B, column, joint.Position, -unit.Force, -unit.Couple);
        }
        Add(geometry.Crank, torque, Vec2.Zero, Vec2.Zero, geometry.Size);
        foreach (var load in applied)
        {
            Add(geometry.BodyNamed(load.Link), torque + 1, load.Position, -load.Force, -load.Torque);
        }
        return rows;
    }
}
