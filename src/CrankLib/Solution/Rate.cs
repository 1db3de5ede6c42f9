using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Velocity or acceleration: its letters, and how to read it from a pose.</summary>
/// <param name="Title">Its name.</param>
/// <param name="Letter">The letter of a point's vector.</param>
/// <param name="Spin">The letter of a link's turning.</param>
/// <param name="DirectionLetter">The letter of a vector's direction.</param>
/// <param name="Ink">Its colour.</param>
internal sealed record Rate(string Title, string Letter, string Spin, string DirectionLetter, Ink Ink)
{
    public static readonly Rate Velocity = new("Velocity", "v", "ω", "β", Ink.Green),
        Acceleration = new("Acceleration", "a", "ε", "α", Ink.Purple);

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

    /// <summary>The name of its whole relative velocity or acceleration.</summary>
    public LabelText Whole(Leg leg) => new(Letter, Index(leg));

    /// <summary>The name of its normal or Coriolis acceleration.</summary>
    public static LabelText FromVelocities(Leg leg) =>
        leg.Slide is null ? new("a", Index(leg), "n") : new("a", leg.To.Index, "k");

    private static string Index(Leg leg) => leg.From.IsFixed ? leg.To.Index : Scene.Index(leg.To, leg.From);
}
