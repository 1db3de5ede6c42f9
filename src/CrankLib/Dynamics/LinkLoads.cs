using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>The sum of the forces and couples that are so far known to act on each link.</summary>
internal readonly struct LinkLoads(Pose pose)
{
    private readonly double[] _state = pose.State;

    // Each moment is taken about its link's first point.
    private readonly (Vec2 Force, double Moment)[] _sums = new (Vec2, double)[pose.Geometry.Bodies.Length];

    public Vec2 Origin(Body body) => _state.Vector(body.Points[0]);

    public Vec2 Force(Body body) => _sums[body.Index].Force;

    public double Moment(Body body, Vec2 about) => _sums[body.Index].Moment + (Origin(body) - about).Cross(Force(body));

    public void Add(Body body, Vec2 at, Vec2 force, double couple)
    {
        ref var sum = ref _sums[body.Index];
        sum.Force += force;
        sum.Moment += (at - Origin(body)).Cross(force) + couple;
    }

    /// <summary>Adds a reaction to both links of its pair.</summary>
    public void Add(in Reaction reaction)
    {
        var at = _state.Vector(reaction.Pair.Point);
        Add(reaction.Pair.A, at, reaction.Force, reaction.Couple);
        Add(reaction.Pair.B, at, -reaction.Force, -reaction.Couple);
    }
}
