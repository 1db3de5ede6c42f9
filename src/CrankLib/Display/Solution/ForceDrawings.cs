using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The drawings of the worked forces: a group cut free, and its polygon.</summary>
internal static class ForceDrawings
{
    public static Sketch FreeBody(Worksheet sheet, FreeBody body, Pose pose, string title)
    {
        var (figure, links) = (Figure.Of(pose.Mechanism), Array.ConvertAll(body.Bodies, one => one.Link));
        var sketch = new Sketch(title).Add(figure.Apart(pose, links));
        foreach (var centre in body.Shown.Select(push => push.At).Where(at => at.Point is null).Distinct())
        {
            sketch = sketch.Dot(centre.In(pose).Position, centre.Name, centre.Link);
        }
        foreach (var push in body.Shown)
        {
            sketch = sketch.With(sheet, push, push.At.In(pose).Position, ForceMarks.LiesAlong(pose, links));
        }
        foreach (var (push, centre, name) in body.Arms)
        {
            sketch = sketch.Arm(
                centre.In(pose).Position,
                push.At.In(pose).Position,
                sheet.Direction(push.Term.Way),
                name
            );
        }
        var room = links.Length == 1 ? new Vec2(35, 35) : (105, 65);
        return sketch.Add(figure.Names(pose, links, words: false)).ToScale(pose.Mechanism.Shown.Radius, room);
    }

    /// <summary>Adds a force's arrow, or a couple's arc.</summary>
    public static Sketch With(this Sketch sketch, Worksheet sheet, Push push, Vec2 at, Func<Vec2, Vec2, bool> isHidden)
    {
        var (name, source) = (push.Term.Name, push.Source);
        sketch = sketch.Legend(source.Name, source.Ink);
        if (push.IsCouple)
        {
            var sense = Math.Sign(sheet[push.Term.Size]);
            return sketch.Couple(at, sense, 90.Degrees(), source.ArcRadius, name, source.Ink);
        }
        var way = sheet.UnitVector(push.Term.Way);
        return sketch.Force(at, way, source.ArrowLength, name, source.Ink, isHidden(at, way));
    }

    /// <summary>Adds the perpendicular from a centre to a force's line.</summary>
    public static Sketch Arm(this Sketch sketch, Vec2 centre, Vec2 at, Angle direction, LabelText name)
    {
        var way = Vec2.Polar(1, direction);
        var foot = at + (centre - at).Dot(way) * way;
        return sketch
            .Line(at, foot, Ink.Grey, Pen.Dashed)
            .With([centre, foot], ends =>
                [
                    new PathPart(ends, Ink.Purple, Pen.Thin),
                    new LabelPart(ends[1] + 0.3 * (ends[0] - ends[1]), name, Ink.Purple) { Leads = true },
                ]
            );
    }

    /// <summary>The forces on a group from tip to tail, link by link, with a table of their lengths.</summary>
    public static void Polygon(Worksheet sheet, List<Push> forces, Stage stage)
    {
        if (forces.Count == 0)
        {
            return;
        }
        // The first link's reactions open the polygon and the others' close it, so a pin's components stand together.
        bool ComesLast(Push push) =>
            push.On == stage.Bodies[0] ? push.Source != Source.Reaction : push.Source == Source.Reaction;
        var kind = sheet.Kinds.Force;
        var ordered = forces.OrderBy(push => Array.IndexOf(stage.Bodies, push.On)).ThenBy(ComesLast).ToList();
        var (sketch, tail) = (new Sketch($"Force polygon. {stage.Title}").Dot(Vec2.Zero), Vec2.Zero);
        foreach (var push in ordered)
        {
            var tip = tail + sheet.Value(push.Term, kind);
            sketch = sketch
                .Legend(push.Source.Name, push.Source.Ink)
                .Vector(tail, tip, push.Term.Name, push.Source.Ink);
            tail = tip;
        }
        sketch = sketch.ToScale(kind.Measure, (120, 70));
        sheet.Page.Figure(
            sketch,
            $"The force polygon of the group, which closes at the dot. {ScaleOf.Drawing(sketch, "F", kind.Measure)}."
        );
        sheet.Page.Show(
            Table
                .Of(
                    ordered,
                    ("Force", push => new Latex(push.Term.Vector)),
                    ($"Size, {kind.Unit}", push => Plain.Number(sheet[push.Term.Size], Worksheet.Digits)),
                    ("Direction", push => sheet.Direction(push.Term.Way).Rounded(2)),
                    ("Length, mm", push => sheet[push.Term.Size] * kind.Size / sketch.PerMillimetre)
                )
                .Decimals(1)
        );
    }
}
