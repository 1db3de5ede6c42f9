using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>
/// A simple model of the four-stroke cycle, for when there is no measured trace: one gas, pVⁿ constant but for the heat
/// of burning, which follows Wiebe's law. The defaults resemble a small diesel under load. Pressures are in pascals.
/// </summary>
public sealed record ModelCycle
{
    /// <summary>The largest volume divided by the smallest.</summary>
    public double CompressionRatio { get; init; } = 16;

    /// <summary>The exponent n.</summary>
    public double Exponent { get; init; } = 1.34;

    /// <summary>The pressure during the intake stroke.</summary>
    public double Intake { get; init; } = 0.95e5;

    /// <summary>The pressure during the exhaust stroke.</summary>
    public double Exhaust { get; init; } = 1.15e5;

    /// <summary>The heat that the gas gains in a cycle, divided by the displacement, J/m³.</summary>
    public double Heat { get; init; } = 1.5e6;

    /// <summary>Where burning starts.</summary>
    public Angle Ignition { get; init; } = -8.Degrees();

    /// <summary>The crank angle in which 99.9 % of the heat is released.</summary>
    public Angle Burning { get; init; } = 60.Degrees();

    /// <summary>The pressure at each degree, for a stroke and a rod in metres.</summary>
    public PressureTrace Trace(double stroke, double rod)
    {
        if (
            this
            is not {
                CompressionRatio: > 1 and <= 100,
                Exponent: > 1 and < 2,
                Intake: > 0,
                Exhaust: > 0,
                Heat: >= 0,
                Ignition.InDegrees: >= -90 and <= 90,
                Burning.InDegrees: >= 1 and <= 180
            }
        )
        {
            throw new CrankLibException(
                "A model cycle needs a compression ratio above 1 and up to 100, an exponent between 1 and 2, "
                    + "positive pressures, no negative heat, "
                    + "ignition within 90° of dead centre, and 1° to 180° of burning."
            );
        }
        var angles = Angle.Range(-Angle.Turn, Angle.Turn, 720);
        // In units of the displacement.
        var volume = Array.ConvertAll(Engine.SliderCrank(stroke, rod, 60).Sweep(angles).Positions("B"), pin =>
            1 / (CompressionRatio - 1) + (stroke / 2 + rod - pin.X) / stroke
        );
        double Burnt(Angle angle) =>
            1 - Math.Exp(-Math.Log(1000) * Math.Pow(Math.Max(0, (angle - Ignition) / Burning), 2));
        // A valve takes time to open, so one pressure passes smoothly into the next.
        static double Blend(double from, double to, double start, double end, Angle at) =>
            double.Lerp(from, to, (1 - double.CosPi(Math.Clamp((at.InDegrees - start) / (end - start), 0, 1))) / 2);

        var invariant = Intake * Math.Pow(volume[180], Exponent);
        var samples = new List<(Angle, double)>();
        foreach (var (i, angle) in angles.Index())
        {
            // The first law: d(pVⁿ) = (n − 1)·Vⁿ⁻¹·dQ.
            invariant +=
                i == 0
                    ? 0
                    : (Exponent - 1)
                        * Math.Pow((volume[i - 1] + volume[i]) / 2, Exponent - 1)
                        * Heat
                        * (Burnt(angle) - Burnt(angles[i - 1]));
            samples.Add(
                (
                    angle,
                    angle.InDegrees switch
                    {
                        < -180 => Blend(Exhaust, Intake, -380, -340, angle),
                        < 340 => Blend(invariant / Math.Pow(volume[i], Exponent), Exhaust, 135, 225, angle),
                        _ => Blend(Exhaust, Intake, 340, 380, angle),
                    }
                )
            );
        }
        return new(samples, "computed model cycle");
    }
}
