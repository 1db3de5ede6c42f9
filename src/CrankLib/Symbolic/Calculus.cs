namespace CrankLib.Symbolic;

/// <summary>Derivatives and substitution.</summary>
internal static class Calculus
{
    public static Expr Derivative(Expr expression, Symbol by) =>
        expression.Fold<Expr>(
            (node, rates) =>
                node switch
                {
                    Symbol symbol => symbol.Derivative(by),
                    _ when Array.TrueForAll(rates, rate => rate.IsZero) => 0,
                    Sum => Sum.Of(rates),
                    Product => Sum.Of(rates.Select((rate, index) => ProductRuleTerm(node, index, rate))),
                    _ => ChainRule(node, rates),
                }
        );

    /// <summary>What primes mean: derivatives with respect to a function's own argument, or else to time.</summary>
    public static Expr Primed(Expr expression, int primes) =>
        Derivative(expression, (expression as Symbol)?.Argument ?? Symbol.Time, primes);

    private static Expr Derivative(Expr expression, Symbol by, int order)
    {
        for (var taken = 0; taken < order; taken++)
        {
            expression = expression.Diff(by);
        }
        return expression;
    }

    public static Expr Substitute(Expr expression, (Expr Part, Expr Replacement)[] replacements)
    {
        Dictionary<Expr, Expr> table = [];
        foreach (var (part, replacement) in replacements)
        {
            table[part] = part is Symbol or Call
                ? replacement
                : throw new CrankLibException(
                    $"Only a symbol or a function such as cos(β) can be replaced, not {part.Brief()}. "
                        + "Solve for one of its symbols and replace that."
                );
        }
        return Replace(expression, part =>
            table.GetValueOrDefault(part) ?? (part is Symbol { Order: > 0 } dotted ? Follow(dotted) : null)
        );

        // Putting φ = ωt changes φ̇ too. Putting φ = 0 names an instant, and says nothing of φ̇.
        Expr? Follow(Symbol dotted)
        {
            var order = Enumerable
                .Range(0, dotted.Order)
                .LastOrDefault(lower => table.ContainsKey(dotted.WithOrder(lower)));
            var by = dotted.Argument ?? Symbol.Time;
            return
                table.TryGetValue(dotted.WithOrder(order), out var law)
                && law.Symbols.Any(symbol => Dependence.Changes(symbol, by))
                && Dependence.HeldFixed(law.Symbols, by) is null
                ? Derivative(law, by, dotted.Order - order)
                : null;
        }
    }

    /// <summary>Rebuilds an expression with the outermost parts that have a replacement replaced.</summary>
    public static Expr Replace(Expr expression, Func<Expr, Expr?> replacement)
    {
        Dictionary<Expr, Expr> done = new(ReferenceEqualityComparer.Instance);
        return Visit(expression);

        Expr Visit(Expr node) =>
            done.TryGetValue(node, out var result) ? result : done[node] = replacement(node) ?? node.Map(Visit);
    }

    // The product with one of its factors differentiated, given the rate of that factor's base.
    private static Expr ProductRuleTerm(Expr product, int index, Expr rate)
    {
        if (rate.IsZero)
        {
            return 0;
        }
        var factors = product.Factors;
        var (part, exponent) = factors[index];
        return Product.Of(
            product.Coefficient * exponent,
            [.. factors[..index], new(part, exponent - 1), .. factors[(index + 1)..], new(rate, 1)]
        );
    }

    private static Expr ChainRule(Expr node, Expr[] rates)
    {
        if (node is Call call && rates is [_] or [_, { IsZero: true }])
        {
            return call.Function.Slope(call.Argument, call.Parts[^1]) * rates[0];
        }
        if (node.Is(Function.Power) && node.Parts is [var u, var n])
        {
            return node * (rates[1] * Algebra.Ln(u) + n * rates[0] / u);
        }
        if (node.Is(Function.Atan2) && node.Parts is [var y, var x])
        {
            return (x * rates[0] - y * rates[1]) / (x * x + y * y);
        }
        throw Function.ByModulus();
    }
}
