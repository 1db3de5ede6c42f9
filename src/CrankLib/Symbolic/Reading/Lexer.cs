using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

internal enum TokenKind
{
    Sign,
    Number,
    Name,
    Function,
    Superscript,
    Derivative,
}

/// <summary>A piece of a text, with where it starts and ends, and whether a space stands before it.</summary>
internal sealed record Token(TokenKind Kind, string Text, int Start, int End, bool IsApart = false, int Primes = 0);

/// <summary>Cuts a text into tokens. A run of letters such as "rωsinφ" is cut by the names that are known.</summary>
internal sealed partial class Lexer(string text, Vocabulary vocabulary)
{
    private const int LongestRun = 40;

    // The variable of a sum or an integral, and its differential, are whole names whatever else is known.
    private readonly string[] _bound =
    [
        .. BoundVariable().Matches(text).SelectMany(match => new[] { match.Value, "d" + match.Value }),
    ];

    public bool IsBound(string name) => _bound.Contains(name);

    public List<Token> Tokens()
    {
        List<Token> tokens = [];
        for (var at = Blanks().Match(text).Length; at < text.Length; at += Blanks().Match(text, at).Length)
        {
            var isApart = tokens is [.., var last] && last.End < at;
            var next = Next(at, isFirst: tokens is []);
            next[0] = next[0] with { IsApart = isApart };
            tokens.AddRange(next);
            at = next[^1].End;
        }
        return tokens;
    }

    private List<Token> Next(int at, bool isFirst)
    {
        List<Token> One(TokenKind kind, string written) => [new(kind, written, at, at + written.Length)];
        if (vocabulary.Style == WritingStyle.Printed && Derivative().Match(text, at) is { Success: true } derivative)
        {
            return One(TokenKind.Derivative, derivative.Value);
        }
        if (Number().Match(text, at) is { Success: true } number)
        {
            return One(TokenKind.Number, number.Value);
        }
        if (Superscript().Match(text, at) is { Success: true } superscript)
        {
            return One(TokenKind.Superscript, superscript.Value);
        }
        if (Name().Match(text, at) is { Success: true } name)
        {
            return Named(at, name.Value, isFirst);
        }
        return text.AsSpan(at).StartsWith("**")
            ? [new(TokenKind.Sign, "^", at, at + 2)]
            : text[at] switch
            {
                '√' => One(TokenKind.Function, "√"),
                '−' => One(TokenKind.Sign, "-"),
                '·' => One(TokenKind.Sign, "*"),
                var sign => One(TokenKind.Sign, sign.ToString()),
            };
    }

    private List<Token> Named(int at, string run, bool isFirst)
    {
        // A comma belongs to an index, as in P_34,i, only with no space after it.
        if (vocabulary.Style == WritingStyle.Printed && run.Contains('_'))
        {
            run += IndexWithCommas().Match(text, at + run.Length).Value;
        }
        var isLabel = isFirst && AfterLabel().IsMatch(text, at + run.Length);
        var upper = UpperIndex().Match(text, at + run.Length);
        var withUpper = $"{run}^{upper.Groups["letter"]}";
        List<Token> tokens;
        if (upper.Success && (vocabulary.Knows(withUpper) || (isLabel && !vocabulary.Knows(run))))
        {
            tokens = [new(TokenKind.Name, withUpper, at, upper.Index + upper.Length)];
        }
        else if (vocabulary.Style == WritingStyle.Explicit || isLabel || IsBound(run) || run.Length > LongestRun)
        {
            tokens = [new(TokenKind.Name, run, at, at + run.Length)];
        }
        else
        {
            tokens = Cut(at, run);
        }
        var primes = Primes().Match(text, tokens[^1].End).Length;
        tokens[^1] = tokens[^1] with { Primes = primes, End = tokens[^1].End + primes };
        return tokens;
    }

    // The longest first piece that leaves a rest which can be cut too. Failing that, the run is an unknown name.
    private List<Token> Cut(int at, string run)
    {
        var cuts = new List<Token>?[run.Length + 1];
        cuts[^1] = [];
        for (var from = run.Length - 1; from >= 0; from--)
        {
            for (var to = run.Length; to > from && cuts[from] is null; to--)
            {
                if (cuts[to] is { } rest && KindOf(run, from, to) is { } kind)
                {
                    cuts[from] = [new(kind, run[from..to], at + from, at + to), .. rest];
                }
            }
        }
        // An unknown symbol may follow a function, as in "sinq".
        var length = run.Length - 1;
        var endsInUnknown = length > 1 && KindOf(run, 0, length) == TokenKind.Function;
        return cuts[0]
            ??
            [
                endsInUnknown
                    ? new(TokenKind.Function, run[..length], at, at + length)
                    : new(TokenKind.Name, run, at, at + run.Length),
            ];
    }

    private TokenKind? KindOf(string run, int from, int to)
    {
        var (piece, isLast) = (run[from..to], to == run.Length);
        if (char.IsAsciiDigit(piece[0]))
        {
            // Digits after a function begin its argument, as in "sin2φ". After a symbol they would be its index.
            var followsFunction = Enumerable
                .Range(0, from)
                .Any(start => FunctionNames.Find(run[start..from]) is not null);
            return followsFunction && piece.All(char.IsAsciiDigit) ? TokenKind.Number : null;
        }
        // A paper's v_Ax is one name, even where v_A and x are known.
        var breaksIndex = vocabulary.Style == WritingStyle.Printed && !isLast && IndexOfLetters().IsMatch(piece);
        if (vocabulary.Knows(piece) && !breaksIndex)
        {
            return TokenKind.Name;
        }
        // With an a about, "asinφ" is a sin φ. Its arcsine is spelt out, or takes brackets.
        var isProduct = piece is "asin" or "acos" or "atan" && !isLast && vocabulary.Knows("a");
        var isDeterminant = run == FunctionNames.Determinant && piece == run;
        return (FunctionNames.Find(piece) is not null && !isProduct) || isDeterminant ? TokenKind.Function : null;
    }

    [GeneratedRegex(@"\G[\s\uFEFF\u200B]*")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"\G(?<sign>[d∂])(\p{L}(_\w+)?'*)?/\k<sign>\p{L}(_\w+)?'*(?!\w)")]
    private static partial Regex Derivative();

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    private static partial Regex Superscript();

    [GeneratedRegex("""\G((?>"[^"]*")+|\p{L}[\p{L}\d₀-₉′]*)(_((?>"[^"]*")+|[\p{L}\d_]*))?""")]
    private static partial Regex Name();

    [GeneratedRegex(@"\G(,[\p{L}0-9]+)*")]
    private static partial Regex IndexWithCommas();

    [GeneratedRegex(@"_.*\p{L}$")]
    private static partial Regex IndexOfLetters();

    [GeneratedRegex(
        @"\G\^(\{(?<letter>[" + Names.UpperIndices + @"])\}|(?<letter>[" + Names.UpperIndices + @"])(?!\w))"
    )]
    private static partial Regex UpperIndex();

    [GeneratedRegex(@"\G'*")]
    private static partial Regex Primes();

    [GeneratedRegex(@"\G(\^\{?\p{L}\}?)?'*(\(\w+\))?\s*(:?=|[≈≡→])")]
    private static partial Regex AfterLabel();

    [GeneratedRegex(@"(?<=\b(sum|int)\s*\(\s*)\w+(?=\s*=)")]
    private static partial Regex BoundVariable();
}
