namespace CrankLib.Symbolic;

/// <summary>
/// Numbers worked so that a calculator can follow: symbol = formula = numbers substituted = result and unit. Each line
/// can use those above it. Where terms cancel, the numbers get as many more digits as the result needs.
/// </summary>
/// <remarks>
/// Each method returns a longer calculation and leaves this one as it is, so threads may share it.
/// </remarks>
/// <example><c>new Worked(given).Find("H", 2 * r, "m").In("mm")</c></example>
public sealed class Worked : IHtml
{
    private readonly WorkedLine[] _lines = [];
    private readonly int _digits;

    /// <summary>A calculation that starts from these values, and shows so many significant digits.</summary>
    public Worked(Values given, int digits = 4) =>
        (Values, _digits) = (
            given,
            digits is >= 1 and <= 15
                ? digits
                : throw new CrankLibException($"A worked number shows 1 to 15 digits, not {digits}.")
        );

    private Worked(Worked earlier, WorkedLine[] lines) =>
        (_lines, _digits, Values) = (lines, earlier._digits, earlier.Values.With((lines[^1].Symbol, lines[^1].Value)));

    /// <summary>The given values, and those found so far.</summary>
    public Values Values { get; }

    /// <summary>A value, given or found. An angle is in radians.</summary>
    public double this[Symbol symbol] => symbol.Evaluate(Values);

    /// <summary>
    /// Adds a line. The unit is the one that the formula gives, and only labels the result: to convert it, follow with
    /// <see cref="In"/>. The exception is "°", for which the formula gives radians and degrees are shown.
    /// </summary>
    public Worked Find(Symbol symbol, Expr formula, string unit = "", string? note = null) =>
        Find(new Equation(symbol, formula), unit, note);

    /// <summary>Adds a line for a quantity that has no symbol yet.</summary>
    public Worked Find(string name, Expr formula, string unit = "", string? note = null) =>
        Find(Symbol.Real(name), formula, unit, note);

    /// <summary>Adds a line for an equation that has a symbol on its left, such as a derivation's last.</summary>
    public Worked Find(Equation equation, string unit = "", string? note = null) =>
        equation.Left is Symbol symbol
            ? new(
                this,
                [
                    .. _lines,
                    new(symbol, equation.Right, equation.Right.Evaluate(Values), Values, _digits, unit, note ?? "")
                    {
                        IsApproximate = equation.IsApproximate,
                    },
                ]
            )
            : throw new CrankLibException(
                $"A worked line needs one symbol on its left, and {equation.Left.Brief()} is not. Solve for it first."
            );

    /// <summary>
    /// Converts the last result, so that its line ends with "= 0.2 m = 200 mm". Later lines still use the first value.
    /// </summary>
    public Worked In(string unit) =>
        _lines is [.. var above, var last]
            ? new(this, [.. above, last.In(unit)])
            : throw new CrankLibException("There is no result to convert yet. Begin with Find.");

    /// <inheritdoc/>
    public string ToHtml() => StepTable.Of(_lines.Select(line => line.ToRow()));

    /// <summary>The lines in plain text, without the numbers put in.</summary>
    public override string ToString() => string.Join('\n', _lines.AsEnumerable());
}
