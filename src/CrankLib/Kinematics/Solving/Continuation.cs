using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The path of a <see cref="NewtonGroup"/>: solutions close enough together that a guess from the nearest one never
/// jumps to another assembly.
/// </summary>
internal sealed class Continuation(NewtonGroup group, double start, double[] drawn, double determinant)
{
    private const double LongestStep = 0.0114,
        ShortestStep = 1e-11,
        CrossingStep = 2e-4;
    private const int MostNodes = 50_000;

    private readonly List<double> _angles = [start];
    private readonly List<double[]> _nodes = [drawn];

    /// <summary>Forgets the path, keeping the drawn pose.</summary>
    public Continuation Restarted() => new(group, start, drawn, determinant);

    /// <summary>Follows the group from the drawn pose towards an angle, and says how far it got.</summary>
    public double March(double end, Func<double, double[]> placeEarlier, Action<double> onChangePoint)
    {
        var (angle, node, nodeDeterminant) = (start, drawn, determinant);
        var (step, way) = (LongestStep / 8, Math.Sign(end - start));
        var guess = new double[3 * group.Unknowns];
        while (angle != end && step > ShortestStep && _nodes.Count < MostNodes)
        {
            var next = Math.Abs(end - angle) <= step ? end : angle + way * step;
            Predict(node, next - angle, guess);
            double[] found = [.. guess];
            var foundDeterminant = group.Solve(placeEarlier(next), found, 8);
            var isSound = Math.Abs(foundDeterminant) > 1e-9 && IsAsPredicted(node, guess, found);

            // The determinant changes sign at a change point, and also on a jump across a narrow gap; only the first
            // survives short steps.
            var crossed = foundDeterminant * nodeDeterminant < 0;
            if (!isSound || (crossed && step > CrossingStep))
            {
                step *= 0.43;
                continue;
            }
            if (crossed)
            {
                onChangePoint(double.Lerp(angle, next, nodeDeterminant / (nodeDeterminant - foundDeterminant)));
            }
            (angle, node, nodeDeterminant) = (next, found, foundDeterminant);
            step = Math.Min(LongestStep, step * 1.6);
            _angles.Insert(way > 0 ? _angles.Count : 0, angle);
            _nodes.Insert(way > 0 ? _nodes.Count : 0, node);
        }
        return angle;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double angle, double[] state)
    {
        var found = CollectionsMarshal.AsSpan(_angles).BinarySearch(angle);
        var (after, last) = (found < 0 ? ~found : found, _angles.Count - 1);
        Span<double> q = stackalloc double[3 * group.Unknowns];
        if (found < 0 && after > 0 && after <= last)
        {
            Interpolate(after - 1, angle, q);
        }
        else
        {
            Predict(_nodes[Math.Min(after, last)], angle - _angles[Math.Min(after, last)], q);
        }
        if (double.IsNaN(group.Solve(state, q, 40)))
        {
            state[group.MarginIndex] = -1;
        }
    }

    // Hermite's quintic through two nodes is mostly right to the last digits, and then needs no correction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Interpolate(int node, double angle, Span<double> q)
    {
        var (from, to, n, width) = (_nodes[node], _nodes[node + 1], group.Unknowns, _angles[node + 1] - _angles[node]);
        var t = (angle - _angles[node]) / width;
        var (s, tCubed, sCubed) = (1 - t, t * t * t, (1 - t) * (1 - t) * (1 - t));
        var rise = tCubed * (1 + 3 * s + 6 * s * s);
        var (firstSlope, lastSlope) = (width * sCubed * t * (1 + 3 * t), -width * tCubed * s * (1 + 3 * s));
        var (firstBend, lastBend) = (width * width * sCubed * t * t / 2, width * width * tCubed * s * s / 2);
        for (var i = 0; i < n; i++)
        {
            var bends = firstBend * from[2 * n + i] + lastBend * to[2 * n + i];
            q[i] = from[i] + (rise * (to[i] - from[i]) + firstSlope * from[n + i] + lastSlope * to[n + i] + bends);
        }
    }

    private bool IsAsPredicted(double[] from, double[] guess, double[] found)
    {
        var (n, miss, swerve) = (group.Unknowns, 0.0, 0.0);
        for (var i = 0; i < n; i++)
        {
            miss = Math.Max(miss, Math.Abs(found[i] - guess[i]));
            swerve = Math.Max(swerve, Math.Abs(found[n + i] - guess[n + i]));
        }
        return miss < 1e-3 && swerve < 0.02 * (1 + LinearSystem.Largest(from.AsSpan(n, n)));
    }

    private void Predict(double[] from, double step, Span<double> q)
    {
        var n = group.Unknowns;
        for (var i = 0; i < n; i++)
        {
            q[i] = from[i] + step * (from[n + i] + step / 2 * from[2 * n + i]);
            q[n + i] = from[n + i] + step * from[2 * n + i];
        }
    }
}
