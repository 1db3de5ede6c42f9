using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The drawings of the worked forces: a group cut free, and its polygon.</summary>
internal static class ForceDrawings
{
    public static Sketch FreeBody(Worksheet sheet, FreeBody body, Pose pose, string title)
    {
        var links = Array.ConvertAll(body.Bodies, one => one.Link);
        var sketch = new Sketch(title).Add(Figure.Of(pose.Mechanism).Apart(pose, links));
        foreach (var centre in body.Shown.Select(force => force.At).Where(at => at.Point is null).Distinct())
        {
            sketch = sketch.Dot(centre.In(pose).Position, centre.Name, centre.Link);
        }
        var marks = new ForceMarks(sketch);
        foreach (var force in body.Shown.OrderBy(force => force.IsCouple))
        {
            marks.Add(sheet, force, force.At.In(pose).Position);
        }
        foreach (var ((force, centre), name) in body.Arms)
        {
            marks.Arm(sheet, force, force.At.In(pose).Position, centre.In(pose).Position, name);
        }
        return marks.Sketch.ToScale(
            pose.Mechanism.Shown.Radius,
            links.Length switch
            {
                1 => 30,
                2 or 3 => 90,
                _ => 140,
            }
        );
    }

    /// <summary>Adds a force's arrow, or a couple's arc.</summary>
    public static void Add(this ForceMarks marks, Worksheet sheet, AppliedForce force, Vec2 at)
    {
        if (force.IsCouple)
        {
            marks.Couple(at, force.Sense, force.Term.Name, force.Category);
        }
        else
        {
            marks.Force(at, sheet.UnitVector(force.Term.Direction), force.Term.Name, force.Category);
        }
    }

    /// <summary>
    /// Adds the perpendicular from a centre to a force's line, in the force's colour. Arms from one centre may overlap,
    /// so each is named near the right angle at its end.
    /// </summary>
    public static void Arm(
        this ForceMarks marks,
        Worksheet sheet,
        AppliedForce force,
        Vec2 at,
        Vec2 centre,
        LabelText name
    )
    {
        var (direction, ink) = (sheet.UnitVector(force.Term.Direction), force.Category.Ink);
        var foot = at + (centre - at).Dot(direction) * direction;
        marks.Sketch = marks
            .Sketch.Line(at, foot, ink, Pen.Dashed)
            .With([centre, foot, at], ends =>
            {
                var (back, side) = (
                    Symbols.Towards(ends[1], ends[0]),
                    (ends[2] - ends[1]).Dot(direction) < 0 ? -direction : direction
                );
                var reach = Math.Min(16, (ends[1] - ends[0]).Length / 2);
                return
                [
                    new PathPart(ends[..2], ink, Pen.Thin),
                    new PathPart([ends[1] + 5 * back, ends[1] + 5 * (back + side), ends[1] + 5 * side], ink, Pen.Thin),
                    new LabelPart(ends[1] + reach * back, name, ink, -side),
                ];
            });
    }

    /// <summary>
    /// The forces on a group from tip to tail, with a table of their lengths. A pin's total reaction spans its two
    /// components, of which the second is given. The inner reactions on the first link close that link's own forces.
    /// </summary>
    public static void Polygon(
        Worksheet sheet,
        List<AppliedForce> forces,
        IEnumerable<(AppliedForce Second, AppliedForce Total)> totals,
        IEnumerable<AppliedForce> inner,
        Stage stage
    )
    {
        var (kind, sketch) = (sheet.Kinds.Force, new Sketch($"Force polygon. {stage.Title}").Dot(Vec2.Zero));
        List<Arrow> arrows = [];
        Vec2 Add(Term term, Vec2 tail, string legend, Ink ink, Pen pen = Pen.Normal)
        {
            var tip = tail + sheet.Value(term, kind);
            sketch = sketch.Legend(legend, ink);
            arrows.Add(new(term, tail, tip, ink, pen));
            return tip;
        }

        var (end, endOfFirst) = (Vec2.Zero, Vec2.Zero);
        foreach (var force in forces)
        {
            end = Add(force.Term, end, force.Category.Name, force.Category.Ink);
            endOfFirst = force.On == stage.Bodies[0] ? end : endOfFirst;
            foreach (var (_, total) in totals.Where(pin => pin.Second == force))
            {
                Add(total.Term, end - sheet.Value(total.Term, kind), "total", Ink.Purple, Pen.Dashed);
            }
        }
        foreach (var force in inner)
        {
            endOfFirst = Add(force.Term, endOfFirst, "inner", Ink.Blue, Pen.Dashed);
        }

        // Several short forces in a row would be one blot, so they are named in an enlargement.
        var longest = arrows.Max(arrow => arrow.Vector.Length);
        bool IsShort(Arrow arrow) => arrow.Vector.Length < longest / 15;
        var row = arrows.Where(arrow => arrow.Pen == Pen.Normal).SkipWhile(arrow => !IsShort(arrow)).TakeWhile(IsShort);
        List<Arrow> enlarged = row.Count() > 2 ? [.. row] : [];

        sketch = Drawn(sketch, arrows, unnamed: enlarged).ToScale(kind.Measure, 72);
        sheet.Page.Figure(
            sketch,
            "F",
            $"The force polygon of the group, which closes at the dot. A total reaction is the sum of its two components, and an inner one acts between the links of the group."
        );
        if (enlarged.Count > 0)
        {
            var detail = Drawn(new($"Short forces. {stage.Title}"), enlarged, unnamed: []);
            sheet.Page.Figure(detail.ToScale(kind.Measure, 30), "F", $"The short forces of that polygon, enlarged.");
        }
        sheet.Page.Lengths(sketch, kind.Measure, arrows.ConvertAll(arrow => (arrow.Term.Vector, arrow.Vector)));
    }

    // Each name goes where its arrow is furthest from the others, since arrows cross and lie along each other.
    private static Sketch Drawn(Sketch sketch, List<Arrow> arrows, List<Arrow> unnamed)
    {
        double[] shares = [0.5, 0.35, 0.65, 0.2, 0.8];
        foreach (var arrow in arrows)
        {
            double Crowding(double share)
            {
                var (place, margin) = (arrow.Tail + share * arrow.Vector, 0.03 * arrow.Vector.Length);
                var others = arrows.Where(other => other != arrow);
                return others.Sum(other => 1 / (margin + place.DistanceToSegment(other.Tail, other.Tip)));
            }
            var name = unnamed.Contains(arrow) ? new("") : arrow.Term.Name;
            sketch = sketch.Vector(arrow.Tail, arrow.Tip, name, arrow.Ink, arrow.Pen, shares.MinBy(Crowding));
        }
        return sketch;
    }

    private sealed record Arrow(Term Term, Vec2 Tail, Vec2 Tip, Ink Ink, Pen Pen)
    {
        public Vec2 Vector => Tip - Tail;
    }
}
