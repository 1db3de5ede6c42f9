using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>A row above the names: as it was split, and with one cell for each column if it fits them.</summary>
internal sealed record Caption(string[] Cells, string[] OverColumns)
{
    public string Over(int column) => OverColumns.ElementAtOrDefault(column) ?? "";
}

/// <summary>The rows above a table: titles, a row of names and a row of units.</summary>
internal sealed partial class TableHead
{
    private const int RowsRead = 100,
        LongestHeading = 300;

    private readonly CellGrid _grid;
    private readonly ColumnHeading[] _headings;
    private readonly List<string[]> _titles = [];
    private readonly List<Caption> _captions = [];

    public TableHead(CellGrid grid)
    {
        _grid = grid;
        string[]? names = null,
            units = null;
        for (var row = grid.Body[0] - 1; row >= Math.Max(0, grid.Body[0] - RowsRead); row--)
        {
            var cells = Array.ConvertAll(grid.Cells(row), Shortened);
            var hasWords = cells.Any(cell => cell.Any(character => char.IsLetter(character) || character == '°'));
            var aligned = hasWords && names is null && !HoldsValues(row) ? HeadingRow.Align(grid, cells) : null;
            if (aligned is null || ReadsLikeATitle(aligned))
            {
                AddTitle(cells, hasWords);
            }
            else if (units is null && IsRowOfUnits(aligned))
            {
                units = aligned;
            }
            else
            {
                names = aligned;
            }
        }
        names ??= _captions.Select(caption => caption.OverColumns).FirstOrDefault(IsRowOfNumbers);
        _headings = [.. grid.Columns.Select(column => new ColumnHeading(Cell(names, column), Cell(units, column)))];
    }

    /// <summary>
    /// The other rows that may speak of single columns, such as one of speeds above the names. Nearest the table first.
    /// </summary>
    public IReadOnlyList<Caption> Captions => _captions;

    public ColumnHeading this[CellColumn column] => _headings[column.Index];

    /// <summary>
    /// The unit in a column's heading or, if that states none, the only one in the titles. Null if that does not settle
    /// it.
    /// </summary>
    public PressureUnit? UnitOf(CellColumn column)
    {
        var heading = this[column];
        if (PressureUnit.IsScaled(heading.Text))
        {
            return null;
        }
        var own = PressureUnit.In($"{heading.Name} [{heading.Unit.Trim('[', ']', '(', ')')}]");
        if (own.Count > 0 || heading.StatesAUnit)
        {
            return own is [var unit] ? unit : null;
        }
        return UnitInTitles(column);
    }

    private static string Shortened(string cell) =>
        cell[..Math.Min(cell.Length, LongestHeading)].ReplaceLineEndings(" ");

    private static string Cell(string[]? row, CellColumn column) => row?.ElementAtOrDefault(column.Index) ?? "";

    private static bool IsRowOfUnits(string[] cells) =>
        cells.Any(ColumnHeading.IsUnit)
        && !cells.Any(cell => !ColumnHeading.IsUnit(cell) && new ColumnHeading(cell).SaysPressure);

    private void AddTitle(string[] cells, bool hasWords)
    {
        if (hasWords)
        {
            _titles.Add(cells);
        }
        _captions.Add(new(cells, HeadingRow.Over(_grid, cells)));
    }

    // As in "Angle; 0.9; 1.0; 1.1" or "; 1000 rpm; 2000 rpm", but not "Bore and stroke; 86; 75".
    private bool IsRowOfNumbers(string[] cells)
    {
        var corner = Cell(cells, _grid.NumberColumns[0]);
        var others = _grid.NumberColumns.Skip(1).Select(column => Cell(cells, column)).ToList();
        return (corner == "" || new ColumnHeading(corner).SaysAngle)
            && others.Count > 1
            && others.TrueForAll(cell => cell.TrimStart('-') is [>= '0' and <= '9', ..]);
    }

    private PressureUnit? UnitInTitles(CellColumn column)
    {
        // A title with a value in it, such as "Boost, kPa; 150", is about that value.
        var lines = _titles
            .Where(cells => !cells.Any(CellNumber.IsNumber) || _grid.IsSplitAtSpaces)
            .Select(cells => IsMoreHeadings(cells) ? cells[column.Index] : string.Join(' ', cells).Trim())
            .Where(line => PressureUnit.In(line).Count > 0 && !GivesAValue().IsMatch(line))
            .ToList();
        if (lines.Exists(PressureUnit.IsScaled) || lines.TrueForAll(line => new ColumnHeading(line).SaysOtherSensor))
        {
            return null;
        }
        return lines.SelectMany(PressureUnit.In).Distinct().ToList() is [var only] ? only : null;
    }

    // A third row of headings has a cell over each column, and only that cell speaks for the column.
    private bool IsMoreHeadings(string[] cells) =>
        !_grid.IsSplitAtSpaces
        && _grid.NumberColumns.Count > 2
        && _grid.NumberColumns.All(column => cells[column.Index] != "");

    // "Speed; 1500" is a title, but "Angle; 1; 2; 3" numbers its cycles.
    private bool HoldsValues(int row)
    {
        var numbers = _grid.NumberColumns.Select(column => column[row]).Where(double.IsFinite).ToList();
        var givesValues = numbers.Count == 1 || !numbers.TrueForAll(double.IsInteger);
        return _grid.NumberColumns[0].HasNumber(row) || (givesValues && !_grid.IsSplitAtSpaces);
    }

    // "Test 12, 1500 rpm" may fall into cells as a row of names does.
    private bool ReadsLikeATitle(string[] cells)
    {
        var above = _grid.NumberColumns.Select(column => new ColumnHeading(Cell(cells, column))).ToList();
        var givesAValue = above.Exists(heading =>
            ValueThenWord().IsMatch(heading.Name) && !heading.SaysCycle && !heading.SaysPressure
        );
        var signals = above[1..];
        var hasGaps = signals.Exists(heading => heading.Name == "") && !signals.Exists(heading => heading.SaysPressure);
        return (givesAValue || hasGaps) && !above.Exists(heading => heading.SaysAngle);
    }

    [GeneratedRegex(@"(^| )[0-9][0-9.,]* ?\p{L}")]
    private static partial Regex ValueThenWord();

    [GeneratedRegex(@"(bar|pa|psi|atm|бар|па|атм)[\])]? ?[:= ] ?[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex GivesAValue();
}
