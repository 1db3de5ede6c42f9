using System.Globalization;
using System.Linq.Expressions;

namespace CrankLib.Symbolic;

/// <summary>Turns expressions into numbers.</summary>
internal static class Evaluator
{
    public static double Evaluate(Expr expression, Values values) =>
        Evaluate(expression, symbol => Evaluate(values[symbol], inner => throw Values.Missing(inner, [])));

    public static Func<double[], double> Compile(Expr expression, Symbol[] arguments)
    {
        var input = Expression.Parameter(typeof(double[]));
        List<BinaryExpression> steps = [];
        expression.Fold<Expression>(
            (node, parts) =>
            {
                var local = Expression.Variable(typeof(double));
                steps.Add(
                    Expression.Assign(
                        local,
                        node switch
                        {
                            Symbol symbol => Expression.ArrayIndex(
                                input,
                                Expression.Constant(
                                    Array.IndexOf(arguments, symbol) is >= 0 and var i
                                        ? i
                                        : throw Values.Missing(symbol, arguments)
                                )
                            ),
                            Sum => parts.Aggregate(Expression.Add),
                            Call call => Expression.Invoke(
                                Expression.Constant(call.Function.Value),
                                parts.ElementAtOrDefault(0) ?? Expression.Constant(0.0),
                                parts.ElementAtOrDefault(1) ?? Expression.Constant(0.0)
                            ),
                            _ => parts
                                .Zip(node.Factors)
                                .Aggregate(
                                    (Expression)Expression.Constant(node.Coefficient.ToDouble()),
                                    (product, next) => Times(product, next.First, next.Second.Exponent)
                                ),
                        }
                    )
                );
                return local;
            }
        );
        // A method holds only so many locals, and the compiler takes long over thousands.
        var body = Expression
            .Lambda<Func<double[], double>>(
                Expression.Block(steps.Select(step => (ParameterExpression)step.Left), steps),
                input
            )
            .Compile(preferInterpretation: steps.Count > 5000);
        return values =>
        {
            if (values.Length != arguments.Length)
            {
                throw new CrankLibException(
                    $"The function takes {arguments.Length} values ({string.Join<Symbol>(", ", arguments)}), not {values.Length}."
                );
            }
            for (var i = 0; i < values.Length; i++)
            {
                Admit(arguments[i], values[i]);
            }
            return body(values) is var result && double.IsFinite(result)
                ? result
                : Explain(expression, arguments, values);
        };
    }

    public static string Describe(IEnumerable<Symbol> symbols, Func<Symbol, double> value) =>
        string.Join(
            ", ",
            symbols.Select(symbol => string.Create(CultureInfo.InvariantCulture, $"{symbol} = {value(symbol):G6}"))
        );

    // The slow way names the part that has no value.
    private static double Explain(Expr expression, Symbol[] arguments, double[] values) =>
        Evaluate(expression, symbol => values[Array.IndexOf(arguments, symbol)]);

    private static double Evaluate(Expr expression, Func<Symbol, double> value) =>
        expression.Fold<double>(
            (node, parts) =>
            {
                var result = node switch
                {
                    Symbol symbol => Admit(symbol, value(symbol)),
                    Sum => parts.Sum(),
                    Call call => call.Function.Value(parts.ElementAtOrDefault(0), parts.ElementAtOrDefault(1)),
                    _ => parts
                        .Zip(node.Factors)
                        .Aggregate(node.Coefficient.ToDouble(), (product, next) =>
                            next.Second.Exponent < 0
                                ? product / Math.Pow(next.First, -next.Second.Exponent)
                                : product * Math.Pow(next.First, next.Second.Exponent)
                        ),
                };
                return double.IsFinite(result)
                    ? result + 0.0
                    : throw new CrankLibException(
                        $"{node.Brief()} has no finite real value{(node.Symbols.Count > 0 ? " at " + Describe(node.Symbols, value) : "")}. Look for a division by zero, a root of a negative number or an overflow."
                    );
            }
        );

    private static BinaryExpression Times(Expression product, Expression factor, int exponent)
    {
        var power = Math.Abs(exponent) switch
        {
            1 => factor,
            2 => Expression.Multiply(factor, factor),
            var n => Expression.Power(factor, Expression.Constant((double)n)),
        };
        return exponent < 0 ? Expression.Divide(product, power) : Expression.Multiply(product, power);
    }

    // A simplified formula may rest on the stated sign. The ends of the range are let through as limiting cases.
    private static double Admit(Symbol symbol, double value) =>
        (symbol.Domain, value) is (not Domain.Real, < 0) or (Domain.PositiveBelowOne, > 1)
            ? throw new CrankLibException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{symbol} was declared {(symbol.Domain == Domain.Positive ? "positive" : "to lie between 0 and 1")}, so it cannot be {value}. Change the value, or declare it with Symbol.Real."
                )
            )
            : value;
}
