using CrankLib.Dynamics;
using CrankLib.Kinematics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>
/// The model solution of a course project on a linkage, at one pose and over the cycle. Each method gives one part, for
/// a notebook to show. Every worked number comes from the lines above it, so that a calculator can follow.
/// </summary>
public sealed class ModelSolution
{
    private const int CyclePart = 8,
        DynamicsPart = 9;

    private readonly Pose _pose;
    private readonly Mechanism _mechanism;
    private readonly double _fluctuation;
    private readonly Chain _chain;
    private readonly List<SolutionPart> _worked = [];
    private readonly Lazy<(Flywheel? Flywheel, string WhyNot)> _flywheel;
    private Working? _working;

    /// <summary>The solution at a pose, with a flywheel for this speed fluctuation δ.</summary>
    public ModelSolution(Pose pose, double fluctuation = 0.05)
    {
        (_pose, _mechanism, _fluctuation) = (pose, pose.Mechanism, fluctuation);
        if (pose.IsAtLimit)
        {
            throw _mechanism.Solver.Unbounded(pose.CrankAngle);
        }
        (_chain, _flywheel) = (new(_mechanism), new(Size));
    }

    /// <summary>
    /// The problem: a dimensioned diagram, the links' dimensions and masses, the speed and the loads.
    /// </summary>
    public SolutionPart Given()
    {
        var page = new PageWriter(1, "Given");
        new Givens(page, _chain, _pose).Write();
        return page.Finish();
    }

    /// <summary>The mobility, and each Assur group drawn apart.</summary>
    public SolutionPart Structure()
    {
        var page = new PageWriter(2, "Structure");
        page.Lead(
            $"Each of the $n$ moving links has three freedoms, and each of the $p$ pins and guides takes two. One is left, for the drive.",
            $"The other links form Assur groups, which add no freedom and are solved one after another. R is a pin and P a guide."
        );
        page.Formula(_mechanism.Structure.ToLatex());
        foreach (var groups in GroupPictures.Of(_chain, _pose).Chunk(3))
        {
            page.Later()(
                groups,
                PageWriter.Prose($"The parts of the mechanism, drawn apart. {ScaleOf.Lengths(groups[0], _mechanism)}.")
            );
        }
        return page.Finish();
    }

    /// <summary>The plan of positions from a dead centre, and the pose worked by trigonometry.</summary>
    public SolutionPart Positions() => Worked(0);

    /// <summary>Each group's vector equation and its solution, with the polygon.</summary>
    public SolutionPart Velocities() => Worked(1);

    /// <summary>The same for the accelerations, with their normal, tangential, Coriolis and sliding parts.</summary>
    public SolutionPart Accelerations() => Worked(2);

    /// <summary>
    /// The loads and inertia forces, then each group cut free, with its moment equations and its polygon.
    /// </summary>
    public SolutionPart Forces() => Worked(3);

    /// <summary>The drive's torque again, by Zhukovsky's lever.</summary>
    public SolutionPart Lever() => Worked(4);

    /// <summary>The motion and the torque at twelve positions.</summary>
    public SolutionPart Cycle()
    {
        var page = new PageWriter(CyclePart, "Over the cycle");
        page.Lead(
            $"The same working, repeated at other crank angles. A slider's $s$ is measured along its guide from where it was drawn."
        );
        if (_mechanism.Range.TurnsFully)
        {
            var positions = Display.Positions.Of(_mechanism, _mechanism.Cycle);
            page.Show(
                MechanismTables.CycleTable(
                    _mechanism,
                    [.. positions.Select(at => at.Angle)],
                    [.. positions.Select(at => at.Label)]
                )
            );
        }
        else
        {
            page.Lead(
                $"Speeds grow without bound at the ends of the input's range, so the table and the charts stop short of them."
            );
            page.Show(_mechanism.CycleTable());
        }
        var cycle = _mechanism.IsLoaded() ? _mechanism.Angles().Select(_mechanism.At).ToList() : [];
        List<string> reasons = [];
        if (cycle.Find(pose => pose.ForcesOrWhyNot(reasons) is null) is not null)
        {
            page.Say($"The curves of the forces have gaps. {reasons[0]}");
        }
        else if (_mechanism is { Frictions.Count: > 0, Range.TurnsFully: true } && Sized().Flywheel is not null)
        {
            page.Say($"Over the cycle the efficiency is {Plain.Number(100 * _mechanism.Efficiency(), 3)} %.");
        }
        return page.Finish();
    }

    /// <summary>
    /// The numbered figures of <see cref="Cycle"/>: the animation, a live figure if there is one, and charts.
    /// </summary>
    public IReadOnlyList<object> CycleFigures()
    {
        var page = new PageWriter(CyclePart, "");
        string Caption(string text) => $"Figure {page.NextFigure()}. {text}";
        var motion = _mechanism.Animate(Vectors.Velocity | Vectors.Acceleration).StillAt(_pose.CrankAngle);
        List<object> figures = [motion.Captioned(Caption("The paths, velocities and accelerations of the points."))];
        if (LiveMechanism.WhyNotLive(_mechanism) is null)
        {
            figures.Add(
                _mechanism
                    .Live()
                    .StillAt(_pose.CrankAngle)
                    .Titled(Caption("What if a dimension were different? Predict, then drag its slider."))
            );
        }
        foreach (
            var link in _mechanism.Outputs().Select(link => link.Name).DefaultIfEmpty(_mechanism.Structure.Links[^1])
        )
        {
            figures.Add(_mechanism.MotionChart(link).Height(420).Titled(Caption($"The motion of '{link}'.")));
        }
        if (
            _mechanism.IsLoaded() && _mechanism.Angles().Any(angle => _mechanism.At(angle).ForcesOrWhyNot() is not null)
        )
        {
            figures.Add(
                _mechanism.TorqueChart().Height(300).Titled(Caption("The torque that keeps the drive at its speed."))
            );
            if (_mechanism.Solver.Redundant.Length == 0)
            {
                figures.Add(_mechanism.ReactionChart().Height(340).Titled(Caption("The force in each joint.")));
            }
        }
        return figures;
    }

    /// <summary>The reduced inertia and moment, worked at the pose and tabled at twelve positions.</summary>
    public SolutionPart Dynamics() => Worked(5);

    /// <summary>
    /// The numbered figures of <see cref="Dynamics"/>, with Wittenbauer's diagram. None without steady running.
    /// </summary>
    public IReadOnlyList<GenericChart> DynamicsFigures()
    {
        if (Sized().Flywheel is not { } flywheel)
        {
            return [];
        }
        var (page, links) = (new PageWriter(DynamicsPart, ""), flywheel.Machine.WithFlywheel(0));
        string Caption(string text) => $"Figure {page.NextFigure()}. {text}";
        return
        [
            links.InertiaChart().Height(260).Titled(Caption("The reduced inertia.")),
            links.EnergyChart().Height(380).Titled(Caption("The reduced moment, and the excess work.")),
            flywheel.WittenbauerDiagram().Titled(Caption("Wittenbauer's diagram.")),
        ];
    }

    /// <summary>The flywheel, its rim and mass, and the motor's power.</summary>
    public SolutionPart Flywheel() => Worked(6);

    /// <summary>The pose.</summary>
    public override string ToString() => $"A model solution of {_pose}";

    private (Flywheel? Flywheel, string WhyNot) Sized() => _flywheel.Value;

    private (Flywheel?, string) Size()
    {
        if (!_mechanism.IsLoaded())
        {
            return (null, "With no masses and no loads the speed does not vary, so there is no flywheel to size.");
        }
        try
        {
            return (new Machine(_mechanism).Flywheel(_fluctuation), "");
        }
        catch (CrankLibException reason)
        {
            return (null, reason.Message);
        }
    }

    // A part uses the numbers of those before it, so they are written first.
    private SolutionPart Worked(int index)
    {
        (int Number, string Title, Action<PageWriter> Write)[] parts =
        [
            (3, "Positions", WritePositions),
            (4, "Velocities", page => _working!.Velocities(page)),
            (5, "Accelerations", page => _working!.Accelerations(page)),
            (6, "Forces", page => _working!.Forces(page)),
            (7, "Zhukovsky's lever", page => _working!.Lever(page)),
            (DynamicsPart, "Dynamics", WriteDynamics),
            (10, "Flywheel and motor", WriteFlywheel),
        ];
        foreach (var (number, title, write) in parts.Take(index + 1).Skip(_worked.Count))
        {
            var page = new PageWriter(number, title);
            write(page);
            _worked.Add(page.Finish());
        }
        return _worked[index];
    }

    private void WritePositions(PageWriter page)
    {
        var plan = new Plan(_mechanism, Display.Positions.Of(_mechanism, _mechanism.Range.To));
        page.Say($"{plan.Explanation}");
        var (whole, details) = plan.DrawApart();
        page.Figure(whole, $"The plan of positions. {ScaleOf.Lengths(whole, _mechanism)}.");
        foreach (var (point, detail) in details)
        {
            page.Figure(detail, $"The positions of {point}, drawn apart. {ScaleOf.Lengths(detail, _mechanism)}.");
        }
        page.Show(_mechanism.MotionSummary());
        _working = new(_pose, _chain, page);
        _working.Positions();
    }

    private void WriteDynamics(PageWriter page)
    {
        if (Sized().Flywheel is not { } flywheel)
        {
            page.Say($"{Sized().WhyNot}");
            return;
        }
        _working!.Reduction(page);
        page.Lead(
            $"The same at twelve positions. The excess work is that of the reduced moment and of a constant drive torque since",
            $"the crank angle 0°. The drive is as large as brings it back to zero after a cycle."
        );
        page.Show(ReductionWork.Table(flywheel));
    }

    private void WriteFlywheel(PageWriter page)
    {
        if (Sized().Flywheel is { } flywheel)
        {
            _working!.Flywheel(page, flywheel);
        }
        else
        {
            page.Say($"{Sized().WhyNot}");
        }
    }
}
