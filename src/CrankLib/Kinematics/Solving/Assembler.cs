using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Assembles a mechanism and follows its motion. Where the count of joints shows redundant links, it tries which to
/// leave until last, since the others must be able to move alone from the drawn pose.
/// </summary>
internal static class Assembler
{
    private const int MostTries = 40,
        FitsPerTurn = 47;

    public static Tracker Of(Geometry geometry)
    {
        MobilityFaults.CheckGuides(geometry);
        Queue<Body[]> tries = new([
            [],
        ]);
        CrankLibException? first = null;
        for (var count = 0; count < MostTries && tries.TryDequeue(out var spared); count++)
        {
            Tracker tracker;
            try
            {
                tracker = new Tracker(DrawnPose.Assemble(geometry, spared)).Run();
            }
            catch (CrankLibException fault)
            {
                first ??= Plates.InLine(geometry, fault.Suspects) ?? fault;
                var suspects = Enumerable.Reverse(geometry.Bodies).Where(body => fault.Suspects.Contains(body.Name));
                foreach (var suspect in spared.Length < 1 - geometry.Mobility ? suspects : [])
                {
                    tries.Enqueue([.. spared, suspect]);
                }
                continue;
            }
            CheckFit(tracker);
            return tracker;
        }
        throw first!;
    }

    private static void CheckFit(Tracker tracker)
    {
        var branch = tracker.Branch;
        if (!Array.Exists(branch.Groups, group => group is RedundantLink))
        {
            return;
        }
        var (from, to) = branch.Period > 0 ? (0, branch.Period) : (tracker.Low.Angle, tracker.High.Angle);
        var count = FitsPerTurn * (int)Math.Ceiling((to - from) / Math.Tau);
        var states = Enumerable
            .Range(0, count)
            .Select(i => Angle.Radians(double.Lerp(from, to, (i + 0.5) / count)))
            .Select(angle => branch.Solve(angle, branch.NewState(), branch.Groups.Length))
            .ToList();
        foreach (var link in branch.Groups.OfType<RedundantLink>())
        {
            var misfit = states.Max(state => link.Misfit(state, branch.Geometry.Size));
            if (!(misfit < 1e-8 * branch.Geometry.Size))
            {
                throw MobilityFaults.Jammed(branch.Geometry, link.Bodies[0], link.Pairs, misfit);
            }
        }
    }
}
