using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

// A sliding drive. Its entries are laid out as a crank's are: the travel (+0), the speed (+2) and the acceleration
// (+3). In a dyad it makes the first bar extend, which adds a known relative motion to that bar's equations.
internal static partial class Formulas<T>
{
    // As a dyad's type argument it has the formulas compiled without the drive's terms, which cost a sweep a fifth.
    private readonly struct Rigid;

    // The guide stands still, since it is placed before the drive has acted.
    [MethodImpl(AggressiveOptimization)]
    private static void Solve(DrivenSlider slider, Sheet s)
    {
        var drive = slider.Guide;
        var t = Follow(s, drive.Rail);
        s.Note(slider.MarginIndex, s.Number(1));
        s.Put(slider.Joint, s.Pair(drive.Rail.Origin) + Reach(s, drive).Turned(t));
        s.Put(slider.Joint + V, Driven(s, drive, Omega) * t);
        s.Put(slider.Joint + A, Driven(s, drive, Epsilon) * t);
    }

    // From the rail's origin to its point: along the guide, and across it.
    [MethodImpl(AggressiveInlining)]
    private static Xy Reach(Sheet s, DrivenGuide drive) =>
        s.Let(new Xy(s.Number(drive.Start) + Driven(s, drive, 0), s.Offset(drive.Rail)));

    [MethodImpl(AggressiveInlining)]
    private static T Driven(Sheet s, DrivenGuide drive, int entry) => s.Number(drive.Sense) * s[drive.Index + entry];

    private static void SolveExtending(Dyad dyad, Sheet s)
    {
        if (dyad is RrrDyad rrr)
        {
            Solve<DrivenGuide>(rrr, s);
        }
        else
        {
            Solve<DrivenGuide>((RrpDyad)dyad, s);
        }
        Follow(s, dyad.Drive!.Rail);
    }

    [MethodImpl(AggressiveOptimization)]
    private static T Length(Sheet s, DrivenGuide drive) => s.Let(s.Root(Reach(s, drive).Dot(Reach(s, drive))));

    // Turns the bar towards its joint. Gives the velocity that the joint would have if the bar did not turn.
    [MethodImpl(AggressiveOptimization)]
    private static Xy Extend(Sheet s, DrivenGuide drive)
    {
        var rail = drive.Rail;
        var (reach, u) = (Reach(s, drive), s.Pair(rail.Point) - s.Pair(rail.Origin));
        var t = s.Let((s.Number(1) / u.Dot(u)) * (reach.X * u - u.Left(reach.Y)));
        s.Put(rail.Carrier, t.Turned(s.Direction(rail, back: true)));
        return s.Pair(rail.Origin + V) + Driven(s, drive, Omega) * t;
    }

    // The acceleration of the bar's start, with the sliding and the Coriolis acceleration of its extension.
    [MethodImpl(AggressiveOptimization)]
    private static Xy Extension(Sheet s, DrivenGuide drive)
    {
        var t = Follow(s, drive.Rail);
        var coriolis = Coriolis(s, drive.Rail.Carrier, Driven(s, drive, Omega), t);
        return s.Pair(drive.Rail.Origin + A) + Driven(s, drive, Epsilon) * t + coriolis;
    }
}
