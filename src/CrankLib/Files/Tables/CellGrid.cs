using System.Globalization;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>
/// The cells of a text file or of one sheet, without its blank rows, and where its table of numbers lies.
/// </summary>
internal sealed class CellGrid
{
    public const int MostMegabytes = 200,
        MostRows = 5_000_000,
        MostColumns = 5_000,
        MostCells = 30_000_000;

    // Fewer numbers than this, or fewer rows of errors, are a remark and not a column.
    private const int ShortestColumn = 8;

    private readonly List<CellColumn> _columns = [];
    private readonly List<(int Line, short Cells, short LastNumber)> _rows = [];
    private readonly HashSet<int> _comments = [];
    private (short Cells, short LastNumber) _usual;

    /// <summary>The sheet's name; null for a text file.</summary>
    public string? Sheet { get; init; }

    public bool Hidden { get; init; }

    /// <summary>What separates the cells of a text file.</summary>
    public Separator? Separator { get; init; }

    /// <summary>Whether spaces separate the cells, so that a heading falls into its words.</summary>
    public bool IsSplitAtSpaces => Separator is Files.Separator.Spaces;

    /// <summary>What to tell the user if the encoding of a text file was guessed.</summary>
    public string? Doubt { get; init; }

    /// <summary>Whether the file's format leaves us unable to tell a spreadsheet error from an empty cell.</summary>
    public bool ErrorsLookEmpty { get; init; }

    public int RowCount => _rows.Count;

    public long CellCount => (long)_rows.Count * _columns.Count;

    public IReadOnlyList<CellColumn> Columns => _columns;

    /// <summary>The columns that hold a number in most rows of the table.</summary>
    public IReadOnlyList<CellColumn> NumberColumns { get; private set; } = [];

    /// <summary>The columns that hold few numbers, and spreadsheet errors in their place.</summary>
    public IReadOnlyList<CellColumn> ErrorColumns => field ??= [.. _columns.Except(NumberColumns).Where(IsOfErrors)];

    /// <summary>How many numbers there are in the only column that holds many; 0 if there is no such one.</summary>
    public int LoneColumnLength
    {
        get
        {
            var lengths = _columns.Select(column => AllRows.Count(column.HasNumber));
            return lengths.Where(length => length >= ShortestColumn).ToList() is [var only] ? only : 0;
        }
    }

    private IEnumerable<int> AllRows => Enumerable.Range(0, _rows.Count);

    /// <summary>The table's rows of numbers; none if there is no table.</summary>
    public IReadOnlyList<int> Body { get; private set; } = [];

    public bool HasTable => Body.Count > 0;

    /// <summary>What stands above the table, if there is one.</summary>
    public TableHead Head => field ??= new(this);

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
            Invariant($"The table is beyond the limit of {MostRows:N0} rows, {MostColumns:N0} columns ")
                + Invariant($"or {MostCells:N0} cells. Keep fewer cycles or columns.")
        );

    /// <summary>Text from a file, made short and printable for a message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(Plain.Shortened(text, 60).Select(character => char.IsControl(character) ? ' ' : character))}'";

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
            comment |= blank && text is ['#' or '%', ..] or ['/', '/', ..] && !SpreadsheetError.Is(text);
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
        if (_rows.Count > MostRows || CellCount > MostCells)
        {
            throw TooLarge();
        }
    }

    /// <summary>The number in a cell of the table, or an error that names the cell.</summary>
    public double Number(int row, CellColumn column)
    {
        if (!column.HasNumber(row))
        {
            throw NotANumber(row, column);
        }
        if (HasShifted(row))
        {
            throw new CrankLibException(
                $"In row {Line(row)} there are {_rows[row].Cells} cells "
                    + $"where the other rows have {_usual.Cells}, so its columns cannot be told apart. "
                    + "Correct it or delete the row."
            );
        }
        return column[row];
    }

    /// <summary>Where a column seems to be missing, names the errors that stand in its place, if any do.</summary>
    /// <param name="before">Only columns to the left of this one count.</param>
    public void RefuseErrorColumns(CellColumn? before = null)
    {
        if (ErrorColumns is [var column, ..] && (before is null || column.Index < before.Index))
        {
            throw NotANumber(AllRows.First(column.HasError), column);
        }
    }

    /// <summary>Whether a row is a heading of the form 1, 2, 3 or 0, 1, 2.</summary>
    public static bool NumbersTheColumns(IReadOnlyList<CellColumn> columns, int row) =>
        columns[0][row] is 0 or 1
        && columns.Index().All(pair => pair.Item[row] == columns[0][row] + pair.Index)
        // A short "0, 1" may be 1 bar at 0°: it is a heading only if the next row starts again.
        && (columns.Count > 3 || columns[0][row + 1] <= columns[0][row]);

    private void FindTable(int shortestRun)
    {
        var numeric = AllRows.Where(row => HasTwoNumbers(_columns, row)).ToList();
        var full = _columns.FindAll(column => 2 * numeric.Count(column.HasNumber) > numeric.Count);
        numeric.RemoveAll(row => full.Count < 2 || !full[0].HasNumber(row) || !HasTwoNumbers(full, row));
        for (var start = 0; start + shortestRun <= numeric.Count; start++)
        {
            var startsARun = numeric[start + shortestRun - 1] - numeric[start] < shortestRun;
            if (startsARun && !NumbersTheColumns(full, numeric[start]))
            {
                numeric.RemoveRange(0, start);
                (Body, NumberColumns) = (numeric, full);
                _usual = numeric
                    .CountBy(row => (_rows[row].Cells, _rows[row].LastNumber))
                    .MaxBy(shape => shape.Value)
                    .Key;
                full.ForEach(column => column.SettleThousands(numeric));
                return;
            }
        }
    }

    private bool IsOfErrors(CellColumn column) => AllRows.Where(column.HasError).Skip(ShortestColumn - 1).Any();

    private CrankLibException NotANumber(int row, CellColumn column)
    {
        const string Fix = "Correct it or delete the row.";
        var text = Quote(column.Text(row));
        var problem = column.IsEmpty(row) switch
        {
            true when ErrorsLookEmpty => $"the cell is empty or holds a spreadsheet error. {Fix}",
            true => $"the cell is empty. {Fix}",
            _ when column.Text(row).StartsWith("###", StringComparison.Ordinal) =>
                $"{text} is how a spreadsheet shows a number too wide for its column. Widen it and save again.",
            _ when column.HasError(row) => $"{text} is a spreadsheet error. Correct the formula that gives it.",
            _ => $"{text} is not a number. {Fix}",
        };
        return new($"In row {Line(row)}, column {column.Index + 1}, {problem}");
    }

    // Between spaces a missing cell leaves no trace, and between commas a decimal comma makes two cells.
    private bool HasShifted(int row)
    {
        var (_, cells, lastNumber) = _rows[row];
        return Separator switch
        {
            Files.Separator.Spaces => cells != _usual.Cells && lastNumber != _usual.LastNumber,
            Files.Separator.Comma => lastNumber > _usual.Cells,
            _ => false,
        };
    }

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
            _columns.Add(index < MostColumns ? new CellColumn(this, _columns.Count) : throw TooLarge());
        }
        return _columns[index];
    }
}
