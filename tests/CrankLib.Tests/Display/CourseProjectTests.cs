using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using Plotly.NET;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Display;

/// <summary>What a model solution says of the whole cycle, and the order in which it says things.</summary>
public class CourseProjectTests
{
    [Theory]
    [InlineData("reports/conveyor", true)]
    [InlineData("shaper", true)]
    [InlineData("offset-slider-crank", true)]
    [InlineData("press", true)]
    [InlineData("scotch-yoke", false)]
    public void The_dead_centres_give_the_stroke_and_the_time_ratio_of_a_fine_sweep(string name, bool isWorked) =>
        Assert.All([60, -60], rpm =>
        {
            var mechanism = Case(name).Drive(Case(name).Input.Link, rpm);
            var part = new ModelSolution(mechanism.At(50.Degrees())).Positions();
            var printed = new Examiner(part).Printed;

            var slider = mechanism.Outputs().Last().Name;
            var places = Array.ConvertAll(mechanism.Angles(3600), angle =>
                mechanism.At(angle).Sliding(slider).Distance
            );
            var share = Math.Abs(Array.IndexOf(places, places.Max()) - Array.IndexOf(places, places.Min())) / 3600.0;
            Assert.Equal(places.Max() - places.Min(), printed["H"].Value, 1e-5);
            Assert.Equal(Math.Max(share / (1 - share), (1 - share) / share), printed["K"].Value, 0.003);
            Assert.Equal(
                isWorked,
                part.ToString().Split('\n').Any(line => Regex.IsMatch(line, "^[su]′′") && line.Count('=') == 2)
            );
        });

    [Fact]
    public void A_rockers_swing_is_that_of_its_two_triangles()
    {
        var fourBar = Mechanism.FourBar(4, 1, 3.5, 3);
        var printed = new Examiner(new ModelSolution(fourBar.At(50.Degrees())).Positions()).Printed;
        Assert.Equal(fourBar.Swing("rocker")!.Angle.InRadians, printed[@"\Delta \theta"].Value, 1e-4);
    }

    [Theory]
    [InlineData(70)]
    [InlineData(-70)]
    public void The_cycle_is_worked_from_position_0_the_way_the_crank_runs(double rpm)
    {
        var conveyor = Case("reports/conveyor").Drive("crank", rpm);
        var solution = new ModelSolution(conveyor.At(120.Degrees()), fluctuation: 0.04);
        var printed = Follow(solution);
        var tables = Tables(solution.Dynamics());
        var (moments, works, speeds) = (tables[0], tables[1], Tables(solution.Flywheel())[0]);

        // The work of a cycle is F·H, and the driving moment comes before the work that it does.
        Says(solution.Dynamics().ToHtml(), "-F_{5} H");
        Assert.Equal(3000 * conveyor.Stroke("slider").Length / Math.Tau, printed["M_{d}"].Value, 0.01);
        InOrder(solution.Dynamics().ToHtml(), "U_r", "U_{c}", "M_{d}", "U_d", @"\Delta U", @"\Delta E");
        InOrder(solution.Flywheel().ToHtml(), "J_{F}", "The rim", "T_{0}", "check}");
        Assert.Equal(0.04, printed[@"\delta_{\text{check}}"].Value, 1e-6);

        // The work of the loads, from where the slider and the centres of mass have got to.
        var start = conveyor.At(moments[0][0].Degrees());
        var stroke = conveyor.Stroke("slider").Length;
        var slowing = printed[@"\varphi_{w}"].Value * 180 / Math.PI;
        foreach (var (row, work, speed) in moments.Zip(works, speeds))
        {
            var (pose, turned) = (conveyor.At(row[0].Degrees()), row[1]);
            Assert.Equal(0, Math.IEEERemainder(moments[0][0] + Math.Sign(rpm) * turned - row[0], 360), 0.02);
            var pushed = turned < slowing ? pose.Position("E").X - start.Position("E").X : stroke;
            var lifted = conveyor.MovingLinks.Sum(link =>
                link.Mass * 9.81 * (pose.CentreOfMass(link.Name).Position - start.CentreOfMass(link.Name).Position).Y
            );
            Assert.Equal(-3000 * pushed - lifted, row[5], 0.2);
            Assert.Equal(row[2] + row[3], row[4], 0.02);
            Assert.Equal(printed["M_{d}"].Value * turned * Math.PI / 180 + row[5], work[4], 0.1);
            var energy = printed["T_{0}"].Value + work[4];
            Assert.Equal(Math.Sqrt(2 * energy / (printed["J_{F}"].Value + work[5])), speed[4], 3e-4);
        }

        // The chart has the table's signs, and its excess work falls wherever the load exceeds the drive.
        var curves = Curves(solution.DynamicsFigures()[1]);
        var (moment, excess) = (curves[0], curves[4]);
        Assert.Equal(moments[3][4], moment.Single(point => Math.Abs(point.X - 90) < 1e-6).Y, 0.02);
        Assert.All(Enumerable.Range(1, 718).Where(i => Math.Abs(moment[i].Y + curves[1][i].Y) > 10), i =>
            Assert.Equal(Math.Sign(moment[i].Y + curves[1][i].Y), Math.Sign(excess[i + 1].Y - excess[i - 1].Y))
        );

        // The slider's travel rises from position 0, and has the origin that the position was worked from.
        var travel = Curves((GenericChart)solution.CycleFigures()[3])[0];
        Assert.Equal(1000 * start.Position("E").X, travel[0].Y, 0.1);
        Assert.Equal(slowing, travel.MaxBy(point => point.Y).X, tolerance: 1);
        Assert.Equal(1000 * printed["{s'}_{E}"].Value, Tables(solution.Cycle())[0][0][4], 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void Wittenbauers_k_and_l_are_drawn_where_they_are_worked(double crankInertia)
    {
        var shaper = Example("shaper").WithMass("crank", 8, crankInertia);
        var solution = new ModelSolution(shaper.At(45.Degrees()));
        var printed = Follow(solution);

        var intercept = Curves(solution.DynamicsFigures()[2])[5];
        // An axis at zero is not named.
        Assert.Equal(crankInertia > 0, printed.ContainsKey("J_{0}"));
        var axis = crankInertia > 0 ? printed["J_{0}"].Value : 0;
        Near((axis, printed[@"\Delta U_{k}"].Value), intercept[0], 0.02);
        Near((axis, printed[@"\Delta U_{l}"].Value), intercept[1], 0.02);
        Assert.Equal(new Machine(shaper).Flywheel(0.05).Exact, printed["J_{F}"].Value, 0.02);
    }

    [Fact]
    public void A_clockwise_machines_own_charts_run_the_way_it_does()
    {
        var machine = new Machine(Case("reports/conveyor")).WithFlywheel(100);
        Assert.All([machine.EnergyChart(), machine.InertiaChart(), machine.Steady().SpeedChart()], chart =>
            Assert.Equal([360, 0], Figure(chart)["layout"]!["xaxis"]!["range"]!.AsArray().Select(end => (double)end!))
        );
    }

    [Fact]
    public void The_text_stands_by_itself_and_each_equation_comes_before_its_solution()
    {
        var shaper = new ModelSolution(Example("shaper").At(45.Degrees()));
        var conveyor = new ModelSolution(Case("reports/conveyor").At(120.Degrees()));
        Assert.All(Parts(shaper).Concat(Parts(conveyor)), part =>
            Assert.DoesNotMatch(
                @"as drawn|the sketch|in the drawing|\\Sigma|S[0-9]",
                Regex.Replace(part.ToHtml(), "<svg.*?</svg>", "")
            )
        );

        InOrder(shaper.Positions().ToHtml(), "give E the same position", "be the signed distance from C", @"\arcsin");
        InOrder(
            conveyor.Accelerations().ToHtml(),
            "onto the axis",
            "3.2507",
            "onto the axis",
            "0.94872",
            ">by similarity"
        );
        Assert.DoesNotContain("x =", conveyor.Accelerations().ToString(), StringComparison.Ordinal);
        Says(
            shaper.Forces().ToHtml(),
            "link 3 about D contains only one unknown",
            "+ R_{32} l_{DA}",
            "directed at 167.57°",
            @"\vec{F}_{3}^{i} = -m_{3} \vec{a}_{S_{3}}"
        );
        Assert.Equal(
            (6, 1),
            (
                Regex.Count(conveyor.Structure().ToHtml(), "revolute, R"),
                Regex.Count(conveyor.Structure().ToHtml(), "prismatic, P")
            )
        );
    }

    private static SolutionPart[] Parts(ModelSolution solution) =>
        [
            solution.Given(),
            solution.Structure(),
            solution.Positions(),
            solution.Velocities(),
            solution.Accelerations(),
            solution.Forces(),
            solution.Lever(),
            solution.Cycle(),
            solution.Dynamics(),
            solution.Flywheel(),
        ];

    private static Dictionary<string, Rounded> Follow(ModelSolution solution) => new Examiner(Parts(solution)).Printed;

    private static void InOrder(string html, params string[] pieces)
    {
        Assert.True(
            html.IndexOf(pieces[0], StringComparison.Ordinal) < html.IndexOf(pieces[^1], StringComparison.Ordinal)
        );
        Assert.Matches("(?s)" + string.Join(".*?", pieces.Select(Regex.Escape)), html);
    }

    // The numbers of each row, without its position.
    private static double[][][] Tables(SolutionPart part) =>
        [
            .. Regex
                .Matches(part.ToHtml(), "</thead>(.*?)</table>")
                .Select(table =>
                    table
                        .Groups[1]
                        .Value.Split("<tr>")[1..]
                        .Select(row =>
                            Regex
                                .Matches(System.Net.WebUtility.HtmlDecode(row), "<td[^>]*>([^<°]*)")
                                .Skip(1)
                                .Select(cell =>
                                    double.Parse(cell.Groups[1].Value.Replace('−', '-'), CultureInfo.InvariantCulture)
                                )
                                .ToArray()
                        )
                        .ToArray()
                ),
        ];

    private static JsonNode Figure(GenericChart chart) => JsonNode.Parse(GenericChart.toFigureJson(chart))!;

    private static Vec2[][] Curves(GenericChart chart) => EngineAndMachineChartsTests.Curves(chart);
}
