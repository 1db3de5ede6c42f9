using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// A machine's speed over one cycle under a constant drive torque, with the mean of its extremes at the stated speed.
/// Speeds are in rad/s.
/// </summary>
public sealed class SteadyRunning
{
    // The kinetic energy at crank angle 0°.
    private readonly double _energy;

    internal SteadyRunning(Machine machine)
    {
        Machine = machine;
        var least = machine.Table.Largest((_, work) => -work).Value;
        bool IsTooSlow(double start) => Extreme(start, +1).Value - Extreme(start, -1).Value <= 2 * machine.Speed;
        if (!IsTooSlow(least))
        {
            throw new CrankLibException(
                $"The machine cannot run at a mean of {Plain.Number(machine.Speed)} rad/s: "
                    + "it has too little inertia to get through the cycle. Add a flywheel with WithFlywheel."
            );
        }
        var plenty =
            least
            + (machine.Table.Largest((inertia, _) => inertia).Value + machine.FlywheelInertia)
                * machine.Speed
                * machine.Speed;
        _energy = Search.Boundary(IsTooSlow, least, plenty);
        (Highest, FastestAt) = Extreme(_energy, +1);
        (Lowest, SlowestAt) = Extreme(_energy, -1);
        Lowest = -Lowest;
    }

    /// <summary>The machine.</summary>
    public Machine Machine { get; }

    /// <summary>The highest speed.</summary>
    public double Highest { get; }

    /// <summary>The lowest speed.</summary>
    public double Lowest { get; }

    /// <summary>The crank angle of the highest speed.</summary>
    public Angle FastestAt { get; }

    /// <summary>The crank angle of the lowest speed.</summary>
    public Angle SlowestAt { get; }

    /// <summary>δ = (highest − lowest) / their mean.</summary>
    public double Fluctuation => (Highest - Lowest) / Machine.Speed;

    /// <summary>The speed at a crank angle.</summary>
    public double Speed(Angle crankAngle) =>
        Speed(_energy + Machine.ExcessWork(crankAngle), Machine.Inertia(crankAngle));

    /// <summary>The crank's angular acceleration at a crank angle, rad/s².</summary>
    public double Acceleration(Angle crankAngle) =>
        (
            Machine.MeanDriveTorque
            + Machine.Moment(crankAngle)
            - Machine.InertiaSlope(crankAngle) * Math.Pow(Speed(crankAngle), 2) / 2
        ) / Machine.Inertia(crankAngle);

    /// <summary>The extremes and the fluctuation.</summary>
    public override string ToString() =>
        $"Steady running from {Plain.Number(Lowest)} rad/s at {SlowestAt} to {Plain.Number(Highest)} "
        + $"rad/s at {FastestAt}: δ = {Plain.Number(Fluctuation, 4)}";

    private static double Speed(double kinetic, double inertia) => Math.Sqrt(2 * Math.Max(0, kinetic) / inertia);

    private (double Value, Angle At) Extreme(double start, int sign) =>
        Machine.Table.Largest((inertia, work) => sign * Speed(start + work, inertia + Machine.FlywheelInertia));
}
