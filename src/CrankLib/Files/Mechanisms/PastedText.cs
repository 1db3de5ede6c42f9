using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>Mends the punctuation that comes with JSON pasted from a book, or typed on another keyboard.</summary>
internal static partial class PastedText
{
    private const string Pasted = "−–‐‑－＋，、：．［］｛｝＂",
        Meant = "-----+,,:.[]{}\"";

    /// <summary>The same lines with plain punctuation. Names and comments stay as they are.</summary>
    public static string Mended(string json) =>
        Piece()
            .Replace(json, piece =>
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
                throw new CrankLibException(
                    $"line {json.AsSpan(0, piece.Index).Count('\n') + 1}: This is not valid JSON. '{piece.Value}' stands outside "
                        + "double quotes. Put names, and numbers with units, in quotes, as in \"30°\"; or look for a missing quote."
                );
            });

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
}
