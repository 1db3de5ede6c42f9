using CrankLib.Numerics;
using CrankLib.Waves;

namespace CrankLib.Display;

/// <summary>Pictures of a water wave.</summary>
public static class WavePictures
{
    private const int Columns = 8;

    /// <summary>
    /// One wavelength over one period, with particles on their orbits at three levels from the surface to the bed.
    /// Heights are stretched to be seen, by the factor in the legend. In deep water the picture stops half a wavelength
    /// down.
    /// </summary>
    public static Animation Animate(this AiryWave wave)
    {
        var (length, depth) = (wave.Wavelength, Math.Min(wave.Depth, wave.Wavelength / 2));
        // Orbits keep their shape. They and the surface are enlarged together, and the levels are spread out to make
        // room.
        var enlarged = Round(length / Columns / 3 / wave.OrbitAt(0).Horizontal);
        var spread = Math.Max(1, Round(0.45 * length / depth));
        Vec2 Place(double x, double z, double time) =>
            new Vec2(x, z * spread) + enlarged * (wave.Particle(x, z, time) - (x, z));
        var places = (
            from column in Enumerable.Range(0, Columns)
            from level in (double[])[0, -depth / 2, -depth]
            select (X: (column + 0.5) * length / Columns, Z: level)
        ).ToList();
        var still = new Sketch("An Airy wave and its orbits")
            .Legend($"wavelength {Plain.Number(length, 3)} m, depth ×{Plain.Number(spread)}", Ink.Teal)
            .Legend($"orbits ×{Plain.Number(enlarged)}", Ink.Orange);
        foreach (var (x, z) in places)
        {
            var orbit = Enumerable.Range(0, 37).Select(step => Place(x, z, wave.Period * step / 36));
            still = still.Path(orbit, Ink.Orange, Pen.Thin);
        }
        Vec2 left = (-length / 6, -depth * spread),
            right = (length * 7 / 6, -depth * spread);
        still = (depth < wave.Depth ? still : still.Wall(left, right)).Window(
            (0, left.Y),
            (length, enlarged * wave.Amplitude)
        );
        return OverAPeriod(wave, time =>
        {
            Vec2[] surface = [.. Enumerable.Range(-8, 65).Select(i => Place(length * i / 48, 0, time))];
            var frame = still.Area([.. surface, right, left], Ink.Teal, outline: false).Path(surface, Ink.Teal);
            foreach (var (x, z) in places)
            {
                frame = frame.Dot(Place(x, z, time), ink: Ink.Red);
            }
            return frame;
        });
    }

    /// <summary>
    /// The mechanisms of several levels, one under another and all to one scale. Each moves its point M as the water
    /// moves the particle at x = 0, and a line shows the layer of water that the particle belongs to.
    /// </summary>
    public static Animation AnimateMechanisms(this AiryWave wave, params double[] levels)
    {
        if (levels.Length is < 1 or > 6)
        {
            throw new CrankLibException($"Give 1 to 6 levels to draw, such as 0, -5, -10, not {levels.Length}.");
        }
        var orbits = Array.ConvertAll(levels, wave.OrbitAt);
        var mechanisms = Array.ConvertAll(orbits, orbit => orbit.Mechanism(wave.Period));
        var largest = orbits.Max(orbit => orbit.Crank);
        var heights = orbits
            .Select((orbit, i) => -orbits[..i].Sum(above => 2 * above.Crank + largest / 3) - orbit.Crank)
            .ToList();
        var paths = Array.ConvertAll(orbits, orbit =>
            new Sketch().Path(Angle.Range(Angle.Zero, Angle.Turn, 48).Select(orbit.At), Ink.Orange, Pen.Thin)
        );
        Sketch Level(int i, double time) =>
            paths[i]
                .Path(
                    Enumerable
                        .Range(-8, 17)
                        .Select(step => wave.Particle(largest * step / 3.5, levels[i], time) - (0, levels[i])),
                    Ink.Teal,
                    Pen.Thin
                )
                .Add(mechanisms[i].At(wave.CrankAngle(0, time)).Draw(labels: false))
                .Dot(wave.Particle(0, levels[i], time) - (0, levels[i]), "M", ink: Ink.Red)
                .Note((-2.6 * largest, 0), $"z = {Plain.Number(levels[i], 3).Replace('-', '−')} m");
        return OverAPeriod(wave, time =>
            new Sketch("The mechanism of each level")
                .Legend("layer of water", Ink.Teal)
                .Legend("orbit", Ink.Orange)
                .Add(heights.Select((height, i) => Level(i, time).Moved((0, height))))
        );
    }

    private static Animation OverAPeriod(AiryWave wave, Func<double, Sketch> draw) =>
        new(Angle.Range(wave.CrankAngle(0, 0), wave.CrankAngle(0, 0) - Angle.Turn, 72), angle =>
            draw((wave.CrankAngle(0, 0) - angle) / Angle.Turn * wave.Period)
        );

    /// <summary>Rounded down to one significant digit.</summary>
    private static double Round(double value)
    {
        var decade = Math.Pow(10, Plain.Exponent(value));
        return Math.Floor(value / decade) * decade;
    }
}
