using System.Globalization;

namespace CrankLib;

/// <summary>Numbers and names as they stand in a sentence, the same in every locale.</summary>
internal static class Plain
{
    /// <summary>Rounded to some significant digits, with an exponent only when it is very large or small.</summary>
    public static string Number(double value, int digits = 6)
    {
        var text = (value + 0.0).ToString(
            "G" + digits.ToString(CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        return Math.Abs(value) is >= 1e-5 and < 1e9
            ? double.Parse(text, CultureInfo.InvariantCulture)
                .ToString("0.####################", CultureInfo.InvariantCulture)
            : text.Replace("E+0", "e").Replace("E+", "e").Replace("E-0", "e-").Replace('E', 'e');
    }

    /// <summary>The power of ten of a positive number's first digit.</summary>
    public static int Exponent(double value) => (int)Math.Floor(Math.Log10(value));

    /// <summary>The words as the start of a sentence or a heading.</summary>
    public static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>The sense of a turning that is positive counter-clockwise; empty for none.</summary>
    public static string Sense(double turning) =>
        turning switch
        {
            0 => "",
            > 0 => "counter-clockwise",
            _ => "clockwise",
        };

    /// <summary>The text, or so many of its first characters and an ellipsis.</summary>
    public static string Shortened(string text, int longest) => text.Length > longest ? text[..longest] + "…" : text;

    /// <summary>Quoted names joined as in <c>'a', 'b' and 'c'</c>.</summary>
    public static string Names(IEnumerable<string> names) => List(names.Select(name => $"'{name}'"));

    /// <summary>Items joined as in <c>a, b and c</c>; a long list is cut short.</summary>
    public static string List(IEnumerable<string> items)
    {
        const int Most = 8;
        var all = items.ToList();
        if (all.Count > Most)
        {
            all = [.. all.Take(Most - 1), $"{all.Count - Most + 1} more"];
        }
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>The names of points run together as in AB or O2A, or with dashes where that would not read.</summary>
    public static string Joined(params string[] points)
    {
        var areLetters = Array.TrueForAll(points, name =>
            name.Length <= 3 && char.IsUpper(name[0]) && !name.Skip(1).Any(char.IsLetter)
        );
        return string.Join(areLetters ? "" : "–", points);
    }

    /// <summary>Zero in place of what rounding leaves of it, among values of about this size.</summary>
    public static double Cleaned(double value, double usual) => Math.Abs(value) < 1e-11 * usual ? 0 : value;
}
