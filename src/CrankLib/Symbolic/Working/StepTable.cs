namespace CrankLib.Symbolic;

/// <summary>
/// Lines of working as HTML: the equals signs under one another, each reason beside its formula, and the numbers at the
/// right. A long formula wraps, and one that cannot wrap scrolls by itself, so its reason and number stay in view.
/// </summary>
internal static class StepTable
{
    // In visible signs. A longer left side would push every other line to the right.
    private const int LongestLeft = 13;

    private const string Style =
        "<style>.crank-steps table{width:100%;margin:0;border:0;border-collapse:collapse;table-layout:auto;"
        + "color:inherit;font-size:inherit}"
        + ".crank-steps table tbody tr{background:none;break-inside:avoid}"
        + ".crank-steps table tbody tr td{border:0;padding:.15em 0;text-align:left;vertical-align:baseline}"
        + ".crank-steps table tbody tr .left{width:1%;padding-left:1em;text-align:right;white-space:nowrap}"
        + ".crank-steps table tbody tr .right{width:98%;max-width:0}"
        + ".crank-steps .line{display:flex;flex-wrap:wrap;align-items:baseline}"
        + ".crank-steps .sides{min-width:min(15em,100%);max-width:100%;overflow:auto hidden;padding:.05em 0}"
        + ".crank-steps .whole .sides{min-width:min(20em,100%)}"
        + ".crank-steps .side{display:inline-flex;align-items:baseline;margin:.2em 0}"
        + ".crank-steps .sign{flex:none}.crank-steps table tbody tr .whole{padding-left:1em}"
        + ".crank-steps .why{flex:1 1 11em;padding-left:2.2em;font-size:.85em;opacity:.85}.crank-steps .why:empty{display:none}"
        + ".crank-steps .role{font-size:.9em;font-weight:600;background:#8882;border-radius:.3em;padding:0 .35em}"
        + ".crank-steps table tbody tr .tag{width:1%;padding-left:.8em;font-size:.85em;opacity:.85;"
        + "text-align:right;white-space:nowrap}</style>";

    public static string Of(IEnumerable<Row> rows) =>
        $"<div class=\"crank-steps\">{Style}<table><tbody>{string.Concat(rows.Select(Write))}</tbody></table></div>";

    /// <summary>
    /// A formula that moves to the next line whole, if it can. If it must be broken, it hangs from its sign.
    /// </summary>
    private static string Side(string latex, string sign = "", string unit = "")
    {
        var formula = Html.Math($@"\displaystyle {LineBreaks.Allow(latex)}");
        return $"<span class=\"side\">{sign}<span>{formula}{Html.Text(unit)}</span></span>";
    }

    private static string Write(Row row)
    {
        string Member(string side, int i)
        {
            var sign = Html.Math($"{{}}{row.Signs.ElementAtOrDefault(i) ?? Relation.Equal}{{}}");
            var unit = row.Units.ElementAtOrDefault(i - row.Sides.Length + row.Units.Length) ?? "";
            return Side(side, $"<span class=\"sign\">{sign}</span>", unit);
        }
        string Line(string sides) =>
            $"<div class=\"line\"><div class=\"sides\"><div>{sides}</div></div><div class=\"why\">{row.Why}</div></div>";
        var members = string.Join(' ', row.Sides.Select(Member));
        var equation =
            row.Left is { } whole && LineBreaks.Length(whole) > LongestLeft
                ? $"<td class=\"right whole\" colspan=\"2\">{Line($"{Side(whole)} {members}")}</td>"
                : $"<td class=\"left\">{(row.Left is null ? "" : Side(row.Left))}</td><td class=\"right\">{Line(members)}</td>";
        return $"<tr>{equation}<td class=\"tag\">{Html.Text(row.Number)}</td></tr>";
    }

    /// <summary>The sides are LaTeX, and the reason is HTML.</summary>
    public sealed record Row(string? Left, string[] Sides, string Why, string Number = "")
    {
        /// <summary>The relations before the first sides. Any further side follows an equals sign.</summary>
        public string[] Signs { get; init; } = [];

        /// <summary>The units after the last sides.</summary>
        public string[] Units { get; init; } = [];
    }
}
