namespace CrankLib.Symbolic;

/// <summary>
/// Guards against taking a changing quantity for a constant, which would give a false line such as 0 = r cos φ.
/// </summary>
internal static class Dependence
{
    /// <summary>A quantity that changes with time as <paramref name="by"/> does, and is no declared function of it.</summary>
    public static Symbol? HeldFixed(IEnumerable<Symbol> symbols, Symbol by) =>
        by.Varies ? symbols.FirstOrDefault(symbol => symbol.Varies && !Changes(symbol, by)) : null;

    /// <summary>Throws if the derivative would only be a partial one.</summary>
    public static void RequireTotal(IEnumerable<Symbol> symbols, Symbol by)
    {
        if (HeldFixed(symbols, by) is { } other)
        {
            throw new CrankLibException(
                $"{other} changes as {by} does, but it is not declared to depend on {by}. "
                    + $"Declare it with {Declaration(other.WithOrder(0), by)}, or differentiate with respect to time."
            );
        }
    }

    /// <summary>Throws if the expression has an undetermined function of the variable in it.</summary>
    public static void RequireFormula(Expr expression, Symbol variable, string operation)
    {
        if (expression.Symbols.FirstOrDefault(symbol => symbol.DependsOn(variable)) is { } function)
        {
            throw new CrankLibException(
                $"{operation} {variable} needs {function} as a formula in {variable}. Substitute for it first."
            );
        }
    }

    /// <summary>
    /// Throws unless the equation can go on holding while <paramref name="by"/> changes. It cannot if it sets one
    /// changing quantity against constants, as x = r cos φ does where x was declared a constant.
    /// </summary>
    public static void RequireHolding(Equation equation, Symbol by)
    {
        if (equation.Left.Diff(by).IsIdenticalTo(equation.Right.Diff(by)))
        {
            return;
        }
        var symbols = equation.Residual.Symbols;
        RequireTotal(symbols, by);
        if (FixesOneQuantity(equation, by))
        {
            var constants = symbols.Where(symbol => !Changes(symbol, by)).ToList();
            var likely = constants.Find(symbol => symbol.Domain == Domain.Real) ?? constants.FirstOrDefault();
            throw new CrankLibException(
                $"{equation} cannot hold while {by} changes, because only one quantity in it is declared to change. "
                    + $"Declare the quantity that changes with it, as in {Declaration(likely ?? Symbol.Real("y"), by)}."
            );
        }
    }

    /// <summary>Whether the equation leaves its only changing quantity no way to change.</summary>
    public static bool FixesOneQuantity(Equation equation, Symbol by)
    {
        if (equation.Residual.Symbols.Where(symbol => Changes(symbol, by)).ToList() is not [var only])
        {
            return false;
        }
        // "m v = p" is a fair way to say that v is constant.
        var hasOwnRate = only.Derivative(by) is Symbol { Order: > 0 };
        var isLinear = !equation.Residual.Diff(only).Contains(only);
        return !(hasOwnRate && isLinear && equation.Left.Contains(only));
    }

    public static bool Changes(Symbol symbol, Symbol by) => symbol == by || symbol.DependsOn(by);

    public static string Declaration(Symbol symbol, Symbol by) =>
        by == Symbol.Time ? $"Symbol.OfTime(\"{symbol}\")" : $"Symbol.FunctionOf(\"{symbol}\", {by})";
}
