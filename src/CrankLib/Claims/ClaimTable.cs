namespace CrankLib.Claims;

/// <summary>A printed table beside its computed values. Every entry is a claim, with the id "column-row".</summary>
public sealed class ClaimTable : IHtml
{
    private readonly Paper _paper;
    private readonly string _caption,
        _rowHeading;
    private readonly string[] _rows;
    private readonly (string Heading, Claim[] Claims)[] _columns;

    internal ClaimTable(Paper paper, string caption, string rowHeading, string[] rows, (string, Claim[])[] columns) =>
        (_paper, _caption, _rowHeading, _columns, _rows) = (
            paper,
            caption,
            rowHeading,
            columns,
            rows.Length > 0 && rows.Distinct().Count() == rows.Length
                ? rows
                : throw new CrankLibException("A table of claims needs rows, each with a label of its own.")
        );

    /// <summary>
    /// The table with one more column. Its entries are expected to be reproduced, except in the rows whose labels are
    /// listed in <paramref name="close"/> or <paramref name="differs"/>.
    /// </summary>
    public ClaimTable Column(
        string id,
        string heading,
        IEnumerable<double> computed,
        string[] printed,
        string[]? close = null,
        string[]? differs = null,
        string? because = null
    )
    {
        double[] values = [.. computed];
        (close, differs) = (close ?? [], differs ?? []);
        if (values.Length != _rows.Length || printed.Length != _rows.Length)
        {
            throw new CrankLibException(
                $"Column {id} has {values.Length} computed and {printed.Length} printed values for {_rows.Length} rows. Give one of each for every row."
            );
        }
        if (close.Concat(differs).Except(_rows).FirstOrDefault() is { } unknown)
        {
            throw new CrankLibException(
                $"Column {id} names a row '{unknown}' that the table does not have. {Spelling.Suggest(unknown, _rows)}"
            );
        }
        Claim[] claims =
        [
            .. _rows.Select(
                (row, i) =>
                    _paper.Compare(
                        $"{id}-{row.TrimEnd('°')}",
                        values[i],
                        printed[i],
                        $"{heading} at {_rowHeading} = {row}",
                        null
                    )
            ),
        ];
        var failures = _rows
            .Zip(claims, (row, claim) => differs.Contains(row) ? _paper.Keep(claim, Verdict.Differs, because)
                : close.Contains(row) ? _paper.Keep(claim, Verdict.Close, because)
                : _paper.Keep(claim, Verdict.Reproduced, null))
            .OfType<string>()
            .ToList();
        return failures.Count > 0
            ? throw new CrankLibException(string.Join('\n', failures))
            : new(_paper, _caption, _rowHeading, _rows, [.. _columns, (heading, claims)]);
    }

    /// <summary>
    /// Marks the entries so far that are zero on both sides, such as the power at a dead centre. Any method would give
    /// them, so the scorecard counts them apart from what is reproduced.
    /// </summary>
    public ClaimTable WithTrivialZeros()
    {
        foreach (
            var claim in _columns
                .SelectMany(column => column.Claims)
                .Where(claim => claim is { Verdict: Verdict.Reproduced, Printed.Number: 0 })
        )
        {
            claim.MarkTrivial();
        }
        return this;
    }

    /// <inheritdoc/>
    public string ToHtml()
    {
        var claims = _columns.SelectMany(column => column.Claims).ToList();
        return Mark.Table(
                "data-claim-table",
                Html.Text(_caption) + " <span style=\"font-weight:400\">(in each cell: printed, then computed)</span>",
                [Html.Text(_rowHeading), .. _columns.Select(column => Html.Text(column.Heading))],
                _rows.Select((row, i) => _columns.Select(column => Cell(column.Claims[i])).Prepend(Html.Text(row))),
                "number"
            )
            + string.Concat(
                claims
                    .GroupBy(claim => (claim.Verdict, claim.Because))
                    .OrderBy(group => group.Key.Verdict)
                    .Select(group =>
                        Mark.Of(group.Key.Verdict)
                            .Box(
                                "class=\"claim\"",
                                $"{group.Count()} of {claims.Count} entries{Zeros(group)}, marked {Sign(group.Key.Verdict)}"
                                    + (
                                        group.Key.Because is null
                                            ? "."
                                            : $", under {string.Join("; ", _columns.Where(column => column.Claims.Any(group.Contains)).Select(column => column.Heading))}. {group.Key.Because}"
                                    )
                            )
                    )
            );
    }

    /// <summary>The claims in plain text, one to a line.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            _columns.SelectMany(column => column.Claims).Select(claim => claim.ToString()).Prepend(_caption)
        );

    private static string Zeros(IEnumerable<Claim> claims) =>
        claims.Count(claim => claim.IsTrivial) is > 0 and var count ? $" ({count} of them trivial zeros)" : "";

    private static string Sign(Verdict verdict) =>
        verdict switch
        {
            Verdict.Reproduced => "✓",
            Verdict.Close => "≈",
            Verdict.NotApplicable => "○",
            _ => "≠",
        };

    private static string Cell(Claim claim) =>
        $"<span {claim.Anchor}>{Html.Text(claim.Printed.Text)}<br>"
        + (Mark.Of(claim.Verdict) with { Word = $"{Sign(claim.Verdict)} {Html.Text(claim.Computed.Text)}" }).Badge
        + "</span>";
}
