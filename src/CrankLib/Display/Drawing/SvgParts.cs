using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Writes the parts of a drawing as SVG elements. Each is written once, and whatever differs between frames becomes a
/// SMIL animation.
/// </summary>
internal sealed class SvgParts(SketchLayout layout, double seconds)
{
    // How far below its middle a label's text stands, in pixels.
    private const double Baseline = 5;

    public string Write()
    {
        var first = layout.Frames[0];
        var order = Enumerable.Range(0, first.Length).OrderBy(index => Layer(first[index]));
        return string.Concat(order.Select(Element));
    }

    // Dots go over lines and labels over all, whatever the order they were added in.
    private static int Layer(Part part) =>
        part switch
        {
            PathPart => 0,
            DotPart => 1,
            _ => 2,
        };

    private static string Stroke(Pen pen) =>
        pen switch
        {
            Pen.Thin => "stroke-width=\"1\"",
            Pen.Dashed => "stroke-width=\"1.1\" stroke-dasharray=\"5 4\"",
            Pen.Thick => "stroke-width=\"4\"",
            _ => "stroke-width=\"1.8\"",
        };

    private static string Data(PathPart path)
    {
        string Step(Vec2 point, int index)
        {
            var continues = index > 0 && path.Points[index - 1].IsFinite;
            var command = continues ? "L" : "M";
            return point.IsFinite ? command + Svg.Point(point) : "";
        }
        var isClosed = path.Fill > 0 && path.Points.Length > 0;
        return string.Concat(path.Points.Select(Step)) + (isClosed ? "Z" : "");
    }

    private static string Symbol(LabelText text) =>
        "<tspan font-family=\"'Times New Roman',Times,serif\" font-style=\"italic\" "
        + $"font-size=\"{Svg.Number(LabelText.SymbolSize + 1)}\">{Svg.Text(text.Symbol)}{Indices(text)}</tspan>";

    // Both indices start at one x, so the shorter is written first and the longer is moved back over it.
    private static string Indices(LabelText text)
    {
        if (text is { Sub: "", Sup: "" })
        {
            return "";
        }
        var below = (Text: text.Sub, Y: Baseline + 4);
        var above = (Text: text.Sup, Y: Baseline - 7);
        var (shorter, longer) = text.Sub.Length < text.Sup.Length ? (below, above) : (above, below);
        var back = Svg.Number(-0.3 * LabelText.IndexSize * shorter.Text.Length);
        var small = $"font-size=\"{Svg.Number(LabelText.IndexSize)}\"";
        return $"<tspan {small} y=\"{Svg.Number(shorter.Y)}\">{Svg.Text(shorter.Text)}</tspan>"
            + $"<tspan {small} y=\"{Svg.Number(longer.Y)}\" dx=\"{back}\">{Svg.Text(longer.Text)}</tspan>";
    }

    private string Element(int index)
    {
        var frames = layout.Frames.Select(frame => frame[index]);
        return layout.Frames[0][index] switch
        {
            PathPart { Outline: false, Fill: 0 } => "",
            PathPart => Path([.. frames.Cast<PathPart>()]),
            DotPart => Dot([.. frames.Cast<DotPart>()]),
            _ => Label([.. frames.Cast<LabelPart>()]),
        };
    }

    private string Path(PathPart[] frames)
    {
        var path = frames[0];
        var colour = Svg.Colour(path.Ink);
        var stroke = path.Outline ? $" stroke=\"{colour}\" {Stroke(path.Pen)}" : "";
        var fill = path.Fill > 0 ? $" fill=\"{colour}\" fill-opacity=\"{Plain.Number(path.Fill)}\"" : "";
        var motion = RigidMotion(frames) ?? Animation("animate attributeName=\"d\"", frames.Select(Data));
        return $"<path{stroke}{fill} d=\"{Data(path)}\">{motion}</path>";
    }

    private string Dot(DotPart[] frames)
    {
        var dot = frames[0];
        var colour = Svg.Colour(dot.Ink);
        var paint = dot.IsHollow ? $"fill=\"#fff\" stroke=\"{colour}\" stroke-width=\"1.8\"" : $"fill=\"{colour}\"";
        return $"<circle r=\"{Svg.Number(dot.Radius)}\" {paint} transform=\"translate({Svg.Point(dot.Centre)})\">"
            + $"{Following(frames.Select(frame => frame.Centre))}</circle>";
    }

    private string Label(LabelPart[] frames)
    {
        var label = frames[0];
        var (text, colour) = (label.Text, Svg.Colour(label.Ink));
        var leader = $"M{Svg.Point(label.Anchor)}L{Svg.Point(label.Edge)}";
        return (label.IsFar ? $"<path stroke=\"{colour}\" stroke-width=\"0.6\" d=\"{leader}\"/>" : "")
            + $"<text fill=\"{colour}\" {Svg.Place((1 - text.Half.X, Baseline))} "
            + $"transform=\"translate({Svg.Point(label.Centre)})\">"
            + Following(frames.Select(frame => frame.Centre))
            + (text.Symbol == "" ? "" : Symbol(text))
            + (text.Words == "" ? "" : $"<tspan y=\"{Svg.Number(Baseline)}\">{Svg.Text(text.Words)}</tspan>")
            + "</text>";
    }

    private string Following(IEnumerable<Vec2> places) =>
        Animation("animateTransform attributeName=\"transform\" type=\"translate\"", places.Select(Svg.Point));

    // Nothing, for a value that does not change.
    private string Animation(string element, IEnumerable<string> values)
    {
        var all = values.ToList();
        var timing = $"dur=\"{Plain.Number(seconds)}s\" repeatCount=\"indefinite\"";
        return all.TrueForAll(value => value == all[0])
            ? ""
            : $"<{element} {timing} values=\"{string.Join(';', all)}\"/>";
    }

    // A long curve that only turns and shifts needs three numbers a frame, not all of its points.
    private string? RigidMotion(PathPart[] frames)
    {
        var first = frames[0].Points;
        int[] near = [.. Enumerable.Range(0, first.Length).Where(i => first[i].Length < Svg.Far / 10)];
        if (near.Length < 12 || frames.Any(frame => frame.Points.Length != first.Length))
        {
            return null;
        }
        // The longest chord from the first point shows how the curve has turned.
        var start = near[0];
        var end = near.MaxBy(i => (first[i] - first[start]).Length);
        var chord = Symbols.Towards(first[start], first[end]);
        var middle = (layout.Low + layout.High) / 2;
        var pivot = first[near.MinBy(i => (first[i] - middle).Length)];
        var degrees = 0.0;
        List<string> shifts = [],
            turns = [];
        foreach (var points in frames.Select(frame => frame.Points))
        {
            var turn = Symbols.Towards(points[start], points[end]).Times(chord.Conjugate());
            Vec2 Carried(Vec2 point) => points[start] + (point - first[start]).Times(turn);
            if (!Array.TrueForAll(near, i => (Carried(first[i]) - points[i]).Length < 0.05))
            {
                return null;
            }
            degrees += Math.IEEERemainder(-turn.Direction.InDegrees - degrees, 360);
            shifts.Add(Svg.Point(Carried(pivot) - pivot));
            turns.Add($"{Plain.Number(Math.Round(degrees, 2))} {Svg.Point(pivot)}");
        }
        return Animation("animateTransform attributeName=\"transform\" type=\"translate\" additive=\"sum\"", shifts)
            + Animation("animateTransform attributeName=\"transform\" type=\"rotate\" additive=\"sum\"", turns);
    }
}
