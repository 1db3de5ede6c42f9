using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>States the problem: a dimensioned diagram, the links, the drive and the loads.</summary>
internal sealed class Givens(PageWriter page, KinematicChain chain, Pose pose)
{
    private readonly Mechanism _mechanism = pose.Mechanism;
    private readonly UnitSystem _units = pose.Mechanism.Shown;

    public void Write()
    {
        var drive = _mechanism.Input;
        var position = pose.StatedConditions is { } stated ? $"with {Plain.List(stated)}" : $"at the {pose.InputText}";
        page.Say(
            $"""
            Find the motion of this mechanism and the forces in it {position}, and then over
            its {(
                pose.Coordinate.Slides ? "range" : "cycle"
            )}. The $x$ axis points to the right and the $y$ axis points up. Angles are measured from the $x$
            axis. Angles, angular velocities and moments are positive counter-clockwise. Each drawing has a scale
            factor $\mu$, which is the quantity that one millimetre of it represents.
            """
        );
        foreach (var warning in _mechanism.Warnings)
        {
            page.Say($"<b>Warning.</b> {warning}");
        }
        var diagram = new DimensionedDiagram(chain, pose).Draw();
        page.Figure(diagram, "l", $"The mechanism, with its dimensions in {_units.Length}.");
        page.Show(Links());

        var steady = drive is { Acceleration: 0, Speed: not 0 } ? ", constant" : "";
        var table = new Table("Drive and loads", "").Row($"Speed of {Driven()}{steady}", Speed(drive));
        table =
            drive.Acceleration == 0
                ? table
                : table.Row(
                    "Its acceleration",
                    pose.Coordinate.Slides
                        ? _units.Acceleration.Text(drive.Acceleration)
                        : $"{Plain.Number(drive.Acceleration)} rad/s²"
                );
        if (pose.Geometry.Instant is { } instant)
        {
            var input = $"{Plain.List(instant.Conditions)}, which is the {pose.Coordinate.Named(pose.Geometry.Start)}";
            table = table.Row("Stated instant", input);
        }
        table = table.Row(
            "Gravity",
            _mechanism.GravityVector == Vec2.Zero ? "left out" : Vector(_mechanism.GravityVector, _units.Acceleration)
        );
        table = table.Rows(_mechanism.Loads.Select(load => new object[] { Name(load), What(load) + When(load) }));
        page.Show(table.Rows(_mechanism.Frictions.Select(Row)));
    }

    private string Driven() =>
        pose.Coordinate.IsCylinder ? "the cylinder" : $"link {chain.Number(pose.Coordinate.Pair.A)}";

    private string Speed(Drive drive)
    {
        if (pose.Coordinate.Slides)
        {
            var positive = pose.Coordinate.IsCylinder ? "as it lengthens" : "in the direction of its guide";
            return $"{_units.Speed.Text(drive.Speed)}, positive {positive}";
        }
        var (rpm, speed) = (Plain.Number(Math.Abs(drive.Rpm)), Plain.Number(Math.Abs(drive.Speed)));
        var sense = drive.Rpm < 0 ? "clockwise" : "counter-clockwise";
        return drive.Rpm == 0 ? "at rest" : $"{rpm} rev/min = {speed} rad/s, {sense}";
    }

    private static string Vector(Vec2 vector, Measure unit) =>
        $"{unit.Text(vector.Length)} at {vector.Direction.Wrapped()}";

    private Table Links()
    {
        var understood = new Understood(_mechanism) { MarksSketched = false };
        string Dimensions(Link link)
        {
            var slots = _mechanism.Sliders().Where(block => block.IsSlotBlock && block.Slides!.On == link.Name);
            string?[] parts =
            [
                link.Points.Count > 1 ? understood.Size(link) : null,
                link.IsCylinderPart ? $"a part of the cylinder, pinned at {link.Points[0]}"
                : link.Slides is null ? null
                : $"slides {understood.Guide(link)}",
                link.IsSlotBlock ? "it represents the pin in its slot" : null,
                link.Weight is { } weight ? $"weight {_units.Force.Text(weight)}" : null,
                link.Gyration is { } radius ? $"radius of gyration {_units.Length.Text(radius)}" : null,
                .. slots.Select(block => $"a slot for {block.Points[0]}"),
            ];
            return string.Join("; ", parts.OfType<string>());
        }
        (object, Func<Body, object?>)[] columns =
        [
            ("Link", body => $"{chain.Number(body)}\u00a0{body.Name}"),
            ("Dimensions", body => Dimensions(body.Link)),
            ($"Mass, {_units.Mass}", body => body.Link.Mass > 0 ? Plain.Number(_units.Mass.Of(body.Link.Mass)) : null),
            ($"Moment of inertia, {_units.Inertia}", body =>
                body.Link.Inertia > 0 ? Plain.Number(_units.Inertia.Of(body.Link.Inertia)) : null
            ),
            ("Centre of mass", body => body.Link is { Mass: > 0, IsGround: false } ? Centre(body) : null),
        ];
        var hasMasses = _mechanism.Links.Any(link => link.Mass + link.Inertia > 0);
        return Table.Of(_mechanism.Structure.Links.Select(pose.Geometry.BodyNamed), hasMasses ? columns : columns[..2]);
    }

    private string Centre(Body body)
    {
        var (centre, shape) = (chain.CentreOf(body), body.Shape);
        if (centre.Point is not null)
        {
            return centre.Name;
        }
        var arm = body.Along(shape.Centre - shape.Places[shape.Origin]);
        var axis = body.AlignedWith is null ? shape.AxisName : "the guide";
        var side = Worksheet.QuarterTurns(arm.Direction) == 0 ? $"on {axis}" : $"at {arm.Direction} from {axis}";
        return $"{centre.Index}: {_units.Length.Text(arm.Length, 5)} from {shape.Origin}, {side}";
    }

    private string Name(Load load) =>
        load switch
        {
            { Spring: { } spring } => $"Spring {Plain.Joined(spring.From, spring.To)}",
            { At: null } => $"Torque on link {_mechanism.Structure.Number(load.Link)}",
            _ => $"Force on link {_mechanism.Structure.Number(load.Link)} at {load.At}",
        };

    private string What(Load load) =>
        load switch
        {
            { Spring: { } spring } =>
                $"{_units.Stiffness.Text(spring.Stiffness)}, with a free length of {_units.Length.Text(spring.Free)}",
            { At: null } => _units.Moment.Text(load.Torque),
            { Piston: var (pressure, bore) } =>
                $"{_units.Pressure.Text(pressure)} on a bore of {_units.Length.Text(bore)}, which is {Vector(load.Force, _units.Force)}",
            _ => Vector(load.Force, _units.Force),
        };

    private string When(Load load)
    {
        string Input(double at) => load.HasTravels ? _units.Length.Text(at) : at.Degrees().ToString();
        var rows = load.Rows?.Select(row => $"{Plain.Number(row.Factor)} at {Input(row.At)}");
        return string.Concat(
            load.Span is var (from, to)
                ? $", from {Input(from)} {(load.FollowsTurning ? "on" : "counter-clockwise")} to {Input(to)}"
                : "",
            load.IsWorkingOnly ? ", only while it opposes the motion" : "",
            rows is null ? "" : $", times {Plain.List(rows)}",
            load.Period == Angle.Turn ? "" : $", every {load.Period}"
        );
    }

    private object[] Row(Friction friction)
    {
        var (joints, measure) = friction.IsInPins ? ("the pins", "radius") : ("the guides", "slider's length");
        var place = friction.At is null ? joints : $"'{friction.At}'";
        var size = friction.Size == 0 ? "" : $", with a {measure} of {_units.Length.Text(friction.Size)}";
        return [$"Friction in {place}", $"coefficient {Plain.Number(friction.Coefficient)}{size}"];
    }
}
