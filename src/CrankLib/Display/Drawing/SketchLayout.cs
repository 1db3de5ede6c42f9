using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The frames of a drawing in pixels: all at one scale, in one box, and with their labels placed.</summary>
internal sealed class SketchLayout
{
    public const double Margin = 10;

    private readonly Vec2 _origin;

    public SketchLayout(Sketch[] frames)
    {
        var first = frames[0];
        var (low, high) = first.Shown
            ?? Bounds(frames.SelectMany(frame => frame.Marks).SelectMany(mark => mark.Points));
        (_origin, var span) = (low, high - low);
        var fitting = high == low ? 1 : Math.Min(first.Room.X / span.X, first.Room.Y / span.Y);
        Scale = Sketch.PixelsPerMillimetre / first.StatedScale ?? fitting;
        Frames = Array.ConvertAll(frames, frame =>
            frame
                .Marks.SelectMany(mark => mark.Draw(Array.ConvertAll(mark.Points, InPixels)))
                .Where(part => part is not LabelPart { Text: { Symbol: "", Words: "" } })
                .ToArray()
        );
        var kinds = Array.ConvertAll(Frames[0], part => part.GetType());
        if (!Array.TrueForAll(Frames, frame => frame.Select(part => part.GetType()).SequenceEqual(kinds)))
        {
            throw new CrankLibException(
                "The frames of the animation differ in their parts. "
                    + "Draw the same parts in the same order in every frame; an arrow of zero length is invisible."
            );
        }
        (Vec2, Vec2)? window = first.Shown is null ? null : (Vec2.Zero, span * Scale);
        new LabelPlacer(window, isStrict: first.StatedScale is not null).Place(Frames);
        (Low, High) = window ?? Bounds(Frames.SelectMany(frame => frame).SelectMany(Extent));
    }

    /// <summary>Each has the same kinds of part in the same order.</summary>
    public Part[][] Frames { get; }

    /// <summary>Pixels to one unit of the drawing.</summary>
    public double Scale { get; }

    public Vec2 Low { get; }

    public Vec2 High { get; }

    /// <summary>The picture's size with its margin, and without the legend.</summary>
    public Vec2 Size => High - Low + (2 * Margin, 2 * Margin);

    public Vec2 InPixels(Vec2 point) => (point - _origin) * Scale;

    public static (Vec2 Low, Vec2 High) Bounds(IEnumerable<Vec2> points)
    {
        var all = points.Where(point => point.IsFinite).DefaultIfEmpty().ToList();
        return (
            (all.Min(point => point.X), all.Min(point => point.Y)),
            (all.Max(point => point.X), all.Max(point => point.Y))
        );
    }

    private static IEnumerable<Vec2> Extent(Part part) =>
        part switch
        {
            LabelPart label => [label.Centre - label.Text.Half, label.Centre + label.Text.Half],
            DotPart dot => [dot.Centre],
            _ => ((PathPart)part).Points,
        };
}
