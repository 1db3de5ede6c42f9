using System.Globalization;
using CrankLib.Files;
using CrankLib.Numerics;
using static CrankLib.Tests.Files.PressureSample;

namespace CrankLib.Tests.Files;

public class PressureFileTests
{
    [Theory]
    [InlineData("angle,pressure_bar", "{0},{1}")]
    [InlineData("CrankAngle,PressureBar", "{0} , {1:E6}")]
    [InlineData("sep=;\nangle;p (bar);", "{0};{1};")]
    [InlineData("\"Angle, deg\", \"Pressure, bar\"", "\"{0}\", \"{1}\"")]
    [InlineData("Angle, deg,Pressure, bar", "{0},{1}")]
    [InlineData("\"Angle\n[deg]\",\"Pressure\n[bar]\"", "{0},{1}")]
    [InlineData("\"Test with a stray quote\nangle,p [bar]", "{0},{1}")]
    [InlineData("Crank angle [deg] Cylinder pressure [bar] Intake pressure [kPa]", "{0,8} {1,12:F5} {2,9:F2}")]
    [InlineData("Crank angle   Cylinder pressure\ndeg   bar", "{0,8} {1,12:F5}")]
    [InlineData("Угол поворота, град   Давление в цилиндре, бар", "{0,8} {1,12:F5}")]
    [InlineData("# run 3 1500 18\n# theta p_bar", "{0}\t {1}")]
    [InlineData("1500 rpm\nPressure in bar", "{0} {1}")]
    [InlineData(
        "Bore;86;Stroke;75\nRod;118;Speed;1800\nA;1;B;2\nC;3;D;4\nBoost pressure;150 kPa\n\nKW;Zylinderdruck\n°;bar",
        "{0};{1}"
    )]
    [InlineData("曲轴转角,缸压(bar)", "{0},{1}")]
    [InlineData("kulma;paine;lämpö\n[aste];[bar];[K]", "{0};{1};{2}")]
    [InlineData("p [bar],T [K],angle", "{1},{2},{0}")]
    [InlineData(",time,angle,p_intake [kPa],p_cyl [bar],T_cyl [K]", "{3},{4},{0},{2},{1},{5}")]
    [InlineData("stamp|deg|bar|state", "12:00:{3}|{0}°|{1}|ok")]
    [InlineData("angle,pressure,oil\ndeg,bar,kPa\nfloat,float,float", "{0},{1},{2}")]
    public void The_header_gives_the_column_and_the_unit(string header, string format)
    {
        var reading = Read([header, .. Rows(format)]);
        AssertIsTheCurve(reading.Trace);
        Assert.Equal((1, 360.Degrees()), (reading.Cycles, reading.FiringDeadCentre));
        Assert.Empty(reading.Notes);
    }

    [Theory]
    [InlineData("{0},{1},{2},{5}")]
    [InlineData("{3},{0},{1}")]
    [InlineData("{4} {0} {2} {1}")]
    [InlineData("{0};{1};{3};{4}")]
    [InlineData("{0},{1},{0},{1}")]
    public void Without_a_header_the_shapes_give_the_columns(string format) =>
        AssertIsTheCurve(Read(Rows(format), "bar").Trace);

    [Theory]
    [InlineData("Pa", 1e5)]
    [InlineData("N/m^2", 1e5)]
    [InlineData("кПа", 100)]
    [InlineData("k Pa", 100)]
    [InlineData("MPA", 0.1)]
    [InlineData("МПa", 0.1)]
    [InlineData("атм", 1 / 1.01325)]
    [InlineData("kgf/cm²", 1 / 0.980665)]
    [InlineData("кгс/см2", 1 / 0.980665)]
    [InlineData("psi", 14.503773773)]
    public void Each_unit_is_converted_from_the_header_or_the_option(string unit, double perBar)
    {
        AssertIsTheCurve(Read([$"a;p, {unit}", .. Rows("{0};{1}", perBar)]).Trace, 1e-8);
        AssertIsTheCurve(Read(Rows("{0};{1}", perBar), unit).Trace, 1e-8);
    }

    [Fact]
    public void Gauge_pressure_gains_one_bar() =>
        Assert.Equal(65.9e5, Read(["a;p [barg]", .. Rows("{0};{1}")]).Trace.Peak, 1e-6);

    [Fact]
    public void The_option_overrules_the_header_and_says_so()
    {
        var reading = Read(["a;p [MPa]", .. Rows("{0};{1}")], "bar");
        AssertIsTheCurve(reading.Trace);
        Assert.Contains("header says MPa", Assert.Single(reading.Notes));
    }

    [Theory]
    [InlineData("{0};{1:N0}", ".", ",")]
    [InlineData("{0};{1:N0}", ",", ".")]
    [InlineData("{0};{1:N2}", ",", ".")]
    [InlineData("{0}\t{1:N1}", ",", " ")]
    [InlineData("{0};{1:N3}", ",", "\u00A0")]
    [InlineData("{0},\"{1:N0}\"", ".", ",")]
    [InlineData("{0:F1}, {1:F3}", ",", "")]
    [InlineData("{0:F1} {1:F3}", ",", "")]
    public void Decimal_marks_and_thousands_are_told_apart(string format, string decimalMark, string thousands)
    {
        var culture = new NumberFormatInfo { NumberDecimalSeparator = decimalMark, NumberGroupSeparator = thousands };
        AssertIsTheCurve(Read(Rows(format, 100, culture), "kPa").Trace, 0.005);
        AssertIsTheCurve(Read(Rows(format, 1e5, culture), "Pa").Trace);
    }

    [Theory]
    [InlineData("angle;1;2;3")]
    [InlineData(";1;2;3")]
    [InlineData("0;1;2;3")]
    [InlineData("angle;Cycle 1;Cycle 2;Cycle 3")]
    [InlineData("angle;p1;p2;p3")]
    [InlineData("angle;pressure;;")]
    public void Cycles_side_by_side_are_averaged(string header)
    {
        var reading = Read(
            [
                header,
                .. Angles(-180)
                    .Select(a => FormattableString.Invariant($"{a};{0.8 * Bar(a)};{1.15 * Bar(a)};{1.05 * Bar(a)}")),
            ],
            "bar"
        );
        AssertIsTheCurve(reading.Trace, 1e-9);
        Assert.Contains("3, averaged", reading.ToString());
    }

    [Theory]
    [InlineData(720, "")]
    [InlineData(720, "Cycle;2")]
    [InlineData(720, "angle;bar")]
    [InlineData(360, "")]
    [InlineData(1e9, "next cycle")]
    public void Cycles_one_after_another_are_averaged(double restart, string caption)
    {
        string[] Cycle(int k, double scale) =>
            [.. Angles(720 * k).Select(a => FormattableString.Invariant($"{a % restart};{scale * Bar(a - 360)}"))];
        var reading = Read(["angle;bar", .. Cycle(0, 0.9), caption, .. Cycle(1, 1.1), caption, .. Cycle(2, 7)[..40]]);
        AssertIsTheCurve(reading.Trace, 1e-9);
        Assert.Equal(2, reading.Cycles);
        Assert.Contains("only part of a cycle", Assert.Single(reading.Notes));
    }

    [Fact]
    public void Radians_falling_angles_totals_and_a_jump_are_understood()
    {
        AssertIsTheCurve(
            Read([
                "phi [rad];p [bar]",
                .. Angles().Select(a => FormattableString.Invariant($"{a * Math.PI / 180};{Bar(a)}")),
            ]).Trace
        );
        AssertIsTheCurve(Read(Rows("{0};{1}").AsEnumerable().Reverse(), "bar").Trace);
        Assert.Contains("row 361", Assert.Single(Read([.. Rows("{0};{1}"), "Mean;7.5", "End"], "bar").Notes));
        var rows = Rows("{0};{1}");
        rows.Insert(181, "360;63");
        Assert.Equal(63e5, Read(rows, "bar").Trace.At(360.Degrees() - 359.999.Degrees()), 1e3);
    }

    [Fact]
    public void The_dead_centre_can_be_given_and_an_odd_one_is_pointed_out()
    {
        string[] rows = [.. Angles().Select(a => FormattableString.Invariant($"{a};{Bar(a - 540)}"))];
        AssertIsTheCurve(Read(rows, "bar", tdc: 540).Trace);
        Assert.Contains("--tdc", Assert.Single(Read(rows, "bar").Notes));
    }

    [Theory]
    [InlineData("2")]
    [InlineData("B")]
    [InlineData("FRONT")]
    [InlineData("front [bar]")]
    public void A_column_can_be_named(string column) =>
        AssertIsTheCurve(Read(["a;front [bar];rear [bar]", .. Rows("{0};{1};{6}")], column: column).Trace);

    [Fact]
    public void One_signal_in_two_units_is_not_ambiguous() =>
        AssertIsTheCurve(
            Read([
                "a;p_MPa;p_bar",
                .. Angles().Select(a => FormattableString.Invariant($"{a};{Bar(a) / 10};{Bar(a)}")),
            ]).Trace
        );

    [Fact]
    public void A_measured_file_gives_its_mean_cycle()
    {
        var reading = PressureFile.Read(
            Repository.ExternalData("pressure", "yanmar", "18.0NM_DME_ULSD_18ESRRaw.txt"),
            "bar"
        );
        Assert.Equal((60, 0.Degrees()), (reading.Cycles, reading.FiringDeadCentre));
        Assert.Equal(65.61, reading.Trace.Peak / 1e5, 0.005);
        Assert.Equal(9.6, reading.Trace.PeakAngle.InDegrees, 1e-9);
    }

    [Fact]
    public void A_file_of_the_closed_part_of_the_cycle_is_refused() =>
        Assert.Contains(
            "nothing from 123° to 577°",
            Assert
                .Throws<CrankLibException>(() =>
                    PressureFile.Read(Repository.ExternalData("pressure", "libice", "pExpA50"), "Pa")
                )
                .Message
        );
}
