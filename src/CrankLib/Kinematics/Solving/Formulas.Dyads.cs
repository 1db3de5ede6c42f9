using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

// A point's entries are position (+0), velocity (+2) and acceleration (+4); a link's are its axis (+0), ω (+2) and ε
// (+3). Every dyad writes its joint's motion through each of its two links, equates them, and projects the equation to
// part the two unknowns. They are optimised from their first call: unoptimised, every + is a call, and a notebook cell
// ends before the runtime gets round to it.
internal static partial class Formulas<T>
{
    private const int V = 2,
        A = 4,
        Omega = 2,
        Epsilon = 3;

    /// <summary>
    /// Solves a dyad or a single link in every state of a block; the states lie <paramref name="stride"/> entries
    /// apart.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Solve(Group group, Span<T> states, int stride, ISymbolicArithmetic<T>? symbolic = null)
    {
        for (var at = 0; at < states.Length; at += stride)
        {
            var sheet = new Sheet(ref states[at], symbolic);
            switch (group)
            {
                case RrrDyad { Drive: null } rrr:
                    Solve<Rigid>(rrr, sheet);
                    break;
                case RrpDyad { Drive: null } rrp:
                    Solve<Rigid>(rrp, sheet);
                    break;
                case RprDyad rpr:
                    Solve(rpr, sheet);
                    break;
                case TwoGuideDyad twoGuides:
                    Solve(twoGuides, sheet);
                    break;
                case Dyad driven:
                    SolveExtending(driven, sheet);
                    break;
                case DrivenSlider slider:
                    Solve(slider, sheet);
                    break;
                default:
                    Solve((RedundantLink)group, sheet);
                    break;
            }
        }
    }

    /// <summary>Moves points rigidly with their links, in every state of a block.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Carry(
        ReadOnlySpan<Arm> arms,
        Span<T> states,
        int stride,
        ISymbolicArithmetic<T>? symbolic = null
    )
    {
        foreach (ref readonly var arm in arms)
        {
            for (var at = 0; at < states.Length; at += stride)
            {
                var s = new Sheet(ref states[at], symbolic);
                var r = s.Offset(arm).Turned(s.Pair(arm.Link));
                s.Put(arm.To, s.Pair(arm.From) + r);
                s.Put(arm.To + V, VelocityOn(s, arm.Link, arm.From, r));
                s.Put(arm.To + A, AccelerationOn(s, arm.Link, arm.From, r));
            }
        }
    }

    // Two circles about P and Q meet at the joint. z = u × w is twice the area of that triangle, by Heron's formula.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve<TBar>(RrrDyad dyad, Sheet s)
    {
        ref readonly Bar first = ref dyad.First,
            second = ref dyad.Second;
        var (p, q, joint) = (first.From, second.From, first.To);
        var drive = typeof(TBar) == typeof(Rigid) ? null : dyad.Drive;
        T l1 = drive is null ? s.Length(first) : Length(s, drive),
            l2 = s.Length(second),
            half = s.Number(0.5);
        var d = s.Let(s.Pair(q) - s.Pair(p));
        var dd = s.Let(d.Dot(d));
        var heron = ((l1 + l2) * (l1 + l2) - dd) * (dd - (l1 - l2) * (l1 - l2));
        var sine = s.Number(0.5 * first.Inverse * second.Inverse);
        s.Note(dyad.MarginIndex, heron * sine * sine);
        var z = s.Let(half * s[dyad.SignIndex] * s.Root(heron));
        var k = s.Let(half * (l1 * l1 - l2 * l2 + dd));
        var u = s.Let((s.Number(1) / dd) * (k * d + d.Left(z)));
        var w = s.Let(u - d);
        s.Put(joint, s.Pair(p) + u);
        if (drive is null)
        {
            Aim(s, first, u);
        }
        Aim(s, second, w);

        var per = s.Number(1) / z;
        var b = s.Let(s.Pair(q + V) - (drive is null ? s.Pair(p + V) : Extend(s, drive)));
        T omega1 = s.Put(first.Link + Omega, b.Dot(w) * per),
            omega2 = s.Put(second.Link + Omega, b.Dot(u) * per);
        s.Put(joint + V, s.Pair(q + V) + w.Left(omega2));

        var c = s.Let(
            s.Pair(q + A)
                - (drive is null ? s.Pair(p + A) : Extension(s, drive))
                + omega1 * omega1 * u
                - omega2 * omega2 * w
        );
        s.Put(first.Link + Epsilon, c.Dot(w) * per);
        var epsilon2 = s.Put(second.Link + Epsilon, c.Dot(u) * per);
        s.Put(joint + A, s.Pair(q + A) + w.Left(epsilon2) - omega2 * omega2 * w);
    }

    // A circle about P meets the guide's line. The rod u has the part h across the guide and s along it.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve<TBar>(RrpDyad dyad, Sheet s)
    {
        ref readonly var rod = ref dyad.Rod;
        ref readonly var rail = ref dyad.Rail;
        var (p, joint) = (rod.From, rod.To);
        var drive = typeof(TBar) == typeof(Rigid) ? null : dyad.Drive;
        var l = drive is null ? s.Length(rod) : Length(s, drive);
        var t = Follow(s, rail);
        var h = s.Let(s.Offset(rail) - t.Cross(s.Pair(p) - s.Pair(rail.Origin)));
        var square = l * l - h * h;
        s.Note(dyad.MarginIndex, square * s.Number(rod.Inverse * rod.Inverse));
        var along = s.Let(s[dyad.SignIndex] * s.Root(square));
        var u = s.Let(along * t + t.Left(h));
        var r = s.Put(joint, s.Pair(p) + u) - s.Pair(rail.Origin);
        if (drive is null)
        {
            Aim(s, rod, u);
        }

        var per = s.Number(1) / along;
        // Most guides are fixed, and skipping their zeros shows in a sweep.
        var rest = new Xy(s.Number(0), s.Number(0));
        var under = dyad.IsFixed ? rest : s.Let(VelocityOn(s, rail.Carrier, rail.Origin, r));
        var b = s.Let(under - (drive is null ? s.Pair(p + V) : Extend(s, drive)));
        var speed = s.Let(-(b.Dot(u) * per));
        var omega = s.Put(rod.Link + Omega, t.Cross(b) * per);
        s.Put(joint + V, under + speed * t);

        under = dyad.IsFixed
            ? rest
            : s.Let(AccelerationOn(s, rail.Carrier, rail.Origin, r)) + s.Let(Coriolis(s, rail.Carrier, speed, t));
        var c = s.Let(under - (drive is null ? s.Pair(p + A) : Extension(s, drive)) + omega * omega * u);
        s.Put(rod.Link + Epsilon, t.Cross(c) * per);
        s.Put(joint + A, under + s.Let(-(c.Dot(u) * per)) * t);
    }

    // The block's pin is e across the slot and s along it from the lever's pin, which fixes the slot's direction t.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve(RprDyad dyad, Sheet s)
    {
        ref readonly var slot = ref dyad.Slot;
        var (p, q) = (slot.Origin, dyad.Pin);
        var e = s.Offset(slot);
        var d = s.Let(s.Pair(q) - s.Pair(p));
        var dd = s.Let(d.Dot(d));
        s.Note(dyad.MarginIndex, (dd - e * e) * s.Number(dyad.InverseSize) * s.Number(dyad.InverseSize));
        var along = s.Let(s[dyad.SignIndex] * s.Root(dd - e * e));
        var t = s.Let((s.Number(1) / dd) * (along * d - d.Left(e)));
        s.Put(slot.Carrier, t.Turned(s.Direction(slot, back: true)));

        var per = s.Number(1) / along;
        var b = s.Let(s.Pair(q + V) - s.Pair(p + V));
        var speed = s.Let(b.Dot(d) * per);
        var omega = s.Put(slot.Carrier + Omega, t.Cross(b) * per);

        var c = s.Let(s.Pair(q + A) - s.Pair(p + A) + omega * omega * d - s.Let(Coriolis(s, slot.Carrier, speed, t)));
        s.Put(slot.Carrier + Epsilon, t.Cross(c) * per);
        Align(s, slot.Follower, slot.Carrier, t.Turned(s.Turn(slot, back: false)));
    }

    // Two lines with directions t and q cross at the point, a distance s along the first.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve(TwoGuideDyad dyad, Sheet s)
    {
        ref readonly Rail first = ref dyad.First,
            second = ref dyad.Second;
        var t = Follow(s, first);
        Xy q;
        if (dyad.IsYoke)
        {
            q = s.Let(s.Pair(second.Follower).Turned(s.Turn(second, back: true)));
            Align(s, second.Carrier, second.Follower, q.Turned(s.Direction(second, back: true)));
        }
        else
        {
            q = Follow(s, second);
        }
        var z = s.Let(t.Cross(q));
        s.Note(dyad.MarginIndex, s[dyad.SignIndex] * z);
        var per = s.Number(1) / z;
        var start = s.Let(s.Pair(first.Origin) + t.Left(s.Offset(first)));
        var along = s.Let((q.Cross(start - s.Pair(second.Origin)) - s.Offset(second)) * per);
        var point = s.Put(dyad.Point, start + along * t);
        Xy r1 = point - s.Pair(first.Origin),
            r2 = point - s.Pair(second.Origin);

        var under = s.Let(VelocityOn(s, first.Carrier, first.Origin, r1));
        var b = s.Let(VelocityOn(s, second.Carrier, second.Origin, r2) - under);
        T speed1 = s.Let(b.Cross(q) * per),
            speed2 = s.Let(b.Cross(t) * per);
        s.Put(dyad.Point + V, under + speed1 * t);

        under =
            s.Let(AccelerationOn(s, first.Carrier, first.Origin, r1)) + s.Let(Coriolis(s, first.Carrier, speed1, t));
        var c = s.Let(
            AccelerationOn(s, second.Carrier, second.Origin, r2) + s.Let(Coriolis(s, second.Carrier, speed2, q)) - under
        );
        s.Put(dyad.Point + A, under + s.Let(c.Cross(q) * per) * t);
    }

    // Its joints are placed already. It turns with its guide, or with the line u between its pins.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve(RedundantLink link, Sheet s)
    {
        s.Note(link.MarginIndex, s.Number(1));
        if (link.Slides)
        {
            Follow(s, link.Rail);
            return;
        }
        ref readonly var bar = ref link.Bar;
        var u = s.Let(s.Pair(bar.To) - s.Pair(bar.From));
        var per = s.Per(bar) * s.Per(bar);
        Aim(s, bar, u);
        s.Put(bar.Link + Omega, u.Cross(s.Pair(bar.To + V) - s.Pair(bar.From + V)) * per);
        s.Put(bar.Link + Epsilon, u.Cross(s.Pair(bar.To + A) - s.Pair(bar.From + A)) * per);
    }

    [MethodImpl(AggressiveInlining)]
    private static Xy VelocityOn(Sheet s, int link, int from, Xy r) => s.Pair(from + V) + r.Left(s[link + Omega]);

    [MethodImpl(AggressiveInlining)]
    private static Xy AccelerationOn(Sheet s, int link, int from, Xy r) =>
        s.Pair(from + A) + r.Left(s[link + Epsilon]) - s[link + Omega] * s[link + Omega] * r;

    [MethodImpl(AggressiveInlining)]
    private static Xy Coriolis(Sheet s, int link, T speed, Xy along) =>
        along.Left(s.Number(2) * s[link + Omega] * speed);

    [MethodImpl(AggressiveInlining)]
    private static void Aim(Sheet s, in Bar bar, Xy span) => s.Put(bar.Link, s.Per(bar) * s.Turned(span, bar));

    // Gives the rail's direction, and turns its follower with its carrier.
    [MethodImpl(AggressiveInlining)]
    private static Xy Follow(Sheet s, in Rail rail)
    {
        var along = s.Let(s.Pair(rail.Carrier).Turned(s.Direction(rail, back: false)));
        Align(s, rail.Follower, rail.Carrier, s.Turned(along, rail));
        return along;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Align(Sheet s, int link, int with, Xy axis)
    {
        s.Put(link, axis);
        s.Put(link + Omega, s[with + Omega]);
        s.Put(link + Epsilon, s[with + Epsilon]);
    }
}
