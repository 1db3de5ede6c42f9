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
            Cell.Code(
                """
                var x = Symbol.Real("x_A");
                var paper = new Paper("p");
                paper.Equation("1", Sin(2 * x), 2 * Sin(x) * Cos(x), "y", "Twice the angle").Display();
                paper.Equation("2", x / 2, x, expect: Differs, because: "A half is lost.").Display();
                paper.Table("Printed", "α", "0°").Column("s", "s", [1.0], ["1.0"]).Display();
                new Derivation().Step("y", x * x, @"two-fold_50% #1 a<b $5 ^ ~").Display();
                Confirm.That("It is so", true).Display();
                paper.Scorecard()
                """
            ),
            Cell.Code(
                """new Table("text", "f").Row("*a* _b_ `c` $5 @@0@@", Sin(x) / (x + 1) + x * x * Cos(x) + Sqrt(x) + 7)"""
            ),
            Cell.Code("""(Sqrt(x) / 2, 1.5).Display(); new ILatex[] { x, new Latex(@"\frac{\alpha}{2}") }"""),
            Cell.Code(
                """
                var engine = Mechanism.SliderCrank(1, 3);
                engine.Diagram().Display();
                engine.Animate().Display();
                new Table("motion").Row(engine.Animate())
                """
            ),
            Cell.Code("""#r "nuget: Plotly.NET.Interactive, 6.0.0" """),
            Cell.Code(
                "Plotly.NET.CSharp.Chart.Line<double, double, string>([1, 2], [3, (x + Symbol.Real(\"y\")).Symbols.Count])"
            ),
        ]);

    public static void Check(IReadOnlyList<Cell> cells)
    {
        Assert.Equal(@"$$\frac{a}{b}$$", Shown.As(cells[1], "text/latex"));
        Assert.Contains(">1.5</td>", Shown.Html(cells[2]), StringComparison.Ordinal);
        Assert.Equal("(1.5, 2) 30.5° 0.25", Shown.As(cells[3], "text/plain"));
        Assert.Equal(("<b>page</b>", ""), (Shown.Html(cells[4]), Shown.As(cells[4], "text/latex")));
        Assert.Equal(7, Shown.Charts(cells[5]).Count);
        Assert.Equal("", Shown.As(cells[6], "text/html"));
        Assert.Contains(
            @"$\displaystyle y = 2 \sin x_{A} \cos x_{A}$",
            Shown.As(cells[6], "text/markdown"),
            StringComparison.Ordinal
        );
        Assert.Contains(">α/2</span>", Shown.As(cells[8], "text/html"), StringComparison.Ordinal);
        Assert.Equal(2, Shown.As(cells[9], "text/html").Split("class=\"crank-animation\"").Length - 1);
        Assert.Equal(2, Shown.As(cells[9], "text/markdown").Split("Restricted Mode hides").Length - 1);
        Assert.Single(Shown.Charts(cells[11]));
    }
}
