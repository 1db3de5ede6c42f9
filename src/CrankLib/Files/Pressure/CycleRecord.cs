using CrankLib.Engines;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>A file's angles laid end to end as whole cycles of 720°, however the file counts them.</summary>
internal sealed class CycleRecord
{
    private const double Cycle = PressureTrace.CycleDegrees;

    // Two samples at one angle are a jump in pressure, and are set this far apart.
    private const double Nudge = 1e-6;
    private const double WidestStep = 90;
    private const int Neighbours = 16;

    private readonly double[] _angles;

    /// <summary>Checks the angles, and refuses less than a cycle.</summary>
    public CycleRecord(double[] degrees, Func<int, int> line, List<string> notes)
    {
        (Written, Line) = (degrees, line);
        _angles = Unwrap();
        RefuseGaps();
        var slack = ClosingSlack();
        Count = (int)((Span + slack) / Cycle);
        if (Count == 0)
        {
            throw PartOfACycle();
        }
        var end = _angles[0] + Count * Cycle + Math.Min(0.5, slack / 4);
        var surplus = Array.FindIndex(_angles, angle => angle > end);
        if (surplus >= 0)
        {
            notes.Add(
                $"From row {Line(surplus)} on there is only part of a cycle "
                    + Invariant($"({Span - Count * Cycle:0.###}°), which was left out.")
            );
        }
    }

    /// <summary>The angles as the file counts them, in degrees.</summary>
    public double[] Written { get; }

    /// <summary>A sample's row, for messages.</summary>
    public Func<int, int> Line { get; }

    /// <summary>The number of whole cycles.</summary>
    public int Count { get; }

    private double Span => _angles[^1] - _angles[0];

    /// <summary>The mean cycle of a signal, from the first angle to 720° later.</summary>
    public (double[] Degrees, double[] Values) Mean(double[] values)
    {
        var angles = _angles;
        var end = angles[0] + Count * Cycle;
        if (angles[^1] < end - Nudge / 2)
        {
            values = [.. values, PressureTrace.Interpolate(angles, values, end - Cycle)];
            angles = [.. angles, end];
        }
        double MeanAt(double angle) =>
            Enumerable
                .Range(0, Count)
                .Average(cycle => PressureTrace.Interpolate(angles, values, angle + cycle * Cycle));
        var degrees = AnglesOfTheMean();
        return (degrees, Array.ConvertAll(degrees, MeanAt));
    }

    /// <summary>Refuses cycles that peak in different places: their mean would be no cycle at all.</summary>
    public void CheckPeaksAgree(double[] values, double meanPeak)
    {
        if (values.Max() <= 2 * Math.Abs(values.Min()))
        {
            return;
        }
        foreach (var peak in Peaks(values))
        {
            if (Math.Abs(PressureTrace.Centred(_angles[peak] - meanPeak)) > 60)
            {
                throw new CrankLibException(
                    $"The cycles do not line up: the one around row {Line(peak)} "
                        + Invariant($"peaks at {Written[peak]:0.#}°, far from the others. ")
                        + "Check that the angles are crank degrees (--angle-column), or delete that cycle."
                );
            }
        }
    }

    // The highest sample of each whole cycle.
    private IEnumerable<int> Peaks(double[] values)
    {
        var peaks = new int?[Count];
        for (var i = 0; i < _angles.Length; i++)
        {
            var cycle = (int)((_angles[i] - _angles[0]) / Cycle);
            if (cycle < Count && (peaks[cycle] is not { } peak || values[i] > values[peak]))
            {
                peaks[cycle] = i;
            }
        }
        return peaks.OfType<int>();
    }

    // Cycles sampled at different angles are averaged at all of those angles, unless there are too many.
    private double[] AnglesOfTheMean()
    {
        var (start, close) = (_angles[0], _angles[0] + Cycle);
        var cyclesUsed = (long)_angles.Length * Count <= 2_000_000 ? Count : 1;
        var places = _angles
            .TakeWhile(angle => angle < start + cyclesUsed * Cycle)
            .Select(angle => angle < close ? angle : start + (angle - start) % Cycle)
            .Where(angle => angle < close - Nudge / 2)
            .Order()
            .ToList();
        return [.. places.Where((angle, i) => i == 0 || angle - places[i - 1] > Nudge / 2), close];
    }

    private void RefuseGaps()
    {
        for (var i = 1; i < _angles.Length; i++)
        {
            if (Step(i) > WidestStep || (Step(i) > 3 && Step(i) > 4 * StepsNear(i).DefaultIfEmpty().Max()))
            {
                throw new CrankLibException(
                    "Part of the cycle is missing: the angle jumps "
                        + Invariant($"from {Written[i - 1]:0.###}° to {Written[i]:0.###}° at row {Line(i)}. ")
                        + "Correct that row, or give a trace of the whole 720°."
                );
            }
        }
    }

    private CrankLibException PartOfACycle()
    {
        var (first, last) = (_angles[0], _angles[^1]);
        return new(
            $"Part of the cycle is missing: rows {Line(0)} to {Line(_angles.Length - 1)} "
                + Invariant($"cover only {first:0.###}° to {last:0.###}°, ")
                + Invariant($"with nothing from {last:0.###}° to {first + Cycle:0.###}° ")
                + Invariant($"({Cycle - Span:0.###}° of 720°). ")
                + Advice()
        );
    }

    // Angles in radians that are not headed as such read as a few degrees.
    private string Advice()
    {
        const string Whole = "A four-stroke cycle needs all 720°.";
        var asRadians = double.RadiansToDegrees(Span);
        if (asRadians < Cycle - 35)
        {
            return Invariant($"If the angles are radians, they still cover only {asRadians:0.#}°. {Whole}");
        }
        return Span < 90 ? $"If the angles are radians, write 'rad' in their heading. {Whole}" : Whole;
    }

    private double Step(int i) => _angles[i] - _angles[i - 1];

    private IEnumerable<double> StepsNear(int i) =>
        Enumerable
            .Range(i - Neighbours, 2 * Neighbours + 1)
            .Where(near => near != i && near >= 1 && near < _angles.Length)
            .Select(Step);

    // How far short of its closing point the last cycle may stop: about a step.
    private double ClosingSlack()
    {
        var steps = StepsNear(0).Concat(StepsNear(_angles.Length)).DefaultIfEmpty().ToList();
        var areEven = steps.Max() < 1.2 * steps.Min();
        return Math.Clamp(steps.Max() * (areEven ? 1.5 : 2.5), 2, WidestStep);
    }

    private double[] Unwrap()
    {
        var unwrapped = new double[Written.Length];
        var offset = 0.0;
        for (var i = 0; i < Written.Length; i++)
        {
            if (Math.Abs(Written[i]) > 1e8)
            {
                throw new CrankLibException(
                    Invariant($"In row {Line(i)}, {Written[i]:G6} is too large for a crank angle in degrees. ")
                        + "Correct it, or give --angle-column."
                );
            }
            var step = i == 0 ? 0 : Written[i] - Written[i - 1];
            var restart = Restart(step);
            // Rounding may put a closing point just after the next cycle's first.
            if (step + restart < (restart > 0 ? -0.5 : -0.02))
            {
                throw new CrankLibException(
                    Invariant($"The angle goes back from {Written[i - 1]:0.###}° in row {Line(i - 1)} ")
                        + Invariant($"to {Written[i]:0.###}° in row {Line(i)}. Correct it, or sort the rows by angle.")
                );
            }
            offset += restart;
            unwrapped[i] = i == 0 ? Written[i] : Math.Max(Written[i] + offset, unwrapped[i - 1] + Nudge);
        }
        return unwrapped;
    }

    // What the count lost in a step by starting again: after each cycle or, from a shaft encoder, after each turn.
    private static double Restart(double step) =>
        step switch
        {
            >= -180 => 0,
            > -360.5 and <= -315 => 360,
            _ => Cycle * Math.Max(1, Math.Round(-step / Cycle)),
        };
}
