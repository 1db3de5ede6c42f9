using CrankLib.Files;
using CrankLib.Kinematics;

namespace CrankLib.Tests.Cli;

public sealed class LongChainTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_report_beyond_its_limit_is_refused_before_anything_is_written()
    {
        Rockers(199).Save(_folder["chain.json"]);

        var (code, _, error) = await Crank.Run("report", _folder["chain.json"], "--out", _folder["out"]);

        Assert.Equal(1, code);
        Assert.Contains("at most 100 links", error, StringComparison.Ordinal);
        Assert.False(Directory.Exists(_folder["out"]));
    }

    [Fact]
    public async Task The_forces_of_200_links_are_found_in_100_MB()
    {
        Rockers(99).Save(_folder["chain.json"]);

        var output = await External
            .Crank(_folder.Root, "solve", "chain.json")
            .With("DOTNET_GCHeapHardLimit", "6400000")
            .Succeed();

        Assert.Contains("pin P99", output, StringComparison.Ordinal);
    }

    private static Mechanism Rockers(int dyads)
    {
        var chain = new Mechanism()
            .Point("G0", 0, 0)
            .Point("P0", 0, 0.3)
            .Link("crank", ["G0", "P0"])
            .Drive("crank", 60);
        for (var i = 1; i <= dyads; i++)
        {
            chain = chain
                .Point($"G{i}", 3 * i, 0)
                .Point($"P{i}", 3 * i, 2 + 0.1 * (i % 2))
                .Link($"coupler{i}", [$"P{i - 1}", $"P{i}"], mass: 1)
                .Link($"rocker{i}", [$"G{i}", $"P{i}"], mass: 1);
        }
        return chain.Ground([.. Enumerable.Range(0, dyads + 1).Select(i => $"G{i}")]);
    }
}
