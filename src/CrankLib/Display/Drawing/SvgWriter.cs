using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Writes the frames of a drawing as one SVG. Each shape is written once, and whatever differs between frames becomes a
/// SMIL animation. It uses attributes only, with no ids or classes, so that any number of drawings can share a page.
/// </summary>
internal sealed partial class SvgWriter
{
    private const double Margin = 10,
        Far = 1e5,
        RowHeight = 20;

    private static readonly string[] Colours =
    [
        "currentColor",
        "#868b91",
        "#3583d6",
        "#d9770b",
        "#2c9a4b",
        "#a462dd",
        "#e04848",
        "#179aa6",
    ];

    private readonly StringBuilder _svg = new();
    private readonly Sketch _first;
    private readonly Part[][] _frames;
    private readonly double _seconds,
        _scale;
    private readonly Vec2 _low,
        _high;

    public SvgWriter(Sketch[] frames, double seconds)
    {
        (_first, _seconds) = (frames[0], seconds);
        var (low, high) = _first.Shown
            ?? Bounds(frames.SelectMany(frame => frame.Marks).SelectMany(mark => mark.Points));
        var fitting = high == low ? 1 : Math.Min(_first.Room.X / (high.X - low.X), _first.Room.Y / (high.Y - low.Y));
        _scale = Sketch.PixelsPerMillimetre / _first.StatedScale ?? fitting;
        _frames = Array.ConvertAll(frames, frame =>
            frame
                .Marks.SelectMany(mark => mark.Draw(Array.ConvertAll(mark.Points, point => (point - low) * _scale)))
                .Where(shape => shape is not LabelPart { Text: { Symbol: "", Words: "" } })
                .ToArray()
        );
        if (
            !Array.TrueForAll(_frames, frame =>
                frame.Select(shape => shape.GetType()).SequenceEqual(_frames[0].Select(shape => shape.GetType()))
            )
        )
        {
            throw new CrankLibException(
                "The frames of the animation differ in their parts. Draw the same parts in the same order in every frame; an arrow of zero length is invisible."
            );
        }
        (Vec2, Vec2)? window = _first.Shown is null ? null : (Vec2.Zero, (high - low) * _scale);
        LabelPlacer.Place(_frames, window);
        (_low, _high) = window ?? Bounds(_frames.SelectMany(frame => frame).SelectMany(Extent));
    }

    /// <summary>Pixels to one unit of the drawing.</summary>
    public double Scale => _scale;

    /// <summary>The picture's size in pixels, without the legend.</summary>
    public Vec2 Size => _high - _low + (2 * Margin, 2 * Margin);

    /// <summary>The labels of the first frame, as they are placed.</summary>
    public IEnumerable<LabelPart> Labels => _frames[0].OfType<LabelPart>();

    public static string Colour(Ink ink) => Colours[(int)ink];

    public string Write(bool standalone)
    {
        lock (_svg)
        {
            _svg.Clear();
            return Whole(standalone);
        }
    }

    private string Whole(bool standalone)
    {
        var keys = _first.Keys.Select(Entry).ToList();
        var picture = Size;
        var width = Math.Max(picture.X, Math.Min(636, keys.Sum(key => key.Width) + 2 * Margin));
        width = keys.Select(key => key.Width + Margin).Append(width).Max();
        // An inner <svg> clips the picture to its window without needing an id.
        _svg.Append(
                CultureInfo.InvariantCulture,
                $"<svg x=\"{N((width - picture.X) / 2)}\" width=\"{N(picture.X)}\" height=\"{N(picture.Y)}\" "
            )
            .Append(
                CultureInfo.InvariantCulture,
                $"viewBox=\"{N(_low.X - Margin)} {N(-_high.Y - Margin)} {N(picture.X)} {N(picture.Y)}\">"
            );
        // Dots go over lines and labels over all, whatever the order they were added in.
        foreach (
            var index in Enumerable
                .Range(0, _frames[0].Length)
                .OrderBy(i =>
                    _frames[0][i] switch
                    {
                        PathPart => 0,
                        DotPart => 1,
                        _ => 2,
                    }
                )
        )
        {
            Write([.. _frames.Select(frame => frame[index])]);
        }
        _svg.Append("</svg>");
        if (standalone && _frames.Length > 1)
        {
            AddStill();
        }
        var height = picture.Y + WriteLegend(keys, width, picture.Y);
        var theme = standalone
            ? "<style>:root{color:#1f2328;background:#fff}@media(prefers-color-scheme:dark){:root{color:#e6edf3;background:#0d1117}}</style>"
            : "";
        string Paper(double pixels) =>
            standalone && _first.StatedScale is not null
                ? $"{Plain.Number(Math.Round(pixels, 1) / Sketch.PixelsPerMillimetre)}mm"
                : N(pixels);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{Html.Attribute(Valid(_first.Title))}\" "
            + $"width=\"{Paper(width)}\" height=\"{Paper(height)}\" viewBox=\"0 0 {N(width)} {N(height)}\" "
            + (standalone ? "" : "style=\"display:block;max-width:100%;height:auto;margin:auto\" ")
            + $"fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" font-family=\"system-ui,sans-serif\" font-size=\"{N(LabelText.WordSize)}\">{theme}{_svg}</svg>";
    }

    // A file runs no script that could pause it, so a still copy takes its place where reduced motion is asked for.
    private void AddStill()
    {
        var still = Motion().Replace(_svg.ToString(), "");
        _svg.Append("<style>svg>svg~svg{display:none}")
            .Append("@media(prefers-reduced-motion:reduce){svg>svg{display:none}svg>svg~svg{display:inline}}</style>")
            .Append(still);
    }

    public static (Vec2 Low, Vec2 High) Bounds(IEnumerable<Vec2> points)
    {
        var all = points.Where(point => point.IsFinite).DefaultIfEmpty().ToList();
        return (
            (all.Min(point => point.X), all.Min(point => point.Y)),
            (all.Max(point => point.X), all.Max(point => point.Y))
        );
    }

    private static IEnumerable<Vec2> Extent(Part shape) =>
        shape switch
        {
            LabelPart label => [label.Centre - label.Text.Half, label.Centre + label.Text.Half],
            DotPart dot => [dot.Centre],
            _ => ((PathPart)shape).Points,
        };

    private static string N(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    // A point far outside the window is pulled in along its own direction, so that the visible part of its line stays
    // right.
    private static string Point(Vec2 point) =>
        point.Length > Far ? Point(point.Unit() * (0.99 * Far)) : $"{N(point.X)} {N(-point.Y)}";

    private static string Valid(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));

    private static string Text(string text) =>
        Html.Text(Valid(text)).Replace("span>", "tspan>", StringComparison.Ordinal);

    private static string Data(PathPart path) =>
        string.Concat(
            path.Points.Select(
                (point, i) => !point.IsFinite ? "" : (i > 0 && path.Points[i - 1].IsFinite ? "L" : "M") + Point(point)
            )
        ) + (path.Fill > 0 && path.Points.Length > 0 ? "Z" : "");

    private void Write(Part[] frames)
    {
        var colour = Colour(frames[0].Ink);
        switch (frames[0])
        {
            case PathPart { Outline: false, Fill: 0 }:
                break;
            case PathPart path:
                var paths = Array.ConvertAll(frames, frame => (PathPart)frame);
                var pen = path.Pen switch
                {
                    Pen.Thin => "1\"",
                    Pen.Dashed => "1.1\" stroke-dasharray=\"5 4\"",
                    Pen.Thick => "4\"",
                    _ => "1.8\"",
                };
                _svg.Append("<path")
                    .Append(path.Outline ? $" stroke=\"{colour}\" stroke-width=\"{pen}" : "")
                    .Append(path.Fill > 0 ? $" fill=\"{colour}\" fill-opacity=\"{Plain.Number(path.Fill)}\"" : "")
                    .Append(" d=\"")
                    .Append(Data(path))
                    .Append("\">")
                    .Append(Rigid(paths) ?? Animate("animate attributeName=\"d\"", paths.Select(Data)))
                    .Append("</path>");
                break;
            case DotPart dot:
                _svg.Append(CultureInfo.InvariantCulture, $"<circle r=\"{N(dot.Radius)}\" ")
                    .Append(
                        dot.IsHollow ? $"fill=\"#fff\" stroke=\"{colour}\" stroke-width=\"1.8\"" : $"fill=\"{colour}\""
                    )
                    .Append(Placed(frames.Select(frame => ((DotPart)frame).Centre)))
                    .Append("</circle>");
                break;
            case LabelPart { Text: var text } label:
                _svg.Append(
                    label.IsFar
                        ? $"<path stroke=\"{colour}\" stroke-width=\"0.6\" d=\"M{Point(label.Anchor)}L{Point(label.Edge)}\"/>"
                        : ""
                );
                // Both indices start at one x, so the shorter is written first and the longer is moved back over it.
                var (shorter, longer) =
                    text.Sub.Length < text.Sup.Length
                        ? ((text.Sub, 4), (text.Sup, -7))
                        : ((text.Sup, -7), (text.Sub, 4));
                var indices =
                    $"<tspan font-size=\"{N(LabelText.IndexSize)}\" y=\"{N(5 + shorter.Item2)}\">{Text(shorter.Item1)}</tspan>"
                    + $"<tspan font-size=\"{N(LabelText.IndexSize)}\" y=\"{N(5 + longer.Item2)}\" dx=\"{N(-0.3 * LabelText.IndexSize * shorter.Item1.Length)}\">{Text(longer.Item1)}</tspan>";
                _svg.Append(CultureInfo.InvariantCulture, $"<text fill=\"{colour}\" x=\"{N(1 - text.Half.X)}\" y=\"5\"")
                    .Append(Placed(frames.Select(frame => ((LabelPart)frame).Centre)))
                    .Append(
                        text.Symbol == ""
                            ? ""
                            : $"<tspan font-family=\"'Times New Roman',Times,serif\" font-style=\"italic\" font-size=\"{N(LabelText.SymbolSize + 1)}\">{Text(text.Symbol)}{(longer.Item1 == "" ? "" : indices)}</tspan>"
                    )
                    .Append(text.Words == "" ? "" : $"<tspan y=\"5\">{Text(text.Words)}</tspan>")
                    .Append("</text>");
                break;
        }
    }

    private string Placed(IEnumerable<Vec2> places) =>
        $" transform=\"translate({Point(places.First())})\">{Transform("translate", places.Select(Point), additive: false)}";

    private string Transform(string type, IEnumerable<string> values, bool additive) =>
        Animate(
            $"animateTransform attributeName=\"transform\" type=\"{type}\"{(additive ? " additive=\"sum\"" : "")}",
            values
        );

    private string Animate(string element, IEnumerable<string> values) =>
        values.ToList() is var all && all.TrueForAll(value => value == all[0])
            ? ""
            : $"<{element} dur=\"{Plain.Number(_seconds)}s\" repeatCount=\"indefinite\" values=\"{string.Join(';', all)}\"/>";

    // A long curve that only turns and shifts needs three numbers a frame, not all of its points.
    private string? Rigid(PathPart[] frames)
    {
        var first = frames[0].Points;
        int[] near = [.. Enumerable.Range(0, first.Length).Where(i => first[i].Length < Far / 10)];
        if (near.Length < 12 || frames.Any(frame => frame.Points.Length != first.Length))
        {
            return null;
        }
        var (a, b) = (near[0], near.MaxBy(i => (first[i] - first[near[0]]).Length));
        var (pivot, turned) = (first[near.MinBy(i => (first[i] - (_low + _high) / 2).Length)], 0.0);
        List<string> shifts = [],
            turns = [];
        foreach (var points in frames.Select(frame => frame.Points))
        {
            var turn = Symbols.Towards(points[a], points[b]).Times(Symbols.Towards(first[a], first[b]).Conjugate());
            Vec2 Carried(Vec2 point) => points[a] + (point - first[a]).Times(turn);
            if (!Array.TrueForAll(near, i => (Carried(first[i]) - points[i]).Length < 0.05))
            {
                return null;
            }
            turned += Math.IEEERemainder(-turn.Direction.InDegrees - turned, 360);
            shifts.Add(Point(Carried(pivot) - pivot));
            turns.Add($"{Plain.Number(Math.Round(turned, 2))} {Point(pivot)}");
        }
        return Transform("translate", shifts, additive: true) + Transform("rotate", turns, additive: true);
    }

    private (string Text, double Bar, double Width, Ink Ink) Entry(Key key)
    {
        var (text, bar) = (key.Text, key.PerUnit == 0 ? 0 : 18.0);
        if (key.Unit is { } unit)
        {
            // The largest round amount whose bar is at most 70 px.
            var most = 70 / (key.PerUnit * _scale);
            var decade = Math.Pow(10, Math.Floor(Math.Log10(most)));
            var amount =
                decade
                * (
                    most >= 5 * decade ? 5
                    : most >= 2 * decade ? 2
                    : 1
                );
            bar = amount * key.PerUnit * _scale;
            text =
                (
                    unit == "m" && amount is < 1 and >= 1e-4
                        ? $"{Plain.Number(amount * 1000)} mm"
                        : $"{Plain.Number(amount)} {unit}"
                ) + (text == "" ? "" : $" {text}");
        }
        return (text, bar, bar + 26 + text.Length * LabelText.WordSize * 0.55, key.Ink);
    }

    private double WriteLegend(List<(string Text, double Bar, double Width, Ink Ink)> keys, double width, double top)
    {
        var (x, y) = (Margin, top + RowHeight / 2);
        foreach (var (index, (text, bar, room, ink)) in keys.Index())
        {
            (x, y) = x + room > width + 1 ? (Margin, y + RowHeight) : (x, y);
            var ticks = _first.Keys[index].Unit is null ? "" : $"m0 -3v6m{N(-bar)} 0v-6";
            _svg.Append(
                    CultureInfo.InvariantCulture,
                    $"<path stroke=\"{(bar == 0 ? "none" : Colour(ink))}\" stroke-width=\"1.8\" d=\"M{N(x)} {N(y)}h{N(bar)}{ticks}\"/>"
                )
                .Append(
                    CultureInfo.InvariantCulture,
                    $"<text fill=\"currentColor\" x=\"{N(x + bar + 6)}\" y=\"{N(y + 4.5)}\">{Text(text)}</text>"
                );
            x += room;
        }
        return keys.Count == 0 ? 0 : y + RowHeight * 0.7 - top;
    }

    [GeneratedRegex("<animate[^>]*/>")]
    private static partial Regex Motion();
}
