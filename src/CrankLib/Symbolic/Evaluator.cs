using System.Globalization;

namespace CrankLib.Symbolic;

/// <summary>
/// Turns expressions into numbers. It carries an estimate of the rounding along, so that what is left of an exact zero
/// counts as zero: 1/sin 180° has no value, and the arccosine of a flat triangle has one.
/// </summary>
internal static class Evaluator
{
    // Beyond this share the estimate says only that nothing is known, not that the value is zero.
    private const double MostDoubt = 1e-6;

    public static double Evaluate(Expr expression, Values values) =>
        Estimate(expression, symbol => Estimate(values[symbol], inner => throw Values.Missing(inner, []))).Value;

    public static double Evaluate(Expr expression, Func<Symbol, double> value) =>
        Estimate(expression, symbol => Ball.Rounded(value(symbol), 0)).Value;

    public static string Describe(IEnumerable<Symbol> symbols, Func<Symbol, double> value) =>
        string.Join(
            ", ",
            symbols.Select(symbol => string.Create(CultureInfo.InvariantCulture, $"{symbol} = {value(symbol):G6}"))
        );

    /// <summary>
    /// A simplified formula may rest on the stated sign. The ends of the range are let through as limiting cases.
    /// </summary>
    public static void Admit(Symbol symbol, double value)
    {
        if ((symbol.Domain, value) is (not Domain.Real, < 0) or (Domain.PositiveBelowOne, > 1))
        {
            var declared = symbol.Domain == Domain.Positive ? "positive" : "to lie between 0 and 1";
            throw new CrankLibException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{symbol} was declared {declared}, so it cannot be {value}. "
                        + $"Change the value, or declare it with Symbol.Real."
                )
            );
        }
    }

    private static Ball Estimate(Expr expression, Func<Symbol, Ball> value) =>
        expression.Fold<Ball>(
            (node, parts) =>
            {
                var result = node switch
                {
                    Symbol symbol => value(symbol),
                    Sum => Snapped(Ball.Added(parts), parts.Sum(term => Math.Abs(term.Value))),
                    Call call => Apply(call.Function, parts.ElementAtOrDefault(0), parts.ElementAtOrDefault(1)),
                    _ => Ball.Multiplied(node, parts),
                };
                if (node is Symbol named)
                {
                    Admit(named, result.Value);
                }
                if (!double.IsFinite(result.Value))
                {
                    var place =
                        node.Symbols.Count > 0 ? " at " + Describe(node.Symbols, symbol => value(symbol).Value) : "";
                    throw new CrankLibException(
                        $"{node.Brief()} has no finite real value{place}. "
                            + "Look for a division by zero, a root of a negative number or an overflow."
                    );
                }
                return result with { Value = result.Value + 0.0 };
            }
        );

    private static Ball Apply(Function function, Ball x, Ball y)
    {
        if (function.Parts is var (_, bottom) && bottom != Function.Cosh && Apply(bottom, x, y).Value == 0)
        {
            return new(double.NaN, 0);
        }
        var isAtEdge = Math.Abs(Math.Abs(x.Value) - 1) <= x.Error && x.Error < MostDoubt;
        if (isAtEdge && function.Name is "asin" or "acos" or "ln")
        {
            x = x with { Value = Math.Sign(x.Value) };
        }
        var value = function.Value(x.Value, y.Value);
        var error = Math.Max(
            Shift(function, x.Value - x.Error, y.Value, value),
            Shift(function, x.Value + x.Error, y.Value, value)
        );
        if (function.Name is "sin" or "cos" or "sn" or "cn")
        {
            // The elliptic functions' own rounding grows with their argument.
            return Snapped(
                Ball.Rounded(value, error + (function.IsElliptic ? 4 * Ball.Rounding * Math.Abs(x.Value) : 0)),
                1
            );
        }
        // A jump is no rounding error.
        return Ball.Rounded(value, function.Name is "sign" or "atan2" ? 0 : error);
    }

    // How far the function moves; nothing where the argument leaves its domain.
    private static double Shift(Function function, double x, double y, double from)
    {
        try
        {
            var shift = Math.Abs(function.Value(x, y) - from);
            return double.IsFinite(shift) ? shift : 0;
        }
        catch (CrankLibException)
        {
            return 0;
        }
    }

    private static Ball Snapped(Ball number, double scale) =>
        Math.Abs(number.Value) <= number.Error && number.Error < MostDoubt * scale ? number with { Value = 0 } : number;
}
