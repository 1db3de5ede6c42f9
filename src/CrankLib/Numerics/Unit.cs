using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Numerics;

/// <summary>
/// A unit of measure. Its size in SI is kept as a fraction, so that 150 mm is exactly the number 0.15.
/// </summary>
internal sealed partial record Unit(double Times, double Over, int Metres = 0, int Kilograms = 0, int Seconds = 0)
{
    private static readonly Dictionary<string, Unit> Known = [];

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

    static Unit()
    {
        Define("1", new(1, 1));
        Define("m м metre metres meter meters", new(1, 1, Metres: 1));
        Define("kg кг kilogram kilograms", new(1, 1, Kilograms: 1));
        Define("s sec second seconds с сек", new(1, 1, Seconds: 1));
        Define("rad radian radians рад", new(1, 1) { HasAngle = true });
        Define("lb lbs lbm pound pounds фунт фунта фунтов", new(45359237, 1e8, Kilograms: 1) { HasPounds = true });
        Define("lbf", new(4.4482216152605, 1, Metres: 1, Kilograms: 1, Seconds: -2) { HasPounds = true });
        // Each of the others is a fraction of the units above it.
        (string Names, double Times, double Over, string Of)[] derived =
        [
            ("%", 1, 100, "1"),
            ("dm дм", 1, 10, "m"),
            ("cm см centimetres centimeters", 1, 100, "m"),
            ("mm мм millimetres millimeters", 1, 1000, "m"),
            ("km км", 1000, 1, "m"),
            ("in inch inches \" ″ дюйм дюйма дюймов", 254, 10000, "m"),
            ("ft foot feet ' ′ фут фута футов", 3048, 10000, "m"),
            ("g г gram grams", 1, 1000, "kg"),
            ("t т tonne tonnes", 1000, 1, "kg"),
            ("oz", 1, 16, "lb"),
            ("slug slugs", 1, 0.3048, "lbf s2/m"),
            ("blob blobs slinch", 1, 0.0254, "lbf s2/m"),
            ("ms мс", 1, 1000, "s"),
            ("min minute мин хв", 60, 1, "s"),
            ("N Н newton newtons", 1, 1, "kg m/s2"),
            ("kN кН", 1e3, 1, "N"),
            ("MN МН", 1e6, 1, "N"),
            ("mN мН", 1, 1e3, "N"),
            ("kgf kp кгс кГ", 9.80665, 1, "N"),
            ("tf тс", 9806.65, 1, "N"),
            ("ozf", 1, 16, "lbf"),
            ("kip kips", 1000, 1, "lbf"),
            ("J Nm Дж Нм", 1, 1, "N m"),
            ("kJ kNm кДж кНм", 1e3, 1, "J"),
            ("Nmm Нмм", 1, 1e3, "J"),
            ("Ncm", 1, 100, "J"),
            ("W Вт", 1, 1, "J/s"),
            ("kW кВт", 1e3, 1, "W"),
            ("hp", 550 * 0.3048, 1, "lbf m/s"),
            ("Pa Па", 1, 1, "N/m2"),
            ("hPa", 1e2, 1, "Pa"),
            ("kPa кПа", 1e3, 1, "Pa"),
            ("MPa МПа", 1e6, 1, "Pa"),
            ("bar бар", 1e5, 1, "Pa"),
            ("atm", 101_325, 1, "Pa"),
            ("psi", 1, 1, "lbf/in2"),
            ("° deg degree degrees град", Math.PI, 180, "rad"),
            ("rev revs об", Math.Tau, 1, "rad"),
            ("rpm", 1, 1, "rev/min"),
            ("rps Hz Гц", 1, 1, "rev/s"),
        ];
        foreach (var (names, times, over, of) in derived)
        {
            Define(names, new Unit(times, over).Multiplied(Read(of)!, 1));
        }

        static void Define(string names, Unit unit) => Array.ForEach(names.Split(' '), name => Known.Add(name, unit));
    }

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
            text = text.Replace(written, meant);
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
