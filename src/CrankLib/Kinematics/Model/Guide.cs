using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// A straight guide or slot. A sliding link keeps its orientation to the guide's link, and its first point moves along
/// the line.
/// </summary>
/// <param name="On">The link that carries the guide.</param>
/// <param name="Angle">
/// The line's direction as drawn. With nothing else given, it passes through the sliding point as drawn.
/// </param>
public sealed record Guide(string On, Angle Angle)
{
    /// <summary>The line from one point of its link to another, moved to its left by an offset in metres.</summary>
    public Guide(string on, (string From, string To) along, double offset = 0)
        : this(on, Angle.Zero) => (Along, Offset) = (along, offset);

    /// <summary>The line at an angle through a point of its link.</summary>
    public Guide(string on, Angle angle, string through)
        : this(on, angle) => Through = through;

    /// <summary>The line at an angle through a point of its link, moved to its left by an offset in metres.</summary>
    public Guide(string on, Angle angle, string through, double offset)
        : this(on, angle, through) => Offset = offset;

    /// <summary>The two points that the line runs along, in place of <see cref="Angle"/>.</summary>
    public (string From, string To)? Along { get; }

    /// <summary>The point that the line passes through.</summary>
    public string? Through { get; }

    /// <summary>How far the line lies to the left of that point or those points, m.</summary>
    public double Offset { get; internal init; }

    /// <summary>The point of its link that the line is measured from; null if it is only drawn.</summary>
    internal string? Datum => Along?.From ?? Through;
}
