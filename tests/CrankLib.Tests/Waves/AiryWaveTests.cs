using CrankLib.Numerics;
using CrankLib.Waves;

namespace CrankLib.Tests.Waves;

public class AiryWaveTests
{
    private static readonly AiryWave Swell = new(amplitude: 0.5, period: 8, depth: 10);

    [Theory]
    [InlineData(0, 0.704697896, 0.5, 0.602348948, 0.102348948)]
    [InlineData(-5, 0.546142507, 0.227315889, 0.386729198, 0.159413309)]
    [InlineData(-10, 0.496587479, 0, 0.248293740, 0.248293740)]
    public void Orbits_match_the_expected_values(
        double z,
        double horizontal,
        double vertical,
        double crank,
        double tracer
    )
    {
        var orbit = Swell.OrbitAt(z);
        Assert.Equal(
            [horizontal, vertical, crank, tracer],
            [orbit.Horizontal, orbit.Vertical, orbit.Crank, orbit.Tracer],
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void The_wave_number_and_the_level_of_the_3_to_1_ellipse_match()
    {
        Assert.Equal(0.0886224446, Swell.WaveNumber, 1e-10);
        Assert.Equal(-6.089325, Swell.LevelOfRatio(3), 1e-6);
    }

    [Fact]
    public void The_dispersion_relation_holds_from_a_film_to_an_ocean()
    {
        var random = new Random(1);
        Assert.All(
            Enumerable
                .Range(0, 2000)
                .Select(_ => new AiryWave(
                    1e-4,
                    Math.Pow(10, random.NextDouble() * 6 - 1),
                    Math.Pow(10, random.NextDouble() * 7 - 3)
                ))
                .ToList(),
            wave =>
            {
                Assert.Equal(
                    1,
                    wave.Gravity
                        * wave.WaveNumber
                        * Math.Tanh(wave.WaveNumber * wave.Depth)
                        / Math.Pow(wave.AngularFrequency, 2),
                    1e-13
                );
                Assert.Equal(1, wave.OrbitAt(0).Vertical / wave.Amplitude, 1e-8);
                Assert.Equal(0, wave.OrbitAt(-wave.Depth).Vertical);
            }
        );
    }

    [Fact]
    public void Deep_water_gives_shrinking_circles_without_overflow()
    {
        var wave = new AiryWave(0.1, period: 2, depth: 5000);
        Assert.InRange(wave.WaveNumber * wave.Depth, 5000, 5100);
        Assert.Equal(0.1 * Math.Exp(-wave.WaveNumber), wave.OrbitAt(-1).Horizontal, 1e-16);
        Assert.Equal(0, wave.OrbitAt(-1).Tracer);
    }

    [Fact]
    public void Surface_particles_ride_the_surface_and_move_forwards_under_a_crest()
    {
        Assert.Equal(Swell.Surface(13, 1.7), Swell.Particle(13, 0, 1.7).Y, 1e-15);
        Assert.True(Swell.Particle(0, -3, 0.1).X > Swell.Particle(0, -3, -0.1).X);
        Assert.True(Swell.CrankAngle(0, 1) < Swell.CrankAngle(0, 0));
    }

    [Fact]
    public void The_water_is_neither_compressed_nor_spun()
    {
        const double H = 1e-4;
        static Vec2 Shift(double x, double z) => Swell.Particle(x, z, 1) - (x, z);
        Vec2 byX = (Shift(7 + H, -4) - Shift(7 - H, -4)) / (2 * H),
            byZ = (Shift(7, -4 + H) - Shift(7, -4 - H)) / (2 * H);
        Assert.Equal(-byX.X, byZ.Y, 1e-9);
        Assert.Equal(byX.Y, byZ.X, 1e-9);
    }

    [Fact]
    public void Impossible_waves_and_levels_are_refused() =>
        Assert.All<Func<object>>(
            [
                () => new AiryWave(0.5, 0, 10),
                () => new AiryWave(0.5, 8, -10),
                () => new AiryWave(double.NaN, 8, 10),
                () => new AiryWave(20, 8, 10),
                () => Swell.OrbitAt(1),
                () => Swell.OrbitAt(-10.1),
                () => Swell.LevelOfRatio(1.1),
                () => Swell.LevelOfRatio(-3),
                () => Swell.Surface(0, double.NaN),
            ],
            call => Assert.Throws<CrankLibException>(call)
        );
}
