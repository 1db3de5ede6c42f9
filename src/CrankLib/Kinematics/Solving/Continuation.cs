namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The path of a <see cref="NewtonGroup"/>: solutions close enough together that a guess from the nearest one never
/// jumps to another assembly.
/// </summary>
internal sealed class Continuation(NewtonGroup group, double start, double[] drawn, double determinant)
{
    private const double LongestStep = 0.0342,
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
        var (angle, q, det, step, way, n) = (
            start,
            drawn,
            determinant,
            LongestStep / 8,
            Math.Sign(end - start),
            group.Unknowns
        );
        var guess = new double[3 * n];
        while (angle != end && step > ShortestStep && _nodes.Count < MostNodes)
        {
            var next = Math.Abs(end - angle) <= step ? end : angle + way * step;
            Predict(q, next - angle, guess);
            double[] found = [.. guess];
            var nextDet = group.Solve(placeEarlier(next), found, 8);
            double miss = 0,
                swerve = 0;
            for (var i = 0; i < n; i++)
            {
                (miss, swerve) = (
                    Math.Max(miss, Math.Abs(found[i] - guess[i])),
                    Math.Max(swerve, Math.Abs(found[n + i] - guess[n + i]))
                );
            }
            // The determinant changes sign at a change point, and also on a jump across a narrow gap; only the first
            // survives short steps.
            var crossed = nextDet * det < 0;
            if (
                !(Math.Abs(nextDet) > 1e-9 && miss < 1e-3 && swerve < 0.02 * (1 + NewtonGroup.Largest(q.AsSpan(n, n))))
                || (crossed && step > CrossingStep)
            )
            {
                step *= 0.43;
                continue;
            }
            if (crossed)
            {
                onChangePoint(double.Lerp(angle, next, det / (det - nextDet)));
            }
            (angle, q, det, step) = (next, found, nextDet, Math.Min(LongestStep, step * 1.6));
            _angles.Insert(way > 0 ? _angles.Count : 0, angle);
            _nodes.Insert(way > 0 ? _nodes.Count : 0, q);
        }
        return angle;
    }

    public void Solve(double angle, double[] state)
    {
        var index = _angles.BinarySearch(angle);
        index =
            index >= 0 ? index
            : ~index == _angles.Count || (~index > 0 && angle - _angles[~index - 1] < _angles[~index] - angle)
                ? ~index - 1
            : ~index;
        Span<double> q = stackalloc double[3 * group.Unknowns];
        Predict(_nodes[index], angle - _angles[index], q);
        if (double.IsNaN(group.Solve(state, q, 40)))
        {
            state[group.MarginSlot] = -1;
        }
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
