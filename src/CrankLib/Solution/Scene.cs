using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>The line on which a point of a slider runs: an offset to the left of a point of the guide's link.</summary>
internal sealed record Track(Station Origin, Expr Offset, Direction Direction);

/// <summary>
/// The places, lengths and directions that the working knows. What is asked for and not yet known is worked on the
/// spot.
/// </summary>
internal sealed class Scene(Worksheet sheet, KinematicChain chain, Pose pose)
{
    private readonly Dictionary<Station, Place> _places = [];
    private readonly Dictionary<(Station, Station), Expr> _lengths = [];
    private readonly Dictionary<(Station, Station), Direction> _ways = [];

    // For each link, the directions in it that are known, with how they lie in its drawing.
    private readonly Dictionary<Body, List<(Vec2 Drawn, Direction Direction, Leg? Leg)>> _directions = new()
    {
        [pose.Geometry.Ground] = [((1, 0), Direction.Right, null)],
    };

    private Kind LengthKind => sheet.Kinds.Length;

    public static string Index(Station from, Station to) => Plain.Joined(from.Index, to.Index);

    public bool Knows(Station station) => Own(station).IsFixed || _places.ContainsKey(Own(station));

    public Place PlaceOf(Station station)
    {
        station = Own(station);
        var (x, y) = station.In(pose).Position;
        return _places.GetValueOrDefault(station)
            ?? new(
                sheet.Given(new("x", station.Index), x, LengthKind),
                sheet.Given(new("y", station.Index), y, LengthKind)
            );
    }

    public void Put(Station station, Place formulas) =>
        _places[station] = new(
            sheet.Find(new("x", station.Index), formulas.X, LengthKind),
            sheet.Find(new("y", station.Index), formulas.Y, LengthKind)
        );

    /// <summary>The length of a leg across a link whose two ends are fixed in it.</summary>
    public Expr Length(Leg leg)
    {
        if (!_lengths.TryGetValue((leg.From, leg.To), out var length))
        {
            length = sheet.Given(new("l", Index(leg.From, leg.To)), Drawn(leg).Length, LengthKind);
            _lengths[(leg.From, leg.To)] = _lengths[(leg.To, leg.From)] = length;
        }
        return length;
    }

    /// <summary>The length and the direction of any leg across a link.</summary>
    public (Expr Length, Direction Direction) Span(Leg leg)
    {
        if (leg.To.IsUnderSlider)
        {
            return Between(leg.From, leg.To);
        }
        var length = Length(leg);
        if (!length.IsZero && !_ways.ContainsKey((leg.From, leg.To)))
        {
            Remember(leg.From, leg.To, DirectionOf(leg.Body, Drawn(leg), new("θ", Index(leg.From, leg.To)), leg));
        }
        return (length, _ways.GetValueOrDefault((leg.From, leg.To)));
    }

    /// <summary>The length and the direction from one place to another, if they have been worked.</summary>
    public (Expr Length, Direction Direction)? KnownSpan(Station from, Station to) =>
        _ways.TryGetValue((Own(from), Own(to)), out var way) ? (_lengths[(Own(from), Own(to))], way) : null;

    /// <summary>The same from their coordinates.</summary>
    public (Expr Length, Direction Direction) Between(Station from, Station to)
    {
        (from, to) = (Own(from), Own(to));
        if (KnownSpan(from, to) is { } known)
        {
            return known;
        }
        var (x, y) = (PlaceOf(to).X - PlaceOf(from).X, PlaceOf(to).Y - PlaceOf(from).Y);
        var length = sheet.Find(new("l", Index(from, to)), Sqrt(x * x + y * y), LengthKind);
        _lengths[(from, to)] = _lengths[(to, from)] = length;
        Remember(
            from,
            to,
            length.IsZero ? Direction.Right : sheet.Find(new("θ", Index(from, to)), Direction.Right, Atan2(y, x))
        );
        return KnownSpan(from, to)!.Value;
    }

    /// <summary>Sets the length of a bar that the drive extends.</summary>
    public void Extend(Leg leg, Expr length) => _lengths[(leg.From, leg.To)] = _lengths[(leg.To, leg.From)] = length;

    public bool IsAimed(Body body) => _directions.ContainsKey(body);

    /// <summary>Sets a link's first known direction: that of one of its legs.</summary>
    public void Aim(Leg leg, Direction way)
    {
        Length(leg);
        Remember(leg.From, leg.To, way);
        _directions[leg.Body] = [(Drawn(leg), way, leg)];
    }

    /// <summary>Sets a link's first known direction: that of a guide.</summary>
    public void Aim(Body body, Pair slide, Direction way) =>
        _directions.TryAdd(body, [(slide.Direction!.Value, way, null)]);

    public LabelText GuideName(Pair slide) => new("γ", chain.Number(slide.A));

    /// <summary>A guide's direction, from whichever of its links has one. The other then has it too.</summary>
    public Direction GuideDirection(Pair slide)
    {
        var known = IsAimed(slide.B) ? slide.B : slide.A;
        var way = DirectionOf(known, slide.Direction!.Value, GuideName(slide), null);
        Aim(slide.Other(known), slide, way);
        return way;
    }

    public Track TrackOf(Pair slide, Body guide, Station point) =>
        new(OriginOf(slide, guide), Offset(slide, guide, point), GuideDirection(slide));

    /// <summary>How far a slider's point runs to the left of the guide's link's own point.</summary>
    public Expr Offset(Pair slide, Body guide, Station point)
    {
        var rail = Rail.Of(pose.Geometry, slide, slide.Other(guide), point.Point!.Value, OriginOf(slide, guide).Point);
        return sheet.Given(new("e", point.Index), rail.Offset, LengthKind);
    }

    /// <summary>How far a track lies to the left of a place.</summary>
    public Expr Across(Track track, Place place) =>
        track.Offset + PlaceOf(track.Origin).From(place, track.Direction.Turned(1));

    /// <summary>How far along its track a slider's point is when the slider's travel is zero.</summary>
    public double TravelOrigin(Pair slide, Station from, Station point) =>
        Plain.Cleaned(
            point.From(from, pose).Dot(pose.State.Direction(slide)) - pose.TravelOf(slide.A.Name),
            1e3 * LengthKind.Usual
        );

    public Station OriginOf(Pair slide, Body guide) =>
        guide == pose.Geometry.Ground && slide.B == guide && slide.A.Link.Slides!.Datum is { } datum
            ? chain.StationOf(datum)
            : chain.BaseOf(guide);

    private static Vec2 Drawn(Leg leg) => leg.To.DrawnIn(leg.Body) - leg.From.DrawnIn(leg.Body);

    private Station Own(Station station) => station.IsUnderSlider ? chain.StationOf(station.Point!.Value) : station;

    public void Remember(Station from, Station to, Direction way) =>
        (_ways[(from, to)], _ways[(to, from)]) = (way, way.Opposite);

    private Direction DirectionOf(Body body, Vec2 drawn, LabelText name, Leg? leg)
    {
        var known = _directions[body];
        Angle From(Vec2 other) => drawn.Times(other.Conjugate()).Direction;
        foreach (var (other, way, _) in known)
        {
            if (Worksheet.QuarterTurns(From(other)) is { } quarters)
            {
                return way.Turned(quarters);
            }
        }
        // It is measured from a line with which the problem states its angle, if there is one.
        bool IsStated(Leg? other) =>
            other?.From == leg?.From
            && leg is not null
            && body.Shape.Given.Exists(new LinkDimension(other!.To.Index, leg.From.Index, leg.To.Index, 0).IsSameAs);
        var first = known.FirstOrDefault(one => IsStated(one.Leg), known[0]);
        var turn = From(first.Drawn);
        var found =
            body == pose.Geometry.Ground
                ? sheet.Given(name, turn)
                : sheet.Find(
                    name,
                    first.Direction,
                    Math.Sign(turn.InDegrees) * Corner(name, first.Leg, leg, Math.Abs(turn.InRadians))
                );
        known.Add((drawn, found, leg));
        return found;
    }

    // The angle between two lines of a link. A plate that is given by three sides has it from the law of cosines.
    private Expr Corner(LabelText name, Leg? first, Leg? second, double radians)
    {
        if (first is null || first.From != second?.From)
        {
            return sheet.Given(name with { Symbol = "λ" }, radians, Kind.Angle);
        }
        var third = first with { From = first.To, To = second.To };
        name = new("λ", Plain.Joined(first.To.Index, first.From.Index, second.To.Index));
        return first.IsGiven && second.IsGiven && third.IsGiven
            ? sheet.Find(name, Opposite(Length(third), Length(first), Length(second)), Kind.Angle, "law of cosines")
            : sheet.Given(name, radians, Kind.Angle);
    }

    /// <summary>The angle of a triangle that lies opposite its first side.</summary>
    public static Expr Opposite(Expr side, Expr first, Expr second) =>
        Acos((first * first + second * second - side * side) / (2 * first * second));
}
