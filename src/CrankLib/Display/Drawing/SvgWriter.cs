using System.Text.RegularExpressions;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Writes the frames of a drawing, and its legend, as one SVG. It uses attributes only, with no ids or classes, so that
/// any number of drawings can share a page.
/// </summary>
internal sealed partial class SvgWriter(Sketch[] frames, double seconds)
{
    private const string Theme =
        "<style>:root{color:#1f2328;background:#fff}"
        + "@media(prefers-color-scheme:dark){:root{color:#e6edf3;background:#0d1117}}</style>";

    private const string SecondIfCalm =
        "<style>svg>svg~svg{display:none}"
        + "@media(prefers-reduced-motion:reduce){svg>svg{display:none}svg>svg~svg{display:inline}}</style>";

    public SketchLayout Layout { get; } = new(frames);

    /// <summary>The labels of the first frame, as they are placed.</summary>
    public IEnumerable<LabelPart> Labels => Layout.Frames[0].OfType<LabelPart>();

    /// <summary>The SVG, as a file of its own or as a part of a page.</summary>
    public string Write(bool standalone)
    {
        var legend = new SvgLegend(frames[0].Keys, Layout.Scale);
        var width = Math.Max(Layout.Size.X, legend.Width);
        var picture = Picture(left: (width - Layout.Size.X) / 2);
        if (standalone && frames.Length > 1)
        {
            // A file runs no script that could pause it, so for reduced motion a still copy takes its place.
            picture += SecondIfCalm + Motion().Replace(picture, "");
        }
        var (keys, keysHeight) = legend.Write(width, top: Layout.Size.Y);
        Vec2 size = (width, Layout.Size.Y + keysHeight);
        return $"{Opening(size, standalone)}{(standalone ? Theme : "")}{picture}{keys}</svg>";
    }

    private static string OnPaper(double pixels) =>
        $"{Plain.Number(Math.Round(pixels, 1) / Sketch.PixelsPerMillimetre)}mm";

    private string Opening(Vec2 size, bool standalone)
    {
        var extent =
            standalone && frames[0].StatedScale is not null
                ? $"width=\"{OnPaper(size.X)}\" height=\"{OnPaper(size.Y)}\""
                : Svg.Size(size);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" "
            + $"aria-label=\"{Svg.Attribute(frames[0].Title)}\" "
            + $"{extent} viewBox=\"0 0 {Svg.Number(size.X)} {Svg.Number(size.Y)}\" "
            + (standalone ? "" : "style=\"display:block;max-width:100%;height:auto;margin:auto\" ")
            + "fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
            + $"font-family=\"system-ui,sans-serif\" font-size=\"{Svg.Number(LabelText.WordSize)}\">";
    }

    // An inner <svg> clips the picture to its window without needing an id.
    private string Picture(double left)
    {
        var (size, margin) = (Layout.Size, SketchLayout.Margin);
        double[] window = [Layout.Low.X - margin, -Layout.High.Y - margin, size.X, size.Y];
        var viewBox = string.Join(' ', window.Select(Svg.Number));
        return $"<svg x=\"{Svg.Number(left)}\" {Svg.Size(size)} viewBox=\"{viewBox}\">"
            + $"{new SvgParts(Layout, seconds).Write()}</svg>";
    }

    [GeneratedRegex("<animate[^>]*/>")]
    private static partial Regex Motion();
}
