using CrankLib.Kinematics;
using CrankLib.Numerics;
using MathNet.Numerics.Interpolation;

namespace CrankLib.Dynamics;

/// <summary>
/// Reduced inertia, moment and work over one cycle, against the travel θ: the crank angle in radians, counted the way
/// the crank runs. Cells end wherever a load switches or bends, so that each holds a smooth piece.
/// </summary>
internal sealed class MachineTable
{
    private const int CellsPerTurn = 720,
        MostBreaks = 20_000;

    private readonly double[] _travel;
    private readonly CubicSpline _inertia;

    // In each cell, the straight line through its two Gauss points. It may jump from one cell to the next.
    private readonly LinearSpline _moment;

    public MachineTable(Mechanism mechanism)
    {
        Mechanism = mechanism;
        Way = Math.Sign(mechanism.Input.Rpm);
        Cycle = mechanism.Cycle;
        var even = Angle
            .Range(Angle.Zero, Cycle, CellsPerTurn * (int)(Cycle / Angle.Turn))
            .Select(angle => angle.InRadians);
        var breaks = mechanism
            .LoadBreaks()
            .Take(MostBreaks + 1)
            .Select(angle => WithinCycle(Way * angle.InRadians))
            .ToList();
        double[] edges = [.. even.Concat(breaks.Count <= MostBreaks ? breaks : []).Order()];
        _travel = [.. edges.Where((edge, i) => i == 0 || edge - edges[i - 1] > 1e-10)];
        var reduced = Array.ConvertAll(_travel, at => ExactInertia(CrankAngle(at)));
        _inertia = CubicSpline.InterpolateHermiteSorted(
            _travel,
            Array.ConvertAll(reduced, pair => pair.Inertia),
            Array.ConvertAll(reduced, pair => pair.Slope)
        );
        MeanInertia = _inertia.Integrate(Cycle.InRadians) / Cycle.InRadians;

        var (starts, slopes) = (new double[_travel.Length - 1], new double[_travel.Length - 1]);
        for (var i = 0; i < starts.Length; i++)
        {
            double width = _travel[i + 1] - _travel[i],
                middle = _travel[i] + width / 2,
                reach = width / Math.Sqrt(12);
            double before = ExactMoment(CrankAngle(middle - reach)),
                after = ExactMoment(CrankAngle(middle + reach));
            slopes[i] = (after - before) / (2 * reach);
            starts[i] = (before + after - slopes[i] * width) / 2;
        }
        _moment = new(_travel, starts, slopes);
        // Weights do no work over a cycle, and what rounding leaves of it should not read as a load.
        var mean = _moment.Integrate(Cycle.InRadians) / Cycle.InRadians;
        MeanMoment = Math.Abs(mean) <= 1e-12 * starts.Max(Math.Abs) ? 0 : mean;
    }

    public Mechanism Mechanism { get; }

    /// <summary>+1 for a counter-clockwise crank, −1 for a clockwise one.</summary>
    public int Way { get; }

    public Angle Cycle { get; }

    public double MeanInertia { get; }

    public double MeanMoment { get; }

    public Angle CrankAngle(double at) => Angle.Radians(Way * at);

    public double Travel(Angle crankAngle) =>
        double.IsFinite(crankAngle.InRadians)
            ? Way * crankAngle.InRadians
            : throw new CrankLibException("A crank angle must be a finite number.");

    /// <summary>From the solver: twice the kinetic energy at unit speed, and its derivative by travel.</summary>
    public (double Inertia, double Slope) ExactInertia(Angle crankAngle)
    {
        var pose = Mechanism.At(crankAngle, 1);
        double sum = 0,
            derivative = 0;
        foreach (var link in Mechanism.MovingLinks.Where(link => link.Mass + link.Inertia > 0))
        {
            var (centre, omega) = (pose.CentreOfMass(link.Name), pose.AngularVelocity(link.Name));
            sum += link.Mass * centre.Velocity.Dot(centre.Velocity) + link.Inertia * omega * omega;
            derivative +=
                2
                * (
                    link.Mass * centre.Velocity.Dot(centre.Acceleration)
                    + link.Inertia * omega * pose.AngularAcceleration(link.Name)
                );
        }
        return (sum, Way * derivative);
    }

    /// <summary>From the solver: loads and weights, less friction at the drive's speed.</summary>
    public double ExactMoment(Angle crankAngle)
    {
        var pose = Mechanism.At(crankAngle, Mechanism.Input.Speed);
        var friction = Mechanism.HasFriction ? pose.Forces().FrictionMoment : 0;
        return Way * pose.AppliedLoads().Where(load => load.Kind != LoadKind.Inertia).Sum(load => load.ReducedMoment)
            - friction;
    }

    /// <summary>
    /// Interpolated. The slope is the derivative of the same cubic that gives the inertia, so a simulation keeps its
    /// energy.
    /// </summary>
    public (double Inertia, double Slope, double Moment) At(double at)
    {
        at = WithinCycle(at);
        return (_inertia.Interpolate(at), _inertia.Differentiate(at), _moment.Interpolate(at));
    }

    /// <summary>The work of the moment since the start of the cycle, less that of its mean.</summary>
    public double ExcessWork(double at)
    {
        at = WithinCycle(at);
        return _moment.Integrate(at) - MeanMoment * at;
    }

    /// <summary>
    /// The largest value over the cycle of a function of inertia and excess work, and the crank angle where it occurs.
    /// </summary>
    public (double Value, Angle At) Largest(Func<double, double, double> of)
    {
        double Value(double at) => of(_inertia.Interpolate(WithinCycle(at)), ExcessWork(at));
        var (best, value) = Search.Greatest(Value, _travel);
        return (value, Angle.Radians(WithinCycle(Way * best)));
    }

    private double WithinCycle(double radians) =>
        Math.Max(0, radians - Cycle.InRadians * Math.Floor(radians / Cycle.InRadians));
}
