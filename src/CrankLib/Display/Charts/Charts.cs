using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;

namespace CrankLib.Display;

/// <summary>
/// Plotly.NET charts in one style. Put the unit in each axis title, as in "Force, N". <see cref="ChartExtensions"/>
/// adds the rest.
/// </summary>
public static class Charts
{
    /// <summary>Curves on common axes. An x title that ends in ° gets ticks at round angles.</summary>
    public static GenericChart Lines(string xTitle, string yTitle, params IEnumerable<Curve> curves)
    {
        var all = AtLeastOne(curves, "curve");
        var x = all.SelectMany(curve => curve.Points)
            .Select(point => point.X)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToArray();
        return ChartStyle.Build(
            all.Select(
                (curve, i) => Draw(new Trace2D("scatter"), curve, i, "x", "y", IsClosed(curve) ? "toself" : "tozeroy")
            ),
            ChartStyle
                .Layout(legend: all.Length > 1)
                .With(
                    ("xaxis", ChartStyle.Axis(xTitle).WithDegreeTicks(x.Max() - x.Min())),
                    ("yaxis", ChartStyle.Axis(yTitle))
                )
        );
    }

    /// <summary>
    /// Curves of radius against angle, counter-clockwise from the right. A curve's x is the angle in degrees.
    /// </summary>
    public static GenericChart Polar(string radiusTitle, params IEnumerable<Curve> curves)
    {
        var all = AtLeastOne(curves, "curve");
        var polar = new Polar().With(
            ("bgcolor", ChartStyle.Clear),
            ("domain", new { y = new[] { all.Length > 1 ? 0.07 : 0, 1 } }),
            ("angularaxis", new AngularAxis().InGrey().With(("dtick", 30))),
            (
                "radialaxis",
                new RadialAxis()
                    .InGrey()
                    .With(
                        ("rangemode", "tozero"),
                        ("nticks", 5),
                        ("tickangle", 0),
                        ("exponentformat", "power"),
                        ("minexponent", 4)
                    )
            )
        );
        // Along its own axis the title would lie across the curves.
        var title = new Annotation().With(
            ("text", ChartStyle.Text(radiusTitle)),
            ("font", ChartStyle.Font(14)),
            ("showarrow", false),
            ("xref", "paper"),
            ("x", 0.5),
            ("yref", "paper"),
            ("y", 1),
            ("yanchor", "bottom"),
            ("yshift", 24)
        );
        return ChartStyle.Build(
            all.Select((curve, i) => Draw(new TracePolar("scatterpolar"), curve, i, "theta", "r", "toself")),
            ChartStyle
                .Layout(legend: all.Length > 1, height: 460)
                .With(
                    ("polar", polar),
                    ("annotations", new[] { title }),
                    ("margin", new Margin().With(("l", 44), ("r", 36), ("t", 52), ("b", 36)))
                )
        );
    }

    /// <summary>Bars in groups: one group for each category, and in it one bar from each series.</summary>
    public static GenericChart Bars(
        string xTitle,
        string yTitle,
        IEnumerable<string> categories,
        params (string Name, IEnumerable<double> Values)[] series
    )
    {
        string[] names = [.. categories.Select(ChartStyle.Text)];
        Trace Bar((string Name, IEnumerable<double> Values) one, int index)
        {
            var values = Gapped(one.Values);
            if (values.Length != names.Length)
            {
                throw new CrankLibException(
                    $"The series '{one.Name}' has {values.Length} values for {names.Length} categories. "
                        + "Give one for each."
                );
            }
            return new Trace2D("bar")
                .With(("name", ChartStyle.Text(one.Name)), ("x", names), ("y", values))
                .Painted(ChartStyle.Colour(index));
        }
        return ChartStyle.Build(
            AtLeastOne(series, "series").Select(Bar),
            ChartStyle
                .Layout(legend: series.Length > 1)
                .With(
                    ("xaxis", ChartStyle.Axis(xTitle).With(("type", "category"), ("showgrid", false))),
                    ("yaxis", ChartStyle.Axis(yTitle))
                )
        );
    }

    /// <summary>
    /// Line or bar charts one above another, on the x axis of the last. Curves of one name share a colour.
    /// </summary>
    public static GenericChart Stack(params IEnumerable<GenericChart> panels)
    {
        const double Gap = 0.12;
        var all = AtLeastOne(panels, "chart");
        var layout = ChartStyle.Layout(
            all.Any(panel => GenericChart.getLayout(panel).Get<object>("showlegend") is true),
            height: 110 + 170 * all.Length
        );
        List<Trace> traces = [];
        List<Shape> shapes = [];
        List<string> names = [];
        foreach (var (i, panel) in all.Index())
        {
            var own = GenericChart.getLayout(panel);
            if (
                own.Get<LinearAxis>("xaxis") is not { } xAxis
                || own.Get<LinearAxis>("yaxis") is not { } yAxis
                || own.Get<LinearAxis>("yaxis2") is not null
            )
            {
                throw new CrankLibException(
                    "Only single line and bar charts can be stacked. Show a polar chart or another stack by itself."
                );
            }
            var suffix = i == 0 ? "" : $"{i + 1}";
            string x = "x" + suffix,
                y = "y" + suffix;
            var pitch = 1 / (all.Length - Gap);
            xAxis = xAxis.With(("anchor", y), ("matches", i == 0 ? null : "x"));
            layout = layout.With(
                (
                    "xaxis" + suffix,
                    i == all.Length - 1 ? xAxis : xAxis.With(("title", null), ("showticklabels", false))
                ),
                (
                    "yaxis" + suffix,
                    yAxis.With(
                        ("anchor", x),
                        ("scaleanchor", null),
                        ("domain", new[] { Math.Max(0, 1 - (i + 1 - Gap) * pitch), 1 - i * pitch })
                    )
                )
            );
            shapes.AddRange(
                (own.Get<IEnumerable<Shape>>("shapes") ?? []).Select(shape =>
                    shape.With(
                        ("xref", shape.Get<string>("xref")?.Replace("x", x)),
                        ("yref", shape.Get<string>("yref")?.Replace("y", y))
                    )
                )
            );
            traces.AddRange(
                Recoloured(GenericChart.getTraces(panel), names).Select(trace => trace.With(("xaxis", x), ("yaxis", y)))
            );
        }
        return ChartStyle.Build(traces, layout.With(("shapes", shapes)));
    }

    // Each panel counted its colours from the first, so under one legend they would clash.
    private static IEnumerable<Trace> Recoloured(IEnumerable<Trace> traces, List<string> names)
    {
        Dictionary<string, string> colours = [];
        foreach (var trace in traces)
        {
            if (
                trace.Get<string>("name") is not { } name
                || trace.Get<Marker>("marker")?.Get<string>("color") is not { } colour
            )
            {
                yield return trace;
                continue;
            }
            var isNew = !names.Contains(name);
            if (isNew)
            {
                names.Add(name);
            }
            colours.TryAdd(colour, ChartStyle.Colour(names.IndexOf(name)));
            yield return trace
                .Painted(colours[colour])
                .With(("legendgroup", name), ("showlegend", isNew && name.Length > 0));
        }
    }

    private static Trace Draw(Trace trace, Curve curve, int index, string x, string y, string fill) =>
        trace
            .With(
                ("name", ChartStyle.Text(curve.Name)),
                ("showlegend", curve.Name.Length > 0),
                ("mode", Mode(curve)),
                ("fill", curve.IsFilled ? fill : null),
                (x, Gapped(curve.Points.Select(point => point.X))),
                (y, Gapped(curve.Points.Select(point => point.Y))),
                ("line", new Line().With(("width", 2), ("dash", curve.IsDashed ? "6px,4px" : null))),
                ("marker", new Marker().With(("size", curve.Points.Length > 100 ? 4 : 8)))
            )
            .Painted(ChartStyle.Colour(curve.Colour ?? index));

    private static string Mode(Curve curve) =>
        curve switch
        {
            { HasDots: false } => "lines",
            { HasLine: false } => "markers",
            _ => "lines+markers",
        };

    private static bool IsClosed(Curve curve) =>
        curve.Points is [var first, .., var last]
        && (last - first).Length <= 1e-6 * curve.Points.Max(point => (point - first).Length)
        && Math.Abs(last.X - first.X) <= 1e-6 * curve.Points.Max(point => Math.Abs(point.X - first.X));

    private static double?[] Gapped(IEnumerable<double> values) =>
        [.. values.Select(value => double.IsFinite(value) ? value : (double?)null)];

    private static T[] AtLeastOne<T>(IEnumerable<T> items, string kind) =>
        items.ToArray() is [_, ..] all
            ? all
            : throw new CrankLibException($"There is nothing to draw. Give at least one {kind}.");
}
