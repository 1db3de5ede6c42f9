using System.Globalization;
using CrankLib.Engines;
using CrankLib.Numerics;
using static System.FormattableString;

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
            if (
                CellGrid.Read(bytes, shortestRun: 1).FindAll(sheet => sheet.Body.Count > 0)
                is not [{ NumberColumns: [var angle, var force, var direction, ..] } grid]
            )
            {
                throw new CrankLibException(
                    "It should hold one table, whose first three columns are crank angle, force and force angle."
                );
            }
            var head = new TableHead(grid);
            if (
                Array.ConvertAll(Names, name =>
                    grid.Columns.FirstOrDefault(column =>
                        head[column].Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                    )
                )
                is [{ } first, { } second, { } third]
            )
            {
                (angle, force, direction) = (first, second, third);
            }
            var rows = Enumerable
                .Range(0, grid.RowCount)
                .Where(row =>
                    (row >= grid.Body[0] && row <= grid.Body[^1])
                    || (force.HasNumber(row) && direction.HasNumber(row))
                    || (row > grid.Body[0] && angle.HasNumber(row))
                );
            return
            [
                .. rows.Select(row =>
                    new BearingLoad(
                        grid.Number(row, angle).Degrees(),
                        grid.Number(row, force),
                        grid.Number(row, direction).Degrees()
                    )
                        is { Force: >= 0, Direction.InDegrees: >= 0 and <= 360 } load
                        ? load
                        : throw new CrankLibException(
                            Invariant(
                                $"In row {grid.Line(row)}, the force must not be negative, and its angle must be from 0° to 360°. Check the order of the columns."
                            )
                        )
                ),
            ];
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
}
