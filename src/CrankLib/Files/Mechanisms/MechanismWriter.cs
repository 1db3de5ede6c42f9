using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>Writes a mechanism's file, in format 1 and in metres unless it needs a later format.</summary>
internal sealed class MechanismWriter(Mechanism mechanism, int leastFormat = 1)
{
    private readonly int _format =
        NeedsThird(mechanism) ? 3
        : NeedsSecond(mechanism) ? 2
        : leastFormat;

    private UnitSystem Units => _format > 1 ? mechanism.Shown : UnitSystem.Si;

    public string Write()
    {
        var (drive, gravity) = (mechanism.Input, mechanism.GravityVector);
        var points = mechanism.Points.Select(point => $"{Text(point.Name)}: {Place(point.Place)}");
        var links = mechanism.Links.Select(link => $"{Text(link.Name)}: {Write(link)}");
        string Rate(double value, Measure unit, string si) =>
            mechanism.DriveSlides ? Quantity(value, unit, si) : Number(value);
        var driven = drive.Cylinder is var (from, to)
            ? ("cylinder", List(Text(from), Text(to)))
            : ("link", Text(drive.Link));
        var speed = drive.GivenSpeed is { } given
            ? ("speed", Rate(given, Units.Speed, "m/s"))
            : ("rpm", Number(drive.Rpm));
        var acceleration = drive.Acceleration == 0 ? null : Rate(drive.Acceleration, Units.Acceleration, "m/s²");
        var members = Members(
            ("format", Number(_format)),
            ("name", Text(mechanism.Name)),
            ("unit", Text(Units.Length.Name)),
            ("points", Block('{', points, '}')),
            ("links", Block('{', links, '}')),
            ("drive", Object(driven, speed, ("acceleration", acceleration))),
            ("gravity", gravity == Vec2.Zero ? null : List(Number(gravity.X), Number(gravity.Y))),
            ("loads", Block('[', mechanism.Loads.Select(Write), ']')),
            ("friction", Block('[', mechanism.Frictions.Select(Write), ']'))
        );
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

    private static bool NeedsThird(Mechanism mechanism) =>
        mechanism.DriveSlides
        || mechanism.Links.Any(link => link is not { IsStated: false, Weight: null, Gyration: null, HeldPins: [] })
        || mechanism.Loads.Any(load => load.Piston is not null);

    private static bool NeedsSecond(Mechanism mechanism) =>
        mechanism.Shown is { HasPounds: true } or { Length.Name: "ft" }
        || mechanism.Input.GivenSpeed is not null
        || mechanism.Loads.Any(load => load is not { Spring: null, Polar: null, FollowsTurning: false })
        || mechanism.Links.Any(link =>
            link is not { IsDimensioned: false, Slots.Count: 0, CentrePoint: null } || link.Slides?.Datum is not null
        );

    private string Write(Link link)
    {
        var lengths = link.Lengths.Select(one => List(Text(one.From), Text(one.To), Length(one.Length)));
        var angles = link.Angles.Select(one =>
            List(Text(one.From), Text(one.Vertex), Text(one.To), Degrees(one.Angle))
        );
        var slots = link.Slots.Select(slot => Object([("pin", Text(slot.Pin)), .. Line(slot.Line)]));
        return Object(
            ("points", List(link.Points.Select(Text))),
            ("length", link.Length is { } length ? Length(length) : null),
            ("lengths", link.Lengths.Count == 0 ? null : List(lengths)),
            ("angles", link.Angles.Count == 0 ? null : List(angles)),
            ("slides", link.Slides is { } guide ? Object([("on", Text(guide.On)), .. Line(guide)]) : null),
            ("slots", link.Slots.Count == 0 ? null : List(slots)),
            ("holds", link.HeldPins is [] ? null : List(link.HeldPins.Select(Text))),
            ("angle", link.Angle is { } angle ? Degrees(angle) : null),
            ("travel", link.Travel is { } travel ? Length(travel) : null),
            link.Weight is { } weight
                ? ("weight", Quantity(weight, Units.Force, "N"))
                : ("mass", link.Mass == 0 ? null : Quantity(link.Mass, Units.Mass, "kg")),
            link.Gyration is { } radius
                ? ("gyration", Length(radius))
                : ("inertia", link.Inertia == 0 ? null : Quantity(link.Inertia, Units.Inertia, "kg·m²")),
            ("centre", link.Centre is { } centre ? Place(centre) : Optional(link.CentrePoint))
        );
    }

    private (string, string?)[] Line(Guide guide) =>
        [
            guide.Along is var (from, to) ? ("along", List(Text(from), Text(to))) : ("angle", Degrees(guide.Angle)),
            ("through", Optional(guide.Through)),
            ("offset", guide.Offset == 0 ? null : Length(guide.Offset)),
        ];

    private string Write(Load load)
    {
        string Input(double at) => load.HasTravels ? Length(at) : Number(at);
        (string, string?)[] range = (load.Span, load.FollowsTurning) switch
        {
            (var (from, to), true) => [("from", Input(from)), ("to", Input(to))],
            (var (from, to), false) => [("during", List(Input(from), Input(to)))],
            _ => [],
        };
        var rows = load.Rows?.Select(row => List(Input(row.At), Number(row.Factor)));
        return Object([
            .. Action(load),
            .. range,
            ("stroke", load.IsWorkingOnly ? Text("working") : null),
            ("period", load.Period == Angle.Turn ? null : Degrees(load.Period)),
            ("table", rows is null ? null : List(rows)),
        ]);
    }

    private (string, string?)[] Action(Load load)
    {
        if (load.Spring is { } spring)
        {
            return
            [
                ("spring", List(Text(spring.From), Text(spring.To))),
                ("stiffness", Quantity(spring.Stiffness, Units.Stiffness, "N/m")),
                ("free", Length(spring.Free)),
            ];
        }
        if (load.At is null)
        {
            return [("link", Text(load.Link)), ("torque", Quantity(load.Torque, Units.Moment, "N·m"))];
        }
        string Force(double newtons) => Quantity(newtons, Units.Force, "N");
        var force = (load.Polar, load.Piston) switch
        {
            (var (_, angle), var (pressure, bore)) => Object(
                ("pressure", Quantity(pressure, Units.Pressure, "Pa")),
                ("bore", Length(bore)),
                ("angle", Degrees(angle))
            ),
            (var (size, angle), null) => Object(("size", Force(size)), ("angle", Degrees(angle))),
            _ => List(Force(load.Force.X), Force(load.Force.Y)),
        };
        return [("link", Text(load.Link)), ("at", Text(load.At)), ("force", force)];
    }

    private string Write(Friction friction) =>
        Object(
            ("in", Text(friction.IsInPins ? "pins" : "guides")),
            ("at", Optional(friction.At)),
            ("coefficient", Number(friction.Coefficient)),
            (friction.IsInPins ? "radius" : "length", friction.Size == 0 ? null : Length(friction.Size))
        );

    // A value that no number in the file's unit gives back exactly is written in SI.
    private string Length(double metres) =>
        Units.Length.Exactly(metres) is { } number ? Number(number) : Text($"{Number(metres)} m");

    private string Quantity(double value, Measure unit, string si)
    {
        if (Units is { HasPounds: false, IsImperial: false })
        {
            return Number(value);
        }
        return Text(unit.Exactly(value) is { } number ? $"{Number(number)} {unit}" : $"{Number(value)} {si}");
    }

    private string Place(Vec2 place) => List(Length(place.X), Length(place.Y));

    private static string? Block(char open, IEnumerable<string> lines, char close) =>
        lines.Any() || open == '{' ? $"{open}\n    {string.Join(",\n    ", lines)}\n  {close}" : null;

    private static IEnumerable<string> Members(params (string Key, string? Value)[] members) =>
        members.Where(member => member.Value is not null).Select(member => $"\"{member.Key}\": {member.Value}");

    private static string Object(params (string Key, string? Value)[] members) =>
        $"{{{string.Join(", ", Members(members))}}}";

    private static string List(params IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Degrees(Angle angle) => Number(angle.InDegrees);

    private static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string? Optional(string? text) => text is null ? null : Text(text);

    // Relaxed, so that Cyrillic names stay readable; this text never goes into HTML unescaped.
    private static string Text(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
