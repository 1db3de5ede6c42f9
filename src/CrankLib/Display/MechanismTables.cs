using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The usual tables of a mechanism, one call each.</summary>
public static class MechanismTables
{
    /// <summary>What kind of mechanism it is: structure, range, strokes, swings and transmission angles.</summary>
    public static Table Summary(this Mechanism mechanism)
    {
        var (structure, range) = (mechanism.Structure, mechanism.Range);
        var table = new Table("Property", "Value")
            .Row(
                "Mobility",
                $"W = 3·{structure.Links.Count - 1} − 2·{structure.Pins + structure.Guides} = {structure.Mobility}"
            )
            .Row("Structure", structure.ToString())
            .Row(
                "Drive",
                $"'{mechanism.Input.Link}' at {Plain.Number(mechanism.Input.Rpm)} rev/min, drawn at {mechanism.DrawnAngle}; {range}"
            );
        table = structure.Grashof is { } grashof
            ? table.Row(
                "Grashof class",
                Words(grashof) + (structure.Links.Count > 4 ? ", for the four-bar at the drive" : "")
            )
            : table;
        table =
            range.ChangePoints.Count > 0
                ? table.Row("Change points", Plain.List(range.ChangePoints.Select(angle => angle.ToString())))
                : table;
        foreach (var link in mechanism.Outputs())
        {
            table = table.Row(
                $"Link '{link.Name}'",
                link.Slides is null
                    ? mechanism.Swing(link.Name)?.ToString() ?? "turns fully"
                    : mechanism.Stroke(link.Name).ToString()
            );
        }
        foreach (var group in structure.Groups.Where(group => group.IsDyad))
        {
            var (least, at) = mechanism.LeastTransmissionAngle(group.Links[0]);
            var isConstant = mechanism
                .Angles(7)
                .All(angle => (mechanism.At(angle).TransmissionAngle(group.Links[0]) - least).InDegrees < 0.005);
            var angles = $"transmission angle {Hundredths(least)} (pressure angle {Hundredths(90.Degrees() - least)})";
            table = table.Row(
                $"Group {Plain.Names(group.Links)}",
                isConstant ? $"constant {angles}" : $"least {angles} at {Hundredths(at)}"
            );
        }
        // A guide passes through its slider as drawn, even in a sketch, so an offset that was not meant should be seen.
        foreach (var slide in mechanism.Solver.Geometry.Slides)
        {
            var geometry = mechanism.Solver.Geometry;
            var pivot = mechanism.Solver.GroupOf(slide.B.Name)?.Anchor(slide.B) ?? geometry.Pivot.Point;
            var offset = Math.Abs(Rail.Of(geometry, slide, slide.A, slide.Point, pivot).Offset);
            table = table.Row(
                $"Guide of '{slide.A.Name}'",
                $"passes {(offset == 0 ? "through" : $"{Plain.Number(offset, 4)} m from")} '{geometry.NameOf(pivot)}'"
            );
        }
        var sweep = mechanism.Sweep();
        // The other points only go round a circle or along a line.
        var guided = mechanism
            .Outputs()
            .Append(mechanism.LinkNamed(mechanism.Input.Link))
            .SelectMany(link => link.Points);
        foreach (var tracer in mechanism.MovingPoints().Except(guided))
        {
            string Extent(Func<Vec2, double> part) =>
                Plain.Number(sweep.Positions(tracer).Max(part) - sweep.Positions(tracer).Min(part), 4);
            table = table.Row(
                $"Path of '{tracer}'",
                $"{Extent(place => place.X)} m wide, {Extent(place => place.Y)} m high"
            );
        }
        return table;
    }

    /// <summary>The position, velocity and acceleration of each moving point.</summary>
    public static Table PointTable(this Pose pose) =>
        Table
            .Of(
                pose.Mechanism.MovingPoints(),
                ("Point", point => point),
                ("x, m", point => pose.Position(point).X),
                ("y, m", point => pose.Position(point).Y),
                ("vx, m/s", point => pose.Velocity(point).X),
                ("vy, m/s", point => pose.Velocity(point).Y),
                ("ax, m/s²", point => pose.Acceleration(point).X),
                ("ay, m/s²", point => pose.Acceleration(point).Y)
            )
            .Digits(5);

    /// <summary>The angle, angular velocity and angular acceleration of each moving link.</summary>
    public static Table LinkTable(this Pose pose) =>
        Table
            .Of(
                pose.Mechanism.Structure.Links.Skip(1),
                ("Link", link => link),
                ("Angle", link => pose.LinkAngle(link)),
                ("ω, rad/s", link => pose.AngularVelocity(link)),
                ("ε, rad/s²", link => pose.AngularAcceleration(link))
            )
            .Digits(5);

    /// <summary>The loads, weights and inertia forces on the links.</summary>
    public static Table LoadTable(this Forces forces) =>
        Table
            .Of(
                forces.Applied,
                ("Source", Source),
                ("At x, m", load => load.Position.X),
                ("y, m", load => load.Position.Y),
                ("Fx, N", load => load.Force.X),
                ("Fy, N", load => load.Force.Y),
                ("Torque, N·m", load => load.Torque)
            )
            .Digits(5);

    /// <summary>A flywheel with the figures that lead to it.</summary>
    public static Table ToTable(this Flywheel flywheel) =>
        new Table("Quantity", "Value", "Unit")
            .Row("Mean speed ω", flywheel.Machine.Speed, "rad/s")
            .Row("Mean drive torque", flywheel.Machine.MeanDriveTorque, "N·m")
            .Row("Mean power", flywheel.Machine.MeanPower, "W")
            .Row("Largest swing of energy ΔE", flywheel.Machine.EnergySwing, "J")
            .Row("Fluctuation δ", flywheel.Fluctuation, "")
            .Row("Flywheel by ΔE / (δω²)", flywheel.Textbook, "kg·m²")
            .Row(
                flywheel.Exact > 0 ? "Flywheel, exact" : "Flywheel, exact: the links' own inertia is enough",
                flywheel.Exact,
                "kg·m²"
            )
            .Digits(5);

    /// <summary>The force on each moving link at each of its pins and guides.</summary>
    public static Table ReactionTable(this Forces forces)
    {
        (object, Func<LinkJoint, object?>)[] columns =
        [
            ("Joint", joint => joint.Name),
            ("On link", joint => joint.Link),
            ("Fx, N", joint => joint.Force(forces).X),
            ("Fy, N", joint => joint.Force(forces).Y),
            ("Size, N", joint => joint.Force(forces).Length),
            ("Moment, N·m", joint => joint.Pin is null ? forces.InGuide(joint.Link).Moment : null),
        ];
        return Table
            .Of(forces.Pose.Mechanism.Joints(), forces.Pose.Mechanism.Structure.Guides > 0 ? columns : columns[..^1])
            .Digits(5);
    }

    /// <summary>
    /// Zhukovsky's lever as a sum: each load's moment on the crank, the torque that balances them, and the torque from
    /// the reactions.
    /// </summary>
    public static Table VirtualPowerTable(this Forces forces)
    {
        var table = new Table("Term", "Moment on the crank, N·m").Rows(
            forces.Applied.Select(load => new object[] { Source(load), load.ReducedMoment })
        );
        return (
            forces.FrictionMoment > 0
                ? table.Row("Friction in all joints", -forces.Pose.Way() * forces.FrictionMoment)
                : table
        )
            .Row("Torque by virtual power: minus their sum", forces.TorqueByVirtualPower)
            .Row("Torque from the reactions", forces.Torque)
            .Row("Residual", Plain.Number(forces.Residual, 2));
    }

    /// <summary>The output links' motion and the drive's torque at evenly spaced positions.</summary>
    public static Table CycleTable(this Mechanism mechanism, int positions = 12)
    {
        List<(object Header, Func<Pose, object?> Value)> columns =
        [
            ("Crank angle", pose => Hundredths(pose.CrankAngle)),
        ];
        foreach (var link in mechanism.Outputs())
        {
            var name = link.Name;
            columns.AddRange(
                link.Slides is null
                    ?
                    [
                        ($"{name}: angle", pose => Hundredths(pose.LinkAngle(name))),
                        ("ω, rad/s", pose => pose.AngularVelocity(name)),
                        ("ε, rad/s²", pose => pose.AngularAcceleration(name)),
                    ]
                    :
                    [
                        ($"{name}: s, m", pose => pose.Sliding(name).Distance),
                        ("v, m/s", pose => pose.Sliding(name).Speed),
                        ("a, m/s²", pose => pose.Sliding(name).Acceleration),
                    ]
            );
        }
        if (mechanism.IsLoaded())
        {
            columns.Add(("Torque, N·m", pose => pose.ForcesOrWhyNot()?.Torque ?? pose.TorqueWithoutReactions()));
        }
        var poses = Array.ConvertAll(mechanism.ShownAngles(positions), mechanism.At);
        return Table.Of(poses, [.. columns.Select(column => (column.Header, Rounded(column.Value, poses)))]).Digits(8);
    }

    /// <summary>
    /// The cycle for tables and charts. A rocking input stops well short of its limits, where one huge value would
    /// dwarf the rest.
    /// </summary>
    internal static Angle[] ShownAngles(this Mechanism mechanism, int steps) =>
        mechanism.Range.TurnsFully
            ? mechanism.Angles(steps)
            : Angle.Range(mechanism.Angles(26)[1], mechanism.Angles(26)[^2], steps);

    /// <summary>
    /// The links whose motion a designer asks about: those that slide on the ground or turn about it, other than the
    /// drive.
    /// </summary>
    internal static IEnumerable<Link> Outputs(this Mechanism mechanism) =>
        mechanism
            .Structure.Links.Skip(2)
            .Select(mechanism.LinkNamed)
            .Where(link =>
                link.Slides?.On == Link.GroundName
                || (link.Slides is null && link.Points.Intersect(mechanism.LinkNamed(Link.GroundName).Points).Any())
            );

    internal static IEnumerable<string> MovingPoints(this Mechanism mechanism) =>
        mechanism.Points.Select(point => point.Name).Except(mechanism.LinkNamed(Link.GroundName).Points);

    internal static bool IsLoaded(this Mechanism mechanism) =>
        mechanism.Loads.Count > 0 || mechanism.Links.Any(link => !link.IsGround && link.Mass + link.Inertia > 0);

    internal static IEnumerable<LinkJoint> Joints(this Mechanism mechanism) =>
        mechanism
            .Pins.Where(pin => pin.Link != Link.GroundName)
            .Select(pin => new LinkJoint(pin.Link, pin.Pin))
            .Concat(
                mechanism.Links.Where(link => link.Slides is not null).Select(link => new LinkJoint(link.Name, null))
            );

    private static string Source(AppliedLoad load) =>
        $"{load.Kind switch { LoadKind.External => "Load on", LoadKind.Weight => "Weight of", _ => "Inertia of" }} '{load.Link}'";

    // To four digits of the column's largest value, so that a near zero does not bring exponents into it.
    private static Func<Pose, object?> Rounded(Func<Pose, object?> value, Pose[] poses)
    {
        var largest = poses.Select(value).OfType<double>().Select(Math.Abs).Append(1e-12).Max();
        var decimals = Math.Clamp(3 - (int)Math.Floor(Math.Log10(largest)), 0, 12);
        return pose => value(pose) is double number ? Math.Round(number, decimals) : value(pose);
    }

    private static Angle Hundredths(Angle angle) => Math.Round(angle.InDegrees, 2).Degrees();

    private static string Words(GrashofClass grashof) =>
        string.Concat(
            grashof.ToString().Select((c, i) => (char.IsUpper(c) && i > 0 ? "-" : "") + char.ToLowerInvariant(c))
        );
}

/// <summary>A link at one of its pins, or with no pin, in its guide.</summary>
internal readonly record struct LinkJoint(string Link, string? Pin)
{
    public string Name => Pin is null ? "guide" : $"pin {Pin}";

    public Vec2 Force(Forces forces) => Pin is null ? forces.InGuide(Link).Force : forces.AtPin(Pin, Link);
}
