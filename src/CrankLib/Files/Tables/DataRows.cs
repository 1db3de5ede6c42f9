using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>
/// Tells a table's rows of data from its titles, captions and totals, so that a spoilt row is reported and not skipped
/// as one of those.
/// </summary>
internal static partial class DataRows
{
    /// <summary>The rows to read. Each has a number in the angle column and in every value column.</summary>
    public static List<int> Find(CellGrid grid, CellColumn angle, IReadOnlyList<CellColumn> values, List<string> notes)
    {
        var value = values[0];
        int first = Extend(grid.Body[0], -1),
            last = Extend(grid.Body[^1], +1);
        var rows = new List<int>(last - first + 1);
        for (var row = first; row <= last; row++)
        {
            if (!angle.HasNumber(row) && IsAside(row))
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
            notes.Add(Invariant($"The text from row {grid.Line(last + 1)} on, below the table, was not read."));
        }
        return rows;

        // The farthest row, just beyond an end of the table, that looks like part of it.
        int Extend(int end, int way)
        {
            var step = Enumerable
                .Range(0, 3)
                .Select(i => Math.Abs(angle[end - way * i] - angle[end - way * (i + 1)]))
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Max();
            var onward =
                way
                * Math.Sign(angle[end] - angle[end - way] is var change && double.IsFinite(change) ? change * way : 1);
            var farthest = end;
            for (var row = end + way; row >= 0 && row < grid.RowCount && Math.Abs(row - farthest) <= 4; row += way)
            {
                var distance = onward * (angle[row] - angle[end]);
                var continues =
                    distance > 0
                    && distance <= 2 * step * Math.Abs(row - end)
                    && !CellGrid.NumbersTheColumns(grid.NumberColumns, row);
                var lostItsAngle =
                    row == farthest + way
                    && !angle.HasNumber(row)
                    && (!IsCaption(angle.Text(row)) || IsOutermost(row, way))
                    && value[row] / value[end] is > 0.5 and < 2
                    && !(
                        values.Count > 1
                        && values.Skip(1).Zip(values).All(pair => pair.First[row] == pair.Second[row] + 1)
                    );
                farthest = continues || lostItsAngle ? row : farthest;
            }
            return farthest;
        }

        // Just under the headings, or last in the file, a word in place of an angle is a slip and not a caption.
        bool IsOutermost(int row, int way) =>
            way > 0 ? row == grid.RowCount - 1 : row > 0 && angle.Text(row - 1) != "" && value.Text(row - 1) != "";

        // Comments, rules and repeated headings may stand anywhere; other captions only between cycles.
        bool IsAside(int row)
        {
            var (left, right) = (angle.Text(row), value.Text(row));
            if (grid.IsComment(row) || (!value.HasNumber(row) && !(left + right).Any(char.IsLetterOrDigit)))
            {
                return true;
            }
            if (!IsCaption(left) && (value.HasNumber(row) || (left != "" && Missing().IsMatch(left))))
            {
                return false;
            }
            var repeatsHeading = Enumerable
                .Range(0, Math.Min(first, 100))
                .Any(above => angle.Text(above) == left && value.Text(above) == right && !value.HasNumber(row));
            return repeatsHeading || IsBetweenCycles(row);
        }

        bool IsBetweenCycles(int row)
        {
            double Nearest(int way) =>
                Enumerable
                    .Range(1, 50)
                    .Select(i => row + way * i)
                    .Where(near => near >= first && angle.HasNumber(near))
                    .Select(near => angle[near])
                    .FirstOrDefault(double.NaN);
            double before = Nearest(-1),
                after = Nearest(+1),
                start = angle[first];
            return after <= before || (Math.Abs(Math.IEEERemainder(after - start, 720)) < (after - before) / 4);
        }
    }

    private static bool IsCaption(string text) =>
        text != ""
        && char.IsLetter(text.TrimStart('[', '(', '*', '=', '-', ' ').FirstOrDefault())
        && !Missing().IsMatch(text);

    [GeneratedRegex(
        @"^(#.*|-?(nan|inf|infinity)|n/?a|н/д|null|none|err|error|ошибка)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Missing();
}
