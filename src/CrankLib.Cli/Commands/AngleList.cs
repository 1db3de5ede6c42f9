using System.Globalization;
using CrankLib.Numerics;

namespace CrankLib.Cli.Commands;

/// <summary>
/// Reads angles in degrees from the command line: a list, whose items may be ranges <c>from:to:step</c>.
/// </summary>
internal static class AngleList
{
    private const int Most = 1_000_000;

    public static List<Angle> Parse(string text)
    {
        List<Angle> angles = [];
        foreach (var item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            // Decimal arithmetic, so that 0:1:0.1 gives 0.3 and ends on 1.
            var (from, to, step) = Array.ConvertAll(item.Split(':'), part => Degrees(part, "--angles")) switch
            {
                [var one] => (one, one, 1m),
                [var first, var last, var by] when Math.Abs(by) >= 1e-15m && (last - first) * by >= 0 => (
                    first,
                    last,
                    by
                ),
                [_, _, _] => throw new CrankLibException(
                    $"--angles '{item}' never gets from its start to its end. "
                        + "Give a step that is not zero and has the right sign."
                ),
                _ => throw new CrankLibException(
                    $"--angles '{item}' is not a range. Write from:to:step, as in 0:360:30."
                ),
            };
            var count = decimal.Floor((to - from) / step) + 1;
            if (angles.Count + count > Most)
            {
                throw new CrankLibException(
                    $"--angles asks for more than {Most} angles, the limit. Use a larger step."
                );
            }
            angles.AddRange(Enumerable.Range(0, (int)count).Select(i => ToAngle(from + i * step)));
        }
        return angles;
    }

    public static Angle One(string text, string option) => ToAngle(Degrees(text, option));

    // Through text, because a cast from decimal is not always the nearest double.
    private static Angle ToAngle(decimal degrees) =>
        double.Parse(degrees.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture).Degrees();

    private static decimal Degrees(string text, string option) =>
        decimal.TryParse(
            text.Trim().TrimEnd('°').Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var degrees
        )
        && Math.Abs(degrees) <= 1e9m
            ? degrees
            : throw new CrankLibException(
                $"{option} has '{text}', which is not an angle. "
                    + "Give degrees within ±1e9 with a decimal point, such as 22.5."
            );
}
