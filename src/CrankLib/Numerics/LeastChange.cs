namespace CrankLib.Numerics;

/// <summary>The shortest x that solves J x = b, where there are more unknowns than equations: x = Jᵀ(JJᵀ)⁻¹ b.</summary>
internal static class LeastChange
{
    /// <param name="rows">The rows of J.</param>
    /// <param name="right">b. It is overwritten.</param>
    /// <param name="slack">A small addition to the diagonal of JJᵀ, which lets equations repeat each other.</param>
    public static double[] Of(IReadOnlyList<double[]> rows, double[] right, double slack)
    {
        var count = rows.Count;
        var products = new double[count * count];
        for (var i = 0; i < products.Length; i++)
        {
            products[i] = Dot(rows[i / count], rows[i % count]) + (i / count == i % count ? slack : 0);
        }
        new LinearSystem(products, new int[count]).Solve(right);
        return [.. rows[0].Select((_, column) => Dot([.. rows.Select(row => row[column])], right))];
    }

    public static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
