using System.Net;
using System.Text.RegularExpressions;

namespace CrankLib;

// Reads HTML as far as a typesetter does: into tags, text and formulas.
internal static partial class Html
{
    /// <summary>The pieces of a fragment, whose sources add up to it. Code and scripts hold no formulas.</summary>
    public static IEnumerable<Piece> Pieces(string html)
    {
        var verbatim = 0;
        foreach (Match match in NextPiece().Matches(html))
        {
            if (match.Groups["name"] is { Success: true } name)
            {
                var isVerbatim = name.Value.ToLowerInvariant() is "pre" or "code" or "svg";
                var step = match.Value[1] == '/' ? -1 : 1;
                verbatim = isVerbatim ? System.Math.Max(0, verbatim + step) : verbatim;
                yield return new Tag(match.Value, name.Value.ToLowerInvariant());
            }
            else if (match.Groups["tex"] is { Success: true } tex && verbatim == 0)
            {
                yield return new Formula(match.Value, WebUtility.HtmlDecode(tex.Value), match.Value[1] == '[');
            }
            else
            {
                yield return match.Groups["whole"].Success ? new Tag(match.Value, "") : new Piece(match.Value);
            }
        }
    }

    public static string ReplaceFormulas(string html, Func<Formula, string> replace) =>
        string.Concat(Pieces(html).Select(piece => piece is Formula formula ? replace(formula) : piece.Source));

    [GeneratedRegex(
        """
            (?<whole> <!--.*?--> | <(?<raw>script|style|textarea)\b .*? </\k<raw>> )
            | </?(?<name>[a-z][\w:-]*) (?>"[^"]*"|'[^']*'|[^'">]+)* >
            | \\\( (?<tex>(?>\\[^)<]|[^\\<]+)*) \\\)
            | \\\[ (?<tex>(?>\\[^]<]|[^\\<]+)*) \\\]
            | .[^<\\]*
            """,
        RegexOptions.Singleline
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex NextPiece();

    /// <summary>A stretch of HTML. One of no narrower type is text.</summary>
    internal record Piece(string Source);

    /// <summary>An opening or closing tag; or, with no name, a whole comment, script or style sheet.</summary>
    internal sealed record Tag(string Source, string Name) : Piece(Source);

    internal sealed record Formula(string Source, string Tex, bool IsDisplay) : Piece(Source);
}
