using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>The crank angles that a mechanism can reach.</summary>
public sealed class InputRange
{
    internal InputRange(Angle from, Angle to, bool turnsFully, IEnumerable<Angle> changePoints)
    {
        (From, To, TurnsFully) = (from, to, turnsFully);
        ChangePoints = [.. changePoints.Select(angle => Reduce(angle.Rounded(4))).Distinct().Order()];
    }

    /// <summary>Whether the input is a true crank, which reaches every angle.</summary>
    public bool TurnsFully { get; }

    /// <summary>The clockwise limit; 0° for a true crank.</summary>
    public Angle From { get; }

    /// <summary>
    /// The counter-clockwise limit. For a true crank, the angle after which the motion repeats: 360°, or more with some
    /// change points.
    /// </summary>
    public Angle To { get; }

    /// <summary>Where two assemblies meet and the mechanism passes smoothly through, to 0.0001°.</summary>
    public IReadOnlyList<Angle> ChangePoints { get; }

    internal int Turns => (int)Math.Ceiling((To - From) / Angle.Turn);

    /// <summary>Whether the drive reaches an angle.</summary>
    public bool Contains(Angle angle) => TurnsFully || (angle >= From && angle <= To);

    /// <summary>The range in words.</summary>
    public override string ToString() =>
        !TurnsFully ? $"rocks from {From} to {To}"
        : Turns == 1 ? "turns fully"
        : $"turns fully; the motion repeats after {Turns} turns";

    internal Angle Clamp(Angle angle) =>
        Contains(angle) ? angle
        : angle < From ? From
        : To;

    /// <summary>
    /// The same pose within the first cycle. A search that ends a hair below the cycle's end has found its start.
    /// </summary>
    internal Angle Reduce(Angle angle) =>
        TurnsFully
            ? Math.Max(0, (angle - To * Math.Floor((angle.InDegrees + 1e-5) / To.InDegrees)).InDegrees).Degrees()
            : angle;
}
