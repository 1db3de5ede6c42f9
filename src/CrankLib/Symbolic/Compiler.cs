using System.Linq.Expressions;

namespace CrankLib.Symbolic;

/// <summary>
/// Turns an expression into machine code. Where that meets a value that may be an exact zero, or none, it leaves the
/// point to <see cref="Evaluator"/>, so that the two agree.
/// </summary>
internal static class Compiler
{
    private const double NearZero = 1e-12;

    public static Func<double[], double> Compile(Expr expression, Symbol[] arguments)
    {
        var fast = Build(expression, arguments);
        return values =>
        {
            if (values.Length != arguments.Length)
            {
                throw new CrankLibException(
                    $"The function takes {arguments.Length} values ({string.Join<Symbol>(", ", arguments)}), "
                        + $"not {values.Length}."
                );
            }
            for (var i = 0; i < values.Length; i++)
            {
                Evaluator.Admit(arguments[i], values[i]);
            }
            var result = fast(values);
            return double.IsFinite(result) ? result : Carefully(expression, arguments, values);
        };
    }

    private static double Carefully(Expr expression, Symbol[] arguments, double[] values) =>
        Evaluator.Evaluate(expression, symbol => values[Array.IndexOf(arguments, symbol)]);

    private static Func<double[], double> Build(Expr expression, Symbol[] arguments)
    {
        var input = Expression.Parameter(typeof(double[]));
        var doubt = Expression.Variable(typeof(bool));
        List<ParameterExpression> locals = [doubt];
        List<Expression> steps = [];
        Expression Argument(Symbol symbol) =>
            Array.IndexOf(arguments, symbol) is >= 0 and var i
                ? Expression.ArrayIndex(input, Expression.Constant(i))
                : throw Values.Missing(symbol, arguments);

        var result = expression.Fold<Expression>(
            (node, parts) =>
            {
                var local = Expression.Variable(typeof(double));
                locals.Add(local);
                steps.Add(Expression.Assign(local, node is Symbol symbol ? Argument(symbol) : Operation(node, parts)));
                if (Doubt(node, local, parts) is { } test)
                {
                    steps.Add(Expression.OrAssign(doubt, test));
                }
                return local;
            }
        );
        steps.Add(Expression.Condition(doubt, Expression.Constant(double.NaN), result));
        // A method holds only so many locals, and the compiler takes long over thousands.
        return Expression
            .Lambda<Func<double[], double>>(Expression.Block(locals, steps), input)
            .Compile(preferInterpretation: locals.Count > 5000);
    }

    private static Expression Operation(Expr node, Expression[] parts)
    {
        Expression Part(int i) => parts.ElementAtOrDefault(i) ?? Expression.Constant(0.0);
        if (node is Sum)
        {
            return parts.Aggregate(Expression.Add);
        }
        if (node is Call call)
        {
            return Expression.Invoke(Expression.Constant(call.Function.Value), Part(0), Part(1));
        }
        Expression product = Expression.Constant(node.Coefficient.ToDouble());
        foreach (var (part, factor) in parts.Zip(node.Factors))
        {
            var power = Math.Abs(factor.Exponent) switch
            {
                1 => part,
                2 => Expression.Multiply(part, part),
                var n => Expression.Power(part, Expression.Constant((double)n)),
            };
            product = factor.Exponent < 0 ? Expression.Divide(product, power) : Expression.Multiply(product, power);
        }
        return product;
    }

    // A sum far smaller than a term, a wave at its node, or a quotient of waves at its pole.
    private static BinaryExpression? Doubt(Expr node, Expression value, Expression[] parts)
    {
        static Expression Size(Expression number) => Expression.Call(typeof(Math), nameof(Math.Abs), null, number);
        static BinaryExpression Dwarfed(Expression small, Expression by) =>
            Expression.LessThan(Size(small), Expression.Multiply(Size(by), Expression.Constant(NearZero)));
        return node switch
        {
            Sum => parts.Select(term => Dwarfed(value, term)).Aggregate(Expression.Or),
            Call { Function.Name: "sin" or "cos" or "sn" or "cn" } => Dwarfed(value, parts[0]),
            Call { Function.Parts: not null } => Dwarfed(parts[0], value),
            _ => null,
        };
    }
}
