using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace CrankLib.Cli.Kernels;

/// <summary>Code for the kernel of this name. With a folder to open, it is the first of a fresh kernel.</summary>
internal sealed record Request(string Code, string Kernel, string? Open = null);

internal sealed record Reply(IEnumerable<JsonObject> Outputs, string? Error, List<string> Warnings);

/// <summary>
/// The child process that hosts .NET Interactive. It reads one request a line, in JSON, and answers each with a reply.
/// </summary>
internal static class KernelServer
{
    public const string Argument = "--kernel-server";

    /// <summary>Starts a reply, so that whatever else a cell gets onto standard output is not taken for one.</summary>
    public const string Marker = "\u001ereply ";

    /// <summary>The member of an output that it shares with its updates.</summary>
    public const string DisplayId = "display_id";

    public static async Task<int> Serve()
    {
        using var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        // Ctrl-C reaches this process too, but stopping it is the parent's decision.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        Console.SetOut(TextWriter.Null);
        CompositeKernel? kernel = null;
        await foreach (var request in Requests().ReadAllAsync())
        {
            if (request.Open is { } folder)
            {
                kernel?.Dispose();
                kernel = Open(folder);
            }
            var reply = await Run(kernel!, request.Code, request.Kernel);
            await replies.WriteLineAsync($"\n{Marker}{JsonSerializer.Serialize(reply)}");
        }
        return 0;
    }

    // Read on a thread of its own, so that the process ends with its parent even while a cell hangs.
    private static ChannelReader<Request> Requests()
    {
        var requests = Channel.CreateUnbounded<Request>();
        new Thread(() =>
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            while (input.ReadLine() is { } line)
            {
                requests.Writer.TryWrite(JsonSerializer.Deserialize<Request>(line)!);
            }
            Environment.Exit(0);
        }).Start();
        return requests.Reader;
    }

    private static CompositeKernel Open(string folder)
    {
        // Undo what the last notebook may have set for the whole process.
        Directory.SetCurrentDirectory(folder);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        return BookKernel.Create();
    }

    private static async Task<Reply> Run(CompositeKernel kernel, string code, string target)
    {
        // A command's own result leaves out the updates to what it has shown.
        ConcurrentQueue<KernelEvent> events = [];
        using var subscription = kernel.KernelEvents.Subscribe(events.Enqueue);
        List<string> warnings = [];
        string? error;
        try
        {
            var name = kernel.FindKernelByName(target)?.Name ?? throw BookKernel.CannotRun(target);
            await kernel.SendAsync(new SubmitCode(OwnLibraries.Use(code, warnings), name));
            error = events.OfType<CommandFailed>().Select(Explain).FirstOrDefault();
        }
        catch (CrankLibException problem)
        {
            error = problem.Message;
        }
        return new([.. Outputs(events)], error, warnings);
    }

    private static string Explain(CommandFailed failure) =>
        failure.Exception switch
        {
            null or CodeSubmissionCompilationErrorException => failure.Message.Trim(),
            var problem when problem is CrankLibException || problem.GetType() == typeof(Exception) => problem.Message,
            var other => $"{other.GetType().Name}: {other.Message}",
        };

    private static IEnumerable<JsonObject> Outputs(IEnumerable<KernelEvent> events) =>
        Runs(events.OfType<DisplayEvent>().Where(shown => shown is not ReturnValueProduced { Value: DisplayedValue }))
            .Select(ToOutput);

    private static JsonObject ToOutput(List<DisplayEvent> run)
    {
        var forms = run.SelectMany(shown => shown.FormattedValues).Select(Saved);
        if (!IsStream(run[0]))
        {
            var display = Output.Display(forms.DistinctBy(form => form.Mime));
            display[DisplayId] = run[0].ValueId;
            return display;
        }
        var stream = run[0] is StandardErrorValueProduced ? "stderr" : "stdout";
        return Output.Stream(stream, string.Concat(forms.Select(form => form.Content)));
    }

    // A chart that a cell has turned into HTML by itself has a random id too, and two runs should write the same file.
    private static Form Saved(FormattedValue form)
    {
        var content = form.Value.ReplaceLineEndings("\n");
        return new(form.MimeType, form.MimeType == Mime.Html ? ChartHtml.Offline(content) : content);
    }

    // Console text arrives in small pieces, and is one output until something else is shown.
    private static List<List<DisplayEvent>> Runs(IEnumerable<DisplayEvent> events)
    {
        List<List<DisplayEvent>> runs = [];
        foreach (var shown in events)
        {
            if (runs.Count == 0 || !IsStream(shown) || runs[^1][0].GetType() != shown.GetType())
            {
                runs.Add([]);
            }
            runs[^1].Add(shown);
        }
        return runs;
    }

    private static bool IsStream(DisplayEvent shown) =>
        shown is StandardOutputValueProduced or StandardErrorValueProduced;
}
