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

    /// <summary>That many revolutions a minute, in rad/s.</summary>
    public static double Rpm(this double rpm) => rpm * Math.PI / 30;

    /// <summary>That many revolutions a minute, in rad/s.</summary>
    public static double Rpm(this int rpm) => Rpm((double)rpm);
}
