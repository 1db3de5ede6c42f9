using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class DesignTests
{
    private static readonly Mechanism Tracing = Mechanism.FourBar(4, 1, 3.5, 3).Tracer("P", "coupler", 2, 1.5);
    private static readonly Dimension[] Free =
    [
        Dimension.Length("crank"),
        Dimension.Length("rocker"),
        Dimension.X("P"),
    ];

    [Fact]
    public void A_sized_slider_crank_has_the_stroke_and_ratio_and_no_other_rod_transmits_better()
    {
        var random = new Random(3);
        for (var i = 0; i < 25; i++)
        {
            var (stroke, ratio) = (Math.Pow(10, 4 * random.NextDouble() - 2), 1.01 + 1.6 * random.NextDouble());
            var best = Synthesis.SliderCrank(stroke, ratio);
            Assert.Equal(stroke, best.Stroke("slider").Length, 1e-10 * stroke);
            Assert.Equal(ratio, best.Stroke("slider").TimeRatio!.Value, 1e-6);
            var rod = Dimension.Length("rod").In(best) / Dimension.Length("crank").In(best);
            Assert.All([0.99, 1.01], change =>
                Assert.True(
                    Synthesis.SliderCrank(stroke, ratio, rod * change).LeastTransmissionAngle("rod").Value
                        < best.LeastTransmissionAngle("rod").Value
                )
            );
        }
        Assert.Equal(1, Synthesis.SliderCrank(0.2, 1).Stroke("slider").TimeRatio);
        Refuses(() => Synthesis.SliderCrank(1, 3), "below 3");
        Refuses(() => Synthesis.SliderCrank(1, 2, rodRatio: 4), "less than 3");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_fit_recovers_the_mechanism_that_made_the_path(bool timed)
    {
        var targets = Tracing.Angles(9).Select(angle => (angle, Place: Tracing.At(angle).Position("P"))).ToList();
        var start = Dimension.Set(Tracing, Free, i => 1.1 * Free[i].In(Tracing));
        var fit = timed
            ? start.FitPath(Free, "P", targets)
            : start.FitPath(Free, "P", targets.Select(target => target.Place));
        Assert.All(fit.Dimensions, one => Assert.Equal(one.Dimension.In(Tracing), one.After, 1e-4));
        Assert.InRange(fit.LargestError, 0, 1e-4);
    }

    [Fact]
    public void A_fit_stops_on_the_transmission_limit_and_within_its_bounds()
    {
        // The wanted crank is 2, but with a rod of 3 the limit of 60° allows only 3·cos 60°.
        var (start, wanted) = (Mechanism.SliderCrank(1, 3), Mechanism.SliderCrank(2, 3));
        Fit Run(Dimension crank, double limit) =>
            start.FitMotion(
                [crank],
                pose => pose.Velocity("B").X,
                wanted.Angles(12).Select(angle => (angle, wanted.At(angle).Velocity("B").X)),
                limit.Degrees()
            );
        Assert.Equal(1.5, Run(Dimension.Length("crank"), 60).Dimensions[0].After, 1e-5);
        Assert.True(Run(Dimension.Length("crank"), 60).LeastTransmission >= 60.Degrees());
        Assert.Equal(1.2, Run(Dimension.Length("crank").Between(0.5, 1.2), 60).Dimensions[0].After, 1e-9);
        Refuses(() => Run(Dimension.Length("crank").Between(1, 2), 80), "80°", "Lower the limit");
        Refuses(() => Run(Dimension.Length("crnak"), 0), "Did you mean 'crank'?");
    }

    [Fact]
    public void Moving_a_pivot_keeps_lengths_and_keeps_a_slot_through_it()
    {
        var moved = Dimension.Y("D").Set(Case("shaper"), -0.5);
        Assert.Equal(2 * Math.Asin(0.2 / 0.5), moved.Swing("lever")!.Angle.InRadians, 1e-12);
        Assert.Equal(2 * 0.7 * 0.2 / 0.5, moved.Stroke("ram").Length, 1e-12);
        Assert.Equal(0.66, Dimension.Length("coupler").In(Dimension.X("D").Set(Case("press"), -0.52)), 1e-15);
    }

    [Fact]
    public void Sensitivities_match_the_closed_form_and_a_seeded_run_matches_them()
    {
        var study = new ToleranceStudy(
            Mechanism.SliderCrank(1, 3, 0.8),
            m => m.Stroke("slider").Length,
            (Dimension.Length("crank"), 3e-3),
            (Dimension.Length("rod"), 6e-3),
            (Dimension.Y("B"), 9e-3)
        );
        double far = Math.Sqrt(16 - 0.64),
            near = Math.Sqrt(4 - 0.64);
        Assert.All(study.Sensitivities.Zip([4 / far + 2 / near, 4 / far - 2 / near, 0.8 / near - 0.8 / far]), pair =>
            Assert.Equal(pair.Second, pair.First.Sensitivity, 1e-8)
        );
        var spread = study.MonteCarlo(2000, seed: 5);
        // Three standard errors of a standard deviation from 2000 samples.
        Assert.Equal(1, spread.StandardDeviation / study.StandardDeviation, 3 / Math.Sqrt(2 * 2000));
        Assert.Equal(spread.Values.Take(10), study.MonteCarlo(10, seed: 5).Values);
    }

    [Fact]
    public void Variants_that_jam_are_counted()
    {
        var spread = new ToleranceStudy(
            Mechanism.SliderCrank(1, 1.0001),
            m => m.Stroke("slider").Length,
            (Dimension.Length("rod"), 0.03)
        ).MonteCarlo(200, seed: 1);
        Assert.InRange(spread.Failed, 70, 130);
    }
}
