using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>A machine at one instant of a run.</summary>
/// <param name="Time">Seconds from the start.</param>
/// <param name="CrankAngle">The crank angle, not wrapped. It falls for a clockwise drive.</param>
/// <param name="Speed">The crank's speed, rad/s.</param>
public readonly record struct MachineState(double Time, Angle CrankAngle, double Speed);

/// <summary>The result of integrating a machine's equation of motion.</summary>
public sealed class MachineRun
{
    private readonly Angle _cycle;

    internal MachineRun(List<MachineState> states, bool stalled, Angle cycle) =>
        (States, Stalled, _cycle) = (states.AsReadOnly(), stalled, cycle);

    /// <summary>The state after each step, about a degree apart or closer.</summary>
    public IReadOnlyList<MachineState> States { get; }

    /// <summary>The last state.</summary>
    public MachineState End => States[^1];

    /// <summary>Whether the run ended because the crank stopped, or never started.</summary>
    public bool Stalled { get; }

    /// <summary>The mean of the highest and the lowest speed in the last cycle, rad/s.</summary>
    public double MeanSpeed => LastCycle() is var (lowest, highest) ? (lowest + highest) / 2 : 0;

    /// <summary>δ = (highest − lowest) / their mean, in the last cycle.</summary>
    public double Fluctuation => LastCycle() is var (lowest, highest) ? (highest - lowest) / MeanSpeed : 0;

    private bool HasACycle => Travel(States[0]) >= _cycle.InDegrees;

    /// <summary>How the run ended.</summary>
    public override string ToString()
    {
        var time = $"{Plain.Number(End.Time, 4)} s";
        if (Stalled)
        {
            return States.Count == 1
                ? $"The drive cannot start the machine from {End.CrankAngle}"
                : $"Stalled after {time}, at {End.CrankAngle}";
        }
        var speed = HasACycle
            ? $"mean speed {Plain.Number(MeanSpeed, 5)} rad/s, δ = {Plain.Number(Fluctuation, 4)}"
            : $"speed {Plain.Number(End.Speed, 5)} rad/s";
        return $"After {time} and {Plain.Number(Travel(States[0]) / 360, 4)} turns: {speed}";
    }

    private double Travel(MachineState since) => Math.Abs((End.CrankAngle - since.CrankAngle).InDegrees);

    private (double Lowest, double Highest) LastCycle()
    {
        if (!HasACycle || Stalled)
        {
            var cure = Stalled ? "Give it a stronger drive or a larger flywheel." : "Run it for longer.";
            throw new CrankLibException($"This run has no last cycle to measure. {this}. {cure}");
        }
        var cycle = States.Index().Where(state => Travel(state.Item) <= _cycle.InDegrees).ToList();
        return (
            Vertex(cycle.MinBy(state => state.Item.Speed).Index),
            Vertex(cycle.MaxBy(state => state.Item.Speed).Index)
        );
    }

    // An extreme lies between the steps, at the vertex of the parabola through the three nearest.
    private double Vertex(int index)
    {
        if (index == 0 || index == States.Count - 1)
        {
            return States[index].Speed;
        }
        var (before, here, after) = (States[index - 1], States[index], States[index + 1]);
        var rising = (here.Speed - before.Speed) / (here.Time - before.Time);
        var falling = (after.Speed - here.Speed) / (after.Time - here.Time);
        var bend = (falling - rising) / (after.Time - before.Time);
        var slope = rising + bend * (here.Time - before.Time);
        return rising * falling < 0 ? here.Speed - slope * slope / (4 * bend) : here.Speed;
    }
}
