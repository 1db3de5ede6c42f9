namespace CrankLib.Symbolic;

/// <summary>Derivatives, series and substitution.</summary>
internal static class Calculus
{
    public static Expr Derivative(Expr expression, Symbol by) =>
        expression.Fold<Expr>(
            (node, rates) =>
                node switch
                {
                    Symbol symbol => by == Symbol.Time ? symbol.TimeDerivative()
                    : symbol == by ? 1
                    : 0,
                    _ when Array.TrueForAll(rates, rate => rate.IsZero) => 0,
                    Sum => Sum.Of(rates),
                    Product => Sum.Of(
                        node.Factors.Select(
                            (factor, i) =>
                                rates[i].IsZero
                                    ? 0
                                    : Product.Of(
                                        node.Coefficient * factor.Exponent,
                                        [
                                            .. node.Factors[..i],
                                            factor with
                                            {
                                                Exponent = factor.Exponent - 1,
                                            },
                                            .. node.Factors[(i + 1)..],
                                            new(rates[i], 1),
                                        ]
                                    )
                        )
                    ),
                    Call call when rates is [_] or [_, { IsZero: true }] => call.Function.Slope(
                        call.Argument,
                        call.Parts[^1]
                    ) * rates[0],
                    Call { Parts: [var x, var n] } call when call.Function == Function.Power => call
                        * (rates[1] * Algebra.Ln(x) + n * rates[0] / x),
                    Call { Parts: [var y, var x] } call when call.Function == Function.Atan2 => (
                        x * rates[0] - y * rates[1]
                    ) / (x * x + y * y),
                    _ => throw Function.ByModulus(),
                }
        );

    public static Expr Taylor(Expr expression, Symbol variable, int order, Expr about)
    {
        if (order is < 0 or > Limits.SeriesOrder || about.Contains(variable))
        {
            throw new CrankLibException(
                $"A Taylor series needs an order from 0 to {Limits.SeriesOrder}, and a point that does not contain {variable}."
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
                $"{variable} was declared so that it cannot be {about.Brief()}. Choose another point, or declare it with Symbol.Real."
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
                    $"Only a symbol or a function such as cos(β) can be replaced, not {part.Brief()}. Solve for one of its symbols and replace that."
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
                ? Enumerable.Range(order, dotted.Order - order).Aggregate(law, (derivative, _) => derivative.Dt())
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

    private static Expr At(Expr derivative, Symbol variable, Expr about)
    {
        try
        {
            // Simplifying each part first shows up a zero such as cos(π/2) before anything divides by it.
            return Replace(derivative, part => part == variable ? about
                    : part is Call or Sum
                        ? Checked(part, Array.ConvertAll(part.Parts, inner => At(inner, variable, about)))
                    : null)
                .Simplify();
        }
        catch (CrankLibException error) when (error.InnerException is null)
        {
            throw new CrankLibException(
                $"No Taylor series about {variable} = {about.Brief()} was found: the expression or a derivative has no value there. {error.Message}",
                error
            );
        }

        Expr Checked(Expr part, Expr[] values)
        {
            if (part is Call { Parts.Length: > 0 } call && call.Contains(variable))
            {
                Domains.CheckContinuous(new(call.Function, values));
            }
            return part.With(values).Simplify();
        }
    }
}
