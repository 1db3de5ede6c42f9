namespace CrankLib.Claims;

/// <summary>A printed table beside its computed values. Every entry is a claim, with the id "column-row".</summary>
public sealed class ClaimTable : IHtml
{
    private readonly Paper _paper;

    internal ClaimTable(Paper paper, string caption, string rowHeading, string[] rows, (string, Claim[])[] columns)
    {
        if (rows.Length == 0 || rows.Distinct().Count() != rows.Length)
        {
            throw new CrankLibException("A table of claims needs rows, each with a label of its own.");
        }
        (_paper, Caption, RowHeading, Rows, Columns) = (paper, caption, rowHeading, rows, columns);
    }

    internal string Caption { get; }

    internal string RowHeading { get; }

    internal string[] Rows { get; }

    internal (string Heading, Claim[] Claims)[] Columns { get; }

    internal IEnumerable<Claim> Claims => Columns.SelectMany(column => column.Claims);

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
        if (values.Length != Rows.Length || printed.Length != Rows.Length)
        {
            throw new CrankLibException(
                $"Column {id} has {values.Length} computed and {printed.Length} printed values for {Rows.Length} "
                    + "rows. Give one of each for every row."
            );
        }
        if (close.Concat(differs).Except(Rows).FirstOrDefault() is { } unknown)
        {
            throw new CrankLibException(
                $"Column {id} names a row '{unknown}' that the table does not have. {Spelling.Suggest(unknown, Rows)}"
            );
        }
        Claim Entry(string row, int index) =>
            _paper.Compare(
                $"{id}-{row.TrimEnd('°')}",
                values[index],
                printed[index],
                $"{heading} at {RowHeading} = {row}",
                unit: null
            );
        Claim[] claims = [.. Rows.Select(Entry)];
        List<string> failures = [];
        foreach (var (row, claim) in Rows.Zip(claims))
        {
            var expected =
                differs.Contains(row) ? Verdict.Differs
                : close.Contains(row) ? Verdict.Close
                : Verdict.Reproduced;
            if (_paper.Keep(claim, expected, expected == Verdict.Reproduced ? null : because) is { } failure)
            {
                failures.Add(failure);
            }
        }
        return failures.Count > 0
            ? throw new CrankLibException(string.Join('\n', failures))
            : new(_paper, Caption, RowHeading, Rows, [.. Columns, (heading, claims)]);
    }

    /// <summary>
    /// Marks the entries so far that are zero on both sides, such as the power at a dead centre. Any method would give
    /// them, so the scorecard counts them apart from what is reproduced.
    /// </summary>
    public ClaimTable WithTrivialZeros()
    {
        foreach (var claim in Claims.Where(claim => claim is { Verdict: Verdict.Reproduced, Printed.Number: 0 }))
        {
            claim.MarkTrivial();
        }
        return this;
    }

    /// <inheritdoc/>
    public string ToHtml() => TableView.Of(this);

    /// <summary>The claims in plain text, one to a line.</summary>
    public override string ToString() => string.Join('\n', Claims.Select(claim => claim.ToString()).Prepend(Caption));
}
