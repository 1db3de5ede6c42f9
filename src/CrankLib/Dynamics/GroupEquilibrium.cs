using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// Balances any Assur group, or the crank, with friction. A group has three equations a link and two unknowns a pair,
/// so they match. With redundant links all links are balanced at once, and there are more unknowns than equations.
/// </summary>
internal sealed class GroupEquilibrium
{
    private const int MostRounds = 60;

    private readonly Pose _pose;
    private readonly LinkLoads _known;
    private readonly Body[] _bodies;
    private readonly Joint[] _joints;

    // The driven joint, if it is among the pairs. The drive's effort is then the last unknown.
    private readonly Pair? _drive;
    private RowReduction? _redundant;

    public GroupEquilibrium(Pose pose, LinkLoads known, Body[] bodies, Pair[] pairs)
    {
        (_pose, _known, _bodies) = (pose, known, bodies);
        _drive = Array.Find(pairs, pair => ReferenceEquals(pair, pose.Coordinate.Pair));
        _joints = Array.ConvertAll(pairs, pair => new Joint(pose, pair));
    }

    /// <summary>If the drive is in the group, once it is solved: its torque or force.</summary>
    public double Effort { get; private set; }

    /// <summary>
    /// With redundant links, once they are solved: the sets of reactions that balance each other with no load. How much
    /// of each is present depends on the links' stiffness and fit, which statics does not know.
    /// </summary>
    public Reaction[][] SelfStresses =>
        [
            .. (_redundant?.Freedoms ?? []).Select(freedom =>
                _joints.Select((joint, i) => joint.Reaction(UnknownsOf(i, freedom))).ToArray()
            ),
        ];

    /// <summary>Finds the reactions and adds them to the known loads, unless the pose is singular.</summary>
    public bool TrySolve(Span<Reaction> reactions)
    {
        Span<double> unknowns = stackalloc double[2 * _joints.Length + (_drive is null ? 0 : 1)];
        if (!TrySolveOnce(unknowns, leastPivot: 1e-7))
        {
            return false;
        }
        if (Array.Exists(_joints, joint => joint.Rubs))
        {
            SettleFriction(unknowns);
        }
        for (var i = 0; i < _joints.Length; i++)
        {
            reactions[i] = _joints[i].Reaction(UnknownsOf(i, unknowns));
            _known.Add(reactions[i]);
        }
        if (_drive is not null)
        {
            _known.Add(DriveReaction(unknowns[^1]));
            Effort = _drive.IsPin ? unknowns[^1] * Lever(_drive.A) : unknowns[^1];
        }
        return true;
    }

    // A torque in a pin, or a force along a guide.
    private Reaction DriveReaction(double unknown) =>
        _drive!.IsPin
            ? new(_drive, Vec2.Zero, unknown * Lever(_drive.A), 0)
            : new(_drive, unknown * _pose.State.Direction(_drive), 0, 0);

    private static Vec2 UnknownsOf(int joint, ReadOnlySpan<double> unknowns) =>
        (unknowns[2 * joint], unknowns[2 * joint + 1]);

    // Friction depends on the size of a reaction, which is linear in it once its direction is known. So update the
    // directions, solve and repeat; this is Newton's method. Where friction locks the group there is no solution to
    // settle on.
    private void SettleFriction(Span<double> unknowns)
    {
        if (_redundant?.Freedoms.Exists(ChangesFriction) == true)
        {
            throw new CrankLibException(
                "The friction depends on reactions that statics cannot give, "
                    + $"since {Plain.Names(_pose.Mechanism.Solver.Redundant)} is redundant. "
                    + "Leave out that link, or the friction in its loop."
            );
        }
        Span<double> change = stackalloc double[unknowns.Length];
        for (var round = 1; round < MostRounds; round++)
        {
            for (var i = 0; i < _joints.Length; i++)
            {
                _joints[i].Aim(UnknownsOf(i, unknowns));
            }
            unknowns.CopyTo(change);
            if (!TrySolveOnce(unknowns, leastPivot: 1e-12))
            {
                break;
            }
            for (var i = 0; i < change.Length; i++)
            {
                // Only the joints that rub decide the next round. The others may be undetermined.
                change[i] = i / 2 < _joints.Length && _joints[i / 2].Rubs ? change[i] - unknowns[i] : 0;
            }
            if (LinearSystem.Largest(change) <= 1e-12 * LinearSystem.Largest(unknowns))
            {
                return;
            }
        }
        throw Equilibrium.SelfLocking(_pose, _bodies);
    }

    private bool ChangesFriction(double[] freedom) =>
        _joints.Where((joint, i) => joint.Rubs && UnknownsOf(i, freedom) != Vec2.Zero).Any();

    private bool TrySolveOnce(Span<double> unknowns, double leastPivot)
    {
        var count = unknowns.Length;
        if (count > 3 * _bodies.Length)
        {
            return TrySolveRedundant(unknowns);
        }
        Span<double> matrix = stackalloc double[count * count];
        for (var i = 0; i < _bodies.Length; i++)
        {
            WriteEquations(_bodies[i], matrix.Slice(3 * i * count, 3 * count), unknowns.Slice(3 * i, 3));
        }
        var system = new LinearSystem(matrix, stackalloc int[count]);
        system.Solve(unknowns);
        return system.SmallestPivot > leastPivot;
    }

    private bool TrySolveRedundant(Span<double> unknowns)
    {
        // Link by link, since one matrix of a long chain would be large enough to set off a full collection.
        List<double[]> equations = [];
        var width = unknowns.Length;
        foreach (var body in _bodies)
        {
            var (rows, loads) = (new double[3 * width], new double[3]);
            WriteEquations(body, rows, loads);
            equations.AddRange(loads.Select((load, i) => (double[])[.. rows.AsSpan(i * width, width), load]));
        }
        _redundant = new([.. equations]);
        _redundant.Solution.CopyTo(unknowns);
        return _redundant.IsSolvable;
    }

    // A link's three rows: the forces along x and y, and the moments about its first point.
    private void WriteEquations(Body body, Span<double> rows, Span<double> loads)
    {
        var (width, origin, lever) = (rows.Length / 3, _known.Origin(body), Lever(body));
        (loads[0], loads[1]) = -_known.Force(body);
        loads[2] = -_known.Moment(body, origin) / lever;
        for (var column = 0; column < width; column++)
        {
            var joint = column / 2 < _joints.Length ? _joints[column / 2] : null;
            var pair = joint?.Pair ?? _drive!;
            if (pair.Holds(body))
            {
                var sign = pair.A == body ? 1 : -1;
                var unit = joint?.Reaction(column % 2 == 0 ? (sign, 0) : (0, sign)) ?? DriveReaction(sign);
                (rows[column], rows[width + column]) = unit.Force;
                rows[2 * width + column] =
                    ((_pose.State.Vector(pair.Point) - origin).Cross(unit.Force) + unit.Couple) / lever;
            }
        }
    }

    // Divides a link's moment equation, so that a small pivot means a singular pose and not a short link.
    private double Lever(Body body)
    {
        var (size, reach) = (_pose.Geometry.Size, 0.0);
        foreach (var joint in _joints)
        {
            if (joint.Pair.Holds(body))
            {
                reach = double.MaxNative(
                    reach,
                    joint.Pair.IsPin ? (joint.Position - _known.Origin(body)).Length : size
                );
            }
        }
        return reach > 1e-12 * size ? reach : size;
    }
}
