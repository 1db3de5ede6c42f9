namespace CrankLib.Symbolic;

/// <summary>Gauss-Jordan elimination on expressions.</summary>
internal static class GaussJordan
{
    public static Values Solve(Equation[] equations, Symbol[] unknowns)
    {
        var rows = equations.Select(equation => Row(equation, unknowns)).ToList();
        List<Expr[]> solved = [];
        for (var column = 0; column < unknowns.Length; column++)
        {
            var pivot = rows.OrderBy(row => row[column].Size).FirstOrDefault(row => IsNonZero(row[column]))
                ?? throw new CrankLibException(
                    $"The equations do not determine {unknowns[column]}. "
                        + "Add an independent equation that contains it, or take it out of the unknowns."
                );
            rows.Remove(pivot);
            var unit = Array.ConvertAll(pivot, entry => Simplifier.Normal(entry / pivot[column]));
            foreach (var row in rows.Concat(solved).Where(row => !row[column].IsZero))
            {
                var multiple = row[column];
                for (var j = column; j < row.Length; j++)
                {
                    row[j] = Simplifier.Normal(row[j] - multiple * unit[j]);
                }
            }
            solved.Add(unit);
        }
        if (rows.Find(row => IsNonZero(row[^1])) is { } left)
        {
            throw new CrankLibException(
                $"The equations contradict each other unless {left[^1].Brief()} = 0. Check them, or add an unknown."
            );
        }
        return new Values().With([.. unknowns.Zip(solved, (unknown, row) => (unknown, (-row[^1]).Simplify()))]);
    }

    /// <summary>Whether it is safe to divide by: an entry that only looks non-zero would give a wrong answer.</summary>
    public static bool IsNonZero(Expr entry) =>
        Identity.Decide(entry, 0) switch
        {
            (Decision.Undecided, var explain) => throw new CrankLibException(
                $"The result depends on whether {entry.Brief()} is zero: {explain()}."
            ),
            var (decision, _) => decision == Decision.Different,
        };

    private static Expr[] Row(Equation equation, Symbol[] unknowns)
    {
        var row = Enumerable.Repeat(Expr.Zero, unknowns.Length + 1).ToArray();
        foreach (var (powers, coefficient) in Polynomials.Split(equation.Residual, unknowns, mustBeLinear: true))
        {
            var column = powers.Sum() switch
            {
                0 => unknowns.Length,
                1 => Array.IndexOf(powers, 1),
                _ => throw new CrankLibException(
                    $"{equation.Residual.Brief()} is not linear in {string.Join<Symbol>(", ", unknowns)}: "
                        + "it has a power or a product of them. "
                        + "Name that as a new unknown, or for a quadratic use SolveBoth."
                ),
            };
            row[column] = coefficient;
        }
        return row;
    }
}
