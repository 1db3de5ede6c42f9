using System.Diagnostics;

namespace CrankLib.Benchmarks;

/// <summary>
/// Sweeps as a console program makes them. BenchmarkDotNet drops each result at once, and so gets the same memory back;
/// a program that keeps its results pays for fresh pages.
/// </summary>
internal static class PlainSweeps
{
    public static void Measure()
    {
        var press = SweepBenchmarks.Press();
        List<object> kept = [];
        double Nanoseconds(int poses, int times, bool keeps)
        {
            var each = new double[times];
            for (var i = 0; i < times; i++)
            {
                var start = Stopwatch.GetTimestamp();
                var result = press.Sweep(poses).Accelerations("E");
                each[i] = Stopwatch.GetElapsedTime(start).TotalNanoseconds / result.Length;
                if (keeps)
                {
                    kept.Add(result);
                }
            }
            return each.Order().ElementAt(times / 2);
        }

        // Until the compiler has optimised everything.
        Nanoseconds(3600, 10_000, keeps: false);
        foreach (var poses in (int[])[10_000, 36_000, 1_000_000])
        {
            var small = Nanoseconds(3600, 201, keeps: false);
            var large = Nanoseconds(poses, 11, keeps: true);
            Console.WriteLine(
                FormattableString.Invariant(
                    $"{poses} poses: {large:F0} ns a pose, {large / small:F2} times the {small:F0} ns at 3600"
                )
            );
        }
    }
}
