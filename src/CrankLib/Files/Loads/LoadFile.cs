using System.Globalization;
using CrankLib.Engines;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>A table of crank angle, force and force angle, as CSV for a spreadsheet.</summary>
public static class LoadFile
{
    private static readonly string[] Names = ["crank_angle_deg", "force_n", "force_angle_deg"];

    /// <summary>Saves loads with every digit.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="loads">One for each row.</param>
    /// <param name="decimalComma">
    /// Writes decimal commas between semicolons, which a spreadsheet in most of Europe expects.
    /// </param>
    public static void Save(string path, IEnumerable<BearingLoad> loads, bool decimalComma = false) =>
        Save(
            path,
            [
                (Names[0], load => load.CrankAngle.InDegrees),
                (Names[1], load => load.Force),
                (Names[2], load => load.Direction.InDegrees),
            ],
            loads,
            decimalComma
        );

    /// <summary>
    /// Reads loads back, from the columns with the saved names or else the first three, also after a spreadsheet has
    /// saved the file again in its own way.
    /// </summary>
    public static IReadOnlyList<BearingLoad> Read(string path)
    {
        var bytes = InputFile.Read(path, "a table of loads", CellGrid.MostMegabytes);
        try
        {
            var tables = CellGrid.Read(bytes, shortestRun: 1).FindAll(sheet => sheet.HasTable);
            return tables is [var grid] ? Read(grid) : throw NotATableOfLoads();
        }
        catch (CrankLibException error)
        {
            throw new CrankLibException($"'{path}': {error.Message}", error);
        }
    }

    /// <summary>Saves any columns of numbers. The names must need no quoting.</summary>
    internal static void Save<T>(
        string path,
        IReadOnlyList<(string Name, Func<T, double> Value)> columns,
        IEnumerable<T> items,
        bool decimalComma
    )
    {
        var (separator, marks) = decimalComma
            ? (';', new NumberFormatInfo { NumberDecimalSeparator = "," })
            : (',', NumberFormatInfo.InvariantInfo);
        var rows = items
            .Select(item => columns.Select(column => (column.Value(item) + 0.0).ToString(marks)))
            .Prepend(columns.Select(column => column.Name));
        AtomicFile.Write(path, string.Concat(rows.Select(cells => string.Join(separator, cells) + "\r\n")));
    }

    private static List<BearingLoad> Read(CellGrid grid)
    {
        if (grid.Doubt is { } doubt)
        {
            Warnings.Give(doubt);
        }

        CellColumn? Named(string name) =>
            grid.Columns.FirstOrDefault(column => column.Heading.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var named = Names.Select(Named).OfType<CellColumn>().ToList();
        if (named.Count < Names.Length)
        {
            // Otherwise the next column would be read in place of a spoilt one.
            grid.RefuseErrorColumns(before: grid.NumberColumns.ElementAtOrDefault(2));
        }
        if ((named.Count == Names.Length ? named : grid.NumberColumns) is not [var angle, var force, var direction, ..])
        {
            throw NotATableOfLoads();
        }

        // A spoilt row just outside the table is reported too.
        bool IsData(int row) =>
            (row >= grid.Body[0] && (row <= grid.Body[^1] || angle.HasNumber(row)))
            || (force.HasNumber(row) && direction.HasNumber(row));
        var loads = new List<BearingLoad>();
        foreach (var row in Enumerable.Range(0, grid.RowCount).Where(IsData))
        {
            var load = new BearingLoad(
                grid.Number(row, angle).Degrees(),
                grid.Number(row, force),
                grid.Number(row, direction).Degrees()
            );
            if (load is not { Force: >= 0, Direction.InDegrees: >= 0 and <= 360 })
            {
                throw new CrankLibException(
                    $"In row {grid.Line(row)}, the force must not be negative, "
                        + "and its angle must be from 0° to 360°. Check the order of the columns."
                );
            }
            loads.Add(load);
        }
        return loads;
    }

    private static CrankLibException NotATableOfLoads() =>
        new("It should hold one table, whose first three columns are crank angle, force and force angle.");
}
