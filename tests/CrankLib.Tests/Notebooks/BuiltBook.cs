using System.Text.Json.Nodes;
using CrankLib.Cli;
using CrankLib.Cli.Notebooks;
using CrankLib.Tests.Notebooks;

[assembly: AssemblyFixture(typeof(BuiltBook))]

namespace CrankLib.Tests.Notebooks;

/// <summary>The book of the repository's notebooks, built once, when a test first asks for it.</summary>
public sealed class BuiltBook : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Lazy<Task<string>> _output;

    public BuiltBook() =>
        _output = new(() =>
            External.Crank(Repository.Root, "book", "--out", _folder["book"], "--timeout", Patience).Succeed()
        );

    /// <summary>A cell's time limit in seconds, long enough for a machine that is busy with other tests.</summary>
    public static string Patience => "300";

    public static string Sources => Path.Combine(Repository.Root, "notebooks");

    public static string[] Names =>
        [.. Kit.NotebooksIn(Sources).Select(file => Path.GetFileNameWithoutExtension(file))];

    public static TheoryData<string> EachName => new(Names);

    /// <summary>What the command printed.</summary>
    public Task<string> Output => _output.Value;

    /// <summary>The path of one of the book's files, or of its folder.</summary>
    public async Task<string> File(string name = "")
    {
        await Output;
        return Path.Combine(_folder["book"], name);
    }

    /// <summary>The entries of claims.json.</summary>
    public async Task<JsonObject[]> Claims() =>
        [.. JsonNode.Parse(System.IO.File.ReadAllText(await File("claims.json")))!.AsArray().OfType<JsonObject>()];

    public void Dispose() => _folder.Dispose();

    internal static Notebook Source(string name) => Notebook.Read(Path.Combine(Sources, $"{name}.ipynb"));

    /// <summary>
    /// A scorecard's row: all claims, the reproduced, the close, the different, and the trivial zeros.
    /// </summary>
    public static int[] Tally(IEnumerable<JsonObject> claims)
    {
        var kinds = claims
            .Select(claim =>
                claim["statement"].Text().EndsWith("[trivially zero]", StringComparison.Ordinal)
                    ? "zero"
                    : claim["verdict"].Text()
            )
            .ToList();
        int[] counts =
        [
            .. ((string[])["reproduced", "close", "differs", "zero"]).Select(kind => kinds.Count(kind.Equals)),
        ];
        Assert.Equal(kinds.Count, counts.Sum());
        return [kinds.Count, .. counts];
    }
}
