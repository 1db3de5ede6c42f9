using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A mechanism made ready to solve: it answers at inputs within reach, and explains those that are not.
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
        Pair[] balanced = [.. Groups.Reverse().SelectMany(group => group.Pairs).Union([Coordinate.Pair])];
        Bearings = geometry.HasFriction ? geometry.Bodies.Aggregate(balanced, AroundItsPins) : balanced;
        IsCoupled = Bearings != balanced;
        (_low, _high) = (tracker.Low, tracker.High);
        var changePoints = Branch.Bridges.Select(bridge => Angle.Radians(bridge.Centre));
        var (low, high) =
            Branch.Period > 0
                ? (Angle.Zero, Angle.Turn * Math.Round(Branch.Period / Math.Tau))
                : (Angle.Radians(_low.Angle), Angle.Radians(_high.Angle));
        Range = new(Coordinate, low, high, Branch.Period > 0, changePoints);
        if (Coordinate.Slides)
        {
            Range = new(
                Coordinate,
                _low.Group is null && !Coordinate.IsCylinder ? InSight(low) : low,
                _high.Group is null ? InSight(high) : high,
                false,
                changePoints
            )
            {
                Reach = (low, high),
            };
        }
    }

    public Branch Branch { get; }

    public Geometry Geometry => Branch.Geometry;

    public InputCoordinate Coordinate => Geometry.Coordinate;

    public Group[] Groups => Branch.Groups;

    public InputRange Range { get; }

    /// <summary>The links that only follow the others.</summary>
    public string[] Redundant { get; }

    public double[] NewState() => Branch.NewState();

    /// <summary>The group that holds a link; null for a crank and the ground.</summary>
    public Group? GroupOf(string link)
    {
        var body = Geometry.BodyNamed(link);
        return Array.Find(Groups, group => group.Bodies.Contains(body));
    }

    /// <summary>Every pair, group by group, and last a crank's pivot.</summary>
    public Pair[] Pairs => [.. Groups.SelectMany(group => group.Pairs).Union([Coordinate.Pair])];

    /// <summary>
    /// The pairs in the order of their reactions, from the last group to the drive. With friction at a pin that is
    /// fixed in a link, each of the others there is paired with that link.
    /// </summary>
    public Pair[] Bearings { get; }

    /// <summary>Whether friction ties groups together, because the links of one turn on a pin of a later one.</summary>
    public bool IsCoupled { get; }

    /// <summary>For each point, the places of its pairs among the bearings.</summary>
    public ILookup<int, int> BearingsAt => field ??= Bearings.Index().ToLookup(one => one.Item.Point, one => one.Index);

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
                    $"At {Coordinate.Named(angle)} {Name(group)} cannot close. "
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
            $"At {Coordinate.Named(angle)} the input is at the end of its range, "
                + $"held by {Name(Nearer(angle).Group)}, so velocities and forces are unbounded. "
                + $"Use {AnInput} between {Coordinate.Text(Range.Low)} and {Coordinate.Text(Range.High)}."
        );

    /// <summary>An angle just inside a limit; further inside if points run off to infinity there.</summary>
    public Angle Inside(Angle limit)
    {
        var middle = (Range.Low + Range.High) / 2;
        var inside = limit + (middle - limit) / 100;
        return Nearer(limit).Group is TwoGuideDyad ? InSight(inside) : inside;
    }

    // The last input towards an end at which no point has run far from where it started.
    private Angle InSight(Angle end)
    {
        bool IsNear(double degrees) =>
            Solve(degrees.Degrees()) is var state
            && Geometry.Carriers.All(point =>
                (state.Vector(point.Key) - Geometry.StartOf(point.Key)).Length < 1.5 * Geometry.Size
            );
        return IsNear(end.InDegrees) ? end : Search.Boundary(IsNear, Geometry.Start.InDegrees, end.InDegrees).Degrees();
    }

    /// <summary>The ends of the range, as far as they can be drawn.</summary>
    public (Angle From, Angle To) LastAngles =>
        Range.TurnsFully ? (Range.Low, Range.High) : (Last(Range.Low), Last(Range.High));

    private string AnInput => Coordinate.Slides ? "a travel" : "an angle";

    // A limit itself, unless points run off to infinity there.
    private Angle Last(Angle limit) => Nearer(limit).Group is TwoGuideDyad ? Inside(limit) : limit;

    private Pair[] AroundItsPins(Pair[] pairs, Body holder)
    {
        foreach (var point in holder.Link.HeldPins.Select(Geometry.PointNamed))
        {
            var shared = Array.FindAll(pairs, pair => pair.IsRealPin && pair.Point == point);
            if (shared.All(pair => pair.Holds(holder)))
            {
                continue;
            }
            if (shared.Contains(Coordinate.Pair))
            {
                throw Mechanism.Fault(
                    $"Link '{holder.Name}' cannot hold the drive's pivot. Fix that pin in the ground or in the crank.",
                    "links",
                    holder.Name
                );
            }
            var others = shared.SelectMany(pair => new[] { pair.A, pair.B }).Except([holder]);
            pairs = [.. pairs.Except(shared), .. others.Select(other => new Pair(other, holder, point, null))];
        }
        return pairs;
    }

    private Limit Nearer(Angle angle) => angle.InRadians < (_low.Angle + _high.Angle) / 2 ? _low : _high;

    private string Name(Group? group) =>
        group is null
            ? "the end of the stretch that is solved"
            : $"joint '{Geometry.NameOf(group.Joint)}' (links {Body.Names(group.Bodies)})";

    public void CheckReach(Angle angle)
    {
        if (!(Math.Abs(angle.InDegrees) <= LargestDegrees))
        {
            throw new CrankLibException(
                $"A {Coordinate.Name} must be a finite number within ±{Plain.Number(Coordinate.Shown(LargestDegrees.Degrees()), 2)}{Coordinate.Suffix}, "
                    + $"not {Plain.Number(Coordinate.Shown(angle))}{Coordinate.Suffix}."
            );
        }
        // Parallel guides never cross, so unlike other limits that one is not reached.
        var (limit, isOpen) = (Nearer(angle), Nearer(angle).Group is TwoGuideDyad);
        if (
            !Range.TurnsFully
            && Math.Max(_low.Angle - angle.InRadians, angle.InRadians - _high.Angle) > (isOpen ? 1e-15 : Slack)
        )
        {
            var same = Range.Low + (angle - Range.Low).Wrapped();
            var hint = Range.Reaches(same) && !Coordinate.Slides ? $"; {same} is the same direction" : "";
            throw new CrankLibException(
                $"{Plain.Capital(Coordinate.Named(angle))} is out of reach: {Name(limit.Group)} "
                    + $"{(isOpen ? "runs off to infinity" : "stops the input")} at {Coordinate.Text(Angle.Radians(limit.Angle))}. "
                    + $"Use {AnInput} in the reachable range, {Coordinate.Text(Range.Low)} to {Coordinate.Text(Range.High)}{hint}."
            );
        }
    }
}
