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
        List<AppliedLoad> applied = [];
        var (geometry, mechanism) = (pose.Geometry, pose.Mechanism);
        AppliedLoad Make(Body body, LoadKind kind, PointMotion at, Vec2 force, double torque) =>
            new(
                body.Name,
                kind,
                at.Position,
                force,
                torque,
                force.Dot(at.Velocity) + torque * pose.State.Frame(body).Omega
            );

        void AddEnd(Load spring, string point, Vec2 force)
        {
            if (mechanism.Holder(point) is { IsGround: false } link && force != Vec2.Zero)
            {
                var at = pose.State.Point(geometry.PointNamed(point));
                applied.Add(
                    Make(geometry.BodyNamed(link.Name), LoadKind.Spring, at, force, 0) with
                    {
                        Source = spring,
                    }
                );
            }
        }

        foreach (var load in mechanism.Loads)
        {
            var factor = load.Factor(schedule, mechanism.Input);
            if (load.Spring is { } spring)
            {
                var pull = factor * spring.Pull(pose.Position(spring.To) - pose.Position(spring.From));
                AddEnd(load, spring.From, pull);
                AddEnd(load, spring.To, -pull);
                continue;
            }
            var body = geometry.BodyNamed(load.Link);
            var at = load.At is null
                ? pose.State.Frame(body).At(body.Centre)
                : pose.State.Point(geometry.PointNamed(load.At));
            var acting = Make(body, LoadKind.External, at, factor * load.Force, factor * load.Torque);
            // A dead centre belongs to the working stroke, whatever rounding says.
            var rounding = 1e-12 * (acting.Force.Length * geometry.Size + Math.Abs(acting.Torque));
            if (rounding > 0 && !(load.IsWorkingOnly && acting.ReducedMoment * pose.Way() > rounding))
            {
                applied.Add(acting with { Source = load });
            }
        }
        foreach (
            var body in geometry.Bodies.Where(body => body != geometry.Ground && body.Link.Mass + body.Link.Inertia > 0)
        )
        {
            var centre = pose.State.Frame(body).At(body.Centre);
            if (body.Link.Mass * mechanism.GravityVector != Vec2.Zero)
            {
                applied.Add(Make(body, LoadKind.Weight, centre, body.Link.Mass * mechanism.GravityVector, 0));
            }
            applied.Add(
                Make(
                    body,
                    LoadKind.Inertia,
                    centre,
                    -body.Link.Mass * pose.Timed(centre).Acceleration,
                    -body.Link.Inertia * pose.AngularAcceleration(body.Name)
                )
            );
        }
        return applied;
    }
}
