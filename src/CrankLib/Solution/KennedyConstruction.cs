using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Finds the instant centres as it is done on paper. A pair gives its own centre. By Kennedy's theorem the three
/// centres of any three links lie on one line, so each further centre is where two such lines cross.
/// </summary>
internal sealed class KennedyConstruction
{
    private readonly Pose _pose;
    private readonly IReadOnlyList<string> _links;

    // Under both orders of its two links' numbers.
    private readonly Dictionary<(int, int), Centre> _found = [];

    public KennedyConstruction(Pose pose)
    {
        (_pose, _links) = (pose, pose.Mechanism.Structure.Links);
        var bodies = _links.Select(pose.Geometry.BodyNamed).ToList();
        List<Centre> all =
        [
            .. from i in Enumerable.Range(0, _links.Count)
            from j in Enumerable.Range(0, i)
            let centre = InstantCentre.OrNone(pose, _links[i], _links[j])
            where centre is not null
            select new Centre(j, i, centre.Value, []),
        ];
        bool AreJoined(Body a, Body b) =>
            a.Points.Any(b.Carries) || pose.Geometry.Slides.Any(slide => slide.Holds(a) && slide.Holds(b));

        // In rounds, so that each centre rests on as few others as it can.
        for (var round = all.FindAll(one => AreJoined(bodies[one.First], bodies[one.Second])); round.Count > 0; )
        {
            round.ForEach(one => _found[(one.First, one.Second)] = _found[(one.Second, one.First)] = one);
            round =
            [
                .. all.Where(one => !_found.ContainsKey((one.First, one.Second))).Select(Crossed).OfType<Centre>(),
            ];
        }
    }

    /// <summary>How the centre of two links is found, for a table.</summary>
    public string Source(int first, int second) =>
        _found.GetValueOrDefault((first, second))?.Lines switch
        {
            null => "the velocities",
            [] => "their joint",
            var lines => string.Join(" and ", lines.Select(line => Name(line.From) + Name(line.To))),
        };

    /// <summary>The mechanism, with the lines that lead to each link's centre with the ground.</summary>
    public Sketch Draw()
    {
        HashSet<Centre> used = [];
        void Use(Centre centre)
        {
            if (used.Add(centre))
            {
                centre.Lines.ForEach(line => Array.ForEach([line.From, line.To], Use));
            }
        }
        _found.Values.Where(centre => centre.First == 0).ToList().ForEach(Use);

        var numbers = Figure.Of(_pose.Mechanism).Names(_pose, _pose.Mechanism.LinksAndBlocks, words: false);
        var sketch = _pose.Draw(labels: false).Add(numbers).Titled("Kennedy's construction");
        foreach (var centre in used)
        {
            sketch = sketch.Add(centre.Lines.Select(line => Draw([line.From, line.To, centre])));
            if (Near(centre) is { } place)
            {
                sketch = sketch
                    .Add(centre.Lines.Count > 0 ? [new Sketch().Dot(place, ink: Ink.Red)] : [])
                    .WithLabel(place, Label(centre), centre.Lines.Count > 0 ? Ink.Red : Ink.Plain);
            }
        }
        return sketch.ToScale(_pose.Mechanism.Shown.Radius, 85);
    }

    // The line through three centres. An arrow points to one that would make the drawing too small.
    private Sketch Draw(Centre[] centres)
    {
        var near = centres.Select(Near).OfType<Vec2>().ToList();
        var sketch = new Sketch();
        foreach (var centre in near is [] ? [] : centres)
        {
            var along = centre.At.Position - near[0] ?? Vec2.Polar(1, centre.At.Direction!.Value);
            if (Near(centre) is { } place)
            {
                sketch = sketch.Line(near[0], place, Ink.Red, Pen.Dashed);
            }
            else if (centre.At.Position is not null || near.Count == 1)
            {
                var last = near.MaxBy(along.Dot);
                var tip = last + 0.25 * _pose.Geometry.Size * along.Unit();
                sketch = sketch.Arrow(last, tip, "P", Label(centre).Sub, Ink.Red, Pen.Dashed);
            }
        }
        return sketch;
    }

    private Vec2? Near(Centre centre) =>
        centre.At.Position is { } place
        && _pose.Geometry.Carriers.Any(point => (_pose.State.Vector(point.Key) - place).Length < _pose.Geometry.Size)
            ? place
            : null;

    private string Name(Centre centre) =>
        _pose.Mechanism.Structure.CentreName(_links[centre.First], _links[centre.Second]);

    private LabelText Label(Centre centre) => new("P", Name(centre)[1..]);

    // The centre with two different lines through it; null if the known centres do not give two.
    private Centre? Crossed(Centre centre)
    {
        var lines = Enumerable
            .Range(0, _links.Count)
            .Where(third => _found.ContainsKey((centre.First, third)) && _found.ContainsKey((third, centre.Second)))
            .Select(third => (From: _found[(centre.First, third)], To: _found[(third, centre.Second)]))
            .ToList();
        var crossings =
            from one in lines.Index()
            from other in lines.Skip(one.Index + 1)
            let crossing = Cross(Through(one.Item), Through(other))
            where crossing.Xy.Length + Math.Abs(crossing.W) > 1e-7
            select centre with
            {
                Lines = [one.Item, other],
            };
        return crossings.FirstOrDefault();
    }

    // In homogeneous coordinates a centre at infinity is a point like any other. The cross product of two points is
    // their line, and that of two lines is their crossing.
    private (Vec2 Xy, double W) Through((Centre From, Centre To) line) => Cross(Point(line.From), Point(line.To));

    private (Vec2 Xy, double W) Point(Centre centre) =>
        centre.At.Position is { } place
            ? (place / _pose.Geometry.Size, 1)
            : (Vec2.Polar(1, centre.At.Direction!.Value), 0);

    private static (Vec2 Xy, double W) Cross((Vec2 Xy, double W) a, (Vec2 Xy, double W) b) =>
        ((a.W * b.Xy - b.W * a.Xy).Perpendicular(), a.Xy.Cross(b.Xy));

    /// <summary>The centre of two links, and the two lines that give it; none if the links form a pair.</summary>
    private sealed record Centre(int First, int Second, InstantCentre At, List<(Centre From, Centre To)> Lines);
}
