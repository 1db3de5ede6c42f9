namespace CrankLib.Symbolic;

// From the normal form back to expressions, in the order a textbook would write them.
internal sealed partial class Ring
{
    private static readonly Comparer<Factor> InProduct = Comparer<Factor>.Create(
        (a, b) => string.CompareOrdinal(SortKey(a.Base), SortKey(b.Base))
    );

    /// <summary>The numerator multiplied out, over the factored denominator.</summary>
    public Expr Write(Ratio ratio) =>
        Product.WithoutSquaredRoots(
            Product.Of(
                1,
                [new(Write(ratio.Top), 1), .. ratio.Bottom.Select(pair => new Factor(Write(pair.Key), -pair.Value))]
            )
        );

    /// <summary>
    /// Terms without functions come first, and higher powers before lower, but never a minus sign if that can be
    /// helped.
    /// </summary>
    public Expr Write(Poly p)
    {
        Limits.Spend(4 * p.Count);
        return Sum.Of(
                p.Terms.Select(term =>
                        Product.Of(
                            term.Coefficient,
                            term.Monomial.Powers.Select(power => new Factor(this[power.Variable], power.Exponent))
                                .Order(InProduct)
                        )
                    )
                    .OrderBy(term =>
                        (
                            term.Factors.Sum(factor => factor.Base is Symbol ? 0 : factor.Exponent),
                            -term.Factors.Sum(factor => factor.Exponent)
                        )
                    )
                    .ThenBy(TermKey, StringComparer.Ordinal)
            )
            .PositiveFirst();
    }

    public Expr Factored(Ratio ratio) =>
        Expr.Shortest(Variants(ratio.Top).Select(top => Write(Over(FactorizeAsIs(top, withRoots: false), ratio))));

    /// <summary>
    /// The ways to write a fraction: factored, factored only by powers, gathered around a root, and multiplied out.
    /// </summary>
    public List<Expr> Forms(Ratio ratio)
    {
        var bottom = Tidy(Over(new(), ratio));
        return
        [
            .. Variants(ratio.Top)
                .SelectMany(top =>
                    top.Variables.Where(variable => _generators[variable].IsRoot)
                        .Select(variable => Around(top, variable) * bottom)
                        .Prepend(Tidy(Over(FactorizeAsIs(top, withRoots: true), ratio)))
                        .Append(Write(top) * bottom)
                ),
        ];
    }

    private Expr Around(Poly p, int root) =>
        Sum.Of(
                p.Coefficients(root)
                    .Select((part, n) => part.IsZero ? 0 : Tidy(Factorize(part, withRoots: false)) * this[root].Pow(n))
                    .Reverse()
            )
            .PositiveFirst();

    // (1 − k²)² is shorter than (1 − k)²(1 + k)².
    private Expr Tidy(Factorization factors)
    {
        var grouped = new Factorization { Unit = factors.Unit };
        foreach (
            var group in factors.Powers.GroupBy(
                pair => (pair.Value, Alone: pair.Key.Count == 1 ? pair.Key : null),
                pair => pair.Key
            )
        )
        {
            grouped.Multiply(group.Aggregate((a, b) => a * b), group.Key.Value);
        }
        return grouped.Powers.Count == factors.Powers.Count
            ? Write(factors)
            : Expr.Shortest([Write(factors), Write(grouped)]);
    }

    /// <summary>A sum as the expression had it, if that is no longer than the normal form.</summary>
    private Expr AsWritten(Poly p)
    {
        var normal = Write(p);
        if (p.Count <= 1)
        {
            return normal;
        }
        foreach (var (written, ratio) in _converted)
        {
            if (
                written is not Sum
                || written.Size > normal.Size
                || ratio.Bottom.Count > 0
                || ratio.Top.Count != p.Count
            )
            {
                continue;
            }
            if (ratio.Top.Equals(p))
            {
                return written;
            }
            if (ratio.Top.Equals(-p) && written.Size < normal.Size)
            {
                return -written;
            }
        }
        return normal;
    }

    private Expr Write(Factorization factors)
    {
        var unit = factors.Unit;
        var items = factors
            .Powers.Select(pair => (Poly: pair.Key, Exponent: pair.Value, Lean: Lean(pair.Key)))
            .ToList();
        unit *= items.Count(item => item.Lean < 0 && item.Exponent % 2 != 0) % 2 == 0 ? 1 : -1;
        // A difference can take up a leading minus by changing its order.
        var taker =
            unit.Sign < 0
                ? items.FindIndex(item => Math.Abs(item.Lean) == 1 && item.Exponent % 2 != 0 && item.Exponent > 0)
                : -1;
        var product = Product.Of(
            taker < 0 ? unit : -unit,
            items
                .Select(
                    (item, i) =>
                        new Factor(AsWritten(item.Lean < 0 != (i == taker) ? -item.Poly : item.Poly), item.Exponent)
                )
                .Order(InProduct)
        );
        return Product.WithoutSquaredRoots(product);
    }

    /// <summary>Negative if the factor reads better with its signs changed; of size 1 if it hardly matters.</summary>
    private int Lean(Poly p)
    {
        if (Sign(p) is not 0 and var sign)
        {
            return 2 * sign;
        }
        if (p.Terms.Sum(term => term.Coefficient.Sign) is not 0 and var balance)
        {
            return 2 * Math.Sign(balance);
        }
        int Functions(Monomial monomial) => monomial.Powers.Count(power => this[power.Variable] is not Symbol);
        return p.Terms.MinBy(term => (Functions(term.Monomial), term.Monomial)).Coefficient.Sign;
    }

    // Coordinates lead, as in x² + y² − r².
    private static string TermKey(Expr term)
    {
        static string Key(Factor factor)
        {
            var lead = factor.Base is Symbol { Name: "x" or "y" or "z" } ? " " : "";
            var highestFirst = (char)(Limits.Exponent * 3 - factor.Exponent);
            return $"{lead}{SortKey(factor.Base)} {highestFirst}";
        }
        return string.Concat(term.Factors.Select(Key).Order(StringComparer.Ordinal));
    }

    // Latin letters before Greek; sines before cosines.
    private static string SortKey(Expr factor) =>
        factor switch
        {
            Symbol symbol => $"{symbol.Name} {symbol.Subscript} {symbol.Order}",
            Call call => "\uFFFF"
                + (call.Function.Parity < 0 ? 'a' : 'b')
                + call.Function.Name
                + string.Concat(call.Parts.Take(1).SelectMany(part => part.Factors).Select(part => SortKey(part.Base))),
            _ => "\uFFFF",
        };
}
