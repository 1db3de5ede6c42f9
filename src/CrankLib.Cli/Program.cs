using System.CommandLine;
using System.Globalization;
using System.Text;
using CrankLib.Cli.Commands;
using CrankLib.Cli.Kernels;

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
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return await Run(args, Console.Out, Console.Error);
    }

    /// <summary>Runs one command line. Commands write to the given writers only, so that tests can call this.</summary>
    internal static async Task<int> Run(
        string[] args,
        TextWriter output,
        TextWriter error,
        CancellationToken cancel = default
    )
    {
        var root = new RootCommand("Analyse planar mechanisms, and run the CrankLib notebooks.")
        {
            BookCommand.Create(),
            SolveCommand.Create(),
            EngineCommand.Create(),
            ReportCommand.Create(),
            NewCommand.Create(),
        };
        try
        {
            return await root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null })
                .InvokeAsync(
                    new InvocationConfiguration
                    {
                        Output = output,
                        Error = error,
                        EnableDefaultExceptionHandler = false,
                    },
                    cancel
                );
        }
        catch (CrankLibException problem)
        {
            await error.WriteLineAsync($"crank: {problem.Message}");
            return 1;
        }
        catch (OperationCanceledException)
        {
            await error.WriteLineAsync("crank: stopped. The output is left as it was.");
            return 130;
        }
    }
}
