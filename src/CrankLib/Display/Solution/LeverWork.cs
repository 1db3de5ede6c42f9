using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Zhukovsky's lever: the drive's torque from the loads alone, as moments on the turned velocity polygon.
/// </summary>
internal sealed class LeverWork(Worksheet sheet, Chain chain, Scene scene, Pose pose, MotionWork velocities)
{
    private Kinds Kinds => sheet.Kinds;

    /// <summary>Gives the torque.</summary>
    public Expr Write(List<Push> loads, List<Expr> losses)
    {
        var crank = pose.Geometry.Crank;
        var arm = new Leg(chain.BaseOf(crank), chain.StationOf(crank.Shape.AxisPoint), crank);
        var balancing = new Push(crank, sheet.Unknown(new("F", "b"), velocities.Of(arm.To).Way), arm.To, Source.Drive);
        var forces = loads
            .Where(push => !push.IsCouple && Along(push) != 0)
            .ToDictionary(push => push, _ => sheet.Numbered("h"));

        var drawing = Draw(loads, forces, balancing);
        var unit = Kinds.Speed.Measure;
        sheet.Page.Figure(
            drawing,
            $"Zhukovsky's lever: the velocity polygon turned 90° clockwise,",
            $"with each force at the image of its point.",
            $"{ScaleOf.Drawing(drawing, "v", unit)}."
        );

        var scale = sheet.Given(new("μ", "v"), unit.Of(drawing.PerMillimetre), new(ScaleOf.Unit(unit)));
        var moment = new Kind($"{Kinds.Force.Unit}·mm", 1, Kinds.Force.Usual / Kinds.Force.Size * 100);
        List<Expr> terms = [];
        foreach (var (push, name) in forces)
        {
            var (velocity, sense) = (velocities.Of(push.At), Math.Sign(Along(push)));
            var formula = sense * velocity.Size * velocity.Way.CosFrom(push.Term.Way) / scale;
            terms.Add(
                sense
                    * push.Term.Size
                    * sheet.Find(name.ToSymbol(), formula, Kind.Millimetres, $"moment arm of {push.Term.Name.ToText()}")
            );
        }
        var reach = sheet.Find(
            new LabelText("h", "b"),
            velocities.Of(arm.To).Size / scale,
            Kind.Millimetres,
            "moment arm of the balancing force"
        );
        terms.AddRange(
            loads.Where(push => push.IsCouple).Select(push => push.Term.Size * velocities.Of(push.On) / scale)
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
    private double Along(Push push) =>
        Plain.Cleaned(Rate.Velocity.Of(push.At, pose).Dot(sheet.UnitVector(push.Term.Way)), Kinds.Speed.Usual);

    private Vec2 Image(Station station) => -Rate.Velocity.Of(station, pose).Perpendicular();

    private Sketch Draw(List<Push> loads, Dictionary<Push, LabelText> arms, Push balancing)
    {
        var polygon = new Polygon(pose, Rate.Velocity);
        var sketch = polygon.Outline("Zhukovsky's lever").Moved(Vec2.Zero, -90.Degrees());
        foreach (var push in loads.Where(push => !push.IsCouple || !velocities.Of(push.On).IsZero).Append(balancing))
        {
            sketch = sketch.With(sheet, push, Image(push.At), (_, _) => false);
        }
        foreach (var (push, name) in arms)
        {
            sketch = sketch.Arm(Vec2.Zero, Image(push.At), sheet.Direction(push.Term.Way), name);
        }
        return sketch.ToScale(Kinds.Speed.Measure, (110, 88));
    }
}
