using static CrankLib.Kinematics.Mechanism;

namespace CrankLib.Kinematics;

/// <summary>What makes one link's description wrong. Each problem ends a sentence that starts with the link.</summary>
internal static class LinkChecks
{
    private const int MostDimensions = 60;

    public static Link Checked(Link link)
    {
        void Refuse(string key, string? problem)
        {
            if (problem is not null)
            {
                throw Fault($"Link '{link.Name}' {problem}", "links", link.Name, key);
            }
        }
        Refuse("points", PointsProblem(link));
        Refuse("length", LengthProblem(link));
        if (link.Lengths.Count + link.Angles.Count > MostDimensions)
        {
            Refuse(
                "lengths",
                $"has more than {MostDimensions} dimensions, the limit. Draw some of its points exactly."
            );
        }
        foreach (var dimension in link.IsDimensioned ? LinkDimension.Of(link) : [])
        {
            Refuse(dimension.IsAngle ? "angles" : "lengths", Problem(dimension, link));
        }
        Refuse("angle", Math.Abs(link.Angle?.InDegrees ?? 0) <= 1e6 ? null : "needs a finite angle within ±1e6°.");
        Refuse("travel", Math.Abs(link.Travel ?? 0) <= Largest ? null : "needs a finite travel within ±1e12 m.");
        if (link is { Travel: not null, Slides: null })
        {
            Refuse("travel", "has a travel, but does not slide. Say what it 'slides' on, or state its 'angle'.");
        }
        Refuse("weight", link.Weight is null or >= 0 ? null : "needs a weight of zero or more.");
        Refuse("gyration", link.Gyration is null or >= 0 ? null : "needs a radius of gyration of zero or more.");
        if (link.Mass is not (>= 0 and <= Largest * Largest))
        {
            Refuse("mass", $"has a mass of {Plain.Number(link.Mass)} kg. Give a mass from 0 to 1e24 kg.");
        }
        if (link.Inertia is not (>= 0 and <= Largest * Largest))
        {
            Refuse("inertia", $"has an inertia of {Plain.Number(link.Inertia)} kg·m². Give one from 0 to 1e24 kg·m².");
        }
        Refuse("centre", CentreProblem(link));
        if (link.Slides is { } guide)
        {
            Refuse("slides", guide.On == link.Name ? "slides on itself. Name the link that carries the guide." : null);
            Refuse("slides", NumberProblem(guide));
        }
        foreach (var (pin, line) in link.Slots)
        {
            Refuse("slots", SlotProblem(pin, link) ?? NumberProblem(line) ?? Problem(line, link));
        }
        return link;
    }

    /// <summary>What is wrong with the points that a guide is measured from.</summary>
    public static string? Problem(Guide guide, Link carrier)
    {
        string?[] named = [guide.Through, guide.Along?.From, guide.Along?.To];
        if (named.OfType<string>().Except(carrier.Points).FirstOrDefault() is { } stranger)
        {
            return $"has a guide that is measured from '{stranger}', which is not a point of '{carrier.Name}'. "
                + Spelling.Suggest(stranger, carrier.Points);
        }
        return guide.Along is var (from, to) && from == to
            ? $"has a guide along '{from}' and '{to}'. Name two different points."
            : null;
    }

    private static string? NumberProblem(Guide guide) =>
        double.IsFinite(guide.Angle.InDegrees) && Math.Abs(guide.Offset) <= Largest
            ? null
            : "needs a finite angle and a finite offset for its guide.";

    private static string? SlotProblem(string pin, Link link)
    {
        if (link.Points.Contains(pin))
        {
            return $"has a slot for '{pin}', which is also one of its own points and so cannot slide. "
                + $"Remove '{pin}' from its points.";
        }
        if (link.Slots.Count > MostLinks)
        {
            return $"has more than {MostLinks} slots, the limit.";
        }
        return link.Slots.Count(slot => slot.Pin == pin) > 1 ? $"has two slots for '{pin}'. Remove one." : null;
    }

    private static string? PointsProblem(Link link)
    {
        if (link.Points.Count == 0)
        {
            return "carries no point. List at least one: for a ground with no pins, a point that its guides pass through.";
        }
        var twice = link.Points.CountBy(point => point).FirstOrDefault(use => use.Value > 1).Key;
        return twice is null ? null : $"lists point '{twice}' twice. List it once.";
    }

    private static string? LengthProblem(Link link) =>
        link.Length switch
        {
            null => null,
            _ when link.Points.Count != 2 =>
                $"has a length but {link.Points.Count} point(s). Only a two-point link takes a length; "
                    + "give the others 'lengths', each with its two points.",
            0 => "has zero length. Give a length above zero.",
            > 0 and <= Largest => null,
            { } length => $"has a length of {Plain.Number(length)} m. Give a positive length of at most 1e12 m.",
        };

    private static string? Problem(LinkDimension dimension, Link link)
    {
        var points = dimension.Points;
        if (points.Except(link.Points).FirstOrDefault() is { } stranger)
        {
            return $"has a dimension to '{stranger}', which is not one of its points. "
                + Spelling.Suggest(stranger, link.Points);
        }
        if (points.Distinct().Count() < points.Length)
        {
            return $"has the dimension {dimension.Name}, which names a point twice. Name different points.";
        }
        if (dimension.IsAngle)
        {
            return Math.Abs(dimension.Value) <= 360 ? null : $"needs an angle within ±360° for {dimension.Name}.";
        }
        return dimension.Value is > 0 and <= Largest
            ? null
            : $"has {dimension.Name} = {Plain.Number(dimension.Value)} m. Give a positive length of at most 1e12 m.";
    }

    private static string? CentreProblem(Link link)
    {
        if (link.CentrePoint is { } point && !link.Points.Contains(point))
        {
            return $"has its centre at '{point}', which is not one of its points. "
                + $"{Spelling.Suggest(point, link.Points)}";
        }
        return link.Centre is { Length: not <= Largest }
            ? "needs a centre of mass with two finite coordinates within 1e12 m of the origin."
            : null;
    }
}
