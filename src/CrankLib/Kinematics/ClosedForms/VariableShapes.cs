using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The places of points and guides in their links' own frames, as formulas in some dimensions. It follows
/// <see cref="Dimension.Set(Mechanism, double)"/>: the other dimensions stay as they are.
/// </summary>
internal sealed class VariableShapes
{
    private readonly Geometry _geometry;
    private readonly Func<Expr, Expr> _named;
    private readonly Dictionary<Body, PlateConstruction> _plates = [];
    private readonly Dictionary<(Pair, DimensionKind), Expr> _guides = [];

    /// <param name="mechanism">The mechanism.</param>
    /// <param name="variables">Each dimension with its formula, in metres or radians.</param>
    /// <param name="named">Gives a formula a short name.</param>
    public VariableShapes(
        Mechanism mechanism,
        IReadOnlyList<(Dimension Dimension, Expr Value)> variables,
        Func<Expr, Expr> named
    )
    {
        (_geometry, _named) = (mechanism.Solver.Geometry, named);
        var ofLinks = variables.ToLookup(variable => variable.Dimension.Kind == DimensionKind.OfLink);
        foreach (var link in ofLinks[true].GroupBy(variable => _geometry.BodyNamed(variable.Dimension.Owner)))
        {
            var values = link.ToDictionary(
                variable => variable.Dimension.InLink(mechanism),
                variable => variable.Value
            );
            _plates[link.Key] = new(link.Key.Shape, values, named);
        }
        foreach (var (dimension, value) in ofLinks[false])
        {
            _guides[(_geometry.SlideOf(dimension.Owner), dimension.Kind)] = value;
        }
    }

    /// <summary>What must not be negative for each link to exist.</summary>
    public IEnumerable<(string Link, Expr Margin)> Margins =>
        _plates.SelectMany(plate => plate.Value.Margins, (plate, margin) => (plate.Key.Name, margin));

    /// <summary>The product as complex numbers.</summary>
    public static ExprMatrix Turned(ExprMatrix vector, ExprMatrix by) =>
        Vector(vector.X * by.X - vector.Y * by.Y, vector.X * by.Y + vector.Y * by.X);

    public static ExprMatrix Mirrored(ExprMatrix vector) => Vector(vector.X, -vector.Y);

    public static ExprMatrix Constant(Vec2 vector) => Vector(vector.X, vector.Y);

    /// <summary>A point's place from its link's origin.</summary>
    public ExprMatrix Place(Body body, int point)
    {
        var name = _geometry.NameOf(point);
        return _plates.GetValueOrDefault(body)?.Places.GetValueOrDefault(name) ?? Drawn(body, body.Place(point));
    }

    /// <summary>A guide's direction in the axes of one of its two links.</summary>
    public ExprMatrix Direction(Pair slide, Body body)
    {
        if (body.AlignedWith == slide.A.Name)
        {
            return Vector(1, 0);
        }
        if (body == slide.B && Along(slide) is { } along)
        {
            return along;
        }
        var direction = Turned(AsDrawn(slide), Mirrored(Axis(body)));
        return direction.Symbols.Any() ? direction.Map(_named) : Constant(body.Along(slide.Direction!.Value).Unit());
    }

    /// <summary>How far a point of one of a guide's two links lies to the left of the line.</summary>
    public Expr Beside(Pair slide, Body body, int point)
    {
        var guide = slide.A.Link.Slides!;
        var (start, offset) = (body == slide.A, guide.Datum) switch
        {
            (true, _) => (Place(body, slide.Point), (Expr)0),
            (false, null) => (Drawn(body, slide.Start), 0),
            (false, { } datum) => (
                Place(body, _geometry.PointNamed(datum)),
                _guides.GetValueOrDefault((slide, DimensionKind.Offset)) ?? guide.Offset
            ),
        };
        return Direction(slide, body).Cross(Place(body, point) - start) - offset;
    }

    private ExprMatrix Drawn(Body body, Vec2 place)
    {
        var (arm, axis) = (place - body.Shape.Places[body.Shape.Origin], Axis(body));
        return axis.X.HasSymbols ? Turned(Constant(arm), Mirrored(axis)) : Constant(body.Along(arm));
    }

    // The direction in its own link of a guide along two points, if they vary.
    private ExprMatrix? Along(Pair slide)
    {
        if (slide.A.Link.Slides!.Along is not var (from, to) || !_plates.ContainsKey(slide.B))
        {
            return null;
        }
        var span = Place(slide.B, _geometry.PointNamed(to)) - Place(slide.B, _geometry.PointNamed(from));
        if (span.Y.IsZero)
        {
            return Vector(Math.Sign(slide.B.Along(slide.Direction!.Value).X), 0);
        }
        var length = _named(Sqrt(span.Dot(span)));
        return (span / length).Map(_named);
    }

    private ExprMatrix AsDrawn(Pair slide)
    {
        if (_guides.GetValueOrDefault((slide, DimensionKind.GuideAngle)) is { } angle)
        {
            return Vector(Cos(angle), Sin(angle));
        }
        return Along(slide) is { } along ? Turned(along, Axis(slide.B)) : Constant(slide.Direction!.Value);
    }

    private ExprMatrix Axis(Body body) =>
        body.AlignedWith is { } slider ? AsDrawn(_geometry.SlideOf(slider)) : Constant(body.Axis);
}
