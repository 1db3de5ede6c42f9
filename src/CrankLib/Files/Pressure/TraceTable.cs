using CrankLib.Engines;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>Makes a pressure trace of one table, and keeps a record of how.</summary>
internal sealed class TraceTable
{
    private readonly CellGrid _grid;
    private readonly AngleColumn _angles;
    private readonly CellColumn _angle;
    private readonly bool _anglesFall;
    private readonly List<string> _notes = [];

    public TraceTable(CellGrid grid, string? angleColumn)
    {
        if (!grid.HasTable)
        {
            grid.RefuseErrorColumns();
            throw new CrankLibException(WhyNoTable(grid));
        }
        _grid = grid;
        _angles = new(grid);
        _angle = _angles.Choose(angleColumn, _notes);
        _anglesFall = _angles.Falls(_angle);
    }

    public PressureReading Read(string name, PressureUnit? stated, string? column, Angle? tdc)
    {
        var columns = column is null ? ChooseColumns(stated) : NamedColumns(column);
        var rows = new DataRows(_grid, _angle, columns).Find(_notes);
        var extent = $"{_grid.Line(rows[0])} to {_grid.Line(rows[^1])} ({rows.Count} samples)";
        if (_anglesFall)
        {
            rows.Reverse();
            _notes.Add("The angles fall from row to row, so the rows were read from the last to the first.");
        }
        NoteErrorColumns();
        if (_grid.Doubt is { } doubt)
        {
            _notes.Add(doubt);
        }
        var record = RecordOf(rows);
        var units = Units(columns, stated);
        var pascals = MeanOfColumns(columns, units, rows, record);

        var mean = record.Mean(pascals);
        var peakDegrees = mean.Degrees[Array.IndexOf(mean.Values, mean.Values.Max())];
        var firing = tdc?.InDegrees ?? 360 * Math.Round(peakDegrees / 360) + 0.0;
        var angles = mean.Degrees.Select(degrees => (degrees - firing).Degrees());
        var trace = new PressureTrace(angles.Zip(mean.Values), name);
        PressureChecks.Review(trace, units[0], unitGiven: stated is not null, tdcGiven: tdc is not null, _notes);
        record.CheckPeaksAgree(pascals, peakDegrees);

        var firingSource = tdc is null ? "the multiple of 360° nearest the peak" : "as given";
        (string Subject, string Finding)[] findings =
        [
            ("Sheet", _grid.Sheet is null ? "" : CellGrid.Quote(_grid.Sheet)),
            ("Rows", extent),
            ("Angle column", $"{_angle.Label}, in {(_angle.Heading.SaysRadians ? "radians" : "degrees")}"),
            (columns.Count == 1 ? "Pressure column" : "Pressure columns", CellColumn.Labels(columns)),
            ("Columns not used", CellColumn.Labels([.. _grid.NumberColumns.Except([_angle, .. columns])])),
            ("Unit", $"{units[0]}, {(stated is null ? "from the header" : "as given")}"),
            ("Cycles", DescribeCycles(across: columns.Count, down: record.Count)),
            ("Firing dead centre", $"{firing.Degrees()} in the file, {firingSource}"),
        ];
        return new PressureReading(trace)
        {
            Sheet = _grid.Sheet,
            AngleColumn = _angle.Index + 1,
            PressureColumns = [.. columns.Select(source => source.Index + 1)],
            Unit = units[0].Name,
            Cycles = record.Count * columns.Count,
            FiringDeadCentre = firing.Degrees(),
            Notes = _notes,
            Findings = Array.FindAll(findings, line => line.Finding != ""),
        };
    }

    private static string WhyNoTable(CellGrid grid)
    {
        var samples = grid.LoneColumnLength;
        if (samples == 0)
        {
            return (grid.RowCount == 0 ? "It is empty. " : "There is no table of numbers in it. ")
                + "A trace needs a column of crank angles and a column of pressures, with a row for each sample.";
        }
        // A count that is one over a round number includes the closing point.
        var step = PressureTrace.CycleDegrees / (samples % 10 == 1 ? samples - 1 : samples);
        return $"There are no angles: it has one column of {samples} numbers, and no table. "
            + "Add a column of crank angles beside the pressures. If the rows are one cycle, evenly spaced, "
            + $"that is 0, {Plain.Number(step)}, {Plain.Number(2 * step)} and so on, "
            + $"in steps of {Plain.Number(step)}°.";
    }

    private static string DescribeCycles(int across, int down) =>
        (across, down) switch
        {
            (1, 1) => "1",
            (_, 1) => $"{across}, averaged (side by side)",
            (1, _) => $"{down}, averaged (one after another)",
            _ => $"{across * down}, averaged (side by side and one after another)",
        };

    private List<CellColumn> ChooseColumns(PressureUnit? stated)
    {
        try
        {
            return new PressureColumns(_grid, _angle).Choose(stated);
        }
        catch (CrankLibException) when (SpansLittle())
        {
            // No choice of column would make a whole cycle of these angles, so that is reported before the question.
            var rows = _grid.Body.Where(_angle.HasNumber);
            RecordOf([.. _anglesFall ? rows.Reverse() : rows]);
            throw;
        }
    }

    private bool SpansLittle() => _angles.Span(_angle) * _angle.Heading.ToDegrees < 0.9 * PressureTrace.CycleDegrees;

    private List<CellColumn> NamedColumns(string wanted)
    {
        var columns = new ColumnOption(_grid, "--column").Find(wanted, _notes);
        return columns.Contains(_angle)
            ? throw new CrankLibException(
                $"Column {_angle.Label} holds the crank angle. Give --column as the pressure's column, "
                    + "counting from 1, or as its heading in single quotes, as in --column \"'1'\"."
            )
            : columns;
    }

    private void NoteErrorColumns()
    {
        if (_grid.ErrorColumns.Count > 0)
        {
            _notes.Add($"Columns of spreadsheet errors were not read: {CellColumn.Labels(_grid.ErrorColumns)}.");
        }
    }

    private CycleRecord RecordOf(List<int> rows)
    {
        var toDegrees = _angle.Heading.ToDegrees;
        double[] degrees = [.. rows.Select(row => _angle[row] * toDegrees)];
        return new(degrees, sample => _grid.Line(rows[sample]), _notes);
    }

    private List<PressureUnit> Units(List<CellColumn> columns, PressureUnit? stated)
    {
        if (stated is null)
        {
            return columns.ConvertAll(column => WrittenUnit(column, columns[0]));
        }
        var written = columns.ConvertAll(column => column.PressureUnit);
        if (written.Find(unit => unit is not null && unit.Name != stated.Name) is { } other)
        {
            _notes.Add($"The header says {other.Name}, but {stated.Name} was given and is used.");
        }
        return written.ConvertAll(unit => unit?.Name == stated.Name && unit.Gauge ? unit : stated);
    }

    private static PressureUnit WrittenUnit(CellColumn column, CellColumn first)
    {
        var statesOne = column.Heading.StatesAUnit;
        // One heading may span the columns of all the cycles.
        var unit = column.PressureUnit ?? (statesOne ? null : first.PressureUnit);
        var problem = statesOne ? "not one that is known here" : "not stated";
        return unit
            ?? throw new CrankLibException(
                $"The unit of pressure in column {column.Label} is {problem}. "
                    + $"Give --unit as {PressureUnit.Choices}."
            );
    }

    private static double[] MeanOfColumns(
        List<CellColumn> columns,
        List<PressureUnit> units,
        List<int> rows,
        CycleRecord record
    )
    {
        var pascals = new double[rows.Count];
        foreach (var (column, unit) in columns.Zip(units))
        {
            double[] values = [.. rows.Select(row => column[row])];
            PressureChecks.RefuseWildCells(record, values, column);
            for (var i = 0; i < values.Length; i++)
            {
                pascals[i] += unit.ToPascals(values[i]) / columns.Count;
            }
        }
        return pascals;
    }
}
