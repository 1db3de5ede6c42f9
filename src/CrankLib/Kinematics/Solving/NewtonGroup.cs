using System.Runtime.CompilerServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A group with no closed form, such as a triad. Its unknowns are x, y and the angle of each link, with lengths in
/// units of the mechanism's size; a solution <c>q</c> holds them, then their first derivatives by the input, then
/// their second.
/// </summary>
internal sealed class NewtonGroup : Group
{
    private const int MostLinks = 40;

    private readonly Geometry _geometry;
    private readonly double _size;
    private readonly Closure[] _closures;

    // If the group holds the driven guide: a guide across that one, whose gap is the slider's distance from its sketch.
    // That it equals the input is the last equation.
    private readonly Closure? _drive;

    // The links outside the group that it is joined to, and those of its own whose first point it must place.
    private readonly Body[] _hosts;
    private readonly bool[] _placesOrigin;

    public NewtonGroup(Geometry geometry, Body[] bodies, Pair[] pairs)
        : base(bodies, pairs)
    {
        (_geometry, _size) = (geometry, geometry.Size);
        if (bodies.Length > MostLinks)
        {
            var names = Body.Names(bodies);
            throw Mechanism.Fault(
                $"{bodies.Length} links form one Assur group, and the limit is {MostLinks}. "
                    + $"Check the joints of {names}.",
                "links"
            );
        }
        _hosts = [.. pairs.SelectMany(pair => new[] { pair.A, pair.B }).Except(bodies)];
        _closures = Array.ConvertAll(pairs, pair => new Closure(pair, [.. bodies, .. _hosts], _size));
        if (Array.Find(pairs, geometry.Coordinate.Pair.Equals) is { Direction: { } along } driven)
        {
            _drive = new(driven with { Direction = along.Perpendicular() }, [.. bodies, .. _hosts], _size);
        }
        _placesOrigin = Array.ConvertAll(bodies, body =>
            !Array.Exists(pairs, pair => pair.IsPin && pair.A == body && !IsInner(pair))
        );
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
                    (
                        Math.Min(pair.A.StateIndex, pair.B.StateIndex),
                        Math.Max(pair.A.StateIndex, pair.B.StateIndex),
                        pair.Point
                    )
                )
                .ToArray();
            var mostPairs = Bodies.Max(body => inner.Count(pair => pair.Holds(body)));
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
                    _geometry.StartOf(body.Points[0]).X / _size,
                    _geometry.StartOf(body.Points[0]).Y / _size,
                    _geometry.StartOf(body).Direction.InRadians,
                }
            ),
            .. new double[2 * Unknowns],
        ];

    /// <summary>
    /// Corrects a guess by Newton's method and fills the state. Gives the Jacobian's sign times its smallest pivot, or
    /// NaN if it does not converge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(double[] state, Span<double> q, int iterations)
    {
        var n = Unknowns;
        Span<double> matrix = stackalloc double[n * n],
            step = stackalloc double[n],
            unused = stackalloc double[n];
        Span<int> swaps = stackalloc int[n];
        Span<Frame> frames = stackalloc Frame[Bodies.Length + _hosts.Length];
        for (var i = 0; i < _hosts.Length; i++)
        {
            frames[Bodies.Length + i] = state.Frame(_hosts[i]).Scaled(1 / _size);
        }
        for (var wasClosed = false; iterations-- >= 0; )
        {
            Place(q, frames);
            matrix.Clear();
            for (var i = 0; i < _closures.Length; i++)
            {
                (step[2 * i], step[2 * i + 1]) = _closures[i].Gap(frames);
                _closures[i].Differentiate(frames, matrix.Slice(2 * i * n, n), matrix.Slice((2 * i + 1) * n, n));
            }
            if (_drive is not null)
            {
                var travel = state[_geometry.InputIndex] - _geometry.Coordinate.Pair.SketchedTravel;
                step[^1] = _drive.Gap(frames).X - travel / _size;
                _drive.Differentiate(frames, matrix[^n..], unused);
            }
            var system = new LinearSystem(matrix, swaps);
            var gap = LinearSystem.Largest(step) / (1 + LinearSystem.Largest(q[..n]));
            // Near a singular pose a small gap hides a large error, so one more step is taken.
            if (wasClosed || gap < 1e-13 * system.SmallestPivot)
            {
                Differentiate(system, frames, q[n..(2 * n)], q[(2 * n)..]);
                Write(frames, state);
                return system.Sign * system.SmallestPivot;
            }
            wasClosed = gap < 1e-13;
            system.Solve(step);

            // A short step keeps a rough sketch from being thrown onto a far assembly.
            var damping = Math.Min(1, 0.25 / LinearSystem.Largest(step));
            for (var i = 0; i < n; i++)
            {
                q[i] += damping * step[i];
            }
        }
        return double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(ReadOnlySpan<double> q, Span<Frame> frames)
    {
        for (var i = 0; i < Bodies.Length; i++)
        {
            var (sin, cos) = Math.SinCos(q[3 * i + 2]);
            frames[i] = new(new(new(q[3 * i], q[3 * i + 1]), default, default), new(cos, sin), 0, 0);
        }
    }

    // The gaps' derivatives are linear in the rates, so one step from zero is exact.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(LinearSystem system, Span<Frame> frames, Span<double> rates, Span<double> accelerations)
    {
        for (var i = 0; i < _closures.Length; i++)
        {
            (rates[2 * i], rates[2 * i + 1]) = _closures[i].Slip(frames);
        }
        if (_drive is not null)
        {
            rates[^1] = _drive.Slip(frames).X - _geometry.Coordinate.Radius / _size;
        }
        system.Solve(rates);
        for (var i = 0; i < Bodies.Length; i++)
        {
            var origin = frames[i].Origin with { Velocity = new(rates[3 * i], rates[3 * i + 1]) };
            frames[i] = frames[i] with { Origin = origin, Omega = rates[3 * i + 2] };
        }
        for (var i = 0; i < _closures.Length; i++)
        {
            (accelerations[2 * i], accelerations[2 * i + 1]) = _closures[i].Acceleration(frames);
        }
        if (_drive is not null)
        {
            accelerations[^1] = _drive.Acceleration(frames).X;
        }
        system.Solve(accelerations);
        for (var i = 0; i < Bodies.Length; i++)
        {
            var origin = frames[i].Origin with { Acceleration = new(accelerations[3 * i], accelerations[3 * i + 1]) };
            frames[i] = frames[i] with { Origin = origin, Alpha = accelerations[3 * i + 2] };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(ReadOnlySpan<Frame> frames, double[] state)
    {
        for (var i = 0; i < Bodies.Length; i++)
        {
            var (body, frame) = (Bodies[i], frames[i]);
            (state[body.StateIndex], state[body.StateIndex + 1]) = frame.Axis;
            (state[body.StateIndex + 2], state[body.StateIndex + 3]) = (frame.Omega, frame.Alpha);
            if (_placesOrigin[i])
            {
                state.Put(body.Points[0], frame.Scaled(_size).Origin);
            }
        }
        state[MarginIndex] = 1;
    }
}
