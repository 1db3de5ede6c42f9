namespace CrankLib.Files;

/// <summary>One column of a <see cref="CellGrid"/>: nine bytes a cell, and the text of the first cells that are not numbers.</summary>
internal sealed class CellColumn(int index)
{
    private const int TextsKept = 50_000;
    private const double Empty = double.NaN, Words = double.PositiveInfinity;

    private readonly List<double> values = [];
    private readonly Dictionary<int, string> texts = [];
    private readonly List<DecimalMark> marks = [];

    /// <summary>The position, from 0.</summary>
    public int Index => index;

    /// <summary>The number in a row; not finite if there is none.</summary>
    public double this[int row] => row < values.Count ? values[row] : Empty;

    public bool HasNumber(int row) => double.IsFinite(this[row]);

    public bool IsEmpty(int row) => double.IsNaN(this[row]);

    /// <summary>The text of a cell that is not a number.</summary>
    public string Text(int row) => this[row] == Words ? texts.GetValueOrDefault(row, "text") : "";

    public void Set(int row, double value, DecimalMark mark = DecimalMark.None)
    {
        while (values.Count <= row)
        {
            values.Add(Empty);
            marks.Add(DecimalMark.None);
        }
        (values[row], marks[row]) = (value, mark);
    }

    public void SetText(int row, string text)
    {
        Set(row, Words);
        if (texts.Count < TextsKept)
        {
            texts[row] = text;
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

    /// <summary>Decides, from the column's other cells in the given rows, whether 1,234 and 1.234 are thousands.</summary>
    public void SettleThousands(IReadOnlyList<int> rows)
    {
        var numbers = rows.Where(HasNumber);
        var seen = numbers.Select(row => marks[row]).ToHashSet();
        bool point = seen.Contains(DecimalMark.Point), comma = seen.Contains(DecimalMark.Comma);
        // 980 beside 1,020, and no fraction anywhere: a column of whole numbers.
        var whole = !point && !comma && numbers.Any(row => marks[row] == DecimalMark.None && Math.Abs(values[row]) is >= 100 and < 1000);
        bool pointGroups = !point && (comma || whole), commaGroups = !comma && (point || whole);
        foreach (var row in numbers.Where(row => marks[row] == DecimalMark.PointOrThousands ? pointGroups : marks[row] == DecimalMark.CommaOrThousands && commaGroups))
        {
            values[row] = Math.Round(values[row] * 1000);
        }
    }
}
