using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>One worked number: symbol = formula = numbers put in = result and unit.</summary>
internal sealed class WorkedLine
{
    private readonly Expr? _formula;
    private readonly string[] _sides;
    private readonly string _plain,
        _unit,
        _note;

    /// <summary>Without a formula it only states the number. With the unit "°" that is in radians.</summary>
    public WorkedLine(Symbol symbol, Expr? formula, double number, Values known, int digits, string unit, string note)
    {
        var isAngle = unit == "°";
        var shown = isAngle ? Angle.Radians(number).InDegrees : number;
        var result = Tex.Number(shown, digits) + (isAngle ? @"^{\circ}" : "");
        (Symbol, Value, _formula, _note) = (symbol, isAngle ? Angle.Radians(number) : (Expr)number, formula, note);
        _sides = formula is null
            ? [result]
            : [.. new[] { formula.ToLatex(), formula.WithNumbers(known, digits).ToLatex(), result }.Distinct()];
        _unit = unit is "" or "°" ? "" : $"\u00a0{unit}";
        _plain = Plain.Number(shown, digits) + (unit is "" or "°" ? "" : " ") + unit;
    }

    public Symbol Symbol { get; }

    public Expr Value { get; }

    public StepTable.Row ToRow() => new(Symbol.ToLatex(), _sides, Html.Text(_note), Unit: _unit);

    /// <summary>The symbol and the result, for a sentence.</summary>
    public string ToBriefHtml() => Html.Math($"{Symbol.ToLatex()} = {_sides[^1]}") + Html.Text(_unit);

    /// <summary>In plain text, without the numbers put in.</summary>
    public override string ToString() =>
        _formula is null ? $"{Symbol} = {_plain}" : $"{Symbol} = {_formula} = {_plain}";
}
