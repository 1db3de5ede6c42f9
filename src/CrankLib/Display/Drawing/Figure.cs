using System.Runtime.CompilerServices;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// The parts of a mechanism's kinematic diagram. It looks at the whole cycle once, to size the guides and turn the
/// supports clear of the links.
/// </summary>
internal sealed class Figure
{
    private static readonly ConditionalWeakTable<Mechanism, Figure> Made = [];

    private readonly Mechanism _mechanism;
    private readonly Dictionary<string, Vec2> _supports = [];

    // The ends of each slider's travel, in the frame of the link that carries its guide.
    private readonly Dictionary<string, (Vec2 From, Vec2 To)> _travel = [];

    private Figure(Mechanism mechanism)
    {
        _mechanism = mechanism;
        var cycle = mechanism.Inputs(72).Select(mechanism.PoseAt).ToList();
        foreach (var link in mechanism.Sliders())
        {
            Vec2 Place(Pose pose) => pose.InFrameOf(link.Slides!.On, pose.Position(link.Points[0]));
            double Distance(Pose pose) => pose.State.Sliding(pose.Geometry.SlideOf(link.Name)).Distance;
            _travel[link.Name] = (Place(cycle.MinBy(Distance)!), Place(cycle.MaxBy(Distance)!));
        }
        var anchors = mechanism.Springs.SelectMany(spring => new[] { spring.From, spring.To }).ToList();
        var grounded = mechanism.LinkNamed(Link.GroundName).Points;
        foreach (var pin in grounded.Where(point => mechanism.IsPin(point) || anchors.Contains(point)))
        {
            var arms = mechanism
                .MovingLinks.Where(link => link.Points.Contains(pin))
                .SelectMany(link => link.Points.Where(point => point != pin))
                .SelectMany(point => cycle.Select(pose => Symbols.Towards(pose.Position(pin), pose.Position(point))))
                .ToList();
            var linksHang = arms.Count(arm => arm.Y < -0.7) > 0.4 * arms.Count && !arms.Exists(arm => arm.Y > 0.7);
            _supports[pin] = linksHang ? (0, 1) : (0, -1);
        }
        var places = cycle.SelectMany(pose => mechanism.Points.Select(point => pose.Position(point.Name)));
        var (low, high) = SketchLayout.Bounds(places);
        Size = Math.Max(high.X - low.X, high.Y - low.Y);
    }

    /// <summary>The longer side of the space that the mechanism sweeps.</summary>
    public double Size { get; }

    public static Figure Of(Mechanism mechanism) => Made.GetValue(mechanism, made => new Figure(made));

    /// <summary>The supports and the fixed guides.</summary>
    public Sketch Ground(Pose pose, bool guides)
    {
        var sketch = new Sketch();
        foreach (var (pin, down) in _supports)
        {
            sketch = sketch.With([pose.Position(pin)], at => Symbols.Support(at[0], down));
        }
        foreach (var slider in _mechanism.Sliders().Where(link => guides && link.Slides!.On == Link.GroundName))
        {
            var along = pose.GuideDirection(slider.Name);
            if (slider.IsSlotBlock)
            {
                sketch = sketch.With(Travel(pose, slider), at => [Symbols.Slot(at[0], at[1], along, Ink.Plain)]);
            }
            sketch = sketch.With(Travel(pose, slider), at =>
            {
                // The wall goes underneath, or on the left of an upright guide.
                var (from, to, way) =
                    along.X > 1e-9 || (along.X > -1e-9 && along.Y < 0) ? (at[0], at[1], along) : (at[1], at[0], -along);
                return Symbols.Hatched(
                    from - 26 * way - 13 * way.Perpendicular(),
                    to + 26 * way - 13 * way.Perpendicular()
                );
            });
        }
        return sketch;
    }

    /// <summary>Links as bars, plates and blocks, with the guides they carry.</summary>
    public Sketch Bodies(Pose pose, IEnumerable<Link> links)
    {
        var sketch = new Sketch();
        foreach (var link in links.Where(link => link is { IsGround: false, IsSlotBlock: false }))
        {
            if (link.IsCylinderPart)
            {
                sketch = sketch.Add(CylinderPart(pose, isPiston: link.Slides is not null));
                continue;
            }
            Vec2[] outline = [.. Outline(pose, link).Select(pose.Position)];
            sketch = sketch.With(outline, at => [new PathPart(at, Ink.Blue, Pen.Thick, at.Length > 2 ? 0.16 : 0)]);
            sketch = sketch.Add(
                _mechanism.Sliders().Where(other => other.Slides!.On == link.Name).Select(slider => Guide(pose, slider))
            );
            if (link.Slides is not null && pose.GuideDirection(link.Name) is var direction)
            {
                sketch = sketch.With([pose.Position(link.Points[0])], at => [Symbols.Block(at[0], direction)]);
            }
        }
        return sketch;
    }

    public Sketch Springs(Pose pose)
    {
        var sketch = new Sketch();
        foreach (var spring in _mechanism.Springs)
        {
            sketch = sketch.With([pose.Position(spring.From), pose.Position(spring.To)], at =>
                [Symbols.Spring(at[0], at[1], Ink.Green)]
            );
        }
        return sketch;
    }

    /// <summary>Some links apart from the others, with their points named and their numbers.</summary>
    public Sketch Apart(Pose pose, Link[] links) =>
        Bodies(pose, links)
            .Add(
                Points(pose, links.SelectMany(link => link.Points).Distinct(), labels: true),
                Names(pose, links, words: false)
            );

    /// <summary>Pins as rings and tracers as dots.</summary>
    public Sketch Points(Pose pose, IEnumerable<string> points, bool labels)
    {
        var sketch = new Sketch();
        foreach (var point in points)
        {
            DotPart Dot(Vec2 at) =>
                _mechanism.IsPin(point) ? new(at, 4.5, Ink.Blue, IsHollow: true) : new(at, 3.5, Ink.Plain);
            var place = pose.Position(point);
            sketch = sketch
                .With([place], at => [Dot(at[0])])
                .WithLabel(place, labels ? LabelText.OfPoint(point) : new(""), Ink.Plain);
        }
        return sketch;
    }

    /// <summary>Each link's number and, if asked, its name.</summary>
    public Sketch Names(Pose pose, IEnumerable<Link> links, bool words)
    {
        var sketch = new Sketch();
        foreach (var link in links.Where(link => !link.IsGround))
        {
            var (outline, number) = (Outline(pose, link), _mechanism.Structure.Number(link.Name));
            var ends = link.IsCylinderPart
                ? [pose.Coordinate.Pair.B.Link.Points[0], pose.Coordinate.Pair.A.Link.Points[0]]
                : outline;
            var (from, to) = (pose.Position(ends[0]), pose.Position(ends[Math.Min(1, ends.Count - 1)]));
            var text = new LabelText("", Words: words ? $"{number} {LabelText.Short(link.Name)}" : number);
            // Off the middle, where the centre of mass is likely to be, and clear of the named points.
            double[] shares =
                !link.IsCylinderPart ? [0.36, 0.22, 0.7]
                : link.Slides is null ? [0.3]
                : [0.85];
            var place = shares
                .Select(share => from + share * (to - from))
                .MaxBy(at =>
                    _mechanism.Points.Min(point => Math.Min((pose.Position(point.Name) - at).Length, Size / 12))
                );
            sketch = sketch.WithLabel(place, text, Ink.Blue, -Symbols.Towards(from, to).Perpendicular());
        }
        return sketch;
    }

    // The barrel is a little shorter than the cylinder at its shortest, and the piston runs along it.
    private Sketch CylinderPart(Pose pose, bool isPiston)
    {
        var (bore, (shortest, longest)) = (pose.Coordinate.Pair, _mechanism.Range.Travel);
        var (foot, along) = (pose.State.Vector(bore.B.Points[0]), pose.State.Direction(bore));
        var barrel = Math.Min(0.85 * pose.Travel, Math.Max(0.85 * shortest, 0.6 * _mechanism.Instant.Travel));
        var head = barrel * double.Lerp(0.3, 0.9, Math.Min(1, (pose.Travel - shortest) / (longest - shortest)));
        var side = 8 * along.Perpendicular();
        return isPiston
            ? new Sketch().With([foot + head * along, foot + pose.Travel * along], at =>
                [new PathPart([at[0] - 0.7 * side, at[0] + 0.7 * side, at[0], at[1]], Ink.Blue, Pen.Thick)]
            )
            : new Sketch().With([foot, foot + 0.18 * barrel * along, foot + barrel * along], at =>
                [
                    new PathPart([at[0], at[1]], Ink.Blue, Pen.Thick),
                    new PathPart([at[1] - side, at[2] - side, at[2] + side, at[1] + side], Ink.Blue, Fill: 0.12),
                ]
            );
    }

    // A moving guide is a rod through its block, or a slot, tied to the nearest point of its own link.
    private Sketch Guide(Pose pose, Link slider)
    {
        var ends = Travel(pose, slider);
        var along = pose.GuideDirection(slider.Name);
        var body = pose.Geometry.BodyNamed(slider.Slides!.On);
        var middle = (_travel[slider.Name].From + _travel[slider.Name].To) / 2;
        var nearest = pose.State.Vector(body.Points.MinBy(point => (body.Local(body.Place(point)) - middle).Length));
        var foot = ends[0] + along * Math.Clamp((nearest - ends[0]).Dot(along), 0, (ends[1] - ends[0]).Length);
        return new Sketch().With([.. ends, foot, nearest], at =>
            [
                slider.IsSlotBlock
                    ? Symbols.Slot(at[0], at[1], along, Ink.Blue)
                    : new PathPart([at[0] - 24 * along, at[1] + 24 * along], Ink.Blue, Pen.Thick),
                new PathPart([at[2], at[3]], Ink.Blue, Pen.Thick),
            ]
        );
    }

    private Vec2[] Travel(Pose pose, Link slider)
    {
        var (frame, (from, to)) = (pose.Frame(slider.Slides!.On), _travel[slider.Name]);
        return [frame.At(from).Position, frame.At(to).Position];
    }

    // The convex hull by gift wrapping, in the link's own shape so that every frame lists the same corners.
    private static List<string> Outline(Pose pose, Link link)
    {
        var (body, rounding) = (pose.Geometry.BodyNamed(link.Name), 1e-9 * pose.Geometry.Size * pose.Geometry.Size);
        var places = link.Points.Zip(body.Points, (name, index) => (Name: name, At: body.Place(index))).ToList();
        var corner = places.MaxBy(place => (place.At - places[^1].At).Length);
        List<string> hull = [];
        while (!hull.Contains(corner.Name))
        {
            hull.Add(corner.Name);
            var from = corner.At;
            corner = places[0];
            foreach (var place in places.Skip(1))
            {
                var turn = (corner.At - from).Cross(place.At - from);
                var isFurther = (place.At - from).Length > (corner.At - from).Length;
                if (turn < -rounding || (turn <= rounding && isFurther))
                {
                    corner = place;
                }
            }
        }
        return hull;
    }
}
