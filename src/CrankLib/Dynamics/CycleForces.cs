using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// The extremes of the forces over the cycle of a true crank. They are searched for between the samples, which include
/// every angle at which a load switches or the links fall in line.
/// </summary>
internal sealed class CycleForces
{
    private const int MostRecent = 200;

    private readonly Mechanism _mechanism;
    private readonly double[] _degrees;
    private readonly Dictionary<double, Forces?> _solved;

    // Searches for nearby peaks pass the same angles. But all that a long chain's searches pass would fill the memory.
    private readonly Dictionary<double, Forces?> _recent = [];

    public CycleForces(Mechanism mechanism)
    {
        _mechanism = mechanism;
        var cycle = mechanism.Cycle.InDegrees;
        var changePoints = mechanism.Solver.Branch.Bridges.Select(bridge => Angle.Radians(bridge.Centre));
        var special = mechanism
            .LoadBreaks()
            .Concat(changePoints)
            .Select(angle => (angle.InDegrees % cycle + cycle) % cycle);
        var even = mechanism.Angles((int)Math.Min(cycle, 1440)).Select(angle => angle.InDegrees);
        _degrees = [.. even.Concat(special).Distinct().Order()];
        _solved = _degrees.ToDictionary(degrees => degrees, Solve);
    }

    /// <summary>The largest difference, at the samples, between the two ways to the torque.</summary>
    public double Residual => _degrees.Max(degrees => Math.Abs(At(degrees)?.Residual ?? 0));

    /// <summary>Why there are no forces, for each angle tried at which there are none.</summary>
    public List<string> Gaps { get; } = [];

    /// <summary>The greatest value of a reaction, and the crank angle where it occurs.</summary>
    public (double Value, Angle At) Greatest(Func<Forces, double> value) =>
        GreatestAt(degrees => At(degrees) is { } forces ? value(forces) : double.NaN);

    /// <summary>The torque's extremes and mean. The mean is NaN if at some angle there is no torque.</summary>
    public ((double Value, Angle At) Least, (double Value, Angle At) Most, double Mean) Torque()
    {
        double Value(double degrees) =>
            At(degrees)?.Torque ?? _mechanism.At(degrees.Degrees()).EffortWithoutReactions() ?? double.NaN;
        var mean = Array.Exists(_degrees, degrees => double.IsNaN(Value(degrees))) ? double.NaN : Mean(Value);
        var (negated, at) = GreatestAt(degrees => -Value(degrees));
        return ((-negated, at), GreatestAt(Value), mean);
    }

    /// <summary>Whether a value is a number at every sample.</summary>
    public bool IsAlwaysKnown(Func<Forces, double> value) =>
        Array.TrueForAll(_degrees, degrees => At(degrees) is { } forces && !double.IsNaN(value(forces)));

    /// <summary>The inputs at which the loads balance each other, with no effort and no motion.</summary>
    public static List<Angle> Rests(Mechanism mechanism)
    {
        double Torque(double degrees) => mechanism.PoseAt(degrees.Degrees(), speed: 0).BalancingEffort();
        // Off the round angles, where rests tend to be.
        var shift = mechanism.Range.TurnsFully ? 0.3183 : 0;
        var places = Array.ConvertAll(mechanism.Inputs(720), angle => angle.InDegrees + shift);
        var noise = 1e-9 * places.Select(Torque).Max(Math.Abs);
        // A load that switches makes the torque jump past zero.
        var roots = Search.SignChanges(Torque, places).Where(root => Math.Abs(Torque(root)) < noise);
        return [.. roots.Select(root => mechanism.Range.Reduce(root.Degrees())).Order()];
    }

    private (double Value, Angle At) GreatestAt(Func<double, double> value)
    {
        var (at, greatest) = Search.Greatest(value, _degrees, Search.FourDecimals);
        return (greatest, at.Degrees());
    }

    // By Gauss's two-point rule, whose points never fall on a jump.
    private double Mean(Func<double, double> value)
    {
        var sum = 0.0;
        foreach (var (from, to) in _degrees.Zip(_degrees.Skip(1)))
        {
            var (middle, reach) = ((from + to) / 2, (to - from) / Math.Sqrt(12));
            sum += (value(middle - reach) + value(middle + reach)) / 2 * (to - from);
        }
        return sum / _degrees[^1];
    }

    private Forces? At(double degrees)
    {
        if (_solved.TryGetValue(degrees, out var forces) || _recent.TryGetValue(degrees, out forces))
        {
            return forces;
        }
        if (_recent.Count == MostRecent)
        {
            _recent.Clear();
        }
        return _recent[degrees] = Solve(degrees);
    }

    private Forces? Solve(double degrees) =>
        _mechanism.At(degrees.Degrees()).ForcesOrWhyNot(degrees < _degrees[^1] ? Gaps : null);
}
