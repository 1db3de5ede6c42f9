using System.Globalization;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Cli.Reports;

/// <summary>Writes a mechanism as the C# that builds it, for a notebook that its owner can edit.</summary>
internal static class MechanismCode
{
    public static string Of(Mechanism mechanism)
    {
        var (drive, gravity) = (mechanism.Input, mechanism.GravityVector);
        string[] lines =
        [
            $"var mechanism = new Mechanism({Text(mechanism.Name)})",
            .. mechanism.Points.Select(point =>
                Call("Point", Text(point.Name), Number(point.Place.X), Number(point.Place.Y))
            ),
            .. mechanism.Links.Select(link =>
                Call(
                    "Link",
                    Text(link.Name),
                    $"[{string.Join(", ", link.Points.Select(Text))}]",
                    Named("length", link.Length ?? 0),
                    link.Slides is { } guide ? $"slides: new Guide({Text(guide.On)}, {Degrees(guide.Angle)})" : null,
                    Named("mass", link.Mass),
                    Named("inertia", link.Inertia),
                    link.Centre is { } centre ? $"centre: {Pair(centre)}" : null
                )
            ),
            Call("Drive", Text(drive.Link), $"rpm: {Number(drive.Rpm)}", Named("acceleration", drive.Acceleration)),
            .. gravity == Vec2.Zero ? [] : new[] { Call("Gravity", Number(gravity.X), Number(gravity.Y)) },
            .. mechanism.Loads.Select(load => Call("Load", Of(load))),
            .. mechanism.Frictions.Select(friction =>
                Call(
                    "Friction",
                    "Friction"
                        + Call(
                            friction.IsInPins ? "InPins" : "InGuides",
                            Number(friction.Coefficient),
                            Named(friction.IsInPins ? "radius" : "length", friction.Size),
                            friction.At is null ? null : $"at: {Text(friction.At)}"
                        )
                )
            ),
        ];
        return string.Join("\n    ", lines) + ";";
    }

    /// <summary>A string literal. Whatever could end it or its line is escaped.</summary>
    public static string Text(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}"
        : char.IsControl(c) || char.IsSurrogate(c) || c is '\u2028' or '\u2029' ? $"\\u{(int)c:X4}" : c.ToString()))}\"";

    public static string Degrees(Angle angle) => $"Angle.Degrees({Number(angle.InDegrees)})";

    public static string Number(double value) =>
        (value + 0.0).ToString("R", CultureInfo.InvariantCulture) is var text && Math.Abs(value) > int.MaxValue
            ? text + "d"
            : text;

    private static string Of(Load load) =>
        "Load"
        + (
            load.At is null
                ? Call("OfTorque", Text(load.Link), Number(load.Torque))
                : Call("OfForce", Text(load.Link), Text(load.At), Pair(load.Force))
        )
        + (load.Range is var (from, to) ? Call("During", Degrees(from), Degrees(to)) : "")
        + (load.IsWorkingOnly ? Call("OnWorkingStroke") : "")
        + (load.Period == Angle.Turn ? "" : Call("Every", Degrees(load.Period)))
        + (
            load.Table is null
                ? ""
                : Call(
                    "Following",
                    $"[{string.Join(",", load.Table.Chunk(3).Select(rows => "\n        " + string.Join(", ", rows.Select(row => $"({Degrees(row.Angle)}, {Number(row.Factor)})"))))}]"
                )
        );

    private static string Call(string method, params string?[] arguments) =>
        $".{method}({string.Join(", ", arguments.OfType<string>())})";

    private static string? Named(string name, double value) => value == 0 ? null : $"{name}: {Number(value)}";

    private static string Pair(Vec2 pair) => $"({Number(pair.X)}, {Number(pair.Y)})";
}
