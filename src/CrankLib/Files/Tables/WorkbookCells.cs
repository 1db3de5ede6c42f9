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

    // ExcelDataReader asks for code page 1252 even when it does not use it.
    static WorkbookCells() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<CellGrid> Read(byte[] bytes)
    {
        try
        {
            RefuseIfHuge(bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var sheets = new List<CellGrid>();
            long cells = 0;
            do
            {
                cells += (long)reader.RowCount * reader.FieldCount;
                sheets.Add(cells <= CellGrid.MostCells ? ReadSheet(reader) : throw CellGrid.TooLarge());
            } while (reader.NextResult());
            return sheets;
        }
        // A damaged workbook surfaces as almost any exception of the zip, XML and Excel readers.
        catch (Exception error) when (error is not (CrankLibException or OutOfMemoryException))
        {
            throw new CrankLibException(
                "This workbook is damaged, protected by a password, or not in Excel's format. Save it again as .xlsx or .csv.",
                error
            );
        }
    }

    private static void RefuseIfHuge(byte[] bytes)
    {
        if (bytes[0] != 0x50)
        {
            return;
        }
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => entry.Length) > MostUnpackedMegabytes << 20)
        {
            throw new CrankLibException(
                Invariant(
                    $"This workbook unpacks to more than {MostUnpackedMegabytes} MB, the limit. Save the trace's sheet as .csv."
                )
            );
        }
    }

    private static CellGrid ReadSheet(IExcelDataReader reader)
    {
        var grid = new CellGrid
        {
            Sheet = reader.Name ?? throw new InvalidDataException("No sheets."),
            Hidden = reader.VisibleState is "hidden" or "veryhidden",
        };
        var cells = new object?[reader.FieldCount];
        for (var line = 1; reader.Read(); line++)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = reader.GetValue(i) switch
                {
                    null => null,
                    double number when double.IsFinite(number) => number,
                    int number => (double)number,
                    // Excel turns a typed 1.5 into the first of May in some locales.
                    DateTime date => Invariant($"{date:yyyy-MM-dd} (a date)"),
                    var other => Convert.ToString(other, CultureInfo.InvariantCulture),
                };
            }
            grid.Add(line, cells);
        }
        return grid;
    }
}
