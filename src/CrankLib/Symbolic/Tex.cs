using System.Globalization;
using System.Text;

namespace CrankLib.Symbolic;

/// <summary>Pieces of LaTeX that KaTeX and MathJax read too.</summary>
internal static class Tex
{
    /// <summary>
    /// Any text as upright text in a formula. Nothing in it can act as markup, in TeX or in the HTML around it.
    /// </summary>
    public static string Text(string text)
    {
        var whole = string.Concat(
                text.EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune)
            )
            .Normalize();
        return $@"\text{{{string.Concat(whole.Select(Escaped))}}}";
    }

    /// <summary>
    /// A number to so many significant digits, with a power of ten only when it is very large or small.
    /// </summary>
    public static string Number(double value, int digits = 5)
    {
        var parts = (value + 0.0)
            .ToString("E" + (Math.Clamp(digits, 1, 17) - 1), CultureInfo.InvariantCulture)
            .Split('E');
        if (parts.Length < 2)
        {
            return double.IsNaN(value) ? Text("undefined")
                : value > 0 ? @"\infty"
                : @"-\infty";
        }
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent is >= -4 and < 7
            ? Rational.Parse(string.Join('E', parts)).ToString()
            : FormattableString.Invariant($@"{Rational.Parse(parts[0])} \cdot 10^{{{exponent}}}");
    }

    /// <summary>An angle in degrees. A power of ten needs brackets, since TeX allows only one superscript.</summary>
    public static string Degrees(double degrees, int digits) =>
        (Number(degrees, digits) is var text && text.Contains('^') ? Bracket(text) : text) + @"^{\circ}";

    /// <summary>A unit, such as kg·m², as upright text.</summary>
    public static string Unit(string unit) =>
        Text(unit)
            .Replace("²", @"}^2\text{", StringComparison.Ordinal)
            .Replace("·", @"}{\cdot}\text{", StringComparison.Ordinal);

    public static string Bracket(string latex) => $@"\left({latex}\right)";

    /// <summary>An expression as it stands in a product: a sum has brackets.</summary>
    public static string Factor(Expr factor) => factor is Sum ? Bracket(factor.ToLatex()) : factor.ToLatex();

    public static string Derivative(string of, string by, bool isPartial) =>
        isPartial ? $@"\frac{{\partial {of}}}{{\partial {by}}}" : $@"\frac{{d{of}}}{{d{by}}}";

    public static string Integral(string from, string to, string integrand) =>
        $@"\displaystyle\int_{{{from}}}^{{{to}}} {integrand}";

    /// <summary>"name = value (number)", without the parts that are null.</summary>
    public static string Line(string? name, ILatex value, string? number) =>
        (name is null ? "" : Name(name, value) + " = ")
        + value.ToLatex()
        + (number is null ? "" : @" \qquad " + Text($"({number})"));

    /// <summary>Lines that each hold an &amp;, one under another.</summary>
    public static string Aligned(IEnumerable<string> lines) => $@"\begin{{aligned}} {Rows([.. lines])} \end{{aligned}}";

    public static string Matrix(IEnumerable<IEnumerable<string>> rows)
    {
        static string Cell(string latex) => latex.Contains(@"\frac") ? @"\displaystyle " + latex : latex;
        string[] lines = [.. rows.Select(row => string.Join(" & ", row.Select(Cell)))];
        return $@"\begin{{pmatrix}} {Rows(lines)} \end{{pmatrix}}";
    }

    /// <summary>Rows of an array, with room under those that hold a fraction.</summary>
    public static string Rows(string[] rows) =>
        string.Concat(rows.Select((row, i) => i == 0 ? row : RowBreak(rows[i - 1], row) + row));

    /// <summary>The name of a value, with an arrow if it is a vector.</summary>
    public static string Name(string name, ILatex value) =>
        Name(Symbol.Real(name), isVector: value is ExprMatrix { Columns: 1 });

    public static string Name(Symbol symbol, bool isVector = false)
    {
        var (letters, above) = Names.WithoutSuperscript(symbol.Name);
        var stem = letters.TrimEnd('′');
        var name =
            !stem.All(IsMath) || stem.Length == 0 ? Text(stem)
            : stem.Length > 1 && stem.All(char.IsAsciiLetterOrDigit) ? $@"\mathit{{{stem}}}"
            : Letters(stem);
        // A derivative with respect to time has dots, and one with respect to anything else has primes.
        var dots = symbol.Argument is null ? symbol.Order : 0;
        name = stem == letters ? name : $"{{{name}{new string('\'', letters.Length - stem.Length)}}}";
        name = isVector ? $@"\{(stem.Length > 1 ? "overrightarrow" : "vec")}{{{name}}}" : name;
        name = dots switch
        {
            1 => $@"\dot{{{name}}}",
            2 => $@"\ddot{{{name}}}",
            _ => name,
        };
        name += symbol.Subscript == "" ? "" : Subscript(symbol.Subscript);
        name += new string('\'', symbol.Order - dots);
        name += above == "" ? "" : $"^{{{Letters(above)}}}";
        return dots > 2 ? $"{{{name}^{{({dots})}}}}" : name;
    }

    private static string Escaped(char sign) =>
        sign switch
        {
            '{' or '}' or '$' or '&' or '#' or '_' or '%' => $@"\{sign}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '-' or '\'' or '`' => $"{sign}{{}}",
            _ when char.IsControl(sign) || char.IsWhiteSpace(sign) => " ",
            // KaTeX stops at loose accents and private characters.
            (>= '\u0300' and <= '\u036F') or (>= '\uE000' and <= '\uF8FF') => $"[U+{(int)sign:X4}]",
            _ => sign.ToString(),
        };

    private static string RowBreak(string row, string next)
    {
        static bool Has(string latex, string command) => latex.Contains(command);
        if (Has(row, @"\frac"))
        {
            return Has(row, @"\sqrt") ? @" \\[4ex] " : @" \\[2.4ex] ";
        }
        return Has(next, @"\frac") ? @" \\[1ex] " : @" \\ ";
    }

    private static string Subscript(string text)
    {
        var isWord = text.Length > 2 && text.All(char.IsAsciiLetterLower);
        var isMath = !isWord && text.All(sign => IsMath(sign) || sign == ',');
        return $"_{{{(isMath ? Letters(text) : Text(text))}}}";
    }

    private static bool IsMath(char character) =>
        char.IsAsciiLetterOrDigit(character) || Names.Greek(character) is not null;

    private static string Letters(string text) => string.Concat(text.Select(Letter)).TrimEnd();

    private static string Letter(char letter) =>
        Names.Greek(letter) switch
        {
            null => letter.ToString(),
            var name when letter is 'φ' or 'ε' => $@"\var{name} ",
            var name => $@"\{name} ",
        };
}
