using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Picks the parts of a mechanism, and the angles, that tables, charts and drawings show.</summary>
internal static class MechanismParts
{
    /// <summary>
    /// The cycle for tables and charts. A rocking input stops well short of its limits, where one huge value would
    /// dwarf the rest.
    /// </summary>
    public static Angle[] ShownAngles(this Mechanism mechanism, int steps) =>
        mechanism.Range.TurnsFully
            ? mechanism.Inputs(steps)
            : Angle.Range(mechanism.Inputs(26)[1], mechanism.Inputs(26)[^2], steps);

    /// <summary>
    /// The links whose motion a designer asks about: those that slide on the ground or turn about it, other than the
    /// drive.
    /// </summary>
    public static IEnumerable<Link> Outputs(this Mechanism mechanism)
    {
        var pivots = mechanism.LinkNamed(Link.GroundName).Points;
        return mechanism
            .Structure.Links.Skip(1)
            .Select(mechanism.LinkNamed)
            .Where(link => link.Name != mechanism.Input.Link && !link.IsCylinderPart)
            .Where(link =>
                link.Slides is { } guide ? guide.On == Link.GroundName : link.Points.Intersect(pivots).Any()
            );
    }

    public static IEnumerable<string> MovingPoints(this Mechanism mechanism) =>
        mechanism.Points.Select(point => point.Name).Except(mechanism.LinkNamed(Link.GroundName).Points);

    /// <summary>Whether a point is there only as a centre of mass.</summary>
    public static bool IsOnlyCentre(this Mechanism mechanism, string point) =>
        !mechanism.IsPin(point) && mechanism.Links.Any(link => link.CentrePoint == point);

    public static bool IsLoaded(this Mechanism mechanism) =>
        mechanism.Loads.Count > 0 || mechanism.MovingLinks.Any(link => link.Mass + link.Inertia > 0);

    public static IEnumerable<LinkJoint> Joints(this Mechanism mechanism)
    {
        var pins = mechanism.Pins.Where(pin => pin.Link != Link.GroundName);
        var guides = mechanism
            .Sliders()
            .Where(link => !link.IsCylinderPart)
            .Select(link =>
                link.IsSlotBlock
                    ? new LinkJoint($"slot for {link.Points[0]}", link.Slides!.On, link.Points[0])
                    : new LinkJoint("guide", link.Name, null)
            );
        return [.. pins.Select(pin => new LinkJoint($"pin {pin.Pin}", pin.Link, pin.Pin)), .. guides];
    }
}

/// <summary>A link at one of its pins or slots, or with no pin, in its guide.</summary>
internal readonly record struct LinkJoint(string Name, string Link, string? Pin)
{
    public Vec2 Force(Forces forces) => Pin is null ? forces.InGuide(Link).Force : forces.AtPin(Pin, Link);

    /// <summary>The force's size; NaN if statics cannot give it.</summary>
    public double Size(Forces forces)
    {
        var joint = this;
        return forces.Known(known => joint.Force(known).Length) ?? double.NaN;
    }
}
