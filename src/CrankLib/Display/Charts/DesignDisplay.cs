using CrankLib.Kinematics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Tables and charts of fits and tolerances.</summary>
public static class DesignDisplay
{
    /// <summary>Each fitted dimension before and after.</summary>
    public static Table ToTable(this Fit fit)
    {
        var unit = Workshop(fit.Mechanism.Shown);
        return Table
            .Of(
                fit.Dimensions,
                ("Dimension", one => one.Dimension.ToString()),
                ($"Before, {unit}", one => Cell(one.Dimension, one.Before, unit)),
                ($"After, {unit}", one => Cell(one.Dimension, one.After, unit))
            )
            .Digits(4)
            .Titled(fit.Quality);
    }

    /// <summary>Each dimension's sensitivity and its share of the result's variance.</summary>
    public static Table ToTable(this ToleranceStudy study) =>
        Table
            .Of(
                study.Sensitivities,
                ("Dimension", one => one.Dimension.ToString()),
                ($"Tolerance, ± {Workshop(study.Shown)}", one =>
                    Cell(one.Dimension, one.Tolerance, Workshop(study.Shown))
                ),
                ("Sensitivity", one =>
                    Math.Abs(one.Sensitivity) < 1e-7 * study.Sensitivities.Max(other => Math.Abs(other.Sensitivity))
                        ? 0
                        : one.Sensitivity
                ),
                ("Share of variance, %", one =>
                    study.StandardDeviation > 0
                        ? Math.Round(
                            100 * Math.Pow(one.Sensitivity * one.Tolerance / 3 / study.StandardDeviation, 2),
                            1
                        )
                        : null
                )
            )
            .Digits(4);

    /// <summary>
    /// The histogram of a Monte Carlo run beside the normal curve that the sensitivities predict. Values are multiplied
    /// by <paramref name="scale"/>: 1000 for millimetres.
    /// </summary>
    public static GenericChart Histogram(this Spread spread, ToleranceStudy study, string axisTitle, double scale = 1)
    {
        var bins = Math.Min(40, (int)Math.Ceiling(Math.Sqrt(spread.Values.Count)));
        double low = spread.Values.Min(),
            width = (spread.Values.Max() - low) / bins,
            sigma = study.StandardDeviation;
        if (width == 0)
        {
            throw new CrankLibException(
                "Every variant gives the same result, so there is no spread to chart. Give tolerances above zero."
            );
        }
        var counts = spread.Values.CountBy(value => Math.Min(bins - 1, (int)((value - low) / width))).ToDictionary();
        var steps = Enumerable
            .Range(0, bins)
            .SelectMany(bin =>
                new[] { bin, bin + 1 }.Select(edge => new Vec2(
                    scale * (low + edge * width),
                    counts.GetValueOrDefault(bin)
                ))
            );
        return Charts.Lines(
            axisTitle,
            "Variants in each bin",
            new Curve("Monte Carlo", steps).Filled(),
            new Curve("from the sensitivities", scale * low, scale * (low + bins * width), x =>
                spread.Values.Count
                * width
                / (sigma * Math.Sqrt(Math.Tau))
                * Math.Exp(-Math.Pow((x / scale - study.Nominal) / sigma, 2) / 2)
            )
        );
    }

    private static Measure Workshop(UnitSystem units) => new(units.IsImperial ? "in" : "mm");

    private static object Cell(Dimension dimension, double value, Measure unit) =>
        dimension.IsAngle ? Angle.Radians(value) : unit.Of(value);
}
