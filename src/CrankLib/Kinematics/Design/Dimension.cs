using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// A size of a mechanism that a designer may change or a workshop may miss. Changing one keeps the others:
/// two-point links keep their lengths when a pivot or a guide is moved.
/// </summary>
public sealed record Dimension
{
    private Dimension(string name, char? axis) => (Name, Axis) = (name, axis);

    internal double Least { get; private init; } = double.NegativeInfinity;

    internal double Most { get; private init; } = double.PositiveInfinity;

    private string Name { get; }

    private char? Axis { get; }

    /// <summary>The length of a two-point link.</summary>
    public static Dimension Length(string link) => new(link, null);

    /// <summary>
    /// The drawn x of a point: a fixed pivot, a corner of a plate, or a slider's pin, which takes its guide along.
    /// </summary>
    public static Dimension X(string point) => new(point, 'x');

    /// <summary>The drawn y of a point; see <see cref="X"/>.</summary>
    public static Dimension Y(string point) => new(point, 'y');

    /// <summary>The same dimension, which a fit must keep within these bounds, in metres.</summary>
    public Dimension Between(double least, double most) =>
        least < most
            ? this with
            {
                Least = least,
                Most = most,
            }
            : throw new CrankLibException(
                $"The bounds of the {this} are {Plain.Number(least)} and {Plain.Number(most)}. Give the smaller first."
            );

    /// <summary>Its value in a mechanism, m.</summary>
    public double In(Mechanism mechanism) =>
        Axis switch
        {
            'x' => mechanism.Place(Name).X,
            'y' => mechanism.Place(Name).Y,
            _ => mechanism.LinkNamed(Name) is { Points: [var a, var b] } link
                ? link.Length ?? (mechanism.Place(b) - mechanism.Place(a)).Length
                : throw new CrankLibException(
                    $"Link '{Name}' is not a two-point link, so it has no one length. Use Dimension.X and Dimension.Y of its points."
                ),
        };

    /// <summary>The mechanism with another value for it.</summary>
    public Mechanism Set(Mechanism mechanism, double value)
    {
        if (Axis is null)
        {
            return mechanism.WithLength(Name, value);
        }
        var (from, links) = (mechanism.Place(Name), mechanism.Links);
        Vec2 to = Axis == 'x' ? (value, from.Y) : (from.X, value);
        var isPivot = mechanism.LinkNamed(Link.GroundName) is var ground && ground.Points.Contains(Name);
        // A bar that ends in a tracer is there to place it, so it alone stretches.
        foreach (
            var bar in links.Where(link =>
                link is { IsGround: false, Points.Count: 2, Length: null }
                && (isPivot || links.Count(other => other.Points.Contains(Name)) > 1 || !link.Points.Contains(Name))
            )
        )
        {
            mechanism = Length(bar.Name).In(mechanism) is > 0 and var length
                ? mechanism.WithLength(bar.Name, length)
                : mechanism;
        }
        foreach (var lever in links.Where(link => isPivot && !link.IsGround && link.Points.Contains(Name)))
        {
            mechanism = Carry(mechanism, lever, from, to);
        }
        return (
            isPivot && ground.Length is not null
                ? mechanism.Change(ground.Name, link => link with { Length = null })
                : mechanism
        ).WithPoint(Name, to.X, to.Y);
    }

    /// <summary>Its name in words.</summary>
    public override string ToString() => Axis is null ? $"length of {Name}" : $"{Axis} of {Name}";

    internal static Mechanism Set(Mechanism mechanism, IReadOnlyList<Dimension> dimensions, Func<int, double> value) =>
        dimensions.Index().Aggregate(mechanism, (changed, one) => one.Item.Set(changed, value(one.Index)));

    internal static Dimension[] Checked(IEnumerable<Dimension> dimensions) =>
        dimensions.ToArray() is [_, ..] all && all.DistinctBy(one => (one.Name, one.Axis)).Count() == all.Length
            ? all
            : throw new CrankLibException("List at least one dimension, and each only once.");

    // A slot is drawn through its block. When the lever's pivot moves, the lever is redrawn so that the slot keeps its
    // place in it.
    private static Mechanism Carry(Mechanism mechanism, Link lever, Vec2 from, Vec2 to)
    {
        if (mechanism.Links.FirstOrDefault(link => link.Slides?.On == lever.Name) is not { Slides: { } slot } block)
        {
            return mechanism;
        }
        var (pin, along) = (mechanism.Place(block.Points[0]), Vec2.Polar(1, slot.Angle));
        var (offset, reach) = (along.Cross(pin - from), pin - to);
        var turn =
            reach.Direction
            - new Vec2(
                Math.CopySign(Math.Sqrt(Math.Max(0, reach.Dot(reach) - offset * offset)), along.Dot(pin - from)),
                offset
            ).Direction
            - slot.Angle;
        var moved = lever
            .Points.Select(point => (point, Place: to + (mechanism.Place(point) - from).Rotated(turn)))
            .Concat(block.Points.Select(point => (point, Place: pin + (mechanism.Place(point) - pin).Rotated(turn))))
            .ToList();
        return moved
            .Aggregate(mechanism, (changed, one) => changed.WithPoint(one.point, one.Place.X, one.Place.Y))
            .Change(block.Name, link => link with { Slides = slot with { Angle = slot.Angle + turn } });
    }
}
