using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A mechanism made ready to solve: it answers at angles within reach, and explains those that are not.
/// </summary>
internal sealed class Solver
{
    // How near a limit counts as being on it, and how large an angle still has digits left below a degree.
    private const double Slack = 1e-10,
        LargestDegrees = 1e9;

    private readonly Limit _low,
        _high;

    public Solver(Geometry geometry)
    {
        var tracker = Assembler.Of(geometry);
        Branch = tracker.Branch;
        Redundant = [.. Groups.OfType<RedundantLink>().Select(link => link.Bodies[0].Name)];
        (_low, _high) = (tracker.Low, tracker.High);
        var changePoints = Branch.Bridges.Select(bridge => Angle.Radians(bridge.Centre));
        Range =
            Branch.Period > 0
                ? new(Angle.Zero, Angle.Turn * Math.Round(Branch.Period / Math.Tau), true, changePoints)
                : new(Angle.Radians(_low.Angle), Angle.Radians(_high.Angle), false, changePoints);
    }

    public Branch Branch { get; }

    public Geometry Geometry => Branch.Geometry;

    public Group[] Groups => Branch.Groups;

    public InputRange Range { get; }

    /// <summary>The links that only follow the others.</summary>
    public string[] Redundant { get; }

    public double[] NewState() => Branch.NewState();

    /// <summary>The group that holds a link; null for the drive and the ground.</summary>
    public Group? GroupOf(string link)
    {
        var body = Geometry.BodyNamed(link);
        return Array.Find(Groups, group => group.Bodies.Contains(body));
    }

    /// <summary>Every pair, group by group, and last the drive's pivot.</summary>
    public Pair[] Pairs => [.. Groups.SelectMany(group => group.Pairs), Geometry.Pivot];

    public Dyad DyadOf(string link) =>
        GroupOf(link) as Dyad
        ?? throw new CrankLibException(
            $"Link '{link}' is in no dyad, so it has no transmission angle. Name a link of a two-link group."
        );

    public bool IsAtLimit(Angle angle) =>
        !Range.TurnsFully && (angle.InRadians < _low.Angle + Slack || angle.InRadians > _high.Angle - Slack);

    public double[] Solve(Angle angle, double[]? state = null)
    {
        CheckReach(angle);
        state = Branch.Solve(Range.Clamp(angle), state ?? NewState(), Groups.Length);
        foreach (var group in Groups)
        {
            if (!(state[group.MarginIndex] > -100 * Branch.Singular))
            {
                throw new CrankLibException(
                    $"At crank angle {angle} {Name(group)} cannot close. "
                        + "The mechanism jams in a very narrow range there: check those lengths."
                );
            }
        }
        return state;
    }

    /// <summary>Checks that every angle is within reach and has bounded speeds.</summary>
    public void CheckMoving(ReadOnlySpan<Angle> angles)
    {
        var (low, high) = Range.TurnsFully
            ? (-LargestDegrees.Degrees().InRadians, LargestDegrees.Degrees().InRadians)
            : (_low.Angle + Slack, _high.Angle - Slack);
        foreach (var angle in angles)
        {
            if (!(angle.InRadians >= low && angle.InRadians <= high))
            {
                CheckReach(angle);
                throw Unbounded(angle);
            }
        }
    }

    public CrankLibException Unbounded(Angle angle) =>
        new(
            $"At crank angle {angle} the input is at the end of its range, "
                + $"held by {Name(Nearer(angle).Group!)}, so velocities and forces are unbounded. "
                + $"Use an angle between {Range.From} and {Range.To}."
        );

    /// <summary>An angle just inside a limit; further inside if points run off to infinity there.</summary>
    public Angle Inside(Angle limit)
    {
        var middle = (Range.From + Range.To) / 2;
        var inside = limit + (middle - limit) / 100;
        bool InSight(double degrees) =>
            Solve(degrees.Degrees()) is var state
            && Geometry
                .Drawn.Index()
                .All(point =>
                    (state.Vector(point.Index * Geometry.EntriesPerPoint) - point.Item).Length < 1.5 * Geometry.Size
                );
        return Nearer(limit).Group is TwoGuideDyad && !InSight(inside.InDegrees)
            ? Search.Boundary(InSight, Geometry.DrawnAngle.InDegrees, inside.InDegrees).Degrees()
            : inside;
    }

    /// <summary>The ends of the range, as far as they can be drawn.</summary>
    public (Angle From, Angle To) LastAngles =>
        Range.TurnsFully ? (Range.From, Range.To) : (Last(Range.From), Last(Range.To));

    // A limit itself, unless points run off to infinity there.
    private Angle Last(Angle limit) => Nearer(limit).Group is TwoGuideDyad ? Inside(limit) : limit;

    private Limit Nearer(Angle angle) => angle.InRadians < (_low.Angle + _high.Angle) / 2 ? _low : _high;

    private string Name(Group group) => $"joint '{Geometry.NameOf(group.Joint)}' (links {Body.Names(group.Bodies)})";

    public void CheckReach(Angle angle)
    {
        if (!(Math.Abs(angle.InDegrees) <= LargestDegrees))
        {
            throw new CrankLibException(
                $"A crank angle must be a finite number within ±1e9°, not {Plain.Number(angle.InDegrees)}°."
            );
        }
        // Parallel guides never cross, so unlike other limits that one is not reached.
        var (limit, isOpen) = (Nearer(angle), Nearer(angle).Group is TwoGuideDyad);
        if (
            !Range.TurnsFully
            && Math.Max(_low.Angle - angle.InRadians, angle.InRadians - _high.Angle) > (isOpen ? 1e-15 : Slack)
        )
        {
            var same = Range.From + (angle - Range.From).Wrapped();
            var hint = Range.Contains(same) ? $"; {same} is the same direction" : "";
            throw new CrankLibException(
                $"Crank angle {angle} is out of reach: {Name(limit.Group!)} "
                    + $"{(isOpen ? "runs off to infinity" : "stops the input")} at {Angle.Radians(limit.Angle)}. "
                    + $"Use an angle in the reachable range, {Range.From} to {Range.To}{hint}."
            );
        }
    }
}
