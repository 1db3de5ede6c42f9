using System.CommandLine;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Cli.Commands;

/// <summary><c>crank solve</c>: a mechanism file's motion and forces.</summary>
internal static class SolveCommand
{
    private const int MostNotes = 5;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A mechanism file." };
        var angles = new Option<string>("--angles")
        {
            Description =
                "Crank angles in degrees: a list such as 0,45,90, or from:to:step. Write --angles=-90,0 to start with a minus.",
            HelpName = "LIST",
        };
        var csv = new Option<bool>("--csv")
        {
            Description = "Print the full table as CSV: SI units, a row for each angle (37 over the cycle by default).",
        };
        var svg = new Option<string>("--svg") { Description = "Save the animation.", HelpName = "OUT" };
        var command = new Command("solve", "Solve a mechanism file: structure, motion and forces.")
        {
            file,
            angles,
            csv,
            svg,
        };
        command.SetAction(call =>
        {
            var (output, error) = (call.InvocationConfiguration.Output, call.InvocationConfiguration.Error);
            var asked = call.GetValue(angles) is { } list ? AngleList.Parse(list) : null;
            var mechanism = MechanismFile.Load(call.GetRequiredValue(file));
            if (
                call.GetValue(svg) is { Length: > 0 } target
                && Path.GetFullPath(target) == Path.GetFullPath(call.GetRequiredValue(file))
            )
            {
                throw new CrankLibException(
                    "--svg names the mechanism file itself, which would be lost. Give another name, ending in .svg."
                );
            }
            asked?.ForEach(mechanism.Solver.CheckReach);
            var notes = call.GetValue(csv)
                ? MotionCsv.Write(mechanism, asked ?? [.. mechanism.Angles(36)], output)
                : Describe(mechanism, asked, output);
            notes.Take(MostNotes).ToList().ForEach(note => error.WriteLine($"crank: {note}"));
            if (notes.Count > MostNotes)
            {
                error.WriteLine($"crank: {notes.Count - MostNotes} more angles have no forces either.");
            }
            if (call.GetValue(svg) is { } path)
            {
                mechanism.Animate(Vectors.Velocity | Vectors.Acceleration).Save(path);
                // Standard output may be a CSV table on its way to a file.
                (call.GetValue(csv) ? error : output).WriteLine($"Saved the animation to {path}");
            }
        });
        return command;
    }

    private static List<string> Describe(Mechanism mechanism, List<Angle>? angles, TextWriter output)
    {
        List<string> notes = [];
        output.WriteLine($"{mechanism.Name}\n\n{mechanism.Summary()}\n");
        if (angles is null)
        {
            output.WriteLine(mechanism.CycleTable());
            DescribeLoads(mechanism, output, notes);
        }
        foreach (var pose in angles?.Select(mechanism.At) ?? [])
        {
            output.WriteLine($"At crank angle {pose.CrankAngle}\n");
            output.WriteLine(
                pose.IsAtLimit
                    ? $"{Table.Of(mechanism.MovingPoints(), ("Point", point => point), ("Position, m", point => pose.Position(point)))}\n"
                    : $"{pose.PointTable()}\n\n{pose.LinkTable()}\n"
            );
            if ((mechanism.IsLoaded() || pose.IsAtLimit) && pose.ForcesOrWhyNot(notes) is { } forces)
            {
                output.WriteLine(
                    $"{forces.ReactionTable()}\n\nTorque {Plain.Number(forces.Torque)} N·m; by virtual power it differs by {Plain.Number(forces.Residual, 2)} N·m.\n"
                );
            }
        }
        return notes;
    }

    private static void DescribeLoads(Mechanism mechanism, TextWriter output, List<string> notes)
    {
        if (!mechanism.IsLoaded())
        {
            output.WriteLine("\nThe file gives no masses or loads, so all forces are zero.");
            return;
        }
        var cycle = mechanism
            .Angles()
            .Select(angle => mechanism.At(angle).ForcesOrWhyNot(notes))
            .OfType<Forces>()
            .ToList();
        if (notes.Count > 0 || !mechanism.Range.TurnsFully)
        {
            output.WriteLine(
                notes.Count > 0
                    ? "\nThe forces have no largest value: at some angles they do not exist."
                    : "\nThe forces have no largest value: they grow without bound at the ends of the range."
            );
            return;
        }
        var peaks = mechanism
            .Joints()
            .Select(joint => (joint, forces: cycle.MaxBy(forces => joint.Force(forces).Length)!));
        output.WriteLine(
            $"\n{Table.Of(peaks, ("Joint", peak => peak.joint.Name), ("On link", peak => peak.joint.Link), ("Largest force, N", peak => peak.joint.Force(peak.forces).Length), ("At", peak => peak.forces.Pose.CrankAngle)).Digits(4)}"
        );
        var (least, most, mean) = (
            cycle.Min(forces => forces.Torque),
            cycle.Max(forces => forces.Torque),
            cycle.Skip(1).Average(forces => forces.Torque)
        );
        output.WriteLine(
            $"\nTorque from {Plain.Number(least, 4)} to {Plain.Number(most, 4)} N·m, mean {Plain.Number(Math.Abs(mean) < 1e-9 * (most - least) ? 0 : mean, 4)} N·m, over {cycle.Count - 1} positions."
        );
        output.WriteLine(
            $"By virtual power it differs by at most {Plain.Number(cycle.Max(forces => Math.Abs(forces.Residual)), 2)} N·m."
        );
        if (mechanism.Frictions.Count > 0)
        {
            output.WriteLine($"Efficiency {Plain.Number(100 * mechanism.Efficiency(), 3)} %.");
        }
    }
}
