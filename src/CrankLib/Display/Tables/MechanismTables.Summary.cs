using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using Row = (string Property, string Value);

namespace CrankLib.Display;

// What was understood of a mechanism, and what it does.
public static partial class MechanismTables
{
    /// <summary>
    /// What kind of mechanism it is: its structure, each dimension with those marked that were read off the drawing,
    /// its masses, range, strokes, swings, sliding, transmission angles and paths.
    /// </summary>
    public static Table Summary(this Mechanism mechanism)
    {
        Row[] rows =
        [
            .. StructureRows(mechanism),
            .. DimensionRows(mechanism),
            .. MotionRows(mechanism, withSliding: true),
            .. PathRows(mechanism),
        ];
        return Table.Of(rows, ("Property", row => row.Property), ("Value", row => row.Value));
    }

    /// <summary>The summary without the dimensions, the structure, and what refers to the sketch.</summary>
    internal static Table MotionSummary(this Mechanism mechanism) =>
        Table.Of(
            MotionRows(mechanism, withSliding: false).Concat(PathRows(mechanism)),
            (mechanism.Range.TurnsFully ? "Over the cycle" : "Over the range", row => row.Property),
            ("", row => row.Value)
        );

    private static IEnumerable<Row> StructureRows(Mechanism mechanism)
    {
        var (structure, range) = (mechanism.Structure, mechanism.Range);
        var extra = structure.RedundantConstraints > 0 ? $" + {structure.RedundantConstraints}" : "";
        var blocks = mechanism.Sliders().Any(link => link.IsSlotBlock) ? ", counting a pin in a slot as a block" : "";
        blocks += mechanism.Coordinate.IsCylinder ? ", counting the cylinder as a barrel and a piston" : "";
        yield return (
            "Mobility",
            $"W = 3·{structure.Links.Count - 1} − 2·{structure.Pins + structure.Guides}{extra} "
                + $"= {structure.Mobility}{blocks}"
        );
        yield return ("Structure", structure.ToString());
        if (structure.RedundantLinks.Count > 0)
        {
            yield return ("Redundant", $"{Plain.Names(structure.RedundantLinks)}, with no effect on the motion");
        }
        foreach (var plate in Plates.Of(mechanism.Solver.Geometry))
        {
            var names = Array.ConvertAll(plate, body => body.Name);
            var group = structure.Groups.FirstOrDefault(group => names.All(group.Links.Contains));
            var place = group is null ? "" : $", in a class {group.Numeral} group";
            yield return ("Plate", $"{Plain.Names(names)} form a rigid triangle, and move as one plate{place}");
        }
        var (geometry, coordinate) = (mechanism.Solver.Geometry, mechanism.Coordinate);
        var start = geometry.Instant is null ? "drawn" : "stated";
        var at = coordinate.Slides ? coordinate.Named(geometry.Start) : coordinate.Text(geometry.Start);
        yield return ("Drive", $"{new Understood(mechanism).Drive()}, {start} at {at}; {range}");
        if (geometry.Instant is { } instant)
        {
            yield return ("Instant", string.Join("; ", instant.Moves.Prepend(Plain.List(instant.Conditions))));
        }
        if (structure.Grashof is { } grashof)
        {
            yield return (
                "Grashof class",
                Words(grashof) + (structure.Links.Count > 4 ? ", for the four-bar at the drive" : "")
            );
        }
        if (range.Crossings.Count > 0)
        {
            yield return ("Change points", Plain.List(range.Crossings.Select(input => coordinate.Text(input))));
        }
    }

    private static IEnumerable<Row> DimensionRows(Mechanism mechanism)
    {
        var understood = new Understood(mechanism);
        foreach (var link in mechanism.Links.Where(link => link.Points.Count > 1))
        {
            yield return ($"Dimensions of '{link.Name}'", understood.Size(link));
        }
        foreach (var slider in mechanism.Sliders().Where(link => !link.IsCylinderPart))
        {
            yield return (
                slider.IsSlotBlock ? $"Slot for '{slider.Points[0]}'" : $"Guide of '{slider.Name}'",
                understood.Guide(slider)
            );
        }
        foreach (var link in mechanism.Links.Where(link => link is { Mass: > 0, IsGround: false }))
        {
            yield return ($"Mass of '{link.Name}'", understood.Mass(link));
        }
    }

    private static IEnumerable<Row> MotionRows(Mechanism mechanism, bool withSliding)
    {
        foreach (var link in mechanism.Outputs())
        {
            var travel = link.Slides is null
                ? mechanism.Swing(link.Name)?.ToString()
                : mechanism.Stroke(link.Name).ToString();
            yield return ($"Link '{link.Name}'", travel ?? "turns fully");
        }
        foreach (
            var slider in mechanism
                .Sliders()
                .Where(link =>
                    withSliding
                    && link.Name != mechanism.Input.Link
                    && mechanism.Input is not { Rpm: 0, Acceleration: 0 }
                )
        )
        {
            yield return ($"Sliding of '{slider.Name}'", Sliding(mechanism, slider.Name));
        }
        foreach (var links in mechanism.Solver.Groups.OfType<Dyad>().Select(dyad => dyad.Bodies))
        {
            var (least, at) = mechanism.LeastTransmission(links[0].Name);
            var isConstant = mechanism
                .Inputs(7)
                .All(angle => (mechanism.PoseAt(angle).TransmissionAngle(links[0].Name) - least).InDegrees < 0.005);
            var angles = $"transmission angle {least.Rounded(2)} (pressure angle {(90.Degrees() - least).Rounded(2)})";
            yield return (
                $"Group {Body.Names(links)}",
                isConstant ? $"constant {angles}" : $"least {angles} at {mechanism.Coordinate.Text(at, 2)}"
            );
        }
    }

    private static string Sliding(Mechanism mechanism, string slider)
    {
        var (units, now) = (mechanism.Shown, mechanism.Instant.Cleaned.Sliding(slider));
        string Greatest(Measure unit, Func<SlideMotion, double> part)
        {
            var (value, at) = mechanism.Greatest(pose => Math.Abs(part(pose.Cleaned.Sliding(slider))));
            return $"{unit.Text(value, 4)} at {at.Rounded(2)}";
        }
        var start =
            $"{units.Speed.Text(now.Speed, 4)} and {units.Acceleration.Text(now.Acceleration, 4)} "
            + (mechanism.HasInstant ? "at the stated instant" : "as drawn");
        return mechanism.Range.TurnsFully
            ? $"{start}; at most {Greatest(units.Speed, motion => motion.Speed)} "
                + $"and {Greatest(units.Acceleration, motion => motion.Acceleration)}"
            : start;
    }

    private static IEnumerable<Row> PathRows(Mechanism mechanism)
    {
        // The other points only go round a circle or along a line.
        var guided = mechanism
            .Outputs()
            .Append(mechanism.LinkNamed(mechanism.Input.Link))
            .SelectMany(link => link.Points);
        string Extent(double size) =>
            double.IsFinite(size)
                ? mechanism.Shown.Length.Text(Plain.Cleaned(size, mechanism.Solver.Geometry.Size))
                : "infinitely";
        foreach (var tracer in mechanism.MovingPoints().Except(guided))
        {
            var (width, height) = mechanism.PathSize(tracer);
            yield return ($"Path of '{tracer}'", $"{Extent(width)} wide, {Extent(height)} high");
        }
    }

    private static string Words(GrashofClass grashof) =>
        string.Concat(
            grashof
                .ToString()
                .Select((letter, i) => (char.IsUpper(letter) && i > 0 ? "-" : "") + char.ToLowerInvariant(letter))
        );
}
