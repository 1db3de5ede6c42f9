using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

// The parts of a live figure's drawing. Every point is a vector of formulas.
public sealed partial class LiveFigure
{
    /// <summary>Draws a link through its points: a bar, or a plate if it has more than two.</summary>
    public LiveFigure Link(params ExprMatrix[] points) =>
        WithShape(new(points.Length > 2 ? ShapeKind.Area : ShapeKind.Line, [.. points], Ink.Blue, Pen.Thick));

    /// <summary>Draws a line.</summary>
    public LiveFigure Line(ExprMatrix from, ExprMatrix to, Ink ink = Ink.Grey, Pen pen = Pen.Dashed) =>
        WithShape(new(ShapeKind.Line, [from, to], ink, pen));

    /// <summary>Draws a slider's block. <paramref name="half"/> runs from its middle to its end.</summary>
    public LiveFigure Block(ExprMatrix at, ExprMatrix half)
    {
        var across = Algebra.Vector(-half.Y, half.X) * 0.6;
        return WithShape(
            new(
                ShapeKind.Area,
                [at + half + across, at - half + across, at - half - across, at + half - across],
                Ink.Blue
            )
        );
    }

    /// <summary>Draws a pin or a marked point.</summary>
    public LiveFigure Pin(ExprMatrix at, string label = "", Ink ink = Ink.Blue) =>
        WithShape(new(ShapeKind.Pin, [at], ink, Label: label));

    /// <summary>Draws a pin in the ground.</summary>
    public LiveFigure Pivot(ExprMatrix at, string label = "") =>
        WithShape(new(ShapeKind.Pivot, [at], Ink.Plain, Label: label));

    /// <summary>Draws a point's path over the whole cycle.</summary>
    public LiveFigure Trace(ExprMatrix point, Ink ink = Ink.Orange) => Trace(point, "", ink);

    /// <summary>The same, with a name for the legend.</summary>
    public LiveFigure Trace(ExprMatrix point, string name, Ink ink = Ink.Orange) =>
        WithShape(new(ShapeKind.Path, [point], ink, Name: name));

    /// <summary>Draws a curve through these points, as they are at the cursor.</summary>
    public LiveFigure Curve(IEnumerable<ExprMatrix> points, Ink ink = Ink.Orange) => Curve(points, "", ink);

    /// <summary>The same, with a name for the legend.</summary>
    public LiveFigure Curve(IEnumerable<ExprMatrix> points, string name, Ink ink = Ink.Orange) =>
        WithShape(new(ShapeKind.Line, [.. points], ink, Name: name));

    /// <summary>Shows only this rectangle and the links, for curves that run to infinity.</summary>
    public LiveFigure Window(Vec2 low, Vec2 high) =>
        low.X < high.X && low.Y < high.Y && (high - low).IsFinite
            ? new(_model with { Window = [low, high] })
            : throw new CrankLibException("A window goes from its lower left corner to its upper right one.");

    private LiveFigure WithShape(LiveModel.Shape shape) =>
        shape.Points.Length > 0 && Array.TrueForAll(shape.Points, point => point is { Rows: 2, Columns: 1 })
            ? new(_model with { Shapes = _model.Shapes.Add(shape) })
            : throw new CrankLibException("A part of a figure needs points, each a Vector(x, y).");
}
