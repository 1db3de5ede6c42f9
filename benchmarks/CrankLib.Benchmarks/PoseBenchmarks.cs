using BenchmarkDotNet.Attributes;
using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Benchmarks;

/// <summary>What a pose costs in the calls that a user writes, allocation included.</summary>
[MemoryDiagnoser]
public class PoseBenchmarks
{
    private const int Few = 3600,
        More = 36_000,
        Most = 1_000_000;

    private readonly Mechanism _press = MechanismFile.Load(Path.Combine("examples", "press.json"));
    private readonly Mechanism _triad = MechanismFile.Load(Path.Combine("examples", "triad.json"));
    private readonly Angle[] _angles = Angle.Range(Angle.Zero, Angle.Turn, Few - 1);

    [Benchmark(Baseline = true, OperationsPerInvoke = Few)]
    public Vec2[] Press() => _press.Sweep(Few).Accelerations("E");

    [Benchmark(OperationsPerInvoke = More)]
    public Vec2[] PressTenTimes() => _press.Sweep(More).Accelerations("E");

    [Benchmark(OperationsPerInvoke = Most)]
    public Vec2[] PressAtAMillion() => _press.Sweep(Most).Accelerations("E");

    [Benchmark(OperationsPerInvoke = Few)]
    public Sweep PressEveryPoint() => SweepBenchmarks.ReadAll(_press.Sweep(Few));

    [Benchmark(OperationsPerInvoke = Few)]
    public double PressForces() => _angles.Sum(angle => _press.At(angle).Forces().Torque);

    [Benchmark(OperationsPerInvoke = Few)]
    public Vec2[] Triad() => _triad.Sweep(Few).Accelerations("D");
}
