using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// One named series of a chart. A value that is not finite leaves a gap. Angles are plotted in degrees.
/// </summary>
public sealed class Curve
{
    private const int Samples = 720;

    /// <summary>A curve through these points. An empty name keeps it out of the legend.</summary>
    public Curve(string name, IEnumerable<Vec2> points) => (Name, Points) = (name, [.. points]);

    /// <summary>A curve of one y for each x.</summary>
    public Curve(string name, IEnumerable<double> x, IEnumerable<double> y)
        : this(name, Pair(name, [.. x], [.. y])) { }

    /// <summary>A curve of one y for each angle.</summary>
    public Curve(string name, IEnumerable<Angle> angles, IEnumerable<double> y)
        : this(name, angles.Select(angle => angle.InDegrees), y) { }

    /// <summary>A function at these values of x.</summary>
    public Curve(string name, IEnumerable<double> x, Func<double, double> y)
        : this(name, x.Select(value => new Vec2(value, y(value)))) { }

    /// <summary>A function at these angles.</summary>
    public Curve(string name, IEnumerable<Angle> angles, Func<Angle, double> y)
        : this(name, angles.Select(angle => new Vec2(angle.InDegrees, y(angle)))) { }

    /// <summary>A function over a range of x, in 720 steps.</summary>
    public Curve(string name, double from, double to, Func<double, double> y)
        : this(
            name,
            Enumerable.Range(0, Samples + 1).Select(i => i == Samples ? to : from + (to - from) * i / Samples),
            y
        ) { }

    /// <summary>A function over a range of angles, in 720 steps.</summary>
    public Curve(string name, Angle from, Angle to, Func<Angle, double> y)
        : this(name, Angle.Range(from, to, Samples), y) { }

    internal string Name { get; }

    internal Vec2[] Points { get; private set; }

    internal bool HasLine { get; private set; } = true;

    internal bool HasDots { get; private set; }

    internal bool IsDashed { get; private set; }

    internal bool IsFilled { get; private set; }

    internal int? Colour { get; private set; }

    /// <summary>The curve drawn dashed.</summary>
    public Curve Dashed() => With(curve => curve.IsDashed = true);

    /// <summary>The points alone, with no line through them.</summary>
    public Curve Dots() => With(curve => (curve.HasLine, curve.HasDots) = (false, true));

    /// <summary>The line with its points marked.</summary>
    public Curve WithDots() => With(curve => (curve.HasLine, curve.HasDots) = (true, true));

    /// <summary>The curve shaded: inside if it is closed or polar, and otherwise down to y = 0.</summary>
    public Curve Filled() => With(curve => curve.IsFilled = true);

    /// <summary>The curve in the colour that belongs to this place in the chart's list, counted from 0.</summary>
    public Curve ColouredLike(int index) =>
        index >= 0
            ? With(curve => curve.Colour = index)
            : throw new CrankLibException("Curves are counted from 0. Give the place of one in the chart's list.");

    /// <summary>
    /// The curve with a gap wherever neighbouring points are further apart than <paramref name="size"/>, so that no
    /// false line crosses an asymptote.
    /// </summary>
    public Curve BrokenAtJumps(double size)
    {
        List<Vec2> broken = [];
        foreach (var point in Points)
        {
            if (broken is [.., var previous] && point - previous is { IsFinite: true } step && step.Length > size)
            {
                broken.Add((double.NaN, double.NaN));
            }
            broken.Add(point);
        }
        return With(curve => curve.Points = [.. broken]);
    }

    private static IEnumerable<Vec2> Pair(string name, double[] x, double[] y) =>
        x.Length == y.Length
            ? x.Zip(y, (first, second) => new Vec2(first, second))
            : throw new CrankLibException(
                FormattableString.Invariant(
                    $"The curve '{name}' has {x.Length} values of x but {y.Length} of y. Give one y for each x."
                )
            );

    private Curve With(Action<Curve> change)
    {
        var copy = (Curve)MemberwiseClone();
        change(copy);
        return copy;
    }
}
