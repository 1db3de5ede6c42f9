using System.Globalization;
using CrankLib.Files;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// A drawing that moves. It is SVG that plays with no script; where scripts run it also has a pause button and an angle
/// slider.
/// </summary>
public sealed class Animation : IHtml, IScripted
{
    private const int MostFrames = 2000;

    private const string Controls =
        "display:none;gap:.8em;align-items:center;max-width:30em;margin:.3em auto;font:14px system-ui,sans-serif";

    private const string OnPaper =
        "@media print{.crank-animation{display:none}.crank-still{display:block!important}"
        + ".crank-sketch{break-inside:avoid}}";

    private static readonly string Script = Scripts.Element("animation.js");

    private readonly Angle[] _angles;
    private readonly Sketch[] _frames;
    private readonly double _seconds;
    private int? _still;

    /// <summary>
    /// Draws a frame at each angle, and plays them in a loop. Parts glide from frame to frame, so draw the same parts
    /// in the same order in each.
    /// </summary>
    /// <param name="angles">The angles; for a smooth loop the last should give the same picture as the first.</param>
    /// <param name="draw">The picture at an angle.</param>
    /// <param name="seconds">How long one loop takes.</param>
    public Animation(IEnumerable<Angle> angles, Func<Angle, Sketch> draw, double seconds = 6)
        : this([.. angles.Take(MostFrames + 1)], (angle, _) => draw(angle), seconds) { }

    internal Animation(Angle[] angles, Func<Angle, int, Sketch> draw, double seconds)
    {
        if (angles.Length is < 2 or > MostFrames || seconds is not (>= 0.1 and <= 3600))
        {
            throw new CrankLibException(
                $"An animation takes 2 to {MostFrames} frames and 0.1 to 3600 seconds. "
                    + "About 90 frames a turn look smooth."
            );
        }
        (_angles, _frames, _seconds) = (angles, [.. angles.Select(draw)], seconds);
    }

    /// <summary>For a mechanism's animation, what its angles stand for.</summary>
    internal InputCoordinate? Coordinate { get; init; }

    string IScripted.Still => StillFrame.ToHtml();

    string IScripted.Missing => "the motion";

    /// <summary>
    /// The frame at which it opens, and which stands for it on paper. Unless one is chosen it is past the start, which
    /// is often a dead centre.
    /// </summary>
    private int Opening => _still ?? _frames.Length / 8;

    private Sketch StillFrame => _frames[Opening];

    /// <summary>The same animation, which opens and prints at its frame nearest this angle.</summary>
    public Animation StillAt(Angle angle) =>
        OpeningAt(Coordinate?.OfCrank(angle, "WithTravel to state the instant, at which it then opens") ?? angle);

    internal Animation OpeningAt(Angle angle)
    {
        var copy = (Animation)MemberwiseClone();
        copy._still = Array.IndexOf(_angles, _angles.MinBy(angle.DegreesFrom));
        return copy;
    }

    /// <summary>
    /// The animation as a whole SVG file, with no script. It follows the viewer's light or dark theme, and stands still
    /// for one who has asked for reduced motion.
    /// </summary>
    public string ToSvg() => new SvgWriter(_frames, _seconds).Write(standalone: true);

    /// <inheritdoc/>
    public string ToHtml()
    {
        var angles = string.Join(
            ' ',
            _angles.Select(angle =>
                Coordinate is { Slides: true }
                    ? Plain.Number(Coordinate.Shown(angle), 3)
                    : Plain.Number(Math.Round(angle.InDegrees, 1))
            )
        );
        var seconds = _seconds.ToString(CultureInfo.InvariantCulture);
        var controls =
            $"<div class=\"crank-controls\" style=\"{Controls}\">{Scripts.Button("Pause", "width:5em")}"
            + $"<input type=\"range\" aria-label=\"{(Coordinate is { Slides: true } ? "Travel" : "Angle")}\" min=\"0\" max=\"{_angles.Length - 1}\" value=\"{Opening}\" "
            + "style=\"flex:1;min-width:0\"><span style=\"min-width:4em;font-variant-numeric:tabular-nums\"></span></div>";
        var moving = new SvgWriter(_frames, _seconds).Write(standalone: false);
        var still = StillFrame.Writer.Write(standalone: false);
        return "<div class=\"crank-sketch\">"
            + $"<div class=\"crank-animation\" data-seconds=\"{seconds}\" data-angles=\"{angles}\" data-unit=\"{Coordinate?.Suffix ?? "°"}\">"
            + $"{moving}{controls}</div><div class=\"crank-still\" style=\"display:none\">{still}</div>"
            + $"<style>{OnPaper}</style>{Script}</div>";
    }

    /// <summary>Saves the animation as an SVG file.</summary>
    public void Save(string path) => AtomicFile.Write(path, ToSvg());

    /// <summary>The title.</summary>
    public override string ToString() => $"{_frames[0]} (animation)";
}
