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
                "Notebooks, or folders of them. Without any: those of the checkout or handout in the current folder, "
                + "or else the tool's own.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var folder = Options.Text(
            "--out",
            "DIR",
            "The folder to write the book to.",
            byDefault: Path.Combine("artifacts", "book")
        );
        var timeout = Options.Text("--timeout", "SECONDS", "The time limit for one cell, in seconds.", byDefault: "60");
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
                    NotebookFile.Find(line.GetValue(paths) ?? [], line.InvocationConfiguration.Error),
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
        List<NotebookFile> sources,
        OutputFolder folder,
        TimeSpan limit,
        TextWriter output,
        TextWriter error,
        CancellationToken cancel
    )
    {
        CheckOutput(sources, folder);
        var (chapters, failures) = await new BookRunner(limit, output, error).Run(sources, cancel);
        // A book with failures in it is better than none, and worse than any whole one.
        var isWritten = failures.Count == 0 || (chapters.Count > 0 && !HasWholeBook(folder));
        if (isWritten)
        {
            Publish(new Book(chapters, failures), folder, output, cancel);
        }
        chapters.ForEach(chapter => Warn(chapter, error));
        var scorecard = Book.Scorecard(chapters, chapter => chapter.Name);
        await output.WriteLineAsync(scorecard is null ? "" : $"\n{scorecard}\n");
        var index = Path.Combine(folder.Root, Book.Index);
        if (failures.Count > 0)
        {
            var outcome = (isWritten, File.Exists(index)) switch
            {
                (true, _) => "The book shows how far each notebook got.",
                (false, true) => $"The book in '{folder.Root}' is left as it was.",
                (false, false) => "No book was written.",
            };
            await error.WriteLineAsync($"crank: {failures.Count} of {sources.Count} failed. {outcome}");
        }
        if (isWritten)
        {
            await output.WriteLineAsync($"Open {index}");
        }
        return failures.Count == 0 ? 0 : 1;
    }

    private static void CheckOutput(List<NotebookFile> sources, OutputFolder folder)
    {
        if (sources.Find(source => folder.Holds(source.File)) is { } inside)
        {
            throw new CrankLibException(
                $"'{inside.File}' is part of the output in '{folder.Root}', which this run would replace. "
                    + "Give another folder with --out."
            );
        }
        var chapterFiles = sources.SelectMany(source => new[] { $"{source.Name}.html", $"{source.Name}.ipynb" });
        folder.Reserve([Book.Index, Book.Claims, .. chapterFiles]);
    }

    private static bool HasWholeBook(OutputFolder folder) =>
        folder.Holds(Path.Combine(folder.Root, Book.Index))
        && !folder.Holds(Path.Combine(folder.Root, Book.Failures))
        && !folder.IsUnfinished;

    private static void Publish(Book book, OutputFolder folder, TextWriter output, CancellationToken cancel)
    {
        // The executed notebooks can be run again where they lie, unless the folder has a set-up of its own.
        var runtime = Kit.Runtime().ToList();
        var hasOwnSetup = runtime.Exists(file => folder.IsTaken(file.Name));
        List<OutputFile> kit = [.. hasOwnSetup ? [] : runtime, .. Kit.ForEditors(folder)];
        bool IsFree(string name) =>
            !folder.IsTaken(name) && !kit.Exists(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        folder.Publish([.. kit, .. book.Files(IsFree)], output, cancel);
        Page.WarnIfOnline(output);
    }

    private static void Warn(Chapter chapter, TextWriter error)
    {
        foreach (var (cell, message) in chapter.Warnings.Distinct().OrderBy(warning => warning.Cell))
        {
            error.WriteLine($"crank: warning: {Path.GetFileName(chapter.File)}, cell {cell}: {message}");
        }
    }

    private static TimeSpan Limit(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
        && seconds is > 0 and <= LongestTimeout
            ? TimeSpan.FromSeconds(seconds)
            : throw new CrankLibException(
                $"--timeout takes a number of seconds above 0 and up to {LongestTimeout}, not '{text}'."
            );
}
