using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CrankLib.Display;

/// <summary>
/// An HTML fragment as Markdown that shows the same, with its formulas typeset by the host; and back.
/// </summary>
internal static partial class MarkdownOutput
{
    // VS Code styles the elements of Markdown for prose.
    private const string Opening =
        "<div class=\"crank-output\"><style>.crank-output div{width:auto;min-height:0}.crank-output>p{margin:0}"
        + ".crank-output .formula{overflow:auto hidden}.crank-output .katex-block{margin:.4em 0}"
        + ".crank-output .katex-display{margin:0;padding:.2em 0}"
        // It also sets outputs smaller than the prose.
        + ".crank-output :is(.crank-steps,.crank-check){font-size:var(--notebook-markup-font-size)}"
        // Jupyter's MathJax breaks a formula to the width that this box reports, and a table's column has none yet.
        + ".crank-output table :is(.MathJax_right_box,.mjx-right-box){position:relative;left:99em}"
        // So that whole lines of code and whole charts fit when nbconvert's page is printed.
        + "@media print{body.jp-Notebook{zoom:.75}}</style>";

    // Markdown looks for formulas only in a paragraph, which is a line that starts with an inline tag.
    private const string Paragraph = "\n\n<span></span>";

    // VS Code sees no formula just after an opening tag, or just before a letter.
    private const string Gap = "<!---->";

    // What Markdown, its links or Jupyter's search for formulas would act on.
    private const string ActiveInTags = "$`@\\";
    private const string ActiveInText = ActiveInTags + "*_[]~:<\n";

    public static string From(string html)
    {
        List<string> styles = [];
        // A paragraph would read a style sheet as prose, so the sheets go before it.
        html = Style()
            .Replace(html.ReplaceLineEndings("\n"), style =>
            {
                styles.Add(Blanks().Replace(style.Value, " "));
                return "";
            });
        var body = new StringBuilder();
        var hasFormulas = false;
        foreach (var piece in Html.Pieces(html))
        {
            hasFormulas |= piece is Html.Formula;
            body.Append(Write(piece));
        }
        var sheets = string.Concat(styles.Distinct());
        // nbconvert ends the HTML at the first </div> that a blank line follows, so only the last one may be such.
        return $"{Opening}{sheets}{(hasFormulas ? Paragraph : "")}<div>{body}</div>{Gap}\n\n</div>";
    }

    /// <summary>
    /// The fragment that <see cref="From"/> was given, with its style sheets last; null for other Markdown.
    /// </summary>
    public static string? ToHtml(string markdown)
    {
        if (
            !markdown.StartsWith(Opening, StringComparison.Ordinal)
            || Parts().Match(markdown[Opening.Length..]) is not { Success: true } parts
        )
        {
            return null;
        }
        return FormulaOrEntity().Replace(parts.Groups["body"].Value, Read) + parts.Groups["styles"];
    }

    private static string Write(Html.Piece piece)
    {
        if (piece is not Html.Formula formula)
        {
            return piece is Html.Tag
                ? Html.Escape(piece.Source.Replace('\n', ' '), ActiveInTags)
                : Html.Escape(piece.Source, ActiveInText);
        }
        var dollars = formula.IsDisplay ? "$$" : "$";
        var tex = PortableTex.Of(Comment().Replace(formula.Tex, "$1")).Replace('\n', ' ').Trim();
        // nbconvert leaves the formula in the HTML as it is, where a<b would open a tag.
        tex = TagLike().Replace(tex, "< ");
        return tex == "" ? "" : $"{Gap}{dollars}{tex}{(tex.EndsWith('\\') ? " {}" : "")}{dollars}{Gap}";
    }

    private static string Read(Match match)
    {
        if (match.Groups["tex"].Success)
        {
            return Html.Delimited(match.Groups["tex"].Value, isDisplay: match.Groups["dollars"].Length == 2);
        }
        var character = (char)int.Parse(match.Groups["code"].ValueSpan, CultureInfo.InvariantCulture);
        return ActiveInText.Contains(character) && character != '<' ? character.ToString() : match.Value;
    }

    [GeneratedRegex(@"<style\b.*?</style>", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Style();

    [GeneratedRegex("<(?=[a-zA-Z/!?])")]
    private static partial Regex TagLike();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    // On one line, a comment would swallow the rest of the formula.
    [GeneratedRegex(@"(\\.)|%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"\A(?<styles>(?i:<style\b.*?</style>)*)(\n\n<span></span>)?<div>(?<body>.*)</div>(<!---->)?\n\n</div>\z"
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"<!---->(?<dollars>\$\$?)(?<tex>.+?)\k<dollars><!---->|&#(?<code>[0-9]{2,3});")]
    private static partial Regex FormulaOrEntity();
}
