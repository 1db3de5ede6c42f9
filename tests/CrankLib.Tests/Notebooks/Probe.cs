using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>
/// A notebook that shows one of each kind of result. A project reference hides faults that only a real kernel has.
/// </summary>
internal static class Probe
{
    public static Notebook Notebook =>
        new([
            Cell.Code(Cell.SetupLine),
            Cell.Code("""new Latex(@"\frac{a}{b}")"""),
            Cell.Code("""new Table("x").Row(1.5)"""),
            Cell.Code("""new Vec2(1.5, 2).Display(); $" {30.5.Degrees()} {0.25}" """),
            Cell.Code(
                """
                class Both : ILatex, IHtml { public string ToHtml() => "<b>page</b>"; public string ToLatex() => "formula"; }
                new Both()
                """
            ),
            Cell.Code(
                """
                var wave = new Curve("sin", 0.Degrees(), 360.Degrees(), a => a.Sin + 2);
                var lines = Charts.Lines("φ, °", "y", wave.Filled(), wave.Dots()).Band(30, 60, "band").VerticalLine(90).HorizontalLine(2).Note(90, 3, "top").Titled("Lines");
                var bars = Charts.Bars("pin", "F", ["A", "B"], ("exact", [1, 2]));
                lines.Display();
                lines.LogY().YRange(1, 10).Display();
                lines.EqualScales().Display();
                bars.Display();
                Charts.Polar("F", wave).Note(90, 3, "top").Display();
                Charts.Stack(lines, lines).Display();
                new[] { Plotly.NET.CSharp.Chart.Point<double, double, string>([1, 2], [3, 4]) }
                """
            ),
        ]);

    public static void Check(IReadOnlyList<Cell> cells)
    {
        Assert.Equal(@"$$\frac{a}{b}$$", Shown.As(cells[1], "text/latex"));
        Assert.Contains(">1.5</td>", Shown.Html(cells[2]), StringComparison.Ordinal);
        Assert.Equal("(1.5, 2) 30.5° 0.25", Shown.As(cells[3], "text/plain"));
        Assert.Equal(("<b>page</b>", ""), (Shown.Html(cells[4]), Shown.As(cells[4], "text/latex")));
        Assert.Equal(7, Shown.Charts(cells[5]).Count);
    }
}
