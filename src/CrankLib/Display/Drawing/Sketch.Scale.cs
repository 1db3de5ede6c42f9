using CrankLib.Numerics;

namespace CrankLib.Display;

// Drawings that print at a stated scale.
public sealed partial class Sketch
{
    internal const double PixelsPerMillimetre = 96 / 25.4;

    // With its labels, in pixels: the width of an A4 page's text, and with a caption, half of its height.
    private static readonly Vec2 Largest = (640, 455);

    private static readonly double[] RoundScales = [1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10];

    /// <summary>How many of its own units a millimetre of paper stands for, at 96 pixels an inch.</summary>
    internal double PerMillimetre => PixelsPerMillimetre / Writer.Layout.Scale;

    internal double? StatedScale { get; private set; }

    /// <summary>
    /// The drawing at a fixed scale: so many of its own units to a millimetre. It prints so, and its SVG file has its
    /// size in millimetres.
    /// </summary>
    public Sketch AtScale(double perMillimetre) =>
        perMillimetre is > 0 and < double.PositiveInfinity
            ? Copy(copy => copy.StatedScale = perMillimetre)
            : throw new CrankLibException(
                "A scale must be a finite number above zero, such as 0.005 for 1:5 in metres."
            );

    /// <summary>The finest scale, round in a unit, at which its points fit some millimetres.</summary>
    internal double ScaleFor(Measure unit, Vec2 room)
    {
        var (low, high) = SketchLayout.Bounds(Marks.SelectMany(mark => mark.Points));
        var least = Math.Max((high.X - low.X) / room.X, (high.Y - low.Y) / room.Y);
        return Rounded(least > 0 ? least : unit.Unit.Size, unit);
    }

    /// <summary>
    /// At that scale, which its legend states. If its labels then overrun a page, it is drawn smaller.
    /// </summary>
    internal Sketch ToScale(Measure unit, Vec2 room)
    {
        Sketch At(double scale) =>
            With(Key.Scale(unit))
                .With(Key.Note($"μ = {Plain.Number(unit.Of(scale))} {ScaleUnit(unit)}"))
                .AtScale(scale);
        var scaled = At(ScaleFor(unit, room));
        for (var tries = 0; tries < 3 && Overruns(scaled.Writer.Layout.Size); tries++)
        {
            scaled = At(Rounded(1.01 * scaled.PerMillimetre, unit));
        }
        return scaled;
    }

    /// <summary>The unit of a scale factor, such as (m/s)/mm.</summary>
    internal static string ScaleUnit(Measure unit) =>
        unit.Name.Contains('/', StringComparison.Ordinal) ? $"({unit})/mm" : $"{unit}/mm";

    private static bool Overruns(Vec2 size) => size.X > Largest.X || size.Y > Largest.Y;

    private static double Rounded(double scale, Measure unit)
    {
        var decade = Math.Pow(10, Plain.Exponent(unit.Of(scale)));
        return unit.Unit.ToSi(
            decade * RoundScales.FirstOrDefault(round => decade * round >= unit.Of(scale) * (1 - 1e-9), 10)
        );
    }
}
