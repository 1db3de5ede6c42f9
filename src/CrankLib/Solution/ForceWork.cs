using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Works the reactions of one pose from the last group back to the drive. This part cuts each group free; as with the
/// motion, each unknown is given the direction that it really has.
/// </summary>
internal sealed class ForceWork(
    Worksheet sheet,
    KinematicChain chain,
    Scene scene,
    Forces forces,
    LoadWork loads,
    MotionWork velocities
)
{
    // The reactions on the groups that are already balanced, each with the link that exerts it.
    private readonly List<(AppliedForce Force, Body From)> _passed = [];

    /// <summary>The power that friction takes in each joint.</summary>
    public List<Expr> Losses { get; } = [];

    /// <summary>The drive's torque or force, with its sign.</summary>
    public Expr Effort { get; private set; } = 0;

    private Pose Pose => forces.Pose;

    private MechanismStructure Structure => Pose.Mechanism.Structure;

    private Kinds Kinds => sheet.Kinds;

    public void Write()
    {
        foreach (var stage in Enumerable.Reverse(chain.Stages))
        {
            sheet.Page.Heading(stage.Title);
            Balance(stage, stage.Group?.Pairs ?? [Pose.Coordinate.Pair]);
        }
    }

    private void Balance(Stage stage, Pair[] pairs)
    {
        var figure = sheet.Page.Gap();
        var body = new FreeBody(sheet, chain, scene, Pose, stage);
        body.Add(loads.All.Where(force => stage.Bodies.Contains(force.On)));
        body.Add(
            _passed.Where(one => stage.Bodies.Contains(one.From)).Select(one => body.Opposite(one.Force, one.From))
        );

        // A reaction is solved for on the first of the group's links that it acts on.
        var joints = Array.ConvertAll(pairs, pair => (Pair: pair, On: stage.Bodies.First(pair.Holds)));
        var rubbing = joints.Select(joint => Friction(joint.Pair, joint.On)).ToList();
        foreach (var ((pair, on), friction) in joints.Zip(rubbing))
        {
            body.AddJoint(pair, on, [.. Unknowns(stage, pair, on), .. Driving(pair, on)], friction);
        }
        body.Solve();

        var drawing = ForceDrawings.FreeBody(sheet, body, Pose, stage.Title);
        figure.Figure(drawing, "l", $"The free-body diagram. The arrows are not to scale.");
        foreach (var (pair, on) in joints)
        {
            _passed.AddRange(body.Results(pair).Select(force => (force, pair.Other(on))));
        }
    }

    // The drive adds one unknown to its joint's two: a torque about a pin, or a force along a guide.
    private AppliedForce[] Driving(Pair pair, Body on)
    {
        if (pair != Pose.Coordinate.Pair)
        {
            return [];
        }
        var (name, positive) = pair.IsPin
            ? (new LabelText("M", "1"), Direction.Right)
            : (new("F", Structure.Index(on, pair.Other(on))), scene.GuideDirection(pair));
        var effort = sheet.Unknown(name, positive.Signed(on == pair.A ? forces.Effort : -forces.Effort));
        var cylinder = PageWriter.If(
            Pose.Coordinate.IsCylinder,
            $"""
             along the cylinder to link {chain.Number(on)}, and the opposite force to link {chain.Number(
                pair.Other(on)
            )}.
            These two links have no mass and are loaded only at their pins. The first lines confirm that they
            therefore exert no transverse force and no couple on each other
            """
        );
        sheet.Page.Lead($"The drive applies the {Pose.Coordinate.EffortName} {effort.Size}{cylinder}.");
        Effort = forces.Effort < 0 ? -effort.Size : effort.Size;
        return [new(on, effort, chain.StationOf(pair.Point), ForceCategory.Drive, IsCouple: pair.IsPin)];
    }

    private Reaction Solved(Pair pair, Body on)
    {
        var reaction = forces.KnownIn(pair)!.Value;
        return on == pair.A ? reaction : reaction with { Force = -reaction.Force, Couple = -reaction.Couple };
    }

    private IEnumerable<AppliedForce> Unknowns(Stage stage, Pair pair, Body on)
    {
        var (index, force) = (Structure.Index(on, pair.Other(on)), Solved(pair, on).Force);
        AppliedForce Along(LabelText name, Direction axis, Station at) =>
            new(on, sheet.Unknown(name, axis.Signed(sheet.UnitVector(axis).Dot(force))), at, ForceCategory.Reaction);
        if (!pair.IsPin)
        {
            // The solver has the normal force at the slider's first point. Moving it along the guide changes the couple.
            var (at, along) = (stage.LoopLegs.First(leg => leg.Slide == pair).To, Pose.State.Direction(pair));
            var shift = (Pose.State.Vector(pair.Point) - at.In(Pose).Position).Dot(along);
            var sense = Direction.Right.Signed(Solved(pair, on).Couple + shift * along.Cross(force));
            return
            [
                Along(new("R", index), scene.GuideDirection(pair).Turned(1), at),
                new(on, sheet.Unknown(new("M", index), sense), at, ForceCategory.Reaction, IsCouple: true),
            ];
        }
        var pin = chain.StationOf(pair.Point);
        return AxisOf(stage, pair) is { } axis
            ? [Along(new("R", index, "n"), axis, pin), Along(new("R", index, "t"), axis.Turned(1), pin)]
            : [Along(new("R", index, "x"), Direction.Right, pin), Along(new("R", index, "y"), Direction.Up, pin)];
    }

    // An outer pin's reaction is split along and across its link: towards the inner pin, or else along the guide.
    private Direction? AxisOf(Stage stage, Pair pin)
    {
        if (stage.Group is null || stage.Bodies.Contains(pin.B))
        {
            return null;
        }
        var next = stage.Group.Pairs.First(pair => pair != pin && pair.Holds(pin.A));
        return next.IsPin
            ? scene.Span(new(chain.StationOf(pin.Point), chain.StationOf(next.Point), pin.A)).Direction
            : scene.GuideDirection(next);
    }

    private AppliedForce? Friction(Pair pair, Body on)
    {
        var reaction = Solved(pair, on);
        if (!(reaction.Loss > 0))
        {
            return null;
        }
        var (friction, index, at) = (
            Joint.FrictionIn(Pose, pair)!,
            Structure.Index(on, pair.Other(on)),
            chain.StationOf(pair.Point)
        );
        var coefficient = sheet.Given(new("f", index), friction.Coefficient, Kind.Number);
        if (pair.IsPin)
        {
            var pressing = sheet.Given(new("R", index, "*"), reaction.Force.Length, Kinds.Force);
            var formula = coefficient * sheet.Given(new("r", index), friction.Size, Kinds.Length) * pressing;
            var (sense, note) = (Direction.Right.Signed(reaction.Couple), AppliedForce.SenseOf(reaction.Couple));
            var moment = sheet.Found(
                new("M", index, "f"),
                formula,
                sense,
                Kinds.Moment,
                $"friction at {at.Name}, {note}"
            );
            Lose(index, moment.Size * Algebra.Abs(velocities.Of(on) - velocities.Of(pair.Other(on))));
            return new(on, moment, at, ForceCategory.Friction, IsCouple: true);
        }
        var along = Pose.State.Direction(pair);
        var (normal, rubbing) = (Math.Abs(along.Cross(reaction.Force)), along.Dot(reaction.Force));
        var isCocked = Math.Abs(rubbing) > friction.Coefficient * normal * (1 + 1e-9) && friction.Size > 0;
        var pressure = isCocked
            ? 2
                * sheet.Given(new("M", index, "*"), Math.Abs(reaction.Couple), Kinds.Moment)
                / sheet.Given(new("L", index), friction.Size, Kinds.Length)
            : sheet.Given(new("R", index, "*"), normal, Kinds.Force);
        var direction = scene.GuideDirection(pair).Signed(rubbing);
        var force = sheet.Found(
            new("F", index, "f"),
            coefficient * pressure,
            direction,
            Kinds.Force,
            "friction in the guide"
        );
        Lose(index, force.Size * velocities.Of(pair).Size);
        return new(on, force, at, ForceCategory.Friction);
    }

    private void Lose(string index, Expr power) =>
        Losses.Add(sheet.Find(new("P", index, "f"), power, Kinds.Power, "the power lost there"));
}
