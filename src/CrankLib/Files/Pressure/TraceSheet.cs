using System.Globalization;

namespace CrankLib.Files;

/// <summary>Finds the sheet of a workbook that holds the trace. A text file counts as one sheet with no name.</summary>
internal static class TraceSheet
{
    public static CellGrid Choose(List<CellGrid> sheets, string? wanted)
    {
        if (wanted is not null)
        {
            return Named(sheets, wanted);
        }
        // Where none holds a table, the nearest to one gives the most useful message.
        var likely = sheets
            .Prefer(sheet => sheet.RowCount > 0)
            .Prefer(sheet => sheet.HasTable)
            .Prefer(sheet => sheet.HasTable || sheet.LoneColumnLength > 0)
            .Prefer(HoldsATrace)
            .Prefer(sheet => !sheet.Hidden);
        return likely.Count == 1 || !likely[0].HasTable
            ? likely[0]
            : throw new CrankLibException(
                $"The trace could be on any of the sheets {Names(likely)}. Choose one with --sheet."
            );
    }

    private static CellGrid Named(List<CellGrid> sheets, string wanted)
    {
        if (sheets[0].Sheet is null)
        {
            throw new CrankLibException("This is a text file, which has no sheets. Leave out --sheet.");
        }
        var found = sheets.Find(sheet => sheet.Sheet!.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found is null && int.TryParse(wanted, CultureInfo.InvariantCulture, out var number))
        {
            found = sheets.ElementAtOrDefault(number - 1);
        }
        return found
            ?? throw new CrankLibException(
                $"There is no sheet {CellGrid.Quote(wanted)}. Give --sheet as one of: {Names(sheets)}."
            );
    }

    private static bool HoldsATrace(CellGrid sheet) =>
        sheet.HasTable
        && new AngleColumn(sheet).Candidates().Exists(angle => new PressureColumns(sheet, angle).AnyPeak);

    private static string Names(List<CellGrid> sheets) =>
        string.Join(", ", sheets.Take(12).Select(sheet => CellGrid.Quote(sheet.Sheet!)));
}
