using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>Writes a mechanism's file, in format 1 and in metres unless it needs format 2.</summary>
internal sealed class MechanismWriter(Mechanism mechanism)
{
    private readonly bool _isSecond = NeedsSecond(mechanism);

    private UnitSystem Units => _isSecond ? mechanism.Shown : UnitSystem.Si;

    public string Write()
    {
        var (drive, gravity) = (mechanism.Input, mechanism.GravityVector);
        var points = mechanism.Points.Select(point => $"{Text(point.Name)}: {Place(point.Place)}");
        var links = mechanism.Links.Select(link => $"{Text(link.Name)}: {Write(link)}");
        var speed = drive.GivenSpeed is { } given ? ("speed", Number(given)) : ("rpm", Number(drive.Rpm));
        var acceleration = drive.Acceleration == 0 ? null : Number(drive.Acceleration);
        var members = Members(
            ("format", _isSecond ? "2" : "1"),
            ("name", Text(mechanism.Name)),
            ("unit", Text(Units.Length.Name)),
            ("points", Block('{', points, '}')),
            ("links", Block('{', links, '}')),
            ("drive", Object(("link", Text(drive.Link)), speed, ("acceleration", acceleration))),
            ("gravity", gravity == Vec2.Zero ? null : List(Number(gravity.X), Number(gravity.Y))),
            ("loads", Block('[', mechanism.Loads.Select(Write), ']')),
            ("friction", Block('[', mechanism.Frictions.Select(Write), ']'))
        );
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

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
            ("mass", link.Mass == 0 ? null : Quantity(link.Mass, Units.Mass, "kg")),
            ("inertia", link.Inertia == 0 ? null : Quantity(link.Inertia, Units.Inertia, "kg·m²")),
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
        (string, string?)[] range = (load.Range, load.FollowsTurning) switch
        {
            (var (from, to), true) => [("from", Degrees(from)), ("to", Degrees(to))],
            (var (from, to), false) => [("during", List(Degrees(from), Degrees(to)))],
            _ => [],
        };
        var rows = load.Table?.Select(row => List(Degrees(row.Angle), Number(row.Factor)));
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
        var force = load.Polar is var (size, angle)
            ? Object(("size", Force(size)), ("angle", Degrees(angle)))
            : List(Force(load.Force.X), Force(load.Force.Y));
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
