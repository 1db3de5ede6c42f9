using System.Globalization;
using System.Text;
using CrankLib.Files;
using static CrankLib.Tests.Files.PressureSample;

namespace CrankLib.Tests.Files;

public class PressureFilePropertyTests
{
    private static readonly (string Name, double PerBar)[] Units =
    [
        ("Pa", 1e5),
        ("kPa", 100),
        ("MPa", 0.1),
        ("bar", 1),
        ("atm", 1 / 1.01325),
        ("kgf/cm2", 1 / 0.980665),
        ("psi", 14.503773773),
        ("МПа", 0.1),
        ("кгс/см2", 1 / 0.980665),
    ];

    private static readonly string[][] Names =
    [
        ["angle", "pressure", "temperature", "intake"],
        ["Crank angle", "Cylinder pressure", "Gas temperature", "Intake pressure"],
        ["Угол", "Давление", "Температура", "Давление впуска"],
        ["Кут", "Тиск", "Т", "Наддув"],
        ["kulma", "paine", "lampo", "imu"],
    ];

    [Fact]
    public void Any_mix_of_the_variations_gives_the_same_trace()
    {
        using var folder = new TempFolder();
        var failures = new List<string>();
        for (var seed = 0; seed < 250; seed++)
        {
            var (bytes, unit, cycles, angles) = Messy(new Random(seed));
            File.WriteAllBytes(folder["trace"], bytes);
            var error = Record.Exception(() =>
            {
                var reading = PressureFile.Read(folder["trace"], unit);
                Assert.Equal(cycles, reading.Cycles);
                Assert.Equal(TextDecoder.Detect(bytes).IsSingleByte ? [TextDecoder.Doubt(bytes)!] : [], reading.Notes);
                AssertIsTheCurve(reading.Trace, 0.02, angles);
            });
            if (error is not null)
            {
                failures.Add(
                    $"seed {seed}: {error.Message[..Math.Min(300, error.Message.Length)]}\n{TextDecoder.Decode(bytes)[..250]}"
                );
            }
        }
        Assert.True(failures.Count == 0, $"{failures.Count} failed\n{string.Join("\n\n", failures.Take(8))}");
    }

    [Fact]
    public void A_mutated_file_gives_a_result_or_our_own_error()
    {
        using var folder = new TempFolder();
        string[] splinters =
        [
            "\"",
            ";",
            ",",
            "\t",
            " ",
            "\n",
            "\r",
            "-",
            ".",
            "e",
            "1e308",
            "-1e308",
            "1e-320",
            "NaN",
            "#",
            "\0",
            "999999",
            "0",
            "[",
            "°",
            "rad",
            "bar",
        ];
        var (read, refused) = (0, 0);
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var (bytes, unit, _, _) = Messy(random);
            var text = TextDecoder.Decode(bytes);
            text = seed % 5 == 0 ? text[..random.Next(400)] : text;
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var at = random.Next(random.Next(2) == 0 ? text.Length : Math.Min(200, text.Length));
                text = random.Next(3) switch
                {
                    0 => text.Insert(at, splinters[random.Next(splinters.Length)]),
                    1 => text.Remove(at, Math.Min(random.Next(1, 12), text.Length - at)),
                    _ => text.Insert(at, text[random.Next(at)..at]),
                };
            }
            try
            {
                Assert.True(double.IsFinite(PressureFile.Read(folder.Write("trace", text), unit).Trace.Peak));
                read++;
            }
            catch (CrankLibException)
            {
                refused++;
            }
        }
        Assert.True(read > 50 && refused > 50, $"{read} read, {refused} refused");
    }

    // A file with one random choice of each variation; the unit to give, if its header has none; and what to expect.
    private static (byte[] Bytes, string? Unit, int Cycles, double[] Angles) Messy(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var separator = Any(",", ", ", ";", " ; ", "\t", " ", "   ");
        var culture = new NumberFormatInfo { NumberDecimalSeparator = separator[0] == ',' ? "." : Any(".", ",") };
        var (unit, names, width, sensors) = (Any(Units), Any(Names), Any(0, 0, 14), Any(0, 0, 1, 2));
        var (across, down) = Any((1, 1), (1, 1), (3, 1), (1, 3), (2, 2));
        var (start, step, firing, noise, restarts, closes) = (
            Any(0, -180, -360),
            Any(1.0, 2.5, 5, 10),
            Any(0, 360),
            Any(0, 0, 0.002),
            Any(true, false),
            Any(true, false)
        );
        var uneven = Any(0, 0, 0.8);
        double[] angles =
        [
            .. Angles(start, step)
                .Select((a, i) => i == 0 ? a : Math.Round(a + uneven * step * (random.NextDouble() - 0.5), 2)),
        ];

        string Row(IEnumerable<string> cells) => string.Join(separator, cells.Select(cell => cell.PadLeft(width)));
        string[] Columns(string angle, Func<int, string> pressure, params string[] others) =>
            [angle, .. Enumerable.Range(0, across).Select(pressure), .. others[..sensors]];
        string Name(int i) => across == 1 ? names[1] : $"{names[1]} {i + 1}";
        var header = random.Next(4);
        List<string> lines =
        [
            .. Any<string[]>(
                [],
                ["Engine test 12, 1500 rpm"],
                ["Стенд 2", "Дата: 01.02.2020", ""],
                [Row(["Speed", "1500"]), Row(["Load", "18"])]
            ),
        ];
        lines.AddRange(
            header switch
            {
                0 => [],
                1 => [Row(Columns(names[0], Name, names[2], names[3]))],
                2 =>
                [
                    Row(
                        Columns(
                            $"{names[0]} [deg]",
                            i => $"{Name(i)} [{unit.Name}]",
                            $"{names[2]} [K]",
                            $"{names[3]} [kPa]"
                        )
                    ),
                ],
                _ =>
                [
                    Row(Columns(names[0], Name, names[2], names[3])),
                    Row(Columns("deg", _ => unit.Name, "K", "kPa")),
                ],
            }
        );
        for (var k = 0; k < down; k++)
        {
            foreach (var a in closes && (restarts || k == down - 1) ? angles.Append(start + 720) : angles)
            {
                var scale = unit.PerBar * (1 + 0.05 * (k - (down - 1) / 2.0));
                lines.Add(
                    Row(
                        Columns(
                            (a + (restarts ? 0 : 720 * k) + noise * (random.NextDouble() - 0.5)).ToString(
                                "0.####",
                                culture
                            ),
                            i =>
                                (Bar(a - firing) * scale * (1 + 0.04 * (i - (across - 1) / 2.0))).ToString(
                                    "F5",
                                    culture
                                ),
                            (320 + 25 * Math.Sqrt(Bar(a - firing - 15)) * 8).ToString("F1", culture),
                            (98 + 4 * random.NextDouble()).ToString("F3", culture)
                        )
                    )
                );
                lines.AddRange(random.Next(100) == 0 ? [""] : []);
            }
        }
        var encoding = Any(
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!
        );
        return (
            [.. Any(encoding.GetPreamble(), []), .. encoding.GetBytes(string.Join(Any("\n", "\r\n", "\r"), lines))],
            header < 2 ? unit.Name : null,
            across * down,
            [.. angles.Skip(1).Select(a => a - firing)]
        );
    }
}
