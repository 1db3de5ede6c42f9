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
    public override string ToString() =>
        Stalled
            ? (
                States.Count == 1
                    ? $"The drive cannot start the machine from {End.CrankAngle}"
                    : $"Stalled after {Plain.Number(End.Time, 4)} s, at {End.CrankAngle}"
            )
            : $"After {Plain.Number(End.Time, 4)} s and {Plain.Number(Travel(States[0]) / 360, 4)} turns: "
                + (
                    HasACycle
                        ? $"mean speed {Plain.Number(MeanSpeed, 5)} rad/s, δ = {Plain.Number(Fluctuation, 4)}"
                        : $"speed {Plain.Number(End.Speed, 5)} rad/s"
                );

    private double Travel(MachineState since) => Math.Abs((End.CrankAngle - since.CrankAngle).InDegrees);

    private (double Lowest, double Highest) LastCycle()
    {
        var speeds =
            HasACycle && !Stalled
                ? States.Where(state => Travel(state) <= _cycle.InDegrees).Select(state => state.Speed).ToList()
                : throw new CrankLibException(
                    $"This run has no last cycle to measure. {this}. {(Stalled ? "Give it a stronger drive or a larger flywheel." : "Run it for longer.")}"
                );
        return (speeds.Min(), speeds.Max());
    }
}
