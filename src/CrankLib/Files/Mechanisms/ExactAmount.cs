using System.Text.RegularExpressions;
using CrankLib.Claims;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Files;

/// <summary>Reads a value such as <c>40√2 mm</c> or <c>12π rad/s</c>, with the grammar of students' answers.</summary>
internal static partial class ExactAmount
{
    /// <summary>Null if the text has no root and no π, and so is a plain number or none.</summary>
    public static Amount? Read(string text)
    {
        if (!RootOrPi().IsMatch(text))
        {
            return null;
        }
        var (formula, unit, _) = Quantity.Split(text.Replace("π", "π ", StringComparison.Ordinal).Trim());
        var value = Limits.Attempt(() => Answer.Read(formula, [], null));
        return value is { HasSymbols: false } && value.Evaluate() is var number && double.IsFinite(number)
            ? new(number, unit)
            : throw new CrankLibException(
                $"'{text}' is not a number with a known unit. Write it like \"40√2 mm\" or \"1/(2π) s\"."
            );
    }

    /// <summary>Whether the text has π. Such an angle is hardly meant in degrees.</summary>
    public static bool HasPi(string text) => RootOrPi().Matches(text).Any(sign => sign.Groups["pi"].Success);

    [GeneratedRegex(@"√|sqrt|(?<pi>π|(?<!\p{L})pi(?!\p{L}))")]
    private static partial Regex RootOrPi();
}
