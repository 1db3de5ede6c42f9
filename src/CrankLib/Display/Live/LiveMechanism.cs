using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>Live figures of mechanisms, from the solver's own formulas.</summary>
public static class LiveMechanism
{
    private const int MostDyads = 8,
        MostSliders = 8;

    /// <summary>
    /// A figure with a slider for each dimension of these links, or for the mechanism's first eight if none is named.
    /// It plots the motion of the last slider or rocker. The mechanism must consist of at most eight dyads.
    /// </summary>
    public static LiveFigure Live(this Mechanism mechanism, params string[] links)
    {
        if (links.Length == 0)
        {
            var all = mechanism.LinksAndBlocks.SelectMany(link => Slidable(mechanism, link));
            return Figure(mechanism, [.. all.Take(MostSliders)]);
        }
        var named = links
            .Distinct()
            .SelectMany(link =>
                Slidable(mechanism, mechanism.LinkNamed(link)) is [_, ..] own
                    ? own
                    : throw new CrankLibException(
                        $"Link '{link}' is not a moving bar, and has no 'lengths' or 'angles', "
                            + "so it has no length to slide. Name another link."
                    )
            );
        return Figure(mechanism, [.. named]);
    }

    /// <summary>
    /// The same figure with a slider for each of these lengths, angles and offsets of moving links. A dimension's
    /// <c>Between</c> sets the range of its slider.
    /// </summary>
    public static LiveFigure Live(this Mechanism mechanism, Dimension first, params Dimension[] more)
    {
        var dimensions = Dimension.Checked([first, .. more]);
        var fixedOne = Array.Find(dimensions, one =>
            one.Kind is DimensionKind.X or DimensionKind.Y
            || one.Owner == Link.GroundName
            || Extends(mechanism, one.Owner)
        );
        return fixedOne is null
            ? Figure(mechanism, dimensions)
            : throw new CrankLibException(
                $"A live figure cannot slide the {fixedOne}. "
                    + "Name a length or an angle of a moving link, or a guide's offset or angle."
            );
    }

    internal static string? WhyNotLive(Mechanism mechanism)
    {
        const string Advice = "Change a length with WithLength, and animate it.";
        return mechanism.Structure switch
        {
            { RedundantLinks: [var link, ..] } =>
                $"'{link}' is redundant, and fits only the exact lengths. Leave it out for a live figure.",
            { Groups.Count: > MostDyads } => $"A live figure takes at most {MostDyads} dyads. {Advice}",
            _ when mechanism.Solver.Groups.Any(group => group is NewtonGroup) =>
                $"A group larger than a dyad has no closed form, so this mechanism has no live figure. {Advice}",
            _ => null,
        };
    }

    // The closed form of a bar that the drive extends takes the shapes of its two links as they are.
    private static bool Extends(Mechanism mechanism, string link) =>
        mechanism.Coordinate.Pair is { B.Link.IsGround: false } drive && (drive.A.Name == link || drive.B.Name == link);

    private static List<Dimension> Slidable(Mechanism mechanism, Link link)
    {
        List<Dimension> own = [];
        if (Extends(mechanism, link.Name))
        {
            return own;
        }
        var (shape, size) = (mechanism.Solver.Geometry.BodyNamed(link.Name).Shape, mechanism.Solver.Geometry.Size);
        if (link is { IsGround: false, Points.Count: 2 } && Dimension.Length(link.Name).In(mechanism) > 1e-9 * size)
        {
            own.Add(Dimension.Length(link.Name));
        }
        else if (link is { IsGround: false, IsDimensioned: true } && PlateConstruction.IsPossible(shape))
        {
            var given = shape.Basis([]).Where(one => shape.Given.Contains(one) && !one.IsStraight);
            own.AddRange(given.Select(one => Dimension.Of(link.Name, one)));
        }
        return link.Slides is { Offset: not 0 } ? [.. own, Dimension.Offset(link.Name)] : own;
    }

    private static LiveFigure Figure(Mechanism mechanism, Dimension[] dimensions)
    {
        if (WhyNotLive(mechanism) is { } reason)
        {
            throw new CrankLibException(reason);
        }
        var sliders = dimensions.Select((dimension, i) => Knob.Of(mechanism, dimension, i)).ToList();
        var form = new ClosedForm(
            mechanism,
            sliders.ConvertAll(slider => (slider.Dimension, slider.Unit.Unit.Size * slider.Symbol))
        );
        var given = new Values().With([.. sliders.Select(slider => (slider.Symbol, (Expr)slider.Start))]);
        var (from, to) = Turn(mechanism);
        (from, to) = mechanism.Input.Rpm < 0 ? (to, from) : (from, to);

        var coordinate = mechanism.Coordinate;
        var figure = new LiveFigure(mechanism.Name, ClosedForm.Input, given).Cursor(
            Plain.Capital(coordinate.Name),
            from,
            to
        );
        figure = coordinate.Slides ? figure.Sliding(coordinate) : figure;
        figure = mechanism.HasInstant ? figure.StillAt(mechanism.Instant.Input) : figure;
        foreach (var slider in sliders)
        {
            figure = slider.AddTo(figure, mechanism.Solver.Geometry.Size);
        }
        foreach (var (link, margin) in form.Shapes.Margins)
        {
            figure = figure.Needs(margin, $"the lengths of '{link}' make no triangle");
        }
        var moved = Sum.Of(sliders.Select(slider => Abs(Sign(slider.Symbol - slider.Start))));
        return figure
            .Assembled(mechanism.Solver.Branch, form, moved)
            .Drawn(mechanism, form)
            .Plotted(mechanism, form)
            .Let(form.Definitions.Select(step => new Equation(step.Symbol, step.Formula)));
    }

    // A whole turn even for an input that only rocks, since other lengths may let it turn.
    private static (Angle From, Angle To) Turn(Mechanism mechanism)
    {
        var range = mechanism.Range;
        if (mechanism.Coordinate.Slides)
        {
            return (mechanism.ShownAngles(1)[0], mechanism.ShownAngles(1)[1]);
        }
        var middle = 90 * Math.Round((range.From + range.To).InDegrees / 180);
        return range.TurnsFully ? (range.From, range.To) : ((middle - 180).Degrees(), (middle + 180).Degrees());
    }

    private static LiveFigure Assembled(this LiveFigure figure, Branch branch, ClosedForm form, Expr moved)
    {
        foreach (var (i, group) in branch.Groups.Index())
        {
            // A change point belongs to the exact lengths. With any others the group keeps its drawn assembly.
            var exact = Symbol.Real("σ", $"exact {Plain.Number(i)}");
            var drawn = branch.Drawn[group.SignIndex];
            var links = Body.Names(group.Bodies);
            // Links may fall into line, but guides that are parallel have no crossing.
            var rounding = group is TwoGuideDyad ? -Branch.Singular : Branch.Singular;
            figure = figure
                .Computed(exact, angle => branch.Sign(i, branch.Reduce(angle.InRadians)))
                .Let(ClosedForm.SignOf(i), exact + Sign(moved) * (drawn - exact))
                .Needs(
                    form[group.MarginIndex] + rounding,
                    group switch
                    {
                        RrpDyad => $"'{group.Bodies[0].Name}' does not reach its guide",
                        TwoGuideDyad => $"the guides of {links} become parallel",
                        _ => $"{links} do not meet",
                    }
                );
        }
        return figure;
    }

    private static LiveFigure Drawn(this LiveFigure figure, Mechanism mechanism, ClosedForm form)
    {
        var geometry = mechanism.Solver.Geometry;
        var points = Enumerable.Range(0, geometry.Drawn.Length).Select(i => i * Geometry.EntriesPerPoint).ToList();
        foreach (var point in points.Where(point => point < geometry.MovingEntries).Take(12))
        {
            figure = figure.Trace(form.Pair(point));
        }
        foreach (var slide in geometry.Slides)
        {
            var (block, along, origin) = (form.Pair(slide.Point), form.Direction(slide), form.Pair(slide.B.Points[0]));
            var half = 0.05 * geometry.Size * along;
            if (slide.A.Link.IsCylinderPart)
            {
                figure = figure.Link(origin, block).Block(0.6 * origin + 0.4 * block, half);
                continue;
            }
            var foot = block - (block - origin).Dot(along) * along;
            figure =
                slide.B == geometry.Ground
                    ? figure.Line(block - 3 * half, block + 3 * half, Ink.Plain, Pen.Thin)
                    : figure.Link(origin, foot).Link(foot, block);
            figure = slide.A.Link.IsSlotBlock ? figure : figure.Block(block, half);
        }
        foreach (var spring in mechanism.Springs)
        {
            figure = figure.Line(
                form.Pair(geometry.PointNamed(spring.From)),
                form.Pair(geometry.PointNamed(spring.To)),
                Ink.Green
            );
        }
        foreach (var body in geometry.MovingBodies.Where(body => body.Points.Length > 1))
        {
            figure = figure.Link(Array.ConvertAll(body.Points, form.Pair));
        }
        foreach (var point in points)
        {
            var (place, name) = (form.Pair(point), geometry.NameOf(point));
            figure = point < geometry.MovingEntries ? figure.Pin(place, name) : figure.Pivot(place, name);
        }
        return figure;
    }

    private static LiveFigure Plotted(this LiveFigure figure, Mechanism mechanism, ClosedForm form)
    {
        var geometry = mechanism.Solver.Geometry;
        var link = mechanism.Outputs().LastOrDefault() ?? mechanism.LinkNamed(mechanism.Structure.Links[^1]);
        if (link.Slides?.On != Link.GroundName)
        {
            var index = geometry.BodyNamed(link.Name).StateIndex;
            var (axis, drawn) = (form.Pair(index), mechanism.Solver.Branch.Drawn.Vector(index));
            var turned = Atan2(drawn.X * axis.Y - drawn.Y * axis.X, drawn.X * axis.X + drawn.Y * axis.Y) * 180 / Pi;
            return figure
                .Plot($"Rotation of {link.Name} from the drawn pose, °", turned)
                .Plot($"Angular velocity of {link.Name}, rad/s", form[index + 2])
                .Readout("Angular velocity, rad/s", form[index + 2])
                .OfCycle(mechanism, "Greatest absolute value, rad/s", Abs(form[index + 2]), Reading.Greatest)
                .OfCycle(mechanism, "Time ratio", turned, Reading.TimeRatio);
        }
        var slide = geometry.SlideOf(link.Name);
        var along = form.Direction(slide);
        var (length, rate) = (mechanism.Shown.Length, mechanism.Shown.Speed);
        var travel = length.Of(1) * form.Pair(slide.Point).Dot(along);
        var speed = rate.Of(1) * form.Pair(slide.Point + 2).Dot(along);
        return figure
            .Plot($"Position of {link.Name} along its guide, {length}", travel)
            .Plot($"Velocity of {link.Name}, {rate}", speed)
            .OfCycle(mechanism, $"Stroke, {length}", travel, Reading.Range)
            .OfCycle(mechanism, "Time ratio", travel, Reading.TimeRatio)
            .Readout($"Velocity, {rate}", speed);
    }

    // A sliding drive has no cycle, and its cursor stops short of the limits.
    private static LiveFigure OfCycle(
        this LiveFigure figure,
        Mechanism mechanism,
        string name,
        Expr value,
        Reading reading
    ) => mechanism.Coordinate.Slides ? figure : figure.Readout(name, value, reading);

    /// <summary>The slider of one dimension, in the unit that the mechanism is shown in.</summary>
    private sealed record Knob(Dimension Dimension, Symbol Symbol, Measure Unit, double Start)
    {
        public static Knob Of(Mechanism mechanism, Dimension dimension, int index)
        {
            var (unit, value) = (
                dimension.IsAngle ? new Measure("°") : mechanism.Shown.Length,
                dimension.In(mechanism)
            );
            return new(
                dimension,
                Symbol.Real("slider", Plain.Number(index)),
                unit,
                unit.Exactly(value) ?? unit.Of(value)
            );
        }

        public LiveFigure AddTo(LiveFigure figure, double size)
        {
            var reach = Dimension switch
            {
                { IsAngle: true } => 30,
                { Kind: DimensionKind.Offset } => Unit.Of(0.1 * size),
                _ => 0.3 * Start,
            };
            var from = double.IsFinite(Dimension.Least) ? Unit.Of(Dimension.Least) : Start - reach;
            var to = double.IsFinite(Dimension.Most) ? Unit.Of(Dimension.Most) : Start + reach;
            var words = Dimension.ToString();
            return figure.Slider(Symbol, $"{char.ToUpperInvariant(words[0])}{words[1..]}, {Unit}", from, to);
        }
    }
}
