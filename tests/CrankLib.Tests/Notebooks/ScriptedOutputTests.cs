using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using PuppeteerSharp;

namespace CrankLib.Tests.Notebooks;

/// <summary>The scripts of charts and animations, on a bare page.</summary>
public sealed class ScriptedOutputTests : IDisposable
{
    private const string Places =
        "[...document.querySelectorAll('circle')].map(pin => pin.getBoundingClientRect()).filter(box => box.width).map(box => [box.x, box.y]).join(' ')";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_charts_of_two_notebooks_on_one_page_each_draw_in_their_own_place()
    {
        Directory.CreateDirectory(_folder["lib"]);
        _folder.Write("lib/plotly.min.js", ChartHtml.Script());
        await using var browser = await Browser.Start();

        await using var page = await browser.Open(
            Page(Chart("first") + Chart("second") + Chart("first")),
            ready: ".xtitle"
        );

        await page.WaitForExpressionAsync("document.querySelectorAll('.xtitle').length === 3");
        Assert.Equal(
            ["first", "second", "first"],
            await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('.crank-chart .xtitle')].map(title => title.textContent)"
            )
        );
        Assert.Empty(browser.Problems);
    }

    [Fact]
    public async Task The_text_of_a_chart_follows_a_change_of_theme()
    {
        Directory.CreateDirectory(_folder["lib"]);
        _folder.Write("lib/plotly.min.js", ChartHtml.Script());
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(Chart("first")), ready: ".xtitle");

        foreach (var colour in (string[])["rgb(230, 231, 232)", "rgb(20, 21, 22)"])
        {
            var fills = await page.EvaluateFunctionAsync<string[]>(
                """
                colour => {
                  document.body.style.color = colour;
                  return [...document.querySelectorAll('.crank-chart text')].map(text => getComputedStyle(text).fill);
                }
                """,
                colour
            );
            Assert.Equal([colour], fills.Distinct());
        }
    }

    [Theory]
    [InlineData(true, "first")]
    [InlineData(false, "there is no lib/plotly.min.js beside the notebook, and no network")]
    public async Task Without_the_local_copy_a_chart_tries_the_CDN_and_then_says_what_is_missing(
        bool isOnline,
        string shown
    )
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(""), ready: "body");
        await page.SetRequestInterceptionAsync(true);
        page.Request += async (_, sent) =>
            await (
                sent.Request.Url.StartsWith("file:", StringComparison.Ordinal) ? sent.Request.ContinueAsync()
                : isOnline && sent.Request.Url == "https://cdn.plot.ly/plotly-2.28.0.min.js"
                    ? sent.Request.RespondAsync(
                        new() { ContentType = "text/javascript; charset=utf-8", Body = ChartHtml.Script() }
                    )
                : sent.Request.AbortAsync()
            );

        await page.GoToAsync(new Uri(Page(Chart("first"))).AbsoluteUri);

        await page.WaitForExpressionAsync(
            "document.querySelector('.xtitle') || document.body.innerText.includes('cannot')"
        );
        Assert.Contains(
            shown,
            await page.EvaluateExpressionAsync<string>("document.querySelector('.xtitle, p').textContent"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("page.html")]
    [InlineData("file.svg")]
    public async Task An_animation_stands_still_with_reduced_motion_and_moves_without(string name)
    {
        var motion = Mechanism.SliderCrank(1, 3).Animate();
        var file = name == "file.svg" ? _folder.Write(name, motion.ToSvg()) : Page(motion.ToHtml());
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(file, ready: "svg");
        Assert.True(await Moves(page));

        await page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersReducedMotion, Value = "reduce" },
        ]);
        await page.ReloadAsync();

        Assert.False(await Moves(page));
    }

    [Fact]
    public async Task The_slider_of_an_animation_puts_the_crank_at_its_angle()
    {
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(
            Page(Mechanism.SliderCrank(1, 3).Animate().ToHtml()),
            ready: "[data-ready]"
        );

        await page.EvaluateExpressionAsync(
            "const slider = document.querySelector('input'); slider.value = slider.max / 2; slider.oninput()"
        );

        Assert.False(await Moves(page));
        var pins = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('circle')].map(pin => pin.getBoundingClientRect().x)"
        );
        // At 180° the crank pin is one unit to the left of the pivot, and the slider two to the right.
        Assert.Equal(-2, (pins[2] - pins[0]) / (pins[1] - pins[0]), 0.02);
    }

    [Theory]
    [InlineData(null, 45)]
    [InlineData(120, 120)]
    public async Task An_animation_opens_at_its_still_frame(int? chosen, int degrees)
    {
        var motion = Mechanism.SliderCrank(1, 3).Animate();
        motion = chosen is { } angle ? motion.StillAt(angle.Degrees()) : motion;
        await using var browser = await Browser.Start();
        await using var page = await browser.Open(Page(motion.ToHtml()), ready: "[data-ready]");

        // With reduced motion it stays where it opens.
        await page.EmulateMediaFeaturesAsync([
            new() { MediaFeature = MediaFeature.PrefersReducedMotion, Value = "reduce" },
        ]);
        await page.ReloadAsync();

        Assert.False(await Moves(page));
        var crank = await page.EvaluateExpressionAsync<double>(
            """
            const [pivot, pin] = [...document.querySelectorAll('circle')].map(pin => pin.getCTM());
            Math.atan2(pivot.f - pin.f, pin.e - pivot.e) * 180 / Math.PI
            """
        );
        Assert.Equal(degrees, crank, 0.5);
        Assert.Equal(
            $"Play{degrees}°",
            await page.EvaluateExpressionAsync<string>("document.querySelector('.crank-controls').textContent")
        );
    }

    private static async Task<bool> Moves(IPage page)
    {
        const string Later =
            "new Promise(done => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 300))";
        await page.EvaluateExpressionAsync(Later);
        var before = await page.EvaluateExpressionAsync<string>(Places);
        await page.EvaluateExpressionAsync(Later);
        Assert.NotEmpty(before);
        return before != await page.EvaluateExpressionAsync<string>(Places);
    }

    private static string Chart(string axis) =>
        Output.Of(Charts.Lines(axis, "y", new Curve("y", 0, 1, x => x))).First().As(Mime.Html)!;

    private string Page(string body) =>
        _folder.Write("page.html", $"<!doctype html><meta charset=\"utf-8\"><body>{body}</body>");
}
