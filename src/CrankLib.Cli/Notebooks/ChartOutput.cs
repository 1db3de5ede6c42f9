using System.Text.RegularExpressions;

namespace CrankLib.Cli.Notebooks;

/// <summary>Finds charts in HTML by the template of the pinned Plotly.NET, wherever a cell has put them.</summary>
internal static partial class ChartOutput
{
    /// <summary>
    /// The text with its charts' random ids replaced by counted ones, so that two runs write the same file.
    /// </summary>
    public static string Numbered(string text)
    {
        Dictionary<Guid, int> numbers = [];
        return Id()
            .Replace(text, match =>
            {
                var id = Guid.Parse(match.Value);
                numbers.TryAdd(id, numbers.Count + 1);
                return $"chart{numbers[id]}";
            });
    }

    /// <summary>The HTML with each chart replaced by what <paramref name="replace"/> makes of its JSON.</summary>
    public static string Replace(string html, Func<string, string> replace) =>
        Chart()
            .Replace(html, match =>
                replace(
                    $$"""{"data":{{match.Groups["data"]}},"layout":{{match.Groups["layout"]}},"config":{{match.Groups["config"]}}}"""
                )
            );

    [GeneratedRegex(
        """(?<=renderPlotly_)[0-9a-f]{32}|(?<=Plotly\.newPlot\(')[0-9a-f-]{36}|(?<=<div id=\\")[0-9a-f-]{36}(?=\\"><!-- Plotly chart)"""
    )]
    private static partial Regex Id();

    [GeneratedRegex(
        """<div id="[\w-]+"><!-- Plotly chart[^>]*></div><script[^>]*>(?s:.*?)var data = (?<data>.*);\s+var layout = (?<layout>.*);\s+var config = (?<config>.*);(?s:.*?)</script>"""
    )]
    private static partial Regex Chart();
}
