using System.Numerics;

namespace CrankLib.Symbolic;

/// <summary>
/// A number times powers of primitive polynomials. Every split is checked by division, so it may be incomplete but is
/// never wrong.
/// </summary>
internal sealed class Factorization
{
    private const int MostCandidates = 400;

    public Rational Unit { get; set; } = 1;

    public OrderedDictionary<Poly, int> Powers { get; } = [];

    /// <summary>Least for the most factors, and then for the fewest terms to write.</summary>
    public (int, int) Weight => (-Powers.Values.Sum(), Powers.Keys.Sum(factor => factor.Count));

    public static Factorization Of(Poly p)
    {
        var result = new Factorization { Unit = p.IsZero ? 0 : p.Unit };
        return result.Multiply(
            Limits.Once((nameof(Split), p.Primitive), () => new Factorization().Split(p.Primitive)),
            1
        );
    }

    /// <summary>The primes below 1000 in a whole number, and what is left, each with its exponent.</summary>
    public static IEnumerable<(BigInteger Factor, int Exponent)> Primes(BigInteger n)
    {
        for (var p = 2; p < 1000 && p * p <= n; p++)
        {
            var count = 0;
            for (; (n % p).IsZero; count++)
            {
                n /= p;
            }
            if (count > 0)
            {
                yield return (p, count);
            }
        }
        if (n > 1)
        {
            yield return ((Rational)n).Root(2) is { } root ? (root.Numerator, 2) : (n, 1);
        }
    }

    public void Multiply(Poly factor, int exponent)
    {
        if ((Powers[factor] = Limits.CheckExponent(Powers.GetValueOrDefault(factor) + exponent)) == 0)
        {
            Powers.Remove(factor);
        }
    }

    public Factorization Multiply(Factorization other, int exponent)
    {
        Unit *= other.Unit.Pow(exponent);
        foreach (var (factor, power) in other.Powers)
        {
            Multiply(factor, power * exponent);
        }
        return this;
    }

    /// <summary>Takes in the powers that all terms share, and gives what is left.</summary>
    public Poly TakeCommonMonomial(Poly p)
    {
        foreach (var variable in p.Variables)
        {
            if (p.Terms.Min(term => term.Monomial[variable]) is > 0 and var least)
            {
                Multiply(Poly.Variable(variable), least);
                p = p.Over(Poly.Variable(variable, least))!;
            }
        }
        return p;
    }

    private Factorization Split(Poly p)
    {
        p = TakeCommonMonomial(p);
        if (p.Number is not null)
        {
            return this;
        }
        if (FindFactor(p)?.Primitive is { } factor)
        {
            return Multiply(Of(factor), 1).Multiply(Of(p.Over(factor)!), 1);
        }
        Multiply(p, 1);
        return this;
    }

    private static Poly? FindFactor(Poly p)
    {
        int[] variables = [.. p.Variables.OrderBy(p.Degree)];
        var main = variables[0];
        if (p.Degree(main) == 1)
        {
            return Proper(Divisors.Content(p, main));
        }
        var factor = variables
            .Select(variable => Proper(Divisors.Content(p, variable)))
            .FirstOrDefault(content => content is not null)
            ?? Proper(Divisors.Gcd(p, p.Derivative(main)));
        if (factor is not null || p.Count > 100)
        {
            return factor;
        }
        // Every factor now has every variable, so up to the third degree one of them is linear in the main one.
        var candidates = variables.Take(p.Degree(main) <= 3 ? 1 : 3).SelectMany(variable => Binomials(p, variable));
        return candidates.FirstOrDefault(candidate => p.Over(candidate) is not null);

        static Poly? Proper(Poly factor) => factor.Number is null ? factor : null;
    }

    // The rational root theorem: a factor a·vⁿ + b has a dividing the first coefficient and b the last.
    private static IEnumerable<Poly> Binomials(Poly p, int variable)
    {
        var coefficients = p.Coefficients(variable);
        var exponents = p.Terms.Select(term => (BigInteger)term.Monomial[variable]);
        var stride = (int)exponents.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        var image = Divisors.Image(p, variable);
        var (firsts, lasts) = (AllDivisors(coefficients[^1], variable), AllDivisors(coefficients[0], variable));
        return from n in Enumerable.Range(1, Math.Min(stride, p.Degree(variable) / 2)).Reverse()
            where stride % n == 0
            from a in firsts
            from b in lasts
            from sign in (int[])[1, -1]
            where IsRoot(image, n, sign * b.Image, a.Image)
            select a.Divisor * Poly.Variable(variable, n) - b.Divisor * sign;
    }

    private static bool IsRoot(long[] image, int stride, long top, long bottom)
    {
        Limits.Spend(1);
        long value = 0,
            scale = 1;
        for (var i = image.Length - 1; i >= 0; i -= stride)
        {
            (value, scale) = ((value * top + image[i] * scale) % Divisors.Prime, scale * bottom % Divisors.Prime);
        }
        return value == 0;
    }

    private static List<(Poly Divisor, long Image)> AllDivisors(Poly p, int variable)
    {
        var factored = Of(p);
        List<Poly> divisors = [Poly.One];
        foreach (
            var (factor, power) in factored
                .Powers.Select(pair => (pair.Key, pair.Value))
                .Concat(Primes(factored.Unit.Abs.Numerator).Select(prime => (Poly.Of(prime.Factor), prime.Exponent)))
        )
        {
            divisors =
            [
                .. Enumerable
                    .Range(0, power + 1)
                    .SelectMany(n => divisors.Select(divisor => divisor * factor.Pow(n)))
                    .Take(MostCandidates),
            ];
        }
        return divisors.ConvertAll(divisor => (divisor, Divisors.Image(divisor, variable)[0]));
    }
}
