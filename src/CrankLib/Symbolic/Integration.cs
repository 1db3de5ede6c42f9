namespace CrankLib.Symbolic;

/// <summary>Integrals of polynomials, of sines and cosines, and of their products.</summary>
internal static class Integration
{
    /// <summary>An antiderivative, and those frequencies that it divides by which might be zero.</summary>
    public static (Expr Antiderivative, List<Expr> Divisors) Antiderivative(Expr expression, Symbol variable)
    {
        Dependence.RequireFormula(expression, variable, "An integral over");
        List<Expr> terms = [],
            divisors = [];
        foreach (var (amplitude, shape) in Trigonometry.Waves(expression, variable))
        {
            foreach (var (powers, coefficient) in Split(amplitude, shape, expression, variable))
            {
                terms.AddRange(Integral(powers[0], shape, variable).Terms.Select(term => coefficient * term));
            }
            if (shape is Call wave && wave.Argument.Diff(variable) is var frequency && Domains.MayBeZero(frequency))
            {
                divisors.Add(frequency);
            }
        }
        return (Sum.Of(terms), [.. divisors.Distinct()]);
    }

    /// <summary>The value at the upper limit minus that at the lower.</summary>
    public static Expr Between(this Expr antiderivative, Symbol variable, Expr from, Expr to) =>
        antiderivative.Substitute(variable, to) - antiderivative.Substitute(variable, from);

    private static List<(int[] Powers, Expr Coefficient)> Split(Expr amplitude, Expr shape, Expr whole, Symbol variable)
    {
        var isUniform = shape is not Call wave || !wave.Argument.Diff(variable).Contains(variable);
        return (isUniform ? Limits.Attempt(() => Polynomials.Split(amplitude, [variable])) : null)
            ?? throw new CrankLibException(
                $"{whole.Brief()} cannot be integrated exactly here: only powers of {variable}, times sines and "
                    + "cosines of its multiples, can. Expand it with Taylor first, or integrate it numerically."
            );
    }

    // ∫ xⁿ · shape dx, by parts.
    private static Expr Integral(int power, Expr shape, Symbol x)
    {
        if (shape is not Call wave)
        {
            return x.Pow(power + 1) / (power + 1);
        }
        var partner = Trigonometry.Partner(wave);
        var scale = (wave.Function == Function.Sin ? -1 : 1) / wave.Argument.Diff(x);
        var first = scale * x.Pow(power) * partner;
        return power == 0
            ? first
            : Sum.Of(Integral(power - 1, partner, x).Terms.Select(term => -power * scale * term).Prepend(first));
    }
}
