using System.Globalization;
using CrankLib.Display;
using CrankLib.Numerics;

namespace CrankLib.Tests.Display;

public class TableTests
{
    [Theory]
    [InlineData("1013.47 -12.50 3.00", 1013.4712, -12.5, 3.0)]
    [InlineData("0.50 0.25", 0.5, 0.25)]
    [InlineData("1 0 -1 1", 1.0, -1e-16, -1.0, 1.0)]
    [InlineData("1000 1.2e-13", 1000.0, 1.2e-13)]
    [InlineData("1234568 0.00123457 1.5e12", 1234567.8, 0.001234567, 1.5e12)]
    [InlineData("0 undefined -∞", -0.0, double.NaN, double.NegativeInfinity)]
    public void Numbers_of_like_size_share_their_decimals_and_others_keep_their_digits(
        string expected,
        params double[] numbers
    ) => Assert.Equal(expected.Split(' '), Cells(Table.Of(numbers, ("x", x => x))));

    [Fact]
    public void Every_number_reads_back_to_three_digits_or_better()
    {
        var random = new Random(3);
        for (var i = 0; i < 500; i++)
        {
            var scale = Math.Pow(10, random.Next(-20, 20));
            var numbers = Enumerable
                .Range(0, 4)
                .Select(_ => (random.NextDouble() - 0.5) * scale * Math.Pow(10, random.Next(4)))
                .ToArray();

            var shown = Cells(Table.Of(numbers, ("x", x => x)))
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture));

            Assert.All(numbers.Zip(shown), pair => Assert.Equal(1, pair.Second / pair.First, 5e-3));
        }
    }

    [Fact]
    public void Plain_text_is_aligned_and_the_same_in_any_locale()
    {
        CultureInfo.CurrentCulture = new("sv-SE");

        var table = new Table("joint", "φ", "at")
            .Row("A", 30.5.Degrees(), new Vec2(1, -2.26))
            .Row("Bee", -7, null)
            .Titled("Pins")
            .Decimals(1);

        Assert.Equal(
            "Pins\njoint      φ           at\n-----  -----  -----------\nA      30.5°  (1.0, -2.3)\nBee       -7",
            table.ToString()
        );
    }

    [Fact]
    public void Html_escapes_text_and_typesets_formulas_and_powers_of_ten()
    {
        var html = new Table(new Latex("a<b"), "x").Row("<i>", -2.345e-7).Digits(2).ToHtml();

        Assert.Contains(@"\(\displaystyle a&lt;b\)", html, StringComparison.Ordinal);
        Assert.Contains(
            "<td>&lt;i&gt;</td><td class=\"number\">−2.3×10<sup>−7</sup></td>",
            html,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Adding_a_row_leaves_the_table_as_it_was_and_a_short_row_is_refused()
    {
        var table = new Table("a", "b").Row(1, 2);
        table.Row(3, 4);

        Assert.Single(Cells(table));
        Assert.StartsWith(
            "Row 2 has 1 cells",
            Assert.Throws<CrankLibException>(() => table.Row(1)).Message,
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<string> Cells(Table table) =>
        table.ToString().Split('\n').Skip(2).Select(line => line.Trim());
}
