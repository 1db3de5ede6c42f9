using CrankLib.Symbolic;
using MathNet.Numerics.LinearAlgebra;

namespace CrankLib.Claims;

/// <summary>
/// Tries an answer against the result in numbers, where the algebra alone would be too strict or too kind.
/// </summary>
internal static class Trial
{
    private const int PointsPerScale = 60;

    /// <summary>Whether the answer has no value over a good part of the result's domain, as 2 ln x for ln x².</summary>
    public static bool IsNarrower(Expr given, Expr expected)
    {
        var defined = EvenPoints([given, expected], scale: 3)
            .Where(point => Ball.Around(expected, point).IsFinite)
            .ToList();
        return defined.Count(point => !double.IsFinite(Ball.Around(given, point).Value)) > 0.2 * defined.Count;
    }

    /// <summary>Whether they part at the size of one of their own numbers, as 10⁷ − x and |x − 10⁷| do.</summary>
    public static bool PartsFarOut(Expr given, Expr expected)
    {
        var scales = given
            .Nodes()
            .Concat(expected.Nodes())
            .Select(node => 3 * Math.Abs(node.Coefficient.ToDouble()))
            .Where(scale => scale > 0)
            .Distinct()
            .Take(12);
        return scales
            .SelectMany(scale => EvenPoints([given, expected], scale).Concat(EvenPoints([given, expected], 9 / scale)))
            .Any(point =>
                Ball.Around(given, point) is { IsFinite: true } a
                && Ball.Around(expected, point) is { IsFinite: true } b
                && new Ball(a.Value - b.Value, a.Error + b.Error + 1e-11 * Math.Abs(b.Value)).ExcludesZero
            );
    }

    /// <summary>
    /// Whether the answer becomes the result when its numbers of three or more digits move by less than one in their
    /// last. <paramref name="read"/> reads the answer with a given meaning for each number.
    /// </summary>
    public static bool IsRounded(Func<Func<string, Expr>, Expr> read, Expr expected)
    {
        List<Symbol> slacks = [];
        var given = Limits.Attempt(() =>
            read(text =>
            {
                Expr number = new Constant(Rational.Parse(text));
                var digits = text.Split('e', 'E')[0].Replace(".", "").TrimStart('0');
                if (digits.Length < 3)
                {
                    return number;
                }
                slacks.Add(Symbol.Real("slack", Plain.Number(slacks.Count)));
                // 0.866 over 866 is 0.001.
                var lastPlace = number / new Constant(Rational.Parse(digits));
                return number + slacks[^1] * lastPlace;
            })
        );
        return given is not null && slacks.Count is > 0 and <= 8 && Fits(given, expected, slacks);
    }

    // Gauss and Newton's method, taking the shortest step where two numbers could share the correction.
    private static bool Fits(Expr given, Expr expected, List<Symbol> slacks)
    {
        double Miss(Dictionary<Symbol, double> point, Vector<double> at)
        {
            slacks.ForEach(slack => point[slack] = at[slacks.IndexOf(slack)]);
            return Ball.Around(given, point).Value / Ball.Around(expected, point).Value - 1;
        }
        var at = Vector<double>.Build.Dense(slacks.Count);
        var points = EvenPoints([given, expected], scale: 3).Where(point => double.IsFinite(Miss(point, at))).ToList();
        Vector<double> Misses(Vector<double> where) =>
            Vector<double>.Build.DenseOfEnumerable(points.Select(point => Miss(point, where)));
        for (var round = 0; round < 5 && points.Count >= 10; round++)
        {
            var misses = Misses(at);
            var nudges = Matrix<double>.Build.DenseIdentity(slacks.Count, slacks.Count) * 1e-3;
            var slopes = Matrix<double>.Build.DenseOfColumnVectors(
                nudges.EnumerateColumns().Select(nudge => (Misses(at + nudge) - misses) / 1e-3)
            );
            if (!slopes.ForAll(double.IsFinite))
            {
                return false;
            }
            var normal = slopes.TransposeThisAndMultiply(slopes);
            var damping = Matrix<double>.Build.DenseIdentity(slacks.Count) * (1e-12 * normal.Trace() + 1e-300);
            at -= (normal + damping).Solve(slopes.TransposeThisAndMultiply(misses));
        }
        return points.Count >= 10
            && at.ForAll(slack => Math.Abs(slack) < 0.999)
            && Misses(at).ForAll(miss => Math.Abs(miss) < 1e-7);
    }

    // Spread evenly up to one size, so that a share of the points is a share of the domain.
    private static IEnumerable<Dictionary<Symbol, double>> EvenPoints(Expr[] sides, double scale)
    {
        var random = new Random(1);
        Symbol[] symbols = [.. sides.SelectMany(side => side.Symbols).Distinct()];
        double Value(Symbol symbol) =>
            symbol.Domain switch
            {
                Domain.PositiveBelowOne => random.NextDouble(),
                Domain.Positive => scale * random.NextDouble(),
                _ => scale * (2 * random.NextDouble() - 1),
            };
        return [.. Enumerable.Range(0, PointsPerScale).Select(_ => symbols.ToDictionary(symbol => symbol, Value))];
    }
}
