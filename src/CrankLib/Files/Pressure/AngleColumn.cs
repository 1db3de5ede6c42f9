namespace CrankLib.Files;

/// <summary>
/// Finds the crank angle among a table's columns: it moves one way, but so do a clock and a row count.
/// </summary>
internal sealed class AngleColumn(CellGrid grid)
{
    /// <summary>The column that the option names, or else the only one that may be the angle.</summary>
    public CellColumn Choose(string? wanted, List<string> notes)
    {
        var columns = wanted is null ? Candidates() : new ColumnOption(grid, "--angle-column").Find(wanted, notes);
        if (columns.Count == 0)
        {
            grid.RefuseErrorColumns();
            throw new CrankLibException(
                "No column rises as a crank angle does. If there are no angles, add a column of them. Otherwise sort "
                    + $"the rows by angle, or give --angle-column as one of: {CellColumn.Labels(grid.NumberColumns)}."
            );
        }
        return columns is [var only]
            ? only
            : throw new CrankLibException(
                $"Columns {CellColumn.Labels(columns)} could each be the crank angle. Choose one with --angle-column."
            );
    }

    /// <summary>The columns that may be the angle. More than one means that the file does not say which.</summary>
    public List<CellColumn> Candidates()
    {
        var steady = grid.NumberColumns.Where(MovesOneWay).ToList();
        var named = steady.FindAll(IsNamed);
        // An angle that is named but out of order is still the angle, and its rows will be reported.
        if (named.Count == 0 && grid.NumberColumns.Where(IsNamed).FirstOrDefault(SpansATurn) is { } disordered)
        {
            return [disordered];
        }
        var candidates = named.Count > 0 ? named : steady.FindAll(column => !column.Heading.SaysTimeOrCount);
        candidates = candidates.Prefer(column => !column.Heading.SaysRadians).Prefer(column => Span(column) >= 90);
        if (named.Count == 0)
        {
            var firstSignal = grid.NumberColumns.Except(steady).FirstOrDefault(OftenFalls);
            candidates = candidates.Prefer(column => column.Index < firstSignal?.Index);
        }
        // A count of 720 rows also spans a cycle, so it never wins by that.
        candidates = candidates.Prefer(column => SpansWholeCycles(column) && !CountsRows(column));
        // Each signal may come with its own copy of the angle.
        return candidates.FindAll(column => column == candidates[0] || Differ(column, candidates[0]));
    }

    public bool Falls(CellColumn column) => Steps(column).Sum(Math.Sign) < 0;

    private static bool IsNamed(CellColumn column) => column.Heading.SaysAngle && !column.Heading.SaysPressure;

    private bool MovesOneWay(CellColumn column)
    {
        var up = Steps(column).Count(step => step > 0);
        var down = Steps(column).Count(step => step < 0);
        return Math.Max(up, down) >= grid.Body.Count / 3 && Math.Min(up, down) <= (up + down) / 10;
    }

    private bool OftenFalls(CellColumn column) => Steps(column).Count(step => step < 0) > grid.Body.Count / 20;

    private bool SpansATurn(CellColumn column) => Span(column) >= 360;

    private bool SpansWholeCycles(CellColumn column)
    {
        var span = Span(column);
        var widestStep = Steps(column).Select(Math.Abs).Where(step => step < 180).DefaultIfEmpty().Max();
        return span > 600 && widestStep <= 45 && Math.Abs(Math.IEEERemainder(span, 720)) <= 1.5 * widestStep;
    }

    private bool CountsRows(CellColumn column) =>
        column[grid.Body[0]] is 0 or 1 && Steps(column).All(step => step == 1);

    private bool Differ(CellColumn column, CellColumn other) =>
        grid.Body.Any(row => Math.Abs(column[row] - other[row]) > 1e-6);

    private IEnumerable<double> Steps(CellColumn column)
    {
        for (var i = 1; i < grid.Body.Count; i++)
        {
            var step = column[grid.Body[i]] - column[grid.Body[i - 1]];
            if (double.IsFinite(step))
            {
                yield return step;
            }
        }
    }

    public double Span(CellColumn column)
    {
        var values = grid.Body.Where(column.HasNumber).Select(row => column[row]).DefaultIfEmpty();
        return values.Max() - values.Min();
    }
}
