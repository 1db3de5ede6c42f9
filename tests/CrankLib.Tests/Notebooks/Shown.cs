using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;

namespace CrankLib.Tests.Notebooks;

/// <summary>What cells show.</summary>
internal static class Shown
{
    /// <summary>Its outputs as a page shows them.</summary>
    public static string Html(Cell cell) => string.Concat(cell.Outputs.Where(Outputs.IsForPage).Select(Outputs.ToHtml));

    public static string As(Cell cell, string mime) => string.Concat(cell.Outputs.Select(output => output.As(mime)));

    /// <summary>The JSON of each chart that the cell shows.</summary>
    public static List<string> Charts(Cell cell)
    {
        List<string> charts = [];
        ChartHtml.Replace(As(cell, Mime.Html), json =>
        {
            charts.Add(json);
            return "";
        });
        return charts;
    }
}
