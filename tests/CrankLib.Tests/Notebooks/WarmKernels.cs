using System.Collections.Concurrent;
using CrankLib.Cli;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;
using CrankLib.Tests.Notebooks;

[assembly: AssemblyFixture(typeof(WarmKernels))]

namespace CrankLib.Tests.Notebooks;

/// <summary>
/// Kernel processes that all tests share, since warming one up costs more than running a notebook. Each run gets a
/// fresh kernel, and a new folder that holds only the example mechanisms.
/// </summary>
public sealed class WarmKernels : IDisposable
{
    private readonly ConcurrentStack<KernelProcess> _idle = [];
    private readonly TempFolder _folders = new();

    public void Dispose()
    {
        foreach (var process in _idle)
        {
            process.Dispose();
        }
        _folders.Dispose();
    }

    internal Task<NotebookRun> Run(IEnumerable<string> code) => Run(code.Select(source => Cell.Code(source)));

    internal async Task<NotebookRun> Run(IEnumerable<Cell> cells)
    {
        var folder = new OutputFolder(_folders[Path.GetRandomFileName()]);
        folder.Add(Kit.Folder("examples"), TestContext.Current.CancellationToken);
        return await Run(new([.. cells]), folder.Root);
    }

    /// <summary>Runs a notebook in a folder of the caller's.</summary>
    internal async Task<NotebookRun> Run(Notebook notebook, string folder)
    {
        var process = _idle.TryPop(out var idle) ? idle : new(TimeSpan.FromMinutes(5));
        try
        {
            return await process.Run(notebook, folder, TestContext.Current.CancellationToken);
        }
        finally
        {
            _idle.Push(process);
        }
    }

    /// <summary>The cells after a run that must succeed.</summary>
    internal async Task<IReadOnlyList<Cell>> Succeed(IEnumerable<Cell> cells)
    {
        var run = await Run(cells);
        Assert.True(run.Failure is null, run.Failure);
        return run.Notebook.Cells;
    }
}
