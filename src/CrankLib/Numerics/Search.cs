namespace CrankLib.Numerics;

/// <summary>Bracketing searches that stop on the bracket's width, never on a small residual, and survive NaN.</summary>
internal static class Search
{
    /// <summary>
    /// The golden sections that narrow a degree or two to four decimals, or as far as a smooth peak allows.
    /// </summary>
    public const int FourDecimals = 22,
        AllDigits = 44;

    /// <summary>
    /// The last point at which a condition still holds, going from where it does to where it does not.
    /// </summary>
    public static double Boundary(Func<double, bool> holds, double inside, double outside)
    {
        for (var i = 0; i < 52; i++)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }
        return inside;
    }

    /// <summary>
    /// Where a function changes its sign between some rising places. Places at which it is only noise are passed over.
    /// </summary>
    public static IEnumerable<double> SignChanges(Func<double, double> f, IEnumerable<double> places, double noise = 0)
    {
        var (lastPlace, last) = (0.0, 0.0);
        foreach (var place in places)
        {
            var here = f(place);
            if (Math.Abs(here) < noise)
            {
                continue;
            }
            if (here * last < 0)
            {
                // Only the sign is trusted: a toggle's slope is tiny long before its root.
                yield return Boundary(x => f(x) * here < 0, lastPlace, place);
            }
            (lastPlace, last) = (place, here);
        }
    }

    /// <summary>Where a function with one dip is least, by golden section.</summary>
    public static double Minimum(Func<double, double> f, double from, double to, int steps = AllDigits)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        double a = to - ratio * (to - from),
            b = from + ratio * (to - from),
            fa = f(a),
            fb = f(b);
        for (var i = 0; i < steps; i++)
        {
            if (fa < fb)
            {
                (to, b, fb) = (b, a, fa);
                fa = f(a = to - ratio * (to - from));
            }
            else
            {
                (from, a, fa) = (a, b, fb);
                fb = f(b = from + ratio * (to - from));
            }
        }
        return fa < fb ? a : b;
    }

    /// <summary>
    /// The greatest value of a function between the first and the last of some rising places. Every sampled peak that
    /// could be the highest is climbed, also up to a jump.
    /// </summary>
    public static (double At, double Value) Greatest(Func<double, double> f, double[] places, int steps = AllDigits) =>
        Greatest(f, places, Array.ConvertAll(places, place => f(place)), steps);

    /// <summary>The same, where the values at those places are known.</summary>
    public static (double At, double Value) Greatest(
        Func<double, double> f,
        double[] places,
        double[] values,
        int steps
    )
    {
        const int MostPeaks = 6;
        int Before(int i) => Math.Max(i - 1, 0);
        int After(int i) => Math.Min(i + 1, places.Length - 1);
        var peaks = Enumerable
            .Range(0, places.Length)
            .Where(i => !(values[i] < values[Before(i)] || values[i] < values[After(i)] || double.IsNaN(values[i])))
            .OrderByDescending(i => values[i])
            .Take(MostPeaks)
            .ToList();
        var best = peaks is [var highest, ..]
            ? (At: places[highest], Value: values[highest])
            : (At: places[0], Value: double.NaN);
        foreach (var peak in peaks)
        {
            var rise = values[peak] - Math.Min(values[Before(peak)], values[After(peak)]);
            if (peak != peaks[0] && !(values[peak] + 2 * rise > best.Value))
            {
                continue;
            }
            var top = Minimum(place => -f(place), places[Before(peak)], places[After(peak)], steps);
            // A gain that is only rounding would move a peak off its round angle.
            if (f(top) > best.Value + 1e-14 * Math.Abs(best.Value))
            {
                best = (top, f(top));
            }
        }
        return best;
    }
}
