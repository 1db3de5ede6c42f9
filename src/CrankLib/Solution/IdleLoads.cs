using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>The loads that a pose leaves out, such as a cutting force on the return stroke.</summary>
internal static class IdleLoads
{
    /// <summary>A remark on each, with a position in which it does act.</summary>
    public static IEnumerable<string> Remarks(Pose pose)
    {
        foreach (var load in pose.Mechanism.Loads.Where(load => !Acts(load, pose)))
        {
            var elsewhere = Suggestion(load, pose.Mechanism) is { } angle
                ? $" It acts at {pose.Coordinate.Text(angle)}."
                : "";
            yield return $"The {load.Title} does not act in this position.{elsewhere}";
        }
    }

    private static bool Acts(Load load, Pose pose) => pose.AppliedLoads().Any(applied => applied.Source == load);

    // A round angle in the middle of those at which it acts, away from the dead centres at their ends.
    private static Angle? Suggestion(Load load, Mechanism mechanism)
    {
        var angles = mechanism.ShownAngles(72).Select(angle => (5 * Math.Round(angle.InDegrees / 5)).Degrees());
        var poses = angles
            .Where(mechanism.Range.Reaches)
            .Select(mechanism.PoseAt)
            .Where(pose => !pose.IsAtLimit)
            .ToList();
        bool IsIdle(Pose pose) => !Acts(load, pose);
        var fromIdle = poses.Concat(poses).SkipWhile(pose => !IsIdle(pose));
        var stretch = fromIdle.SkipWhile(IsIdle).TakeWhile(pose => !IsIdle(pose)).ToList();
        var acting = stretch.Count > 0 ? stretch : poses.FindAll(pose => !IsIdle(pose));
        return acting.Count > 0 ? acting[acting.Count / 2].Input : null;
    }
}
