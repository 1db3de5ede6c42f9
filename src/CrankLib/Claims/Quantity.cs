using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Claims;

/// <summary>The units that an answer may end with.</summary>
internal static partial class Quantity
{
    private static readonly Dictionary<string, Unit> Known = new (string Names, Unit Unit)[]
    {
        ("m м", new(1, Metres: 1)),
        ("cm см", new(0.01, Metres: 1)),
        ("mm мм", new(1e-3, Metres: 1)),
        ("km км", new(1e3, Metres: 1)),
        ("kg кг", new(1, Kilograms: 1)),
        ("s sec с", new(1, Seconds: 1)),
        ("ms мс", new(1e-3, Seconds: 1)),
        ("min мин хв", new(60, Seconds: 1)),
        ("N Н", new(1, 1, 1, -2)),
        ("kN кН", new(1e3, 1, 1, -2)),
        ("J Nm Дж Нм", new(1, 2, 1, -2)),
        ("kJ kNm кДж", new(1e3, 2, 1, -2)),
        ("W Вт", new(1, 2, 1, -3)),
        ("kW кВт", new(1e3, 2, 1, -3)),
        ("Pa Па", new(1, -1, 1, -2)),
        ("kPa кПа", new(1e3, -1, 1, -2)),
        ("MPa МПа", new(1e6, -1, 1, -2)),
        ("bar бар", new(1e5, -1, 1, -2)),
        ("rad рад 1", new(1)),
        ("° deg degrees град", new(Math.PI / 180)),
        ("rev об", new(Math.Tau)),
        ("rpm", new(Math.Tau / 60, Seconds: -1)),
        ("%", new(0.01)),
    }
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => (name, entry.Unit))
        .ToDictionary();

    public static Unit? UnitOf(string text)
    {
        if (Product().Match(text) is not { Success: true } match)
        {
            return null;
        }
        var unit = new Unit(1);
        foreach (var factor in match.Groups["factor"].Captures.Select(capture => Factor().Match(capture.Value)))
        {
            if (!Known.TryGetValue(factor.Groups["name"].Value, out var part))
            {
                return null;
            }
            var written = factor.Groups["power"].Value.Replace('²', '2').Replace('³', '3');
            var power =
                (written == "" ? 1 : int.Parse(written, CultureInfo.InvariantCulture))
                * (factor.Value.TrimStart()[0] == '/' ? -1 : 1);
            unit = new(
                unit.Size * Math.Pow(part.Size, power),
                unit.Metres + power * part.Metres,
                unit.Kilograms + power * part.Kilograms,
                unit.Seconds + power * part.Seconds
            );
        }
        return unit;
    }

    /// <summary>Parts a normalised answer into its number and the longest unit that it ends with.</summary>
    public static (string Number, string UnitText, Unit? Unit) Split(string text)
    {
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
                && UnitOf(text[at..]) is { } unit
            )
            {
                return (text[..at], text[at..].Trim(), unit);
            }
        }
        return (text, "", null);
    }

    [GeneratedRegex(
        @"\A(?<factor>(?>\p{L}+|[%°1])(\^?\(?-?[1-4]\)?|[²³])?)(?<factor>\s*[*/ ]\s*(?>\p{L}+)(\^?\(?-?[1-4]\)?|[²³])?)*\z"
    )]
    private static partial Regex Product();

    [GeneratedRegex(@"[\s*/]*(?<name>\p{L}+|[%°1])\^?\(?(?<power>-?[1-4²³])?")]
    private static partial Regex Factor();

    /// <summary>Its size in SI, and its dimension.</summary>
    public sealed record Unit(double Size, int Metres = 0, int Kilograms = 0, int Seconds = 0)
    {
        public bool Measures(Unit other) => this with { Size = other.Size } == other;
    }
}
