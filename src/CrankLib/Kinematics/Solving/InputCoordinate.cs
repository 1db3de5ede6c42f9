using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The mechanism's one input: the coordinate of the joint that the drive moves. It is the crank angle of a pin, or the
/// travel of a guide. The drive is one more constraint on that joint, and its reaction, the effort, is a torque or a
/// force.
/// </summary>
/// <remarks>
/// The solver's steps and tolerances need an input without dimension. So a travel s enters as the angle s / R of a
/// pinion that drives it through a rack, where R is about the mechanism's size. Inside the library an input is
/// therefore always an <see cref="Angle"/>, and only this type turns it into what a user reads. It is immutable.
/// </remarks>
/// <example>With R = 2 m, a travel of 1.5 m is the input 0.75 rad, and <c>Named</c> gives "travel 1.5 m".</example>
internal sealed class InputCoordinate(Pair pair, double size, UnitSystem units)
{
    private readonly double _metresPerDegree = MetresPerDegree(size);

    /// <summary>The driven joint: the crank's pivot, or the guide of the driven link.</summary>
    public Pair Pair => pair;

    public bool Slides { get; } = !pair.IsPin;

    public bool IsCylinder => pair.A.Link.IsCylinderPart;

    /// <summary>How far the coordinate moves for each radian of the input: R, or 1 for a crank.</summary>
    public double Radius { get; } = pair.IsPin ? 1 : MetresPerDegree(size) * 180 / Math.PI;

    public string Name => Slides ? "travel" : "crank angle";

    /// <summary>The name and the unit, for an axis or a column.</summary>
    public string Title => Slides ? $"Travel, {units.Length}" : "Crank angle, °";

    /// <summary>What follows a number from <see cref="Shown"/>.</summary>
    public string Suffix => Slides ? $" {units.Length}" : "°";

    public string EffortName => Slides ? "force" : "torque";

    public Measure EffortUnit => Slides ? units.Force : units.Moment;

    public string EffortTitle => $"{Plain.Capital(EffortName)}, {EffortUnit}";

    public Angle OfTravel(double metres) => (metres / _metresPerDegree).Degrees();

    /// <summary>The crank angle in degrees, or the travel in metres.</summary>
    public double Value(Angle input) => Slides ? input.InDegrees * _metresPerDegree : input.InDegrees;

    /// <summary>The same in the unit that the mechanism is shown in.</summary>
    public double Shown(Angle input) => Slides ? units.Length.Of(Value(input)) : input.InDegrees;

    /// <summary>Such as "30°" or "1.5 m". With two decimals of a degree, a travel has four digits.</summary>
    public string Text(Angle input, int decimals = 4) =>
        Slides
            ? units.Length.Text(Plain.Cleaned(Value(input), 1e4 * size), decimals + 2)
            : input.Rounded(decimals).ToString();

    /// <summary>Such as "crank angle 30°" or "travel 1.5 m".</summary>
    public string Named(Angle input) => $"{Name} {Text(input)}";

    /// <summary>Passes on a value that has a meaning only for a crank, or says what to call instead.</summary>
    public T OfCrank<T>(T value, string instead) =>
        Slides
            ? throw new CrankLibException($"The drive slides, so there is no crank angle and no torque. Use {instead}.")
            : value;

    /// <summary>The same for a value that only a sliding drive has.</summary>
    public T OfSlider<T>(T value, string instead) =>
        Slides
            ? value
            : throw new CrankLibException($"The drive is a crank, so it has no travel and no force. Use {instead}.");

    // A power of two, so that a travel reads back exactly as it was given.
    private static double MetresPerDegree(double size) => Math.ScaleB(1, Math.ILogB(size / 40));
}
