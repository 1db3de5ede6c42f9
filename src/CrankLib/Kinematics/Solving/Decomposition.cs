namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Splits a mechanism into Assur groups and redundant links, in an order in which they can be solved.
/// </summary>
internal sealed class Decomposition
{
    private readonly Geometry _geometry;
    private readonly Body[] _spared;
    private readonly HashSet<Body> _placed = [];
    private readonly List<Group> _groups = [];
    private readonly ILookup<Body, Pair> _slides;

    // The placed link that holds each point, or else the first placed through it. Later links are pinned to that one.
    private readonly Dictionary<int, Body> _hosts = [];

    private Decomposition(Geometry geometry, Body[] spared)
    {
        (_geometry, _spared) = (geometry, spared);
        _slides = geometry
            .Slides.SelectMany(slide => new[] { (body: slide.A, slide), (body: slide.B, slide) })
            .ToLookup(on => on.body, on => on.slide);
    }

    private Pair Drive => _geometry.Coordinate.Pair;

    /// <summary>The spared links join no group, and wait until they are redundant.</summary>
    public static (Arm[] Crank, Group[] Groups) Of(Geometry geometry, Body[] spared) =>
        new Decomposition(geometry, spared).Run();

    private (Arm[], Group[]) Run()
    {
        Place(_geometry.Ground, _geometry.Ground.Points[0]);
        var crank = _geometry.Crank is { } driven ? Place(HeldOnce(driven), Drive.Point) : [];
        var waiting = _geometry.Bodies.Except(_placed).ToList();
        while (waiting.Count > 0)
        {
            var group = Next(waiting);
            // A slot's block or a cylinder is no real link, so nothing else is pinned to it.
            foreach (var body in group.Bodies.OrderBy(body => body.Link.IsImplied))
            {
                _hosts.TryAdd(group.Anchor(body), body);
            }
            if (group is Dyad && group.Pairs[1] is { IsPin: true } inner)
            {
                _hosts[group.Joint] = inner.B.Link.IsImplied ? inner.A : inner.B;
            }
            group.Arms = [.. group.Bodies.SelectMany(body => Place(body, group.Anchor(body)))];
            _groups.Add(group);
            waiting.RemoveAll(group.Bodies.Contains);
        }
        return (crank, [.. _groups]);
    }

    private Group Next(List<Body> waiting)
    {
        var free = waiting.Except(_spared).ToList();
        if (waiting.FindAll(Drive.Holds) is [var slider])
        {
            return new DrivenSlider(_geometry, HeldOnce(slider), Drive);
        }
        return waiting.Select(FindRedundant).FirstOrDefault(link => link is not null)
            ?? free.Select(FindDyad).FirstOrDefault(dyad => dyad is not null)
            ?? FindLarger(free)
            ?? throw MobilityFaults.Loose(
                _geometry,
                waiting,
                _groups.OfType<RedundantLink>().Select(link => link.Bodies[0])
            );
    }

    // The drive's own joint must be all that holds a link which it places.
    private Body HeldOnce(Body driven) =>
        Outer(driven) is { Count: > 1 } held
            ? throw MobilityFaults.Jammed(_geometry, driven, held, double.PositiveInfinity)
            : driven;

    private Arm[] Place(Body body, int anchor)
    {
        _placed.Add(body);
        _hosts.TryAdd(anchor, body);
        Arm[] arms =
        [
            .. body.Points.Where(point => _hosts.TryAdd(point, body)).Select(point => new Arm(body, anchor, point)),
        ];
        foreach (var pin in body.Link.HeldPins)
        {
            _hosts[_geometry.PointNamed(pin)] = body;
        }
        return arms;
    }

    /// <summary>A link's pairs with the placed links, pins first.</summary>
    private List<Pair> Outer(Body body) =>
        [
            .. body.Points.Where(_hosts.ContainsKey).Select(point => new Pair(body, _hosts[point], point, null)),
            .. _slides[body].Where(slide => _placed.Contains(slide.Other(body))),
        ];

    /// <summary>A link's pairs with those that are not placed yet.</summary>
    private IEnumerable<Pair> Inner(Body body)
    {
        var pins =
            from point in body.Points
            where !_hosts.ContainsKey(point)
            from other in _geometry.Carriers[point]
            where other != body
            select new Pair(other, body, point, null);
        return pins.Concat(_slides[body].Where(slide => !_placed.Contains(slide.Other(body))));
    }

    private Group? FindRedundant(Body body) =>
        Outer(body) switch
        {
            [{ IsPin: true }, _, ..] pairs => new RedundantLink(_geometry, body, [.. pairs]),
            [_, _, ..] guides => throw MobilityFaults.Jammed(_geometry, body, guides, double.PositiveInfinity),
            _ => null,
        };

    private Group? FindDyad(Body body)
    {
        if (Outer(body) is not [var first])
        {
            return null;
        }
        // With the drive held, its two links are one bar.
        Body[] bar =
            first.IsPin && Drive.Holds(body) && Outer(Drive.Other(body)) is [] ? [body, Drive.Other(body)] : [body];
        var inner = bar.SelectMany(link => Inner(link).Select(pair => (Own: link, Pair: pair)));
        foreach (var joints in inner.GroupBy(joint => joint.Pair.Other(joint.Own)))
        {
            var (other, (own, pair)) = (joints.Key, joints.First());
            if (bar.Contains(other) || _spared.Contains(other) || Outer(other) is not [var last] || joints.Count() > 1)
            {
                continue;
            }
            // Two links hinged on one pin and joined to each other are a rigid body that is free to turn.
            if (pair == Drive || (first.IsPin && last.IsPin && first.Point == last.Point))
            {
                throw MobilityFaults.Crowded(_geometry, [body, other]);
            }
            if (own == body)
            {
                return Dyad.Of(_geometry, body, other, first, pair, last);
            }
            if (pair.IsPin)
            {
                Body[] bodies = [body, other, own];
                Pair[] pairs = [first, pair, last, Drive];
                return last.IsPin ? new RrrDyad(_geometry, bodies, pairs) : new RrpDyad(_geometry, bodies, pairs);
            }
        }
        return null;
    }

    private NewtonGroup? FindLarger(List<Body> waiting)
    {
        var game = new PebbleGame();
        foreach (var body in waiting)
        {
            object?[] ends =
            [
                .. Outer(body).Select(object? (_) => null),
                .. body.Points.Where(point => !_hosts.ContainsKey(point) && _geometry.IsPin(point)),
                .. _slides[body].Where(slide => slide.A == body).Select(slide => slide.B).Where(waiting.Contains),
            ];
            // Every pair is two constraints, and the drive is one.
            foreach (var end in ends.SelectMany(end => new[] { end, end }).Concat(body == Drive.A ? [Drive.B] : []))
            {
                if (game.Constrain(body, end) is { } crowded)
                {
                    throw MobilityFaults.Crowded(_geometry, crowded);
                }
            }
        }

        var bodies = game.SmallestGroup(waiting);
        var inner =
            from body in bodies
            from pair in Inner(body)
            where pair.B == body && bodies.Contains(pair.A)
            where !pair.IsPin || body == bodies.First(first => first.Carries(pair.Point))
            select pair;
        return bodies.Length == 0 ? null : new NewtonGroup(_geometry, bodies, [.. bodies.SelectMany(Outer), .. inner]);
    }
}
