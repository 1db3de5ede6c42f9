using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace CrankLib.Files;

/// <summary>Turns a text file's bytes into text, whichever common editor saved it.</summary>
internal static partial class TextDecoder
{
    private const int SampledBytes = 1 << 20;
    private const int CyrillicPage = 1251;
    private const int WesternPage = 1252;
    private const char Unreadable = '\uFFFD';

    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>
    /// The text, without byte-order marks: UTF-8, UTF-16 with or without a mark, UTF-32 with one, else Windows-1251 or
    /// Windows-1252.
    /// </summary>
    public static string Decode(byte[] bytes) => Detect(bytes).GetString(bytes).TrimStart('\uFEFF');

    public static Encoding Detect(byte[] bytes) =>
        Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble))
        ?? UnmarkedUtf16(bytes)
        ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : Likeliest(bytes));

    /// <summary>A sentence for the user if the encoding had to be guessed; otherwise null.</summary>
    public static string? Doubt(byte[] bytes)
    {
        const string SaveAsUtf8 =
            "save the file as UTF-8: in Notepad, Save As and Encoding; in Excel, the file type CSV UTF-8.";
        var page = Detect(bytes).CodePage;
        if (page == Encoding.UTF8.CodePage && !Utf8.IsValid(bytes))
        {
            var line = Decode(bytes).TakeWhile(sign => sign != Unreadable).Count(sign => sign == '\n') + 1;
            return $"Line {line} has a character that is not UTF-8. Type it again, and {SaveAsUtf8}";
        }
        return page is CyrillicPage or WesternPage
            ? $"The file is not UTF-8, so its encoding was guessed: Windows-{page}. If any letters look wrong, {SaveAsUtf8}"
            : null;
    }

    private static Encoding Likeliest(byte[] bytes)
    {
        var sample = bytes.AsSpan(0, Math.Min(bytes.Length, SampledBytes));
        // A stray byte, as from a pasted line, does not undo UTF-8. In a code page nearly every letter is one.
        var unicode = Encoding.UTF8.GetString(sample);
        var strays = unicode.Count(sign => sign == Unreadable);
        if (unicode.Count(sign => !char.IsAscii(sign)) >= 3 * strays && strays > 0)
        {
            return Encoding.UTF8;
        }
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(CyrillicPage)!;
        var western = CodePagesEncodingProvider.Instance.GetEncoding(WesternPage)!;
        // Cyrillic letters make up whole words, while accented ones stand among plain letters.
        var isWestern =
            WesternSign().IsMatch(western.GetString(sample)) && !CyrillicSign().IsMatch(cyrillic.GetString(sample));
        return isWestern ? western : cyrillic;
    }

    // Digits, spaces and punctuation have a zero high byte, so the zeros gather on one side.
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        var pairs = Math.Min(bytes.Length / 2, 4096);
        var evenZeros = Enumerable.Range(0, pairs).Count(i => bytes[2 * i] == 0);
        var oddZeros = Enumerable.Range(0, pairs).Count(i => bytes[2 * i + 1] == 0);
        if (oddZeros > 4 * evenZeros + pairs / 16)
        {
            return Encoding.Unicode;
        }
        return evenZeros > 4 * oddZeros + pairs / 16 ? Encoding.BigEndianUnicode : null;
    }

    // A word with two plain letters is asked for, since "Fс" and "Рz" are Russian symbols. In Windows-1251 "à", "ï" and
    // "ð" are the letters that slip into "kPa" from a Russian keyboard.
    [GeneratedRegex(
        """
            [A-Za-z] [ß-ÿ-[àïð÷]]{1,2} [a-z]                    # Stößel
            | [A-Za-z] [a-z] [ß-ÿŒœ-[àïð÷]] | [a-z]{3} à        # Fuß, unità
            | \b [ÁÄÅÆÇÉÖØÚÜáäåæçéöøúü] [a-z]{2}                # Öse
            | [A-Z] [ÁÄÆÇÈÉÓÖØÜ] [A-Z]{2} | [A-Z]{3} [ÄÉÓÖÜ]    # STÖSSEL
            | [a-z]{2} [ ] [àèé] [ ] [A-Za-z0-9]                # pompe à eau
            | (m|s|in|ft) [²³] (?!\p{L}) | [0-9] [º¼½¾]         # m/s², 30º
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex WesternSign();

    [GeneratedRegex(
        """
            \p{IsCyrillic}{4} | \b \p{IsCyrillic}{2,} \b    # шатун, мм
            | [0-9] [ ]? [мНгтс] \b                         # 0,15 м
            | " [АВСКМОРТ] [0-9]* "                         # a point's name
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CyrillicSign();
}
