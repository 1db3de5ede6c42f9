using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// A size of a mechanism that a designer may change or a workshop may miss. Changing one keeps the others: links keep
/// their lengths when a pivot or a guide is moved, and points in line stay in line. Values are metres or radians.
/// </summary>
public sealed record Dimension
{
    private Dimension(DimensionKind kind, string owner, LinkDimension? between = null) =>
        (Kind, Owner, Within) = (kind, owner, between);

    internal DimensionKind Kind { get; }

    /// <summary>The link, point or slider that it belongs to.</summary>
    internal string Owner { get; }

    internal bool IsAngle => Kind == DimensionKind.GuideAngle || Within is { IsAngle: true };

    internal double Least { get; private init; } = double.NegativeInfinity;

    internal double Most { get; private init; } = double.PositiveInfinity;

    private LinkDimension? Within { get; }

    /// <summary>The length of a two-point link.</summary>
    public static Dimension Length(string link) => new(DimensionKind.OfLink, link);

    /// <summary>The distance between two points of a link.</summary>
    public static Dimension Length(string link, string from, string to) => Of(link, new(from, null, to, 0));

    /// <summary>The angle at a point of a link, counter-clockwise from one other point to another.</summary>
    public static Dimension Angle(string link, string from, string vertex, string to) =>
        Of(link, new(from, vertex, to, 0));

    /// <summary>The offset of a slider's guide, or of a pin's slot, from the points that it is given by.</summary>
    public static Dimension Offset(string slider) => new(DimensionKind.Offset, slider);

    /// <summary>The angle of a slider's guide, or of a pin's slot.</summary>
    public static Dimension GuideAngle(string slider) => new(DimensionKind.GuideAngle, slider);

    /// <summary>
    /// The drawn x of a point: a fixed pivot, a corner of a plate, or a slider's pin, which takes its guide along.
    /// </summary>
    public static Dimension X(string point) => new(DimensionKind.X, point);

    /// <summary>The drawn y of a point; see <see cref="X"/>.</summary>
    public static Dimension Y(string point) => new(DimensionKind.Y, point);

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

    /// <summary>The same angle, which a fit must keep within these bounds.</summary>
    public Dimension Between(Numerics.Angle least, Numerics.Angle most) => Between(least.InRadians, most.InRadians);

    /// <summary>Its value in a mechanism.</summary>
    public double In(Mechanism mechanism) =>
        Kind switch
        {
            DimensionKind.X => mechanism.Place(Owner).X,
            DimensionKind.Y => mechanism.Place(Owner).Y,
            DimensionKind.Offset => Line(mechanism).Offset,
            DimensionKind.GuideAngle => Line(mechanism).Angle.InRadians,
            _ => IsAngle ? InLink(mechanism).Value.Degrees().InRadians : InLink(mechanism).Value,
        };

    /// <summary>The mechanism with another value for it.</summary>
    public Mechanism Set(Mechanism mechanism, double value)
    {
        Mechanism WithLine(Guide line) => mechanism.WithGuide(mechanism.Slider(Owner), line);
        var changed = Kind switch
        {
            DimensionKind.X => PointMove.To(mechanism, Owner, (value, mechanism.Place(Owner).Y)),
            DimensionKind.Y => PointMove.To(mechanism, Owner, (mechanism.Place(Owner).X, value)),
            DimensionKind.Offset => WithLine(Line(mechanism) with { Offset = value }),
            DimensionKind.GuideAngle => WithLine(Line(mechanism) with { Angle = Numerics.Angle.Radians(value) }),
            _ when Within is null => mechanism.WithLength(Owner, value),
            _ => Reshaped(mechanism, IsAngle ? Numerics.Angle.Radians(value).InDegrees : value),
        };
        return changed.AsVariant();
    }

    /// <summary>Its name in words.</summary>
    public override string ToString() =>
        Kind switch
        {
            DimensionKind.X => $"x of {Owner}",
            DimensionKind.Y => $"y of {Owner}",
            DimensionKind.Offset => $"offset of the guide of {Owner}",
            DimensionKind.GuideAngle => $"angle of the guide of {Owner}",
            _ => $"{Within?.Name ?? "length"} of {Owner}",
        };

    internal static Dimension Of(string link, LinkDimension between) =>
        new(DimensionKind.OfLink, link, between with { Value = 0 });

    internal static Mechanism Set(Mechanism mechanism, IReadOnlyList<Dimension> dimensions, Func<int, double> value)
    {
        foreach (var (i, dimension) in dimensions.Index())
        {
            mechanism = dimension.Set(mechanism, value(i));
        }
        return mechanism;
    }

    internal static Dimension[] Checked(IEnumerable<Dimension> dimensions) =>
        dimensions.ToArray() is [_, ..] all
        && all.DistinctBy(one => (one.Kind, one.Owner, one.Within)).Count() == all.Length
            ? all
            : throw new CrankLibException("List at least one dimension, and each only once.");

    /// <summary>The change in it that is as large as the mechanism itself.</summary>
    internal double Scale(Mechanism mechanism) => IsAngle ? 1 : mechanism.Solver.Geometry.Size;

    /// <summary>What it measures in its link, with the value that it has there.</summary>
    internal LinkDimension InLink(Mechanism mechanism)
    {
        var link = mechanism.LinkNamed(Owner);
        var wanted = Within
            ?? (
                link.Points is [var from, var to]
                    ? new(from, null, to, 0)
                    : throw new CrankLibException(
                        $"Link '{Owner}' is not a two-point link, so it has no one length. "
                            + "Name two of its points too, or use Dimension.X and Dimension.Y of them."
                    )
            );
        if (wanted.Points.Intersect(link.Points).Count() < wanted.Points.Length)
        {
            throw new CrankLibException($"There is no {this}. Name different points from {Plain.Names(link.Points)}.");
        }
        var given = LinkDimension.Of(link).FindAll(one => one.Points.SequenceEqual(wanted.Points));
        return given is [var exact, ..] ? exact : wanted.In(new Shape(mechanism, link).Places);
    }

    private Guide Line(Mechanism mechanism) =>
        (Kind, mechanism.Slider(Owner).Slides!) switch
        {
            (DimensionKind.Offset, { Datum: null }) => throw new CrankLibException(
                $"The guide of '{Owner}' is only drawn, so it has no offset. Give it 'through', or move its point."
            ),
            (DimensionKind.GuideAngle, { Along: not null }) => throw new CrankLibException(
                $"The guide of '{Owner}' runs along two points, so it has no angle of its own. Vary those points."
            ),
            (_, var line) => line,
        };

    // The link is restated by just enough dimensions, this one among them, so that none can contradict it.
    private Mechanism Reshaped(Mechanism mechanism, double value)
    {
        var (link, own) = (mechanism.LinkNamed(Owner), InLink(mechanism));
        var basis = new Shape(mechanism, link).Basis([own]);
        return mechanism.Change(Owner, _ => LinkDimension.Give(link, [own with { Value = value }, .. basis.Skip(1)]));
    }
}

internal enum DimensionKind
{
    OfLink,
    X,
    Y,
    Offset,
    GuideAngle,
}
