using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>
/// Lets a long formula wrap. A typesetter breaks a line only at an operator that stands outside every fraction and every
/// stretching bracket, so the long ones of those are opened.
/// </summary>
internal static partial class LineBreaks
{
    // In visible signs: about what fits beside a reason in a narrow window.
    private const int LongestPiece = 36;

    /// <summary>About how many signs wide a formula is.</summary>
    public static int Length(string latex) => Sign().Count(latex);

    public static string Allow(string latex)
    {
        // A term that is short enough stays whole, so that a line breaks at a plus or a minus before it does at a dot.
        List<string> terms = [""];
        for (var at = 0; at < latex.Length; )
        {
            var piece = Piece().Match(latex, at);
            at += piece.Length;
            var (inside, top, bottom) = (
                piece.Groups["inside"].Value,
                piece.Groups["top"].Value,
                piece.Groups["bottom"].Value
            );
            // A power or an index needs its whole base.
            var isBound = at < latex.Length && latex[at] is '^' or '_';
            if (piece.Value is "+" or "-")
            {
                terms.AddRange([piece.Value, ""]);
                continue;
            }
            terms[^1] += (
                Length(inside) > LongestPiece ? Open(inside)
                : Length(top) > LongestPiece
                && !isBound
                && HasOperator().IsMatch(top)
                && !top.StartsWith(@"\partial", StringComparison.Ordinal)
                    ? $@"\frac{{1}}{{{bottom}}} {Open(top)}"
                : piece.Value
            );
        }
        bool IsKeptWhole(string term) => terms.Count > 1 && term.Contains(@"\cdot") && Length(term) <= LongestPiece;
        return string.Concat(terms.Select(term => IsKeptWhole(term) ? $"{{{term}}}" : term));
    }

    private static string Open(string inside) =>
        inside.Contains(@"\frac") ? $@"\biggl({Allow(inside)}\biggr)" : $@"\bigl({Allow(inside)}\bigr)";

    [GeneratedRegex(@"[_^]\{[^{}]*\}|\\(?!left|right)[a-zA-Z]+|(?<!\\[a-zA-Z]*)[a-zA-Z]|[^\s{}\\,a-zA-Z]")]
    private static partial Regex Sign();

    [GeneratedRegex(" [-+] ")]
    private static partial Regex HasOperator();

    // A fraction, a stretching bracket, a matrix, anything else in braces or between stretching signs, or one character.
    [GeneratedRegex(
        """
            \G(?: \\frac \{(?<top> (?>\\.|[^{}\\]|(?<b>\{)|(?<-b>\}))* (?(b)(?!)) )\} \{(?<bottom> (?>\\.|[^{}\\]|(?<b>\{)|(?<-b>\}))* (?(b)(?!)) )\}
            | \\left(?: \((?<inside> (?>(?<l>\\left)|(?<-l>\\right)|(?!\\right).)* (?(l)(?!)) ) | (?>(?<l>\\left)|(?<-l>\\right)|(?!\\right).)* (?(l)(?!)) ) \\right.
            | \\begin .*? \\end
            | \{ (?>\\.|[^{}\\]|(?<b>\{)|(?<-b>\}))* (?(b)(?!)) \}
            | \\. | . )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline
    )]
    private static partial Regex Piece();
}
