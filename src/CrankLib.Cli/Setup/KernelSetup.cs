using CrankLib.Cli.Notebooks;

namespace CrankLib.Cli.Setup;

/// <summary>Installs the pinned kernel for this user and registers it, with no Python and no Jupyter.</summary>
internal static class KernelSetup
{
    public const string Undo = "--undo";

    private static string? ChosenData => Variable("JUPYTER_DATA_DIR");

    // Not in Jupyter's own folder, which on Windows travels with the profile at every sign-in.
    private static string Home =>
        Path.Combine(ChosenData ?? Special(Environment.SpecialFolder.LocalApplicationData), "CrankLib");

    /// <summary>
    /// Sets the kernel up, or takes that back. <paramref name="command"/> is what the user typed to get here.
    /// </summary>
    public static async Task Run(bool undo, string command, TextWriter output, CancellationToken cancel)
    {
        var (tool, spec) = (new KernelTool(Home), new KernelSpec(ChosenData ?? UsualData()));
        try
        {
            if (undo)
            {
                Remove(tool, spec, output);
                return;
            }
            await Add(tool, spec, output, cancel);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CrankLibException(
                $"The kernel's files cannot be changed: {error.Message} "
                    + "Close any running notebook, or set JUPYTER_DATA_DIR to a folder that you may write to.",
                error
            );
        }
        await output.WriteLineAsync(
            $"""

            The kernel listens on this computer only, and sends no usage data.
            In VS Code: install the extension "Jupyter", open the notebooks' folder and trust it. Open a notebook, press
            Run All, and choose "Jupyter Kernel…", then "{KernelSpec.DisplayName}".
            If VS Code was open, restart it first.
            To undo all this: {command} {Undo}
            """
        );
    }

    private static async Task Add(KernelTool tool, KernelSpec spec, TextWriter output, CancellationToken cancel)
    {
        var dotnet = Dotnet.Any
            ?? throw new CrankLibException(
                "The notebooks' kernel needs the .NET 10 SDK, and there is no 'dotnet' command here. "
                    + "Install the SDK, and run this again. 'crank book' runs notebooks without it."
            );
        dotnet = Dotnet.Lasting(dotnet);
        if (tool.Program is null)
        {
            await output.WriteLineAsync($"Fetching the kernel, .NET Interactive {Kit.KernelVersion}.");
            await tool.Install(dotnet, cancel);
            await output.WriteLineAsync($"Installed it in {tool.Folder}");
        }
        else
        {
            await output.WriteLineAsync($"The kernel is installed already, in {tool.Folder}");
        }
        await tool.Check(dotnet, cancel);
        await output.WriteLineAsync("Started it once, and it answered.");
        foreach (var change in spec.Write(dotnet, tool.Program!))
        {
            await output.WriteLineAsync(change);
        }
    }

    private static void Remove(KernelTool tool, KernelSpec spec, TextWriter output)
    {
        output.WriteLine(spec.Remove());
        var wasThere = Directory.Exists(tool.Folder);
        tool.Remove();
        output.WriteLine(wasThere ? $"Removed {tool.Folder}" : $"There is no {tool.Folder} to remove.");
    }

    // Where Jupyter and VS Code look for a user's kernels.
    private static string UsualData()
    {
        if (OperatingSystem.IsWindows())
        {
            return Path.Combine(Special(Environment.SpecialFolder.ApplicationData), "jupyter");
        }
        return OperatingSystem.IsMacOS()
            ? Path.Combine(Special(Environment.SpecialFolder.UserProfile), "Library", "Jupyter")
            : Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "jupyter");
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] path ? Path.GetFullPath(path) : null;

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
