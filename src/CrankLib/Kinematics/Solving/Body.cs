using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>A link's rigid shape: its points at their exact distances, lying as it was drawn.</summary>
internal sealed class Body(Shape shape, int index, int[] points, Vec2 axis)
{
    private readonly Vec2[] _places = [.. shape.Link.Points.Select(name => shape.Places[name])];

    public Shape Shape => shape;

    public Link Link { get; } = shape.Link;

    public string Name => Link.Name;

    /// <summary>For a link whose points give it no axis, the slider along whose guide its axis lies.</summary>
    public string? AlignedWith { get; init; }

    /// <summary>Its place among <see cref="Geometry.Bodies"/>.</summary>
    public int Index { get; init; }

    public int StateIndex => index;

    public int[] Points => points;

    /// <summary>The unit vector of its own x axis, as drawn.</summary>
    public Vec2 Axis => axis;

    /// <summary>The centre of mass in its own frame.</summary>
    public Vec2 Centre { get; } = Snapped((shape.Centre - shape.Places[shape.Link.Points[0]]).Times(axis.Conjugate()));

    public bool Carries(int point) => Array.IndexOf(points, point) >= 0;

    public Vec2 Place(int point) => _places[Array.IndexOf(points, point)];

    /// <summary>Between two of its points.</summary>
    public double Distance(int from, int to) => (Place(to) - Place(from)).Length;

    /// <summary>Some links' names, for a sentence.</summary>
    public static string Names(IEnumerable<Body> bodies) => Plain.Names(bodies.Select(body => body.Name));

    /// <summary>A drawn place in its own frame, which starts at its first point.</summary>
    public Vec2 Local(Vec2 drawn) => Along(drawn - _places[0]);

    /// <summary>A drawn vector in its own axes.</summary>
    public Vec2 Along(Vec2 drawn) => Snapped(drawn.Times(axis.Conjugate()));

    /// <summary>Drops a component that is only rounding, so that a point on the axis is exactly on it.</summary>
    public static Vec2 Snapped(Vec2 v) =>
        Math.Abs(v.Y) < 1e-14 * Math.Abs(v.X) ? (v.X, 0)
        : Math.Abs(v.X) < 1e-14 * Math.Abs(v.Y) ? (0, v.Y)
        : v;
}

/// <summary>
/// A kinematic pair: A is pinned to B at a point, or A's first point slides on B in a drawn direction.
/// </summary>
internal sealed record Pair(Body A, Body B, int Point, Vec2? Direction)
{
    public bool IsPin => Direction is null;

    /// <summary>Whether it is a pin between two links of the description, and so may have friction.</summary>
    public bool IsRealPin => IsPin && !A.Link.IsImplied && !B.Link.IsImplied;

    /// <summary>What moves a sketched slider onto its exact guide.</summary>
    public Vec2 Shift { get; init; }

    /// <summary>Where a slider starts on its guide, among the drawn places of the guide's link.</summary>
    public Vec2 Start => A.Place(Point) + Shift;

    /// <summary>A slider's travel where it is drawn: along the guide, from the point that the guide is given by.</summary>
    public double SketchedTravel { get; init; }

    public bool Holds(Body body) => body == A || body == B;

    public Body Other(Body body) => body == A ? B : A;
}
