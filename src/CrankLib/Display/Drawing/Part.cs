using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A part of a drawing at its final size: in pixels, with y upwards.</summary>
internal abstract record Part(Ink Ink);

/// <summary>
/// A line through points, lifted at each NaN. <c>Fill</c> is the opacity inside; any fill closes the line.
/// </summary>
internal sealed record PathPart(Vec2[] Points, Ink Ink, Pen Pen = Pen.Normal, double Fill = 0) : Part(Ink)
{
    public static readonly Vec2 Lift = (double.NaN, double.NaN);

    public bool Outline { get; init; } = true;
}

internal sealed record DotPart(Vec2 Centre, double Radius, Ink Ink, bool IsHollow = false) : Part(Ink);

/// <summary>Text near a point, on whichever side is clear. It prefers the side <c>Towards</c>.</summary>
internal sealed record LabelPart(Vec2 Anchor, LabelText Text, Ink Ink, Vec2 Towards = default) : Part(Ink)
{
    /// <summary>The middle of the text, once it is placed.</summary>
    public Vec2 Centre { get; init; } = Anchor;

    /// <summary>Whether it is so far from its point that it needs a leader line.</summary>
    public bool IsFar { get; init; }

    /// <summary>The direction in which it was placed.</summary>
    public Vec2 Side { get; init; }

    /// <summary>Where a leader meets the text.</summary>
    public Vec2 Edge =>
        Centre
        + (
            Math.Clamp(Anchor.X - Centre.X, -Text.Half.X, Text.Half.X),
            Math.Clamp(Anchor.Y - Centre.Y, -Text.Half.Y, Text.Half.Y)
        );
}

/// <summary>A symbol in italics with its indices, then upright words.</summary>
internal sealed record LabelText(string Symbol, string Sub = "", string Sup = "", string Words = "")
{
    public const double SymbolSize = 17,
        IndexSize = 12,
        WordSize = 13;

    /// <summary>Half its width and height, estimated: a drawing cannot measure text.</summary>
    public Vec2 Half =>
        (
            Symbol.Length * SymbolSize * 0.36
                + (Math.Max(Sub.Length, Sup.Length) + 0.5 * Math.Min(Sub.Length, Sup.Length)) * IndexSize * 0.29
                + Words.Length * WordSize * 0.3
                + 1,
            Sub.Length + Sup.Length > 0 ? 10 : 8
        );

    public static LabelText Of(Symbolic.Symbol symbol)
    {
        var (name, above) = Symbolic.Names.WithoutSuperscript(symbol.Name);
        return new(name, symbol.Subscript, above);
    }

    public Symbolic.Symbol ToSymbol() => Symbolic.Symbol.Real(Symbolic.Names.WithSuperscript(Symbol, Sup), Sub);

    public string ToLatex() => ToSymbol().ToLatex();

    /// <summary>A point's name, with the digits that end it as its subscript.</summary>
    public static LabelText OfPoint(string name)
    {
        name = Short(name);
        var stem = name[0] + name[1..].TrimEnd("0123456789,".ToCharArray());
        return new(stem, name[stem.Length..]);
    }

    /// <summary>In plain text, such as Fⁱ₃.</summary>
    public string ToText() => Symbolic.Names.WithSuperscript(Symbol, Sup) + Lowered(Sub);

    /// <summary>The text with its digits as subscripts.</summary>
    public static string Lowered(string text) =>
        string.Concat(text.Select(sign => char.IsAsciiDigit(sign) ? (char)(sign - '0' + '₀') : sign));

    /// <summary>Keeps a long name from taking over the drawing.</summary>
    public static string Short(string name) =>
        name.Length <= 24 ? name : string.Concat(name.EnumerateRunes().Take(22)) + "…";
}

/// <summary>
/// A part of a drawing at its true size: points in the user's units, and how to draw them once they are in pixels.
/// </summary>
internal sealed record Mark(Vec2[] Points, Func<Vec2[], IEnumerable<Part>> Draw);

/// <summary>
/// An entry in the legend. With a unit, it is a scale bar: <c>PerUnit</c> is the drawn length of one such unit.
/// </summary>
internal sealed record Key(string Text, Ink Ink, string? Unit = null, double PerUnit = 1)
{
    /// <summary>The scale bar of a drawing that is made in SI.</summary>
    public static Key Scale(Measure unit) => new("", Ink.Plain, unit.Name, unit.Unit.Size);

    /// <summary>Words alone, with no line.</summary>
    public static Key Note(string text) => new(text, Ink.Plain, PerUnit: 0);
}

/// <summary>The symbols of a kinematic diagram, in pixels.</summary>
internal static class Symbols
{
    public static Vec2 Towards(Vec2 from, Vec2 to) => (to - from).Length > 0 ? (to - from).Unit() : (1, 0);

    public static Part[] Arrow(Vec2 from, Vec2 to, Ink ink, Pen pen = Pen.Normal)
    {
        var back = Towards(to, from) * Math.Min(pen == Pen.Normal ? 11 : 9, (to - from).Length * 0.7);
        return [new PathPart([from, to + 0.8 * back], ink, pen), Head(to, back, ink)];
    }

    /// <summary>A curved arrow from one direction to another.</summary>
    public static Part[] Turn(Vec2 centre, double radius, Angle from, Angle to, Ink ink, Pen pen = Pen.Normal)
    {
        Vec2[] arc = [.. Angle.Range(from, to, 24).Select(angle => centre + Vec2.Polar(radius, angle))];
        var head = Math.Min(9, radius * Math.Abs((to - from).InRadians) * 0.6);
        var behind = centre + Vec2.Polar(radius, to - Angle.Radians(Math.Sign((to - from).InDegrees) * head / radius));
        return [new PathPart(arc[..^1], ink, pen), Head(arc[^1], behind - arc[^1], ink)];
    }

    /// <summary>A fixed surface: a line with hatching on its right.</summary>
    public static Part[] Hatched(Vec2 from, Vec2 to)
    {
        var (along, count) = (Towards(from, to), Math.Clamp((int)((to - from).Length / 7), 1, 400));
        var hatching = Enumerable
            .Range(1, count)
            .Select(i => from + (to - from) * i / count)
            .SelectMany(at => new[] { at, at - 6 * along - 7 * along.Perpendicular(), PathPart.Lift });
        return
        [
            new PathPart([from, to], Ink.Plain),
            new PathPart([.. hatching], Ink.Grey, Pen.Thin),
            new PathPart([from - 6 * along.Perpendicular(), to - 6 * along.Perpendicular()], Ink.Grey)
            {
                Outline = false,
            },
        ];
    }

    /// <summary>A fixed pivot's bracket, with its base in the direction <paramref name="down"/>.</summary>
    public static Part[] Support(Vec2 pin, Vec2 down)
    {
        var (foot, side) = (pin + 20 * down, down.Perpendicular());
        return
        [
            new PathPart([pin, foot - 11 * side, foot + 11 * side], Ink.Plain, Fill: 0.08),
            .. Hatched(foot - 18 * side, foot + 18 * side),
        ];
    }

    public static PathPart Block(Vec2 centre, Vec2 along) =>
        new(
            [
                .. new Vec2[] { (-19, -11), (19, -11), (19, 11), (-19, 11) }.Select(corner =>
                    centre + corner.Times(along)
                ),
            ],
            Ink.Blue,
            Fill: 0.25
        );

    /// <summary>The outline of a slot in which a pin runs from one place to another.</summary>
    public static PathPart Slot(Vec2 from, Vec2 to, Vec2 along, Ink ink)
    {
        var round = Array.ConvertAll(Angle.Range(-90.Degrees(), 90.Degrees(), 6), angle =>
            Vec2.Polar(8, angle).Times(along)
        );
        return new(
            [.. round.Select(arm => to + 5 * along + arm), .. round.Select(arm => from - 5 * along - arm)],
            ink,
            Fill: 0.08
        );
    }

    public static PathPart Spring(Vec2 from, Vec2 to, Ink ink)
    {
        const int Bends = 14;
        var side = 7 * Towards(from, to).Perpendicular();
        Vec2 Along(double bend) => from + (to - from) * (0.18 + 0.64 * bend / Bends);
        var coils = Enumerable.Range(0, Bends).Select(bend => Along(bend + 0.5) + (bend % 2 == 0 ? side : -side));
        return new([from, Along(0), .. coils, Along(Bends), to], ink);
    }

    private static PathPart Head(Vec2 tip, Vec2 back, Ink ink) =>
        new([tip, tip + back + 0.36 * back.Perpendicular(), tip + back - 0.36 * back.Perpendicular()], ink, Fill: 1)
        {
            Outline = false,
        };

    /// <summary>A thin line with an arrowhead at each end, and a label that prefers its left side.</summary>
    public static Part[] Dimension(Vec2 from, Vec2 to, LabelText label)
    {
        var middle = (from + to) / 2;
        return
        [
            .. Arrow(middle, from, Ink.Grey, Pen.Thin),
            .. Arrow(middle, to, Ink.Grey, Pen.Thin),
            new LabelPart(middle, label, Ink.Plain, Towards(from, to).Perpendicular()),
        ];
    }
}
