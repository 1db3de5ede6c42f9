using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// The questions that a finished description answers.
public sealed partial class Mechanism
{
    /// <summary>Lets a notebook show a mechanism's warnings when it is first asked a question.</summary>
    internal static event Action<Mechanism>? Assembled;

    /// <summary>
    /// What is probably a slip in the description, such as a forgotten unit, each with its cure. A notebook shows them
    /// by itself.
    /// </summary>
    public IReadOnlyList<string> Warnings => field ??= [.. _parts.ReadingWarnings, .. Slips.In(this)];

    /// <summary>Its mobility and its Assur groups.</summary>
    public MechanismStructure Structure => field ??= new(Solver.Geometry, Solver.Groups, Solver.Redundant);

    /// <summary>The crank angles, or the travels, that the drive can reach from the drawn pose.</summary>
    public InputRange Range => Solver.Range;

    /// <summary>The crank angle of the drawn pose, in (−180°, 180°], or of the stated instant.</summary>
    public Angle DrawnAngle => Coordinate.OfCrank(Solver.Geometry.Start, "Instant.Travel");

    internal InputCoordinate Coordinate => Solver.Coordinate;

    internal Solver Solver
    {
        get
        {
            if (field is null)
            {
                var built = new Solver(Geometry.Of(this));
                _ = CycleWithin(built.Range);
                // Threads may each build one, but links are known by identity, so all must use the same.
                if (Interlocked.CompareExchange(ref field, built, null) is null)
                {
                    Assembled?.Invoke(this);
                }
            }
            return field;
        }
    }

    internal IEnumerable<Link> MovingLinks => Links.Where(link => !link.IsGround);

    internal IEnumerable<Spring> Springs => Loads.Select(load => load.Spring).OfType<Spring>();

    internal bool HasFriction => _parts.Frictions.Length > 0;

    /// <summary>Poses over the input's whole range, ends included.</summary>
    internal Pose[] Survey =>
        field ??= Array.ConvertAll(
            Range.TurnsFully
                ? Angle.Range(Range.Low, Range.High, 240 * Range.Turns)
                : Angle.Crowded(Range.Low, Range.High, 240 * Range.Turns),
            PoseAt
        );

    /// <summary>The crank angle after which the motion and the loads repeat.</summary>
    internal Angle Cycle => CycleWithin(Range);

    /// <summary>The pose reached by turning smoothly from the drawn one, at the drive's speed.</summary>
    /// <exception cref="CrankLibException">The drive slides, or the angle is out of reach.</exception>
    public Pose At(Angle crankAngle) => At(crankAngle, Input.Speed, Input.Acceleration);

    /// <summary>
    /// The pose at another crank speed (rad/s) and acceleration (rad/s²). Speed 1 gives the derivatives by crank angle.
    /// </summary>
    public Pose At(Angle crankAngle, double speed, double acceleration = 0) =>
        PoseAt(Coordinate.OfCrank(crankAngle, "AtTravel or Instant"), speed, acceleration);

    /// <summary>The motion of every point over the cycle, at <see cref="Angles"/> or <see cref="Travels"/>.</summary>
    public Sweep Sweep(int steps = 360) => new(this, EvenInputs(steps));

    /// <summary>
    /// The motion of every point at many crank angles, in any order. Far faster than a pose at a time.
    /// </summary>
    public Sweep Sweep(IEnumerable<Angle> crankAngles) => SweepOf(Coordinate.OfCrank(crankAngles, "SweepTravels"));

    /// <summary>
    /// Evenly spaced crank angles, both ends included, from 0° over the cycle of the motion and the loads.
    /// For an input that cannot turn fully they cover its range, stopping just short of the ends, where speeds are
    /// unbounded.
    /// </summary>
    public Angle[] Angles(int steps = 360) => Coordinate.OfCrank(Inputs(steps), "Travels");

    /// <summary>
    /// The width and the height of a point's path, with the ends of a rocking input's range. One is infinite if the
    /// point runs off as two guides become parallel.
    /// </summary>
    public Vec2 PathSize(string point)
    {
        var index = Solver.Geometry.PointNamed(point);
        double Extent(int coordinate)
        {
            var extent =
                Greatest(pose => pose.State[coordinate]).Value + Greatest(pose => -pose.State[coordinate]).Value;
            return extent > 1e7 * Solver.Geometry.Size ? double.PositiveInfinity : extent;
        }
        return (Extent(index), Extent(index + 1));
    }

    /// <summary>The stroke, dead centres and time ratio of a sliding link, along its guide.</summary>
    public Stroke Stroke(string link) => Kinematics.Stroke.Of(this, link);

    /// <summary>The swing, dead centres and time ratio of a link that rocks, or null if it turns fully.</summary>
    public Swing? Swing(string link) => Kinematics.Swing.Of(this, link);

    /// <summary>
    /// The smallest transmission angle over the cycle in the dyad that holds a link, and the crank angle where it
    /// occurs.
    /// </summary>
    public (Angle Value, Angle At) LeastTransmissionAngle(string link) =>
        Coordinate.OfCrank(LeastTransmission(link), "Summary, or TransmissionAngle in each of Sweep().Poses");

    internal (Angle Value, Angle At) LeastTransmission(string link)
    {
        var (dyad, state) = (Solver.DyadOf(link), Solver.NewState());
        double Transmission(double degrees) =>
            dyad.TransmissionAngle(Solver.Solve(Range.Clamp(degrees.Degrees()), state));
        var places = Array.ConvertAll(Angle.Range(Range.Low, Range.High, 120 * Range.Turns), angle => angle.InDegrees);
        var (at, least) = Search.Greatest(degrees => -Transmission(degrees), places);
        return (Angle.Radians(-least), Range.Reduce(Range.Clamp(at.Degrees())));
    }

    /// <summary>The paths of a link's instant centre over the cycle, or over the given crank angles.</summary>
    public Centrodes Centrodes(string link, IEnumerable<Angle>? crankAngles = null) =>
        new(this, link, crankAngles is null ? Inputs(720) : Coordinate.OfCrank(crankAngles, "Centrodes(link)"));

    /// <summary>The pose at an input, whichever kind of drive there is.</summary>
    internal Pose PoseAt(Angle input) => PoseAt(input, Input.Speed, Input.Acceleration);

    internal Pose PoseAt(Angle input, double speed, double acceleration = 0) =>
        Math.Abs(speed) <= Largest && Math.Abs(acceleration) <= Largest
            ? new(this, input, speed, acceleration, Solver.Solve(input))
            : throw Fault("The drive's speed and acceleration must be finite numbers, no larger than 1e12.");

    internal Angle[] Inputs(int steps) => EvenInputs(steps).All();

    internal bool IsPin(string point) => Solver.Geometry.IsPin(Solver.Geometry.PointNamed(point));

    internal Mechanism WithWarnings(IEnumerable<string> warnings) =>
        new(_parts with { ReadingWarnings = [.. warnings] });

    /// <summary>
    /// The greatest value of something that depends on the motion alone, over the input's whole range.
    /// </summary>
    internal (double Value, Angle At) Greatest(Func<Pose, double> value)
    {
        var (at, greatest) = Search.Greatest(
            degrees => value(PoseAt(Range.Clamp(degrees.Degrees()))),
            Array.ConvertAll(Survey, pose => pose.Input.InDegrees),
            Array.ConvertAll(Survey, pose => value(pose)),
            Search.FourDecimals
        );
        return (greatest, Range.Reduce(at.Degrees()));
    }

    /// <summary>The crank angles, within some turn of the cycle, at which a load switches or bends.</summary>
    internal IEnumerable<Angle> LoadBreaks() =>
        from load in Loads
        from angle in load.Breaks()
        from repeat in Enumerable.Range(0, (int)(Cycle / load.Period))
        select angle + load.Period * repeat;

    private Angle CycleWithin(InputRange range)
    {
        var periods = _parts.Loads.Select(load => load.Period).Append(range.TurnsFully ? range.High : Angle.Turn);
        var turns = periods.Select(period => (int)(period / Angle.Turn)).ToHashSet();
        for (var common = 1; common <= MostTurns; common++)
        {
            if (turns.All(count => common % count == 0))
            {
                return Angle.Turn * common;
            }
        }
        throw Fault(
            $"The loads and the motion repeat after {Plain.List(turns.Except([1]).Select(count => $"{count}"))} turns, so their common cycle is longer than {MostTurns} turns, the limit. Give the loads periods that divide one cycle, such as 360° and 720°.",
            "loads"
        );
    }

    private Sweep SweepOf(IEnumerable<Angle> inputs) =>
        new(this, new(inputs is Angle[] all ? [.. all] : [.. inputs.Take(Kinematics.Sweep.MostPoses + 1)]));

    private CrankAngles EvenInputs(int steps) =>
        Range.TurnsFully
            ? new(Angle.Zero, Cycle, steps)
            : new(Solver.Inside(Range.Low), Solver.Inside(Range.High), steps);
}
