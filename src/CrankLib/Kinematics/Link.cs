using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>A rigid link, as drawn. <see cref="Mechanism.Link"/> adds one to a mechanism.</summary>
public sealed record Link
{
    internal const string GroundName = "ground";

    internal Link(string name, IEnumerable<string> points) => (Name, Points) = (name, new ValueList<string>(points));

    /// <summary>Its name. The link named <c>ground</c> is fixed.</summary>
    public string Name { get; }

    /// <summary>The points it carries. A point on two or more links is a pin; on one, a tracer.</summary>
    public IReadOnlyList<string> Points { get; internal init; }

    /// <summary>The exact length of a two-point link in metres, when the drawing is only a sketch.</summary>
    public double? Length { get; internal init; }

    /// <summary>The guide it slides on, if any.</summary>
    public Guide? Slides { get; internal init; }

    /// <summary>The mass, kg.</summary>
    public double Mass { get; internal init; }

    /// <summary>The moment of inertia about the centre of mass, kg·m².</summary>
    public double Inertia { get; internal init; }

    /// <summary>The centre of mass as drawn, or null for the mean of the link's points.</summary>
    public Vec2? Centre { get; internal init; }

    /// <summary>Whether this is the fixed link.</summary>
    public bool IsGround => Name == GroundName;
}

/// <summary>
/// A straight guide. The sliding link keeps its orientation to the guide's link, and its first point moves along the
/// line.
/// </summary>
/// <param name="On">The link that carries the guide.</param>
/// <param name="Angle">The line's direction as drawn. It passes through the sliding link's first point.</param>
public sealed record Guide(string On, Angle Angle);

/// <summary>The input: a link pinned to the ground, and how it turns.</summary>
/// <param name="Link">The driven link.</param>
/// <param name="Rpm">Revolutions a minute, counter-clockwise positive.</param>
/// <param name="Acceleration">Its angular acceleration at the instant analysed, rad/s².</param>
public sealed record Drive(string Link, double Rpm, double Acceleration)
{
    /// <summary>The angular velocity, rad/s.</summary>
    public double Speed => Rpm.Rpm();
}
