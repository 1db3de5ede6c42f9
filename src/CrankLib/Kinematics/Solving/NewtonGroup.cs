using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A group with no closed form, such as a triad. Its unknowns are x, y and the angle of each link, with lengths in
/// units of the mechanism's size; a solution <c>q</c> holds them, then their first derivatives by crank angle, then
/// their second.
/// </summary>
internal sealed class NewtonGroup : Group
{
    private const int MostLinks = 40;

    private readonly Geometry _geometry;
    private readonly double _size;

    public NewtonGroup(Geometry geometry, Body[] bodies, Pair[] pairs)
        : base(bodies, pairs)
    {
        (_geometry, _size) = (geometry, geometry.Size);
        if (bodies.Length > MostLinks)
        {
            throw Mechanism.Fault(
                $"{bodies.Length} links form one Assur group, and the limit is {MostLinks}. Check the joints of {Plain.Names(bodies.Select(body => body.Name))}.",
                "links"
            );
        }
    }

    public int Unknowns => 3 * Bodies.Length;

    public override string Kind =>
        string.Concat(
            Pairs
                .CountBy(pair => pair.IsPin ? 'R' : 'P')
                .OrderByDescending(kind => kind.Key)
                .Select(kind => $"{kind.Value}{kind.Key}")
        );

    // A contour is a link with several inner pairs, or a ring of links. Links that form a plate count as one.
    public override int Class
    {
        get
        {
            var plates = Plates.Of(_geometry);
            Body Whole(Body body) => plates.Find(plate => plate.Contains(body))?[0] ?? body;
            var inner = Pairs
                .Where(IsInner)
                .Select(pair => pair with { A = Whole(pair.A), B = Whole(pair.B) })
                .Where(pair => pair.A != pair.B)
                .DistinctBy(pair =>
                    (Math.Min(pair.A.Slot, pair.B.Slot), Math.Max(pair.A.Slot, pair.B.Slot), pair.Point)
                )
                .ToArray();
            var mostPairs = Bodies.Max(body => inner.Count(pair => pair.A == body || pair.B == body));
            var largestRing = inner.Select(pair => Ring(pair, inner)).Append(0).Max();
            return Math.Max(Bodies.DistinctBy(Whole).Count() > 2 ? 3 : 2, Math.Max(mostPairs, largestRing));
        }
    }

    // The pairs in the shortest ring through one of them; 0 if there is none.
    private int Ring(Pair through, Pair[] pairs)
    {
        HashSet<Body> reached = [through.A];
        for (var length = 2; length <= Bodies.Length; length++)
        {
            var next = pairs.Where(pair => pair != through && (reached.Contains(pair.A) || reached.Contains(pair.B)));
            reached.UnionWith([.. next.SelectMany(pair => new[] { pair.A, pair.B })]);
            if (reached.Contains(through.B))
            {
                return length;
            }
        }
        return 0;
    }

    public override int Joint => Pairs[^1].Point;

    public override int Anchor(Body body) =>
        Array.Find(Pairs, pair => pair.IsPin && pair.A == body && !IsInner(pair))?.Point ?? body.Points[0];

    public bool IsInner(Pair pair) => Bodies.Contains(pair.A) && Bodies.Contains(pair.B);

    public double[] AsDrawn() =>
        [
            .. Bodies.SelectMany(body =>
                new[]
                {
                    body.Place(body.Points[0]).X / _size,
                    body.Place(body.Points[0]).Y / _size,
                    body.Axis.Direction.InRadians,
                }
            ),
            .. new double[2 * Unknowns],
        ];

    /// <summary>
    /// Corrects a guess by Newton's method and fills the state. Gives the Jacobian's sign times its smallest pivot, or
    /// NaN if it does not converge.
    /// </summary>
    public double Solve(double[] state, Span<double> q, int iterations)
    {
        var n = Unknowns;
        Span<double> matrix = stackalloc double[n * n],
            step = stackalloc double[n];
        Span<int> swaps = stackalloc int[n];
        q[n..].Clear();
        for (var settled = false; iterations-- >= 0; )
        {
            Jacobian(state, q, matrix);
            var system = new LinearSystem(matrix, swaps);
            if (settled)
            {
                // The residuals are linear in the rates, so one step from zero is exact.
                for (var order = 1; order <= 2; order++)
                {
                    Residuals(state, q, order, step);
                    system.Solve(step);
                    step.CopyTo(q[(order * n)..]);
                }
                Write(state, q);
                return system.Sign * system.SmallestPivot;
            }
            Residuals(state, q, 0, step);
            settled = Largest(step) < 1e-13 * (1 + Largest(q[..n]));
            system.Solve(step);
            // A short step keeps a rough sketch from being thrown onto a far assembly.
            var damping = Math.Min(1, 0.25 / Largest(step));
            for (var i = 0; i < n; i++)
            {
                q[i] += damping * step[i];
            }
        }
        return double.NaN;
    }

    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }
        return largest;
    }

    private Frame FrameOf(Body body, double[] state, ReadOnlySpan<double> q)
    {
        var (i, n) = (3 * Array.IndexOf(Bodies, body), Unknowns);
        return i < 0
            ? state.Frame(body)
            : new Frame(
                new(
                    _size * new Vec2(q[i], q[i + 1]),
                    _size * new Vec2(q[n + i], q[n + i + 1]),
                    _size * new Vec2(q[2 * n + i], q[2 * n + i + 1])
                ),
                (Math.Cos(q[i + 2]), Math.Sin(q[i + 2])),
                q[n + i + 2],
                q[2 * n + i + 2]
            );
    }

    // What each pair lacks of being closed (order 0), or the derivatives of that.
    private void Residuals(double[] state, ReadOnlySpan<double> q, int order, Span<double> lack)
    {
        for (var i = 0; i < Pairs.Length; i++)
        {
            var pair = Pairs[i];
            Frame a = FrameOf(pair.A, state, q),
                b = FrameOf(pair.B, state, q);
            var own = a.At(pair.A.Local(pair.A.Place(pair.Point)));
            var other = b.At(pair.B.Local(pair.IsPin ? pair.B.Place(pair.Point) : pair.Start));
            other = pair.IsPin || order == 0 ? other : b.Under(own.Position);
            var gap =
                (
                    order == 0 ? other.Position - own.Position
                    : order == 1 ? other.Velocity - own.Velocity
                    : other.Acceleration - own.Acceleration
                ) / _size;
            if (pair.Direction is { } drawn)
            {
                Vec2 along = b.Axis.Times(pair.B.Along(drawn)),
                    mine = a.Axis.Times(pair.A.Along(drawn));
                var coriolis = order == 2 ? 2 * b.Omega * along.Dot(own.Velocity - other.Velocity) / _size : 0;
                gap = (
                    along.Cross(gap) + coriolis,
                    order == 0 ? Math.Atan2(mine.Cross(along), mine.Dot(along))
                    : order == 1 ? b.Omega - a.Omega
                    : b.Alpha - a.Alpha
                );
            }
            (lack[2 * i], lack[2 * i + 1]) = gap;
        }
    }

    private void Jacobian(double[] state, ReadOnlySpan<double> q, Span<double> matrix)
    {
        matrix.Clear();
        for (var i = 0; i < Pairs.Length; i++)
        {
            var pair = Pairs[i];
            var across = pair.Direction is { } drawn
                ? FrameOf(pair.B, state, q).Axis.Times(pair.B.Along(drawn)).Perpendicular()
                : (1, 0);
            for (var side = 0; side < 2; side++)
            {
                var (body, sign) = side == 0 ? (pair.A, 1) : (pair.B, -1);
                if (Array.IndexOf(Bodies, body) is >= 0 and var index)
                {
                    var holder = pair.IsPin ? body : pair.A;
                    var arm =
                        (
                            FrameOf(holder, state, q).At(holder.Local(holder.Place(pair.Point))).Position
                            - FrameOf(body, state, q).Origin.Position
                        ) / _size;
                    Span<double> first = matrix[(2 * i * Unknowns + 3 * index)..],
                        second = first[Unknowns..];
                    (first[0], first[1], first[2]) = (sign * across.X, sign * across.Y, sign * arm.Cross(across));
                    (second[1], second[2]) = pair.IsPin ? (sign, sign * arm.X) : (0, sign);
                }
            }
        }
    }

    private void Write(double[] state, ReadOnlySpan<double> q)
    {
        foreach (var body in Bodies)
        {
            var frame = FrameOf(body, state, q);
            (state[body.Slot], state[body.Slot + 1], state[body.Slot + 2], state[body.Slot + 3]) = (
                frame.Axis.X,
                frame.Axis.Y,
                frame.Omega,
                frame.Alpha
            );
            var (at, isPlaced) = (body.Points[0], false);
            foreach (var pair in Pairs)
            {
                isPlaced |= pair.IsPin && pair.A == body && !IsInner(pair);
            }
            if (!isPlaced)
            {
                ((state[at], state[at + 1]), (state[at + 2], state[at + 3]), (state[at + 4], state[at + 5])) =
                    frame.Origin;
            }
        }
        state[MarginSlot] = 1;
    }
}
