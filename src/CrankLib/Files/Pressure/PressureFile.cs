using System.Globalization;
using CrankLib.Engines;
using CrankLib.Numerics;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>
/// Reads cylinder pressure against crank angle from a text file or an Excel workbook, as loggers and people write them.
/// </summary>
public static class PressureFile
{
    /// <summary>
    /// Reads a trace. Where the file does not settle something, the error names the row, or the option to give:
    /// <c>--unit</c> is <paramref name="unit"/> here, and so on.
    /// </summary>
    /// <param name="path">The file, with any extension.</param>
    /// <param name="unit">Pa, kPa, MPa, bar, atm, kgf/cm2 or psi. By default, what the heading says.</param>
    /// <param name="column">The pressure's heading or its number from 1; or cycles to average, such as "2-61".</param>
    /// <param name="sheet">The sheet's name, or its number from 1.</param>
    /// <param name="tdc">
    /// The file's angle at firing top dead centre. By default, the multiple of 360° nearest the peak.
    /// </param>
    /// <param name="angleColumn">The crank angle's heading, or its number from 1.</param>
    public static PressureReading Read(
        string path,
        string? unit = null,
        string? column = null,
        string? sheet = null,
        Angle? tdc = null,
        string? angleColumn = null
    )
    {
        if (tdc is { } given && !(Math.Abs(given.InDegrees) <= 1e8))
        {
            throw new CrankLibException("Give --tdc as an angle of the file, in degrees.");
        }
        var stated = unit is null ? null : PressureUnit.Named(unit);
        var bytes = InputFile.Read(path, "a pressure file", CellGrid.MostMegabytes);
        var place = $"'{path}'";
        try
        {
            var grid = ChooseSheet(CellGrid.Read(bytes), sheet);
            place += grid.Sheet is null ? "" : $", sheet {CellGrid.Quote(grid.Sheet)}";
            return Read(grid, Path.GetFileName(path), stated, column, tdc, angleColumn);
        }
        catch (CrankLibException error)
        {
            throw new CrankLibException($"{place}: {error.Message}", error);
        }
    }

    private static PressureReading Read(
        CellGrid grid,
        string name,
        PressureUnit? stated,
        string? column,
        Angle? tdc,
        string? angleColumn
    )
    {
        if (grid.Body.Count == 0)
        {
            throw new CrankLibException(
                $"{(grid.RowCount == 0 ? "It is empty" : "There is no table of numbers in it")}. A trace needs a column of crank angles and a column of pressures, with a row for each sample."
            );
        }
        var notes = new List<string>();
        var head = new TableHead(grid);
        var angle = ChooseAngle(grid, head, angleColumn);
        var columns = column is null ? new PressureColumns(grid, head, angle).Choose() : head.Find(column, "--column");
        if (columns.Contains(angle))
        {
            throw new CrankLibException(
                $"Column {head.Label(angle)} holds the crank angle. Give --column as the pressure's column, counting from 1."
            );
        }
        var rows = DataRows.Find(grid, angle, columns, notes);
        var extent = Invariant($"{grid.Line(rows[0])} to {grid.Line(rows[^1])} ({rows.Count} samples)");
        if (AngleColumn.Falls(grid, angle))
        {
            rows.Reverse();
            notes.Add("The angles fall from row to row, so the rows were read from the last to the first.");
        }
        int Line(int sample) => grid.Line(rows[sample]);
        var toDegrees = head[angle].SaysRadians ? 180 / Math.PI : 1;
        double[] degrees = [.. rows.Select(row => angle[row] * toDegrees)];
        var record = new CycleRecord(degrees, Line, notes);

        var units = Units(head, columns, stated, notes);
        var pascals = new double[rows.Count];
        foreach (var (source, unit) in columns.Zip(units))
        {
            double[] values = [.. rows.Select(row => source[row])];
            PressureChecks.RefuseWildCells(degrees, values, source, Line);
            for (var i = 0; i < values.Length; i++)
            {
                pascals[i] += unit.ToPascals(values[i]) / columns.Count;
            }
        }
        var mean = record.Mean(pascals);
        var peak = mean.Degrees[Array.IndexOf(mean.Values, mean.Values.Max())];
        var firing = tdc?.InDegrees ?? 360 * Math.Round(peak / 360) + 0.0;
        var trace = new PressureTrace(
            mean.Degrees.Zip(mean.Values, (at, value) => ((at - firing).Degrees(), value)),
            name
        );
        PressureChecks.Review(trace, units[0], stated is not null, tdc is not null, notes);
        record.CheckPeaksAgree(pascals, peak);

        var cycles = record.Count * columns.Count;
        List<CellColumn> unused = [.. grid.NumberColumns.Except([angle, .. columns])];
        (string Subject, string Finding)[] findings =
        [
            ("Sheet", grid.Sheet is null ? "" : CellGrid.Quote(grid.Sheet)),
            ("Rows", extent),
            ("Angle column", $"{head.Label(angle)}, in {(toDegrees == 1 ? "degrees" : "radians")}"),
            (columns.Count == 1 ? "Pressure column" : "Pressure columns", head.Labels(columns)),
            ("Columns not used", head.Labels(unused)),
            ("Unit", $"{units[0]}, {(stated is null ? "from the header" : "as given")}"),
            (
                "Cycles",
                cycles == 1
                    ? "1"
                    : Invariant(
                        $"{cycles}, averaged ({(record.Count == 1 ? "side by side" : columns.Count == 1 ? "one after another" : "side by side and one after another")})"
                    )
            ),
            (
                "Firing dead centre",
                $"{firing.Degrees()} in the file, {(tdc is null ? "the multiple of 360° nearest the peak" : "as given")}"
            ),
        ];
        return new PressureReading(trace)
        {
            Sheet = grid.Sheet,
            AngleColumn = angle.Index + 1,
            PressureColumns = [.. columns.Select(source => source.Index + 1)],
            Unit = units[0].Name,
            Cycles = cycles,
            FiringDeadCentre = firing.Degrees(),
            Notes = notes,
            Findings = Array.FindAll(findings, line => line.Finding != ""),
        };
    }

    private static CellGrid ChooseSheet(List<CellGrid> sheets, string? wanted)
    {
        static string Names(IEnumerable<CellGrid> sheets) =>
            string.Join(", ", sheets.Take(12).Select(sheet => CellGrid.Quote(sheet.Sheet!)));
        if (wanted is not null)
        {
            return sheets[0].Sheet is null
                ? throw new CrankLibException("This is a text file, which has no sheets. Leave out --sheet.")
                : sheets.Find(sheet => sheet.Sheet!.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
                    ?? (
                        int.TryParse(wanted, CultureInfo.InvariantCulture, out var number)
                            ? sheets.ElementAtOrDefault(number - 1)
                            : null
                    )
                    ?? throw new CrankLibException(
                        $"There is no sheet {CellGrid.Quote(wanted)}. Give --sheet as one of: {Names(sheets)}."
                    );
        }
        var likely = sheets
            .Prefer(sheet => sheet.RowCount > 0)
            .Prefer(sheet => sheet.Body.Count > 0)
            .Prefer(HoldsATrace)
            .Prefer(sheet => !sheet.Hidden);
        return likely.Count == 1 || likely[0].Body.Count == 0
            ? likely[0]
            : throw new CrankLibException(
                $"The trace could be on any of the sheets {Names(likely)}. Choose one with --sheet."
            );
    }

    private static bool HoldsATrace(CellGrid sheet)
    {
        var head = sheet.Body.Count > 0 ? new TableHead(sheet) : null;
        return head is not null
            && AngleColumn.Candidates(sheet, head).Exists(angle => new PressureColumns(sheet, head, angle).AnyPeak);
    }

    private static CellColumn ChooseAngle(CellGrid grid, TableHead head, string? wanted) =>
        (wanted is null ? AngleColumn.Candidates(grid, head) : head.Find(wanted, "--angle-column")) switch
        {
            [var only] => only,
            [] => throw new CrankLibException(
                $"No column rises as a crank angle does. Sort the rows by angle, or give --angle-column as one of: {head.Labels(grid.NumberColumns)}."
            ),
            var several => throw new CrankLibException(
                $"Columns {head.Labels(several)} could each be the crank angle. Choose one with --angle-column."
            ),
        };

    private static List<PressureUnit> Units(
        TableHead head,
        List<CellColumn> columns,
        PressureUnit? stated,
        List<string> notes
    )
    {
        var written = columns.ConvertAll(head.UnitOf);
        if (stated is not null)
        {
            if (written.Find(unit => unit is not null && unit.Name != stated.Name) is { } other)
            {
                notes.Add($"The header says {other.Name}, but {stated.Name} was given and is used.");
            }
            return written.ConvertAll(unit => unit?.Name == stated.Name && unit.Gauge ? unit : stated);
        }
        // One heading may span the columns of all the cycles.
        return
        [
            .. columns.Zip(written, (column, unit) =>
                unit
                ?? (head[column].StatesAUnit ? null : written[0])
                ?? throw new CrankLibException(
                    $"The unit of pressure in column {head.Label(column)} is {(head[column].StatesAUnit ? "not one that is known here" : "not stated")}. Give --unit as {PressureUnit.Choices}."
                )
            ),
        ];
    }
}
