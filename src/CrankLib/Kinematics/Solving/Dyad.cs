using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The dimensions of a two-link group. Its pairs are ordered outer, inner, outer; <see cref="Formulas{T}"/> solves it.
/// Its first bar may be two links that the drive slides apart, as a cylinder is. The second of them, and the driven
/// guide, then come last among its links and its pairs.
/// </summary>
internal abstract class Dyad(Geometry geometry, Body[] bodies, Pair[] pairs) : Group(bodies, pairs)
{
    public readonly DrivenGuide? Drive = bodies is [_, _, var tip]
        ? DrivenGuide.Of(geometry, tip, pairs[1].Point, pairs[0].Point)
        : null;

    public override Body[] InOrder => Drive is null ? Bodies : [Bodies[0], Bodies[2], Bodies[1]];

    public override string Kind => Drive is null ? base.Kind : $"RP{base.Kind[1..3]}";

    public override int Class => 2;

    /// <summary>Whether the sketch lies nearly as close to its other assembly as to the one that was taken.</summary>
    public bool IsDoubtful { get; set; }

    public override int Joint => Pairs[1].Point;

    public static Dyad Of(Geometry geometry, Body a, Body b, Pair first, Pair inner, Pair last) =>
        (first.IsPin, inner.IsPin, last.IsPin) switch
        {
            (true, true, true) => new RrrDyad(geometry, [a, b], [first, inner, last]),
            (true, true, false) => new RrpDyad(geometry, [a, b], [first, inner, last]),
            (true, false, true) when inner.A == a => new RprDyad(geometry, [a, b], [first, inner, last]),
            (true, false, false) or (false, true, false) => new TwoGuideDyad(geometry, [a, b], [first, inner, last]),
            (false, false, false) => throw Mechanism.Fault(
                $"Links '{a.Name}' and '{b.Name}' are held by three guides and no pin, "
                    + "so they are free to slide. Replace one guide with a pin.",
                "links",
                a.Name
            ),
            _ => Of(geometry, b, a, last, inner, first),
        };

    public override int Anchor(Body body) =>
        Pairs[body == Bodies[0] ? 0 : 2] is { IsPin: true } outer && outer.Holds(body) ? outer.Point
        : Pairs[1].IsPin ? Joint
        : body.Points[0];

    /// <summary>In radians, from 0 to π/2.</summary>
    public double TransmissionAngle(double[] state)
    {
        var (a, b) = Transmission(state);
        return Math.Atan2(Math.Abs(a.Cross(b)), Math.Abs(a.Dot(b)));
    }

    /// <summary>Why it cannot close in a state where the links before it are placed.</summary>
    public abstract string Gap(Geometry geometry, double[] state);

    /// <summary>Two directions; the acute angle between them is the transmission angle.</summary>
    protected abstract (Vec2, Vec2) Transmission(double[] state);

    protected static string Apart(Geometry geometry, double[] state, int p, int q)
    {
        var distance = geometry.Units.Length.Text((state.Vector(q) - state.Vector(p)).Length);
        return $"'{geometry.NameOf(p)}' and '{geometry.NameOf(q)}' are {distance} apart";
    }
}

/// <summary>Two bars pinned together.</summary>
internal sealed class RrrDyad(Geometry geometry, Body[] bodies, Pair[] pairs) : Dyad(geometry, bodies, pairs)
{
    public readonly Bar First = Bar.Of(geometry, bodies[0], pairs[0].Point, pairs[1].Point),
        Second = Bar.Of(geometry, bodies[1], pairs[2].Point, pairs[1].Point);

    protected override (Vec2, Vec2) Transmission(double[] state) =>
        (state.Vector(Joint) - state.Vector(First.From), state.Vector(Joint) - state.Vector(Second.From));

    public override string Gap(Geometry geometry, double[] state) =>
        $"{Apart(geometry, state, First.From, Second.From)}, but the two links span only "
        + $"{geometry.Units.Length.Text(Math.Abs(First.Length - Second.Length))} "
        + $"to {geometry.Units.Length.Text(First.Length + Second.Length)}";
}

/// <summary>A rod and a slider.</summary>
internal sealed class RrpDyad(Geometry geometry, Body[] bodies, Pair[] pairs) : Dyad(geometry, bodies, pairs)
{
    public readonly Bar Rod = Bar.Of(geometry, bodies[0], pairs[0].Point, pairs[1].Point);
    public readonly Rail Rail = Rail.Of(geometry, pairs[2], bodies[1], pairs[1].Point);
    public readonly bool IsFixed = pairs[2].Other(bodies[1]) == geometry.Ground;

    protected override (Vec2, Vec2) Transmission(double[] state) =>
        (state.Vector(Joint) - state.Vector(Rod.From), Rail.Along(state).Perpendicular());

    public override string Gap(Geometry geometry, double[] state)
    {
        var across = Rail.Offset - Rail.Along(state).Cross(state.Vector(Rod.From) - state.Vector(Rail.Origin));
        return $"'{geometry.NameOf(Rod.From)}' is {geometry.Units.Length.Text(Math.Abs(across))} from the line of the "
            + $"guide, but '{Bodies[0].Name}' is only {geometry.Units.Length.Text(Rod.Length)} long";
    }
}

/// <summary>A block that slides in a slotted lever.</summary>
internal sealed class RprDyad(Geometry geometry, Body[] bodies, Pair[] pairs) : Dyad(geometry, bodies, pairs)
{
    public readonly Rail Slot = Rail.Of(geometry, pairs[1], bodies[0], pairs[0].Point, pairs[2].Point);
    public readonly int Pin = pairs[0].Point;
    public readonly double InverseSize = 1 / geometry.Size;

    protected override (Vec2, Vec2) Transmission(double[] state) =>
        (
            Slot.Offset == 0 ? Slot.Along(state) : state.Vector(Pin) - state.Vector(Slot.Origin),
            Slot.Along(state).Perpendicular()
        );

    public override string Gap(Geometry geometry, double[] state) =>
        $"{Apart(geometry, state, Pin, Slot.Origin)}, "
        + $"less than the guide's offset of {geometry.Units.Length.Text(Math.Abs(Slot.Offset))}";
}

/// <summary>
/// PRP and RPP, which are one problem: a point lies where two lines cross. In PRP both lines are on placed links.
/// In RPP the second is on the group's own pinned link, whose direction the guides fix.
/// </summary>
internal sealed class TwoGuideDyad : Dyad
{
    public readonly Rail First,
        Second;
    public readonly int Point;

    public TwoGuideDyad(Geometry geometry, Body[] bodies, Pair[] pairs)
        : base(geometry, bodies, pairs)
    {
        Point = Anchor(bodies[1]);
        First = Rail.Of(geometry, pairs[2], bodies[1], Point);
        Second = IsYoke
            ? Rail.Of(geometry, pairs[1], bodies[1], Point, pairs[0].Point)
            : Rail.Of(geometry, pairs[0], bodies[0], Point);
    }

    public bool IsYoke => Pairs[0].IsPin;

    protected override (Vec2, Vec2) Transmission(double[] state) => (First.Along(state), Second.Along(state));

    public override string Gap(Geometry geometry, double[] state) => "their two guides are parallel";
}
