using System.Xml.Linq;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Waves;

namespace CrankLib.Tests.Display;

public class WaveAndCentrodePicturesTests
{
    [Theory]
    [InlineData(0.5, 8, 10)]
    [InlineData(0.1, 2, 5000)]
    [InlineData(0.01, 600, 3)]
    public void Deep_and_shallow_waves_are_drawn_with_mechanisms_that_follow_the_water(
        double amplitude,
        double period,
        double depth
    )
    {
        var wave = new AiryWave(amplitude, period, depth);
        var mechanism = wave.OrbitAt(-1).Mechanism(period);

        Assert.All([wave.Animate(), wave.AnimateMechanisms(0, -1)], Moves);
        Assert.All(Enumerable.Range(0, 16).Select(i => period * i / 16), time =>
            Assert.InRange(
                (
                    mechanism.At(wave.CrankAngle(0, time)).Position("M") + new Vec2(0, -1) - wave.Particle(0, -1, time)
                ).Length,
                0,
                1e-9
            )
        );
    }

    [Fact]
    public void A_level_that_the_wave_does_not_reach_has_no_mechanism() =>
        Assert.Contains(
            "does not move",
            Assert.Throws<CrankLibException>(() => new AiryWave(0.1, 2, 5000).AnimateMechanisms(0, -5000)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Centrodes_through_infinity_and_through_change_points_are_drawn() =>
        Assert.All(
            [
                Mechanism.SliderCrank(2, 4, offset: 0.4).AnimateCentrodes("rod", (-4, -5), (9, 5)),
                Mechanism.SliderCrank(1, 1).AnimateCentrodes("rod", (-3, -3), (3, 3)),
                Mechanism.FourBar(3, 1, 3, 1).AnimateCentrodes("coupler", (-3, -3), (6, 3)),
                Mechanism.FourBar(4, 3, 2, 3).AnimateCentrodes("coupler", (-3, -3), (6, 6)),
            ],
            Moves
        );

    private static void Moves(Animation animation)
    {
        var svg = animation.ToSvg();
        Assert.Contains(XDocument.Parse(svg).Descendants(), element => element.Name.LocalName == "animateTransform");
        Assert.DoesNotMatch("NaN|Infinity|∞", svg);
    }
}
