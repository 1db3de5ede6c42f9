using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>Where a force on a link comes from.</summary>
public enum LoadKind
{
    /// <summary>One of the mechanism's loads.</summary>
    External,

    /// <summary>Gravity.</summary>
    Weight,

    /// <summary>D'Alembert's force −ma and torque −Jε.</summary>
    Inertia,

    /// <summary>One end of a spring.</summary>
    Spring,
}

/// <summary>A force and a torque that act on a link in one pose, other than a joint's reaction.</summary>
/// <param name="Link">The link.</param>
/// <param name="Kind">Where it comes from.</param>
/// <param name="Position">Where the force acts.</param>
/// <param name="Force">Newtons.</param>
/// <param name="Torque">N·m, counter-clockwise positive.</param>
/// <param name="ReducedMoment">The moment on the crank that has the same power: F·dr/dφ + M·dθ/dφ.</param>
public sealed record AppliedLoad(
    string Link,
    LoadKind Kind,
    Vec2 Position,
    Vec2 Force,
    double Torque,
    double ReducedMoment
)
{
    /// <summary>The load or the spring that it comes from, if any.</summary>
    internal Load? Source { get; init; }

    /// <param name="pose">The pose.</param>
    /// <param name="schedule">The crank angle at which ranges and tables are read.</param>
    internal static List<AppliedLoad> In(Pose pose, Angle schedule)
    {
        var (mechanism, geometry) = (pose.Mechanism, pose.Geometry);
        List<AppliedLoad> applied = new(mechanism.Loads.Count + 2 * geometry.Bodies.Length);
        foreach (var load in mechanism.Loads)
        {
            var factor = load.Factor(schedule, mechanism.Input);
            if (load.Spring is { } spring)
            {
                var pull = factor * spring.Pull(pose.Position(spring.To) - pose.Position(spring.From));
                AddSpringEnd(applied, pose, load, spring.From, pull);
                AddSpringEnd(applied, pose, load, spring.To, -pull);
            }
            else
            {
                AddExternal(applied, pose, load, factor);
            }
        }
        foreach (var body in geometry.Bodies)
        {
            if (body != geometry.Ground && body.Link.Mass + body.Link.Inertia > 0)
            {
                AddWeightAndInertia(applied, pose, body);
            }
        }
        return applied;
    }

    private static void AddSpringEnd(List<AppliedLoad> applied, Pose pose, Load spring, string point, Vec2 force)
    {
        if (pose.Mechanism.Holder(point) is { IsGround: false } link && force != Vec2.Zero)
        {
            var at = pose.State.Point(pose.Geometry.PointNamed(point));
            applied.Add(
                new(link.Name, LoadKind.Spring, at.Position, force, 0, force.Dot(at.Velocity)) { Source = spring }
            );
        }
    }

    private static void AddExternal(List<AppliedLoad> applied, Pose pose, Load load, double factor)
    {
        var body = pose.Geometry.BodyNamed(load.Link);
        var frame = pose.State.Frame(body);
        var at = load.At is null ? frame.At(body.Centre) : pose.State.Point(pose.Geometry.PointNamed(load.At));
        var (force, torque) = (factor * load.Force, factor * load.Torque);
        var reduced = force.Dot(at.Velocity) + torque * frame.Omega;

        // A dead centre belongs to the working stroke, whatever rounding says.
        var rounding = 1e-12 * (force.Length * pose.Geometry.Size + Math.Abs(torque));
        var isReturning = load.IsWorkingOnly && reduced * pose.Way() > rounding;
        if (rounding > 0 && !isReturning)
        {
            applied.Add(new(body.Name, LoadKind.External, at.Position, force, torque, reduced) { Source = load });
        }
    }

    private static void AddWeightAndInertia(List<AppliedLoad> applied, Pose pose, Body body)
    {
        var frame = pose.State.Frame(body);
        var centre = frame.At(body.Centre);
        var weight = body.Link.Mass * pose.Mechanism.GravityVector;
        if (weight != Vec2.Zero)
        {
            applied.Add(new(body.Name, LoadKind.Weight, centre.Position, weight, 0, weight.Dot(centre.Velocity)));
        }
        var force = -body.Link.Mass * pose.Timed(centre).Acceleration;
        var torque = -body.Link.Inertia * pose.Rate(frame.Omega, frame.Alpha);
        var reduced = force.Dot(centre.Velocity) + torque * frame.Omega;
        applied.Add(new(body.Name, LoadKind.Inertia, centre.Position, force, torque, reduced));
    }
}
