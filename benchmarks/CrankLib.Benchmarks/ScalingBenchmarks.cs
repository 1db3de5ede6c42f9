using BenchmarkDotNet.Attributes;
using CrankLib.Kinematics;

namespace CrankLib.Benchmarks;

/// <summary>A sweep with ten times the poses, and with ten times the moving links.</summary>
public class ScalingBenchmarks
{
    private Sweep _sweep = null!;

    public static (int Dyads, int Poses)[] Sizes => [(10, 2000), (10, 20_000), (100, 2000)];

    [ParamsSource(nameof(Sizes))]
    public (int Dyads, int Poses) Size { get; set; }

    [GlobalSetup]
    public void Build() => _sweep = SweepBenchmarks.ReadAll(Chain(Size.Dyads).Sweep(Size.Poses - 1));

    /// <summary>The time of the solving alone.</summary>
    [Benchmark]
    public void Refill() => _sweep.Refill(_sweep.Mechanism);

    // A crank that drives a row of rockers, each from the one before.
    private static Mechanism Chain(int dyads)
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
                .Point($"P{i}", 3 * i, 2)
                .Link($"coupler{i}", [$"P{i - 1}", $"P{i}"])
                .Link($"rocker{i}", [$"G{i}", $"P{i}"]);
        }
        return chain.Ground([.. Enumerable.Range(0, dyads + 1).Select(i => $"G{i}")]);
    }
}
