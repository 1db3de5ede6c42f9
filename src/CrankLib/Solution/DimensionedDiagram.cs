using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The kinematic diagram with its lengths, angles, centres of mass and loads.</summary>
internal sealed class DimensionedDiagram(KinematicChain chain, Pose pose)
{
    // In pixels: from a link to its dimension line, and from one row of the frame's dimensions to the next.
    private const double Standoff = 17,
        Row = 24;

    private readonly Geometry _geometry = pose.Geometry;
    private readonly Measure _unit = pose.Mechanism.Shown.Length;

    private Vec2 Pivot => pose.State.Vector(_geometry.Coordinate.Pair.Point);

    public Sketch Draw()
    {
        var sketch = new Sketch(pose.ToString());
        foreach (var body in _geometry.MovingBodies)
        {
            foreach (var dimension in body.Shape.Given.Concat(body.Shape.Sketched).Where(one => one.Value != 0))
            {
                sketch = dimension.IsAngle ? WithAngle(sketch, dimension) : WithLength(sketch, dimension, body);
            }
            if (body.Link.Mass > 0 && chain.CentreOf(body) is { Point: null } centre)
            {
                sketch = sketch.Dot(centre.In(pose).Position, centre.Name, centre.Link, Ink.Teal);
            }
        }
        // Labels are placed in their order, and a dimension must stand by its line.
        return WithLoads(WithFrame(sketch).Add(pose.Mechanism.Diagram(pose.Input)))
            .ToScale(pose.Mechanism.Shown.Radius, 100);
    }

    private LabelText Text(double length) => new("", Words: Plain.Number(_unit.Of(Math.Abs(length)), 4));

    private static Part[] Line(Vec2 from, Vec2 to, Vec2 start, Vec2 end, LabelText text) =>
        [
            new PathPart([from, start, PathPart.Lift, to, end], Ink.Grey, Pen.Thin),
            .. Symbols.DimensionLine(start, end),
            new LabelPart((start + end) / 2, text, Ink.Plain, Symbols.Towards(from + to, start + end)) { Leads = true },
        ];

    // Each stands on the side away from the link's middle, and a longer one further out.
    private Sketch WithLength(Sketch sketch, LinkDimension length, Body body)
    {
        var (from, to) = (pose.Position(length.From), pose.Position(length.To));
        var middle =
            body.Points.Aggregate(Vec2.Zero, (sum, point) => sum + pose.State.Vector(point)) / body.Points.Length;
        var left = Symbols.Towards(from, to).Perpendicular();
        var side = left.Dot(middle - from) > 1e-9 * _geometry.Size ? -left : left;
        var within = body.Points.Count(point =>
            (pose.State.Vector(point) - from).Length + (pose.State.Vector(point) - to).Length
            < length.Value * (1 + 1e-9)
        );
        var shift = (within > 2 ? 2.2 : 1) * Standoff * side;
        return sketch.With([from, to], at => Line(at[0], at[1], at[0] + shift, at[1] + shift, Text(length.Value)));
    }

    private Sketch WithAngle(Sketch sketch, LinkDimension angle)
    {
        var vertex = pose.Position(angle.Vertex!);
        var lined = sketch
            .Line(vertex, pose.Position(angle.From), Ink.Grey, Pen.Thin)
            .Line(vertex, pose.Position(angle.To), Ink.Grey, Pen.Thin);
        return angle.IsStraight
            ? sketch
            : WithArc(lined, vertex, (pose.Position(angle.From) - vertex).Direction, angle.Value.Degrees());
    }

    private static Sketch WithArc(Sketch sketch, Vec2 vertex, Angle start, Angle size, double radius = 24)
    {
        var (middle, text) = (
            Vec2.Polar(1, start + size / 2),
            Math.Round(Math.Abs(size.InDegrees), 2).Degrees().ToString()
        );
        return sketch.With([vertex], at =>
            [
                .. Symbols.Turn(at[0], radius, start, start + size, Ink.Grey, Pen.Thin),
                new LabelPart(at[0] + radius * middle, new("", Words: text), Ink.Plain, middle) { Leads = true },
            ]
        );
    }

    // The fixed pivots and guides are measured from the crank's pivot, in rows under the drawing and to its left.
    private Sketch WithFrame(Sketch sketch)
    {
        var places = pose.Mechanism.Points.Select(point => pose.Position(point.Name));
        var corner = SketchLayout.Bounds(places).Low;
        var guides = Array.FindAll(_geometry.Slides, slide => slide.B == _geometry.Ground);
        IEnumerable<Vec2> Measured(Vec2 axis) =>
            _geometry
                .Ground.Points.Select(point => pose.State.Vector(point))
                .Concat(
                    guides
                        .Where(slide => Math.Abs(slide.Direction!.Value.Dot(axis)) < 1e-9)
                        .Select(slide => pose.State.Vector(slide.Point))
                )
                .Where(place => Math.Abs((place - Pivot).Dot(axis)) > 1e-9 * _geometry.Size)
                .DistinctBy(place => Math.Round((place - Pivot).Dot(axis) / _geometry.Size, 9))
                .OrderBy(place => Math.Abs((place - Pivot).Dot(axis)));
        foreach (var (axis, outwards) in new (Vec2, Vec2)[] { ((1, 0), (0, -1)), ((0, 1), (-1, 0)) })
        {
            foreach (var (row, place) in Measured(axis).Index())
            {
                var distance = (place - Pivot).Dot(axis);
                var gap = (2 + row * (axis.X == 0 ? 1.6 : 1)) * Row;
                sketch = sketch.With([Pivot, place, corner], at =>
                {
                    Vec2 Out(Vec2 point) => point + ((at[2] - point).Dot(outwards) + gap) * outwards;
                    return Line(at[0], at[1], Out(at[0]), Out(at[1]), Text(distance));
                });
            }
        }
        foreach (var slide in guides.Where(slide => Worksheet.QuarterTurns(slide.Direction!.Value.Direction) is null))
        {
            var at = pose.State.Vector(slide.Point);
            sketch = sketch.With([at], place => [new PathPart([place[0], place[0] + (52, 0)], Ink.Grey, Pen.Thin)]);
            sketch = WithArc(sketch, at, Angle.Zero, slide.Direction!.Value.Direction, radius: 38);
        }
        return sketch;
    }

    private Sketch WithLoads(Sketch sketch)
    {
        var marks = new ForceMarks(sketch, pose, pose.Mechanism.MovingLinks);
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
