using System.CommandLine;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Commands;

internal static class NewCommand
{
    private const string Instructions = """
        # CrankLib notebooks

        This folder can be moved, copied or zipped as a whole. It needs the .NET SDK, version 10 or later.
        In this folder, once on each computer:

            dotnet lib/setup.dll

        That fetches the notebooks' kernel and registers it. It needs no Python.
        `dotnet lib/setup.dll --undo` removes it.
        Then open a notebook in one of these ways, and run its cells from the top. None of them needs the network.

        - **VS Code:** install the extension "Jupyter", open this folder and trust it. Open a notebook, press Run All,
          and choose "Jupyter Kernel…", then ".NET (C#)". The folder also recommends an extension of its own,
          which folds the code that only draws or checks. With no network, run "Extensions: Install from VSIX…"
          and choose `.vscode/extensions/folding.vsix`.
        - **Jupyter:** start it in this folder. The kernel is ".NET (C#)".
        - **Neither:** with the `crank` tool, `crank book` runs the notebooks here and writes them as web pages.

        After you change a cell, choose Run All, so that the cells below it are updated.

        In VS Code:

        - Interrupt ends the kernel, and all its variables are lost. Choose Run All afterwards.
        - Hovering over a name shows no help.
        - If it recommends "Polyglot Notebooks", decline. That extension is deprecated, and is not needed.

        A notebook of your own starts with the line `#!import setup.csx`, which loads the library from `lib`.
        In a subfolder the line is `#!import ../setup.csx`.
        `examples` has mechanism files for `crank solve` and `crank report`.

        """;

    public static Command Create()
    {
        var folder = Options.Argument("DIR", "The folder to write. No file in it is ever overwritten.");
        var noSolutions = Options.Flag("--no-solutions", "Leave out the worked solutions to the exercises.");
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
                var target = new OutputFolder(line.GetRequiredValue(folder));
                var hasSolutions = !line.GetValue(noSolutions);
                var notebooks = Kit.NotebooksIn(Kit.Notebooks).Select(file => Handout(file, hasSolutions)).ToList();
                target.Add(
                    [
                        .. notebooks,
                        .. Kit.Folder("examples"),
                        .. Kit.Runtime(),
                        .. Kit.ForEditors(target),
                        new("README.md", Instructions),
                    ],
                    cancel
                );
                var solutions = hasSolutions ? "with solutions" : "without solutions";
                await line.InvocationConfiguration.Output.WriteLineAsync(
                    $"Wrote {notebooks.Count} notebooks {solutions} to {target.Root}. "
                        + "Its README.md says how to open them."
                );
            }
        );
        return command;
    }

    private static OutputFile Handout(string path, bool hasSolutions)
    {
        var notebook = Notebook.Read(path).WithoutOutputs();
        var cells = notebook.Cells.Where(cell => hasSolutions || !cell.HasTag("solution"));
        var handout = notebook with { Cells = [.. cells] };
        return new(Path.GetFileName(path), handout.ToJson());
    }
}
