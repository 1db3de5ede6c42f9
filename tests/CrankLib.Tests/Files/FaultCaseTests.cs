using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Files;

/// <summary>Files as students have written them, each with one slip or one trap.</summary>
public class FaultCaseTests
{
    [Theory]
    [InlineData("slot-without-angle", 1, "\"along\": [\"Q\", \"R\"]")]
    [InlineData("three-bars-in-line", 1, "one link: \"points\": [\"B\", \"A\", \"D\"], \"lengths\"")]
    [InlineData("slot-without-block", 1, "give 'lever' \"slots\": [{\"pin\": \"A\", \"along\": [\"O1\", \"B\"]}]")]
    [InlineData("pin-also-on-lever", 1, "Remove 'A' from the points of 'lever'")]
    [InlineData("slot-misses-pivot", 0, "crosses 'lever' and misses its pivot 'Q' by 200 mm")]
    [InlineData("clockwise-during", 0, "against the turning")]
    [InlineData("nearly-parallelogram", 0, "misses a parallelogram")]
    [InlineData("no-unit", 0, "a stroke of 400 m")]
    [InlineData("length-in-metres", 0, "OC = 0.2 mm, but it is sketched as 200 mm")]
    public async Task The_slip_is_named_on_standard_error(string name, int exitCode, string words)
    {
        var (code, _, error) = await Crank.Run("solve", Repository.Case($"faults/{name}.json"), "--csv");
        Assert.Equal(exitCode, code);
        Says(Assert.Single(error.Trim().Split('\n')), words);
    }

    [Theory]
    [InlineData("slot-without-angle", "\"on\":\"lever\"", "\"on\":\"lever\",\"along\":[\"Q\",\"R\"]")]
    [InlineData("pin-also-on-lever", "\"O1\",\"A\",\"B\"", "\"O1\",\"B\"")]
    [InlineData("nearly-parallelogram", "[\"A\",\"D\"]", "[\"A\",\"D\"],\"length\":100")]
    [InlineData(
        "slot-without-block",
        ",\"slides\":{\"on\":\"lever\",\"angle\":90}},\"lever\":{",
        "},\"lever\":{\"slots\":[{\"pin\":\"A\",\"along\":[\"O1\",\"B\"]}],"
    )]
    public void The_cure_that_is_offered_works(string name, string slip, string cure)
    {
        var cured = Edited(name, slip, cure);
        Assert.Empty(cured.Warnings);
        Assert.True(cured.Range.TurnsFully);
    }

    [Fact]
    public void The_planers_load_follows_its_clockwise_crank()
    {
        var planer = Edited("clockwise-during", "\"during\":[195.31,-15.31]", "\"from\":195.31,\"to\":-15.31");
        Assert.Equal(-711.86013, planer.At(90.Degrees()).Forces().Torque, 1e-5);
        Assert.Empty(planer.Warnings.Concat(Edited("clockwise-during", "195.31,-15.31", "-15.31,195.31").Warnings));
        Assert.Single(Edited("clockwise-during", "195.31,-15.31", "195.31,344.69").Warnings);
    }

    [Fact]
    public async Task Three_bars_in_a_triangle_are_one_plate_of_a_triad()
    {
        var (_, output, error) = await Crank.Run("solve", Repository.Case("faults/triad-as-bars.json"));
        Says(
            output,
            "III 9R",
            "'BC', 'CD' and 'BD' form a rigid triangle, and move as one plate, in a class III group"
        );
        Assert.Empty(error);
    }

    private static CrankLib.Kinematics.Mechanism Edited(string name, string before, string after)
    {
        var text = File.ReadAllText(Repository.Case($"faults/{name}.json"));
        Says(text, before);
        return MechanismFile.Parse(text.Replace(before, after, StringComparison.Ordinal));
    }
}
