using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using static CrankLib.Display.PageWriter;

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
    private readonly Lazy<(Flywheel, MachineCycle)?> _steady;
    private readonly Dictionary<int, Lazy<SolutionPart>> _parts = [];
    private Symbolic.Expr? _stroke;
    private EnergyWork? _energy;
    private string _whyNotSteady = "With no masses and no loads the speed does not vary, so no flywheel is needed.";
    private ForceWork? _reactions;
    private Forces? _forces;
    private string? _whyNoForces;

    public Working(Pose pose, KinematicChain chain, double fluctuation)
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
        _steady = new(() => Size(fluctuation));
        Add(3, "Positions", Positions);
        Add(4, "Velocities", Velocities);
        Add(5, "Accelerations", Accelerations);
        Add(6, "Forces", Forces);
        Add(7, "Zhukovsky's lever", Lever);
        Add(9, "Dynamics", Energy);
        Add(10, "Flywheel and motor", Flywheel);
    }

    /// <summary>The flywheel and the cycle from position 0; null if the machine has no steady running.</summary>
    public (Flywheel Flywheel, MachineCycle Cycle)? Steady => _steady.Value;

    /// <summary>Whether links lie in line, so that the equations divide by zero.</summary>
    private bool IsSingular { get; }

    private PageWriter Page => _sheet.Page;

    private bool HasGuides => _pose.Geometry.Slides.Length > 0;

    private bool HasMovingGuides => _pose.Geometry.Slides.Any(slide => slide.B != _pose.Geometry.Ground);

    public SolutionPart Part(int number) => _parts[number].Value;

    // A part uses the numbers of those before it, so they are written first.
    private void Add(int number, string title, Action write)
    {
        var before = _parts.Values.LastOrDefault();
        _parts[number] = new(() =>
        {
            _ = before?.Value;
            _sheet.Page = new(number, title);
            write();
            return Page.Finish();
        });
    }

    private (Flywheel, MachineCycle)? Size(double fluctuation)
    {
        if (!_mechanism.IsLoaded() && !_mechanism.DriveSlides)
        {
            return null;
        }
        try
        {
            var machine = new Machine(_mechanism);
            var flywheel = machine.Flywheel(fluctuation);
            // A machine with no inertia at some angle has no speed there, and this says so.
            flywheel.Machine.Steady();
            return (flywheel, new(machine, Display.Positions.Extremes(_mechanism)?.Start ?? default));
        }
        catch (CrankLibException reason)
        {
            _whyNotSteady = reason.Message;
            return null;
        }
    }

    private void Positions()
    {
        var guides = If(
            HasGuides,
            $"""
            The travel $s$ of a slider is measured along its guide, whose direction is $\gamma$. An offset $e$ is the
            distance from the origin of $s$ to the guide. It is positive if the guide lies to the left, when we look
            in the direction of increasing $s$.
            """
        );
        Page.Say(
            $$"""
            We first calculate the position at the {{_pose.InputText}}. Here $l$ is a length, $\theta$ is
            the direction of a line from its first letter to its second, and $\lambda$ is an angle of a triangle.
            {{guides}} The function $\operatorname{atan2}(y, x)$ gives the direction of the vector $(x, y)$ in the
            correct quadrant. Results are carried forward unrounded, so a last digit may differ from your
            calculator's. A quantity that is zero is omitted from later lines.
            """
        );
        if (
            _pose.StatedConditions is { } stated
            && _mechanism.LinkNamed(_mechanism.Input.Link) is { Angle: null, Travel: null }
        )
        {
            Page.Say(
                $"""
                The problem does not give this {_pose.Coordinate.Name}. It was found numerically, as the one that puts
                {Plain.List(stated)}. The lines below start from it and arrive at the stated
                position, which confirms it.
                """
            );
        }
        var extremes = Display.Positions.Extremes(_mechanism);
        if (IsSingular)
        {
            SaySingular(_pose.PointTable());
        }
        else
        {
            EachStage(new PositionWork(_sheet, _chain, _scene, _pose).Write);
            if (_mechanism.Range.TurnsFully && extremes is var (link, start, end))
            {
                _stroke = new DeadCentreWork(_sheet, _chain, _scene, _pose).Write(link, start, end);
            }
        }

        Page.Heading("The plan of positions");
        var positions = Display.Positions.Of(_mechanism, _mechanism.Range.High);
        string Text(Numerics.Angle input) => _mechanism.Coordinate.Text(input, 2);
        var zero =
            !_mechanism.Range.TurnsFully ? ", at one end of the input's range"
            : extremes is null ? ""
            : ", the dead centre at which the working stroke starts";
        var between = positions
            .Where(position => position.Label.EndsWith('a'))
            .Select(position =>
                $"Position {position.Label}, at {Text(position.Angle)}, is an extreme position of '{extremes?.Link}' that lies between two of them. "
            );
        Page.Lead(
            $"""
            Position 0 is the {_mechanism.Coordinate.Name} {Text(positions[0].Angle)}{zero}. The others follow every
            {Text(positions.Find(one => one.Label == "1").Turned)}, in the direction of motion.
            {string.Concat(between)}The numerals along each path have the colour of that path.
            """
        );
        foreach (var (index, drawing) in new Plan(_mechanism, positions).DrawApart().Index())
        {
            Page.Figure(
                drawing,
                "l",
                $"{(index == 0 ? "The plan of positions" : $"{drawing.Title}, drawn separately")}."
            );
        }
        Page.Show(_mechanism.MotionSummary());
    }

    private void Velocities()
    {
        var sliding = If(
            HasMovingGuides,
            $"""
            A link's number beside a point's name, as in $B_1$, means the point of that link that coincides with $B$. A
            slider moves relative to such a point of its guide with the sliding velocity $v^r$.
            """
        );
        Page.Say(
            $"""
            The relative velocity of two points of one link is $\omega l$, perpendicular to the line between them.
            {sliding} Each vector is taken in the direction that the polygon shows, so all magnitudes are positive. The
            angle $\beta$ is the direction of a velocity.
            """
        );
        Page.Say(
            $"""
            Where an equation has two unknown magnitudes, we project it onto an axis perpendicular to one unknown
            vector, and that unknown drops out. A link and its image in the polygon are similar figures, so the image of a
            further point follows by proportion. The laws of cosines and sines then give its vector from the pole $p_v$.
            In the table of a polygon, the segment that represents a vector stands in brackets.
            """
        );
        if (_pose.InputSpeed == 0)
        {
            Page.Say(
                $"""
                The drive is at rest. These are the virtual velocities for a unit speed, which Zhukovsky's lever
                needs.
                """
            );
        }
        Motion(_velocities, new(_moving, Rate.Velocity));
        Centres();
    }

    private void Centres()
    {
        var construction = new KennedyConstruction(_pose);
        Page.Heading("Instant centres");
        Page.Lead(
            $$"""
            At their instant centre $P_{ij}$, links $i$ and $j$ have the same velocity. A pin is such a centre. The
            centre of a slider and its guide lies at infinity, perpendicular to the guide. By Kennedy's theorem, the three centres of any
            three links lie on one line. Each further centre is therefore found where two such lines cross. The table is in the order of the indices, so a row may use a centre that is listed below it.
            """
        );
        Page.Figure(
            construction.Draw(),
            "l",
            $"The construction of the centres with link 0. Arrows lead to any distant ones."
        );
        Page.Show(MechanismTables.CentreTable(_pose, construction.Source));
        Page.Lead(
            $$"""
            At this instant link $j$ rotates about $P_{0j}$. Its angular velocity is the speed $v$ of
            any of its points, divided by the distance $r$ of that point from the centre. The second table gives the
            relative angular velocity at each pin.
            """
        );
        Page.Show(_moving.TurningTable());
        Page.ShowInColumns(_moving.PinTable());
    }

    private void Accelerations()
    {
        if (_accelerations is null)
        {
            Page.Say($"The driving link remains at rest, so all accelerations are zero.");
            return;
        }
        var coriolis = If(
            HasMovingGuides,
            $"""
            A slider on a rotating guide has the Coriolis acceleration $a^k = 2\omega v^r$ in addition to its sliding
            acceleration $a^r$.
            """
        );
        Page.Say(
            $"""
            The relative acceleration of two points of one link has the normal component $a^n = \omega^2 l$, which is
            known from the velocities, and the tangential component $a^t = \varepsilon l$. Here $\varepsilon$ is the
            link's angular acceleration. {coriolis} The angle $\alpha$ is the direction of an acceleration. Further
            points follow by similarity, as their velocities did. In the polygon, a point
            $n${If(HasMovingGuides, $" or $k$")} lies between two components.
            """
        );
        Motion(_accelerations, new(_pose, Rate.Acceleration));
        Page.Heading("Results");
        Page.Show(_pose.PointTable());
        Page.Show(_pose.LinkTable());
    }

    private void Forces()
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
            Page.Say($"{reason} Zhukovsky's lever gives the {_pose.Coordinate.EffortName}.");
        }
        else if (_mechanism.Solver.IsCoupled)
        {
            Page.Say(
                $"A pin with friction is fixed in a link of a later group, so the groups cannot be balanced one after another. Their equations were solved together, numerically."
            );
        }
        else if (!IsSingular)
        {
            WriteReactions(_forces);
        }
        Page.Heading("Results");
        Page.Show(_forces.ReactionTable());
        Page.Say(
            $"With {Positive} as positive, the driving {_pose.Coordinate.EffortName} is {EffortText(_forces.Cleaned(_forces.Effort))}."
        );
    }

    private void Lever()
    {
        if (!_mechanism.IsLoaded())
        {
            Page.Say($"With no masses and no loads, no driving {_pose.Coordinate.EffortName} is needed.");
            return;
        }
        if (!CanSumPowers())
        {
            return;
        }
        var balancing = _pose.Coordinate switch
        {
            { IsCylinder: true } =>
                "of the cylinder, which acts on the piston and in the opposite direction on the barrel",
            { Slides: true } => "along the driven guide",
            _ => "at the end of the crank",
        };
        var couples = If(
            _loads.All.Exists(load => load.IsCouple),
            $"""
            A couple is replaced by two opposite forces $F^c$ at two points of its link. Both are moved to the images
            of these points without changing their directions, so their arm is the segment between the images. If the
            link turns clockwise, this reverses the sense of the couple.
            """
        );
        Page.Say(
            $"""
            The powers of all the forces add up to zero, and the reactions do no work. Turn the velocity polygon 90°
            clockwise, and apply each force at the image of its point. The moment of each force about the pole then
            equals its power divided by $\mu_v$. So the turned polygon is a lever. It is held in equilibrium by the
            balancing force $F_b$ {balancing}. The arm $z$ of each force is named after that force, and drawn in its
            colour unless it is a segment of the polygon. {couples}
            """
        );
        var effort = new LeverWork(_sheet, _chain, _scene, _moving, _velocities).Write(
            _loads.All,
            _reactions?.Losses ?? []
        );
        if (_reactions is not null)
        {
            var kind = _pose.Coordinate.Slides ? _sheet.Kinds.Force : _sheet.Kinds.Moment;
            var (byLever, byReactions) = (_sheet[effort] * kind.Size, _sheet[_reactions.Effort] * kind.Size);
            Page.Say(
                $"""
                With {Positive} as positive, the driving {_pose.Coordinate.EffortName} is {EffortText(
                    byLever
                )} by the lever, and
                {EffortText(byReactions)} by the reactions.
                """
            );
        }
    }

    private string Positive =>
        _pose.Coordinate switch
        {
            { IsCylinder: true } => "a push",
            { Slides: true } => "the direction of the guide",
            _ => "counter-clockwise",
        };

    private string EffortText(double effort) =>
        _pose.Coordinate.EffortUnit.Text(effort, Worksheet.Digits).Replace('-', '−');

    private void Energy()
    {
        if (Steady is not var (_, cycle))
        {
            Page.Say($"{_whyNotSteady}");
            return;
        }
        Page.Lead(
            $"""
            The whole machine is equivalent to one disc on the crank, whose inertia and load vary with the angle. We
            first calculate them at the crank angle {_pose.Input}. The crank has then turned through
            $\varphi$ = {cycle.Turned(_pose.Input).Rounded(2)} since position 0.
            """
        );
        if (CanSumPowers())
        {
            ReductionWork.Write(_sheet, _chain, _velocities, _loads, _reactions?.Losses ?? []);
        }
        _energy = new(_sheet, cycle);
        _energy.Write(_stroke);
    }

    private void Flywheel()
    {
        if (Steady is not var (flywheel, cycle))
        {
            Page.Say($"No flywheel is calculated. {_whyNotSteady}");
            return;
        }
        new FlywheelWork(_sheet, flywheel, cycle, _energy!).Write();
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
            Page.Say($"Friction cannot be worked out here without the working of the reactions. {_whyNoForces}");
            Page.Show(_forces?.VirtualPowerTable());
            return false;
        }
        return true;
    }

    private void SaySingular(Table? results)
    {
        Page.Say(
            $"""
            This position is singular: two links are collinear, and the equations divide by zero. Choose another
            {_pose.Coordinate.Name} to see the calculation.
            """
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
        Page.Lengths(drawing, polygon.Unit, polygon.Vectors);
    }

    private void WriteLoads()
    {
        var inertia = If(
            _mechanism.Links.Any(link => link.Mass + link.Inertia > 0),
            $"""
            By d'Alembert's principle each link is in equilibrium once its inertia force $F^i$ and inertia couple $M^i$
            are added to its loads and its weight $G$. They are $-m\vec a_S$ and $-J\varepsilon$, where $J$ is the
            moment of inertia about the centre of mass $S$. The minus signs give their directions, and the lines below
            give their magnitudes.
            """
        );
        var torques = If(
            _mechanism.Loads.Any(load => load is { At: null, Spring: null }),
            $", and $M^e$ is an applied torque"
        );
        Page.Lead($@"{inertia} The angle $\psi$ is the direction of a force{torques}.");
        _loads.Write();
        foreach (var remark in IdleLoads.Remarks(_pose))
        {
            Page.Say($"{remark}");
        }
    }

    private void WriteReactions(Forces forces)
    {
        Page.Say(
            $$"""
            An isolated Assur group has as many unknown reactions as equations of equilibrium, so we solve the groups
            one at a time, from the last back to the drive. The reaction $R_{21}$ is the force on link 2 from
            link 1. At a pin that joins the group to another link, it is resolved into $R^n$ along the link and $R^t$
            perpendicular to it. A guide exerts a force perpendicular to itself, and a couple. Each force and each
            couple is taken in the direction that is drawn or noted, so its magnitude is positive. In a sum of moments,
            the counter-clockwise ones have a plus sign. The moment arm $h$ of a force is named after that force, and
            drawn in its colour. If the force acts at $(\Delta x, \Delta y)$ from the centre of moments, its arm is
            $|\Delta x \sin\psi - \Delta y \cos\psi|$.
            """
        );
        if (forces.FrictionMoment > 0)
        {
            Page.Say(
                $"""
                Friction depends on the reactions, and the reactions depend on friction, so the calculation is
                repeated until they no longer change. The last iteration is shown here. It starts from the reactions
                $R^*$ of the previous iteration, and finds them again. Here $f$ is a coefficient of friction, $r$ is
                the radius of a pin, and $L$ is the length of a slider. Friction takes the power $P^f$.
                """
            );
        }
        _reactions = new(_sheet, _chain, _scene, forces, _loads, _velocities);
        _reactions.Write();
    }
}
