using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// Balances each Assur group in turn, from the last to the crank. A group has three equations a link and two unknowns a
/// pair, so they match.
/// </summary>
internal sealed class Equilibrium
{
    private readonly Pose _pose;
    private readonly List<Reaction> _reactions = [];

    // What acts on each link so far, with the moment taken about its first point.
    private readonly Dictionary<Body, (Vec2 Force, double Moment)> _known = [];

    private double _torque;
    private Body[]? _singular;

    private Equilibrium(Pose pose, IEnumerable<AppliedLoad> applied)
    {
        _pose = pose;
        foreach (var load in applied)
        {
            Apply(pose.Geometry.BodyNamed(load.Link), load.Position, load.Force, load.Torque);
        }
        foreach (var group in Enumerable.Reverse(pose.Mechanism.Solver.Groups))
        {
            Balance(group.Bodies, group.Pairs);
        }
        Balance([pose.Geometry.Crank], [pose.Geometry.Pivot]);
    }

    public static (List<Reaction> Reactions, double Torque) Solve(Pose pose, IEnumerable<AppliedLoad> applied)
    {
        var here = new Equilibrium(pose, applied);
        return here._singular is null ? (here._reactions, here._torque) : Limit(pose, here._singular);
    }

    public static CrankLibException Unbounded(Pose pose, IEnumerable<Body> bodies) =>
        new(
            $"At crank angle {pose.CrankAngle} the forces in links {Plain.Names(bodies.Select(body => body.Name))} "
                + "are unbounded: their joints line up, and no finite reaction can hold the load. "
                + "Use an angle away from this one, or change a length."
        );

    public static CrankLibException SelfLocking(Pose pose, IEnumerable<Body> bodies) =>
        new(
            $"At crank angle {pose.CrankAngle} the mechanism is self-locking: friction jams links "
                + $"{Plain.Names(bodies.Select(body => body.Name))}, and no drive torque can move them. "
                + "Lower the friction, use thinner pins, or improve the transmission angle."
        );

    // At a change point equilibrium alone cannot share out the forces. If those beside it stay bounded, their limit is
    // the answer.
    private static (List<Reaction>, double) Limit(Pose pose, Body[] singular)
    {
        var problem = Unbounded(pose, singular);
        Equilibrium Beside(double radians)
        {
            var angle = pose.CrankAngle + Angle.Radians(radians);
            var near = pose.Mechanism.Range.Contains(angle)
                ? pose.Mechanism.At(angle, pose.CrankSpeed, pose.CrankAcceleration)
                : throw problem;
            return new Equilibrium(near, AppliedLoad.In(near, pose.CrankAngle)) is { _singular: null } solved
                ? solved
                : throw problem;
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
        return (
            [
                .. sides[0]
                    .At._reactions.Select(
                        (reaction, i) =>
                            new Reaction(
                                reaction.Pair,
                                (Mean(at => at._reactions[i].Force.X), Mean(at => at._reactions[i].Force.Y)),
                                Mean(at => at._reactions[i].Couple),
                                Math.Max(0, Mean(at => at._reactions[i].Loss))
                            )
                    ),
            ],
            Mean(at => at._torque)
        );
    }

    private Vec2 Origin(Body body) => _pose.State.Vector(body.Points[0]);

    private void Apply(Body body, Vec2 at, Vec2 force, double couple)
    {
        var (sum, moment) = _known.GetValueOrDefault(body);
        _known[body] = (sum + force, moment + (at - Origin(body)).Cross(force) + couple);
    }

    // Friction depends on the size of a reaction, which is linear in it once its direction is known. So solve, update
    // the directions and repeat; this is Newton's method. Where friction locks the group there is no solution to settle
    // on.
    private void Balance(Body[] bodies, Pair[] pairs)
    {
        var n = 3 * bodies.Length;
        var joints = Array.ConvertAll(pairs, pair => new Joint(_pose, pair));
        Span<double> matrix = stackalloc double[n * n],
            unknowns = stackalloc double[n],
            before = stackalloc double[n];
        Span<int> swaps = stackalloc int[n];
        for (var round = 0; ; round++)
        {
            Fill(bodies, joints, matrix, unknowns);
            var system = new LinearSystem(matrix, swaps);
            if (round == 0 && !(system.SmallestPivot > 1e-7))
            {
                _singular ??= bodies;
                return;
            }
            if (round == 60 || !(system.SmallestPivot > 1e-12))
            {
                throw SelfLocking(_pose, bodies);
            }
            system.Solve(unknowns);
            var change = 0.0;
            for (var i = 0; i < n; i++)
            {
                change = Math.Max(change, Math.Abs(unknowns[i] - before[i]));
            }
            if (!Array.Exists(joints, joint => joint.Rubs) || change <= 1e-12 * LinearSystem.Largest(unknowns))
            {
                break;
            }
            unknowns.CopyTo(before);
            for (var i = 0; i < joints.Length; i++)
            {
                joints[i].Aim((unknowns[2 * i], unknowns[2 * i + 1]));
            }
        }
        for (var i = 0; i < joints.Length; i++)
        {
            var reaction = joints[i].Reaction((unknowns[2 * i], unknowns[2 * i + 1]));
            _reactions.Add(reaction);
            Apply(pairs[i].A, joints[i].Position, reaction.Force, reaction.Couple);
            Apply(pairs[i].B, joints[i].Position, -reaction.Force, -reaction.Couple);
        }
        _torque = unknowns[^1] * Lever(bodies[0], joints);
    }

    private void Fill(Body[] bodies, Joint[] joints, Span<double> matrix, Span<double> loads)
    {
        var n = loads.Length;
        matrix.Clear();
        for (var b = 0; b < bodies.Length; b++)
        {
            var (body, row, lever) = (bodies[b], 3 * b, Lever(bodies[b], joints));
            var (force, moment) = _known.GetValueOrDefault(body);
            (loads[row], loads[row + 1], loads[row + 2]) = (-force.X, -force.Y, -moment / lever);
            for (var column = 0; column < 2 * joints.Length; column++)
            {
                var joint = joints[column / 2];
                var sign =
                    joint.Pair.A == body ? 1
                    : joint.Pair.B == body ? -1
                    : 0;
                var unit = joint.Reaction(column % 2 == 0 ? (sign, 0) : (0, sign));
                (matrix[row * n + column], matrix[(row + 1) * n + column]) = unit.Force;
                matrix[(row + 2) * n + column] =
                    ((joint.Position - Origin(body)).Cross(unit.Force) + unit.Couple) / lever;
            }
        }
        // The crank has one pair only: its third unknown is the drive's torque.
        matrix[^1] = bodies.Length == 1 ? 1 : matrix[^1];
    }

    // Divides a link's moment equation, so that a small pivot means a singular pose and not a short link.
    private double Lever(Body body, Joint[] joints)
    {
        var reach = joints.Max(joint =>
            joint.Pair.A == body || joint.Pair.B == body
                ? joint.Pair.IsPin
                    ? (joint.Position - Origin(body)).Length
                    : _pose.Geometry.Size
                : 0
        );
        return reach > 1e-12 * _pose.Geometry.Size ? reach : _pose.Geometry.Size;
    }
}
