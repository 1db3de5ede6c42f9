namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Finds the points that lengths put in line, as 300 + 300 = 600 does. From the lengths alone their place across the
/// line would have only half its digits.
/// </summary>
internal static class PointsInLine
{
    /// <summary>For each point that lies between two others, the three straight angles that say so.</summary>
    public static List<LinkDimension> Angles(List<LinkDimension> dimensions)
    {
        var lengths = dimensions.FindAll(one => !one.IsAngle);
        List<LinkDimension> angles = [];
        foreach (var whole in lengths)
        {
            var parts = lengths.FindAll(one => !one.IsSameAs(whole));
            var (fromStart, fromEnd) = (Distances(whole.From, parts), Distances(whole.To, parts));
            foreach (var point in fromStart.Keys.Intersect(fromEnd.Keys).Except(whole.Points))
            {
                if (Math.Abs(fromStart[point] + fromEnd[point] - whole.Value) < PlateSolver.Agreement * whole.Value)
                {
                    angles.Add(new(whole.To, whole.From, point, 0));
                    angles.Add(new(whole.From, whole.To, point, 0));
                    angles.Add(new(whole.From, point, whole.To, 180));
                }
            }
        }
        return angles;
    }

    /// <summary>Every three lengths that join three points, with the longest first.</summary>
    public static IEnumerable<LinkDimension[]> Triangles(List<LinkDimension> dimensions)
    {
        var lengths = dimensions.Where(one => !one.IsAngle).OrderByDescending(one => one.Value).ToList();
        return from i in Enumerable.Range(0, lengths.Count)
            from j in Enumerable.Range(i + 1, lengths.Count - i - 1)
            where lengths[i].Points.Intersect(lengths[j].Points).Count() == 1
            let ends = lengths[i].Points.Except(lengths[j].Points).Concat(lengths[j].Points.Except(lengths[i].Points))
            from third in lengths.Skip(j + 1)
            where ends.All(third.Points.Contains)
            select new[] { lengths[i], lengths[j], third };
    }

    /// <summary>By what part of the longest side the other two exceed it.</summary>
    public static double Slack(LinkDimension[] sides) => (sides[1].Value + sides[2].Value) / sides[0].Value - 1;

    // The shortest way to each point along the lengths, by Bellman and Ford's method.
    private static Dictionary<string, double> Distances(string start, List<LinkDimension> lengths)
    {
        Dictionary<string, double> distances = new() { [start] = 0 };
        var ways = lengths.Concat(lengths.Select(one => one with { From = one.To, To = one.From })).ToList();
        for (var improved = true; improved; )
        {
            improved = false;
            foreach (var way in ways.Where(way => distances.ContainsKey(way.From)))
            {
                var distance = distances[way.From] + way.Value;
                if (distance < distances.GetValueOrDefault(way.To, double.PositiveInfinity))
                {
                    (distances[way.To], improved) = (distance, true);
                }
            }
        }
        return distances;
    }
}
