using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Kernels;

/// <summary>
/// Runs notebooks one after another, each in a fresh kernel. The kernels share a child process: later ones start
/// several times sooner there, and a cell that hangs or overflows the stack takes only that process with it.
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
        var (_, error) = await Ask(new() { ["open"] = folder, ["code"] = "0" }, StartLimit, cancel);
        var failure = error is null ? null : $"could not start: {error}";
        for (int i = 0, count = 0; i < cells.Length && failure is null; i++)
        {
            if (cells[i].IsCode && cells[i].Source.Trim() is [_, ..] code)
            {
                var clock = Stopwatch.StartNew();
                var isSetup = code == Cell.SetupLine;
                (var outputs, error) = await Ask(
                    new() { ["code"] = cells[i].Source },
                    isSetup && cellLimit < StartLimit ? StartLimit : cellLimit,
                    cancel
                );
                slowest = !isSetup && clock.Elapsed > slowest.Time ? (i + 1, clock.Elapsed) : slowest;
                cells[i] = cells[i].WithOutputs(error is null ? outputs : outputs.Append(Output.Error(error)), ++count);
                failure = error is null ? null : $"cell {i + 1} ({Opening(code)}): {error}";
            }
        }
        return new(notebook with { Cells = cells }, failure, total.Elapsed, slowest);
    }

    public void Dispose()
    {
        _process?.Kill(entireProcessTree: true);
        _process?.WaitForExit(StartLimit);
        _process?.Dispose();
        _process = null;
    }

    private static string Opening(string code) =>
        code.Split('\n')[0] is var line && line.Length > 60 ? $"{line[..59]}…" : line;

    private async Task<(IEnumerable<JsonObject> Outputs, string? Error)> Ask(
        JsonObject request,
        TimeSpan limit,
        CancellationToken cancel
    )
    {
        var server = _process ??= Start();
        string why;
        try
        {
            if (await Task.Run(() => Exchange(server, request), cancel).WaitAsync(limit, cancel) is { } reply)
            {
                return (reply["outputs"]!.AsArray().OfType<JsonObject>(), reply["error"]?.Text());
            }
            why = $"The kernel stopped. {await _complaint!.WaitAsync(limit, cancel)}".TrimEnd();
        }
        catch (TimeoutException)
        {
            why = FormattableString.Invariant(
                $"It timed out: it was still running at the time limit of {limit.TotalSeconds} s. Look for an endless loop, or raise --timeout."
            );
        }
        cancel.ThrowIfCancellationRequested();
        Dispose();
        return ([], why);
    }

    private static async Task<JsonNode?> Exchange(Process server, JsonObject request)
    {
        try
        {
            await server.StandardInput.WriteLineAsync(request.ToJsonString());
            while (await server.StandardOutput.ReadLineAsync() is { } line)
            {
                if (line.StartsWith(KernelServer.Marker, StringComparison.Ordinal))
                {
                    return JsonNode.Parse(line[KernelServer.Marker.Length..]);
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
        var dotnet = Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );
        var server = Process.Start(
            new ProcessStartInfo(dotnet, ["exec", typeof(KernelServer).Assembly.Location, KernelServer.Argument])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
                // The compiler's code runs for seconds only, too briefly to repay profiling.
                Environment = { ["DOTNET_TieredPGO"] = "0" },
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
internal sealed record NotebookRun(
    Notebook Notebook,
    string? Failure,
    TimeSpan Time,
    (int Cell, TimeSpan Time) Slowest
);
