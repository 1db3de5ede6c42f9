namespace CrankLib.Numerics;

/// <summary>
/// A small square system, factorised in the caller's memory: MathNet's LU would allocate at every pose.
/// </summary>
internal readonly ref struct LinearSystem
{
    private readonly Span<double> _lu;
    private readonly Span<int> _swaps;

    /// <summary>Factorises a row-major matrix in place. <paramref name="swaps"/> has one element per row.</summary>
    public LinearSystem(Span<double> matrix, Span<int> swaps)
    {
        _lu = matrix;
        _swaps = swaps;
        var n = swaps.Length;
        (Sign, SmallestPivot) = (1, double.PositiveInfinity);
        for (var k = 0; k < n; k++)
        {
            var best = k;
            for (var i = k + 1; i < n; i++)
            {
                best = Math.Abs(matrix[i * n + k]) > Math.Abs(matrix[best * n + k]) ? i : best;
            }
            swaps[k] = best;
            for (var j = 0; j < n && best != k; j++)
            {
                (matrix[k * n + j], matrix[best * n + j]) = (matrix[best * n + j], matrix[k * n + j]);
            }
            var pivot = matrix[k * n + k];
            Sign *= (pivot < 0) == (best != k) ? 1 : -1;
            SmallestPivot = Math.Min(SmallestPivot, Math.Abs(pivot));
            for (var i = k + 1; i < n && pivot != 0; i++)
            {
                var factor = matrix[i * n + k] /= pivot;
                for (var j = k + 1; j < n && factor != 0; j++)
                {
                    matrix[i * n + j] -= factor * matrix[k * n + j];
                }
            }
        }
    }

    /// <summary>The sign of the determinant.</summary>
    public int Sign { get; }

    /// <summary>Near zero when a well-scaled matrix is near singular.</summary>
    public double SmallestPivot { get; }

    /// <summary>Replaces a right-hand side with the solution.</summary>
    public void Solve(Span<double> b)
    {
        var n = _swaps.Length;
        for (var i = 0; i < n; i++)
        {
            (b[i], b[_swaps[i]]) = (b[_swaps[i]], b[i]);
            for (var j = 0; j < i; j++)
            {
                b[i] -= _lu[i * n + j] * b[j];
            }
        }
        for (var i = n - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < n; j++)
            {
                b[i] -= _lu[i * n + j] * b[j];
            }
            b[i] /= _lu[i * n + i];
        }
    }
}
