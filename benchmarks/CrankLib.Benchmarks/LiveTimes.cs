using CrankLib.Display;
using CrankLib.Files;
using PuppeteerSharp;

namespace CrankLib.Benchmarks;

/// <summary>How long the press's live figure takes to follow a slider, in Chromium.</summary>
internal static class LiveTimes
{
    // The median over 200 moves, each with the layout that it forces.
    private const string Median = """
        index => {
          const input = [...document.querySelectorAll('input')].at(index), low = +input.min, span = input.max - low;
          const times = Array.from({ length: 200 }, (_, i) => {
            const start = performance.now();
            input.value = low + span * (0.3 + 0.002 * i);
            input.dispatchEvent(new Event('input'));
            document.querySelectorAll('svg').forEach(svg => svg.getBBox());
            return performance.now() - start;
          });
          return times.sort((a, b) => a - b)[100];
        }
        """;

    public static async Task Measure()
    {
        var figure = MechanismFile.Load(Path.Combine("examples", "press.json")).Live().ToHtml();
        await using var browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "chromium",
                Args =
                [
                    "--disable-gpu",
                    "--disable-background-networking",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
        await using var page = await browser.NewPageAsync();
        await page.SetOfflineModeAsync(true);
        await page.SetContentAsync(figure);
        await page.WaitForSelectorAsync(".crank-live[data-ready]");
        var (length, angle) = (
            await page.EvaluateFunctionAsync<double>(Median, 0),
            await page.EvaluateFunctionAsync<double>(Median, -1)
        );
        Console.WriteLine(
            FormattableString.Invariant(
                $"A length: {length:F1} ms, {length * 60 / 1000:P0} of a frame at 60 Hz. The crank angle alone: {angle:F1} ms."
            )
        );
    }
}
