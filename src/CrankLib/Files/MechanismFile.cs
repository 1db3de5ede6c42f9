using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>Reads and writes mechanism files, format 1.</summary>
public static class MechanismFile
{
    private const int MostMegabytes = 8;

    /// <summary>Reads and assembles a mechanism. An error names the file, the line and the fix.</summary>
    public static Mechanism Load(string path)
    {
        var bytes = InputFile.Read(path, "a mechanism file", MostMegabytes);
        try
        {
            return Parse(TextDecoder.Decode(bytes), Path.GetFileNameWithoutExtension(path));
        }
        catch (CrankLibException error)
        {
            throw new CrankLibException($"{path}, {error.Message}", error);
        }
    }

    /// <summary>Reads and assembles a mechanism from the text of a file.</summary>
    public static Mechanism Parse(string json) => Parse(json, "Mechanism");

    /// <summary>Writes a file that loads back as an equal mechanism.</summary>
    public static void Save(this Mechanism mechanism, string path) => AtomicFile.Write(path, mechanism.ToJson());

    /// <summary>The text of a mechanism's file, in metres, with a line for each point, link and load.</summary>
    public static string ToJson(this Mechanism mechanism)
    {
        static string Block(char open, IEnumerable<string> lines, char close) =>
            $"{open}\n    {string.Join(",\n    ", lines)}\n  {close}";
        var drive = mechanism.Input;
        return "{\n  "
            + Members(
                ",\n  ",
                ("format", "1"),
                ("name", Text(mechanism.Name)),
                ("unit", Text("m")),
                (
                    "points",
                    Block('{', mechanism.Points.Select(point => $"{Text(point.Name)}: {Pair(point.Place)}"), '}')
                ),
                ("links", Block('{', mechanism.Links.Select(link => $"{Text(link.Name)}: {Write(link)}"), '}')),
                (
                    "drive",
                    Object(
                        ("link", Text(drive.Link)),
                        ("rpm", Number(drive.Rpm)),
                        ("acceleration", Unless(0, drive.Acceleration))
                    )
                ),
                ("gravity", mechanism.GravityVector == Vec2.Zero ? null : Pair(mechanism.GravityVector)),
                ("loads", mechanism.Loads.Count == 0 ? null : Block('[', mechanism.Loads.Select(Write), ']')),
                ("friction", mechanism.Frictions.Count == 0 ? null : Block('[', mechanism.Frictions.Select(Write), ']'))
            )
            + "\n}\n";
    }

    private static Mechanism Parse(string json, string name) =>
        json.Length > MostMegabytes << 20
            ? throw new CrankLibException(
                $"The text is larger than {MostMegabytes} MB, the limit for a mechanism file."
            )
        : string.IsNullOrWhiteSpace(json)
            ? throw new CrankLibException(
                "line 1: The file is empty. A mechanism file is JSON with 'points', 'links' and 'drive'."
            )
        : MechanismReader.Read(json, name);

    private static string Write(Link link) =>
        Object(
            ("points", List(link.Points.Select(Text))),
            ("length", link.Length is { } length ? Number(length) : null),
            (
                "slides",
                link.Slides is { } guide
                    ? Object(("on", Text(guide.On)), ("angle", Number(guide.Angle.InDegrees)))
                    : null
            ),
            ("mass", Unless(0, link.Mass)),
            ("inertia", Unless(0, link.Inertia)),
            ("centre", link.Centre is { } centre ? Pair(centre) : null)
        );

    private static string Write(Load load) =>
        Object(
            ("link", Text(load.Link)),
            ("at", load.At is null ? null : Text(load.At)),
            load.At is null ? ("torque", Number(load.Torque)) : ("force", Pair(load.Force)),
            ("during", load.Range is var (from, to) ? Pair((from.InDegrees, to.InDegrees)) : null),
            ("stroke", load.IsWorkingOnly ? Text("working") : null),
            ("period", Unless(360, load.Period.InDegrees)),
            (
                "table",
                load.Table is null ? null : List(load.Table.Select(row => Pair((row.Angle.InDegrees, row.Factor))))
            )
        );

    private static string Write(Friction friction) =>
        Object(
            ("in", Text(friction.IsInPins ? "pins" : "guides")),
            ("at", friction.At is null ? null : Text(friction.At)),
            ("coefficient", Number(friction.Coefficient)),
            (friction.IsInPins ? "radius" : "length", Unless(0, friction.Size))
        );

    private static string Members(string separator, params (string Key, string? Value)[] members) =>
        string.Join(
            separator,
            members.Where(member => member.Value is not null).Select(member => $"\"{member.Key}\": {member.Value}")
        );

    private static string Object(params (string Key, string? Value)[] members) => $"{{{Members(", ", members)}}}";

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Pair(Vec2 pair) => List([Number(pair.X), Number(pair.Y)]);

    private static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    private static string? Unless(double usual, double value) => value == usual ? null : Number(value);

    // Relaxed, so that Cyrillic names stay readable; this text never goes into HTML unescaped.
    private static string Text(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
