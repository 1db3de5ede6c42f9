using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>Moves one point of a mechanism as a designer means it: its other dimensions stay.</summary>
internal static class PointMove
{
    public static Mechanism To(Mechanism mechanism, string point, Vec2 to)
    {
        var (from, links) = (mechanism.Place(point), mechanism.Links);
        var isPivot = mechanism.LinkNamed(Link.GroundName).Points.Contains(point);
        var carriers = links.Where(link => link.Points.Contains(point)).ToList();
        var moved = mechanism;
        // A bar that ends in a tracer is there to place it, so it alone stretches.
        var bars = links
            .Where(link => link is { IsGround: false, Points.Count: 2, Length: null, IsDimensioned: false })
            .Where(link => isPivot || carriers.Count > 1 || !carriers.Contains(link));
        foreach (var bar in bars)
        {
            var length = Dimension.Length(bar.Name).In(mechanism);
            moved = length > 0 ? moved.WithLength(bar.Name, length) : moved;
        }
        foreach (var link in carriers)
        {
            if (link.IsGround)
            {
                moved = link.IsDimensioned
                    ? Corner(moved, link, point, to - from)
                    : moved.Change(link.Name, ground => ground with { Length = null });
            }
            else if (isPivot)
            {
                moved = WithSlotKept(moved, link, from, to);
            }
            else if (link is { IsDimensioned: true, Points.Count: > 2 })
            {
                moved = Corner(moved, link, point, to - from);
            }
        }
        foreach (
            var slider in mechanism.LinksAndBlocks.Where(link =>
                !isPivot && !link.IsCylinderPart && link.Points[0] == point
            )
        )
        {
            moved = slider.Slides?.Datum is null ? moved : WithGuideMoved(moved, slider, to - from);
        }
        return moved.WithPoint(point, to.X, to.Y);
    }

    // A plate's dimensions are measured again with its corner moved.
    private static Mechanism Corner(Mechanism mechanism, Link plate, string point, Vec2 by)
    {
        var shape = new Shape(mechanism, plate);
        var places = new Dictionary<string, Vec2>(shape.Places);
        places[point] += by;
        return mechanism.Change(plate.Name, link =>
            LinkDimension.Give(link, shape.Basis([]).ConvertAll(one => one.In(places)))
        );
    }

    private static Mechanism WithGuideMoved(Mechanism mechanism, Link slider, Vec2 by)
    {
        var line = slider.Slides!;
        var along = line.Along is var (start, end)
            ? (mechanism.Place(end) - mechanism.Place(start)).Unit()
            : Vec2.Polar(1, line.Angle);
        return mechanism.WithGuide(slider, line with { Offset = line.Offset + along.Cross(by) });
    }

    // When a lever's pivot moves, the lever is redrawn so that a slot that is not along its points keeps its place.
    private static Mechanism WithSlotKept(Mechanism mechanism, Link lever, Vec2 from, Vec2 to)
    {
        var block = Array.Find(mechanism.LinksAndBlocks, link => link.Slides?.On == lever.Name);
        if (block?.Slides is not { Along: null } slot)
        {
            return mechanism;
        }
        var (pin, along) = (mechanism.Place(block.Points[0]), Vec2.Polar(1, slot.Angle));
        var (offset, reach) = (along.Cross(pin - from), pin - to);
        var length = Math.CopySign(Math.Sqrt(Math.Max(0, reach.Dot(reach) - offset * offset)), along.Dot(pin - from));
        var turn = reach.Direction - new Vec2(length, offset).Direction - slot.Angle;

        var redrawn = mechanism.WithGuide(block, slot with { Angle = slot.Angle + turn });
        foreach (var (link, before, after) in new[] { (lever, from, to), (block, pin, pin) })
        {
            foreach (var point in link.Points)
            {
                var place = after + (mechanism.Place(point) - before).Rotated(turn);
                redrawn = redrawn.WithPoint(point, place.X, place.Y);
            }
        }
        return redrawn;
    }
}
