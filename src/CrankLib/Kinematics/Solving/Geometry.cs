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

    private Geometry(Mechanism mechanism, StatedInstant? instant)
    {
        (_mechanism, Instant, Units) = (mechanism, instant, mechanism.Shown);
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
        var pivot = mechanism.DriveSlides ? null : FindPivot(mechanism.LinkNamed(mechanism.Input.Link), fixedPoints);
        var links = mechanism.LinksAndBlocks;
        var shapes = links.ToDictionary(
            link => link.Name,
            link => new Shape(mechanism, link, link.IsGround ? FixedPlace : DrawnPlace)
        );
        var sliders = mechanism.Sliders();
        var directions = sliders.ToDictionary(link => link.Name, link => Direction(link, shapes[link.Slides!.On]));
        foreach (var link in links)
        {
            var isCrank = pivot is not null && link.Name == mechanism.Input.Link;
            _bodies.Add(link.Name, MakeBody(shapes[link.Name], isCrank, sliders, directions));
        }
        Bodies = [.. _bodies.Values];
        Ground = _bodies[Link.GroundName];
        Slides = Array.ConvertAll(sliders, link => MakeSlide(_bodies[link.Name], directions[link.Name]));
        Carriers = Bodies
            .SelectMany(body => body.Points, (body, point) => (body, point))
            .ToLookup(on => on.point, on => on.body);
        PinCount = Bodies.Sum(body => body.Points.Length) - points.Length;
        var driven = _bodies[mechanism.Input.Link];
        Crank = pivot is null ? null : driven;
        Coordinate = new(pivot is null ? SlideOf(driven.Name) : new(driven, Ground, _points[pivot], null), Size, Units);
        Start = instant?.Input ?? Crank?.Axis.Direction ?? Coordinate.OfTravel(Coordinate.Pair.SketchedTravel);
    }

    public UnitSystem Units { get; }

    /// <summary>The links through each point.</summary>
    public ILookup<int, Body> Carriers { get; }

    /// <summary>By Chebyshev's count, which redundant links bring below 1.</summary>
    public int Mobility => 3 * (Bodies.Length - 1) - 2 * (PinCount + Slides.Length);

    public Body[] Bodies { get; }

    public IEnumerable<Body> MovingBodies => Bodies.Where(body => body != Ground);

    public Body Ground { get; }

    /// <summary>Null if the drive slides. It then belongs to one of the groups.</summary>
    public Body? Crank { get; }

    public InputCoordinate Coordinate { get; }

    /// <summary>Null if the pose is taken from the drawing.</summary>
    public StatedInstant? Instant { get; }

    /// <summary>The input from which the motion is followed: at the stated instant, or as drawn.</summary>
    public Angle Start { get; }

    public Pair[] Slides { get; }

    public int PinCount { get; }

    public bool HasFriction => _mechanism.Frictions.Count > 0;

    /// <summary>The points as drawn, in the order of the state.</summary>
    public Vec2[] Drawn { get; }

    /// <summary>The length against which every tolerance is set, so that results do not depend on scale.</summary>
    public double Size { get; }

    public int MovingEntries { get; }

    public int StateLength => _names.Length * EntriesPerPoint + _bodies.Count * EntriesPerLink;

    /// <summary>The four entries of the input: the crank's own, or four after the links' for a travel.</summary>
    public int InputIndex => Crank?.StateIndex ?? StateLength;

    /// <summary>Checks a mechanism, and fits its frame to the stated instant.</summary>
    public static Geometry Of(Mechanism mechanism)
    {
        mechanism.CheckReferences();
        var sketched = new Geometry(mechanism, null);
        return mechanism.HasInstant ? new(mechanism, new(sketched)) : sketched;
    }

    /// <summary>Where a point is meant to be at the start, which chooses the assembly.</summary>
    public Vec2 StartOf(int point) => Instant?.Place(point) ?? Drawn[point / EntriesPerPoint];

    /// <summary>The same for a link's axis.</summary>
    public Vec2 StartOf(Body body) => Instant?.Turned(body.Name, body.Axis) ?? body.Axis;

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

    private Vec2 FixedPlace(string point) => Instant?.Place(_points[point]) ?? DrawnPlace(point);

    private static string FindPivot(Link drive, IReadOnlyList<string> fixedPoints)
    {
        var pins = drive.Points.Intersect(fixedPoints).ToArray();
        var problem = pins switch
        {
            _ when drive.IsGround => "is fixed. Drive a link that is pinned to it",
            [] => "is not pinned to the ground. Drive a link that shares one point with the ground, or one that slides",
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

    private Body MakeBody(Shape shape, bool isCrank, Link[] sliders, Dictionary<string, Vec2> directions)
    {
        var (link, span) = (shape.Link, shape.SketchedAxis);
        Link? aligned = null;
        if (span.Length <= 1e-12 * Size)
        {
            var isBar = link is { Points.Count: 2, Slides: null, IsGround: false };
            if (link.Points.Count > 1 && (isCrank || isBar || link.Length is not null))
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
        var (along, across) = guide.Datum is { } datum
            ? (slider.Place(point) - carrier.Place(_points[datum])).Times(direction.Conjugate())
            : Vec2.Zero;
        var shift = guide.Offset - across + (Instant?.Shift(slider.Name) ?? 0);
        return new Pair(slider, carrier, point, direction)
        {
            Shift = shift * direction.Perpendicular(),
            SketchedTravel = along,
        };
    }
}
