namespace CrankLib.Symbolic;

/// <summary>A computed number and a bound on its rounding error.</summary>
internal readonly record struct Ball(double Value, double Error)
{
    private const double Rounding = 4e-16;

    private static readonly Ball Unknown = new(double.NaN, 0);

    public bool IsFinite => double.IsFinite(Value + Error);

    public bool ExcludesZero => IsFinite && Math.Abs(Value) > 100 * Error;

    /// <summary>
    /// The value of an expression. It is not finite where there is none, or where rounding might hide that.
    /// </summary>
    public static Ball Around(Expr expression, Dictionary<Symbol, double> point) =>
        expression.Fold<Ball>(
            (node, parts) =>
                node switch
                {
                    Symbol symbol => new(point[symbol], 0),
                    Sum => parts.Aggregate(Plus),
                    Call call => Apply(call.Function, parts.ElementAtOrDefault(0), parts.ElementAtOrDefault(1)),
                    _ => parts
                        .Select((part, i) => part.Pow(node.Factors[i].Exponent))
                        .Aggregate(Rounded(node.Coefficient.ToDouble(), 0), Times),
                }
        );

    private static Ball Rounded(double value, double error) => new(value, error + Rounding * Math.Abs(value) + 1e-300);

    private static Ball Plus(Ball a, Ball b) => Rounded(a.Value + b.Value, a.Error + b.Error);

    private static Ball Times(Ball a, Ball b) =>
        Rounded(a.Value * b.Value, Math.Abs(a.Value) * b.Error + (Math.Abs(b.Value) + b.Error) * a.Error);

    // Over a small enough ball a function is at its extremes at the corners.
    private static Ball Apply(Function function, Ball x, Ball y)
    {
        try
        {
            var value = function.Value(x.Value, y.Value);
            var spread = (
                from dx in (double[])[-x.Error, x.Error]
                from dy in (double[])[-y.Error, y.Error]
                select Math.Abs(function.Value(x.Value + dx, y.Value + dy) - value)
            ).Sum();
            // Elliptic functions lose accuracy in proportion to their argument.
            var own = function.IsElliptic
                ? 1e3
                    * Rounding
                    * (Math.Abs(value) + Math.Abs(x.Value) * (1 + Math.Abs(y.Value)))
                    * (1 + Math.Abs(value))
                : 0;
            return x.IsFinite && y.IsFinite && spread <= 1e-6 * (1 + Math.Abs(value))
                ? Rounded(value, spread + own)
                : Unknown;
        }
        catch (CrankLibException)
        {
            return Unknown;
        }
    }

    private Ball Pow(int exponent) =>
        exponent < 0 && !ExcludesZero
            ? Unknown
            : Rounded(
                Math.Pow(Value, exponent),
                Math.Abs(exponent) * Error * Math.Pow(Math.Abs(Value) + Math.Sign(exponent) * Error, exponent - 1)
            );
}
