using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Files;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Released;

/// <summary>
/// What a user of the first release, commit 937cd55, has on disk: its notebooks and examples, and in "saved" what it
/// wrote for them. These files never change.
/// </summary>
public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "CrankLib.Tests", "Released");

    public static TheoryData<string> Examples => ["four-bar", "press", "pump", "shaper", "triad"];

    [Fact]
    public async Task Its_notebooks_still_run_and_give_the_saved_claims()
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Path.Combine(Folder, "notebooks")))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        var book = External.Crank(folder.Root, ["book", .. Kit.NotebooksIn(folder.Root), "--out", "book"]);
        book.ArgumentList.Add($"--timeout={BuiltBook.Patience}");
        await book.With("LC_ALL", "de_DE.UTF-8").Succeed();

        AssertHolds(Json(Saved("claims.json")), Json(folder["book/claims.json"]));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Its_examples_give_every_saved_column_in_its_place(string name)
    {
        var (code, output, _) = await Crank.Run("solve", Example($"{name}.json"), "--angles", "0,30,60,90", "--csv");

        Assert.Equal(0, code);
        var (saved, now) = (Columns(File.ReadAllText(Saved($"{name}.csv"))), Columns(output));
        Assert.Equal(saved.Keys, now.Keys.Take(saved.Count));
        foreach (var (heading, values) in saved)
        {
            Assert.Equal(values, now[heading], (before, after) => IsNear(before, after));
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Its_examples_are_saved_again_whole_and_in_their_own_format(string name)
    {
        using var folder = new TempFolder();
        var mechanism = MechanismFile.Load(Example($"{name}.json"));

        mechanism.Save(folder["again.json"]);

        Assert.Equal(mechanism, MechanismFile.Load(folder["again.json"]));
        Assert.Equal(1, (int)Json(folder["again.json"])["format"]!);
    }

    [Fact]
    public async Task Its_engine_gives_the_saved_results()
    {
        var sizes = "--bore 105 --stroke 137 --rod 207 --rpm 1500 --piston-mass 2.5".Split(' ');

        var (code, output, _) = await Crank.Run(["engine", Example("diesel-model.csv"), .. sizes, "--json"]);

        Assert.Equal(0, code);
        var (saved, now) = (Json(Saved("engine.json")).AsObject(), JsonNode.Parse(output)!);
        // That release read these at whole degrees, and so fell just short of the true peaks.
        foreach (var peak in (string[])["max_torque_nm", "min_torque_nm", "peak_side_force_n"])
        {
            Assert.InRange((double)now[peak]! / (double)saved[peak]!, 1, 1.001);
            saved.Remove(peak);
        }
        AssertHolds(saved, now);
    }

    [Fact]
    public void Its_load_file_opens_and_is_saved_again_to_the_digit()
    {
        using var folder = new TempFolder();

        LoadFile.Save(folder["again.csv"], LoadFile.Read(Saved("loads.csv")));

        Assert.Equal(File.ReadAllLines(Saved("loads.csv")), File.ReadAllLines(folder["again.csv"]));
    }

    private static string Example(string name) => Path.Combine(Folder, "examples", name);

    private static string Saved(string name) => Path.Combine(Folder, "saved", name);

    private static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path))!;

    private static bool IsNear(double saved, double now) => Math.Abs(saved - now) <= 1e-9 * (1 + Math.Abs(saved));

    private static OrderedDictionary<string, double[]> Columns(string csv)
    {
        var rows = csv.TrimEnd().ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(',')).ToList();
        double[] Column(int index) =>
            [.. rows[1..].Select(row => double.Parse(row[index], CultureInfo.InvariantCulture))];
        return new(rows[0].Select((heading, index) => KeyValuePair.Create(heading, Column(index))));
    }

    // Everything saved is still there, and a later release may only have added members.
    private static void AssertHolds(JsonNode? saved, JsonNode? now)
    {
        switch (saved)
        {
            case JsonObject members:
                Assert.All(members, member => AssertHolds(member.Value, now![member.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now!.AsArray().Count);
                Assert.All(items.Zip(now.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            case not null when saved.GetValueKind() == JsonValueKind.Number:
                Assert.True(IsNear((double)saved, (double)now!), $"{saved.GetPath()} was {saved}, and is {now}.");
                break;
            default:
                Assert.Equal(saved?.ToString(), now?.ToString());
                break;
        }
    }
}
