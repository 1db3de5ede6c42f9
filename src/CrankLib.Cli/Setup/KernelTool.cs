using System.Diagnostics;
using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Setup;

/// <summary>
/// A copy of the pinned kernel in a folder of its own. It starts from any folder with no tool manifest, and outlives
/// the package cache.
/// </summary>
internal sealed class KernelTool(string home)
{
    /// <summary>Switches off the usage data of the kernel, and of the SDK and PowerShell that it starts.</summary>
    public static readonly string[] OptOuts =
    [
        "DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT",
        "DOTNET_CLI_TELEMETRY_OPTOUT",
        "POWERSHELL_TELEMETRY_OPTOUT",
    ];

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
            await Download(dotnet, cancel);
            Directory.Move(Draft, Folder);
        }
        catch
        {
            Remove();
            throw;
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

    private async Task Download(string dotnet, CancellationToken cancel)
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
        var start = new ProcessStartInfo(dotnet, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in OptOuts.Append("DOTNET_NOLOGO"))
        {
            start.Environment[name] = "1";
        }
        using var process = Process.Start(start)!;
        try
        {
            var printed = await Task.WhenAll(
                process.StandardError.ReadToEndAsync(cancel),
                process.StandardOutput.ReadToEndAsync(cancel)
            );
            await process.WaitForExitAsync(cancel);
            if (process.ExitCode != 0)
            {
                var reason = string.Concat(printed)
                    .Trim()
                    .Split('\n')[0]
                    .Trim()
                    .Replace("Unhandled exception: ", "", StringComparison.Ordinal);
                throw new CrankLibException(
                    "The kernel could not be installed, and nothing was registered. "
                        + "This step needs the .NET 10 SDK and, once, the network. "
                        + $"'dotnet tool install' said: {reason}"
                );
            }
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync(CancellationToken.None);
        }
    }
}
