namespace CrankLib.Symbolic;

/// <summary>Greatest common divisors of polynomials with whole coefficients.</summary>
internal static class Divisors
{
    public const long Prime = 2_147_483_629;

    private static readonly long[] Points =
    [
        .. Enumerable.Range(2, 64).Select(v => (long)System.Numerics.BigInteger.ModPow(v, 65_537 + v, Prime)),
    ];

    /// <summary>The greatest common divisor, up to a number.</summary>
    public static Poly Gcd(Poly a, Poly b)
    {
        (a, b) = (a.Primitive, b.Primitive);
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }
        if (a.Number is not null || b.Number is not null)
        {
            return Poly.One;
        }
        // Most pairs have nothing in common, and arithmetic modulo a prime shows that at little cost.
        var shared = a
            .Variables.Intersect(b.Variables)
            .Where(variable => MayShareRoot(Image(a, variable), Image(b, variable)))
            .ToList();
        if (shared.Count == 0)
        {
            return Poly.One;
        }
        if (a.Variables.Union(b.Variables).Except(shared).FirstOrDefault(-1) is >= 0 and var absent)
        {
            return Gcd([.. a.Coefficients(absent), .. b.Coefficients(absent)]);
        }
        var main = shared.MinBy(variable => Math.Max(a.Degree(variable), b.Degree(variable)));
        var content = Gcd(Content(a, main), Content(b, main));
        (a, b) = (WithoutContent(a, main), WithoutContent(b, main));
        while (b.Degree(main) > 0)
        {
            (a, b) = (b, WithoutContent(Remainder(a, b, main), main));
        }
        return b.IsZero ? content * a : content;
    }

    /// <summary>The largest factor that is free of the variable.</summary>
    public static Poly Content(Poly p, int variable) => Gcd(p.Coefficients(variable));

    /// <summary>
    /// The coefficients in one variable modulo a prime, with fixed arbitrary numbers for the other variables.
    /// </summary>
    public static long[] Image(Poly p, int variable)
    {
        Limits.Spend(p.Count);
        var image = new long[p.Degree(variable) + 1];
        foreach (var (monomial, coefficient) in p.Terms)
        {
            var value = (long)(coefficient.Numerator % Prime) + Prime;
            for (var v = 0; v < monomial.Length; v++)
            {
                for (var n = v == variable ? 0 : monomial[v]; n > 0; n--)
                {
                    value = value * Points[v % Points.Length] % Prime;
                }
            }
            image[monomial[variable]] = (image[monomial[variable]] + value) % Prime;
        }
        return image;
    }

    private static Poly Gcd(Poly[] all)
    {
        var common = Poly.Zero;
        foreach (var next in all.OrderBy(poly => poly.Count))
        {
            common = Gcd(common, next);
            if (common.Number is { IsZero: false })
            {
                break;
            }
        }
        return common;
    }

    private static Poly WithoutContent(Poly p, int variable) => p.IsZero ? p : p.Over(Content(p, variable))!.Primitive;

    private static Poly Remainder(Poly a, Poly b, int variable)
    {
        var lead = b.Coefficients(variable)[^1];
        while (!a.IsZero && a.Degree(variable) - b.Degree(variable) is >= 0 and var gap)
        {
            a = a * lead - a.Coefficients(variable)[^1] * Poly.Variable(variable, gap) * b;
        }
        return a;
    }

    private static bool MayShareRoot(long[] a, long[] b)
    {
        Limits.Spend(a.Length * b.Length / 16);
        if (a[^1] == 0 || b[^1] == 0)
        {
            return true;
        }
        while (b.Length > 1)
        {
            while (a.Length >= b.Length)
            {
                var (lead, gap) = (a[^1], a.Length - b.Length);
                for (var i = 0; i < a.Length; i++)
                {
                    a[i] = (a[i] * b[^1] - (i < gap ? 0 : lead * b[i - gap])) % Prime;
                }
                a = a[..(a.AsSpan().LastIndexOfAnyExcept(0) + 1)];
            }
            (a, b) = (b, a);
        }
        return b.Length == 0;
    }
}
