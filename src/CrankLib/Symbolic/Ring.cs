namespace CrankLib.Symbolic;

/// <summary>
/// A reduced polynomial over a product of factors. Each factor is non-zero wherever the expression it came from is
/// defined.
/// </summary>
internal sealed record Ratio(Poly Top, OrderedDictionary<Poly, int> Bottom)
{
    public Ratio(Poly top)
        : this(top, []) { }

    public bool IsZero => Top.IsZero;

    public static implicit operator Ratio(int number) => new(Poly.Of(number));
}

/// <summary>
/// The normal form of one calculation: fractions of polynomials whose variables stand for symbols and function values,
/// reduced by relations such as cos² = 1 − sin² and (√w)² = w. Every relation is true, so a numerator that reduces to
/// zero is a proof. The variables need not be independent, so one that does not reduce to zero proves nothing. For the
/// same reason no denominator is ever multiplied by its conjugate, which might be zero.
/// </summary>
/// <remarks>
/// For sin²x + cos²x it makes the variables s and c with the relation c² = 1 − s², and the sum reduces to 1. A ring
/// collects its variables as it goes, so it lives for one call of Run, on one thread.
/// </remarks>
internal sealed partial class Ring
{
    private readonly List<Generator> _generators = [];
    private readonly Dictionary<Expr, int> _numbers = [];
    private readonly Dictionary<Expr, Ratio> _converted = [];
    private readonly Dictionary<(bool Hyperbolic, Expr Atom), Rational> _angleUnits;
    private readonly bool _thorough;
    private bool _stale;

    private Ring(bool thorough, Dictionary<(bool, Expr), Rational> angleUnits) =>
        (_thorough, _angleUnits) = (thorough, angleUnits);

    /// <summary>
    /// Runs a calculation in a new ring, on a budget. A thorough one also opens sums and multiples of angles and splits roots, which
    /// proves more and reads worse.
    /// </summary>
    public static T Run<T>(bool thorough, Func<Ring, T> calculation) =>
        Limits.Within(() =>
        {
            Dictionary<(bool, Expr), Rational> angleUnits = [];
            while (true)
            {
                // Meeting sin(x/2) after sin x changes the unit of that angle, and the work starts again.
                var ring = new Ring(thorough, angleUnits);
                var result = calculation(ring);
                if (!ring._stale)
                {
                    return result;
                }
            }
        });

    public Expr this[int variable] => _generators[variable].Written;

    /// <summary>The polynomial that is zero by the variable's definition, if it has one.</summary>
    public Poly? Relation(int variable) =>
        _generators[variable] is { Power: { } power, Order: var order } ? Poly.Variable(variable, order) - power : null;

    public Ratio Convert(Expr expression)
    {
        if (!_converted.TryGetValue(expression, out var ratio))
        {
            _converted[expression] = ratio = expression switch
            {
                Symbol symbol => Variable(
                    new(symbol)
                    {
                        NonNegative = symbol.Domain != Domain.Real,
                        AtMostOne = symbol.Domain == Domain.PositiveBelowOne,
                    }
                ),
                Sum => Add(Array.ConvertAll(expression.Parts, Convert)),
                Call call => Apply(call),
                Product when WithoutSign(expression) is { } plain => Convert(plain),
                _ => Multiply(expression.Coefficient, expression.Factors.Select(Power)),
            };
        }
        return ratio;
    }

    public Ratio Add(params Ratio[] terms)
    {
        OrderedDictionary<Poly, int> bottom = [];
        foreach (var (factor, power) in terms.SelectMany(term => term.Bottom))
        {
            bottom[factor] = Math.Max(power, bottom.GetValueOrDefault(factor));
        }
        Poly OverCommonBottom(Ratio term)
        {
            var top = term.Top;
            foreach (var (factor, power) in bottom)
            {
                top = Reduce(top * factor.Pow(power - term.Bottom.GetValueOrDefault(factor)));
            }
            return top;
        }
        return Cancel(new(terms.SelectMany(term => OverCommonBottom(term).Terms)), bottom);
    }

    public Ratio Subtract(Ratio a, Ratio b) => Add(a, Negate(b));

    public Poly Denominator(Ratio ratio) =>
        ratio.Bottom.Aggregate(Poly.One, (product, pair) => Reduce(product * pair.Key.Pow(pair.Value)));

    public Poly Reduce(Poly p)
    {
        // A relation holds only earlier variables, so one pass from the last is enough.
        for (var variable = _generators.Count - 1; variable >= 0; variable--)
        {
            p = _generators[variable] is { Power: { } power, Order: var order } ? p.Rewrite(variable, order, power) : p;
        }
        return p;
    }

    private static Ratio Negate(Ratio ratio) => ratio with { Top = -ratio.Top };

    private Ratio Multiply(Ratio a, Ratio b)
    {
        OrderedDictionary<Poly, int> bottom = new(a.Bottom);
        foreach (var (factor, power) in b.Bottom)
        {
            bottom[factor] = Limits.CheckExponent(power + bottom.GetValueOrDefault(factor));
        }
        return Cancel(Reduce(a.Top * b.Top), bottom);
    }

    private Ratio Multiply(Rational number, IEnumerable<Ratio> factors) =>
        factors.Aggregate(new Ratio(Poly.Of(number)), Multiply);

    private Ratio Divide(Ratio a, Ratio b) => Multiply(a, Power(b, -1));

    private Ratio Power(Factor factor) => Power(Convert(factor.Base), factor.Exponent);

    private Ratio Power(Ratio ratio, int exponent)
    {
        if (exponent < 0)
        {
            var top = Factorize(ratio.Top, withRoots: true);
            ratio = new(Denominator(ratio) * (1 / top.Unit), top.Powers);
        }
        return exponent == 0 ? 1 : Enumerable.Repeat(ratio, Math.Abs(exponent)).Aggregate(Multiply);
    }

    private Ratio Cancel(Poly top, OrderedDictionary<Poly, int> bottom)
    {
        OrderedDictionary<Poly, int> left = [];
        foreach (var (factor, power) in bottom)
        {
            var remaining = top.IsZero ? 0 : power;
            for (; remaining > 0 && Quotient(top, factor) is { } quotient; remaining--)
            {
                top = quotient;
            }
            if (remaining > 0)
            {
                left[factor] = remaining;
            }
        }
        return new(top, left);
    }

    // With v² = w, a + b·v is divisible by v whenever a is by w.
    private Poly? Quotient(Poly top, Poly factor)
    {
        if (top.Over(factor) is { } quotient)
        {
            return quotient;
        }
        if (
            factor is not { Count: 1, Variables: [var v] }
            || _generators[v] is not { Order: 2, Power: { Number: null } w }
        )
        {
            return null;
        }
        var parts = top.Coefficients(v);
        var (a, b) = (parts[0], parts.ElementAtOrDefault(1) ?? Poly.Zero);
        return a.Over(w) is { } part ? part * factor + b : null;
    }

    /// <summary>Factors in the light of the relations: 1 − sin² is cos².</summary>
    private Factorization Factorize(Poly p, bool withRoots) =>
        Variants(p).Select(variant => FactorizeAsIs(variant, withRoots)).MinBy(factors => factors.Weight)!;

    private Factorization FactorizeAsIs(Poly p, bool withRoots)
    {
        var squares = new Factorization();
        for (var variable = _generators.Count - 1; variable >= 0 && !p.IsZero; variable--)
        {
            if (
                _generators[variable] is { Order: 2, Power: { Count: > 1 } square, Written: Call call } generator
                && (!generator.IsRoot || (withRoots && call.Function == Function.Sqrt))
            )
            {
                for (; p.Over(square) is { } quotient; p = quotient)
                {
                    squares.Multiply(Poly.Variable(variable), 2);
                }
            }
        }
        return squares.Multiply(Factorization.Of(p), 1);
    }

    /// <summary>The same polynomial with sin² written as 1 − cos², for each angle alone and for all together.</summary>
    private IEnumerable<Poly> Variants(Poly p)
    {
        int[] sines =
        [
            .. p
                .Variables.Where(variable => _generators[variable].Flipped is not null && p.Degree(variable) >= 2)
                .Take(4),
        ];
        return
        [
            p,
            .. sines.Select(variable => Flip(p, variable)),
            .. sines.Length > 1 ? [sines.Aggregate(p, Flip)] : (Poly[])[],
        ];

        Poly Flip(Poly q, int variable) => q.Rewrite(variable, 2, _generators[variable].Flipped!);
    }

    /// <summary>1 if never negative, −1 if never positive, 0 if that is not evident.</summary>
    public int Sign(Poly p) =>
        NeverNegative(p) ? 1
        : NeverNegative(-p) ? -1
        : Array.Exists(p.Variables, variable => this[variable].HasSymbols) ? 0
        : Ball.Around(Write(p), []) is { ExcludesZero: true } number ? Math.Sign(number.Value)
        : 0;

    private bool NeverNegative(Poly p)
    {
        Rational least = 0;
        foreach (var (monomial, coefficient) in p.Terms)
        {
            if (monomial.Length == 0)
            {
                least += coefficient;
            }
            else if (
                coefficient.Sign < 0
                || monomial.Powers.Any(power => power.Exponent % 2 == 1 && !_generators[power.Variable].NonNegative)
            )
            {
                if (!monomial.Powers.All(power => _generators[power.Variable].AtMostOne))
                {
                    return false;
                }
                least -= coefficient.Abs;
            }
        }
        return least.Sign >= 0;
    }

    /// <summary>
    /// The variable for a value, made on first use. The key identifies the value however it was written.
    /// </summary>
    private Ratio Variable(Generator generator, Expr? key = null)
    {
        if (_numbers.TryAdd(key ??= generator.Written, _generators.Count))
        {
            _generators.Add(generator);
        }
        return new(Poly.Variable(_numbers[key]));
    }

    /// <summary>What a variable stands for, and what is known of it: variable^Order = Power.</summary>
    private sealed record Generator(Expr Written, int Order = 0, Poly? Power = null)
    {
        public bool NonNegative { get; init; }

        /// <summary>It lies between −1 and 1.</summary>
        public bool AtMostOne { get; init; }

        public bool IsRoot { get; init; }

        /// <summary>The square of a sine in terms of its cosine.</summary>
        public Poly? Flipped { get; init; }
    }
}
