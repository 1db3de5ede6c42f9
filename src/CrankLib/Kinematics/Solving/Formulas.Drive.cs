using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

// A sliding drive. Its entries are laid out as a crank's are: the travel (+0), the speed (+2) and the acceleration
// (+3). In a dyad it makes the first bar extend, which adds a known relative motion to that bar's equations.
internal static partial class Formulas<T>
{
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

    [MethodImpl(AggressiveInlining)]
    private static T Length(Sheet s, in Bar bar, DrivenGuide? drive) =>
        drive is null ? s.Length(bar) : s.Let(s.Root(Reach(s, drive).Dot(Reach(s, drive))));

    // Turns a dyad's first bar to its span u. Gives the velocity that its end would have if the bar did not turn.
    [MethodImpl(AggressiveInlining)]
    private static Xy AimAndCarry(Sheet s, in Bar bar, DrivenGuide? drive, Xy u)
    {
        if (drive is null)
        {
            Aim(s, bar, u);
            return s.Pair(bar.From + V);
        }
        var reach = Reach(s, drive);
        var t = s.Let((s.Number(1) / u.Dot(u)) * (reach.X * u - u.Left(reach.Y)));
        s.Put(bar.Link, t.Turned(s.Direction(drive.Rail, back: true)));
        return s.Pair(bar.From + V) + Driven(s, drive, Omega) * t;
    }

    // The acceleration of the bar's start, with the sliding and the Coriolis acceleration of its extension.
    [MethodImpl(AggressiveInlining)]
    private static Xy Carried(Sheet s, in Bar bar, DrivenGuide? drive)
    {
        if (drive is null)
        {
            return s.Pair(bar.From + A);
        }
        var t = Follow(s, drive.Rail);
        var coriolis = Coriolis(s, bar.Link, Driven(s, drive, Omega), t);
        return s.Pair(bar.From + A) + Driven(s, drive, Epsilon) * t + coriolis;
    }

    [MethodImpl(AggressiveInlining)]
    private static void PutEpsilon(Sheet s, in Bar bar, DrivenGuide? drive, T epsilon)
    {
        epsilon = s.Put(bar.Link + Epsilon, epsilon);
        if (drive is not null)
        {
            s.Put(drive.Rail.Follower + Epsilon, epsilon);
        }
    }
}
