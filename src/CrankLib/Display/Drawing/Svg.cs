using System.Globalization;
using System.Xml;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Numbers, points, colours and text as SVG spells them.</summary>
internal static class Svg
{
    /// <summary>In pixels. No point is written further out.</summary>
    public const double Far = 1e5;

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

    public static string Colour(Ink ink) => Colours[(int)ink];

    public static string Number(double pixels) => (Math.Round(pixels, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// A point of a drawing, whose y runs upwards. One far outside the window is pulled in along its own direction, so
    /// that the visible part of its line stays right.
    /// </summary>
    public static string Point(Vec2 point) =>
        point.Length > Far ? Point(point.Unit() * (0.99 * Far)) : $"{Number(point.X)} {Number(-point.Y)}";

    /// <summary>The attributes x and y, with y running downwards.</summary>
    public static string Place(Vec2 pixel) => $"x=\"{Number(pixel.X)}\" y=\"{Number(pixel.Y)}\"";

    public static string Size(Vec2 size) => $"width=\"{Number(size.X)}\" height=\"{Number(size.Y)}\"";

    public static string Text(string text) =>
        Html.Text(Valid(text)).Replace("span>", "tspan>", StringComparison.Ordinal);

    public static string Attribute(string text) => Html.Attribute(Valid(text));

    private static string Valid(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)));
}
