using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// A pair in one pose, as the force analysis sees it: a reaction with two unknowns, and the friction they cause.
/// The unknowns are a pin's two components, or a guide's normal force and its moment over the mechanism's size.
/// </summary>
internal sealed class Joint
{
    private readonly Friction? _friction;
    private readonly Vec2 _along;
    private readonly double _slip,
        _size;

    // The force that presses the surfaces together is this, dotted with the unknowns.
    private Vec2 _pressing;

    public Joint(Pose pose, Pair pair)
    {
        (Pair, Position, _size) = (pair, pose.State.Vector(pair.Point), pose.Geometry.Size);
        _friction = FrictionIn(pose, pair);
        _along = pair.IsPin ? Vec2.Zero : pose.State.Direction(pair);
        var rate = pair.IsPin
            ? pose.State.Frame(pair.A).Omega - pose.State.Frame(pair.B).Omega
            : pose.State.Sliding(pair).Speed;
        var slip = pose.Way() * rate;
        _slip = Math.Abs(slip) > 1e-12 * (pair.IsPin ? 1 : _size) ? slip : 0;
        Rubs = _friction is { Coefficient: > 0 } && _slip != 0;
    }

    public Pair Pair { get; }

    public Vec2 Position { get; }

    public bool Rubs { get; }

    /// <summary>Takes the direction of the reaction from an estimate of the unknowns.</summary>
    public void Aim(Vec2 estimate)
    {
        if (Pair.IsPin)
        {
            _pressing = estimate.Length > 0 ? estimate.Unit() : Vec2.Zero;
            return;
        }
        // A slider cocked by the moment bears on opposite sides at its two ends, with 2M/L in all.
        var cocking = _friction is { Size: > 0 and var length } ? 2 * _size / length : 0;
        var isCocked = Math.Abs(estimate.X) < cocking * Math.Abs(estimate.Y);
        _pressing = isCocked ? (0, cocking * Math.Sign(estimate.Y)) : (Math.Sign(estimate.X), 0);
    }

    public Reaction Reaction(Vec2 unknowns)
    {
        var rubbing = Rubs
            ? -Math.Sign(_slip) * _friction!.Coefficient * _pressing.Dot(unknowns) * (Pair.IsPin ? _friction.Size : 1)
            : 0;
        return Pair.IsPin
            ? new(Pair, unknowns, rubbing, -rubbing * _slip)
            : new(Pair, unknowns.X * _along.Perpendicular() + rubbing * _along, unknowns.Y * _size, -rubbing * _slip);
    }

    /// <summary>The friction that applies to a pair. A pin in a slot rubs only on the slot, and a cylinder nowhere.</summary>
    public static Friction? FrictionIn(Pose pose, Pair pair)
    {
        if (pair.IsPin ? !pair.IsRealPin : pair.A.Link.IsCylinderPart)
        {
            return null;
        }
        bool IsHere(string at) => pair.IsPin ? at == pose.Geometry.NameOf(pair.Point) : pair.A.Link.AnswersTo(at);
        return pose.Mechanism.Frictions.LastOrDefault(friction =>
            friction.IsInPins == pair.IsPin && (friction.At is null || IsHere(friction.At))
        );
    }
}
