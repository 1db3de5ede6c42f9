namespace CrankLib.Symbolic;

/// <summary>A sparse polynomial with exact coefficients, in numbered variables that are free of any relation.</summary>
internal sealed class Poly : IEquatable<Poly>
{
    private readonly Dictionary<Monomial, Rational> _terms = [];

    public Poly(IEnumerable<(Monomial Monomial, Rational Coefficient)> items)
    {
        foreach (var (monomial, coefficient) in items)
        {
            Accumulate(_terms, monomial, coefficient);
        }
    }

    public static Poly Zero { get; } = new([]);

    public static Poly One { get; } = Of(1);

    public int Count => _terms.Count;

    public bool IsZero => Count == 0;

    public IEnumerable<(Monomial Monomial, Rational Coefficient)> Terms =>
        _terms.Select(term => (term.Key, term.Value));

    public (Monomial Monomial, Rational Coefficient) Leading => Terms.MaxBy(term => term.Monomial);

    /// <summary>The value, if it has no variables.</summary>
    public Rational? Number =>
        IsZero ? 0
        : Count == 1 && _terms.TryGetValue(Monomial.One, out var value) ? value
        : null;

    public int[] Variables =>
        field ??= [.. Enumerable.Range(0, Degrees.Length).Where(variable => Degrees[variable] > 0)];

    /// <summary>The number that leaves whole coefficients with no common divisor, and a positive leading one.</summary>
    public Rational Unit => IsZero ? 1 : _terms.Values.Aggregate((Rational)0, Rational.Gcd) * Leading.Coefficient.Sign;

    public Poly Primitive => field ??= Unit is var unit && unit == 1 ? this : this * (1 / unit);

    private int[] Degrees => field ??= HighestPowers();

    public static Poly Of(Rational number) => new([(Monomial.One, number)]);

    public static Poly Variable(int variable, int exponent = 1) => new([(Monomial.One.With(variable, exponent), 1)]);

    public static Poly operator +(Poly a, Poly b) => new(a.Terms.Concat(b.Terms));

    public static Poly operator -(Poly a) => a * -1;

    public static Poly operator -(Poly a, Poly b) => a + -b;

    public static Poly operator *(Poly a, Rational number) =>
        new(a.Terms.Select(term => (term.Monomial, term.Coefficient * number)));

    public static Poly operator *(Poly a, Poly b) =>
        ReferenceEquals(a, One) ? b
        : ReferenceEquals(b, One) ? a
        : new(a._terms.SelectMany(_ => b._terms, (x, y) => (x.Key * y.Key, x.Value * y.Value)));

    public Poly Pow(int exponent) =>
        Enumerable.Repeat(this, exponent).Aggregate(One, (product, factor) => product * factor);

    public int Degree(int variable) => variable < Degrees.Length ? Degrees[variable] : 0;

    /// <summary>The coefficients of the powers of one variable, lowest first.</summary>
    public Poly[] Coefficients(int variable)
    {
        var byPower = Terms.ToLookup(
            term => term.Monomial[variable],
            term => (term.Monomial.With(variable, 0), term.Coefficient)
        );
        return [.. Enumerable.Range(0, Degree(variable) + 1).Select(power => new Poly(byPower[power]))];
    }

    public Poly Derivative(int variable) =>
        new(
            Terms
                .Where(term => term.Monomial[variable] > 0)
                .Select(term =>
                    (
                        term.Monomial.With(variable, term.Monomial[variable] - 1),
                        term.Coefficient * term.Monomial[variable]
                    )
                )
        );

    /// <summary>Replaces variable^order by a polynomial that is free of that variable.</summary>
    public Poly Rewrite(int variable, int order, Poly value) =>
        Degree(variable) < order
            ? this
            : new(
                Terms
                    .GroupBy(
                        term => term.Monomial[variable] / order,
                        term => (term.Monomial.With(variable, term.Monomial[variable] % order), term.Coefficient)
                    )
                    .SelectMany(group => (new Poly(group) * value.Pow(group.Key)).Terms)
            );

    /// <summary>The quotient, or null if there is a remainder.</summary>
    public Poly? Over(Poly divisor)
    {
        if (!IsZero && Array.Exists(divisor.Variables, variable => divisor.Degree(variable) > Degree(variable)))
        {
            return null;
        }
        var (lead, scale) = divisor.Leading;
        if (divisor.Count == 1)
        {
            return _terms.Keys.All(monomial => monomial.Over(lead) is not null)
                ? new(Terms.Select(term => (term.Monomial.Over(lead)!.Value, term.Coefficient / scale)))
                : null;
        }
        var rest = new SortedDictionary<Monomial, Rational>(
            _terms,
            Comparer<Monomial>.Create((a, b) => b.CompareTo(a))
        );
        Limits.Spend(Count);
        List<(Monomial, Rational)> quotient = [];
        while (rest.Count > 0)
        {
            var (top, coefficient) = rest.First();
            if (top.Over(lead) is not { } step)
            {
                return null;
            }
            quotient.Add((step, coefficient /= scale));
            foreach (var (monomial, value) in divisor._terms)
            {
                Accumulate(rest, step * monomial, -coefficient * value);
            }
        }
        return new(quotient);
    }

    public bool Equals(Poly? other) =>
        other is not null
        && Count == other.Count
        && _terms.All(term => other._terms.GetValueOrDefault(term.Key) == term.Value);

    public override bool Equals(object? obj) => Equals(obj as Poly);

    public override int GetHashCode() =>
        _terms.Aggregate(0, (hash, term) => unchecked(hash + HashCode.Combine(term.Key, term.Value)));

    private int[] HighestPowers()
    {
        var degrees = new int[IsZero ? 0 : _terms.Keys.Max(monomial => monomial.Length)];
        foreach (var monomial in _terms.Keys)
        {
            for (var variable = 0; variable < monomial.Length; variable++)
            {
                degrees[variable] = Math.Max(degrees[variable], monomial[variable]);
            }
        }
        return degrees;
    }

    private static void Accumulate(IDictionary<Monomial, Rational> terms, Monomial monomial, Rational coefficient)
    {
        Limits.Spend(1 + coefficient.Bits / 64 + monomial.Length / 32);
        var sum = terms.TryGetValue(monomial, out var earlier) ? earlier + coefficient : coefficient;
        if (sum.IsZero)
        {
            terms.Remove(monomial);
        }
        else
        {
            terms[monomial] = sum;
        }
    }
}
