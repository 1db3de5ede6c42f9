using BenchmarkDotNet.Attributes;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Benchmarks;

/// <summary>The general solver against a loop written for the press alone. Times are per pose.</summary>
[MemoryDiagnoser]
public class SweepBenchmarks
{
    private const int Poses = 3600;

    private readonly Mechanism _press = Press();
    private readonly Angle[] _angles = Angle.Range(Angle.Zero, Angle.Turn, Poses - 1);
    private readonly double[] _results = new double[18 * Poses];
    private Sweep _sweep = null!;

    internal static Mechanism Press() =>
        new Mechanism("Toggle press")
            .Point("A", 0, 0)
            .Point("B", 0.16, 0)
            .Point("C", -0.5, 0)
            .Point("D", -0.5, 0.7)
            .Point("E", -0.5, -0.7)
            .Ground("A", "D")
            .Link("crank", ["A", "B"])
            .Link("coupler", ["B", "C"])
            .Link("rocker", ["D", "C"])
            .Link("rod", ["C", "E"])
            .Link("ram", ["E"], slides: new Guide("ground", 90.Degrees()))
            .Drive("crank", rpm: 6);

    /// <summary>Asks for everything, after which the sweep keeps all results and refills them.</summary>
    internal static Sweep ReadAll(Sweep sweep)
    {
        var fixedPoints = sweep.Mechanism.LinkNamed(Link.GroundName).Points;
        foreach (var point in sweep.Mechanism.Points.Select(point => point.Name).Except(fixedPoints))
        {
            sweep.Positions(point);
            sweep.Velocities(point);
            sweep.Accelerations(point);
        }
        return sweep;
    }

    [GlobalSetup]
    public void CheckThatBothAgree()
    {
        _sweep = ReadAll(_press.Sweep(_angles));
        ScalarLoop();
        var error = _sweep
            .Accelerations("E")
            .Select((acceleration, i) => Math.Abs(acceleration.Y - _results[18 * i + 17]))
            .Max();
        if (!(error < 1e-12))
        {
            throw new InvalidOperationException($"The loop and the solver differ by {error}.");
        }
    }

    /// <summary>Both this and the next write into memory that they already have.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Poses)]
    public void ScalarLoop() => Loop(_results);

    [Benchmark(OperationsPerInvoke = Poses)]
    public void GeneralSolver() => _sweep.Refill(_press);

    private double[] Loop(double[] results)
    {
        const double Crank = 0.16,
            Coupler = 0.66,
            Rocker = 0.7,
            Rod = 0.7,
            Dx = -0.5,
            Dy = 0.7,
            Speed = Math.PI / 5;
        for (var i = 0; i < _angles.Length; i++)
        {
            var (sin, cos) = Math.SinCos(_angles[i].InRadians);
            double bx = Crank * cos,
                by = Crank * sin,
                bvx = -Speed * by,
                bvy = Speed * bx,
                bax = -Speed * Speed * bx,
                bay = -Speed * Speed * by;
            double dx = Dx - bx,
                dy = Dy - by,
                dd = dx * dx + dy * dy;
            double along = (Coupler * Coupler - Rocker * Rocker + dd) / (2 * dd),
                across = Math.Sqrt(Coupler * Coupler / dd - along * along);
            double ux = along * dx - across * dy,
                uy = along * dy + across * dx,
                wx = ux - dx,
                wy = uy - dy,
                det = ux * wy - uy * wx;
            double omega2 = -(bvx * wx + bvy * wy) / det,
                omega3 = -(bvx * ux + bvy * uy) / det;
            double rx = omega2 * omega2 * ux - omega3 * omega3 * wx - bax,
                ry = omega2 * omega2 * uy - omega3 * omega3 * wy - bay,
                alpha3 = (rx * ux + ry * uy) / det;
            double cvx = -omega3 * wy,
                cvy = omega3 * wx,
                cax = -alpha3 * wy - omega3 * omega3 * wx,
                cay = alpha3 * wx - omega3 * omega3 * wy;
            double drop = Math.Sqrt(Rod * Rod - wx * wx),
                rate = -wx * cvx / drop,
                gain = -(cvx * cvx + wx * cax + rate * rate) / drop;
            var row = results.AsSpan(18 * i, 18);
            (row[0], row[1], row[2], row[3], row[4], row[5]) = (bx, by, bvx, bvy, bax, bay);
            (row[6], row[7], row[8], row[9], row[10], row[11]) = (bx + ux, by + uy, cvx, cvy, cax, cay);
            (row[12], row[13], row[14], row[15], row[16], row[17]) = (Dx, by + uy - drop, 0, cvy - rate, 0, cay - gain);
        }
        return results;
    }
}
