using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Setup;

namespace CrankLib.Cli.Kernels;

/// <summary>
/// Runs notebooks one after another, each in a fresh kernel. The kernels share a child process: later ones start
/// several times sooner there, and a cell that hangs or overflows the stack takes only that process with it. They
/// also share its static state, such as Plotly.NET's defaults. After <see cref="Dispose"/> the next run gets a new one.
/// </summary>
internal sealed class KernelProcess(TimeSpan cellLimit) : IDisposable
{
    // Starting the compiler is no cell's fault, so a short limit does not apply to it.
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private Process? _process;
    private Task<string>? _complaint;

    /// <summary>
    /// Runs the code cells in order, with <paramref name="folder"/> as the current one, until one fails.
    /// </summary>
    public async Task<NotebookRun> Run(Notebook notebook, string folder, CancellationToken cancel)
    {
        var cells = notebook.WithoutOutputs().Cells.ToArray();
        var total = Stopwatch.StartNew();
        var slowest = (Cell: 0, Time: TimeSpan.Zero);
        var start = await Ask(new(BookKernel.Displays, "csharp", Open: folder), StartLimit, cancel);
        var failure = start.Error is null ? null : $"could not start: {start.Error}";
        List<Warning> warnings = [];
        Dictionary<string, JsonObject> displays = [];
        for (int i = 0, count = 0; i < cells.Length && failure is null; i++)
        {
            if (!cells[i].IsCode || string.IsNullOrWhiteSpace(cells[i].Source))
            {
                continue;
            }
            var clock = Stopwatch.StartNew();
            var code = cells[i].Source;
            var isSetup = string.IsNullOrWhiteSpace(Cell.SetupImport().Replace(code, ""));
            var limit = isSetup && cellLimit < StartLimit ? StartLimit : cellLimit;
            var reply = await Ask(new(code, cells[i].Kernel ?? notebook.Kernel), limit, cancel);
            if (!isSetup && clock.Elapsed > slowest.Time)
            {
                slowest = (i + 1, clock.Elapsed);
            }
            var outputs = reply.Error is null ? reply.Outputs : reply.Outputs.Append(Output.Error(reply.Error));
            cells[i] = cells[i].WithOutputs(outputs, ++count);
            ApplyUpdates(cells[i], displays);
            warnings.AddRange(reply.Warnings.Select(message => new Warning(i + 1, message)));
            failure = reply.Error is null ? null : $"cell {i + 1} ({Cell.Opening(code)}): {reply.Error}";
        }
        return new(notebook with { Cells = cells }, failure, total.Elapsed, slowest) { Warnings = warnings };
    }

    public void Dispose()
    {
        _process?.Kill(entireProcessTree: true);
        _process?.WaitForExit(StartLimit);
        _process?.Dispose();
        _process = null;
    }

    // An output with the id of an earlier one, of this cell or another, takes that one's place.
    private static void ApplyUpdates(Cell cell, Dictionary<string, JsonObject> displays)
    {
        foreach (var output in cell.Outputs.ToList())
        {
            if (
                output.Remove(KernelServer.DisplayId, out var id)
                && id is not null
                && !displays.TryAdd(id.Text(), output)
            )
            {
                displays[id.Text()]["data"] = output["data"]!.DeepClone();
                output.Parent!.AsArray().Remove(output);
            }
        }
    }

    private async Task<Reply> Ask(Request request, TimeSpan limit, CancellationToken cancel)
    {
        var server = _process ??= Start();
        string why;
        try
        {
            if (await Task.Run(() => Exchange(server, request), cancel).WaitAsync(limit, cancel) is { } reply)
            {
                return reply;
            }
            why = $"The kernel stopped. {await _complaint!.WaitAsync(limit, cancel)}".TrimEnd();
        }
        catch (TimeoutException)
        {
            why =
                $"It timed out: it was still running at the time limit of {Plain.Number(limit.TotalSeconds)} s. "
                + "Look for an endless loop, or raise --timeout.";
        }
        cancel.ThrowIfCancellationRequested();
        Dispose();
        return new([], why, []);
    }

    private static async Task<Reply?> Exchange(Process server, Request request)
    {
        try
        {
            await server.StandardInput.WriteLineAsync(JsonSerializer.Serialize(request));
            while (await server.StandardOutput.ReadLineAsync() is { } line)
            {
                if (line.StartsWith(KernelServer.Marker, StringComparison.Ordinal))
                {
                    return JsonSerializer.Deserialize<Reply>(line[KernelServer.Marker.Length..]);
                }
            }
        }
        catch (IOException)
        {
            // The pipe broke: the same as no reply.
        }
        return null;
    }

    private Process Start()
    {
        // A self-contained build has no dotnet command, and starts itself again.
        string[] arguments = Dotnet.Own is null
            ? [KernelServer.Argument]
            : ["exec", typeof(KernelServer).Assembly.Location, KernelServer.Argument];
        var server = Process.Start(
            new ProcessStartInfo(Dotnet.Own ?? Environment.ProcessPath!, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
                // Most of the compiler's code runs too seldom to repay a second, optimising translation. This is hex.
                Environment = { ["DOTNET_TC_CallCountThreshold"] = "1000" },
            }
        )!;
        _complaint = FirstLine(server.StandardError);
        return server;
    }

    // Reads to the end, so that a long stack trace never fills the pipe.
    private static async Task<string> FirstLine(StreamReader errors)
    {
        var first = "";
        while (await errors.ReadLineAsync() is { } line)
        {
            first = first.Length > 0 ? first : line.Trim();
        }
        return first;
    }
}

/// <summary>
/// A notebook with its outputs. <paramref name="Failure"/> names the cell that stopped it, counting all cells from 1,
/// and the message.
/// </summary>
internal sealed record NotebookRun(Notebook Notebook, string? Failure, TimeSpan Time, (int Cell, TimeSpan Time) Slowest)
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];
}
