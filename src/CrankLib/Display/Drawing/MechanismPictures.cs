using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The arrows that an animation shows. Combine them with <c>|</c>.</summary>
[Flags]
public enum Vectors
{
    /// <summary>No arrows.</summary>
    None = 0,

    /// <summary>The velocity of each moving point.</summary>
    Velocity = 1,

    /// <summary>The acceleration of each moving point.</summary>
    Acceleration = 2,

    /// <summary>The loads, and each joint's reaction on the link further from the drive.</summary>
    Reactions = 4,

    /// <summary>The inertia force at each centre of mass.</summary>
    Inertia = 8,
}

/// <summary>Pictures of any mechanism, to scale, one call each.</summary>
public static class MechanismPictures
{
    /// <summary>
    /// The kinematic diagram with point names, link numbers and the drive's direction; by default at the stated
    /// instant, or in the drawn pose.
    /// </summary>
    public static Sketch Diagram(this Mechanism mechanism, Angle? crankAngle = null) =>
        Diagram(
            crankAngle is { } angle
                ? mechanism.PoseAt(mechanism.Coordinate.OfCrank(angle, "Diagram() or AtTravel(…).Draw()"))
                : mechanism.Instant
        );

    internal static Sketch Diagram(this Pose pose, bool words = true)
    {
        var (way, drive) = (pose.Way(), pose.Coordinate.Pair);
        var sketch = pose.Draw()
            .Add(
                Figure
                    .Of(pose.Mechanism)
                    .Names(pose, pose.Mechanism.LinksAndBlocks.Where(link => !link.IsSlotBlock), words)
            );
        if (drive.IsPin)
        {
            var (from, to) = (pose.Input + way * 25.Degrees(), pose.Input + way * 115.Degrees());
            return sketch.Arc(pose.State.Vector(drive.Point), from, to, 26, new("ω"), Ink.Green, Pen.Normal);
        }
        // Beside the block, and clear of the wall under a fixed guide; or beside the middle of a cylinder.
        var (along, end) = (way * pose.State.Direction(drive), pose.State.Vector(drive.Point));
        var middle = pose.Coordinate.IsCylinder ? (end + pose.State.Vector(drive.B.Points[0])) / 2 : end;
        var below = (along.X < 0 ? 1 : -1) * along.Perpendicular();
        return sketch.With([middle], at =>
            [
                .. Symbols.Arrow(at[0] + 30 * below - 18 * along, at[0] + 30 * below + 18 * along, Ink.Green),
                new LabelPart(at[0] + 32 * below, new("v"), Ink.Green, below),
            ]
        );
    }

    /// <summary>One pose: a base for your own drawing or animation.</summary>
    /// <param name="pose">The pose.</param>
    /// <param name="labels">Whether to name the points.</param>
    /// <param name="sliders">
    /// False leaves out the fixed guides and their blocks, so that you can draw a real piston and cylinder.
    /// </param>
    public static Sketch Draw(this Pose pose, bool labels = true, bool sliders = true)
    {
        var (figure, mechanism) = (Figure.Of(pose.Mechanism), pose.Mechanism);
        return new Sketch(pose.ToString())
            .With(Key.Scale(mechanism.Shown.Radius))
            .Add(
                figure.Ground(pose, sliders),
                figure.Springs(pose),
                figure.Bodies(
                    pose,
                    mechanism.LinksAndBlocks.Where(link => sliders || link.Slides?.On != Link.GroundName)
                )
            )
            .Add(figure.Points(pose, mechanism.Points.Select(point => point.Name), labels));
    }

    /// <summary>
    /// The plan of positions: the mechanism at equal steps of the crank, numbered in the order it passes them, with the
    /// paths of its points.
    /// </summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="positions">How many positions.</param>
    /// <param name="from">Position 0 of a true crank, such as a dead centre; by default 0°.</param>
    public static Sketch Plan(this Mechanism mechanism, int positions = 12, Angle from = default) =>
        EvenPlan(mechanism, positions, from).Draw();

    /// <summary>The plan of positions, and beside it, enlarged, each path that has no room for its numerals.</summary>
    /// <inheritdoc cref="Plan(Mechanism, int, Angle)" path="/param"/>
    public static Gallery PlanApart(this Mechanism mechanism, int positions = 12, Angle from = default) =>
        new(EvenPlan(mechanism, positions, from).DrawApart());

    /// <summary>The mechanism moving through its cycle; an input that cannot turn fully goes to and fro.</summary>
    /// <param name="mechanism">The mechanism.</param>
    /// <param name="show">The arrows to show. Each kind has its own scale, given in the legend.</param>
    /// <param name="trace">The points whose paths are drawn; by default all that move.</param>
    /// <param name="overlay">More to draw in each pose, such as an instant centre.</param>
    public static Animation Animate(
        this Mechanism mechanism,
        Vectors show = Vectors.None,
        IEnumerable<string>? trace = null,
        Func<Pose, Sketch>? overlay = null
    )
    {
        var turns = mechanism.Range.TurnsFully ? mechanism.Cycle / Angle.Turn : 1;
        var speed = mechanism.Input.Speed;
        var angles = mechanism.Inputs(mechanism.Range.TurnsFully ? (int)turns * (turns > 2 ? 60 : 120) : 60);
        angles =
            !mechanism.Range.TurnsFully ? [.. angles, .. Enumerable.Reverse(angles).Skip(1)]
            : speed < 0 ? [.. Enumerable.Reverse(angles)]
            : angles;
        Pose[] poses =
        [
            .. angles.Select(
                (angle, i) =>
                    mechanism.Range.TurnsFully
                        ? mechanism.PoseAt(angle)
                        : mechanism.PoseAt(angle, Math.Abs(speed) * (2 * i < angles.Length ? 1 : -1))
            ),
        ];
        var background = new Sketch(mechanism.Name).Add(Paths(mechanism, trace ?? mechanism.MovingPoints()));
        var arrows = VectorField.For(poses, show);
        var animation = new Animation(
            angles,
            (_, i) =>
                background.Add([
                    poses[i].Draw(),
                    .. arrows.Select(field => field.Draw(i)),
                    overlay?.Invoke(poses[i]) ?? new Sketch(),
                ]),
            6 * turns
        )
        {
            Coordinate = mechanism.Coordinate,
        };
        return mechanism.HasInstant ? animation.OpeningAt(mechanism.Instant.Input) : animation;
    }

    internal static Sketch Paths(Mechanism mechanism, IEnumerable<string> points, Ink ink = Ink.Orange)
    {
        var (from, to) = mechanism.Solver.LastAngles;
        var poses = Array.FindAll(mechanism.Survey, pose => pose.Input >= from && pose.Input <= to);
        return new Sketch().Add(
            points.Select(point => new Sketch().Path(poses.Select(pose => pose.Position(point)), ink, Pen.Thin))
        );
    }

    private static Plan EvenPlan(Mechanism mechanism, int positions, Angle from) =>
        positions is >= 2 and <= 72
            ? new(mechanism, Positions.Evenly(mechanism, positions, from, mechanism.Range.High))
            : throw new CrankLibException($"A plan shows 2 to 72 positions, not {positions}.");
}
