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

    /// <summary>Exact distances between its points, m.</summary>
    public IReadOnlyList<(string From, string To, double Length)> Lengths { get; internal init; } =
        new ValueList<(string, string, double)>([]);

    /// <summary>Exact angles between its points: at the vertex, counter-clockwise from one to the other.</summary>
    public IReadOnlyList<(string From, string Vertex, string To, Angle Angle)> Angles { get; internal init; } =
        new ValueList<(string, string, string, Angle)>([]);

    /// <summary>The slots in it, each with the point of another link that runs there.</summary>
    public IReadOnlyList<(string Pin, Guide Line)> Slots { get; internal init; } = new ValueList<(string, Guide)>([]);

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

    /// <summary>The point that is its centre of mass, if one is named.</summary>
    public string? CentrePoint { get; internal init; }

    /// <summary>Whether this is the block, with no mass and no size, that stands in for a pin in a slot.</summary>
    internal bool IsSlotBlock { get; private init; }

    /// <summary>Whether it has <see cref="Lengths"/> or <see cref="Angles"/>.</summary>
    internal bool IsDimensioned => Lengths.Count + Angles.Count > 0;

    internal static Link SlotBlock(string pin, Guide line) =>
        new($"{pin} in {line.On}", [pin]) { Slides = line, IsSlotBlock = true };

    /// <summary>A slot is known by its pin too.</summary>
    internal bool AnswersTo(string name) => name == Name || (IsSlotBlock && name == Points[0]);
}

/// <summary>The input: a link pinned to the ground, and how it turns.</summary>
/// <param name="Link">The driven link.</param>
/// <param name="Rpm">Revolutions a minute, counter-clockwise positive.</param>
/// <param name="Acceleration">Its angular acceleration at the instant analysed, rad/s².</param>
public sealed record Drive(string Link, double Rpm, double Acceleration)
{
    /// <summary>The angular velocity, rad/s.</summary>
    public double Speed => GivenSpeed is { } speed && RpmOf(speed) == Rpm ? speed : Rpm.Rpm();

    /// <summary>The speed, if it was given in rad/s. Rev/min and back would change its last digit.</summary>
    internal double? GivenSpeed { get; init; }

    internal static double RpmOf(double speed) => speed * 30 / Math.PI;
}
