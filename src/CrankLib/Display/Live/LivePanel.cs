using System.Globalization;
using System.Text;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// One SVG of a live figure: the drawing, or a plot. Its moving parts carry what live.js needs to move them.
/// </summary>
internal sealed class LivePanel
{
    private const double Width = 400;

    // A longer step is a jump, such as through infinity, and is not drawn.
    private const double LongestStep = 90;

    private readonly List<string> _fixed = [],
        _moving = [];
    private readonly double _height;
    private readonly Vec2 _corner,
        _size,
        _scale,
        _shift;
    private readonly double[]?[] _rows;
    private readonly int _cursor;

    /// <summary>A panel that shows the box from low to high in the given pixels.</summary>
    private LivePanel(double height, Vec2 corner, Vec2 size, Vec2 low, Vec2 high, double[]?[] rows, int cursor)
    {
        (_height, _corner, _size, _rows, _cursor) = (height, corner, size, rows, cursor);
        _scale = (size.X / (high.X - low.X), -size.Y / (high.Y - low.Y));
        _shift = (-low.X * _scale.X, -high.Y * _scale.Y);
    }

    public static LivePanel Drawing(Vec2 low, Vec2 high, double[]?[] rows, int cursor)
    {
        const double Margin = 24,
            Tallest = 340;
        var (span, middle) = (high - low, (high + low) / 2);
        var perPixel = Math.Max(span.X / (Width - 2 * Margin), span.Y / (Tallest - 2 * Margin));
        perPixel = perPixel > 0 ? perPixel : 1;
        Vec2 size = (Width, Math.Round(span.Y / perPixel + 2 * Margin));
        return new(size.Y, Vec2.Zero, size, middle - perPixel / 2 * size, middle + perPixel / 2 * size, rows, cursor);
    }

    public static LivePanel Plot(Angle from, Angle to, double least, double greatest, double[]?[] rows, int cursor)
    {
        var span = Math.Max(greatest - least, 1e-6 * Math.Abs(greatest)) is > 0 and var some ? some : 1;
        var (low, high) = (least - 0.06 * span, least + 1.06 * span);
        var panel = new LivePanel(
            146,
            (52, 4),
            (Width - 70, 120),
            (from.InRadians, low),
            (to.InRadians, high),
            rows,
            cursor
        );
        var decade = Math.Pow(10, Math.Floor(Math.Log10(span / 5)));
        var step = decade * Array.Find([1, 2, 5, 10], times => times * decade >= span / 5);
        for (var i = Math.Ceiling(low / step); i * step <= high; i++)
        {
            var y = panel._corner.Y + panel.Pixel(0, i * step).Y;
            panel.Rule((52, y), (Width - 18, y), (46, y + 4), "end", Plain.Number(i * step + 0.0).Replace('-', '−'));
        }
        foreach (var angle in Angle.Range(from, to, 4))
        {
            var x = panel._corner.X + panel.Pixel(angle.InRadians, 0).X;
            panel.Rule((x, 4), (x, 124), (x, 140), "middle", Plain.Number(angle.InDegrees, 4).Replace('-', '−') + "°");
        }
        return panel;
    }

    /// <summary>Adds a shape, whose points are pairs of places in a row.</summary>
    public void Add(ShapeKind kind, int[] places, Ink ink, Pen pen = Pen.Normal, string label = "")
    {
        var about = $"data-kind=\"{kind.ToString().ToLowerInvariant()}\" data-places=\"{string.Join(' ', places)}\"";
        _moving.Add(
            kind is ShapeKind.Pin or ShapeKind.Pivot or ShapeKind.Cursor
                ? Dot(kind, about, places, Svg.Colour(ink), label)
                : Line(kind, about, places, Svg.Colour(ink), pen)
        );
    }

    public string ToSvg(string name, bool isPlot)
    {
        double[] numbers = [_scale.X, _shift.X, _scale.Y, _shift.Y];
        var map = string.Join(' ', numbers.Select(number => number.ToString("G10", CultureInfo.InvariantCulture)));
        var (dragging, plotMark) = isPlot
            ? (";touch-action:pan-y;cursor:ew-resize;user-select:none", " data-plot=\"\"")
            : ("", "");
        return $"<svg role=\"img\" aria-label=\"{Html.Attribute(name)}\" viewBox=\"0 0 {Pair((Width, _height))}\" "
            + "width=\"100%\" fill=\"currentColor\" font-size=\"12\" "
            + "stroke-linejoin=\"round\" stroke-linecap=\"round\" "
            + $"style=\"display:block;height:auto{dragging}\"{plotMark}>{string.Concat(_fixed)}"
            + $"<svg data-map=\"{map}\" {Svg.Place(_corner)} {Svg.Size(_size)}>{string.Concat(_moving)}</svg></svg>";
    }

    private static string Pair(Vec2 pixel) => $"{Svg.Number(pixel.X)} {Svg.Number(pixel.Y)}";

    private static string Outline(IEnumerable<Vec2?> points, double longest)
    {
        var outline = new StringBuilder();
        Vec2? last = null;
        foreach (var point in points)
        {
            if (point is { } next)
            {
                outline.Append(last is { } before && (next - before).Length < longest ? 'L' : 'M').Append(Pair(next));
            }
            last = point;
        }
        return outline.ToString();
    }

    private string Dot(ShapeKind kind, string about, int[] place, string colour, string label)
    {
        var mark = kind switch
        {
            ShapeKind.Cursor => "<path d=\"M0-999V999\" stroke=\"currentColor\" opacity=\".5\"/>",
            ShapeKind.Pivot => "<path d=\"M0 0l-7 13h14zM-11 13h22\" fill=\"none\" stroke=\"currentColor\"/>",
            _ => "",
        };
        // Parked out of sight where it has no place.
        var at = Pixel(_rows[_cursor], place) ?? (-9999, -9999);
        return $"<g {about} transform=\"translate({Pair(at)})\">{mark}<circle r=\"3.5\" fill=\"{colour}\"/>"
            + $"<text x=\"7\" y=\"-7\" font-style=\"italic\" font-size=\"15\">{Html.Attribute(label)}</text></g>";
    }

    private string Line(ShapeKind kind, string about, int[] places, string colour, Pen pen)
    {
        var points =
            kind == ShapeKind.Path
                ? _rows.Select(row => Pixel(row, places)).ToList()
                : places.Chunk(2).Select(place => Pixel(_rows[_cursor], place)).ToList();
        // A few points are the corners of a link, which may be any distance apart.
        var isCurve = kind == ShapeKind.Path || points.Count > 12;
        var outline = Outline(points, isCurve ? LongestStep : double.MaxValue);
        var closing = kind == ShapeKind.Area && outline != "" ? "Z" : "";
        var fill = kind == ShapeKind.Area ? $"fill=\"{colour}\" fill-opacity=\".15\"" : "fill=\"none\"";
        var width = pen switch
        {
            Pen.Thick => "3.5",
            Pen.Normal => "1.8",
            _ => "1",
        };
        var dashes = pen == Pen.Dashed ? " stroke-dasharray=\"5 4\"" : "";
        return $"<path {about} d=\"{outline}{closing}\" {fill} stroke=\"{colour}\" stroke-width=\"{width}\"{dashes}/>";
    }

    private Vec2 Pixel(double x, double y) => (x * _scale.X + _shift.X, y * _scale.Y + _shift.Y);

    private Vec2? Pixel(double[]? row, int[] place) =>
        row is not null && Pixel(row[place[0]], row[place[1]]) is { Length: < 1e5 } pixel ? pixel : null;

    private void Rule(Vec2 from, Vec2 to, Vec2 text, string anchor, string label) =>
        _fixed.Add(
            $"<path d=\"M{Pair(from)}L{Pair(to)}\" stroke=\"currentColor\" opacity=\".15\"/>"
                + $"<text {Svg.Place(text)} text-anchor=\"{anchor}\" opacity=\".8\">{label}</text>"
        );
}
