using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Threading.Channels;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace CrankLib.Cli.Kernels;

/// <summary>
/// The child process that hosts .NET Interactive. It reads one JSON request a line, {"open": folder} for a fresh kernel
/// or {"code": text} for a cell, and answers each with {"outputs": […], "error": text or null}.
/// </summary>
internal static partial class KernelServer
{
    public const string Argument = "--kernel-server";

    /// <summary>Starts a reply, so that whatever else a cell gets onto standard output is not taken for one.</summary>
    public const string Marker = "\u001ereply ";

    public static async Task<int> Serve()
    {
        using var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        // Ctrl-C reaches this process too, but stopping it is the parent's decision.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        Console.SetIn(TextReader.Null);
        Console.SetOut(TextWriter.Null);
        CompositeKernel? kernel = null;
        await foreach (var request in Requests().ReadAllAsync())
        {
            if (request["open"] is { } folder)
            {
                kernel?.Dispose();
                kernel = Open(folder.Text());
            }
            await replies.WriteLineAsync($"\n{Marker}{(await Run(kernel!, request["code"].Text())).ToJsonString()}");
        }
        return 0;
    }

    // Read on a thread of its own, so that the process ends with its parent even while a cell hangs.
    private static ChannelReader<JsonNode> Requests()
    {
        var requests = Channel.CreateUnbounded<JsonNode>();
        new Thread(() =>
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            while (input.ReadLine() is { } line)
            {
                requests.Writer.TryWrite(JsonNode.Parse(line)!);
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
        Formatter.ResetToDefault();
        NotebookHost.Connect();

        var csharp = new CSharpKernel().UseKernelHelpers();
        csharp.AddAssemblyReferences(Kit.Libraries);
        return new CompositeKernel { { csharp, ["c#", "C#"] }, new HtmlKernel() }.UseImportMagicCommand();
    }

    private static async Task<JsonObject> Run(CompositeKernel kernel, string code)
    {
        // A command's own result leaves out the updates to what it has shown.
        ConcurrentQueue<KernelEvent> events = [];
        using var subscription = kernel.KernelEvents.Subscribe(events.Enqueue);
        string? error;
        try
        {
            await kernel.SendAsync(new SubmitCode(WithOwnLibraries(code), "csharp"));
            error = events.OfType<CommandFailed>().Select(Explain).FirstOrDefault();
        }
        catch (CrankLibException problem)
        {
            error = problem.Message;
        }
        return new() { ["outputs"] = new JsonArray([.. Outputs(events)]), ["error"] = error };
    }

    // Lets a notebook run where it has no set-up script, or asks for a package that the tool already carries.
    private static string WithOwnLibraries(string code)
    {
        code = Package()
            .Replace(code, line =>
                !line.Groups["name"].Success
                || Kit.Libraries.Any(file =>
                    Path.GetFileNameWithoutExtension(file)
                        .Equals(line.Groups["name"].Value, StringComparison.OrdinalIgnoreCase)
                )
                    ? ""
                    : throw new CrankLibException(
                        $"'crank book' restores no packages, and {line.Groups["name"]} is not among its own. Reference the assembly by its path, or run this notebook in Jupyter."
                    )
            );
        return File.Exists("setup.csx")
            ? code
            : SetupLine().Replace(code, _ => $"#!import \"{Kit.Setup.Replace('\\', '/')}\"");
    }

    private static string Explain(CommandFailed failure) =>
        failure.Exception switch
        {
            null or CodeSubmissionCompilationErrorException => failure.Message.Trim(),
            CrankLibException problem => problem.Message,
            var other => $"{other.GetType().Name}: {other.Message}",
        };

    // An update follows what it updates: this kernel gives the two different ids, so it cannot take its place.
    private static IEnumerable<JsonObject> Outputs(IEnumerable<KernelEvent> events) =>
        Runs(events.OfType<DisplayEvent>().Where(shown => shown is not ReturnValueProduced { Value: DisplayedValue }))
            .Select(run =>
            {
                var forms = run.SelectMany(shown => shown.FormattedValues)
                    .Select(form => (form.MimeType, Value: form.Value.ReplaceLineEndings("\n")));
                return IsStream(run[0])
                    ? Output.Stream(
                        run[0] is StandardErrorValueProduced ? "stderr" : "stdout",
                        string.Concat(forms.Select(form => form.Value))
                    )
                    : Output.Display(forms.DistinctBy(form => form.MimeType));
            });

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

    [GeneratedRegex("""^[ \t]*#(i\s+"nuget:|r\s+"nuget:\s*(?<name>[\w.-]+)).*""", RegexOptions.Multiline)]
    private static partial Regex Package();

    [GeneratedRegex(@"^#!import setup\.csx[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex SetupLine();
}
