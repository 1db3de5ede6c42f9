using CrankLib.Engines;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Tests.Engines;

public class BearingWearTests
{
    private static readonly Mechanism Shaft = new Mechanism()
        .Point("O", 0, 0)
        .Point("A", 1, 0)
        .Ground("O")
        .Link("shaft", ["O", "A"])
        .Drive("shaft", 60);
    private static readonly Mechanism Pulled = Shaft.Load("shaft", "A", (0, -900));

    [Theory]
    [InlineData(WearMethod.Course, 300)] // Each place is within the arc for a third of the time.
    [InlineData(WearMethod.Archard, 3600 / Math.PI)]
    public void A_load_of_fixed_direction_wears_a_turning_pin_evenly(WearMethod method, double expected)
    {
        var wear = Pulled.Wear("O", "shaft", Surface.Pin, method);
        Assert.Equal(expected, wear.Least, 1e-5 * expected);
        Assert.Equal(expected, wear.Most, 1e-5 * expected);
        Assert.Null(wear.OilHole);
    }

    [Fact]
    public void The_same_load_wears_the_shell_on_one_side()
    {
        WearPattern course = Pulled.Wear("O", "ground", Surface.Shell, WearMethod.Course),
            archard = Pulled.Wear("O", "ground", Surface.Shell);
        for (var place = 0; place < 360; place += 7)
        {
            Assert.Equal(
                Math.Abs(place - 270) switch
                {
                    < 60 => 900,
                    60 => 450,
                    _ => 0,
                },
                course.At(place.Degrees()),
                1e-8
            );
            Assert.Equal(3600 * Math.Max(0, -place.Degrees().Sin), archard.At(place.Degrees()), 1e-8);
        }
        Assert.All([course, archard], wear =>
            Assert.Equal((270.Degrees(), 90.Degrees()), (wear.MostWornAt, wear.OilHole))
        );
    }

    [Theory]
    [InlineData(WearMethod.Course)]
    [InlineData(WearMethod.Archard)]
    public void An_unbalance_wears_the_pin_on_its_heavy_side_and_the_shell_evenly(WearMethod method)
    {
        var rotor = Shaft.WithMass("shaft", 2, centre: Vec2.Polar(1, 30.Degrees()));
        var pin = rotor.Wear("O", "shaft", Surface.Pin, method);
        Assert.Equal((30.Degrees(), 210.Degrees()), (pin.MostWornAt, pin.OilHole));
        Assert.Null(rotor.Wear("O", "ground", Surface.Shell, method).OilHole);
    }

    [Fact]
    public void Both_sides_of_a_bearing_lose_the_same_volume()
    {
        static double Volume(EnginePart part) =>
            Enumerable.Range(0, 360).Select(place => place.Degrees()).Sum(EngineTests.Model.Wear(part).At);
        Assert.Equal(1, Volume(EnginePart.Crankpin) / Volume(EnginePart.BigEnd), 1e-4);
        Assert.Equal(1, Volume(EnginePart.PistonPin) / Volume(EnginePart.SmallEnd), 1e-4);
    }

    [Fact]
    public void Archard_wear_follows_the_sliding_between_the_two_links()
    {
        // The slider does not turn, so the small end slides only through the rod's swing, of 30° each way.
        var mechanism = Mechanism.SliderCrank(1, 2).Load("slider", "B", (-1000, 0));
        var swing = Enumerable
            .Range(0, 3000)
            .Sum(i => 1000 / ((i + 0.5) / 100).Degrees().Cos * 0.01.Degrees().InRadians);
        Assert.Equal(2 / Math.PI * 4 * swing, mechanism.Wear("B", "rod", Surface.Shell).At(180.Degrees()), 0.02);
    }
}
