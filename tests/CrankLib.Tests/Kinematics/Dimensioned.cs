using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Tests.Kinematics;

/// <summary>Restates an exactly drawn mechanism by lengths and angles, over a blurred sketch.</summary>
internal static class Dimensioned
{
    /// <summary>Whether its drawn pose is well clear of limits and of other assemblies.</summary>
    public static bool IsClear(Mechanism exact) =>
        exact.Range.Contains(exact.DrawnAngle - 8.Degrees())
        && exact.Range.Contains(exact.DrawnAngle + 8.Degrees())
        && exact.Solver.Groups.OfType<Dyad>().All(dyad => dyad.TransmissionAngle(exact.Solver.Branch.Drawn) > 0.3);

    /// <summary>Each point moves by up to <paramref name="blur"/> of the distance to its nearest neighbour.</summary>
    public static Mechanism From(Mechanism exact, int seed, double blur)
    {
        var random = new Random(seed);
        var places = exact.Points.ToDictionary(point => point.Name, point => point.Place);
        var points = exact.Links.ToDictionary(link => link.Name, link => link.Points.ToList());
        void Mark(string link, string name, Vec2 place)
        {
            places[name] = place;
            points[link].Add(name);
        }
        foreach (var link in exact.Links)
        {
            Mark(link.Name, $"G {link.Name}", link.Centre!.Value);
            if (link.Slides is { } guide)
            {
                Mark(guide.On, $"U {link.Name}", places[link.Points[0]] - Vec2.Polar(1, guide.Angle));
                Mark(guide.On, $"V {link.Name}", places[link.Points[0]] + Vec2.Polar(2, guide.Angle));
            }
        }

        // Nothing but the drawing places the pivots, or says how a slider's points lie against its guide.
        var sliding = exact
            .Links.Where(link => link.Slides is not null)
            .SelectMany(link => new[] { link.Name, link.Slides!.On });
        var kept = sliding.SelectMany(link => points[link].Take(2)).Concat(points["ground"]).ToHashSet();
        var sketch = new Mechanism(exact.Name);
        foreach (var (name, place) in places)
        {
            var room = places.Values.Where(other => other != place).Min(other => (other - place).Length);
            var (x, y) =
                place
                + Vec2.Polar(kept.Contains(name) ? 0 : blur * Math.Max(room, 0.3), Angle.Turn * random.NextDouble());
            sketch = sketch.Point(name, x, y);
        }
        foreach (var link in exact.Links)
        {
            var guide = link.Slides is { } line
                ? new Guide(line.On, along: ($"U {link.Name}", $"V {link.Name}"))
                : null;
            sketch = sketch
                .Link(link.Name, points[link.Name], slides: guide, mass: link.Mass, inertia: link.Inertia)
                .WithCentre(link.Name, $"G {link.Name}");
            sketch = link.IsGround ? sketch : WithDimensions(sketch, link.Name, places, random);
        }
        sketch = sketch
            .Drive("crank", exact.Input.Rpm, exact.Input.Acceleration)
            .Gravity(exact.GravityVector.X, exact.GravityVector.Y);
        return exact.Loads.Aggregate(sketch, (loaded, load) => loaded.Load(load));
    }

    // Each point is tied to two earlier ones, by two lengths or by a length and an angle.
    private static Mechanism WithDimensions(
        Mechanism sketch,
        string link,
        Dictionary<string, Vec2> places,
        Random random
    )
    {
        var points = sketch.LinkNamed(link).Points;
        (string, string, double) Length(string from, string to) => (from, to, (places[to] - places[from]).Length);
        sketch = sketch.WithLengths(link, Length(points[0], points[1]));
        for (var i = 2; i < points.Count; i++)
        {
            var earlier = random.Next(i);
            var (vertex, other) = (points[earlier], points[(earlier + 1) % i]);
            var angle = (places[points[i]] - places[vertex]).Direction - (places[other] - places[vertex]).Direction;
            var isPlump = Math.Abs(angle.Sin) > 0.4 && (places[other] - places[vertex]).Length > 1;
            sketch = sketch.WithLengths(link, Length(vertex, points[i]));
            sketch =
                isPlump && random.Next(2) == 0
                    ? sketch.WithLengths(link, Length(other, points[i]))
                    : sketch.WithAngles(link, (other, vertex, points[i], angle));
        }
        return sketch;
    }
}
