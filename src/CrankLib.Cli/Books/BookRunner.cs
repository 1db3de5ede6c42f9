using System.Collections.Concurrent;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;
using static System.FormattableString;

namespace CrankLib.Cli.Books;

/// <summary>Runs a book's notebooks, and says how each one went as it ends.</summary>
internal sealed class BookRunner(TimeSpan cellLimit, TextWriter output, TextWriter error)
{
    private readonly Lock _writing = new();
    private int _finished;

    public async Task<(List<Chapter> Chapters, List<string> Failures)> Run(
        List<NotebookFile> sources,
        CancellationToken cancel
    )
    {
        var results = new (Chapter? Chapter, string? Failure)[sources.Count];
        // Each process warms up its own compiler, which repays only with several notebooks to share out.
        var lanes = sources.Count >= 4 && Environment.ProcessorCount >= 2 ? 2 : 1;
        // The tool's own notebooks may write files, and its folder is no place for them.
        var scratch = TemporaryFolder();
        ConcurrentQueue<int> waiting = new(Enumerable.Range(0, sources.Count));
        async Task RunLane()
        {
            using var kernel = new KernelProcess(cellLimit);
            while (waiting.TryDequeue(out var i))
            {
                var folder = sources[i].Folder == Kit.Notebooks ? scratch.FullName : sources[i].Folder;
                results[i] = await RunOne(kernel, sources[i], folder, cancel);
                Report(sources[i], results[i].Chapter?.Run, results[i].Failure, sources.Count);
            }
        }
        try
        {
            await output.WriteLineAsync($"Running {sources.Count} notebook{(sources.Count == 1 ? "" : "s")}.");
            await Task.WhenAll(Enumerable.Range(0, lanes).Select(_ => RunLane()));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
        return (
            [.. results.Select(result => result.Chapter).OfType<Chapter>()],
            [.. results.Select(result => result.Failure).OfType<string>()]
        );
    }

    private static DirectoryInfo TemporaryFolder()
    {
        try
        {
            return Directory.CreateTempSubdirectory("crank-");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            var variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            throw new CrankLibException(
                $"The temporary folder '{Path.GetTempPath()}' is missing, full or read-only. "
                    + $"Set {variable} to a folder that you may write to.",
                problem
            );
        }
    }

    private static async Task<(Chapter?, string?)> RunOne(
        KernelProcess kernel,
        NotebookFile source,
        string folder,
        CancellationToken cancel
    )
    {
        try
        {
            var run = await kernel.Run(Notebook.Read(source.File), folder, cancel);
            var chapter = new Chapter(source, run);
            // Both take seconds. The project's tests have seen that the tool's own notebooks leave no static state in
            // their process, and that all their formulas typeset.
            if (!Kit.Has(source.File))
            {
                kernel.Dispose();
                chapter.CheckFormulas();
            }
            return (chapter, run.Failure is null ? null : $"{Path.GetFileName(source.File)}, {run.Failure}");
        }
        catch (CrankLibException problem)
        {
            return (null, problem.Message);
        }
    }

    private void Report(NotebookFile source, NotebookRun? run, string? failure, int count)
    {
        lock (_writing)
        {
            output.WriteLine($"[{++_finished}/{count}] {source.Name}: {(failure is null ? Times(run!) : "failed")}");
            if (failure is not null)
            {
                error.WriteLine($"crank: {failure}");
            }
        }
    }

    private static string Times(NotebookRun run)
    {
        var (whole, slowest) = (Invariant($"{run.Time.TotalSeconds:F1} s"), run.Slowest);
        return slowest.Cell > 0
            ? Invariant($"{whole} (slowest: cell {slowest.Cell}, {slowest.Time.TotalSeconds:F2} s)")
            : whole;
    }
}
