using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// Balances a dyad or the crank without friction, as it is done by hand, and several times faster than
/// <see cref="GroupEquilibrium"/>. Each link of a dyad has one equation that its outer pair does not enter: the moments
/// about a pin, or the forces along a guide. The two give the inner reaction, and the outer ones follow.
/// </summary>
internal readonly struct FrictionlessEquilibrium(Pose pose, LinkLoads known)
{
    // Nearer to a singular pose than this, the general method decides whether there is an answer.
    private const double LeastDeterminant = 1e-6;

    private readonly double[] _state = pose.State;
    private readonly double _size = pose.Geometry.Size;

    /// <summary>Finds the three reactions and adds them to the known loads, unless the pose is near singular.</summary>
    public bool TryDyad(Dyad dyad, Span<Reaction> reactions)
    {
        var (first, inner, last) = (dyad.Pairs[0], dyad.Pairs[1], dyad.Pairs[2]);
        var (upper, upperLoad) = Equation(dyad.Bodies[0], first, inner);
        var (lower, lowerLoad) = Equation(dyad.Bodies[1], last, inner);
        var determinant = upper.Cross(lower);
        if (!(Math.Abs(determinant) > LeastDeterminant))
        {
            return false;
        }
        var unknowns = (upperLoad * lower - lowerLoad * upper).Perpendicular() / determinant;
        reactions[1] = inner.IsPin
            ? new(inner, unknowns, 0, 0)
            : new(inner, unknowns.X * _state.Direction(inner).Perpendicular(), unknowns.Y * _size, 0);
        known.Add(reactions[1]);
        reactions[0] = Hold(dyad.Bodies[0], first);
        reactions[2] = Hold(dyad.Bodies[1], last);
        return true;
    }

    /// <summary>The reaction in the crank's pivot, and the drive's torque.</summary>
    public (Reaction Reaction, double Torque) Crank(Pair pivot)
    {
        var torque = 0 - known.Moment(pivot.A, about: _state.Vector(pivot.Point));
        return (Hold(pivot.A, pivot), torque);
    }

    // One link's equation, as Factors · u + Load = 0: ΣM about its outer pin, or ΣF along its outer guide. Load is
    // the known forces' share. u is the inner reaction: (Rx, Ry) in a pin, or (N, M / size) in a guide.
    private (Vec2 Factors, double Load) Equation(Body body, Pair outer, Pair inner)
    {
        var sign = inner.A == body ? 1 : -1;
        var centre = _state.Vector(outer.Point);

        // What a unit force at the inner pair adds to the equation, and what a couple does.
        var perForce = outer.IsPin
            ? (_state.Vector(inner.Point) - centre).Perpendicular() / _size
            : _state.Direction(outer);
        var perCouple = outer.IsPin ? 1 : 0;
        var factors = inner.IsPin ? perForce : new(_state.Direction(inner).Cross(perForce), perCouple);
        var load = outer.IsPin ? known.Moment(body, centre) / _size : perForce.Dot(known.Force(body));
        return (sign * factors, load);
    }

    // The outer pair takes all that acts on its link.
    private Reaction Hold(Body body, Pair outer)
    {
        var sign = outer.A == body ? -1 : 1;
        var (force, couple) = (sign * known.Force(body), 0.0);
        if (!outer.IsPin)
        {
            var across = _state.Direction(outer).Perpendicular();
            force = across.Dot(force) * across;
            couple = sign * known.Moment(body, about: _state.Vector(outer.Point));
        }
        // Adding zero turns −0 into 0.
        var reaction = new Reaction(outer, force + Vec2.Zero, couple + 0.0, 0);
        known.Add(reaction);
        return reaction;
    }
}
