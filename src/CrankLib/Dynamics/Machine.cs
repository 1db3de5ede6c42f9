using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// A mechanism reduced to its crank: one inertia J(φ) and one moment M(φ) that obey J·ε + ½·J′·ω² = M + drive.
/// Here speeds and moments are positive the way the crank runs, so a load that resists is negative for a clockwise
/// drive too. Friction is taken as it is at the drive's stated speed.
/// </summary>
/// <remarks>
/// J and M are tabulated over the cycle once, and the flywheel and every run are found from that table. It is
/// immutable, so threads may share it.
/// </remarks>
/// <example><c>Flywheel flywheel = new Machine(mechanism).Flywheel(fluctuation: 0.05);</c></example>
public sealed class Machine
{
    /// <summary>Reduces a mechanism whose input turns fully.</summary>
    public Machine(Mechanism mechanism)
        : this(WhyNot(mechanism) is { } reason ? throw new CrankLibException(reason) : new MachineTable(mechanism), 0)
    { }

    private Machine(MachineTable table, double flywheel) => (Table, FlywheelInertia) = (table, flywheel);

    /// <summary>The mechanism.</summary>
    public Mechanism Mechanism => Table.Mechanism;

    /// <summary>The inertia added to the crank by <see cref="WithFlywheel"/>, kg·m².</summary>
    public double FlywheelInertia { get; }

    /// <summary>The crank angle after which motion and loads repeat: 360°, or 720° for a four-stroke engine.</summary>
    public Angle Cycle => Table.Cycle;

    /// <summary>
    /// The drive's stated speed, rad/s. In steady running it is the mean of the highest and the lowest speed.
    /// </summary>
    public double Speed => Math.Abs(Mechanism.Input.Speed);

    /// <summary>The mean of the reduced inertia over the cycle, with the flywheel, kg·m².</summary>
    public double MeanInertia => Table.MeanInertia + FlywheelInertia;

    /// <summary>
    /// The constant drive torque that keeps the machine running steadily, N·m. For an engine it is negative: a brake.
    /// </summary>
    public double MeanDriveTorque => 0 - Table.MeanMoment;

    /// <summary>That torque times the stated speed, W.</summary>
    public double MeanPower => MeanDriveTorque * Speed;

    /// <summary>ΔE, the range of <see cref="ExcessWork"/> over the cycle, J.</summary>
    public double EnergySwing => Table.Largest((_, work) => work).Value + Table.Largest((_, work) => -work).Value;

    internal MachineTable Table { get; }

    /// <summary>
    /// The reduced moment of inertia, with the flywheel: the one that has the whole machine's kinetic energy, kg·m².
    /// </summary>
    public double Inertia(Angle crankAngle) => Table.ExactInertia(crankAngle).Inertia + FlywheelInertia;

    /// <summary>J′, the change of the reduced inertia for each radian that the crank runs on, kg·m².</summary>
    public double InertiaSlope(Angle crankAngle) => Table.ExactInertia(crankAngle).Slope;

    /// <summary>The reduced moment: the one that has the power of the loads, weights and friction, N·m.</summary>
    public double Moment(Angle crankAngle) => Table.ExactMoment(crankAngle);

    /// <summary>
    /// The work of the reduced moment and the mean drive torque since crank angle 0°: the gain in kinetic energy, J.
    /// </summary>
    public double ExcessWork(Angle crankAngle) => Table.ExcessWork(Table.Travel(crankAngle));

    /// <summary>The same machine with a flywheel of this inertia on its crank, kg·m², in place of any it had.</summary>
    public Machine WithFlywheel(double inertia) =>
        inertia is >= 0 and <= 1e24
            ? new(Table, inertia)
            : throw new CrankLibException(
                $"A flywheel cannot have an inertia of {Plain.Number(inertia)} kg·m². Give one from 0 to 1e24 kg·m²."
            );

    /// <summary>
    /// The flywheel that keeps the speed fluctuation δ = (highest − lowest) / mean to the given value under a constant
    /// drive torque.
    /// </summary>
    public Flywheel Flywheel(double fluctuation)
    {
        if (fluctuation is not (>= 1e-9 and < 2))
        {
            throw new CrankLibException(
                $"A speed fluctuation of {Plain.Number(fluctuation)} is not possible. "
                    + "Give a fraction above 0 and below 2, such as 0.05 for 5 %."
            );
        }
        double fast = Speed * (1 + fluctuation / 2),
            slow = Speed * (1 - fluctuation / 2),
            scale = fluctuation * Speed * Speed;
        // The two tangents to Wittenbauer's curve, with slopes ½ω², cut the energy axis at these heights.
        var upper = Table.Largest((inertia, work) => work - inertia * fast * fast / 2);
        var lower = Table.Largest((inertia, work) => inertia * slow * slow / 2 - work);
        return new(
            this,
            fluctuation,
            EnergySwing / scale,
            Math.Max(0, (upper.Value + lower.Value) / scale),
            upper.At,
            lower.At
        );
    }

    /// <summary>
    /// The speed over a cycle of steady running under the mean drive torque, from the balance of energy.
    /// </summary>
    public SteadyRunning Steady() => new(WithInertiaChecked());

    /// <summary>Integrates the equation of motion under a constant drive torque, N·m.</summary>
    public MachineRun Run(double drive, double seconds, double speed = 0, Angle from = default) =>
        Run(_ => drive, seconds, speed, from);

    /// <summary>Integrates the equation of motion. The run ends early if the crank stops.</summary>
    /// <param name="drive">The drive's torque in N·m at a speed in rad/s.</param>
    /// <param name="seconds">How long to run.</param>
    /// <param name="speed">The speed at the start, rad/s.</param>
    /// <param name="from">The crank angle at the start.</param>
    public MachineRun Run(Func<double, double> drive, double seconds, double speed = 0, Angle from = default) =>
        seconds is > 0 and <= 1e9 && speed is >= 0 and <= 1e9
            ? MachineIntegrator.Run(WithInertiaChecked(), drive, seconds, speed, from)
            : throw new CrankLibException(
                "A run needs a finite time above zero, and a finite starting speed of zero or more."
            );

    /// <summary>
    /// Runs from rest until one cycle repeats the last, or until the crank stops. The drive gives N·m at a speed in
    /// rad/s.
    /// </summary>
    public MachineRun StartUp(Func<double, double> drive, Angle from = default) =>
        MachineIntegrator.Run(WithInertiaChecked(), drive, null, 0, from);

    /// <summary>The name, the mean torque and the swing of energy.</summary>
    public override string ToString() =>
        $"{Mechanism.Name}: mean drive torque {Plain.Number(MeanDriveTorque)} N·m, "
        + $"mean inertia {Plain.Number(MeanInertia)} kg·m², energy swing {Plain.Number(EnergySwing)} J";

    /// <summary>Why a mechanism has no steady running, in one line; null if it has.</summary>
    internal static string? WhyNot(Mechanism mechanism) =>
        mechanism.Coordinate.Slides
            ? "The drive slides, so no shaft turns steadily, and there is nothing for a flywheel to even out."
        : !mechanism.Range.TurnsFully
            ? $"The input only {mechanism.Range}, so there is no steady running for a flywheel to even out."
        : mechanism.Input.Rpm == 0
            ? "The drive stands still, so there is no speed for a flywheel to even out. Give the drive its rpm."
        : null;

    private Machine WithInertiaChecked() =>
        Table.Largest((inertia, _) => -inertia) is var least && FlywheelInertia - least.Value > 1e-9 * MeanInertia
            ? this
            : throw new CrankLibException(
                $"The machine has no inertia at crank angle {least.At}, so its speed there is not defined. "
                    + "Give the crank an inertia, or add one with WithFlywheel."
            );
}
