using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Zhukovsky's lever: the drive's torque from the loads alone, as moments on the turned velocity polygon.
/// </summary>
internal sealed class LeverWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose, MotionWork velocities)
{
    private Kinds Kinds => sheet.Kinds;

    /// <summary>Gives the torque.</summary>
    public Expr Write(List<AppliedForce> loads, List<Expr> losses)
    {
        var crank = pose.Geometry.Crank;
        var arm = new Leg(chain.BaseOf(crank), chain.StationOf(crank.Shape.AxisPoint), crank);
        var balancing = new AppliedForce(
            crank,
            sheet.Unknown(new("F", "b"), velocities.Of(arm.To).Direction),
            arm.To,
            ForceCategory.Drive
        );
        var forces = loads
            .Where(force => !force.IsCouple && Along(force) != 0)
            .ToDictionary(force => force, _ => sheet.Numbered("h"));

        var drawing = Draw(loads, forces, balancing);
        var unit = Kinds.Speed.Measure;
        sheet.Page.Figure(
            drawing,
            $"Zhukovsky's lever: the velocity polygon turned 90° clockwise,",
            $"with each force at the image of its point.",
            $"{ScaleOf.Drawing(drawing, "v", unit)}."
        );

        var scale = sheet.Given(new("μ", "v"), unit.Of(drawing.PerMillimetre), new(Sketch.ScaleUnit(unit)));
        var moment = new Kind($"{Kinds.Force.Unit}·mm", 1, Kinds.Force.Usual / Kinds.Force.Size * 100);
        List<Expr> terms = [];
        foreach (var (load, name) in forces)
        {
            var (velocity, sense) = (velocities.Of(load.At), Math.Sign(Along(load)));
            var formula = sense * velocity.Size * velocity.Direction.CosFrom(load.Term.Direction) / scale;
            terms.Add(
                sense
                    * load.Term.Size
                    * sheet.Find(name.ToSymbol(), formula, Kind.Millimetres, $"moment arm of {load.Term.Name.ToText()}")
            );
        }
        var reach = sheet.Find(
            new LabelText("h", "b"),
            velocities.Of(arm.To).Size / scale,
            Kind.Millimetres,
            "moment arm of the balancing force"
        );
        terms.AddRange(
            loads.Where(force => force.IsCouple).Select(force => force.Term.Size * velocities.Of(force.On) / scale)
        );
        terms.AddRange(losses.Select(loss => -loss / scale));

        var sum = sheet.Find(new LabelText("M", "p"), Sum.Of(terms), moment, "about the pole");
        var force = sheet.Find(
            (Symbol)balancing.Term.Size,
            -sum / reach,
            Kinds.Force,
            $"along the velocity of {arm.To.Name}"
        );
        return sheet.Find(
            new LabelText("M", "b"),
            Math.Sign(pose.CrankSpeed) * force * scene.Length(arm),
            Kinds.Moment,
            "the drive's torque"
        );
    }

    // The part of its point's velocity that lies along a force.
    private double Along(AppliedForce force) =>
        Plain.Cleaned(Rate.Velocity.Of(force.At, pose).Dot(sheet.UnitVector(force.Term.Direction)), Kinds.Speed.Usual);

    private Vec2 Image(Station station) => -Rate.Velocity.Of(station, pose).Perpendicular();

    private Sketch Draw(List<AppliedForce> loads, Dictionary<AppliedForce, LabelText> arms, AppliedForce balancing)
    {
        var polygon = new Polygon(pose, Rate.Velocity);
        var sketch = polygon.Outline("Zhukovsky's lever").Moved(Vec2.Zero, -90.Degrees());
        foreach (
            var force in loads.Where(force => !force.IsCouple || !velocities.Of(force.On).IsZero).Append(balancing)
        )
        {
            sketch = sketch.With(sheet, force, Image(force.At), (_, _) => false);
        }
        foreach (var (force, name) in arms)
        {
            sketch = sketch.Arm(Vec2.Zero, Image(force.At), sheet.AngleOf(force.Term.Direction), name);
        }
        return sketch.ToScale(Kinds.Speed.Measure, (110, 88));
    }
}
