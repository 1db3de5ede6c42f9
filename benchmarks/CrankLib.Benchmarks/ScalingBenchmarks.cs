using BenchmarkDotNet.Attributes;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Benchmarks;

/// <summary>A sweep with ten times the poses, and with ten times the moving links.</summary>
[MemoryDiagnoser]
public class ScalingBenchmarks
{
    private readonly Mechanism _short = Chain(10), _long = Chain(100);
    private readonly Angle[] _few = Angle.Range(Angle.Zero, Angle.Turn, 1999), _many = Angle.Range(Angle.Zero, Angle.Turn, 19_999);

    [Benchmark(Baseline = true)]
    public Sweep Base() => _short.Sweep(_few);

    [Benchmark]
    public Sweep TenTimesThePoses() => _short.Sweep(_many);

    [Benchmark]
    public Sweep TenTimesTheLinks() => _long.Sweep(_few);

    // A crank that drives a row of rockers, each from the one before.
    private static Mechanism Chain(int dyads)
    {
        var chain = new Mechanism().Point("G0", 0, 0).Point("P0", 0, 0.3).Link("crank", ["G0", "P0"]).Drive("crank", 60);
        for (var i = 1; i <= dyads; i++)
        {
            chain = chain.Point($"G{i}", 3 * i, 0).Point($"P{i}", 3 * i, 2).Link($"coupler{i}", [$"P{i - 1}", $"P{i}"]).Link($"rocker{i}", [$"G{i}", $"P{i}"]);
        }
        return chain.Ground([.. Enumerable.Range(0, dyads + 1).Select(i => $"G{i}")]);
    }
}
