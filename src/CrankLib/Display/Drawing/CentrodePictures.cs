using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Pictures of a link's centrodes.</summary>
public static class CentrodePictures
{
    /// <summary>
    /// The mechanism moving, with the link's moving centrode rolling on its fixed one and the instant centre P where
    /// they touch. Centrodes may run to infinity, so only the rectangle between two corners is shown.
    /// </summary>
    public static Animation AnimateCentrodes(this Mechanism mechanism, string link, Vec2 low, Vec2 high)
    {
        var centrodes = mechanism.Centrodes(link, mechanism.Inputs(360));
        var (middle, size) = ((low + high) / 2, (high - low).Length);
        var background = Curve(centrodes.Fixed, Ink.Teal)
            .Legend("fixed centrode", Ink.Teal)
            .Legend("moving centrode", Ink.Orange)
            .Window(low, high);
        var moving = Curve(centrodes.Moving, Ink.Orange);
        return mechanism.Animate(trace: [], overlay: pose =>
        {
            var origin = pose.PointOn(link, 0).Position;
            // A distant centre waits off to one side. Otherwise it would glide across the picture on its way through
            // infinity.
            var centre =
                pose.InstantCentre(link).Position is { } near && (near - middle).Length < 2 * size
                    ? near
                    : middle + (20 * size, 20 * size);
            return background.Add(moving.Moved(origin, pose.LinkAngle(link))).Dot(centre, "P", ink: Ink.Red);
        });
    }

    private static Sketch Curve(IEnumerable<IEnumerable<Vec2>> pieces, Ink ink) =>
        new Sketch().Add(pieces.Select(piece => new Sketch().Path(piece, ink)));
}
