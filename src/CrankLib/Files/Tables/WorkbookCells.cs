using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using static System.FormattableString;

namespace CrankLib.Files;

/// <summary>Reads the sheets of an Excel workbook.</summary>
internal static class WorkbookCells
{
    private const long MostUnpackedMegabytes = 500;

    // Blank rows take time to pass over, though no memory.
    private const long MostCellsWithBlanks = 10L * CellGrid.MostCells;

    // ExcelDataReader asks for code page 1252 even when it does not use it.
    static WorkbookCells() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(byte[] bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<CellGrid> Read(byte[] bytes)
    {
        try
        {
            return ReadSheets(bytes);
        }
        // A damaged workbook surfaces as almost any exception of the zip, XML and Excel readers.
        catch (Exception error) when (error is not (CrankLibException or OutOfMemoryException))
        {
            throw new CrankLibException(
                "This workbook is damaged, protected by a password, or not in Excel's format. "
                    + "Save it again as .xlsx or .csv.",
                error
            );
        }
    }

    private static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    private static List<CellGrid> ReadSheets(byte[] bytes)
    {
        using var zip = IsZip(bytes) ? new ZipArchive(new MemoryStream(bytes)) : null;
        if (zip?.Entries.Sum(entry => entry.Length) > MostUnpackedMegabytes << 20)
        {
            throw new CrankLibException(
                $"This workbook unpacks to more than {MostUnpackedMegabytes} MB, the limit. "
                    + "Save the trace's sheet as .csv."
            );
        }
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var sheets = new List<CellGrid>();
        long visited = 0;
        do
        {
            var name = reader.Name ?? throw new InvalidDataException("No sheets.");
            var survey = zip is null ? null : SheetSurvey.Of(zip, name);
            var lines = survey?.Lines ?? reader.RowCount;
            var columns = survey?.Columns ?? reader.FieldCount;
            visited += (long)lines * columns;
            if (visited > MostCellsWithBlanks)
            {
                throw CellGrid.TooLarge();
            }
            sheets.Add(ReadSheet(reader, lines, columns, survey));
            if (sheets.Sum(sheet => sheet.CellCount) > CellGrid.MostCells)
            {
                throw CellGrid.TooLarge();
            }
        } while (reader.NextResult());
        return sheets;
    }

    private static CellGrid ReadSheet(IExcelDataReader reader, int lines, int columns, SheetSurvey? survey)
    {
        var grid = new CellGrid
        {
            Sheet = reader.Name,
            Hidden = reader.VisibleState is "hidden" or "veryhidden",
            ErrorsLookEmpty = survey is null,
        };
        var cells = new object?[columns];
        for (var line = 1; line <= lines && reader.Read(); line++)
        {
            for (var i = 0; i < columns; i++)
            {
                var value = i < reader.FieldCount ? reader.GetValue(i) : null;
                cells[i] = value is null ? survey?.ErrorAt(line, i + 1) : NumberOrText(value);
            }
            grid.Add(line, cells);
        }
        return grid;
    }

    private static object? NumberOrText(object value) =>
        value switch
        {
            double number when double.IsFinite(number) => value,
            int number => (double)number,
            // Excel turns a typed 1.5 into the first of May in some locales.
            DateTime date => Invariant($"{date:yyyy-MM-dd} (a date)"),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
