namespace CrankLib.Files;

/// <summary>
/// Finds the crank angle among a table's columns: it moves one way, but so do a clock and a row count.
/// </summary>
internal static class AngleColumn
{
    /// <summary>The columns that may be the angle. More than one means that the file does not say which.</summary>
    public static List<CellColumn> Candidates(CellGrid grid, TableHead head)
    {
        var steady = grid.NumberColumns.Where(column => MovesOneWay(grid, column)).ToList();
        var named = steady.FindAll(column => head[column].SaysAngle && !head[column].SaysPressure);
        if (
            named.Count == 0
            && grid.NumberColumns.FirstOrDefault(column =>
                head[column].SaysAngle && !head[column].SaysPressure && Span(grid, column) >= 360
            )
                is { } disordered
        )
        {
            return [disordered];
        }
        var candidates = named.Count > 0 ? named : steady.FindAll(column => !head[column].SaysTimeOrCount);
        candidates = candidates.Prefer(column => !head[column].SaysRadians).Prefer(column => Span(grid, column) >= 90);
        if (named.Count == 0)
        {
            var firstSignal = grid.NumberColumns.FirstOrDefault(column =>
                !steady.Contains(column) && Steps(grid, column).Count(step => step < 0) > grid.Body.Count / 20
            );
            candidates = candidates.Prefer(column => column.Index < firstSignal?.Index);
        }
        // A count of 720 rows also spans a cycle, so it never wins by that.
        candidates = candidates.Prefer(column => SpansWholeCycles(grid, column) && !CountsRows(grid, column));
        // Each signal may come with its own copy of the angle.
        return candidates.FindAll(column =>
            column == candidates[0] || grid.Body.Any(row => Math.Abs(column[row] - candidates[0][row]) > 1e-6)
        );
    }

    /// <summary>Those that pass the test, or all of them if none does.</summary>
    public static List<T> Prefer<T>(this List<T> items, Predicate<T> test) =>
        items.Count > 1 && items.FindAll(test) is { Count: > 0 } kept ? kept : items;

    public static bool MovesOneWay(CellGrid grid, CellColumn column)
    {
        int up = Steps(grid, column).Count(step => step > 0),
            down = Steps(grid, column).Count(step => step < 0);
        return Math.Max(up, down) >= grid.Body.Count / 3 && Math.Min(up, down) <= (up + down) / 10;
    }

    public static bool Falls(CellGrid grid, CellColumn column) => Steps(grid, column).Sum(Math.Sign) < 0;

    private static IEnumerable<double> Steps(CellGrid grid, CellColumn column)
    {
        for (var i = 1; i < grid.Body.Count; i++)
        {
            if (column[grid.Body[i]] - column[grid.Body[i - 1]] is var step && double.IsFinite(step))
            {
                yield return step;
            }
        }
    }

    private static double Span(CellGrid grid, CellColumn column)
    {
        var values = grid.Body.Where(column.HasNumber).Select(row => column[row]).DefaultIfEmpty();
        return values.Max() - values.Min();
    }

    private static bool SpansWholeCycles(CellGrid grid, CellColumn column)
    {
        var (span, step) = (
            Span(grid, column),
            Steps(grid, column).Select(Math.Abs).Where(step => step < 180).DefaultIfEmpty().Max()
        );
        return span > 600 && step <= 45 && Math.Abs(Math.IEEERemainder(span, 720)) <= 1.5 * step;
    }

    private static bool CountsRows(CellGrid grid, CellColumn column) =>
        column[grid.Body[0]] is 0 or 1 && Steps(grid, column).All(step => step == 1);
}
