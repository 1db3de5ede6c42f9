using CrankLib.Files;
using static CrankLib.Tests.Files.PressureSample;

namespace CrankLib.Tests.Files;

public class PressureFileErrorTests
{
    private static string Refusal(IEnumerable<string> lines, string? unit = null, string? column = null) =>
        Assert.Throws<CrankLibException>(() => Read(lines, unit, column)).Message;

    [Theory]
    [InlineData("", "{0};{1}", "--unit")]
    [InlineData("Pressure in bar\na;p [mmHg]", "{0};{1}", "--unit")]
    [InlineData("a;p\ndeg;V", "{0};{1}", "--unit")]
    [InlineData("Ambient 1.01 bar\na;p", "{0};{1}", "--unit")]
    [InlineData("Boost [bar];1.5\na;p", "{0};{1}", "--unit")]
    [InlineData("a;p;oil [bar]", "{0};{1};{2}", "--unit")]
    [InlineData("a;p·10⁻⁵, Па", "{0};{1}", "--unit")]
    [InlineData("a;p [0.1 MPa]", "{0};{1}", "--unit")]
    [InlineData("a;p [kPa]", "{0};{1}", "--unit")]
    [InlineData("a;p [MPa]", "{0};{1}", "--unit")]
    [InlineData("a;cyl 1 [bar];cyl 2 [bar]", "{0};{1};{1:F1}", "--column")]
    [InlineData("a;measured [bar];model [bar]", "{0};{1};{1:F1}", "--column")]
    [InlineData("deg;bar;bar", "{0};{1};{6}", "--column")]
    [InlineData("a;temperature [K]", "{0};{5}", "--column")]
    [InlineData("a;fuel pressure [bar]", "{0};{1}", "--column")]
    [InlineData("", "{0},{1:F0},{3}", "--column")]
    [InlineData("time [s];p [bar]", "{4};{1}", "--angle-column")]
    [InlineData("p [bar]", "{1}", "no table")]
    public void What_the_file_leaves_open_names_the_option(string header, string format, string expected) =>
        Assert.Contains(expected, Refusal([header, .. Rows(format)]));

    [Theory]
    [InlineData(";", "{0};n/a;{2}")]
    [InlineData(";", "{0};;{2}")]
    [InlineData(";", "{0};NaN;{2}")]
    [InlineData(";", "{0};1e999;{2}")]
    [InlineData(";", "{0};1.2.3;{2}")]
    [InlineData(";", "{0};-9999;{2}")]
    [InlineData(";", "{0};9.9e37;{2}")]
    [InlineData(";", ";{1};{2}")]
    [InlineData(";", "#DIV/0!;{1};{2}")]
    [InlineData(";", "{0}x;{1};{2}")]
    [InlineData(";", "about {0};{1};{2}")]
    [InlineData("\t", "{0}\t\t{2}")]
    [InlineData(" ", "{0} {2}")]
    [InlineData(",", "{0},1,25,{2}")]
    public void A_bad_cell_is_named_by_its_row_wherever_it_is(string separator, string spoilt)
    {
        foreach (var index in new[] { 0, 1, 2, 5, 340, 358, 359 })
        {
            var rows = Rows(string.Join(separator, "{0}", "{1}", "{2}"));
            rows[index] = Rows(spoilt)[index];
            Assert.Contains(
                $"row {index + 4}",
                Refusal(["Title", "", string.Join(separator, "angle", "p[bar]", "T"), .. rows])
            );
        }
    }

    [Theory]
    [InlineData("sensor fault")]
    [InlineData("20;1.1")]
    [InlineData("2000;1.1")]
    [InlineData("200;60")]
    public void A_row_out_of_line_is_named(string spoilt)
    {
        var rows = Rows("{0};{1}");
        rows[100] = spoilt;
        Assert.Contains("row 101", Refusal(rows, "bar"));
    }

    [Fact]
    public void Part_of_a_cycle_is_refused()
    {
        var rows = Rows("{0};{1}");
        Assert.Contains("nothing from 698° to 720°", Refusal(rows[..350], "bar"));
        Assert.Contains("from 348° to 380° at row 176", Refusal([.. rows[..175], .. rows[190..]], "bar"));
        Assert.Contains("missing", Refusal([.. rows[110..240], .. rows[110..240], .. rows[110..240]], "bar"));
        Assert.Contains("every turn", Refusal([.. rows[90..270], .. rows[90..270]], "bar"));
        Assert.Contains("--angle-column", Refusal(Rows("{3};{0};{1}", angles: Angles(180, 0.5, 360)), "bar"));
    }

    [Fact]
    public void Options_that_fit_nothing_list_the_choices()
    {
        string[] lines = ["angle;p [bar]", .. Rows("{0};{1}")];
        Assert.Contains("kgf/cm2", Refusal(lines, unit: "torr"));
        Assert.Contains("2 'p [bar]'", Refusal(lines, column: "9"));
        Assert.Contains("holds the crank angle", Refusal(lines, column: "1"));
    }

    [Fact]
    public void Other_files_get_a_plain_message()
    {
        using var folder = new TempFolder();
        string Refused(byte[] bytes)
        {
            File.WriteAllBytes(folder["f"], bytes);
            return Assert.Throws<CrankLibException>(() => PressureFile.Read(folder["f"])).Message;
        }
        var noise = new byte[5000];
        new Random(1).NextBytes(noise);
        Assert.Contains("empty", Refused([]));
        Assert.Contains("neither text", Refused(noise));
        Assert.Contains("damaged", Refused([0x50, 0x4B, 3, 4, .. noise]));
        Assert.Contains("limit", Refused([.. Enumerable.Repeat("1,"u8.ToArray(), 6000).SelectMany(pair => pair)]));
        Assert.Contains("5,000,000 rows", Refused([.. Enumerable.Repeat((byte)'\n', 5_000_001)]));
        using (var huge = File.Create(folder["huge"]))
        {
            huge.SetLength(201L << 20);
        }
        Assert.Contains("200 MB", Assert.Throws<CrankLibException>(() => PressureFile.Read(folder["huge"])).Message);
    }
}
