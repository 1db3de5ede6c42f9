using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>Which side of a bearing a link is.</summary>
public enum Surface
{
    /// <summary>The inner one. It is touched on the side that its load comes from.</summary>
    Pin,

    /// <summary>The outer one. It is touched on the side that its load points to.</summary>
    Shell,
}

/// <summary>How a bearing's loads are turned into wear.</summary>
public enum WearMethod
{
    /// <summary>
    /// Each load counts in full within 60° of its point of contact. The result is the mean over the cycle, in newtons.
    /// </summary>
    Course,

    /// <summary>
    /// A cosine pressure over half the bearing, times the sliding. The result, in N·rad, times Archard's specific wear
    /// rate in m³/(N·m) and divided by the bearing's width, is the depth worn in one cycle.
    /// </summary>
    Archard,
}

/// <summary>The spread of wear in the pin joints of any mechanism.</summary>
public static class BearingWear
{
    /// <summary>
    /// The wear over one cycle of a link's surface at a pin that it shares with one other link. The clearance is taken
    /// as unchanged by wear.
    /// </summary>
    public static WearPattern Wear(
        this Mechanism mechanism,
        string pin,
        string on,
        Surface surface,
        WearMethod method = WearMethod.Archard
    ) =>
        Wear(
            Cycle(mechanism),
            pin,
            on,
            surface,
            method,
            $"{(surface == Surface.Pin ? "pin" : "shell")} at {pin} ({on})"
        );

    /// <summary>The forces in the middle of each step of about half a degree.</summary>
    internal static List<Forces> Cycle(Mechanism mechanism)
    {
        var ends = mechanism.Angles(1);
        return mechanism.ForcesAtMidpoints(720 * (int)Math.Ceiling((ends[1] - ends[0]) / Angle.Turn));
    }

    internal static WearPattern Wear(
        List<Forces> cycle,
        string pin,
        string on,
        Surface surface,
        WearMethod method,
        string name
    )
    {
        var (mechanism, step) = (cycle[0].Pose.Mechanism, cycle[1].Pose.CrankAngle - cycle[0].Pose.CrankAngle);
        var loads = cycle.ConvertAll(forces => forces.InOwnFrame(pin, on));
        var other = mechanism.Pins.Where(joint => joint.Pin == pin && joint.Link != on).ToList() is [var only]
            ? only.Link
            : throw new CrankLibException(
                $"Pin '{pin}' joins more than two links, so it is not known which of them rub on '{on}'. "
                    + "Choose a pin that joins two."
            );
        var wear = new double[WearPattern.Places];
        foreach (var (forces, load) in cycle.Zip(loads))
        {
            var sliding = Math.Abs(forces.Pose.Frame(on).Omega - forces.Pose.Frame(other).Omega) * step.InRadians;
            var contact = surface == Surface.Pin ? -load : load;
            var (size, centre) = (load.Length, contact.Direction.InDegrees);
            for (var place = (int)Math.Ceiling(centre - 90); place <= centre + 90; place++)
            {
                var away = Math.Abs(place - centre);
                // A place stands for one degree of the surface, and the arc may cover only part of it.
                wear[(place + WearPattern.Places) % WearPattern.Places] +=
                    method == WearMethod.Course
                        ? size * Math.Clamp(60.5 - away, 0, 1) / cycle.Count
                        : 2 / Math.PI * size * double.CosPi(away / 180) * sliding;
            }
        }
        return new(name, surface, method, wear);
    }

    internal static Vec2 InOwnFrame(this Forces forces, string pin, string on) =>
        forces.AtPin(pin, on).Rotated(-forces.Pose.LinkAngle(on));
}
