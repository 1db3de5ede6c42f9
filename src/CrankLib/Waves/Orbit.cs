using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Waves;

/// <summary>The ellipse of a water particle, as the slider-crank with equal crank and rod that draws it.</summary>
/// <param name="Crank">The length r of the crank, and of the rod.</param>
/// <param name="Tracer">The distance s along the rod from the crankpin to the point that draws the ellipse.</param>
public readonly record struct Orbit(double Crank, double Tracer)
{
    /// <summary>The horizontal semi-axis, r + s.</summary>
    public double Horizontal => Crank + Tracer;

    /// <summary>The vertical semi-axis, r − s.</summary>
    public double Vertical => Crank - Tracer;

    /// <summary>The particle's displacement from the centre at a crank angle.</summary>
    public Vec2 At(Angle crank) => new(Horizontal * crank.Cos, Vertical * crank.Sin);

    /// <summary>
    /// The slider-crank whose point M draws the orbit, clockwise, once in a period of so many seconds.
    /// </summary>
    public Mechanism Mechanism(double period) =>
        Crank > 1e-9
            ? Kinematics.Mechanism.SliderCrank(Crank, Crank, rpm: -60 / period).Tracer("M", on: "rod", along: Tracer)
            : throw new CrankLibException(
                "The water does not move at this level: its orbit is under a nanometre. "
                    + "Choose a level nearer the surface."
            );
}
