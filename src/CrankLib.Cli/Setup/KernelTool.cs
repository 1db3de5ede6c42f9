using System.Diagnostics;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Setup;

/// <summary>
/// A copy of the pinned kernel in a folder of its own. It starts from any folder with no tool manifest, and outlives
/// the package cache.
/// </summary>
internal sealed class KernelTool(string home)
{
    /// <summary>The kernel's environment.</summary>
    public static readonly Dictionary<string, string> Settings = new()
    {
        // No usage data from the kernel, or from the SDK and PowerShell that it starts.
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_NOLOGO"] = "1",
        // The kernel is frozen, and must start where only a later .NET is installed.
        ["DOTNET_ROLL_FORWARD"] = "Major",
        // The tool's own settings for compiling and collecting garbage. The numbers are hexadecimal.
        ["DOTNET_TieredPGO"] = "0",
        ["DOTNET_TC_CallCountThreshold"] = "1000",
        ["DOTNET_gcServer"] = "0",
        ["DOTNET_gcConcurrent"] = "0",
        ["DOTNET_GCgen0size"] = "8000000",
    };

    public string Folder { get; } = Path.Combine(home, $"kernel-{Kit.KernelVersion}");

    /// <summary>The kernel's assembly; null until it is installed.</summary>
    public string? Program =>
        Directory.Exists(Folder)
            ? Directory
                .EnumerateFiles(Folder, "Microsoft.DotNet.Interactive.App.dll", SearchOption.AllDirectories)
                .FirstOrDefault()
            : null;

    private string Draft => $"{Folder}.draft";

    public async Task Install(string dotnet, CancellationToken cancel)
    {
        Remove();
        try
        {
            string[] arguments =
            [
                "tool",
                "install",
                Kit.KernelPackage,
                "--version",
                Kit.KernelVersion,
                "--tool-path",
                Draft,
            ];
            if (await Complaint(dotnet, arguments, Installs, cancel) is { } reason)
            {
                throw new CrankLibException(
                    "The kernel could not be installed, and nothing was registered. "
                        + "This step needs the .NET SDK, version 10 or later, and the network. "
                        + $"'dotnet tool install' said: {reason}"
                );
            }
            Directory.Move(Draft, Folder);
        }
        catch
        {
            Remove();
            throw;
        }
    }

    /// <summary>Starts the kernel and has it run one line of C#.</summary>
    public async Task Check(string dotnet, CancellationToken cancel)
    {
        if (await Complaint(dotnet, [Program!, "stdio"], Answers, cancel) is { } reason)
        {
            throw new CrankLibException(
                "The kernel does not start, and was not registered. It needs the .NET SDK, version 10 or later. "
                    + $"If that is installed, delete {Folder} and run this again. The kernel said: {reason}"
            );
        }
    }

    public void Remove()
    {
        foreach (var folder in new[] { Draft, Folder }.Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
        }
        if (Directory.Exists(home) && !Directory.EnumerateFileSystemEntries(home).Any())
        {
            Directory.Delete(home);
        }
    }

    private static async Task<bool> Installs(Process process, CancellationToken cancel)
    {
        await process.StandardOutput.ReadToEndAsync(cancel);
        await process.WaitForExitAsync(cancel);
        return process.ExitCode == 0;
    }

    private static async Task<bool> Answers(Process kernel, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(TimeSpan.FromMinutes(3));
        try
        {
            while (await kernel.StandardOutput.ReadLineAsync(patience.Token) is { } line)
            {
                if (line.Contains("\"KernelReady\""))
                {
                    await kernel.StandardInput.WriteLineAsync(
                        """{"token":"check","commandType":"SubmitCode","command":{"code":"6 * 7"}}"""
                    );
                }
                else if (line.Contains("\"ReturnValueProduced\""))
                {
                    return true;
                }
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // Silence is a failure too.
        }
        return false;
    }

    // Runs dotnet. Null if it passes the test, and otherwise the first line of its errors.
    private static async Task<string?> Complaint(
        string dotnet,
        string[] arguments,
        Func<Process, CancellationToken, Task<bool>> passes,
        CancellationToken cancel
    )
    {
        var start = new ProcessStartInfo(dotnet, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Settings)
        {
            start.Environment[name] = value;
        }
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync(cancel);
        try
        {
            if (await passes(process, cancel))
            {
                return null;
            }
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
        }
        var first = (await errors).Trim().Split('\n')[0].Trim();
        return first == "" ? "nothing." : first.Replace("Unhandled exception: ", "");
    }
}
