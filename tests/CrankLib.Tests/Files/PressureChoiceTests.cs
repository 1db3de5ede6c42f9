using System.Globalization;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using CrankLib.Files;
using static CrankLib.Tests.Files.PressureSample;

namespace CrankLib.Tests.Files;

/// <summary>Which columns of a pressure file are read, and when the user is asked.</summary>
public class PressureChoiceTests
{
    // Three traces of one shape, whose mean is the sample curve.
    private static readonly double[] Alike = [0.95, 1, 1.05];

    [Theory]
    [InlineData("diesel-rk-shape.ind", "--unit bar --column 2", 59.80, 10.025)]
    [InlineData("fired-and-motored.csv", "--column 2", 59.80, 10.026)]
    [InlineData("columns-per-rpm.csv", "--unit kPa --tdc 180 --column 3000", 61.35, 10.582)]
    [InlineData("formatted-last-row.xlsx", "", 59.80, 10.025)]
    public async Task A_file_in_a_simulators_shape_gives_its_peak_and_work(
        string file,
        string options,
        double peak,
        double imep
    )
    {
        var (code, output, error) = await Engine(file, options);

        Assert.True(code == 0, error);
        var results = JsonNode.Parse(output)!;
        Assert.Equal(peak, (double)results["peak_bar"]!, 0.005);
        Assert.Equal(imep, (double)results["imep_bar"]!, 0.0005);
    }

    [Theory]
    [InlineData("diesel-rk-shape.ind", "--unit bar", "Choose one, as in --column 2")]
    [InlineData("fired-and-motored.csv", "", "Choose one, as in --column 2")]
    [InlineData("columns-per-rpm.csv", "--unit kPa --tdc 180", "Choose one, as in --column")]
    [InlineData("pressure-only.txt", "--unit MPa", "There are no angles")]
    [InlineData("radians-closed-part.txt", "--unit bar", "radians")]
    [InlineData("converge-part-cycle.out", "", "Part of the cycle is missing")]
    public async Task What_such_a_file_leaves_open_is_asked_for(string file, string options, string words)
    {
        var (code, output, error) = await Engine(file, options);

        Assert.Equal((1, ""), (code, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    [Fact]
    public void No_heading_makes_the_reader_pass_over_a_taller_pressure()
    {
        string[] headings =
        [
            .. "Pc|P_1ring|p cyl|Cylinder pressure|Motored cycle|Fired 2000 rpm|p dual fuel|Druck|Давление|x|p1|p2".Split(
                '|'
            ),
        ];
        var random = new Random(15);
        var read = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            double[] scales = [1, 0.1 + 0.5 * random.NextDouble()];
            random.Shuffle(scales);
            random.Shuffle(headings);
            var header = $"angle;{headings[0]};{headings[1]}";
            try
            {
                var reading = Read(Table(header, scales), unit: "bar");
                Assert.True(reading.PressureColumns.Contains(Array.IndexOf(scales, 1) + 2), header);
                read++;
            }
            catch (CrankLibException question)
            {
                Assert.Contains("--column", question.Message, StringComparison.Ordinal);
            }
        }
        // Where the taller one also has the likelier heading, there is nothing to ask.
        Assert.True(read >= 50, $"Only {read} files were read.");
    }

    [Theory]
    [InlineData("")]
    [InlineData("angle;1;2;3")]
    [InlineData("angle;p1;p2;p3")]
    [InlineData("angle;p;p.1;p.2")]
    [InlineData("angle;Cycle 1;Cycle 5;Cycle 9")]
    [InlineData("angle;Cycle A;Cycle B;Cycle C")]
    [InlineData("angle;1st cycle;2nd cycle;3rd cycle")]
    [InlineData("Crank angle;Cylinder pressure 1;Cylinder pressure 2;Cylinder pressure 3")]
    [InlineData("Bore;86;Stroke;75\nangle;p;p;p")]
    [InlineData("Engine test 12, 1500 rpm\nDate: 01.02.2020\nangle;p;p;p")]
    [InlineData("Cylinder pressure of 3 consecutive cycles, bar")]
    [InlineData("Cummins B5.9 on rapeseed oil\nangle;Cycle1;Cycle2;Cycle3")]
    public void Columns_that_are_plainly_cycles_are_averaged(string header) =>
        Assert.All(";\t ", separator => AssertIsTheCurve(Read(Table(header, Alike, separator), "bar").Trace));

    [Theory]
    [InlineData("angle;1000;2000;3000")]
    [InlineData("angle;0.9;1.0;1.1")]
    [InlineData("angle;-1;0;1")]
    [InlineData("angle;1000 rpm;2000 rpm;3000 rpm")]
    [InlineData("angle;25%;50%;75%")]
    [InlineData("angle;p (diesel);p (B20);p (DME)")]
    [InlineData("angle;CR16;CR17;CR18")]
    [InlineData("angle;Load 1;Load 2;Load 3")]
    [InlineData("rpm;1000;2000;3000\nangle;p;p;p")]
    public void Columns_for_speeds_loads_or_fuels_are_not(string header) =>
        Assert.All(";\t ", separator => Assert.Contains("--column", Refusal(Table(header, Alike, separator))));

    [Theory]
    [InlineData("diesel;DME")]
    [InlineData(";diesel;DME")]
    [InlineData(";;DME")]
    [InlineData("# diesel;DME")]
    [InlineData("pure diesel;DME blend 20")]
    [InlineData("дизель;ДМЭ")]
    [InlineData("rpm;1000;2000")]
    [InlineData(";diesel p 1;DME p 2")]
    [InlineData("Test 1;Test 2")]
    [InlineData("Engine speed;1000;2000")]
    [InlineData("diesel;DME\nSpeed;1500")]
    public void Text_above_like_headings_that_is_not_understood_is_asked_about(string caption)
    {
        foreach (var names in new[] { "\nangle;p;p", "\nangle;p;p\ndeg;bar;bar", "" })
        {
            Assert.All(";\t ", separator =>
                Assert.Contains("--column", Refusal(Table(caption + names, [0.95, 1.05], separator)))
            );
        }
        AssertIsTheCurve(Read(Table(caption + "\nangle;p;p", [0.95, 1.05], ' '), "bar", "2,3").Trace);
    }

    [Theory]
    [InlineData("diesel;DME\nangle;p1;p2", " ")]
    [InlineData(";diesel;DME\nangle;p1;p2", ";\t ")]
    [InlineData("fuel;diesel;DME\nangle;Cycle1;Cycle2", ";\t ")]
    public void A_count_in_the_headings_does_not_outweigh_a_caption(string header, string separators) =>
        Assert.All(separators, separator =>
            Assert.Contains("--column", Refusal(Table(header, [0.95, 1.05], separator)))
        );

    [Theory]
    [InlineData("angle;1000;2000;3000", "2000")]
    [InlineData("angle;0.9;1.0;1.1", "1.0")]
    [InlineData("angle;1000 rpm;2000 rpm;3000 rpm", "2000")]
    [InlineData("angle;1;2;3", "'2'")]
    [InlineData("angle;1;2;3", "3")]
    public void A_heading_that_is_a_number_can_be_named(string header, string column) =>
        AssertIsTheCurve(Read(Table(header, Alike), "bar", column).Trace);

    [Fact]
    public void A_trace_that_fires_late_is_not_passed_over_for_a_motored_one_of_the_same_peak()
    {
        static double Late(double degrees) => Bar(degrees) + 25 * Math.Exp(-Math.Pow((degrees - 60) / 15, 2));
        var rows = Angles(-360)
            .Select(angle => FormattableString.Invariant($"{angle};{Late(angle):F3};{Bar(angle):F3}"));

        Assert.Contains("--column", Refusal(["angle;Pressure;Motoring cylinder pressure", .. rows]));
    }

    [Fact]
    public void A_flat_signal_does_not_win_by_its_heading() =>
        Assert.Contains("--column", Refusal(["angle;Pc;Cylinder head pressure", .. Rows("{0};{1};{2}")]));

    [Fact]
    public void One_wild_cell_in_another_pressure_asks_nothing()
    {
        var lines = Table("angle;Cylinder pressure;p ring", [1, 0.3]);
        lines[185] = lines[185][..lines[185].LastIndexOf(';')] + ";99";

        AssertIsTheCurve(Read(lines, "bar").Trace);
    }

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#N/A")]
    [InlineData("#ДЕЛ/0!")]
    [InlineData("Err:502")]
    public void A_spreadsheet_error_is_named_and_no_lesser_column_takes_its_place(string error)
    {
        var oneCell = Table("angle;p", [1]);
        oneCell[100] = $"198;{error}";
        List<string> wholeColumn = ["angle;Pc;P_1ring", .. Rows($"{{0}};{error};{{1}}", scale: 0.3)];

        Assert.Contains($"In row 101, column 2, '{error}' is a spreadsheet error", Refusal(oneCell));
        Assert.Contains($"In row 2, column 2, '{error}' is a spreadsheet error", Refusal(wholeColumn));
    }

    [Fact]
    public void An_error_in_a_workbooks_cell_is_named_too()
    {
        using var folder = new TempFolder();
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Trace");
        sheet.Cell(1, 1).InsertData(Angles().Select(angle => (angle, Bar(angle - 360))));
        sheet.Cell(100, 2).Value = XLError.DivisionByZero;
        book.SaveAs(folder["trace.xlsx"]);

        var refusal = Assert.Throws<CrankLibException>(() => PressureFile.Read(folder["trace.xlsx"], "bar"));

        Assert.Contains("In row 100, column 2, '#DIV/0!' is a spreadsheet error", refusal.Message);
    }

    private static string Refusal(IEnumerable<string> lines) =>
        Assert.Throws<CrankLibException>(() => Read(lines, "bar")).Message;

    private static List<string> Table(string header, double[] scales, char separator = ';')
    {
        string Row(double angle)
        {
            var cells = scales.Select(scale => scale * Bar(angle - 360)).Prepend(angle);
            return string.Join(separator, cells.Select(cell => cell.ToString("0.####", CultureInfo.InvariantCulture)));
        }
        return [header.Replace(';', separator), .. Angles().Select(Row)];
    }

    private static Task<(int Code, string Output, string Error)> Engine(string file, string options)
    {
        var arguments = $"--bore 83 --stroke 92 --rod 153.3 --rpm 3000 --json {options}".TrimEnd().Split(' ');
        return Crank.Run(["engine", Repository.Case(Path.Combine("pressure", file)), .. arguments]);
    }
}
