using CrankLib.Dynamics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Free-body diagrams.</summary>
public static class FreeBodies
{
    /// <summary>
    /// Each group cut free, in the order they are balanced: the last group first and the drive last. R₂₁ acts on link 2
    /// from link 1. Arrows show directions and labels give sizes, since a weight may be a thousandth of a reaction.
    /// </summary>
    public static Gallery FreeBodyDiagrams(this Forces forces) =>
        new(
            Enumerable
                .Reverse(forces.Pose.Mechanism.Solver.Groups)
                .Select(group => Draw(forces, group.Bodies))
                .Append(Draw(forces, [forces.Pose.Geometry.Crank]))
        );

    internal static Sketch Draw(Forces forces, Body[] bodies)
    {
        var (pose, figure) = (forces.Pose, Figure.Of(forces.Pose.Mechanism));
        var links = Array.ConvertAll(bodies, body => body.Link);
        var isDrive = bodies[0] == pose.Geometry.Crank;
        var sketch = new Sketch($"{(isDrive ? "The drive" : "Group")} {Plain.Names(links.Select(link => link.Name))}")
        {
            Room = isDrive ? (170, 150) : (330, 300),
        }.Add(
            figure.Bodies(pose, links),
            figure.Points(pose, links.SelectMany(link => link.Points).Distinct(), labels: true)
        );
        var rounding =
            1e-9
            * forces.Reactions.Max(reaction => reaction.Force.Length + Math.Abs(reaction.Couple) / pose.Geometry.Size);
        void Add(
            string symbol,
            string index,
            string mark,
            Vec2 at,
            Vec2 force,
            double couple,
            Ink ink,
            double length,
            string kind
        )
        {
            if (force.Length > rounding)
            {
                var label = new LabelText(
                    symbol,
                    index,
                    mark,
                    $" = {pose.Mechanism.Shown.Force.Text(force.Length, 4)}"
                );
                var isHidden = ForceMarks.LiesAlong(pose, links)(at, force.Unit());
                sketch = sketch.Legend(kind, ink).Force(at, force.Unit(), length, label, ink, isHidden);
            }
            if (Math.Abs(couple) > rounding * pose.Geometry.Size)
            {
                // On the side away from the force.
                var side = force.Length > rounding ? (-force).Direction : 90.Degrees();
                var label = new LabelText(
                    "M",
                    index,
                    mark,
                    $" = {pose.Mechanism.Shown.Moment.Text(Math.Abs(couple), 4)}"
                );
                sketch = sketch.Legend(kind, ink).Couple(at, Math.Sign(couple), side, length / 4 + 6, label, ink);
            }
        }

        foreach (
            var (pair, force, couple, _) in forces.Reactions.Where(reaction =>
                bodies.Contains(reaction.Pair.A) != bodies.Contains(reaction.Pair.B)
            )
        )
        {
            var (on, sign) = bodies.Contains(pair.A) ? (pair.A, 1) : (pair.B, -1);
            var index =
                figure.Number(on.Name)
                + (pose.Mechanism.Links.Count > 10 ? "," : "")
                + figure.Number(pair.Other(on).Name);
            if (forces.KnownIn(pair) is null)
            {
                sketch = sketch.With([pose.State.Vector(pair.Point)], at =>
                    [new LabelPart(at[0], new("R", index, Words: " indeterminate"), Ink.Red)]
                );
                continue;
            }
            Add("R", index, "", pose.State.Vector(pair.Point), sign * force, sign * couple, Ink.Red, 64, "reaction");
        }
        foreach (var load in forces.Applied.Where(load => links.Any(link => link.Name == load.Link)))
        {
            var (symbol, mark, ink, length, kind) = load.Kind switch
            {
                LoadKind.External => ("F", "", Ink.Orange, 88, "load"),
                LoadKind.Spring => ("F", "s", Ink.Orange, 76, "load"),
                LoadKind.Weight => ("G", "", Ink.Green, 34, "weight"),
                _ => ("F", "i", Ink.Teal, 48, "inertia"),
            };
            Add(symbol, figure.Number(load.Link), mark, load.Position, load.Force, load.Torque, ink, length, kind);
        }
        Add(
            "M",
            "",
            "",
            pose.State.Vector(pose.Geometry.Pivot.Point),
            Vec2.Zero,
            isDrive ? forces.Torque : 0,
            Ink.Purple,
            100,
            "drive"
        );
        return sketch.Add(figure.Names(pose, links, words: false));
    }
}

/// <summary>Drawings side by side, each under its title.</summary>
public sealed class Gallery(params IEnumerable<Sketch> sketches) : IHtml
{
    /// <summary>The drawings.</summary>
    public IReadOnlyList<Sketch> Sketches { get; } = [.. sketches];

    /// <inheritdoc/>
    public string ToHtml() =>
        "<div style=\"display:flex;flex-wrap:wrap;gap:1.2em 2em;justify-content:center\">"
        + string.Concat(
            Sketches.Select(sketch =>
                $"<div style=\"max-width:100%;break-inside:avoid\"><div style=\"text-align:center;font-weight:600\">{Html.Text(sketch.Title)}</div>{sketch.ToHtml()}</div>"
            )
        )
        + "</div>";

    /// <summary>Their titles.</summary>
    public override string ToString() => string.Join('\n', Sketches);
}
