using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Kinematics.Solving.VariableShapes;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Constructs a link's points as formulas, one at a time, as with ruler and compasses: each from two lengths, or from
/// a length and an angle.
/// </summary>
internal sealed class PlateConstruction
{
    private readonly Shape _shape;
    private readonly Dictionary<LinkDimension, Expr> _variables;
    private readonly Func<Expr, Expr> _named;
    private readonly List<LinkDimension> _lengths,
        _angles;

    public PlateConstruction(Shape shape, Dictionary<LinkDimension, Expr> variables, Func<Expr, Expr> named)
    {
        (_shape, _variables, _named) = (shape, variables, named);
        var basis = shape.Basis([.. variables.Keys]);
        if (variables.Keys.Except(basis).ToList() is [var extra, ..])
        {
            throw Refusal($"{extra.Name} follows from the other sliders. Leave it out");
        }
        _lengths = basis.FindAll(one => !one.IsAngle);
        var isStraight = shape.Straight.Exists(basis.Contains);
        _angles = [.. basis.Where(one => one.IsAngle).Union(isStraight ? shape.Straight : [])];

        var axis = new LinkDimension(shape.Origin, null, shape.AxisPoint, 0);
        var first = _lengths.OrderBy(one => !one.IsSameAs(axis)).First();
        var (start, end) = first.To == shape.Origin ? (first.To, first.From) : (first.From, first.To);
        (Places[start], Places[end]) = (Vector(0, 0), Vector(Value(first), 0));
        var waiting = basis.SelectMany(one => one.Points).Except(Places.Keys).ToList();
        while (waiting.Count > 0)
        {
            if (waiting.RemoveAll(TryPlace) == 0)
            {
                throw Refusal(
                    $"'{waiting[0]}' has no closed form. Give it two lengths, or a length and an angle beside it"
                );
            }
        }
        if (!first.IsSameAs(axis))
        {
            var (origin, back) = (Places[shape.Origin], Mirrored(Towards(shape.Origin, shape.AxisPoint)));
            Places = Places.ToDictionary(point => point.Key, point => Named(Turned(point.Value - origin, back)));
        }
    }

    /// <summary>The points that have dimensions, from the origin along and across the axis.</summary>
    public Dictionary<string, ExprMatrix> Places { get; } = [];

    /// <summary>The squared heights of its triangles.</summary>
    public List<Expr> Margins { get; } = [];

    public static bool IsPossible(Shape shape)
    {
        try
        {
            return new PlateConstruction(shape, [], formula => formula).Places.Count > 0;
        }
        catch (CrankLibException)
        {
            return false;
        }
    }

    private CrankLibException Refusal(string problem) => new($"In a live figure of '{_shape.Link.Name}', {problem}.");

    private Expr Value(LinkDimension dimension) => _variables.GetValueOrDefault(dimension) ?? dimension.Value;

    private ExprMatrix Named(ExprMatrix vector) => vector.Map(_named);

    private Expr Distance(string from, string to)
    {
        var span = Places[to] - Places[from];
        var known = _lengths.FindAll(new LinkDimension(from, null, to, 0).IsSameAs);
        return known is [var length] ? Value(length) : _named(Sqrt(span.Dot(span)));
    }

    private ExprMatrix Towards(string from, string to) => (Places[to] - Places[from]) * (1 / Distance(from, to));

    private bool TryPlace(string point)
    {
        var reaches = (
            from length in _lengths
            where length.Points.Contains(point)
            let end = length.From == point ? length.To : length.From
            where Places.ContainsKey(end)
            select (End: end, Length: Value(length))
        ).ToList();
        foreach (var (end, length) in reaches)
        {
            foreach (var angle in _angles.Where(angle => angle.Vertex == end && angle.Points.Contains(point)))
            {
                var (other, turn) = angle.To == point ? (angle.From, Turn(angle)) : (angle.To, Mirrored(Turn(angle)));
                if (Places.ContainsKey(other))
                {
                    Places[point] = Named(Places[end] + length * Turned(Towards(end, other), turn));
                    return true;
                }
            }
        }
        if (reaches is [var first, var second, ..])
        {
            Places[point] = Crossing(point, first, second);
        }
        return reaches.Count > 1;
    }

    private ExprMatrix Turn(LinkDimension angle) =>
        _variables.GetValueOrDefault(angle) is { } radians
            ? Vector(Cos(radians), Sin(radians))
            : Constant(Vec2.Polar(1, angle.Value.Degrees()));

    // Where two circles meet, on the side that the point has in the shape.
    private ExprMatrix Crossing(string point, (string End, Expr Length) first, (string End, Expr Length) second)
    {
        var between = Distance(first.End, second.End);
        var along = _named(
            (first.Length * first.Length - second.Length * second.Length + between * between) / (2 * between)
        );
        var square = _named(first.Length * first.Length - along * along);
        Margins.Add(square);
        var side = Math.Sign(new LinkDimension(second.End, first.End, point, 0).In(_shape.Places).Value);
        return Named(
            Places[first.End] + Turned(Towards(first.End, second.End), Vector(along, side * Sqrt(Abs(square))))
        );
    }
}
