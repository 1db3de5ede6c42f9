using System.Text.RegularExpressions;
using CrankLib.Engines;

namespace CrankLib.Files;

/// <summary>A unit of pressure, and its spellings in headings.</summary>
internal sealed partial record PressureUnit(string Name, double Pascals, bool Gauge = false)
{
    public const string Choices = "Pa, kPa, MPa, bar, atm, kgf/cm2 or psi";

    // The classes let in Cyrillic letters that look Latin. Windows-1251 reads a Western "²" as "І".
    private const string Pa = "[pпр][aа]",
        Squared = @"(\^|\*\*)?[2²і]";

    private static readonly (PressureUnit Unit, string Spelling)[] Known =
    [
        (
            new("MPa", 1e6),
            $"[mм][_ ]?{Pa}|mega-?pascals?|мегапаскал\\w*|(mn|мн)/[mм]{Squared}|[nн]/(mm|мм){Squared}|兆帕"
        ),
        (new("kPa", 1e3), $"[kк][_ ]?{Pa}|kilo-?pascals?|к[иі]лопаскал\\w*|(kn|кн)/[mм]{Squared}|千帕"),
        (new("hPa", 1e2), "hpa|гпа|mbar|millibars?|мбар"),
        (new("Pa", 1), $"pa|п[aа]|pascals?|паскал\\w*|[nн]/[mм]{Squared}|帕"),
        (new("bar", 1e5), "bar[sag]?|бар(ы|ах|и)?|巴"),
        (new("atm", 101_325), "atm|атм|atmospheres?|атмосфер(ы|ах)?"),
        (
            new("kgf/cm²", 98_066.5),
            $"(kgf?|kp|кгс?) ?(/|_|_per_)? ?([cс][mм]{Squared}|кв\\.? ?см|sq\\.? ?cm)"
                + "|ата|(?<=^|[\\[(]|, ?)(at|ат)(?=$|[\\])])"
        ),
        (new("psi", 6_894.757_293_168), $"psi[ag]?|lbf?/in{Squared}"),
    ];

    // A unit is a word of its own, or follows a lower-case letter, as in pressureBar. Chinese has no spaces.
    private const string Start = @"((?<![\p{Lu}\p{Ll}])|(?-i:(?<=\p{Ll})(?=\p{Lu})))",
        End = @"(?![\p{Lu}\p{Ll}])";

    private static readonly Regex AnyUnit = new(
        $"{Start}({string.Join('|', Known.Select((known, i) => $"(?<{GroupOf(i)}>{known.Spelling})"))}){End}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    );

    /// <summary>The unit that an option names.</summary>
    public static PressureUnit Named(string name) =>
        IsWhole(name) && In(name) is [var unit]
            ? unit
            : throw new CrankLibException(
                $"{CellGrid.Quote(name)} is not a unit of pressure that is known here. Give --unit as {Choices}."
            );

    /// <summary>Whether the text is a unit and nothing more.</summary>
    public static bool IsWhole(string text) =>
        AnyUnit.Match(text.Trim()) is { Success: true } match && match.Length == text.Trim().Length;

    /// <summary>
    /// The different units in a heading. One that follows a value, as in "boost 1.5 bar", belongs to that value and is
    /// left out.
    /// </summary>
    public static List<PressureUnit> In(string text)
    {
        var matches = AnyUnit
            .Matches(text)
            .Where(match => !EndsWithValue().IsMatch(text.AsSpan(0, match.Index)))
            .ToList();
        // In "Pa [bar]" the first word is the quantity's name.
        var bracketed = matches.FindAll(match => text.AsSpan(0, match.Index).TrimEnd() is [.., '[' or '(']);
        var units = (bracketed.Count > 0 ? bracketed : matches).Select(UnitOf).Distinct();
        return [.. units.Select(unit => unit with { Gauge = SaysGauge().IsMatch(text) })];
    }

    /// <summary>A heading without its unit.</summary>
    public static string Without(string text) => In(text).Count > 0 ? AnyUnit.Replace(text, " ") : text;

    /// <summary>Whether a heading scales its unit, as in p·10⁻⁵ Pa: authors mean that in opposite ways.</summary>
    public static bool IsScaled(string text) => Scale().IsMatch(text);

    public double ToPascals(double value) => value * Pascals + (Gauge ? PressureTrace.Bar : 0);

    public override string ToString() => Gauge ? $"{Name} above the atmosphere (1 bar added)" : Name;

    private static string GroupOf(int known) => FormattableString.Invariant($"unit{known}");

    private static PressureUnit UnitOf(Match match) =>
        Known.Where((_, i) => match.Groups[GroupOf(i)].Success).First().Unit;

    // "Cycle 1 bar" numbers a column; it does not give a value.
    [GeneratedRegex(
        @"(?<!(cycle|cyl\w*|цикл|zyklus|run|pressure|давление|\bp|#|№) ?)(?<![\w.,])[0-9]+([.,][0-9]+)? ?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft
    )]
    private static partial Regex EndsWithValue();

    [GeneratedRegex(
        @"(bar|psi|pa) ?(g\b|\(g\))|gauge(?! ?[0-9])|изб|надлишк|überdruck",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SaysGauge();

    [GeneratedRegex(
        @"10 ?(\^|\*\*|[⁻⁰¹²³⁴-⁹])|\b1e[+-]?[0-9]|([×·*/]|\b[xх]) ?10|"
            + @"[\[(] ?[0-9][0-9.,]* ?\*? ?([kmкм]?(pa|па)|bar|бар|psi)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Scale();
}
