using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The plan of positions: a mechanism in several poses, with each point's places named as in C₃.</summary>
internal sealed class Plan(Mechanism mechanism, List<Position> positions)
{
    // In millimetres on paper: how wide a path must be to hold its names, and the room that a name needs.
    private const double Crowded = 22,
        Elbow = 8;

    // With all names in one drawing it takes most of a page, and otherwise half of one.
    private static readonly Vec2 WholePage = (160, 215),
        Room = (135, 104);

    private readonly List<Pose> _poses = positions.ConvertAll(position => mechanism.PoseAt(position.Angle));

    /// <summary>How its positions are chosen, in a few sentences.</summary>
    public string Explanation
    {
        get
        {
            var first = positions[0];
            var step = Math.Abs((positions.Find(one => one.Label == "1").Angle - first.Angle).InDegrees);
            var link = Positions.Extremes(mechanism)?.Link;
            var primed = positions.Where(position => position.Label.EndsWith('′'));
            var extra = string.Concat(
                primed.Select(position =>
                    $" Position {position.Label}, at {position.Shown}, is an extreme position of '{link}'."
                )
            );
            if (!mechanism.Range.TurnsFully)
            {
                return $"The input link only oscillates. "
                    + $"The positions run from {first.Shown} to {positions[^1].Shown}, "
                    + $"in steps of {Math.Round(step, 2).Degrees()}.{extra}";
            }
            var start = link is null ? "" : $", the dead centre of '{link}' at which its working stroke starts";
            return $"Position 0 is the crank angle {first.Shown}{start}. "
                + $"The others follow every {mechanism.Range.High / 12}, in the direction of rotation.{extra}";
        }
    }

    // A point that is there only as a centre of mass is named once.
    private List<string> Traced =>
        field ??= [
            .. mechanism
                .MovingPoints()
                .Except(
                    mechanism
                        .Links.Select(link => link.CentrePoint)
                        .OfType<string>()
                        .Where(point => !mechanism.IsPin(point))
                ),
        ];

    private Measure Unit => mechanism.Shown.Radius;

    /// <summary>One drawing with all names.</summary>
    public Sketch Draw() => Named(Links(Traced), Traced).ToScale(Unit, WholePage.Y);

    /// <summary>The same, with each path that has no room for its names drawn apart.</summary>
    public (Sketch Whole, List<(string Point, Sketch Drawing)> Details) DrawApart()
    {
        var scale = Links([]).ScaleFor(Unit, Room);
        List<string> named = [],
            small = [];
        // A tracer's path tends to run across the links.
        foreach (var point in Traced.OrderBy(point => !mechanism.IsPin(point)))
        {
            (IsCrowded(point, named, scale) || (!mechanism.IsPin(point) && named.Count > 1) ? small : named).Add(point);
        }
        var links = Links(Traced);
        foreach (var point in small)
        {
            links = links.Label(Places(point)[0], LabelText.Short(point), positions[0].Label);
        }
        Sketch Detail(string point) =>
            Named(new Sketch($"The positions of {point}").Add(MechanismPictures.Paths(mechanism, [point])), [point])
                .ToScale(Unit, 45);
        return (Named(links, named).ToScale(Unit, Room.Y), small.ConvertAll(point => (point, Detail(point))));
    }

    // Its path is small, or runs among the places of points that are named already.
    private bool IsCrowded(string point, List<string> named, double scale)
    {
        var (places, others) = (Places(point), named.SelectMany(Places).ToList());
        var size = places.Max(place => places.Max(other => (other - place).Length)) / scale;
        var hemmed = places.Count(place => others.Exists(other => (other - place).Length < Elbow * scale));
        return size > 0.01 && (size < Crowded || 3 * hemmed > places.Length);
    }

    private Vec2[] Places(string point) => [.. _poses.Select(pose => pose.Position(point))];

    private Sketch Links(IEnumerable<string> traced)
    {
        var (figure, first) = (Figure.Of(mechanism), _poses[0]);
        var centres = mechanism.MovingPoints().Except(Traced);
        return new Sketch($"{mechanism.Name} in {positions.Count} positions")
            .Add(_poses.Select(Skeleton))
            .Add(MechanismPictures.Paths(mechanism, traced), first.Draw(labels: false))
            .Add(figure.Points(first, mechanism.LinkNamed(Link.GroundName).Points.Concat(centres), labels: true));
    }

    // Hairlines between each link's pins, or to its end if it has only one.
    private Sketch Skeleton(Pose pose)
    {
        var sketch = new Sketch();
        foreach (var link in mechanism.MovingLinks)
        {
            var corners =
                link.Points.Count(mechanism.IsPin) > 1
                    ? link.Points.Where(mechanism.IsPin).ToList()
                    : [.. link.Points.Take(2)];
            sketch = sketch.Path(
                corners.Concat(corners.Count > 2 ? corners[..1] : []).Select(pose.Position),
                Ink.Grey,
                Pen.Thin
            );
        }
        return sketch;
    }

    private Sketch Named(Sketch sketch, IEnumerable<string> points)
    {
        foreach (var point in points)
        {
            var places = Places(point);
            Part[] Marks(Vec2 place, int i) =>
                [
                    new DotPart(place, 2.2, Ink.Orange),
                    new LabelPart(place, Name(point, i), Ink.Plain, Outwards(places, i)) { Leads = true },
                ];
            sketch = sketch.With(places, at => at.SelectMany(Marks));
        }
        return sketch;
    }

    private LabelText Name(string point, int position) => new(LabelText.Short(point), positions[position].Label);

    // To the right of the path, so that the way out and the way back of a slider are named on opposite sides.
    private static Vec2 Outwards(Vec2[] places, int index)
    {
        Vec2 At(int i) => places[(i + places.Length) % places.Length];
        var area = Enumerable.Range(0, places.Length).Sum(i => (At(i) - At(0)).Cross(At(i + 1) - At(0)));
        var isClockwise = area < -1e-6 * places.Max(place => (place - At(0)).Dot(place - At(0)));
        return (isClockwise ? 4 : -4) * Symbols.Towards(At(index - 1), At(index + 1)).Perpendicular();
    }
}
