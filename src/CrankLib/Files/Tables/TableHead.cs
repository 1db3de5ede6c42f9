using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>The rows above a table: titles, a row of names and a row of units.</summary>
internal sealed partial class TableHead
{
    private const int RowsRead = 100,
        LongestHeading = 300;

    private readonly CellGrid _grid;
    private readonly Heading[] _headings;

    // Nearest the table first.
    private readonly List<string[]> _titles = [];

    public TableHead(CellGrid grid)
    {
        _grid = grid;
        string[]? names = null,
            units = null;
        for (var row = grid.Body[0] - 1; row >= Math.Max(0, grid.Body[0] - RowsRead); row--)
        {
            var cells = Array.ConvertAll(grid.Cells(row), cell =>
                cell[..Math.Min(cell.Length, LongestHeading)].ReplaceLineEndings(" ")
            );
            if (!cells.Any(cell => cell.Any(c => char.IsLetter(c) || c == '°')))
            {
                continue;
            }
            var aligned = names is null && !HoldsValues(row) ? Align(cells) : null;
            if (aligned is null || ReadsLikeATitle(aligned))
            {
                _titles.Add(cells);
            }
            else if (
                units is null
                && aligned.Any(Heading.IsUnit)
                && !aligned.Any(cell => !Heading.IsUnit(cell) && new Heading(cell, "").SaysPressure)
            )
            {
                units = aligned;
            }
            else
            {
                names = aligned;
            }
        }
        _headings =
        [
            .. grid.Columns.Select(column => new Heading(
                names?.ElementAtOrDefault(column.Index) ?? "",
                units?.ElementAtOrDefault(column.Index) ?? ""
            )),
        ];
    }

    public Heading this[CellColumn column] => _headings[column.Index];

    /// <summary>A column's number, and its heading if it has one.</summary>
    public string Label(CellColumn column) =>
        Invariant($"{column.Index + 1}{(this[column].Text is "" ? "" : " " + CellGrid.Quote(this[column].Text))}");

    public string Labels(IReadOnlyList<CellColumn> columns) =>
        columns.Count > 4 && columns[^1].Index - columns[0].Index == columns.Count - 1
            ? $"{Label(columns[0])} to {Label(columns[^1])}"
            : string.Join(", ", columns.Take(8).Select(Label)) + (columns.Count > 8 ? ", …" : "");

    /// <summary>
    /// The columns that an option names: by heading, by number from 1, by letter, or as a list or range such as 2-5,8.
    /// </summary>
    public List<CellColumn> Find(string wanted, string option)
    {
        wanted = wanted.Trim();
        var ranges = wanted.Split(',').Select(part => Range().Match(part)).ToList();
        if (ranges.TrueForAll(range => range.Success))
        {
            static int Number(Group group) => int.Parse(group.ValueSpan, CultureInfo.InvariantCulture);
            var bounds = ranges.ConvertAll(range =>
                (From: Number(range.Groups[1]), To: Number(range.Groups[range.Groups[2].Success ? 2 : 1]))
            );
            return bounds.TrueForAll(bound =>
                bound.From >= 1 && bound.From <= bound.To && bound.To <= _grid.Columns.Count
            )
                ?
                [
                    .. _grid.Columns.Where(column =>
                        bounds.Exists(bound => column.Index + 1 >= bound.From && column.Index < bound.To)
                    ),
                ]
                : throw Missing();
        }
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        Func<CellColumn, bool>[] matches =
        [
            column => wanted.Equals(this[column].Name, AnyCase) || wanted.Equals(this[column].Text, AnyCase),
            column =>
                this[column].Name.StartsWith(wanted, AnyCase)
                && !char.IsLetterOrDigit(this[column].Name.ElementAtOrDefault(wanted.Length)),
            column => wanted is [>= 'A' and <= 'Z' and var letter] && column.Index == letter - 'A',
            column => this[column].Text.Contains(wanted, AnyCase),
        ];
        var found = matches
            .Select(match => _grid.NumberColumns.Where(match).ToList())
            .FirstOrDefault(columns => wanted != "" && columns.Count > 0)
            ?? throw Missing();
        return found.Count == 1
            ? found
            : throw new CrankLibException(
                $"{CellGrid.Quote(wanted)} fits columns {Labels(found)}. Give {option} with a number."
            );

        CrankLibException Missing() =>
            new(
                $"There is no column {CellGrid.Quote(wanted)}. Give {option} as one of: {Labels(_grid.NumberColumns)}."
            );
    }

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
        // A title with a value in it, such as "Boost, kPa; 150", is about that value.
        var lines = _titles
            .Where(cells => !cells.Any(CellNumber.IsNumber) || _grid.Separator == " ")
            .Select(cells => IsMoreHeadings(cells) ? cells[column.Index] : string.Join(' ', cells).Trim())
            .Where(line => PressureUnit.In(line).Count > 0 && !GivesAValue().IsMatch(line))
            .ToList();
        return
            !lines.Exists(PressureUnit.IsScaled)
            && lines.SelectMany(PressureUnit.In).Distinct().ToList() is [var only]
            && lines.Exists(line => !new Heading(line, "").SaysOtherSensor)
            ? only
            : null;
    }

    // A third row of headings has a cell over each column, and only that cell speaks for the column.
    private bool IsMoreHeadings(string[] cells) =>
        _grid.Separator != " "
        && _grid.NumberColumns.Count > 2
        && _grid.NumberColumns.All(column => cells[column.Index] != "");

    // "Speed; 1500" is a title, but "Angle; 1; 2; 3" numbers its cycles.
    private bool HoldsValues(int row)
    {
        double[] numbers =
        [
            .. _grid.NumberColumns.Where(column => column.HasNumber(row)).Select(column => column[row]),
        ];
        return _grid.NumberColumns[0].HasNumber(row)
            || (_grid.Separator != " " && (numbers.Length == 1 || !numbers.All(double.IsInteger)));
    }

    // "Test 12, 1500 rpm" may fall into cells as a row of names does.
    private bool ReadsLikeATitle(string[] cells)
    {
        var above = _grid
            .NumberColumns.Select(column => new Heading(cells.ElementAtOrDefault(column.Index) ?? "", ""))
            .ToList();
        return !above.Exists(heading => heading.SaysAngle)
            && (
                above.Exists(heading =>
                    ValueThenWord().IsMatch(heading.Name) && !heading.SaysCycle && !heading.SaysPressure
                )
                || (
                    above.Skip(1).Any(heading => heading.Name == "")
                    && !above.Skip(1).Any(heading => heading.SaysPressure)
                )
            );
    }

    // The row as one heading for each column, or null if it is a title.
    private string[]? Align(string[] cells)
    {
        if (_grid.Separator != " ")
        {
            // A unit with an unquoted comma before it, as in "p, bar", makes more headings than there are columns.
            var spills =
                _grid.Separator is "," or ", "
                && Array.FindLastIndex(cells, cell => cell != "")
                    > _grid.Columns.Last(column => !column.IsEmpty(_grid.Body[0])).Index
                && cells.Skip(1).Any(Heading.IsUnit)
                && !Heading.IsUnit(cells[0]);
            return spills ? JoinUnits(cells)
                : cells.Skip(_grid.NumberColumns[0].Index + 1).Any(cell => cell != "") ? cells
                : null;
        }
        // Between spaces, a name of several words falls into several cells: join them until the count is right.
        var width = _grid.Columns.Count(column => !column.IsEmpty(_grid.Body[0]));
        var words = cells
            .Select((cell, i) => i == 0 ? cell.TrimStart('#', '%', '/') : cell)
            .Where(cell => cell != "")
            .ToArray();
        string[][] attempts =
        [
            AfterBrackets().Split(string.Join(' ', words)),
            JoinUnits(words),
            words,
            words.Any(Heading.IsUnit) ? AfterUnits(words) : [],
        ];
        return Array.Find(attempts, attempt => attempt.Length == width && !attempt.Any(CellNumber.IsNumber));
    }

    private static string[] JoinUnits(string[] cells) =>
        [.. Join(cells, i => Heading.IsUnit(cells[i]) && !Heading.IsUnit(cells[i - 1]))];

    private static string[] AfterUnits(string[] cells) => [.. Join(cells, i => !Heading.IsUnit(cells[i - 1]))];

    private static List<string> Join(string[] cells, Func<int, bool> continues)
    {
        var joined = new List<string>();
        for (var i = 0; i < cells.Length; i++)
        {
            if (i > 0 && continues(i))
            {
                joined[^1] += " " + cells[i];
            }
            else
            {
                joined.Add(cells[i]);
            }
        }
        return joined;
    }

    [GeneratedRegex(@"^ *([0-9]{1,6}) *(?:[-:] *([0-9]{1,6}) *)?$")]
    private static partial Regex Range();

    [GeneratedRegex(@"(^| )[0-9][0-9.,]* ?\p{L}")]
    private static partial Regex ValueThenWord();

    [GeneratedRegex(@"(?<=[\])]) (?![\[(])")]
    private static partial Regex AfterBrackets();

    [GeneratedRegex(
        @"(bar|pa|psi|atm|бар|па|атм)[\])]? ?[:= ] ?[0-9]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex GivesAValue();
}
