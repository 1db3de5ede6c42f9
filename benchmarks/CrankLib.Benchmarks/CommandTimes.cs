using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Benchmarks;

/// <summary>
/// Times whole commands from a cold start, which BenchmarkDotNet's warm loops cannot. Run it from the checkout's root
/// with the argument "commands". It needs nbconvert, and reads memory from Linux's /proc.
/// </summary>
internal static partial class CommandTimes
{
    private const int BookRuns = 3;
    private const int SolveRuns = 11;

    public static async Task Measure()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        var scratch = Directory.CreateTempSubdirectory("crank-times-").FullName;
        try
        {
            await Run(scratch, "dotnet", "build", Path.Combine("src", "CrankLib.Cli"), "-c", "Release");
            await Run(scratch, "dotnet", "tool", "restore");
            await Run(
                scratch,
                "dotnet",
                "interactive",
                "jupyter",
                "install",
                "--path",
                Directory.CreateDirectory(Path.Combine(scratch, "kernels")).FullName
            );
            var crank = Path.GetFullPath(
                Path.Combine("src", "CrankLib.Cli", "bin", "Release", "net10.0", "CrankLib.Cli")
            );
            var notebooks = Directory.GetFiles("notebooks", "*.ipynb");

            // In turns, so that a change in the machine's load meets both alike.
            List<Timing> books = [],
                converts = [],
                solves = [];
            for (var i = 0; i < BookRuns; i++)
            {
                books.Add(await Run(scratch, crank, "book", "--out", Path.Combine(scratch, $"book{i}")));
                converts.Add(
                    await Run(
                        scratch,
                        "jupyter-nbconvert",
                        ["--to", "notebook", "--execute", "--output-dir", scratch, .. notebooks]
                    )
                );
            }
            for (var i = 0; i < SolveRuns; i++)
            {
                solves.Add(
                    await Run(scratch, crank, "solve", Path.Combine("tests", "CrankLib.Tests", "Cases", "press.json"))
                );
            }

            var slowest = books
                .Select(book => SlowestCell().Matches(book.Output).MaxBy(CellSeconds)!)
                .OrderBy(CellSeconds)
                .ElementAt(BookRuns / 2);
            var largest = new DirectoryInfo(Path.Combine(scratch, "book0"))
                .GetFiles("*.html")
                .MaxBy(page => page.Length)!;
            Console.WriteLine(
                $"""
                {notebooks.Length} notebooks, {Environment.ProcessorCount} cores; medians with their ranges
                crank book            {Spread(books)}
                nbconvert --execute   {Spread(converts)}
                book / nbconvert      {Median(books) / Median(converts):F2}
                book, peak memory     {books.Max(book => book.Megabytes):F0} MB (the peaks of its processes, added)
                slowest cell          {slowest.Groups["time"]} s ({slowest.Groups["name"]}, {slowest.Groups["cell"]})
                largest page          {largest.Length / 1e6:F2} MB ({largest.Name})
                crank solve           {Spread(solves)}
                """
            );
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    private static double CellSeconds(Match cell) =>
        double.Parse(cell.Groups["time"].Value, CultureInfo.InvariantCulture);

    private static double Median(List<Timing> runs) =>
        runs.Select(run => run.Seconds).Order().ElementAt(runs.Count / 2);

    private static string Spread(List<Timing> runs) =>
        $"{Median(runs):F2} s ({runs.Min(run => run.Seconds):F2} to {runs.Max(run => run.Seconds):F2}, {runs.Count} runs)";

    private static async Task<Timing> Run(string jupyterPath, string program, params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, args)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["JUPYTER_PATH"] = jupyterPath, ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1" },
            }
        )!;
        var printed = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var exit = process.WaitForExitAsync();
        Dictionary<string, double> peaks = [];
        while (await Task.WhenAny(exit, Task.Delay(200)) != exit)
        {
            NotePeaks($"{process.Id}", peaks);
        }
        var seconds = clock.Elapsed.TotalSeconds;
        var output = string.Concat(await printed);
        return process.ExitCode == 0
            ? new(seconds, peaks.Values.Sum(), output)
            : throw new InvalidOperationException($"{program} {string.Join(' ', args)} failed:\n{output}");
    }

    private static void NotePeaks(string id, Dictionary<string, double> megabytes)
    {
        try
        {
            if (PeakMemory().Match(File.ReadAllText($"/proc/{id}/status")) is { Success: true } peak)
            {
                megabytes[id] = double.Parse(peak.Groups[1].Value, CultureInfo.InvariantCulture) * 1024 / 1e6;
            }
            foreach (
                var child in Directory
                    .GetDirectories($"/proc/{id}/task")
                    .SelectMany(thread =>
                        File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    )
            )
            {
                NotePeaks(child, megabytes);
            }
        }
        catch (IOException)
        {
            // The process or one of its threads has just ended, and its last sample stands.
        }
    }

    [GeneratedRegex(@"VmHWM:\s*(\d+)")]
    private static partial Regex PeakMemory();

    [GeneratedRegex(@"\] (?<name>.+?): .*slowest: (?<cell>cell \d+), (?<time>[\d.]+) s")]
    private static partial Regex SlowestCell();

    private sealed record Timing(double Seconds, double Megabytes, string Output);
}
