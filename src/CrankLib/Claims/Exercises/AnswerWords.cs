using System.Text.RegularExpressions;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// Cuts an answer into words. A run of letters such as "rωsinφ" is cut by the names that the exercise knows.
/// </summary>
internal sealed partial class AnswerWords
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻",
        Lowered = "₀₁₂₃₄₅₆₇₈₉";

    private readonly Dictionary<string, Expr> _names = [];

    public AnswerWords(Symbol[] known)
    {
        foreach (var symbol in known.Select(symbol => symbol.WithOrder(0)))
        {
            foreach (var stem in Spellings(symbol.Name))
            {
                _names.TryAdd(stem + symbol.Subscript, symbol);
                _names.TryAdd($"{stem}_{symbol.Subscript}", symbol);
            }
        }
        // The only ω of an exercise needs no index.
        foreach (var namesakes in known.GroupBy(symbol => symbol.Name).Where(group => group.Count() == 1))
        {
            Array.ForEach(Spellings(namesakes.Key), stem => _names.TryAdd(stem, namesakes.First().WithOrder(0)));
        }
        Array.ForEach(["π", "pi", "Pi", "PI"], name => _names.TryAdd(name, Algebra.Pi));
        _names.TryAdd("e", Algebra.Exp(1));
    }

    /// <summary>The text in plain signs, without a leading "v =".</summary>
    public static string Normalised(string text)
    {
        text = text[(text.LastIndexOfAny(['=', '≈']) + 1)..]
            .Trim()
            .TrimEnd(';')
            .Replace("**", "^", StringComparison.Ordinal);
        text = Braced().Replace(text, "_$1");
        static char Level(char raised) => "0123456789-"[Raised.IndexOf(raised, StringComparison.Ordinal)];
        text = Superscript().Replace(text, power => $"^({string.Concat(power.Value.Select(Level))})");
        return string.Concat(
            text.Select(sign =>
                sign switch
                {
                    '−' or '–' or '—' or '‐' or '‑' => "-",
                    '·' or '⋅' or '∙' or '•' or '×' or '∗' => "*",
                    '÷' or ':' or '∕' or '⁄' => "/",
                    '[' or '{' => "(",
                    ']' or '}' => ")",
                    'ϕ' => "φ",
                    'º' or '˚' => "°",
                    '′' or '’' or '\u0307' => "'",
                    '″' or '\u0308' => "''",
                    '½' => "(1/2)",
                    '¼' => "(1/4)",
                    '¾' => "(3/4)",
                    _ when Lowered.Contains(sign, StringComparison.Ordinal) => ((char)(sign - '₀' + '0')).ToString(),
                    _ when char.IsWhiteSpace(sign) => " ",
                    _ => sign.ToString(),
                }
            )
        );
    }

    public List<Word> Cut(string text)
    {
        List<Word> words = [];
        for (var at = 0; at < text.Length; )
        {
            if (text[at] == ' ')
            {
                at++;
                continue;
            }
            var word =
                Number().Match(text, at) is { Success: true } number ? new(number.Value, IsNumber: true)
                : char.IsLetter(text[at]) ? Name(text, at)
                : new Word(text[at..(at + 1)], Function: text[at] == '√' ? Function.Sqrt : null);
            words.Add(word with { IsApart = at > 0 && text[at - 1] == ' ' });
            at += word.Text.Length;
        }
        return words;
    }

    private static string[] Spellings(string name) =>
        name is [var letter] && Names.Greek(letter) is { } spelt ? [name, spelt] : [name];

    // The longest name that leaves a rest which can be cut too; failing that, an unknown name.
    private Word Name(string text, int at)
    {
        var run = Run().Match(text, at).Value;
        var firsts = new Word?[run.Length];
        for (var from = run.Length - 1; from >= 0; from--)
        {
            for (var to = run.Length; to > from && firsts[from] is null; to--)
            {
                firsts[from] =
                    to == run.Length || firsts[to] is not null
                        ? Piece(run[from..to], isLast: to == run.Length, from > 0 ? run[..from] : "")
                        : null;
            }
        }
        // An unknown symbol may follow a function, as in "sinq".
        var function = Enumerable
            .Range(2, Math.Max(0, run.Length - 1))
            .Select(length => Piece(run[..length], false, ""))
            .LastOrDefault(word => word?.Function is not null);
        return firsts[0] ?? function ?? new(run, Symbol.Real(run));
    }

    private Word? Piece(string piece, bool isLast, string before)
    {
        if (_names.TryGetValue(piece, out var value))
        {
            return new(piece, value);
        }
        // With an a in the exercise, "asinφ" is a sin φ. Its arcsine is spelt out, or takes brackets.
        var isProduct = piece is "asin" or "acos" or "atan" && !isLast && _names.ContainsKey("a");
        if (Parser.FunctionNamed(piece) is { Arity: > 0 } function && !isProduct)
        {
            return new(piece, Function: function);
        }
        // Digits after a function begin its argument, as in "sin2φ". After a symbol they would be its index.
        var followsFunction = Function
            .ByName.Keys.Append("tg")
            .Any(name => before.EndsWith(name, StringComparison.OrdinalIgnoreCase));
        return followsFunction && piece.All(char.IsAsciiDigit) ? new(piece, IsNumber: true) : null;
    }

    [GeneratedRegex(@"_\{(\w+)\}")]
    private static partial Regex Braced();

    [GeneratedRegex("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+")]
    private static partial Regex Superscript();

    [GeneratedRegex(
        @"\G(([0-9]{1,3}( [0-9]{3})+(?![0-9])|[0-9]+)([.,][0-9]+)?|\.[0-9]+)([eE][-+]?[0-9]{1,3}(?![0-9]))?"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"\G[\p{L}0-9_]{1,40}")]
    private static partial Regex Run();

    /// <summary>A sign, a number, a value or a function, and whether a space stands before it.</summary>
    public sealed record Word(
        string Text,
        Expr? Value = null,
        Function? Function = null,
        bool IsNumber = false,
        bool IsApart = false
    );
}
