using CrankLib.Numerics;
using static System.FormattableString;

namespace CrankLib.Engines;

/// <summary>
/// Absolute cylinder pressure over one four-stroke cycle. Angles count from firing top dead centre,
/// pressure is linear between samples, and the cycle repeats every 720°.
/// </summary>
public sealed class PressureTrace
{
    /// <summary>One bar, in pascals. It is also the pressure under the piston.</summary>
    public const double Bar = 1e5;

    internal const double CycleDegrees = 720;

    private readonly double[] _degrees;
    private readonly double[] _pascals;

    /// <summary>
    /// Creates a trace from samples in rising order of angle, in pascals. The closing sample, 720° after the first, may
    /// be left out.
    /// </summary>
    public PressureTrace(IEnumerable<(Angle Angle, double Pressure)> samples, string source = "given samples")
    {
        Source = source;
        var list = samples.ToList();
        for (var i = 0; i < list.Count; i++)
        {
            if (
                !double.IsFinite(list[i].Angle.InDegrees + list[i].Pressure)
                || (i > 0 && list[i].Angle <= list[i - 1].Angle)
            )
            {
                throw new CrankLibException(
                    Invariant($"Pressure sample {i + 1} is {list[i].Pressure} Pa at {list[i].Angle}. ")
                        + "Give finite numbers, with rising angles."
                );
            }
        }
        var span = list.Count == 0 ? 0 : (list[^1].Angle - list[0].Angle).InDegrees;
        if (span is < CycleDegrees - 90 or > CycleDegrees + 1e-6)
        {
            throw new CrankLibException(
                Invariant($"The pressure samples span {span:0.###}°. Give one whole cycle of 720°.")
            );
        }
        if (span < CycleDegrees - 1e-9)
        {
            list.Add((list[0].Angle + CycleDegrees.Degrees(), list[0].Pressure));
        }
        _degrees = [.. list.Select(sample => sample.Angle.InDegrees)];
        _pascals = [.. list.Select(sample => sample.Pressure)];
        Peak = _pascals.Max();
        PeakAngle = Centred(_degrees[Array.IndexOf(_pascals, Peak)]).Degrees();
        Samples = list.AsReadOnly();
    }

    /// <summary>Where the trace comes from: a file's name, or a model.</summary>
    public string Source { get; }

    /// <summary>The samples, with the closing one, in pascals.</summary>
    public IReadOnlyList<(Angle Angle, double Pressure)> Samples { get; }

    /// <summary>The highest pressure, Pa.</summary>
    public double Peak { get; }

    /// <summary>Where the pressure is highest, from −360° to 360°.</summary>
    public Angle PeakAngle { get; }

    /// <summary>The pressure at any crank angle, Pa.</summary>
    public double At(Angle angle) =>
        double.IsFinite(angle.InDegrees)
            ? Interpolate(_degrees, _pascals, _degrees[0] + WithinCycle(angle.InDegrees - _degrees[0]))
            : throw new CrankLibException("A crank angle must be a finite number.");

    /// <summary>The source, the peak and the number of samples.</summary>
    public override string ToString() =>
        Invariant($"{Source}: {_degrees.Length} samples, peak {Peak / Bar:0.##} bar at {PeakAngle.InDegrees:0.#}°");

    /// <summary>The same place in the cycle, in [0°, 720°).</summary>
    internal static double WithinCycle(double degrees) => (degrees % CycleDegrees + CycleDegrees) % CycleDegrees;

    /// <summary>The same place in the cycle, in [−360°, 360°).</summary>
    internal static double Centred(double degrees) =>
        degrees is >= -360 and < 360 ? degrees : WithinCycle(degrees + 360) - 360;

    /// <summary>
    /// Linear between the points, and level beyond them. Unlike a spline's coefficients, this is exact at each point.
    /// </summary>
    internal static double Interpolate(double[] x, double[] y, double at)
    {
        var i = Array.BinarySearch(x, at);
        if (i >= 0)
        {
            return y[i];
        }
        i = ~i;
        return i == 0 ? y[0]
            : i == x.Length ? y[^1]
            : y[i - 1] + (y[i] - y[i - 1]) * (at - x[i - 1]) / (x[i] - x[i - 1]);
    }
}
