using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// A <see cref="Vector{T}"/> of doubles with the operator interfaces, which that type does not declare.
/// </summary>
internal readonly struct Lanes(Vector<double> value)
    : IAdditionOperators<Lanes, Lanes, Lanes>,
        ISubtractionOperators<Lanes, Lanes, Lanes>,
        IMultiplyOperators<Lanes, Lanes, Lanes>,
        IDivisionOperators<Lanes, Lanes, Lanes>,
        IUnaryNegationOperators<Lanes, Lanes>
{
    private readonly Vector<double> _value = value;

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => Unsafe.BitCast<Vector<double>, Lanes>(a._value + b._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => Unsafe.BitCast<Vector<double>, Lanes>(a._value - b._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => Unsafe.BitCast<Vector<double>, Lanes>(a._value * b._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) => Unsafe.BitCast<Vector<double>, Lanes>(a._value / b._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes operator -(Lanes a) => Unsafe.BitCast<Vector<double>, Lanes>(-a._value);
}
