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
    public static Gallery FreeBodyDiagrams(this Forces forces)
    {
        var groups = forces.Pose.Mechanism.Solver.Groups.Select(group => group.Bodies);
        var inOrder = forces.Pose.Geometry.Crank is { } crank ? groups.Prepend([crank]) : groups;
        return new(inOrder.Reverse().Select(bodies => Draw(forces, bodies)));
    }

    // One group, or the drive, with all that acts on it from outside.
    private static Sketch Draw(Forces forces, Body[] bodies)
    {
        var (pose, mechanism, links) = (
            forces.Pose,
            forces.Pose.Mechanism,
            Array.ConvertAll(bodies, body => body.Link)
        );
        var drive = pose.Coordinate.Pair;
        var isDrive = bodies is [var only] && only == drive.A;
        var title = $"{(isDrive ? "The drive" : "Group")} {Body.Names(bodies)}";
        var sketch = new Sketch(title) { Room = isDrive ? (170, 150) : (330, 300) };
        var marks = new ForceMarks(sketch.Add(Figure.Of(mechanism).Apart(pose, links)));

        // A smaller force is only rounding.
        var noise = 1e-9 * forces.Reactions.Max(one => one.Force.Length + Math.Abs(one.Couple) / pose.Geometry.Size);
        void Add(LabelText name, ForceCategory category, Vec2 at, Vec2 force, double couple)
        {
            if (force.Length > noise)
            {
                var size = mechanism.Shown.Force.Text(force.Length, 4);
                marks.Force(at, force.Unit(), name with { Words = $" = {size}" }, category);
            }
            if (Math.Abs(couple) > noise * pose.Geometry.Size)
            {
                var size = mechanism.Shown.Moment.Text(Math.Abs(couple), 4);
                marks.Couple(at, Math.Sign(couple), name with { Symbol = "M", Words = $" = {size}" }, category);
            }
        }

        foreach (var (pair, force, couple, _) in forces.Reactions.Where(one => bodies.Count(one.Pair.Holds) == 1))
        {
            var (inside, sign) = bodies.Contains(pair.A) ? (pair.A, 1) : (pair.B, -1);
            var name = new LabelText("R", mechanism.Structure.Index(inside, pair.Other(inside)));
            var joint = pose.State.Vector(pair.Point);
            if (forces.KnownIn(pair) is null)
            {
                marks.Sketch = marks.Sketch.WithLabel(joint, name with { Words = " indeterminate" }, Ink.Red);
                continue;
            }
            Add(name, ForceCategory.Reaction, joint, sign * force, sign * couple);
        }
        foreach (var load in forces.Applied.Where(load => links.Any(link => link.Name == load.Link)))
        {
            var (letter, above, category) = load.Kind switch
            {
                LoadKind.External => ("F", "", ForceCategory.Load),
                LoadKind.Spring => ("F", "s", ForceCategory.Load),
                LoadKind.Weight => ("G", "", ForceCategory.Weight),
                _ => ("F", "i", ForceCategory.Inertia),
            };
            Add(
                new(letter, mechanism.Structure.Number(load.Link), above),
                category,
                load.Position,
                load.Force,
                load.Torque
            );
        }
        // A drive between two links of one group is an inner force of that group.
        if (isDrive)
        {
            var (force, couple) = drive.IsPin
                ? (Vec2.Zero, forces.Effort)
                : (forces.Effort * pose.State.Direction(drive), 0);
            Add(
                drive.IsPin ? new("M") : new("F", "d"),
                ForceCategory.Drive,
                pose.State.Vector(drive.Point),
                force,
                couple
            );
        }
        return marks.Sketch;
    }
}
