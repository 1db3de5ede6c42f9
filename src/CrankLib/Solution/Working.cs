using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;

namespace CrankLib.Display;

/// <summary>Writes the parts of a model solution whose numbers follow from each other, in their order.</summary>
internal sealed class Working
{
    private readonly Pose _pose;
    private readonly Mechanism _mechanism;
    private readonly KinematicChain _chain;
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

    public Working(Pose pose, KinematicChain chain)
    {
        (_pose, _mechanism, _chain) = (pose, pose.Mechanism, chain);
        _moving = pose.InputSpeed == 0 ? _mechanism.PoseAt(pose.Input, pose.Way()) : pose;
        _sheet = new(new(pose, _mechanism.Shown), new());
        _scene = new(_sheet, chain, pose);
        _velocities = new(_sheet, chain, _scene, _moving);
        _accelerations = pose is { InputSpeed: 0, InputAcceleration: 0 }
            ? null
            : new(_sheet, chain, _scene, pose, _velocities);
        _loads = new(_sheet, chain, _scene, pose, _accelerations);
        IsSingular =
            _mechanism.Solver.Groups.Any(group => group is Dyad && pose.State[group.MarginIndex] < 1e-9)
            || pose.IsAtChangePoint;
    }

    /// <summary>Whether links lie in line, so that the equations divide by zero.</summary>
    public bool IsSingular { get; }

    /// <summary>The part that is being written.</summary>
    public PageWriter Page
    {
        get => _sheet.Page;
        set => _sheet.Page = value;
    }

    public void Positions()
    {
        Page.Lead(
            $"We first calculate the position at the crank angle {_pose.Input}.",
            $@"Here $l$ is a length, $\theta$ is the direction of a line from its first letter to its second,",
            $@"$\gamma$ is the direction of a guide, and $\lambda$ is an angle of a triangle.",
            $"The travel $s$ of a slider is measured along its guide.",
            $"The offset $e$ is the distance from the origin of $s$ to the guide, positive 90° counter-clockwise from $s$.",
            $@"The function $\operatorname{{atan2}}(y, x)$ gives the direction of the vector $(x, y)$.",
            $"Results are carried forward unrounded, so a last digit may differ from your calculator's.",
            $"A quantity that is zero is omitted from later lines."
        );
        if (IsSingular)
        {
            SaySingular(_pose.PointTable());
        }
        else
        {
            EachStage(new PositionWork(_sheet, _chain, _scene, _pose).Write);
        }

        Page.Heading("The plan of positions");
        var plan = new Plan(_mechanism, Display.Positions.Of(_mechanism, _mechanism.Range.High));
        Page.Lead($"{plan.Explanation}");
        var (whole, details) = plan.DrawApart();
        Page.Figure(whole, "l", $"The plan of positions.");
        foreach (var (point, detail) in details)
        {
            Page.Figure(detail, "l", $"The positions of {point}, drawn separately.");
        }
        Page.Show(_mechanism.MotionSummary());
    }

    public void Velocities()
    {
        Page.Say(
            $@"The relative velocity of two points of one link is $\omega l$, perpendicular to the line between them.",
            $"A name such as $A_3$ means the point of link 3 that coincides with $A$.",
            $"A slider moves relative to this point of its guide with the sliding velocity $v^r$.",
            $"Each vector is taken in the direction that the polygon shows, so all magnitudes are positive.",
            $@"The angle $\beta$ is the direction of a velocity.",
            $"Two magnitudes are unknown in each dyad. When its equation is projected onto an axis perpendicular to",
            $"one unknown vector, that unknown drops out.",
            $"A link and its image in the polygon are similar figures. A further point of the link therefore follows",
            $"by proportion, and the law of cosines gives the distance of its image from the pole $p_v$."
        );
        if (_pose.InputSpeed == 0)
        {
            Page.Say(
                $"The drive is at rest.",
                $"These are the virtual velocities for a unit speed, which Zhukovsky's lever needs."
            );
        }
        Motion(_velocities, new(_moving, Rate.Velocity));
    }

    public void Accelerations()
    {
        if (_accelerations is null)
        {
            Page.Say($"The driving link remains at rest, so all accelerations are zero.");
            return;
        }
        Page.Say(
            $@"The relative acceleration of two points of one link has the normal component $a^n = \omega^2 l$,",
            $@"which is known from the velocities, and the tangential component $a^t = \varepsilon l$.",
            $@"A slider on a rotating guide has the Coriolis acceleration $a^k = 2\omega v^r$",
            $"in addition to its sliding acceleration $a^r$.",
            $@"The angle $\alpha$ is the direction of an acceleration.",
            $"Further points follow by similarity, as their velocities did."
        );
        Motion(_accelerations, new(_pose, Rate.Acceleration));
        Page.Heading("Results");
        Page.Show(_pose.PointTable());
        Page.Show(_pose.LinkTable());
    }

    public void Forces()
    {
        if (!_mechanism.IsLoaded())
        {
            Page.Say($"The mechanism has no masses and no loads, so every reaction is zero.");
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
            Page.Say($"{_whyNoForces}");
            return;
        }
        if (Dynamics.Forces.WhyUndetermined(_mechanism) is { } reason)
        {
            Page.Say($"{reason} Zhukovsky's lever gives the torque.");
        }
        else if (!IsSingular)
        {
            WriteReactions(_forces);
        }
        Page.Heading("Results");
        Page.Show(_forces.ReactionTable());
    }

    public void Lever()
    {
        if (!_mechanism.IsLoaded())
        {
            Page.Say($"With no masses and no loads, no driving torque is needed.");
            return;
        }
        if (!CanSumPowers())
        {
            return;
        }
        Page.Say(
            $"The powers of all the forces add up to zero, and the reactions do no work.",
            $"Turn the velocity polygon 90° clockwise, and apply each force at the image of its point.",
            $@"Its moment about the pole then equals its power divided by $\mu_v$.",
            $"So the turned polygon is a lever, held in equilibrium by the balancing force $F_b$ at the crank.",
            $"The arm $h'$ of each force is named after that force, and drawn in its colour.",
            $"A couple is replaced by a pair of forces $F^c$ at two points of its link.",
            $"The arm of the pair is the segment between the images of these points,",
            $"and its sense on the lever is opposite to that on the link if the link turns clockwise."
        );
        var torque = new LeverWork(_sheet, _chain, _scene, _moving, _velocities).Write(
            _loads.All,
            _reactions?.Losses ?? []
        );
        if (_reactions is not null)
        {
            string Text(Symbolic.Expr moment) =>
                _mechanism.Shown.Moment.Text(_sheet[moment] * _sheet.Kinds.Moment.Size, Worksheet.Digits);
            Page.Say(
                $"With counter-clockwise as positive, the driving torque is {Text(torque)} by the lever,",
                $"and {Text(_reactions.Torque)} by the reactions."
            );
        }
    }

    public void Reduction(Flywheel flywheel)
    {
        Page.Say(
            $"The whole machine is equivalent to one disc on the crank, whose inertia and load vary with the angle.",
            $"We first calculate them at {_pose.Input}."
        );
        if (CanSumPowers())
        {
            new ReductionWork(_sheet, _chain, _velocities).Write(_loads, _reactions?.Losses ?? []);
        }
        Page.Lead(
            $"The table repeats this calculation at twelve positions.",
            $"The excess work is the net work of the reduced moment and a constant driving torque.",
            $"It is counted from the crank angle 0°, and not from position 0.",
            $"The driving torque is chosen so that the net work over one cycle is zero."
        );
        Page.Show(ReductionWork.Table(flywheel));
    }

    public void Flywheel(Flywheel flywheel)
    {
        new FlywheelWork(_sheet, flywheel).Write();
    }

    private void EachStage(Action<Stage> write)
    {
        foreach (var stage in _chain.Stages)
        {
            Page.Heading(stage.Title);
            write(stage);
        }
    }

    private bool CanSumPowers()
    {
        if (IsSingular)
        {
            SaySingular(_forces?.VirtualPowerTable());
            return false;
        }
        if (_reactions is null && _mechanism.HasFriction)
        {
            Page.Say($"Friction cannot be calculated without the reactions. {_whyNoForces}");
            Page.Show(_forces?.VirtualPowerTable());
            return false;
        }
        return true;
    }

    private void SaySingular(Table? results)
    {
        Page.Say(
            $"This position is singular: two links are collinear, and the equations divide by zero.",
            $"Choose another crank angle to see the calculation."
        );
        Page.Show(results);
    }

    private void Motion(MotionWork work, Polygon polygon)
    {
        var drawing = polygon.Draw();
        Page.Figure(drawing, polygon.Rate.Letter, $"{drawing.Title}.");
        if (IsSingular)
        {
            SaySingular(null);
        }
        else
        {
            EachStage(work.Write);
        }
        Page.Heading("The segments of the polygon");
        Page.Show(polygon.Table(drawing));
    }

    private void WriteLoads()
    {
        Page.Lead(
            $@"By d'Alembert's principle each link is in equilibrium once its inertia force $-m\vec a_S$ and",
            $@"inertia couple $-J\varepsilon$ are added to its loads and its weight.",
            $"The minus signs give their directions, and the lines below give their magnitudes.",
            $@"The angle $\psi$ is the direction of a force, $F$ and $M^e$ are loads, and $G$ is a weight."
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
            $"An isolated Assur group has as many unknown reactions as equations of equilibrium,",
            $"so we solve the groups one at a time, from the last back to the driving link.",
            $"The reaction $R_{{21}}$ is the force on link 2 from link 1.",
            $"At a pin that joins the group to another link, it is resolved into $R^n$ along the link and $R^t$ perpendicular to it.",
            $"A guide exerts a force perpendicular to itself, and a couple.",
            $"Each force and each couple is taken in the direction in which it is drawn, so its magnitude is positive.",
            $"In a sum of moments, the counter-clockwise ones have a plus sign.",
            $"The moment arm $h$ of a force is named after that force, and drawn in its colour."
        );
        if (forces.FrictionMoment > 0)
        {
            Page.Say(
                $"Friction depends on the reactions, and the reactions depend on friction,",
                $"so the calculation is repeated until they no longer change.",
                $"The last iteration is shown here.",
                $"It starts from the reactions $R^*$ of the previous iteration, and finds them again.",
                $"Here $f$ is a coefficient of friction, $r$ is the radius of a pin, and $L$ is the length of a slider.",
                $"Friction takes the power $P^f$."
            );
        }
        _reactions = new(_sheet, _chain, _scene, forces, _loads, _velocities);
        _reactions.Write();
    }
}
