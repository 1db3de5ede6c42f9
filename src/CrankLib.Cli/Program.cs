using System.CommandLine;
using System.Globalization;
using System.Text;
using CrankLib.Cli.Commands;
using CrankLib.Cli.Kernels;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Setup;

namespace CrankLib.Cli;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        if (args is [KernelServer.Argument])
        {
            return await KernelServer.Serve();
        }
        WriteUnicode();
        return Kit.IsSetupProgram
            ? await Plainly(() => SetUp(args), StandardStream.Error(Console.Error))
            : await Run(args, Console.Out, Console.Error);
    }

    /// <summary>
    /// Runs one command line. Commands write to the given writers only, so that tests can call this.
    /// </summary>
    internal static Task<int> Run(
        string[] args,
        TextWriter output,
        TextWriter error,
        CancellationToken cancel = default
    )
    {
        var root = new RootCommand("Analyse planar mechanisms, and run the CrankLib notebooks.")
        {
            SetupCommand.Create(),
            BookCommand.Create(),
            SolveCommand.Create(),
            EngineCommand.Create(),
            ReportCommand.Create(),
            NewCommand.Create(),
        };
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var running = new InvocationConfiguration
        {
            Output = StandardStream.Output(output),
            Error = StandardStream.Error(error),
            EnableDefaultExceptionHandler = false,
        };
        Task<int> Invoke()
        {
            var line = root.Parse(args, parsing);
            MisplacedOptions.Refuse(line, args);
            return line.InvokeAsync(running, cancel);
        }
        return Plainly(Invoke, running.Error);
    }

    // The copy in a handout has none of the other commands' assemblies beside it, not even the parser of options.
    private static async Task<int> SetUp(string[] args)
    {
        if (args is not ([] or [KernelSetup.Undo]))
        {
            throw new CrankLibException(
                $"This program sets up the notebooks' kernel. Give it nothing, or {KernelSetup.Undo}."
            );
        }
        var output = StandardStream.Output(Console.Out);
        await KernelSetup.Run(undo: args.Length > 0, $"dotnet {Kit.SetupProgram}", output, CancellationToken.None);
        return 0;
    }

    private static async Task<int> Plainly(Func<Task<int>> command, TextWriter error)
    {
        try
        {
            return await command();
        }
        catch (CrankLibException problem)
        {
            await error.WriteLineAsync($"crank: {problem.Message}");
            return 1;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            var reason = problem.Message.TrimEnd('.');
            await error.WriteLineAsync($"crank: {reason}. Check that the files and folders exist, and may be used.");
            return 1;
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("crank: stopped. The output is left as it was.");
            return 130;
        }
    }

    private static void WriteUnicode()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (!OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
            return;
        }
        // UTF-8 would change the console's code page for the programs that follow, even after a kill. UTF-16 leaves it.
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true });
        }
        if (Console.IsErrorRedirected)
        {
            Console.SetError(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
        }
    }
}
