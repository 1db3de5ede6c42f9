using System.Globalization;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;

namespace CrankLib.Tests.Files;

public class MotionCsvTests
{
    [Theory]
    [MemberData(nameof(Samples.CaseNames), MemberType = typeof(Samples))]
    [InlineData("as-given/inch-pound")]
    [InlineData("as-given/jansen")]
    [InlineData("as-given/pin-in-slot")]
    [InlineData("as-given/rod-midpoint")]
    [InlineData("as-given/whitworth")]
    public void Every_column_matches_the_independent_solver(string name)
    {
        var expected = Columns(File.ReadAllText(Repository.Case(name + ".csv")));
        var actual = Table(
            Samples.Case(name),
            expected["angle_deg"].Select(cell => Number(cell).Degrees()),
            out var gaps
        );
        Assert.Empty(gaps);
        static string Kind(string column) =>
            column.Split('.')[^1] is var last && last[^1] is 'x' or 'y' ? last[..^1] : last;
        foreach (var (column, cells) in expected)
        {
            var peak = expected
                .Where(other => Kind(other.Key) == Kind(column))
                .SelectMany(other => other.Value)
                .Max(cell => Math.Abs(Number(cell)));
            var error = cells.Zip(actual[column], (a, b) => Math.Abs(Number(a) - Number(b))).Max();
            Assert.True(error <= 1e-9 * peak, $"{column} is off by {error} against a peak of {peak}.");
        }
    }

    [Fact]
    public void An_unbounded_force_is_an_empty_cell_with_a_reason_and_the_motion_stays()
    {
        var table = Table(
            Mechanism.SliderCrank(1, 1).Load("slider", "B", (-10, 0)),
            [60.Degrees(), 90.Degrees()],
            out var gaps
        );
        Assert.Contains("90°", Assert.Single(gaps), StringComparison.Ordinal);
        Assert.Equal("", table["slider.normal"][1]);
        Assert.Equal(10 * Math.Sqrt(3), Math.Abs(Number(table["slider.normal"][0])), 1e-12);
        Assert.Equal(0, Number(table["B.x"][1]), 1e-12);
        Assert.Equal(-20, Number(table["torque"][1]), 1e-9);
    }

    [Fact]
    public void Sliding_comes_last()
    {
        var table = Table(Samples.Case("as-given/pin-in-slot"), [Angle.Zero], out _);
        Assert.Equal(
            ["torque", "A@lever.slide", "A@lever.slide_speed", "A@lever.slide_acceleration"],
            table.Keys.TakeLast(4)
        );
        // The pin is √(0.25 + 0.24 sin φ) from the lever's pivot, and φ changes at −3 rad/s.
        Assert.Equal(-0.72, Number(table["A@lever.slide_speed"][0]), 1e-12);
        Assert.Equal(-1.0368, Number(table["A@lever.slide_acceleration"][0]), 1e-12);
    }

    [Fact]
    public void Names_stay_text_in_the_header()
    {
        var mechanism = new Mechanism()
            .Point("=1+1", 0, 0)
            .Point("a,\"b\"", 1, 0)
            .Ground("=1+1")
            .Link("crank", ["=1+1", "a,\"b\""])
            .Drive("crank", 1);
        using var folder = new TempFolder();
        mechanism.SaveCsv(folder["t.csv"], [Angle.Zero]);
        var header = File.ReadLines(folder["t.csv"]).First();
        Assert.Contains(",\"'=1+1.x\",", header, StringComparison.Ordinal);
        Assert.Contains(",\"a,\"\"b\"\".x\",", header, StringComparison.Ordinal);
    }

    internal static Dictionary<string, string[]> Columns(string csv)
    {
        var rows = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(','))
            .ToList();
        return rows[0]
            .Index()
            .ToDictionary(column => column.Item, column => rows.Skip(1).Select(row => row[column.Index]).ToArray());
    }

    internal static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Dictionary<string, string[]> Table(
        Mechanism mechanism,
        IEnumerable<Angle> angles,
        out List<string> gaps
    )
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        gaps = MotionCsv.Write(mechanism, [.. angles], text);
        return Columns(text.ToString());
    }
}
