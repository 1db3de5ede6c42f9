using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>A mechanism at one crank angle or travel, with exact velocities and accelerations. Everything is SI.</summary>
/// <remarks>
/// It holds the derivatives by the input, and turns them into derivatives by time when it is asked. It is immutable.
/// </remarks>
/// <example><c>mechanism.At(30.Degrees()).Velocity("B")</c>, or <c>ladder.AtTravel(1.5).AngularVelocity("bar")</c></example>
public sealed class Pose
{
    // The input's own speed and acceleration, in radians.
    private readonly double _rate,
        _rateOfRate;

    // Each result is cleaned against this many times the usual size of its kind, so not at all by default.
    private double _cleaning;

    internal Pose(Mechanism mechanism, Angle input, double speed, double acceleration, double[] state)
    {
        (Mechanism, Coordinate, Input, State) = (mechanism, mechanism.Coordinate, input, state);
        (InputSpeed, InputAcceleration) = (speed, acceleration);
        (_rate, _rateOfRate) = (speed / Coordinate.Radius, acceleration / Coordinate.Radius);
        IsAtLimit = mechanism.Solver.IsAtLimit(input);
    }

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>The crank angle.</summary>
    public Angle CrankAngle => Coordinate.OfCrank(Input, "Travel");

    /// <summary>The travel of a sliding drive, m. For a cylinder it is the length.</summary>
    public double Travel => Coordinate.OfSlider(Coordinate.Value(Input), "CrankAngle");

    /// <summary>The crank's angular velocity, rad/s.</summary>
    public double CrankSpeed => Coordinate.OfCrank(InputSpeed, "Sliding(Mechanism.Input.Link)");

    /// <summary>The crank's angular acceleration, rad/s².</summary>
    public double CrankAcceleration => Coordinate.OfCrank(InputAcceleration, "Sliding(Mechanism.Input.Link)");

    /// <summary>Whether the input is at an end of its range. Positions exist there; velocities are unbounded.</summary>
    public bool IsAtLimit { get; }

    /// <summary>What the problem states of this pose; null if it is not the stated instant.</summary>
    internal List<string>? StatedConditions => Input == Geometry.Start ? Geometry.Instant?.Conditions : null;

    internal bool IsAtChangePoint =>
        Mechanism.Range.Crossings.Any(at => Math.Abs((at - Mechanism.Range.Reduce(Input)).InDegrees) < 0.001);

    internal InputCoordinate Coordinate { get; }

    internal Angle Input { get; }

    /// <summary>In rad/s for a crank, and otherwise in m/s.</summary>
    internal double InputSpeed { get; }

    internal double InputAcceleration { get; }

    /// <summary>Such as "crank angle 30°" or "travel 1.5 m".</summary>
    internal string InputText => Coordinate.Named(Input);

    /// <summary>The same pose for printing: what rounding leaves of a zero is zero.</summary>
    internal Pose Cleaned => new(Mechanism, Input, InputSpeed, InputAcceleration, State) { _cleaning = 1 };

    /// <summary>
    /// Positions and their derivatives by the input, at the indices that <see cref="Geometry"/> assigns.
    /// </summary>
    internal double[] State { get; }

    internal Geometry Geometry => Mechanism.Solver.Geometry;

    /// <summary>Where a point is.</summary>
    public Vec2 Position(string point) => Clean(State.Vector(Geometry.PointNamed(point)), 1);

    /// <summary>A point's velocity.</summary>
    public Vec2 Velocity(string point) => Timed(State.Point(Geometry.PointNamed(point))).Velocity;

    /// <summary>A point's acceleration.</summary>
    public Vec2 Acceleration(string point) => Timed(State.Point(Geometry.PointNamed(point))).Acceleration;

    /// <summary>
    /// The direction of a link's axis, in (−180°, 180°]: from its first point to its second, or along the guide for a
    /// one-point link. For a crank it is the crank angle.
    /// </summary>
    public Angle LinkAngle(string link) =>
        link == Geometry.Crank?.Name ? Input : Clean(Frame(link).Axis, 1 / Geometry.Size).Direction;

    /// <summary>A link's angular velocity, rad/s.</summary>
    public double AngularVelocity(string link) => Clean(Rate(Frame(link).Omega), UsualRate);

    /// <summary>A link's angular acceleration, rad/s².</summary>
    public double AngularAcceleration(string link) =>
        Clean(Rate(Frame(link).Omega, Frame(link).Alpha), UsualRateOfRate);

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
        var sliding = Clean(Rate(speed), Geometry.Size * UsualRate);
        return new(
            Clean(distance, Geometry.Size),
            sliding,
            Clean(Rate(speed, acceleration), Geometry.Size * UsualRateOfRate),
            along,
            2 * AngularVelocity(slide.A.Name) * sliding * along.Perpendicular()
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

    /// <summary>The mechanism's name and the crank angle or the travel.</summary>
    public override string ToString() => $"{Mechanism.Name} at {Coordinate.Text(Input)}";

    /// <summary>A slider's distance along its guide from where it is drawn. It exists at a limit too.</summary>
    internal double Slid(string link) => Clean(State.Sliding(Geometry.SlideOf(link)).Distance, Geometry.Size);

    /// <summary>A slider's travel: from the point that its guide is given by, or else from where it is drawn.</summary>
    internal double TravelOf(string link) => Clean(Slid(link) + Geometry.SlideOf(link).SketchedTravel, Geometry.Size);

    internal Frame Frame(string link) => State.Frame(Geometry.BodyNamed(link));

    internal Vec2 GuideDirection(string link) => State.Direction(Geometry.SlideOf(link));

    /// <summary>Turns derivatives by the input into derivatives by time.</summary>
    internal PointMotion Timed(PointMotion by)
    {
        Vec2 velocity = (Rate(by.Velocity.X), Rate(by.Velocity.Y)),
            acceleration = (Rate(by.Velocity.X, by.Acceleration.X), Rate(by.Velocity.Y, by.Acceleration.Y));
        return _cleaning == 0
            ? new(by.Position, velocity, acceleration)
            : new(Clean(by.Position, 1), Clean(velocity, UsualRate), Clean(acceleration, UsualRateOfRate));
    }

    private double Rate(double first) => IsAtLimit ? throw Mechanism.Solver.Unbounded(Input) : _rate * first + 0.0;

    internal double Rate(double first, double second) => _rate * Rate(second) + _rateOfRate * first + 0.0;

    /// <summary>The usual size of an angular velocity here.</summary>
    internal double UsualRate => Math.Abs(_rate);

    /// <summary>The usual size of an angular acceleration.</summary>
    internal double UsualRateOfRate => _rate * _rate + Math.Abs(_rateOfRate);

    private double Clean(double value, double usual) => Plain.Cleaned(value, _cleaning * usual);

    // A vector's usual size is the mechanism's, times a rate.
    internal Vec2 Clean(Vec2 vector, double rate) =>
        _cleaning == 0 ? vector : (Clean(vector.X, rate * Geometry.Size), Clean(vector.Y, rate * Geometry.Size));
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
