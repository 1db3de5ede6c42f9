using System.Globalization;
using System.Runtime.CompilerServices;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;
using CrankLib.Display;
using CrankLib.Files;
using CrankLib.Kinematics;

namespace CrankLib.Cli.Reports;

/// <summary>
/// A model solution as a notebook. Its outputs are computed here, so the page needs no kernel, and each cell's code is
/// the very call that gave its output.
/// </summary>
internal sealed class Report
{
    private readonly List<Cell> _cells;
    private readonly List<SolutionPart> _parts = [];

    public Report(Pose pose, double fluctuation)
    {
        var at =
            pose.Mechanism.HasInstant && pose.Input == pose.Mechanism.Instant.Input ? "Instant"
            : pose.Coordinate.Slides ? $"AtTravel({Number(pose.Travel)})"
            : $"At(Angle.Degrees({Number(pose.CrankAngle.InDegrees)}))";
        // JSON escapes line breaks and never has three quotes in a row, so no name can end the raw string.
        var file = new MechanismWriter(pose.Mechanism, leastFormat: 2).Write();
        _cells =
        [
            Cell.Markdown($"# {Prose.Escape(pose.Mechanism.Name)}"),
            Cell.Code(Cell.SetupLine),
            Cell.Code(
                "// Change the mechanism or the position, and run all cells again.\n"
                    + $"var mechanism = MechanismFile.Parse(\"\"\"\n{file}\"\"\");\n"
                    + $"var solution = new {nameof(ModelSolution)}(mechanism.{at}, fluctuation: {Number(fluctuation)});"
            ),
        ];
        var solution = new ModelSolution(pose, fluctuation);
        Show(solution.Given());
        Show(solution.Structure());
        Show(solution.Positions());
        Show(solution.Velocities());
        Show(solution.Accelerations());
        Show(solution.Forces());
        Show(solution.Lever());
        Show(solution.Cycle());
        ShowEach(solution.CycleFigures());
        Show(solution.Dynamics());
        ShowEach(solution.DynamicsFigures());
        Show(solution.Flywheel());
        ShowEach(solution.FlywheelFigures());
    }

    public Notebook Notebook => new([.. _cells]);

    /// <summary>Each drawing as an SVG file at true scale.</summary>
    public IEnumerable<OutputFile> Drawings =>
        _parts
            .SelectMany(part => part.Drawings)
            .Select(one => new OutputFile($"drawings/figure-{one.Key}.svg", one.Value.ToSvg()));

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private void Show(SolutionPart part, [CallerArgumentExpression(nameof(part))] string call = "")
    {
        _parts.Add(part);
        _cells.Add(Cell.Code(call, part));
    }

    private void ShowEach(IEnumerable<object> figures, [CallerArgumentExpression(nameof(figures))] string call = "") =>
        _cells.Add(Cell.Code($"foreach (var figure in {call}) figure.Display();", [.. figures]));
}
