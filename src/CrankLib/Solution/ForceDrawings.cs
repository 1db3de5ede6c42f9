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
        foreach (var centre in body.Shown.Select(force => force.At).Where(at => at.Point is null).Distinct())
        {
            sketch = sketch.Dot(centre.In(pose).Position, centre.Name, centre.Link);
        }
        foreach (var force in body.Shown)
        {
            sketch = sketch.With(sheet, force, force.At.In(pose).Position, ForceMarks.LiesAlong(pose, links));
        }
        foreach (var (force, centre, name) in body.Arms)
        {
            sketch = sketch.Arm(
                centre.In(pose).Position,
                force.At.In(pose).Position,
                sheet.AngleOf(force.Term.Direction),
                name
            );
        }
        var room = links.Length == 1 ? new Vec2(35, 35) : (105, 65);
        return sketch.Add(figure.Names(pose, links, words: false)).ToScale(pose.Mechanism.Shown.Radius, room);
    }

    /// <summary>Adds a force's arrow, or a couple's arc.</summary>
    public static Sketch With(
        this Sketch sketch,
        Worksheet sheet,
        AppliedForce force,
        Vec2 at,
        Func<Vec2, Vec2, bool> isHidden
    )
    {
        var (name, category) = (force.Term.Name, force.Category);
        sketch = sketch.Legend(category.Name, category.Ink);
        if (force.IsCouple)
        {
            var sense = Math.Sign(sheet[force.Term.Size]);
            return sketch.Couple(at, sense, 90.Degrees(), category.ArcRadius, name, category.Ink);
        }
        var way = sheet.UnitVector(force.Term.Direction);
        return sketch.Force(at, way, category.ArrowLength, name, category.Ink, isHidden(at, way));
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
    public static void Polygon(Worksheet sheet, List<AppliedForce> forces, Stage stage)
    {
        if (forces.Count == 0)
        {
            return;
        }
        // The first link's reactions open the polygon and the others' close it, so a pin's components stand together.
        bool ComesLast(AppliedForce force) =>
            force.On == stage.Bodies[0]
                ? force.Category != ForceCategory.Reaction
                : force.Category == ForceCategory.Reaction;
        var kind = sheet.Kinds.Force;
        var ordered = forces.OrderBy(force => Array.IndexOf(stage.Bodies, force.On)).ThenBy(ComesLast).ToList();
        var (sketch, tail) = (new Sketch($"Force polygon. {stage.Title}").Dot(Vec2.Zero), Vec2.Zero);
        foreach (var force in ordered)
        {
            var tip = tail + sheet.Value(force.Term, kind);
            sketch = sketch
                .Legend(force.Category.Name, force.Category.Ink)
                .Vector(tail, tip, force.Term.Name, force.Category.Ink);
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
                    ("Force", force => new Latex(force.Term.Vector)),
                    ($"Magnitude, {kind.Unit}", force => Plain.Number(sheet[force.Term.Size], Worksheet.Digits)),
                    ("Direction", force => sheet.AngleOf(force.Term.Direction).Rounded(2)),
                    ("Length, mm", force => sheet[force.Term.Size] * kind.Size / sketch.PerMillimetre)
                )
                .Decimals(1)
        );
    }
}
