using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;

namespace CrankLib.Display;

/// <summary>Writes the parts of a model solution whose numbers follow from each other, in their order.</summary>
internal sealed class Working
{
    private readonly Pose _pose;
    private readonly Mechanism _mechanism;
    private readonly Chain _chain;
    private readonly Worksheet _sheet;
    private readonly Scene _scene;
    private readonly MotionWork _velocities;
    private readonly MotionWork? _accelerations;
    private readonly LoadWork _loads;

    // A drive at rest is given a unit speed, for the virtual velocities that the lever needs.
    private readonly Pose _moving;
    private ForceWork? _reactions;
    private Forces? _forces;
    private string? _whyNoForces;

    public Working(Pose pose, Chain chain, PageWriter first)
    {
        (_pose, _mechanism, _chain) = (pose, pose.Mechanism, chain);
        _moving = pose.CrankSpeed == 0 ? _mechanism.At(pose.CrankAngle, pose.Way()) : pose;
        _sheet = new(new(pose), first);
        _scene = new(_sheet, chain, pose);
        _velocities = new(_sheet, chain, _scene, _moving);
        _accelerations = pose is { CrankSpeed: 0, CrankAcceleration: 0 }
            ? null
            : new(_sheet, chain, _scene, pose, _velocities);
        _loads = new(_sheet, chain, _scene, pose, _accelerations);
        var turn = _mechanism.Range.Reduce(pose.CrankAngle);
        IsSingular =
            _mechanism.Solver.Groups.Any(group => group is Dyad && pose.State[group.MarginSlot] < 1e-9)
            || _mechanism.Range.ChangePoints.Any(at => Math.Abs((at - turn).InDegrees) < 0.001);
    }

    /// <summary>Whether links lie in line, so that the equations divide by zero.</summary>
    public bool IsSingular { get; }

    private PageWriter Page => _sheet.Page;

    public void Positions(PageWriter page)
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
        page.Lead(
            $"Now the position {_pose.CrankAngle} in numbers.",
            $@"$\theta$ is the direction of a line from its first letter to its second, $\gamma$ that of a guide,",
            $@"and $\delta$ a fixed angle within a link.",
            $"A slider runs $e$ to the left of the point from which its travel $s$ is measured.",
            $@"$\operatorname{{atan2}}(y, x)$ is the direction of $(x, y)$.",
            $"Each line passes on all its digits, so the last one shown may differ from a calculator's.",
            $"What is zero is left out of the lines after it."
        );
        if (IsSingular)
        {
            SaySingular(_pose.PointTable());
            return;
        }
        new PositionWork(_sheet, _chain, _scene, _pose).Write();
    }

    public void Velocities(PageWriter page)
    {
        _sheet.Page = page;
        page.Say(
            $@"Two points of one link differ in velocity by $\omega l$, square to the line between them.",
            $"A slider differs from the point of its guide that lies under it, such as $A_3$ under $A$,",
            $"by the sliding velocity $v^r$.",
            $"Each vector is taken in the direction that the polygon shows, so sizes are positive.",
            $@"$\beta$ is the direction of a velocity."
        );
        if (_pose.CrankSpeed == 0)
        {
            page.Say(
                $"The drive is at rest.",
                $"These are the virtual velocities for a unit speed, which Zhukovsky's lever needs."
            );
        }
        Motion(_velocities, new(_moving, Rate.Velocity));
    }

    public void Accelerations(PageWriter page)
    {
        _sheet.Page = page;
        if (_accelerations is null)
        {
            page.Say($"The drive is at rest and stays so, and nothing accelerates.");
            return;
        }
        page.Say(
            $@"The difference between two points of one link has the normal part $a^n = \omega^2 l$,",
            $@"which the velocities give, and the tangential part $a^t = \varepsilon l$.",
            $@"A slider on a guide that turns has the Coriolis part $a^k = 2\omega v^r$",
            $"beside its sliding acceleration $a^r$.",
            $@"$\alpha$ is the direction of an acceleration."
        );
        Motion(_accelerations, new(_pose, Rate.Acceleration));
        page.Heading("Results");
        page.Show(_pose.PointTable());
        page.Show(_pose.LinkTable());
    }

    public void Forces(PageWriter page)
    {
        _sheet.Page = page;
        if (!_mechanism.IsLoaded())
        {
            page.Say($"The mechanism has no masses and no loads, so every reaction is zero.");
            return;
        }
        List<string> reasons = [];
        _forces = _pose.ForcesOrWhyNot(reasons);
        _whyNoForces = reasons.FirstOrDefault();
        if (!IsSingular)
        {
            WriteLoads();
        }
        if (_forces is null)
        {
            page.Say($"{_whyNoForces}");
            return;
        }
        if (Dynamics.Forces.WhyUndetermined(_mechanism) is { } reason)
        {
            page.Say($"{reason} Zhukovsky's lever gives the torque.");
        }
        else if (!IsSingular)
        {
            WriteReactions(_forces);
        }
        page.Heading("Results");
        page.Show(_forces.ReactionTable());
    }

    public void Lever(PageWriter page)
    {
        _sheet.Page = page;
        if (!_mechanism.IsLoaded())
        {
            page.Say($"With no masses and no loads, the drive needs no torque.");
            return;
        }
        if (!CanSumPowers())
        {
            return;
        }
        page.Say(
            $"The powers of all forces add up to zero, and the reactions have none.",
            $@"On the velocity polygon turned by 90°, a force's moment about the pole is its power over $\mu_v$;",
            $@"a couple adds $M\omega/\mu_v$.",
            $"So the turned polygon is a lever that the balancing force $F_b$ at the crank holds still."
        );
        var torque = new LeverWork(_sheet, _chain, _scene, _moving, _velocities).Write(
            _loads.All,
            _reactions?.Losses ?? []
        );
        if (_reactions is not null)
        {
            string Text(Symbolic.Expr moment) =>
                _mechanism.Shown.Moment.Text(_sheet[moment] * _sheet.Kinds.Moment.Size, Worksheet.Digits);
            page.Say($"The lever gives {Text(torque)}, and the groups gave {Text(_reactions.Torque)}.");
        }
    }

    public void Reduction(PageWriter page, Flywheel flywheel)
    {
        _sheet.Page = page;
        page.Say(
            $"The whole machine acts as one disc on the crank, whose inertia and moment vary with its angle.",
            $"Here they are at {_pose.CrankAngle}."
        );
        if (CanSumPowers())
        {
            new ReductionWork(_sheet, _chain, _velocities).Write(_loads, _reactions?.Losses ?? []);
        }
        page.Lead(
            $"The same at twelve positions.",
            $"The excess work is that of the reduced moment and of a constant drive torque since the crank angle 0°.",
            $"The drive is as large as brings it back to zero after a cycle."
        );
        page.Show(ReductionWork.Table(flywheel));
    }

    public void Flywheel(PageWriter page, Flywheel flywheel)
    {
        _sheet.Page = page;
        new FlywheelWork(_sheet, flywheel).Write();
    }

    private bool CanSumPowers()
    {
        if (IsSingular)
        {
            SaySingular(_forces?.VirtualPowerTable());
            return false;
        }
        if (_reactions is null && _mechanism.Frictions.Count > 0)
        {
            Page.Say($"The friction is not worked without the reactions. {_whyNoForces}");
            Show(_forces?.VirtualPowerTable());
            return false;
        }
        return true;
    }

    private void Show(Table? table)
    {
        if (table is not null)
        {
            Page.Show(table);
        }
    }

    private void SaySingular(Table? results)
    {
        Page.Say(
            $"This pose is singular: links lie in line, and the equations divide by zero.",
            $"For the working, choose another crank angle."
        );
        Show(results);
    }

    private void Motion(MotionWork work, Polygon polygon)
    {
        var (drawing, unit) = (polygon.Draw(), polygon.Rate.Unit(_mechanism));
        Page.Figure(drawing, $"{drawing.Title}. {ScaleOf.Drawing(drawing, polygon.Rate.Letter, unit)}.");
        if (IsSingular)
        {
            SaySingular(null);
        }
        else
        {
            work.Write();
        }
        Page.Heading("The polygon's segments");
        Page.Show(polygon.Table(drawing));
    }

    private void WriteLoads()
    {
        Page.Lead(
            $"By d'Alembert's principle each link is in equilibrium once its inertia force $ma_S$ and",
            $@"couple $-J\varepsilon$ are added to its loads and its weight.",
            $@"$\psi$ is the direction of a force."
        );
        _loads.Write();
        foreach (var remark in IdleLoads.Remarks(_pose))
        {
            Page.Say($"{remark}");
        }
    }

    private void WriteReactions(Forces forces)
    {
        Page.Say(
            $"A group cut free has as many unknowns as equations,",
            $"so the groups are balanced from the last back to the drive.",
            $"$R_{{21}}$ acts on link 2 from link 1.",
            $"At an outer pin it is split into $R^n$ along the link and $R^t$ across it.",
            $"A guide gives a force square to it, and a couple.",
            $"Each force is taken in the direction that it is drawn."
        );
        if (forces.FrictionMoment > 0)
        {
            Page.Say(
                $"Friction depends on the reactions, and they on it,",
                $"so the working is repeated until they no longer change.",
                $"This is the last round.",
                $"It starts from the reactions $R^*$ of the round before, and finds them again."
            );
        }
        _reactions = new(_sheet, _chain, _scene, forces, _loads, _velocities);
        _reactions.Write();
    }
}
