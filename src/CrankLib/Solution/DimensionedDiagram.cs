using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// The kinematic diagram with its dimensions, stated instant, centres of mass and loads. The distances to centres of mass, and a
/// length that is the sum of two others, are left to the table.
/// </summary>
internal sealed class DimensionedDiagram(KinematicChain chain, Pose pose)
{
    // In millimetres on paper.
    private const double Height = 125;

    private readonly Geometry _geometry = pose.Geometry;
    private readonly UnitSystem _units = pose.Mechanism.Shown;

    // What is drawn so far, at about the final scale.
    private readonly List<Obstacle> _obstacles = [];
    private SketchLayout _layout = null!;

    public Sketch Draw()
    {
        var sketch = pose.Diagram(words: false);
        foreach (var centre in _geometry.MovingBodies.Where(body => body.Link.Mass > 0).Select(chain.CentreOf))
        {
            sketch = centre.Point is null ? sketch.Dot(centre.In(pose).Position, centre.Name, centre.Link) : sketch;
        }
        sketch = WithLoads(sketch);
        var dimensions = _geometry
            .MovingBodies.SelectMany(body => body.Shape.Given.Concat(body.Shape.Sketched))
            .Where(one => one.Value != 0 && !one.IsStraight && !one.Points.Any(pose.Mechanism.IsOnlyCentre))
            .ToLookup(one => one.IsAngle);
        foreach (var angle in dimensions[true])
        {
            var (vertex, from, to) = (pose.Position(angle.Vertex!), pose.Position(angle.From), pose.Position(angle.To));
            sketch = WithAngle(
                sketch.Path([from, vertex, to], Ink.Grey, Pen.Thin),
                vertex,
                (from - vertex).Direction,
                angle.Value.Degrees()
            );
        }
        foreach (var link in pose.Mechanism.MovingLinks.Where(link => link.Angle is not null))
        {
            sketch = WithDirection(sketch, pose.Position(link.Points[0]), pose.LinkAngle(link.Name));
        }
        _layout = sketch.ToScale(_units.Radius, 0.8 * Height).Writer.Layout;
        _obstacles.AddRange(_layout.Frames[0].SelectMany(Obstacle.Of));
        foreach (var length in dimensions[false].Where(one => !IsSum(one, dimensions[false])).OrderBy(one => one.Value))
        {
            var (from, to) = (pose.Position(length.From), pose.Position(length.To));
            sketch = WithLength(sketch, from, to, (to - from).Unit());
        }
        foreach (
            var slide in _geometry.Slides.Where(slide =>
                slide.A.Link is { IsCylinderPart: true } or { Travel: not null }
            )
        )
        {
            var (end, along) = (pose.State.Vector(slide.Point), pose.State.Direction(slide));
            sketch = WithLength(sketch, end - pose.TravelOf(slide.A.Name) * along, end, along, "s = ");
        }
        return WithFrame(sketch).ToScale(_units.Radius, Height);
    }

    private static bool IsSum(LinkDimension whole, IEnumerable<LinkDimension> all) =>
        all.Where(part => part != whole && part.Points.Intersect(whole.Points).Any())
            .GroupBy(part => part.Points.Except(whole.Points).FirstOrDefault())
            .Any(parts => parts.Count() == 2 && parts.Sum(part => part.Value) < whole.Value * (1 + 1e-9));

    private static Sketch WithAngle(Sketch sketch, Vec2 vertex, Angle start, Angle size)
    {
        var text = Math.Round(Math.Abs(size.InDegrees), 2).Degrees().ToString();
        return sketch.Arc(vertex, start, start + size, 36, new("", Words: text), Ink.Plain);
    }

    private static Sketch WithDirection(Sketch sketch, Vec2 at, Angle direction)
    {
        var level = sketch.With([at], place => [new PathPart([place[0], place[0] + (52, 0)], Ink.Grey, Pen.Thin)]);
        return WithAngle(level, at, Angle.Zero, direction);
    }

    // The fixed pivots and guides are measured from the crank's pivot, or else from the ground's first point, along x and y.
    private Sketch WithFrame(Sketch sketch)
    {
        var (drive, fixedPoints) = (pose.Coordinate.Pair, _geometry.Ground.Points);
        var pivot = pose.State.Vector(drive.IsPin ? drive.Point : fixedPoints.FirstOrDefault(drive.Point));
        var guides = Array.FindAll(_geometry.Slides, slide => slide.B == _geometry.Ground);
        foreach (var slide in guides.Where(slide => Worksheet.QuarterTurns(slide.Direction!.Value.Direction) is null))
        {
            sketch = WithDirection(sketch, pose.State.Vector(slide.Point), slide.Direction!.Value.Direction);
        }
        foreach (var axis in new Vec2[] { (1, 0), (0, 1) })
        {
            double Distance(Vec2 place) => Math.Round((place - pivot).Dot(axis) / _geometry.Size, 9);
            var across = guides.Where(slide => Math.Abs(slide.Direction!.Value.Dot(axis)) < 1e-9);
            var places = fixedPoints
                .Concat(across.Select(slide => slide.Point))
                .Select(point => pose.State.Vector(point));
            foreach (var place in places.Where(place => Distance(place) != 0).DistinctBy(Distance))
            {
                sketch = WithLength(sketch, pivot, place, axis);
            }
        }
        return sketch;
    }

    // The dimension line goes to the side, and as far out, where it meets least of what is drawn already.
    private Sketch WithLength(Sketch sketch, Vec2 first, Vec2 second, Vec2 along, string name = "")
    {
        // For how many steps of 8 pixels a line is not clear.
        int Hits(Vec2 start, Vec2 end, double room)
        {
            var steps = (int)((end - start).Length * _layout.Scale / 8) + 1;
            return Enumerable
                .Range(1, steps)
                .Select(i => _layout.InPixels(start + (end - start) * i / steps))
                .Count(at => _obstacles.Exists(one => one.Hits(at, (room, room))));
        }
        var outwards = _layout.InPixels(first) + _layout.InPixels(second) - _layout.Low - _layout.High;
        var places =
            from side in new[] { along.Perpendicular(), -along.Perpendicular() }
            from row in Enumerable.Range(0, 40)
            let level = Math.Min(first.Dot(side), second.Dot(side)) + (28 + 12 * row) / _layout.Scale
            let start = first + (level - first.Dot(side)) * side
            let end = second + (level - second.Dot(side)) * side
            let reach = ((start - first).Length + (end - second).Length) * _layout.Scale
            orderby 2 * Hits(start, end, 9)
                + Hits(first, start, 0)
                + Hits(second, end, 0)
                + reach / 24
                + (outwards.Dot(side) < 0 ? 3 : 0)
            // In the order that puts the number outside the line.
            select (end - start).Cross(side) > 0 ? new[] { first, start, end, second } : [second, end, start, first];

        var text = new LabelText(
            "",
            Words: name + Plain.Number(_units.Length.Of(Math.Abs((second - first).Dot(along))), 4)
        );
        Part[] Draw(Vec2[] at) =>
            [
                new PathPart([at[0], at[1], PathPart.Lift, at[2], at[3]], Ink.Grey, Pen.Thin),
                .. Symbols.Dimension(at[1], at[2], text),
            ];
        var best = places.First();
        _obstacles.AddRange(Draw(Array.ConvertAll(best, _layout.InPixels)).SelectMany(Obstacle.Of));
        return sketch.With(best, Draw);
    }

    private Sketch WithLoads(Sketch sketch)
    {
        var marks = new ForceMarks(sketch);
        foreach (var load in pose.Mechanism.Loads)
        {
            var number = pose.Mechanism.Structure.Number(load.Link);
            if (load.Force != Vec2.Zero)
            {
                marks.Force(pose.Position(load.At!), load.Force.Unit(), new("F", number), ForceCategory.Load);
            }
            else if (load.Torque != 0)
            {
                var centre = pose.CentreOfMass(load.Link).Position;
                marks.Couple(centre, Math.Sign(load.Torque), new("M", number, "e"), ForceCategory.Load);
            }
        }
        return marks.Sketch;
    }
}
