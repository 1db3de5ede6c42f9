using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>
/// Wear round a pin or a shell, at each degree from the axis of the link that carries it. <see cref="WearMethod"/>
/// gives the unit.
/// </summary>
public sealed class WearPattern
{
    internal const int Places = 360;

    private readonly double[] _wear;

    internal WearPattern(string name, Surface surface, WearMethod method, double[] wear)
    {
        (Name, Surface, Method, _wear) = (name, surface, method, wear);
        (Least, Most) = (wear.Min(), wear.Max());
        MostWornAt = MiddleOfWidestArc(Most);
        OilHole = Most - Least > 1e-4 * Most ? MiddleOfWidestArc(Least) : null;
    }

    /// <summary>The part's name.</summary>
    public string Name { get; }

    /// <summary>Whether it is a pin or a shell.</summary>
    public Surface Surface { get; }

    /// <summary>The method.</summary>
    public WearMethod Method { get; }

    /// <summary>The least wear.</summary>
    public double Least { get; }

    /// <summary>The most wear.</summary>
    public double Most { get; }

    /// <summary>The place of the most wear.</summary>
    public Angle MostWornAt { get; }

    /// <summary>
    /// The place of the least wear, or the middle of an arc that shares it. Null if the wear is even, when any place
    /// will do.
    /// </summary>
    public Angle? OilHole { get; }

    /// <summary>The wear at a place, linear between whole degrees.</summary>
    public double At(Angle place) =>
        place.Wrapped().InDegrees is >= 0 and var degrees
            ? double.Lerp(_wear[(int)degrees], _wear[((int)degrees + 1) % Places], degrees % 1)
            : throw new CrankLibException("A place on a bearing must be a finite angle.");

    /// <summary>Where the wear is most and least.</summary>
    public override string ToString() =>
        $"Wear of the {Name} by {MethodName}: "
        + (OilHole is { } hole ? $"most at {MostWornAt}, least at {hole}" : "even all round");

    internal string MethodName => Method == WearMethod.Course ? "the course method" : "Archard's law";

    private Angle MiddleOfWidestArc(double level)
    {
        int Width(int start) =>
            Enumerable
                .Range(start, Places)
                .TakeWhile(place => Math.Abs(_wear[place % Places] - level) <= 1e-9 * Most)
                .Count();
        var first = Enumerable.Range(0, Places).MaxBy(Width);
        return (first + (Width(first) - 1) / 2.0).Degrees().Wrapped();
    }
}
