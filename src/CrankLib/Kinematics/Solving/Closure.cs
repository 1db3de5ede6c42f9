using System.Runtime.CompilerServices;
using CrankLib.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The two conditions of one pair in a <see cref="NewtonGroup"/>: a pin's two coordinates, or a guide's distance and
/// angle. Its links are indices into the group's frames, and its lengths are in units of the mechanism's size.
/// </summary>
internal sealed class Closure
{
    private readonly int _first,
        _second;
    private readonly bool _isPin;

    // Each in its own link's axes: the pair's point, and a guide's direction.
    private readonly Vec2 _firstArm,
        _secondArm,
        _firstWay,
        _secondWay;

    public Closure(Pair pair, List<Body> bodies, double size)
    {
        (_first, _second, _isPin) = (bodies.IndexOf(pair.A), bodies.IndexOf(pair.B), pair.IsPin);
        _firstArm = pair.A.Local(pair.A.Place(pair.Point)) / size;
        _secondArm = pair.B.Local(pair.IsPin ? pair.B.Place(pair.Point) : pair.Start) / size;
        (_firstWay, _secondWay) = pair.Direction is { } way ? (pair.A.Along(way), pair.B.Along(way)) : default;
    }

    /// <summary>What the pair lacks of being closed.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec2 Gap(ReadOnlySpan<Frame> frames)
    {
        ref readonly Frame a = ref frames[_first],
            b = ref frames[_second];
        var gap = b.Origin.Position + b.Axis.Times(_secondArm) - a.Origin.Position - a.Axis.Times(_firstArm);
        if (_isPin)
        {
            return gap;
        }
        var (along, own) = (b.Axis.Times(_secondWay), a.Axis.Times(_firstWay));
        return new(along.Cross(gap), Math.Atan2(own.Cross(along), own.Dot(along)));
    }

    /// <summary>The gap's first derivative.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec2 Slip(ReadOnlySpan<Frame> frames)
    {
        ref readonly Frame a = ref frames[_first],
            b = ref frames[_second];
        var (first, second) = Arms(a, b);
        var slip = b.VelocityAt(second) - a.VelocityAt(first);
        return _isPin ? slip : new(b.Axis.Times(_secondWay).Cross(slip), b.Omega - a.Omega);
    }

    /// <summary>The gap's second derivative.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec2 Acceleration(ReadOnlySpan<Frame> frames)
    {
        ref readonly Frame a = ref frames[_first],
            b = ref frames[_second];
        var (first, second) = Arms(a, b);
        var relative = b.AccelerationAt(second) - a.AccelerationAt(first);
        if (_isPin)
        {
            return relative;
        }
        var along = b.Axis.Times(_secondWay);
        var coriolis = 2 * b.Omega * along.Dot(a.VelocityAt(first) - b.VelocityAt(second));
        return new(along.Cross(relative) + coriolis, b.Alpha - a.Alpha);
    }

    /// <summary>Fills the pair's two rows of the Jacobian, each as long as there are unknowns.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Differentiate(ReadOnlySpan<Frame> frames, Span<double> upper, Span<double> lower)
    {
        var (first, second) = Arms(frames[_first], frames[_second]);
        var across = _isPin ? new Vec2(1, 0) : frames[_second].Axis.Times(_secondWay).Perpendicular();
        Fill(3 * _first, +1, first, across, upper, lower);
        Fill(3 * _second, -1, second, across, upper, lower);
    }

    // On a guide's link, the arm goes to the point that lies under the slider.
    [MethodImpl(AggressiveInlining)]
    private (Vec2 First, Vec2 Second) Arms(in Frame a, in Frame b)
    {
        var first = a.Axis.Times(_firstArm);
        return (first, _isPin ? b.Axis.Times(_secondArm) : a.Origin.Position + first - b.Origin.Position);
    }

    [MethodImpl(AggressiveInlining)]
    private void Fill(int column, double sign, Vec2 arm, Vec2 across, Span<double> upper, Span<double> lower)
    {
        // The links that are placed already come after the unknowns.
        if (column < upper.Length)
        {
            upper[column] = sign * across.X;
            upper[column + 1] = sign * across.Y;
            upper[column + 2] = sign * arm.Cross(across);
            lower[column + 1] = _isPin ? sign : 0;
            lower[column + 2] = _isPin ? sign * arm.X : sign;
        }
    }
}
