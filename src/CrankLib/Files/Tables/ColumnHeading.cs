using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>
/// What is written above one column, and what its words suggest. A heading in a language that is not
/// listed here leaves the choice to the numbers.
/// </summary>
internal sealed partial record ColumnHeading(string Name, string Unit = "")
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // A word's edges. Unlike \b, they fall at underscores and digits too.
    private const string Start = @"(?<!\p{L})",
        End = @"(?!\p{L})";

    public string Text { get; } = $"{Name} {Unit}".Trim();

    public bool SaysAngle => AngleWords().IsMatch(Text) && !Temperature().IsMatch(Text);

    public bool SaysRadians => Radians().IsMatch(Text);

    /// <summary>What turns this column's angles into degrees.</summary>
    public double ToDegrees => SaysRadians ? 180 / Math.PI : 1;

    public bool SaysTimeOrCount => TimeOrCount().IsMatch(Text) && !SaysAngle;

    public bool SaysPressure => PressureWords().IsMatch(Text) || PressureUnit.In(Text).Count > 0;

    public bool SaysCylinder => Cylinder().IsMatch(Text);

    public bool SaysCycle => Cycle().IsMatch(Text);

    /// <summary>Whether this is another quantity, or the pressure somewhere else.</summary>
    public bool SaysOtherSensor =>
        Rate().IsMatch(Text)
        || (!SaysPressure && (Temperature().IsMatch(Text) || OtherQuantity().IsMatch(Text)))
        || (OtherPlace().IsMatch(Text) && !SaysCylinder);

    /// <summary>
    /// Whether this is certainly no pressure. Words such as "rpm" or "fuel" do not settle that: they also name a test.
    /// </summary>
    public bool DeniesPressure =>
        Rate().IsMatch(Text) || (!SaysPressure && (Temperature().IsMatch(Text) || OtherDimension().IsMatch(Text)));

    /// <summary>Whether something stands where a unit would.</summary>
    public bool StatesAUnit => Unit.Any(char.IsLetter) || Bracketed().IsMatch(Name);

    /// <summary>The name without its serial number, equal for the columns of a series.</summary>
    public string Series => Serial().Replace(Name, "").ToUpperInvariant();

    /// <summary>Whether a cell holds a unit and no name.</summary>
    public static bool IsUnit(string cell) => PressureUnit.IsWhole(cell) || WholeUnit().IsMatch(cell);

    /// <summary>Whether a word makes the number before it a setting of the engine, as in 1500 rpm.</summary>
    public static bool IsMeasure(string word) => PressureUnit.IsWhole(word) || Measure().IsMatch(word);

    /// <summary>The words and the numbers of a heading: p_2 has two, and 2nd has one.</summary>
    public static string[] Words(string text) => [.. Word().Matches(text).Select(match => match.Groups["word"].Value)];

    [GeneratedRegex(
        $@"angle|angul|ángul|ângul|angol|winkel|theta|угол|град|[°º]|角|"
            + $@"{Start}(crank|cad?|deg\w*|grad|kw|phi|alpha|rad|kąt|úhel|кут|пкв|фи|[θφϕα]){End}",
        AnyCase
    )]
    private static partial Regex AngleWords();

    [GeneratedRegex($"{Start}(rad|radians?|рад|радиан\\w*|радіан\\w*){End}", AnyCase)]
    private static partial Regex Radians();

    [GeneratedRegex(
        $@"time|zeit|index|sample|время|{Start}(час|m?s|[µμu]s|sec|мс|сек|no|nr|n|row|id){End}|номер|^[#№]",
        AnyCase
    )]
    private static partial Regex TimeOrCount();

    [GeneratedRegex($"press|presi[oó]n|druck|давлен|тиск|ciśnien|tlak|压力|圧力|{Start}(p|р|pcyl|pzyl){End}", AnyCase)]
    private static partial Regex PressureWords();

    [GeneratedRegex("[czs][yi]l|цил|chamber|缸|筒", AnyCase)]
    private static partial Regex Cylinder();

    [GeneratedRegex("cyc|zykl|cykl|ciclo|цикл|循环", AnyCase)]
    private static partial Regex Cycle();

    [GeneratedRegex($@"temp|темп|(°|deg|град\.?) ?[cfkс]{End}|[\[(][kк][\])]|[, _][kк]$", AnyCase)]
    private static partial Regex Temperature();

    [GeneratedRegex(
        "volum|объ[её]м|об.єм|lift|heat|hrr|rohr|тепло|torque|момент|"
            + $"force|сила|speed|{Start}rpm|current|needle|accel|vibr|knock",
        AnyCase
    )]
    private static partial Regex OtherQuantity();

    // Force, density and energy, which rise and fall with the pressure, and a sensor's raw volts.
    [GeneratedRegex(
        $@"force{End}|kraft|сила|torque|момент|densit|dichte|плотн|{Start}rho{End}|"
            + @"[\[(, _](k?[nн]([ ·.*]?[mм])?|k?[jw]|к?дж|к?вт|kg|кг|m?v|mm|мм)(/\S+)?[\])]?$",
        AnyCase
    )]
    private static partial Regex OtherDimension();

    [GeneratedRegex("^(rpm|rev|min|u|об|%|°|deg|ca|[ab]tdc|град|nm|нм|kw|квт|hp|ms|mg|mm|ring)$", AnyCase)]
    private static partial Regex Measure();

    [GeneratedRegex(@"(?<word>(^-)?[0-9]+([.,][0-9]+)?)((st|nd|rd|th|-?й)(?!\p{L}))?|(?<word>\p{L}+|[%°])", AnyCase)]
    private static partial Regex Word();

    [GeneratedRegex(
        "intake|inlet|exh|manifold|boost|ambient|baro|crankcase|fuel|rail|inj|coolant|"
            + $"{Start}(oil|map|int|amb|öl){End}|saug|einlass|auslass|abgas|ladedruck|öldruck|"
            + "впуск|выпуск|випуск|наддув|масл|топлив|палив|впрыск|картер|окруж",
        AnyCase
    )]
    private static partial Regex OtherPlace();

    [GeneratedRegex(
        $@"{Start}dp|(bar|pa|psi|бар|па) ?(/|_per_) ?(deg|°|ca|rad|m?s|v|град|с)|{Start}(std|stdev|sigma){End}",
        AnyCase
    )]
    private static partial Regex Rate();

    [GeneratedRegex(@"[\[(][^\])]*\p{L}[^\])]*[\])]$|, ?\p{L}\S*$", AnyCase)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[\[(].*[\])]|,.*|[ _][a-z]$|(?<=[0-9])(st|nd|rd|th)\b|[^\p{L}]", AnyCase)]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"^([\[(<].*[\])>]|(deg(rees?)?|grad|град(усы)?\.?|°)( ?(ca|kw|[ab]tdc|пкв|п\.к\.в\.))?|rad|рад)$",
        AnyCase
    )]
    private static partial Regex WholeUnit();
}
