using CrankLib.Engines;

namespace CrankLib.Files;

/// <summary>
/// A signal's shape, from its means over each 10° of the cycle, so that uneven spacing and one wild cell do not distort
/// it.
/// </summary>
internal sealed class Outline
{
    private const int BinDegrees = 10,
        FewestBins = 8;

    private const double FiredOverMotored = 1.8;

    // From the lowest to the highest.
    private readonly List<(double Degrees, double Value)> _means = [];
    private readonly double _low;
    private readonly double _middle;
    private readonly double _peakDegrees;

    public Outline(IEnumerable<(double Degrees, double Value)> samples)
    {
        var bins = new (double Sum, int Count)[(int)PressureTrace.CycleDegrees / BinDegrees];
        var highest = 0.0;
        foreach (var (degrees, value) in samples.Where(sample => double.IsFinite(sample.Degrees + sample.Value)))
        {
            ref var bin = ref bins[(int)(PressureTrace.WithinCycle(degrees) / BinDegrees)];
            bin = (bin.Sum + value, bin.Count + 1);
            Tallest = Math.Max(Tallest, Math.Min(highest, value));
            highest = Math.Max(highest, value);
        }
        var means = bins.Select((bin, i) => (Degrees: (double)BinDegrees * i, Value: bin.Sum / bin.Count));
        _means.AddRange(means.Where(mean => !double.IsNaN(mean.Value)).OrderBy(mean => mean.Value));
        if (_means.Count >= FewestBins)
        {
            _low = _means[_means.Count / 10].Value;
            _middle = _means[_means.Count * 2 / 5].Value;
            (_peakDegrees, High) = _means[^2];
        }
    }

    /// <summary>The second highest sample, since the highest may be a wild one.</summary>
    public double Tallest { get; }

    /// <summary>The level near the peak.</summary>
    public double High { get; }

    // Noise about a level is not a peak: the peak must also stand well above the level itself.
    public bool HasPeak => High - _middle > 3 * (_middle - _low) && High > 2 * Math.Abs(_middle);

    // Heat release, needle lift and the pressure in a fuel line have no compression before their peaks.
    public bool HasCompression => HasPeak && Compression > 0.02 * (High - _middle);

    // Gas temperature has all that too, but peaks at only a few times its usual level.
    public bool IsTypical => HasCompression && High > 7 * Math.Abs(_middle);

    private double Compression => RiseAt(_peakDegrees - 50);

    /// <summary>Whether this, times the scale, is like another signal, with a peak within a factor of its.</summary>
    public bool Resembles(Outline other, double scale, double factor) =>
        HasPeak
        && other.High > 0
        && IsWithin(factor, High * scale / other.High)
        && Math.Abs(_middle * scale - other._middle) < 0.05 * other.High
        && Math.Abs(PressureTrace.Centred(_peakDegrees - other._peakDegrees)) <= 40
        && Compression * scale >= 0.25 * other.Compression;

    /// <summary>A motored cycle may peak nearly as high as a fired one, but it is far lower in the expansion.</summary>
    public bool ExpandsLike(Outline other, double scale) => IsWithin(FiredOverMotored, ExpansionOver(other) * scale);

    /// <summary>Whether this, times the scale, stands to another signal as a fired cycle to a motored one.</summary>
    public bool ExpandsAbove(Outline other, double scale) => ExpansionOver(other) * scale >= FiredOverMotored;

    private static bool IsWithin(double factor, double ratio) => ratio < factor && ratio > 1 / factor;

    private double ExpansionOver(Outline other) =>
        RiseAt(other._peakDegrees + 50) / other.RiseAt(other._peakDegrees + 50);

    private double RiseAt(double degrees) =>
        _means.MinBy(mean => Math.Abs(PressureTrace.Centred(mean.Degrees - degrees))).Value - _middle;
}
