using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Chooses on which side of its point each note of a chart stands, for a plot of the usual size.</summary>
internal static class NoteSides
{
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

    /// <summary>In Plotly's words. Each goes where the points and the notes before it leave most room.</summary>
    public static string[] Of((Vec2 At, string Text)[] notes, double width, double height)
    {
        var points = Array.ConvertAll(notes, note => new Vec2(note.At.X / width * Plot.X, note.At.Y / height * Plot.Y));
        List<Vec2> taken = [];
        List<string> chosen = [];
        foreach (var (index, point) in points.Index())
        {
            var others = points.Where((_, i) => i != index).Concat(taken).ToList();
            var side = Sides.MaxBy(one => Math.Min(22, others.Min(other => (point + one.Shift - other).Length)));
            taken.Add(point + side.Shift);
            chosen.Add(side.Name);
        }
        return [.. chosen];
    }
}
