using System.CommandLine;
using System.Globalization;
using CrankLib.Cli.Books;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;

namespace CrankLib.Cli.Commands;

internal static class BookCommand
{
    private const int LongestTimeout = 86_400;

    public static Command Create()
    {
        var paths = new Argument<string[]>("NOTEBOOK")
        {
            Description =
                "Notebooks, or folders of them. Without any: those of the checkout or handout in the current folder, or else the tool's own.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var folder = new Option<string>("--out")
        {
            Description = "The folder to write the book to.",
            HelpName = "DIR",
            DefaultValueFactory = _ => Path.Combine("artifacts", "book"),
        };
        var timeout = new Option<string>("--timeout")
        {
            Description = "The time limit for one cell, in seconds.",
            HelpName = "SECONDS",
            DefaultValueFactory = _ => "60",
        };
        var command = new Command(
            "book",
            "Run notebooks, and write them as an HTML book with a scorecard of their claims."
        )
        {
            paths,
            folder,
            timeout,
        };
        command.SetAction(
            (line, cancel) =>
                Run(
                    Source.Find(NoOptions(line.GetValue(paths) ?? []), line.InvocationConfiguration.Error),
                    new(line.GetRequiredValue(folder)),
                    Limit(line.GetRequiredValue(timeout)),
                    line.InvocationConfiguration.Output,
                    line.InvocationConfiguration.Error,
                    cancel
                )
        );
        return command;
    }

    private static async Task<int> Run(
        List<Source> sources,
        OutputFolder folder,
        TimeSpan limit,
        TextWriter output,
        TextWriter error,
        CancellationToken cancel
    )
    {
        if (sources.Find(source => folder.Holds(Path.GetFullPath(source.File))) is { } inside)
        {
            throw new CrankLibException(
                $"'{inside.File}' is part of the output in '{folder.Root}', which this run would replace. Give another folder with --out."
            );
        }
        folder.Reserve([
            Book.Index,
            Book.Claims,
            .. sources.SelectMany(source => (string[])[$"{source.Name}.html", $"{source.Name}.ipynb"]),
        ]);

        await output.WriteLineAsync($"Running {sources.Count} notebook{(sources.Count == 1 ? "" : "s")}.");
        var (chapters, failures) = await new BookRunner(limit, output, error).Run(sources, cancel);
        var index = Path.Combine(folder.Root, Book.Index);
        // A book with failures in it is better than none, and worse than any whole one.
        var isWritten =
            failures.Count == 0
            || (chapters.Count > 0 && (!folder.Holds(index) || folder.Holds(Path.Combine(folder.Root, Book.Failures))));
        if (isWritten)
        {
            // The executed notebooks can be run again where they lie, unless the folder has a set-up of its own.
            var runtime = Kit.Runtime();
            List<OutputFile> kit =
            [
                .. runtime.Any(file => folder.IsTaken(file.Name)) ? [] : runtime,
                .. Kit.ForEditors(folder),
            ];
            bool IsFree(string name) =>
                !folder.IsTaken(name)
                && !kit.Exists(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            folder.Publish([.. kit, .. new Book(chapters, failures).Files(IsFree)], output, cancel);
            Page.WarnIfOnline(output);
        }
        foreach (var chapter in chapters)
        {
            foreach (var (cell, message) in chapter.Warnings.Distinct().OrderBy(warning => warning.Cell))
            {
                await error.WriteLineAsync($"crank: warning: {Path.GetFileName(chapter.File)}, cell {cell}: {message}");
            }
        }
        await output.WriteLineAsync(
            Book.Scorecard(chapters, chapter => chapter.Name) is { } scorecard ? $"\n{scorecard}\n" : ""
        );
        if (failures.Count > 0)
        {
            await error.WriteLineAsync(
                $"crank: {failures.Count} of {sources.Count} failed. "
                    + (
                        isWritten ? "The book shows how far each notebook got."
                        : File.Exists(index) ? $"The book in '{folder.Root}' is left as it was."
                        : "No book was written."
                    )
            );
        }
        if (isWritten)
        {
            await output.WriteLineAsync($"Open {index}");
        }
        return failures.Count == 0 ? 0 : 1;
    }

    // A list of paths would swallow a misspelt option, and the book would go to the wrong place.
    private static string[] NoOptions(string[] paths) =>
        Array.Find(paths, path => path.StartsWith('-') && !Path.Exists(path)) is { } option
            ? throw new CrankLibException(
                $"There is no option '{option}'. {Spelling.Suggest(option, ["--out", "--timeout"])}"
            )
            : paths;

    private static TimeSpan Limit(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
        && seconds is > 0 and <= LongestTimeout
            ? TimeSpan.FromSeconds(seconds)
            : throw new CrankLibException(
                $"--timeout takes a number of seconds above 0 and up to {LongestTimeout}, not '{text}'."
            );
}
