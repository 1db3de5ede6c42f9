using System.Diagnostics;
using System.Text;
using CrankLib.Cli;

namespace CrankLib.Tests;

/// <summary>Runs other programs.</summary>
internal static class External
{
    /// <summary>The first of these programs that is on the PATH or at the given place; null if none is.</summary>
    public static string? Find(params string?[] names) =>
        names
            .OfType<string>()
            .SelectMany(name =>
                (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .SelectMany(path => (string[])[path, path + ".exe"])
            .FirstOrDefault(File.Exists);

    /// <summary>The crank tool as a process of its own, for what an in-process run cannot show.</summary>
    public static ProcessStartInfo Crank(string folder, params string[] args) =>
        Command("dotnet", folder, [typeof(Program).Assembly.Location, .. args]);

    public static ProcessStartInfo Command(string program, string folder, params string[] args) =>
        new(program, args)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

    public static ProcessStartInfo With(this ProcessStartInfo start, string variable, string value)
    {
        start.Environment[variable] = value;
        return start;
    }

    /// <summary>
    /// Runs it to the end and returns its output. Fails the test, with all that it printed, unless it succeeds.
    /// </summary>
    public static async Task<string> Succeed(this ProcessStartInfo start)
    {
        var (code, output, error) = await start.Run();
        Assert.True(code == 0, $"{start.FileName} {string.Join(' ', start.ArgumentList)}\n{output}{error}");
        return output;
    }

    public static async Task<(int Code, string Output, string Error)> Run(this ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        try
        {
            var printed = await Task.WhenAll(
                    process.StandardOutput.ReadToEndAsync(),
                    process.StandardError.ReadToEndAsync()
                )
                .WaitAsync(TimeSpan.FromMinutes(15));
            await process.WaitForExitAsync();
            return (process.ExitCode, printed[0], printed[1]);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
