using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>A to-and-fro motion over the cycle.</summary>
public abstract class Reciprocation
{
    private protected const int StepsPerTurn = 240;

    private const string Instead = "ToString, which names the travels, or Sweep";

    private readonly InputCoordinate _coordinate;
    private readonly IReadOnlyList<Angle> _reversals;

    /// <summary>Finds the extremes of a coordinate from its value and its derivative by the input.</summary>
    private protected Reciprocation(
        Mechanism mechanism,
        Func<double[], Angle, double> value,
        Func<double[], double> slope,
        double scale
    )
    {
        var (solver, range) = (mechanism.Solver, mechanism.Range);
        _coordinate = solver.Coordinate;
        var state = solver.NewState();
        double Slope(double degrees) => slope(solver.Solve(degrees.Degrees(), state));
        double Value(Angle angle) => value(solver.Solve(angle, state), angle);

        // Start off the round angles, where dead centres tend to be; a limit has no slope to read.
        var (from, to) = range.TurnsFully
            ? (0.3183, range.High.InDegrees + 0.3183)
            : (range.Low.InDegrees + 1e-6, range.High.InDegrees - 1e-6);
        var steps = StepsPerTurn * range.Turns;
        var places = Enumerable.Range(0, steps + 1).Select(i => double.Lerp(from, to, (double)i / steps));
        Angle Snapped(double root) =>
            range.Reduce((Math.Abs(root - Math.Round(root)) < 1e-5 ? Math.Round(root) : root).Degrees());
        _reversals = [.. Search.SignChanges(Slope, places, noise: 1e-13 * scale).Select(Snapped).Order()];
        Angle[] ends = range.TurnsFully ? [] : [range.Low, range.High];
        // A link that never moves has neither, and any one angle stands for all.
        var extremes = _reversals.Concat(ends).DefaultIfEmpty(Angle.Zero);
        var candidates = extremes.Select(angle => (Angle: angle, Value: Value(angle))).ToList();
        var (low, high) = (candidates.MinBy(at => at.Value), candidates.MaxBy(at => at.Value));
        (Least, Most, Travel) = (low.Angle, high.Angle, high.Value - low.Value);
        if (range.TurnsFully && _reversals.Count > 1)
        {
            var part = Math.Abs((Most - Least) / range.High);
            TimeRatio = Math.Max(part, 1 - part) / Math.Min(part, 1 - part);
        }
    }

    /// <summary>Every crank angle at which the motion reverses, in rising order.</summary>
    public IReadOnlyList<Angle> DeadCentres => _coordinate.OfCrank(_reversals, Instead);

    /// <summary>The crank angle at which the link is furthest back along its guide, or furthest clockwise.</summary>
    public Angle Low => _coordinate.OfCrank(Least, Instead);

    /// <summary>The crank angle at the other extreme.</summary>
    public Angle High => _coordinate.OfCrank(Most, Instead);

    /// <summary>
    /// The time of the slower stroke over that of the quicker, or null if the input does not turn fully or the link
    /// does not move.
    /// </summary>
    public double? TimeRatio { get; }

    /// <summary>The inputs at the two extremes.</summary>
    internal Angle Least { get; }

    internal Angle Most { get; }

    private protected double Travel { get; }

    private protected string Describe(string travel) =>
        $"{travel}, between {_coordinate.Name}s {_coordinate.Text(Least)} and {_coordinate.Text(Most)}"
        + (TimeRatio is { } ratio ? $", time ratio {Plain.Number(ratio, 5)}" : "");
}

/// <summary>The travel of a sliding link along its guide.</summary>
public sealed class Stroke : Reciprocation
{
    private readonly Measure _unit;

    private Stroke(Mechanism mechanism, Pair slide)
        : base(
            mechanism,
            (state, _) => state.Sliding(slide).Distance,
            state => state.Sliding(slide).Speed,
            mechanism.Solver.Geometry.Size
        )
    {
        _unit = mechanism.Shown.Length;
        // Where two guides become parallel, the search stops an immense but finite way off.
        Length = Travel > 1e7 * mechanism.Solver.Geometry.Size ? double.PositiveInfinity : Travel;
    }

    /// <summary>
    /// The distance between the extremes, m. It is infinite for a link that runs off as two guides become parallel.
    /// </summary>
    public double Length { get; }

    /// <summary>The stroke in words.</summary>
    public override string ToString() =>
        Describe(double.IsFinite(Length) ? $"stroke {_unit.Text(Length)}" : "unlimited stroke");

    internal static Stroke Of(Mechanism mechanism, string link) =>
        new(mechanism, mechanism.Solver.Geometry.SlideOf(link));
}

/// <summary>The rocking of a link.</summary>
public sealed class Swing : Reciprocation
{
    private Swing(Mechanism mechanism, Body body, Func<double[], Angle, double> turned)
        : base(mechanism, turned, state => state.Frame(body).Omega, 1) { }

    /// <summary>The angle between the extremes.</summary>
    public Angle Angle => Angle.Radians(Travel);

    /// <summary>The swing in words.</summary>
    public override string ToString() => Describe($"swing {Angle}");

    internal static Swing? Of(Mechanism mechanism, string link)
    {
        var (range, body) = (mechanism.Range, mechanism.Solver.Geometry.BodyNamed(link));
        var angles = Array.ConvertAll(mechanism.Survey, pose => pose.Input);
        var axes = Array.ConvertAll(mechanism.Survey, pose => pose.State.Vector(body.StateIndex));
        static double Between(Vec2 from, Vec2 to) => Math.Atan2(from.Cross(to), from.Dot(to));
        var turned = new double[angles.Length];
        for (var i = 1; i < angles.Length; i++)
        {
            turned[i] = turned[i - 1] + Between(axes[i - 1], axes[i]);
        }
        double Turned(double[] at, Angle angle)
        {
            var found = Array.BinarySearch(angles, angle);
            var near = Math.Min(found < 0 ? ~found : found, angles.Length - 1);
            return turned[near] + Between(axes[near], at.Frame(body).Axis);
        }
        return range.TurnsFully && Math.Abs(turned[^1]) > Math.PI ? null : new(mechanism, body, Turned);
    }
}
