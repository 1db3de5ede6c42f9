using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// A dimension within one link: the distance between two of its points in metres, or with a vertex, the angle there in
/// degrees.
/// </summary>
internal readonly record struct LinkDimension(string From, string? Vertex, string To, double Value)
{
    public bool IsAngle => Vertex is not null;

    /// <summary>Whether it is an angle that puts its points in line.</summary>
    public bool IsStraight => IsAngle && Value % 180 == 0;

    public string[] Points => Vertex is null ? [From, To] : [From, Vertex, To];

    /// <summary>Such as AB or ∠BAC.</summary>
    public string Name => (IsAngle ? "∠" : "") + Plain.Joined(Points);

    /// <summary>All that a link is given.</summary>
    public static List<LinkDimension> Of(Link link)
    {
        List<LinkDimension> all = link.Length is { } length ? [new(link.Points[0], null, link.Points[1], length)] : [];
        all.AddRange(link.Lengths.Select(one => new LinkDimension(one.From, null, one.To, one.Length)));
        all.AddRange(link.Angles.Select(one => new LinkDimension(one.From, one.Vertex, one.To, one.Angle.InDegrees)));
        return all;
    }

    /// <summary>The link with these dimensions and no others.</summary>
    public static Link Give(Link link, IReadOnlyList<LinkDimension> dimensions)
    {
        var lengths = dimensions.Where(one => !one.IsAngle).Select(one => (one.From, one.To, one.Value));
        var angles = dimensions
            .Where(one => one.IsAngle)
            .Select(one => (one.From, one.Vertex!, one.To, one.Value.Degrees()));
        return link with
        {
            Length = null,
            Lengths = new ValueList<(string, string, double)>(lengths),
            Angles = new ValueList<(string, string, string, Angle)>(angles),
        };
    }

    /// <summary>Whether both measure the same thing, from either end.</summary>
    public bool IsSameAs(LinkDimension other) =>
        Vertex == other.Vertex && ((From, To) == (other.From, other.To) || (From, To) == (other.To, other.From));

    /// <summary>The same dimension with the value that it has among these places.</summary>
    public LinkDimension In(IReadOnlyDictionary<string, Vec2> places)
    {
        if (Vertex is null)
        {
            return this with { Value = (places[To] - places[From]).Length };
        }
        var (first, second) = (places[From] - places[Vertex], places[To] - places[Vertex]);
        return this with { Value = second.Times(first.Conjugate()).Direction.InDegrees };
    }

    /// <summary>What must be added to its value among these places. For an angle it is the shorter way round.</summary>
    public double Lack(IReadOnlyDictionary<string, Vec2> places) =>
        IsAngle ? Math.IEEERemainder(Value - In(places).Value, 360) : Value - In(places).Value;

    /// <summary>How fast it changes as each of its points moves.</summary>
    public (string Point, Vec2 Slope)[] Slopes(IReadOnlyDictionary<string, Vec2> places)
    {
        if (Vertex is null)
        {
            var along = (places[To] - places[From]) / In(places).Value;
            return [(From, -along), (To, along)];
        }
        static Vec2 Turning(Vec2 arm) => 180 / Math.PI * arm.Perpendicular() / arm.Dot(arm);
        var (first, second) = (Turning(places[From] - places[Vertex]), Turning(places[To] - places[Vertex]));
        return [(From, -first), (To, second), (Vertex, first - second)];
    }

    public string Size(UnitSystem units) => IsAngle ? Value.Degrees().ToString() : units.Length.Text(Value);

    public string Text(UnitSystem units) => $"{Name} = {Size(units)}";
}
