using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Adds forces and couples to a drawing, so that no arrow hides another or is hidden by a link. Lengths are in pixels.
/// </summary>
internal sealed class ForceMarks(Sketch drawing)
{
    private readonly List<Ray> _arrows = [];

    // The lines of the links, or of their images, which are blue.
    private readonly (Vec2 From, Vec2 To)[] _lines =
    [
        .. from mark in drawing.Marks
        where mark.Draw(mark.Points).Any(part => part.Ink == Ink.Blue)
        from start in mark.Points
        from end in mark.Points
        select (start, end),
    ];

    public Sketch Sketch { get; set; } = drawing;

    /// <summary>
    /// An arrow from a point, or one that comes in to it if a link is in the way. Arrows in one line follow each other.
    /// </summary>
    public void Force(Vec2 at, Vec2 direction, LabelText label, ForceCategory category)
    {
        var rays = RaysFrom(at);
        bool IsOnLink(Vec2 side) => rays.Exists(ray => ray.Length is null && ray.Direction.Dot(side) > 0.97);
        var comesIn = IsOnLink(direction) && !IsOnLink(-direction);
        var side = comesIn ? -direction : direction;
        var near = rays.Where(ray => ray.Direction.Dot(side) > 0.998).Sum(ray => ray.Length ?? 0) + (comesIn ? 6 : 0);
        var far = near + category.ArrowLength;
        var (tail, tip) = comesIn ? (far, near) : (near, far);
        _arrows.Add(new(at, side, category.ArrowLength));
        Sketch = Sketch
            .Legend(category.Name, category.Ink)
            .With([at], places =>
                [
                    .. Symbols.Arrow(places[0] + tail * side, places[0] + tip * side, category.Ink),
                    new LabelPart(places[0] + (far - 5) * side, label, category.Ink, side),
                ]
            );
    }

    /// <summary>An arc on the clearest side of a point, counter-clockwise if the sense is positive.</summary>
    public void Couple(Vec2 at, int sense, LabelText label, ForceCategory category)
    {
        var rays = RaysFrom(at);
        var side = LabelRoute.Sides.MinBy(one => rays.Select(ray => ray.Direction.Dot(one)).Append(-one.Y / 9).Max());
        var (from, to) = (side.Direction - sense * 60.Degrees(), side.Direction + sense * 60.Degrees());
        _arrows.Add(new(at, side, 0));
        Sketch = Sketch
            .Legend(category.Name, category.Ink)
            .Arc(at, from, to, category.ArrowLength / 2, label, category.Ink, Pen.Normal);
    }

    private List<Ray> RaysFrom(Vec2 at) =>
        [
            .. _arrows.Where(arrow => (arrow.At - at).Length <= 1e-9 * at.Length),
            .. from line in _lines
            let rounding = 1e-6 * (line.To - line.From).Length
            where (line.To - at).Length > rounding && at.DistanceToSegment(line.From, line.To) < rounding
            select new Ray(at, (line.To - at).Unit()),
        ];

    /// <summary>What leaves a point: a link, or an arrow of this length.</summary>
    private sealed record Ray(Vec2 At, Vec2 Direction, double? Length = null);
}
