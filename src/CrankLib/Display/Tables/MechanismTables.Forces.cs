using CrankLib.Dynamics;

namespace CrankLib.Display;

// The tables of forces and of the flywheel.
public static partial class MechanismTables
{
    internal const string Undetermined = "indeterminate";

    /// <summary>The loads, weights and inertia forces on the links.</summary>
    public static Table LoadTable(this Forces forces)
    {
        var units = forces.Pose.Mechanism.Shown;
        return Table
            .Of(
                forces.Applied,
                ("Source", Source),
                ($"At x, {units.Length}", load => units.Length.Of(forces.Pose.Cleaned.Clean(load.Position, 1).X)),
                ($"y, {units.Length}", load => units.Length.Of(forces.Pose.Cleaned.Clean(load.Position, 1).Y)),
                ($"Fx, {units.Force}", load => units.Force.Of(forces.Cleaned(load.Force.X))),
                ($"Fy, {units.Force}", load => units.Force.Of(forces.Cleaned(load.Force.Y))),
                ($"Torque, {units.Moment}", load => units.Moment.Of(forces.Cleaned(load.Torque)))
            )
            .Digits(5);
    }

    /// <summary>
    /// The force on each moving link at each of its pins and guides. What a redundant link leaves undetermined is
    /// marked so.
    /// </summary>
    public static Table ReactionTable(this Forces forces)
    {
        var (mechanism, units) = (forces.Pose.Mechanism, forces.Pose.Mechanism.Shown);
        object Cell(Numerics.Measure unit, Func<Forces, double> read) =>
            forces.Known(read) is { } value ? unit.Of(value) : Undetermined;
        (object, Func<LinkJoint, object?>)[] columns =
        [
            ("Joint", joint => joint.Name),
            ("On link", joint => joint.Link),
            ($"Fx, {units.Force}", joint => Cell(units.Force, known => joint.Force(known).X)),
            ($"Fy, {units.Force}", joint => Cell(units.Force, known => joint.Force(known).Y)),
            ($"Magnitude, {units.Force}", joint => Cell(units.Force, known => joint.Force(known).Length)),
            ($"Moment, {units.Moment}", joint =>
                joint.Pin is null ? Cell(units.Moment, known => known.InGuide(joint.Link).Moment) : null
            ),
        ];
        var hasGuides = mechanism.Joints().Any(joint => joint.Pin is null);
        return Table.Of(mechanism.Joints(), hasGuides ? columns : columns[..^1]).Digits(5);
    }

    /// <summary>
    /// Zhukovsky's lever as a sum: each load's moment on the crank, the torque that balances them, and the torque from
    /// the reactions.
    /// </summary>
    public static Table VirtualPowerTable(this Forces forces)
    {
        var coordinate = forces.Pose.Coordinate;
        var (unit, effort) = (coordinate.EffortUnit, Plain.Capital(coordinate.EffortName));
        var table = new Table("Term", $"{(coordinate.Slides ? "Force on the drive" : "Moment on the crank")}, {unit}");
        foreach (var load in forces.Applied)
        {
            table = table.Row(Source(load), unit.Of(forces.Cleaned(load.ReducedMoment)));
        }
        if (forces.FrictionMoment > 0)
        {
            table = table.Row("Friction in all joints", unit.Of(-forces.Pose.Way() * forces.FrictionMoment));
        }
        return table
            .Row($"{effort} by virtual power: minus their sum", unit.Of(forces.Cleaned(forces.EffortByVirtualPower)))
            .Row($"{effort} from the reactions", unit.Of(forces.Cleaned(forces.Effort)))
            .Row("Residual", Plain.Number(unit.Of(forces.Residual), 2));
    }

    /// <summary>A flywheel with the figures that lead to it.</summary>
    public static Table ToTable(this Flywheel flywheel)
    {
        var (machine, units) = (flywheel.Machine, flywheel.Machine.Mechanism.Shown);
        static object[] Line(string name, double value, Numerics.Measure unit) => [name, unit.Of(value), unit.Name];
        var exact = flywheel.Exact > 0 ? "Flywheel, exact" : "Flywheel, exact: the links' own inertia is enough";
        return new Table("Quantity", "Value", "Unit")
            .Row("Mean speed ω", machine.Speed, "rad/s")
            .Row(Line("Mean driving torque", machine.MeanDriveTorque, units.Moment))
            .Row(Line("Mean power", machine.MeanPower, units.Power))
            .Row(Line("Maximum fluctuation of energy ΔE", machine.EnergySwing, units.Energy))
            .Row("Fluctuation δ", flywheel.Fluctuation, "")
            .Row(Line("Flywheel by ΔE / (δω²)", flywheel.Textbook, units.Inertia))
            .Row(Line(exact, flywheel.Exact, units.Inertia))
            .Digits(5);
    }

    private static string Source(AppliedLoad load) =>
        load.Kind switch
        {
            LoadKind.External => $"Load on '{load.Link}'",
            LoadKind.Spring => $"Spring on '{load.Link}'",
            LoadKind.Weight => $"Weight of '{load.Link}'",
            _ => $"Inertia of '{load.Link}'",
        };
}
