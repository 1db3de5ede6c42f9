namespace CrankLib.Symbolic;

// Roots and absolute values. A factor leaves a root as its absolute value, and loses the bars only if its sign is
// known.
internal sealed partial class Ring
{
    /// <summary>
    /// Whether a numerator is zero, either as it stands or as a + b√w with a² = b²w and a, b of opposite signs.
    /// Only one root may have a radicand of unknown sign: √x √y is not √(xy) when both are negative.
    /// </summary>
    public bool Vanishes(Poly p) =>
        p.IsZero
        || (
            p.Variables.Count(variable =>
                _generators[variable] is { IsRoot: true, Written: Call call, Power: { } power }
                && call.Function != Function.Abs
                && Sign(power) <= 0
            ) <= 1
            && p.Variables.Any(variable =>
                _generators[variable] is { IsRoot: true, Order: 2, Power: { } square }
                && p.Coefficients(variable) is [var a, var b]
                && Sign(a) * Sign(b) < 0
                && Reduce(a * a - b * b * square).IsZero
            )
        );

    private Ratio SquareRoot(Expr radicand)
    {
        if (Convert(radicand).IsZero)
        {
            return 0;
        }
        var factors = Factorize(radicand);
        var unit = factors.Unit;
        var unknown = factors.Powers.Count(pair => pair.Value % 2 != 0 && Sign(pair.Key) == 0);
        unit *= factors.Powers.Count(pair => pair.Value % 2 != 0 && Sign(pair.Key) < 0) % 2 == 0 ? 1 : -1;
        Ratio outside = 1;
        var inside = Poly.Of(unknown == 1 ? 1 : unit.Sign);
        foreach (var (factor, power) in factors.Powers)
        {
            // If the sign of only one factor is open, the root being real settles it.
            var sign =
                Sign(factor) is not 0 and var known ? known
                : power % 2 != 0 && unknown == 1 ? unit.Sign
                : 0;
            outside = Multiply(outside, Power(sign == 0 ? Magnitude(factor) : new(Reduce(factor * sign)), power >> 1));
            if (power % 2 != 0)
            {
                Take(sign == 0 ? factor : factor * sign, apart: sign != 0);
            }
        }
        foreach (var (prime, power) in Factorization.Primes(unit.Abs.Numerator * unit.Denominator))
        {
            outside = outside with { Top = outside.Top * ((Rational)prime).Pow(power / 2) };
            Take(power % 2 == 0 ? Poly.One : Poly.Of(prime), apart: true);
        }
        return Multiply(
            outside with
            {
                Top = outside.Top * new Rational(1, unit.Denominator),
            },
            Radical(inside, 2, radicand)
        );

        void Take(Poly factor, bool apart)
        {
            if (apart && _thorough)
            {
                outside = Multiply(outside, Radical(factor, 2, radicand));
            }
            else
            {
                inside *= factor;
            }
        }
    }

    private Ratio Radical(Poly power, int order, Expr written)
    {
        power = Reduce(power);
        Expr exponent = new Constant(new(1, order)),
            plain = Write(power);
        if (plain.Pow(exponent) is Constant exact)
        {
            return Convert(exact);
        }
        var isAsWritten = Convert(written) is { Bottom.Count: 0 } whole && whole.Top.Equals(power);
        return Variable(
            new((isAsWritten ? written : plain).Pow(exponent), order, power) { NonNegative = true, IsRoot = true },
            plain.Pow(exponent)
        );
    }

    private Ratio Magnitude(Expr expression)
    {
        var factors = Factorize(expression);
        Ratio Size(Poly factor, int power) => Power(power % 2 == 0 ? new(Reduce(factor)) : Magnitude(factor), power);
        return Multiply(factors.Unit.Abs, factors.Powers.Select(pair => Size(pair.Key, pair.Value)));
    }

    private Ratio Magnitude(Poly factor) =>
        Sign(factor) is not 0 and var sign
            ? new(Reduce(factor * sign))
            : Variable(
                new(Algebra.Abs(Write(factor)), 2, Reduce(factor * factor)) { NonNegative = true, IsRoot = true }
            );

    // The written factors are kept apart: once multiplied out and reduced, (sin + cos)² no longer looks like a square.
    private Factorization Factorize(Expr expression)
    {
        var factors = new Factorization { Unit = expression.Coefficient };
        foreach (var (part, exponent) in expression.Factors)
        {
            var ratio = Convert(part);
            factors.Multiply(Over(Factorize(ratio.Top, withRoots: false), ratio), exponent);
        }
        return factors;
    }

    private static Factorization Over(Factorization top, Ratio ratio)
    {
        foreach (var (factor, power) in ratio.Bottom)
        {
            top.Multiply(factor, -power);
        }
        return top;
    }

    private Ratio Raise(Call call)
    {
        var (x, exponent) = (Convert(call.Argument), Convert(call.Parts[1]));
        if (exponent is { Bottom.Count: 0, Top.Number: { } n } && n.Denominator <= 12)
        {
            var root =
                n.IsInteger ? x
                : n.Denominator == 2 ? SquareRoot(call.Argument)
                : x.Bottom.Count == 0 ? Radical(x.Top, (int)n.Denominator, call.Argument)
                : null;
            if (root is not null)
            {
                return Power(root, Limits.CheckExponent((double)n.Numerator));
            }
        }
        var isPositive = call.Argument is Symbol { Domain: not Domain.Real } or Constant { Value.Sign: > 0 };
        return _thorough && isPositive
            ? Convert(Algebra.Exp(call.Parts[1] * Algebra.Ln(call.Argument)))
            : Opaque(call, nonNegative: isPositive);
    }
}
