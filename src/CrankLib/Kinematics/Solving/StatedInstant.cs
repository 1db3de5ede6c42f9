using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The pose at which the links have their stated angles and travels. Each link is moved rigidly from its sketch until
/// every pair closes and every condition holds. With several conditions the frame moves too, as little as it can.
/// </summary>
/// <remarks>
/// The unknowns q are each link's shift and turn, then each free pivot's shift and each free guide's, with lengths in
/// units of the mechanism's size. They are found in the constructor, and afterwards only read.
/// </remarks>
internal sealed class StatedInstant
{
    private const int MostLinks = 40,
        Starts = 24;

    // A link's step counts this many times less than the frame's, so that the links give way first.
    private const double Ease = 100,
        Slack = 1e-8;

    private readonly Geometry _sketch;
    private readonly List<Body> _links;
    private readonly List<int> _pivots = [];
    private readonly List<Pair> _guides = [];
    private readonly Body[] _stated;
    private readonly double[] _found;

    public StatedInstant(Geometry sketch)
    {
        (_sketch, _links) = (sketch, [.. sketch.MovingBodies]);
        _stated = Array.FindAll(sketch.Bodies, body => body.Link.IsStated);
        if (_links.Count > MostLinks)
        {
            throw Fault($"An instant can be stated for at most {MostLinks} links. Choose the pose by the drive alone.");
        }
        Conditions = [.. _stated.SelectMany(body => body.Link.Conditions(sketch.Units))];
        if (Conditions.Count > 1)
        {
            _pivots.AddRange(sketch.Ground.Points.Where(sketch.IsPin).Skip(1));
            _guides.AddRange(sketch.Slides.Where(slide => slide.A.Link.Slides is { On: Link.GroundName, Datum: null }));
        }

        // The sketch's own assembly is the nearest, unless the sketch is far from the instant.
        var first = Fitted(0);
        var isNear = first is not null && Distance(first, new double[first.Length]) < 0.1;
        var fits = Enumerable
            .Range(1, isNear ? 0 : Starts)
            .Select(Fitted)
            .Prepend(first)
            .OfType<double[]>()
            .OrderBy(q => Distance(q, new double[q.Length]))
            .ToList();
        _found = fits.FirstOrDefault()
            ?? throw Fault(
                $"No pose has {Plain.List(Conditions)}. Check {(Conditions.Count > 1 ? "these" : "this")} and the "
                    + "lengths. If you state an angle, it runs counter-clockwise from the x axis, and from a link's first point to its second."
            );
        var origin = new double[_found.Length];
        IsDoubtful = fits.Exists(q =>
            Distance(q, _found) > 0.01 && Distance(_found, origin) > 0.9 * Distance(q, origin)
        );
    }

    /// <summary>What is stated, in words.</summary>
    public List<string> Conditions { get; }

    /// <summary>Whether another pose that meets the conditions lies about as near the sketch.</summary>
    public bool IsDoubtful { get; }

    /// <summary>The input at the instant. A crank takes the turn that its own angle names.</summary>
    public Angle Input
    {
        get
        {
            var (coordinate, driven) = (_sketch.Coordinate, _sketch.Coordinate.Pair.A);
            if (coordinate.Slides)
            {
                return coordinate.OfTravel(driven.Link.Travel ?? OnGuide(_found, coordinate.Pair).X);
            }
            var (angle, stated) = (Turned(driven.Name, driven.Axis).Direction, driven.Link.Angle ?? Angle.Zero);
            return (angle + Angle.Turn * Math.Round((stated - angle) / Angle.Turn)).Rounded(11);
        }
    }

    /// <summary>How the frame gave way, in words.</summary>
    public IEnumerable<string> Moves
    {
        get
        {
            string Length(double share) => _sketch.Units.Length.Text(Plain.Cleaned(share, 100) * _sketch.Size);
            return FrameParts()
                .Where(part => part.Indices.Any(i => Math.Abs(_found[i]) > 1e-9))
                .Select(part =>
                    part.Indices is [var x, var y]
                        ? $"{part.Name} moved by ({Length(_found[x])}, {Length(_found[y])})"
                        : $"{part.Name} moved sideways by {Length(Math.Abs(_found[part.Indices[0]]))}"
                );
        }
    }

    private int FirstOfFrame => 3 * _links.Count;

    private int FirstOfGuides => FirstOfFrame + 2 * _pivots.Count;

    /// <summary>What could move further, and the conditions would still hold.</summary>
    public List<string> Unfixed()
    {
        var jacobian = Jacobian(_found);
        // An unknown is fixed if no other change could make up for a change of its own.
        var isFixed = _found
            .Select((_, i) => LeastChange.Of(jacobian, [.. jacobian.Select(row => row[i])], Slack)[i] > 0.999)
            .ToList();
        var parts = FrameParts().Where(part => !part.Indices.All(i => isFixed[i])).Select(part => part.Name).ToList();
        return parts.Count == 0 && isFixed.Contains(false) ? ["the pose"] : parts;
    }

    public Vec2 Place(int point) => Place(_found, _sketch.Carriers[point].First(), point);

    /// <summary>A vector that is drawn on a link, as it lies at the instant.</summary>
    public Vec2 Turned(string link, Vec2 drawn) => Turned(_found, _sketch.BodyNamed(link), drawn);

    /// <summary>How far a slider's guide moved to its left.</summary>
    public double Shift(string slider) => Shift(_found, _sketch.SlideOf(slider));

    private IEnumerable<(string Name, int[] Indices)> FrameParts() =>
        [
            .. _pivots.Select(
                (pivot, i) => ($"'{_sketch.NameOf(pivot)}'", new[] { FirstOfFrame + 2 * i, FirstOfFrame + 2 * i + 1 })
            ),
            .. _guides.Select((slide, i) => ($"the guide of '{slide.A.Name}'", new[] { FirstOfGuides + i })),
        ];

    // Newton's method with the least change at each step. Start 0 is the sketch, and the others have the links turned.
    private double[]? Fitted(int start)
    {
        var q = new double[FirstOfGuides + _guides.Count];
        for (var i = 2; i < FirstOfFrame; i += 3)
        {
            q[i] = Math.PI * Math.Sin(start * i * i);
        }
        q = Iterated(Iterated(q, isFramePulled: true), isFramePulled: false);
        var isInsideOut = _sketch.Coordinate.IsCylinder && OnGuide(q, _sketch.Coordinate.Pair).X <= 0;
        return LinearSystem.Largest(Gaps(q)) < 1e-11 && !isInsideOut ? q : null;
    }

    // With the frame pulled, each step also takes back all that it has moved, so that no more is left than must be.
    private double[] Iterated(double[] q, bool isFramePulled)
    {
        for (var (round, largest) = (0, 1.0); round < 60 && largest > 1e-10; round++)
        {
            double[] back = [.. q.Select((value, i) => isFramePulled && i >= FirstOfFrame ? value : 0)];
            var jacobian = Jacobian(q);
            var change = LeastChange.Of(
                jacobian,
                [.. jacobian.Zip(Gaps(q), (row, gap) => LeastChange.Dot(row, back) - gap)],
                Slack
            );
            double[] step = [.. change.Select((value, i) => value * EaseOf(i) - back[i])];
            largest = LinearSystem.Largest(step);
            q = [.. q.Zip(step, (value, by) => value + by / Math.Max(1, largest / 0.25))];
        }
        return q;
    }

    private double EaseOf(int unknown) => unknown < FirstOfFrame ? Ease : 1;

    private List<double[]> Jacobian(double[] q)
    {
        const double Step = 1e-5;
        double[] Beside(int unknown, double by) => Gaps([.. q.Select((value, i) => i == unknown ? value + by : value)]);
        var columns = q.Select(
                (_, i) =>
                    Beside(i, Step)
                        .Zip(Beside(i, -Step), (above, below) => (above - below) * EaseOf(i) / (2 * Step))
                        .ToArray()
            )
            .ToArray();
        return [.. columns[0].Select((_, row) => Array.ConvertAll(columns, column => column[row]))];
    }

    // What each pair, each dimension of the ground and each condition lacks.
    private double[] Gaps(double[] q)
    {
        List<double> lengths = [],
            angles = [];
        foreach (var pin in _sketch.Carriers)
        {
            foreach (var gap in pin.Skip(1).Select(body => Place(q, body, pin.Key) - Place(q, pin.First(), pin.Key)))
            {
                lengths.AddRange(gap.X, gap.Y);
            }
        }
        foreach (var slide in _sketch.Slides)
        {
            lengths.Add(OnGuide(q, slide).Y);
            angles.Add(Turn(q, slide.A) - Turn(q, slide.B));
        }
        var ground = _sketch.Ground.Points.ToDictionary(_sketch.NameOf, point => Place(q, _sketch.Ground, point));
        foreach (var given in _sketch.Ground.Shape.Given)
        {
            var gap = given.In(ground).Value - given.Value;
            (given.IsAngle ? angles : lengths).Add(given.IsAngle ? gap.Degrees().InRadians : gap);
        }
        foreach (var body in _stated)
        {
            if (body.Link.Travel is { } travel)
            {
                lengths.Add(OnGuide(q, _sketch.SlideOf(body.Name)).X - travel);
            }
            if (body.Link.Angle is { } angle)
            {
                var axis = body.Points is [var from, var to, ..]
                    ? Place(q, body, to) - Place(q, body, from)
                    : Turned(q, body, body.Axis);
                angles.Add((axis.Direction - angle).InRadians);
            }
        }
        return
        [
            .. lengths.Select(gap => gap / _sketch.Size),
            .. angles.Select(gap => Math.IEEERemainder(gap, Math.Tau)),
        ];
    }

    // A slider's travel along its guide, and how far it lies beside it.
    private Vec2 OnGuide(double[] q, Pair slide)
    {
        var (guide, carrier) = (slide.A.Link.Slides!, slide.B);
        Vec2 Named(string point) => Place(q, carrier, _sketch.PointNamed(point));
        var along = guide.Along is var (from, to)
            ? (Named(to) - Named(from)).Unit()
            : Turned(q, carrier, slide.Direction!.Value);
        var origin = guide.Datum is { } datum ? Named(datum) : Moved(q, carrier, slide.Start);
        return (Place(q, slide.A, slide.Point) - origin).Times(along.Conjugate()) - (0, guide.Offset + Shift(q, slide));
    }

    // The root of the mean square between two poses' points. A little of the turns tells a flipped block apart.
    private double Distance(double[] q, double[] other)
    {
        double Shift(Body body, int point) => (Place(q, body, point) - Place(other, body, point)).Length / _sketch.Size;
        double Square(Body body) =>
            body.Points.Sum(point => Math.Pow(Shift(body, point), 2))
            + 1e-5 * (1 - Math.Cos(Turn(q, body) - Turn(other, body)));
        return Math.Sqrt(_links.Average(Square));
    }

    private Vec2 Place(double[] q, Body body, int point) =>
        body == _sketch.Ground && _pivots.IndexOf(point) is >= 0 and var i
            ? body.Place(point) + _sketch.Size * q.Vector(FirstOfFrame + 2 * i)
            : Moved(q, body, body.Place(point));

    private Vec2 Moved(double[] q, Body body, Vec2 drawn)
    {
        var (i, first) = (_links.IndexOf(body), body.Place(body.Points[0]));
        return i < 0 ? drawn : first + _sketch.Size * q.Vector(3 * i) + Turned(q, body, drawn - first);
    }

    private Vec2 Turned(double[] q, Body body, Vec2 drawn) => drawn.Rotated(Angle.Radians(Turn(q, body)));

    private double Turn(double[] q, Body body) => _links.IndexOf(body) is >= 0 and var i ? q[3 * i + 2] : 0;

    private double Shift(double[] q, Pair slide) =>
        _guides.IndexOf(slide) is >= 0 and var i ? _sketch.Size * q[FirstOfGuides + i] : 0;

    private CrankLibException Fault(string message) => Mechanism.Fault(message, "links", _stated[^1].Name);
}
