using System.Globalization;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// What makes a description wrong before any geometry is tried.
public sealed partial class Mechanism
{
    // Keeps squares and fourth powers of lengths far from overflow.
    private const double Largest = 1e12;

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
        HashSet<string> points = [.. _parts.Points.Select(point => point.Name)],
            links = [.. _parts.Links.Select(link => link.Name)];
        var carried = _parts.Links.SelectMany(link => link.Points).ToList();
        if (!links.Contains(Kinematics.Link.GroundName))
        {
            throw Fault(
                $"No link is named 'ground'. Give that name to the fixed link{(links.Count > 0 ? $"; the links are {Plain.Names(links)}" : "")}.",
                "links"
            );
        }
        foreach (var link in _parts.Links)
        {
            if (link.Points.FirstOrDefault(point => !points.Contains(point)) is { } unknown)
            {
                throw Fault(
                    $"Link '{link.Name}' carries an unknown point '{unknown}'. {Spelling.Suggest(unknown, points)}",
                    "links",
                    link.Name,
                    "points"
                );
            }
            if (link.Slides is { On: var on } && !links.Contains(on))
            {
                throw Fault(
                    $"Link '{link.Name}' slides on an unknown link '{on}'. {Spelling.Suggest(on, links)}",
                    "links",
                    link.Name,
                    "slides"
                );
            }
        }
        if (points.Except(carried).FirstOrDefault() is { } loose)
        {
            throw Fault(
                $"Point '{loose}' is on no link. Add it to the points of the link that carries it, or remove it.",
                "points",
                loose
            );
        }
        if (!links.Contains(Input.Link))
        {
            throw Fault(
                $"The drive names an unknown link '{Input.Link}'. {Spelling.Suggest(Input.Link, links)}",
                "drive",
                "link"
            );
        }
        foreach (var (index, load) in _parts.Loads.Index())
        {
            CheckLoad(load, links, ["loads", index.ToString(CultureInfo.InvariantCulture)]);
        }
        foreach (var friction in _parts.Frictions)
        {
            var joints = friction.IsInPins
                ? carried.CountBy(point => point).Where(use => use.Value > 1).Select(use => use.Key)
                : _parts.Links.Where(link => link.Slides is not null).Select(link => link.Name);
            if (friction.At is { } at && !joints.Contains(at))
            {
                throw Fault(
                    $"Friction is given at '{at}', which is no {(friction.IsInPins ? "pin" : "sliding link")}. {Spelling.Suggest(at, joints)}",
                    "friction"
                );
            }
        }
    }

    private void CheckLoad(Load load, HashSet<string> links, string[] subject)
    {
        var problem =
            !links.Contains(load.Link)
                ? $"A load acts on an unknown link '{load.Link}'. {Spelling.Suggest(load.Link, links)}"
            : LinkNamed(load.Link) is { IsGround: true }
                ? "A load acts on the ground, which does not move. Put it on a moving link."
            : load.At is { } at && !LinkNamed(load.Link).Points.Contains(at)
                ? $"A load acts at '{at}', which is not a point of link '{load.Link}'. {Spelling.Suggest(at, LinkNamed(load.Link).Points)}"
            : load.Table is { } rows && (rows[^1].Angle - rows[0].Angle).InDegrees > load.Period.InDegrees + 1e-9
                ? $"The load table for '{load.Link}' spans {rows[^1].Angle - rows[0].Angle}, more than its period of {load.Period}. Give it a longer period, such as 720°."
            : load.Range is var (from, to) && Math.Abs((to - from).InDegrees) > load.Period.InDegrees
                ? $"The load on '{load.Link}' acts from {from} to {to}, more than its period of {load.Period}. Give it a longer period, such as 720°."
            : null;
        if (problem is not null)
        {
            throw Fault(problem, subject);
        }
    }

    private static void CheckName(string kind, string name, IEnumerable<string> taken, int most)
    {
        var problem =
            string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl)
                ? $"A {kind} needs a name of 1 to {LongestName} printable characters."
            : taken.Contains(name) ? $"There are two {kind}s named '{name}'. Rename one."
            : taken.Count() >= most ? $"A mechanism may have at most {most} {kind}s. Analyse it in parts."
            : null;
        if (problem is not null)
        {
            throw Fault(problem, kind + "s", name);
        }
    }

    private static Vec2 CheckedPlace(string name, Vec2 place) =>
        place.Length <= Largest
            ? place
            : throw Fault($"Point '{name}' needs two finite coordinates within 1e12 m of the origin.", "points", name);

    private static Link Checked(Link link)
    {
        var (key, problem) = link switch
        {
            { Points.Count: 0 } => ("points", "carries no point. List at least one"),
            _ when link.Points.CountBy(point => point).FirstOrDefault(use => use.Value > 1).Key is { } twice => (
                "points",
                $"lists point '{twice}' twice. List it once"
            ),
            { Length: not null, Points.Count: not 2 } => (
                "length",
                $"has a length but {link.Points.Count} point(s). Only a two-point link takes a length; draw the others exactly"
            ),
            { Length: 0 } => ("length", "has zero length. Give a length above zero"),
            { Length: { } length and not (> 0 and <= Largest) } => (
                "length",
                $"has a length of {Plain.Number(length)} m. Give a positive length of at most 1e12 m"
            ),
            { Mass: not (>= 0 and <= Largest * Largest) } => (
                "mass",
                $"has a mass of {Plain.Number(link.Mass)} kg. Give a mass from 0 to 1e24 kg"
            ),
            { Inertia: not (>= 0 and <= Largest * Largest) } => (
                "inertia",
                $"has an inertia of {Plain.Number(link.Inertia)} kg·m². Give one from 0 to 1e24 kg·m²"
            ),
            { Centre.Length: not <= Largest } => (
                "centre",
                "needs a centre of mass with two finite coordinates within 1e12 m of the origin"
            ),
            { Slides: { } guide } when guide.On == link.Name => (
                "slides",
                "slides on itself. Name the link that carries the guide"
            ),
            { Slides: { } guide } when !double.IsFinite(guide.Angle.InDegrees) => (
                "slides",
                "needs a finite angle for its guide"
            ),
            _ => ("", null),
        };
        return problem is null ? link : throw Fault($"Link '{link.Name}' {problem}.", "links", link.Name, key);
    }
}
