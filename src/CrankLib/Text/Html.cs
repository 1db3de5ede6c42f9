namespace CrankLib;

/// <summary>Puts text and formulas into HTML.</summary>
internal static partial class Html
{
    /// <summary>
    /// Styles a table inside an element of class crank-table. Only translucent greys, so that it reads on any
    /// background.
    /// </summary>
    public const string TableStyle =
        "<style>.crank-table{overflow-x:auto}.crank-figure .crank-table table{margin-inline:auto}"
        + ".crank-table table{border-collapse:collapse;table-layout:auto;color:inherit;"
        + "font-variant-numeric:tabular-nums;border-block:1.5px solid #888c}"
        + ".crank-table caption{caption-side:top;text-align:left;font-weight:600;color:inherit;padding:.3em 0}"
        + ".crank-table table :is(th,td){border:0;padding:.28em .7em;text-align:left;vertical-align:baseline}"
        + ".crank-table table th{border-bottom:1px solid #888c;vertical-align:bottom}"
        + ".crank-table table tbody tr:nth-child(even){background:#8881}"
        + ".crank-table table .number{text-align:right}.crank-table td.number{white-space:nowrap}</style>";

    /// <summary>
    /// Text for an element's content. It stays text for the browser, and for the typesetter that reads the page
    /// afterwards.
    /// </summary>
    public static string Text(string text) =>
        Attribute(text)
            // Typesetters see decoded text, so no entity hides a delimiter from them; an element around it does.
            .Replace("\\", "<span>\\</span>")
            .Replace("$", "<span>$</span>");

    /// <summary>Text for a quoted attribute, or for an element that cannot hold others, such as a title.</summary>
    public static string Attribute(string text) =>
        text.Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .Replace("'", "&#39;");

    /// <summary>Text with each of the active characters written as its number.</summary>
    public static string Escape(string text, string active) =>
        string.Concat(
            text.Select(character => active.Contains(character) ? $"&#{(int)character};" : character.ToString())
        );

    /// <summary>A table. The caption and the cells are HTML already.</summary>
    public static string Table(
        string caption,
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<string>> rows,
        Predicate<int> isNumeric,
        string attributes = ""
    )
    {
        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(isNumeric(column) ? " class=\"number\"" : "")}>{cell}</{tag}>"))}</tr>";
        var title = caption == "" ? "" : $"<caption>{caption}</caption>";
        var body = string.Concat(rows.Select(cells => Row("td", cells)));
        return $"<div class=\"crank-table\"{attributes}>{TableStyle}<table>{title}"
            + $"<thead>{Row("th", headings)}</thead><tbody>{body}</tbody></table></div>";
    }

    /// <summary>A formula within a line.</summary>
    public static string Math(string latex) => Delimited(latex, isDisplay: false);

    /// <summary>A formula on a line of its own.</summary>
    public static string DisplayMath(string latex) =>
        $"<div class=\"formula\">{Delimited(latex, isDisplay: true)}</div>";

    /// <summary>A formula between the marks that a typesetter looks for.</summary>
    public static string Delimited(string latex, bool isDisplay) =>
        isDisplay ? $@"\[{Attribute(latex)}\]" : $@"\({Attribute(latex)}\)";
}
