namespace CrankLib.Kinematics;

/// <summary>Coulomb friction in pins or in guides. Where several apply to a joint, the last one added counts.</summary>
public sealed record Friction
{
    private Friction(bool isInPins, double coefficient, double size, string? at)
    {
        if (!(coefficient >= 0 && size >= 0 && double.IsFinite(coefficient + size)))
        {
            throw new CrankLibException(
                "A friction coefficient, a pin radius and a slider length must be finite and not negative."
            );
        }
        (IsInPins, Coefficient, Size, At) = (isInPins, coefficient, size, at);
    }

    /// <summary>True for pins, false for guides.</summary>
    public bool IsInPins { get; }

    /// <summary>The coefficient of friction.</summary>
    public double Coefficient { get; }

    /// <summary>The pin's radius or the slider's length, m.</summary>
    public double Size { get; }

    /// <summary>The one pin or sliding link that it applies to, or null for all.</summary>
    public string? At { get; }

    /// <summary>A moment of coefficient × radius × reaction against the turning, in every pin or in one.</summary>
    public static Friction InPins(double coefficient, double radius, string? at = null) =>
        radius != 0
            ? new(true, coefficient, radius, at)
            : throw new CrankLibException(
                "Friction in a pin needs the pin's radius, which sets its moment. Give a radius above zero."
            );

    /// <summary>
    /// A force of coefficient × normal reaction against the sliding, in every guide or in that of one link.
    /// A slider with a length also rubs at its ends when the guide's moment cocks it.
    /// </summary>
    public static Friction InGuides(double coefficient, double length = 0, string? at = null) =>
        new(false, coefficient, length, at);
}
