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

    [Theory]
    [InlineData("deep/m.json", "deep/m.json")]
    [InlineData("deep/m.json", "DEEP/M.json")]
    [InlineData("link.json", "deep/m.json")]
    [InlineData("deep/m.json", "link.json")]
    [InlineData("deep/m.json", "folder/m.json")]
    [InlineData("inner/up.json", "deep/m.json")]
    [InlineData("deep/m.json", "hard.json")]
    public async Task The_animation_never_replaces_the_mechanism_file(string input, string output)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs the right to make links.");
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["deep/deeper"]);
        folder.Write("deep/m.json", File.ReadAllText(Press));
        File.CreateSymbolicLink(folder["link.json"], "folder/m.json");
        File.CreateSymbolicLink(folder["deep/deeper/up.json"], "../m.json");
        Directory.CreateSymbolicLink(folder["folder"], "deep/");
        Directory.CreateSymbolicLink(folder["inner"], "deep/deeper");
        await External.Command("ln", folder.Root, "deep/m.json", "hard.json").Succeed();

        var (code, _, error) = await Crank.Run("solve", folder[input], "--svg", folder[output]);

        Assert.Equal(1, code);
        Assert.Contains("--svg would overwrite the mechanism file", error, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(Press), File.ReadAllText(folder[input]));
    }

    [Fact]
    public async Task Decimal_commas_change_only_the_marks_of_the_table()
    {
        var plain = await Crank.Run("solve", Press, "--csv", "--angles", "-22.5,90");

        var (code, output, error) = await Crank.Run("solve", Press, "--csv", "--angles", "-22.5,90", "--decimal-comma");

        Assert.Equal((0, ""), (code, error));
        var (expected, rows) = (plain.Output.Replace(',', ';').Split('\n'), output.Split('\n'));
        Assert.Equal(expected[0], rows[0]);
        Assert.StartsWith("-22,5;", rows[1], StringComparison.Ordinal);
        Assert.Equal(expected[1..].Select(row => row.Replace('.', ',')), rows[1..]);
    }

    [Fact]
    public async Task An_angle_out_of_reach_fails_before_the_summary_is_printed()
    {
        var (code, output, _) = await Crank.Run("solve", Repository.Case("stephenson.json"), "--angles", "90,10");
        Assert.Equal((1, ""), (code, output));
    }
}
