namespace CrankLib.Kinematics.Solving;

/// <summary>Links that are pinned into triangles, and so move as one.</summary>
internal static class Plates
{
    /// <summary>Each set of moving links that triangles make rigid.</summary>
    public static List<Body[]> Of(Geometry geometry)
    {
        List<Body[]> plates = [];
        foreach (var triangle in Triangles(geometry).Where(links => !links.Contains(geometry.Ground)))
        {
            var touching = plates.FindAll(plate => plate.Intersect(triangle).Any());
            var members = touching.SelectMany(plate => plate).Union(triangle).ToHashSet();
            plates.RemoveAll(touching.Contains);
            plates.Add(Array.FindAll(geometry.Bodies, members.Contains));
        }
        return plates;
    }

    /// <summary>
    /// The fault of a triangle that lies flat, if one of these links is in one. No pose can assemble it.
    /// </summary>
    public static CrankLibException? InLine(Geometry geometry, string[] suspects)
    {
        foreach (var triangle in Triangles(geometry).Where(links => links.Any(body => suspects.Contains(body.Name))))
        {
            LinkDimension Side(Body body)
            {
                var ends = Array.FindAll(body.Points, point => triangle.Count(other => other.Carries(point)) == 2);
                var length = body.Distance(ends[0], ends[1]);
                return new(geometry.NameOf(ends[0]), null, geometry.NameOf(ends[1]), length);
            }
            LinkDimension[] sides = [.. triangle.Select(Side).OrderByDescending(side => side.Value)];
            if (Math.Abs(PointsInLine.Slack(sides)) < 1e-6)
            {
                var points = sides.SelectMany(side => side.Points).Distinct().Select(name => $"\"{name}\"");
                var lengths = sides.Select(side =>
                    $"[\"{side.From}\", \"{side.To}\", {Plain.Number(geometry.Units.Length.Of(side.Value))}]"
                );
                return Mechanism.Fault(
                    $"Links {Body.Names(triangle)} lie in one line, "
                        + "and three bars in line make no rigid triangle. Replace them with one link: "
                        + $"\"points\": [{string.Join(", ", points)}], \"lengths\": [{string.Join(", ", lengths)}].",
                    "links",
                    triangle[^1].Name
                );
            }
        }
        return null;
    }

    // Three links of which each two share one pin, and no pin is shared by all.
    private static IEnumerable<Body[]> Triangles(Geometry geometry)
    {
        static bool ShareOnePin(Body a, Body b) => a.Points.Count(b.Carries) == 1;
        return from first in geometry.Bodies
            from pin in first.Points
            from second in geometry.Carriers[pin]
            where second.StateIndex > first.StateIndex && ShareOnePin(first, second)
            from next in second.Points
            where next != pin
            from third in geometry.Carriers[next]
            where
                third.StateIndex > second.StateIndex
                && !third.Carries(pin)
                && ShareOnePin(second, third)
                && ShareOnePin(first, third)
            select new[] { first, second, third };
    }
}
