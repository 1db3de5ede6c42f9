using System.Globalization;
using System.Xml.Linq;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Display;

public class DrawingTests
{
    private const Vectors All = Vectors.Velocity | Vectors.Acceleration | Vectors.Reactions | Vectors.Inertia;

    [Fact]
    public void Every_picture_of_any_mechanism_is_well_formed_with_no_NaN_and_no_script() =>
        Assert.All(
            Enumerable
                .Range(0, 8)
                .Select(Samples.Random)
                .Append(Mechanism.SliderCrank(1, 1).Load("slider", "B", (1, 0)))
                .Append(Mechanism.SliderCrank(1e-6, 3e-6, rpm: 0)),
            mechanism =>
            {
                var pose = mechanism.Poses().First();
                Sketch[] still =
                [
                    mechanism.Diagram(),
                    mechanism.Plan(),
                    pose.VelocityPolygon(),
                    pose.AccelerationPolygon(),
                    .. pose.Forces().FreeBodyDiagrams().Sketches,
                ];
                Assert.All(still.Select(sketch => sketch.ToSvg()).Append(mechanism.Animate(All).ToSvg()), svg =>
                {
                    Assert.Equal("svg", XDocument.Parse(svg).Root!.Name.LocalName);
                    Assert.DoesNotMatch("NaN|Infinity|∞|<script", svg);
                });
            }
        );

    [Fact]
    public void A_diagram_is_to_scale_with_y_upwards()
    {
        var pins = XDocument
            .Parse(Mechanism.SliderCrank(3, 5).At(90.Degrees()).Draw().ToSvg())
            .Descendants()
            .Where(element => element.Name.LocalName == "circle")
            .Select(circle =>
                circle
                    .Attribute("transform")!
                    .Value["translate(".Length..^1]
                    .Split(' ')
                    .Select(part => double.Parse(part, CultureInfo.InvariantCulture))
                    .ToArray()
            )
            .Select(xy => new Vec2(xy[0], xy[1]))
            .ToArray();
        var unit = (pins[2] - pins[0]).X / 4;
        Near((0, -3 * unit), pins[1] - pins[0], 0.2);
    }

    [Fact]
    public void Bad_drawings_are_refused()
    {
        Refuses(() => new Sketch().Dot((double.NaN, 0)), "not a finite number");
        Refuses(
            () =>
                new Animation([Angle.Zero, Angle.Turn], angle =>
                    angle == Angle.Zero ? new Sketch() : new Sketch().Dot((0, 0))
                ).ToSvg(),
            "same parts"
        );
        Refuses(() => Case("press").Animate(trace: ["e"]), "Did you mean 'E'?");
    }

    [Fact]
    public async Task In_Chromium_labels_do_not_collide_and_an_animation_plays_pauses_and_seeks()
    {
        await using var browser = await Browser.Start();
        using var folder = new TempFolder();
        var pictures = CaseNames
            .Select(name => Case(name.Data))
            .SelectMany(mechanism =>
                new IHtml[] { mechanism.Diagram(), mechanism.Poses().First().Forces().FreeBodyDiagrams() }
            );
        var html =
            Mechanism.SliderCrank(1, 3).Animate().ToHtml()
            + string.Concat(pictures.Select(picture => picture.ToHtml()));
        await using var page = await browser.Open(
            folder.Write("p.html", $"<!doctype html><meta charset=utf-8><link rel=icon href=data:,>{html}"),
            ready: ".crank-animation[data-ready]"
        );
        Assert.Empty(
            await page.EvaluateFunctionAsync<string[]>(
                """
                () => [...document.querySelectorAll('.crank-sketch > svg')].flatMap(svg => {
                  // A text's box has some empty line height above and below its letters.
                  const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
                  return texts.flatMap(([s, a], i) => texts.slice(i + 1).filter(([, b]) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 8).map(([t]) => `${s} over ${t}`));
                })
                """
            )
        );
        const string Pins = "[...document.querySelectorAll('.crank-animation circle')].map(pin => pin.getCTM())";
        await page.WaitForExpressionAsync($"Math.abs({Pins}[1].f - {Pins}[0].f) > 20");
        await page.EvaluateExpressionAsync(
            "{ const slider = document.querySelector('input'); slider.value = 30; slider.dispatchEvent(new Event('input')); }"
        );
        await page.WaitForExpressionAsync($"Math.abs({Pins}[1].e - {Pins}[0].e) < 0.5 && {Pins}[1].f < {Pins}[0].f");
        Assert.Equal(
            "Play90°",
            await page.EvaluateExpressionAsync<string>("document.querySelector('.crank-controls').textContent")
        );
        Assert.Empty(browser.Problems);
    }
}
