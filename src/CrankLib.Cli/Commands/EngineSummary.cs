using System.Text.Encodings.Web;
using System.Text.Json;
using CrankLib.Display;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;
using static System.FormattableString;

namespace CrankLib.Cli.Commands;

/// <summary>What <c>crank engine</c> reports, as text, as JSON and as a table.</summary>
internal sealed class EngineSummary(PressureReading reading, Engine engine, Cylinders? cylinders, List<string> assumed)
{
    private const int MostSamples = 8000;

    // The big end comes first, so that the table starts with the three columns of a load file.
    private static readonly EnginePart[] Parts =
    [
        .. Enum.GetValues<EnginePart>().OrderBy(part => part != EnginePart.BigEnd),
    ];

    private readonly IReadOnlyList<EngineForces> _cycle = engine.OverCycle();
    private readonly Dictionary<Angle, EngineForces> _solved = [];

    private double PeakBar => engine.Pressure.Peak / PressureTrace.Bar;

    private double MeanBar => engine.MeanEffectivePressure / PressureTrace.Bar;

    private IEnumerable<string> Remarks =>
        MeanBar < 0 && engine.Pressure.PeakAngle.InDegrees is > 2 or < -5
            ? [.. assumed, "The work is negative. Unless the engine was motored, check the dead centre: --tdc."]
            : assumed;

    public override string ToString()
    {
        var bearings = new Table("Bearing", "Peak, N", "at", "Mean, N", "Oil hole, ±60° method", "Oil hole, Archard");
        string[] lines =
        [
            $"Read {engine.Pressure.Source}",
            .. reading.ToString().Split('\n').Select(line => "  " + line),
            "",
            "Results for one cylinder, with angles after firing dead centre",
            .. Results().Select(result => $"  {result.Subject, -20}{result.Finding}"),
            .. Remarks.Select(remark => $"  {"Note", -20}{remark}"),
            "",
            bearings.Rows(Bearings().Select(Row)).Decimals(0).ToString().TrimEnd(),
            "An oil hole goes where the wear is least. "
                + "Its angle runs the way the crank turns, from the part's own axis:",
            "outwards along the crank, or towards the cylinder head for the other parts.",
        ];
        return string.Join('\n', lines);
    }

    public string ToJson()
    {
        var (least, most) = Extremes(angle => At(angle).Torque);
        var results = new
        {
            peak_bar = PeakBar,
            peak_deg = Math.Round(engine.Pressure.PeakAngle.InDegrees, 9) + 0.0,
            imep_bar = MeanBar,
            mean_torque_nm = engine.MeanTorque,
            max_torque_nm = most.Value,
            min_torque_nm = least.Value,
            power_kw = engine.Power / 1000,
            displacement_cm3 = engine.Displacement * 1e6,
            peak_side_force_n = Greatest(at => Math.Abs(at.SideForce)).Value,
            bearings = Bearings().ToDictionary(bearing => Key(bearing.Name), Members),
            sheet = reading.Sheet,
            angle_column = reading.AngleColumn,
            pressure_columns = reading.PressureColumns,
            unit = reading.Unit,
            cycles = reading.Cycles,
            tdc_deg = reading.FiringDeadCentre.InDegrees,
            notes = reading.Notes.Concat(Remarks),
        };
        var json = JsonSerializer.SerializeToNode(results)!;
        if (cylinders is not null)
        {
            (least, most) = Extremes(TotalTorque);
            json["all_cylinders"] = JsonSerializer.SerializeToNode(
                new
                {
                    firing_order = cylinders.FiringOrder,
                    mean_torque_nm = cylinders.MeanTorque,
                    max_torque_nm = most.Value,
                    min_torque_nm = least.Value,
                }
            );
        }
        return json.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
    }

    public void Save(string path, bool decimalComma)
    {
        List<(string, Func<EngineForces, double>)> columns = [("angle_deg", at => at.CrankAngle.InDegrees)];
        foreach (var part in Parts)
        {
            var key = Key(part.Place().Name);
            columns.AddRange(
                ($"{key}_n", at => at.On(part).Force),
                ($"{key}_fixed_deg", at => at.On(part).Direction.InDegrees),
                ($"{key}_own_deg", at => at.InOwnFrame(part).Direction.InDegrees)
            );
        }
        columns.AddRange(
            ("pressure_bar", at => at.Pressure / PressureTrace.Bar),
            ("swept_volume_cm3", at => at.SweptVolume * 1e6),
            ("gas_force_n", at => at.GasForce),
            ("inertia_force_n", at => at.InertiaForce),
            ("side_force_n", at => at.SideForce),
            ("torque_nm", at => at.Torque)
        );
        if (cylinders is not null)
        {
            columns.Add(("total_torque_nm", at => cylinders.Torque(at.CrankAngle)));
        }
        LoadFile.Save(path, columns, _cycle, decimalComma);
    }

    private static string Key(string name) => name.Replace(' ', '_');

    private static object?[] Row(Bearing bearing)
    {
        static string Place(Angle? hole) => hole?.ToString() ?? "any";
        return
        [
            bearing.Name,
            bearing.Peak,
            bearing.PeakAt,
            bearing.Mean,
            Place(bearing.Course),
            Place(bearing.Archard),
        ];
    }

    private static object Members(Bearing bearing) =>
        new
        {
            peak_n = bearing.Peak,
            peak_deg = bearing.PeakAt.InDegrees,
            mean_n = bearing.Mean,
            oil_hole_course_deg = bearing.Course?.InDegrees,
            oil_hole_archard_deg = bearing.Archard?.InDegrees,
        };

    private IEnumerable<(string Subject, string Finding)> Results()
    {
        static string Text((double Value, Angle At) peak, string unit) =>
            $"{Plain.Number(peak.Value, 4)} {unit} at {peak.At}";
        var (least, most) = Extremes(angle => At(angle).Torque);
        yield return ("Displacement", Invariant($"{engine.Displacement * 1e6:0.#} cm³"));
        yield return ("Peak pressure", Invariant($"{PeakBar:F2} bar at {engine.Pressure.PeakAngle.InDegrees:F1}°"));
        yield return ("Net IMEP", Invariant($"{MeanBar:F3} bar"));
        yield return (
            "Indicated power",
            $"{Plain.Number(engine.Power / 1000, 4)} kW at {Plain.Number(engine.Rpm)} rev/min"
        );
        yield return ("Mean torque", $"{Plain.Number(engine.MeanTorque, 5)} N·m");
        yield return ("Torque range", $"{Text(least, "N·m")} to {Text(most, "N·m")}");
        yield return ("Peak side force", Text(Greatest(at => Math.Abs(at.SideForce)), "N"));
        if (cylinders is not null)
        {
            (least, most) = Extremes(TotalTorque);
            var range = $"from {Plain.Number(least.Value, 4)} to {Plain.Number(most.Value, 4)} N·m";
            var mean = $"mean {Plain.Number(cylinders.MeanTorque, 5)} N·m";
            yield return ($"All {cylinders.FiringOrder.Count} cylinders", $"{mean}, {range}");
        }
    }

    private (double Value, Angle At) Greatest(Func<EngineForces, double> value) =>
        GreatestAt(angle => value(At(angle)));

    private ((double Value, Angle At) Least, (double Value, Angle At) Most) Extremes(Func<Angle, double> value)
    {
        var (opposite, at) = GreatestAt(angle => -value(angle));
        return ((-opposite, at), GreatestAt(value));
    }

    private EngineForces At(Angle angle) =>
        _solved.TryGetValue(angle, out var forces) ? forces : _solved[angle] = engine.At(angle);

    // A peak lies between the whole degrees, often at one of the trace's own samples.
    private (double Value, Angle At) GreatestAt(Func<Angle, double> value)
    {
        var trace = engine.Pressure.Samples;
        var samples = trace
            .Where((_, i) => i % (1 + trace.Count / MostSamples) == 0)
            .Select(sample => PressureTrace.Centred(sample.Angle.InDegrees));
        double[] degrees = [.. _cycle.Select(at => at.CrankAngle.InDegrees).Union(samples).Order()];
        var (at, greatest) = Search.Greatest(place => value(place.Degrees()), degrees, Search.FourDecimals);
        return (greatest, (Math.Round(at, 2) + 0.0).Degrees());
    }

    private double TotalTorque(Angle angle) =>
        cylinders!.FiringOrder.Sum(cylinder => At(angle - cylinders.FiresAt(cylinder)).Torque);

    private IEnumerable<Bearing> Bearings()
    {
        foreach (var part in Enum.GetValues<EnginePart>())
        {
            var (peak, peakAt) = Greatest(at => at.On(part).Force);
            var mean = _cycle.Skip(1).Average(at => at.On(part).Force);
            var (course, archard) = (engine.Wear(part, WearMethod.Course), engine.Wear(part));
            yield return new(part.Place().Name, peak, peakAt, mean, course.OilHole, archard.OilHole);
        }
    }

    /// <summary>A bearing's loads, and the place of its oil hole by two methods.</summary>
    private sealed record Bearing(string Name, double Peak, Angle PeakAt, double Mean, Angle? Course, Angle? Archard);
}
