using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Carries the motion across a change point. The motion is smooth there but the formulas are 0/0, and at a distance δ
/// an acceleration has lost digits as δ⁻³. So within a narrow window the state is interpolated from twelve sound poses
/// on either side.
/// </summary>
internal sealed class Bridge(double centre, int firstGroup, double width)
{
    /// <summary>How far the poses lie from the centre, in widths.</summary>
    public const double Reach = 3;

    private static readonly double[] Nodes = [-1, 1, -1.4, 1.4, -1.8, 1.8, -2.2, 2.2, -2.6, 2.6, -Reach, Reach];

    private readonly double[][] _states = new double[Nodes.Length][];
    private int _groups = -1;

    public double Centre => centre;

    /// <summary>The first group that is singular here. Those before it need no help.</summary>
    public int FirstGroup => firstGroup;

    public double Width => width;

    /// <summary>Solves the poses on either side, unless they are at hand already.</summary>
    public Bridge Prepare(Branch branch, int groups)
    {
        if (_groups != groups)
        {
            for (var i = 0; i < Nodes.Length; i++)
            {
                _states[i] = branch.SolveDirectly(Angle.Radians(centre + Nodes[i] * width), branch.NewState(), groups);
            }
            _groups = groups;
        }
        return this;
    }

    public void Forget() => _groups = -1;

    public void Interpolate(double angle, double[] state, int nodes = 12)
    {
        var x = (angle - centre) / width;
        _states[0].CopyTo(state, 0);
        for (var i = 1; i < nodes; i++)
        {
            var weight = 1.0;
            for (var j = 0; j < nodes; j++)
            {
                weight *= i == j ? 1 : (x - Nodes[j]) / (Nodes[i] - Nodes[j]);
            }
            // As differences, so that what is constant stays exact.
            for (var index = 0; index < state.Length; index++)
            {
                state[index] += weight * (_states[i][index] - _states[0][index]);
            }
        }
    }

    /// <summary>
    /// How much the two outer poses change the result: too wide a window bends too much, too narrow a one is noisy.
    /// </summary>
    public double Error(Geometry geometry)
    {
        double[] fine = [.. _states[0]],
            coarse = [.. fine];
        Interpolate(centre, fine);
        Interpolate(centre, coarse, Nodes.Length - 2);
        var error = Enumerable
            .Range(0, geometry.StateLength)
            .Sum(index => Math.Abs(fine[index] - coarse[index]) / (index < geometry.MovingEntries ? geometry.Size : 1));
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }
}
