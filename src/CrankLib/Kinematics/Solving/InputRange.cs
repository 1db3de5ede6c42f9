using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>The crank angles, or the travels, that a mechanism can reach.</summary>
public sealed class InputRange
{
    private readonly InputCoordinate _coordinate;

    internal InputRange(
        InputCoordinate coordinate,
        Angle low,
        Angle high,
        bool turnsFully,
        IEnumerable<Angle> changePoints
    )
    {
        (_coordinate, Low, High, TurnsFully, Reach) = (coordinate, low, high, turnsFully, (low, high));
        Crossings = [.. changePoints.Select(input => Reduce(input.Rounded(4))).Distinct().Order()];
    }

    /// <summary>Whether the input is a true crank, which reaches every angle.</summary>
    public bool TurnsFully { get; }

    /// <summary>The clockwise limit; 0° for a true crank.</summary>
    public Angle From => _coordinate.OfCrank(Low, "Range.Travel");

    /// <summary>
    /// The counter-clockwise limit. For a true crank, the angle after which the motion repeats: 360°, or more with some
    /// change points.
    /// </summary>
    public Angle To => _coordinate.OfCrank(High, "Range.Travel");

    /// <summary>
    /// The limits of a sliding drive, m. Where nothing stops it, this is as far as tables and drawings follow it.
    /// </summary>
    public (double From, double To) Travel =>
        _coordinate.OfSlider((_coordinate.Value(Low), _coordinate.Value(High)), "Range.From and Range.To");

    /// <summary>Where two assemblies meet and the mechanism passes smoothly through, to 0.0001°.</summary>
    public IReadOnlyList<Angle> ChangePoints =>
        _coordinate.OfCrank(Crossings, "Summary, which lists the change points");

    internal Angle Low { get; }

    internal Angle High { get; }

    /// <summary>The inputs that can be solved. They go beyond Low and High where a sliding drive has no limit.</summary>
    internal (Angle Low, Angle High) Reach { get; init; }

    /// <summary>The inputs at the change points.</summary>
    internal IReadOnlyList<Angle> Crossings { get; }

    internal int Turns => (int)Math.Ceiling((High - Low) / Angle.Turn);

    /// <summary>Whether the drive reaches an angle.</summary>
    public bool Contains(Angle angle) => Reaches(_coordinate.OfCrank(angle, "Range.Travel"));

    /// <summary>The range in words.</summary>
    public override string ToString()
    {
        var ends = $"from {_coordinate.Text(Low)} to {_coordinate.Text(High)}";
        return _coordinate.Slides
                ? $"slides {ends}{(Reach == (Low, High) ? "" : ", and further where nothing stops it")}"
            : !TurnsFully ? $"rocks {ends}"
            : Turns == 1 ? "turns fully"
            : $"turns fully; the motion repeats after {Turns} turns";
    }

    internal bool Reaches(Angle input) => TurnsFully || (input >= Reach.Low && input <= Reach.High);

    internal Angle Clamp(Angle input) =>
        Reaches(input) ? input
        : input < Reach.Low ? Reach.Low
        : Reach.High;

    /// <summary>
    /// The same pose within the first cycle. A search that ends a hair below the cycle's end has found its start.
    /// </summary>
    internal Angle Reduce(Angle input) =>
        TurnsFully
            ? Math.Max(0, (input - High * Math.Floor((input.InDegrees + 1e-5) / High.InDegrees)).InDegrees).Degrees()
            : input;
}
