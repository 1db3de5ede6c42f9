using System.Runtime.CompilerServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>How a link's own frame moves, which gives the motion of every point on it.</summary>
internal readonly record struct Frame(PointMotion Origin, Vec2 Axis, double Omega, double Alpha)
{
    public PointMotion At(Vec2 local) => Reach(Axis.Times(local));

    /// <summary>The link's own point that is now at a given position.</summary>
    public PointMotion Under(Vec2 position) => Reach(position - Origin.Position);

    public Vec2 Local(Vec2 position) => (position - Origin.Position).Times(Axis.Conjugate());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 VelocityAt(Vec2 arm) => Origin.Velocity + Omega * arm.Perpendicular();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec2 AccelerationAt(Vec2 arm) => Origin.Acceleration + Alpha * arm.Perpendicular() - Omega * Omega * arm;

    /// <summary>The same in another unit of length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame Scaled(double factor) =>
        this with
        {
            Origin = new(factor * Origin.Position, factor * Origin.Velocity, factor * Origin.Acceleration),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PointMotion Reach(Vec2 arm) => new(Origin.Position + arm, VelocityAt(arm), AccelerationAt(arm));
}

/// <summary>Reads a solved state.</summary>
internal static class StateReader
{
    public static Vec2 Vector(this double[] state, int index) => new(state[index], state[index + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointMotion Point(this double[] state, int index) =>
        new(state.Vector(index), state.Vector(index + 2), state.Vector(index + 4));

    public static void Put(this double[] state, int index, in PointMotion motion)
    {
        (state[index], state[index + 1]) = motion.Position;
        (state[index + 2], state[index + 3]) = motion.Velocity;
        (state[index + 4], state[index + 5]) = motion.Acceleration;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Frame Frame(this double[] state, Body body) =>
        new(
            state.Point(body.Points[0]),
            state.Vector(body.StateIndex),
            state[body.StateIndex + 2],
            state[body.StateIndex + 3]
        );

    public static Vec2 Direction(this double[] state, Pair slide) =>
        state.Vector(slide.B.StateIndex).Times(slide.B.Along(slide.Direction!.Value));

    /// <summary>A slider's travel from its drawn place on the guide, and the two derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Distance, double Speed, double Acceleration) Sliding(this double[] state, Pair slide)
    {
        var (guide, along, own) = (state.Frame(slide.B), state.Direction(slide), state.Point(slide.Point));
        var under = guide.Under(own.Position);
        return (
            (own.Position - guide.At(slide.B.Local(slide.Start)).Position).Dot(along),
            (own.Velocity - under.Velocity).Dot(along),
            (own.Acceleration - under.Acceleration).Dot(along)
        );
    }
}
