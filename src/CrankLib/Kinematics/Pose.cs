using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>A mechanism at one crank angle, with exact velocities and accelerations. Everything is SI.</summary>
public sealed class Pose
{
    internal Pose(Mechanism mechanism, Angle crankAngle, double speed, double acceleration, double[] state)
    {
        (Mechanism, CrankAngle, State) = (mechanism, crankAngle, state);
        (CrankSpeed, CrankAcceleration) = (speed, acceleration);
        IsAtLimit = mechanism.Solver.IsAtLimit(crankAngle);
    }

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>The crank angle.</summary>
    public Angle CrankAngle { get; }

    /// <summary>The crank's angular velocity, rad/s.</summary>
    public double CrankSpeed { get; }

    /// <summary>The crank's angular acceleration, rad/s².</summary>
    public double CrankAcceleration { get; }

    /// <summary>Whether the input is at an end of its range. Positions exist there; velocities are unbounded.</summary>
    public bool IsAtLimit { get; }

    internal bool IsAtChangePoint =>
        Mechanism.Range.ChangePoints.Any(at => Math.Abs((at - Mechanism.Range.Reduce(CrankAngle)).InDegrees) < 0.001);

    /// <summary>
    /// Positions and their derivatives by crank angle, at the indices that <see cref="Geometry"/> assigns.
    /// </summary>
    internal double[] State { get; }

    internal Geometry Geometry => Mechanism.Solver.Geometry;

    /// <summary>Where a point is.</summary>
    public Vec2 Position(string point) => State.Vector(Geometry.PointNamed(point));

    /// <summary>A point's velocity.</summary>
    public Vec2 Velocity(string point) => Timed(State.Point(Geometry.PointNamed(point))).Velocity;

    /// <summary>A point's acceleration.</summary>
    public Vec2 Acceleration(string point) => Timed(State.Point(Geometry.PointNamed(point))).Acceleration;

    /// <summary>
    /// The direction of a link's axis, in (−180°, 180°]: from its first point to its second, or along the guide for a
    /// one-point link. For the drive it is the crank angle.
    /// </summary>
    public Angle LinkAngle(string link) => link == Geometry.Crank.Name ? CrankAngle : Frame(link).Axis.Direction;

    /// <summary>A link's angular velocity, rad/s.</summary>
    public double AngularVelocity(string link) => Rate(Frame(link).Omega);

    /// <summary>A link's angular acceleration, rad/s².</summary>
    public double AngularAcceleration(string link) => Rate(Frame(link).Omega, Frame(link).Alpha);

    /// <summary>The motion of a link's centre of mass.</summary>
    public PointMotion CentreOfMass(string link) => Timed(Frame(link).At(Geometry.BodyNamed(link).Centre));

    /// <summary>
    /// The motion of any point of a link, given along the link's axis from its first point, and to the left of that
    /// axis.
    /// </summary>
    public PointMotion PointOn(string link, double along, double across = 0) => Timed(Frame(link).At((along, across)));

    /// <summary>
    /// A fixed-frame position in a link's own frame: along its axis from its first point, and to the left.
    /// </summary>
    public Vec2 InFrameOf(string link, Vec2 position) => Frame(link).Local(position);

    /// <summary>The motion of a sliding link along its guide, or of a pin along its slot, relative to that.</summary>
    public SlideMotion Sliding(string link)
    {
        var slide = Geometry.SlideOf(link);
        var (distance, speed, acceleration) = State.Sliding(slide);
        var along = State.Direction(slide);
        return new(
            distance,
            Rate(speed),
            Rate(speed, acceleration),
            along,
            2 * AngularVelocity(slide.A.Name) * Rate(speed) * along.Perpendicular()
        );
    }

    /// <summary>
    /// The transmission angle in the dyad that holds a link, from 90° (best) to 0° (no force gets through).
    /// Between two bars it is the acute angle at their pin.
    /// </summary>
    public Angle TransmissionAngle(string link) =>
        Angle.Radians(Mechanism.Solver.DyadOf(link).TransmissionAngle(State));

    /// <summary>
    /// The angle between the driving force and the motion in the dyad that holds a link: 90° less the transmission
    /// angle.
    /// </summary>
    public Angle PressureAngle(string link) => 90.Degrees() - TransmissionAngle(link);

    /// <summary>The point about which a link is turning, relative to the ground or to another link.</summary>
    public InstantCentre InstantCentre(string link, string relativeTo = Link.GroundName) =>
        Kinematics.InstantCentre.Of(this, link, relativeTo);

    /// <summary>The mechanism's name and the crank angle.</summary>
    public override string ToString() => $"{Mechanism.Name} at {CrankAngle}";

    internal Frame Frame(string link) => State.Frame(Geometry.BodyNamed(link));

    internal Vec2 GuideDirection(string link) => State.Direction(Geometry.SlideOf(link));

    /// <summary>Turns derivatives by crank angle into derivatives by time.</summary>
    internal PointMotion Timed(PointMotion by) =>
        new(
            by.Position,
            (Rate(by.Velocity.X), Rate(by.Velocity.Y)),
            (Rate(by.Velocity.X, by.Acceleration.X), Rate(by.Velocity.Y, by.Acceleration.Y))
        );

    private double Rate(double first) =>
        IsAtLimit ? throw Mechanism.Solver.Unbounded(CrankAngle) : CrankSpeed * first + 0.0;

    internal double Rate(double first, double second) => CrankSpeed * Rate(second) + CrankAcceleration * first + 0.0;
}

/// <summary>How a sliding link moves along its guide at one instant.</summary>
/// <param name="Distance">Metres from where it was drawn.</param>
/// <param name="Speed">The sliding speed, m/s.</param>
/// <param name="Acceleration">The sliding acceleration, m/s².</param>
/// <param name="Direction">The guide's unit vector, along which the three are measured.</param>
/// <param name="Coriolis">The Coriolis acceleration, 2ω × the sliding velocity.</param>
public readonly record struct SlideMotion(
    double Distance,
    double Speed,
    double Acceleration,
    Vec2 Direction,
    Vec2 Coriolis
);
