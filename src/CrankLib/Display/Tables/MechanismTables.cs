using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The usual tables of a mechanism, one call each, in the units that it is shown in.</summary>
public static partial class MechanismTables
{
    /// <summary>The position, velocity and acceleration of each moving point.</summary>
    public static Table PointTable(this Pose pose)
    {
        pose = pose.Cleaned;
        var (length, speed, acceleration) = (
            pose.Mechanism.Shown.Length,
            pose.Mechanism.Shown.Speed,
            pose.Mechanism.Shown.Acceleration
        );
        return Table
            .Of(
                pose.Mechanism.MovingPoints(),
                ("Point", point => point),
                ($"x, {length}", point => length.Of(pose.Position(point).X)),
                ($"y, {length}", point => length.Of(pose.Position(point).Y)),
                ($"vx, {speed}", point => speed.Of(pose.Velocity(point).X)),
                ($"vy, {speed}", point => speed.Of(pose.Velocity(point).Y)),
                ($"v, {speed}", point => speed.Of(pose.Velocity(point).Length)),
                ($"ax, {acceleration}", point => acceleration.Of(pose.Acceleration(point).X)),
                ($"ay, {acceleration}", point => acceleration.Of(pose.Acceleration(point).Y)),
                ($"a, {acceleration}", point => acceleration.Of(pose.Acceleration(point).Length))
            )
            .Digits(5);
    }

    /// <summary>The angle, angular velocity and angular acceleration of each moving link.</summary>
    public static Table LinkTable(this Pose pose) =>
        Table
            .Of(
                pose.Mechanism.Structure.Links.Skip(1).Where(link => !pose.Mechanism.LinkNamed(link).IsSlotBlock),
                ("Link", link => link),
                ("Angle", link => pose.Cleaned.LinkAngle(link)),
                ("ω, rad/s", link => pose.Cleaned.AngularVelocity(link)),
                ("ε, rad/s²", link => pose.Cleaned.AngularAcceleration(link))
            )
            .Digits(5);

    /// <summary>The motion of each slider along its guide, and of each pin along its slot.</summary>
    public static Table SlidingTable(this Pose pose)
    {
        var units = pose.Mechanism.Shown;
        return Table
            .Of(
                pose.Mechanism.Sliders()
                    .Select(link => (link.Name, link.Slides!.On, Motion: pose.Cleaned.Sliding(link.Name))),
                ("Slider", slider => slider.Name),
                ("On", slider => slider.On),
                ($"Travel, {units.Length}", slider => units.Length.Of(pose.Cleaned.TravelOf(slider.Name))),
                ("Direction", slider => slider.Motion.Direction.Direction),
                ($"Sliding speed, {units.Speed}", slider => units.Speed.Of(slider.Motion.Speed)),
                ($"Sliding acceleration, {units.Acceleration}", slider =>
                    units.Acceleration.Of(slider.Motion.Acceleration)
                ),
                ($"Coriolis, {units.Acceleration}", slider => units.Acceleration.Of(slider.Motion.Coriolis.Length))
            )
            .Digits(5);
    }

    /// <summary>The output links' motion and the drive's torque or force at evenly spaced positions.</summary>
    public static Table CycleTable(this Mechanism mechanism, int positions = 12) =>
        CycleTable(mechanism, mechanism.ShownAngles(positions), null);

    /// <summary>The same at any angles, which may have names.</summary>
    internal static Table CycleTable(Mechanism mechanism, Angle[] angles, string[]? names)
    {
        var (units, poses) = (mechanism.Shown, Array.ConvertAll(angles, mechanism.PoseAt));
        List<(object Header, Func<int, object?> Cell)> columns = names is null ? [] : [("", row => names[row])];
        void Add(string header, Func<Pose, double?> value)
        {
            var cells = Rounded(Array.ConvertAll(poses, pose => value(pose)), digits: 4);
            columns.Add((header, row => cells[row]));
        }
        var coordinate = mechanism.Coordinate;
        if (coordinate.Slides)
        {
            Add(coordinate.Title, pose => coordinate.Shown(pose.Input));
        }
        else
        {
            columns.Add(("Crank angle", row => angles[row].Rounded(2)));
        }
        foreach (var (name, slides) in mechanism.Outputs().Select(link => (link.Name, link.Slides is not null)))
        {
            if (slides)
            {
                Add($"{name}: s, {units.Length}", pose => units.Length.Of(pose.TravelOf(name)));
                Add($"v, {units.Speed}", pose => units.Speed.Of(pose.Sliding(name).Speed));
                Add($"a, {units.Acceleration}", pose => units.Acceleration.Of(pose.Sliding(name).Acceleration));
            }
            else
            {
                columns.Add(($"{name}: angle", row => poses[row].LinkAngle(name).Rounded(2)));
                Add("ω, rad/s", pose => pose.AngularVelocity(name));
                Add("ε, rad/s²", pose => pose.AngularAcceleration(name));
            }
        }
        if (mechanism.IsLoaded())
        {
            Add(coordinate.EffortTitle, pose =>
                (pose.ForcesOrWhyNot()?.Effort ?? pose.EffortWithoutReactions()) * coordinate.EffortUnit.Of(1)
            );
        }
        return Table.Of(Enumerable.Range(0, poses.Length), [.. columns]).Digits(8);
    }

    /// <summary>
    /// To some digits of the column's largest value, so that a near zero brings no exponents into it.
    /// </summary>
    internal static double?[] Rounded(double?[] column, int digits)
    {
        var largest = column.OfType<double>().Select(Math.Abs).Append(1e-12).Max();
        var decimals = Math.Clamp(digits - 1 - Plain.Exponent(largest), 0, 12);
        return Array.ConvertAll(column, value => value is { } number ? Math.Round(number, decimals) : value);
    }
}
