using System.Text.Json.Nodes;
using CrankLib.Display;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Tests.Display;

public class ChartsTests
{
    private static readonly Curve Wave = new("wave", 0.Degrees(), 360.Degrees(), angle => angle.Sin);

    [Fact]
    public void Angles_are_plotted_in_degrees_with_round_ticks()
    {
        var chart = Json(Charts.Lines("φ, °", "y", Wave));

        Assert.Equal((90.0, 1.0), ((double)chart["data"]![0]!["x"]![180]!, (double)chart["data"]![0]!["y"]![180]!));
        Assert.Equal(45, (int)chart["layout"]!["xaxis"]!["dtick"]!);
    }

    [Fact]
    public void Values_that_are_not_finite_and_jumps_leave_gaps()
    {
        var curve = new Curve("y", [0, 1, 2, 3, 4], [1, double.PositiveInfinity, 2, 50, 51]).BrokenAtJumps(10);

        var y = Json(Charts.Lines("x", "y", curve))["data"]![0]!["y"]!.AsArray().Select(value => (double?)value);

        Assert.Equal([1, null, 2, null, 50, 51], y);
    }

    [Fact]
    public void A_range_on_a_logarithmic_axis_is_given_in_data_units_in_either_order()
    {
        var chart = Charts.Lines("x", "y", Wave);

        Assert.All([chart.LogY().YRange(0.01, 100), chart.YRange(0.01, 100).LogY().LogY()], one =>
            Assert.Equal("[-2.0,2.0]", Json(one)["layout"]!["yaxis"]!["range"]!.ToJsonString())
        );
    }

    [Fact]
    public void Additions_leave_the_first_chart_as_it_was()
    {
        var chart = Charts.Lines("x", "y", Wave).VerticalLine(1);
        var before = GenericChart.toJson(chart);

        var changed = Charts.Stack(
            chart,
            chart.Titled("t").Height(200).EqualScales().LogX().XRange(1, 2).HorizontalLine(0).Band(0, 1).Note(1, 1, "n")
        );

        Assert.Equal(before, GenericChart.toJson(chart));
        Assert.Equal(
            ["x", "x2", "x2 domain", "x2"],
            Json(changed)["layout"]!["shapes"]!.AsArray().Select(shape => (string)shape!["xref"]!)
        );
    }

    [Fact]
    public void In_a_stack_each_name_has_one_colour_and_one_legend_entry()
    {
        var other = new Curve("other", 0, 1, x => x);

        var traces = Json(Charts.Stack(Charts.Lines("x", "y", Wave), Charts.Lines("x", "z", other, Wave)))[
            "data"
        ]!.AsArray();

        var colours = traces.Select(trace => (string)trace!["line"]!["color"]!).ToList();
        Assert.Equal([0, 1, 0], colours.Select(colour => colours.IndexOf(colour)));
        Assert.Equal(
            [("y", true), ("y2", true), ("y2", false)],
            traces.Select(trace => ((string)trace!["yaxis"]!, (bool)trace["showlegend"]!))
        );
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused_with_the_reason()
    {
        var chart = Charts.Lines("x", "y", Wave);
        (Func<object> Call, string Message)[] cases =
        [
            (() => new Curve("c", [1, 2], [1]), "2 values of x but 1 of y"),
            (() => Charts.Lines("x", "y"), "at least one curve"),
            (() => Charts.Bars("x", "y", ["a"], ("s", [1, 2])), "2 values for 1 categories"),
            (() => Charts.Stack(chart, Charts.Polar("r", Wave)), "can be stacked"),
            (() => Charts.Polar("r", Wave).HorizontalLine(1), "no x and y axes"),
            (() => chart.LogY().YRange(0, 1), "above zero"),
            (() => chart.VerticalLine(double.NaN), "finite"),
        ];

        Assert.All(cases, one =>
            Assert.Contains(one.Message, Assert.Throws<CrankLibException>(one.Call).Message, StringComparison.Ordinal)
        );
    }

    private static JsonNode Json(GenericChart chart) => JsonNode.Parse(GenericChart.toJson(chart))!;
}
