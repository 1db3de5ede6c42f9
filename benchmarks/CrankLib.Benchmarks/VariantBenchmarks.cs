using BenchmarkDotNet.Attributes;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Benchmarks;

/// <summary>Ten thousand presses with random lengths, each built, assembled and solved afresh.</summary>
[MemoryDiagnoser]
public class VariantBenchmarks
{
    private const int Variants = 10_000;

    private static readonly string[] Bars = ["crank", "coupler", "rocker", "rod"];

    private readonly Mechanism _press = SweepBenchmarks.Press();
    private readonly Angle[] _angles = Angle.Range(Angle.Zero, 359.Degrees(), 359);

    [Benchmark(Baseline = true)]
    public double SweptAt360Poses() => Run(press => press.Sweep(_angles).Positions("E").Max(place => place.Y));

    [Benchmark]
    public double StrokeFromDeadCentres() => Run(press => press.Stroke("ram").Length);

    private double Run(Func<Mechanism, double> result) =>
        new ToleranceStudy(_press, result, [.. Bars.Select(bar => (Dimension.Length(bar), 0.5.Millimetres()))])
            .MonteCarlo(Variants, seed: 1)
            .Mean;
}
