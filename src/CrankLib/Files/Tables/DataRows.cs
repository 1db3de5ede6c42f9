using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>
/// Tells a table's rows of data from its titles, captions and totals, so that a spoilt row is reported and not skipped
/// as one of those.
/// </summary>
internal sealed partial class DataRows(CellGrid grid, CellColumn angle, IReadOnlyList<CellColumn> values)
{
    private const int Up = -1,
        Down = +1;

    private readonly CellColumn _value = values[0];

    /// <summary>The rows to read. Each has a number in the angle column and in every value column.</summary>
    public List<int> Find(List<string> notes)
    {
        var first = Extend(grid.Body[0], Up);
        var last = Extend(grid.Body[^1], Down);
        var rows = new List<int>(last - first + 1);
        for (var row = first; row <= last; row++)
        {
            if (!angle.HasNumber(row) && IsAside(row, first))
            {
                continue;
            }
            grid.Number(row, angle);
            foreach (var column in values)
            {
                grid.Number(row, column);
            }
            rows.Add(row);
        }
        if (last + 1 < grid.RowCount)
        {
            notes.Add($"The text from row {grid.Line(last + 1)} on, below the table, was not read.");
        }
        return rows;
    }

    // The farthest row, just beyond an end of the table, that looks like part of it.
    private int Extend(int end, int way)
    {
        var farthest = end;
        for (var row = end + way; row >= 0 && row < grid.RowCount && Math.Abs(row - farthest) <= 4; row += way)
        {
            if (ContinuesTheAngles(row, end, way) || (row == farthest + way && LostItsAngle(row, end, way)))
            {
                farthest = row;
            }
        }
        return farthest;
    }

    private bool ContinuesTheAngles(int row, int end, int way)
    {
        double Step(int back) => angle[end - way * back] - angle[end - way * (back + 1)];
        var widest = Enumerable.Range(0, 3).Select(Step).Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        var onward = double.IsFinite(Step(0)) ? Math.Sign(Step(0)) : way;
        var distance = onward * (angle[row] - angle[end]);
        return distance > 0
            && distance <= 2 * widest * Math.Abs(row - end)
            && !CellGrid.NumbersTheColumns(grid.NumberColumns, row);
    }

    private bool LostItsAngle(int row, int end, int way)
    {
        if (angle.HasNumber(row) || (IsCaption(angle.Text(row)) && !IsOutermost(row, way)))
        {
            return false;
        }
        var countsCycles =
            values.Count > 1 && values.Zip(values.Skip(1)).All(pair => pair.Second[row] == pair.First[row] + 1);
        return _value[row] / _value[end] is > 0.5 and < 2 && !countsCycles;
    }

    // Just under the headings, or last in the file, a word in place of an angle is a slip and not a caption.
    private bool IsOutermost(int row, int way) =>
        way == Down ? row == grid.RowCount - 1 : row > 0 && angle.Text(row - 1) != "" && _value.Text(row - 1) != "";

    // Comments, rules and repeated headings may stand anywhere; other captions only between cycles.
    private bool IsAside(int row, int first)
    {
        var (left, right) = (angle.Text(row), _value.Text(row));
        var isRule = !_value.HasNumber(row) && !(left + right).Any(char.IsLetterOrDigit);
        if (grid.IsComment(row) || isRule)
        {
            return true;
        }
        if (!IsCaption(left) && (_value.HasNumber(row) || IsLostSample(left)))
        {
            return false;
        }
        var headerRows = Enumerable.Range(0, Math.Min(first, 100));
        var repeatsHeading =
            !_value.HasNumber(row) && headerRows.Any(above => angle.Text(above) == left && _value.Text(above) == right);
        return repeatsHeading || IsBetweenCycles(row, first);
    }

    private bool IsBetweenCycles(int row, int first)
    {
        double NearestAngle(int way) =>
            Enumerable
                .Range(1, 50)
                .Select(distance => row + way * distance)
                .Where(near => near >= first && angle.HasNumber(near))
                .Select(near => angle[near])
                .FirstOrDefault(double.NaN);
        var (before, after) = (NearestAngle(Up), NearestAngle(Down));
        var intoCycle = Math.Abs(Math.IEEERemainder(after - angle[first], 720));
        return after <= before || intoCycle < (after - before) / 4;
    }

    private static bool IsCaption(string text) =>
        char.IsLetter(text.TrimStart('[', '(', '*', '=', '-', ' ').FirstOrDefault()) && !IsLostSample(text);

    private static bool IsLostSample(string text) => Missing().IsMatch(text) || SpreadsheetError.Is(text);

    [GeneratedRegex(@"^(#.*|-?(nan|inf|infinity)|n/?a|н/д|null|none|err|error|ошибка)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
