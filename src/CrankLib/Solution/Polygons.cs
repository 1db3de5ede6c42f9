using CrankLib.Kinematics;

namespace CrankLib.Display;

/// <summary>
/// Velocity and acceleration polygons. Each point's absolute vector runs from the pole to its image, named in lower
/// case; the relative vectors join the images. They print, and are saved, at the scale factor μ that they state.
/// </summary>
public static class Polygons
{
    /// <summary>The velocity polygon, with the centres of mass.</summary>
    public static Sketch VelocityPolygon(this Pose pose) => new Polygon(pose, Rate.Velocity).Draw();

    /// <summary>The acceleration polygon, with the normal, tangential, Coriolis and sliding parts.</summary>
    public static Sketch AccelerationPolygon(this Pose pose) => new Polygon(pose, Rate.Acceleration).Draw();
}
