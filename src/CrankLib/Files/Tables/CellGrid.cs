using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>
/// The cells of a text file or of one sheet, without its blank rows, and where its table of numbers lies.
/// </summary>
internal sealed partial class CellGrid
{
    public const int MostMegabytes = 200,
        MostRows = 5_000_000,
        MostColumns = 5_000,
        MostCells = 30_000_000;

    private readonly List<CellColumn> _columns = [];
    private readonly List<(int Line, short Cells, short LastNumber)> _rows = [];
    private readonly HashSet<int> _comments = [];
    private (short Cells, short LastNumber) _usual;

    /// <summary>The sheet's name; null for a text file.</summary>
    public string? Sheet { get; init; }

    public bool Hidden { get; init; }

    /// <summary>What separates the cells of a text file.</summary>
    public string? Separator { get; init; }

    public int RowCount => _rows.Count;

    public IReadOnlyList<CellColumn> Columns => _columns;

    /// <summary>The columns that hold a number in most rows of the table.</summary>
    public IReadOnlyList<CellColumn> NumberColumns { get; private set; } = [];

    /// <summary>The table's rows of numbers; none if there is no table.</summary>
    public IReadOnlyList<int> Body { get; private set; } = [];

    /// <summary>
    /// The grids of a file: one for text, one for each sheet of a workbook. The content decides, not the extension.
    /// </summary>
    /// <param name="bytes">The file.</param>
    /// <param name="shortestRun">So many rows of numbers in a run are a table, not a title.</param>
    public static List<CellGrid> Read(byte[] bytes, int shortestRun = 4)
    {
        var grids = WorkbookCells.IsWorkbook(bytes) ? WorkbookCells.Read(bytes) : [TextCells.Read(bytes)];
        grids.ForEach(grid => grid.FindTable(shortestRun));
        return grids;
    }

    public static CrankLibException TooLarge() =>
        new(
            Invariant(
                $"The table is beyond the limit of {MostRows:N0} rows, {MostColumns:N0} columns or {MostCells:N0} cells. Keep fewer cycles or columns."
            )
        );

    /// <summary>Text from a file, made short and printable for a message.</summary>
    public static string Quote(string text) => $"'{Printable(text)}'";

    public static string Printable(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "…" : "");

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int Line(int row) => _rows[row].Line;

    public bool IsComment(int row) => _comments.Contains(row);

    /// <summary>Every cell of a row as text.</summary>
    public string[] Cells(int row) =>
        [
            .. _columns.Select(column =>
                column.HasNumber(row) ? column[row].ToString(CultureInfo.InvariantCulture) : column.Text(row)
            ),
        ];

    /// <summary>Adds a row of strings, doubles and nulls.</summary>
    public void Add(int line, ReadOnlySpan<object?> cells)
    {
        int row = _rows.Count,
            lastNumber = 0;
        bool blank = true,
            comment = false;
        for (var i = 0; i < cells.Length; i++)
        {
            var text = cells[i] is string raw ? Trim(raw) : null;
            if (cells[i] is null || text is "")
            {
                continue;
            }
            comment |= blank && text is ['#' or '%' or '/', ..] && Comment().IsMatch(text);
            blank = false;
            var column = Column(i);
            if (text is null)
            {
                column.Set(row, (double)cells[i]!);
            }
            else if (comment)
            {
                column.SetText(row, text);
            }
            else
            {
                column.Parse(row, text);
            }
            lastNumber = column.HasNumber(row) ? i + 1 : lastNumber;
        }
        if (blank)
        {
            return;
        }
        if (comment)
        {
            _comments.Add(row);
        }
        _rows.Add((line, (short)Math.Min(cells.Length, MostColumns), (short)lastNumber));
        if (_rows.Count > MostRows || (long)_rows.Count * _columns.Count > MostCells)
        {
            throw TooLarge();
        }
    }

    private void FindTable(int shortestRun)
    {
        var numeric = Enumerable.Range(0, _rows.Count).Where(row => HasTwoNumbers(_columns, row)).ToList();
        var full = _columns.FindAll(column => 2 * numeric.Count(column.HasNumber) > numeric.Count);
        numeric.RemoveAll(row => full.Count < 2 || !full[0].HasNumber(row) || !HasTwoNumbers(full, row));
        var start = Enumerable
            .Range(0, Math.Max(0, numeric.Count - shortestRun + 1))
            .FirstOrDefault(
                i => numeric[i + shortestRun - 1] - numeric[i] < shortestRun && !NumbersTheColumns(full, numeric[i]),
                -1
            );
        if (start >= 0)
        {
            numeric.RemoveRange(0, start);
            (Body, NumberColumns) = (numeric, full);
            _usual = numeric.CountBy(row => (_rows[row].Cells, _rows[row].LastNumber)).MaxBy(shape => shape.Value).Key;
            full.ForEach(column => column.SettleThousands(numeric));
        }
    }

    /// <summary>The number in a cell of the table, or an error that names the cell.</summary>
    public double Number(int row, CellColumn column)
    {
        if (!column.HasNumber(row))
        {
            var problem = column.IsEmpty(row) ? "the cell is empty" : $"{Quote(column.Text(row))} is not a number";
            throw new CrankLibException(
                Invariant($"In row {Line(row)}, column {column.Index + 1}, {problem}. Correct it or delete the row.")
            );
        }
        // Between spaces a missing cell leaves no trace, and between commas a decimal comma makes two cells: later
        // cells then shift.
        var (_, cells, lastNumber) = _rows[row];
        return (
            Separator == " "
                ? cells != _usual.Cells && lastNumber != _usual.LastNumber
                : Separator == "," && lastNumber > _usual.Cells
        )
            ? throw new CrankLibException(
                Invariant(
                    $"In row {Line(row)} there are {cells} cells where the other rows have {_usual.Cells}, so its columns cannot be told apart. Correct it or delete the row."
                )
            )
            : column[row];
    }

    /// <summary>Whether a row is a heading of the form 1, 2, 3 or 0, 1, 2.</summary>
    public static bool NumbersTheColumns(IReadOnlyList<CellColumn> columns, int row) =>
        columns[0][row] is 0 or 1
        && columns.Index().All(pair => pair.Item[row] == columns[0][row] + pair.Index)
        // A short "0, 1" may be 1 bar at 0°: it is a heading only if the next row starts again.
        && (columns.Count > 3 || columns[0][row + 1] <= columns[0][row]);

    private static bool HasTwoNumbers(List<CellColumn> columns, int row)
    {
        var count = 0;
        for (var i = 0; i < columns.Count && count < 2; i++)
        {
            count += columns[i].HasNumber(row) ? 1 : 0;
        }
        return count == 2;
    }

    // Also the marks left by joining files, by DOS and by padding.
    public static string Trim(string text) => text.Trim().Trim('\uFEFF', '\u200B', '\u001A', '\0', '"').Trim();

    private CellColumn Column(int index)
    {
        while (_columns.Count <= index)
        {
            _columns.Add(index < MostColumns ? new CellColumn(_columns.Count) : throw TooLarge());
        }
        return _columns[index];
    }

    // Not a spreadsheet's error value, such as #N/A or #DIV/0!.
    [GeneratedRegex(@"^(//|%|#(?![\p{Lu}/0]+[!?]$|N/A|Н/Д|NV$|##+$))")]
    private static partial Regex Comment();
}
