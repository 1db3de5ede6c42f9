using CrankLib.Display;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Display;

public class SolutionDrawingTests
{
    [Fact]
    public void No_label_covers_another_and_the_plan_numbers_every_position() =>
        Assert.All(
            "shaper press triad pump v-twin jansen ellipsograph four-bar"
                .Split(' ')
                .Select(Example)
                .Concat(Enumerable.Range(0, 10).Select(Samples.Random)),
            mechanism =>
            {
                var solution = new ModelSolution(mechanism.Poses().First());
                foreach (var drawing in Drawings(solution).Append(mechanism.Plan()))
                {
                    var labels = drawing.Writer.Labels.ToList();
                    var covering =
                        from first in labels.Index()
                        from second in labels.Skip(first.Index + 1)
                        let gap = first.Item.Centre - second.Centre
                        let reach = first.Item.Text.Half + second.Text.Half
                        where Math.Abs(gap.X) < reach.X && Math.Abs(gap.Y) < reach.Y
                        select $"{mechanism}, {drawing}: {first.Item.Text} covers {second.Text}";
                    Assert.Empty(covering);
                }

                // Every path in the plan's legend is numbered once, there or apart.
                var plans = solution.Positions().Drawings.Values.ToList();
                var paths = plans[0].Keys.Count(key => key.Text.StartsWith("path of", StringComparison.Ordinal));
                var numerals = plans.SelectMany(plan => plan.Writer.Labels).ToLookup(label => label.Text.Words);
                Assert.NotEqual(0, paths);
                Assert.All(Enumerable.Range(0, 12), i => Assert.Equal(paths, numerals[$"{i}"].Count()));
            }
        );

    [Theory]
    [InlineData("reports/conveyor", 120)]
    [InlineData("shaper", 45)]
    [InlineData("press", 270)]
    public void A_label_lies_beside_its_own_point_and_across_no_line_or_has_a_leader(string name, double angle)
    {
        foreach (var drawing in Drawings(new(Case(name).At(angle.Degrees()))))
        {
            var parts = drawing.Writer.Layout.Frames[0];
            var onLines = (
                from path in parts.OfType<PathPart>()
                where path.Outline
                from line in path.Points.Zip(path.Points.Skip(1))
                let steps = Math.Ceiling((line.Second - line.First).Length)
                where steps > 0
                from step in Enumerable.Range(0, (int)steps + 1)
                select line.First + (line.Second - line.First) * step / steps
            ).ToList();
            foreach (var label in drawing.Writer.Labels.Where(label => !label.IsFar))
            {
                double Gap(Vec2 point) => ((label with { Anchor = point }).Edge - point).Length;
                var others = parts.OfType<DotPart>().Where(dot => (dot.Centre - label.Anchor).Length > 1);
                Assert.InRange(Gap(label.Anchor), 0, 8);
                Assert.True(onLines.All(point => Gap(point) > 0), $"{drawing}: {label.Text} lies across a line.");
                Assert.True(
                    others.All(dot => Gap(dot.Centre) > Gap(label.Anchor)),
                    $"{drawing}: {label.Text} is nearer another point."
                );
            }
        }
    }

    [Fact]
    public void The_conveyor_fills_the_width_and_has_each_length_once()
    {
        var solution = new ModelSolution(Case("reports/conveyor").At(120.Degrees()));
        var diagram = solution.Given().Drawings["1.1"].Writer;

        var lengths = diagram
            .Labels.Where(label => label is { Ink: Ink.Plain, Text.Symbol: "" })
            .Select(label => label.Text.Words);
        Assert.Equal("100 150 300 330 340 380 60 600", string.Join(' ', lengths.Order(StringComparer.Ordinal)));
        Assert.Contains(new LabelText("S", "2"), diagram.Labels.Select(label => label.Text));
        Assert.All([diagram, solution.Positions().Drawings["3.1"].Writer], drawing =>
            Assert.InRange(drawing.Layout.Size.X / Sketch.PixelsPerMillimetre, 150, 169)
        );
    }

    [Fact]
    public void The_booms_frame_is_measured_between_its_fixed_pivots_and_every_link_has_its_number()
    {
        var labels = new ModelSolution(Example("boom").Instant).Given().Drawings["1.1"].Writer.Labels;
        var words = labels
            .Where(label => label.Text.Symbol == "")
            .ToLookup(label => label.Ink, label => label.Text.Words);

        Assert.Equal(["0.2", "0.5", "1", "1.5", "30°", "s = 1.201"], words[Ink.Plain].Order(StringComparer.Ordinal));
        Assert.Equal(["1", "2", "3"], words[Ink.Blue].Order(StringComparer.Ordinal));
    }

    [Fact]
    public void In_the_shapers_diagram_each_centre_of_mass_is_the_point_nearest_its_label()
    {
        var parts = new ModelSolution(Example("shaper").At(45.Degrees())).Given().Drawings["1.1"].Writer.Layout.Frames[
            0
        ];
        var centres = parts.OfType<LabelPart>().Where(label => label.Text.Symbol == "S").ToList();

        Assert.Equal(3, centres.Count);
        Assert.All(centres, label => Assert.Same(label, centres.MinBy(other => (other.Anchor - label.Centre).Length)));
    }

    private static IEnumerable<Sketch> Drawings(ModelSolution solution) =>
        new[]
        {
            solution.Given(),
            solution.Structure(),
            solution.Positions(),
            solution.Velocities(),
            solution.Accelerations(),
            solution.Forces(),
            solution.Lever(),
        }.SelectMany(part => part.Drawings.Values);
}
