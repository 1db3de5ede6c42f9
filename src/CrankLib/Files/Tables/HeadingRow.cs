using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>Matches a row of text to the columns below it, where the separator also falls inside a heading.</summary>
internal static partial class HeadingRow
{
    /// <summary>The row as one heading for each column, or null if it does not fit them.</summary>
    public static string[]? Align(CellGrid grid, string[] cells)
    {
        if (grid.IsSplitAtSpaces)
        {
            return JoinWords(cells, Width(grid));
        }
        // A unit with an unquoted comma before it, as in "p, bar", makes more headings than there are columns.
        var spills =
            grid.Separator is Separator.Comma or Separator.CommaAndSpace
            && Array.FindLastIndex(cells, cell => cell != "") >= Width(grid)
            && cells.Skip(1).Any(ColumnHeading.IsUnit)
            && !ColumnHeading.IsUnit(cells[0]);
        if (spills)
        {
            return JoinUnits(cells);
        }
        return cells.Skip(grid.NumberColumns[0].Index + 1).Any(cell => cell != "") ? cells : null;
    }

    /// <summary>The cells over the columns, whatever they hold; none for a title that only falls into words.</summary>
    public static string[] Over(CellGrid grid, string[] cells)
    {
        if (!grid.IsSplitAtSpaces)
        {
            return cells;
        }
        var words = Words(cells);
        var joined = Join(words, i => ColumnHeading.IsMeasure(words[i]) && CellNumber.IsNumber(words[i - 1]));
        var extra = joined.Length - Width(grid);
        if (extra <= 0)
        {
            return extra == 0 ? joined : [];
        }
        // Names may take several words, as in "Crank angle 1000 2000" or "Angle Cycle A Cycle B".
        var names = Series(joined, Width(grid) - 1) ?? [.. joined[(extra + 1)..].Select(word => new[] { word })];
        var corner = string.Join(' ', joined[..^names.Sum(name => name.Length)]);
        var startsEarlier = corner.Any(char.IsAsciiDigit) || new ColumnHeading(corner).SaysPressure;
        var others = names.Select(name => string.Join(' ', name));
        return new ColumnHeading(corner).SaysAngle && !startsEarlier ? [corner, .. others] : [];
    }

    // The last words as so many names of equal length, if these have a word in common.
    private static string[][]? Series(string[] words, int count)
    {
        for (var length = (words.Length - 1) / count; count > 1 && length > 1; length--)
        {
            string[][] names = [.. words[^(count * length)..].Chunk(length)];
            if (Enumerable.Range(0, length).Any(place => names.All(name => name[place] == names[0][place])))
            {
                return names;
            }
        }
        return null;
    }

    private static int Width(CellGrid grid) => grid.Columns.Last(column => !column.IsEmpty(grid.Body[0])).Index + 1;

    private static string[] Words(string[] cells) =>
        [.. cells.Skip(1).Prepend(cells[0].TrimStart('#', '%', '/')).Where(cell => cell != "")];

    // A name of several words falls into several cells: join them until the count is right.
    private static string[]? JoinWords(string[] cells, int width)
    {
        var words = Words(cells);
        string[][] attempts =
        [
            AfterBrackets().Split(string.Join(' ', words)),
            JoinUnits(words),
            words,
            words.Any(ColumnHeading.IsUnit) ? Join(words, i => !ColumnHeading.IsUnit(words[i - 1])) : [],
        ];
        return Array.Find(attempts, attempt => attempt.Length == width && !attempt.Any(CellNumber.IsNumber));
    }

    private static string[] JoinUnits(string[] cells) =>
        Join(cells, i => ColumnHeading.IsUnit(cells[i]) && !ColumnHeading.IsUnit(cells[i - 1]));

    private static string[] Join(string[] cells, Func<int, bool> continues)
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
        return [.. joined];
    }

    [GeneratedRegex(@"(?<=[\])]) (?![\[(])")]
    private static partial Regex AfterBrackets();
}
