using CrankLib.Numerics;

namespace CrankLib.Kinematics;

// A problem as a textbook of dynamics states it: at one instant, and often with a sliding drive.
public sealed partial class Mechanism
{
    internal const double StandardGravity = 9.80665;

    internal bool HasInstant => Array.Exists(_parts.Links, link => link.IsStated);

    /// <summary>Whether the drive slides. A link that is pinned to the ground and reaches out from there is a crank.</summary>
    internal bool DriveSlides => Slides(Input.Link);

    /// <summary>
    /// States a link's angle at the instant: the direction from its first point to its second. One angle or travel
    /// picks the pose. With more, the fixed pivots and guides move from their sketch until all hold.
    /// </summary>
    public Mechanism WithAngle(string link, Angle angle) => Change(link, old => old with { Angle = angle });

    /// <summary>
    /// States a sliding link's travel at the instant, m. It is measured along the guide from the point that the guide
    /// passes through or starts at, or else from the sketch.
    /// </summary>
    public Mechanism WithTravel(string link, double travel) => Change(link, old => old with { Travel = travel });

    /// <summary>
    /// Gives a link's weight in newtons, in place of its mass. It is divided by the mechanism's gravity, or by 9.80665
    /// m/s² if there is none. It does not switch gravity on.
    /// </summary>
    public Mechanism WithWeight(string link, double weight) => Change(link, old => old with { Weight = weight });

    /// <summary>Gives a link's radius of gyration about its centre of mass, m, in place of its inertia.</summary>
    public Mechanism WithGyration(string link, double radius) => Change(link, old => old with { Gyration = radius });

    /// <summary>
    /// Sets the drive: a massless cylinder between two points. Its travel is its length. A positive speed (m/s)
    /// lengthens it, and a positive force pushes.
    /// </summary>
    public Mechanism DriveCylinder(string from, string to, double speed, double acceleration = 0)
    {
        var driven = DriveAt(Kinematics.Link.PistonName(from, to), speed, acceleration);
        return new(driven._parts with { Drive = driven.Input with { Cylinder = (from, to) } });
    }

    /// <summary>Gives the drive an acceleration of this magnitude, in the direction in which it is moving.</summary>
    public Mechanism SpeedingUp(double acceleration) => Accelerated(acceleration, 1);

    /// <summary>Gives the drive an acceleration of this magnitude, against its motion.</summary>
    public Mechanism SlowingDown(double acceleration) => Accelerated(acceleration, -1);

    internal bool Slides(string name) =>
        Array.Find(LinksAndBlocks, link => link.Name == name) is { Slides: not null } link
        && (
            link.Points.Count == 1
            || !Array.Exists(_parts.Links, other => other.IsGround && other.Points.Intersect(link.Points).Any())
        );

    private Mechanism Accelerated(double magnitude, int sense) =>
        magnitude is >= 0 and <= Largest && Input.Rpm != 0
            ? new(_parts with { Drive = Input with { Acceleration = sense * Math.Sign(Input.Rpm) * magnitude } })
            : throw Fault(
                "'Speeding up' and 'slowing down' need a drive that is moving, and an acceleration with no minus. "
                    + "Otherwise give the acceleration by its sign alone.",
                "drive"
            );
}
