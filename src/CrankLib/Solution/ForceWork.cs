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
    // What the groups that are already balanced do to the links before them.
    private readonly List<(AppliedForce Force, LabelText Name)> _passed = [];

    /// <summary>The power that friction takes in each joint.</summary>
    public List<Expr> Losses { get; } = [];

    public Expr Torque { get; private set; } = 0;

    private Pose Pose => forces.Pose;

    private MechanismStructure Structure => Pose.Mechanism.Structure;

    private Kinds Kinds => sheet.Kinds;

    public void Write()
    {
        foreach (var stage in Enumerable.Reverse(chain.Stages))
        {
            sheet.Page.Heading(stage.Title);
            Balance(stage, stage.Group?.Pairs ?? [Pose.Geometry.Pivot]);
        }
    }

    private void Balance(Stage stage, Pair[] pairs)
    {
        var figure = sheet.Page.Later();
        var body = new FreeBody(sheet, chain, scene, Pose, stage);
        body.Add(loads.All.Where(force => stage.Bodies.Contains(force.On)));
        body.Add(_passed.Where(passed => stage.Bodies.Contains(passed.Force.On)).Select(Received));

        // An outer pair's reaction is named for the group's link, and an inner one for the link that is pinned or
        // slides.
        var joints = Array.ConvertAll(pairs, pair => (Pair: pair, On: stage.Bodies.Contains(pair.A) ? pair.A : pair.B));
        var rubbing = joints.Select(joint => Friction(joint.Pair, joint.On)).ToList();
        foreach (var ((pair, on), friction) in joints.Zip(rubbing))
        {
            body.AddJoint(pair, on, [.. Unknowns(stage, pair, on)], friction);
        }
        if (stage.Group is null)
        {
            var torque = sheet.Unknown(new("M", "1"), default);
            body.AddUnknown(
                new(stage.Bodies[0], torque, chain.BaseOf(stage.Bodies[0]), ForceCategory.Drive, IsCouple: true)
            );
            Torque = torque.Size;
        }
        body.Solve();

        var drawing = ForceDrawings.FreeBody(sheet, body, Pose, stage.Title);
        figure(
            [drawing],
            PageWriter.Prose(
                $"{stage.Title}: free-body diagram.",
                $"{ScaleOf.Lengths(drawing, Pose.Mechanism)}; the arrows are not to scale."
            )
        );
        foreach (var (pair, on) in joints.Where(joint => !stage.Bodies.Contains(joint.Pair.Other(joint.On))))
        {
            var other = pair.Other(on);
            _passed.AddRange(
                body.Results(pair)
                    .Select(force => (force.Against(other), force.Term.Name with { Sub = Structure.Index(other, on) }))
            );
        }
    }

    private AppliedForce Received((AppliedForce Force, LabelText Name) passed)
    {
        var (force, name) = (passed.Force, sheet.Reserve(passed.Name));
        var size = sheet.Find(name.ToSymbol(), force.Term.Size, force.KindIn(Kinds), "equal and opposite");
        return force with { Term = force.Term with { Name = name, Size = size } };
    }

    private Reaction Solved(Pair pair, Body on)
    {
        var reaction = forces.KnownIn(pair)!.Value;
        return on == pair.A ? reaction : reaction with { Force = -reaction.Force, Couple = -reaction.Couple };
    }

    private IEnumerable<AppliedForce> Unknowns(Stage stage, Pair pair, Body on)
    {
        var (index, force) = (Structure.Index(on, pair.Other(on)), Solved(pair, on).Force);
        AppliedForce Along(LabelText name, Direction way, Station at)
        {
            var isBackwards = sheet.UnitVector(way).Dot(force) < 0;
            return new(on, sheet.Unknown(name, isBackwards ? way.Opposite : way), at, ForceCategory.Reaction);
        }
        if (!pair.IsPin)
        {
            var at = stage.LoopLegs.First(leg => leg.Slide == pair).To;
            var couple = sheet.Unknown(new("M", index), default);
            return
            [
                Along(new("R", index), scene.GuideDirection(pair).Turned(1), at),
                new(on, couple, at, ForceCategory.Reaction, IsCouple: true),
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
        var name = sheet.Reserve(new(pair.IsPin ? "M" : "F", index, "f"));
        if (pair.IsPin)
        {
            var pressing = sheet.Given(new("R", index, "*"), reaction.Force.Length, Kinds.Force);
            var radius = sheet.Given(new("r", index), friction.Size, Kinds.Length);
            var formula = Math.Sign(reaction.Couple) * coefficient * radius * pressing;
            var moment = sheet.Find(name.ToSymbol(), formula, Kinds.Moment, $"friction in the pin {at.Name}");
            Lose(index, Algebra.Abs(moment * (velocities.Of(on) - velocities.Of(pair.Other(on)))));
            return AppliedForce.Couple(on, name, moment, at, ForceCategory.Friction);
        }
        var along = Pose.State.Direction(pair);
        var (normal, rubbing) = (Math.Abs(along.Cross(reaction.Force)), along.Dot(reaction.Force));
        var isCocked = Math.Abs(rubbing) > friction.Coefficient * normal * (1 + 1e-9) && friction.Size > 0;
        var pressure = isCocked
            ? 2
                * sheet.Given(new("M", index, "*"), Math.Abs(reaction.Couple), Kinds.Moment)
                / sheet.Given(new("L", index), friction.Size, Kinds.Length)
            : sheet.Given(new("R", index, "*"), normal, Kinds.Force);
        var size = sheet.Find(name.ToSymbol(), coefficient * pressure, Kinds.Force, "friction in the guide");
        Lose(index, size * velocities.Of(pair).Size);
        return new(
            on,
            new(name, size, rubbing < 0 ? scene.GuideDirection(pair).Opposite : scene.GuideDirection(pair)),
            at,
            ForceCategory.Friction
        );
    }

    private void Lose(string index, Expr power) =>
        Losses.Add(sheet.Find(new LabelText("P", index, "f"), power, Kinds.Power, "lost there"));
}
