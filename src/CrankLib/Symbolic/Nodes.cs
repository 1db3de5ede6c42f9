namespace CrankLib.Symbolic;

/// <summary>A base with a whole exponent.</summary>
internal readonly record struct Factor(Expr Base, int Exponent);

/// <summary>The factors of a product, seen as a fraction.</summary>
internal static class FractionBar
{
    public static Factor[] Above(this Factor[] factors) => Array.FindAll(factors, factor => factor.Exponent > 0);

    /// <summary>The factors of the denominator, with positive exponents.</summary>
    public static Factor[] Below(this Factor[] factors) =>
        Array.ConvertAll(factors, factor => factor with { Exponent = -factor.Exponent }).Above();

    /// <summary>The numerator with its powers written out: x, x and y for x²y/z.</summary>
    public static IEnumerable<Expr> OneByOne(this Factor[] factors) =>
        factors.Above().SelectMany(factor => Enumerable.Repeat(factor.Base, factor.Exponent));
}

/// <summary>An exact number.</summary>
internal sealed class Constant(Rational value)
    : Expr([], value.IsInteger || value.IsDecimal ? 1 : 2, value.GetHashCode())
{
    public Rational Value => value;

    internal override Rational Coefficient => value;

    internal override Factor[] Factors => [];

    private protected override bool Matches(Expr other) => other is Constant constant && value == constant.Value;
}

/// <summary>A function applied to its arguments. <see cref="Function.Of"/> makes one.</summary>
internal sealed class Call(Function function, Expr[] arguments)
    : Expr(arguments, Marks(function, arguments), arguments.Aggregate(function.GetHashCode(), HashCode.Combine))
{
    public Function Function => function;

    public Expr Argument => Parts[0];

    internal override Expr With(Expr[] parts) => function.Of(parts);

    private protected override bool Matches(Expr other) =>
        other is Call call && function == call.Function && Parts.SequenceEqual(call.Parts);

    // sin(π/3), atan 1 and cos(2 asin x) count as long, so that simplifying works them out.
    private static int Marks(Function function, Expr[] arguments) =>
        (function.Name, arguments) switch
        {
            (
                "sin"
                    or "cos"
                    or "tan"
                    or "cot",
                [{ HasSymbols: false } or { Factors: [(Call { Function.IsInverse: true }, 1)] }]
            ) => 8,
            ("sn" or "cn" or "dn", [Call { Function.Name: "ellipticF" }, _]) => 8,
            _ when function.IsInverse && !Array.Exists(arguments, argument => argument.HasSymbols) => 8,
            _ => 1,
        };
}

/// <summary>Two or more unlike terms, none of them zero or a sum.</summary>
internal sealed class Sum : Expr
{
    private Sum(Expr[] terms)
        : base(
            terms,
            terms.Length - (Array.TrueForAll(terms, term => term.Coefficient.Sign < 0) ? 0 : 1),
            UnorderedHash(terms)
        ) { }

    public static Expr Of(IEnumerable<Expr> items)
    {
        OrderedDictionary<Expr, Expr> like = [];
        foreach (var item in items)
        {
            foreach (var term in item.Terms)
            {
                var key = Shape(term);
                like[key] = like.TryGetValue(key, out var earlier)
                    ? Product.Scaled(earlier.Coefficient + term.Coefficient, (earlier.IsZero ? term : earlier).Factors)
                    : term;
            }
        }
        Expr[] terms = [.. like.Values.Where(term => !term.IsZero)];
        return Array.Exists(terms, Opens)
            ? Of(
                terms.SelectMany(term =>
                    term is Product && Opens(term) ? term.Parts[0].Parts.Select(inner => -inner) : [term]
                )
            )
            : terms switch
            {
                [] => Zero,
                [var only] => only,
                _ => new Sum(terms),
            };

        // a − (b + c) keeps its brackets unless opening them lets terms combine.
        bool Opens(Expr term) =>
            term is Sum
            || (
                term is Product { Factors: [(Sum inner, 1)] }
                && term.Coefficient == -1
                && inner.Parts.Any(part => like.ContainsKey(Shape(part)))
            );
    }

    /// <summary>The terms with their signs between them. <paramref name="later"/> prints a term after a sign.</summary>
    public string Join(Func<Expr, string> first, Func<Expr, string> later) =>
        string.Concat(
            Parts.Select(
                (term, i) =>
                    i == 0 ? first(term)
                    : term.Coefficient.Sign < 0 ? " - " + later(-term)
                    : " + " + later(term)
            )
        );

    internal override Expr With(Expr[] parts) => Of(parts);

    private protected override bool Matches(Expr other) => other is Sum && SameItems(Parts, other.Parts);

    private static Expr Shape(Expr term) =>
        term switch
        {
            Constant => One,
            Product product => product.Shape,
            _ => term,
        };
}

/// <summary>A number times powers of distinct bases, none of them a number or a product.</summary>
internal sealed class Product : Expr
{
    private Product(Rational coefficient, Factor[] factors)
        : base(
            Array.ConvertAll(factors, factor => factor.Base),
            Marks(coefficient, factors),
            HashCode.Combine(coefficient, UnorderedHash(factors))
        ) => (Coefficient, Factors) = (coefficient, factors);

    /// <summary>The product without its number.</summary>
    public Expr Shape => field ??= Coefficient == 1 ? this : Scaled(1, Factors);

    internal override Rational Coefficient { get; }

    internal override Factor[] Factors { get; }

    public static Expr Of(Rational coefficient, IEnumerable<Factor> items)
    {
        OrderedDictionary<Expr, int> powers = [];
        foreach (var (item, exponent) in items)
        {
            coefficient *= item.Coefficient.Pow(exponent);
            foreach (var factor in item.Factors)
            {
                powers[factor.Base] = Limits.CheckExponent(
                    powers.GetValueOrDefault(factor.Base) + (double)factor.Exponent * exponent
                );
            }
        }
        Factor[] factors =
        [
            .. powers
                .Where(pair => pair.Value != 0)
                .Select(pair => new Factor(pair.Key, pair.Value))
                .OrderBy(factor => Rank(factor.Base)),
        ];
        // (√y)² has no value where y is negative, and must not pass for y there.
        return Unsquared(coefficient, factors, Domains.IsNeverNegative);
    }

    /// <summary>The product with w for every (√w)², whatever the sign of w.</summary>
    public static Expr WithoutSquaredRoots(Expr product) =>
        Array.Exists(product.Factors, IsSquaredRoot)
            ? Unsquared(product.Coefficient, product.Factors, _ => true)
            : product;

    /// <summary>The product of factors that are tidy already.</summary>
    public static Expr Scaled(Rational coefficient, Factor[] factors) =>
        coefficient.IsZero || factors.Length == 0 ? new Constant(coefficient)
        : coefficient == 1 && factors is [(var only, 1)] ? only
        : new Product(coefficient, factors);

    internal override Expr With(Expr[] parts) =>
        Of(Coefficient, parts.Select((part, i) => new Factor(part, Factors[i].Exponent)));

    private protected override bool Matches(Expr other) =>
        other is Product && Coefficient == other.Coefficient && SameItems(Factors, other.Factors);

    private static Expr Unsquared(Rational coefficient, Factor[] factors, Func<Expr, bool> allows)
    {
        bool Opens(Factor factor) => IsSquaredRoot(factor) && allows(factor.Base.Parts[0]);
        return Array.Exists(factors, Opens)
            ? Of(
                coefficient,
                factors.Select(factor => Opens(factor) ? new(factor.Base.Parts[0], factor.Exponent / 2) : factor)
            )
            : Scaled(coefficient, factors);
    }

    private static bool IsSquaredRoot(Factor factor) => factor.Exponent % 2 == 0 && factor.Base.Is(Function.Sqrt);

    // Functions go last, where sin φ cannot be read as taking in the next factor.
    private static int Rank(Expr factor) =>
        factor switch
        {
            Call { Parts: [] } => 0,
            Symbol { Order: 0 } or Symbol { Argument: not null } => 1,
            Symbol => 2,
            Sum => 3,
            Call { Function.Name: "sqrt" or "abs" or "pow" } => 4,
            PendingDerivative => 6,
            _ => 5,
        };

    private static int Marks(Rational coefficient, Factor[] factors) =>
        (coefficient.Abs.Numerator.IsOne && !(coefficient.Sign < 0 && factors is [(Sum, 1)]) ? 0 : 1)
        + (coefficient.IsInteger ? 0 : 1)
        + factors.Count(factor => Math.Abs(factor.Exponent) > 1)
        + (Array.Exists(factors, factor => factor.Exponent < 0) ? 1 : 0);
}
