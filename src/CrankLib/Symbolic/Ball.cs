namespace CrankLib.Symbolic;

/// <summary>
/// A computed number and a bound on its rounding error. <see cref="Around"/> gives up where the bound leaves doubt,
/// which is how an identity is refuted; <see cref="Evaluator"/> uses the same arithmetic to mend an exact zero.
/// </summary>
internal readonly record struct Ball(double Value, double Error)
{
    public const double Rounding = 2.3e-16;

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
                    Sum => Added(parts),
                    Call call => Apply(call.Function, parts.ElementAtOrDefault(0), parts.ElementAtOrDefault(1)),
                    _ when node.Factors.Where((factor, i) => factor.Exponent < 0 && !parts[i].ExcludesZero).Any() =>
                        Unknown,
                    _ => Multiplied(node, parts),
                }
        );

    public static Ball Rounded(double value, double error) => new(value, error + Rounding * Math.Abs(value) + 1e-300);

    public static Ball Added(Ball[] terms) =>
        new(terms.Sum(term => term.Value), terms.Sum(term => term.Error + Rounding * Math.Abs(term.Value)));

    public static Ball Multiplied(Expr product, Ball[] bases)
    {
        var result = Rounded(product.Coefficient.ToDouble(), 0);
        foreach (var (factor, (_, exponent)) in bases.Zip(product.Factors))
        {
            var times = Math.Abs(exponent);
            var power = Math.Pow(factor.Value, times);
            var doubt = times * factor.Error * Math.Pow(Math.Abs(factor.Value) + factor.Error, times - 1);
            var value = exponent < 0 ? result.Value / power : result.Value * power;
            var error =
                exponent < 0
                    ? (result.Error + Math.Abs(value) * doubt) / Math.Abs(power)
                    : result.Error * (Math.Abs(power) + doubt) + Math.Abs(result.Value) * doubt;
            result = Rounded(value, error);
        }
        return result;
    }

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
                ? 2e3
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
}
