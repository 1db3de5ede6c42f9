using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>
/// Reads cylinder pressure against crank angle from a text file or an Excel workbook, as loggers and people write them.
/// </summary>
/// <remarks>
/// It finds the table among the cells, then the angle and the pressure by their headings and their shapes, and averages
/// the cycles. Where two readings are possible it asks, and does not guess. It keeps no state, so any thread may call
/// it.
/// </remarks>
/// <example><c>PressureTrace trace = PressureFile.Read("examples/diesel-model.csv", unit: "bar").Trace;</c></example>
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
        CellGrid? grid = null;
        try
        {
            grid = TraceSheet.Choose(CellGrid.Read(bytes), sheet);
            return new TraceTable(grid, angleColumn).Read(Path.GetFileName(path), stated, column, tdc);
        }
        catch (CrankLibException error)
        {
            var place = grid?.Sheet is null ? "" : $", sheet {CellGrid.Quote(grid.Sheet)}";
            throw new CrankLibException($"'{path}'{place}: {error.Message} {grid?.Doubt}".TrimEnd(), error);
        }
    }
}
