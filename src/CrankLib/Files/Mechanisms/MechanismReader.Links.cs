using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

// A link, with its dimensions, its guide and its slots.
internal sealed partial class MechanismReader
{
    private void AddLink(JsonValue link)
    {
        _format.Checked(
            link,
            "points length slides mass inertia centre",
            "lengths angles slots",
            "angle travel weight gyration holds"
        );
        link.RefuseBoth("mass", "weight");
        link.RefuseBoth("inertia", "gyration");
        var name = LinkName(link.Key);
        const string TwoPoints = "[\"A\", \"B\"]";
        var points = link.Required("points", TwoPoints).Items(TwoPoints).Select(point => point.Text()).ToArray();
        var guide = link["slides"] is { } slides ? ReadGuide(slides) : null;
        double? length = link["length"] is { } given ? _read.Length(given) : null;
        Vec2? centre = link["centre"] is { IsText: false } drawn ? _read.Place(drawn) : null;
        var mass = link["mass"] is { } weighed ? _read.InSi(weighed, QuantityKind.Mass) : 0;
        var inertia = link["inertia"] is { } swung ? _read.InSi(swung, QuantityKind.Inertia) : 0;
        Add(link, () => _mechanism.Link(name, points, length, guide, mass, inertia, centre));

        With(link["angle"], _read.Angle, angle => _mechanism.WithAngle(name, angle));
        With(link["travel"], _read.Length, travel => _mechanism.WithTravel(name, travel));
        With(link["weight"], _read.Force, weight => _mechanism.WithWeight(name, weight));
        With(link["gyration"], _read.Length, radius => _mechanism.WithGyration(name, radius));
        foreach (var pin in link["holds"]?.Items("[\"C\"]") ?? [])
        {
            With(pin, held => held.Text(), held => _mechanism.WithFixedPin(name, held));
        }
        if (link["centre"] is { IsText: true } named)
        {
            _format.Need(2, named, "A centre by name");
            Add(named, () => _mechanism.WithCentre(name, named.Text()));
        }
        if (link["lengths"] is { } lengths)
        {
            var rows = Rows(lengths, "[\"A\", \"B\", 60]")
                .ConvertAll(row => (row[0].Text(), row[1].Text(), _read.Length(row[2])));
            // Together with its length, so that neither replaces the other unseen.
            rows.InsertRange(0, length is { } whole ? [(points[0], points[1], whole)] : []);
            Add(lengths, () => _mechanism.WithLengths(name, [.. rows]));
        }
        if (link["angles"] is { } angles)
        {
            var rows = Rows(angles, "[\"B\", \"A\", \"C\", 30]")
                .ConvertAll(row => (row[0].Text(), row[1].Text(), row[2].Text(), _read.Angle(row[3])));
            Add(angles, () => _mechanism.WithAngles(name, [.. rows]));
        }
        foreach (var slot in link["slots"]?.Items("[{\"pin\": \"A\", \"along\": [\"O\", \"B\"]}]") ?? [])
        {
            var pin = _format.Checked(slot, "pin along through angle offset").Required("pin", "\"A\"").Text();
            var line = ReadLine(slot, name);
            Add(slot, () => _mechanism.Slot(pin, line));
        }
    }

    private void With<T>(JsonValue? given, Func<JsonValue, T> read, Func<T, Mechanism> call)
    {
        if (given is not null)
        {
            var value = read(given);
            Add(given, () => call(value));
        }
    }

    private static List<IReadOnlyList<JsonValue>> Rows(JsonValue table, string example)
    {
        var count = example.Count(sign => sign == ',') + 1;
        var rows = table.Items($"[{example}]");
        if (rows.FirstOrDefault(row => !row.IsList || row.Items("").Count != count) is { } wrong)
        {
            throw wrong.Error(
                $"Each entry of {table.Label} is a list of {count - 1} points and a number, as in [{example}]. "
                    + "Write decimals with a point, not a comma."
            );
        }
        return [.. rows.Select(row => row.Items(""))];
    }

    private Guide ReadGuide(JsonValue slides)
    {
        _format.Checked(slides, "on angle", "along through offset");
        return ReadLine(slides, LinkName(slides.Required("on", "\"ground\"").Text()));
    }

    private Guide ReadLine(JsonValue line, string carrier)
    {
        var offset = line["offset"] is { } moved ? _read.Length(moved) : 0;
        if (line["along"] is { } along)
        {
            if ((line["angle"] ?? line["through"]) is { } extra)
            {
                throw extra.Error(
                    $"'along' already fixes the line. Remove '{extra.Key}'; an 'offset' moves it sideways."
                );
            }
            return along.Items("[\"O\", \"B\"]") is [var from, var to]
                ? new(carrier, along: (from.Text(), to.Text()), offset)
                : throw along.Error($"'along' takes two points of '{carrier}', as in [\"O\", \"B\"].");
        }
        var angle = _read.Angle(line["angle"] ?? throw NoDirection(line, carrier));
        if (line["through"] is { } through)
        {
            return new(carrier, angle, through.Text(), offset);
        }
        return line["offset"] is { } alone
            ? throw alone.Error($"An 'offset' is measured from a point of '{carrier}'. Add 'through' with that point.")
            : new(carrier, angle);
    }

    private CrankLibException NoDirection(JsonValue line, string carrier)
    {
        var points = _root.Find(["links", carrier, "points"]);
        var names = points.IsList
            ? points.Items("").Where(point => point.IsText).Select(point => point.Text()).ToList()
            : [];
        var along = names is [var from, var to, ..]
            ? $"If it runs along two points of '{carrier}', add \"along\": [\"{from}\", \"{to}\"]."
            : $"If it runs along two points of '{carrier}', add \"along\" with their names.";
        var through = $"give its \"angle\" in degrees, and \"through\" with a point of '{carrier}' that it passes";
        var format = _format.IsFirst ? " 'along' and 'through' need \"format\": 2." : "";
        return line.Error($"The guide on '{carrier}' has no direction. {along} Otherwise {through}.{format}");
    }
}
