using System.Globalization;
using System.Text.RegularExpressions;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>
/// Reads a mechanism file's numbers, bare or as text with a unit, and notes which units the file uses.
/// </summary>
internal sealed partial class QuantityReader
{
    private const double LongestLikelyBare = 3;

    private readonly FileFormat _format;
    private readonly bool _statesUnit;
    private readonly Unit _bareLength;
    private readonly List<string> _bare = [];
    private string? _lengthName;
    private bool _hasPounds;
    private double _longestBare;

    public QuantityReader(FileFormat format, JsonValue? unit)
    {
        (_format, _statesUnit) = (format, unit is not null);
        if (unit is not null)
        {
            _lengthName = UnitSystem.LengthName(unit.Text())
                ?? throw unit.Error($"Unknown unit '{unit.Text()}'. Use m, cm, mm, in or ft.");
            if (_lengthName == "ft")
            {
                format.Need(2, unit, "The unit ft");
            }
        }
        _bareLength = Unit.Read(_lengthName ?? "m")!;
    }

    /// <summary>
    /// The units for results: the file's, or else that of its first length with one. Null if it has none.
    /// </summary>
    public (string Length, bool Pounds)? Shown =>
        _lengthName is null && !_hasPounds ? null : (_lengthName ?? "m", _hasPounds);

    /// <summary>Says where bare numbers were read as SI in a file that seems to mean other units.</summary>
    public IEnumerable<string> Warnings()
    {
        // Without any unit in the file, the mechanism gives its own warning.
        if (!_statesUnit && Shown is not null && _longestBare > LongestLikelyBare)
        {
            yield return $"No 'unit' is given, so a bare length such as {Plain.Number(_longestBare)} is in metres, although "
                + "other values have their own units. Add \"unit\": \"mm\" or \"in\", or \"m\" if that is meant.";
        }
        var isImperial = _hasPounds || (_lengthName is "in" or "ft" && !_format.IsFirst);
        if (isImperial && _bare.Count > 0)
        {
            var units =
                _hasPounds ? "pounds"
                : _lengthName == "in" ? "inches"
                : "feet";
            yield return $"The file is in {units}, but a bare number is SI: {Plain.List(_bare)}. "
                + "Write each with its unit, as in \"1.5 lb\", \"80 lbf\", \"10 in/s\" or \"3 kg\".";
        }
    }

    public double Length(JsonValue value)
    {
        var (number, unit) = Read(value, QuantityKind.Length);
        _longestBare = Math.Max(_longestBare, unit is null ? Math.Abs(number) : 0);
        _lengthName ??= Array.Find(UnitSystem.LengthNames, name => Unit.Read(name) == unit);
        return (unit ?? _bareLength).ToSi(number);
    }

    public Vec2 Place(JsonValue value) => Pair(value, "[x, y]", Length);

    public static Vec2 Pair(JsonValue value, string example, Func<JsonValue, double> read)
    {
        var (first, second) = value.Pair(example);
        return (read(first), read(second));
    }

    public Angle Angle(JsonValue value)
    {
        if (value.IsText && Minutes().Match(value.Text()) is { Success: true, Groups: var parts })
        {
            double Part(string name) => double.Parse(parts[name].Value, CultureInfo.InvariantCulture);
            _format.Need(2, value, "An angle in minutes");
            return ((parts["minus"].Success ? -1 : 1) * (Part("degrees") + Part("minutes") / 60)).Degrees();
        }
        var (number, unit) = Read(value, QuantityKind.Angle);
        if (unit is null && value.IsText && ExactAmount.HasPi(value.Text()))
        {
            throw value.Error($"A bare angle is in degrees, but '{value.Text()}' has π. Write \"{value.Text()} rad\".");
        }
        return unit is null || unit == Unit.Read("°") ? number.Degrees() : Numerics.Angle.Radians(unit.ToSi(number));
    }

    /// <summary>A value in SI. A bare number is noted for the <see cref="Warnings"/>.</summary>
    public double InSi(JsonValue value, QuantityKind kind)
    {
        var amount = Read(value, kind);
        if (amount is { Unit: null, Number: not 0 })
        {
            _bare.Add($"{Plain.Number(amount.Number)} {kind.Usual} on line {value.Line}");
        }
        return Converted(amount);
    }

    public double Force(JsonValue value) => InSi(value, QuantityKind.Force);

    public double Acceleration(JsonValue value) => Converted(Read(value, QuantityKind.Acceleration));

    /// <summary>The drive's acceleration. The pace is 1 if it says "speeding up", −1 for "slowing down", or else 0.</summary>
    public (double Value, int Pace) DriveAcceleration(JsonValue value, JsonValue speed, bool slides)
    {
        var acceleration = slides
            ? InSi(value, QuantityKind.SlidingAcceleration)
            : Converted(Read(value, QuantityKind.AngularAcceleration));
        var words = Words(value);
        if (acceleration > 0 && !words.Success && Words(speed).Groups["clockwise"].Success)
        {
            _format.Warnings.Add(
                $"Line {value.Line}: the speed is clockwise, but a bare positive acceleration is counter-clockwise, "
                    + "so the crank is solved as slowing down. Add \"speeding up\" or \"slowing down\" (format 3), "
                    + "or \"clockwise\" or \"counter-clockwise\", to the acceleration."
            );
        }
        return (
            acceleration,
            words.Groups["up"].Success ? 1
            : words.Groups["down"].Success ? -1
            : 0
        );
    }

    /// <summary>The drive's speed, as it is given: in rev/min or in rad/s.</summary>
    public (double Number, bool IsRpm) Speed(JsonValue value, bool bareIsRpm)
    {
        var (number, unit) = Read(value, QuantityKind.Speed);
        return unit switch
        {
            null => (number, bareIsRpm),
            // Books write min⁻¹ for rev/min, and s⁻¹ for rad/s as well as for rev/s.
            { HasAngle: false, Over: 60 } or { Times: Math.Tau, Over: 60 } => (number, true),
            { HasAngle: false } when bareIsRpm => throw value.Error(
                $"'{value.Text()}' may count radians or turns. Write rad/s or rev/s."
            ),
            _ => (unit.ToSi(number), false),
        };
    }

    private static double Converted((double Number, Unit? Unit) amount) =>
        amount.Unit?.ToSi(amount.Number) ?? amount.Number;

    private static Match Words(JsonValue value) => value.IsText ? Sense().Match(value.Text()) : Match.Empty;

    private Amount? AmountIn(JsonValue value, string text)
    {
        Amount? exact;
        try
        {
            exact = ExactAmount.Read(text);
        }
        catch (CrankLibException unclear)
        {
            throw value.Error(unclear.Message);
        }
        _format.Need(exact is null ? 1 : 3, value, "A value with a root or π");
        return exact ?? Amount.Read(text);
    }

    // The unit is null for a bare number.
    private (double Number, Unit? Unit) Read(JsonValue value, QuantityKind kind)
    {
        var sense = Words(value);
        var isPace = sense.Groups["up"].Success || sense.Groups["down"].Success;
        var hasWords = sense.Success && (isPace ? kind.HasPace : kind.HasSense);
        if (
            !value.IsText
            || AmountIn(value, hasWords ? value.Text()[..sense.Index] : value.Text()) is not var (number, text)
        )
        {
            return (value.Number(), null);
        }
        if (hasWords)
        {
            _format.Need(isPace ? 3 : 2, value, isPace ? $"'{sense.Value.Trim(' ', ',')}'" : "A sense in words");
            if (number < 0)
            {
                throw value.Error($"'{value.Text()}' has both a minus and a sense. Keep one.");
            }
            number = sense.Groups["clockwise"].Success ? -number : number;
        }
        if (text == "")
        {
            return (number, null);
        }
        var wanted = Unit.Read(kind.Usual)!;
        Unit?[] readings = [Unit.Read(text), Unit.Read(text, poundsAreForce: true)];
        var unit = Array.Find(readings, reading =>
            reading?.Measures(wanted) == true && (!kind.NeedsAngle || reading.HasAngle)
        );
        if (unit is null)
        {
            var problem = readings[0] is null ? $"has the unknown unit '{text}'" : $"is not {kind.Name}";
            throw value.Error(
                $"'{value.Text()}' in {value.Label} {problem}. "
                    + $"Give {kind.Name}, in {kind.Usual} or the like.{kind.Hint}"
            );
        }
        _format.Need(2, value, "A number with a unit");
        _hasPounds |= unit.HasPounds;
        return double.IsFinite(unit.ToSi(number))
            ? (number, unit)
            : throw value.Error($"'{value.Text()}' is too large. Check it.");
    }

    [GeneratedRegex(@"\A\s*(?<minus>[-−])?(?<degrees>[0-9]{1,4})\s*°\s*(?<minutes>[0-5]?[0-9])\s*['′]\s*\z")]
    private static partial Regex Minutes();

    [GeneratedRegex(
        @"[\s,]*(?<!\p{L})((?<up>speeding up)|(?<down>slowing down)|(?<clockwise>clockwise|cw|по часовой( стрелке)?)"
            + @"|(anti|counter)-?clockwise|ccw|против часовой( стрелки)?)\s*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sense();
}
