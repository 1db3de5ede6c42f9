using CrankLib.Numerics;

namespace CrankLib.Display;

// Drawings that print at a stated scale.
public sealed partial class Sketch
{
    internal const double PixelsPerMillimetre = 96 / 25.4;

    // In millimetres: the width of an A4 page's text, and what labels and arrows may add to a drawing's height.
    private const double PageWidth = 169,
        Fringe = 28;

    private static readonly double[] RoundScales = [1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10];

    /// <summary>How many of its own units a millimetre of paper stands for, at 96 pixels an inch.</summary>
    internal double PerMillimetre => PixelsPerMillimetre / Writer.Layout.Scale;

    internal double? StatedScale { get; private set; }

    /// <summary>Its scale factor μ, and that factor's unit, such as (m/s)/mm.</summary>
    internal (double Value, string Unit) ScaleFactor { get; private set; }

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

    /// <summary>The finest scale, round in a unit, at which its points fit the page's width and a height in mm.</summary>
    internal double ScaleFor(Measure unit, double height, double width = PageWidth - 10)
    {
        var (low, high) = SketchLayout.Bounds(Marks.SelectMany(mark => mark.Points));
        var least = Math.Max((high.X - low.X) / width, (high.Y - low.Y) / height);
        return Rounded(least > 0 ? least : unit.Unit.Size, unit);
    }

    internal Sketch AtScale(double perMillimetre, Measure unit)
    {
        var name = unit.Name.Contains('/', StringComparison.Ordinal) ? $"({unit})/mm" : $"{unit}/mm";
        return AtScale(perMillimetre).Copy(copy => copy.ScaleFactor = (unit.Of(perMillimetre), name));
    }

    /// <summary>
    /// As large as the width of a page and this height in millimetres allow, at a round scale that its legend states.
    /// </summary>
    internal Sketch ToScale(Measure unit, double height)
    {
        bool Overruns(Vec2 size) => size.X > PageWidth || size.Y > height + Fringe;
        var scaled = AtScale(ScaleFor(unit, height), unit);
        for (var tries = 0; tries < 5 && Overruns(scaled.Writer.Layout.Size / PixelsPerMillimetre); tries++)
        {
            scaled = AtScale(Rounded(1.01 * scaled.PerMillimetre, unit), unit);
        }
        var (factor, name) = scaled.ScaleFactor;
        return scaled.With(Key.Scale(unit)).With(Key.Note($"μ = {Plain.Number(factor)} {name}"));
    }

    private static double Rounded(double scale, Measure unit)
    {
        var decade = Math.Pow(10, Plain.Exponent(unit.Of(scale)));
        return unit.Unit.ToSi(
            decade * RoundScales.FirstOrDefault(round => decade * round >= unit.Of(scale) * (1 - 1e-9), 10)
        );
    }
}
