using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Works the velocities of one pose, or from them its accelerations, by vector equations. Each vector is given the
/// direction that it really has, as the polygon shows, so that its size is positive.
/// </summary>
internal sealed partial class MotionWork(
    Worksheet sheet,
    KinematicChain chain,
    Scene scene,
    Pose pose,
    MotionWork? velocities = null
)
{
    private readonly Rate _rate = velocities is null ? Rate.Velocity : Rate.Acceleration;
    private readonly Dictionary<Station, Term> _found = [];
    private readonly Dictionary<Body, Expr> _spins = new() { [pose.Geometry.Ground] = 0 };
    private readonly Dictionary<Leg, List<Component>> _components = [];

    // The whole relative vector of a leg, which is its image in the polygon.
    private readonly Dictionary<Leg, Term> _images = [];
    private readonly Dictionary<Body, Leg> _lines = [];

    // The links whose turning has a symbol, but no number yet.
    private readonly HashSet<Body> _open = [];

    private PageWriter Page => sheet.Page;

    private Kind Linear => _rate.IsVelocity ? sheet.Kinds.Speed : sheet.Kinds.Acceleration;

    private Kind Angular => _rate.IsVelocity ? sheet.Kinds.AngularVelocity : sheet.Kinds.AngularAcceleration;

    /// <summary>The velocity or acceleration of a station.</summary>
    public Term Of(Station station) => station.IsFixed ? new(_rate.Name(station), 0, Direction.Right) : _found[station];

    /// <summary>A link's ω or ε, counter-clockwise positive.</summary>
    public Expr Of(Body body) => _spins[chain.LeaderOf(body)];

    /// <summary>The sliding in a guide.</summary>
    public Term Of(Pair slide) => _components.First(leg => leg.Key.Slide == slide).Value[^1].Term;

    /// <summary>The speed by which the magnitude of a force or a couple is multiplied to give its power.</summary>
    public Expr Along(AppliedForce force) =>
        force.IsCouple ? force.Sense * Of(force.On) : Term.Along([Of(force.At)], force.Term.Direction);

    /// <summary>Two points of a turning link, or of one that turns with it.</summary>
    public Leg LineOf(Body body) => _lines[chain.LeaderOf(body)];

    public void Write(Stage stage)
    {
        if (stage is { Group: null, Bodies: [var crank] })
        {
            _spins[crank] = sheet.Given(new(_rate.Spin, "1"), _rate.Of(crank.Name, pose), Angular);
        }
        else if (stage.Group is RedundantLink link)
        {
            Follow(link);
        }
        else if (!stage.IsDrive)
        {
            Solve(stage);
        }
        AddUp(stage);
    }

    private static string Letter(Station station) => station.IsUnderSlider ? station.Name : station.Index;

    private static int Sense(double value) => value < 0 ? -1 : 1;

    private string SenseOf(Body body) => Plain.Sense(Plain.Cleaned(_rate.Of(body.Name, pose), Angular.Usual));

    private void Follow(RedundantLink link)
    {
        var body = link.Bodies[0];
        if (link.Slides)
        {
            Page.Say($"The preceding links fix the motion of its joints, and it rotates with its guide.");
            return;
        }
        var leg = _lines[body] = new Leg(chain.StationOf(link.Bar.From), chain.StationOf(link.Bar.To), body);
        var (length, way) = scene.Span(leg);
        var across = Term.Along([Of(leg.To), Of(leg.From).Opposite], way.Turned(1));
        _spins[body] = sheet.Find(new(_rate.Spin, chain.Number(body)), across / length, Angular, SenseOf(body));
    }

    // Each point is found along the leg that gives it the fewest terms.
    private void AddUp(Stage stage)
    {
        bool IsKnown(Station station) => station.IsFixed || _found.ContainsKey(station);
        var waiting = stage.LoopLegs.ToList();
        while (waiting.FindAll(leg => IsKnown(leg.From) && !IsKnown(leg.To)) is [_, ..] ready)
        {
            var leg = ready.MinBy(leg => Terms(leg).Count(term => !term.Size.IsZero))!;
            AddUp(leg.To, Terms(leg));
        }
        foreach (var leg in stage.Branches.Where(leg => !IsKnown(leg.To)))
        {
            var known = _components.Keys.FirstOrDefault(other =>
                other.Body == leg.Body && other.Slide is null && ComponentsOf(other).Count > 0
            );
            AddUp(leg.To, known is null ? Terms(leg) : [Of(leg.From), BySimilarity(leg, known)]);
        }
    }

    private void AddUp(Station station, Term[] terms) =>
        _found[station] = sheet.Resultant(_rate.Name(station), _rate.DirectionLetter, terms, Linear);

    // A link and its image are similar figures, so the image of one of its lines gives that of any other.
    private Term BySimilarity(Leg leg, Leg known)
    {
        if (!_images.TryGetValue(known, out var image))
        {
            _images[known] = image = known.From.IsFixed
                ? Of(known.To)
                : sheet.Resultant(_rate.Whole(known), _rate.DirectionLetter, Terms(known)[1..], Linear);
        }
        var (line, knownLine, name) = (scene.Span(leg), scene.Span(known), _rate.Whole(leg));
        var term = Known(name, image.Size * line.Length / knownLine.Length, default, "by similarity");
        var angle = name with { Symbol = _rate.DirectionLetter };
        return term with { Direction = sheet.Turn(angle, image.Direction, knownLine.Direction, line.Direction) };
    }

    private Term[] Terms(Leg leg) => [Of(leg.From), .. ComponentsOf(leg).Select(component => component.Term)];

    /// <summary>What a leg adds to the motion of its start. The one that may be unknown comes last.</summary>
    private List<Component> ComponentsOf(Leg leg)
    {
        if (!_components.TryGetValue(leg, out var components))
        {
            _components[leg] = components = [.. leg.Slide is { } slide ? Sliding(leg, slide) : Turning(leg)];
        }
        return components;
    }

    // A drive at rest has only virtual velocities, which cause no acceleration.
    private Expr Omega(Body body) => velocities is null || pose.InputSpeed == 0 ? 0 : velocities.Of(body);

    private Term Known(LabelText name, Expr size, Direction way, string note) =>
        sheet.Found(name, size, way, Linear, note);

    private IEnumerable<Component> Turning(Leg leg)
    {
        var (omega, spin) = (Omega(leg.Body), Of(leg.Body));
        if ((omega.IsZero && spin.IsZero) || scene.Span(leg) is not ({ IsZero: false } length, var way))
        {
            yield break;
        }
        if (!omega.IsZero)
        {
            var (size, words) = (omega * omega * length, $"from {Letter(leg.To)} to {Letter(leg.From)}");
            yield return new(
                Known(Rate.FromVelocities(leg), size, way.Opposite, $"normal, {words}"),
                size,
                way.Opposite,
                words
            );
        }
        if (!spin.IsZero)
        {
            _lines.TryAdd(chain.LeaderOf(leg.Body), leg);
            var across = way.Turned(Sense(_rate.Of(leg.Body.Name, pose)));
            var words = $"⊥ {Plain.Joined(Letter(leg.From), Letter(leg.To))}";
            var isUnknown = _open.Contains(chain.LeaderOf(leg.Body));
            var term = isUnknown
                ? sheet.Unknown(_rate.Name(leg), across)
                : Known(_rate.Name(leg), sheet.Size(spin) * length, across, words);
            yield return new(term, spin * length, way.Turned(1), words) { IsUnknown = isUnknown };
        }
    }

    private IEnumerable<Component> Sliding(Leg leg, Pair slide)
    {
        if (Omega(leg.Body) is { IsZero: false } omega && velocities!.Of(slide) is { Size.IsZero: false } slip)
        {
            const string Words = "the sliding velocity, turned 90° as the guide turns";
            var way = slip.Direction.Turned(Sense(sheet[omega]));
            var coriolis = Known(Rate.FromVelocities(leg), 2 * sheet.Size(omega) * slip.Size, way, "Coriolis");
            yield return new(coriolis, 2 * omega * slip.Size, slip.Direction.Turned(1), Words);
        }
        var relative = _rate.Of(leg.To, pose) - _rate.Of(leg.From, pose);
        var along = scene.GuideDirection(slide).Signed(relative.Dot(pose.State.Direction(slide)));
        var (name, isDriven) = (_rate.Name(leg), slide == pose.Coordinate.Pair);
        var given = Math.Abs(_rate.IsVelocity ? pose.InputSpeed : pose.InputAcceleration);
        var term = isDriven ? new(name, sheet.Given(name, given, Linear), along) : sheet.Unknown(name, along);
        yield return new(term, term.Size, term.Direction, "along the guide") { IsUnknown = !isDriven };
    }

    /// <summary>
    /// A term of a vector equation, the same term as the loop equation has it, and its direction in words.
    /// </summary>
    private sealed record Component(Term Term, Expr LoopSize, Direction LoopDirection, string Words)
    {
        public bool IsUnknown { get; init; }

        public Term InLoop => Term with { Size = LoopSize, Direction = LoopDirection };
    }
}
