using System.Runtime.CompilerServices;

namespace CrankLib.Numerics;

/// <summary>
/// A small square system, factorised in the caller's memory: MathNet's LU would allocate at every pose. Most entries of
/// a mechanism's matrices are zero, and are passed over.
/// </summary>
internal readonly ref struct LinearSystem
{
    private readonly Span<double> _lu;
    private readonly Span<int> _swaps;

    /// <summary>Factorises a row-major matrix in place. <paramref name="swaps"/> has one element per row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LinearSystem(Span<double> matrix, Span<int> swaps)
    {
        _lu = matrix;
        _swaps = swaps;
        var (n, sign, smallest) = (swaps.Length, 1, double.PositiveInfinity);
        for (var k = 0; k < n; k++)
        {
            var best = swaps[k] = PivotRow(matrix, n, k);
            var row = matrix.Slice(k * n, n);
            if (best != k)
            {
                Swap(row, matrix.Slice(best * n, n));
            }
            var pivot = row[k];
            sign *= (pivot < 0) == (best != k) ? 1 : -1;
            smallest = Math.Min(smallest, Math.Abs(pivot));
            for (var at = (k + 1) * n + k; at < matrix.Length && pivot != 0; at += n)
            {
                if (matrix[at] != 0)
                {
                    var factor = matrix[at] /= pivot;
                    Subtract(matrix.Slice(at + 1, n - k - 1), factor, row[(k + 1)..]);
                }
            }
        }
        (Sign, SmallestPivot) = (sign, smallest);
    }

    /// <summary>The sign of the determinant.</summary>
    public int Sign { get; }

    /// <summary>Near zero when a well-scaled matrix is near singular.</summary>
    public double SmallestPivot { get; }

    /// <summary>The largest size among some numbers; NaN if one is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(ReadOnlySpan<double> values)
    {
        var (largest, sum) = (0.0, 0.0);
        foreach (var value in values)
        {
            (largest, sum) = (double.MaxNative(largest, Math.Abs(value)), sum + value);
        }
        return double.IsNaN(sum) ? sum : largest;
    }

    /// <summary>Replaces a right-hand side with the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        var n = _swaps.Length;
        for (var i = 0; i < n; i++)
        {
            (b[i], b[_swaps[i]]) = (b[_swaps[i]], b[i]);
            b[i] = Rest(b[i], _lu.Slice(i * n, i), b);
        }
        for (var i = n - 1; i >= 0; i--)
        {
            b[i] = Rest(b[i], _lu.Slice(i * n + i + 1, n - i - 1), b[(i + 1)..]) / _lu[i * n + i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PivotRow(ReadOnlySpan<double> matrix, int n, int column)
    {
        var (best, largest) = (column, Math.Abs(matrix[column * n + column]));
        for (var row = column + 1; row < n; row++)
        {
            if (Math.Abs(matrix[row * n + column]) > largest)
            {
                (best, largest) = (row, Math.Abs(matrix[row * n + column]));
            }
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(Span<double> first, Span<double> second)
    {
        second = second[..first.Length];
        for (var i = 0; i < first.Length; i++)
        {
            (first[i], second[i]) = (second[i], first[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(Span<double> from, double factor, ReadOnlySpan<double> row)
    {
        row = row[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            from[i] -= factor * row[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Rest(double total, ReadOnlySpan<double> row, ReadOnlySpan<double> known)
    {
        known = known[..row.Length];
        for (var i = 0; i < row.Length; i++)
        {
            total -= row[i] * known[i];
        }
        return total;
    }
}
