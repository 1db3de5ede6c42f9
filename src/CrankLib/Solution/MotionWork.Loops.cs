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
        equations(
            PageWriter.Leading(Tex.Aligned(stage.LoopLegs.Select(leg => VectorEquation(leg, "&=")).OfType<string>()))
        );
        Page.Show(WhatIsKnown(stage));

        var inAngles = stage.Loops.SelectMany(InAngles).ToList();
        void WriteInAngles(FormattableString lead)
        {
            Page.Lead(lead);
            sheet.Equate(inAngles);
        }
        if (stage is { Group: Dyad, Loops: [var loop] })
        {
            WriteInAngles(
                $"In terms of angles, this is the loop equation differentiated {(_rate.IsVelocity ? "once" : "twice")}:"
            );
            Page.Lead(
                $"Two magnitudes are unknown.",
                $"Project the equation onto an axis perpendicular to one unknown vector. That unknown drops out."
            );
            Project(loop, unknown[0], unknown[1]);
        }
        else
        {
            WriteInAngles($"More than two magnitudes are unknown, so the loop equations are solved together:");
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
                new LabelText(_rate.Spin, chain.Number(body)),
                Of(body),
                Angular,
                "links joined by a guide rotate together"
            );
        }
    }

    private string? VectorEquation(Leg leg, string sign = "=")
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
        return isTrivial ? null : $"{left} {sign} {right}";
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

    private IEnumerable<(Expr Left, Expr Right, string Note)> InAngles(Loop loop)
    {
        Term[] Side(Leg[] way) =>
            [Of(loop.Start(way)), .. way.SelectMany(ComponentsOf).Select(component => component.InLoop)];
        yield return (
            Term.Along(Side(loop.First), Direction.Right),
            Term.Along(Side(loop.Second), Direction.Right),
            "along x"
        );
        yield return (
            Term.Along(Side(loop.First), Direction.Up),
            Term.Along(Side(loop.Second), Direction.Up),
            "along y"
        );
    }

    private void Project(Loop loop, Leg one, Leg other)
    {
        // With the second way taken backwards, all the terms add up to zero.
        Term Round(Term term, Leg[] way) => way == loop.First ? term : term.Opposite;
        IEnumerable<Term> KnownOn(Leg[] way) =>
            way.SelectMany(ComponentsOf)
                .Where(component => !component.IsUnknown)
                .Select(component => component.Term)
                .Prepend(Of(loop.Start(way)))
                .Select(term => Round(term, way));
        Term UnknownOf(Leg leg) =>
            Round(ComponentsOf(leg)[^1].Term, loop.First.Contains(leg) ? loop.First : loop.Second);

        Term[] known = [.. KnownOn(loop.First), .. KnownOn(loop.Second)];
        var (first, second) = (UnknownOf(one), UnknownOf(other));
        Settle(one, sheet.Project(known, first, second, Linear).Size);
        Settle(other, sheet.Project(known, second, first, Linear).Size);
        foreach (var leg in new[] { one, other }.Where(leg => leg.Slide is null))
        {
            var (leader, size) = (chain.LeaderOf(leg.Body), ComponentsOf(leg)[^1].Term.Size);
            var formula = Sense(_rate.Of(leader.Name, pose)) * size / scene.Span(leg).Length;
            _spins[leader] = sheet.Find((Symbol)_spins[leader], formula, Angular, SenseOf(leader));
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
            _spins[body] = sheet.State((Symbol)_spins[body], root, Angular, SenseOf(body));
        }
        foreach (var (leg, root) in sliding.Zip(roots.Skip(turning.Count)))
        {
            Settle(leg, sheet.State(SlipOf(leg), root, Linear, "along the guide"));
        }
        foreach (var leg in unknown.Except(sliding))
        {
            Settle(leg, sheet.Find(SlipOf(leg), sheet.Size(Of(leg.Body)) * scene.Span(leg).Length, Linear));
        }
    }

    private void Settle(Leg leg, Expr size)
    {
        var last = ComponentsOf(leg)[^1];
        _components[leg][^1] = last with { Term = last.Term with { Size = size }, IsUnknown = false };
    }
}
