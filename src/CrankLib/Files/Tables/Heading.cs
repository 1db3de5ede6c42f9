using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>
/// What is written above one column, and what its words suggest. The words only break ties and rule columns out:
/// a heading in a language that is not listed here leaves the choice to the numbers.
/// </summary>
internal sealed partial record Heading(string Name, string Unit)
{
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // A word's edges. Unlike \b, they fall at underscores and digits too.
    private const string L = @"(?<!\p{L})",
        R = @"(?!\p{L})";

    public string Text { get; } = $"{Name} {Unit}".Trim();

    public bool SaysAngle => AngleWords().IsMatch(Text) && !Temperature().IsMatch(Text);

    public bool SaysRadians => Radians().IsMatch(Text);

    public bool SaysTimeOrCount => TimeOrCount().IsMatch(Text) && !SaysAngle;

    public bool SaysPressure => PressureWords().IsMatch(Text) || PressureUnit.In(Text).Count > 0;

    public bool SaysCylinder => Cylinder().IsMatch(Text);

    public bool SaysCycle => Cycle().IsMatch(Text);

    public bool NumbersACylinder => NumberedCylinder().IsMatch(Text) && !SaysCycle;

    /// <summary>Whether this is another quantity, or the pressure somewhere else.</summary>
    public bool SaysOtherSensor =>
        Rate().IsMatch(Text)
        || (!SaysPressure && (Temperature().IsMatch(Text) || OtherQuantity().IsMatch(Text)))
        || (OtherPlace().IsMatch(Text) && !SaysCylinder);

    /// <summary>Whether something stands where a unit would.</summary>
    public bool StatesAUnit => Unit.Any(char.IsLetter) || Bracketed().IsMatch(Name);

    /// <summary>The name without its serial number, equal for the columns of a series.</summary>
    public string Series => Serial().Replace(Name, "").ToUpperInvariant();

    /// <summary>Whether a cell holds a unit and no name.</summary>
    public static bool IsUnit(string cell) => PressureUnit.IsWhole(cell) || WholeUnit().IsMatch(cell);

    [GeneratedRegex(
        $@"angle|angul|ángul|ângul|angol|winkel|theta|{L}(crank|cad?|deg\w*|grad|kw|phi|alpha|rad|kąt|úhel|кут|пкв|фи|[θφϕα]){R}|угол|град|[°º]|角",
        AnyCase
    )]
    private static partial Regex AngleWords();

    [GeneratedRegex($"{L}(rad|radians?|рад|радиан\\w*|радіан\\w*){R}", AnyCase)]
    private static partial Regex Radians();

    [GeneratedRegex(
        $@"time|zeit|index|sample|время|{L}(час|m?s|[µμu]s|sec|мс|сек|no|nr|n|row|id){R}|номер|^[#№]",
        AnyCase
    )]
    private static partial Regex TimeOrCount();

    [GeneratedRegex($"press|presi[oó]n|druck|давлен|тиск|ciśnien|tlak|压力|圧力|{L}(p|р|pcyl|pzyl){R}", AnyCase)]
    private static partial Regex PressureWords();

    [GeneratedRegex("[czs][yi]l|цил|chamber|缸|筒", AnyCase)]
    private static partial Regex Cylinder();

    [GeneratedRegex(@"([cz][yi]l|цил)\p{L}*[ _.#№-]*[0-9]", AnyCase)]
    private static partial Regex NumberedCylinder();

    [GeneratedRegex("cyc|zykl|cykl|ciclo|цикл|循环", AnyCase)]
    private static partial Regex Cycle();

    [GeneratedRegex($@"temp|темп|(°|deg|град\.?) ?[cfkс]{R}|[\[(][kк][\])]|[, _][kк]$", AnyCase)]
    private static partial Regex Temperature();

    [GeneratedRegex(
        $@"volum|объ[её]м|об.єм|lift|heat|hrr|rohr|тепло|torque|момент|force|сила|speed|{L}rpm|current|needle|accel|vibr|knock",
        AnyCase
    )]
    private static partial Regex OtherQuantity();

    [GeneratedRegex(
        $@"intake|inlet|exh|manifold|boost|ambient|baro|crankcase|fuel|rail|inj|coolant|{L}(oil|map|int|amb|öl){R}|saug|einlass|auslass|abgas|ladedruck|öldruck|впуск|выпуск|випуск|наддув|масл|топлив|палив|впрыск|картер|окруж",
        AnyCase
    )]
    private static partial Regex OtherPlace();

    [GeneratedRegex(
        $@"{L}dp|(bar|pa|psi|бар|па) ?(/|_per_) ?(deg|°|ca|rad|m?s|v|град|с)|{L}(std|stdev|sigma){R}",
        AnyCase
    )]
    private static partial Regex Rate();

    [GeneratedRegex(@"[\[(][^\])]*\p{L}[^\])]*[\])]$|, ?\p{L}\S*$", AnyCase)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[\[(].*[\])]|,.*|[ _][a-z]$|[^\p{L}]", AnyCase)]
    private static partial Regex Serial();

    [GeneratedRegex(
        @"^([\[(<].*[\])>]|(deg(rees?)?|grad|град(усы)?\.?|°)( ?(ca|kw|[ab]tdc|пкв|п\.к\.в\.))?|rad|рад)$",
        AnyCase
    )]
    private static partial Regex WholeUnit();
}
