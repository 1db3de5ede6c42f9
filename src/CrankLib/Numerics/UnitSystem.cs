using System.Globalization;

namespace CrankLib.Numerics;

/// <summary>A unit in which results are shown.</summary>
internal sealed class Measure(string name, Unit unit)
{
    public Measure(string name)
        : this(name, Unit.Read(name)!) { }

    public string Name => name;

    public Unit Unit => unit;

    /// <summary>An SI value in this unit.</summary>
    public double Of(double si) => unit.FromSi(si);

    public Vec2 Of(Vec2 si) => (Of(si.X), Of(si.Y));

    public string Text(double si, int digits = 6) => $"{Plain.Number(Of(si), digits)} {name}";

    /// <summary>The shortest number in this unit that reads back as exactly the SI value, if there is one.</summary>
    public double? Exactly(double si)
    {
        var near = Of(si);
        var brief = double.Parse(near.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double?[] candidates = [brief, near, Math.BitIncrement(near), Math.BitDecrement(near)];
        return Array.Find(candidates, number => unit.ToSi(number!.Value) == si);
    }

    public override string ToString() => name;
}

/// <summary>
/// The units of a mechanism's summaries and reports. As in the textbooks, a mechanism in millimetres has speeds in m/s,
/// and one in inches has them in in/s.
/// </summary>
internal sealed class UnitSystem
{
    public static readonly string[] LengthNames = ["m", "cm", "mm", "in", "ft"];

    public UnitSystem(string length, bool pounds)
    {
        (HasPounds, IsImperial) = (pounds, length is "in" or "ft");
        var metre = IsImperial ? length : "m";
        var lever = length == "ft" ? "ft" : "in";
        Length = new(length);
        Radius = new(metre);
        Speed = new($"{metre}/s");
        Acceleration = new($"{metre}/s²");
        Mass = new(pounds ? "lb" : "kg");
        Force = new(pounds ? "lbf" : "N");
        Lever = new(pounds ? lever : "m");
        Moment = new($"{Force}·{Lever}");
        Inertia = new(pounds ? $"lbf·{lever}·s²" : "kg·m²");
        Stiffness = new($"{Force}/{Lever}");
        Energy = pounds ? Moment : new("J");
        Pressure = new(pounds ? "psi" : "MPa");
        Power = new(pounds ? "hp" : "W");
    }

    public static UnitSystem Si { get; } = new("m", pounds: false);

    public bool HasPounds { get; }

    public bool IsImperial { get; }

    public Measure Length { get; }

    /// <summary>The length in <see cref="Speed"/> and <see cref="Acceleration"/>.</summary>
    public Measure Radius { get; }

    /// <summary>The length in <see cref="Moment"/>.</summary>
    public Measure Lever { get; }

    public Measure Speed { get; }

    public Measure Acceleration { get; }

    public Measure Mass { get; }

    public Measure Force { get; }

    public Measure Moment { get; }

    public Measure Inertia { get; }

    public Measure Stiffness { get; }

    public Measure Energy { get; }

    public Measure Power { get; }

    public Measure Pressure { get; }

    /// <summary>The usual name of a unit of length in any spelling; null if it is none of the five.</summary>
    public static string? LengthName(string text) =>
        Unit.Read(text) is { } unit ? Array.Find(LengthNames, name => Unit.Read(name) == unit) : null;
}
