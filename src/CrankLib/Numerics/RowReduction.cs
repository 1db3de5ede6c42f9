namespace CrankLib.Numerics;

/// <summary>
/// All solutions of a linear system with more unknowns than independent equations, by Gauss and Jordan's elimination
/// with full pivoting. The coefficients should be of the order of one.
/// </summary>
internal sealed class RowReduction
{
    private const double Negligible = 1e-8;

    /// <param name="rows">Each equation's coefficients, then its right side. They are overwritten.</param>
    public RowReduction(double[][] rows)
    {
        var right = rows[0].Length - 1;
        var scale = rows.Max(row => Math.Abs(row[right]));
        List<double[]> open = [.. rows];
        List<(double[] Row, int Column)> pivots = [];
        while (Largest(open) is var (row, column) && Math.Abs(row[column]) > Negligible)
        {
            Eliminate(rows, row, column);
            open.Remove(row);
            pivots.Add((row, column));
        }
        IsSolvable = open.TrueForAll(row => Math.Abs(row[right]) <= 10 * Negligible * scale);

        Solution = new double[right];
        pivots.ForEach(pivot => Solution[pivot.Column] = pivot.Row[right]);
        foreach (var free in Enumerable.Range(0, right).Except(pivots.Select(pivot => pivot.Column)))
        {
            var freedom = new double[right];
            freedom[free] = 1;
            foreach (var (row, column) in pivots.Where(pivot => Math.Abs(pivot.Row[free]) > Negligible))
            {
                freedom[column] = -row[free];
            }
            Freedoms.Add(freedom);
        }
    }

    public bool IsSolvable { get; }

    /// <summary>One solution.</summary>
    public double[] Solution { get; }

    /// <summary>Any multiple of these may be added to it.</summary>
    public List<double[]> Freedoms { get; } = [];

    private static (double[] Row, int Column)? Largest(List<double[]> rows)
    {
        (double[] Row, int Column)? best = null;
        var largest = 0.0;
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length - 1; column++)
            {
                if (Math.Abs(row[column]) > largest)
                {
                    (best, largest) = ((row, column), Math.Abs(row[column]));
                }
            }
        }
        return best;
    }

    private static void Eliminate(double[][] rows, double[] pivot, int column)
    {
        var divisor = pivot[column];
        for (var i = 0; i < pivot.Length; i++)
        {
            pivot[i] /= divisor;
        }
        foreach (var row in rows.Where(row => row != pivot && row[column] != 0))
        {
            var factor = row[column];
            for (var i = 0; i < row.Length; i++)
            {
                row[i] -= factor * pivot[i];
            }
        }
    }
}
