namespace CrankLib.Claims;

/// <summary>
/// The look of a checked result. The word carries the meaning, and the colour, which is translucent to suit any theme,
/// only helps.
/// </summary>
internal readonly record struct Mark(string Word, string Colour)
{
    public const string Green = "#2e9e5b",
        Amber = "#d99a00",
        Red = "#d9534f",
        Grey = "#888888";

    public string Badge =>
        $"<span style=\"background:{Colour}33;border-radius:.3em;padding:.05em .45em;font-weight:600;white-space:nowrap\">{Word}</span>";

    public static Mark Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Reproduced => new("reproduced", Green),
            Verdict.Close => new("close", Amber),
            Verdict.NotApplicable => new("not-applicable", Grey),
            _ => new("differs", Red),
        };

    /// <summary>
    /// A formula that wraps between its members, after a word that says whose it is and before its number.
    /// </summary>
    public static string Line(string whose, IEnumerable<string> members, string? number) =>
        "<div style=\"display:flex;gap:1em;align-items:baseline;margin:.35em 0\">"
        + $"<span style=\"flex:0 0 4em;font-size:.85em;opacity:.8\">{whose}</span>"
        + "<div style=\"flex:1;min-width:0;overflow:auto hidden;padding:.15em 0\">"
        + string.Join(
            ' ',
            members.Select(member =>
                $"<span style=\"display:inline-block;margin:.15em 0\">{Html.Math($@"\displaystyle {member}")}</span>"
            )
        )
        + $"</div>{(number is null ? "" : $"<span>({Html.Text(number)})</span>")}</div>";

    /// <summary>A table of cells that are HTML already.</summary>
    public static string Table(
        string attributes,
        string caption,
        IEnumerable<string> headers,
        IEnumerable<IEnumerable<string>> rows,
        string cellClass = ""
    ) =>
        $"<div class=\"crank-table\" {attributes}>{Html.TableStyle}<table><caption>{caption}</caption><thead><tr>{string.Concat(headers.Select(header => $"<th class=\"{cellClass}\">{header}</th>"))}</tr></thead><tbody>"
        + string.Concat(
            rows.Select(row =>
                $"<tr>{string.Concat(row.Select(cell => $"<td class=\"{cellClass}\">{cell}</td>"))}</tr>"
            )
        )
        + "</tbody></table></div>";

    /// <summary>
    /// A result with a coloured rule beside it: any formulas, then the badge and a sentence of plain text.
    /// </summary>
    public string Box(string attributes, string sentence, string formulas = "") =>
        $"<div {attributes} style=\"border-left:3px solid {Colour};padding:.15em 0 .15em .8em;margin:.5em 0\">{formulas}<div style=\"font-size:.92em\">{Badge} {Html.Text(sentence)}</div></div>";
}
