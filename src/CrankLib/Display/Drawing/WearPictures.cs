using CrankLib.Engines;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Pictures of worn bearings.</summary>
public static class WearPictures
{
    /// <summary>
    /// A section through the pin or the shell in its own frame, with the worn layer much enlarged and the oil hole
    /// marked.
    /// </summary>
    public static Sketch Diagram(this WearPattern wear)
    {
        const double Deepest = 0.4,
            Outside = 1.55;
        var isPin = wear.Surface == Surface.Pin;
        Vec2 Worn(Angle place) =>
            Vec2.Polar(1 + (isPin ? -Deepest : Deepest) * (wear.Most > 0 ? wear.At(place) / wear.Most : 0), place);
        var places = Angle.Range(Angle.Zero, Angle.Turn, 180);
        Vec2[] Ring(double radius) => Array.ConvertAll(places, place => Vec2.Polar(radius, place));
        var worn = Array.ConvertAll(places, Worn);
        var sketch = new Sketch($"The {wear.Name}, by {wear.MethodName}") { Room = (250, 250) }
            .Area(isPin ? worn : [.. Ring(Outside), .. Enumerable.Reverse(worn)], Ink.Grey, outline: false)
            .Area([.. Ring(1), .. Enumerable.Reverse(worn)], Ink.Red, outline: false)
            .Path(isPin ? [] : Ring(Outside), Ink.Grey, Pen.Thin)
            .Circle(Vec2.Zero, 1)
            .Path(worn, Ink.Red)
            .Arrow(Vec2.Zero, (isPin ? 1.3 : 1.85, 0), "x", pen: Pen.Thin)
            .Arrow(Vec2.Zero, (0, isPin ? 1.3 : 1.85), "y", pen: Pen.Thin)
            .Legend("worn layer, enlarged", Ink.Red);
        return wear.OilHole is { } hole
            ? sketch
                .Line(Worn(hole), Vec2.Polar(isPin ? 0.35 : Outside, hole), Ink.Teal, Pen.Thick)
                .Legend($"oil hole at {hole}", Ink.Teal)
            : sketch;
    }
}
