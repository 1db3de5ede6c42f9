using ClosedXML.Excel;
using CrankLib.Files;
using static CrankLib.Tests.Files.PressureSample;

namespace CrankLib.Tests.Files;

public sealed class PressureWorkbookTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly XLWorkbook _book = new();

    public PressureWorkbookTests()
    {
        _book.AddWorksheet("Empty");
        _book.AddWorksheet("Notes").Cell(1, 1).Value = "Engine test";
        var sweep = _book.AddWorksheet("Sweep");
        sweep.Cell(1, 1).InsertData(new[] { ("rpm", "peak pressure, bar") });
        sweep.Cell(2, 1).InsertData(Enumerable.Range(10, 30).Select(i => (100 * i, 40 + i)));
    }

    public void Dispose()
    {
        _book.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_trace_is_found_on_any_sheet_and_anywhere_on_it()
    {
        var sheet = AddTrace("Замер");
        sheet.Cell(20, 4).Value = (Bar(-360 + 2 * 14) / 10).ToString(
            new System.Globalization.NumberFormatInfo { NumberDecimalSeparator = "," }
        );
        sheet.Cell(7, 7).InsertData(new[] { ("Bore", 86), ("Stroke", 75) });
        var reading = Saved();
        AssertIsTheCurve(reading.Trace, 1e-9);
        Assert.Equal(("Замер", 3, 4), (reading.Sheet, reading.AngleColumn, Assert.Single(reading.PressureColumns)));
    }

    [Fact]
    public void Two_traces_need_the_sheet_option_even_if_one_is_spoilt()
    {
        AddTrace("Idle").Cell(50, 4).Value = new DateTime(2020, 5, 1);
        AddTrace("Full load");
        Assert.Contains(
            "'Idle', 'Full load'. Choose one with --sheet",
            Assert.Throws<CrankLibException>(() => Saved()).Message
        );
        Assert.Contains(
            "row 50, column 4, '2020-05-01 (a date)'",
            Assert.Throws<CrankLibException>(() => Saved("idle")).Message
        );
        Assert.Contains("'Notes'", Assert.Throws<CrankLibException>(() => Saved("Part load")).Message);
        AssertIsTheCurve(Saved("5").Trace);
    }

    [Fact]
    public void An_error_cell_is_named()
    {
        AddTrace("Trace").Cell(6, 4).Value = XLError.DivisionByZero;
        Assert.Contains("row 6, column 4", Assert.Throws<CrankLibException>(() => Saved()).Message);
    }

    [Fact]
    public void A_damaged_workbook_gives_a_result_or_our_own_error()
    {
        AddTrace("Trace");
        Saved();
        var (bytes, random, refused) = (File.ReadAllBytes(_folder["book"]), new Random(5), 0);
        for (var i = 0; i < 60; i++)
        {
            var damaged = bytes.ToArray();
            damaged[random.Next(damaged.Length)] ^= (byte)random.Next(1, 256);
            File.WriteAllBytes(_folder["damaged"], damaged);
            var error = Record.Exception(() => PressureFile.Read(_folder["damaged"]));
            Assert.True(
                error
                    is null
                        or CrankLibException
                        {
                            InnerException: not (IndexOutOfRangeException or NullReferenceException)
                        },
                error?.ToString()
            );
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 10, 60);
    }

    private IXLWorksheet AddTrace(string name)
    {
        var sheet = _book.AddWorksheet(name);
        sheet.Cell(1, 1).Value = "Индикаторная диаграмма";
        sheet.Cell(4, 3).InsertData(new[] { ("Угол", "Давление"), ("град", "МПа") });
        sheet.Cell(6, 3).InsertData(Angles(-360).Select(a => (a, Bar(a) / 10)));
        return sheet;
    }

    private PressureReading Saved(string? sheet = null)
    {
        _book.SaveAs(_folder["book.xlsx"]);
        File.Copy(_folder["book.xlsx"], _folder["book"], overwrite: true);
        return PressureFile.Read(_folder["book"], sheet: sheet);
    }
}
