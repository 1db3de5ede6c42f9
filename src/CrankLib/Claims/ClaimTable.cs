namespace CrankLib.Claims;

/// <summary>A printed table beside its computed values. Every entry is a claim, with the id "column-row".</summary>
public sealed class ClaimTable : IHtml
{
    private readonly Paper paper;
    private readonly string caption, rowHeading;
    private readonly string[] rows;
    private readonly (string Heading, Claim[] Claims)[] columns;

    internal ClaimTable(Paper paper, string caption, string rowHeading, string[] rows, (string, Claim[])[] columns) =>
        (this.paper, this.caption, this.rowHeading, this.columns, this.rows) = (paper, caption, rowHeading, columns,
            rows.Length > 0 && rows.Distinct().Count() == rows.Length ? rows : throw new CrankLibException("A table of claims needs rows, each with a label of its own."));

    /// <summary>
    /// The table with one more column. Its entries are expected to be reproduced, except in the rows whose labels are
    /// listed in <paramref name="close"/> or <paramref name="differs"/>.
    /// </summary>
    public ClaimTable Column(string id, string heading, IEnumerable<double> computed, string[] printed, string[]? close = null, string[]? differs = null, string? because = null)
    {
        double[] values = [.. computed];
        (close, differs) = (close ?? [], differs ?? []);
        if (values.Length != rows.Length || printed.Length != rows.Length)
        {
            throw new CrankLibException($"Column {id} has {values.Length} computed and {printed.Length} printed values for {rows.Length} rows. Give one of each for every row.");
        }
        if (close.Concat(differs).Except(rows).FirstOrDefault() is { } unknown)
        {
            throw new CrankLibException($"Column {id} names a row '{unknown}' that the table does not have. {Spelling.Suggest(unknown, rows)}");
        }
        Claim[] claims = [.. rows.Select((row, i) => paper.Compare($"{id}-{row.TrimEnd('°')}", values[i], printed[i], $"{heading} at {rowHeading} = {row}", null))];
        var failures = rows.Zip(claims, (row, claim) => differs.Contains(row) ? paper.Keep(claim, Verdict.Differs, because)
            : close.Contains(row) ? paper.Keep(claim, Verdict.Close, because) : paper.Keep(claim, Verdict.Reproduced, null)).OfType<string>().ToList();
        return failures.Count > 0 ? throw new CrankLibException(string.Join('\n', failures)) : new(paper, caption, rowHeading, rows, [.. columns, (heading, claims)]);
    }

    /// <inheritdoc/>
    public string ToHtml()
    {
        var claims = columns.SelectMany(column => column.Claims).ToList();
        return Mark.Table("data-claim-table", Html.Text(caption) + " <span style=\"font-weight:400\">(printed above, computed below)</span>",
            [Html.Text(rowHeading), .. columns.Select(column => Html.Text(column.Heading))],
            rows.Select((row, i) => columns.Select(column => Cell(column.Claims[i])).Prepend(Html.Text(row))), "number")
            + string.Concat(claims.GroupBy(claim => (claim.Verdict, claim.Because)).OrderBy(group => group.Key.Verdict).Select(group =>
                Mark.Of(group.Key.Verdict).Box("class=\"claim\"", $"{group.Count()} of {claims.Count} entries, marked {Sign(group.Key.Verdict)}"
                    + (group.Key.Because is null ? "." : $", under {string.Join("; ", columns.Where(column => column.Claims.Any(group.Contains)).Select(column => column.Heading))}. {group.Key.Because}"))));
    }

    /// <summary>The claims in plain text, one to a line.</summary>
    public override string ToString() => string.Join('\n', columns.SelectMany(column => column.Claims).Select(claim => claim.ToString()).Prepend(caption));

    private static string Sign(Verdict verdict) => verdict switch { Verdict.Reproduced => "✓", Verdict.Close => "≈", _ => "≠" };

    private static string Cell(Claim claim) => $"<span {claim.Anchor}>{Html.Text(claim.Printed.Text)}<br>"
        + (Mark.Of(claim.Verdict) with { Word = $"{Sign(claim.Verdict)} {Html.Text(claim.Computed.Text)}" }).Badge + "</span>";
}
