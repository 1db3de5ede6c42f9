using CrankLib.Dynamics;
using CrankLib.Kinematics;

namespace CrankLib.Display;

/// <summary>The part of a model solution that covers the whole cycle: a table, and figures still at one pose.</summary>
internal sealed class CycleWork(Pose pose)
{
    private readonly Mechanism _mechanism = pose.Mechanism;
    private readonly List<string> _gaps = [];
    private bool? _hasForces;

    public void Write(PageWriter page, bool withEfficiency)
    {
        FormattableString[] travel =
            _mechanism.Sliders().Length > 0
                ? [$"A slider's displacement $s$ is measured along its guide from its position in the drawing."]
                : [];
        page.Lead([$"The table repeats the same calculation at other crank angles.", .. travel]);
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
                $"The velocities grow without limit at the ends of the input's range,",
                $"so the table and the charts stop short of them."
            );
            page.Show(_mechanism.CycleTable());
        }
        SolveForces();
        if (_gaps.Count > 0)
        {
            page.Say($"The force curves have gaps. {_gaps[0]}");
        }
        else if (withEfficiency)
        {
            page.Say($"Over the cycle the efficiency is {Plain.Number(100 * _mechanism.Efficiency(), 3)} %.");
        }
    }

    public List<object> Figures(PageWriter page)
    {
        var motion = _mechanism.Animate(Vectors.Velocity | Vectors.Acceleration).OpeningAt(pose.Input);
        List<object> figures =
        [
            motion.Captioned(page.Caption("The paths, velocities and accelerations of the points.")),
        ];
        if (LiveMechanism.WhyNotLive(_mechanism) is null)
        {
            var question = page.Caption("The motion over the cycle. On a screen, sliders change the dimensions.");
            figures.Add(_mechanism.Live().StillAt(pose.Input).Titled(question));
        }
        var outputs = _mechanism.Outputs().Select(link => link.Name).DefaultIfEmpty(_mechanism.Structure.Links[^1]);
        foreach (var link in outputs)
        {
            figures.Add(_mechanism.MotionChart(link).Height(420).Titled(page.Caption($"The motion of '{link}'.")));
        }
        if (SolveForces())
        {
            var torque = _mechanism.TorqueChart().Height(300);
            figures.Add(torque.Titled(page.Caption("The driving torque that keeps the crank's speed constant.")));
            if (_mechanism.Solver.Redundant.Length == 0)
            {
                figures.Add(
                    _mechanism
                        .ReactionChart()
                        .Height(340)
                        .Titled(page.Caption("The magnitude of the reaction in each joint."))
                );
            }
        }
        return figures;
    }

    /// <summary>Notes, once, why poses have no forces. Returns whether any pose has them.</summary>
    private bool SolveForces()
    {
        if (_hasForces is null)
        {
            var angles = _mechanism.IsLoaded() ? _mechanism.Inputs(360) : [];
            foreach (var angle in angles)
            {
                _mechanism.PoseAt(angle).ForcesOrWhyNot(_gaps);
            }
            _hasForces = _gaps.Count < angles.Length;
        }
        return _hasForces.Value;
    }
}
