namespace CrankLib.Symbolic;

/// <summary>Derivatives, series and substitution.</summary>
internal static class Calculus
{
    public static Expr Derivative(Expr expression, Symbol by) =>
        expression.Fold<Expr>(
            (node, rates) =>
                node switch
                {
                    Symbol symbol when by == Symbol.Time => symbol.TimeDerivative(),
                    Symbol symbol => symbol == by ? 1 : 0,
                    _ when Array.TrueForAll(rates, rate => rate.IsZero) => 0,
                    Sum => Sum.Of(rates),
                    Product => Sum.Of(rates.Select((rate, index) => ProductRuleTerm(node, index, rate))),
                    _ => ChainRule(node, rates),
                }
        );

    public static Expr TimeDerivative(Expr expression, int order)
    {
        for (var taken = 0; taken < order; taken++)
        {
            expression = expression.Dt();
        }
        return expression;
    }

    public static Expr Taylor(Expr expression, Symbol variable, int order, Expr about)
    {
        if (order is < 0 or > Limits.SeriesOrder || about.Contains(variable))
        {
            throw new CrankLibException(
                $"A Taylor series needs an order from 0 to {Limits.SeriesOrder}, "
                    + $"and a point that does not contain {variable}."
            );
        }
        if (variable == Symbol.Time && expression.Symbols.FirstOrDefault(symbol => symbol.Varies) is { } varying)
        {
            throw new CrankLibException(
                $"A series in time needs {varying} as a formula in t. Substitute for it first."
            );
        }
        if (
            variable.Domain != Domain.Real
            && (
                Domains.IsNegative(about)
                || (variable.Domain == Domain.PositiveBelowOne && Domains.IsNegative(1 - about))
            )
        )
        {
            throw new CrankLibException(
                $"{variable} was declared so that it cannot be {about.Brief()}. "
                    + "Choose another point, or declare it with Symbol.Real."
            );
        }
        List<Expr> terms = [];
        for (var n = 0; n <= order; n++)
        {
            expression = n == 0 ? expression : Simplifier.Normal(expression.Diff(variable) / n);
            terms.Add(At(expression, variable, about) * (variable - about).Pow(n));
        }
        return Sum.Of(terms);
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
            return
                table.TryGetValue(dotted.WithOrder(order), out var law)
                && law.Symbols.Any(symbol => symbol.Varies || symbol == Symbol.Time)
                ? TimeDerivative(law, dotted.Order - order)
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
        if (node is Call { Parts: [var u, var n] } power && power.Function == Function.Power)
        {
            return power * (rates[1] * Algebra.Ln(u) + n * rates[0] / u);
        }
        if (node is Call { Parts: [var y, var x] } angle && angle.Function == Function.Atan2)
        {
            return (x * rates[0] - y * rates[1]) / (x * x + y * y);
        }
        throw Function.ByModulus();
    }

    private static Expr At(Expr derivative, Symbol variable, Expr about)
    {
        try
        {
            return Replace(derivative, ValueOf).Simplify();
        }
        catch (CrankLibException error) when (error.InnerException is null)
        {
            throw new CrankLibException(
                $"No Taylor series about {variable} = {about.Brief()} was found: "
                    + $"the expression or a derivative has no value there. {error.Message}",
                error
            );
        }

        // Simplifying each part first shows up a zero such as cos(π/2) before anything divides by it.
        Expr? ValueOf(Expr part)
        {
            if (part is not (Call or Sum))
            {
                return part == variable ? about : null;
            }
            var values = Array.ConvertAll(part.Parts, inner => At(inner, variable, about));
            if (part is Call { Parts.Length: > 0 } call && call.Contains(variable))
            {
                Domains.CheckContinuous(new(call.Function, values));
            }
            return part.With(values).Simplify();
        }
    }
}
