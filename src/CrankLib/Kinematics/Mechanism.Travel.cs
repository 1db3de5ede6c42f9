using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// The questions that are asked at a stated instant, or by the travel of a sliding drive.
public sealed partial class Mechanism
{
    /// <summary>The pose at the stated instant, or the drawn pose if none is stated.</summary>
    public Pose Instant => PoseAt(Solver.Geometry.Start);

    /// <summary>The pose at a travel of a sliding drive, m, at the drive's speed.</summary>
    /// <exception cref="CrankLibException">The drive is a crank, or the travel is out of reach.</exception>
    public Pose AtTravel(double travel) => PoseAt(InputAt(travel));

    /// <summary>The same at another speed (m/s) and acceleration (m/s²). Speed 1 gives the derivatives by travel.</summary>
    public Pose AtTravel(double travel, double speed, double acceleration) =>
        PoseAt(InputAt(travel), speed, acceleration);

    /// <summary>Evenly spaced travels over a sliding drive's range, m, stopping just short of its limits.</summary>
    public double[] Travels(int steps = 360) =>
        Array.ConvertAll(Coordinate.OfSlider(Inputs(steps), "Angles"), Coordinate.Value);

    /// <summary>The motion of every point at many travels of a sliding drive, in any order.</summary>
    public Sweep SweepTravels(IEnumerable<double> travels) => SweepOf(travels.Select(InputAt));

    internal Angle InputAt(double travel) =>
        Coordinate.OfSlider(Coordinate.OfTravel(travel), "At, or the like, with a crank angle");
}
