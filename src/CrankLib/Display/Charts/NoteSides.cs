using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Chooses on which side of its point each note of a chart stands, for a plot of the usual size.</summary>
internal static class NoteSides
{
    // In pixels: the room beyond which more does not help.
    private const double FromNote = 22,
        FromLine = 10;

    private static readonly Vec2 Plot = (520, 290);

    private static readonly (string Name, Vec2 Shift)[] Sides =
    [
        ("top center", (0, 12)),
        ("bottom center", (0, -12)),
        ("middle right", (13, 0)),
        ("middle left", (-13, 0)),
        ("top right", (12, 12)),
        ("bottom left", (-12, -12)),
        ("top left", (-12, 12)),
        ("bottom right", (12, -12)),
    ];

    /// <summary>
    /// In Plotly's words. Each goes where the lines, the points and the notes before it leave most room.
    /// </summary>
    public static string[] Of(Vec2[] places, Vec2[][] lines)
    {
        var (low, high) = SketchLayout.Bounds(lines.SelectMany(line => line));
        var (width, height) = high - low;
        Vec2 Pixels(Vec2 point) => (point.X / width * Plot.X, height > 0 ? point.Y / height * Plot.Y : 0);

        var points = Array.ConvertAll(places, Pixels);
        var segments = lines.SelectMany(line => line.Select(Pixels).Zip(line.Skip(1).Select(Pixels))).ToList();
        List<Vec2> taken = [];
        List<string> chosen = [];
        foreach (var (index, point) in points.Index())
        {
            var others = points.Where((_, i) => i != index).Concat(taken).ToList();
            var side = Sides.MaxBy(one => Room(point + one.Shift, others, segments));
            taken.Add(point + side.Shift);
            chosen.Add(side.Name);
        }
        return [.. chosen];
    }

    private static double Room(Vec2 at, List<Vec2> others, List<(Vec2 From, Vec2 To)> segments)
    {
        var toNote = others.Min(other => (at - other).Length);
        var toLine = segments.Min(segment => at.DistanceToSegment(segment.From, segment.To));
        return Math.Min(toNote, FromNote) + Math.Min(toLine, FromLine);
    }
}
