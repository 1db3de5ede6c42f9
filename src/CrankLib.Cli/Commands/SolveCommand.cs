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
    private const int MostNotes = 5,
        MostLinksForCentres = 30;

    public static Command Create()
    {
        var file = Options.Argument("FILE", "A mechanism file.");
        var angles = Options.Text(
            "--angles",
            "LIST",
            "Crank angles, in degrees or with the unit rad: a list such as -90,0,22.5, or from:to:step."
        );
        var travel = Options.Text("--travel", "LIST", "The same for a sliding drive: travels, in the file's unit.");
        var csv = Options.Flag(
            "--csv",
            "Print the full table as CSV: SI units, a row for each position (by default the stated instant, or 37 over the cycle)."
        );
        var decimalComma = Options.Flag("--decimal-comma", "Write that table with decimal commas and semicolons.");
        var svg = Options.Text("--svg", "OUT", "Save the animation.");
        var command = new Command("solve", "Solve a mechanism file: structure, motion and forces.")
        {
            file,
            angles,
            travel,
            csv,
            decimalComma,
            svg,
        };
        command.SetAction(call =>
        {
            var (output, error) = (call.InvocationConfiguration.Output, call.InvocationConfiguration.Error);
            var (path, animation) = (call.GetRequiredValue(file), call.GetValue(svg));
            var (isTable, hasCommas) = (call.GetValue(csv), call.GetValue(decimalComma));
            var mechanism = Load(path, error);
            var asked = InputList.Asked(call, mechanism, angles, travel);
            Paths.RefuseToOverwrite(path, "mechanism file", animation, svg.Name);
            if (hasCommas && !isTable)
            {
                error.WriteLine("crank: warning: --decimal-comma applies only to the table. Add --csv.");
            }
            var notes = isTable
                ? MotionCsv.Write(
                    mechanism,
                    asked ?? (mechanism.HasInstant ? [mechanism.Instant.Input] : [.. mechanism.Inputs(36)]),
                    output,
                    hasCommas
                )
                : Describe(mechanism, asked, output);
            Tell(notes, error);
            if (animation is not null)
            {
                mechanism.Animate(Vectors.Velocity | Vectors.Acceleration).Save(animation);
                // Standard output may be a CSV table on its way to a file.
                (isTable ? error : output).WriteLine($"Saved the animation to {animation}");
            }
        });
        return command;
    }

    /// <summary>Reads a mechanism file, and passes on its warnings.</summary>
    public static Mechanism Load(string path, TextWriter error)
    {
        var mechanism = MechanismFile.Load(path);
        foreach (var warning in mechanism.Warnings)
        {
            error.WriteLine($"crank: warning: {warning}");
        }
        return mechanism;
    }

    private static void Tell(List<string> notes, TextWriter error)
    {
        foreach (var note in notes.Take(MostNotes))
        {
            error.WriteLine($"crank: {note}");
        }
        if (notes.Count > MostNotes)
        {
            error.WriteLine($"crank: {notes.Count - MostNotes} more positions have no forces either.");
        }
    }

    private static List<string> Describe(Mechanism mechanism, List<Angle>? angles, TextWriter output)
    {
        // An angle out of reach must fail before anything is printed.
        angles?.ForEach(mechanism.Solver.CheckReach);
        List<string> notes = mechanism.IsLoaded() && Forces.WhyUndetermined(mechanism) is { } reason ? [reason] : [];
        var details = angles is null
            ? ForceSummary.Of(mechanism, notes).Prepend(mechanism.CycleTable().ToString())
            : angles.SelectMany(angle => Describe(mechanism.PoseAt(angle), notes));
        var instant = angles is null && mechanism.HasInstant ? Describe(mechanism.Instant, notes) : [];
        output.WriteLine(mechanism.Name);
        foreach (var paragraph in instant.Append(mechanism.Summary().ToString()).Concat(details))
        {
            output.WriteLine($"\n{paragraph}");
        }
        return notes;
    }

    private static IEnumerable<string> Describe(Pose pose, List<string> notes)
    {
        var (mechanism, units) = (pose.Mechanism, pose.Mechanism.Shown);
        var isStated = mechanism.HasInstant && pose.Input == mechanism.Instant.Input;
        yield return $"At {(isStated ? "the stated instant, " : "")}{pose.InputText}";
        if (pose.IsAtLimit)
        {
            notes.Add(mechanism.Solver.Unbounded(pose.Input).Message);
            yield return Table
                .Of(
                    mechanism.MovingPoints(),
                    ("Point", point => point),
                    ($"Position, {units.Length}", point => units.Length.Of(pose.Cleaned.Position(point)))
                )
                .ToString();
            yield break;
        }
        yield return $"{pose.PointTable()}\n\n{pose.LinkTable()}";
        if (mechanism.Sliders().Length > 0)
        {
            yield return pose.SlidingTable().ToString();
        }
        yield return $"{pose.PinTable()}\n\n{pose.TurningTable()}";
        yield return mechanism.Links.Count <= MostLinksForCentres
            ? pose.CentreTable().ToString()
            : $"The instant centres of all pairs are listed for at most {MostLinksForCentres} links.";
        if (!mechanism.IsLoaded())
        {
            yield break;
        }
        var (name, unit) = (pose.Coordinate.Slides ? "Driving force" : "Torque", pose.Coordinate.EffortUnit);
        if (pose.ForcesOrWhyNot(notes) is { } forces)
        {
            yield return forces.ReactionTable().ToString();
            yield return $"{name} {unit.Text(forces.Cleaned(forces.Effort))}; "
                + $"by virtual power it differs by {unit.Text(forces.Cleaned(forces.Residual), 2)}.";
        }
        else if (pose.EffortWithoutReactions() is { } effort)
        {
            yield return $"{name} {unit.Text(effort)}, by virtual power.";
        }
    }
}
