using CrankLib.Cli.Notebooks;

namespace CrankLib.Tests.Notebooks;

/// <summary>What cells show.</summary>
internal static class Shown
{
    public static string Html(Cell cell) => As(cell, "text/html");

    public static string As(Cell cell, string mime) => string.Concat(cell.Outputs.Select(output => output.As(mime)));

    /// <summary>The JSON of each chart that the cell shows.</summary>
    public static List<string> Charts(Cell cell)
    {
        List<string> charts = [];
        ChartOutput.Replace(Html(cell), json =>
        {
            charts.Add(json);
            return "";
        });
        return charts;
    }
}
