using System.Numerics;
using System.Runtime.CompilerServices;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Sines and cosines of a vector of degrees. Quarter turns come off exactly in degrees, which makes this exact at right
/// angles as a single pose is, and about twice as fast as <see cref="Vector.SinCos(Vector{double})"/>.
/// </summary>
internal static class VectorAngles
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> degrees)
    {
        // Adding 1.5·2⁵² rounds to a whole number, and leaves that number in the low bits.
        var rounder = new Vector<double>(6755399441055744.0);
        var shifted = degrees * (1 / 90.0) + rounder;
        var x = (degrees - (shifted - rounder) * 90) * (Math.PI / 180);
        var (sin, cos) = (x * SineOverAngle(x * x), Cosine(x * x));
        var (quarter, two) = (Vector.AsVectorInt64(shifted), new Vector<long>(2));
        var isEven = Vector.Equals(quarter & Vector<long>.One, Vector<long>.Zero);
        return (
            Vector.ConditionalSelect(isEven, sin, cos) ^ Vector.AsVectorDouble((quarter & two) << 62),
            Vector.ConditionalSelect(isEven, cos, sin)
                ^ Vector.AsVectorDouble(((quarter + Vector<long>.One) & two) << 62)
        );
    }

    // Taylor's series by Horner's rule; within 45° the next terms are below 5e-17.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SineOverAngle(Vector<double> square)
    {
        var sum = new Vector<double>(-1 / 1307674368000.0);
        sum = Next(sum, square, 1 / 6227020800.0);
        sum = Next(sum, square, -1 / 39916800.0);
        sum = Next(sum, square, 1 / 362880.0);
        sum = Next(sum, square, -1 / 5040.0);
        sum = Next(sum, square, 1 / 120.0);
        sum = Next(sum, square, -1 / 6.0);
        return Next(sum, square, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cosine(Vector<double> square)
    {
        var sum = new Vector<double>(1 / 20922789888000.0);
        sum = Next(sum, square, -1 / 87178291200.0);
        sum = Next(sum, square, 1 / 479001600.0);
        sum = Next(sum, square, -1 / 3628800.0);
        sum = Next(sum, square, 1 / 40320.0);
        sum = Next(sum, square, -1 / 720.0);
        sum = Next(sum, square, 1 / 24.0);
        sum = Next(sum, square, -0.5);
        return Next(sum, square, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Next(Vector<double> sum, Vector<double> square, double term) =>
        Vector.MultiplyAddEstimate(sum, square, new(term));
}
