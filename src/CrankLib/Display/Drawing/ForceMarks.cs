using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Forces, couples and named vectors in a drawing. Lengths and radii are in pixels.</summary>
internal static class ForceMarks
{
    /// <summary>Whether an arrow from a place, in a direction, would be hidden by one of these links.</summary>
    public static Func<Vec2, Vec2, bool> LiesAlong(Pose pose, IEnumerable<Link> links) =>
        (at, way) =>
            links
                .Where(link => !link.IsGround && link.Points.Any(point => pose.Position(point) == at))
                .SelectMany(link => link.Points)
                .Select(point => pose.Position(point) - at)
                .Any(arm => arm.Dot(way) > 0.94 * arm.Length);

    /// <summary>An arrow from a place, or one that comes in to it.</summary>
    public static Sketch Force(
        this Sketch sketch,
        Vec2 at,
        Vec2 way,
        double length,
        LabelText label,
        Ink ink,
        bool comesIn
    )
    {
        var (tail, tip) = comesIn ? (-length * way, -6 * way) : (Vec2.Zero, length * way);
        return sketch.With([at], place =>
            [
                .. Symbols.Arrow(place[0] + tail, place[0] + tip, ink),
                new LabelPart(place[0] + (comesIn ? tail : tip), label, ink, comesIn ? -way : way),
            ]
        );
    }

    /// <summary>An arc on one side of a place, counter-clockwise if the sense is positive.</summary>
    public static Sketch Couple(
        this Sketch sketch,
        Vec2 at,
        int sense,
        Angle side,
        double radius,
        LabelText label,
        Ink ink
    ) =>
        sketch.With([at], place =>
            [
                .. Symbols.Turn(place[0], radius, side - sense * 70.Degrees(), side + sense * 70.Degrees(), ink),
                new LabelPart(place[0] + Vec2.Polar(radius, side), label, ink, Vec2.Polar(1, side)),
            ]
        );

    /// <summary>An arrow to scale, named at its middle.</summary>
    public static Sketch Vector(this Sketch sketch, Vec2 from, Vec2 to, LabelText label, Ink ink) =>
        sketch.With([from, to], ends =>
            [
                .. Symbols.Arrow(ends[0], ends[1], ink),
                new LabelPart((ends[0] + ends[1]) / 2, label, ink, Symbols.Towards(ends[0], ends[1]).Perpendicular())
                {
                    Leads = true,
                },
            ]
        );
}
