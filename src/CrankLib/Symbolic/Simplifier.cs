namespace CrankLib.Symbolic;

/// <summary>
/// Looks for the shortest way to write an expression. From the leaves up, each part competes with its normal forms,
/// and the terms of a sum are merged in pairs wherever that shortens them. What is already short stays as it was
/// written.
/// </summary>
internal static class Simplifier
{
    private const int MostTermsToPair = 16;
    private const int MostPasses = 4;
    private const long StepsPerForm = Limits.Steps / 20;

    public static Expr Simplify(Expr expression) =>
        Limits.Within(() =>
        {
            // A zero factor would otherwise hide that tan(π/2) has no value.
            var calls = expression.Calls();
            foreach (var call in calls.Where(call => call is { HasSymbols: false, Function.Parts: not null }))
            {
                Domains.Check(call);
            }
            // The whole goes first, in case the budget runs out among the parts.
            var whole = Limits.Attempt(
                () => Ring.Run(thorough: true, ring => ring.Convert(expression)),
                5 * StepsPerForm
            );
            return whole is { Bottom.Count: 0, Top.Number: { } number } ? new Constant(number) : Settled(expression);
        });

    /// <summary>
    /// The product with the quotients that the original had, such as tanh, put back where they stand as factors.
    /// </summary>
    public static Expr WithQuotientsOf(Expr original, Expr product) =>
        original.Calls().Aggregate(product, (result, call) => WithQuotient(result, call.Function, call.Parts));

    /// <summary>
    /// The normal form alone: quicker than simplifying, and enough to keep a long calculation from swelling.
    /// </summary>
    public static Expr Normal(Expr expression) =>
        Ring.Run(thorough: false, ring => ring.Write(ring.Convert(expression)));

    // A shorter form has new parts, which may be shortened in their turn. Of equal ones the first is kept.
    private static Expr Settled(Expr expression)
    {
        List<Expr> forms = [];
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var before = expression;
            expression = before.Fold<Expr>(
                (node, parts) =>
                {
                    var rebuilt = node.With(parts);
                    return Expr.Shortest([
                        Limits.Once((nameof(Improve), rebuilt), () => Improve(rebuilt).PositiveFirst()),
                        node,
                    ]);
                }
            );
            forms.Add(expression);
            if (expression == before)
            {
                break;
            }
        }
        return Expr.Shortest(forms);
    }

    private static Expr Improve(Expr expression) =>
        Limits.Exhausted || expression.Parts is []
            ? expression
            : Expr.Shortest([
                Contract(expression),
                expression,
                Trigonometry.WithoutQuarterTurns(expression),
                expression is Sum ? Gather(expression) : expression,
                .. Forms(expression, thorough: false),
                .. MayOpen(expression) ? Forms(expression, thorough: true) : [],
                .. DoubleTangents(expression),
                .. SumsOfAngles(expression),
            ]);

    // With only plain angles and one root, the thorough form is the quick one over again.
    private static bool MayOpen(Expr expression) =>
        expression
            .Calls()
            .Where(call => call is not { Parts: [Symbol, ..], Function.Name: "sin" or "cos" or "sn" or "cn" or "dn" })
            .ToList()
            is not ([] or [{ Function.Name: "sqrt" }]);

    private static Expr[] Forms(Expr expression, bool thorough) =>
        Limits.Once<Expr[]>((nameof(Forms), expression, thorough), () =>
        {
            var forms = Limits.Attempt(
                () => Ring.Run(thorough, ring => ring.Forms(ring.Convert(expression))),
                StepsPerForm
            );
            return [.. (forms ?? []).Distinct().Select(Contract)];
        });

    // 2 tan x / (1 − tan² x) is tan 2x, which no normal form shows.
    private static IEnumerable<Expr> DoubleTangents(Expr expression) =>
        from call in expression is Product ? expression.Parts.OfType<Call>() : []
        where call.Function == Function.Tan && expression.Parts.Any(part => part is Sum)
        let doubled = Algebra.Tan(2 * call.Argument)
        from rest in Forms(expression / doubled, thorough: true)
        select rest * doubled;

    // In rω (sin φ tan ψ + cos φ) cos ψ, only the longer normal form shows the cosine of a difference.
    private static IEnumerable<Expr> SumsOfAngles(Expr expression)
    {
        var angles = expression.Calls().Where(call => call.Function.Name is "sin" or "cos" or "tan");
        return expression is Product && angles.DistinctBy(call => call.Argument).Count() > 1
            ? Forms(expression, thorough: false)
                .Select(form => Contract(form.Map(part => part is Sum ? Gather(part) : part)))
            : [];
    }

    private static Expr Gather(Expr sum)
    {
        var terms = sum.Parts.ToList();
        for (var i = 0; i < terms.Count && terms.Count <= MostTermsToPair; i++)
        {
            for (var j = i + 1; j < terms.Count; j++)
            {
                var pair = terms[i] + terms[j];
                if (Limits.Once((nameof(Merge), pair), () => Merge(pair)) is var merged && merged.Size < pair.Size)
                {
                    terms[i] = merged;
                    terms.RemoveAt(j);
                    j = i;
                }
            }
        }
        var whole = Sum.Of(terms);
        return Expr.Shortest([
            whole,
            .. new[] { whole, sum }.Select(Factored).Select(split => split.Common * split.Remainder),
        ]);
    }

    // Taking out a common factor is left for the whole sum. Here two terms count as merged only if they become one,
    // with no new brackets.
    private static Expr Merge(Expr pair)
    {
        var (common, rest) = Factored(pair);
        // a·sin² x and b·cos² x cannot become one term.
        if (
            rest.Parts.SelectMany(term => term.Factors).ToList() is var factors
            && factors.Exists(factor => factor.Base is Symbol)
            && factors.TrueForAll(IsBare)
        )
        {
            return pair;
        }
        // Nor can a term with a root and a term without one.
        if (
            rest.Terms.SelectMany(term => term.Factors).Any(IsOddRoot)
            && rest.Terms.Count(term => term.Nodes().Any(IsRoot)) == 1
        )
        {
            return pair;
        }
        var turned = rest.MapTerms(ProductToSum);
        var brackets = pair.Terms.Min(Brackets);
        return Expr.Shortest([
            pair,
            .. Forms(pair, thorough: false)
                .Concat(
                    turned == rest ? [] : Forms(turned, thorough: false).Prepend(turned).Select(form => common * form)
                )
                .Where(form => Brackets(form) <= brackets),
        ]);

        static int Brackets(Expr term) => term.Factors.Count(factor => factor is (Sum, > 0));

        static bool IsRoot(Expr node) => node is Call { Function.Name: "sqrt" };

        static bool IsOddRoot(Factor factor) => IsRoot(factor.Base) && factor.Exponent % 2 != 0;

        static bool IsBare(Factor factor) => factor is (Symbol or Call { Function.Name: "sin" or "cos" }, > 0);
    }

    private static (Expr Common, Expr Remainder) Factored(Expr sum)
    {
        var common = CommonFactor(sum.Terms);
        return (common, sum.MapTerms(term => term / common).PositiveFirst());
    }

    /// <summary>The largest factor that all the terms show.</summary>
    public static Expr CommonFactor(Expr[] terms)
    {
        var number = terms.All(term => term.Coefficient.IsInteger)
            ? terms.Select(term => term.Coefficient).Aggregate(Rational.Gcd)
            : 1;
        var sign = terms.Sum(term => term.Coefficient.Sign) < 0 ? -1 : 1;
        // As much of a factor as every term has on the same side of the fraction bar.
        Factor Shared(Factor factor)
        {
            var side = Math.Sign(factor.Exponent);
            var least = terms.Min(term => Math.Max(0, side * term.ExponentOf(factor.Base)));
            return factor with { Exponent = side * least };
        }
        return Product.Of(number.IsZero ? 1 : sign * number.Abs, terms[0].Factors.Select(Shared));
    }

    private static Expr ProductToSum(Expr term)
    {
        var waves = term
            .Factors.OneByOne()
            .OfType<Call>()
            .Where(call => call.Function.Name is "sin" or "cos")
            .OrderBy(call => call.Function == Function.Cos)
            // In the order of the alphabet, as in cos(φ − ψ).
            .ThenBy(call => call.Argument.ToString(), StringComparer.Ordinal)
            .ToList();
        if (waves is not [var first, var second])
        {
            return term;
        }
        var rest = term / (first * second);
        return Trigonometry.ProductToSum(first, second, angle => angle).MapTerms(half => rest * half);
    }

    // A difference takes up a minus sign, two roots join, sin/cos becomes tan, and 2 sin cos the sine of the double
    // angle.
    private static Expr Contract(Expr expression)
    {
        if (expression is not Product)
        {
            return expression is Sum ? expression.Map(Contract) : expression;
        }
        var result = Product.WithoutSquaredRoots(expression.Map(Contract));
        if (
            result.Coefficient.Sign < 0
            && Array.Find(result.Factors, factor => factor is (Sum { Parts: [_, { Coefficient.Sign: < 0 }] }, 1)).Base
                is { } difference
        )
        {
            result *= -difference.Opposite() / difference;
        }
        if (
            Array.FindAll(result.Factors, factor => factor is (Call { Function.Name: "sqrt" }, 1))
            is [(var root, _), (var other, _)]
        )
        {
            result = Expr.Shortest([
                result,
                Limits.Attempt(() => result / (root * other) * Algebra.Sqrt(Normal(root.Parts[0] * other.Parts[0])))
                    ?? result,
            ]);
        }
        foreach (var call in expression.Parts.OfType<Call>())
        {
            if (
                result.Coefficient.Sign < 0
                && call.Function.Parity < 0
                && result.ExponentOf(call) == 1
                && call.Argument is Sum { Parts: [_, { Coefficient.Sign: < 0 }] }
            )
            {
                result *= -call.With([call.Argument.Opposite(), .. call.Parts[1..]]) / call;
            }
            foreach (
                var (quotient, _, _) in Function.Quotients.Where(entry =>
                    entry.Top == call.Function && entry.Quotient != Function.Cot
                )
            )
            {
                result = WithQuotient(result, quotient, call.Parts);
            }
            if (
                call.Function == Function.Sin
                && Algebra.Cos(call.Argument) is var cos
                && result.ExponentOf(call) == 1
                && result.ExponentOf(cos) == 1
            )
            {
                result = Expr.Shortest([result, result * Algebra.Sin(2 * call.Argument) / (2 * call * cos)]);
            }
        }
        return result;
    }

    // The product with tanⁿ for sinⁿ/cosⁿ, or the like. A function that is no quotient changes nothing.
    private static Expr WithQuotient(Expr product, Function function, Expr[] arguments)
    {
        if (function.Parts is not { } parts)
        {
            return product;
        }
        var (top, bottom) = (parts.Top.Of(arguments), parts.Bottom.Of(arguments));
        var power = product.ExponentOf(top);
        return power != 0 && product.ExponentOf(bottom) == -power
            ? product * (function.Of(arguments) * bottom / top).Pow(power)
            : product;
    }
}
