using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Velocity and acceleration polygons. Each point's absolute vector runs from the pole to its image, named in lower
/// case; the relative vectors join the images.
/// </summary>
public static class Polygons
{
    /// <summary>The velocity polygon, with its scale.</summary>
    public static Sketch VelocityPolygon(this Pose pose) =>
        Draw(pose, "v", pose.Mechanism.Shown.Speed, Ink.Green, motion => motion.Velocity);

    /// <summary>
    /// The acceleration polygon, with its scale and the normal, tangential, Coriolis and sliding parts.
    /// </summary>
    public static Sketch AccelerationPolygon(this Pose pose) =>
        Draw(pose, "a", pose.Mechanism.Shown.Acceleration, Ink.Purple, motion => motion.Acceleration);

    /// <summary>The relative vectors, each from the tip of the one before.</summary>
    internal static IEnumerable<(string Kind, Ink Ink, LabelText Label, Vec2 From, Vec2 To)> Parts(
        Pose pose,
        string symbol,
        Func<PointMotion, Vec2> value
    )
    {
        var (geometry, isVelocity) = (pose.Geometry, symbol == "v");
        var anchors = pose
            .Mechanism.Solver.Groups.SelectMany(group => group.Bodies.Select(body => (body, group.Anchor(body))))
            .Append((geometry.Crank, geometry.Pivot.Point));
        foreach (var (body, anchor) in anchors)
        {
            var (origin, omega) = (pose.Timed(pose.State.Point(anchor)), pose.AngularVelocity(body.Name));
            var carried = body
                .Points.Where(point => point != anchor)
                .Select(point => (point, pose.State.Point(point)))
                .Concat(
                    geometry.Slides.Where(slide => slide.B == body).Select(slide => (slide.Point, Under(pose, slide)))
                );
            foreach (var (point, motion) in carried)
            {
                var pair = LabelText.Short(geometry.NameOf(point)) + LabelText.Short(geometry.NameOf(anchor));
                var (from, to) = (value(origin), value(pose.Timed(motion)));
                var bend = from - omega * omega * (motion.Position - origin.Position);
                if (!isVelocity)
                {
                    yield return ("normal", Ink.Blue, new(symbol, pair, "n"), from, bend);
                    yield return ("tangential", Ink.Orange, new(symbol, pair, "t"), bend, to);
                }
                else if (!geometry.Ground.Carries(anchor))
                {
                    yield return ("relative", Ink.Blue, new(symbol, pair), from, to);
                }
            }
        }
        foreach (var slide in geometry.Slides.Where(slide => slide.B != geometry.Ground))
        {
            var (name, from) = (LabelText.Short(geometry.NameOf(slide.Point)), value(pose.Timed(Under(pose, slide))));
            var sliding = pose.Sliding(slide.A.Name);
            var bend = isVelocity ? from : from + sliding.Coriolis;
            yield return ("Coriolis", Ink.Red, new(symbol, name, "c"), from, bend);
            yield return (
                "sliding",
                Ink.Teal,
                new(symbol, name, "r"),
                bend,
                bend + (isVelocity ? sliding.Speed : sliding.Acceleration) * sliding.Direction
            );
        }
    }

    private static PointMotion Under(Pose pose, Pair slide) =>
        pose.State.Frame(slide.B).Under(pose.State.Vector(slide.Point));

    private static Sketch Draw(Pose pose, string symbol, Measure unit, Ink ink, Func<PointMotion, Vec2> value)
    {
        var (geometry, names) = (pose.Geometry, pose.Mechanism.MovingPoints().ToList());
        string Image(string name) =>
            LabelText.Short(
                names.Count(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1
                    ? name
                    : name.ToLowerInvariant()
            );
        // The guide's own point under a block is named after the block's, with the number of the guide's link.
        var images = names
            .Select(name =>
                (Label: new LabelText(Image(name)), Tip: value(pose.Timed(pose.State.Point(geometry.PointNamed(name)))))
            )
            .Concat(
                geometry
                    .Slides.Where(slide => slide.B != geometry.Ground)
                    .Select(slide =>
                        (
                            new LabelText(
                                Image(geometry.NameOf(slide.Point)),
                                Figure.Of(pose.Mechanism).Number(slide.B.Name)
                            ),
                            value(pose.Timed(Under(pose, slide)))
                        )
                    )
            )
            .ToList();
        var parts = Parts(pose, symbol, value).ToList();
        var size = images.Select(image => image.Item2).Concat(parts.Select(part => part.To)).Max(tip => tip.Length);
        var sketch = new Sketch($"{(symbol == "v" ? "Velocity" : "Acceleration")} polygon at {pose.CrankAngle}")
        {
            Room = (440, 340),
        }
            .With(size > 0 ? Key.Scale(unit) : new Key("all zero: the drive is at rest", Ink.Plain))
            .Legend("absolute", ink)
            .Dot(Vec2.Zero, "p", symbol);
        sketch = images.Aggregate(sketch, (sum, image) =>
            sum.With([Vec2.Zero, image.Item2], at =>
                [
                    .. Symbols.Arrow(at[0], at[1], ink),
                    new LabelPart(at[1], image.Item1, Ink.Plain, Symbols.Towards(at[0], at[1])),
                ]
            )
        );
        // A part too short to carry its label is known by its colour.
        return parts
            .Where(part => (part.To - part.From).Length > 1e-9 * size)
            .Aggregate(sketch, (sum, part) =>
                sum.Legend(part.Kind, part.Ink)
                    .With([part.From, part.To], at =>
                        [
                            .. Symbols.Arrow(at[0], at[1], part.Ink),
                            new LabelPart(
                                (at[0] + at[1]) / 2,
                                (at[1] - at[0]).Length > 36 ? part.Label : new(""),
                                part.Ink,
                                Symbols.Towards(at[0], at[1]).Perpendicular()
                            ),
                        ]
                    )
            );
    }
}
