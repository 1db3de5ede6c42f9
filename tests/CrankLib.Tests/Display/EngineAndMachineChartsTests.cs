using System.Text.Json.Nodes;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Engines;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Engines;
using Plotly.NET;

namespace CrankLib.Tests.Display;

public class EngineAndMachineChartsTests
{
    [Fact]
    public void The_indicator_diagram_encloses_the_work()
    {
        var loop = Curves(EngineTests.Model.IndicatorDiagram())[0];
        // One bar times one cm³ is a tenth of a joule.
        Assert.Equal(
            1,
            loop.Zip(loop.Skip(1), (a, b) => (b.X - a.X) * (a.Y + b.Y) / 20).Sum() / EngineTests.Model.Work,
            1e-3
        );
    }

    [Fact]
    public void The_strokes_of_a_polar_diagram_join_into_one_loop()
    {
        var strokes = Curves(EngineTests.Model.PolarDiagram(EnginePart.Crankpin));
        Assert.All(Enumerable.Range(0, 4), i =>
            Assert.Equal(0, (strokes[i][^1] - strokes[(i + 1) % 4][0]).Length, 1e-3)
        );
        Assert.Equal(
            EngineTests.Model.At(Angle.Zero).InOwnFrame(EnginePart.Crankpin).Vector.X / 1000,
            strokes[2][0].X,
            1e-3
        );
    }

    [Fact]
    public void Wittenbauers_tangents_meet_one_flywheel_left_of_the_axis()
    {
        var flywheel = new Machine(EngineTests.Model.Mechanism).Flywheel(0.1);
        var curves = Curves(flywheel.WittenbauerDiagram());
        Vec2 upper = curves[1][1] - curves[1][0],
            lower = curves[3][1] - curves[3][0];
        var meeting = curves[1][0] + upper * (curves[3][0] - curves[1][0]).Cross(lower) / upper.Cross(lower);
        Assert.Equal(-flywheel.Exact, meeting.X, 1e-3);
    }

    [Fact]
    public void A_long_run_is_thinned_without_losing_its_extremes()
    {
        var run = new Machine(Mechanism.SliderCrank(0.1, 0.3).WithMass("slider", 50))
            .WithFlywheel(1)
            .Run(drive: 1, seconds: 5, speed: 40);
        var drawn = Curves(run.SpeedChart())[0];
        Assert.InRange(drawn.Length, 1000, 3000);
        Assert.Equal(run.States.Max(state => state.Speed), drawn.Max(point => point.Y), 1e-3);
    }

    [Fact]
    public void A_wear_picture_keeps_a_links_name_as_text()
    {
        var shaft = new Mechanism()
            .Point("O", 0, 0)
            .Point("A", 1, 0)
            .Ground("O")
            .Link("<b>", ["O", "A"], mass: 1)
            .Drive("<b>", 60);
        var svg = System.Xml.Linq.XElement.Parse(shaft.Wear("O", "<b>", Surface.Pin).Diagram().ToSvg());
        Assert.Contains("oil hole at 180°", svg.Value);
        Assert.Contains("<b>", svg.Value + string.Concat(svg.Attributes().Select(attribute => attribute.Value)));
    }

    internal static Vec2[][] Curves(GenericChart chart) =>
        [
            .. JsonNode.Parse(GenericChart.toFigureJson(chart))!["data"]!
                .AsArray()
                .Select(trace =>
                    trace!["x"]!
                        .AsArray()
                        .Zip(trace["y"]!.AsArray(), (x, y) => new Vec2((double)x!, (double)y!))
                        .ToArray()
                ),
        ];
}
