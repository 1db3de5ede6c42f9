using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class SweepTests
{
    private static Mechanism[] EachKind => [Case("press"), Triad, Mechanism.SliderCrank(1, 1)];

    [Fact]
    public void One_answer_allocates_little_more_than_itself() => Assert.All(EachKind, mechanism =>
        {
            const int Poses = 20_000,
                BytesEach = 16;
            var point = mechanism.Links.First(link => link.Name == "crank").Points[1];
            mechanism.Sweep(1).Positions(point);

            var bytes = Allocated(() => mechanism.Sweep(Poses - 1).Accelerations(point));

            Assert.InRange(bytes, Poses * BytesEach, Poses * BytesEach + 10_000);
        });

    [Fact]
    public void A_sweep_that_keeps_everything_is_refilled_in_the_same_memory() => Assert.All(EachKind, mechanism =>
        {
            var sweep = mechanism.Sweep(20_000);
            Everything(sweep);

            Assert.InRange(Allocated(() => sweep.Refill(mechanism)), 0, 10_000);
        });

    [Fact]
    public void An_answer_is_the_same_whatever_was_asked_before_and_however_the_angles_are_given() =>
        Assert.All(Enumerable.Range(0, 20).Select(Samples.Random).Concat(EachKind), mechanism =>
        {
            // More than two chunks, and no whole number of vectors.
            const int Steps = 1_602;
            var kept = mechanism.Sweep(mechanism.Angles(Steps));
            Everything(kept);
            foreach (var (point, _) in mechanism.Points)
            {
                var fresh = mechanism.Sweep(Steps);
                Assert.True(fresh.Positions(point).SequenceEqual(kept.Positions(point)));
                Assert.True(fresh.Velocities(point).SequenceEqual(kept.Velocities(point)));
                Assert.True(fresh.Accelerations(point).SequenceEqual(kept.Accelerations(point)));
            }
        });

    [Fact]
    public void A_swept_crank_is_right_to_the_last_digits_at_any_angle()
    {
        var random = new Random(2);
        var round = Enumerable.Range(-10, 20).Select(eighths => 45.0 * eighths);
        var large = Enumerable.Range(20, 1980).Select(i => (random.NextDouble() - 0.5) * Math.Pow(10, i % 10));
        Angle[] angles = [.. round.Concat(large).Select(Angle.Degrees)];

        var path = Mechanism.SliderCrank(1, 3).Sweep(angles).Positions("A");

        Assert.All(angles.Zip(path), pair => Near(Vec2.Polar(1, pair.First), pair.Second, 1e-15));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_refilled_sweep_holds_the_variants_motion(bool wasRead)
    {
        var sweep = Mechanism.SliderCrank(1, 3).Sweep(4);
        if (wasRead)
        {
            Everything(sweep);
        }

        sweep.Refill(Mechanism.SliderCrank(3, 5));

        Near((4, 0), sweep.Positions("B")[1], 1e-14);
        Assert.Throws<CrankLibException>(() => sweep.Refill(Case("press")));
    }

    [Fact]
    public void A_variant_that_cannot_reach_the_angles_is_refused_and_the_sweep_stays()
    {
        var sweep = Mechanism.SliderCrank(1, 3).Sweep(4);

        var refusal = Assert.Throws<CrankLibException>(() => sweep.Refill(Mechanism.SliderCrank(3, 2)));

        Assert.Contains("out of reach", refusal.Message, StringComparison.Ordinal);
        Near((4, 0), sweep.Positions("B")[0], 1e-14);
    }

    private static void Everything(Sweep sweep)
    {
        foreach (var (point, _) in sweep.Mechanism.Points)
        {
            sweep.Positions(point);
            sweep.Velocities(point);
            sweep.Accelerations(point);
        }
    }

    private static long Allocated(Action action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
