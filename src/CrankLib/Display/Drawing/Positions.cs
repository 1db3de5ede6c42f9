using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>A numbered position of the crank. The letter a marks an extreme that lies between two numbers.</summary>
/// <param name="Label">Its number.</param>
/// <param name="Angle">The crank angle.</param>
/// <param name="Turned">φ, the angle through which the crank has turned since position 0.</param>
internal readonly record struct Position(string Label, Angle Angle, Angle Turned);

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
        var (zero, step) = (positions[0].Angle, positions[1].Turned);
        foreach (var extreme in extremes is var (_, start, end) ? new[] { start, end } : [])
        {
            var turned = (extreme - zero) * Way(mechanism);
            turned = mechanism.Range.TurnsFully ? Within(turned, cycle) : turned;
            if (Math.Abs(Math.IEEERemainder(turned.InDegrees, step.InDegrees)) > 0.005)
            {
                positions.Add(new(Plain.Number((int)(turned / step)) + "a", extreme, turned));
            }
        }
        return [.. positions.OrderBy(position => position.Turned)];
    }

    /// <summary>Equal steps the way the crank turns. <paramref name="from"/> counts for a true crank only.</summary>
    public static List<Position> Evenly(Mechanism mechanism, int count, Angle from, Angle cycle)
    {
        var (way, (low, high)) = (Way(mechanism), mechanism.Solver.LastAngles);
        var isCrank = mechanism.Range.TurnsFully;
        var angles = isCrank
            ? Angle.Range(from, from + cycle * way, count)[..^1]
            : Angle.Range(way > 0 ? low : high, way > 0 ? high : low, count - 1);
        return
        [
            .. angles.Select(
                (angle, i) =>
                    new Position(Plain.Number(i), isCrank ? Within(angle, cycle) : angle, (angle - angles[0]) * way)
            ),
        ];
    }

    /// <summary>The same angle, from zero up to a whole cycle.</summary>
    public static Angle Within(Angle angle, Angle cycle) => angle - cycle * Math.Floor(angle / cycle + 1e-12);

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

    public static int Way(Mechanism mechanism) => mechanism.Input.Rpm < 0 ? -1 : 1;

    // The working stroke is the one on which loads act that do not on the other; or else the slower one.
    private static double Effort(Mechanism mechanism, Angle from, Angle to)
    {
        var span = Within((to - from) * Way(mechanism), mechanism.Range.High);
        var loads = mechanism.PoseAt(from + span * Way(mechanism) / 2).AppliedLoads();
        return loads.Count(load => load.Kind == LoadKind.External) + Math.Round(span / mechanism.Range.High, 5);
    }
}
