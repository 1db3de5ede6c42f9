using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Files;

// Loads, springs and friction.
internal sealed partial class MechanismReader
{
    private Load ReadLoad(JsonValue entry)
    {
        const string When = "during stroke table period";
        var load = entry["spring"] is null
            ? ReadForce(_format.Checked(entry, $"link at force torque {When}", "from to spring"))
            : ReadSpring(_format.Checked(entry, When, "spring stiffness free from to"));
        load = WithRange(load, entry);
        if (entry["stroke"] is { } stroke)
        {
            load = stroke.Text().Equals("working", StringComparison.OrdinalIgnoreCase)
                ? At(stroke, load.OnWorkingStroke)
                : throw stroke.Error(
                    $"Unknown stroke '{stroke.Text()}'. Write \"working\", or give crank angles as 'from' and 'to'."
                );
        }
        if (entry["table"] is { } table)
        {
            var rows = table
                .Items("[[0, 0], [90, 1], [180, 0]]")
                .Select(row => row.Pair(_mechanism.DriveSlides ? "[travel, factor]" : "[angle, factor]"))
                .Select(row => (At: Input(row.First), Factor: row.Second.Number()))
                .ToList();
            load = At(table, () =>
                _mechanism.DriveSlides
                    ? load.FollowingTravel(rows)
                    : load.Following(rows.Select(row => (row.At.Degrees(), row.Factor)))
            );
        }
        if (entry["period"] is { } period)
        {
            var angle = _read.Angle(period);
            load = At(period, () => load.Every(angle));
        }
        return load;
    }

    private Load ReadForce(JsonValue entry)
    {
        var link = LinkName(entry.Required("link", "\"slider\"").Text());
        if ((entry["force"] is null) == (entry["torque"] is null))
        {
            throw entry.Error("A load needs either a 'force' or a 'torque'. To apply both, list two loads.");
        }
        if (entry["force"] is not { } force)
        {
            return Load.OfTorque(link, _read.InSi(entry["torque"]!, QuantityKind.Torque));
        }
        var at = entry.Required("at", "\"B\", the point where the force acts").Text();
        if (force.IsList)
        {
            return Load.OfForce(link, at, QuantityReader.Pair(force, "[fx, fy]", _read.Force));
        }
        _ = force.Entries("{\"size\": 100, \"angle\": 180}, or a list [fx, fy],");
        _format.Need(2, _format.Checked(force, "size angle", "", "pressure bore"), "A force by size and angle");
        force.RefuseBoth("size", "pressure");
        force.RefuseBoth("size", "bore");
        var angle = _read.Angle(force.Required("angle", "its direction in degrees"));
        if ((force["pressure"] ?? force["bore"]) is null)
        {
            return Load.OfForce(link, at, _read.Force(force.Required("size", "100")), angle);
        }
        var pressure = _read.InSi(force.Required("pressure", "\"0.9 MPa\""), QuantityKind.Pressure);
        var bore = _read.Length(force.Required("bore", "the piston's diameter"));
        return At(force, () => Load.OfPressure(link, at, pressure, bore, angle));
    }

    // A crank angle in degrees, or a travel in metres.
    private double Input(JsonValue value) =>
        _mechanism.DriveSlides ? _read.Length(value) : _read.Angle(value).InDegrees;

    private Load ReadSpring(JsonValue entry)
    {
        if (entry["spring"]!.Items("[\"A\", \"C\"]") is not [var first, var second])
        {
            throw entry.Error("A 'spring' takes the two points that it joins, as in [\"A\", \"C\"].");
        }
        var (from, to) = (first.Text(), second.Text());
        var stiffness = _read.InSi(entry.Required("stiffness", "2500, in N/m"), QuantityKind.Stiffness);
        var free = _read.Length(entry.Required("free", "its length with no force"));
        return At(entry, () => Load.OfSpring(from, to, stiffness, free));
    }

    private Load WithRange(Load load, JsonValue entry)
    {
        if ((entry["from"] ?? entry["to"]) is { } met)
        {
            var from = Input(entry.Required("from", "the crank angle or the travel at which it starts"));
            var to = Input(entry.Required("to", "the crank angle or the travel at which it ends"));
            return entry["during"] is null
                ? At(met, () =>
                    _mechanism.DriveSlides ? load.BetweenTravels(from, to) : load.Between(from.Degrees(), to.Degrees())
                )
                : throw met.Error("The load has 'during' as well as 'from' and 'to'. Keep one range.");
        }
        if (entry["during"] is not { } during)
        {
            return load;
        }
        var (first, second) = during.Pair("[from, to]");
        var (start, end) = (_read.Angle(first), _read.Angle(second));
        return At(during, () => load.During(start, end));
    }

    private Friction ReadFriction(JsonValue entry)
    {
        var kind = _format.Checked(entry, "in coefficient radius length at").Required("in", "\"pins\" or \"guides\"");
        var inPins = kind.Text().ToUpperInvariant() switch
        {
            "PINS" => true,
            "GUIDES" => false,
            _ => throw kind.Error($"Friction cannot be in '{kind.Text()}'. Write \"pins\" or \"guides\"."),
        };
        entry.WithKeys("in", "coefficient", inPins ? "radius" : "length", "at");
        var given = inPins ? entry.Required("radius", "the pin's radius, in the file's unit") : entry["length"];
        var size = given is null ? 0 : _read.Length(given);
        var (coefficient, at) = (entry.Required("coefficient", "0.1").Number(), entry["at"]?.Text());
        return At(entry, () =>
            inPins ? Friction.InPins(coefficient, size, at) : Friction.InGuides(coefficient, size, at)
        );
    }
}
