using System.Numerics;
using System.Runtime.CompilerServices;
using CrankLib.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// What <see cref="Formulas{T}"/> needs when its numbers are symbols: the dimensions, and a name for each step.
/// </summary>
internal interface ISymbolicArithmetic<T>
{
    T Number(double value);

    T Root(T square);

    T Length(Bar bar);

    (T, T) Offset(Arm arm);

    T Offset(Rail rail);

    /// <summary>Angles are given as their cosine and sine.</summary>
    (T, T) Turn(Bar bar);

    /// <summary>With <paramref name="back"/>, the opposite angle.</summary>
    (T, T) Turn(Rail rail, bool back);

    (T, T) Direction(Rail rail, bool back);

    /// <summary>A symbol that stands for the value from here on.</summary>
    T Let(T value);
}

/// <summary>
/// Each group's formulas, written once. With <see cref="double"/> they give a pose, with <see cref="Vector{T}"/> a
/// sweep, and with symbols a live figure. This part is the arithmetic; numbers are value types and symbols are not, and
/// these tests of type vanish when it is compiled.
/// </summary>
internal static partial class Formulas<T>
    where T : IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IDivisionOperators<T, T, T>,
        IUnaryNegationOperators<T, T>
{
    internal readonly struct Xy(T x, T y)
    {
        public readonly T X = x,
            Y = y;

        [MethodImpl(AggressiveInlining)]
        public static Xy operator +(Xy a, Xy b) => new(a.X + b.X, a.Y + b.Y);

        [MethodImpl(AggressiveInlining)]
        public static Xy operator -(Xy a, Xy b) => new(a.X - b.X, a.Y - b.Y);

        [MethodImpl(AggressiveInlining)]
        public static Xy operator *(T factor, Xy a) => new(factor * a.X, factor * a.Y);

        /// <summary>The vector turned a quarter turn to the left, times a factor: ω × r.</summary>
        [MethodImpl(AggressiveInlining)]
        public Xy Left(T factor) => new(-(factor * Y), factor * X);

        [MethodImpl(AggressiveInlining)]
        public T Dot(Xy b) => X * b.X + Y * b.Y;

        [MethodImpl(AggressiveInlining)]
        public T Cross(Xy b) => X * b.Y - Y * b.X;

        [MethodImpl(AggressiveInlining)]
        public Xy Turned(Xy by) => new(X * by.X - Y * by.Y, X * by.Y + Y * by.X);
    }

    /// <summary>
    /// The entries of one state. Their indices come from <see cref="Geometry"/>, so they are not checked again.
    /// </summary>
    internal readonly ref struct Sheet(ref T first, ISymbolicArithmetic<T>? symbolic = null)
    {
        private readonly ref T _first = ref first;
        private readonly ISymbolicArithmetic<T> _symbolic = symbolic!;

        public T this[int index]
        {
            [MethodImpl(AggressiveInlining)]
            get => Unsafe.Add(ref _first, index);
        }

        [MethodImpl(AggressiveInlining)]
        public Xy Pair(int index) => new(Unsafe.Add(ref _first, index), Unsafe.Add(ref _first, index + 1));

        [MethodImpl(AggressiveInlining)]
        public T Put(int index, T value) => Unsafe.Add(ref _first, index) = Let(value);

        [MethodImpl(AggressiveInlining)]
        public Xy Put(int index, Xy value) => new(Put(index, value.X), Put(index + 1, value.Y));

        /// <summary>Stores what only the solver needs, and that gets no name.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Note(int index, T value) => Unsafe.Add(ref _first, index) = value;

        [MethodImpl(AggressiveInlining)]
        public T Let(T value) => typeof(T).IsValueType ? value : _symbolic.Let(value);

        [MethodImpl(AggressiveInlining)]
        public Xy Let(Xy value) => new(Let(value.X), Let(value.Y));

        [MethodImpl(AggressiveInlining)]
        public T Number(double value) =>
            typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value)
            : typeof(T) == typeof(Lanes) ? Unsafe.BitCast<Vector<double>, T>(new(value))
            : _symbolic.Number(value);

        [MethodImpl(AggressiveInlining)]
        public T Length(in Bar bar) => typeof(T).IsValueType ? Number(bar.Length) : _symbolic.Length(bar);

        /// <summary>1 / a bar's length, without a division at every pose.</summary>
        [MethodImpl(AggressiveInlining)]
        public T Per(in Bar bar) => typeof(T).IsValueType ? Number(bar.Inverse) : Number(1) / Length(bar);

        [MethodImpl(AggressiveInlining)]
        public Xy Offset(in Arm arm) =>
            typeof(T).IsValueType ? Numbers(arm.Offset, false) : Symbols(_symbolic.Offset(arm));

        [MethodImpl(AggressiveInlining)]
        public T Offset(in Rail rail) => typeof(T).IsValueType ? Number(rail.Offset) : _symbolic.Offset(rail);

        [MethodImpl(AggressiveInlining)]
        public Xy Direction(in Rail rail, bool back) =>
            typeof(T).IsValueType ? Numbers(rail.Direction, back) : Symbols(_symbolic.Direction(rail, back));

        [MethodImpl(AggressiveInlining)]
        public Xy Turn(in Rail rail, bool back) =>
            typeof(T).IsValueType ? Numbers(rail.Turn, back) : Symbols(_symbolic.Turn(rail, back));

        /// <summary>A vector along a bar, turned into its link's axis.</summary>
        [MethodImpl(AggressiveInlining)]
        public Xy Turned(Xy vector, in Bar bar) =>
            typeof(T).IsValueType ? Turned(vector, bar.Turn) : vector.Turned(Symbols(_symbolic.Turn(bar)));

        /// <summary>A vector along a rail, turned into its follower's axis.</summary>
        [MethodImpl(AggressiveInlining)]
        public Xy Turned(Xy vector, in Rail rail) =>
            typeof(T).IsValueType ? Turned(vector, rail.Turn) : vector.Turned(Turn(rail, back: false));

        // The angle is usually zero.
        [MethodImpl(AggressiveInlining)]
        private Xy Turned(Xy vector, in Vec2 by) => by.Y == 0 && by.X > 0 ? vector : vector.Turned(Numbers(by, false));

        [MethodImpl(AggressiveInlining)]
        private Xy Numbers(in Vec2 vector, bool mirrored) =>
            new(Number(vector.X), Number(mirrored ? -vector.Y : vector.Y));

        private static Xy Symbols((T X, T Y) pair) => new(pair.X, pair.Y);

        /// <summary>
        /// A square root that takes a negative argument as zero: the margin says whether that was rounding.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        public T Root(T square) =>
            typeof(T) == typeof(double)
                ? Unsafe.BitCast<double, T>(Math.Sqrt(double.MaxNative(Unsafe.BitCast<T, double>(square), 0)))
            : typeof(T) == typeof(Lanes)
                ? Unsafe.BitCast<Vector<double>, T>(
                    Vector.SquareRoot(Vector.MaxNative(Unsafe.BitCast<T, Vector<double>>(square), Vector<double>.Zero))
                )
            : _symbolic.Root(square);
    }
}
