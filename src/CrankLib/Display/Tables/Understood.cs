using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Says in words which dimensions a mechanism is solved with, and which of them come from its drawing.
/// </summary>
internal sealed class Understood(Mechanism mechanism)
{
    private readonly Geometry _geometry = mechanism.Solver.Geometry;
    private readonly UnitSystem _units = mechanism.Shown;
    private readonly string _mark = mechanism.IsSketch ? "read off the sketch" : "as drawn";

    /// <summary>False for a reader who does not see the sketch, and for whom all dimensions are simply given.</summary>
    public bool MarksSketched { get; init; } = true;

    /// <summary>The drive, with its speed and its acceleration.</summary>
    public string Drive()
    {
        var drive = mechanism.Input;
        var name = drive.Cylinder is var (from, to) ? $"the cylinder {Plain.Joined(from, to)}" : $"'{drive.Link}'";
        var (speed, acceleration) = mechanism.DriveSlides
            ? (_units.Speed.Text(drive.Speed), _units.Acceleration.Text(drive.Acceleration))
            : (
                drive.GivenSpeed is { } given ? $"{Plain.Number(given)} rad/s" : $"{Plain.Number(drive.Rpm)} rev/min",
                $"{Plain.Number(drive.Acceleration)} rad/s²"
            );
        var pace = drive.Acceleration * drive.Speed < 0 ? "slowing down" : "speeding up";
        return drive.Acceleration == 0 ? $"{name} at {speed}" : $"{name} at {speed} and {acceleration} ({pace})";
    }

    /// <summary>The dimensions of a link with several points.</summary>
    public string Size(Link link)
    {
        var shape = _geometry.BodyNamed(link.Name).Shape;
        var given = shape.Given.Select(one => one.Text(_units)).ToList();
        var inLine = shape.Straight.Where(one => one.Value == 180).Select(one => $"{one.Name[1..]} in line");
        var read = shape.Sketched.Select(one => one.Text(_units));
        if (link.IsGround)
        {
            var direction = $"{shape.AxisName} at {shape.SketchedAxis.Direction}";
            read =
                given.Count > 0
                    ? read.Append(direction)
                    : link.Points.Select(point => Place(point, shape.Places[point]));
        }
        return Marked([.. given, .. inLine], [.. read], link.IsGround);
    }

    /// <summary>A link's mass, its centre and its inertia, with what was assumed where they are not given.</summary>
    public string Mass(Link link)
    {
        var centre = link switch
        {
            { CentrePoint: { } point } => point,
            { Centre: { } place } => Place("the point", place),
            { Points: [var only] } => only,
            _ => "the mean of its points, since no centre is given",
        };
        var inertia = link.Inertia > 0 ? $"inertia {_units.Inertia.Text(link.Inertia)}" : "no moment of inertia";
        return $"{_units.Mass.Text(link.Mass)} at {centre}; {inertia}";
    }

    /// <summary>The line of a slider's guide or of a pin's slot.</summary>
    public string Guide(Link slider)
    {
        var (guide, slide) = (slider.Slides!, _geometry.SlideOf(slider.Name));
        var side = $"offset by {_units.Length.Text(guide.Offset)} from";
        List<string> given = [$"on '{guide.On}'"];
        List<string> read = [];
        if (guide.Along is var (from, to))
        {
            given.Add($"{(guide.Offset == 0 ? "along" : side)} {Plain.Joined(from, to)}");
        }
        else
        {
            given.Add($"at {guide.Angle}");
            if (guide.Through is { } through)
            {
                given.Add($"{(guide.Offset == 0 ? "through" : side)} '{through}'");
            }
            else
            {
                read.Add(Passing(slide));
            }
        }
        foreach (var body in _geometry.TurnedAsDrawn(slide))
        {
            var axis = body.Shape.AxisName;
            read.Add($"{body.Along(slide.Direction!.Value).Direction} from {axis}");
        }
        return Marked(given, read, slide.B == _geometry.Ground);
    }

    private string Passing(Pair slide)
    {
        var pivot = mechanism.Solver.GroupOf(slide.B.Name)?.Anchor(slide.B)
            ?? (_geometry.Crank is null ? slide.B.Points[0] : _geometry.Coordinate.Pair.Point);
        var offset = Math.Abs(Rail.Of(_geometry, slide, slide.A, slide.Point, pivot).Offset);
        var how = offset == 0 ? "through" : $"{_units.Length.Text(offset, 4)} from";
        return $"passes {how} '{_geometry.NameOf(pivot)}'";
    }

    private string Place(string point, Vec2 place)
    {
        var unit = _units.Length;
        return $"{point} ({Plain.Number(unit.Of(place.X))}, {Plain.Number(unit.Of(place.Y))}) {unit}";
    }

    private string Marked(List<string> given, List<string> read, bool isFrame)
    {
        var mark = isFrame && _geometry.Instant?.Moves.Any() == true ? "at the stated instant" : _mark;
        string[] parts =
        [
            string.Join(", ", given),
            read.Count > 0 && MarksSketched ? $"{mark}: {string.Join(", ", read)}" : string.Join(", ", read),
        ];
        return string.Join("; ", parts.Where(part => part != ""));
    }
}
