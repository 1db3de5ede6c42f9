using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using Settings = DynamicObj.DynamicObj;

namespace CrankLib.Display;

/// <summary>
/// The house style, as plotly.js settings on Plotly.NET's own objects, so that its styling methods still apply.
/// Setting them by name spares a notebook the second that its builders, each with a hundred options, take to compile.
/// </summary>
internal static class ChartStyle
{
    /// <summary>A grey that reads on white and on a dark theme. In text, chart.js replaces it with the theme's.</summary>
    public const string Ink = "#787d85";
    public const string Clear = "#00000000";

    private static readonly string[] Palette =
    [
        "#2478c2",
        "#e0702a",
        "#2a9d72",
        "#b55cb5",
        "#c9a015",
        "#45b0c9",
        "#d1495b",
        "#8d8f96",
    ];

    public static string Colour(int index) => Palette[index % Palette.Length];

    /// <summary>Plotly reads tags, entities and TeX in text, and Plotly.NET's page template reads [NAMES].</summary>
    public static string Text(string text) => Html.Escape(text, "<>&$[%");

    public static GenericChart Build(IEnumerable<Trace> traces, Layout layout) =>
        GenericChart.setConfig(
            new Config().With(
                ("responsive", true),
                ("displaylogo", false),
                ("modeBarButtonsToRemove", new[] { "select2d", "lasso2d", "autoScale2d" })
            ),
            GenericChart.setLayout(layout, GenericChart.ofTraceObjects(useDefaults: false, traces))
        );

    public static Layout Layout(bool legend, int height = 400) =>
        new Layout().With(
            ("autosize", true),
            ("height", height),
            ("paper_bgcolor", Clear),
            ("plot_bgcolor", Clear),
            ("showlegend", legend),
            (
                "font",
                Font(13).With(("family", "system-ui, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif"), ("color", Ink))
            ),
            ("margin", new Margin().With(("l", 10), ("r", 14), ("t", 24), ("b", 10))),
            (
                "modebar",
                new
                {
                    bgcolor = Clear,
                    color = "#88888880",
                    activecolor = Ink,
                }
            ),
            (
                "legend",
                new Legend().With(
                    ("orientation", "h"),
                    ("x", 0.5),
                    ("xanchor", "center"),
                    ("yref", "container"),
                    ("y", 0),
                    ("yanchor", "bottom"),
                    ("traceorder", "normal")
                )
            )
        );

    public static LinearAxis Axis(string title) =>
        new LinearAxis()
            .InGrey()
            .With(
                ("title", new Title().With(("text", Text(title)), ("standoff", 8), ("font", Font(14)))),
                ("automargin", true),
                ("exponentformat", "power"),
                ("minexponent", 4),
                ("hoverformat", ".6~g"),
                ("zerolinecolor", "#88888899"),
                ("showline", true),
                ("ticks", "outside"),
                ("ticklen", 4)
            );

    public static T InGrey<T>(this T axis)
        where T : Settings => axis.With(("gridcolor", "#88888830"), ("linecolor", Ink), ("tickcolor", Ink));

    public static Font Font(int size) => new Font().With(("size", size));

    /// <summary>
    /// The axis with ticks at the angles that people think in, if its title says that it is in degrees.
    /// </summary>
    public static LinearAxis WithDegreeTicks(this LinearAxis axis, double span) =>
        axis.Get<Title>("title")?.Get<string>("text") is { } title && title.TrimEnd(')', ']').EndsWith('°')
            ? axis.With(
                (
                    "dtick",
                    span switch
                    {
                        > 1500 => (int?)null,
                        > 800 => 180,
                        > 400 => 90,
                        > 220 => 45,
                        > 110 => 30,
                        > 55 => 15,
                        _ => null,
                    }
                )
            )
            : axis;

    public static Trace Painted(this Trace trace, string colour) =>
        trace.With(
            ("marker", (trace.Get<Marker>("marker") ?? new()).With(("color", colour))),
            ("line", trace.Get<Line>("line")?.With(("color", colour))),
            ("fillcolor", trace.Get<string>("fill") is null ? null : colour + "28")
        );

    public static T? Get<T>(this Settings settings, string name)
        where T : class => settings.TryGetPropertyValue(name)?.Value as T;

    /// <summary>
    /// A copy with these settings changed; null removes one. Charts share their parts, so none is changed in place.
    /// </summary>
    public static T With<T>(this T settings, params ReadOnlySpan<(string Name, object? Value)> changes)
        where T : Settings
    {
        var copy = (T)
            (
                settings is Trace trace
                    ? Activator.CreateInstance(settings.GetType(), trace.type)
                    : Activator.CreateInstance(settings.GetType())
            )!;
        foreach (var (name, value) in settings.GetProperties(includeInstanceProperties: false))
        {
            copy.SetProperty(name, value);
        }
        foreach (var (name, value) in changes)
        {
            if (value is null)
            {
                copy.RemoveProperty(name);
            }
            else
            {
                copy.SetProperty(name, value);
            }
        }
        return copy;
    }
}
