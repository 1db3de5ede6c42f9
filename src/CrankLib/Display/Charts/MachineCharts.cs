using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>The charts of machine dynamics, from one call each.</summary>
public static class MachineCharts
{
    private const string CrankAngle = "Crank angle, °";

    /// <summary>The reduced moment of inertia over the cycle.</summary>
    public static GenericChart InertiaChart(this Machine machine)
    {
        var unit = machine.Mechanism.Shown.Inertia;
        var curve = new Curve("", Angle.Zero, machine.Cycle, angle => unit.Of(machine.Inertia(angle)));
        return Charts
            .Lines(CrankAngle, $"Reduced inertia, {unit}", curve)
            .HorizontalLine(unit.Of(machine.MeanInertia), "mean")
            .InRunningOrder(machine);
    }

    /// <summary>
    /// The resisting moment beside the constant drive torque that balances it, and below them the excess work.
    /// </summary>
    public static GenericChart EnergyChart(this Machine machine)
    {
        var (moment, energy) = (machine.Mechanism.Shown.Moment, machine.Mechanism.Shown.Energy);
        double Resisting(Angle angle) => moment.Of(-machine.Table.At(machine.Table.Travel(angle)).Moment);
        return Charts
            .Stack(
                Charts.Lines(
                    CrankAngle,
                    $"Moment, {moment}",
                    new Curve("resisting moment", Angle.Zero, machine.Cycle, Resisting),
                    new Curve("driving torque", [Angle.Zero, machine.Cycle], _ =>
                        moment.Of(machine.MeanDriveTorque)
                    ).Dashed()
                ),
                Charts.Lines(
                    CrankAngle,
                    $"Excess work, {energy}",
                    new Curve("excess work", Angle.Zero, machine.Cycle, angle =>
                        energy.Of(machine.ExcessWork(angle))
                    ).Filled()
                )
            )
            .InRunningOrder(machine);
    }

    /// <summary>
    /// Wittenbauer's energy–mass curve with its positions numbered, and the two tangents. The intercept kl that they
    /// cut from the axis J = 0 is δω² times the flywheel. Where the legend names another J, it includes that inertia.
    /// </summary>
    public static GenericChart WittenbauerDiagram(this Flywheel flywheel) => new Wittenbauer(flywheel).Chart();

    /// <summary>The crank's speed over a cycle of steady running.</summary>
    public static GenericChart SpeedChart(this SteadyRunning running) =>
        Charts
            .Lines(CrankAngle, "Speed, rad/s", new Curve("", Angle.Zero, running.Machine.Cycle, running.Speed))
            .HorizontalLine(running.Machine.Speed, "mean")
            .InRunningOrder(running.Machine);

    /// <summary>The crank's speed against time.</summary>
    public static GenericChart SpeedChart(this MachineRun run) =>
        Charts.Lines(
            "Time, s",
            "Speed, rad/s",
            new Curve(
                "",
                // A long run is thinned to the extremes of each stretch, so that its ripple keeps its true height.
                run.States.Chunk(1 + run.States.Count / 1500)
                    .SelectMany(stretch =>
                        new[] { stretch.MinBy(state => state.Speed), stretch.MaxBy(state => state.Speed) }
                            .Distinct()
                            .OrderBy(state => state.Time)
                    )
                    .Select(state => new Vec2(state.Time, state.Speed))
            )
        );

    /// <summary>
    /// The path of the shaking force's tip over the cycle, as the mechanism is and with each of the given
    /// counterweights.
    /// </summary>
    public static GenericChart ShakingChart(this Mechanism mechanism, params IEnumerable<Counterweight> counterweights)
    {
        static Curve Path(string name, Mechanism shaken) =>
            new(name, shaken.Angles(720).Select(angle => shaken.At(angle).ShakingForce()));
        var balanced = counterweights.Select(weight =>
            Path(
                $"{Plain.Number(weight.Mass, 3)} kg at {Plain.Number(weight.Radius, 3)} m",
                mechanism.WithCounterweight(weight)
            )
        );
        return Charts
            .Lines(
                "Shaking force along x, N",
                "Shaking force along y, N",
                [Path("no counterweight", mechanism), .. balanced]
            )
            .EqualScales()
            .Height(440);
    }

    // Time runs to the right, so the angles of a clockwise crank fall.
    private static GenericChart InRunningOrder(this GenericChart chart, Machine machine) =>
        machine.Table.Way < 0 ? chart.XRange(machine.Cycle.InDegrees, 0) : chart;
}
