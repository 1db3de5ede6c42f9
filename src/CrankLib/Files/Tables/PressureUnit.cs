using System.Text.RegularExpressions;
using CrankLib.Engines;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>A unit of pressure, and its spellings in headings. <see cref="Unit"/> knows its size.</summary>
internal sealed partial record PressureUnit(string Name, bool Gauge)
{
    public const string Choices = "Pa, kPa, MPa, bar, atm, kgf/cm2 or psi";

    // The classes let in Cyrillic letters that look Latin. Windows-1251 reads a Western "²" as "І".
    private const string Pa = "[pпр][aа]",
        Squared = @"(\^|\*\*)?[2²і]";

    private static readonly (string Name, string Spelling)[] Known =
    [
        ("MPa", $"[mм][_ ]?{Pa}|mega-?pascals?|мегапаскал\\w*|(mn|мн)/[mм]{Squared}|[nн]/(mm|мм){Squared}|兆帕"),
        ("kPa", $"[kк][_ ]?{Pa}|kilo-?pascals?|к[иі]лопаскал\\w*|(kn|кн)/[mм]{Squared}|千帕"),
        ("hPa", "hpa|гпа|mbar|millibars?|мбар"),
        ("Pa", $"pa|п[aа]|pascals?|паскал\\w*|[nн]/[mм]{Squared}|帕"),
        ("bar", "bar[sag]?|бар(ы|ах|и)?|巴"),
        ("atm", "atm|атм|atmospheres?|атмосфер(ы|ах)?"),
        (
            "kgf/cm²",
            $"(kgf?|kp|кгс?) ?(/|_|_per_)? ?([cс][mм]{Squared}|кв\\.? ?см|sq\\.? ?cm)"
                + "|ата|(?<=^|[\\[(]|, ?)(at|ат)(?=$|[\\])])"
        ),
        ("psi", $"psi[ag]?|lbf?/in{Squared}"),
    ];

    // A unit is a word of its own, or follows a lower-case letter, as in pressureBar. Chinese has no spaces.
    private const string Start = @"((?<![\p{Lu}\p{Ll}])|(?-i:(?<=\p{Ll})(?=\p{Lu})))",
        End = @"(?![\p{Lu}\p{Ll}])";

    private static readonly Regex AnyUnit = new(
        $"{Start}({string.Join('|', Known.Select((known, i) => $"(?<unit{i}>{known.Spelling})"))}){End}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    );

    public double Pascals { get; } = Unit.Read(Name)!.Size;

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
        var names = (bracketed.Count > 0 ? bracketed : matches).Select(NameOf).Distinct();
        return [.. names.Select(name => new PressureUnit(name, SaysGauge().IsMatch(text)))];
    }

    /// <summary>A heading without its unit.</summary>
    public static string Without(string text) => In(text).Count > 0 ? AnyUnit.Replace(text, " ") : text;

    /// <summary>Whether a heading scales its unit, as in p·10⁻⁵ Pa: authors mean that in opposite ways.</summary>
    public static bool IsScaled(string text) => Scale().IsMatch(text);

    public double ToPascals(double value) => value * Pascals + (Gauge ? PressureTrace.Bar : 0);

    public override string ToString() => Gauge ? $"{Name} above the atmosphere (1 bar added)" : Name;

    private static string NameOf(Match match) => Known.Where((_, i) => match.Groups[$"unit{i}"].Success).First().Name;

    // "Cycle 1 bar" numbers a column; it does not give a value.
    [GeneratedRegex(
        @"(?<!(cycle|cyl\w*|цикл|zyklus|run|pressure|давление|\bp|#|№) ?)(?<![\w.,])[0-9]+([.,][0-9]+)? ?$",
        RegexOptions.IgnoreCase | RegexOptions.RightToLeft
    )]
    private static partial Regex EndsWithValue();

    [GeneratedRegex(@"(bar|psi|pa) ?(g\b|\(g\))|gauge(?! ?[0-9])|изб|надлишк|überdruck", RegexOptions.IgnoreCase)]
    private static partial Regex SaysGauge();

    [GeneratedRegex(
        @"10 ?(\^|\*\*|[⁻⁰¹²³⁴-⁹])|\b1e[+-]?[0-9]|([×·*/]|\b[xх]) ?10|"
            + @"[\[(] ?[0-9][0-9.,]* ?\*? ?([kmкм]?(pa|па)|bar|бар|psi)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scale();
}
