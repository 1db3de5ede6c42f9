using System.Globalization;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;

namespace CrankLib.Tests.Files;

/// <summary>A made-up pressure curve with a known value at every angle, and files written from it.</summary>
internal static class PressureSample
{
    /// <summary>Bar, at degrees from firing dead centre.</summary>
    public static double Bar(double degrees) =>
        0.9 + 64 / (1 + Math.Pow(Math.Abs(Math.IEEERemainder(degrees - 10, 720)) / 25, 2.2));

    public static IEnumerable<double> Angles(double from = 0, double step = 2, double span = 720) =>
        Enumerable.Range(0, (int)Math.Round(span / step)).Select(i => from + i * step);

    /// <summary>
    /// Rows from 0° in steps of 2°, firing at 360°. The format has the angle as {0}, bar as {1}, and further sensors
    /// after.
    /// </summary>
    public static List<string> Rows(
        string format,
        double scale = 1,
        NumberFormatInfo? marks = null,
        IEnumerable<double>? angles = null
    ) =>
        [
            .. (angles ?? Angles()).Select(
                (a, i) =>
                    string.Format(
                        marks ?? NumberFormatInfo.InvariantInfo,
                        format,
                        a,
                        Bar(a - 360) * scale,
                        300 + 5 * Math.Sin(a),
                        i,
                        i * 0.000222,
                        320 + 200 * Math.Sqrt(Bar(a - 375)),
                        Bar(a - 540)
                    )
            ),
        ];

    public static PressureReading Read(
        IEnumerable<string> lines,
        string? unit = null,
        string? column = null,
        double? tdc = null,
        string? angleColumn = null
    )
    {
        using var folder = new TempFolder();
        return PressureFile.Read(
            folder.Write("trace", string.Join('\n', lines)),
            unit,
            column,
            null,
            tdc?.Degrees(),
            angleColumn
        );
    }

    public static void AssertIsTheCurve(
        PressureTrace trace,
        double tolerance = 1e-3,
        IEnumerable<double>? angles = null
    ) => Assert.All(angles ?? Angles(-360), a => Assert.Equal(Bar(a), trace.At(a.Degrees()) / 1e5, tolerance));
}
