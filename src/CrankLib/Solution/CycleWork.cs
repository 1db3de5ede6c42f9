using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>The part of a model solution that covers the whole cycle: a table, and figures still at one pose.</summary>
internal sealed class CycleWork(Pose pose)
{
    private readonly Mechanism _mechanism = pose.Mechanism;

    // For each pose of the cycle, why it has no forces; null if it has them.
    private string?[] Gaps =>
        field ??= Array.ConvertAll(_mechanism.IsLoaded() ? _mechanism.Inputs(360) : [], WhyNoForces);

    public void Write(PageWriter page, bool withEfficiency)
    {
        var clockwise = PageWriter.If(
            !pose.Coordinate.Slides && _mechanism.Input.Speed < 0,
            $" The crank turns clockwise, so a negative torque drives it."
        );
        page.Lead(
            $"The table repeats the same calculation in other positions. The {pose.Coordinate.EffortName} is that of the drive.{clockwise}"
        );
        if (_mechanism.Range.TurnsFully)
        {
            var positions = Positions.Of(_mechanism, _mechanism.Cycle);
            var angles = positions.Select(position => position.Angle);
            var labels = positions.Select(position => position.Label);
            page.Show(MechanismTables.CycleTable(_mechanism, [.. angles], [.. labels]));
        }
        else
        {
            page.Lead(
                $"""
                The velocities grow without bound where the input meets a limit, so the table and the charts stop
                short of the ends of its range. The rows are therefore not the numbered positions of the plan.
                """
            );
            page.Show(_mechanism.CycleTable());
        }
        if (Array.Find(Gaps, gap => gap is not null) is { } reason)
        {
            page.Say($"The force curves have gaps. {reason}");
        }
        else if (withEfficiency)
        {
            page.Say($"Over the cycle the efficiency is {Plain.Number(100 * _mechanism.Efficiency(), 3)} %.");
        }
    }

    public List<object> Figures()
    {
        var motion = _mechanism.Animate(Vectors.Velocity | Vectors.Acceleration).OpeningAt(pose.Input);
        List<object> figures =
        [
            motion.Captioned("Figure 8.1", "The paths, velocities and accelerations of the points."),
        ];
        // A crank's charts run from position 0, the way it turns.
        var (zero, way, cycle) = (
            Positions.Extremes(_mechanism)?.Start ?? Angle.Zero,
            Positions.Way(_mechanism),
            _mechanism.Cycle
        );
        double Turned(double degrees) => Positions.Within((degrees.Degrees() - zero) * way, cycle).InDegrees;
        void Add(GenericChart chart, int height, string caption) =>
            figures.Add(
                (
                    _mechanism.Range.TurnsFully
                        ? chart.Against(MachineCycle.Axis, Turned).XRange(0, cycle.InDegrees)
                        : chart
                )
                    .Height(height)
                    .Titled($"Figure 8.{Plain.Number(figures.Count + 1)}. {caption}")
            );

        foreach (
            var link in _mechanism.Outputs().Select(link => link.Name).DefaultIfEmpty(_mechanism.Structure.Links[^1])
        )
        {
            Add(_mechanism.MotionChart(link), 330, $"The motion of '{link}'.");
        }
        if (Gaps.Contains(null))
        {
            Add(
                _mechanism.TorqueChart(),
                250,
                $"The driving {pose.Coordinate.EffortName} for the given motion of the drive."
            );
            if (_mechanism.Solver.Redundant.Length == 0)
            {
                Add(_mechanism.ReactionChart(), 310, "The magnitude of the reaction in each joint.");
            }
        }
        // It is not printed, so it has no number.
        if (LiveMechanism.WhyNotLive(_mechanism) is null)
        {
            figures.Insert(
                1,
                _mechanism.Live().StillAt(pose.Input).Titled("Change the dimensions, and see how the motion follows.")
            );
        }
        return figures;
    }

    private string? WhyNoForces(Angle angle)
    {
        List<string> reasons = [];
        _mechanism.PoseAt(angle).ForcesOrWhyNot(reasons);
        return reasons.FirstOrDefault();
    }
}
