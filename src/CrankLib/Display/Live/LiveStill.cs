using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The panels of a live figure as it opens, for where no script runs.</summary>
internal sealed class LiveStill(LiveModel model, LiveCycle cycle, int cursor)
{
    /// <summary>What the drawing shows over the cycle: the window and the links, or else every part.</summary>
    public (Vec2 Low, Vec2 High) Box { get; } =
        SketchLayout.Bounds(
            model
                .Shapes.Where(shape => model.Window is null || shape.IsLink)
                .SelectMany(shape => cycle.Rows.SelectMany(row => cycle.Points(shape, row)))
                .Concat(model.Window ?? [])
        );

    /// <summary>Whether the drawing goes above the plots, and not beside them.</summary>
    public bool IsWide => (Box.High - Box.Low) is var span && span.X > 2.2 * span.Y;

    public string Drawing()
    {
        var sketch = new Sketch(model.Title) { Room = IsWide ? (640, 150) : (300, 270) };
        foreach (var shape in model.Shapes)
        {
            var rows = shape.Kind == ShapeKind.Path ? cycle.Rows : [cycle.Rows[cursor]];
            Vec2[] points = [.. rows.SelectMany(row => cycle.Points(shape, row))];
            sketch = shape.Kind switch
            {
                _ when points.Length > 12 => sketch.Path(Broken(points, (Box.High - Box.Low).Length), shape.Ink),
                _ when !Array.TrueForAll(points, point => point.IsFinite) => sketch,
                ShapeKind.Line => sketch.Path(points, shape.Ink, shape.Pen),
                ShapeKind.Area => sketch.Area(points, shape.Ink),
                ShapeKind.Pivot => sketch
                    .With(points, at => Symbols.Support(at[0], (0, -1)))
                    .Dot(points[0], shape.Label),
                _ => sketch.Dot(points[0], shape.Label, ink: shape.Ink),
            };
        }
        return (model.Window is null ? sketch : sketch.Window(Box.Low, Box.High)).Writer.Write(standalone: false);
    }

    /// <summary>The curves in a frame, with the ends of both axes marked.</summary>
    public string Plot(LiveModel.Shape[] curves)
    {
        const double Height = 110,
            Width = 260;
        var columns = Array.ConvertAll(curves, curve => cycle.Values(curve.Points[0].Y));
        var finite = columns.SelectMany(values => values).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var (least, span) = (finite.Min(), Math.Max(finite.Max() - finite.Min(), 1e-12));
        Vec2 Place(double value, int step) => (Width * step / LiveModel.Steps, Height * (value - least) / span);
        string Degrees(Index step) => LiveCycle.Shown(model.Shown(step)) + model.Suffix;
        Sketch Mark(Vec2 at, string words, Vec2 side) =>
            new Sketch().WithLabel(at, new("", Words: words), Ink.Plain, 3 * side);

        var atCursor = Place(least, cursor);
        return new Sketch(model.Title) { Room = (Width, Height) }
            .Path([(0, Height), (0, 0), (Width, 0)], Ink.Grey, Pen.Thin)
            .Line(atCursor, atCursor + (0, Height), Ink.Grey, Pen.Dashed)
            .Add(
                curves.Select(
                    (curve, i) => new Sketch().Path(Broken([.. columns[i].Select(Place)], 0.8 * Height), curve.Ink)
                )
            )
            .Add(
                Mark((0, 0), LiveCycle.Shown(least), (-1, 0)),
                Mark((0, Height), LiveCycle.Shown(least + span), (-1, 0))
            )
            .Add(Mark((0, 0), Degrees(0), (0, -1)), Mark((Width, 0), Degrees(^1), (0, -1)))
            .Writer.Write(standalone: false);
    }

    // A long step is a jump, such as through infinity, and is not drawn.
    private static IEnumerable<Vec2> Broken(Vec2[] points, double longest) =>
        points.Select((point, i) => i > 0 && (point - points[i - 1]).Length > longest ? PathPart.Lift : point);
}
