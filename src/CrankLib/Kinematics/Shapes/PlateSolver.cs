using CrankLib.Numerics;
using Places = System.Collections.Generic.Dictionary<string, CrankLib.Numerics.Vec2>;

namespace CrankLib.Kinematics.Solving;

/// <summary>Moves the points of a sketched plate until they meet its dimensions.</summary>
internal static class PlateSolver
{
    /// <summary>Dimensions that differ by less than this part of the plate's size agree.</summary>
    public const double Agreement = 1e-9;

    private const int Stages = 8;

    /// <summary>
    /// The places nearest the start that meet the dimensions, or null. Each dimension goes from its sketched value to
    /// its true one in stages, so that no triangle turns over on the way.
    /// </summary>
    public static Places? Solve(Places start, List<LinkDimension> dimensions)
    {
        var places = new Places(start);
        var miss = 0.0;
        for (var stage = 1; stage <= Stages; stage++)
        {
            var left = 1 - (double)stage / Stages;
            var targets = dimensions.ConvertAll(one => one with { Value = one.Value - left * one.Lack(start) });
            var (steps, enough) = stage < Stages ? (8, 1e-3) : (60, 1e-15);
            do
            {
                miss = Step(places, targets);
            } while (miss > enough && --steps > 0);
        }
        return miss < Agreement ? places : null;
    }

    /// <summary>Those candidates, taken in order, that the earlier ones do not already fix at these places.</summary>
    public static List<LinkDimension> Independent(IEnumerable<LinkDimension> candidates, Places places)
    {
        List<LinkDimension> kept = [];
        List<double[]> basis = [];
        foreach (var candidate in candidates)
        {
            var (row, _) = Row(candidate, places);
            foreach (var earlier in basis)
            {
                var shared = LeastChange.Dot(row, earlier);
                row = [.. row.Zip(earlier, (own, other) => own - shared * other)];
            }
            var rest = Math.Sqrt(LeastChange.Dot(row, row));
            if (rest > 1e-7)
            {
                basis.Add(Array.ConvertAll(row, entry => entry / rest));
                kept.Add(candidate);
            }
        }
        return kept;
    }

    // The shortest move that meets the dimensions to first order. Gives how far off they were, over the plate's size.
    private static double Step(Places places, List<LinkDimension> dimensions)
    {
        var rows = dimensions.ConvertAll(one => Row(one, places));
        double[] lacks = [.. dimensions.Select((one, i) => one.Lack(places) / rows[i].Size)];
        var size = places.Values.Max(place => (place - places.Values.First()).Length);
        var miss = lacks.Max(Math.Abs) / size;

        var move = LeastChange.Of(rows.ConvertAll(row => row.Unit), lacks, slack: 1e-12);
        foreach (var (i, name) in places.Keys.ToList().Index())
        {
            places[name] += (move[2 * i], move[2 * i + 1]);
        }
        return miss;
    }

    // A dimension's slopes by every coordinate, scaled to length 1, and the length that they had.
    private static (double[] Unit, double Size) Row(LinkDimension dimension, Places places)
    {
        var (row, names) = (new double[2 * places.Count], places.Keys.ToList());
        foreach (var (point, slope) in dimension.Slopes(places))
        {
            var column = 2 * names.IndexOf(point);
            (row[column], row[column + 1]) = slope;
        }
        var size = Math.Sqrt(LeastChange.Dot(row, row));
        return (Array.ConvertAll(row, entry => entry / size), size);
    }
}
