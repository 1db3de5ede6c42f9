using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>What a number's spelling tells about the decimal mark of its column.</summary>
internal enum DecimalMark : byte
{
    /// <summary>Nothing: 12.</summary>
    None,

    /// <summary>1.5, or 1,234,567.</summary>
    Point,

    /// <summary>1,5, or 1.234.567.</summary>
    Comma,

    /// <summary>1.234, which may mean 1234.</summary>
    PointOrThousands,

    /// <summary>1,234, which may mean 1234.</summary>
    CommaOrThousands,
}

/// <summary>Reads a number as people and spreadsheets spell it, in any locale.</summary>
internal static partial class CellNumber
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const int LongestNumber = 64;

    public static bool IsNumber(string text) => TryParse(text, out _, out _);

    /// <summary>
    /// Reads trimmed text. A lone point or comma is taken as decimal, and <paramref name="mark"/> says if it might not
    /// be.
    /// </summary>
    public static bool TryParse(string text, out double value, out DecimalMark mark)
    {
        (value, mark) = (0, DecimalMark.None);
        if (text.Length is 0 or > LongestNumber || char.IsLetter(text[0]))
        {
            return false;
        }
        if (TryPlain(text, out value, out mark))
        {
            return true;
        }
        text = string.Concat(text.TrimEnd('°').Select(Ascii));
        // The plain reading comes first, so that −360.000 is not taken for thousands.
        if (TryPlain(text, out value, out mark))
        {
            return true;
        }
        if (Grouped().Match(text) is not { Success: true } match)
        {
            return false;
        }
        var group = match.Groups["group"].Value;
        var parsed = TryPlain(text.Replace(group, ""), out value, out mark);
        mark = (group, mark) switch
        {
            (",", _) or (_, DecimalMark.PointOrThousands) => DecimalMark.Point,
            (".", _) or (_, DecimalMark.CommaOrThousands) => DecimalMark.Comma,
            _ => mark,
        };
        return parsed;
    }

    private static bool TryPlain(string text, out double value, out DecimalMark mark)
    {
        (value, mark) = (0, DecimalMark.None);
        Span<char> digits = stackalloc char[text.Length];
        text.CopyTo(digits);
        var at = digits.IndexOfAny('.', ',');
        if (at >= 0)
        {
            var comma = digits[at] == ',';
            // A comma at either end is a separator that belongs to another way of splitting the line.
            if (comma && (at == 0 || at == digits.Length - 1))
            {
                return false;
            }
            var whole = digits[..at].TrimStart("+-");
            var doubtful =
                whole.Length is >= 1 and <= 3
                && whole[0] != '0'
                && digits.Length - at == 4
                && !digits[(at + 1)..].ContainsAnyExceptInRange('0', '9');
            mark = (comma, doubtful) switch
            {
                (true, true) => DecimalMark.CommaOrThousands,
                (true, false) => DecimalMark.Comma,
                (false, true) => DecimalMark.PointOrThousands,
                (false, false) => DecimalMark.Point,
            };
            digits[at] = '.';
        }
        return double.TryParse(digits, Plain, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    private static char Ascii(char character) =>
        character switch
        {
            '−' or '–' or '‐' or '‑' => '-',
            '\u00A0' or '\u2009' or '\u202F' or '\'' or '’' => ' ',
            'D' or 'd' or 'Е' or 'е' => 'E', // Fortran's exponent, and the Cyrillic letter.
            >= '！' and <= '～' => (char)(character - '！' + '!'),
            _ => character,
        };

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[ ,.])[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
