using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>An Assur group or a redundant link, ready to solve once the links before it are.</summary>
internal abstract class Group(Body[] bodies, Pair[] pairs)
{
    public Body[] Bodies => bodies;

    /// <summary>Its links as they are numbered.</summary>
    public virtual Body[] InOrder => bodies;

    public Pair[] Pairs => pairs;

    public virtual string Kind => string.Concat(Pairs.Select(pair => pair.IsPin ? 'R' : 'P'));

    public abstract int Class { get; }

    /// <summary>The steps that place its remaining points once its links are placed.</summary>
    public Arm[] Arms { get; set; } = [];

    /// <summary>The entry that holds ±1, the assembly to take.</summary>
    public int SignIndex { get; set; }

    /// <summary>
    /// The entry for its margin: near 1 in a good pose, 0 at a singular one, negative where it cannot close.
    /// </summary>
    public int MarginIndex { get; set; }

    /// <summary>The point that a message names when the group cannot go on.</summary>
    public abstract int Joint { get; }

    /// <summary>The point of one of its links whose motion the group's own formulas give or take.</summary>
    public abstract int Anchor(Body body);
}

/// <summary>A point placed from another on the same link; the offset is in the link's own axes.</summary>
internal readonly record struct Arm(int Link, int From, int To, Vec2 Offset)
{
    public Arm(Body body, int from, int to)
        : this(body.StateIndex, from, to, body.Along(body.Place(to) - body.Place(from))) { }
}

/// <summary>
/// A link between two pins. <c>Turn</c> takes the direction from one to the other into the link's axis.
/// </summary>
internal readonly record struct Bar(int Link, int From, int To, double Length, double Inverse, Vec2 Turn)
{
    public static Bar Of(Geometry geometry, Body body, int from, int to)
    {
        // A bar that the drive extends ends on the other link of the driven guide.
        var tip = body.Carries(to) ? body : geometry.Coordinate.Pair.Other(body);
        var span = tip.Place(to) - body.Place(from);
        return span.Length > 1e-12 * geometry.Size
            ? new(body.StateIndex, from, to, span.Length, 1 / span.Length, body.Along(span).Unit().Conjugate())
            : throw Mechanism.Fault(
                $"Link '{body.Name}' has zero length between its pins '{geometry.NameOf(from)}' "
                    + $"and '{geometry.NameOf(to)}'. Draw them apart.",
                "links",
                body.Name
            );
    }
}

/// <summary>
/// The line, fixed in a carrier link, along which a point of the follower link moves: <c>Offset</c> to the left of the
/// carrier's point <c>Origin</c>. A sliding pair is symmetric, so either of its links can be the carrier. <c>Turn</c>
/// takes the line's direction into the follower's axis.
/// </summary>
internal readonly record struct Rail(
    int Carrier,
    int Origin,
    Vec2 Direction,
    double Offset,
    int Follower,
    int Point,
    Vec2 Turn
)
{
    public static Rail Of(Geometry geometry, Pair slide, Body follower, int point, int? origin = null)
    {
        var (carrier, along) = (slide.Other(follower), slide.Direction!.Value);
        origin ??= carrier.Points[0];
        var shift = follower == slide.A ? slide.Shift : -slide.Shift;
        var offset = along.Cross(follower.Place(point) + shift - carrier.Place(origin.Value));
        return new(
            carrier.StateIndex,
            origin.Value,
            carrier.Along(along).Unit(),
            Math.Abs(offset) < 1e-14 * geometry.Size ? 0 : offset,
            follower.StateIndex,
            point,
            follower.Along(along).Unit().Conjugate()
        );
    }

    public Vec2 Along(double[] state) => state.Vector(Carrier).Times(Direction);
}
