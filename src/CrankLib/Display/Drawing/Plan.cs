using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// The plan of positions: a mechanism in several poses. Each path has a colour, and its places have bare numerals in
/// that colour.
/// </summary>
internal sealed class Plan(Mechanism mechanism, List<Position> positions)
{
    // In millimetres on paper: the plan's height, how wide a path must be to hold its numerals, and the room for one.
    private const double Height = 125,
        Narrowest = 28,
        Elbow = 6;

    private static readonly Ink[] Inks = [Ink.Orange, Ink.Green, Ink.Purple, Ink.Red, Ink.Teal];

    private readonly List<Pose> _poses = positions.ConvertAll(position => mechanism.PoseAt(position.Angle));

    // The points of a link that turns about a fixed pivot move together, so only the furthest of them is numbered.
    private List<string> Traced =>
        field ??= [
            .. Named
                .Except(
                    from link in mechanism.Links
                    from pivot in link.Points.Except(mechanism.MovingPoints()).Take(1)
                    from inner in link
                        .Points.Intersect(Named)
                        .OrderBy(point => (Places(point)[0] - Places(pivot)[0]).Length)
                        .SkipLast(link.IsGround ? 0 : 1)
                    select inner
                )
                .OrderBy(point => !mechanism.IsPin(point)),
        ];

    private IEnumerable<string> Named =>
        mechanism.Points.Select(point => point.Name).Where(point => !mechanism.IsOnlyCentre(point));

    // At the ends of a limited range the links lie on one another.
    private Pose Bold => field ??= mechanism.Range.TurnsFully ? _poses[0] : mechanism.Instant;

    private Measure Unit => mechanism.Shown.Radius;

    /// <summary>One drawing with all numerals, which may take most of a page.</summary>
    public Sketch Draw() => Numbered(Traced).ToScale(Unit, 1.6 * Height);

    /// <summary>The same, with each path that has no room for its numerals drawn apart.</summary>
    public List<Sketch> DrawApart()
    {
        var scale = Numbered([]).ScaleFor(Unit, Height);
        List<string> numbered = [];
        foreach (var point in Traced)
        {
            var (places, others) = (Places(point), numbered.SelectMany(Places).ToList());
            var (low, high) = SketchLayout.Bounds(places);
            // The way out and the way back of a slider may have their places almost on one another.
            var hemmed = places.Count(place =>
                others.Exists(other => (other - place).Length < Elbow * scale)
                || (Slides(point) && places.Count(other => (other - place).Length < Elbow / 4 * scale) > 1)
            );
            if ((high - low).Length / scale is < 0.01 or > Narrowest && 3 * hemmed <= places.Length)
            {
                numbered.Add(point);
            }
        }
        var details = Traced.Except(numbered).Select(point => PathOf(point, isNumbered: true).ToScale(Unit, 35));
        return [Numbered(numbered).ToScale(Unit, Height), .. details];
    }

    private bool Slides(string point) =>
        mechanism.Links.Any(link => link.Slides?.On == Link.GroundName && link.Points.Contains(point));

    private Vec2[] Places(string point) => [.. _poses.Select(pose => pose.Position(point))];

    private Sketch Numbered(List<string> points) =>
        new Sketch($"{mechanism.Name} in {positions.Count} positions")
            .Add(mechanism.MovingLinks.SelectMany(link => _poses.Select(pose => Skeleton(link, pose))))
            .Add(MechanismPictures.Paths(mechanism, Named.Except(Traced), Ink.Grey))
            .Add(Bold.Draw(labels: false), Figure.Of(mechanism).Points(Bold, Named, labels: true))
            .Add(Traced.Select(point => PathOf(point, points.Contains(point))));

    // Hairlines between a link's pins, or to its end if it has only one; and to the numbered point of a pivoted link.
    private Sketch Skeleton(Link link, Pose pose)
    {
        var isPivoted = link.Points.Except(mechanism.MovingPoints()).Any();
        string[] pins =
        [
            .. link.Points.Where(point => mechanism.IsPin(point) || (isPivoted && Traced.Contains(point))),
        ];
        var corners = pins.Length > 2 ? pins.Append(pins[0]) : pins.Union(link.Points).Take(2);
        return new Sketch().Path(corners.Select(pose.Position), Ink.Grey, Pen.Thin);
    }

    private Sketch PathOf(string point, bool isNumbered)
    {
        var (ink, name) = (Inks[Traced.IndexOf(point) % Inks.Length], LabelText.OfPoint(point).ToText());
        Part[] Mark(Vec2[] places, int i) =>
            [
                new DotPart(places[i], 2.2, ink),
                new LabelPart(
                    places[i],
                    new("", Words: isNumbered ? positions[i].Label : ""),
                    ink,
                    Outwards(places, i)
                ),
            ];
        return MechanismPictures
            .Paths(mechanism, [point], ink)
            .Titled($"The positions of {name}")
            .Legend($"path of {name}", ink)
            .With(Places(point), places => places.SelectMany((_, i) => Mark(places, i)));
    }

    // To the right of the path, so that the way out and the way back of a slider are numbered on opposite sides.
    private static Vec2 Outwards(Vec2[] places, int index)
    {
        Vec2 At(int i) => places[(i + places.Length) % places.Length];
        var area = Enumerable.Range(0, places.Length).Sum(i => At(i).Cross(At(i + 1)));
        return (area < -1 ? 4 : -4) * Symbols.Towards(At(index - 1), At(index + 1)).Perpendicular();
    }
}
