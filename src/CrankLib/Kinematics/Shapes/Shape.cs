using CrankLib.Numerics;
using Places = System.Collections.Generic.Dictionary<string, CrankLib.Numerics.Vec2>;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A link's exact shape, laid over its sketch: the origin stays where it is drawn, and the line from there to the axis
/// point keeps its direction.
/// </summary>
internal sealed class Shape
{
    private readonly Mechanism _mechanism;

    public Shape(Mechanism mechanism, Link link, Func<string, Vec2>? drawn = null)
    {
        (_mechanism, Link, Sketch) = (
            mechanism,
            link,
            link.Points.ToDictionary(name => name, drawn ?? mechanism.Place)
        );
        var pivot = link.Name == mechanism.Input.Link ? link.Points.FirstOrDefault(IsFixed) : null;
        Origin = pivot ?? link.Points[0];
        AxisPoint = link.Points.FirstOrDefault(point => point != Origin) ?? Origin;
        Given = LinkDimension.Of(link);
        Places = Sketch;
        if (Given.Count > 0)
        {
            CheckDrawnApart(Given.Append(Axis));
            Places = link.Length is { } length ? Stretched(length) : Solved();
            Scale = (link.Length ?? Axis.In(Places).Value) / SketchedAxis.Length;
        }
    }

    public Link Link { get; }

    /// <summary>The drive's pivot, or any other link's first point.</summary>
    public string Origin { get; }

    /// <summary>The first other point; the origin itself on a one-point link.</summary>
    public string AxisPoint { get; }

    /// <summary>Such as AB.</summary>
    public string AxisName => Plain.Joined(Origin, AxisPoint);

    public Places Sketch { get; }

    public Places Places { get; }

    public Vec2 SketchedAxis => Sketch[AxisPoint] - Sketch[Origin];

    /// <summary>The axis's true length over its sketched length.</summary>
    public double Scale { get; } = 1;

    public List<LinkDimension> Given { get; }

    /// <summary>The angles that its lengths make straight.</summary>
    public List<LinkDimension> Straight => field ??= PointsInLine.Angles(Given);

    /// <summary>The dimensions that had to be read off the drawing.</summary>
    public List<LinkDimension> Sketched
    {
        get
        {
            var involved = Involved(Given);
            var others = Link.Points.Except(involved.Keys).SelectMany(FromOrigin);
            var read = Given.Count == 0 ? Candidates(involved, []) : Basis([]).Except([.. Given, .. Straight]);
            return [.. read.Concat(others).Where(one => one.From != one.To).Select(one => one.In(Places))];
        }
    }

    /// <summary>The centre of mass. One that is drawn keeps its place in proportion.</summary>
    public Vec2 Centre
    {
        get
        {
            if (Link.CentrePoint is { } point)
            {
                return Places[point];
            }
            var places = Link.IsDimensioned ? Places : Sketch;
            var mean = places.Values.Aggregate((sum, place) => sum + place) / places.Count;
            var isExact = Given.Count == 0 || (Link.IsDimensioned && Link.Centre is null);
            return isExact ? Link.Centre ?? mean : Sketch[Origin] + ((Link.Centre ?? mean) - Sketch[Origin]) * Scale;
        }
    }

    private LinkDimension Axis => new(Origin, null, AxisPoint, 0);

    /// <summary>
    /// Just enough dimensions to fix the points that have any: the wanted ones as far as they are independent, then
    /// straight angles, given dimensions, and last what the sketch supplied.
    /// </summary>
    public List<LinkDimension> Basis(List<LinkDimension> wanted)
    {
        var places = Involved([.. wanted, .. Given]).Keys.ToDictionary(name => name, name => Places[name]);
        var read = Candidates(places, Given).Select(one => one.In(places));
        return PlateSolver.Independent([.. wanted, .. Straight, .. Given, .. read], places);
    }

    private bool IsFixed(string point) => _mechanism.LinkNamed(Link.GroundName).Points.Contains(point);

    private Places Stretched(double length) =>
        new(Sketch) { [AxisPoint] = Sketch[Origin] + SketchedAxis.Unit() * length };

    // Points with no dimension keep their sketched places beside the axis, and need no solving.
    private Places Involved(List<LinkDimension> dimensions)
    {
        var names = dimensions.SelectMany(one => one.Points).Append(Origin).Append(AxisPoint).ToHashSet();
        return Sketch.Where(point => names.Contains(point.Key)).ToDictionary();
    }

    private Places Solved()
    {
        var sketch = Involved(Given);
        List<LinkDimension> known = [.. Given, .. Straight];
        CheckWayRound();
        var nearest = Meeting(known) ?? throw Contradiction();
        var complete = PlateSolver.Independent([.. known, .. Candidates(sketch, Given)], nearest);
        var read = complete.Except(known).Select(one => one.In(sketch)).ToList();
        // A very rough sketch may offer a value that the given ones rule out.
        var exact = (read.Count > 0 ? PlateSolver.Solve(nearest, [.. known, .. read]) : null) ?? nearest;

        var turn = SketchedAxis.Unit().Times((exact[AxisPoint] - exact[Origin]).Unit().Conjugate());
        var places = new Places(Sketch);
        foreach (var (name, place) in exact)
        {
            places[name] = Sketch[Origin] + (place - exact[Origin]).Times(turn);
        }
        return places;
    }

    // An angle says which way round a plate lies, and outranks a sketch that has it the other way.
    private Places? Meeting(List<LinkDimension> dimensions)
    {
        var sketch = Involved(Given);
        var mirrored = sketch.ToDictionary(point => point.Key, point => point.Value.Conjugate());
        return PlateSolver.Solve(sketch, dimensions)
            ?? (Link.Angles.Count > 0 ? PlateSolver.Solve(mirrored, dimensions) : null);
    }

    // Angles between known lengths come before more lengths, since any value of theirs can be met.
    private IEnumerable<LinkDimension> Candidates(Places places, List<LinkDimension> given)
    {
        var lengths = given.Where(one => !one.IsAngle).Prepend(Axis).ToList();
        var angles =
            from first in lengths.Index()
            from second in lengths.Skip(first.Index + 1)
            where !first.Item.IsSameAs(second)
            from vertex in first.Item.Points.Intersect(second.Points)
            select new LinkDimension(OtherEnd(first.Item, vertex), vertex, OtherEnd(second, vertex), 0);
        var rest = places.Keys.Except(Axis.Points).SelectMany(FromOrigin).OrderBy(one => one.IsAngle);
        return [Axis, .. angles, .. rest];
    }

    private static string OtherEnd(LinkDimension length, string end) => end == length.From ? length.To : length.From;

    private LinkDimension[] FromOrigin(string point) => [new(Origin, null, point, 0), new(AxisPoint, Origin, point, 0)];

    private void CheckDrawnApart(IEnumerable<LinkDimension> dimensions)
    {
        foreach (var (first, second) in dimensions.SelectMany(one => one.Points.Zip(one.Points.Skip(1))))
        {
            if (Sketch[first] == Sketch[second])
            {
                throw DrawnTogether(first, second);
            }
        }
    }

    public CrankLibException DrawnTogether(string first, string second) =>
        Fault("points", $"has zero length: '{first}' and '{second}' are drawn at the same place. Draw them apart.");

    private void CheckWayRound()
    {
        foreach (var sides in PointsInLine.Triangles(Given))
        {
            var corners = sides.SelectMany(side => side.Points).Distinct().ToArray();
            var (apex, slack) = (corners[2], PointsInLine.Slack(sides));
            var isInLine =
                Math.Abs(new LinkDimension(corners[0], apex, corners[1], 0).In(Sketch).Value.Degrees().Sin) < 1e-9;
            var hasAngle = Given.Exists(one => one.IsAngle && one.Points.Contains(apex));
            var inLine = $"To put '{apex}' in line, give one length to it and an angle of 0.";
            if (slack < -PlateSolver.Agreement)
            {
                throw Fault(
                    "lengths",
                    $"has lengths that contradict each other: {Texts(sides[1..])} cannot span {Texts(sides[..1])}. "
                        + (slack > -0.01 ? inLine : "Correct one.")
                );
            }
            if (slack > PlateSolver.Agreement && isInLine && !hasAngle)
            {
                throw Fault(
                    "lengths",
                    $"is sketched with '{apex}' in line, but {Texts(sides)} make a triangle. "
                        + $"Move '{apex}' to the side that you mean. {inLine}"
                );
            }
        }
    }

    // Leaves out each dimension in turn, for good if the rest still cannot be met.
    private CrankLibException Contradiction()
    {
        var guilty = Given.ToList();
        Places? Without(LinkDimension one)
        {
            var rest = guilty.FindAll(other => other != one);
            return rest.Count == 0 ? Sketch : Meeting([.. rest, .. PointsInLine.Angles(rest)]);
        }
        foreach (var one in Given.Where(one => Without(one) is null))
        {
            guilty.Remove(one);
        }
        var (last, hint) = (guilty[^1], "");
        if (Without(last) is { } places && !PlateSolver.Independent(guilty, places).Contains(last))
        {
            hint = $" The rest make {last.Name} {last.In(places).Size(_mechanism.Shown)}.";
        }
        return Fault(
            last.IsAngle ? "angles" : "lengths",
            $"has dimensions that contradict each other: {Texts(guilty)}.{hint} Correct or remove one."
        );
    }

    private string Texts(IEnumerable<LinkDimension> dimensions) =>
        Plain.List(dimensions.Select(one => one.Text(_mechanism.Shown)));

    private CrankLibException Fault(string key, string problem) =>
        Mechanism.Fault($"Link '{Link.Name}' {problem}", "links", Link.Name, key);
}
