using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Numerics;

/// <summary>A point or a vector in the plane.</summary>
/// <param name="X">The component to the right.</param>
/// <param name="Y">The component upwards.</param>
public readonly record struct Vec2(double X, double Y)
{
    /// <summary>The origin.</summary>
    public static Vec2 Zero => default;

    /// <summary>The size.</summary>
    public double Length => double.Hypot(X, Y);

    /// <summary>The direction from the x axis, in (−180°, 180°].</summary>
    public Angle Direction => Angle.Degrees(double.Atan2Pi(Y + 0.0, X + 0.0) * 180);

    /// <summary>The vector turned a quarter turn counter-clockwise.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec2 Perpendicular() => new(-Y, X);

    /// <summary>The vector of a given length and direction.</summary>
    public static Vec2 Polar(double length, Angle direction) => new(length * direction.Cos, length * direction.Sin);

    /// <summary>The vector of length 1 in the same direction.</summary>
    public Vec2 Unit() =>
        Length > 0
            ? this / Length
            : throw new CrankLibException("A zero vector has no direction. Check its length first.");

    /// <summary>The vector turned counter-clockwise.</summary>
    public Vec2 Rotated(Angle by) => Times(Polar(1, by));

    /// <summary>The scalar product.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Dot(Vec2 other) => X * other.X + Y * other.Y;

    /// <summary>
    /// The z component of the vector product: the moment of a force <paramref name="other"/> on this arm.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public double Cross(Vec2 other) => X * other.Y - Y * other.X;

    /// <summary>The product as complex numbers: by a unit vector, a rotation.</summary>
    [MethodImpl(AggressiveInlining)]
    internal Vec2 Times(Vec2 other) => new(X * other.X - Y * other.Y, X * other.Y + Y * other.X);

    internal Vec2 Conjugate() => new(X, -Y);

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>Lets a pair <c>(x, y)</c> stand for a vector.</summary>
    public static implicit operator Vec2((double X, double Y) pair) => new(pair.X, pair.Y);

    /// <summary>The sum.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec2 operator +(Vec2 a, Vec2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec2 operator -(Vec2 a, Vec2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite vector.</summary>
    public static Vec2 operator -(Vec2 a) => new(-a.X, -a.Y);

    /// <summary>A multiple.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec2 operator *(double factor, Vec2 a) => new(factor * a.X, factor * a.Y);

    /// <summary>A multiple.</summary>
    public static Vec2 operator *(Vec2 a, double factor) => factor * a;

    /// <summary>A part.</summary>
    public static Vec2 operator /(Vec2 a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>Both components to six significant digits.</summary>
    public override string ToString() => FormattableString.Invariant($"({X + 0.0:G6}, {Y + 0.0:G6})");

    internal double DistanceToSegment(Vec2 from, Vec2 to)
    {
        var span = to - from;
        var part = span == Zero ? 0 : Math.Clamp((this - from).Dot(span) / span.Dot(span), 0, 1);
        return (from + part * span - this).Length;
    }
}
