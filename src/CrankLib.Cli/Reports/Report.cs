using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;

namespace CrankLib.Cli.Reports;

/// <summary>
/// A worked solution of one mechanism, as a notebook. Each cell's output is computed here, beside the code that would
/// give it, so the page needs no kernel and takes a second or two.
/// </summary>
internal sealed class Report
{
    private readonly List<Cell> _cells = [];
    private readonly Mechanism _mechanism;
    private readonly Pose _pose;

    private Report(Pose pose) => (_mechanism, _pose) = (pose.Mechanism, pose);

    public static Notebook Of(Pose pose, double fluctuation)
    {
        var report = new Report(pose);
        report.Structure();
        report.Equations();
        report.Forces();
        report.Cycle();
        report.Flywheel(fluctuation);
        return new Notebook([.. report._cells]);
    }

    private void Say(string markdown) => _cells.Add(Cell.Markdown(markdown));

    private void Show(string code, object value) => _cells.Add(Cell.Code(code, value));

    private void Structure()
    {
        Say(
            $"# {Prose.Escape(_mechanism.Name)}\n\nA worked solution at crank angle {_pose.CrankAngle}, and over the whole cycle. Everything is in SI units, with x to the right, y up, "
                + "and angles and moments counter-clockwise. In the notebook, change the mechanism or the angle in the second cell and run it all again."
        );
        _cells.Add(Cell.Code(Cell.SetupLine));
        _cells.Add(
            Cell.Code(
                $"{MechanismCode.Of(_mechanism)}\nvar pose = mechanism.At({MechanismCode.Degrees(_pose.CrankAngle)});"
            )
        );
        Say(
            "## Structure\n\nThe diagram is to scale. The ground is link 0, and the others are numbered in the order they are solved."
        );
        Show("mechanism.Diagram(pose.CrankAngle)", _mechanism.Diagram(_pose.CrankAngle));
        Say(
            "Each of the $n$ moving links has three freedoms, and each of the $p$ pins and guides takes two. One freedom is left, for the drive. "
                + "The rest of the mechanism splits into Assur groups, which add no freedom and can be solved one after another. R stands for a pin and P for a guide."
        );
        Show("mechanism.Structure", _mechanism.Structure);
        Show("mechanism.Summary()", _mechanism.Summary());
        Say(
            "## Motion\n\nThe animation shows the path, velocity and acceleration of each point. The plan under it shows twelve positions."
        );
        Show(
            "mechanism.Animate(show: Vectors.Velocity | Vectors.Acceleration)",
            _mechanism.Animate(Vectors.Velocity | Vectors.Acceleration)
        );
        Show("mechanism.Plan()", _mechanism.Plan());
        if (LiveMechanism.WhyNotLive(_mechanism) is null)
        {
            Say("What if a link were longer? Predict what the motion would do, then drag its slider.");
            Show("mechanism.Live()", _mechanism.Live());
        }
    }

    private void Equations()
    {
        Say(
            "## Equations\n\nEach group uses only what the groups before it have found. $\\varphi$, $\\omega$ and $\\varepsilon$ are a link's angle, angular velocity and angular acceleration; "
                + "its angle is that of the line from its first point to its second. $\\mathbf u^\\perp = (-u_y, u_x)$ is $\\mathbf u$ turned a quarter turn to the left. "
                + "$\\xi$ and $\\eta$ are offsets along and across a link's axis, and $\\beta$, $\\gamma$ and $\\delta$ fixed angles between that axis and a guide or a line of pins. "
                + "Helper letters such as $s$ and $\\mathbf b$ start afresh in each group, and terms that are zero in this mechanism are left out."
        );
        string Numbered(string link) => $"{_mechanism.Structure.Links.ToList().IndexOf(link)} ({Prose.Escape(link)})";
        var groups = _mechanism.Structure.Groups.Select(group =>
            (Title: $"Group {group.Pairs}: links {Plain.List(group.Links.Select(Numbered))}", Link: group.Links[0])
        );
        foreach (
            var (title, link) in groups.Prepend(
                ($"The drive: link {Numbered(_mechanism.Input.Link)}", _mechanism.Input.Link)
            )
        )
        {
            Say($"### {title}");
            Show($"pose.Derive({MechanismCode.Text(link)})", _pose.Derive(link));
        }
        Say("### Results");
        Show("pose.PointTable()", _pose.PointTable());
        Show("pose.LinkTable()", _pose.LinkTable());
        Say(
            "## Polygons\n\nThe same vector equations, drawn to scale. An absolute vector runs from the pole $p$ to the point's image, and a relative one joins two images."
        );
        Show("pose.VelocityPolygon()", _pose.VelocityPolygon());
        Show("pose.AccelerationPolygon()", _pose.AccelerationPolygon());
    }

    private void Forces()
    {
        List<string> reasons = [];
        if (!_mechanism.IsLoaded() || _pose.ForcesOrWhyNot(reasons) is not { } forces)
        {
            Say(
                $"## Forces\n\n{(reasons is [var reason] ? Prose.Escape(reason) : "The mechanism has no masses and no loads, so every reaction is zero.")}"
            );
            return;
        }
        Say(
            "## Forces\n\nBy d'Alembert's principle each link is in equilibrium once its inertia force $-m\\mathbf a_S$ and torque $-J\\varepsilon$ are added to its loads and its weight."
        );
        Show("var forces = pose.Forces();\nforces.LoadTable()", forces.LoadTable());
        Say(
            "A group cut free has as many unknown reactions as equations, $\\sum F_x = \\sum F_y = \\sum M = 0$ for each link. So the groups are balanced from the last back to the drive. "
                + "$R_{21}$ acts on link 2 from link 1. Arrows show directions, and labels give sizes."
        );
        Show("forces.FreeBodyDiagrams()", forces.FreeBodyDiagrams());
        Show("forces.ReactionTable()", forces.ReactionTable());
        Say(
            "## Check by virtual power\n\nZhukovsky's lever finds the drive's torque without the reactions, since the powers of all forces add up to zero: "
                + "$M = -\\sum (\\mathbf F \\cdot \\mathbf v + T \\omega) / \\omega_1$. The two torques should differ only by rounding."
        );
        Show("forces.VirtualPowerTable()", forces.VirtualPowerTable());
    }

    private void Cycle()
    {
        Say(
            "## Over the cycle\n\nTwelve positions, then the curves."
                + (
                    _mechanism.Structure.Guides > 0
                        ? " A slider's displacement $s$ is measured along its guide from the coordinates given for its first point."
                        : ""
                )
                + (
                    _mechanism.Range.TurnsFully
                        ? ""
                        : " The input cannot turn fully, and speeds grow without bound at the ends of its range, so the table and the charts stop short of them."
                )
        );
        Show("mechanism.CycleTable()", _mechanism.CycleTable());
        foreach (
            var link in _mechanism.Outputs().Select(link => link.Name).DefaultIfEmpty(_mechanism.Structure.Links[^1])
        )
        {
            Show($"mechanism.MotionChart({MechanismCode.Text(link)})", _mechanism.MotionChart(link));
        }
        List<string> reasons = [];
        if (!_mechanism.IsLoaded())
        {
            return;
        }
        var solved = _mechanism.Angles().Count(angle => _mechanism.At(angle).ForcesOrWhyNot(reasons) is not null);
        Say(
            $"The torque that keeps the drive at its speed, and the load on each joint.{(reasons is [var first, ..] ? $" The curves have gaps. {Prose.Escape(first)}" : "")}"
        );
        if (solved > 0)
        {
            Show("mechanism.TorqueChart()", _mechanism.TorqueChart());
            Show("mechanism.ReactionChart()", _mechanism.ReactionChart());
        }
        if (reasons.Count == 0 && _mechanism.Frictions.Count > 0 && _mechanism.Range.TurnsFully)
        {
            Show(
                "new Table(\"Efficiency over the cycle\").Row(mechanism.Efficiency())",
                new Table("Efficiency over the cycle").Row(_mechanism.Efficiency())
            );
        }
    }

    private void Flywheel(double fluctuation)
    {
        Say("## Flywheel");
        var before = _cells.Count;
        try
        {
            var machine = _mechanism.IsLoaded()
                ? new Machine(_mechanism)
                : throw new CrankLibException(
                    "With no masses and no loads the speed does not vary, so there is no flywheel to size."
                );
            var flywheel = machine.Flywheel(fluctuation);
            Say(
                "The whole machine acts as one disc on the crank, with the reduced inertia that has the same kinetic energy and the reduced moment that has the same power. "
                    + "A constant drive does the same work over a cycle as the loads take, but not at the same time. The excess goes into speed."
            );
            Show("var machine = new Machine(mechanism);\nmachine.InertiaChart()", machine.InertiaChart());
            Show("machine.EnergyChart()", machine.EnergyChart());
            Say(
                "A flywheel holds the fluctuation $\\delta = (\\omega_{\\max} - \\omega_{\\min}) / \\omega$ to a given value. The rule $\\Delta E / (\\delta \\omega^2)$ leaves out the links' own inertia; "
                    + "Wittenbauer's two tangents to the curve of energy against inertia take it in."
            );
            Show(
                $"var flywheel = machine.Flywheel({MechanismCode.Number(fluctuation)});\nflywheel.ToTable()",
                flywheel.ToTable()
            );
            Show("flywheel.WittenbauerDiagram()", flywheel.WittenbauerDiagram());
            Show("flywheel.Machine.Steady().SpeedChart()", flywheel.Machine.Steady().SpeedChart());
        }
        catch (CrankLibException reason)
        {
            _cells.RemoveRange(before, _cells.Count - before);
            Say(Prose.Escape(reason.Message));
        }
    }
}
