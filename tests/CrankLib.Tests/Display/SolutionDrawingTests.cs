using CrankLib.Display;
using CrankLib.Kinematics;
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
