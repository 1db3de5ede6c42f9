namespace CrankLib.Numerics;

/// <summary>Names a number's unit where it enters the library, which works in SI.</summary>
public static class Units
{
    /// <summary>That many degrees.</summary>
    public static Angle Degrees(this double degrees) => Angle.Degrees(degrees);

    /// <summary>That many degrees.</summary>
    public static Angle Degrees(this int degrees) => Angle.Degrees(degrees);

    /// <summary>That many millimetres, in metres.</summary>
    public static double Millimetres(this double millimetres) => millimetres / 1000;

    /// <summary>That many millimetres, in metres.</summary>
    public static double Millimetres(this int millimetres) => millimetres / 1000.0;

    /// <summary>That many centimetres, in metres.</summary>
    public static double Centimetres(this double centimetres) => centimetres / 100;

    /// <summary>That many centimetres, in metres.</summary>
    public static double Centimetres(this int centimetres) => centimetres / 100.0;

    /// <summary>That many inches, in metres.</summary>
    public static double Inches(this double inches) => inches * 254 / 10000;

    /// <summary>That many inches, in metres.</summary>
    public static double Inches(this int inches) => Inches((double)inches);

    /// <summary>That many feet, in metres.</summary>
    public static double Feet(this double feet) => feet * 3048 / 10000;

    /// <summary>That many feet, in metres.</summary>
    public static double Feet(this int feet) => Feet((double)feet);

    /// <summary>
    /// Any quantity in SI, from its text: <c>"1.5 lb"</c>, <c>"80 lbf"</c>, <c>"0.4 lbf in s2"</c>. Here lb is a mass.
    /// </summary>
    public static double Of(string quantity) =>
        Amount.Read(quantity) is var (number, text) && Unit.Read(text) is { } unit
            ? unit.ToSi(number)
            : throw new CrankLibException($"'{quantity}' is not a number with a unit. Write it like \"80 lbf\".");

    /// <summary>That many revolutions a minute, in rad/s.</summary>
    public static double Rpm(this double rpm) => rpm * Math.PI / 30;

    /// <summary>That many revolutions a minute, in rad/s.</summary>
    public static double Rpm(this int rpm) => Rpm((double)rpm);
}
