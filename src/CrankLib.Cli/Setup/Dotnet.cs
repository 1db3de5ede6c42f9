using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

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

    /// <summary>
    /// The same command by a path that outlives an upgrade. Homebrew keeps a link to the present version in "opt", and
    /// Snap and Scoop keep one named "current".
    /// </summary>
    public static string Lasting(string path)
    {
        string[] links =
        [
            Regex.Replace(path, "/Cellar/([^/]+)/[^/]+/", "/opt/$1/"),
            Regex.Replace(path, @"(?<=dotnet[^/\\]*[/\\])[0-9][^/\\]*", "current"),
        ];
        return Array.Find(links, link => link != path && File.Exists(link)) ?? path;
    }
}
