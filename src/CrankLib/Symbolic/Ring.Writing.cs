namespace CrankLib.Symbolic;

// From the normal form back to expressions, in the order a textbook would write them.
internal sealed partial class Ring
{
    private static readonly Comparer<Factor> InProduct = Comparer<Factor>.Create((a, b) => string.CompareOrdinal(SortKey(a.Base), SortKey(b.Base)));

    /// <summary>The numerator multiplied out, over the factored denominator.</summary>
    public Expr Write(Ratio ratio) => Product.Of(1, [new(Write(ratio.Top), 1), .. ratio.Bottom.Select(pair => new Factor(Write(pair.Key), -pair.Value))]);

    /// <summary>Terms without functions come first, and higher powers before lower, but never a minus sign if that can be helped.</summary>
    public Expr Write(Poly p)
    {
        Limits.Spend(4 * p.Count);
        return Sum.Of(p.Terms
            .Select(term => Product.Of(term.Coefficient, term.Monomial.Powers.Select(power => new Factor(this[power.Variable], power.Exponent)).Order(InProduct)))
            .OrderBy(term => (term.Factors.Sum(factor => factor.Base is Symbol ? 0 : factor.Exponent), -term.Factors.Sum(factor => factor.Exponent)))
            .ThenBy(TermKey, StringComparer.Ordinal)).PositiveFirst();
    }

    public Expr Factored(Ratio ratio) => FactoredForms(ratio, withRoots: false).MinBy(form => form.Size)!;

    /// <summary>The ways to write a fraction, factored and not.</summary>
    public List<Expr> Forms(Ratio ratio)
    {
        Expr[] bottoms = [Write(ratio with { Top = Poly.One }), .. ratio.Bottom.Count > 1 ? [1 / AsWritten(Denominator(ratio))] : (Expr[])[]];
        var bottom = bottoms.MinBy(form => form.Size)!;
        return [.. FactoredForms(ratio, withRoots: true), .. Variants(ratio.Top).Select(top => Write(top) * bottom)];
    }

    /// <summary>A sum as the expression had it, unless the normal form is shorter.</summary>
    private Expr AsWritten(Poly p) => Write(p) is var normal && p.Count > 1
        ? converted.FirstOrDefault(pair => pair.Key is Sum && pair.Key.Size <= normal.Size && pair.Value.Bottom.Count == 0 && pair.Value.Top.Equals(p)).Key ?? normal
        : normal;

    private IEnumerable<Expr> FactoredForms(Ratio ratio, bool withRoots) => Variants(ratio.Top).Select(top => Write(Over(FactorizeAsIs(top, withRoots), ratio)));

    private Expr Write(Factorization factors)
    {
        var unit = factors.Unit;
        var items = factors.Powers.Select(pair => (Poly: pair.Key, Exponent: pair.Value, Lean: Lean(pair.Key))).ToList();
        unit *= items.Count(item => item.Lean < 0 && item.Exponent % 2 != 0) % 2 == 0 ? 1 : -1;
        // A difference can take up a leading minus by changing its order.
        var taker = unit.Sign < 0 ? items.FindIndex(item => Math.Abs(item.Lean) == 1 && item.Exponent % 2 != 0 && item.Exponent > 0) : -1;
        return Product.Of(taker < 0 ? unit : -unit,
            items.Select((item, i) => new Factor(AsWritten(item.Lean < 0 != (i == taker) ? -item.Poly : item.Poly), item.Exponent)).Order(InProduct));
    }

    /// <summary>Negative if the factor reads better with its signs changed; of size 1 if it hardly matters.</summary>
    private int Lean(Poly p) => Sign(p) is not 0 and var sign ? 2 * sign
        : p.Terms.Sum(term => term.Coefficient.Sign) is not 0 and var balance ? 2 * Math.Sign(balance)
        : p.Terms.MinBy(term => (term.Monomial.Powers.Count(power => this[power.Variable] is not Symbol), term.Monomial)).Coefficient.Sign;

    // Coordinates lead, as in x² + y² − r².
    private static string TermKey(Expr term) => string.Concat(term.Factors
        .Select(factor => $"{(factor.Base is Symbol { Name: "x" or "y" or "z" } ? " " : "")}{SortKey(factor.Base)} {(char)(Limits.Exponent * 3 - factor.Exponent)}").Order(StringComparer.Ordinal));

    // Latin letters before Greek; sines before cosines.
    private static string SortKey(Expr factor) => factor switch
    {
        Symbol symbol => $"{symbol.Name} {symbol.Subscript} {symbol.Order}",
        Call call => "\uFFFF" + (call.Function.Parity < 0 ? 'a' : 'b') + call.Function.Name + string.Concat(call.Parts.Take(1).SelectMany(part => part.Factors).Select(part => SortKey(part.Base))),
        _ => "\uFFFF",
    };
}
