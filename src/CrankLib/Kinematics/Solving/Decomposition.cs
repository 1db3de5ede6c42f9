namespace CrankLib.Kinematics.Solving;

/// <summary>Splits a mechanism into Assur groups, in an order in which they can be solved.</summary>
internal sealed class Decomposition
{
    private readonly Geometry _geometry;
    private readonly HashSet<Body> _placed;
    private readonly ILookup<int, Body> _carriers;
    private readonly ILookup<Body, Pair> _slides;

    // The first placed link through each point. Later links are pinned to that one.
    private readonly Dictionary<int, Body> _hosts = [];

    private Decomposition(Geometry geometry)
    {
        (_geometry, _placed) = (geometry, []);
        _carriers = geometry
            .Bodies.SelectMany(body => body.Points.Select(point => (point, body)))
            .ToLookup(on => on.point, on => on.body);
        _slides = geometry
            .Slides.SelectMany(slide => new[] { (body: slide.A, slide), (body: slide.B, slide) })
            .ToLookup(on => on.body, on => on.slide);
    }

    public static (Arm[] Crank, Group[] Groups) Of(Geometry geometry) => new Decomposition(geometry).Run();

    private (Arm[], Group[]) Run()
    {
        CheckMobility();
        Place(_geometry.Ground, _geometry.Pivot.Point);
        if (Outer(_geometry.Crank).Count > 1)
        {
            throw Overconstrained([_geometry.Crank]);
        }
        var crank = Place(_geometry.Crank, _geometry.Pivot.Point);
        List<Group> groups = [];
        var waiting = _geometry.Bodies.Except(_placed).ToList();
        while (waiting.Count > 0)
        {
            var group = waiting.Select(FindDyad).FirstOrDefault(dyad => dyad is not null) ?? FindLarger(waiting);
            foreach (var body in group.Bodies)
            {
                _hosts.TryAdd(group.Anchor(body), body);
            }
            if (group is Dyad && group.Pairs[1].IsPin)
            {
                _hosts[group.Joint] = group.Pairs[1].B;
            }
            group.Arms = [.. group.Bodies.SelectMany(body => Place(body, group.Anchor(body)))];
            groups.Add(group);
            waiting.RemoveAll(group.Bodies.Contains);
        }
        return (crank, [.. groups]);
    }

    private Arm[] Place(Body body, int anchor)
    {
        _placed.Add(body);
        _hosts.TryAdd(anchor, body);
        return
        [
            .. body.Points.Where(point => _hosts.TryAdd(point, body)).Select(point => new Arm(body, anchor, point)),
        ];
    }

    private List<Pair> Outer(Body body) =>
        [
            .. body.Points.Where(_hosts.ContainsKey).Select(point => new Pair(body, _hosts[point], point, null)),
            .. _slides[body].Where(slide => _placed.Contains(slide.Other(body))),
        ];

    private IEnumerable<Pair> Inner(Body body) =>
        body
            .Points.Where(point => !_hosts.ContainsKey(point))
            .SelectMany(point =>
                _carriers[point].Where(other => other != body).Select(other => new Pair(other, body, point, null))
            )
            .Concat(_slides[body].Where(slide => !_placed.Contains(slide.Other(body))));

    private Group? FindDyad(Body a)
    {
        if (Outer(a) is not [var first])
        {
            return null;
        }
        foreach (var joints in Inner(a).GroupBy(pair => pair.Other(a)))
        {
            if (Outer(joints.Key) is [var last] && joints.Count() == 1)
            {
                // Two links hinged on one pin and joined to each other are a rigid body that is free to turn.
                return first.IsPin && last.IsPin && first.Point == last.Point
                    ? throw Overconstrained([a, joints.Key])
                    : Dyad.Of(_geometry, a, joints.Key, first, joints.First(), last);
            }
        }
        return null;
    }

    // A link has three freedoms and a free pin two. Each constraint is given to one of its two ends, as in the pebble
    // game; a set that holds both ends of all its constraints can be solved alone, and the smallest such set is an
    // Assur group.
    private NewtonGroup FindLarger(List<Body> waiting)
    {
        var taken = new Dictionary<object, List<object?>>();
        List<object?> Taken(object node) => taken.TryGetValue(node, out var list) ? list : taken[node] = [];
        bool Give(object? node, object? otherEnd, HashSet<object> seen)
        {
            if (node is null || !seen.Add(node))
            {
                return false;
            }
            var ends = Taken(node);
            var freed =
                ends.Count < (node is Body ? 3 : 2)
                    ? ends.Count
                    : Enumerable.Range(0, ends.Count).FirstOrDefault(i => Give(ends[i], node, seen), -1);
            if (freed == ends.Count)
            {
                ends.Add(otherEnd);
            }
            else if (freed >= 0)
            {
                ends[freed] = otherEnd;
            }
            return freed >= 0;
        }
        foreach (var body in waiting)
        {
            var ends = Outer(body)
                .Select(object? (_) => null)
                .Concat(
                    body.Points.Where(point => !_hosts.ContainsKey(point) && _carriers[point].Count() > 1)
                        .Cast<object>()
                )
                .Concat(
                    _slides[body].Where(slide => slide.A == body && !_placed.Contains(slide.B)).Select(slide => slide.B)
                );
            foreach (var end in ends.SelectMany(end => new[] { end, end }))
            {
                HashSet<object> seen = [];
                if (!Give(body, end, seen) && !Give(end, body, seen))
                {
                    throw Overconstrained(seen.OfType<Body>());
                }
            }
        }
        HashSet<object> Reach(object node, HashSet<object> seen)
        {
            if (seen.Add(node))
            {
                Taken(node).OfType<object>().ToList().ForEach(next => Reach(next, seen));
            }
            return seen;
        }
        var smallest = waiting.Select(body => Reach(body, [])).MinBy(set => set.Count)!;
        Body[] bodies = [.. waiting.Where(smallest.Contains)];
        var inner = bodies.SelectMany(body =>
            Inner(body)
                .Where(pair =>
                    pair.B == body
                    && smallest.Contains(pair.A)
                    && (!pair.IsPin || body == bodies.First(first => first.Carries(pair.Point)))
                )
        );
        return new NewtonGroup(_geometry, bodies, [.. bodies.SelectMany(Outer), .. inner]);
    }

    private void CheckMobility()
    {
        var (links, pairs) = (_geometry.Bodies.Length - 1, _geometry.PinCount + _geometry.Slides.Length);
        var mobility = 3 * links - 2 * pairs;
        if (mobility == 1)
        {
            return;
        }
        var single = _carriers.Where(point => point.Count() == 1).Select(point => _geometry.NameOf(point.Key)).ToList();
        var loose = _geometry
            .Bodies.Where(body =>
                body != _geometry.Ground
                && body != _geometry.Crank
                && body.Points.Count(point => _carriers[point].Count() > 1) + _slides[body].Count() < 2
            )
            .Select(body => body.Name)
            .ToList();
        throw Mechanism.Fault(
            $"The mobility is {Plain.Number(mobility)}, but one drive needs mobility 1: W = 3·{links} − 2·{pairs}, for {links} moving links and {pairs} pairs. "
                + (
                    mobility < 1 ? "It is over-constrained: remove a redundant link, pin or guide."
                    : loose.Count > 0
                        ? $"Fewer than two joints hold {Plain.Names(loose)}: add the missing pin or guide."
                    : "It can move with the drive held still: add a pin or a guide, or remove a link."
                        + (
                            single.Count > 0
                                ? $" Only one link carries {Plain.Names(single)}; a pin must be listed on both of its links."
                                : ""
                        )
                ),
            "links"
        );
    }

    private static CrankLibException Overconstrained(IEnumerable<Body> bodies) =>
        Mechanism.Fault(
            $"The count gives mobility 1, but too many joints hold {Plain.Names(bodies.Select(body => body.Name))}, and too few hold the rest. Move a pin or a guide from there to the loose links.",
            "links",
            bodies.First().Name
        );
}
