using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>One kind of arrow through all frames of an animation, at one scale.</summary>
internal sealed class VectorField
{
    private readonly (Vec2 At, Vec2 Value)[][] _frames;
    private readonly double _longest;

    // Of one SI unit.
    private readonly double _drawnLength;
    private readonly Key _key;

    private VectorField(Pose[] poses, string name, Measure unit, Ink ink, Func<Pose, IEnumerable<(Vec2, Vec2)>> arrows)
    {
        var mechanism = poses[0].Mechanism;
        _frames = Array.ConvertAll(poses, pose => arrows(pose).ToArray());
        double[] peaks =
        [
            .. _frames.Select(frame => frame.Select(arrow => arrow.Value.Length).Append(0).Max()).Order(),
        ];
        // Near a limit or a change point values grow without bound. Scaling for those would shrink all the rest to
        // nothing.
        var bounded =
            mechanism.Range.TurnsFully && (unit != mechanism.Shown.Force || mechanism.Range.Crossings.Count == 0);
        _longest = bounded ? peaks[^1] : Math.Min(peaks[^1], 2 * peaks[peaks.Length * 3 / 4]);
        _drawnLength = _longest == 0 ? 0 : 0.3 * Figure.Of(mechanism).Size / _longest;
        var legend = _longest < peaks[^1] ? $"{name} (very long arrows omitted)" : name;
        _key = _longest == 0 ? new($"{name}: zero", ink) : new(legend, ink, unit.Name, _drawnLength * unit.Unit.Size);
    }

    public static List<VectorField> For(Pose[] poses, Vectors show)
    {
        var mechanism = poses[0].Mechanism;
        var points = mechanism.MovingPoints().ToList();
        (Vectors Kind, string Name, Measure Unit, Ink Ink, Func<Pose, IEnumerable<(Vec2, Vec2)>> Arrows)[] kinds =
        [
            (Vectors.Velocity, "velocity", mechanism.Shown.Speed, Ink.Green, pose =>
                points.Select(point => (pose.Position(point), pose.Velocity(point)))
            ),
            (Vectors.Acceleration, "acceleration", mechanism.Shown.Acceleration, Ink.Purple, pose =>
                points.Select(point => (pose.Position(point), pose.Acceleration(point)))
            ),
            (Vectors.Reactions, "loads and reactions", mechanism.Shown.Force, Ink.Red, Reactions),
            (Vectors.Inertia, "inertia force", mechanism.Shown.Force, Ink.Teal, pose =>
                mechanism.MovingLinks.Select(link =>
                    (pose.CentreOfMass(link.Name).Position, -link.Mass * pose.CentreOfMass(link.Name).Acceleration)
                )
            ),
        ];
        return
        [
            .. kinds
                .Where(kind => show.HasFlag(kind.Kind))
                .Select(kind => new VectorField(poses, kind.Name, kind.Unit, kind.Ink, kind.Arrows)),
        ];
    }

    public Sketch Draw(int frame)
    {
        var sketch = new Sketch().With(_key);
        foreach (var (at, value) in _frames[frame])
        {
            var drawn = value.Length > _longest ? Vec2.Zero : _drawnLength * value;
            sketch = sketch.Arrow(at, at + drawn, ink: _key.Ink);
        }
        return sketch;
    }

    private static IEnumerable<(Vec2, Vec2)> Reactions(Pose pose)
    {
        var forces = pose.ForcesOrWhyNot();
        foreach (var pair in pose.Mechanism.Solver.Bearings)
        {
            yield return (pose.State.Vector(pair.Point), forces?.KnownIn(pair)?.Force ?? Vec2.Zero);
        }
        var applied = pose.AppliedLoads().Where(load => load.Kind == LoadKind.External).ToList();
        foreach (
            var load in pose.Mechanism.Loads.Where(load => load.At is not null).DistinctBy(load => (load.Link, load.At))
        )
        {
            var here = applied.Where(one => one.Link == load.Link && one.Source!.At == load.At);
            yield return (pose.Position(load.At!), here.Aggregate(Vec2.Zero, (sum, one) => sum + one.Force));
        }
    }
}
