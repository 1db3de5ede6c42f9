using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

// Solves a group's loops: a dyad by two projections, and a larger group as a linear system.
internal sealed partial class MotionWork
{
    private void Solve(Stage stage)
    {
        foreach (var body in stage.Bodies.Select(chain.LeaderOf).Where(leader => !_spins.ContainsKey(leader)))
        {
            _spins[body] = sheet.Reserve(new(_rate.Spin, chain.Number(body))).ToSymbol();
            _open.Add(body);
        }
        var equations = Page.Gap();
        var unknown = stage.LoopLegs.Where(leg => ComponentsOf(leg) is [.., { IsUnknown: true }]).ToList();
        equations.Formula(Tex.Aligned(stage.LoopLegs.Select(VectorEquation).OfType<string>()));
        Page.Show(WhatIsKnown(stage));

        var inAngles = stage.Loops.SelectMany(InAngles).ToList();
        Page.Lead(
            $"Differentiating the loop equation {(_rate.IsVelocity ? "once" : "twice")} gives the same equation in components:"
        );
        sheet.Equate(Page, inAngles);
        if (stage is { Group: Dyad, Loops: [var loop] })
        {
            Page.Lead($"Project the vector equation onto an axis perpendicular to each unknown vector in turn:");
            Project(loop, unknown[0], unknown[1]);
        }
        else
        {
            Page.Lead($"More than two magnitudes are unknown, so these equations are solved together:");
            SolveTogether(
                [.. inAngles.Select(one => Sum.Of([one.Left, .. one.Right.Terms.Select(term => -term)]))],
                unknown
            );
        }
        _open.Clear();
        foreach (
            var body in stage.Bodies.Where(body =>
                chain.LeaderOf(body) != body && chain.LeaderOf(body) != pose.Geometry.Ground
            )
        )
        {
            sheet.Find(
                new(_rate.Spin, chain.Number(body)),
                Of(body),
                Angular,
                "links joined by a guide rotate together"
            );
        }
    }

    private string? VectorEquation(Leg leg)
    {
        var (left, own) = (
            new Term(_rate.Name(leg.To), 0, default).Vector,
            ComponentsOf(leg).Select(component => component.Term.Vector)
        );
        var right = string.Join(
            " + ",
            leg.From.IsFixed ? own : own.Prepend(new Term(_rate.Name(leg.From), 0, default).Vector)
        );
        var isTrivial = right == "" || (leg.From.IsFixed && ComponentsOf(leg).Count == 1);
        return isTrivial ? null : $"{left} &= {right}";
    }

    private Table WhatIsKnown(Stage stage)
    {
        var starts = stage.Loops.SelectMany(loop => new[] { loop.Start(loop.First), loop.Start(loop.Second) });
        var before = starts
            .Distinct()
            .Where(station => !station.IsFixed)
            .Select(Of)
            .Select(term => new Component(term, 0, default, "found above"));
        return Table.Of(
            before.Concat(stage.LoopLegs.SelectMany(ComponentsOf)),
            ("Term", one => new Latex(one.Term.Vector)),
            ($"Magnitude, {Linear.Unit}", one =>
                one.IsUnknown ? "unknown" : Plain.Number(sheet[one.Term.Size], Worksheet.Digits)
            ),
            ("Direction", one => one.Words),
            ("Angle", one => one.Term.Size.IsZero ? null : Angle(one.Term.Direction))
        );
    }

    private Latex Angle(Direction way)
    {
        string[] shifts = ["", @" + 90^{\circ}", @" + 180^{\circ}", @" - 90^{\circ}"];
        var value = Tex.Number(sheet.AngleOf(way).InDegrees, Worksheet.Digits) + @"^{\circ}";
        return new(way.Angle is null ? value : $@"{way.Angle.ToLatex()}{shifts[way.Quarters]} \to {value}");
    }

    private Term[] Side(Loop loop, Leg[] path, Func<Component, Term> term) =>
        [Of(loop.Start(path)), .. path.SelectMany(ComponentsOf).Select(term)];

    private (Expr Left, Expr Right, string Note)[] InAngles(Loop loop)
    {
        var (left, right) = (Side(loop, loop.First, one => one.InLoop), Side(loop, loop.Second, one => one.InLoop));
        (Expr, Expr, string) Along(Direction axis, string note) =>
            (Term.Along(left, axis), Term.Along(right, axis), note);
        return [Along(Direction.Right, "along x"), Along(Direction.Up, "along y")];
    }

    private void Project(Loop loop, Leg one, Leg other)
    {
        var (left, right) = (Side(loop, loop.First, part => part.Term), Side(loop, loop.Second, part => part.Term));
        var (first, second) = (ComponentsOf(one)[^1].Term, ComponentsOf(other)[^1].Term);
        Settle(one, sheet.Project(left, right, first, second.Direction, Linear));
        Settle(other, sheet.Project(left, right, second, first.Direction, Linear));
        foreach (var leg in new[] { one, other }.Where(leg => leg.Slide is null))
        {
            var (leader, size) = (chain.LeaderOf(leg.Body), ComponentsOf(leg)[^1].Term.Size);
            var formula = Sense(_rate.Of(leader.Name, pose)) * size / scene.Span(leg).Length;
            _spins[leader] = sheet.Assign((Symbol)_spins[leader], formula, Angular, SenseOf(leader));
        }
    }

    private void SolveTogether(List<Expr> equations, List<Leg> unknown)
    {
        var (turning, sliding) = (_open.ToList(), unknown.FindAll(leg => leg.Slide is not null));
        Symbol SlipOf(Leg leg) => (Symbol)ComponentsOf(leg)[^1].Term.Size;
        var roots = sheet.Solve(
            equations,
            [.. turning.Select(body => (Symbol)_spins[body]), .. sliding.Select(SlipOf)]
        );
        foreach (var (body, root) in turning.Zip(roots))
        {
            _spins[body] = sheet.Root((Symbol)_spins[body], root, Angular, SenseOf(body));
        }
        foreach (var (leg, root) in sliding.Zip(roots.Skip(turning.Count)))
        {
            Settle(leg, sheet.Root(SlipOf(leg), root, Linear, "along the guide"));
        }
        foreach (var leg in unknown.Except(sliding))
        {
            Settle(leg, sheet.Assign(SlipOf(leg), sheet.Size(Of(leg.Body)) * scene.Span(leg).Length, Linear));
        }
    }

    private void Settle(Leg leg, Expr size)
    {
        var last = ComponentsOf(leg)[^1];
        _components[leg][^1] = last with { Term = last.Term with { Size = size }, IsUnknown = false };
    }
}
