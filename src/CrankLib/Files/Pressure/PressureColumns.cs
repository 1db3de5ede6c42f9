using CrankLib.Engines;

namespace CrankLib.Files;

/// <summary>Tells cylinder pressure from the other sensors of a table, by heading and by shape, or asks.</summary>
internal sealed class PressureColumns
{
    // Peaks that differ by less may be one peak, rounded in two ways.
    private const double Rounding = 1.005;

    private readonly CellGrid _grid;
    private readonly CellColumn _angle;
    private readonly Dictionary<CellColumn, Outline> _outlines;
    private readonly List<CellColumn> _signals;
    private readonly int _peakCount;

    public PressureColumns(CellGrid grid, CellColumn angle)
    {
        (_grid, _angle) = (grid, angle);
        var toDegrees = angle.Heading.ToDegrees;
        Outline OutlineOf(CellColumn column) => new(grid.Body.Select(row => (angle[row] * toDegrees, column[row])));
        var others = grid.NumberColumns.Where(column => column != angle).ToList();
        _outlines = others.ToDictionary(column => column, OutlineOf);
        _signals = others.FindAll(column => !column.Heading.SaysOtherSensor);
        _peakCount = _signals.Count(HasPeak);
    }

    /// <summary>Whether any column has the tall, single peak of a cylinder's pressure.</summary>
    public bool AnyPeak => _peakCount > 0;

    /// <summary>One column, or several that are plainly cycles of one signal.</summary>
    /// <param name="stated">The unit that the user gave, if any.</param>
    public List<CellColumn> Choose(PressureUnit? stated)
    {
        if (UnreadablePressure() is { } unreadable)
        {
            return [unreadable];
        }
        var likely = Likely();
        var first = likely[0];
        if (ErrorsInPlaceOfABetterOne(first) is { } spoilt)
        {
            return [spoilt];
        }
        var cycles = _signals.FindAll(column => column == first || MayBeAnotherCycle(column, first));
        var rivals = likely.FindAll(column => !cycles.Contains(column) && !IsInAnotherUnit(column, first));
        rivals.AddRange(TallerThan(cycles, stated));
        if (rivals.Count > 0 || (cycles.Count > 1 && !CycleNames.Allow(_grid, _angle, cycles)))
        {
            throw Ambiguous([.. cycles.Union(rivals).OrderBy(column => column.Index)]);
        }
        if (cycles.Count == 1 && MayBeSplitAtADecimalComma(first))
        {
            throw new CrankLibException(
                "Commas may be both separating the cells and marking decimals, "
                    + $"as in row {_grid.Line(_grid.Body[0])}. Save the file with semicolons, "
                    + $"or give --column {first.Index + 1} if the pressures are whole numbers."
            );
        }
        return cycles;
    }

    private bool HasPeak(CellColumn column) => _outlines[column].HasPeak;

    // A column that is headed as the pressure but is mostly unreadable must not be passed over for a lesser one.
    private CellColumn? UnreadablePressure()
    {
        var readable = _signals.FindAll(column => column.Heading.SaysPressure && HasPeak(column));
        var cylinderIsReadable = readable.Exists(column => column.Heading.SaysCylinder);
        return _grid
            .Columns.Except(_grid.NumberColumns)
            .Where(column => column.Heading.SaysPressure && !column.Heading.SaysOtherSensor)
            .FirstOrDefault(column =>
                readable.Count == 0
                || (column.Heading.SaysCylinder && !cylinderIsReadable && _grid.ErrorColumns.Contains(column))
            );
    }

    // Its peak cannot be compared, and the cylinder's pressure usually stands before the other pressures.
    private CellColumn? ErrorsInPlaceOfABetterOne(CellColumn chosen)
    {
        bool MayBeAPressure(ColumnHeading heading) =>
            heading.Name is "" or ['p' or 'P' or 'р' or 'Р', ..] && !heading.SaysOtherSensor;
        return chosen.Heading.SaysCylinder
            ? null
            : _grid.ErrorColumns.FirstOrDefault(column =>
                column.Index < chosen.Index && MayBeAPressure(column.Heading)
            );
    }

    private List<CellColumn> Likely()
    {
        var likely = _signals
            .Prefer(column => column.Heading.SaysCycle && HasPeak(column))
            .Prefer(column => column.Heading.SaysPressure && (HasPeak(column) || column.Heading.SaysCylinder))
            .Prefer(HasPeak)
            .Prefer(column => column.Heading.SaysCylinder)
            .Prefer(column => _outlines[column].IsTypical);
        if (!likely.Exists(column => column.Heading.SaysPressure || _outlines[column].IsTypical))
        {
            _grid.RefuseErrorColumns();
        }
        var isTheOnlyChoice = likely is [var only] && (_grid.NumberColumns.Count == 2 || only.Heading.SaysPressure);
        if (isTheOnlyChoice || likely.Exists(HasPeak))
        {
            return likely;
        }
        throw new CrankLibException(
            $"No column looks like cylinder pressure. Give --column as one of: {CellColumn.Labels(_grid.NumberColumns)}."
        );
    }

    // A piston ring's pressure and a motored trace are shaped like the cylinder's, and may have the likelier heading.
    // So whatever the headings say, a taller pressure of that shape is never passed over.
    private IEnumerable<CellColumn> TallerThan(List<CellColumn> chosen, PressureUnit? stated)
    {
        var usual = chosen[0].PressureUnit ?? stated;
        double Peak(CellColumn column)
        {
            var (unit, tallest) = (column.PressureUnit ?? stated ?? usual, _outlines[column].Tallest);
            return usual is null ? tallest : unit!.ToPascals(tallest);
        }
        var peak = chosen.Max(Peak);
        // A force in newtons has the shape too, but read as a pressure it is beyond any engine's.
        var ceiling = Math.Max(10 * peak, PressureChecks.HighestPeakInBar * PressureTrace.Bar);
        bool MayBeAPressure(CellColumn column) =>
            !column.Heading.DeniesPressure && (column.Heading.SaysPressure || Peak(column) < ceiling);
        bool HasTheShape(Outline outline) =>
            _outlines[chosen[0]].IsTypical ? outline.IsTypical : outline.HasCompression;

        // A signal with no peak at all, however high it lies, is lower than any peak.
        var least = chosen.Exists(HasPeak) ? Rounding * peak : 0;
        // Late firing leaves the peak as it is when motored, and shows only in the expansion.
        bool FiresLate(CellColumn column) =>
            Peak(column) * Rounding > peak
            && chosen.TrueForAll(other => _outlines[column].ExpandsAbove(_outlines[other], Ratio(column, other) ?? 1));
        return _outlines.Keys.Where(column =>
            HasTheShape(_outlines[column]) && MayBeAPressure(column) && (Peak(column) > least || FiresLate(column))
        );
    }

    private bool MayBeAnotherCycle(CellColumn column, CellColumn first)
    {
        var (heading, firstHeading) = (column.Heading, first.Heading);
        var oneSeries = heading.Series == firstHeading.Series;
        if (oneSeries && heading.SaysCycle && firstHeading.SaysCycle)
        {
            return HasPeak(column);
        }
        if (!oneSeries && heading.Name != "" && firstHeading.Name != "")
        {
            return false;
        }
        var (outline, other, scale) = (_outlines[column], _outlines[first], Ratio(column, first) ?? 1);
        // Among many cycles some burn badly; among a few columns, so large a difference suggests another signal.
        return _peakCount >= 5
            ? outline.Resembles(other, scale, factor: 2.5)
            : outline.Resembles(other, scale, factor: 1.55) && outline.ExpandsLike(other, scale);
    }

    private bool IsInAnotherUnit(CellColumn column, CellColumn first) =>
        Ratio(column, first) is { } ratio and not 1
        && _grid.Body.All(row => Math.Abs(column[row] * ratio - first[row]) <= 0.002 * _outlines[first].High);

    private static double? Ratio(CellColumn column, CellColumn first) =>
        column.PressureUnit?.Pascals / first.PressureUnit?.Pascals;

    // "10,1,25" may be 1.25 at 10°, and reading 1 would go unnoticed.
    private bool MayBeSplitAtADecimalComma(CellColumn column)
    {
        var columns = _grid.NumberColumns;
        bool IsWhole(int row) => columns.All(any => !any.HasNumber(row) || double.IsInteger(any[row]));
        return _grid.Separator == Separator.Comma
            && _outlines[column].High < 1000
            && columns[^1].Heading.Text == ""
            && columns.FirstOrDefault(next => next.Index == column.Index + 1) is { } fraction
            && _grid.Body.All(row => IsWhole(row) && !(fraction[row] < 0));
    }

    private static CrankLibException Ambiguous(List<CellColumn> columns)
    {
        var (first, second) = (columns[0].Index + 1, columns[1].Index + 1);
        return new(
            $"Columns {CellColumn.Labels(columns)} could each be the cylinder pressure. "
                + $"Choose one, as in --column {first}. If they are cycles of one signal, "
                + $"list those to average, as in --column {first},{second}."
        );
    }
}
