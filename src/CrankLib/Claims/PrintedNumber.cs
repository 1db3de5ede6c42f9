using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Claims;

/// <summary>A number as a paper prints it. Its digits say how closely it can be reproduced.</summary>
internal sealed partial record PrintedNumber(string Text, double Value, int LastPlace)
{
    private const double CloseFraction = 0.005;

    /// <summary>Accepts a decimal comma, a true minus sign, spaces between thousands and an exponent.</summary>
    public static PrintedNumber Parse(string printed, string id)
    {
        var text = string.Concat(
            printed
                .Where(c => !char.IsWhiteSpace(c))
                .Select(c =>
                    c switch
                    {
                        '−' or '–' => '-',
                        ',' => '.',
                        _ => c,
                    }
                )
        );
        return
            Pattern().Match(text) is { Success: true } match
            && double.Parse(text, CultureInfo.InvariantCulture) is var value
            && double.IsFinite(value)
            ? new(
                text,
                value,
                int.Parse(
                    match.Groups["power"].Success ? match.Groups["power"].Value : "0",
                    CultureInfo.InvariantCulture
                ) - match.Groups["decimals"].Length
            )
            : throw new CrankLibException(
                $"Claim {id}: \"{printed}\" is not a number. Give the digits as printed, without the unit, such as \"1013.5\" or \"2.1e5\"."
            );
    }

    public Claim Against(double computed, string id, string statement, string? unit)
    {
        if (!double.IsFinite(computed))
        {
            throw new CrankLibException(
                FormattableString.Invariant(
                    $"Claim {id}: the computed value is {computed}. Check the calculation above it."
                )
            );
        }
        // A value on the very edge may round either way, and the slack covers its binary representation.
        var gap = Math.Abs(computed - Value);
        var verdict =
            gap <= 0.5 * Math.Pow(10, LastPlace) + 4e-16 * Math.Abs(Value) ? Verdict.Reproduced
            : gap <= CloseFraction * Math.Abs(Value) * (1 + 1e-12) ? Verdict.Close
            : Verdict.Differs;
        // Two places more than were printed show how the rounding went.
        var shown =
            gap < 1e-9 * Math.Pow(10, LastPlace) ? Text
            : LastPlace is >= -13 and <= 0 && Math.Abs(computed) < 1e15
                ? (Math.Round(computed, 2 - LastPlace) + 0.0).ToString(
                    "F" + (2 - LastPlace),
                    CultureInfo.InvariantCulture
                )
            : Plain.Number(computed, 8);
        unit = string.IsNullOrEmpty(unit) || unit[0] == '°' ? unit : " " + unit;
        var size =
            verdict == Verdict.Reproduced || Value == 0
                ? ""
                : $" ({(computed > Value ? "+" : "−")}{Plain.Number(Math.Abs(gap / Value) * 100, 3)} %)";
        Claim.Side left = new(Signed(Text) + unit, Value),
            right = new(Signed(shown) + unit, computed);
        return new(id, statement, left, right, verdict, $"printed {left.Text}, computed {right.Text}{size}")
        {
            Unit = unit,
        };

        static string Signed(string number) => number.Replace('-', '−');
    }

    [GeneratedRegex(@"\A[+-]?(?=\.?[0-9])[0-9]*(\.(?<decimals>[0-9]*))?([eE](?<power>[+-]?[0-9]{1,3}))?\z")]
    private static partial Regex Pattern();
}
