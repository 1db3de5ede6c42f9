namespace CrankLib.Symbolic;

/// <summary>
/// Writes expressions as a textbook does. Symbols that have a value in <paramref name="numbers"/> appear as that
/// number.
/// </summary>
internal sealed class LatexPrinter(Values? numbers = null, int digits = 6)
{
    public string Print(Expr expression) =>
        expression switch
        {
            Symbol symbol => numbers?.Find(symbol) is { } value ? Number(value) : Tex.Name(symbol),
            Sum sum => sum.Join(Print, Term),
            Call call => Apply(call, ""),
            PendingDerivative pending => Derivative(pending.Parts[0], Print(pending.By), pending.IsPartial),
            _ => Quotient(expression.Coefficient, expression.Factors),
        };

    /// <summary>Whether the number in front of a product is rounded to a decimal, and not written as a fraction.</summary>
    public static bool IsShownAsDecimal(Rational number) =>
        number.IsDecimal && (number.Digits() is not null || number.Denominator > 1000);

    private static bool IsNamed(Call call) => call.Function.Name is not ("pi" or "degrees" or "sqrt" or "abs" or "pow");

    private static string Command(Call call) =>
        call.Function.Name switch
        {
            var name when call.Parts.Length > 1 || name == "sign" => $@"\operatorname{{{name}}}",
            ['a', .. var inverted] => $@"\arc{inverted}",
            var name => $@"\{name}",
        };

    private string Derivative(Expr of, string by, bool isPartial) =>
        of is Symbol
            ? Tex.Derivative(Print(of), by, isPartial)
            : $"{Tex.Derivative("", by, isPartial)} {(of is Call ? Print(of) : Tex.Bracket(Print(of)))}";

    private string Term(Expr term) =>
        Print(term) is var text && (term is Sum || text[0] == '-') ? Tex.Bracket(text) : text;

    private string Number(Expr value) =>
        Evaluator.Evaluate(value, numbers!) is var number && value.IsInDegrees
            ? Tex.Degrees(number / Math.PI * 180, digits)
            : Tex.Number(number, digits);

    private string Quotient(Rational coefficient, Factor[] factors)
    {
        var size = coefficient.Abs;
        var isDecimal = IsShownAsDecimal(size);
        string top = isDecimal ? Tex.Number(size.ToDouble(), digits) : ((Rational)size.Numerator).ToString(),
            bottom = isDecimal ? "1" : ((Rational)size.Denominator).ToString();
        var (above, below) = (factors.Above(), factors.Below());
        var text = (bottom, below.Length) switch
        {
            ("1", 0) => Row(top, above, alone: false),
            // ½ λ² sin² α, but π/2 and x/3.
            (_, 0) when above is not ([] or [(not Sum, 1)]) => Join([
                $@"\frac{{{top}}}{{{bottom}}}",
                Row("1", above, alone: false),
            ]),
            _ => $@"\frac{{{Row(top, above, alone: true)}}}{{{Row(bottom, below, alone: true)}}}",
        };
        return coefficient.Sign >= 0 ? text : "-" + text;
    }

    private string Row(string number, Factor[] factors, bool alone) =>
        factors.Length == 0 ? number
        : number != "1" ? Join([number, .. factors.Select(Power)])
        : alone && factors is [(var only, 1)] ? Print(only)
        : Join([.. factors.Select(Power)]);

    private string Join(string[] factors) =>
        string.Concat(factors.Select((factor, i) => i == 0 ? factor : SignBefore(factor) + factor));

    private string SignBefore(string factor)
    {
        var needsDot =
            numbers is not null
            || char.IsAsciiDigit(factor[0])
            || factor.StartsWith(@"\frac{", StringComparison.Ordinal);
        return needsDot ? @" \cdot " : " ";
    }

    private string Power(Factor factor) =>
        factor switch
        {
            (var only, 1) => Term(only),
            (Call call, var n) when IsNamed(call) && call.Function.Name is not ("exp" or "ellipticF" or "ellipticK") =>
                Apply(call, $"^{{{n}}}"),
            (Call call, var n) when call.Function == Function.Sqrt && n % 2 != 0 => $"{Base(call.Argument)}^{{{n}/2}}",
            var (other, n) => $"{Base(other)}^{{{n}}}",
        };

    // 2/3 reads better there than a built-up fraction.
    private string Exponent(Expr exponent) =>
        exponent is Constant { Value.IsDecimal: false } number ? number.Value.ToString() : Print(exponent);

    private string Base(Expr expression) =>
        Print(expression) is var text
        && (IsPlain(expression, text) || expression.Is(Function.Abs))
        && !text.EndsWith(@"\circ}", StringComparison.Ordinal)
        && !(expression is Symbol && text.Contains('^'))
            ? text
            : Tex.Bracket(text);

    /// <summary>Whether it is one symbol or one unsigned number.</summary>
    private static bool IsPlain(Expr expression, string text) =>
        (expression is Symbol or Constant || expression.Is(Function.Pi) || expression.Is(Function.Degrees))
        && text[0] != '-'
        && !text.Contains(@"\cdot")
        && !text.StartsWith(@"\frac", StringComparison.Ordinal);

    private string Apply(Call call, string power)
    {
        var name = call.Function.Name;
        if (!IsNamed(call))
        {
            return name switch
            {
                "pi" => @"\pi",
                "degrees" => Base(call.Argument) + @"^{\circ}",
                "sqrt" => $@"\sqrt{{{Print(call.Argument)}}}",
                "abs" => $@"\left|{Print(call.Argument)}\right|",
                _ => $"{Base(call.Argument)}^{{{Exponent(call.Parts[1])}}}",
            };
        }
        if (name is "ellipticF" or "ellipticK")
        {
            return name[^1] + Tex.Bracket(string.Join(", ", call.Parts.Select(Print)));
        }
        var command = Command(call) + power;
        // By custom the modulus goes unwritten while it is k.
        if (
            call.Parts is [_, var modulus]
            && (numbers is not null || !call.Function.IsElliptic || modulus is not Symbol { Name: "k", Subscript: "" })
        )
        {
            return command + Tex.Bracket($"{Print(call.Argument)}, {Print(modulus)}");
        }
        var argument = Print(call.Argument);
        var isMultiple =
            numbers is null
            && call.Argument is Product { Coefficient: { IsInteger: true, Sign: > 0 }, Factors: [(Symbol, 1)] };
        return name == "exp" || !(isMultiple || IsPlain(call.Argument, argument))
            ? command + Tex.Bracket(argument)
            : command + (argument[0] == '\\' ? "" : " ") + argument;
    }
}
