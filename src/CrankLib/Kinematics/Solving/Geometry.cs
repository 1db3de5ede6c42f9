using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A checked mechanism with its names resolved to slots in one flat state. A point has six slots (position, velocity,
/// acceleration) and is known by its first; a link has four (cos, sin, ω, ε). Moving points come first, so that a sweep
/// keeps one run of slots.
/// </summary>
internal sealed class Geometry
{
    public const int PointSlots = 6,
        LinkSlots = 4;

    private readonly Dictionary<string, int> _points = [];
    private readonly Dictionary<string, Body> _bodies = [];
    private readonly string[] _names;

    public Geometry(Mechanism mechanism)
    {
        mechanism.CheckReferences();
        var fixedPoints = mechanism.LinkNamed(Link.GroundName).Points;
        var points = mechanism.Points.OrderBy(point => fixedPoints.Contains(point.Name)).ToArray();
        _names = Array.ConvertAll(points, point => point.Name);
        Drawn = Array.ConvertAll(points, point => point.Place);
        foreach (var name in _names)
        {
            _points.Add(name, _points.Count * PointSlots);
        }
        MovingSlots = (points.Length - fixedPoints.Count) * PointSlots;
        Size = Math.Max(Drawn.Max(place => (place - Drawn[0]).Length), mechanism.Links.Max(link => link.Length ?? 0));
        if (Size < 1e-12)
        {
            throw Mechanism.Fault(
                "All the points are drawn at one place, so every link has zero length. Draw them apart.",
                "points"
            );
        }
        var pivot = FindPivot(mechanism.LinkNamed(mechanism.Input.Link), fixedPoints);
        foreach (var link in mechanism.Links)
        {
            _bodies.Add(link.Name, MakeBody(mechanism, link, link.Name == mechanism.Input.Link ? pivot : null));
        }
        Bodies = [.. _bodies.Values];
        (Ground, Crank) = (_bodies[Link.GroundName], _bodies[mechanism.Input.Link]);
        Pivot = new Pair(Crank, Ground, _points[pivot], null);
        Slides =
        [
            .. Bodies
                .Where(body => body.Link.Slides is not null)
                .Select(body => new Pair(
                    body,
                    _bodies[body.Link.Slides!.On],
                    body.Points[0],
                    Vec2.Polar(1, body.Link.Slides.Angle)
                )),
        ];
        PinCount = Bodies.Sum(body => body.Points.Length) - points.Length;
    }

    public Body[] Bodies { get; }

    public Body Ground { get; }

    public Body Crank { get; }

    /// <summary>The drive's pin in the ground.</summary>
    public Pair Pivot { get; }

    public Pair[] Slides { get; }

    public int PinCount { get; }

    /// <summary>The points as drawn, in slot order.</summary>
    public Vec2[] Drawn { get; }

    /// <summary>The length against which every tolerance is set, so that results do not depend on scale.</summary>
    public double Size { get; }

    public int MovingSlots { get; }

    public int Slots => _names.Length * PointSlots + _bodies.Count * LinkSlots;

    public Angle DrawnAngle => Crank.Axis.Direction;

    public string NameOf(int point) => _names[point / PointSlots];

    public int PointNamed(string name) =>
        _points.TryGetValue(name, out var slot) ? slot : throw Mechanism.Unknown("point", name, _names);

    public Body BodyNamed(string name) =>
        _bodies.GetValueOrDefault(name) ?? throw Mechanism.Unknown("link", name, _bodies.Keys);

    public Pair SlideOf(string link) =>
        BodyNamed(link) is var body && Array.Find(Slides, slide => slide.A == body) is { } found
            ? found
            : throw new CrankLibException(
                $"Link '{link}' does not slide. "
                    + (
                        Slides.Length == 0
                            ? "No link of this mechanism does."
                            : Spelling.Suggest(link, Slides.Select(slide => slide.A.Name))
                    )
            );

    private static string FindPivot(Link drive, IReadOnlyList<string> fixedPoints)
    {
        var pins = drive.Points.Intersect(fixedPoints).ToArray();
        var problem =
            drive.IsGround ? "is fixed. Drive a link that is pinned to it"
            : pins.Length == 0 ? "is not pinned to the ground. Drive a link that shares one point with the ground"
            : pins.Length > 1
                ? $"is pinned to the ground at {Plain.Names(pins)}, so it cannot turn. Keep one of these pins"
            : drive.Points.Count == 1
                ? "has only its pivot. Add a second point to it: the crank angle is measured towards that point"
            : null;
        return problem is null
            ? pins[0]
            : throw Mechanism.Fault($"The drive link '{drive.Name}' {problem}.", "drive", "link");
    }

    private Body MakeBody(Mechanism mechanism, Link link, string? pivot)
    {
        int[] points = [.. link.Points.Select(name => _points[name])];
        var places = Array.ConvertAll(points, point => Drawn[point / PointSlots]);
        var from = pivot is null ? 0 : Array.IndexOf(points, _points[pivot]);
        var to = from == 0 ? 1 : 0;
        var span = to < places.Length ? places[to] - places[from] : Vec2.Zero;
        var centre = link.Centre ?? places.Aggregate((a, b) => a + b) / places.Length;
        if (span.Length <= 1e-12 * Size)
        {
            if (
                places.Length > 1
                && (
                    pivot is not null
                    || link.Length is not null
                    || (places.Length == 2 && link.Slides is null && !link.IsGround)
                )
            )
            {
                throw Mechanism.Fault(
                    $"Link '{link.Name}' has zero length: '{link.Points[from]}' and '{link.Points[to]}' are drawn at the same place. Draw them apart.",
                    "links",
                    link.Name
                );
            }
            var guide = link.Slides
                ?? mechanism.Links.Select(other => other.Slides).FirstOrDefault(other => other?.On == link.Name);
            span = Vec2.Polar(1, guide?.Angle ?? Angle.Zero);
        }
        else if (link.Length is { } length)
        {
            // The centre of mass keeps its place in proportion, whichever end is listed first.
            centre = places[from] + (centre - places[from]) * (length / span.Length);
            places[to] = places[from] + span.Unit() * length;
        }
        return new Body(link, Slots, points, places, link.IsGround ? (1, 0) : span.Unit(), centre);
    }
}
