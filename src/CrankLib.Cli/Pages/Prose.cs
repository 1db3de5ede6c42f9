using System.Text.RegularExpressions;
using Markdig;

namespace CrankLib.Cli.Pages;

/// <summary>A notebook's Markdown as HTML.</summary>
internal static partial class Prose
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseTaskLists()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .Build();

    /// <summary>A user's text as Markdown that shows it as typed, on one line, here and in Jupyter.</summary>
    public static string Escape(string text) =>
        Html.Escape(text.ReplaceLineEndings(" "), "&<>*_`[]#|~!:")
            .Replace("$", "<span>&#36;</span>")
            .Replace("\\", "<span>&#92;</span>");

    public static string ToHtml(string markdown)
    {
        // As in Jupyter, formulas are lifted out first, or Markdown would read their _, * and | as its own.
        List<string> formulas = [];
        string Lifted(Match match)
        {
            if (!match.Groups["tex"].Success)
            {
                return match.Value;
            }
            formulas.Add(Formula(match));
            return $"\uE000{formulas.Count - 1}\uE001";
        }
        var html = Markdown.ToHtml(CodeOrFormula().Replace(markdown, Lifted), Pipeline);
        html = Placeholder()
            .Replace(html, match =>
                int.TryParse(match.Groups[1].ValueSpan, out var i) && i < formulas.Count ? formulas[i] : match.Value
            );
        html = CSharpBlock()
            .Replace(html, match => Highlighter.ToHtml(System.Net.WebUtility.HtmlDecode(match.Groups[1].Value)));
        return html.Replace("<table", "<div class=\"table\"><table").Replace("</table>", "</table></div>");
    }

    private static string Formula(Match match)
    {
        // A comma goes inside its formula, or a line could begin with it.
        var stop = match.Groups["stop"].Success ? $@"\text{{{match.Groups["stop"]}}}" : "";
        var tex = match.Groups["tex"].Value.Trim() + stop;
        return match.Groups["inline"].Success
            ? Html.Math(tex)
            : $@"<span class=""formula"">\[{Html.Attribute(tex)}\]</span>";
    }

    [GeneratedRegex(
        """
            ^[ ]*(?<fence>```+|~~~+)[^`\n]*\n (?s:.*?) ^[ ]*\k<fence>
            | (?<ticks>`+) (?:[^\n]|\n(?!\n))+? \k<ticks>
            | \$\$ (?<tex>(?s:.+?)) \$\$
            | (?<tex>\\begin\{(?<name>[a-z]+\*?)\} (?s:.*?) \\end\{\k<name>\})
            | (?<inline>) (?<tex>\\(eq)?ref\{[^}\n]*\})
            | \\.
            | (?<inline>\$) (?<tex>(?:\\.|[^\\$\n]|\n(?!\n))+) \$(?!\d) (?<stop>[.,;](?=\s|$))?
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex("\uE000([0-9]+)\uE001")]
    private static partial Regex Placeholder();

    [GeneratedRegex(
        """<pre><code class="language-(?:csharp|cs|c#)">(.*?)</code></pre>""",
        RegexOptions.Singleline | RegexOptions.IgnoreCase
    )]
    private static partial Regex CSharpBlock();
}
