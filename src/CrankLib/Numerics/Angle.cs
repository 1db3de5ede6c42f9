using System.Globalization;
using System.Runtime.CompilerServices;

namespace CrankLib.Numerics;

/// <summary>A plane angle, counter-clockwise positive. It is not wrapped: 370° and 10° differ.</summary>
public readonly record struct Angle : IComparable<Angle>
{
    // Both units are kept, so that 30° reads back as 30 and not as 29.999999999999996.
    private Angle(double radians, double degrees) => (InRadians, InDegrees) = (radians, degrees);

    /// <summary>The angle in radians.</summary>
    public double InRadians { get; }

    /// <summary>The angle in degrees.</summary>
    public double InDegrees { get; }

    /// <summary>No angle.</summary>
    public static Angle Zero => default;

    /// <summary>One whole turn.</summary>
    public static Angle Turn => Degrees(360);

    /// <summary>The cosine, exact at multiples of 90°.</summary>
    public double Cos => double.CosPi(InDegrees % 360 / 180) + 0.0;

    /// <summary>The sine, exact at multiples of 90°.</summary>
    public double Sin => double.SinPi(InDegrees % 360 / 180) + 0.0;

    /// <summary>An angle given in degrees.</summary>
    public static Angle Degrees(double degrees) => new(degrees / 180 * Math.PI, degrees);

    /// <summary>An angle given in radians.</summary>
    public static Angle Radians(double radians) => new(radians, radians / Math.PI * 180);

    /// <summary>Evenly spaced angles, both ends included: <paramref name="steps"/> + 1 of them.</summary>
    public static Angle[] Range(Angle from, Angle to, int steps) =>
        [.. Enumerable.Range(0, CountOf(steps)).Select(index => Step(from, to, index, steps))];

    /// <summary>How many angles a range of so many steps has.</summary>
    internal static int CountOf(int steps)
    {
        const int MostSteps = 10_000_000;
        return steps is >= 1 and <= MostSteps
            ? steps + 1
            : throw new CrankLibException(
                FormattableString.Invariant($"A range of angles takes 1 to {MostSteps:N0} steps, not {steps}.")
            );
    }

    /// <summary>One angle of a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Angle Step(Angle from, Angle to, int index, int steps) =>
        index == steps ? to : Degrees(from.InDegrees + (to.InDegrees - from.InDegrees) * index / steps);

    /// <summary>The same, but crowded towards both ends, where the links of a rocking input move fastest.</summary>
    internal static Angle[] Crowded(Angle from, Angle to, int steps) =>
        Array.ConvertAll(Range(Zero, Turn / 2, steps), angle =>
            Degrees(double.Lerp(from.InDegrees, to.InDegrees, (1 - angle.Cos) / 2))
        );

    /// <summary>The same direction in [0°, 360°).</summary>
    public Angle Wrapped() =>
        (InDegrees % 360 + 360) % 360 is var degrees && InDegrees is >= 0 and < 360 ? this : Degrees(degrees);

    /// <summary>To some decimals of a degree.</summary>
    internal Angle Rounded(int decimals) => Degrees(Math.Round(InDegrees, decimals));

    /// <summary>How many degrees two directions lie apart, the shorter way round.</summary>
    internal double DegreesFrom(Angle other) => Math.Abs(Math.IEEERemainder(InDegrees - other.InDegrees, 360));

    /// <summary>The sum.</summary>
    public static Angle operator +(Angle a, Angle b) => Degrees(a.InDegrees + b.InDegrees);

    /// <summary>The difference.</summary>
    public static Angle operator -(Angle a, Angle b) => Degrees(a.InDegrees - b.InDegrees);

    /// <summary>The opposite turn.</summary>
    public static Angle operator -(Angle a) => new(-a.InRadians, -a.InDegrees);

    /// <summary>A multiple.</summary>
    public static Angle operator *(Angle a, double factor) => Degrees(a.InDegrees * factor);

    /// <summary>A multiple.</summary>
    public static Angle operator *(double factor, Angle a) => a * factor;

    /// <summary>A part.</summary>
    public static Angle operator /(Angle a, double divisor) => Degrees(a.InDegrees / divisor);

    /// <summary>The ratio of two angles.</summary>
    public static double operator /(Angle a, Angle b) => a.InDegrees / b.InDegrees;

    /// <summary>Whether the first is smaller.</summary>
    public static bool operator <(Angle a, Angle b) => a.InDegrees < b.InDegrees;

    /// <summary>Whether the first is larger.</summary>
    public static bool operator >(Angle a, Angle b) => a.InDegrees > b.InDegrees;

    /// <summary>Whether the first is no larger.</summary>
    public static bool operator <=(Angle a, Angle b) => a.InDegrees <= b.InDegrees;

    /// <summary>Whether the first is no smaller.</summary>
    public static bool operator >=(Angle a, Angle b) => a.InDegrees >= b.InDegrees;

    /// <inheritdoc/>
    public int CompareTo(Angle other) => InDegrees.CompareTo(other.InDegrees);

    /// <inheritdoc/>
    public bool Equals(Angle other) => InDegrees.Equals(other.InDegrees);

    /// <inheritdoc/>
    public override int GetHashCode() => InDegrees.GetHashCode();

    /// <summary>Degrees to at most four decimals, such as <c>174.7073°</c>.</summary>
    public override string ToString() =>
        (Math.Round(InDegrees, 4) + 0.0).ToString("0.####", CultureInfo.InvariantCulture) + "°";
}
