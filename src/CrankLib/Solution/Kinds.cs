using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A kind of quantity in the working.</summary>
/// <param name="Unit">The unit that it is worked in.</param>
/// <param name="Size">That unit in SI.</param>
/// <param name="Usual">How large it is in this mechanism, in SI. Far below that, it is zero but for rounding.</param>
internal sealed record Kind(string Unit, double Size = 1, double Usual = 0)
{
    public static Kind Angle { get; } = new("°");

    public static Kind Number { get; } = new("");

    public static Kind Millimetres { get; } = new("mm", 1, 100);

    public Measure Measure => new(Unit, new(Size, 1));
}

/// <summary>One coherent set of units for a pose's working, so that no line needs a factor.</summary>
internal sealed class Kinds
{
    public readonly Kind Length,
        Speed,
        Acceleration,
        AngularVelocity,
        AngularAcceleration,
        Force,
        Moment,
        Stiffness,
        Mass,
        Inertia,
        Density,
        Work,
        Power;

    public Kinds(Pose pose, UnitSystem units)
    {
        var size = pose.Geometry.Size;
        var (metre, newton) = (units.Radius.Unit.Size, units.Force.Unit.Size);
        var (length, force) = (units.Radius.Name, units.Force.Name);
        var isSi = metre == 1 && newton == 1;
        var spin = pose.InputSpeed == 0 ? 1 / pose.Coordinate.Radius : pose.UsualRate;
        var angularAcceleration = Math.Max(spin * spin, pose.UsualRateOfRate);
        var load = pose.AppliedLoads().Select(one => one.Force.Length + Math.Abs(one.Torque) / size).Append(0).Max();
        Length = new(length, metre, size);
        Speed = new($"{length}/s", metre, size * spin);
        Acceleration = new($"{length}/s²", metre, size * angularAcceleration);
        AngularVelocity = new("rad/s", 1, spin);
        AngularAcceleration = new("rad/s²", 1, angularAcceleration);
        Force = new(force, newton, load);
        Moment = new($"{force}·{length}", newton * metre, load * size);
        Stiffness = new($"{force}/{length}", newton / metre);
        Mass = new(isSi ? "kg" : $"{force}·s²/{length}", newton / metre);
        Inertia = new(isSi ? "kg·m²" : $"{force}·{length}·s²", newton * metre);
        Density = new(isSi ? "kg/m³" : $"{force}·s²/{length}⁴", newton / Math.Pow(metre, 4));
        Work = Moment with { Unit = isSi ? "J" : Moment.Unit };
        Power = new(isSi ? "W" : $"{Moment.Unit}/s", newton * metre, load * size * spin);
    }
}
