using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A numbered position of the crank. A prime marks an extreme that lies between two numbers.</summary>
internal readonly record struct Position(string Label, Angle Angle)
{
    public Angle Shown => Angle.Rounded(2);
}

/// <summary>Numbers the positions of a mechanism as a course project does.</summary>
internal static class Positions
{
    /// <summary>
    /// Twelve over a cycle, the way the crank turns, from the dead centre at which the working stroke starts, with the
    /// other extreme among them. A rocking input's run from one end of its range to the other.
    /// </summary>
    public static List<Position> Of(Mechanism mechanism, Angle cycle)
    {
        var extremes = Extremes(mechanism);
        var positions = Evenly(mechanism, 12, extremes?.Start ?? Angle.Zero, cycle);
        Angle[] wanted = extremes is var (_, start, end) ? [start, end] : [];
        foreach (var extreme in wanted)
        {
            double Past(Angle from) =>
                ((extreme - from).InDegrees * Way(mechanism) % cycle.InDegrees + cycle.InDegrees) % cycle.InDegrees;
            double Ahead(Position position) =>
                mechanism.Range.TurnsFully
                    ? Past(position.Angle)
                    : (extreme - position.Angle).InDegrees * Way(mechanism);
            if (
                !positions.Exists(position =>
                    Math.Abs(Ahead(position)) < 0.005
                    || Ahead(position) > cycle.InDegrees - 0.005 && mechanism.Range.TurnsFully
                )
            )
            {
                var before = positions
                    .Index()
                    .Where(position => Ahead(position.Item) > 0)
                    .DefaultIfEmpty((Index: 0, Item: positions[0]))
                    .MinBy(position => Ahead(position.Item));
                positions.Insert(before.Index + 1, new(before.Item.Label + "′", extreme));
            }
        }
        return positions;
    }

    /// <summary>Equal steps the way the crank turns. <paramref name="from"/> counts for a true crank only.</summary>
    public static List<Position> Evenly(Mechanism mechanism, int count, Angle from, Angle cycle)
    {
        var (range, way) = (mechanism.Range, Way(mechanism));
        Angle Within(Angle angle) => angle - cycle * Math.Floor(angle / cycle + 1e-12);
        var (low, high) = mechanism.Solver.LastAngles;
        var angles = range.TurnsFully
            ? Angle.Range(from, from + cycle * way, count)[..^1].Select(Within)
            : Angle.Range(way > 0 ? low : high, way > 0 ? high : low, count - 1);
        return [.. angles.Select((angle, i) => new Position(Plain.Number(i), angle))];
    }

    /// <summary>
    /// The last link that goes to and fro, and the crank angles at the start and the end of its working stroke.
    /// </summary>
    public static (string Link, Angle Start, Angle End)? Extremes(Mechanism mechanism)
    {
        foreach (var link in mechanism.Outputs().Reverse())
        {
            Reciprocation? travel = link.Slides is null ? mechanism.Swing(link.Name) : mechanism.Stroke(link.Name);
            if (travel is null or Stroke { Length: double.PositiveInfinity } || travel.Least == travel.Most)
            {
                continue;
            }
            var isFromHigh =
                !mechanism.Range.TurnsFully
                || Effort(mechanism, travel.Most, travel.Least) >= Effort(mechanism, travel.Least, travel.Most);
            return isFromHigh ? (link.Name, travel.Most, travel.Least) : (link.Name, travel.Least, travel.Most);
        }
        return null;
    }

    private static int Way(Mechanism mechanism) => mechanism.Input.Rpm < 0 ? -1 : 1;

    // The working stroke is the one on which loads act that do not on the other; or else the slower one.
    private static double Effort(Mechanism mechanism, Angle from, Angle to)
    {
        var period = mechanism.Range.High.InDegrees;
        var span = ((to - from).InDegrees * Way(mechanism) % period + period) % period;
        var loads = mechanism
            .PoseAt(from + span.Degrees() * Way(mechanism) / 2)
            .AppliedLoads()
            .Count(load => load.Kind == LoadKind.External);
        return loads * period + Math.Round(span, 3);
    }
}
