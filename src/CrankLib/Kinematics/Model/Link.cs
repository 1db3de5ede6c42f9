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

    /// <summary>Whether this is the barrel or the piston, with no mass, of a cylinder that is given by its ends.</summary>
    internal bool IsCylinderPart { get; private init; }

    /// <summary>Whether it is one of those links, which no description lists.</summary>
    internal bool IsImplied => IsSlotBlock || IsCylinderPart;

    /// <summary>The pins that are stated to be fixed in it, so that the other links there turn on it.</summary>
    internal ValueList<string> HeldPins { get; init; } = new([]);

    /// <summary>Its angle at the stated instant.</summary>
    internal Angle? Angle { get; init; }

    /// <summary>Its travel at the stated instant, m.</summary>
    internal double? Travel { get; init; }

    internal bool IsStated => Angle is not null || Travel is not null;

    /// <summary>The weight, N, if the mass was given so.</summary>
    internal double? Weight { get; init; }

    /// <summary>The radius of gyration, m, if the inertia was given so.</summary>
    internal double? Gyration { get; init; }

    /// <summary>Whether it has <see cref="Lengths"/> or <see cref="Angles"/>.</summary>
    internal bool IsDimensioned => Lengths.Count + Angles.Count > 0;

    internal static Link SlotBlock(string pin, Guide line) =>
        new($"{pin} in {line.On}", [pin]) { Slides = line, IsSlotBlock = true };

    internal static string PistonName(string from, string to) => $"piston {Plain.Joined(from, to)}";

    internal static Link[] Cylinder(string from, string to, Angle direction)
    {
        var barrel = new Link($"barrel {Plain.Joined(from, to)}", [from]) { IsCylinderPart = true };
        var bore = new Guide(barrel.Name, direction, through: from);
        return [barrel, new(PistonName(from, to), [to]) { Slides = bore, IsCylinderPart = true }];
    }

    /// <summary>What is stated of it at the instant, in words.</summary>
    internal IEnumerable<string> Conditions(UnitSystem units) =>
        new[]
        {
            Angle is { } angle ? $"'{Name}' at {angle}" : null,
            Travel is { } travel ? $"'{Name}' at a travel of {units.Length.Text(travel)}" : null,
        }.OfType<string>();

    /// <summary>What a weight is divided by to give a mass.</summary>
    internal static double WeighingGravity(Vec2 gravity) =>
        gravity == Vec2.Zero ? Mechanism.StandardGravity : gravity.Length;

    /// <summary>The link with the mass and the inertia that its weight and its radius of gyration give.</summary>
    internal Link Weighed(Vec2 gravity)
    {
        var mass = Weight / WeighingGravity(gravity) ?? Mass;
        return this with { Mass = mass, Inertia = mass * Gyration * Gyration ?? Inertia };
    }

    /// <summary>A slot is known by its pin too.</summary>
    internal bool AnswersTo(string name) => name == Name || (IsSlotBlock && name == Points[0]);
}

/// <summary>The input: a crank, a sliding link or a cylinder, and how it moves.</summary>
/// <param name="Link">The driven link. For a cylinder it is the piston, named like <c>piston CB</c>.</param>
/// <param name="Rpm">A crank's revolutions a minute, counter-clockwise positive. Otherwise read <see cref="Speed"/>.</param>
/// <param name="Acceleration">Its acceleration at the instant analysed: rad/s² for a crank, otherwise m/s².</param>
public sealed record Drive(string Link, double Rpm, double Acceleration)
{
    /// <summary>A crank's angular velocity in rad/s, or the speed along the guide in m/s.</summary>
    public double Speed => GivenSpeed is { } speed && RpmOf(speed) == Rpm ? speed : Rpm.Rpm();

    /// <summary>The two ends, if it is a cylinder.</summary>
    public (string From, string To)? Cylinder { get; internal init; }

    /// <summary>The speed, if it was given in rad/s or m/s. Rev/min and back would change its last digit.</summary>
    internal double? GivenSpeed { get; init; }

    internal static double RpmOf(double speed) => speed * 30 / Math.PI;
}
