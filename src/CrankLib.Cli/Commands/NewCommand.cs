using System.CommandLine;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Commands;

internal static class NewCommand
{
    private const string Instructions = """
        # CrankLib notebooks

        This folder can be moved, copied or zipped as a whole. It needs the .NET 10 SDK. In this folder, once on each computer:

            dotnet tool restore

        Then open a notebook in one of these ways, and run its cells from the top.

        - **Jupyter:** run `dotnet interactive jupyter install` once, then `jupyter lab`. The kernel is ".NET (C#)".
        - **VS Code:** install the Polyglot Notebooks extension, open this folder, and choose the kernel ".NET Interactive".
        - **Neither:** with the `crank` tool, `crank book` runs the notebooks here and writes them as web pages.

        A notebook of your own goes in this folder and starts with the line `#!import setup.csx`, which loads the library from `lib`.
        `examples` has mechanism files for `crank solve` and `crank report`.

        """;

    public static Command Create()
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to write. No file in it is ever overwritten.",
        };
        var noSolutions = new Option<bool>("--no-solutions")
        {
            Description = "Leave out the worked solutions to the exercises.",
        };
        var command = new Command(
            "new",
            "Write a folder to hand out: the notebooks, example mechanisms, the library and the pinned kernel."
        )
        {
            folder,
            noSolutions,
        };
        command.SetAction(
            async (line, cancel) =>
            {
                var path = line.GetRequiredValue(folder);
                var target = new OutputFolder(
                    path.StartsWith("--", StringComparison.Ordinal)
                        ? throw new CrankLibException(
                            $"There is no option '{path}'. Give a folder, and --no-solutions if you want it."
                        )
                        : path
                );
                var notebooks = Kit.NotebooksIn(Kit.Notebooks)
                    .Select(file => Handout(file, line.GetValue(noSolutions)))
                    .ToList();
                target.Add(
                    [.. notebooks, .. Kit.Folder("examples"), .. Kit.Runtime(), new("README.md", Instructions)],
                    cancel
                );
                await line.InvocationConfiguration.Output.WriteLineAsync(
                    $"Wrote {notebooks.Count} notebooks {(line.GetValue(noSolutions) ? "without" : "with")} solutions to {target.Root}. Its README.md says how to open them."
                );
            }
        );
        return command;
    }

    private static OutputFile Handout(string path, bool noSolutions)
    {
        var notebook = Notebook.Read(path).WithoutOutputs();
        return new(
            Path.GetFileName(path),
            (
                notebook with
                {
                    Cells = [.. notebook.Cells.Where(cell => !(noSolutions && cell.HasTag("solution")))],
                }
            ).ToJson()
        );
    }
}
