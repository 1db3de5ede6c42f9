using System.Globalization;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Files;

/// <summary>Format 2: problems entered with the numbers that their authors give.</summary>
public class AsGivenTests
{
    private const string Engine = """
        {"unit": "mm",
         "points": {"O": [0, 0], "A": [40, 30], "B": [240, 5], "G": [100, 40]},
         "links": {"ground": {"points": ["O"]},
           "crank": {"points": ["O", "A"], "length": 50},
           "rod": {"points": ["A", "B", "G"], "lengths": [["A", "B", 200], ["A", "G", 60]], "angles": [["B", "A", "G", 20]],
             "mass": 2, "inertia": 0.01, "centre": "G"},
           "piston": {"points": ["B"], "slides": {"on": "ground", "angle": 0, "through": "O"}}},
         "drive": {"link": "crank", "speed": 30},
         "loads": [{"link": "piston", "at": "B", "force": {"size": 900, "angle": 180}, "from": 0, "to": 120},
           {"link": "rod", "torque": 4}, {"spring": ["O", "B"], "stiffness": 800, "free": 210}]}
        """;

    public static TheoryData<string> Names =>
        ["inch-pound", "jansen", "pin-in-slot", "rod-midpoint", "spring-toggle", "whitworth"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_case_has_no_warning_and_is_saved_as_it_was_given(string name)
    {
        var mechanism = Case($"as-given/{name}");
        var again = MechanismFile.Parse(mechanism.ToJson());
        Assert.Empty(mechanism.Warnings.Concat(again.Warnings));
        Assert.Equal(mechanism, again);
        Assert.Equal(mechanism.Summary().ToString(), again.Summary().ToString());
        Assert.Contains("\"format\": 2", mechanism.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void Saving_keeps_the_books_numbers_and_writes_format_1_where_that_is_enough()
    {
        Says(
            Case("as-given/inch-pound").ToJson(),
            "[\"A\", \"G3\", \"P\", -125]",
            "[\"O2\", \"A\", 5]",
            "\"7.7 lb\"",
            "\"80 lbf\"",
            "\"speed\": 25"
        );
        Says(Case("press").ToJson(), "\"format\": 1", "\"unit\": \"m\"");
    }

    [Fact]
    public void The_builder_has_the_same_words() =>
        Assert.Equal(
            MechanismFile.Parse(Engine),
            new Mechanism()
                .Point("O", 0, 0)
                .Point("A", 0.04, 0.03)
                .Point("B", 0.24, 0.005)
                .Point("G", 0.1, 0.04)
                .Ground("O")
                .Link("crank", ["O", "A"], length: 50.Millimetres())
                .Link("rod", ["A", "B", "G"], mass: 2, inertia: 0.01)
                .WithLengths("rod", ("A", "B", 0.2), ("A", "G", 0.06))
                .WithAngles("rod", ("B", "A", "G", 20.Degrees()))
                .WithCentre("rod", "G")
                .Link("piston", ["B"], slides: new Guide("ground", Angle.Zero, through: "O"))
                .DriveAt("crank", speed: 30)
                .Load(Load.OfForce("piston", "B", size: 900, angle: 180.Degrees()).Between(Angle.Zero, 120.Degrees()))
                .Load(Load.OfTorque("rod", 4))
                .Load(Load.OfSpring("O", "B", stiffness: 800, free: 0.21))
        );

    [Fact]
    public void The_toggle_is_held_by_its_torque_and_rests_where_the_spring_takes_the_load()
    {
        var toggle = Case("as-given/spring-toggle");
        Assert.Equal(36, toggle.At(toggle.DrawnAngle).Forces().Torque, 1e-9);
        Assert.Equal(360 - 40.223626, CycleForces.Rests(toggle)[^1].InDegrees, 1e-6);
    }

    [Fact]
    public void A_springs_work_in_a_machine_is_the_energy_that_it_gives_up()
    {
        var sprung = Mechanism.SliderCrank(0.1, 0.4).Load(Load.OfSpring("O", "B", 2000, 0.35)).WithMass("crank", 0, 1);
        var machine = new Machine(sprung);
        double Energy(Angle angle) => 1000 * Math.Pow(sprung.At(angle).Position("B").X - 0.35, 2);
        Assert.Equal(0, machine.MeanDriveTorque);
        Assert.All(Angle.Range(Angle.Zero, Angle.Turn, 7), angle =>
            Assert.Equal(Energy(Angle.Zero) - Energy(angle), machine.ExcessWork(angle), 1e-5)
        );
    }

    [Theory]
    [InlineData(60, 30, 100, 60, 200)]
    [InlineData(-60, 30, 100, 200, 60)]
    [InlineData(-60, 100, 30, 60, 200)]
    [InlineData(-60, 10, -10, 355, 20)]
    public void From_and_to_follow_the_turning(double rpm, double from, double to, double inside, double outside)
    {
        var loaded = Mechanism
            .SliderCrank(1, 3, rpm: rpm)
            .Load(Load.OfTorque("crank", 5).Between(from.Degrees(), to.Degrees()));
        Assert.Equal(-5, loaded.At(inside.Degrees()).Forces().Torque, 1e-12);
        Assert.Equal(0, loaded.At(outside.Degrees()).Forces().Torque);
        var part = ((Math.Sign(rpm) * (to - from) + 360) % 360) / 360;
        Assert.Equal(-5 * part * Math.Sign(rpm), new Machine(loaded).MeanDriveTorque, 1e-12);
    }

    [Theory]
    [InlineData("\"length\": 50", "5 cm|0,05 м|50mm|50 MM|1/20 m")]
    [InlineData("\"mass\": 2", "2 kg|2000 g|2 кг|0.002 t|4.409245243697551 lb")]
    [InlineData(
        "\"inertia\": 0.01",
        "0.01 kg m2|100 kg·cm²|0,01 кг*м^2|0.01 kgm²|0.08850745791327184 lb-in-s2|34.17171898209427 lb in^2"
    )]
    [InlineData(
        "\"speed\": 30",
        "30 rad/s|30 рад/с|30 s⁻¹|30 1/s|286.4788975654116 r.p.m.|286.4788975654116 мин⁻¹|30 rad/s anticlockwise"
    )]
    [InlineData("\"size\": 900", "0.9 kN|0,9 кН|202.32804878973946 lbf|202.32804878973946 lb|91.77445916801355 кгс")]
    [InlineData("\"torque\": 4", "4 N·m|4 Nm|4000 N-mm|4 Н м|35.402983165308736 in-lbf|4 N.m ccw")]
    [InlineData("\"stiffness\": 800", "0.8 N/mm|0.8 kN/m|4.568117723786118 lbf/in")]
    [InlineData("\"to\": 120", "120°|120 deg|2.0943951023931953 rad|120°00′|120 град")]
    public void A_quantity_may_be_written_in_any_usual_way(string plain, string spellings)
    {
        static double Torque(string text) => MechanismFile.Parse(text).At(119.999.Degrees()).Forces().Torque;
        Assert.All(spellings.Split('|'), spelling =>
            Assert.Equal(
                Torque(Engine),
                Torque(Engine.Replace(plain, $"{plain.Split(':')[0]}: \"{spelling}\"", StringComparison.Ordinal)),
                1e-9
            )
        );
    }

    [Fact]
    public void Pasted_punctuation_is_read_and_a_sense_may_be_a_word()
    {
        var clockwise = MechanismFile.Parse(
            Engine.Replace("\"speed\": 30", "\"speed\": -30", StringComparison.Ordinal)
        );
        Assert.All(["\"speed\"：\u00a0−30", "“speed”: \"−30 rad/s\"", "\"speed\": \"30 rad/s clockwise\""], pasted =>
            Assert.Equal(
                clockwise,
                MechanismFile.Parse(
                    Engine
                        .Replace("\"speed\": 30", pasted, StringComparison.Ordinal)
                        .Replace(", ", "，", StringComparison.Ordinal)
                )
            )
        );
    }

    [Theory]
    [InlineData("\"length\": 50", "\"length\": \"50 kg\"", 4, "is not a length")]
    [InlineData("\"mass\": 2", "\"mass\": \"2 lbf\"", 6, "is not a mass")]
    [InlineData("\"size\": 900", "\"size\": \"90 kg\"", 9, "is not a force")]
    [InlineData("\"size\": 900", "\"size\": \"1,900 N\"", 9, "decimal point")]
    [InlineData("\"torque\": 4", "\"torque\": \"4 furlongs\"", 10, "unknown unit 'furlongs'")]
    [InlineData("\"mass\": 2", "\"mass\": null", 6, "'mass' is null")]
    [InlineData("\"angle\": 0,", "\"angle\": 0°,", 7, "'°' stands outside")]
    [InlineData("\"speed\": 30", "\"speed\": \"-30 rad/s cw\"", 8, "both a minus and a sense")]
    [InlineData("\"speed\": 30", "\"rpm\": \"30 1/s\"", 8, "radians or turns")]
    [InlineData("\"speed\": 30", "\"speed\": 30, \"rpm\": 3", 8, "both 'rpm' and 'speed'")]
    [InlineData("\"speed\": 30", "\"speed\": \"0.3 m/s\"", 8, "drive a link that 'slides'")]
    [InlineData("\"link\": \"crank\"", "\"link\": \"rod\"", 8, "not pinned to the ground")]
    [InlineData("\"loads\":", "\"gears\": [], \"loads\":", 9, "Gears and belts are not modelled")]
    [InlineData("\"length\": 50", "\"cam\": {}", 4, "Cams and rolling contact are not modelled")]
    [InlineData("\"loads\":", "\"drive\": {}, \"loads\":", 9, "A second drive is not modelled")]
    [InlineData("{\"unit\"", "{\"format\": 1, \"unit\"", 5, "belongs to format 2")]
    [InlineData(
        "[\"A\", \"G\", 60]",
        "[\"A\", \"G\", 60], [\"G\", \"B\", 150]",
        5,
        "AB = 200 mm, AG = 60 mm, GB = 150 mm and ∠BAG = 20°"
    )]
    [InlineData(
        "[\"A\", \"G\", 60]",
        "[\"A\", \"G\", 60], [\"G\", \"B\", 100]",
        5,
        "GB = 100 mm and AG = 60 mm cannot span AB"
    )]
    [InlineData(
        "[\"A\", \"G\", 60]",
        "[\"A\", \"G\", 60], [\"G\", \"A\", 61]",
        5,
        "each other: AG = 60 mm and GA = 61 mm."
    )]
    [InlineData("[\"A\", \"G\", 60]", "[\"A\", \"O\", 60]", 5, "'O', which is not one of its points")]
    [InlineData(
        "[[\"A\", \"B\", 200], [\"A\", \"G\", 60]]",
        "[\"A\", \"B\", 200]",
        5,
        "a list of 2 points and a number"
    )]
    [InlineData("\"through\": \"O\"", "\"through\": \"A\"", 7, "not a point of 'ground'")]
    [InlineData("\"through\": \"O\"", "\"offset\": 5", 7, "Add 'through'")]
    [InlineData("\"through\": \"O\"", "\"along\": [\"O\", \"O\"]", 7, "Remove 'angle'")]
    [InlineData("\"centre\": \"G\"", "\"centre\": \"O\"", 6, "not one of its points")]
    [InlineData("\"from\": 0, ", "", 9, "'from' is missing")]
    [InlineData("[\"O\", \"B\"]", "[\"A\", \"B\"]", 10, "never changes")]
    public void A_fault_is_named_with_its_line(string good, string bad, int line, string words) =>
        Refuses(() => MechanismFile.Parse(Engine.Replace(good, bad, StringComparison.Ordinal)), $"line {line}:", words);

    [Theory]
    [InlineData("\"mass\": 2", "\"mass\": \"4 lb\"", "a bare number is SI: 0.01 kg·m² on line 6")]
    [InlineData("\"G\", 20]", "\"G\", -20]", "check its sign")]
    [InlineData("\"inertia\": 0.01", "\"inertia\": 10000", "Check the unit")]
    [InlineData("\"loads\":", "\"gravity\": [0, -9810], \"loads\":", "not 9.81")]
    [InlineData(", \"through\": \"O\"", "", "just misses its pivot 'O' by 5 mm")]
    [InlineData("\"loads\":", "\"gravity\": null, \"loads\":", "'gravity' is null")]
    public void A_likely_slip_gets_one_warning(string good, string bad, string words) =>
        Says(Assert.Single(MechanismFile.Parse(Engine.Replace(good, bad, StringComparison.Ordinal)).Warnings), words);

    [Fact]
    public async Task The_summary_is_in_the_files_units_and_marks_what_the_sketch_supplied()
    {
        var (_, inches, _) = await Crank.Run("solve", Repository.Case("as-given/inch-pound.json"), "--angles", "60");
        Says(inches, "∠AG3P = -125°", "vx, in/s", "Fx, lbf", "Torque 243.223 lbf·in");
        var rough = MechanismFile.Parse(Engine.Replace(", [\"A\", \"G\", 60]", "", StringComparison.Ordinal));
        var sketched = Math.Sqrt(60 * 60 + 10 * 10).ToString("G6", CultureInfo.InvariantCulture);
        Says(
            rough.Summary().ToString(),
            $"AB = 200 mm, ∠BAG = 20°; read off the sketch: AG = {sketched} mm",
            "Sliding of 'piston'"
        );
    }

    [Fact]
    public void Every_example_is_free_of_warnings() =>
        Assert.All(Directory.GetFiles(Path.Combine(Repository.Root, "examples"), "*.json"), file =>
            Assert.Empty(MechanismFile.Load(file).Warnings)
        );
}
