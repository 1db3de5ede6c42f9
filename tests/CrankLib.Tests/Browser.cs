using System.Collections.Concurrent;
using PuppeteerSharp;

namespace CrankLib.Tests;

/// <summary>Headless Chromium with no network. Without Chromium the test skips.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const int Patience = 180_000;

    // What a reader would call broken, as a list of sentences.
    private const string Faults = """
        () => {
          const all = selector => [...document.querySelectorAll(selector)];
          const faults = all('.katex-error').map(error => `Bad formula: ${error.title}`);
          all('.katex [mathcolor="#cc0000"]').forEach(command => faults.push(`Unknown TeX: ${command.textContent}`));
          const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          for (let text; text = texts.nextNode();) {
            if (!text.parentElement.closest('pre, code, script, style, noscript, .katex, .katex-error, .chart') && /\\[([]|\\[a-zA-Z]{2}|\$[^$]+\$|[_^]\{/.test(text.data)) faults.push(`Raw TeX: ${text.data}`);
          }
          all('.chart').forEach((chart, i) => {
            if (![...chart.querySelectorAll('.trace path')].some(path => path.getBBox().width + path.getBBox().height > 0)) faults.push(`Chart ${i + 1} is blank`);
          });
          if (document.documentElement.scrollWidth > document.documentElement.clientWidth) faults.push(`Scrolls sideways at ${innerWidth} px`);
          return faults;
        }
        """;

    private readonly IBrowser _browser;
    private readonly ConcurrentQueue<string> _problems = [];

    private Browser(IBrowser browser) => _browser = browser;

    /// <summary>
    /// Console errors, script errors, missing files and outside requests, of every page opened so far.
    /// </summary>
    public IEnumerable<string> Problems => _problems;

    public static async Task<Browser> Start()
    {
        var path = External.Find(
            Environment.GetEnvironmentVariable("CHROMIUM"),
            "chromium",
            "chromium-browser",
            "google-chrome",
            "chrome"
        );
        Assert.SkipWhen(path is null, "Needs Chromium on the PATH, or its path in the variable CHROMIUM.");
        string[] args =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ];
        // Chromium's sandbox does not start for root.
        return new(
            await Puppeteer.LaunchAsync(
                new()
                {
                    ExecutablePath = path,
                    Args = Environment.IsPrivilegedProcess ? [.. args, "--no-sandbox"] : args,
                    Timeout = Patience,
                }
            )
        );
    }

    /// <summary>Opens a file from disk, and waits for the element that shows it is ready.</summary>
    public async Task<IPage> Open(string file, int width = 1280, string ready = "html[data-ready]")
    {
        var page = await _browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        await page.SetOfflineModeAsync(true);
        await page.SetViewportAsync(new() { Width = width, Height = 800 });
        void Note(bool isWrong, string what)
        {
            if (isWrong)
            {
                _problems.Enqueue($"{Path.GetFileName(file)}: {what}");
            }
        }
        page.Console += (_, said) => Note(said.Message.Type == ConsoleType.Error, said.Message.Text);
        page.PageError += (_, thrown) => Note(true, thrown.Message);
        page.RequestFailed += (_, sent) => Note(true, $"Cannot load {sent.Request.Url}");
        page.Request += (_, sent) =>
            Note(sent.Request.Url.Split(':')[0] is not ("file" or "data" or "blob"), $"Asks for {sent.Request.Url}");
        await page.GoToAsync(new Uri(file).AbsoluteUri);
        await page.WaitForSelectorAsync(ready);
        return page;
    }

    /// <summary>
    /// Opens an editor that is served on this machine. Of its problems only outside requests are noted.
    /// </summary>
    public async Task<IPage> Visit(string address, int height)
    {
        var page = await _browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        await page.SetViewportAsync(new() { Width = 1200, Height = height });
        // With no graphics card, a page of running animations leaves the editor little time to draw.
        await page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersReducedMotion, Value = "reduce" },
        ]);
        page.Request += (_, sent) =>
        {
            // VS Code's own service worker answers for the made-up host of its resources.
            if (
                Uri.TryCreate(sent.Request.Url, UriKind.Absolute, out var url)
                && url is { Scheme: "http" or "https", IsLoopback: false }
                && !url.Host.EndsWith(".vscode-resource.vscode-cdn.net", StringComparison.Ordinal)
            )
            {
                _problems.Enqueue($"Asks for {url}");
            }
        };
        await page.GoToAsync(address);
        return page;
    }

    /// <summary>
    /// Checks a page of the book or a report, on a desktop and on a phone: no error, no outside request, every chart
    /// drawn, no raw TeX, no sideways scroll. More checks can use the desktop's page, since opening one takes seconds.
    /// </summary>
    public async Task Check(string file, Func<IPage, Task>? more = null)
    {
        Assert.SkipUnless(CrankLib.Cli.Notebooks.Kit.HasAssets, "Needs npm at build time, which restores KaTeX.");
        await using (var desktop = await Open(file))
        {
            Assert.Empty(await desktop.EvaluateFunctionAsync<string[]>(Faults));
            await (more?.Invoke(desktop) ?? Task.CompletedTask);
        }
        Assert.Empty(await FaultsOf(file, 360));
        Assert.Empty(Problems);
    }

    public async Task<string[]> FaultsOf(string file, int width)
    {
        await using var page = await Open(file, width);
        return await page.EvaluateFunctionAsync<string[]>(Faults);
    }

    public ValueTask DisposeAsync() => _browser.DisposeAsync();
}
