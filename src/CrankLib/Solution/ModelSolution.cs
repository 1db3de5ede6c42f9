using CrankLib.Kinematics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>
/// The model solution of a course project on a linkage, at one pose and over the cycle. Each method gives one part, for
/// a notebook to show. Every worked number comes from the lines above it, so that a calculator can follow.
/// </summary>
/// <remarks>
/// A part is written when it is first asked for, after the parts whose numbers it uses. Threads may share it.
/// </remarks>
/// <example><c>new ModelSolution(mechanism.At(45.Degrees())).Velocities()</c></example>
public sealed class ModelSolution
{
    // Its figures show the whole mechanism for each group, so their cost grows with the square of its size.
    private const int MostLinks = 100,
        MostOfOthers = 150;

    private readonly Pose _pose;
    private readonly KinematicChain _chain;
    private readonly CycleWork _cycle;
    private readonly Working _working;

    /// <summary>The solution at a pose, with a flywheel for this speed fluctuation δ.</summary>
    public ModelSolution(Pose pose, double fluctuation = 0.05)
    {
        if (pose.IsAtLimit)
        {
            throw pose.Mechanism.Solver.Unbounded(pose.Input);
        }
        if (
            pose.Mechanism
            is { Links.Count: > MostLinks }
                or { Points.Count: > MostOfOthers }
                or { Loads.Count: > MostOfOthers }
        )
        {
            throw new CrankLibException(
                $"A worked solution takes at most {MostLinks} links, {MostOfOthers} points and {MostOfOthers} loads. For a larger mechanism, use 'crank solve', or its tables in C#."
            );
        }
        (_pose, _chain, _cycle) = (pose, new(pose.Mechanism), new(pose));
        _working = new(pose, _chain, fluctuation);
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

    /// <summary>The kinematic pairs, the mobility, and each Assur group drawn separately.</summary>
    public SolutionPart Structure()
    {
        var page = new PageWriter(2, "Structure");
        page.Lead(
            $"""
            The table lists the kinematic pairs. Each is a lower pair, which allows one relative motion (class V). R
            stands for a revolute pair (a pin), and P for a prismatic pair (a guide).
            """
        );
        page.Show(
            Table.Of(
                _pose.Mechanism.Solver.Pairs,
                ("Pair at", pair => _chain.StationOf(pair.Point).Name),
                ("Links", pair =>
                    Plain.List(new[] { pair.A, pair.B }.Select(_chain.Title).Order(StringComparer.Ordinal))
                ),
                ("Kind", pair => pair.IsPin ? "revolute, R" : "prismatic, P")
            )
        );
        var cylinder = PageWriter.If(
            _pose.Coordinate.IsCylinder,
            $"With its length held, the two links of the cylinder count as one link of their group."
        );
        page.Lead(
            $"""
            Each of the $n$ moving links has three degrees of freedom, and each of the $p$ pairs removes two. The
            number that remains is the mobility $W$. The drive takes up this one degree of freedom. With the drive held,
            the links form Assur groups, which have zero mobility and are solved one after another. The
            structural formula lists them in that order, each with its class as a Roman numeral. {cylinder}
            """
        );
        page.Formula(_pose.Mechanism.Structure.ToLatex());
        foreach (var groups in GroupPictures.Of(_chain, _pose).Chunk(3))
        {
            page.Figure(groups, "l", $"The links of each part of the structural formula.");
        }
        return page.Finish();
    }

    /// <summary>The pose worked by trigonometry, the dead centres, and the plan of positions.</summary>
    public SolutionPart Positions() => _working.Part(3);

    /// <summary>Each group's vector equation and its solution, with the polygon; then the instant centres.</summary>
    public SolutionPart Velocities() => _working.Part(4);

    /// <summary>The same for the accelerations, with their normal, tangential, Coriolis and sliding parts.</summary>
    public SolutionPart Accelerations() => _working.Part(5);

    /// <summary>
    /// The loads and inertia forces, then each group cut free, with its moment equations and its polygon.
    /// </summary>
    public SolutionPart Forces() => _working.Part(6);

    /// <summary>The drive's torque or force again, by Zhukovsky's lever.</summary>
    public SolutionPart Lever() => _working.Part(7);

    /// <summary>The motion and the torque at twelve positions.</summary>
    public SolutionPart Cycle()
    {
        var page = new PageWriter(8, _pose.Coordinate.Slides ? "Over the range" : "Over the cycle");
        _cycle.Write(page, withEfficiency: _pose.Mechanism.HasFriction && _working.Steady is not null);
        return page.Finish();
    }

    /// <summary>
    /// The numbered figures of <see cref="Cycle"/>: the animation, a live figure if there is one, and charts.
    /// </summary>
    public IReadOnlyList<object> CycleFigures() => _cycle.Figures();

    /// <summary>The reduced inertia and moment, the work of the loads, the driving moment and the excess work.</summary>
    public SolutionPart Dynamics() => _working.Part(9);

    /// <summary>
    /// The numbered figures of <see cref="Dynamics"/>, with Wittenbauer's diagram. None without steady running.
    /// </summary>
    public IReadOnlyList<GenericChart> DynamicsFigures() =>
        _working.Steady is var (flywheel, cycle)
            ?
            [
                cycle.InertiaChart().Height(190).Titled("Figure 9.1. The reduced moment of inertia."),
                cycle.Chart().Height(330).Titled("Figure 9.2. The moments, and their work."),
                new Wittenbauer(flywheel, cycle.Start).Chart().Height(400).Titled("Figure 9.3. Wittenbauer's diagram."),
            ]
            : [];

    /// <summary>The flywheel, its rim and mass, the motor's power, and the speed over the cycle as a check.</summary>
    public SolutionPart Flywheel() => _working.Part(10);

    /// <summary>The numbered figure of <see cref="Flywheel"/>: the speed. None without steady running.</summary>
    public IReadOnlyList<GenericChart> FlywheelFigures() =>
        _working.Steady is var (flywheel, cycle)
            ?
            [
                cycle
                    .SpeedChart(flywheel.Machine.Steady())
                    .Height(250)
                    .Titled("Figure 10.1. The speed of the crank in steady running."),
            ]
            : [];

    /// <summary>The pose.</summary>
    public override string ToString() => $"A model solution of {_pose}";
}
