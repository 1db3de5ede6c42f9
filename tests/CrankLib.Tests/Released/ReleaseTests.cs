using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Cli.Books;
using CrankLib.Cli.Notebooks;
using CrankLib.Files;
using CrankLib.Tests.Notebooks;

namespace CrankLib.Tests.Released;

/// <summary>
/// What a user of each release has on disk, in a folder named after its commit: the notebooks and the examples, and in
/// "saved" what that release wrote for them. The later one also has the notebook of a report. These files never change.
/// </summary>
public class ReleaseTests(WarmKernels kernels)
{
    private const string First = "937cd55";

    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "CrankLib.Tests", "Released");

    public static TheoryData<string> Releases => [First, "8b3108f"];

    public static TheoryData<string, string> Examples =>
        [
            .. from release in Directory.GetDirectories(Folder)
            from file in Directory.GetFiles(Path.Combine(release, "examples"), "*.json")
            select (Path.GetFileName(release), Path.GetFileNameWithoutExtension(file)),
        ];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_notebooks_still_run_and_give_the_saved_claims(string release)
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Path.Combine(Folder, release, "notebooks")))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        List<Chapter> chapters = [];
        foreach (var source in NotebookFile.Find([folder.Root], TextWriter.Null))
        {
            var run = await kernels.Run(Notebook.Read(source.File), folder.Root);
            Assert.True(run.Failure is null, $"{source.Name}, {run.Failure}");
            chapters.Add(new(source, run));
        }

        var claims = new Book(chapters, []).Files(_ => true).Single(file => file.Name == Book.Claims);
        // One mark has been put in plainer words since.
        var saved = File.ReadAllText(Saved(release, "claims.json"))
            .Replace("[as our copy reads]", "[our reading of a damaged copy]");
        AssertHolds(JsonNode.Parse(saved), JsonNode.Parse(claims.Content));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Its_examples_give_every_saved_column_in_its_place(string release, string name)
    {
        var (code, output, _) = await Crank.Run(
            "solve",
            Example(release, $"{name}.json"),
            "--angles",
            "0,30,60,90",
            "--csv"
        );

        Assert.Equal(0, code);
        var (saved, now) = (Columns(File.ReadAllText(Saved(release, $"{name}.csv"))), Columns(output));
        Assert.Equal(saved.Keys, now.Keys.Take(saved.Count));
        foreach (var (heading, values) in saved)
        {
            Assert.Equal(values, now[heading], (before, after) => IsNear(before, after));
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Its_examples_are_saved_again_whole_and_in_a_format_that_it_reads(string release, string name)
    {
        using var folder = new TempFolder();
        var mechanism = MechanismFile.Load(Example(release, $"{name}.json"));

        mechanism.Save(folder["again.json"]);

        Assert.Equal(mechanism, MechanismFile.Load(folder["again.json"]));
        Assert.InRange((int)Json(folder["again.json"])["format"]!, 1, release == First ? 1 : 2);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_engine_gives_the_saved_results(string release)
    {
        var sizes = "--bore 105 --stroke 137 --rod 207 --rpm 1500 --piston-mass 2.5".Split(' ');

        var (code, output, _) = await Crank.Run(["engine", Example(release, "diesel-model.csv"), .. sizes, "--json"]);

        Assert.Equal(0, code);
        var (saved, now) = (Json(Saved(release, "engine.json")).AsObject(), JsonNode.Parse(output)!);
        // The first release read these at whole degrees, and so fell just short of the true peaks.
        foreach (var peak in release == First ? ["max_torque_nm", "min_torque_nm", "peak_side_force_n"] : (string[])[])
        {
            Assert.InRange((double)now[peak]! / (double)saved[peak]!, 1, 1.001);
            saved.Remove(peak);
        }
        AssertHolds(saved, now);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_load_file_opens_and_is_saved_again_to_the_digit(string release)
    {
        using var folder = new TempFolder();

        LoadFile.Save(folder["again.csv"], LoadFile.Read(Saved(release, "loads.csv")));

        Assert.Equal(File.ReadAllLines(Saved(release, "loads.csv")), File.ReadAllLines(folder["again.csv"]));
    }

    private static string Example(string release, string name) => Path.Combine(Folder, release, "examples", name);

    private static string Saved(string release, string name) => Path.Combine(Folder, release, "saved", name);

    private static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path))!;

    private static bool IsNear(double saved, double now) =>
        saved.Equals(now) || Math.Abs(saved - now) <= 1e-9 * (1 + Math.Abs(saved));

    private static OrderedDictionary<string, double[]> Columns(string csv)
    {
        var rows = csv.TrimEnd().ReplaceLineEndings("\n").Split('\n').Select(line => line.Split(',')).ToList();
        double[] Column(int index) =>
            [
                .. rows[1..]
                    .Select(row => double.Parse(row[index] is "" ? "NaN" : row[index], CultureInfo.InvariantCulture)),
            ];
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
