namespace CrankLib.Symbolic;

/// <summary>
/// Writes expressions as plain text, with every * written out and −(x²) in brackets, so that no parser can misread it.
/// </summary>
internal sealed class TextPrinter(Dictionary<Symbol, string>? portableNames)
{
    private static readonly string[] Reserved = ["e", "j", "pi", "oo", "inf"];

    public static TextPrinter Readable { get; } = new(null);

    /// <summary>
    /// A printer that uses only letters, digits and _ in names, avoids reserved ones, and keeps different symbols
    /// apart.
    /// </summary>
    public static TextPrinter Portable(IEnumerable<Symbol> symbols)
    {
        Dictionary<Symbol, string> names = [];
        HashSet<string> taken = [.. Reserved, .. Function.ByName.Keys];
        foreach (var symbol in symbols)
        {
            var name =
                symbol.Name
                + (symbol.Subscript.Length > 0 ? "_" + symbol.Subscript : "")
                + (symbol.Order > 0 ? $"_{new string('d', symbol.Order)}ot" : "");
            name =
                (char.IsLetter(name[0]) && !IsTakenForInfinity(name) ? "" : "s")
                + string.Concat(name.Select(character => char.IsLetterOrDigit(character) ? character : '_'));
            while (!taken.Add(name))
            {
                name += "_";
            }
            names[symbol] = name;
        }
        return new(names);
    }

    public string Print(Expr expression) =>
        expression switch
        {
            Constant constant => constant.Value.ToString(),
            Symbol symbol => portableNames?[symbol] ?? Name(symbol),
            Sum sum => sum.Join(Print, Term),
            Call { Parts: [] } call => call.Function.Name,
            PendingDerivative pending =>
                $"{(pending.IsPartial ? "∂/∂" : "d/d")}{Print(pending.By)}({Print(pending.Parts[0])})",
            Call call when call.Function == Function.Power => $"{Operand(call.Argument)}^{Operand(call.Parts[1])}",
            Call call when call.Function == Function.Degrees && portableNames is not null =>
                $"({Term(call.Argument)}*pi/180)",
            Call call when call.Function == Function.Degrees => Operand(call.Argument) + "°",
            Call call => $"{call.Function.Name}({string.Join(", ", call.Parts.Select(Print))})",
            _ => Quotient(expression.Coefficient, expression.Factors),
        };

    // MathNet.Symbolics stops reading a name after these three letters.
    private static bool IsTakenForInfinity(string name) => name.StartsWith("inf", StringComparison.Ordinal);

    private static string Name(Symbol symbol)
    {
        var isPlain =
            char.IsLetter(symbol.Name[0]) && symbol.Name.All(character => char.IsLetter(character) || character == '′');
        return (isPlain ? symbol.Name : Quote(symbol.Name))
            + (
                symbol.Subscript.Length == 0
                    ? ""
                    : "_" + (symbol.Subscript.All(char.IsLetterOrDigit) ? symbol.Subscript : Quote(symbol.Subscript))
            )
            + new string('\'', symbol.Order);
    }

    private static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private string Term(Expr term) => term is Sum ? $"({Print(term)})" : Print(term);

    private string Operand(Expr operand) =>
        operand is Sum or Product
        || operand.Is(Function.Power)
        || (operand is Constant { Value: var value } && (value.Sign < 0 || value.Digits() is null))
            ? $"({Print(operand)})"
            : Print(operand);

    private string Power(Factor factor) =>
        factor.Exponent == 1 ? Term(factor.Base) : $"{Operand(factor.Base)}^{factor.Exponent}";

    private string Quotient(Rational coefficient, Factor[] factors)
    {
        var size = coefficient.Abs;
        var digits = size.Digits();
        List<string> above = [digits ?? ((Rational)size.Numerator).ToString(), .. factors.Above().Select(Power)],
            below = [digits is null ? ((Rational)size.Denominator).ToString() : "1", .. factors.Below().Select(Power)];
        below.Remove("1");
        if (above is ["1", _, ..])
        {
            above.RemoveAt(0);
            var first = factors.Above()[0];
            above[0] =
                coefficient.Sign < 0 && (first.Exponent > 1 || first.Base.Is(Function.Power))
                    ? $"({above[0]})"
                    : above[0];
        }
        return (coefficient.Sign < 0 ? "-" : "")
            + string.Join('*', above)
            + below switch
            {
                [] => "",
                [var only] => "/" + only,
                _ => $"/({string.Join('*', below)})",
            };
    }
}
