using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

// The instant centres of one pose, and the angular velocities that go with them.
public static partial class MechanismTables
{
    /// <summary>The instant centre of every pair of links. Its indices are the links' numbers.</summary>
    public static Table CentreTable(this Pose pose) => CentreTable(pose, null);

    /// <summary>The same, and a column says how each is found, from the numbers of its links.</summary>
    internal static Table CentreTable(Pose pose, Func<int, int, string>? source)
    {
        var (structure, length) = (pose.Mechanism.Structure, pose.Mechanism.Shown.Length);
        var table = new Table(
            "Centre",
            source is null ? "Links" : "Found from",
            $"x, {length}",
            $"y, {length}",
            ""
        ).Digits(5);
        foreach (var (i, first) in structure.Links.Index())
        {
            foreach (var (j, second) in structure.Links.Index().Skip(i + 1))
            {
                var centre = InstantCentre.OrNone(pose, second, first);
                var place = centre?.Position is { } at ? length.Of(pose.Cleaned.Clean(at, 1)) : (Vec2?)null;
                var remark = centre is { } found ? Where(pose, found) : "none: they move as one";
                table = table.Row(
                    structure.CentreName(first, second),
                    source?.Invoke(i, j) ?? $"{first}, {second}",
                    place?.X,
                    place?.Y,
                    remark
                );
            }
        }
        return table;
    }

    /// <summary>Each link's angular velocity as v / r: a point's speed over its distance from the link's centre.</summary>
    public static Table TurningTable(this Pose pose)
    {
        var (mechanism, units, shown) = (pose.Mechanism, pose.Mechanism.Shown, pose.Cleaned);
        var table = new Table(
            "Link",
            "Centre",
            "Point",
            $"v, {units.Speed}",
            $"r, {units.Radius}",
            "|ω| = v/r, rad/s",
            ""
        ).Digits(5);
        foreach (
            var link in mechanism
                .Structure.Links.Select(mechanism.LinkNamed)
                .Where(link => link is { IsGround: false, IsSlotBlock: false })
        )
        {
            var name = mechanism.Structure.CentreName(Link.GroundName, link.Name);
            if (InstantCentre.OrNone(pose, link.Name, Link.GroundName)?.Position is not { } centre)
            {
                table = table.Row(link.Name, name, null, null, null, 0.0, "does not rotate");
                continue;
            }
            var point = link.Points.MaxBy(point => (pose.Position(point) - centre).Length)!;
            var (speed, radius) = (shown.Velocity(point).Length, (pose.Position(point) - centre).Length);
            var omega = shown.AngularVelocity(link.Name);
            table =
                radius > 1e-9 * pose.Geometry.Size
                    ? table.Row(
                        link.Name,
                        name,
                        point,
                        units.Speed.Of(speed),
                        units.Radius.Of(radius),
                        speed / radius,
                        Plain.Sense(omega)
                    )
                    : table.Row(
                        link.Name,
                        name,
                        null,
                        null,
                        null,
                        Math.Abs(omega),
                        $"{Plain.Sense(omega)} with its {(link.Slides is null ? "slider" : "guide")}".Trim()
                    );
        }
        return table;
    }

    /// <summary>The relative angular velocity of each two links that share a pin, counter-clockwise positive.</summary>
    public static Table PinTable(this Pose pose)
    {
        var mechanism = pose.Mechanism;
        var links = mechanism.Structure.Links.Select(mechanism.LinkNamed).Where(link => !link.IsSlotBlock).ToList();
        var rows =
            from first in links.Index()
            from second in links.Skip(first.Index + 1)
            from pin in first.Item.Points.Intersect(second.Points)
            select (Pin: pin, Link: second.Name, Other: first.Item.Name);
        return Table
            .Of(
                rows,
                ("Pin", row => row.Pin),
                ("Link", row => row.Link),
                ("Relative to", row => row.Other),
                ("ω, rad/s", row =>
                    Plain.Cleaned(pose.AngularVelocity(row.Link) - pose.AngularVelocity(row.Other), pose.UsualRate)
                )
            )
            .Digits(5);
    }

    private static string Where(Pose pose, InstantCentre centre)
    {
        if (centre.Position is not { } place)
        {
            return centre.ToString();
        }
        var points = pose.Mechanism.Points.Select(point => point.Name);
        var point = points.FirstOrDefault(point => (pose.Position(point) - place).Length < 1e-9 * pose.Geometry.Size);
        return point is null ? "" : $"at {point}";
    }
}
