namespace CrankLib.Symbolic;

/// <summary>
/// A derivative that is written but not yet taken. It lives only in the middle lines of a derivation.
/// </summary>
internal sealed class PendingDerivative(Expr of, Symbol by, bool isPartial) : Expr([of], 2, HashCode.Combine(of, by))
{
    public Symbol By => by;

    /// <summary>Whether other changing quantities are held fixed, so that it is written with ∂.</summary>
    public bool IsPartial => isPartial;

    /// <summary>The equation with every derivative taken at once.</summary>
    public static Equation Resolved(Equation equation) => equation.Map(Resolved);

    public static Expr Resolved(Expr side) => Replace(side, pending => pending.Parts[0].Diff(pending.By));

    /// <summary>
    /// The equation one rule further on, with the rules' names and any rate that came in, such as dφ/dt = ω. Null when
    /// no derivative is left.
    /// </summary>
    public static (Equation Next, string Rules, Equation? Rate)? Advance(Equation equation)
    {
        var step = new Step(equation.Residual.Nodes().Exists(node => node is PendingDerivative { IsPartial: true }));
        var next = equation.Map(side => Replace(side, pending => step.Open(pending.Parts[0], pending.By)));
        var rules = step.Rules is [] ? "take the derivative" : string.Join("; ", step.Rules.Distinct());
        return next == equation ? null : (next, step.Rate is null ? rules : $"{rules}, with", step.Rate);
    }

    private protected override bool Matches(Expr other) =>
        other is PendingDerivative pending && by == pending.By && Parts[0] == pending.Parts[0];

    private static Expr Replace(Expr side, Func<PendingDerivative, Expr> take) =>
        Calculus.Replace(side, part => part is PendingDerivative pending ? take(pending) : null);

    private sealed class Step(bool isPartial)
    {
        public List<string> Rules { get; } = [];

        public Equation? Rate { get; private set; }

        public Expr Open(Expr function, Symbol by)
        {
            var varying = Array.FindAll(function.Factors, factor => !factor.Base.Diff(by).IsZero);
            var constant = Product.Of(function.Coefficient, function.Factors.Except(varying));
            return varying switch
            {
                [] => 0,
                [(Sum sum, 1)] => constant * By("term by term", () => sum.MapTerms(term => Open(term, by))),
                [(Call call, 1)] when call.Parts.Skip(1).All(part => part.Diff(by).IsZero) => constant
                    * Chain(call, by),
                [(var only, 1)] => constant * Taken(only, by),
                [var (bottom, power)] => constant
                    * By(bottom == by ? "power rule" : "power and chain rules", () =>
                        power * bottom.Pow(power - 1) * Inner(bottom, by)
                    ),
                _ when varying.Above().Length > 0 && varying.Below().Length > 0 => constant * Quotient(varying, by),
                _ => constant
                    * By("product rule", () =>
                        Sum.Of(
                            varying.Select(factor =>
                                Product.Of(1, varying.Except([factor])) * Inner(Product.Of(1, [factor]), by)
                            )
                        )
                    ),
            };
        }

        private Expr Chain(Call call, Symbol by) =>
            By(call.Argument == by ? $"the derivative of {call.Function.Name}" : "chain rule", () =>
                call.Function.Slope(call.Argument, call.Parts[^1]) * Inner(call.Argument, by)
            );

        private Expr Quotient(Factor[] factors, Symbol by)
        {
            var top = Product.Of(1, factors.Above());
            var bottom = Product.Of(1, factors.Below());
            return By("quotient rule", () =>
                (bottom * Inner(top, by) - top * Inner(bottom, by)) / Product.WithoutSquaredRoots(bottom.Pow(2))
            );
        }

        // No teacher would give the derivative of a linear expression a line of its own.
        private Expr Inner(Expr function, Symbol by)
        {
            var isLinear = function.Terms.All(term =>
                term.Factors.Where(factor => !factor.Base.Diff(by).IsZero).ToList() is [] or [(Symbol, 1)]
            );
            return isLinear ? Taken(function, by) : new PendingDerivative(function, by, isPartial);
        }

        private Expr Taken(Expr function, Symbol by)
        {
            if (
                by == Symbol.Time
                && function.Symbols.FirstOrDefault(symbol =>
                    symbol.Varies && symbol.Dt() != symbol.WithOrder(symbol.Order + 1)
                )
                    is { } named
            )
            {
                Rate = new(new PendingDerivative(named, by, isPartial), named.Dt());
            }
            return function.Diff(by);
        }

        private Expr By(string rule, Func<Expr> apply)
        {
            Rules.Add(rule);
            return apply();
        }
    }
}
