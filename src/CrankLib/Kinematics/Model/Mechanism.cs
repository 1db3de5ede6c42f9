using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// A planar linkage: named points in one pose, and the links that carry them. Where dimensions are given, the points
/// are only a sketch. It is immutable: each building method returns a new mechanism, and one mechanism may be
/// used from many threads at once. Lengths are in metres.
/// </summary>
/// <example>
/// <code>
/// var mechanism = new Mechanism("Slider-crank")
///     .Point("O", 0, 0).Point("A", 0.1, 0).Point("B", 0.4, 0)
///     .Ground("O").Link("crank", ["O", "A"]).Link("rod", ["A", "B"])
///     .Link("slider", ["B"], slides: new Guide("ground", 0.Degrees()))
///     .Drive("crank", rpm: 60);
/// Vec2 velocity = mechanism.At(30.Degrees()).Velocity("B");
/// </code>
/// </example>
public sealed partial class Mechanism : IEquatable<Mechanism>
{
    internal const int MostLinks = 500,
        MostPoints = 2000,
        MostLoads = 2000,
        MostTurns = 16,
        LongestName = 200;

    private readonly Parts _parts;

    /// <summary>Starts an empty mechanism.</summary>
    public Mechanism(string name = "Mechanism")
        : this(new Parts(name, [], [], [], [], null, Vec2.Zero)) { }

    private Mechanism(Parts parts) => _parts = parts;

    /// <summary>The title.</summary>
    public string Name => _parts.Name;

    /// <summary>The points where they were drawn.</summary>
    public IReadOnlyList<(string Name, Vec2 Place)> Points => _parts.Points.AsReadOnly();

    /// <summary>The links, the ground among them.</summary>
    public IReadOnlyList<Link> Links => _parts.Links.AsReadOnly();

    /// <summary>The outside forces and torques.</summary>
    public IReadOnlyList<Load> Loads => _parts.Loads.AsReadOnly();

    /// <summary>The friction in its joints.</summary>
    public IReadOnlyList<Friction> Frictions => _parts.Frictions.AsReadOnly();

    /// <summary>The acceleration of gravity, m/s².</summary>
    public Vec2 GravityVector => _parts.Gravity;

    /// <summary>The driven link and its speed.</summary>
    public Drive Input =>
        _parts.Drive
        ?? throw Fault(
            "The mechanism has no drive. Name a link that is pinned to the ground as the drive, with its rpm, "
                + "or a sliding link with its speed."
        );

    /// <summary>Adds a point where it is drawn.</summary>
    public Mechanism Point(string name, double x, double y)
    {
        CheckName("point", name, _parts.Points.Select(point => point.Name), MostPoints);
        return new(_parts with { Points = [.. _parts.Points, (name, CheckedPlace(name, (x, y)))] });
    }

    /// <summary>Adds the fixed link, with the points it carries.</summary>
    public Mechanism Ground(params string[] points) => Link(Kinematics.Link.GroundName, points);

    /// <summary>Adds a link.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="points">The points it carries. A point on two or more links is a pin.</param>
    /// <param name="length">
    /// The exact length of a two-point link. The drawing is then a sketch, and the nearest assembly is taken.
    /// </param>
    /// <param name="slides">The guide along which its first point moves.</param>
    /// <param name="mass">Its mass, kg.</param>
    /// <param name="inertia">Its moment of inertia about the centre of mass, kg·m².</param>
    /// <param name="centre">Its centre of mass as drawn; by default the mean of its points.</param>
    public Mechanism Link(
        string name,
        IEnumerable<string> points,
        double? length = null,
        Guide? slides = null,
        double mass = 0,
        double inertia = 0,
        Vec2? centre = null
    )
    {
        CheckName("link", name, _parts.Links.Select(link => link.Name), MostLinks);
        var link = new Link(name, points)
        {
            Length = length,
            Slides = slides,
            Mass = mass,
            Inertia = inertia,
            Centre = centre,
        };
        return new(_parts with { Links = [.. _parts.Links, LinkChecks.Checked(link)] });
    }

    /// <summary>
    /// Sets the drive: a link pinned to the ground, its rev/min (counter-clockwise positive) and its angular
    /// acceleration in rad/s².
    /// </summary>
    public Mechanism Drive(string link, double rpm, double acceleration = 0) =>
        Math.Abs(rpm) <= Largest && Math.Abs(acceleration) <= Largest
            ? new(_parts with { Drive = new Drive(link, rpm, acceleration) })
            : throw Fault("The drive's speed and acceleration must be finite numbers, no larger than 1e12.", "drive");

    /// <summary>
    /// Sets the drive by its speed: a crank's in rad/s, counter-clockwise positive, or a sliding link's in m/s along
    /// its guide.
    /// </summary>
    public Mechanism DriveAt(string link, double speed, double acceleration = 0)
    {
        var driven = Drive(link, Kinematics.Drive.RpmOf(speed), acceleration);
        return new(driven._parts with { Drive = driven.Input with { GivenSpeed = speed } });
    }

    /// <summary>Sets gravity in m/s², usually (0, −9.81).</summary>
    public Mechanism Gravity(double x, double y) =>
        new Vec2(x, y).Length <= Largest
            ? new(
                _parts with
                {
                    Gravity = (x, y),
                    Links = Array.ConvertAll(_parts.Links, link => link.Weighed((x, y))),
                }
            )
            : throw Fault("Gravity must be two finite numbers in m/s², such as 0 and -9.81.", "gravity");

    /// <summary>Adds a load.</summary>
    public Mechanism Load(Load load) =>
        _parts.Loads.Length < MostLoads
            ? new(_parts with { Loads = [.. _parts.Loads, load] })
            : throw Fault(
                $"A mechanism may have at most {MostLoads} loads. Add together those that act at one point.",
                "loads"
            );

    /// <summary>Adds a constant force, in newtons, at a point of a link.</summary>
    public Mechanism Load(string link, string at, Vec2 force) => Load(Kinematics.Load.OfForce(link, at, force));

    /// <summary>Adds friction.</summary>
    public Mechanism Friction(Friction friction) =>
        new(
            _parts with
            {
                Frictions =
                [
                    .. _parts.Frictions.Where(old => (old.IsInPins, old.At) != (friction.IsInPins, friction.At)),
                    friction,
                ],
            }
        );

    /// <summary>
    /// Says that a pin is fixed in this link, and that the other links there turn on it. Where three or more links
    /// share a pin, its friction depends on that.
    /// </summary>
    public Mechanism WithFixedPin(string link, string pin) =>
        Change(link, old => old with { HeldPins = new(old.HeldPins.Union([pin])) });

    /// <summary>The same mechanism under another title.</summary>
    public Mechanism WithName(string name) => new(_parts with { Name = name });

    /// <summary>
    /// The same mechanism with another mass (kg), inertia (kg·m²) and centre of mass (as drawn) for one link.
    /// </summary>
    public Mechanism WithMass(string link, double mass, double inertia = 0, Vec2? centre = null) =>
        Change(link, old =>
            old with
            {
                Mass = mass,
                Inertia = inertia,
                Weight = null,
                Gyration = null,
                Centre = centre,
                CentrePoint = centre is null ? old.CentrePoint : null,
            }
        );

    /// <summary>
    /// The same mechanism with a point drawn elsewhere. Links with no stated length stretch to reach it.
    /// </summary>
    public Mechanism WithPoint(string name, double x, double y)
    {
        _ = Place(name);
        return new(
            _parts with
            {
                Points =
                [
                    .. _parts.Points.Select(point => point.Name == name ? (name, CheckedPlace(name, (x, y))) : point),
                ],
            }
        );
    }

    /// <summary>The same mechanism with no loads.</summary>
    public Mechanism WithoutLoads() => new(_parts with { Loads = [] });

    /// <summary>The same mechanism with no friction.</summary>
    public Mechanism WithoutFriction() => new(_parts with { Frictions = [] });

    /// <summary>Whether two descriptions agree in every name and number, whatever units they are shown in.</summary>
    public bool Equals(Mechanism? other) =>
        other is { _parts: var b }
        && _parts is var a
        && (a.Name, a.Drive, a.Gravity) == (b.Name, b.Drive, b.Gravity)
        && a.Points.SequenceEqual(b.Points)
        && a.Links.SequenceEqual(b.Links)
        && a.Loads.SequenceEqual(b.Loads)
        && a.Frictions.SequenceEqual(b.Frictions);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Mechanism);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Name, _parts.Points.Length, _parts.Links.Length, _parts.Drive);

    /// <summary>The title.</summary>
    public override string ToString() => Name;

    /// <summary>The links, then a block for each pin in a slot, and a cylinder's barrel and piston.</summary>
    internal Link[] LinksAndBlocks =>
        field ??= [
            .. _parts.Links,
            .. _parts
                .Links.SelectMany(link => link.Slots)
                .Select(slot => Kinematics.Link.SlotBlock(slot.Pin, slot.Line)),
            .. _parts.Drive?.Cylinder is var (from, to)
                ? Kinematics.Link.Cylinder(from, to, (DrawnOrZero(to) - DrawnOrZero(from)).Direction)
                : [],
        ];

    /// <summary>Each link at each pin. A cylinder's part is listed only at a fixed pivot.</summary>
    internal IEnumerable<(string Pin, string Link)> Pins =>
        from link in LinksAndBlocks
        from point in link.Points
        group link by point into pin
        where pin.Count() > 1
        from link in pin
        where !link.IsImplied || (link.IsCylinderPart && pin.Any(other => other.IsGround))
        select (pin.Key, link.Name);

    /// <summary>The link that a spring's end is fixed to: the one that holds the pin, the ground, or else the first there.</summary>
    internal Link Holder(string point) =>
        LinksAndBlocks
            .Where(link => link.Points.Contains(point))
            .MinBy(link => (!link.HeldPins.Contains(point), !link.IsGround))!;

    internal Vec2 Place(string point) =>
        Array.FindIndex(_parts.Points, known => known.Name == point) is >= 0 and var index
            ? _parts.Points[index].Place
            : throw Unknown("point", point, _parts.Points.Select(known => known.Name));

    // Parts may be added in any order, so a point that is still unknown is refused later.
    private Vec2 DrawnOrZero(string point) => Array.Find(_parts.Points, known => known.Name == point).Place;

    internal Link LinkNamed(string name) =>
        Array.Find(LinksAndBlocks, link => link.Name == name)
        ?? throw Unknown("link", name, _parts.Links.Select(link => link.Name));

    internal Mechanism Change(string name, Func<Link, Link> change)
    {
        if (LinkNamed(name).IsCylinderPart)
        {
            throw Fault(
                $"'{name}' belongs to a massless cylinder. To change it, list the barrel and the piston as links, and drive the piston."
            );
        }
        var changed = LinkChecks.Checked(change(LinkNamed(name)).Weighed(_parts.Gravity));
        return new(_parts with { Links = [.. _parts.Links.Select(link => link.Name == name ? changed : link)] });
    }

    private sealed record Parts(
        string Name,
        (string Name, Vec2 Place)[] Points,
        Link[] Links,
        Load[] Loads,
        Friction[] Frictions,
        Drive? Drive,
        Vec2 Gravity
    )
    {
        public UnitSystem? Units { get; init; }

        public string[] ReadingWarnings { get; init; } = [];

        public bool IsVariant { get; init; }
    }
}
