using System.CommandLine;
using System.Globalization;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Cli.Reports;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Cli.Commands;

/// <summary><c>crank report</c>: a worked solution as a page and as a notebook.</summary>
internal static class ReportCommand
{
    private const string NotebookName = "report.ipynb";

    private static readonly Angle Typical = 45.Degrees();

    public static Command Create()
    {
        var file = Options.Argument("FILE", "A mechanism file.");
        var folder = Options.Text(
            "--out",
            "DIR",
            "The folder to write.",
            byDefault: Path.Combine("artifacts", "report")
        );
        var angle = Options.Text(
            "--angle",
            "DEG",
            "The crank angle that is worked, in degrees or with the unit rad. "
                + "By default the stated instant, or 45, or the drawn angle if that does not suit."
        );
        var travel = Options.Text("--travel", "LENGTH", "The same for a sliding drive: a travel, in the file's unit.");
        var fluctuation = Options.Text(
            "--fluctuation",
            "DELTA",
            "The speed fluctuation δ that the flywheel is sized for.",
            byDefault: "0.05"
        );
        var command = new Command(
            "report",
            "Write a worked solution of a mechanism file, as a web page and a notebook."
        )
        {
            file,
            folder,
            angle,
            travel,
            fluctuation,
        };
        command.SetAction(
            async (call, cancel) =>
            {
                var (output, target) = (
                    call.InvocationConfiguration.Output,
                    new OutputFolder(call.GetRequiredValue(folder))
                );
                if (
                    !double.TryParse(
                        call.GetValue(fluctuation),
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out var delta
                    ) || delta is not (>= 1e-6 and <= 1)
                )
                {
                    throw new CrankLibException(
                        $"--fluctuation is '{call.GetValue(fluctuation)}'. "
                            + "Give a fraction of the mean speed from 0.000001 to 1, such as 0.05."
                    );
                }
                var mechanism = SolveCommand.Load(call.GetRequiredValue(file), call.InvocationConfiguration.Error);
                var option = mechanism.Coordinate.Slides ? travel : angle;
                var pose = InputList.Asked(call, mechanism, angle, travel) switch
                {
                    null => IsTypical(mechanism) ? mechanism.At(Typical) : mechanism.Instant,
                    [var one] => mechanism.PoseAt(one),
                    _ => throw new CrankLibException(
                        $"{option.Name} has '{call.GetValue(option)}', but a report works one position. "
                            + "Give one number, with a decimal point."
                    ),
                };
                var report = new Report(pose, delta);
                var notebook = report.Notebook;
                target.Publish(
                    [
                        .. Page.Standalone(notebook, NotebookName),
                        new(NotebookName, notebook.ToJson()),
                        .. report.Drawings,
                        .. Kit.Runtime(),
                        .. Kit.ForEditors(target),
                    ],
                    output,
                    cancel
                );
                Page.WarnIfOnline(output);
                foreach (var remark in IdleLoads.Remarks(pose))
                {
                    await output.WriteLineAsync($"{remark} Choose the position with {option.Name}.");
                }
                await output.WriteLineAsync(
                    $"Solved {pose}. Open "
                        + $"{Path.Combine(target.Root, "index.html")}, or edit and run {NotebookName} beside it."
                );
            }
        );
        return command;
    }

    // Mechanisms are often drawn at a dead centre, where half of the worked numbers would be zero.
    private static bool IsTypical(Mechanism mechanism)
    {
        var range = mechanism.Range;
        var margin = range.TurnsFully ? Angle.Zero : (range.High - range.Low) / 8;
        return mechanism is { HasInstant: false, DriveSlides: false }
            && range.Contains(Typical - margin)
            && range.Contains(Typical + margin)
            && range.ChangePoints.All(at => Math.Abs((at - Typical).InDegrees) > 3);
    }
}
