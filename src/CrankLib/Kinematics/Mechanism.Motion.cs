using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// The questions that a finished description answers.
public sealed partial class Mechanism
{
    /// <summary>Its mobility and its Assur groups.</summary>
    public MechanismStructure Structure => field ??= new MechanismStructure(Solver.Geometry, Solver.Groups);

    /// <summary>The crank angles that the drive can reach from the drawn pose.</summary>
    public InputRange Range => Solver.Range;

    /// <summary>The crank angle of the drawn pose, in (−180°, 180°].</summary>
    public Angle DrawnAngle => Solver.Geometry.DrawnAngle;

    internal Solver Solver => field ??= new Solver(new Geometry(this));

    /// <summary>The pose reached by turning smoothly from the drawn one, at the drive's speed.</summary>
    public Pose At(Angle crankAngle) => At(crankAngle, Input.Speed, Input.Acceleration);

    /// <summary>
    /// The pose at another crank speed (rad/s) and acceleration (rad/s²). Speed 1 gives the derivatives by crank angle.
    /// </summary>
    public Pose At(Angle crankAngle, double speed, double acceleration = 0) =>
        Math.Abs(speed) <= Largest && Math.Abs(acceleration) <= Largest
            ? new(this, crankAngle, speed, acceleration, Solver.Solve(crankAngle))
            : throw Fault("The crank's speed and acceleration must be finite numbers, no larger than 1e12.");

    /// <summary>The motion of every point over the cycle, at <see cref="Angles"/>.</summary>
    public Sweep Sweep(int steps = 360) => new(this, Angles(steps));

    /// <summary>
    /// The motion of every point at many crank angles, in any order. Far faster than a pose at a time.
    /// </summary>
    public Sweep Sweep(IEnumerable<Angle> crankAngles) =>
        new(this, crankAngles is Angle[] all ? [.. all] : [.. crankAngles.Take(Kinematics.Sweep.MostPoses + 1)]);

    /// <summary>
    /// Evenly spaced crank angles, both ends included, from 0° over the cycle of the motion and the loads.
    /// For an input that cannot turn fully they cover its range, stopping just short of the ends, where speeds are
    /// unbounded.
    /// </summary>
    public Angle[] Angles(int steps = 360)
    {
        if (!Range.TurnsFully)
        {
            return Angle.Range(Solver.Inside(Range.From), Solver.Inside(Range.To), steps);
        }
        var turns = _parts
            .Loads.Select(load => load.Period)
            .Append(Range.To)
            .Select(period => (int)(period / Angle.Turn))
            .Aggregate((a, b) => a * b / (int)System.Numerics.BigInteger.GreatestCommonDivisor(a, b));
        return Angle.Range(Angle.Zero, Angle.Turn * turns, steps);
    }

    /// <summary>The stroke, dead centres and time ratio of a sliding link, along its guide.</summary>
    public Stroke Stroke(string link) => Kinematics.Stroke.Of(this, link);

    /// <summary>The swing, dead centres and time ratio of a link that rocks, or null if it turns fully.</summary>
    public Swing? Swing(string link) => Kinematics.Swing.Of(this, link);

    /// <summary>
    /// The smallest transmission angle over the cycle in the dyad that holds a link, and the crank angle where it
    /// occurs.
    /// </summary>
    public (Angle Value, Angle At) LeastTransmissionAngle(string link)
    {
        var (dyad, state, step) = (
            Solver.DyadOf(link),
            Solver.NewState(),
            (Range.To - Range.From).InDegrees / (120 * Range.Turns)
        );
        double Transmission(double degrees) =>
            dyad.TransmissionAngle(Solver.Solve(Range.Clamp(degrees.Degrees()), state));
        var best = Enumerable
            .Range(0, 120 * Range.Turns + 1)
            .Select(i => Range.From.InDegrees + i * step)
            .MinBy(Transmission);
        var refined = Search.Minimum(Transmission, best - step, best + step);
        var at = Transmission(refined) < Transmission(best) - 1e-14 ? refined : best;
        return (Angle.Radians(Transmission(at)), Range.Reduce(Range.Clamp(at.Degrees())));
    }

    /// <summary>The paths of a link's instant centre over the cycle, or over the given crank angles.</summary>
    public Centrodes Centrodes(string link, IEnumerable<Angle>? crankAngles = null) =>
        new(this, link, crankAngles ?? Angles(720));
}
