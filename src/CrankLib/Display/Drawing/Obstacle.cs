using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A line thickened by a box, and how bad it is to write a label over it.</summary>
internal sealed class Obstacle(Vec2 from, Vec2 to, Vec2 half, double weight)
{
    /// <summary>The weight of a label. Anything else is cheaper to cover than the furthest place is to reach.</summary>
    public const double OnLabel = 1000;

    private readonly double _x = (from.X + to.X) / 2,
        _y = (from.Y + to.Y) / 2,
        _runX = (to.X - from.X) / 2,
        _runY = (to.Y - from.Y) / 2,
        _halfX = half.X,
        _halfY = half.Y;

    public Vec2 From { get; } = from;

    public Vec2 To { get; } = to;

    public Vec2 Half { get; } = half;

    public double Weight => weight;

    /// <summary>Whether it is a dot or a label, and not a line.</summary>
    public bool IsSpot => From == To;

    public static IEnumerable<Obstacle> Of(Part shape)
    {
        if (shape is DotPart dot)
        {
            return [new(dot.Centre, dot.Centre, (dot.Radius, dot.Radius), 30)];
        }
        if (shape is LabelPart label)
        {
            return [new(label.Centre, label.Centre, label.Text.Half + (4, 0), OnLabel)];
        }
        if (shape is not PathPart path || !(path.Outline || path.Fill is 0 or 1))
        {
            return [];
        }
        var weight = path switch
        {
            { Pen: Pen.Thin or Pen.Dashed } => 3,
            { Ink: Ink.Orange } => 6,
            _ => 20,
        };
        return Lines(path).Select(line => new Obstacle(line.From, line.To, (2, 2), weight));
    }

    /// <summary>Two convex shapes are apart if they are apart along x, along y, or across the line.</summary>
    public bool Hits(Vec2 centre, Vec2 box)
    {
        double reachX = box.X + _halfX,
            reachY = box.Y + _halfY,
            gapX = _x - centre.X,
            gapY = _y - centre.Y;
        return Math.Abs(gapX) <= reachX + Math.Abs(_runX)
            && Math.Abs(gapY) <= reachY + Math.Abs(_runY)
            && Math.Abs(gapX * _runY - gapY * _runX) <= reachX * Math.Abs(_runY) + reachY * Math.Abs(_runX);
    }

    public bool Crosses(Obstacle other) => Parts(other) && other.Parts(this);

    private bool Parts(Obstacle other) => (To - From).Cross(other.From - From) * (To - From).Cross(other.To - From) < 0;

    // A finely drawn curve is taken in longer pieces.
    private static IEnumerable<(Vec2 From, Vec2 To)> Lines(PathPart path)
    {
        Vec2[] points = [.. path.Points, .. path.Fill > 0 ? path.Points.Take(1) : [], PathPart.Lift];
        var start = PathPart.Lift;
        foreach (var (point, next) in points.Zip(points.Skip(1)))
        {
            if (!start.IsFinite || !point.IsFinite)
            {
                start = point;
            }
            else if (point != start && !((point - start).Length + (next - point).Length < 8))
            {
                yield return (start, point);
                start = point;
            }
        }
    }
}
