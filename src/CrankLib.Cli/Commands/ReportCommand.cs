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
            "The crank angle, in degrees, at which numbers are put in. "
                + "By default 45, or the drawn angle if that does not suit."
        );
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
                var pose = mechanism.At(
                    call.GetValue(angle) is { } text ? AngleList.One(text, "--angle") : Typical(mechanism)
                );
                var report = new Report(pose, delta);
                var notebook = report.Notebook;
                target.Publish(
                    [
                        .. Page.Standalone(notebook, showCode: false, NotebookName),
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
                    await output.WriteLineAsync($"{remark} Choose the position with --angle.");
                }
                await output.WriteLineAsync(
                    $"Solved {mechanism.Name} at {pose.CrankAngle}. Open "
                        + $"{Path.Combine(target.Root, "index.html")}, or edit and run {NotebookName} beside it."
                );
            }
        );
        return command;
    }

    // Mechanisms are often drawn at a dead centre, where half of the worked numbers would be zero.
    private static Angle Typical(Mechanism mechanism)
    {
        var (range, usual) = (mechanism.Range, 45.Degrees());
        var margin = range.TurnsFully ? Angle.Zero : (range.To - range.From) / 8;
        return
            range.Contains(usual - margin)
            && range.Contains(usual + margin)
            && range.ChangePoints.All(at => Math.Abs((at - usual).InDegrees) > 3)
            ? usual
            : mechanism.DrawnAngle;
    }
}
