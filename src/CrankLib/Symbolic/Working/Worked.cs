using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>
/// Numbers worked so that a calculator can follow: symbol = formula = numbers put in = result and unit. Each line can
/// use those above it. They pass on all their digits, so the last one shown may differ from a calculator's.
/// </summary>
public sealed class Worked : IHtml
{
    private readonly Line[] _lines = [];
    private readonly int _digits;

    /// <summary>A calculation that starts from these values, and shows so many significant digits.</summary>
    public Worked(Values given, int digits = 4) =>
        (Values, _digits) = (
            given,
            digits is >= 1 and <= 15
                ? digits
                : throw new CrankLibException($"A worked number shows 1 to 15 digits, not {digits}.")
        );

    private Worked(Worked earlier, Line line, Values values) =>
        (_lines, _digits, Values) = ([.. earlier._lines, line], earlier._digits, values);

    /// <summary>The given values, and those found so far.</summary>
    public Values Values { get; }

    /// <summary>A value, given or found. An angle is in radians.</summary>
    public double this[Symbol symbol] => symbol.Evaluate(Values);

    /// <summary>
    /// Adds a line. With the unit "°" the formula gives radians, and degrees are shown. No other unit converts.
    /// </summary>
    public Worked Find(Symbol symbol, Expr formula, string unit = "", string? note = null)
    {
        var number = formula.Evaluate(Values);
        var shown = unit == "°" ? Angle.Radians(number).InDegrees : number;
        var result = Tex.Number(shown, _digits) + (unit == "°" ? @"^{\circ}" : "");
        var line = new Line(
            symbol,
            formula,
            formula.WithNumbers(Values, _digits).ToLatex(),
            result,
            Plain.Number(shown, _digits),
            unit,
            note
        );
        return new(this, line, Values.With((symbol, unit == "°" ? Angle.Radians(number) : (Expr)number)));
    }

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
    public string ToHtml() =>
        StepTable.Of(
            _lines.Select(line => new StepTable.Row(
                line.Symbol.ToLatex(),
                [.. ((string[])[line.Formula.ToLatex(), line.Numbers, line.Result]).Distinct()],
                Html.Text(line.Note ?? ""),
                Unit: line.Unit is "" or "°" ? "" : $"\u00a0{line.Unit}"
            ))
        );

    /// <summary>The lines in plain text, without the numbers put in.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            _lines.Select(line =>
                $"{line.Symbol} = {line.Formula} = {line.Plain}{(line.Unit is "" or "°" ? "" : " ")}{line.Unit}"
            )
        );

    private sealed record Line(
        Symbol Symbol,
        Expr Formula,
        string Numbers,
        string Result,
        string Plain,
        string Unit,
        string? Note
    );
}
