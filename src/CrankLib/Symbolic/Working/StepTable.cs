using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>Lines of working as HTML: the equals signs under one another, then a reason and a number.</summary>
internal static partial class StepTable
{
    // In visible signs. A longer left side would push every other line to the right.
    private const int LongestLeft = 13;

    private const string Style =
        "<style>.crank-steps{overflow:auto hidden}"
        + ".crank-steps table{width:100%;margin:0;border:0;border-collapse:collapse;table-layout:auto;"
        + "color:inherit;font-size:inherit}"
        + ".crank-steps table tbody tr{background:none;break-inside:avoid}"
        + ".crank-steps table tbody tr td{border:0;padding:.3em 0;text-align:left;vertical-align:baseline}"
        + ".crank-steps table tbody tr .left{width:1%;padding-left:1em;text-align:right;white-space:nowrap}"
        + ".crank-steps .side{display:inline-flex;align-items:baseline;margin:.1em 0}"
        + ".crank-steps .sign{flex:none}.crank-steps table tbody tr .whole{padding-left:2.5em}"
        + ".crank-steps .whole .side:first-child{margin-left:-1.5em}"
        + ".crank-steps table tbody tr .why{min-width:8em;padding-left:1.2em;font-size:.85em;opacity:.8}"
        + ".crank-steps table tbody tr .why:empty{min-width:0;padding:0}"
        + ".crank-steps table tbody tr .tag{width:1%;padding-left:.8em;font-size:.85em;opacity:.8;"
        + "text-align:right;white-space:nowrap}</style>";

    public static string Of(IEnumerable<Row> rows) =>
        $"<div class=\"crank-steps\">{Style}<table><tbody>{string.Concat(rows.Select(Write))}</tbody></table></div>";

    /// <summary>
    /// A formula that moves to the next line whole, if it can. If it must be broken, it hangs from its sign.
    /// </summary>
    private static string Side(string latex, string sign = "", string unit = "") =>
        $"<span class=\"side\">{sign}<span>{Html.Math($@"\displaystyle {latex}")}{Html.Text(unit)}</span></span>";

    private static string Write(Row row)
    {
        var equals = $"<span class=\"sign\">{Html.Math("{}={}")}</span>";
        var sides = string.Join(
            ' ',
            row.Sides.Select((side, i) => Side(side, equals, i == row.Sides.Length - 1 ? row.Unit : ""))
        );
        var equation = row.Left switch
        {
            null => $"<td class=\"left\"></td><td>{sides}</td>",
            var left when Signs().Count(left) > LongestLeft =>
                $"<td class=\"whole\" colspan=\"2\">{Side(left)} {sides}</td>",
            var left => $"<td class=\"left\">{Side(left)}</td><td>{sides}</td>",
        };
        return $"<tr>{equation}<td class=\"why\">{row.Why}</td><td class=\"tag\">{Html.Text(row.Number)}</td></tr>";
    }

    [GeneratedRegex(@"[_^]\{[^{}]*\}|\\[a-zA-Z]+|[^\s{}\\,]")]
    private static partial Regex Signs();

    /// <summary>The sides are LaTeX, and the reason is HTML.</summary>
    public sealed record Row(string? Left, string[] Sides, string Why, string Number = "", string Unit = "");
}
