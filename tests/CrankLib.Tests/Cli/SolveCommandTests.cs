using System.Xml.Linq;
using CrankLib.Tests.Files;

namespace CrankLib.Tests.Cli;

public class SolveCommandTests
{
    private static readonly string Press = Repository.Case("press.json");

    [Theory]
    [InlineData("-90,0,45.5", "-90 0 45.5")]
    [InlineData("0:0.3:0.1", "0 0.1 0.2 0.3")]
    [InlineData("90:0:-40,720", "90 50 10 720")]
    public async Task Angles_are_a_list_or_a_range(string angles, string expected)
    {
        var (code, output, error) = await Crank.Run("solve", Press, $"--angles={angles}", "--csv");
        Assert.Equal((0, ""), (code, error));
        Assert.Equal(expected.Split(' '), MotionCsvTests.Columns(output)["angle_deg"]);
    }

    [Theory]
    [InlineData("press", "0:360:0", "never gets")]
    [InlineData("press", "0:360", "from:to:step")]
    [InlineData("press", "ten", "not an angle")]
    [InlineData("press", "NaN", "not an angle")]
    [InlineData("press", "0:1e9:1e-9", "1000000 angles")]
    [InlineData("stephenson", "90,10", "reachable range, 40.5634° to 140.7669°")]
    public async Task Bad_angles_fail_before_any_row_is_printed(string name, string angles, string words)
    {
        var (code, output, error) = await Crank.Run(
            "solve",
            Repository.Case($"{name}.json"),
            "--angles",
            angles,
            "--csv"
        );
        Assert.Equal((1, ""), (code, output));
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_summary_gives_the_structure_and_the_stroke_and_the_animation_is_saved()
    {
        using var folder = new TempFolder();
        var (code, output, _) = await Crank.Run("solve", Press, "--svg", folder["press.svg"]);
        Assert.Equal(0, code);
        Assert.Contains("II RRR(coupler, rocker) → II RRP(rod, ram)", output, StringComparison.Ordinal);
        Assert.Contains("stroke 151.28 mm, between crank angles 0° and 174.7073°", output, StringComparison.Ordinal);
        Assert.Contains("passes 500 mm from 'A'", output, StringComparison.Ordinal);
        Assert.Contains(XDocument.Load(folder["press.svg"]).Descendants(), element =>
            element.Name.LocalName == "animate"
        );
    }

    [Fact]
    public async Task The_animation_never_replaces_the_mechanism_file()
    {
        using var folder = new TempFolder();
        var file = folder.Write("m.json", File.ReadAllText(Press));
        Assert.Equal(1, (await Crank.Run("solve", file, "--svg", file)).Code);
        Assert.Equal(File.ReadAllText(Press), File.ReadAllText(file));
    }
}
