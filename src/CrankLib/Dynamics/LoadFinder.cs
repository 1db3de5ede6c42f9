using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// Finds the loads, weights and inertia forces of a pose. The balance needs only their sums, so they are listed only
/// on demand.
/// </summary>
internal readonly struct LoadFinder
{
    private readonly Pose _pose;
    private readonly LinkLoads _sums;
    private readonly List<AppliedLoad>? _list;

    private LoadFinder(Pose pose, List<AppliedLoad>? list) => (_pose, _sums, _list) = (pose, new(pose), list);

    /// <param name="pose">The pose.</param>
    /// <param name="schedule">The input at which ranges and tables are read.</param>
    public static LinkLoads Sums(Pose pose, Angle schedule) => new LoadFinder(pose, null).Find(schedule);

    public static List<AppliedLoad> List(Pose pose)
    {
        List<AppliedLoad> list = [];
        new LoadFinder(pose, list).Find(pose.Input);
        return list;
    }

    private LinkLoads Find(Angle schedule)
    {
        var (mechanism, geometry) = (_pose.Mechanism, _pose.Geometry);
        foreach (var load in mechanism.Loads)
        {
            var factor = load.Factor(geometry.Coordinate.Value(schedule), mechanism.Input);
            if (load.Spring is { } spring)
            {
                var pull = factor * spring.Pull(_pose.Position(spring.To) - _pose.Position(spring.From));
                AddSpringEnd(load, spring.From, pull);
                AddSpringEnd(load, spring.To, -pull);
            }
            else
            {
                AddExternal(load, factor);
            }
        }
        foreach (var body in geometry.Bodies)
        {
            if (body != geometry.Ground && body.Link.Mass + body.Link.Inertia > 0)
            {
                AddWeightAndInertia(body);
            }
        }
        return _sums;
    }

    private void AddSpringEnd(Load spring, string point, Vec2 force)
    {
        if (_pose.Mechanism.Holder(point) is { IsGround: false } link && force != Vec2.Zero)
        {
            var at = _pose.State.Point(_pose.Geometry.PointNamed(point));
            Add(_pose.Geometry.BodyNamed(link.Name), LoadKind.Spring, at, force, 0, spring);
        }
    }

    private void AddExternal(Load load, double factor)
    {
        var (geometry, state) = (_pose.Geometry, _pose.State);
        var body = geometry.BodyNamed(load.Link);
        var at = load.At is null ? state.Frame(body).At(body.Centre) : state.Point(geometry.PointNamed(load.At));
        var (force, torque) = (factor * load.Force, factor * load.Torque);

        // A dead centre belongs to the working stroke, whatever rounding says.
        var rounding = 1e-12 * (force.Length * geometry.Size + Math.Abs(torque));
        var isReturning = load.IsWorkingOnly && Reduced(body, at, force, torque) * _pose.Way() > rounding;
        if (rounding > 0 && !isReturning)
        {
            Add(body, LoadKind.External, at, force, torque, load);
        }
    }

    private void AddWeightAndInertia(Body body)
    {
        var frame = _pose.State.Frame(body);
        var centre = frame.At(body.Centre);
        var weight = body.Link.Mass * _pose.Mechanism.GravityVector;
        if (weight != Vec2.Zero)
        {
            Add(body, LoadKind.Weight, centre, weight, 0);
        }
        var force = -body.Link.Mass * _pose.Timed(centre).Acceleration;
        var torque = -body.Link.Inertia * _pose.Rate(frame.Omega, frame.Alpha);
        Add(body, LoadKind.Inertia, centre, force, torque);
    }

    private void Add(Body body, LoadKind kind, in PointMotion at, Vec2 force, double torque, Load? source = null)
    {
        _sums.Add(body, at.Position, force, torque);
        _list?.Add(
            new(body.Name, kind, at.Position, force, torque, Reduced(body, at, force, torque) / _pose.Coordinate.Radius)
            {
                Source = source,
            }
        );
    }

    private double Reduced(Body body, in PointMotion at, Vec2 force, double torque) =>
        force.Dot(at.Velocity) + torque * _pose.State.Frame(body).Omega;
}
