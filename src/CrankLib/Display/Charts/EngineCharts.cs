using CrankLib.Engines;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>An engine's charts, from one call each.</summary>
public static class EngineCharts
{
    private const string CrankAngle = "Crank angle after firing top dead centre, °";

    /// <summary>Pressure against crank angle, with the strokes marked.</summary>
    public static GenericChart PressureChart(this PressureTrace trace) =>
        Charts
            .Lines(
                CrankAngle,
                "Pressure, bar",
                new Curve("", -Angle.Turn, Angle.Turn, angle => trace.At(angle) / PressureTrace.Bar)
            )
            .YRange(
                -0.1 * Math.Max(trace.Peak / PressureTrace.Bar, 1),
                1.1 * Math.Max(trace.Peak / PressureTrace.Bar, 1)
            )
            .WithStrokes()
            .Titled($"Pressure: {trace.Source}");

    /// <summary>The indicator diagram: pressure against volume. Its area is the work of a cycle.</summary>
    public static GenericChart IndicatorDiagram(this Engine engine) =>
        Charts
            .Lines(
                "Volume swept from top dead centre, cm³",
                "Pressure, bar",
                new Curve(
                    "",
                    engine.OverCycle().Select(at => new Vec2(at.SweptVolume * 1e6, at.Pressure / PressureTrace.Bar))
                ).Filled()
            )
            .HorizontalLine(
                engine.MeanEffectivePressure / PressureTrace.Bar,
                $"net IMEP {Plain.Number(engine.MeanEffectivePressure / PressureTrace.Bar, 4)} bar"
            );

    /// <summary>
    /// The gas and inertia forces on the piston, positive towards the crank, and below them the side force.
    /// </summary>
    public static GenericChart ForceChart(this Engine engine)
    {
        var cycle = engine.OverCycle();
        Curve Force(string name, Func<EngineForces, double> force) => Over(cycle, name, at => force(at) / 1000);
        return Charts.Stack(
            Charts.Lines(
                CrankAngle,
                "Along the axis, kN",
                Force("gas", at => at.GasForce),
                Force("piston's inertia", at => at.InertiaForce),
                Force("their sum", at => at.GasForce + at.InertiaForce).Dashed()
            ),
            Charts.Lines(CrankAngle, "On the wall, kN", Force("side force", at => at.SideForce))
        );
    }

    /// <summary>The torque delivered over the cycle, and its mean.</summary>
    public static GenericChart TorqueChart(this Engine engine) =>
        Charts
            .Lines(CrankAngle, "Torque, N·m", Over(engine.OverCycle(), "", at => at.Torque))
            .HorizontalLine(engine.MeanTorque, "mean")
            .WithStrokes();

    /// <summary>Each cylinder's torque, their total and its mean.</summary>
    public static GenericChart TorqueChart(this Cylinders cylinders) =>
        Charts.Stack(
            Charts.Lines(
                CrankAngle,
                "Each, N·m",
                cylinders
                    .FiringOrder.Order()
                    .Select(number => new Curve($"cylinder {Plain.Number(number)}", Angle.Zero, Engine.Cycle, angle =>
                        cylinders.TorqueOf(number, angle)
                    ))
            ),
            Charts
                .Lines(CrankAngle, "Total, N·m", new Curve("total", Angle.Zero, Engine.Cycle, cylinders.Torque))
                .HorizontalLine(cylinders.MeanTorque, "mean")
        );

    /// <summary>The polar load diagram of a part, in its own frame or in the fixed one.</summary>
    public static GenericChart PolarDiagram(this Engine engine, EnginePart part, bool fixedFrame = false) =>
        engine
            .OverCycle(1440)
            .Select(at => fixedFrame ? at.On(part) : at.InOwnFrame(part))
            .PolarDiagram()
            .Titled($"Load on the {part.Place().Name}, in {(fixedFrame ? "the fixed" : "its own")} frame");

    /// <summary>The path of a load's tip, with a colour for each stroke, and the largest load marked.</summary>
    public static GenericChart PolarDiagram(this IEnumerable<BearingLoad> loads)
    {
        var all = loads.ToList();
        // A stroke takes the first point of the next, so that the path is unbroken.
        var strokes = Strokes.Select(
            (name, i) =>
                new Curve(
                    name,
                    all.Select(load =>
                            (Load: load, Past: PressureTrace.WithinCycle(load.CrankAngle.InDegrees + 360 - 180 * i))
                        )
                        .Where(at => at.Past <= 180)
                        .OrderBy(at => at.Past)
                        .Select(at => at.Load.Vector / 1000)
                )
        );
        var peak =
            all.Count > 0
                ? all.MaxBy(load => load.Force)
                : throw new CrankLibException("There is nothing to draw. Give at least one load.");
        // The firing loop is long and thin, so square axes show it far larger than a round grid would.
        return Charts
            .Lines("Force along x, kN", "Force along y, kN", strokes)
            .EqualScales()
            .Note(0, 0, "pole")
            .Note(peak.Vector.X / 1000, peak.Vector.Y / 1000, $"φ = {peak.CrankAngle}");
    }

    /// <summary>
    /// Wear against place, as a share of each pattern's largest, so that methods and parts can be compared.
    /// </summary>
    public static GenericChart WearChart(this IEnumerable<WearPattern> patterns) =>
        Charts.Lines(
            "Angle from the part's own x axis, °",
            "Wear, % of the maximum",
            patterns.Select(wear => new Curve(
                $"{wear.Name}, by {wear.MethodName}",
                Angle.Range(Angle.Zero, Angle.Turn, 360),
                place => wear.Most > 0 ? 100 * wear.At(place) / wear.Most : 0
            ))
        );

    private static string[] Strokes => ["intake", "compression", "expansion", "exhaust"];

    private static Curve Over(IEnumerable<EngineForces> cycle, string name, Func<EngineForces, double> value) =>
        new(name, cycle.Select(at => new Vec2(at.CrankAngle.InDegrees, value(at))));

    private static GenericChart WithStrokes(this GenericChart chart) =>
        chart.Band(-360, -180, "intake").Band(0, 180, "expansion");
}
