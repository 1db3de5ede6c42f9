using System.CommandLine;
using System.Globalization;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Cli.Commands;

/// <summary>
/// Reads crank angles or travels from the command line: a list, whose items may be ranges <c>from:to:step</c>.
/// </summary>
/// <param name="option">The option's name, for messages.</param>
/// <param name="bare">The unit of a bare number.</param>
internal sealed class InputList(string option, Measure bare)
{
    private const int Most = 1_000_000;

    /// <summary>The inputs in whichever of the two options suits the drive; null if none are asked for.</summary>
    public static List<Angle>? Asked(
        ParseResult call,
        Mechanism mechanism,
        Option<string> angles,
        Option<string> travel
    )
    {
        var slides = mechanism.Coordinate.Slides;
        var (right, wrong) = slides ? (travel, angles) : (angles, travel);
        if (call.GetValue(wrong) is not null)
        {
            throw new CrankLibException(
                $"The drive {(slides ? "slides" : "is a crank")}, so {wrong.Name} does not apply. Use {right.Name}."
            );
        }
        var list = new InputList(right.Name, slides ? mechanism.Shown.Length : new("°"));
        return call.GetValue(right) is { } text
            ? list.Parse(text)
                .ConvertAll(value =>
                    slides ? mechanism.InputAt(mechanism.Shown.Length.Unit.ToSi(value)) : value.Degrees()
                )
            : null;
    }

    /// <summary>The values, in the unit of a bare number.</summary>
    public List<double> Parse(string text)
    {
        // In 0.5,1rad the unit may be meant for one number or for all.
        var parts = text.Split(',', ':').Select(Read).Where(part => part.Value != 0).ToList();
        if (parts.Exists(part => part.Unit is null) && parts.Exists(part => part.Unit is { } unit && unit != bare.Unit))
        {
            throw new CrankLibException($"{option} has a unit on some numbers and not on others. Write it on each.");
        }
        List<double> values = [];
        foreach (var item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            // Decimal arithmetic, so that 0:1:0.1 gives 0.3 and ends on 1.
            var (from, to, step) = Array.ConvertAll(item.Split(':'), part => Read(part).Value) switch
            {
                [var one] => (one, one, 1m),
                [var first, var last, var by] when Math.Abs(by) >= 1e-15m && (last - first) * by >= 0 => (
                    first,
                    last,
                    by
                ),
                [_, _, _] => throw new CrankLibException(
                    $"{option} '{item}' never gets from its start to its end. "
                        + "Give a step that is not zero and has the right sign."
                ),
                _ => throw new CrankLibException(
                    $"{option} '{item}' is not a range. Write from:to:step, as in 0:360:30."
                ),
            };
            var count = decimal.Floor((to - from) / step + 1e-12m) + 1;
            if (values.Count + count > Most)
            {
                throw new CrankLibException(
                    $"{option} asks for more than {Most} {(bare.Unit.HasAngle ? "angles" : "travels")}, the limit. Use a larger step."
                );
            }
            // Through text, because a cast from decimal is not always the nearest double.
            var texts = Enumerable
                .Range(0, (int)count)
                .Select(i => (from + i * step).ToString(CultureInfo.InvariantCulture));
            values.AddRange(texts.Select(digits => double.Parse(digits, CultureInfo.InvariantCulture)));
        }
        return values;
    }

    // The unit is null for a bare number.
    private (decimal Value, Unit? Unit) Read(string text)
    {
        var amount = ExactAmount.Read(text) ?? Amount.Read(text);
        var unit = amount is { UnitText: not "" and var name } ? Unit.Read(name) : null;
        var isOfKind = unit is null
            ? amount?.UnitText == "" && !(bare.Unit.HasAngle && ExactAmount.HasPi(text))
            : unit.Measures(bare.Unit) && unit.HasAngle == bare.Unit.HasAngle;
        var number = amount?.Number ?? double.NaN;
        var value = unit is null || unit == bare.Unit ? number : bare.Of(unit.ToSi(number));
        if (isOfKind && Math.Abs(value) <= 1e9)
        {
            // A converted value keeps 15 digits, so that π/6 rad is 30°.
            var digits = value.ToString(value == number ? "R" : "G15", CultureInfo.InvariantCulture);
            return (decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture), unit);
        }
        throw new CrankLibException(
            bare.Unit.HasAngle
                ? $"{option} has '{text.Trim()}', which is not an angle. "
                    + "Give degrees within ±1e9 with a decimal point, such as 22.5, or radians with their unit, such as 1.2rad."
                : $"{option} has '{text.Trim()}', which is not a length. Give a number in {bare}, with a decimal point."
        );
    }
}
