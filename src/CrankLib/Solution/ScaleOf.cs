using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>A drawing's scale factor, for its caption.</summary>
internal static class ScaleOf
{
    public static Latex Lengths(Sketch drawing, Mechanism mechanism) => Drawing(drawing, "l", mechanism.Shown.Radius);

    public static Latex Drawing(Sketch drawing, string letter, Measure unit)
    {
        var name = Tex.Text(Sketch.ScaleUnit(unit)).Replace("²", @"}^2\text{", StringComparison.Ordinal);
        return new($@"\mu_{letter} = {Tex.Number(unit.Of(drawing.PerMillimetre))}\ {name}");
    }
}
