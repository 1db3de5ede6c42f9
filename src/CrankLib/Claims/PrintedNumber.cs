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
        var text = string.Concat(printed.Where(sign => !char.IsWhiteSpace(sign)))
            .Replace('−', '-')
            .Replace('–', '-')
            .Replace(',', '.');
        var match = Pattern().Match(text);
        var value = match.Success ? double.Parse(text, CultureInfo.InvariantCulture) : double.NaN;
        if (!double.IsFinite(value))
        {
            throw new CrankLibException(
                $"Claim {id}: \"{printed}\" is not a number. "
                    + "Give the digits as printed, without the unit, such as \"1013.5\" or \"2.1e5\"."
            );
        }
        var power = match.Groups["power"];
        var exponent = power.Success ? int.Parse(power.Value, CultureInfo.InvariantCulture) : 0;
        return new(text, value, exponent - match.Groups["decimals"].Length);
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
        unit = string.IsNullOrEmpty(unit) || unit[0] == '°' ? unit : " " + unit;
        var sign = computed > Value ? "+" : "−";
        // An angle's zero is arbitrary, so a percentage of it would mean nothing.
        var excess =
            verdict == Verdict.Reproduced || Value == 0 ? ""
            : unit == "°" ? $" ({sign}{Plain.Number(gap, 3)}°)"
            : $" ({sign}{Plain.Number(Math.Abs(gap / Value) * 100, 3)} %)";
        Claim.Side left = new(Signed(Text) + unit, Value),
            right = new(Signed(Shown(computed)) + unit, computed);
        return new(id, statement, left, right, verdict, $"computed {right.Text}{excess}") { Unit = unit };

        static string Signed(string number) => number.Replace('-', '−');
    }

    // Two places more than were printed show how the rounding went.
    private string Shown(double computed)
    {
        if (Math.Abs(computed - Value) < 1e-9 * Math.Pow(10, LastPlace))
        {
            return Text;
        }
        var decimals = 2 - LastPlace;
        return LastPlace is >= -13 and <= 0 && Math.Abs(computed) < 1e15
            ? (Math.Round(computed, decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture)
            : Plain.Number(computed, 8);
    }

    [GeneratedRegex(@"\A[+-]?(?=\.?[0-9])[0-9]*(\.(?<decimals>[0-9]*))?([eE](?<power>[+-]?[0-9]{1,3}))?\z")]
    private static partial Regex Pattern();
}
