using CrankLib.Dynamics;
using CrankLib.Kinematics;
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
    public static Gallery FreeBodyDiagrams(this Forces forces)
    {
        var groups = forces.Pose.Mechanism.Solver.Groups.Select(group => group.Bodies);
        var inOrder = groups.Reverse().Append([forces.Pose.Geometry.Crank]);
        return new(inOrder.Select(bodies => new Diagram(forces, bodies).Draw()));
    }

    /// <summary>How one kind of force is named and drawn. The length is its arrow's, in pixels.</summary>
    private sealed record Style(string Symbol, string Superscript, ForceCategory Source, double Length)
    {
        public static readonly Style Reaction = new("R", "", ForceCategory.Reaction, 64);
        public static readonly Style Drive = new("M", "", ForceCategory.Drive, 100);

        public static Style Of(LoadKind kind) =>
            kind switch
            {
                LoadKind.External => new("F", "", ForceCategory.Load, 88),
                LoadKind.Spring => new("F", "s", ForceCategory.Load, 76),
                LoadKind.Weight => new("G", "", ForceCategory.Weight, 34),
                _ => new("F", "i", ForceCategory.Inertia, 48),
            };
    }

    /// <summary>One group, or the drive, with all that acts on it from outside.</summary>
    private sealed class Diagram(Forces forces, Body[] bodies)
    {
        private readonly Pose _pose = forces.Pose;
        private readonly Figure _figure = Figure.Of(forces.Pose.Mechanism);
        private readonly Link[] _links = Array.ConvertAll(bodies, body => body.Link);

        // A smaller force is only rounding.
        private readonly double _noise =
            1e-9 * forces.Reactions.Max(one => one.Force.Length + Math.Abs(one.Couple) / forces.Pose.Geometry.Size);

        public Sketch Draw()
        {
            var isDrive = bodies[0] == _pose.Geometry.Crank;
            var title = $"{(isDrive ? "The drive" : "Group")} {Body.Names(bodies)}";
            var sketch = new Sketch(title) { Room = isDrive ? (170, 150) : (330, 300) };
            sketch = sketch.Add(_figure.Apart(_pose, _links));
            foreach (var (pair, force, couple, _) in forces.Reactions)
            {
                var isCut = bodies.Contains(pair.A) != bodies.Contains(pair.B);
                if (isCut)
                {
                    sketch = sketch.Add(Reaction(pair, force, couple));
                }
            }
            foreach (var load in forces.Applied.Where(load => _links.Any(link => link.Name == load.Link)))
            {
                var number = _pose.Mechanism.Structure.Number(load.Link);
                sketch = sketch.Add(Arrows(Style.Of(load.Kind), number, load.Position, load.Force, load.Torque));
            }
            if (isDrive)
            {
                var pivot = _pose.State.Vector(_pose.Geometry.Pivot.Point);
                sketch = sketch.Add(Arrows(Style.Drive, "", pivot, Vec2.Zero, forces.Torque));
            }
            return sketch.Add(_figure.Names(_pose, _links, words: false));
        }

        private Sketch Reaction(Pair pair, Vec2 force, double couple)
        {
            var (inside, sign) = bodies.Contains(pair.A) ? (pair.A, 1) : (pair.B, -1);
            var index = _pose.Mechanism.Structure.Index(inside, pair.Other(inside));
            var joint = _pose.State.Vector(pair.Point);
            if (forces.KnownIn(pair) is null)
            {
                var label = new LabelText("R", index, Words: " indeterminate");
                return new Sketch().WithLabel(joint, label, Ink.Red);
            }
            return Arrows(Style.Reaction, index, joint, sign * force, sign * couple);
        }

        private Sketch Arrows(Style style, string index, Vec2 at, Vec2 force, double couple)
        {
            var (sketch, units) = (new Sketch(), _pose.Mechanism.Shown);
            LabelText Label(string symbol, string size) => new(symbol, index, style.Superscript, $" = {size}");
            var hasForce = force.Length > _noise;
            if (hasForce)
            {
                var label = Label(style.Symbol, units.Force.Text(force.Length, 4));
                var isHidden = ForceMarks.LiesAlong(_pose, _links)(at, force.Unit());
                sketch = sketch
                    .Legend(style.Source.Name, style.Source.Ink)
                    .Force(at, force.Unit(), style.Length, label, style.Source.Ink, isHidden);
            }
            if (Math.Abs(couple) > _noise * _pose.Geometry.Size)
            {
                var label = Label("M", units.Moment.Text(Math.Abs(couple), 4));
                var awayFromForce = hasForce ? (-force).Direction : 90.Degrees();
                var radius = style.Length / 4 + 6;
                sketch = sketch
                    .Legend(style.Source.Name, style.Source.Ink)
                    .Couple(at, Math.Sign(couple), awayFromForce, radius, label, style.Source.Ink);
            }
            return sketch;
        }
    }
}
