namespace CrankLib.Symbolic;

/// <summary>
/// Numbers worked so that a calculator can follow: symbol = formula = numbers put in = result and unit. Each line can
/// use those above it. They pass on all their digits, so the last one shown may differ from a calculator's.
/// </summary>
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

    private Worked(Worked earlier, WorkedLine line) =>
        (_lines, _digits, Values) = (
            [.. earlier._lines, line],
            earlier._digits,
            earlier.Values.With((line.Symbol, line.Value))
        );

    /// <summary>The given values, and those found so far.</summary>
    public Values Values { get; }

    /// <summary>A value, given or found. An angle is in radians.</summary>
    public double this[Symbol symbol] => symbol.Evaluate(Values);

    /// <summary>
    /// Adds a line. With the unit "°" the formula gives radians, and degrees are shown. No other unit converts.
    /// </summary>
    public Worked Find(Symbol symbol, Expr formula, string unit = "", string? note = null) =>
        new(this, new(symbol, formula, formula.Evaluate(Values), Values, _digits, unit, note ?? ""));

    /// <summary>Adds a line for a quantity that has no symbol yet.</summary>
    public Worked Find(string name, Expr formula, string unit = "", string? note = null) =>
        Find(Symbol.Real(name), formula, unit, note);

    /// <summary>Adds a line for an equation that has a symbol on its left, such as a derivation's last.</summary>
    public Worked Find(Equation equation, string unit = "", string? note = null) =>
        equation.Left is Symbol symbol
            ? Find(symbol, equation.Right, unit, note)
            : throw new CrankLibException(
                $"A worked line needs one symbol on its left, and {equation.Left.Brief()} is not. Solve for it first."
            );

    /// <inheritdoc/>
    public string ToHtml() => StepTable.Of(_lines.Select(line => line.ToRow()));

    /// <summary>The lines in plain text, without the numbers put in.</summary>
    public override string ToString() => string.Join('\n', _lines.AsEnumerable());
}
