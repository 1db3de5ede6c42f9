namespace CrankLib.Symbolic;

// Derivatives, worked rule by rule, and integrals.
public sealed partial class Derivation
{
    /// <summary>
    /// Adds "name = the derivative of a function", worked rule by rule. It is taken with respect to time unless told
    /// otherwise. If other changing quantities are held fixed, it is written with ∂.
    /// </summary>
    public Derivation Differentiate(string name, Expr function, Symbol? by = null) =>
        Differentiate(Symbol.Real(name), function, by);

    /// <summary>The same, with a symbol for the name.</summary>
    public Derivation Differentiate(Symbol name, Expr function, Symbol? by = null)
    {
        by ??= Symbol.Time;
        RequireNoHiddenChange(function.Symbols, by, except: null);
        var source = Find(null, function);
        var start = new Equation(
            name,
            new PendingDerivative(function, by, isPartial: Dependence.HeldFixed(function.Symbols, by) is not null)
        );
        var note = source is null ? "differentiate" : $"differentiate ({source.Number})";
        var first = Derived(Formula.Of(name), Formula.Of(start.Right), note, source);
        if (!_isBrief)
        {
            return Add(first).ByTheRules(start);
        }
        var result = Formula.Of(function.Diff(by));
        // With no line to cite, the function itself has to be shown.
        return source is null ? Add(first).Proved(result, null) : Add(first with { Right = result });
    }

    /// <summary>
    /// Differentiates both sides of the last equation, rule by rule, with respect to time unless told otherwise. Every
    /// quantity that changes must be declared so, with <see cref="Symbol.OfTime"/> or <see cref="Symbol.FunctionOf"/>.
    /// </summary>
    public Derivation Differentiate(Symbol? by = null)
    {
        by ??= Symbol.Time;
        if (_isBrief || !Last.Right.IsScalar)
        {
            return DifferentiateAtOnce(Last, by);
        }
        RequireDifferentiable(Last, by);
        var start = Equation.Map(side => side.Diff(by).IsZero ? 0 : new PendingDerivative(side, by, isPartial: false));
        return Add(Rewritten(Last, start, "differentiate both sides")).ByTheRules(start);
    }

    /// <summary>
    /// Differentiates the last two equations, such as the projections of a loop, in one line each. It is with respect
    /// to time unless told otherwise.
    /// </summary>
    public Derivation DifferentiatePair(Symbol? by = null) =>
        LastEquations(2).Aggregate(this, (derivation, line) => derivation.DifferentiateAtOnce(line, by ?? Symbol.Time));

    /// <summary>
    /// Adds "name = the integral of a function" between two limits, then its antiderivative and its value. The reason
    /// says what must not be zero for it to hold.
    /// </summary>
    public Derivation Integrate(Symbol name, Expr function, Symbol variable, Expr from, Expr to, string? note = null)
    {
        RequireNoHiddenChange(function.Symbols, variable, except: null);
        Dependence.RequireTotal(function.Symbols, variable);
        var (antiderivative, divisors) = Integration.Antiderivative(function, variable);
        var value = Algebra.Vector(antiderivative.Between(variable, from, to).Simplify());
        var integrand = Tex.Factor(function);
        var integral = new Formula(
            Tex.Integral(from.ToLatex(), to.ToLatex(), $@"{integrand} \, d{variable.ToLatex()}"),
            $"int({variable} = {from}, {to}, ({function}) d{variable})",
            () => value
        );
        var between = new Formula(
            $@"\left[{antiderivative.ToLatex()}\right]_{{{from.ToLatex()}}}^{{{to.ToLatex()}}}",
            $"[{antiderivative}] from {from} to {to}",
            () => value
        );
        var stated = Add(
            Derived(Formula.Of(name), integral, note, Find(null, function)) with
            {
                Role = DerivationLine.Premise,
            }
        );
        var reason = divisors is [] ? "integrate" : "integrate, provided that";
        return stated
            .Add(stated.Continued(between, reason) with { Mentions = [.. divisors.Select(Divisor)] })
            .Proved(Formula.Of(value), "substitute the limits");
    }

    private Derivation ByTheRules(Equation start)
    {
        var (derivation, current) = (this, start);
        while (PendingDerivative.Advance(current) is var (next, rules, rate))
        {
            var (before, after) = (PendingDerivative.Resolved(current), PendingDerivative.Resolved(next));
            Require(
                _notation.Decide(Algebra.Vector(before.Left, before.Right), Algebra.Vector(after.Left, after.Right)),
                current,
                next
            );
            var line =
                next.Left == current.Left
                    ? derivation.Continued(Formula.Of(next.Right), rules)
                    : Rewritten(derivation.Last, next, rules);
            (derivation, current) = (derivation.Add(line with { Mentions = rate is null ? [] : [rate] }), next);
        }
        return derivation;
    }

    private Derivation DifferentiateAtOnce(DerivationLine line, Symbol by)
    {
        RequireDifferentiable(line, by);
        var right = line.Right.Value.Diff(by);
        var left = line.Left.IsLabel
            ? new(Tex.Derivative(line.Left.ToLatex(), by.ToLatex(), isPartial: false), $"d{line.Left}/d{by}", () =>
                right
            )
            {
                IsLabel = true,
            }
            : Formula.Of(line.Left.Value.Diff(by));
        var next = Derived(left, Formula.Of(right), $"differentiate ({line.Number})", line);
        return Add(next with { Identity = line.Identity });
    }

    private void RequireDifferentiable(DerivationLine line, Symbol by)
    {
        RequireNoHiddenChange(line.Right.Value.Symbols.Concat(line.Left.Value.Symbols), by, except: line);
        if (line.Left.IsLabel)
        {
            Dependence.RequireTotal(line.Right.Value.Symbols, by);
            return;
        }
        foreach (var equation in Algebra.Eq(line.Left.Value, line.Right.Value))
        {
            Dependence.RequireHolding(equation, by);
        }
    }

    // A symbol that was declared a constant may have been given a formula that changes, by a line or a definition.
    private void RequireNoHiddenChange(IEnumerable<Symbol> symbols, Symbol by, DerivationLine? except)
    {
        foreach (
            var constant in symbols.Where(symbol =>
                !Dependence.Changes(symbol, by) && (by == Symbol.Time || !symbol.Varies)
            )
        )
        {
            var formulas = _lines
                .Where(line =>
                    line.Identity != except?.Identity
                    && line.Left.ToLatex() == constant.ToLatex()
                    && line.Right.IsScalar
                )
                .Select(line => line.Right.Scalar)
                .Where(formula => Dependence.FixesOneQuantity(new(constant, formula), by))
                .Append(_notation.Unfold(constant));
            if (formulas.FirstOrDefault(formula => !formula.Diff(by).IsZero) is { } changing)
            {
                throw new CrankLibException(
                    $"{constant} is declared a constant, but it stands for {changing.Brief()}, which changes with {by}. "
                        + $"Substitute for it first, or declare it with {Dependence.Declaration(constant, by)}."
                );
            }
        }
    }
}
