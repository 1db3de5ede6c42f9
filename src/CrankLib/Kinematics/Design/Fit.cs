using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace CrankLib.Kinematics;

/// <summary>
/// The best dimensions that a least-squares search found. A true crank stays one, and the assembly stays as drawn.
/// </summary>
public sealed class Fit
{
    private const int Restarts = 5,
        StepsPerDimension = 200;

    private readonly Mechanism _start;
    private readonly Dimension[] _dimensions;
    private readonly Func<Mechanism, double[]> _errors;
    private readonly Angle _limit;
    private (double Cost, double[] At, Mechanism? Mechanism) _best = (double.PositiveInfinity, [], null);
    private Angle _bestTransmission;

    internal Fit(Mechanism start, IEnumerable<Dimension> dimensions, Angle limit, Func<Mechanism, double[]> errors)
    {
        (_start, _dimensions, _limit, _errors) = (start, Dimension.Checked(dimensions), limit, errors);
        // Outside the search, so that a wrong name or an angle out of reach is reported and not taken for a bad
        // variant.
        StartingError = Rms(errors(start));
        if (!double.IsFinite(StartingError) || limit.InDegrees is not (>= 0 and < 90))
        {
            throw new CrankLibException(
                "A fit needs at least one target, finite numbers in all of them, "
                    + "and a transmission limit from 0° to below 90°."
            );
        }
        Search();
        Mechanism = _best.Mechanism
            ?? throw new CrankLibException(
                $"No variant keeps the transmission angle at {limit} or more; the best found was "
                    + $"{_bestTransmission}. Lower the limit, widen the bounds or free more dimensions."
                    + (
                        start.Range.TurnsFully
                            ? ""
                            : " An input that cannot turn fully has a transmission angle of 0° at its limits."
                    )
            );
        var left = errors(Mechanism);
        (Error, LargestError, LeastTransmission) = (Rms(left), left.Max(Math.Abs), Transmission(Mechanism));
    }

    /// <summary>The fitted mechanism.</summary>
    public Mechanism Mechanism { get; }

    /// <summary>Each dimension before and after, in metres or radians.</summary>
    public IReadOnlyList<(Dimension Dimension, double Before, double After)> Dimensions =>
        [.. _dimensions.Select(one => (one, one.In(_start), one.In(Mechanism)))];

    /// <summary>The root-mean-square miss, in the targets' unit.</summary>
    public double Error { get; }

    /// <summary>The same for the mechanism that the search started from.</summary>
    public double StartingError { get; }

    /// <summary>The largest miss.</summary>
    public double LargestError { get; }

    /// <summary>The smallest transmission angle in any dyad of the fitted mechanism.</summary>
    public Angle LeastTransmission { get; }

    /// <summary>The result in a line.</summary>
    public override string ToString()
    {
        string Text(Dimension dimension, double value) =>
            dimension.IsAngle ? Angle.Radians(value).ToString() : _start.Shown.Length.Text(value, 5);
        var values = Dimensions.Select(one => $"{one.Dimension} = {Text(one.Dimension, one.After)}");
        return $"{string.Join(", ", values)}. {Quality}";
    }

    internal string Quality =>
        $"R.m.s. error {Plain.Number(Error, 3)}, down from {Plain.Number(StartingError, 3)}; "
        + $"least transmission angle {Plain.Number(LeastTransmission.InDegrees, 3)}°";

    private static double Rms(double[] errors) => Math.Sqrt(errors.Sum(error => error * error) / errors.Length);

    private static Angle Transmission(Mechanism mechanism) =>
        mechanism
            .Solver.Groups.OfType<Dyad>()
            .Select(dyad => mechanism.LeastTransmission(dyad.Bodies[0].Name).Value)
            .Append(90.Degrees())
            .Min();

    // Nelder and Mead's method needs no derivatives, so it can back away from variants that do not assemble.
    // Its simplex may collapse against the limit, and a restart opens it again.
    private void Search()
    {
        var at = Array.ConvertAll(_dimensions, one => Math.Clamp(one.In(_start), one.Least, one.Most));
        for (var (round, step) = (0, 0.05); round < Restarts; round++, step *= -0.5)
        {
            var before = _best.Cost;
            try
            {
                var found = NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(x => Cost([.. x])),
                    Vector<double>.Build.Dense(at),
                    Vector<double>.Build.Dense(at.Length, i => step * _dimensions[i].Scale(_start)),
                    1e-8,
                    StepsPerDimension * at.Length
                );
                at = [.. found.MinimizingPoint];
            }
            catch (MaximumIterationsException)
            {
                // The best variant that it met is known all the same.
            }
            at = _best.Mechanism is null ? at : [.. _best.At];
            if (_best.Cost < 1e-12 || _best.Cost > 0.99 * before)
            {
                return;
            }
        }
    }

    private double Cost(double[] at)
    {
        const double Hopeless = 1e12;
        double[] inside = [.. at.Select((value, i) => Math.Clamp(value, _dimensions[i].Least, _dimensions[i].Most))];
        try
        {
            var variant = Dimension.Set(_start, _dimensions, i => inside[i]);
            if (_start.Range.TurnsFully && !variant.Range.TurnsFully)
            {
                return Hopeless;
            }
            var cost = Math.Pow(Rms(_errors(variant)) / (StartingError > 0 ? StartingError : 1), 2);
            var transmission = _limit > Angle.Zero ? Transmission(variant) : _limit;
            _bestTransmission = transmission > _bestTransmission ? transmission : _bestTransmission;
            _best = transmission >= _limit && cost < _best.Cost ? (cost, inside, variant) : _best;
            // A penalty with a kink puts the optimum on the limit, not a little past it.
            var excess =
                Math.Max(0, (_limit - transmission).InRadians)
                + _dimensions.Select((one, i) => Math.Abs(at[i] - inside[i]) / one.Scale(_start)).Sum();
            return double.IsFinite(cost) ? cost + 30 * (1 + cost) * excess : Hopeless;
        }
        catch (CrankLibException)
        {
            return Hopeless;
        }
    }
}
