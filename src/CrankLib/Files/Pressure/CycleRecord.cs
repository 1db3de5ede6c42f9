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

    private readonly double[] _written;
    private readonly double[] _angles;
    private readonly Func<int, int> _line;

    /// <summary>
    /// Checks the angles, given in degrees. <paramref name="line"/> gives a sample's row for messages.
    /// </summary>
    public CycleRecord(double[] degrees, Func<int, int> line, List<string> notes)
    {
        (_written, _line) = (degrees, line);
        _angles = Unwrap();
        for (var i = 1; i < _angles.Length; i++)
        {
            if (Step(i) > WidestStep || (Step(i) > 3 && Step(i) > 4 * StepsNear(i).DefaultIfEmpty().Max()))
            {
                throw new CrankLibException(
                    Invariant(
                        $"Part of the cycle is missing: the angle jumps from {_written[i - 1]:0.###}° to {_written[i]:0.###}° at row {line(i)}. Correct that row, or give a trace of the whole 720°."
                    )
                );
            }
        }
        var span = _angles[^1] - _angles[0];
        var slack = ClosingSlack();
        Count = (int)((span + slack) / Cycle);
        if (Count == 0)
        {
            var hint =
                Math.Abs(span - 4 * Math.PI) < 0.6
                    ? "If the angles are radians, write 'rad' in their heading."
                    : "A four-stroke cycle needs all 720°.";
            throw new CrankLibException(
                Invariant(
                    $"Part of the cycle is missing: rows {line(0)} to {line(_angles.Length - 1)} cover only {_angles[0]:0.###}° to {_angles[^1]:0.###}°, with nothing from {_angles[^1]:0.###}° to {_angles[0] + Cycle:0.###}° ({Cycle - span:0.###}° of 720°). {hint}"
                )
            );
        }
        var surplus = Array.FindIndex(_angles, angle => angle > _angles[0] + Count * Cycle + Math.Min(0.5, slack / 4));
        if (surplus >= 0)
        {
            notes.Add(
                Invariant(
                    $"From row {line(surplus)} on there is only part of a cycle ({span - Count * Cycle:0.###}°), which was left out."
                )
            );
        }
    }

    /// <summary>The number of whole cycles.</summary>
    public int Count { get; }

    /// <summary>The mean cycle of a signal, from the first angle to 720° later.</summary>
    public (double[] Degrees, double[] Values) Mean(double[] values)
    {
        double start = _angles[0],
            end = start + Count * Cycle;
        double[] x = _angles,
            y = values;
        if (_angles[^1] < end - Nudge / 2)
        {
            (x, y) = ([.. _angles, end], [.. values, PressureTrace.Interpolate(_angles, values, end - Cycle)]);
        }
        // Cycles sampled at different angles are averaged at all of those angles, unless there are too many.
        var lastUsed = (long)_angles.Length * Count <= 2_000_000 ? end : start + Cycle;
        double[] places =
        [
            .. _angles
                .TakeWhile(angle => angle < lastUsed)
                .Select(angle => angle < start + Cycle ? angle : start + (angle - start) % Cycle)
                .Where(angle => angle < start + Cycle - Nudge / 2)
                .Order(),
        ];
        double[] degrees = [.. places.Where((angle, i) => i == 0 || angle - places[i - 1] > Nudge / 2), start + Cycle];
        return (
            degrees,
            Array.ConvertAll(degrees, angle =>
                Enumerable.Range(0, Count).Average(k => PressureTrace.Interpolate(x, y, angle + k * Cycle))
            )
        );
    }

    /// <summary>Refuses cycles that peak in different places: their mean would be no cycle at all.</summary>
    public void CheckPeaksAgree(double[] values, double meanPeak)
    {
        var peaks = new int[Count];
        Array.Fill(peaks, -1);
        for (var i = 0; i < _angles.Length && (int)((_angles[i] - _angles[0]) / Cycle) is var k && k < Count; i++)
        {
            peaks[k] = peaks[k] < 0 || values[i] > values[peaks[k]] ? i : peaks[k];
        }
        var varies = values.Max() > 2 * Math.Abs(values.Min());
        foreach (
            var i in peaks.Where(i => varies && i >= 0 && Math.Abs(PressureTrace.Centred(_angles[i] - meanPeak)) > 60)
        )
        {
            throw new CrankLibException(
                Invariant(
                    $"The cycles do not line up: the one around row {_line(i)} peaks at {_written[i]:0.#}°, far from the others. Check that the angles are crank degrees (--angle-column), or delete that cycle."
                )
            );
        }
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
        var steps = StepsNear(0).Concat(StepsNear(_angles.Length)).ToList();
        return Math.Clamp(steps.Max() * (steps.Max() < 1.2 * steps.Min() ? 1.5 : 2.5), 2, WidestStep);
    }

    private double[] Unwrap()
    {
        var unwrapped = new double[_written.Length];
        var offset = 0.0;
        for (var i = 0; i < _written.Length; i++)
        {
            if (Math.Abs(_written[i]) > 1e8)
            {
                throw new CrankLibException(
                    Invariant(
                        $"In row {_line(i)}, {_written[i]:G6} is too large for a crank angle in degrees. Correct it, or give --angle-column."
                    )
                );
            }
            var step = i == 0 ? 0 : _written[i] - _written[i - 1];
            var restarts = step < -180;
            if (restarts)
            {
                // The count starts again after each cycle or, from a shaft encoder, after each turn.
                var jump = step + 360 is > -0.5 and <= 45 ? 360 : Cycle * Math.Max(1, Math.Round(-step / Cycle));
                (offset, step) = (offset + jump, step + jump);
            }
            // Rounding may put a closing point just after the next cycle's first.
            if (step < (restarts ? -0.5 : -0.02))
            {
                throw new CrankLibException(
                    Invariant(
                        $"The angle goes back from {_written[i - 1]:0.###}° in row {_line(i - 1)} to {_written[i]:0.###}° in row {_line(i)}. Correct it, or sort the rows by angle."
                    )
                );
            }
            unwrapped[i] = i == 0 ? _written[i] : Math.Max(_written[i] + offset, unwrapped[i - 1] + Nudge);
        }
        return unwrapped;
    }
}
