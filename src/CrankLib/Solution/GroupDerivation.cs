using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Worked solutions.</summary>
public static class WorkedSolutions
{
    /// <summary>
    /// The equations of the Assur group that holds a link, or of the drive, in the mechanism's own names and then with
    /// this pose's numbers.
    /// </summary>
    public static GroupDerivation Derive(this Pose pose, string link) =>
        link != Link.GroundName
            ? new(pose, pose.Mechanism.Solver.GroupOf(link))
            : throw new CrankLibException(
                "The ground does not move, so there is nothing to derive. Name a moving link."
            );
}

/// <summary>
/// One group's position, velocity and acceleration equations, as a <see cref="ModelSolution"/> works them, in SI units.
/// </summary>
public sealed class GroupDerivation : IHtml
{
    private readonly string _html;

    internal GroupDerivation(Pose pose, Group? group)
    {
        var chain = new KinematicChain(pose.Mechanism);
        var stages = chain.Stages[..(Array.FindIndex(chain.Stages, stage => stage.Group == group) + 1)];
        var page = new PageWriter(0, stages[^1].Title);
        page.Say(
            $"""
            The angles $\theta$, $\gamma$, $\beta$ and $\alpha$ are the directions of a line, a guide, a velocity and
            an acceleration. The superscripts $n$, $t$, $k$ and $r$ mark the normal, tangential, Coriolis and sliding
            components. Values that are not given here are found in the preceding groups.
            """
        );
        if (!pose.IsAtLimit && !stages.Any(stage => IsSingular(stage.Group, pose)))
        {
            var sheet = Work(pose, chain, stages, page);
            Steps = [.. sheet.Equations.Select(equation => (equation, (double?)sheet[equation.Right]))];
        }
        else
        {
            var beside = Work(Beside(pose), chain, stages, new());
            // A root that is only a number belongs to that other pose.
            var formulas = beside.Equations.FindAll(equation => equation.Right.HasSymbols);
            Steps = [.. formulas.Select(equation => (equation, (double?)null))];
            page.Lead(
                $"""
                This position is singular: the formulas hold beside it but divide by zero here, so no numbers are
                substituted. Choose another {pose.Coordinate.Name}.
                """
            );
            page.Equations(formulas.Select(equation => (equation.Left, equation.Right, "")));
        }
        _html = page.Finish().ToHtml();
    }

    /// <summary>
    /// Each equation in order, with the value of its right side; null at a singular pose, where the formulas divide by
    /// zero.
    /// </summary>
    public IReadOnlyList<(Equation Equation, double? Value)> Steps { get; }

    /// <inheritdoc/>
    public string ToHtml() => _html;

    /// <summary>The equations in plain text, one to a line.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            Steps.Select(step => $"{step.Equation}{(step.Value is { } value ? $" = {Plain.Number(value, 5)}" : "")}")
        );

    private static bool IsSingular(Group? group, Pose pose) =>
        group is Dyad ? Math.Abs(pose.State[group.MarginIndex]) < 1e-7 : group is NewtonGroup && pose.IsAtChangePoint;

    private static Pose Beside(Pose pose)
    {
        var range = pose.Mechanism.Range;
        var step = (range.High - range.Low) / 1000;
        var angle = range.Reaches(pose.Input + 2 * step) ? pose.Input + step : pose.Input - step;
        return pose.Mechanism.PoseAt(angle, pose.InputSpeed, pose.InputAcceleration);
    }

    // The last stage needs the numbers of those before it, so they are worked too, on a page that is not shown.
    private static Worksheet Work(Pose pose, KinematicChain chain, Stage[] stages, PageWriter page)
    {
        var sheet = new Worksheet(new(pose, UnitSystem.Si), new());
        var scene = new Scene(sheet, chain, pose);
        var positions = new PositionWork(sheet, chain, scene, pose);
        var velocities = new MotionWork(sheet, chain, scene, pose);
        var accelerations = new MotionWork(sheet, chain, scene, pose, velocities);
        foreach (var stage in stages)
        {
            sheet.Page = stage == stages[^1] ? page : sheet.Page;
            sheet.Equations.Clear();
            sheet.Page.Heading("Position");
            positions.Write(stage);
            sheet.Page.Heading("Velocity");
            velocities.Write(stage);
            sheet.Page.Heading("Acceleration");
            accelerations.Write(stage);
        }
        return sheet;
    }
}
