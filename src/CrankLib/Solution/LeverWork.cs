using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Zhukovsky's lever: the drive's torque from the loads alone, as moments on the turned velocity polygon. The polygon
/// is turned clockwise, so that a force with positive power has a counter-clockwise moment about the pole.
/// </summary>
internal sealed class LeverWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose, MotionWork velocities)
{
    private Kinds Kinds => sheet.Kinds;

    /// <summary>Gives the torque, counter-clockwise positive, or a sliding drive's force along its guide.</summary>
    public Expr Write(List<AppliedForce> loads, List<Expr> losses)
    {
        var figure = sheet.Page.Gap();
        List<LeverForce> forces =
        [
            .. loads.Where(force => !force.IsCouple).Select(OnLever),
            .. loads.Where(force => force.IsCouple && !velocities.Of(force.On).IsZero).Select(AsPair),
        ];

        // The balancing force acts at the crank's end, or along the driven guide and with its opposite on that guide.
        var (drive, driven) = (pose.Coordinate.Pair, pose.Coordinate.Pair.A);
        var leg = drive.IsPin
            ? new(chain.BaseOf(driven), chain.StationOf(driven.Shape.AxisPoint), driven)
            : chain.Stages.SelectMany(stage => stage.LoopLegs).First(leg => leg.Slide == drive);
        var velocity = drive.IsPin ? velocities.Of(leg.To) : velocities.Of(drive);
        var power = forces.Sum(one => sheet[one.Force.Term.Size * one.Speed]) - losses.Sum(loss => sheet[loss]);
        var sense = power > 0 ? -1 : 1;
        var balancing = sheet.Unknown(new("F", "b"), velocity.Direction.Signed(sense));
        var driving = new AppliedForce(driven, balancing, leg.To, ForceCategory.Drive);
        forces.Add(leg.From.IsFixed ? OnLever(driving) : Paired(driving, sense * velocity.Size, leg));

        // Forces on one line share an arm.
        var turning = forces.FindAll(one => Plain.Cleaned(sheet[one.Speed], Kinds.Speed.Usual) != 0);
        var arms = turning
            .DistinctBy(one => one.Speed)
            .ToDictionary(one => one, one => sheet.Reserve(new("z", one.Force.Index, one.Force.Term.Name.Sup)));
        var drawing = Draw(forces, arms);
        figure.Figure(drawing, "v", $"Zhukovsky's lever. The arrows are not to scale.");

        var (factor, unit) = drawing.ScaleFactor;
        var scale = sheet.Given(new("μ", "v"), factor, new(unit));
        Dictionary<Expr, Expr> signedArms = [];
        foreach (var (one, name) in arms)
        {
            var sign = Math.Sign(sheet[one.Speed]);
            signedArms[one.Speed] =
                sign * sheet.Assign(name.ToSymbol(), sign * one.Speed / scale, Kind.Millimetres, one.Segment ?? "");
        }
        var moments = turning.Select(one => one.Force.Term.Size * signedArms[one.Speed]);
        var sum = Sum.Of(moments.Concat(losses.Select(loss => -loss / scale)));
        sheet.Page.Balances((@"\sum M_{p}", sum, ""));
        var force = sheet.Isolate((Symbol)balancing.Size, sum, Kinds.Force);

        sense *= Math.Sign(pose.InputSpeed);
        if (!drive.IsPin)
        {
            return sense * force;
        }
        var torque = force * scene.Length(leg);
        return sense * sheet.Find(new("M", "b"), torque, Kinds.Moment, AppliedForce.SenseOf(sense));
    }

    private LeverForce OnLever(AppliedForce force)
    {
        var isAlong = velocities.Of(force.At).Direction.SinFrom(force.Term.Direction).IsZero;
        return new(force, velocities.Along(force), isAlong ? $"from the pole to the image of {force.At.Index}" : null);
    }

    // Two forces perpendicular to a line of the link, at its ends. On the lever their arm is the image of that line.
    private LeverForce AsPair(AppliedForce couple)
    {
        var line = velocities.LineOf(couple.On);
        var (length, direction) = scene.Span(line);
        var term = sheet.Found(
            new("F", chain.Number(couple.On), "c"),
            couple.Term.Size / length,
            direction.Turned(couple.Sense),
            Kinds.Force,
            $"at {line.From.Index} and {line.To.Index}, {couple.Note} on the link"
        );
        var speed = velocities.Along(couple) * length;
        return Paired(new(couple.On, term, line.To, couple.Category), speed, line);
    }

    private static LeverForce Paired(AppliedForce force, Expr speed, Leg line) =>
        new(force, speed, $"between the images of {line.From.Index} and {line.To.Index}", line.From);

    private Vec2 Image(Station station) => -Rate.Velocity.Of(station, pose).Perpendicular();

    private Sketch Draw(List<LeverForce> forces, Dictionary<LeverForce, LabelText> arms)
    {
        var outline = new Polygon(pose, Rate.Velocity).Outline("Zhukovsky's lever", Pen.Normal);
        var marks = new ForceMarks(outline.Moved(Vec2.Zero, -90.Degrees()));
        // A force at the pole has no moment, and would only hide the arms.
        foreach (var (force, _, _, partner) in forces.Where(one => !one.Force.At.IsFixed || one.Partner is not null))
        {
            marks.Add(sheet, force, Image(force.At));
            if (partner is not null)
            {
                marks.Add(sheet, force with { Term = force.Term.Opposite }, Image(partner));
            }
        }
        // The arm of a pair, or of a force along its point's velocity, is a segment of the polygon.
        foreach (var (one, name) in arms.Where(arm => arm.Key.Segment is null))
        {
            marks.Arm(sheet, one.Force, Image(one.Force.At), Vec2.Zero, name);
        }
        return marks.Sketch.ToScale(Kinds.Speed.Measure, 145);
    }

    /// <summary>
    /// A force, the speed by which it is multiplied to give its power, and the segment that is its arm, if one is.
    /// One of a pair has a partner: the point at which the opposite force acts.
    /// </summary>
    private sealed record LeverForce(AppliedForce Force, Expr Speed, string? Segment, Station? Partner = null);
}
