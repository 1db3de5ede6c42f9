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
        // The largest entry of each row that has no pivot yet. Most rows are untouched by a step, and keep theirs.
        var open = rows.ToDictionary(row => row, Largest);
        List<(double[] Row, int Column)> pivots = [];
        while (open.Count > 0 && open.MaxBy(pair => pair.Value.Size) is (var row, (var column, > Negligible)))
        {
            open.Remove(row);
            pivots.Add((row, column));
            foreach (var changed in Eliminate(rows, row, column).Where(open.ContainsKey))
            {
                open[changed] = Largest(changed);
            }
        }
        IsSolvable = open.Keys.All(row => Math.Abs(row[right]) <= 10 * Negligible * scale);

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

    private static (int Column, double Size) Largest(double[] row)
    {
        var best = (Column: 0, Size: 0.0);
        for (var column = 0; column < row.Length - 1; column++)
        {
            best = Math.Abs(row[column]) > best.Size ? (column, Math.Abs(row[column])) : best;
        }
        return best;
    }

    // Gives the rows that it has changed.
    private static double[][] Eliminate(double[][] rows, double[] pivot, int column)
    {
        var changed = Array.FindAll(rows, row => row != pivot && row[column] != 0);
        var factors = Array.ConvertAll(changed, row => row[column]);
        var divisor = pivot[column];
        for (var i = 0; i < pivot.Length; i++)
        {
            if (pivot[i] != 0)
            {
                pivot[i] /= divisor;
                for (var k = 0; k < changed.Length; k++)
                {
                    changed[k][i] -= factors[k] * pivot[i];
                }
            }
        }
        return changed;
    }
}
