using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Numbered captions. The number is typed, so that the text can cite it.</summary>
/// <example><c>sketch.Captioned("Figure 2.1", @"The slider-crank at $\alpha = 60°$, to scale.")</c></example>
public static class Captions
{
    /// <summary>
    /// A drawing, an animation or a live figure with a caption below it, or a table with a caption above it. What
    /// stands between two dollar signs in the text is typeset as a formula.
    /// </summary>
    public static IHtml Captioned(this IHtml content, string number, string text)
    {
        var isTable = content is Table or Claims.ClaimTable;
        string Framed(string html) => Frame(html, number, Typeset(text), isTable);
        return content is IScripted picture
            ? new MovingFigure(picture, Framed, $"{number}. {text}")
            : new Fragment(Framed(content.ToHtml()), $"{number}. {text}{(isTable ? $"\n{content}" : "")}");
    }

    /// <summary>A chart with a caption below it, which takes the place of the chart's title.</summary>
    public static IHtml Captioned(this GenericChart chart, string number, string text) =>
        new Fragment(ChartHtml.ForNotebook(chart.Untitled())).Captioned(number, text);

    /// <summary>Content and its caption, both HTML, kept together on one page.</summary>
    internal static string Frame(string content, string number, string caption, bool isAbove = false)
    {
        var line =
            "<div class=\"crank-caption\" style=\"font-size:.9em;line-height:1.4;text-align:center;margin:.3em 1.5em\">"
            + $"<b>{Html.Text(number.TrimEnd('.'))}.</b> {caption}</div>";
        return $"<div class=\"crank-figure\" style=\"margin:.8em 0;break-inside:avoid\">{(isAbove ? line + content : content + line)}</div>";
    }

    private static string Typeset(string text) =>
        text.Count('$') % 2 == 0
            ? string.Concat(text.Split('$').Select((piece, i) => i % 2 == 0 ? Html.Text(piece) : Html.Math(piece)))
            : Html.Text(text);

    private sealed class MovingFigure(IScripted picture, Func<string, string> framed, string plain) : IScripted
    {
        public string Still => framed(picture.Still);

        public string Missing => picture.Missing;

        public string ToHtml() => framed(picture.ToHtml());

        public override string ToString() => plain;
    }
}
