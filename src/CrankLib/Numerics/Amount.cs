using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Numerics;

/// <summary>A number as a book prints it, and the text of its unit, which may be empty.</summary>
internal readonly partial record struct Amount(double Number, string UnitText)
{
    /// <summary>Reads <c>6 in</c>, <c>−1,8 кН</c> or <c>1 1/2 in</c>. Null if the text starts with no number.</summary>
    public static Amount? Read(string text)
    {
        var match = Pattern().Match(text.Replace('−', '-').Replace('–', '-').Trim());
        if (!match.Success)
        {
            return null;
        }
        double Part(string name, double absent) =>
            match.Groups[name] is { Success: true } part
                ? double.Parse(part.Value.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture)
                : absent;
        var size = Part("whole", 0) + Part("above", 0) / Part("below", 1);
        var number = match.Groups["minus"].Success ? -size : size;
        return double.IsFinite(number) ? new(number, match.Groups["unit"].Value) : null;
    }

    // In 1,500 the comma may mark thousands, so that is no number.
    [GeneratedRegex(
        """
            \A (?: (?<minus>-) | \+ )? (?! [1-9][0-9]{0,2},[0-9]{3}(?![0-9]) )
            (?: (?: (?<whole>[0-9]+) [\s-] )? (?<above>[0-9]+) / (?<below>[0-9]+)
              | (?<whole> (?: [0-9]+ (?:[.,][0-9]+|\.)? | \.[0-9]+ ) (?:[eE][-+]?[0-9]+)? ) )
            \s* (?<unit>.{0,40}) \z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Pattern();
}
