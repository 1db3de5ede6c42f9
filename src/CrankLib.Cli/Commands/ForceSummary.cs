using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;

namespace CrankLib.Cli.Commands;

/// <summary>What <c>crank solve</c> says of the forces over the cycle.</summary>
internal static class ForceSummary
{
    /// <summary>The paragraphs. Why some forces are missing goes to the notes.</summary>
    public static IEnumerable<string> Of(Mechanism mechanism, List<string> notes)
    {
        if (!mechanism.IsLoaded())
        {
            return ["The file gives no masses or loads, so all forces are zero."];
        }
        return mechanism.Input.Rpm == 0
            ? [Holding(mechanism), .. Extremes(mechanism, notes)]
            : Extremes(mechanism, notes);
    }

    private static string Holding(Mechanism mechanism)
    {
        var (coordinate, start) = (mechanism.Coordinate, mechanism.HasInstant ? "At the stated instant" : "As drawn");
        var effort = coordinate.EffortUnit.Text(mechanism.Instant.BalancingEffort());
        var rests = CycleForces.Rests(mechanism).ConvertAll(input => coordinate.Text(input));
        var balance = rests.Count > 0 ? $" The loads balance each other at {Plain.List(rests)}." : "";
        return $"{start}, and without friction, a {coordinate.EffortName} of {effort} holds it.{balance}";
    }

    private static List<string> Extremes(Mechanism mechanism, List<string> notes)
    {
        if (!mechanism.Range.TurnsFully)
        {
            return ["No largest forces are given, since they grow without bound where the input meets a limit."];
        }
        var cycle = new CycleForces(mechanism);
        var peaks = cycle.Gaps.Count == 0 ? Peaks(mechanism, cycle) : null;
        // The searches may have found gaps between the samples.
        if (peaks is null || cycle.Gaps.Count > 0)
        {
            notes.AddRange(cycle.Gaps.Distinct());
            return ["The forces have no largest value: at some angles they do not exist.", .. Torque(mechanism, cycle)];
        }
        List<string> paragraphs = [peaks.ToString(), .. Torque(mechanism, cycle)];
        if (mechanism.HasFriction)
        {
            paragraphs.Add($"Efficiency {Plain.Number(100 * mechanism.Efficiency(), 3)} %.");
        }
        return paragraphs;
    }

    private static Table Peaks(Mechanism mechanism, CycleForces cycle)
    {
        var unit = mechanism.Shown.Force;
        var table = new Table("Joint", "On link", $"Largest force, {unit}", "At").Digits(4);
        foreach (var joint in mechanism.Joints())
        {
            var (size, at) = cycle.Greatest(joint.Size);
            var isKnown = cycle.IsAlwaysKnown(joint.Size);
            table = isKnown
                ? table.Row(joint.Name, joint.Link, unit.Of(size), at.Rounded(2))
                : table.Row(joint.Name, joint.Link, MechanismTables.Undetermined, null);
        }
        return table;
    }

    private static IEnumerable<string> Torque(Mechanism mechanism, CycleForces cycle)
    {
        var unit = mechanism.Shown.Moment;
        var (least, most, mean) = cycle.Torque();
        string Text(double torque) => unit.Text(Plain.Cleaned(torque, 100 * Math.Max(-least.Value, most.Value)), 4);
        if (!double.IsNaN(mean) && (cycle.Gaps.Count == 0 || !mechanism.HasFriction))
        {
            yield return $"Torque from {Text(least.Value)} at {least.At.Rounded(2)} to {Text(most.Value)} at {most.At.Rounded(2)}, "
                + $"mean {Text(mean)}.\n"
                + $"By virtual power it differs by at most {Text(cycle.Residual)}.";
        }
    }
}
