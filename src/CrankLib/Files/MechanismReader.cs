using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>Builds a mechanism from format 1, with the same calls that a user would make in C#.</summary>
internal sealed class MechanismReader
{
    private static readonly Dictionary<string, Func<double, double>> Units = new(StringComparer.OrdinalIgnoreCase)
    {
        ["m"] = x => x,
        ["cm"] = x => x / 100,
        ["mm"] = x => x / 1000,
        ["in"] = x => x * 254 / 10000,
    };

    private readonly JsonValue _root;
    private readonly Func<double, double> _metres = Units["m"];
    private Mechanism _mechanism;

    private MechanismReader(JsonValue root, string name)
    {
        _ = root.Entries("{\"points\": …, \"links\": …, \"drive\": …}");
        if (root["format"] is { } format && format.Number() != 1)
        {
            throw format.Error(
                $"This is format {format.Text()}, and this version of CrankLib reads format 1. Update CrankLib, or correct the number."
            );
        }
        _root = root.WithKeys("points", "links", "drive", "format", "name", "unit", "gravity", "loads", "friction");
        if (root["unit"] is { } unit)
        {
            _metres = Units.GetValueOrDefault(unit.Text().Trim())
                ?? throw unit.Error($"Unknown unit '{unit.Text()}'. Use m, cm, mm or in.");
        }
        _mechanism = new Mechanism(root["name"]?.Text() ?? name);
    }

    public static Mechanism Read(string text, string name) => new MechanismReader(JsonValue.Parse(text), name).Build();

    private Mechanism Build()
    {
        foreach (var point in _root.Required("points", "{\"O\": [0, 0], …}").Entries("{\"O\": [0, 0]}"))
        {
            var place = Place(point);
            _mechanism = At(point, () => _mechanism.Point(point.Key, place.X, place.Y));
        }
        foreach (
            var link in _root
                .Required("links", "{\"ground\": {\"points\": [\"O\"]}, …}")
                .Entries("{\"ground\": {\"points\": [\"O\"]}}")
        )
        {
            AddLink(link.WithKeys("points", "length", "slides", "mass", "inertia", "centre"));
        }
        var drive = _root
            .Required("drive", "{\"link\": \"crank\", \"rpm\": 60}")
            .WithKeys("link", "rpm", "acceleration");
        var (driven, rpm, acceleration) = (
            LinkName(drive.Required("link", "\"crank\"").Text()),
            drive.Required("rpm", "60").Number(),
            drive["acceleration"]?.Number() ?? 0
        );
        _mechanism = At(drive, () => _mechanism.Drive(driven, rpm, acceleration));
        if (_root["gravity"] is { } gravity && gravity.Pair("[gx, gy]") is var (x, y))
        {
            _mechanism = At(gravity, () => _mechanism.Gravity(x, y));
        }
        foreach (
            var entry in _root["loads"]?.Items("[{\"link\": \"slider\", \"at\": \"B\", \"force\": [-100, 0]}]") ?? []
        )
        {
            var load = ReadLoad(entry.WithKeys("link", "at", "force", "torque", "during", "stroke", "table", "period"));
            _mechanism = At(entry, () => _mechanism.Load(load));
        }
        foreach (var entry in _root["friction"]?.Items("[{\"in\": \"guides\", \"coefficient\": 0.1}]") ?? [])
        {
            _mechanism = _mechanism.Friction(ReadFriction(entry));
        }
        // Assembling now finds the remaining faults while their lines are still known.
        At(_root, () => _mechanism.Range);
        return _mechanism;
    }

    // Runs a call on the model, and adds the line to its complaint.
    private T At<T>(JsonValue value, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (CrankLibException error)
        {
            // A repeated name is found by its path at its last place, which need not be the one being read.
            throw (value == _root || error.Subject.Length > 2 ? _root.Find(error.Subject) : value).Error(error.Message);
        }
    }

    private Vec2 Place(JsonValue value) => value.Pair() is var (x, y) ? (_metres(x), _metres(y)) : default;

    // "ground" is a word of the format, so its letter case is free like that of the keys.
    private static string LinkName(string name) =>
        name.Equals(Link.GroundName, StringComparison.OrdinalIgnoreCase) ? Link.GroundName : name;

    private void AddLink(JsonValue link)
    {
        string[] points =
        [
            .. link.Required("points", "[\"A\", \"B\"]").Items("[\"A\", \"B\"]").Select(point => point.Text()),
        ];
        var guide = link["slides"]?.WithKeys("on", "angle") is { } slides
            ? new Guide(
                LinkName(slides.Required("on", "\"ground\"").Text()),
                slides.Required("angle", "0").Number().Degrees()
            )
            : null;
        double? length = link["length"] is { } given ? _metres(given.Number()) : null;
        Vec2? centre = link["centre"] is { } drawn ? Place(drawn) : null;
        double mass = link["mass"]?.Number() ?? 0,
            inertia = link["inertia"]?.Number() ?? 0;
        _mechanism = At(link, () => _mechanism.Link(LinkName(link.Key), points, length, guide, mass, inertia, centre));
    }

    private Load ReadLoad(JsonValue entry)
    {
        var link = LinkName(entry.Required("link", "\"slider\"").Text());
        var load = (entry["force"], entry["torque"]) switch
        {
            ({ } force, null) => Load.OfForce(
                link,
                entry.Required("at", "\"B\", the point where the force acts").Text(),
                force.Pair("[fx, fy]")
            ),
            (null, { } torque) => Load.OfTorque(link, torque.Number()),
            _ => throw entry.Error("A load needs either a 'force' or a 'torque'. To apply both, list two loads."),
        };
        if (entry["during"] is { } during && during.Pair("[from, to]") is var (from, to))
        {
            load = At(during, () => load.During(from.Degrees(), to.Degrees()));
        }
        if (entry["stroke"] is { } stroke)
        {
            load = stroke.Text().Equals("working", StringComparison.OrdinalIgnoreCase)
                ? load.OnWorkingStroke()
                : throw stroke.Error(
                    $"Unknown stroke '{stroke.Text()}'. Write \"working\", or give the crank angles under 'during'."
                );
        }
        if (entry["table"] is { } table)
        {
            var rows = table
                .Items("[[0, 0], [90, 1], [180, 0]]")
                .Select(row => row.Pair("[angle, factor]"))
                .Select(row => (row.X.Degrees(), row.Y))
                .ToList();
            load = At(table, () => load.Following(rows));
        }
        return entry["period"] is { } period && period.Number() is var degrees
            ? At(period, () => load.Every(degrees.Degrees()))
            : load;
    }

    private Friction ReadFriction(JsonValue entry)
    {
        var kind = entry
            .WithKeys("in", "coefficient", "radius", "length", "at")
            .Required("in", "\"pins\" or \"guides\"");
        var inPins = kind.Text().ToUpperInvariant() switch
        {
            "PINS" => true,
            "GUIDES" => false,
            _ => throw kind.Error($"Friction cannot be in '{kind.Text()}'. Write \"pins\" or \"guides\"."),
        };
        entry.WithKeys("in", "coefficient", inPins ? "radius" : "length", "at");
        var size = _metres(
            inPins
                ? entry.Required("radius", "the pin's radius, in the file's unit").Number()
                : entry["length"]?.Number() ?? 0
        );
        var (coefficient, at) = (entry.Required("coefficient", "0.1").Number(), entry["at"]?.Text());
        return At(entry, () =>
            inPins ? Friction.InPins(coefficient, size, at) : Friction.InGuides(coefficient, size, at)
        );
    }
}
