using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>
/// Finds the geometry that rounding has spoilt: guides that miss a pivot, and loops that miss a change point.
/// </summary>
internal static class NearMisses
{
    // A miss below this part of the mechanism's size is only the computer's own rounding.
    private const double Exact = 1e-11;

    public static IEnumerable<string> In(Solver solver)
    {
        var geometry = solver.Geometry;
        var guides = geometry.Slides.Select(slide => MissedPivot(geometry, slide) ?? Skewed(geometry, slide));
        var loops = solver.Groups.Select(group =>
            group switch
            {
                RrrDyad { Drive: null } dyad => MissedChangePoint(geometry, dyad),
                RrpDyad dyad when geometry.Crank is not null => MissedChangePoint(geometry, dyad),
                _ => null,
            }
        );
        return guides.Concat(loops).OfType<string>();
    }

    private static string? MissedPivot(Geometry geometry, Pair slide)
    {
        var (guide, carrier, along) = (slide.A.Link.Slides!, slide.B, slide.Direction!.Value);
        var isFixed = carrier == geometry.Ground;
        if (
            guide.Along is not null
            || guide.Offset != 0
            || (isFixed && (guide.Through is not null || geometry.Instant?.Conditions.Count > 1))
        )
        {
            return null;
        }
        double Miss(int point) => Math.Abs(along.Cross(slide.Start - carrier.Place(point)));
        var pivots = carrier.Points.Where(geometry.IsPin).OrderBy(Miss).ToList();
        if (pivots is not [var pivot, ..] || Miss(pivot) < Exact * geometry.Size)
        {
            return null;
        }

        var (name, reach) = (geometry.NameOf(pivot), slide.Start - carrier.Place(pivot));
        var miss = $"misses its pivot '{name}' by {geometry.Units.Length.Text(Miss(pivot), 3)}";
        bool LeadsToSlider(int point) =>
            point != pivot && Sine(carrier.Place(point) - carrier.Place(pivot), reach) < 0.09;
        var ends = isFixed ? [] : Array.FindAll(carrier.Points, LeadsToSlider);
        var cure = ends is [var end, ..]
            ? $"\"along\": [\"{name}\", \"{geometry.NameOf(end)}\"] in place of its angle"
            : $"\"through\": \"{name}\"";
        var advice = $"If it should pass through '{name}', give it {cure}; if not, give 'through' and an 'offset'.";
        if (isFixed && geometry.Instant is not null)
        {
            return $"The results depend on the sketch, in which the guide of '{slide.A.Name}' {miss}. {advice}";
        }
        if (Miss(pivot) < (isFixed ? 0.025 : 0.05) * geometry.Size)
        {
            return $"The guide of '{slide.A.Name}' on '{carrier.Name}' just {miss}. {advice}";
        }
        return ends.Length > 0 ? $"The slot of '{slide.A.Name}' crosses '{carrier.Name}' and {miss}. {advice}" : null;
    }

    // A slider with several points, or a slot given by its angle, that lies nearly along the other's line.
    private static string? Skewed(Geometry geometry, Pair slide)
    {
        foreach (var body in geometry.TurnedAsDrawn(slide).Reverse())
        {
            if (Sine(body.Axis, slide.Direction!.Value) is > 1e-9 and < 0.05 and var sine)
            {
                var line = body.Shape.AxisName;
                return $"As drawn, {line} of '{body.Name}' is "
                    + $"{Plain.Number(Angle.Radians(Math.Asin(sine)).InDegrees, 2)}° "
                    + $"off the guide of '{slide.A.Name}', and it is solved so. If they should be parallel, draw them "
                    + "exactly so, or let the other link slide 'along' those two points.";
            }
        }
        return null;
    }

    private static double Sine(Vec2 first, Vec2 second) =>
        Math.Abs(first.Cross(second)) / (first.Length * second.Length);

    private static string? MissedChangePoint(Geometry geometry, RrrDyad dyad)
    {
        var (start, end) = (dyad.First.From, dyad.Second.From);
        var loops =
            from first in geometry.Carriers[start].Except(dyad.Bodies)
            from last in geometry.Carriers[end].Except(dyad.Bodies)
            from pin in first.Points
            where first != last && last.Carries(pin) && pin != start && pin != end
            select (
                pin,
                Sides: new[]
                {
                    first.Distance(pin, start),
                    dyad.First.Length,
                    dyad.Second.Length,
                    last.Distance(end, pin),
                }
            );
        foreach (var (pin, sides) in loops)
        {
            var miss = Math.Abs(2 * (sides.Min() + sides.Max()) - sides.Sum());
            bool AreAlike(int i, int j) => Math.Abs(sides[i] / sides[j] - 1) < 0.005;
            var isParallelogram = AreAlike(0, 2) && AreAlike(1, 3);
            if (miss > Exact * sides.Sum() && (isParallelogram || miss < 0.0005 * sides.Sum()))
            {
                var loop = Plain.Joined(Array.ConvertAll([pin, start, dyad.Joint, end], geometry.NameOf));
                var (kind, fate) = isParallelogram
                    ? ("a parallelogram", "cross over or stop")
                    : ("a change point", "turn back or stop");
                return $"The four-bar {loop} misses {kind} by {geometry.Units.Length.Text(miss, 2)}, "
                    + "probably by rounding, "
                    + $"so it will {fate} where its links fall in line. Give all four sides their exact 'length', "
                    + "the ground's too.";
            }
        }
        return null;
    }

    private static string? MissedChangePoint(Geometry geometry, RrpDyad dyad)
    {
        var (crank, pivot, rod) = (geometry.Coordinate.Pair.A, geometry.Coordinate.Pair.Point, dyad.Bodies[0]);
        var isGiven = crank.Shape.Given.Count > 0 && rod.Shape.Given.Count > 0;
        if (isGiven || !dyad.IsFixed || !crank.Carries(dyad.Rod.From))
        {
            return null;
        }
        var miss = Math.Abs(crank.Distance(pivot, dyad.Rod.From) - dyad.Rod.Length);
        var isCentral =
            Math.Abs(Rail.Of(geometry, dyad.Pairs[2], dyad.Bodies[1], dyad.Joint, pivot).Offset)
            < 0.002 * dyad.Rod.Length;
        return isCentral && miss > Exact * geometry.Size && miss < 0.002 * dyad.Rod.Length
            ? $"'{crank.Name}' and '{rod.Name}' differ by {geometry.Units.Length.Text(miss, 2)}, probably by rounding, "
                + "so the slider will not pass the pivot. If they are equal, give both their 'length'."
            : null;
    }
}
