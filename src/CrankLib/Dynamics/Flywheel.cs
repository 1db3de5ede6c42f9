using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>
/// The flywheel for a given speed fluctuation, by the textbook rule and exactly. Inertias are in kg·m², on the crank.
/// </summary>
public sealed class Flywheel
{
    internal Flywheel(
        Machine machine,
        double fluctuation,
        double textbook,
        double exact,
        Angle fastestAt,
        Angle slowestAt
    ) =>
        (Machine, Fluctuation, Textbook, Exact, FastestAt, SlowestAt) = (
            machine.WithFlywheel(exact),
            fluctuation,
            textbook,
            exact,
            fastestAt,
            slowestAt
        );

    /// <summary>The machine with the <see cref="Exact"/> flywheel fitted.</summary>
    public Machine Machine { get; }

    /// <summary>δ, as asked for.</summary>
    public double Fluctuation { get; }

    /// <summary>ΔE / (δω²). The rule takes no account of the links' own inertia, or of its change with angle.</summary>
    public double Textbook { get; }

    /// <summary>
    /// What must be added to the links' own, varying inertia (Wittenbauer's construction). Zero if theirs is enough.
    /// </summary>
    public double Exact { get; }

    /// <summary>Where the upper tangent touches Wittenbauer's curve.</summary>
    internal Angle FastestAt { get; }

    /// <summary>Where the lower tangent touches it.</summary>
    internal Angle SlowestAt { get; }

    /// <summary>Both results in a line.</summary>
    public override string ToString()
    {
        var exact = Exact > 0 ? $"{Plain.Number(Exact)} kg·m²" : "none is needed, as the links' own inertia is enough";
        var rule = $"the rule ΔE/(δω²) gives {Plain.Number(Textbook)} kg·m²";
        return $"Flywheel for δ = {Plain.Number(Fluctuation)}: {exact}; {rule}";
    }
}
