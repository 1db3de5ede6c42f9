using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Adds forces and couples to a drawing, so that no arrow hides another or is hidden by a link. Lengths are in pixels.
/// </summary>
internal sealed class ForceMarks(Sketch drawing)
{
    // What leaves each point: a link, or an arrow of this length.
    private readonly List<(Vec2 At, Vec2 Direction, double? Length)> _rays = [];

    /// <summary>Starts from a drawing that shows these links.</summary>
    public ForceMarks(Sketch drawing, Pose pose, IEnumerable<Link> links)
        : this(drawing) =>
        _rays.AddRange(
            from link in links
            from start in link.Points.Select(pose.Position).Append(pose.CentreOfMass(link.Name).Position)
            from end in link.Points.Select(pose.Position)
            where (end - start).Length > 1e-9 * pose.Geometry.Size
            select (start, (end - start).Unit(), (double?)null)
        );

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
        var near = rays.Where(ray => ray.Direction.Dot(side) > 0.99).Sum(ray => ray.Length ?? 0) + (comesIn ? 6 : 0);
        var far = near + category.ArrowLength;
        var (tail, tip) = comesIn ? (far, near) : (near, far);
        _rays.Add((at, side, category.ArrowLength));
        Add(at, category, place =>
            [
                .. Symbols.Arrow(place + tail * side, place + tip * side, category.Ink),
                new LabelPart(place + (far - 5) * side, label, category.Ink, side),
            ]
        );
    }

    /// <summary>An arc on the clearest side of a point, counter-clockwise if the sense is positive.</summary>
    public void Couple(Vec2 at, int sense, LabelText label, ForceCategory category)
    {
        var rays = RaysFrom(at);
        var side = LabelRoute.Sides.MinBy(one => rays.Select(ray => ray.Direction.Dot(one)).Append(-one.Y / 9).Max());
        var (radius, half) = (category.ArrowLength / 2, sense * 60.Degrees());
        _rays.Add((at, side, 0));
        Add(at, category, place =>
            [
                .. Symbols.Turn(place, radius, side.Direction - half, side.Direction + half, category.Ink),
                new LabelPart(place + radius * side, label, category.Ink, side),
            ]
        );
    }

    private List<(Vec2 At, Vec2 Direction, double? Length)> RaysFrom(Vec2 at) =>
        _rays.FindAll(ray => (ray.At - at).Length <= 1e-9 * at.Length);

    private void Add(Vec2 at, ForceCategory category, Func<Vec2, Part[]> draw) =>
        Sketch = Sketch.Legend(category.Name, category.Ink).With([at], places => draw(places[0]));
}
