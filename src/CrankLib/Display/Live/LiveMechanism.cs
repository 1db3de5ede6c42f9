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
    /// A figure with a slider for the length of each of these two-point links, or of the first eight if none is named.
    /// It plots the motion of the last slider or rocker. The mechanism must consist of at most eight dyads.
    /// </summary>
    public static LiveFigure Live(this Mechanism mechanism, params string[] links)
    {
        if (WhyNotLive(mechanism) is { } reason)
        {
            throw new CrankLibException(reason);
        }
        var bars =
            links.Length > 0
                ? links.Distinct()
                : mechanism.Links.Where(link => IsBar(mechanism, link)).Select(link => link.Name).Take(MostSliders);
        var variables = bars.Select(link =>
                IsBar(mechanism, mechanism.LinkNamed(link))
                    ? (Link: link, Length: Symbol.Real("l", link))
                    : throw new CrankLibException(
                        $"Link '{link}' is not a moving link between two points, so it has no length to slide. Name another."
                    )
            )
            .ToList();
        var form = ClosedForm.Of(mechanism, variables);
        var given = new Values().With([
            .. variables.Select(bar => (bar.Length, (Expr)Dimension.Length(bar.Link).In(mechanism))),
        ]);
        var (from, to) = Turn(mechanism);
        var start = mechanism.Range.TurnsFully ? mechanism.DrawnAngle.Wrapped() : mechanism.DrawnAngle;
        var figure = new LiveFigure(mechanism.Name, ClosedForm.CrankAngle, given).Cursor(
            "Crank angle",
            from,
            to,
            start
        );
        foreach (var (link, symbol) in variables)
        {
            var length = symbol.Evaluate(given);
            figure = figure.Slider(symbol, $"Length of {link}, m", 0.7 * length, 1.3 * length);
        }
        figure = form.Definitions.Aggregate(figure, (defined, step) => defined.Let(step.Symbol, step.Formula));
        var moved = Sum.Of(variables.Select(bar => Abs(Sign(bar.Length - given[bar.Length]))));
        return figure
            .Assembled(mechanism.Solver.Branch, form, moved)
            .Drawn(mechanism.Solver.Geometry, form)
            .Plotted(mechanism, form);
    }

    internal static string? WhyNotLive(Mechanism mechanism) =>
        !mechanism.Structure.Groups.All(group => group.IsDyad)
            ? "A group larger than a dyad has no closed form, so this mechanism has no live figure. Change a length with WithLength, and animate it."
        : mechanism.Structure.Groups.Count > MostDyads
            ? $"A live figure takes at most {MostDyads} dyads. Change a length with WithLength, and animate it."
        : null;

    private static bool IsBar(Mechanism mechanism, Link link) =>
        link is { IsGround: false, Points.Count: 2 }
        && Dimension.Length(link.Name).In(mechanism) > 1e-9 * mechanism.Solver.Geometry.Size;

    // A whole turn even for an input that only rocks, since other lengths may let it turn.
    private static (Angle From, Angle To) Turn(Mechanism mechanism)
    {
        var range = mechanism.Range;
        var middle = 90 * Math.Round((range.From + range.To).InDegrees / 180);
        return range.TurnsFully ? (range.From, range.To) : ((middle - 180).Degrees(), (middle + 180).Degrees());
    }

    private static LiveFigure Assembled(this LiveFigure figure, Branch branch, ClosedForm form, Expr moved)
    {
        foreach (var (i, group) in branch.Groups.Index())
        {
            // A change point belongs to the exact lengths. With any others the group keeps its drawn assembly.
            var exact = Symbol.Real("σ", $"exact {Plain.Number(i)}");
            var drawn = branch.Drawn[group.SignSlot];
            var links = Plain.Names(group.Bodies.Select(body => body.Name));
            // Links may fall into line, but guides that are parallel have no crossing.
            var rounding = group is TwoGuideDyad ? -Branch.Singular : Branch.Singular;
            figure = figure
                .Computed(exact, angle => branch.Sign(i, branch.Reduce(angle.InRadians)))
                .Let(ClosedForm.SignOf(i), exact + Sign(moved) * (drawn - exact))
                .Needs(
                    form[group.MarginSlot] + rounding,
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

    private static ExprMatrix Along(Pair slide, ClosedForm form)
    {
        var (local, axis) = (slide.B.Along(slide.Direction!.Value), form.Pair(slide.B.Slot));
        return local.X * axis + local.Y * Vector(-axis.Y, axis.X);
    }

    private static LiveFigure Drawn(this LiveFigure figure, Geometry geometry, ClosedForm form)
    {
        var points = Enumerable.Range(0, geometry.Drawn.Length).Select(i => i * Geometry.PointSlots).ToList();
        figure = points
            .Where(point => point < geometry.MovingSlots)
            .Take(12)
            .Aggregate(figure, (traced, point) => traced.Trace(form.Pair(point)));
        foreach (var slide in geometry.Slides)
        {
            var (block, along, origin) = (form.Pair(slide.Point), Along(slide, form), form.Pair(slide.B.Points[0]));
            var half = 0.05 * geometry.Size * along;
            var foot = block - (block - origin).Dot(along) * along;
            figure =
                slide.B == geometry.Ground
                    ? figure.Line(block - 3 * half, block + 3 * half, Ink.Plain, Pen.Thin)
                    : figure.Link(origin, foot).Link(foot, block);
            figure = figure.Block(block, half);
        }
        foreach (var body in geometry.Bodies.Where(body => body != geometry.Ground && body.Points.Length > 1))
        {
            figure = figure.Link(Array.ConvertAll(body.Points, form.Pair));
        }
        return points.Aggregate(figure, (marked, point) =>
            point < geometry.MovingSlots
                ? marked.Pin(form.Pair(point), geometry.NameOf(point))
                : marked.Pivot(form.Pair(point), geometry.NameOf(point))
        );
    }

    private static LiveFigure Plotted(this LiveFigure figure, Mechanism mechanism, ClosedForm form)
    {
        var geometry = mechanism.Solver.Geometry;
        var link = mechanism.Outputs().LastOrDefault() ?? mechanism.LinkNamed(mechanism.Structure.Links[^1]);
        if (link.Slides?.On != Link.GroundName)
        {
            var slot = geometry.BodyNamed(link.Name).Slot;
            var (axis, drawn) = (form.Pair(slot), mechanism.Solver.Branch.Drawn.Vector(slot));
            var turned = Atan2(drawn.X * axis.Y - drawn.Y * axis.X, drawn.X * axis.X + drawn.Y * axis.Y) * 180 / Pi;
            return figure
                .Plot($"Turn of {link.Name} from the drawn pose, °", turned)
                .Plot($"Angular velocity of {link.Name}, rad/s", form[slot + 2])
                .Readout("Angular velocity, rad/s", form[slot + 2])
                .Readout("Its greatest size, rad/s", Abs(form[slot + 2]), Reading.Greatest);
        }
        var slide = geometry.SlideOf(link.Name);
        var along = Along(slide, form);
        var (travel, speed) = (form.Pair(slide.Point).Dot(along), form.Pair(slide.Point + 2).Dot(along));
        return figure
            .Plot($"Position of {link.Name} along its guide, m", travel)
            .Plot($"Velocity of {link.Name}, m/s", speed)
            .Readout("Stroke, m", travel, Reading.Range)
            .Readout("Velocity, m/s", speed);
    }
}
