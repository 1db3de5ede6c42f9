using static CrankLib.Symbolic.Syntax;

namespace CrankLib.Symbolic;

/// <summary>
/// Writes a formula that was read as LaTeX, in the order in which it was typed. It adds a bracket or a dot wherever the
/// typeset form would otherwise say something else.
/// </summary>
internal sealed class Typesetter(Vocabulary vocabulary)
{
    public string Write(Syntax syntax) =>
        syntax switch
        {
            Number number => Digits(number.Digits),
            Name name => Named(name),
            Group(var inside, "(") => Tex.Bracket(Write(inside)),
            Group(var inside, "|") => $@"\left|{Write(inside)}\right|",
            Group group => Write(group.Inside),
            Negative negative => "-" + Term(negative.Operand),
            Terms sum => Write(sum.Items[0])
                + string.Concat(
                    sum.Items.Skip(1)
                        .Select(term => term is Negative(var part) ? $" - {Term(part)}" : $" + {Term(term)}")
                ),
            Factors product => Row(product.Items),
            Power power => $"{Base(power.Base)}^{{{Write(power.Exponent)}}}",
            Degrees angle => $@"{Base(angle.Operand)}^{{\circ}}",
            Application call => Applied(call),
            Matrix matrix => Tex.Matrix(matrix.Rows.Select(row => row.Select(Write))),
            Derivative(var of, var by, true, var sign) => Tex.Derivative(Write(of), Write(by), isPartial: sign == "∂"),
            Derivative(var of, var by, _, var sign) =>
                $"{Tex.Derivative("", Write(by), isPartial: sign == "∂")} {Operand(of)}",
            Series(var index, var from, var count, var to, var term) =>
                $@"\displaystyle\sum_{{{Write(index)} = {from}}}^{{{Write(count)} = {to}}} {Term(term)}",
            Integral(_, var from, var to, var integrand) => Tex.Integral(Write(from), Write(to), Term(integrand)),
            _ => throw new InvalidOperationException(),
        };

    private static Syntax WithoutBraces(Syntax syntax) =>
        syntax is Group(var inside, "{") ? WithoutBraces(inside) : syntax;

    private static string Digits(string digits) =>
        digits.Split('e', 'E') is [var mantissa, var exponent]
            ? $@"{mantissa} \cdot 10^{{{exponent.TrimStart('+')}}}"
            : digits;

    /// <summary>The last thing written, which decides how a factor after it reads.</summary>
    private static Syntax End(Syntax syntax) =>
        WithoutBraces(syntax) is Factors { Items: [.., (not "/", var last)] } ? End(last) : WithoutBraces(syntax);

    private static bool IsOperator(Syntax syntax) =>
        syntax is Series or Integral or Derivative { IsOneFraction: false };

    private string Named(Name name)
    {
        if (name.Text is "π" or "pi")
        {
            return @"\pi ";
        }
        var isVector = vocabulary.IsVector(name.Text);
        var symbol = Symbol.OfTime(name.Text);
        // A prime is a dot, except on a quantity that depends on another one.
        if (
            name.Primes > 0
            && vocabulary.Knows(name.Text)
            && vocabulary.ValueOf(name.Text, 0)[0, 0] is Symbol { Argument: { } argument }
        )
        {
            symbol = Symbol.FunctionOf(name.Text, argument);
        }
        var tex = Tex.Name(symbol.WithOrder(name.Primes), isVector);
        return name.Argument is null ? tex : $"{tex}({Write(name.Argument)})";
    }

    private string Term(Syntax term) =>
        Write(term) is var tex && (WithoutBraces(term) is Terms || tex[0] == '-') ? Tex.Bracket(tex) : tex;

    private string Operand(Syntax operand) =>
        WithoutBraces(operand) is Factors ? Tex.Bracket(Write(operand)) : Term(operand);

    private string Base(Syntax syntax)
    {
        var tex = Write(syntax);
        var isWhole = WithoutBraces(syntax) switch
        {
            Name or Number => !tex.Contains('^'),
            Application call => call is { HasBrackets: true, Exponent: null }
                && FunctionNames.Find(call.Spelling) != Function.Sqrt,
            var other => other is Group or Matrix,
        };
        return isWhole ? tex : Tex.Bracket(tex);
    }

    private string Row(List<(string Sign, Syntax Factor)> items)
    {
        var row = "";
        Syntax? before = null;
        for (var i = 0; i < items.Count; i++)
        {
            var (sign, factor) = items[i];
            var tex = Term(factor);
            var end = End(factor);
            for (var top = Write(factor); i + 1 < items.Count && items[i + 1].Sign == "/"; i++)
            {
                top = tex = $@"\frac{{{top}}}{{{Write(items[i + 1].Factor)}}}";
                end = null;
            }
            // An operator would take in the factors that follow it.
            tex = end is not null && IsOperator(end) && i + 1 < items.Count ? Tex.Bracket(tex) : tex;
            row += row == "" ? tex : Between(before, sign, factor, tex) + tex;
            before = end;
        }
        return row;
    }

    private static string Between(Syntax? before, string sign, Syntax factor, string tex)
    {
        // Without a dot, 2 3 would read as 23, 2 ½ as a mixed number, and sin φ r as the sine of φr.
        var isBare =
            before is Application { HasBrackets: false } call && FunctionNames.Find(call.Spelling) != Function.Sqrt;
        var isClosed =
            tex.StartsWith(@"\operatorname", StringComparison.Ordinal)
            || tex.StartsWith(@"\begin", StringComparison.Ordinal)
            || factor is Name { Text: ['d', _, ..] };
        var needsDot =
            char.IsAsciiDigit(tex[0])
            || tex[0] == '.'
            || (before is Number && tex.StartsWith(@"\frac", StringComparison.Ordinal))
            || (isBare && !isClosed);
        return sign == "×" ? @" \times "
            : sign == "*" || needsDot ? @" \cdot "
            : " ";
    }

    private string Applied(Application call)
    {
        var function = FunctionNames.Find(call.Spelling);
        var arguments = string.Join(", ", call.Arguments.Select(Write));
        var exponent = call.Exponent is null ? "" : $"^{{{Write(call.Exponent)}}}";
        if (function == Function.Sqrt)
        {
            var root = $@"\sqrt{{{arguments}}}";
            return exponent == "" ? root : Tex.Bracket(root) + exponent;
        }
        var isPlain = !call.HasBrackets && call.Arguments.TrueForAll(IsPlainArgument);
        return $@"\operatorname{{{call.Spelling}}}{exponent}{(isPlain ? " " + arguments : @"\!" + Tex.Bracket(arguments))}";
    }

    // Only an angle such as φ, 30°, 2φ or ωt reads safely without brackets.
    private static bool IsPlainArgument(Syntax argument) =>
        argument switch
        {
            Factors product => product.Items.TrueForAll(item => item.Factor is Name or Number or Degrees),
            _ => argument is Name or Number or Degrees or Matrix or Group { Opening: "|" },
        };
}
