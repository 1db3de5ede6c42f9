using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// A point whose motion is worked: one of the mechanism's own, a centre of mass, or the point of a guide's link that
/// lies under a slider, such as A₃.
/// </summary>
/// <param name="Name">Its letter.</param>
/// <param name="Point">The index of the point that it is, or lies under; null for a centre of mass.</param>
/// <param name="Owner">Its link, unless it is one of the mechanism's own points.</param>
/// <param name="Link">That link's number.</param>
internal sealed record Station(string Name, int? Point, Body? Owner = null, string Link = "")
{
    public required bool IsFixed { get; init; }

    public bool IsUnderSlider => Point is not null && Owner is not null;

    public string Index => Link != "" && char.IsDigit(Name[^1]) ? $"{Name},{Link}" : Name + Link;

    public Vec2 DrawnIn(Body body) => Point is { } point ? body.Place(point) : body.Shape.Centre;

    /// <summary>The vector to it from another station.</summary>
    public Vec2 From(Station other, Pose pose) => In(pose).Position - other.In(pose).Position;

    /// <summary>Its motion by crank angle.</summary>
    public PointMotion In(Pose pose) =>
        (Point, Owner) switch
        {
            ({ } point, null) => pose.State.Point(point),
            ({ } point, { } guide) => pose.State.Frame(guide).Under(pose.State.Vector(point)),
            _ => pose.State.Frame(Owner!).At(Owner!.Centre),
        };
}

/// <summary>A step from one station to another: across a link, or with a slide, from a guide to its slider.</summary>
internal sealed record Leg(Station From, Station To, Body Body, Pair? Slide = null)
{
    /// <summary>Whether the problem states its length.</summary>
    public bool IsGiven => Body.Shape.Given.Exists(new LinkDimension(From.Index, null, To.Index, 0).IsSameAs);
}

/// <summary>Two ways from known points to one point, which must give it the same motion.</summary>
internal sealed record Loop(Station End, Leg[] First, Leg[] Second)
{
    public Leg[] Legs => [.. First, .. Second];

    public Station Start(Leg[] path) => path is [var first, ..] ? first.From : End;
}

/// <summary>The drive, a group or a redundant link: its loops, and the legs to its other points and centres.</summary>
internal sealed record Stage(Group? Group, Body[] Bodies, Loop[] Loops, Leg[] Branches, string Title)
{
    /// <summary>For a slider that the drive alone places, the legs that lead to it. It closes no loop.</summary>
    public Leg[] Driven { get; init; } = [];

    public Leg[] LoopLegs => [.. Driven.Union(Loops.SelectMany(loop => loop.Legs))];

    /// <summary>Whether it is the driving link alone.</summary>
    public bool IsDrive => Group is null or DrivenSlider;
}

/// <summary>A mechanism as the vector equations that a student writes for it, group by group.</summary>
internal sealed class KinematicChain
{
    private readonly Geometry _geometry;
    private readonly MechanismStructure _structure;
    private readonly Dictionary<Body, (Station Base, Leg[] Path)> _reached = [];
    private readonly Dictionary<Body, Body> _leaders = [];

    public KinematicChain(Mechanism mechanism)
    {
        (_geometry, _structure) = (mechanism.Solver.Geometry, mechanism.Structure);
        var drive = _geometry.Coordinate.Pair;
        var pivot = StationOf(drive.IsPin ? drive.Point : _geometry.Ground.Points[0]);
        _reached[_geometry.Ground] = (pivot, []);
        List<Stage> first = [];
        if (_geometry.Crank is { } crank)
        {
            _reached[crank] = (pivot, []);
            first.Add(Finish(null, [crank], []));
        }
        Stages = [.. first, .. mechanism.Solver.Groups.Select(Join)];
    }

    public Stage[] Stages { get; }

    public Station StationOf(int point) =>
        new(LabelText.Short(_geometry.NameOf(point)), point) { IsFixed = _geometry.Ground.Carries(point) };

    public Station StationOf(string point) => StationOf(_geometry.PointNamed(point));

    /// <summary>The point of a link from which its others are reached.</summary>
    public Station BaseOf(Body body) => _reached[body].Base;

    public Station CentreOf(Body body)
    {
        var own = body.Points.Where(point => (body.Place(point) - body.Shape.Centre).Length < 1e-12 * _geometry.Size);
        var isTaken = _geometry.Carriers.Any(point => _geometry.NameOf(point.Key) == $"S{Number(body)}");
        return own.Select(StationOf).FirstOrDefault()
            ?? new(isTaken ? "S′" : "S", null, body, Number(body)) { IsFixed = false };
    }

    /// <summary>The link that stands for all those that guides make turn with this one.</summary>
    public Body LeaderOf(Body body) => _leaders.TryGetValue(body, out var leader) ? LeaderOf(leader) : body;

    public string Number(Body body) => _structure.Number(body.Name);

    /// <summary>Its number and its name, such as 2 (rod).</summary>
    public string Title(Body body) => $"{Number(body)} ({body.Name})";

    // Each link is reached by one pair, pins before guides. Every pair that is left closes a loop.
    private Stage Join(Group group)
    {
        List<Loop> loops = [];
        List<Pair> pairs =
        [
            .. group.Pairs.OrderBy(pair =>
                (!pair.IsPin, group.Bodies.Contains(pair.A) && group.Bodies.Contains(pair.B))
            ),
        ];
        while (pairs.Find(pair => _reached.ContainsKey(pair.A) || _reached.ContainsKey(pair.B)) is { } pair)
        {
            pairs.Remove(pair);
            if (_reached.ContainsKey(pair.A) && _reached.ContainsKey(pair.B))
            {
                loops.Add(Close(pair, group));
            }
            else
            {
                Reach(_reached.ContainsKey(pair.A) ? pair.B : pair.A, pair, group);
            }
            TurnTogether(pair, group);
        }
        var driven = group is DrivenSlider ? _reached[group.Bodies[0]].Path : [];
        return Finish(group, group.InOrder, group is RedundantLink ? [] : [.. loops]) with { Driven = driven };
    }

    private void Reach(Body body, Pair pair, Group group)
    {
        var pin = Array.Find(group.Pairs, other => other.IsPin && body.Carries(other.Point));
        var station = StationOf(pair.IsPin ? pair.Point : pin?.Point ?? body.Points[0]);
        _reached[body] = (
            station,
            pair.IsPin ? PathTo(station, pair.Other(body), group) : Sliding(station, pair, pair.Other(body), group)
        );
    }

    private Loop Close(Pair pair, Group group)
    {
        if (pair.IsPin)
        {
            var pin = StationOf(pair.Point);
            return new(pin, PathTo(pin, pair.B, group), PathTo(pin, pair.A, group));
        }
        // A piston moves relative to its barrel, and any other guide is reached from the link with the longer path.
        var slider =
            group is Dyad { Drive: not null } && pair == _geometry.Coordinate.Pair
                ? group.Bodies[2]
                : new[] { pair.A, pair.B }.Where(group.Bodies.Contains).MinBy(body => _reached[body].Path.Length)!;
        var (station, path) = _reached[slider];
        return new(station, path, Sliding(station, pair, pair.Other(slider), group));
    }

    private Leg[] PathTo(Station station, Body body, Group group)
    {
        var (start, path) = _reached[body];
        var isKnown = !group.Bodies.Contains(body) && station.Owner is null;
        return isKnown || station.IsFixed ? []
            : start == station ? path
            : [.. path, new(start, station, body)];
    }

    private Leg[] Sliding(Station station, Pair slide, Body guide, Group group)
    {
        var under = station with { Owner = guide, Link = Number(guide), IsFixed = guide == _geometry.Ground };
        return [.. PathTo(under, guide, group), new(under, station, guide, slide)];
    }

    // A link that is placed already leads; within a group, the one with more points.
    private void TurnTogether(Pair pair, Group group)
    {
        Body[] both = [LeaderOf(pair.B), LeaderOf(pair.A)];
        Body[] leaders = [.. both.OrderBy(body => (group.Bodies.Contains(body), -body.Points.Length))];
        if (!pair.IsPin && leaders[0] != leaders[1] && group.Bodies.Contains(leaders[1]))
        {
            _leaders[leaders[1]] = leaders[0];
        }
    }

    private Stage Finish(Group? group, Body[] bodies, Loop[] loops)
    {
        var joints = group?.Pairs.Where(pair => pair.IsPin).Select(pair => StationOf(pair.Point)) ?? [];
        var done = loops.SelectMany(loop => loop.Legs).Select(leg => leg.To).Concat(joints).ToHashSet();
        List<Leg> branches = [];
        foreach (var body in bodies)
        {
            _reached[body] = (BaseOf(body), []);
            var stations = body.Points.Select(StationOf).Concat(body.Link.Mass > 0 ? [CentreOf(body)] : []);
            foreach (var station in stations.Where(station => station != BaseOf(body) && !done.Contains(station)))
            {
                // From the point that its length is given to, if that is known already.
                var starts = body.Points.Select(StationOf).Where(done.Contains).Prepend(BaseOf(body));
                branches.Add(
                    new(
                        starts.FirstOrDefault(start => new Leg(start, station, body).IsGiven) ?? BaseOf(body),
                        station,
                        body
                    )
                );
                done.Add(station);
            }
        }
        var links = Plain.List(bodies.Select(Title));
        var title = group switch
        {
            null or DrivenSlider => $"The drive: link {links}",
            RedundantLink => $"The redundant link {links}",
            _ => $"Group {group.Kind}: links {links}",
        };
        return new(group, bodies, loops, [.. branches], title);
    }
}
