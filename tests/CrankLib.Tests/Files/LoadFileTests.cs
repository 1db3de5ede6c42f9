using ClosedXML.Excel;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;
using CrankLib.Tests.Engines;

namespace CrankLib.Tests.Files;

public class LoadFileTests
{
    [Theory]
    [InlineData(false, 721)]
    [InlineData(true, 721)]
    [InlineData(true, 1)]
    public void Saved_loads_come_back_equal(bool decimalComma, int count)
    {
        using var folder = new TempFolder();
        var loads = EngineTests.Model.OverCycle().Select(at => at.On(EnginePart.BigEnd)).TakeLast(count).ToList();
        LoadFile.Save(folder["loads.csv"], loads, decimalComma);
        Assert.Equal(loads, LoadFile.Read(folder["loads.csv"]));
    }

    [Fact]
    public void Columns_may_be_moved()
    {
        using var folder = new TempFolder();
        Assert.Equal(
            [new(10.Degrees(), 30, 20.Degrees())],
            LoadFile.Read(folder.Write("loads.csv", "force_angle_deg,crank_angle_deg,force_n\n20,10,30"))
        );
    }

    [Fact]
    public void A_workbook_made_from_the_file_loads_too()
    {
        using var folder = new TempFolder();
        using var book = new XLWorkbook();
        book.AddWorksheet().Cell(2, 1).InsertData(new[] { (0, 100.5, 10), (10, 200.5, 350) });
        book.SaveAs(folder["loads.xlsx"]);
        Assert.Equal(new BearingLoad(10.Degrees(), 200.5, 350.Degrees()), LoadFile.Read(folder["loads.xlsx"])[1]);
    }

    [Theory]
    [InlineData("a,f,d\n0,5,10\n1,x,10\n2,5,10", "row 3")]
    [InlineData("a,f,d\n?,5,10\n1,5,10\n2,5,10", "row 2")]
    [InlineData("a,d,f\n0,5,1000", "order of the columns")]
    [InlineData("a,f\n0,5", "three columns")]
    public void Another_table_is_refused(string text, string expected)
    {
        using var folder = new TempFolder();
        Assert.Contains(
            expected,
            Assert.Throws<CrankLibException>(() => LoadFile.Read(folder.Write("loads.csv", text))).Message
        );
    }
}
