using System.Text.RegularExpressions;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>A chart as HTML.</summary>
internal static partial class ChartHtml
{
    private const string Release = "plotly-2.28.0.min";

    private static readonly string Loader = Scripts.Element("chart.js");

    // The set-up script says where the folder lies, as seen from the notebook.
    private static string LibraryFolder => AppContext.GetData("CrankLib.Folder") as string ?? "lib";

    /// <summary>The copy of plotly.js that Plotly.NET carries.</summary>
    public static string Script() => Scripts.Embedded(typeof(GenericChart), $"Plotly.NET.{Release}.js");

    public static string ForNotebook(GenericChart chart) => Offline(Fragment(chart));

    /// <summary>
    /// The HTML with each chart that Plotly.NET wrote into it made to load plotly.js from beside the notebook, and from
    /// the CDN only when that fails.
    /// </summary>
    public static string Offline(string html) => PlotlyTemplate().Replace(html, OfflineFigure);

    /// <summary>Offline HTML with each chart replaced by what <paramref name="replace"/> makes of its JSON.</summary>
    public static string Replace(string html, Func<string, string> replace) =>
        OfflineChart().Replace(html, chart => replace(chart.Groups["json"].Value));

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
            {Fragment(chart)}
            </body>
            </html>

            """;

    private static string OfflineFigure(Match chart)
    {
        var (data, layout, config) = (chart.Groups["data"], chart.Groups["layout"], chart.Groups["config"]);
        var json = $$"""{"data":{{data}},"layout":{{layout}},"config":{{config}}}""";
        var folder = string.Join('/', LibraryFolder.Split('/').Select(Uri.EscapeDataString));
        return "<figure class=\"crank-chart\" style=\"margin:0\">"
            + $"<link rel=\"crank-plotly\" href=\"{folder}/plotly.min.js\" "
            + $"data-cdn=\"https://cdn.plot.ly/{Release}.js\">"
            + "<p>This chart needs scripts. Trust the notebook to see it.</p>"
            + $"<script type=\"application/json\">{json.Replace("<", @"\u003c", StringComparison.Ordinal)}</script>"
            + $"</figure>{Loader}";
    }

    private static string Fragment(GenericChart chart) =>
        GenericChart.toChartHTML(
            GenericChart.setDisplayOptions(
                GenericChart.getDisplayOptions(chart).With(("PlotlyJSReference", PlotlyJSReference.NoReference)),
                chart
            )
        );

    [GeneratedRegex(
        """<div id="[\w-]+"><!-- Plotly chart[^>]*></div><script[^>]*>(?s:.*?)"""
            + @"var data = (?<data>.*);\s+var layout = (?<layout>.*);\s+var config = (?<config>.*);(?s:.*?)</script>"
    )]
    private static partial Regex PlotlyTemplate();

    [GeneratedRegex(
        """<figure class="crank-chart".*?"application/json">(?<json>[^<]*)</script></figure>"""
            + "<script>(?s:.*?)</script>"
    )]
    private static partial Regex OfflineChart();
}
