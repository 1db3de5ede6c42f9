using System.Text.RegularExpressions;
using CrankLib.Numerics;

namespace CrankLib.Claims;

/// <summary>The units that an answer may end with.</summary>
internal static partial class Quantity
{
    /// <summary>In radians.</summary>
    public const double Degree = Math.PI / 180;

    /// <summary>Parts a normalised answer into its number and the longest unit that it ends with.</summary>
    public static (string Number, string UnitText, Unit? Unit) Split(string text)
    {
        // "8 times" and "8x" are pure numbers.
        if (Times().Match(text) is { Success: true } times)
        {
            return (text[..times.Index], "", Unit.Read("1"));
        }
        text = PerCent().Replace(text, "%");
        for (var at = Math.Max(1, text.Length - 24); at < text.Length; at++)
        {
            // A degree sign belongs to its number, as in 180° − 30°.
            var starts =
                text[at - 1] == ' '
                || (char.IsLetter(text[at]) || text[at] == '%')
                    && (char.IsAsciiDigit(text[at - 1]) || text[at - 1] == ')');
            if (
                starts
                && text[at..] is not ("1" or "°")
                && text[..at].TrimEnd() is [.., not ('*' or '/' or '+' or '-')]
                && Unit.Read(text[at..]) is { } unit
            )
            {
                return (text[..at], text[at..].Trim(), unit);
            }
        }
        return (text, "", null);
    }

    [GeneratedRegex(@"(?<=[\d)])\s*(-?fold|times?|x|\*|раз|раза|рази|разів|mal)$", RegexOptions.IgnoreCase)]
    private static partial Regex Times();

    [GeneratedRegex(@"per ?cent$", RegexOptions.IgnoreCase)]
    private static partial Regex PerCent();
}
