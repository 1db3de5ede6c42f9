using CrankLib.Engines;
using CrankLib.Numerics;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>Catches numbers that read well but cannot be a four-stroke cylinder's pressure.</summary>
internal static class PressureChecks
{
    public const double LowestPeakInBar = 0.8,
        HighestPeakInBar = 500;

    /// <summary>Refuses a logger's stand-in for a lost sample, such as −9999, or a slipped decimal mark.</summary>
    public static void RefuseWildCells(CycleRecord record, double[] values, CellColumn column)
    {
        var sorted = (double[])values.Clone();
        Array.Sort(sorted);
        var high = Math.Abs(sorted[(int)(0.98 * (sorted.Length - 1))]);
        for (var i = 0; i < values.Length; i++)
        {
            var isOutOfRange = values[i] > 5 * high || values[i] < -0.5 * high || Math.Abs(values[i]) > 1e12;
            if (isOutOfRange || Spike(record.Written, values, i) > 0.5 * high)
            {
                throw new CrankLibException(
                    Invariant($"In row {record.Line(i)}, column {column.Index + 1}, the pressure {values[i]:G6} ")
                        + "is far outside the rest of the trace. Correct it or delete the row."
                );
            }
        }
    }

    /// <summary>
    /// What the file or a default implies is refused if it is implausible; what the user stated gets a note.
    /// </summary>
    public static void Review(PressureTrace trace, PressureUnit unit, bool unitGiven, bool tdcGiven, List<string> notes)
    {
        var peak = trace.Peak / PressureTrace.Bar;
        if (peak is < LowestPeakInBar or > HighestPeakInBar)
        {
            var doubt = Invariant($"Read as {unit}, the pressure peaks at {peak:G4} bar, which is not a cylinder's.");
            if (!unitGiven)
            {
                throw new CrankLibException($"{doubt} Give the true unit with --unit: {PressureUnit.Choices}.");
            }
            notes.Add($"{doubt} Check --unit.");
        }
        var low = trace.Samples.Min(sample => sample.Pressure);
        if (low < 0)
        {
            notes.Add(
                Invariant($"The pressure falls to {low / PressureTrace.Bar:G3} bar, but it is taken as absolute. ")
                    + "An offset in the sensor shifts every force, though not the work."
            );
        }
        var aTurnLater = trace.At(trace.PeakAngle + Angle.Turn);
        var peaksTwice = trace.Peak > 2 * Math.Abs(low) && aTurnLater - low > 0.5 * (trace.Peak - low);
        if (peaksTwice && !tdcGiven)
        {
            throw new CrankLibException(
                "The pressure peaks in every turn, so this is a two-stroke trace or half of each cycle. "
                    + "If it is a whole four-stroke cycle, give the firing dead centre with --tdc."
            );
        }
        if (trace.PeakAngle.InDegrees is < -15 or > 50)
        {
            notes.Add(
                Invariant($"The peak lies {trace.PeakAngle.InDegrees:0.#}° from the firing dead centre, ")
                    + "which is unusual. If the dead centre is elsewhere, give its angle with --tdc."
            );
        }
    }

    // How far a sample stands above or below both its neighbours, if they are near enough to judge it by.
    private static double Spike(double[] degrees, double[] values, int i)
    {
        if (i == 0 || i == values.Length - 1 || Math.Abs(degrees[i + 1] - degrees[i - 1]) > 10)
        {
            return 0;
        }
        var (before, after) = (values[i - 1], values[i + 1]);
        return Math.Max(values[i] - Math.Max(before, after), Math.Min(before, after) - values[i]);
    }
}
