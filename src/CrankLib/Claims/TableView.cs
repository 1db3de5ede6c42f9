namespace CrankLib.Claims;

/// <summary>Many claims as an HTML table: a paper's own table, or its scorecard.</summary>
internal static class TableView
{
    private const int LongestFormula = 80;

    public static string Of(ClaimTable table)
    {
        var caption =
            Html.Text(table.Caption) + " <span style=\"font-weight:400\">(in each cell: printed, then computed)</span>";
        var headings = table.Columns.Select(column => column.Heading).Prepend(table.RowHeading).Select(Html.Text);
        var rows = table.Rows.Select(
            (label, row) => table.Columns.Select(column => Entry(column.Claims[row])).Prepend(Html.Text(label))
        );
        var tallies = table
            .Claims.GroupBy(claim => (claim.Verdict, claim.Because))
            .OrderBy(alike => alike.Key.Verdict)
            .Select(alike => Tally(table, [.. alike]));
        return Html.Table(caption, headings, rows, _ => true, " data-claim-table") + string.Concat(tallies);
    }

    public static string Of(Scorecard scorecard)
    {
        static string[] Row(Claim claim) =>
            [
                Html.Text(claim.Statement),
                Side(claim, claim.Printed, inBrief: "formula"),
                Side(claim, claim.Computed, inBrief: claim.Verdict == Verdict.Reproduced ? "proved" : "refuted"),
                ResultStyle.Of(claim.Verdict).Badge,
            ];
        var table = Html.Table("", ["Claim", "In the paper", "Computed", "Verdict"], scorecard.Claims.Select(Row), _ =>
            false
        );
        return $"<details class=\"crank-scorecard\" data-claims=\"{Html.Attribute(scorecard.ToJson())}\">"
            + $"<summary><strong>Comparison with the paper.</strong> {scorecard.Summary}.</summary>{table}</details>";
    }

    private static string Entry(Claim claim)
    {
        var sign = ResultStyle.Sign(claim.Verdict);
        var computed = sign with { Word = $"{sign.Word} {Html.Text(claim.Computed.Text)}" };
        return $"<span {ResultView.Anchor(claim)}>{Html.Text(claim.Printed.Text)}<br>{computed.Badge}</span>";
    }

    // A line under the table, for the entries that share a verdict and its reason.
    private static string Tally(ClaimTable table, Claim[] alike)
    {
        var (verdict, because) = (alike[0].Verdict, alike[0].Because);
        var zeros = alike.Count(claim => claim.IsTrivial);
        var ofThem = zeros > 0 ? $" ({zeros} of them trivial zeros)" : "";
        var headings = table
            .Columns.Where(column => column.Claims.Any(alike.Contains))
            .Select(column => column.Heading);
        var ending = because is null
            ? "."
            : $", in the columns {string.Join(", ", headings.Select(heading => $"“{heading}”"))}. {because}";
        var (entries, sign) = ($"{alike.Length} of {table.Claims.Count()} entries", ResultStyle.Sign(verdict));
        return verdict switch
        {
            Verdict.Reproduced => ResultView.Quiet("", sign.Remark($"{entries} agree with the paper{ofThem}.")),
            Verdict.NotApplicable => ResultView.Quiet("", sign.Remark($"{entries} are not applicable. {because}")),
            _ => ResultStyle.Of(verdict).Box("class=\"claim\"", $"{entries}, marked {sign.Word}{ending}"),
        };
    }

    // Formulas stand in full where the claim is made. Here most would make the table too wide to read.
    private static string Side(Claim claim, Claim.Side side, string inBrief)
    {
        if (side.Tex is null)
        {
            return $"<span style=\"white-space:nowrap\">{Html.Text(side.Text)}</span>";
        }
        var isWorthShowing = claim.Verdict != Verdict.Reproduced && side.Text.Length < LongestFormula;
        return isWorthShowing ? Html.Math(side.Tex) : inBrief;
    }
}
