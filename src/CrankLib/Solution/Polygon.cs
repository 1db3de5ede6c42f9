using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A named point of a polygon.</summary>
internal sealed record Image(LabelText Name, Vec2 At);

/// <summary>A vector of a polygon, the quantity that it stands for, and its kind in the legend.</summary>
internal sealed record Segment(Image From, Vec2 Vector, Image To, LabelText Quantity, string Kind, Ink Ink);

/// <summary>The images and segments of one pose's velocities or accelerations.</summary>
internal sealed class Polygon
{
    private readonly Pose _pose;
    private readonly KinematicChain _chain;
    private readonly Image _pole;
    private readonly List<Station> _stations;
    private readonly List<Leg> _legs;

    public Polygon(Pose pose, Rate rate)
    {
        (_pose, Rate, _chain) = (pose, rate, new(pose.Mechanism));
        _pole = new(new("p", rate.Letter), Vec2.Zero);
        _legs = [.. _chain.Stages.SelectMany(stage => stage.LoopLegs.Concat(stage.Branches))];
        _stations =
        [
            .. _legs
                .SelectMany(leg => new[] { leg.From, leg.To })
                .Distinct()
                .Where(station => !station.IsFixed || station.Owner is null),
        ];
        Segment FromPole(Station station)
        {
            var image = ImageOf(station);
            return new(_pole, image.At, image, rate.Name(station), "absolute", rate.Ink);
        }
        Absolute = [.. _stations.Where(station => !station.IsFixed).Select(FromPole)];
        var noise = 1e-9 * Absolute.Max(segment => segment.Vector.Length);
        var worked = _chain
            .Stages.SelectMany(stage => stage.LoopLegs)
            .Concat(_chain.Stages[0].Branches.Where(leg => leg.To.Owner is null && pose.InputAcceleration != 0));
        Relative =
        [
            .. worked
                .SelectMany(leg => PartsOf(leg, noise))
                .Where(part => !Absolute.Exists(whole => whole.Quantity == part.Quantity)),
        ];
    }

    public Rate Rate { get; }

    public List<Segment> Absolute { get; }

    /// <summary>The terms of the vector equations, each from the tip of the one before.</summary>
    public List<Segment> Relative { get; }

    public Measure Unit => Rate.Unit(_pose.Mechanism);

    /// <summary>The named images, joined by the lines of their links.</summary>
    public Sketch Outline(string title, Pen pen)
    {
        var sketch = new Sketch(title).Dot(Vec2.Zero).WithLabel(Vec2.Zero, _pole.Name, Ink.Plain);
        foreach (var leg in _legs)
        {
            sketch = sketch.Line(ImageOf(leg.From).At, ImageOf(leg.To).At, pen == Pen.Thin ? Ink.Grey : Ink.Blue, pen);
        }
        foreach (var image in _stations.Select(ImageOf))
        {
            sketch = Marked(sketch, image);
        }
        return sketch;
    }

    public Sketch Draw()
    {
        var sketch = Outline($"{Rate.Title} polygon at {_pose.Coordinate.Text(_pose.Input)}", Pen.Thin);
        if (Absolute.TrueForAll(segment => segment.Vector == Vec2.Zero))
        {
            sketch = sketch.Legend("all zero: the drive is at rest", Ink.Plain);
        }
        foreach (var segment in Absolute)
        {
            sketch = sketch.Legend(segment.Kind, segment.Ink).Arrow(Vec2.Zero, segment.Vector, ink: segment.Ink);
        }
        // A part too short to carry its name is known by its ends.
        var shortest = Absolute.Max(segment => segment.Vector.Length) / 8;
        LabelText NameOf(Segment segment) => segment.Vector.Length > shortest ? segment.Quantity : new("");
        foreach (var segment in Relative)
        {
            sketch = sketch
                .Legend(segment.Kind, segment.Ink)
                .Vector(segment.From.At, segment.From.At + segment.Vector, NameOf(segment), segment.Ink);
        }
        foreach (var bend in Relative.Select(segment => segment.To).Except(_stations.Select(ImageOf)))
        {
            sketch = Marked(sketch, bend);
        }
        return sketch.ToScale(Unit, Rate.IsVelocity ? 70 : 100);
    }

    /// <summary>Each vector, with the segment that represents it.</summary>
    public IEnumerable<(string, Vec2)> Vectors =>
        Absolute
            .Concat(Relative)
            .Select(segment =>
                (
                    $@"{segment.Quantity.ToLatex()}\ ({segment.From.Name.ToLatex()}\,{segment.To.Name.ToLatex()})",
                    segment.Vector
                )
            );

    private static Sketch Marked(Sketch sketch, Image image) =>
        sketch.With([Vec2.Zero, image.At], at =>
            [
                new DotPart(at[1], 2.2, Ink.Plain),
                new LabelPart(at[1], image.Name, Ink.Plain, Symbols.Towards(at[0], at[1])),
            ]
        );

    private Image ImageOf(Station station)
    {
        if (station is { IsFixed: true, Owner: not null })
        {
            return _pole;
        }
        var isAmbiguous =
            _pose.Mechanism.Points.Count(point => point.Name.Equals(station.Name, StringComparison.OrdinalIgnoreCase))
            > 1;
        var name = isAmbiguous ? station.Index : station.Index.ToLowerInvariant();
        return new(LabelText.OfPoint(name), Rate.Of(station, _pose));
    }

    // Each is worked from the link's own turning or sliding, and so must end on the next image by itself.
    private IEnumerable<Segment> PartsOf(Leg leg, double noise)
    {
        var (from, to) = (leg.From.IsFixed ? _pole : ImageOf(leg.From), ImageOf(leg.To));
        var omega = _pose.AngularVelocity(leg.Body.Name);
        var arm = leg.To.From(leg.From, _pose);
        var (first, second) = (-omega * omega * arm, Rate.Of(leg.Body.Name, _pose) * arm.Perpendicular());
        if (leg.Slide is { } slide)
        {
            var along = _pose.State.Direction(slide);
            Vec2 Slip(Rate rate) => (rate.Of(leg.To, _pose) - rate.Of(leg.From, _pose)).Dot(along) * along;
            (first, second) = (2 * omega * Slip(Rate.Velocity).Perpendicular(), Slip(Rate));
        }
        if (!Rate.IsVelocity && first.Length > noise)
        {
            var name = Rate.FromVelocities(leg);
            var (letter, kind, ink) = leg.Slide is null ? ("n", "normal", Ink.Blue) : ("k", "Coriolis", Ink.Red);
            var bend = second.Length > noise ? new Image(new(letter, name.Sub), from.At + first) : to;
            yield return new(from, first, bend, name, kind, ink);
            from = bend;
        }
        if (second.Length > noise)
        {
            var (kind, ink) =
                leg.Slide is not null ? ("sliding", Ink.Teal)
                : Rate.IsVelocity ? ("relative", Ink.Blue)
                : ("tangential", Ink.Orange);
            yield return new(from, second, to, Rate.Name(leg), kind, ink);
        }
    }
}
