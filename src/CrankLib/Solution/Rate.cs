using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Velocity or acceleration: its letters, and how to read it from a pose.</summary>
internal sealed class Rate
{
    private Rate(string title, string letter, string spin, string direction, Ink ink) =>
        (Title, Letter, Spin, DirectionLetter, Ink) = (title, letter, spin, direction, ink);

    public static Rate Velocity { get; } = new("Velocity", "v", "ω", "β", Ink.Green);

    public static Rate Acceleration { get; } = new("Acceleration", "a", "ε", "α", Ink.Purple);

    public string Title { get; }

    public string Letter { get; }

    /// <summary>The letter of a link's turning.</summary>
    public string Spin { get; }

    /// <summary>The letter of a point's direction.</summary>
    public string DirectionLetter { get; }

    public Ink Ink { get; }

    public bool IsVelocity => this == Velocity;

    public Measure Unit(Mechanism mechanism) => IsVelocity ? mechanism.Shown.Speed : mechanism.Shown.Acceleration;

    public Vec2 Of(Station station, Pose pose)
    {
        var motion = pose.Timed(station.In(pose));
        return IsVelocity ? motion.Velocity : motion.Acceleration;
    }

    public double Of(string link, Pose pose) =>
        IsVelocity ? pose.AngularVelocity(link) : pose.AngularAcceleration(link);

    public LabelText Name(Station station) => new(Letter, station.Index);

    /// <summary>The name of a leg's relative velocity, or of its tangential or sliding acceleration.</summary>
    public LabelText Name(Leg leg) =>
        leg.Slide is null
            ? new(Letter, Index(leg), IsVelocity ? "" : "t")
            : new(Letter, leg.To.Index, leg.From.IsFixed ? "" : "r");

    /// <summary>The name of its normal or Coriolis acceleration.</summary>
    public static LabelText FromVelocities(Leg leg) =>
        leg.Slide is null ? new("a", Index(leg), "n") : new("a", leg.To.Index, "k");

    private static string Index(Leg leg) => leg.From.IsFixed ? leg.To.Index : Scene.Index(leg.To, leg.From);
}
