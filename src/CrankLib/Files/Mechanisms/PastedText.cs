using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>Mends the punctuation that comes with JSON pasted from a book, or typed on another keyboard.</summary>
internal static partial class PastedText
{
    private const string Pasted = "−–‐‑－＋，、：．［］｛｝＂",
        Meant = "-----+,,:.[]{}\"";

    /// <summary>
    /// The same lines with plain punctuation and no Markdown fence. Names and comments stay as they are.
    /// </summary>
    public static string Mended(string json)
    {
        var bare = CodeFence().Replace(json, "");
        return Piece().Replace(bare, piece => Mended(piece, bare));
    }

    private static string Mended(Match piece, string json)
    {
        if (piece.Groups["curly"] is { Success: true } quoted)
        {
            return $"\"{quoted.Value}\"";
        }
        if (!piece.Groups["foreign"].Success)
        {
            return piece.Value;
        }
        var sign = piece.Value[0];
        if (Pasted.IndexOf(sign, StringComparison.Ordinal) is >= 0 and var index)
        {
            return Meant[index].ToString();
        }
        if (char.IsWhiteSpace(sign) || sign is '\u200B' or '\uFEFF')
        {
            return " ";
        }
        var line = json.AsSpan(0, piece.Index).Count('\n') + 1;
        throw new CrankLibException(
            $"line {line}: This is not valid JSON. '{piece.Value}' stands outside double quotes. "
                + "Put names, and numbers with units, in quotes, as in \"30°\"; or look for a missing quote."
        );
    }

    [GeneratedRegex(
        """
            " (?> [^"\\\n]+ | \\. )* "?
            | //.* | /\* (?s:.*?) (?:\*/|\z)
            | [“„«”＂] (?<curly> [^"“”»＂\n]{0,300} ) ["“”»＂]
            | (?<foreign> [\uD800-\uDBFF]. | [^\x00-\x7F] )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Piece();

    [GeneratedRegex(@"^[ \t]*```\w*[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex CodeFence();
}
