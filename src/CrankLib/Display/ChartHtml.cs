using Plotly.NET;

namespace CrankLib.Display;

/// <summary>A chart as HTML.</summary>
internal static class ChartHtml
{
    private const string Release = "plotly-2.28.0.min";

    /// <summary>The copy of plotly.js that Plotly.NET carries.</summary>
    public static string Script()
    {
        using var reader = new StreamReader(
            typeof(GenericChart).Assembly.GetManifestResourceStream($"Plotly.NET.{Release}.js")!
        );
        return reader.ReadToEnd();
    }

    /// <summary>What Plotly.NET.Interactive shows in a notebook. It fetches plotly.js from the internet.</summary>
    public static string ForNotebook(GenericChart chart) =>
        Fragment(chart, PlotlyJSReference.NewRequire($"https://cdn.plot.ly/{Release}"));

    /// <summary>A whole page that needs no other file.</summary>
    public static string Page(GenericChart chart, string title) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Attribute(title)}</title>
            <link rel="icon" href="data:,">
            <script>{Script()}</script>
            </head>
            <body style="max-width:60rem;margin:1rem auto">
            {Fragment(chart, PlotlyJSReference.NoReference)}
            </body>
            </html>

            """;

    private static string Fragment(GenericChart chart, PlotlyJSReference script) =>
        GenericChart.toChartHTML(
            GenericChart.setDisplayOptions(
                GenericChart.getDisplayOptions(chart).With(("PlotlyJSReference", script)),
                chart
            )
        );
}
