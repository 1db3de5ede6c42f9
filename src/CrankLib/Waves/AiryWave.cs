using CrankLib.Numerics;
using MathNet.Numerics.RootFinding;

namespace CrankLib.Waves;

/// <summary>
/// A small wave on water of even depth, by Airy's linear theory. It travels towards +x, with a crest at x = 0 at time
/// 0. The level z is 0 at the still surface and −depth at the bed.
/// </summary>
public sealed class AiryWave
{
    /// <summary>A wave of a given amplitude (half its height) and period, on water of a given depth.</summary>
    public AiryWave(double amplitude, double period, double depth, double gravity = 9.81)
    {
        (Amplitude, Period, Depth, Gravity) = (
            Positive(amplitude),
            Positive(period),
            Positive(depth),
            Positive(gravity)
        );
        var deep = AngularFrequency * AngularFrequency * depth / gravity;
        if (!(deep is > 1e-100 and < 1e100) || amplitude >= depth)
        {
            throw new CrankLibException(
                FormattableString.Invariant(
                    $"No small wave has amplitude {amplitude} m and period {period} s on {depth} m of water. "
                ) + "Use metres and seconds, with the amplitude well below the depth."
            );
        }
        // kh·tanh kh = ω²h/g, solved for a correction to Eckart's estimate, which is within 5 % at any depth.
        var estimate = deep / Math.Sqrt(Math.Tanh(deep));
        WaveNumber =
            estimate
            / depth
            * Brent.FindRoot(scale => scale * estimate * Math.Tanh(scale * estimate) / deep - 1, 0.9, 1.1, 1e-15);

        static double Positive(
            double value,
            [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string name = ""
        ) =>
            value > 0 && double.IsFinite(value)
                ? value
                : throw new CrankLibException(
                    FormattableString.Invariant($"A wave's {name} must be a positive number, not {value}.")
                );
    }

    /// <summary>The height of a crest above still water, m.</summary>
    public double Amplitude { get; }

    /// <summary>The time from crest to crest, s.</summary>
    public double Period { get; }

    /// <summary>The depth of still water, m.</summary>
    public double Depth { get; }

    /// <summary>The acceleration of gravity, m/s².</summary>
    public double Gravity { get; }

    /// <summary>ω, rad/s.</summary>
    public double AngularFrequency => Math.Tau / Period;

    /// <summary>k from ω² = gk·tanh kh, 1/m.</summary>
    public double WaveNumber { get; }

    /// <summary>The distance from crest to crest, m.</summary>
    public double Wavelength => Math.Tau / WaveNumber;

    /// <summary>The height of the surface above still water.</summary>
    public double Surface(double x, double time) => Amplitude * Math.Cos(Phase(x, time).InRadians);

    /// <summary>The orbit of the particles whose mean level is <paramref name="z"/>.</summary>
    public Orbit OrbitAt(double z)
    {
        if (!(z <= 0 && z >= -Depth))
        {
            throw new CrankLibException(
                FormattableString.Invariant(
                    $"The level z = {z} m is outside the water. Give one from {-Depth} at the bed to 0 at the surface."
                )
            );
        }
        // Only decaying exponentials appear, so nothing overflows in deep water.
        var crank = Amplitude * Math.Exp(WaveNumber * z) * (1 + 1 / Math.Tanh(WaveNumber * Depth)) / 2;
        return new(crank, crank * Math.Exp(-2 * WaveNumber * (z + Depth)));
    }

    /// <summary>The level at which the orbit is so many times wider than it is high.</summary>
    public double LevelOfRatio(double ratio) =>
        Math.Atanh(1 / ratio) / WaveNumber - Depth is var z && ratio > 1 && z <= 1e-12 * Depth
            ? Math.Min(z, 0)
            : throw new CrankLibException(
                FormattableString.Invariant($"No orbit under this wave is {ratio} times wider than high. ")
                    + FormattableString.Invariant(
                        $"Give a ratio above {1 / Math.Tanh(WaveNumber * Depth):G6}, which is that at the surface."
                    )
            );

    /// <summary>
    /// The crank angle of the mechanisms that stand at <paramref name="x"/>. It falls with time: the cranks turn
    /// clockwise.
    /// </summary>
    public Angle CrankAngle(double x, double time) => Phase(x, time) + 90.Degrees();

    /// <summary>Where the particle whose mean position is (x, z) is at a given time.</summary>
    public Vec2 Particle(double x, double z, double time) => new Vec2(x, z) + OrbitAt(z).At(CrankAngle(x, time));

    private Angle Phase(double x, double time) =>
        double.IsFinite(WaveNumber * x - AngularFrequency * time)
            ? Angle.Radians(WaveNumber * x - AngularFrequency * time)
            : throw new CrankLibException(
                FormattableString.Invariant(
                    $"A place and a time in a wave must be finite numbers, not x = {x} and t = {time}."
                )
            );
}
