using System.Globalization;
using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>One worked number: symbol = formula = numbers substituted = result and unit.</summary>
internal sealed record WorkedLine
{
    private const int MostDigits = 15;

    private readonly Expr? _formula;
    private readonly string[] _sides;
    private readonly string _note;
    private readonly int _digits;
    private readonly bool _isReproducible = true;
    private readonly Result _result;

    /// <summary>Without a formula it only states the number. With the unit "°" that is in radians.</summary>
    public WorkedLine(Symbol symbol, Expr? formula, double number, Values known, int digits, string unit, string note)
    {
        var isAngle = unit == "°";
        (Symbol, Value, _formula, _digits, _note) = (
            symbol,
            isAngle ? Angle.Radians(number) : (Expr)number,
            formula,
            digits,
            note
        );
        _result = Result.Of(number, unit);
        _sides = [_result.ToLatex(digits)];
        if (formula is null)
        {
            return;
        }
        var numbers = NumbersFor(formula, known, isAngle);
        bool IsEnough(int shown) =>
            Limits.Attempt(() => Result.Of(Rounded(formula, numbers, shown).Evaluate(), unit))?.ToLatex(digits)
            == _sides[0];
        // Terms that cancel to zero are not written out to every digit. The line says ≈ 0 instead.
        var most = number == 0 ? digits : MostDigits;
        var enough = Enumerable.Range(digits, most - digits + 1).FirstOrDefault(IsEnough);
        _isReproducible = enough > 0;
        _sides =
        [
            .. new[]
            {
                formula.ToLatex(),
                formula.WithNumbers(numbers, Math.Max(enough, digits)).ToLatex(),
                _sides[0],
            }.Distinct(),
        ];
    }

    public Symbol Symbol { get; }

    public Expr Value { get; }

    /// <summary>Whether the formula is itself an approximation.</summary>
    public bool IsApproximate { get; init; }

    private Result? Converted { get; init; }

    /// <summary>The same line, which ends with its result in another unit.</summary>
    public WorkedLine In(string unit)
    {
        var from = Unit.Read(_result.Unit == "" ? "1" : _result.Unit);
        if (from is null || Unit.Read(unit) is not { } to)
        {
            throw new CrankLibException(
                $"'{(from is null ? _result.Unit : unit)}' is not a unit that can be converted. "
                    + "Write it with m, kg, s, N, J, W, Pa, rad and the like."
            );
        }
        return from.Measures(to) && from.HasAngle == to.HasAngle
            ? this with
            {
                Converted = new(to.FromSi(from.ToSi(_result.Number)), unit),
            }
            : throw new CrankLibException(
                $"{Symbol} is in '{_result.Unit}', which cannot be converted to '{unit}'. "
                    + "Give Find the unit that the formula gives, such as m, W, rad or rad/s."
            );
    }

    public StepTable.Row ToRow()
    {
        var signs = Array.ConvertAll(_sides, _ => Relation.Equal);
        signs[^1] = Relation.Of(!_isReproducible);
        signs[0] = IsApproximate ? Relation.Approximate : signs[0];
        var row = new StepTable.Row(Symbol.ToLatex(), _sides, Html.Text(_note))
        {
            Signs = signs,
            Units = [_result.Suffix],
        };
        return Converted is { } other
            ? row with
            {
                Sides = [.. _sides, other.ToLatex(_digits)],
                Units = [_result.Suffix, other.Suffix],
            }
            : row;
    }

    /// <summary>The symbol and the result, for a sentence.</summary>
    public string ToBriefHtml() => Html.Math($"{Symbol.ToLatex()} = {_sides[^1]}") + Html.Text(_result.Suffix);

    /// <summary>In plain text, without the numbers substituted.</summary>
    public override string ToString()
    {
        object?[] sides = [_formula, _result.ToText(_digits), Converted?.ToText(_digits)];
        return $"{Symbol} {(IsApproximate ? '≈' : '=')} {string.Join(" = ", sides.OfType<object>())}";
    }

    // An angle is keyed in as degrees only under a sine or the like, or in a sum of angles. In rφ it is in radians.
    private static Values NumbersFor(Expr formula, Values known, bool isAngle)
    {
        var outside = Calculus.Replace(formula, part =>
            part is Call { Function.Name: "sin" or "cos" or "tan" or "cot" or "ellipticF" }
                ? Symbol.Real($"{part}", "")
                : null
        );
        var isInDegrees = isAngle || outside.Nodes().Exists(node => node.IsInDegrees);
        var numbers = new Values();
        foreach (var symbol in formula.Symbols)
        {
            var keepsDegrees = known[symbol].IsInDegrees && (isInDegrees || !outside.Contains(symbol));
            numbers.Set(symbol, keepsDegrees ? known[symbol] : known[symbol].Evaluate());
        }
        return numbers;
    }

    // The formula with its numbers as they are shown.
    private static Expr Rounded(Expr formula, Values numbers, int digits)
    {
        Rational Round(double number) =>
            Rational.Parse(number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture));
        Expr Shown(Expr value) =>
            value.IsInDegrees
                ? Function.Degrees.Of(new Constant(Round(value.Evaluate() / Math.PI * 180)))
                : new Constant(Round(value.Evaluate()));
        return formula.Fold<Expr>(
            (node, parts) =>
                node switch
                {
                    Symbol symbol => Shown(numbers[symbol]),
                    _ when LatexPrinter.IsShownAsDecimal(node.Coefficient) => node.With(parts)
                        .Times(Round(node.Coefficient.ToDouble()) / node.Coefficient),
                    _ => node.With(parts),
                }
        );
    }

    private sealed record Result(double Number, string Unit)
    {
        public string Suffix => Unit is "" or "°" ? "" : $"\u00a0{Unit}";

        public static Result Of(double value, string unit) =>
            new(unit == "°" ? Angle.Radians(value).InDegrees : value, unit);

        public string ToLatex(int digits) => Unit == "°" ? Tex.Degrees(Number, digits) : Tex.Number(Number, digits);

        public string ToText(int digits) => Plain.Number(Number, digits) + (Unit is "" or "°" ? "" : " ") + Unit;
    }
}
