using System.Text;
using System.Text.RegularExpressions;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>A formula as plain text, such as (a + b)/√c, for the places where no host typesets it.</summary>
internal sealed partial class ReadableTex
{
    private static readonly Dictionary<string, string> Signs = new()
    {
        ["cdot"] = "·",
        ["times"] = "×",
        ["pm"] = "±",
        ["mp"] = "∓",
        ["le"] = "≤",
        ["leq"] = "≤",
        ["ge"] = "≥",
        ["geq"] = "≥",
        ["ne"] = "≠",
        ["neq"] = "≠",
        ["approx"] = "≈",
        ["to"] = "→",
        ["infty"] = "∞",
        ["circ"] = "°",
        ["perp"] = "⊥",
        ["sum"] = "Σ",
        ["int"] = "∫",
        ["partial"] = "∂",
        ["dots"] = "…",
        ["ldots"] = "…",
        ["lvert"] = "|",
        ["rvert"] = "|",
        ["textbar"] = "|",
        ["textless"] = "<",
        ["textgreater"] = ">",
        ["textbackslash"] = "\\",
        ["textasciicircum"] = "^",
        ["textasciitilde"] = "~",
        ["quad"] = " ",
        ["qquad"] = " ",
        [","] = " ",
        [";"] = " ",
        ["!"] = "",
        ["\\"] = "; ",
        ["left"] = "",
        ["right"] = "",
        ["displaystyle"] = "",
    };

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

    private string Command(string name)
    {
        switch (name)
        {
            case "frac" or "dfrac" or "tfrac":
                return $"{Bracketed(Argument())}/{Bracketed(Argument())} ";
            case "sqrt":
                return "√" + Bracketed(Argument());
            case "dot" or "ddot":
                return Argument().Trim() + (name == "dot" ? '\u0307' : '\u0308');
            case "text" or "mathrm" or "mathit" or "mathbf" or "vec" or "overrightarrow":
                return Argument();
            case "operatorname":
                return $" {Argument()} ";
            case "begin" or "end":
                var isMatrix = Argument().EndsWith("matrix", StringComparison.Ordinal);
                _isInMatrix = isMatrix && name == "begin";
                return isMatrix ? (_isInMatrix ? "[" : "]") : "";
            default:
                var letter = Names.GreekLetter(name.StartsWith("var", StringComparison.Ordinal) ? name[3..] : name);
                return Signs.GetValueOrDefault(name) ?? letter?.ToString() ?? (name.Length > 1 ? $" {name} " : name);
        }
    }

    private static string Bracketed(string text) => Simple().IsMatch(text.Trim()) ? text.Trim() : $"({text.Trim()})";

    // The space that a row asks for after itself is dropped.
    [GeneratedRegex(@"(\\\\)\[[^\]]*\]|(?<1>\\[a-zA-Z]+|\\.|.)", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"^[\w.²³]+$")]
    private static partial Regex Simple();

    [GeneratedRegex(@"(?<=[(\[]|\s)\s+|\s+(?=[)\],;_²³^])")]
    private static partial Regex SpareBlank();
}
