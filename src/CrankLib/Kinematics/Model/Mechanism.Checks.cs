using System.Globalization;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// What makes a description wrong before any geometry is tried.
public sealed partial class Mechanism
{
    // Keeps squares and fourth powers of lengths far from overflow.
    internal const double Largest = 1e12;

    internal static CrankLibException Fault(string message, params string[] subject) =>
        new(message) { Subject = subject };

    internal static CrankLibException Unknown(string kind, string name, IEnumerable<string> known) =>
        new($"There is no {kind} named '{name}'. {Spelling.Suggest(name, known)}");

    /// <summary>
    /// Checks that every name used is defined. Parts may be added in any order, so this waits until the mechanism is
    /// solved.
    /// </summary>
    internal void CheckReferences()
    {
        HashSet<string> points = [.. _parts.Points.Select(point => point.Name)];
        HashSet<string> links = [.. _parts.Links.Select(link => link.Name)];
        if (!links.Contains(Kinematics.Link.GroundName))
        {
            var others = links.Count > 0 ? $"; the links are {Plain.Names(links)}" : "";
            throw Fault($"No link is named 'ground'. Give that name to the fixed link{others}.", "links");
        }
        foreach (var link in _parts.Links)
        {
            CheckReferences(link, points, links);
        }
        if (
            points
                .Except(LinksAndBlocks.Where(link => !link.IsCylinderPart).SelectMany(link => link.Points))
                .FirstOrDefault() is
            { } loose
        )
        {
            throw Fault(
                $"Point '{loose}' is on no link. Add it to the points of the link that carries it, or remove it.",
                "points",
                loose
            );
        }
        if (DriveProblem(points, links) is { } wrong)
        {
            throw Fault(wrong, "drive", Input.Cylinder is null ? "link" : "cylinder");
        }
        foreach (var (index, load) in _parts.Loads.Index())
        {
            var problem = load.Spring is { } spring
                ? EndsProblem("spring", [spring.From, spring.To], points)
                : Problem(load, links);
            if ((problem ?? load.Problem(DriveSlides)) is { } message)
            {
                throw Fault(message, "loads", index.ToString(CultureInfo.InvariantCulture));
            }
        }
        Array.ForEach(_parts.Frictions, CheckReferences);
    }

    private string? DriveProblem(HashSet<string> points, HashSet<string> links)
    {
        if (Input.Cylinder is var (from, to))
        {
            var taken = Array.Find(LinksAndBlocks, link => link.IsCylinderPart && links.Contains(link.Name));
            return EndsProblem("cylinder", [from, to], points)
                ?? (
                    Place(from) == Place(to)
                        ? $"The cylinder's ends, '{from}' and '{to}', are drawn at one place. Draw them apart."
                        : null
                )
                ?? (
                    taken is null
                        ? null
                        : $"Results call a part of the cylinder '{taken.Name}'. Rename the link of that name."
                );
        }
        return !links.Contains(Input.Link)
                ? $"The drive names an unknown link '{Input.Link}'. {Spelling.Suggest(Input.Link, links)}"
            : DriveSlides && Input.GivenSpeed is null
                ? $"The drive link '{Input.Link}' slides, so it has no rpm. Give its 'speed' in m/s (DriveAt in C#)."
            : null;
    }

    private void CheckReferences(Link link, HashSet<string> points, HashSet<string> links)
    {
        CrankLibException Faulty(string key, string problem) =>
            Fault($"Link '{link.Name}' {problem}", "links", link.Name, key);
        if (link.Points.FirstOrDefault(point => !points.Contains(point)) is { } unknown)
        {
            throw Faulty("points", $"carries an unknown point '{unknown}'. {Spelling.Suggest(unknown, points)}");
        }
        if (link is { Gyration: > 0, Mass: 0 })
        {
            throw Faulty("gyration", "has a radius of gyration, but no mass. Give its 'mass' or its 'weight'.");
        }
        foreach (var pin in link.HeldPins)
        {
            if (!link.Points.Contains(pin))
            {
                throw Faulty(
                    "holds",
                    $"holds '{pin}', which is not one of its points. {Spelling.Suggest(pin, link.Points)}"
                );
            }
            if (Holder(pin) != link)
            {
                throw Faulty(
                    "holds",
                    $"holds '{pin}', and so does '{Holder(pin).Name}'. A pin is fixed in one link only."
                );
            }
        }
        if (link.Slides is { } guide)
        {
            if (!links.Contains(guide.On))
            {
                throw Faulty("slides", $"slides on an unknown link '{guide.On}'. {Spelling.Suggest(guide.On, links)}");
            }
            if (LinkChecks.Problem(guide, LinkNamed(guide.On)) is { } problem)
            {
                throw Faulty("slides", problem);
            }
        }
        foreach (var (pin, line) in link.Slots)
        {
            if (!points.Contains(pin))
            {
                throw Faulty("slots", $"has a slot for an unknown point '{pin}'. {Spelling.Suggest(pin, points)}");
            }
            if (Kinematics.Link.SlotBlock(pin, line).Name is var name && links.Contains(name))
            {
                throw Faulty(
                    "slots",
                    $"has a slot that results call '{name}', which is a link's name. Rename that link."
                );
            }
        }
    }

    private void CheckReferences(Friction friction)
    {
        var sliders = Array.FindAll(Sliders(), link => !link.IsCylinderPart);
        var pins = _parts.Links.SelectMany(link => link.Points).CountBy(point => point).Where(use => use.Value > 1);
        var joints = friction.IsInPins ? pins.Select(use => use.Key) : sliders.Select(link => link.Name);
        if (friction.At is not { } at || joints.Contains(at))
        {
            return;
        }
        if (friction.IsInPins || !Array.Exists(sliders, link => link.AnswersTo(at)))
        {
            var kind = friction.IsInPins ? "pin" : "sliding link";
            throw Fault($"Friction is given at '{at}', which is no {kind}. {Spelling.Suggest(at, joints)}", "friction");
        }
    }

    private string? Problem(Load load, HashSet<string> links)
    {
        if (!links.Contains(load.Link))
        {
            return $"A load acts on an unknown link '{load.Link}'. {Spelling.Suggest(load.Link, links)}";
        }
        var link = LinkNamed(load.Link);
        if (link.IsGround)
        {
            return "A load acts on the ground, which does not move. Put it on a moving link.";
        }
        return load.At is { } at && !link.Points.Contains(at)
            ? $"A load acts at '{at}', which is not a point of link '{link.Name}'. {Spelling.Suggest(at, link.Points)}"
            : null;
    }

    private string? EndsProblem(string part, string[] ends, HashSet<string> points)
    {
        if (Array.Find(ends, end => !points.Contains(end)) is { } unknown)
        {
            return $"A {part} ends at an unknown point '{unknown}'. {Spelling.Suggest(unknown, points)}";
        }
        return Array.Find(_parts.Links, link => ends.All(link.Points.Contains)) is { } both
            ? $"Both ends of the {part}, {Plain.Names(ends)}, are on '{both.Name}', so its length never changes. "
                + "Fix one end to another link."
            : null;
    }

    private static void CheckName(string kind, string name, IEnumerable<string> taken, int most)
    {
        var problem = name switch
        {
            _ when string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl) =>
                $"A {kind} needs a name of 1 to {LongestName} printable characters.",
            _ when taken.Contains(name) => $"There are two {kind}s named '{name}'. Rename one.",
            _ when taken.Count() >= most => $"A mechanism may have at most {most} {kind}s. Analyse it in parts.",
            _ => null,
        };
        if (problem is not null)
        {
            throw Fault(problem, kind + "s", name);
        }
    }

    private static Vec2 CheckedPlace(string name, Vec2 place) =>
        place.Length <= Largest
            ? place
            : throw Fault($"Point '{name}' needs two finite coordinates within 1e12 m of the origin.", "points", name);
}
