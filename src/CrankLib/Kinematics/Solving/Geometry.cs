using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A checked mechanism with its names resolved to indices in one flat state. A point has six entries (position, velocity,
/// acceleration) and is known by its first; a link has four (cos, sin, ω, ε). Moving points come first, so that a sweep
/// keeps one run of entries.
/// </summary>
internal sealed class Geometry
{
    public const int EntriesPerPoint = 6,
        EntriesPerLink = 4;

    private readonly Dictionary<string, int> _points = [];
    private readonly Dictionary<string, Body> _bodies = [];
    private readonly string[] _names;
    private readonly Mechanism _mechanism;

    public Geometry(Mechanism mechanism)
    {
        mechanism.CheckReferences();
        _mechanism = mechanism;
        var fixedPoints = mechanism.LinkNamed(Link.GroundName).Points;
        var points = mechanism.Points.OrderBy(point => fixedPoints.Contains(point.Name)).ToArray();
        _names = Array.ConvertAll(points, point => point.Name);
        Drawn = Array.ConvertAll(points, point => point.Place);
        foreach (var name in _names)
        {
            _points.Add(name, _points.Count * EntriesPerPoint);
        }
        MovingEntries = (points.Length - fixedPoints.Count) * EntriesPerPoint;
        var longest = mechanism.Links.SelectMany(LinkDimension.Of).Where(one => !one.IsAngle).Select(one => one.Value);
        Size = longest.Append(Drawn.Max(place => (place - Drawn[0]).Length)).Max();
        if (Size < 1e-12)
        {
            throw Mechanism.Fault(
                "All the points are drawn at one place, so every link has zero length. Draw them apart.",
                "points"
            );
        }
        var pivot = FindPivot(mechanism.LinkNamed(mechanism.Input.Link), fixedPoints);
        var links = mechanism.LinksAndBlocks;
        var shapes = links.ToDictionary(link => link.Name, link => new Shape(mechanism, link, DrawnPlace));
        var sliders = mechanism.Sliders();
        var directions = sliders.ToDictionary(link => link.Name, link => Direction(link, shapes[link.Slides!.On]));
        foreach (var link in links)
        {
            _bodies.Add(link.Name, MakeBody(shapes[link.Name], link.Name == mechanism.Input.Link, sliders, directions));
        }
        Bodies = [.. _bodies.Values];
        (Ground, Crank) = (_bodies[Link.GroundName], _bodies[mechanism.Input.Link]);
        Pivot = new Pair(Crank, Ground, _points[pivot], null);
        Slides = Array.ConvertAll(sliders, link => MakeSlide(_bodies[link.Name], directions[link.Name]));
        Carriers = Bodies
            .SelectMany(body => body.Points, (body, point) => (body, point))
            .ToLookup(on => on.point, on => on.body);
        PinCount = Bodies.Sum(body => body.Points.Length) - points.Length;
        Units = mechanism.Shown;
    }

    public UnitSystem Units { get; }

    /// <summary>The links through each point.</summary>
    public ILookup<int, Body> Carriers { get; }

    /// <summary>By Chebyshev's count, which redundant links bring below 1.</summary>
    public int Mobility => 3 * (Bodies.Length - 1) - 2 * (PinCount + Slides.Length);

    public Body[] Bodies { get; }

    public IEnumerable<Body> MovingBodies => Bodies.Where(body => body != Ground);

    public Body Ground { get; }

    public Body Crank { get; }

    /// <summary>The drive's pin in the ground.</summary>
    public Pair Pivot { get; }

    public Pair[] Slides { get; }

    public int PinCount { get; }

    /// <summary>The points as drawn, in the order of the state.</summary>
    public Vec2[] Drawn { get; }

    /// <summary>The length against which every tolerance is set, so that results do not depend on scale.</summary>
    public double Size { get; }

    public int MovingEntries { get; }

    public int StateLength => _names.Length * EntriesPerPoint + _bodies.Count * EntriesPerLink;

    public Angle DrawnAngle => Crank.Axis.Direction;

    public string NameOf(int point) => _names[point / EntriesPerPoint];

    /// <summary>Whether several links carry a point.</summary>
    public bool IsPin(int point) => Carriers[point].Count() > 1;

    public int PointNamed(string name) =>
        _points.TryGetValue(name, out var index) ? index : throw Mechanism.Unknown("point", name, _names);

    public Body BodyNamed(string name) =>
        _bodies.GetValueOrDefault(name) ?? throw Mechanism.Unknown("link", name, _bodies.Keys);

    /// <summary>The guide of a sliding link, or the slot of a pin.</summary>
    public Pair SlideOf(string name) =>
        Array.Find(Slides, slide => slide.A.Name == name) ?? SlideOf(_mechanism.Slider(name).Name);

    /// <summary>
    /// The links of a guide whose angle to it rests on how their points are drawn, because a guide's angle is given in
    /// the fixed frame.
    /// </summary>
    public IEnumerable<Body> TurnedAsDrawn(Pair slide)
    {
        Body[] bodies = slide.A.Link.Slides!.Along is null && slide.B != Ground ? [slide.B, slide.A] : [slide.A];
        return bodies.Where(body => body.Points.Length > 1 && body.AlignedWith is null);
    }

    private Vec2 DrawnPlace(string point) => Drawn[_points[point] / EntriesPerPoint];

    private static string FindPivot(Link drive, IReadOnlyList<string> fixedPoints)
    {
        var pins = drive.Points.Intersect(fixedPoints).ToArray();
        var problem = pins switch
        {
            _ when drive.IsGround => "is fixed. Drive a link that is pinned to it",
            [] when drive.Slides is not null => "slides, and a drive by a cylinder or a slider is not modelled. "
                + "Drive a link that is pinned to the ground",
            [] => "is not pinned to the ground. Drive a link that shares one point with the ground",
            [_, _, ..] => $"is pinned to the ground at {Plain.Names(pins)}, so it cannot turn. Keep one of these pins",
            _ when drive.Points.Count == 1 =>
                "has only its pivot. Add a second point to it: the crank angle is measured towards that point",
            _ => null,
        };
        return problem is null
            ? pins[0]
            : throw Mechanism.Fault($"The drive link '{drive.Name}' {problem}.", "drive", "link");
    }

    private Vec2 Direction(Link slider, Shape carrier)
    {
        if (slider.Slides!.Along is not var (from, to))
        {
            return Vec2.Polar(1, slider.Slides.Angle);
        }
        var span = carrier.Places[to] - carrier.Places[from];
        return span.Length > 1e-12 * Size ? span.Unit() : throw carrier.DrawnTogether(from, to);
    }

    private Body MakeBody(Shape shape, bool isDrive, Link[] sliders, Dictionary<string, Vec2> directions)
    {
        var (link, span) = (shape.Link, shape.SketchedAxis);
        Link? aligned = null;
        if (span.Length <= 1e-12 * Size)
        {
            var isBar = link is { Points.Count: 2, Slides: null, IsGround: false };
            if (link.Points.Count > 1 && (isDrive || isBar || link.Length is not null))
            {
                throw shape.DrawnTogether(shape.Origin, shape.AxisPoint);
            }
            aligned = link.Slides is not null ? link : Array.Find(sliders, other => other.Slides!.On == link.Name);
            span = aligned is null ? (1, 0) : directions[aligned.Name];
        }
        int[] points = [.. link.Points.Select(name => _points[name])];
        return new Body(shape, StateLength, points, link.IsGround ? (1, 0) : span.Unit())
        {
            Index = _bodies.Count,
            AlignedWith = link.IsGround ? null : aligned?.Name,
        };
    }

    private Pair MakeSlide(Body slider, Vec2 direction)
    {
        var (guide, point) = (slider.Link.Slides!, slider.Points[0]);
        var carrier = _bodies[guide.On];
        var across = guide.Datum is { } datum
            ? guide.Offset - direction.Cross(slider.Place(point) - carrier.Place(_points[datum]))
            : 0;
        return new Pair(slider, carrier, point, direction) { Shift = across * direction.Perpendicular() };
    }
}
