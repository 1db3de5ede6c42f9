using System.Collections.Immutable;
using CrankLib.Files;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// A drawing to scale, in your own units with y upwards. It is immutable: each method returns the drawing with one more
/// part. Labels find a clear place by themselves.
/// </summary>
/// <remarks>
/// The parts are only recorded. The scale is chosen, and the labels are placed, when it is first shown or saved.
/// Threads may share it.
/// </remarks>
/// <example><c>new Sketch("A crank").Line((0, 0), (0.1, 0.05)).Dot((0, 0), "O").Dot((0.1, 0.05), "A")</c></example>
public sealed partial class Sketch : IHtml
{
    private SvgWriter? _writer;

    /// <summary>An empty drawing. The title is what a screen reader says for it.</summary>
    public Sketch(string title = "Drawing") => Title = title;

    internal string Title { get; private set; }

    internal ImmutableList<Mark> Marks { get; private set; } = [];

    internal ImmutableList<Key> Keys { get; private set; } = [];

    internal (Vec2 Low, Vec2 High)? Shown { get; private set; }

    /// <summary>The most room, in pixels, that the marks' points may take.</summary>
    internal Vec2 Room { get; init; } = (520, 400);

    /// <summary>The drawing laid out, with its labels placed.</summary>
    internal SvgWriter Writer => _writer ??= new([this], 0);

    /// <summary>Adds a straight line.</summary>
    public Sketch Line(Vec2 from, Vec2 to, Ink ink = Ink.Plain, Pen pen = Pen.Normal) => Path([from, to], ink, pen);

    /// <summary>Adds a line through points. A point that is not finite leaves a gap.</summary>
    public Sketch Path(IEnumerable<Vec2> points, Ink ink = Ink.Orange, Pen pen = Pen.Normal) =>
        With(new Mark([.. points], at => [new PathPart(at, ink, pen)]));

    /// <summary>Adds a lightly shaded polygon.</summary>
    public Sketch Area(IEnumerable<Vec2> corners, Ink ink = Ink.Blue, bool outline = true) =>
        With(new Mark(Finite([.. corners]), at => [new PathPart(at, ink, Fill: 0.16) { Outline = outline }]));

    /// <summary>Adds a circle.</summary>
    public Sketch Circle(Vec2 centre, double radius, Ink ink = Ink.Grey, Pen pen = Pen.Dashed) =>
        Path(
            Finite([.. Angle.Range(Angle.Zero, Angle.Turn, 72).Select(angle => centre + Vec2.Polar(radius, angle))]),
            ink,
            pen
        );

    /// <summary>Adds a dot, with a label if one is given.</summary>
    public Sketch Dot(Vec2 at, string label = "", string subscript = "", Ink ink = Ink.Plain) =>
        With([at], pixels => [new DotPart(pixels[0], 3.5, ink)]).Label(at, label, subscript, ink);

    /// <summary>Adds a symbol in italics beside a point.</summary>
    public Sketch Label(Vec2 at, string symbol, string subscript = "", Ink ink = Ink.Plain) =>
        symbol == "" ? this : WithLabel(at, new(symbol, subscript), ink);

    /// <summary>Adds a few upright words beside a point.</summary>
    public Sketch Note(Vec2 at, string words, Ink ink = Ink.Plain) => WithLabel(at, new("", Words: words), ink);

    /// <summary>Adds an arrow, with a label at its tip if one is given.</summary>
    public Sketch Arrow(
        Vec2 from,
        Vec2 to,
        string label = "",
        string subscript = "",
        Ink ink = Ink.Plain,
        Pen pen = Pen.Normal
    ) =>
        With([from, to], pixels =>
            [
                .. Symbols.Arrow(pixels[0], pixels[1], ink, pen),
                new LabelPart(pixels[1], new(label, subscript), ink, Symbols.Towards(pixels[0], pixels[1])),
            ]
        );

    /// <summary>Marks an angle at a corner, from one direction to another.</summary>
    public Sketch Arc(
        Vec2 corner,
        Angle from,
        Angle to,
        string label = "",
        string subscript = "",
        Ink ink = Ink.Plain
    ) => Arc(corner, from, to, Math.Clamp(20 / Math.Abs((to - from).InRadians), 30, 70), new(label, subscript), ink);

    /// <summary>Adds a dimension line between two points, with its label at the middle.</summary>
    public Sketch Dimension(Vec2 from, Vec2 to, string label, string subscript = "") =>
        With([from, to], pixels => Symbols.Dimension(pixels[0], pixels[1], new(label, subscript)));

    /// <summary>Adds a fixed surface, hatched on the right of the way from one point to the other.</summary>
    public Sketch Wall(Vec2 from, Vec2 to) => With([from, to], pixels => Symbols.Hatched(pixels[0], pixels[1]));

    /// <summary>Adds an entry to the legend.</summary>
    public Sketch Legend(string text, Ink ink) => With(new Key(text, ink));

    /// <summary>Adds other drawings on top.</summary>
    public Sketch Add(params IEnumerable<Sketch> others) =>
        Copy(sum =>
        {
            foreach (var other in others)
            {
                sum.Marks = sum.Marks.AddRange(other.Marks);
                sum.Keys = [.. sum.Keys.Union(other.Keys)];
                sum.Shown ??= other.Shown;
            }
        });

    /// <summary>The drawing turned about the origin and then shifted, as a part fixed in a moving link is.</summary>
    public Sketch Moved(Vec2 by, Angle turn = default) =>
        Copy(copy =>
            copy.Marks = Marks.ConvertAll(mark =>
                mark with
                {
                    Points = Array.ConvertAll(mark.Points, point => point.Rotated(turn) + Finite([by])[0]),
                }
            )
        );

    /// <summary>The drawing under another title, which a <see cref="Gallery"/> shows.</summary>
    public Sketch Titled(string title) => Copy(copy => copy.Title = title);

    /// <summary>Shows only the rectangle between two corners, for curves that run far away.</summary>
    public Sketch Window(Vec2 low, Vec2 high) =>
        (high - low).IsFinite && high.X > low.X && high.Y > low.Y
            ? Copy(copy => copy.Shown = (low, high))
            : throw new CrankLibException(
                $"A window from {low} to {high} shows nothing. Give its lower left corner, then its upper right."
            );

    /// <summary>The drawing as a whole SVG file, which follows the viewer's light or dark theme.</summary>
    public string ToSvg() => Writer.Write(standalone: true);

    /// <inheritdoc/>
    public string ToHtml() => $"<div class=\"crank-sketch\">{Writer.Write(standalone: false)}</div>";

    /// <summary>Saves the drawing as an SVG file.</summary>
    public void Save(string path) => AtomicFile.Write(path, ToSvg());

    /// <summary>The title.</summary>
    public override string ToString() => Title;

    internal Sketch With(Vec2[] points, Func<Vec2[], IEnumerable<Part>> draw) => With(new Mark(Finite(points), draw));

    internal Sketch WithLabel(Vec2 at, LabelText text, Ink ink, Vec2 side = default) =>
        With([at], pixels => [new LabelPart(pixels[0], text, ink, side)]);

    /// <summary>Adds a curved arrow, whose radius is in pixels.</summary>
    internal Sketch Arc(Vec2 centre, Angle from, Angle to, double radius, LabelText label, Ink ink, Pen pen = Pen.Thin)
    {
        var middle = Finite([Vec2.Polar(1, (from + to) / 2)])[0];
        return With([centre], pixels =>
            [
                .. Symbols.Turn(pixels[0], radius, from, to, ink, pen),
                new LabelPart(pixels[0] + radius * middle, label, ink, middle),
            ]
        );
    }

    /// <summary>Adds an arrow to scale, named off its middle, where a centre of mass is likely to be.</summary>
    internal Sketch Vector(Vec2 from, Vec2 to, LabelText label, Ink ink, Pen pen = Pen.Normal, double share = 0.4) =>
        With([from, to], ends =>
            [
                .. Symbols.Arrow(ends[0], ends[1], ink, pen),
                new LabelPart(
                    ends[0] + share * (ends[1] - ends[0]),
                    label,
                    ink,
                    Symbols.Towards(ends[0], ends[1]).Perpendicular()
                ),
            ]
        );

    internal Sketch With(Key key) => Keys.Contains(key) ? this : Copy(copy => copy.Keys = Keys.Add(key));

    private static Vec2[] Finite(Vec2[] points) =>
        Array.TrueForAll(points, point => point.IsFinite)
            ? points
            : throw new CrankLibException(
                "A point of the drawing is not a finite number. Check the formula that gave it."
            );

    private Sketch With(Mark mark) => Copy(copy => copy.Marks = Marks.Add(mark));

    private Sketch Copy(Action<Sketch> change)
    {
        var copy = (Sketch)MemberwiseClone();
        copy._writer = null;
        change(copy);
        return copy;
    }
}
