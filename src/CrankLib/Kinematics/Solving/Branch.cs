using System.Runtime.CompilerServices;
using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The one smooth motion through the drawn pose: which assembly each group has at each input. It is worked out
/// once, by <see cref="Tracker"/>, so a pose never depends on the poses asked for before it. Angles here are radians.
/// </summary>
internal sealed class Branch(Geometry geometry, Arm[] crank, Group[] groups, double[] drawn)
{
    /// <summary>A margin this small is zero but for rounding.</summary>
    public const double Singular = 1e-11;

    public Geometry Geometry => geometry;

    public Arm[] Crank => crank;

    public Group[] Groups => groups;

    public double Start { get; } = geometry.Start.InRadians;

    /// <summary>The angle after which the motion repeats; zero for an input that does not turn fully.</summary>
    public double Period { get; set; }

    /// <summary>For each group, the change points at which its sign reverses.</summary>
    public List<double>?[] Flips { get; } = new List<double>?[groups.Length];

    public Continuation?[] Paths { get; } = new Continuation?[groups.Length];

    public List<Bridge> Bridges { get; } = [];

    /// <summary>
    /// The drawn pose, which also holds the ground's entries and the drawn signs. Not to be written to.
    /// </summary>
    public double[] Drawn => drawn;

    public double[] NewState() => [.. drawn];

    public double Reduce(double angle) => Period == 0 ? angle : angle - Period * Math.Floor((angle - Start) / Period);

    public double Sign(int group, double reduced)
    {
        var sign = drawn[groups[group].SignIndex];
        if (Flips[group] is { } flips)
        {
            foreach (var flip in flips)
            {
                sign = (flip > Start) == (reduced > flip) ? -sign : sign;
            }
        }
        return sign;
    }

    public Bridge? BridgeAt(double reduced, int count)
    {
        foreach (var bridge in Bridges)
        {
            if (bridge.FirstGroup < count && Math.Abs(reduced - bridge.Centre) < bridge.Width)
            {
                return bridge;
            }
        }
        return null;
    }

    /// <summary>Solves the crank and the first <paramref name="count"/> groups at unit speed of the input.</summary>
    public double[] Solve(Angle angle, double[] state, int count)
    {
        if (BridgeAt(Reduce(angle.InRadians), count) is { } bridge)
        {
            // Once the motion is known, the bridge holds every group, and is only read.
            bridge.Prepare(this, IsComplete ? groups.Length : count).Interpolate(Reduce(angle.InRadians), state);
            count = bridge.FirstGroup;
        }
        return SolveDirectly(angle, state, count);
    }

    public bool IsComplete { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] SolveDirectly(Angle angle, double[] state, int count)
    {
        var (index, coordinate, reduced) = (geometry.InputIndex, geometry.Coordinate, Reduce(angle.InRadians));
        (state[index], state[index + 1]) = coordinate.Slides ? (coordinate.Value(angle), 0) : (angle.Cos, angle.Sin);
        (state[index + 2], state[index + 3]) = (coordinate.Radius, 0);
        Formulas<double>.Carry(crank, state, state.Length);
        for (var i = 0; i < count; i++)
        {
            if (Paths[i] is { } path)
            {
                path.Solve(reduced, state);
            }
            else
            {
                state[groups[i].SignIndex] = Sign(i, reduced);
                Formulas<double>.Solve(groups[i], state, state.Length);
            }
            Formulas<double>.Carry(groups[i].Arms, state, state.Length);
        }
        return state;
    }
}
