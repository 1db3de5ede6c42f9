using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Numerics;

/// <summary>
/// A unit of measure. Its size in SI is kept as a fraction, so that 150 mm is exactly the number 0.15.
/// </summary>
internal sealed partial record Unit(double Times, double Over, int Metres = 0, int Kilograms = 0, int Seconds = 0)
{
    private const double PoundForce = 4.4482216152605;

    private static readonly Dictionary<string, Unit> Known = new (string Names, Unit Unit)[]
    {
        ("m м metre metres meter meters", new(1, 1, Metres: 1)),
        ("dm дм", new(1, 10, Metres: 1)),
        ("cm см centimetres centimeters", new(1, 100, Metres: 1)),
        ("mm мм millimetres millimeters", new(1, 1000, Metres: 1)),
        ("km км", new(1000, 1, Metres: 1)),
        ("in inch inches \" ″ дюйм дюйма дюймов", new(254, 10000, Metres: 1)),
        ("ft foot feet ' ′ фут фута футов", new(3048, 10000, Metres: 1)),
        ("kg кг kilogram kilograms", new(1, 1, Kilograms: 1)),
        ("g г gram grams", new(1, 1000, Kilograms: 1)),
        ("t т tonne tonnes", new(1000, 1, Kilograms: 1)),
        ("lb lbs lbm pound pounds фунт фунта фунтов", new(45359237, 1e8, Kilograms: 1) { HasPounds = true }),
        ("oz", new(45359237, 16e8, Kilograms: 1) { HasPounds = true }),
        ("slug slugs", new(PoundForce, 0.3048, Kilograms: 1) { HasPounds = true }),
        ("blob blobs slinch", new(PoundForce, 0.0254, Kilograms: 1) { HasPounds = true }),
        ("s sec second seconds с сек", new(1, 1, Seconds: 1)),
        ("ms мс", new(1, 1000, Seconds: 1)),
        ("min minute мин хв", new(60, 1, Seconds: 1)),
        ("N Н newton newtons", new(1, 1, 1, 1, -2)),
        ("kN кН", new(1e3, 1, 1, 1, -2)),
        ("MN МН", new(1e6, 1, 1, 1, -2)),
        ("mN мН", new(1, 1e3, 1, 1, -2)),
        ("kgf kp кгс кГ", new(9.80665, 1, 1, 1, -2)),
        ("tf тс", new(9806.65, 1, 1, 1, -2)),
        ("lbf", new(PoundForce, 1, 1, 1, -2) { HasPounds = true }),
        ("ozf", new(PoundForce, 16, 1, 1, -2) { HasPounds = true }),
        ("kip kips", new(1000 * PoundForce, 1, 1, 1, -2) { HasPounds = true }),
        ("J Nm Дж Нм", new(1, 1, 2, 1, -2)),
        ("kJ kNm кДж кНм", new(1e3, 1, 2, 1, -2)),
        ("Nmm Нмм", new(1, 1e3, 2, 1, -2)),
        ("Ncm", new(1, 100, 2, 1, -2)),
        ("W Вт", new(1, 1, 2, 1, -3)),
        ("kW кВт", new(1e3, 1, 2, 1, -3)),
        ("hp", new(550 * 0.3048 * PoundForce, 1, 2, 1, -3) { HasPounds = true }),
        ("Pa Па", new(1, 1, -1, 1, -2)),
        ("kPa кПа", new(1e3, 1, -1, 1, -2)),
        ("MPa МПа", new(1e6, 1, -1, 1, -2)),
        ("bar бар", new(1e5, 1, -1, 1, -2)),
        ("psi", new(PoundForce, 0.0254 * 0.0254, -1, 1, -2) { HasPounds = true }),
        ("rad radian radians рад", new(1, 1) { HasAngle = true }),
        ("° deg degree degrees град", new(Math.PI, 180) { HasAngle = true }),
        ("rev revs об", new(Math.Tau, 1) { HasAngle = true }),
        ("rpm", new(Math.Tau, 60, Seconds: -1) { HasAngle = true }),
        ("rps Hz Гц", new(Math.Tau, 1, Seconds: -1) { HasAngle = true }),
        ("1", new(1, 1)),
        ("%", new(1, 100)),
    }
        .SelectMany(entry => entry.Names.Split(' '), (entry, name) => (name, entry.Unit))
        .ToDictionary();

    private static readonly (string Written, string Meant)[] Spellings =
    [
        ("²", "2"),
        ("³", "3"),
        ("¹", "1"),
        ("⁻", "-"),
        ("−", "-"),
        ("–", "-"),
        ("º", "°"),
        (" per ", "/"),
        ("r.p.m", "rpm"),
        ("tr/min", "rpm"),
        ("obr/min", "rpm"),
        ("r/min", "rpm"),
        ("U/min", "rpm"),
        ("lb_f", "lbf"),
        ("lb_m", "lbm"),
        ("kgm", "kg m"),
        ("кгм", "кг м"),
    ];

    /// <summary>Whether it is written with radians, degrees or turns, which have no dimension.</summary>
    public bool HasAngle { get; private init; }

    public bool HasPounds { get; private init; }

    public double Size => Times / Over;

    /// <summary>Reads a product such as <c>lbf·in·s²</c> or <c>рад/с</c>. Null if it is no unit.</summary>
    /// <param name="text">The unit, without a number.</param>
    /// <param name="poundsAreForce">Whether lb and oz stand for lbf and ozf, as in American books.</param>
    public static Unit? Read(string text, bool poundsAreForce = false)
    {
        foreach (var (written, meant) in Spellings)
        {
            text = text.Replace(written, meant, StringComparison.Ordinal);
        }
        text = text.Trim().TrimEnd('.');
        var (unit, end) = (new Unit(1, 1), 0);
        foreach (Match factor in Factor().Matches(text))
        {
            if (Named(factor.Groups["name"].Value, poundsAreForce) is not { } part)
            {
                return null;
            }
            var power = factor.Groups["power"] is { Success: true } digits
                ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
                : 1;
            unit = unit.Multiplied(part, factor.Groups["divided"].Success ? -power : power);
            end += factor.Length;
        }
        return end > 0 && end == text.Length ? unit : null;
    }

    public bool Measures(Unit other) => (Metres, Kilograms, Seconds) == (other.Metres, other.Kilograms, other.Seconds);

    public double ToSi(double value) => value * Times / Over;

    public double FromSi(double value) => value * Over / Times;

    private static Unit? Named(string name, bool poundsAreForce)
    {
        // Letter case is free, except where it alone tells two units apart.
        var unit = Known.GetValueOrDefault(name);
        if (unit is null)
        {
            var alike = Known.Where(known => known.Key.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
            unit = alike.Count == 1 ? alike[0].Value : null;
        }
        if (!poundsAreForce || name.Equals("lbm", StringComparison.OrdinalIgnoreCase))
        {
            return unit;
        }
        return unit == Known["lb"] ? Known["lbf"]
            : unit == Known["oz"] ? Known["ozf"]
            : unit;
    }

    private Unit Multiplied(Unit part, int power)
    {
        var (times, over) = power > 0 ? (part.Times, part.Over) : (part.Over, part.Times);
        return new(
            Times * Math.Pow(times, Math.Abs(power)),
            Over * Math.Pow(over, Math.Abs(power)),
            Metres + power * part.Metres,
            Kilograms + power * part.Kilograms,
            Seconds + power * part.Seconds
        )
        {
            HasAngle = HasAngle || part.HasAngle,
            HasPounds = HasPounds || part.HasPounds,
        };
    }

    [GeneratedRegex(
        """
            \G (?: \A | \.? \s* (?<divided>/) \s* | [\s*·⋅∙•×.\-]+ )
            (?<name> \p{L}+ | [%°"″'′] | \A1 )
            (?: \^? \(? (?<power>-?[1-4]) \)? )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Factor();
}
