namespace CrankLib.Kinematics.Solving;

/// <summary>Says which links are held too much or too little, and what would cure it.</summary>
internal static class MobilityFaults
{
    /// <summary>Refuses a link that is pinned to the very link that it should slide on.</summary>
    public static void CheckGuides(Geometry geometry)
    {
        foreach (var slide in geometry.Slides)
        {
            if (slide.A.Points.Where(slide.B.Carries).Select(geometry.NameOf).FirstOrDefault() is { } pin)
            {
                throw Mechanism.Fault(
                    $"{Count(geometry)} '{pin}' is a point of both '{slide.A.Name}' and '{slide.B.Name}', "
                        + $"which pins them together, so '{slide.A.Name}' cannot slide. "
                        + $"Remove '{pin}' from the points of '{slide.B.Name}'.",
                    "links",
                    slide.B.Name,
                    "points"
                );
            }
        }
    }

    /// <summary>A link that its joints with the placed links would stop from moving.</summary>
    public static CrankLibException Jammed(Geometry geometry, Body body, IReadOnlyList<Pair> pairs, double misfit)
    {
        var joints = pairs.Select(pair =>
            pair.IsPin
                ? $"pin '{geometry.NameOf(pair.Point)}'"
                : $"the guide between '{pair.A.Name}' and '{pair.B.Name}'"
        );
        var cause = $"It is over-constrained: '{body.Name}' is held by {Plain.List(joints)}";
        if (misfit < 0.03 * geometry.Size)
        {
            return Fault(
                geometry,
                $"{cause}, which nearly agree, but miss by up to {geometry.Units.Length.Text(misfit, 3)} as it moves. "
                    + "A redundant link must fit exactly: give every link its lengths, and each guide 'through' "
                    + $"or 'along'. Or remove '{body.Name}'.",
                body
            );
        }
        if (pairs.FirstOrDefault(pair => !pair.IsPin && pair.A.Points.Length > 1) is not { } slide)
        {
            return Fault(
                geometry,
                $"{cause}, which do not let it follow. Remove that link, or one of its joints.",
                body
            );
        }
        var pin = geometry.NameOf(slide.A.Points.OrderBy(point => geometry.Carriers[point].Count()).First());
        var line = slide.B is { Link.IsGround: false, Points: [var from, var to, ..] }
            ? $"\"along\": [\"{geometry.NameOf(from)}\", \"{geometry.NameOf(to)}\"]"
            : $"\"angle\": {Plain.Number(slide.Direction!.Value.Direction.InDegrees)}";
        return Fault(
            geometry,
            $"{cause}, and a link that slides cannot turn on its guide. If only the pin '{pin}' slides, "
                + $"remove 'slides' from '{slide.A.Name}', and give '{slide.B.Name}' "
                + $"\"slots\": [{{\"pin\": \"{pin}\", {line}}}]. "
                + $"Or add a block: a link with only '{pin}', which slides.",
            slide.A
        );
    }

    /// <summary>Links that have more joints among themselves than they have freedoms.</summary>
    public static CrankLibException Crowded(Geometry geometry, IReadOnlyList<Body> bodies) =>
        Fault(
            geometry,
            geometry.Mobility < 1
                ? $"It is over-constrained: too many joints hold {Body.Names(bodies)}. "
                    + "Remove one of them, or a pin or a guide."
                : $"Too many joints hold {Body.Names(bodies)}, and too few hold the rest. "
                    + "Move a pin or a guide to the loose links.",
            [.. bodies]
        );

    /// <summary>Links that can still move when the drive is held.</summary>
    public static CrankLibException Loose(Geometry geometry, List<Body> bodies, IEnumerable<Body> redundant)
    {
        var crowded = redundant.Any() ? $"There too many joints hold {Body.Names(redundant)}. " : "";
        var cause = $"{crowded}With the drive held still, {Body.Names(bodies)} can still move. ";
        var dangling = bodies.FindAll(body =>
            body.Points.Count(geometry.IsPin) + geometry.Slides.Count(slide => slide.A == body || slide.B == body) < 2
        );
        var single = bodies.SelectMany(body => body.Points).Where(point => !geometry.IsPin(point)).ToList();
        return Fault(geometry, cause + Cure(geometry, dangling, single), [.. dangling, .. bodies]);
    }

    private static string Cure(Geometry geometry, List<Body> dangling, List<int> single)
    {
        foreach (var point in single)
        {
            var place = geometry.Drawn[point / Geometry.EntriesPerPoint];
            var twin = geometry
                .Carriers.Select(pin => pin.Key)
                .Where(other => other != point)
                .Where(other => geometry.Drawn[other / Geometry.EntriesPerPoint] == place)
                .Select(geometry.NameOf)
                .FirstOrDefault();
            if (twin is not null)
            {
                return $"'{geometry.NameOf(point)}' and '{twin}' are drawn at one place. "
                    + "If they are a pin, give it one name on both links; if one slides on the other, use 'slots'.";
            }
        }
        if (dangling.Find(body => body.Points.Length == 1) is { Link.Slides: null } block)
        {
            return $"If '{block.Name}' is a slider, say what it 'slides' on.";
        }
        var cure =
            dangling.Count > 0
                ? $"Fewer than two joints hold {Body.Names(dangling)}: add the missing pin or guide."
                : "Add a pin or a guide, or join two links into one plate. A second drive is not modelled.";
        return single.Count == 0
            ? cure
            : $"{cure} Only one link carries {Plain.Names(single.Select(geometry.NameOf))}: "
                + "a pin must be listed on both of its links, and a fixed one on 'ground'.";
    }

    private static string Count(Geometry geometry)
    {
        var (links, pairs) = (geometry.Bodies.Length - 1, geometry.PinCount + geometry.Slides.Length);
        return geometry.Mobility == 1
            ? "The count gives mobility 1, but the joints are in the wrong places."
            : $"The mobility is {Plain.Number(geometry.Mobility)}, but one drive needs mobility 1: "
                + $"W = 3·{links} − 2·{pairs}, for {links} moving links and {pairs} pairs.";
    }

    private static CrankLibException Fault(Geometry geometry, string cause, params Body[] bodies) =>
        new($"{Count(geometry)} {cause}")
        {
            Subject = ["links", bodies[0].Name],
            Suspects = Array.ConvertAll(bodies, body => body.Name),
        };
}
