using System.Text;
using System.Text.RegularExpressions;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>A formula as plain text, such as (a + b)/√c, for the places where no host typesets it.</summary>
internal sealed partial class ReadableTex
{
    private readonly Queue<string> _tokens;
    private bool _isInMatrix;

    private ReadableTex(string latex) => _tokens = new(Token().Matches(latex).Select(token => token.Groups[1].Value));

    public static string Of(string latex)
    {
        var reader = new ReadableTex(latex);
        var text = new StringBuilder();
        while (reader._tokens.Count > 0)
        {
            text.Append(reader.Group());
        }
        return SpareBlank().Replace(text.ToString(), "").Trim();
    }

    // Up to the closing brace.
    private string Group()
    {
        var text = new StringBuilder();
        while (_tokens.TryDequeue(out var token) && token != "}")
        {
            text.Append(Read(token));
        }
        return text.ToString();
    }

    private string Argument()
    {
        while (_tokens.TryDequeue(out var token))
        {
            if (token != " ")
            {
                return Read(token);
            }
        }
        return "";
    }

    private string Read(string token) =>
        token switch
        {
            "{" => Group(),
            "&" => _isInMatrix ? ", " : "",
            "_" => "_" + Argument().Trim(),
            "^" => Argument().Trim() switch
            {
                "2" => "²",
                "3" => "³",
                "°" => "°",
                var power => "^" + Bracketed(power),
            },
            ['\\', _, ..] => Command(token[1..]),
            _ => token,
        };

    private string Command(string name) =>
        name switch
        {
            "frac" or "dfrac" or "tfrac" => $"{Bracketed(Argument())}/{Bracketed(Argument())} ",
            "sqrt" => "√" + Bracketed(Argument()),
            "dot" => Argument().Trim() + '\u0307',
            "ddot" => Argument().Trim() + '\u0308',
            "text" or "mathrm" or "mathit" or "mathbf" or "vec" or "overrightarrow" => Argument(),
            "operatorname" => $" {Argument()} ",
            "begin" or "end" => Environment(begins: name == "begin"),
            "cdot" => "·",
            "times" => "×",
            "pm" => "±",
            "mp" => "∓",
            "le" or "leq" => "≤",
            "ge" or "geq" => "≥",
            "ne" or "neq" => "≠",
            "approx" => "≈",
            "to" => "→",
            "infty" => "∞",
            "circ" => "°",
            "perp" => "⊥",
            "sum" => "Σ",
            "int" => "∫",
            "partial" => "∂",
            "dots" or "ldots" => "…",
            "lvert" or "rvert" or "textbar" => "|",
            "textless" => "<",
            "textgreater" => ">",
            "textbackslash" => "\\",
            "textasciicircum" => "^",
            "textasciitilde" => "~",
            "quad" or "qquad" or "," or ";" => " ",
            "!" or "left" or "right" or "displaystyle" => "",
            "\\" => "; ",
            _ => Letter(name) ?? (name.Length > 1 ? $" {name} " : name),
        };

    private string Environment(bool begins)
    {
        var isMatrix = Argument().EndsWith("matrix", StringComparison.Ordinal);
        _isInMatrix = isMatrix && begins;
        return isMatrix ? (begins ? "[" : "]") : "";
    }

    private static string? Letter(string name) =>
        Names.GreekLetter(name.StartsWith("var", StringComparison.Ordinal) ? name[3..] : name)?.ToString();

    private static string Bracketed(string text) => Simple().IsMatch(text.Trim()) ? text.Trim() : $"({text.Trim()})";

    // The space that a row asks for after itself is dropped.
    [GeneratedRegex(@"(\\\\)\[[^\]]*\]|(?<1>\\[a-zA-Z]+|\\.|.)", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"^[\w.²³]+$")]
    private static partial Regex Simple();

    [GeneratedRegex(@"(?<=[(\[]|\s)\s+|\s+(?=[)\],;_²³^])")]
    private static partial Regex SpareBlank();
}
