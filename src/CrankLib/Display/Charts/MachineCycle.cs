using CrankLib.Dynamics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>
/// A machine's cycle against φ, the angle through which its crank has turned since a start, with the work counted from
/// that start. The machine has no flywheel.
/// </summary>
internal sealed record MachineCycle(Machine Machine, Angle Start)
{
    public const string Axis = "Angle φ turned from position 0, °";

    public Angle CrankAngle(Angle turned) => Start + turned * Machine.Table.Way;

    public Angle Turned(Angle crankAngle) => Positions.Within((crankAngle - Start) * Machine.Table.Way, Machine.Cycle);

    public double Inertia(Angle turned) => Machine.Inertia(CrankAngle(turned));

    public double DriveWork(Angle turned) => Machine.MeanDriveTorque * turned.InRadians;

    public double ExcessWork(Angle turned) => Machine.ExcessWork(CrankAngle(turned)) - Machine.ExcessWork(Start);

    /// <summary>The integral of the reduced moment.</summary>
    public double LoadWork(Angle turned) => ExcessWork(turned) - DriveWork(turned);

    /// <summary>The moments, and their work under them.</summary>
    public GenericChart Chart()
    {
        var (units, table) = (Machine.Mechanism.Shown, Machine.Table);
        Curve Over(string name, Measure unit, Func<Angle, double> value) =>
            new(name, Angle.Zero, Machine.Cycle, turned => unit.Of(value(turned)));
        return Charts.Stack(
            Charts.Lines(
                Axis,
                $"Moment, {units.Moment}",
                Over("loads and weights", units.Moment, turned => table.At(table.Travel(CrankAngle(turned))).Moment),
                Over("drive", units.Moment, _ => Machine.MeanDriveTorque).Dashed()
            ),
            Charts.Lines(
                Axis,
                $"Work, {units.Energy}",
                Over("loads and weights", units.Energy, LoadWork),
                Over("drive", units.Energy, DriveWork).Dashed(),
                Over("excess work ΔU", units.Energy, ExcessWork).Filled()
            )
        );
    }

    public GenericChart InertiaChart()
    {
        var unit = Machine.Mechanism.Shown.Inertia;
        return Charts.Lines(
            Axis,
            $"J*, {unit}",
            new Curve("", Angle.Zero, Machine.Cycle, turned => unit.Of(Inertia(turned)))
        );
    }

    public GenericChart SpeedChart(SteadyRunning running) =>
        Charts
            .Lines(
                Axis,
                "ω, rad/s",
                new Curve("", Angle.Zero, Machine.Cycle, turned => running.Speed(CrankAngle(turned)))
            )
            .HorizontalLine(Machine.Speed, "mean");
}
