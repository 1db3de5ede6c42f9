namespace CrankLib.Files;

/// <summary>
/// One column of a <see cref="CellGrid"/>: nine bytes a cell, and the text of the first cells that are not numbers.
/// </summary>
internal sealed class CellColumn(int index)
{
    private const int TextsKept = 50_000;
    private const double Empty = double.NaN,
        Words = double.PositiveInfinity;

    private readonly List<double> _values = [];
    private readonly Dictionary<int, string> _texts = [];
    private readonly List<DecimalMark> _marks = [];

    /// <summary>The position, from 0.</summary>
    public int Index => index;

    /// <summary>The number in a row; not finite if there is none.</summary>
    public double this[int row] => row < _values.Count ? _values[row] : Empty;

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
