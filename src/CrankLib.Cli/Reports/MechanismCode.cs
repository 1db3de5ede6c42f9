using System.Globalization;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Cli.Reports;

/// <summary>Writes a mechanism as the C# that builds it, with its dimensions and units as they were given.</summary>
internal sealed class MechanismCode(Mechanism mechanism)
{
    private static readonly Dictionary<string, string> LengthMethods = new()
    {
        ["cm"] = nameof(Units.Centimetres),
        ["mm"] = nameof(Units.Millimetres),
        ["in"] = nameof(Units.Inches),
        ["ft"] = nameof(Units.Feet),
    };

    private readonly UnitSystem _units = mechanism.Shown;

    public static string Of(Mechanism mechanism) => string.Join("\n    ", new MechanismCode(mechanism).Lines()) + ";";

    /// <summary>A string literal. Whatever could end it or its line is escaped.</summary>
    public static string Text(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    public static string Degrees(Angle angle) => $"Angle.Degrees({Number(angle.InDegrees)})";

    public static string Number(double value) => Digits(value) + (Math.Abs(value) > int.MaxValue ? "d" : "");

    private static string Digits(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string Escaped(char sign) =>
        sign switch
        {
            '"' or '\\' => $"\\{sign}",
            _ when char.IsControl(sign) || char.IsSurrogate(sign) || sign is '\u2028' or '\u2029' =>
                $"\\u{(int)sign:X4}",
            _ => sign.ToString(),
        };

    private static string List(params IEnumerable<string?> items) => string.Join(", ", items.OfType<string>());

    private static string Call(string method, params IEnumerable<string?> arguments) => $".{method}({List(arguments)})";

    private static string? Named(string name, double value, Func<double, string> write) =>
        value == 0 ? null : $"{name}: {write(value)}";

    private IEnumerable<string> Lines()
    {
        var (drive, gravity) = (mechanism.Input, mechanism.GravityVector);
        var shown = mechanism.HasStatedUnit
            ? Call("ShownIn", Text(_units.Length.Name), _units.HasPounds ? "pounds: true" : null)
            : "";
        var acceleration = Named("acceleration", drive.Acceleration, Number);
        return
        [
            $"var mechanism = new Mechanism({Text(mechanism.Name)}){shown}",
            .. mechanism.Points.Select(point =>
                Call("Point", Text(point.Name), Length(point.Place.X), Length(point.Place.Y))
            ),
            .. mechanism.Links.SelectMany(Lines),
            drive.Cylinder is var (from, to)
                ? Call("DriveCylinder", Text(from), Text(to), $"speed: {Number(drive.Speed)}", acceleration)
            : drive.GivenSpeed is { } speed ? Call("DriveAt", Text(drive.Link), $"speed: {Number(speed)}", acceleration)
            : Call("Drive", Text(drive.Link), $"rpm: {Number(drive.Rpm)}", acceleration),
            .. gravity == Vec2.Zero ? [] : new[] { Call("Gravity", Number(gravity.X), Number(gravity.Y)) },
            .. mechanism.Loads.Select(load => Call("Load", "Load" + Action(load) + Timing(load))),
            .. mechanism.Frictions.Select(friction => Call("Friction", "Friction" + Of(friction))),
        ];
    }

    private IEnumerable<string> Lines(Link link)
    {
        var name = Text(link.Name);
        yield return Call(
            "Link",
            name,
            $"[{List(link.Points.Select(Text))}]",
            Named("length", link.Length ?? 0, Length),
            link.Slides is { } guide ? $"slides: {Of(guide)}" : null,
            Named("mass", link.Weight is null ? link.Mass : 0, mass => Quantity(mass, _units.Mass)),
            Named("inertia", link.Gyration is null ? link.Inertia : 0, inertia => Quantity(inertia, _units.Inertia)),
            link.Centre is var (x, y) ? $"centre: ({Length(x)}, {Length(y)})" : null
        );
        if (link.Lengths.Count > 0)
        {
            var lengths = link.Lengths.Select(one => $"({List(Text(one.From), Text(one.To), Length(one.Length))})");
            yield return Call("WithLengths", lengths.Prepend(name));
        }
        if (link.Angles.Count > 0)
        {
            var angles = link.Angles.Select(one =>
                $"({List(Text(one.From), Text(one.Vertex), Text(one.To), Degrees(one.Angle))})"
            );
            yield return Call("WithAngles", angles.Prepend(name));
        }
        (string Method, string? Value)[] stated =
        [
            ("WithCentre", link.CentrePoint is { } centre ? Text(centre) : null),
            ("WithWeight", link.Weight is { } weight ? Quantity(weight, _units.Force) : null),
            ("WithGyration", link.Gyration is { } radius ? Length(radius) : null),
            ("WithAngle", link.Angle is { } angle ? Degrees(angle) : null),
            ("WithTravel", link.Travel is { } travel ? Length(travel) : null),
        ];
        foreach (var (method, value) in stated.Where(one => one.Value is not null))
        {
            yield return Call(method, name, value);
        }
        foreach (var (pin, line) in link.Slots)
        {
            yield return Call("Slot", Text(pin), Of(line));
        }
    }

    private string Of(Guide guide)
    {
        var line = guide.Along is var (from, to) ? $"along: ({Text(from)}, {Text(to)})" : Degrees(guide.Angle);
        var through = guide.Through is { } point ? $"through: {Text(point)}" : null;
        return $"new Guide({List(Text(guide.On), line, through, Named("offset", guide.Offset, Length))})";
    }

    private string Of(Friction friction) =>
        Call(
            friction.IsInPins ? "InPins" : "InGuides",
            Number(friction.Coefficient),
            Named(friction.IsInPins ? "radius" : "length", friction.Size, Length),
            friction.At is null ? null : $"at: {Text(friction.At)}"
        );

    private string Action(Load load)
    {
        string Force(double newtons) => Quantity(newtons, _units.Force);
        return load switch
        {
            { Spring: var (from, to, stiffness, free) } => Call(
                "OfSpring",
                Text(from),
                Text(to),
                $"stiffness: {Quantity(stiffness, _units.Stiffness)}",
                $"free: {Length(free)}"
            ),
            { At: null } => Call("OfTorque", Text(load.Link), Quantity(load.Torque, _units.Moment)),
            { Piston: var (pressure, bore), Polar: var (_, angle) } => Call(
                "OfPressure",
                Text(load.Link),
                Text(load.At),
                $"pressure: {Quantity(pressure, _units.Pressure)}",
                $"bore: {Length(bore)}",
                $"angle: {Degrees(angle)}"
            ),
            { Polar: var (size, angle) } => Call(
                "OfForce",
                Text(load.Link),
                Text(load.At),
                $"size: {Force(size)}",
                $"angle: {Degrees(angle)}"
            ),
            _ => Call("OfForce", Text(load.Link), Text(load.At), $"({Force(load.Force.X)}, {Force(load.Force.Y)})"),
        };
    }

    private string Timing(Load load)
    {
        string Input(double at) => load.HasTravels ? Length(at) : Degrees(at.Degrees());
        var rows = load
            .Rows?.Select(row => $"({Input(row.At)}, {Number(row.Factor)})")
            .Chunk(3)
            .Select(line => "\n        " + List(line));
        return string.Concat(
            load.Span is var (from, to)
                ? Call(
                    load.HasTravels ? "BetweenTravels"
                        : load.FollowsTurning ? "Between"
                        : "During",
                    Input(from),
                    Input(to)
                )
                : "",
            load.IsWorkingOnly ? Call("OnWorkingStroke") : "",
            load.Period == Angle.Turn ? "" : Call("Every", Degrees(load.Period)),
            rows is null ? "" : Call(load.HasTravels ? "FollowingTravel" : "Following", $"[{string.Join(",", rows)}]")
        );
    }

    private string Length(double metres) =>
        metres != 0
        && LengthMethods.TryGetValue(_units.Length.Name, out var method)
        && _units.Length.Exactly(metres) is { } number
            ? $"{Number(number)}.{method}()"
            : Number(metres);

    private string Quantity(double value, Measure unit) =>
        value != 0 && _units.HasPounds && unit.Exactly(value) is { } number
            ? $"Units.Of(\"{Digits(number)} {unit}\")"
            : Number(value);
}
