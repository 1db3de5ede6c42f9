using System.Runtime.InteropServices;

namespace CrankLib.Cli.Setup;

/// <summary>Finds the dotnet command.</summary>
internal static class Dotnet
{
    private static string Name => OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";

    /// <summary>The one whose runtime this process uses; null in a self-contained build.</summary>
    public static string? Own
    {
        get
        {
            var runtime = RuntimeEnvironment.GetRuntimeDirectory();
            var path = Path.GetFullPath(Path.Combine(runtime, "..", "..", "..", Name));
            return Path.GetRelativePath(runtime, AppContext.BaseDirectory) != "." && File.Exists(path) ? path : null;
        }
    }

    /// <summary>That one, or else the first on the PATH.</summary>
    public static string? Any =>
        Own
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, Name)))
            .FirstOrDefault(File.Exists);
}
