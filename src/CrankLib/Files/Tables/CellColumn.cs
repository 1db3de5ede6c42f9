namespace CrankLib.Files;

/// <summary>
/// One column of a <see cref="CellGrid"/>: nine bytes a cell, and the text of the first cells that are not numbers.
/// </summary>
internal sealed class CellColumn(CellGrid grid, int index)
{
    private const int TextsKept = 50_000;
    private const double Empty = double.NaN,
        Words = double.PositiveInfinity;

    private readonly List<double> _values = [];
    private readonly Dictionary<int, string> _texts = [];
    private readonly List<DecimalMark> _marks = [];

    /// <summary>The position, from 0.</summary>
    public int Index => index;

    public ColumnHeading Heading => grid.Head[this];

    /// <summary>The unit of pressure that the rows above it give; null if they do not settle it.</summary>
    public PressureUnit? PressureUnit => grid.Head.UnitOf(this);

    /// <summary>Its number from 1, and its heading if it has one.</summary>
    public string Label => Heading.Text == "" ? $"{index + 1}" : $"{index + 1} {CellGrid.Quote(Heading.Text)}";

    /// <summary>The number in a row; not finite if there is none.</summary>
    public double this[int row] => row < _values.Count ? _values[row] : Empty;

    public static string Labels(IReadOnlyList<CellColumn> columns)
    {
        if (columns.Count > 4 && columns[^1].Index - columns[0].Index == columns.Count - 1)
        {
            return $"{columns[0].Label} to {columns[^1].Label}";
        }
        return string.Join(", ", columns.Take(8).Select(column => column.Label)) + (columns.Count > 8 ? ", …" : "");
    }

    public bool HasNumber(int row) => double.IsFinite(this[row]);

    public bool IsEmpty(int row) => double.IsNaN(this[row]);

    /// <summary>The text of a cell that is not a number.</summary>
    public string Text(int row) => this[row] == Words ? _texts.GetValueOrDefault(row, "text") : "";

    public bool HasError(int row) => this[row] == Words && SpreadsheetError.Is(Text(row));

    public void Set(int row, double value, DecimalMark mark = DecimalMark.None)
    {
        while (_values.Count <= row)
        {
            _values.Add(Empty);
            _marks.Add(DecimalMark.None);
        }
        (_values[row], _marks[row]) = (value, mark);
    }

    public void SetText(int row, string text)
    {
        Set(row, Words);
        if (_texts.Count < TextsKept)
        {
            _texts[row] = text;
        }
    }

    public void Parse(int row, string text)
    {
        if (CellNumber.TryParse(text, out var value, out var mark))
        {
            Set(row, value, mark);
        }
        else
        {
            SetText(row, text);
        }
    }

    /// <summary>
    /// Decides, from the column's other cells in the given rows, whether 1,234 and 1.234 are thousands.
    /// </summary>
    public void SettleThousands(IReadOnlyList<int> rows)
    {
        var numbers = rows.Where(HasNumber);
        var seen = numbers.Select(row => _marks[row]).ToHashSet();
        bool point = seen.Contains(DecimalMark.Point),
            comma = seen.Contains(DecimalMark.Comma);
        // 980 beside 1,020, and no fraction anywhere: a column of whole numbers.
        var whole =
            !point
            && !comma
            && numbers.Any(row => _marks[row] == DecimalMark.None && Math.Abs(_values[row]) is >= 100 and < 1000);
        bool pointGroups = !point && (comma || whole),
            commaGroups = !comma && (point || whole);
        foreach (var row in numbers)
        {
            var mark = _marks[row];
            if (
                (pointGroups && mark == DecimalMark.PointOrThousands)
                || (commaGroups && mark == DecimalMark.CommaOrThousands)
            )
            {
                _values[row] = Math.Round(_values[row] * 1000);
            }
        }
    }
}
