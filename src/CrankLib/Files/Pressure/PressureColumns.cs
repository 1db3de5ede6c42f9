using CrankLib.Engines;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>Tells cylinder pressure from the other sensors of a table, by heading and by shape.</summary>
internal sealed class PressureColumns
{
    private readonly CellGrid _grid;
    private readonly TableHead _head;
    private readonly List<CellColumn> _signals;
    private readonly Dictionary<CellColumn, Shape> _shapes;

    public PressureColumns(CellGrid grid, TableHead head, CellColumn angle)
    {
        (_grid, _head) = (grid, head);
        _signals = [.. grid.NumberColumns.Where(column => column != angle && !head[column].SaysOtherSensor)];
        var toDegrees = head[angle].SaysRadians ? 180 / Math.PI : 1;
        _shapes = _signals.ToDictionary(
            column => column,
            column => Shape.Of(grid.Body.Select(row => (angle[row] * toDegrees, column[row])))
        );
    }

    /// <summary>Whether any column has the tall, single peak of a cylinder's pressure.</summary>
    public bool AnyPeak => _signals.Exists(column => _shapes[column].HasPeak);

    /// <summary>One column, or several that are cycles of the same signal.</summary>
    public List<CellColumn> Choose()
    {
        // A column that is headed as the pressure but is mostly unreadable must not be passed over for another.
        var unreadable = _grid
            .Columns.Except(_grid.NumberColumns)
            .Where(column => _head[column].SaysPressure && !_head[column].SaysOtherSensor)
            .ToList();
        if (unreadable.Count > 0 && !_signals.Exists(column => _head[column].SaysPressure && _shapes[column].HasPeak))
        {
            return [unreadable[0]];
        }
        var likely = _signals
            .Prefer(column => _head[column].SaysCycle && _shapes[column].HasPeak)
            .Prefer(column => _head[column].SaysPressure && (_shapes[column].HasPeak || _head[column].SaysCylinder))
            .Prefer(column => _shapes[column].HasPeak)
            .Prefer(column => _head[column].SaysCylinder)
            .Prefer(column => _shapes[column].IsTypical);
        if (
            likely.Count == 0
            || (
                !_shapes[likely[0]].HasPeak
                && (likely.Count > 1 || (_grid.NumberColumns.Count > 2 && !_head[likely[0]].SaysPressure))
            )
        )
        {
            throw new CrankLibException(
                $"No column looks like cylinder pressure. Give --column as one of: {_head.Labels(_grid.NumberColumns)}."
            );
        }
        var first = likely[0];
        var cycles = _signals.FindAll(column => column == first || IsAnotherCycle(column, first));
        if (likely.TrueForAll(column => cycles.Contains(column) || IsInAnotherUnit(column, first)))
        {
            RefuseSplitDecimals(cycles);
            return cycles;
        }
        throw new CrankLibException(
            Invariant(
                $"Columns {_head.Labels(likely)} could each be the cylinder pressure. Choose one, as in --column {first.Index + 1}, or list cycles to average, as in --column {first.Index + 1},{likely[1].Index + 1}."
            )
        );
    }

    private bool IsAnotherCycle(CellColumn column, CellColumn first)
    {
        Heading a = _head[column],
            b = _head[first];
        if (a.SaysCycle && b.SaysCycle && a.Series == b.Series && _shapes[column].HasPeak)
        {
            return true;
        }
        // Among many cycles some burn badly; among a few columns, so large a difference suggests another sensor.
        var spread = _signals.Count(signal => _shapes[signal].HasPeak) < 5 ? 1.55 : 2.5;
        var oneSeries = a.Series == b.Series || a.Name == "" || b.Name == "";
        return oneSeries
            && !(a.NumbersACylinder && a.Name != b.Name)
            && _shapes[column].Resembles(_shapes[first], Ratio(column, first) ?? 1, spread);
    }

    private bool IsInAnotherUnit(CellColumn column, CellColumn first) =>
        Ratio(column, first) is { } ratio and not 1
        && _grid.Body.All(row => Math.Abs(column[row] * ratio - first[row]) <= 0.002 * _shapes[first].High);

    private double? Ratio(CellColumn column, CellColumn first) =>
        _head.UnitOf(column)?.Pascals / _head.UnitOf(first)?.Pascals;

    // "10,1,25" may be 1.25 at 10°, and reading 1 would go unnoticed.
    private void RefuseSplitDecimals(List<CellColumn> chosen)
    {
        if (
            _grid.Separator == ","
            && chosen is [var column]
            && _shapes[column].High < 1000
            && _grid.NumberColumns.FirstOrDefault(next => next.Index == column.Index + 1) is { } fraction
            && _head[_grid.NumberColumns[^1]].Text == ""
            && _grid.Body.All(row =>
                _grid.NumberColumns.All(any => !any.HasNumber(row) || double.IsInteger(any[row]))
                && !(fraction[row] < 0)
            )
        )
        {
            throw new CrankLibException(
                Invariant(
                    $"Commas may be both separating the cells and marking decimals, as in row {_grid.Line(_grid.Body[0])}. Save the file with semicolons, or give --column {column.Index + 1} if the pressures are whole numbers."
                )
            );
        }
    }

    /// <summary>
    /// A signal's outline, from its means over each 10° of the cycle, so that uneven spacing and one wild cell do not
    /// distort it.
    /// </summary>
    private sealed record Shape(double Low, double Middle, double High, double PeakDegrees, double BeforePeak)
    {
        private const int Bins = 72;

        // Noise about a level is not a peak: the peak must also stand well above the level itself.
        public bool HasPeak => High - Middle > 3 * (Middle - Low) && High > 2 * Math.Abs(Middle);

        // Gas temperature peaks too, but at a few times its usual level; heat release and needle lift have no
        // compression before their peaks.
        public bool IsTypical => HasPeak && High > 7 * Math.Abs(Middle) && BeforePeak - Middle > 0.02 * (High - Middle);

        public bool Resembles(Shape other, double scale, double spread) =>
            HasPeak
            && Math.Abs(Math.Log(High * scale / other.High)) < Math.Log(spread)
            && Math.Abs(Middle * scale - other.Middle) < 0.05 * other.High
            && Math.Abs(PressureTrace.Centred(PeakDegrees - other.PeakDegrees)) <= 40
            && (BeforePeak - Middle) * scale >= 0.25 * (other.BeforePeak - other.Middle);

        public static Shape Of(IEnumerable<(double Degrees, double Value)> samples)
        {
            var bins = new (double Sum, int Count)[Bins];
            foreach (var (degrees, value) in samples.Where(sample => double.IsFinite(sample.Degrees + sample.Value)))
            {
                ref var bin = ref bins[(int)(PressureTrace.WithinCycle(degrees) / 10)];
                bin = (bin.Sum + value, bin.Count + 1);
            }
            var means = bins.Index()
                .Where(bin => bin.Item.Count > 0)
                .Select(bin => (Degrees: 10.0 * bin.Index, Value: bin.Item.Sum / bin.Item.Count))
                .OrderBy(bin => bin.Value)
                .ToList();
            if (means.Count < 8)
            {
                return new(0, 0, 0, 0, 0);
            }
            var peak = means[^2];
            var before = means.MinBy(bin => Math.Abs(PressureTrace.Centred(bin.Degrees - peak.Degrees + 50)));
            return new(
                means[means.Count / 10].Value,
                means[means.Count * 2 / 5].Value,
                peak.Value,
                peak.Degrees,
                before.Value
            );
        }
    }
}
