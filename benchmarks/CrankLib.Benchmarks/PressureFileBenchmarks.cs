using System.Globalization;
using BenchmarkDotNet.Attributes;
using CrankLib.Files;

namespace CrankLib.Benchmarks;

/// <summary>
/// Reading a long recording, beside the least that any reader must do: split each line and parse its numbers.
/// </summary>
[MemoryDiagnoser]
public class PressureFileBenchmarks
{
    private readonly string _path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    [Params(100_800, 1_008_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void WriteCyclesOneAfterAnother()
    {
        var random = new Random(1);
        File.WriteAllLines(
            _path,
            Enumerable
                .Range(0, Rows)
                .Select(i => i % 7200 / 10.0)
                .Select(angle =>
                    FormattableString.Invariant(
                        $"{angle:F1};{1 + 64 / (1 + Math.Pow((angle - 370) / 25, 2)) + 0.2 * random.NextDouble():F5}"
                    )
                )
                .Prepend("angle, deg;pressure, bar")
        );
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public double SplitAndParse() =>
        File.ReadLines(_path)
            .Skip(1)
            .Sum(line => line.Split(';').Sum(cell => double.Parse(cell, CultureInfo.InvariantCulture)));

    [Benchmark]
    public double Read() => PressureFile.Read(_path).Trace.Peak;
}
