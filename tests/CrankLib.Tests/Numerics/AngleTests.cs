using CrankLib.Numerics;

namespace CrankLib.Tests.Numerics;

public class AngleTests
{
    [Fact]
    public void Degrees_read_back_exactly_and_right_angles_have_exact_cosines()
    {
        Assert.All(Enumerable.Range(-720, 1441), d => Assert.Equal(d, d.Degrees().InDegrees));
        Assert.Equal(new Vec2(0, -2), Vec2.Polar(2, 630.Degrees()));
    }

    [Theory]
    [InlineData(-90, 270)]
    [InlineData(720, 0)]
    [InlineData(-1e-20, 0)]
    public void Wrapping_gives_less_than_a_turn(double degrees, double expected) =>
        Assert.Equal(expected, degrees.Degrees().Wrapped().InDegrees);

    [Fact]
    public void The_negative_x_axis_is_at_plus_180() => Assert.Equal(180, new Vec2(-1, -0.0).Direction.InDegrees);
}
