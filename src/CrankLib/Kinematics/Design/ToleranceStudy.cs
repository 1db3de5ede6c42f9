using CrankLib.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace CrankLib.Kinematics;

/// <summary>
/// How errors in a mechanism's dimensions spread a result such as its stroke. Each error is taken as normal and
/// independent, with the tolerance as three standard deviations.
/// </summary>
public sealed class ToleranceStudy
{
    private readonly Mechanism _mechanism;
    private readonly Func<Mechanism, double> _result;

    /// <summary>Finds the sensitivities, by central differences.</summary>
    /// <param name="mechanism">The mechanism as designed.</param>
    /// <param name="result">The result, as in <c>m => m.Stroke("ram").Length</c>.</param>
    /// <param name="tolerances">Each dimension with its ± tolerance, in metres or radians.</param>
    public ToleranceStudy(
        Mechanism mechanism,
        Func<Mechanism, double> result,
        params (Dimension Dimension, double Tolerance)[] tolerances
    )
    {
        (_mechanism, _result, Nominal) = (mechanism, result, result(mechanism));
        _ = Dimension.Checked(tolerances.Select(one => one.Dimension));
        if (!double.IsFinite(Nominal) || !tolerances.All(one => one.Tolerance is >= 0 and < double.PositiveInfinity))
        {
            throw new CrankLibException(
                "A tolerance study needs a finite result, and tolerances that are finite and not negative."
            );
        }
        double Sensitivity(Dimension dimension)
        {
            var (value, step) = (dimension.In(mechanism), 1e-6 * dimension.Scale(mechanism));
            return (result(dimension.Set(mechanism, value + step)) - result(dimension.Set(mechanism, value - step)))
                / (2 * step);
        }
        Sensitivities = [.. tolerances.Select(one => (one.Dimension, one.Tolerance, Sensitivity(one.Dimension)))];
    }

    internal UnitSystem Shown => _mechanism.Shown;

    /// <summary>The result with no errors.</summary>
    public double Nominal { get; }

    /// <summary>For each dimension, the change in the result per metre or radian of error.</summary>
    public IReadOnlyList<(Dimension Dimension, double Tolerance, double Sensitivity)> Sensitivities { get; }

    /// <summary>The ± error of the result, to first order, when every dimension is at its worst limit.</summary>
    public double WorstCase => Sensitivities.Sum(one => Math.Abs(one.Sensitivity * one.Tolerance));

    /// <summary>The result's standard deviation, to first order.</summary>
    public double StandardDeviation =>
        Math.Sqrt(Sensitivities.Sum(one => Math.Pow(one.Sensitivity * one.Tolerance / 3, 2)));

    /// <summary>Builds and solves random variants. The same seed gives the same variants.</summary>
    public Spread MonteCarlo(int variants, int seed)
    {
        if (variants is < 2 or > 10_000_000)
        {
            throw new CrankLibException($"A Monte Carlo run takes 2 to 10 million variants, not {variants}.");
        }
        var (random, values) = (new MersenneTwister(seed, threadSafe: false), new List<double>());
        Dimension[] dimensions = [.. Sensitivities.Select(one => one.Dimension)];
        var (nominal, why) = (Array.ConvertAll(dimensions, one => one.In(_mechanism)), "Their results are not finite.");
        for (var i = 0; i < variants; i++)
        {
            double[] drawn =
            [
                .. nominal.Select((value, j) => value + Sensitivities[j].Tolerance / 3 * Normal.Sample(random, 0, 1)),
            ];
            try
            {
                var variant = Dimension.Set(_mechanism, dimensions, j => drawn[j]);
                if (
                    (variant.Range.TurnsFully || !_mechanism.Range.TurnsFully)
                    && _result(variant) is var value
                    && double.IsFinite(value)
                )
                {
                    values.Add(value);
                }
            }
            catch (CrankLibException problem)
            {
                why = problem.Message;
            }
        }
        return values.Count >= 2
            ? new Spread(values, variants - values.Count)
            : throw new CrankLibException($"Hardly any variant works, so tighten the tolerances. {why}");
    }

    /// <summary>The result in a line.</summary>
    public override string ToString() =>
        $"{Plain.Number(Nominal)} ± {Plain.Number(WorstCase, 3)} at worst; "
        + $"standard deviation {Plain.Number(StandardDeviation, 3)}";
}

/// <summary>The results of a Monte Carlo run.</summary>
public sealed class Spread
{
    internal Spread(List<double> values, int failed) => (Values, Failed) = (values.AsReadOnly(), failed);

    /// <summary>The result of each variant that works.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>How many variants did not assemble, or jammed where the design turns fully.</summary>
    public int Failed { get; }

    /// <summary>Their mean.</summary>
    public double Mean => Values.Mean();

    /// <summary>Their sample standard deviation.</summary>
    public double StandardDeviation => Values.StandardDeviation();

    /// <summary>The result in a line.</summary>
    public override string ToString() =>
        $"{Values.Count} variants: mean {Plain.Number(Mean)}, standard deviation {Plain.Number(StandardDeviation, 3)}"
        + (Failed > 0 ? $"; {Failed} more do not work" : "");
}
