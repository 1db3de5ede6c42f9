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
    private readonly KinematicChain _chain;
    private readonly CycleWork _cycle;
    private readonly Working _working;
    private readonly Lazy<(Flywheel? Flywheel, string WhyNot)> _sized;
    private readonly Lazy<SolutionPart> _positions,
        _velocities,
        _accelerations,
        _forces,
        _lever,
        _dynamics,
        _flywheel;

    /// <summary>The solution at a pose, with a flywheel for this speed fluctuation δ.</summary>
    public ModelSolution(Pose pose, double fluctuation = 0.05)
    {
        (_pose, _mechanism) = (pose, pose.Mechanism);
        if (pose.IsAtLimit)
        {
            throw _mechanism.Solver.Unbounded(pose.Input);
        }
        _chain = new(_mechanism);
        _cycle = new(pose);
        _sized = new(() => Size(fluctuation));
        _working = new(pose, _chain);
        _positions = After(null, new(3, "Positions"), _working.Positions);
        _velocities = After(_positions, new(4, "Velocities"), _working.Velocities);
        _accelerations = After(_velocities, new(5, "Accelerations"), _working.Accelerations);
        _forces = After(_accelerations, new(6, "Forces"), _working.Forces);
        _lever = After(_forces, new(7, "Zhukovsky's lever"), _working.Lever);
        _dynamics = After(_lever, new(DynamicsPart, "Dynamics"), IfSized(_working.Reduction));
        _flywheel = After(_dynamics, new(10, "Flywheel and motor"), IfSized(_working.Flywheel));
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

    /// <summary>The mobility, and each Assur group drawn separately.</summary>
    public SolutionPart Structure()
    {
        var page = new PageWriter(2, "Structure");
        page.Lead(
            $"The table lists the kinematic pairs. Each is a lower pair, which allows one relative motion (class V).",
            $"R stands for a revolute pair (a pin), and P for a prismatic pair (a guide)."
        );
        page.Show(
            Table.Of(
                _mechanism.Solver.Pairs,
                ("Pair at", pair => _chain.StationOf(pair.Point).Name),
                ("Links", pair =>
                    Plain.List(new[] { pair.A, pair.B }.Select(_chain.Title).Order(StringComparer.Ordinal))
                ),
                ("Kind", pair => pair.IsPin ? "revolute, R" : "prismatic, P")
            )
        );
        page.Lead(
            $"Each of the $n$ moving links has three degrees of freedom, and each of the $p$ pairs removes two.",
            $"The number that remains is the mobility $W$. This one degree of freedom belongs to the driving link.",
            $"The other links form Assur groups, which have zero mobility and are solved one after another."
        );
        page.Formula(_mechanism.Structure.ToLatex());
        foreach (var groups in GroupPictures.Of(_chain, _pose).Chunk(3))
        {
            page.Figure(groups, "l", $"The parts of the mechanism, drawn separately.");
        }
        return page.Finish();
    }

    /// <summary>The plan of positions from a dead centre, and the pose worked by trigonometry.</summary>
    public SolutionPart Positions() => _positions.Value;

    /// <summary>Each group's vector equation and its solution, with the polygon.</summary>
    public SolutionPart Velocities() => _velocities.Value;

    /// <summary>The same for the accelerations, with their normal, tangential, Coriolis and sliding parts.</summary>
    public SolutionPart Accelerations() => _accelerations.Value;

    /// <summary>
    /// The loads and inertia forces, then each group cut free, with its moment equations and its polygon.
    /// </summary>
    public SolutionPart Forces() => _forces.Value;

    /// <summary>The drive's torque again, by Zhukovsky's lever.</summary>
    public SolutionPart Lever() => _lever.Value;

    /// <summary>The motion and the torque at twelve positions.</summary>
    public SolutionPart Cycle()
    {
        var page = new PageWriter(CyclePart, "Over the cycle");
        _cycle.Write(page, withEfficiency: _mechanism.HasFriction && _sized.Value.Flywheel is not null);
        return page.Finish();
    }

    /// <summary>
    /// The numbered figures of <see cref="Cycle"/>: the animation, a live figure if there is one, and charts.
    /// </summary>
    public IReadOnlyList<object> CycleFigures() => _cycle.Figures(new(CyclePart, ""));

    /// <summary>The reduced inertia and moment, worked at the pose and tabled at twelve positions.</summary>
    public SolutionPart Dynamics() => _dynamics.Value;

    /// <summary>
    /// The numbered figures of <see cref="Dynamics"/>, with Wittenbauer's diagram. None without steady running.
    /// </summary>
    public IReadOnlyList<GenericChart> DynamicsFigures()
    {
        if (_sized.Value.Flywheel is not { } flywheel)
        {
            return [];
        }
        var (page, links) = (new PageWriter(DynamicsPart, ""), flywheel.Machine.WithFlywheel(0));
        return
        [
            links.InertiaChart().Height(260).Titled(page.Caption("The reduced inertia.")),
            links.EnergyChart().Height(380).Titled(page.Caption("The reduced moment, and the excess work.")),
            flywheel.WittenbauerDiagram().Titled(page.Caption("Wittenbauer's diagram.")),
        ];
    }

    /// <summary>The flywheel, its rim and mass, and the motor's power.</summary>
    public SolutionPart Flywheel() => _flywheel.Value;

    /// <summary>The pose.</summary>
    public override string ToString() => $"A model solution of {_pose}";

    // A part uses the numbers of those before it, so they are written first.
    private Lazy<SolutionPart> After(Lazy<SolutionPart>? before, PageWriter page, Action write) =>
        new(() =>
        {
            _ = before?.Value;
            _working.Page = page;
            write();
            return page.Finish();
        });

    private Action IfSized(Action<Flywheel> write) =>
        () =>
        {
            if (_sized.Value.Flywheel is { } flywheel)
            {
                write(flywheel);
            }
            else
            {
                _working.Page.Say($"{_sized.Value.WhyNot}");
            }
        };

    private (Flywheel?, string) Size(double fluctuation)
    {
        if (!_mechanism.IsLoaded())
        {
            return (null, "With no masses and no loads the speed does not vary, so no flywheel is needed.");
        }
        try
        {
            return (new Machine(_mechanism).Flywheel(fluctuation), "");
        }
        catch (CrankLibException reason)
        {
            return (null, reason.Message);
        }
    }
}
