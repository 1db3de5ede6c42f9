using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// The point about which a link is turning: at a place, or at infinity in a direction. Exactly one of the two is given.
/// </summary>
public readonly record struct InstantCentre
{
    private const double Negligible = 1e-10;

    /// <summary>Where it is, or null if the link is translating.</summary>
    public Vec2? Position { get; private init; }

    /// <summary>For a centre at infinity, the direction of the line it lies on, in [0°, 180°).</summary>
    public Angle? Direction { get; private init; }

    /// <summary>The place, or the direction.</summary>
    public override string ToString() => Position?.ToString() ?? $"at infinity, towards {Direction}";

    internal static InstantCentre Of(Pose pose, string link, string other) =>
        OrNone(pose, link, other)
        ?? throw new CrankLibException(
            $"Link '{link}' does not move relative to '{other}', so they have no instant centre. "
                + "Name two links that move differently."
        );

    internal static InstantCentre? OrNone(Pose pose, string link, string other)
    {
        Body a = pose.Geometry.BodyNamed(link),
            b = pose.Geometry.BodyNamed(other);
        if (a != b && a.Points.Intersect(b.Points).ToArray() is [var pin, ..])
        {
            return new() { Position = pose.State.Vector(pin) };
        }
        // Links that rest together for an instant have no centre of their own then: take the limit of the poses beside
        // it.
        foreach (var nudge in (ReadOnlySpan<double>)[0, 1e-9, -1e-9, 1e-3, -1e-3, 0.1, -0.1])
        {
            var near =
                nudge == 0
                    ? pose
                    : pose.Mechanism.PoseAt(pose.Mechanism.Range.Clamp(pose.Input + Angle.Radians(nudge)));
            Frame first = near.State.Frame(a),
                second = near.State.Frame(b);
            var (own, under) = (first.Origin, second.Under(first.Origin.Position));
            if (
                !near.IsAtLimit
                && (
                    From(own.Position, own.Velocity - under.Velocity, first.Omega - second.Omega, pose.Geometry.Size)
                    ?? From(
                        own.Position,
                        own.Acceleration - under.Acceleration,
                        first.Alpha - second.Alpha,
                        pose.Geometry.Size
                    )
                )
                    is { } centre
            )
            {
                return centre;
            }
        }
        return null;
    }

    private static InstantCentre? From(Vec2 point, Vec2 velocity, double omega, double size) =>
        Math.Abs(omega) + velocity.Length / size < Negligible ? null
        : Math.Abs(omega) > Negligible * velocity.Length / size
            ? new InstantCentre { Position = point + velocity.Perpendicular() / omega }
        : new InstantCentre { Direction = ((Math.Round(velocity.Direction.InDegrees, 10) + 270) % 180).Degrees() };
}

/// <summary>
/// The two paths of a link's instant centre. Each is split into pieces where the centre passes through infinity.
/// </summary>
public sealed class Centrodes
{
    internal Centrodes(Mechanism mechanism, string link, IEnumerable<Angle> angles)
    {
        List<List<Vec2>> inGround = [],
            inLink = [];
        (Vec2 Velocity, double Omega)? before = null;
        foreach (var pose in angles.Select(mechanism.PoseAt))
        {
            if (pose.InstantCentre(link).Position is not { } centre)
            {
                before = null;
                continue;
            }
            // The centre crosses infinity when the turning reverses and the motion does not.
            var (velocity, omega) = (pose.Frame(link).Origin.Velocity, pose.Frame(link).Omega);
            if (
                before is not { } last
                || (last.Omega * omega < 0 && last.Velocity.Dot(velocity) > 0 && centre != inGround[^1][^1])
            )
            {
                inGround.Add([]);
                inLink.Add([]);
            }
            inGround[^1].Add(centre);
            inLink[^1].Add(pose.InFrameOf(link, centre));
            before = (velocity, omega);
        }
        (Fixed, Moving) = (inGround, inLink);
    }

    /// <summary>The fixed centrode, in the fixed frame.</summary>
    public IReadOnlyList<IReadOnlyList<Vec2>> Fixed { get; }

    /// <summary>The moving centrode, in the link's own frame (see <see cref="Pose.InFrameOf"/>).</summary>
    public IReadOnlyList<IReadOnlyList<Vec2>> Moving { get; }
}
