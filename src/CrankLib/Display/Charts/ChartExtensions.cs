using CrankLib.Files;
using CrankLib.Numerics;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;

namespace CrankLib.Display;

/// <summary>Additions to a chart. Each returns a new chart and leaves the given one as it was.</summary>
public static class ChartExtensions
{
    /// <summary>The chart with a title.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) =>
        chart.WithTitle(
            new Title().With(("text", ChartStyle.Text(title)), ("x", 0.01), ("font", ChartStyle.Font(15))),
            room: 24
        );

    internal static GenericChart Untitled(this GenericChart chart) => chart.WithTitle(new Title(), room: 0);

    /// <summary>The chart at this height in pixels. Its width follows the page.</summary>
    public static GenericChart Height(this GenericChart chart, int pixels) =>
        pixels >= 100
            ? chart.Change(layout => layout.With(("height", pixels)))
            : throw new CrankLibException("A chart needs a height of at least 100 pixels.");

    /// <summary>The chart with one scale on both axes, so that a circle is round.</summary>
    public static GenericChart EqualScales(this GenericChart chart) =>
        chart.ChangeAxis("yaxis", axis => axis.With(("scaleanchor", "x"), ("scaleratio", 1)));

    /// <summary>The chart with a logarithmic x axis.</summary>
    public static GenericChart LogX(this GenericChart chart) => chart.Logarithmic("x");

    /// <summary>The chart with a logarithmic y axis.</summary>
    public static GenericChart LogY(this GenericChart chart) => chart.Logarithmic("y");

    /// <summary>The chart showing only this range of x.</summary>
    public static GenericChart XRange(this GenericChart chart, double from, double to) =>
        chart.ChangeAxis("xaxis", axis => Ranged(axis.WithDegreeTicks(Math.Abs(to - from)), from, to));

    /// <summary>The chart showing only this range of y.</summary>
    public static GenericChart YRange(this GenericChart chart, double from, double to) =>
        chart.ChangeAxis("yaxis", axis => Ranged(axis, from, to));

    /// <summary>The chart with a dotted line across it at this y: a mean, a limit or an asymptote.</summary>
    public static GenericChart HorizontalLine(this GenericChart chart, double y, string label = "") =>
        chart.Add(
            Rule(label, "end", "right", "bottom")
                .With(("xref", "x domain"), ("x0", 0), ("x1", 1), ("yref", "y"), ("y0", Finite(y)), ("y1", y))
        );

    /// <summary>The chart with a dotted line up it at this x.</summary>
    public static GenericChart VerticalLine(this GenericChart chart, double x, string label = "") =>
        chart.AddUpright(Rule(label, "end", "left", "top"), x, x);

    /// <summary>The chart with this range of x shaded.</summary>
    public static GenericChart Band(this GenericChart chart, double from, double to, string label = "") =>
        chart.AddUpright(
            Rule(label, "bottom center", "center", "bottom")
                .With(
                    ("type", "rect"),
                    ("layer", "below"),
                    ("fillcolor", "#88888820"),
                    ("line", new Line().With(("width", 0)))
                ),
            from,
            to
        );

    /// <summary>
    /// The chart with a point marked and named. On a polar chart x is the angle in degrees and y the radius.
    /// </summary>
    public static GenericChart Note(this GenericChart chart, double x, double y, string text)
    {
        var isPolar = GenericChart.getLayout(chart).Get<Polar>("polar") is not null;
        var drawn = chart.Drawn("x");
        // The text runs towards the middle, where there is room for it on a narrow screen.
        var runsLeft = isPolar ? double.CosPi(x / 180) > 0 : x > (drawn.Min() + drawn.Max()) / 2;
        var note = (isPolar ? new TracePolar("scatterpolar") : (Trace)new Trace2D("scatter")).With(
            (isPolar ? "theta" : "x", new[] { Finite(x) }),
            (isPolar ? "r" : "y", new[] { Finite(y) }),
            ("text", new[] { ChartStyle.Text(text) }),
            ("textposition", runsLeft ? "top left" : "top right"),
            ("hoverinfo", isPolar ? "r+theta" : "x+y")
        );
        return chart.WithNotes(note, dotSize: 7);
    }

    /// <summary>Saves the chart as one HTML file of about 3.6 MB that opens with no network.</summary>
    public static void SavePage(this GenericChart chart, string path) =>
        AtomicFile.Write(path, ChartHtml.Page(chart, Path.GetFileNameWithoutExtension(path)));

    /// <summary>The chart with short names at many points, each clear of the others and of these lines.</summary>
    internal static GenericChart Notes(this GenericChart chart, (Vec2 At, string Text)[] notes, Vec2[][] lines)
    {
        var sides = NoteSides.Of(Array.ConvertAll(notes, note => note.At), lines);
        return chart.WithNotes(
            new Trace2D("scatter").With(
                ("x", Array.ConvertAll(notes, note => note.At.X)),
                ("y", Array.ConvertAll(notes, note => note.At.Y)),
                ("text", Array.ConvertAll(notes, note => ChartStyle.Text(note.Text))),
                ("textposition", sides),
                // Without serifs, the letter l looks like a piece of a line.
                ("textfont", ChartStyle.Font(15).With(("family", "Georgia, serif")))
            ),
            dotSize: 5
        );
    }

    /// <summary>A line chart, or a stack of three, against another x.</summary>
    internal static GenericChart Against(this GenericChart chart, string title, Func<double, double> newX)
    {
        Trace Moved(Trace trace)
        {
            double?[] x = [.. trace.Get<double?[]>("x")!.Select(old => newX(old!.Value))],
                y = [.. trace.Get<double?[]>("y")!];
            Array.Sort(x, y);
            return trace.With(("x", x), ("y", y));
        }
        var layout = GenericChart.getLayout(chart);
        var lowest = layout.Get<LinearAxis>("xaxis3") is null ? "xaxis" : "xaxis3";
        return ChartStyle
            .Build(GenericChart.getTraces(chart).Select(Moved), layout)
            .ChangeAxis(lowest, axis => axis.With(("title", ChartStyle.Axis(title).Get<Title>("title"))));
    }

    private static GenericChart WithTitle(this GenericChart chart, Title title, int room) =>
        chart.Change(layout =>
            layout.With(
                ("title", title),
                (
                    "margin",
                    layout.Get<Margin>("margin")?.With(("t", room + (layout.Get<Polar>("polar") is null ? 24 : 52)))
                )
            )
        );

    private static GenericChart WithNotes(this GenericChart chart, Trace notes, int dotSize) =>
        GenericChart.NewMultiChart(
            [
                .. GenericChart.getTraces(chart),
                notes.With(
                    ("mode", "markers+text"),
                    ("cliponaxis", false),
                    ("showlegend", false),
                    ("marker", new Marker().With(("color", ChartStyle.Ink), ("size", dotSize)))
                ),
            ],
            GenericChart.getLayout(chart),
            GenericChart.getConfig(chart),
            GenericChart.getDisplayOptions(chart)
        );

    private static GenericChart Logarithmic(this GenericChart chart, string name) =>
        chart.ChangeAxis($"{name}axis", axis =>
        {
            // Over a few decades Plotly labels 2 and 5 between the powers of ten, and on a narrow screen they run
            // together.
            var drawn = chart.Drawn(name).Where(value => value > 0).ToArray();
            var logarithmic = axis.With(
                ("type", "log"),
                ("dtick", drawn.Max() / drawn.Min() is >= 50 and <= 1e7 ? 1 : null),
                ("minexponent", 2)
            );
            return axis.Get<string>("type") != "log" && axis.Get<double[]>("range") is [var from, var to]
                ? Ranged(logarithmic, from, to)
                : logarithmic;
        });

    private static double?[] Drawn(this GenericChart chart, string coordinate) =>
        [.. GenericChart.getTraces(chart).SelectMany(trace => trace.Get<double?[]>(coordinate) ?? [])];

    private static LinearAxis Ranged(LinearAxis axis, double from, double to)
    {
        double[] range = axis.Get<string>("type") == "log" ? [Math.Log10(from), Math.Log10(to)] : [from, to];
        return range.All(double.IsFinite) && from != to
            // With equal scales, shrink the plot to the range: by default Plotly widens the range to the plot.
            ? axis.With(("range", range), ("constrain", "domain"))
            : throw new CrankLibException(
                FormattableString.Invariant($"An axis cannot run from {from} to {to}. ")
                    + "Give two different finite numbers, above zero on a logarithmic axis."
            );
    }

    private static Shape Rule(string label, string position, string xAnchor, string yAnchor) =>
        new Shape().With(
            ("type", "line"),
            ("line", new Line().With(("color", ChartStyle.Ink), ("width", 1.3), ("dash", "dot"))),
            (
                "label",
                new
                {
                    text = ChartStyle.Text(label),
                    textposition = position,
                    textangle = 0,
                    xanchor = xAnchor,
                    yanchor = yAnchor,
                    font = new { size = 12 },
                }
            )
        );

    // As tall as the y axis, which equal scales may shorten. In a stack, as tall as all the panels.
    private static GenericChart AddUpright(this GenericChart chart, Shape shape, double from, double to) =>
        chart.Add(
            shape.With(
                ("xref", "x"),
                ("x0", Finite(from)),
                ("x1", Finite(to)),
                ("yref", GenericChart.getLayout(chart).Get<LinearAxis>("yaxis2") is null ? "y domain" : "paper"),
                ("y0", 0),
                ("y1", 1)
            )
        );

    private static double Finite(double value) =>
        double.IsFinite(value)
            ? value
            : throw new CrankLibException(
                FormattableString.Invariant($"A chart cannot be marked at {value}. Give a finite number.")
            );

    private static GenericChart Add(this GenericChart chart, Shape shape) =>
        chart
            .ChangeAxis("xaxis", axis => axis)
            .Change(layout =>
                layout.With(("shapes", (layout.Get<IEnumerable<Shape>>("shapes") ?? []).Append(shape).ToArray()))
            );

    private static GenericChart ChangeAxis(this GenericChart chart, string name, Func<LinearAxis, LinearAxis> change) =>
        chart.Change(layout =>
            layout.Get<Polar>("polar") is null
                ? layout.With((name, change(layout.Get<LinearAxis>(name) ?? new())))
                : throw new CrankLibException(
                    "A polar chart has no x and y axes. "
                        + "Draw the line as another curve, or use Charts.Lines with EqualScales."
                )
        );

    private static GenericChart Change(this GenericChart chart, Func<Layout, Layout> change) =>
        GenericChart.setLayout(change(GenericChart.getLayout(chart)), chart);
}
