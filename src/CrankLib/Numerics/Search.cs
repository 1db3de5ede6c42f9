namespace CrankLib.Numerics;

/// <summary>Bracketing searches that stop on the bracket's width, never on a small residual, and survive NaN.</summary>
internal static class Search
{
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

    /// <summary>Where a function with one dip is least, by golden section.</summary>
    public static double Minimum(Func<double, double> f, double from, double to)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        double a = to - ratio * (to - from),
            b = from + ratio * (to - from),
            fa = f(a),
            fb = f(b);
        for (var i = 0; i < 44; i++)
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
}
