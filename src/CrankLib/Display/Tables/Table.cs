using System.Collections.Immutable;

namespace CrankLib.Display;

/// <summary>
/// A table for a notebook, a page or the console. Headers and cells may be text, numbers, angles, vectors,
/// formulas (<see cref="ILatex"/>) or HTML (<see cref="IHtml"/>). A string is always shown as it is typed.
/// </summary>
/// <remarks>
/// Cells keep their values until the table is shown, so that the numbers of a column can share their decimals. Each
/// method returns a new table, so threads may share one.
/// </remarks>
/// <example><c>new Table("Link", "Length, m").Row("crank", 0.1).Row("rod", 0.35).Digits(3)</c></example>
public sealed class Table : IHtml
{
    private readonly object[] _headers;
    private ImmutableList<object?[]> _rows = [];
    private string? _title;
    private NumberStyle _numbers = new(Digits: 6, Decimals: null);

    /// <summary>A table with these column headers and no rows yet.</summary>
    public Table(params object[] headers) =>
        _headers =
            headers.Length > 0
                ? [.. headers]
                : throw new CrankLibException("A table needs at least one column. Give its headers.");

    /// <summary>
    /// A table with a row for each item, as in <c>Table.Of(angles, ("φ", a => a), ("cos φ", a => a.Cos))</c>.
    /// </summary>
    public static Table Of<T>(IEnumerable<T> items, params (object Header, Func<T, object?> Value)[] columns) =>
        new Table([.. columns.Select(column => column.Header)]).Rows(
            items.Select(item => columns.Select(column => column.Value(item)).ToArray())
        );

    /// <summary>The table with one more row.</summary>
    public Table Row(params object?[] cells) => Rows([cells ?? [null]]);

    /// <summary>The table with more rows.</summary>
    public Table Rows(IEnumerable<object?[]> rows)
    {
        List<object?[]> added = [];
        foreach (var cells in rows)
        {
            if (cells.Length != _headers.Length)
            {
                throw new CrankLibException(
                    $"Row {_rows.Count + added.Count + 1} has {cells.Length} cells, "
                        + $"but the table has {_headers.Length} columns. Give null for an empty cell."
                );
            }
            added.Add([.. cells]);
        }
        return With(table => table._rows = _rows.AddRange(added));
    }

    /// <summary>The table with a caption.</summary>
    public Table Titled(string title) => With(table => table._title = title);

    /// <summary>
    /// The table with numbers to this many significant digits (6 by default). Numbers of like size in a column share
    /// their decimals.
    /// </summary>
    public Table Digits(int digits) => With(table => table._numbers = new(Within(1, digits), null));

    /// <summary>The table with this many decimals in every number, except integers and angles.</summary>
    public Table Decimals(int decimals) =>
        With(table => table._numbers = _numbers with { Decimals = Within(0, decimals) });

    /// <inheritdoc/>
    public string ToHtml()
    {
        var columns = Columns();
        IEnumerable<string> Cells(object?[] row) => columns.Zip(row, (column, cell) => column.ToHtml(cell));
        return Html.Table(Html.Text(_title ?? ""), Cells(_headers), _rows.Select(Cells), i => columns[i].IsNumeric);
    }

    /// <summary>The table as aligned plain text.</summary>
    public override string ToString()
    {
        var columns = Columns()
            .Select(column =>
            {
                string[] texts = [column.ToText(column.Header), "", .. column.Cells.Select(column.ToText)];
                var width = texts.Max(text => text.Length);
                texts[1] = new string('-', width);
                return texts.Select(text => column.IsNumeric ? text.PadLeft(width) : text.PadRight(width)).ToArray();
            })
            .ToArray();
        var lines = Enumerable
            .Range(0, _rows.Count + 2)
            .Select(i => string.Join("  ", columns.Select(column => column[i])).TrimEnd());
        return string.Join('\n', _title is null ? lines : lines.Prepend(_title));
    }

    private static int Within(int least, int digits) =>
        digits >= least && digits <= 15
            ? digits
            : throw new CrankLibException(
                FormattableString.Invariant($"A table shows {least} to 15 digits, not {digits}.")
            );

    private TableColumn[] Columns() =>
        [.. _headers.Select((header, i) => new TableColumn(header, [.. _rows.Select(row => row[i])], _numbers))];

    private Table With(Action<Table> change)
    {
        var copy = (Table)MemberwiseClone();
        change(copy);
        return copy;
    }
}
