namespace CrankLib.Symbolic;

/// <summary>Removes a variable from polynomial equations, by resultants.</summary>
internal static class Elimination
{
    public static Expr Resultant(Expr first, Expr second, Symbol variable)
    {
        int m = first.Degree(variable),
            n = second.Degree(variable);
        return Ring.Run(thorough: false, ring =>
        {
            var v = ring.Convert(variable).Top.Variables[0];
            Ratio p = ring.Convert(first),
                q = ring.Convert(second);
            var scale = ring.Write(ring.Denominator(p)).Pow(n) * ring.Write(ring.Denominator(q)).Pow(m);
            return ring.Factored(ring.Convert(ring.Write(Resultant(p.Top, q.Top, v)) / scale));
        });
    }

    public static Equation Curve(Symbol parameter, ExprMatrix point, Symbol x, Symbol y)
    {
        if (
            point.Rows * point.Columns != 2
            || x == y
            || new[] { parameter, point.X, point.Y }.Any(part => part.Contains(x) || part.Contains(y))
        )
        {
            throw new CrankLibException(
                "A curve needs a point with two components, and two coordinates that do not occur in it; "
                    + $"{x} and {y} will not do."
            );
        }
        var factors = Ring.Run(thorough: true, ring => Candidates(ring, parameter, x - point.X, y - point.Y));
        // Resultants bring in factors that have nothing to do with the curve. Putting the point back in tells which to
        // keep.
        var curve = factors
            .Where(factor => factor.Contains(x) || factor.Contains(y))
            .OrderBy(factor => factor.Size)
            .FirstOrDefault(factor => Identity.IsProved(factor.Substitute((x, point.X), (y, point.Y)), 0));
        // Nobody wrote this polynomial, so its coefficients have no form that is worth keeping.
        Expr Collected(Expr terms) => Polynomials.Collect(terms, [x, y], keepsForms: false);
        return curve is not null && Collected(curve) is var polynomial
            ? new(polynomial.Terms[0].Coefficient.Sign < 0 ? Collected(-polynomial) : polynomial, 0)
            : throw new CrankLibException(
                "No polynomial equation was found for the curve. "
                    + $"{parameter} must enter either only through powers and roots, "
                    + "or only through the sines or Jacobi functions of one angle."
            );
    }

    private static List<Expr> Candidates(Ring ring, Symbol parameter, Expr first, Expr second)
    {
        List<Poly> equations = [ring.Convert(first).Top, ring.Convert(second).Top];
        int LastWithParameter() =>
            equations
                .SelectMany(equation => equation.Variables)
                .Where(variable => ring[variable].Contains(parameter))
                .DefaultIfEmpty(-1)
                .Max();
        while (LastWithParameter() is >= 0 and var v)
        {
            var holding = equations
                .Concat(ring.Relation(v) is { } relation ? [relation] : [])
                .Where(equation => equation.Degree(v) > 0)
                .OrderBy(equation => (equation.Degree(v), equation.Count))
                .ToList();
            equations =
            [
                .. equations.Where(equation => equation.Degree(v) == 0),
                .. holding.Skip(1).Select(equation => Strip(Resultant(holding[0], equation, v))),
            ];
        }
        return [.. equations.SelectMany(equation => Factorization.Of(equation).Powers.Keys).Select(ring.Write)];

        // A common monomial left in would make the next resultant vanish. An equation that is a monomial is the answer
        // itself.
        static Poly Strip(Poly equation) =>
            equation.Count < 2 ? equation : new Factorization().TakeCommonMonomial(equation).Primitive;
    }

    // The determinant of Sylvester's matrix, by Bareiss's elimination, in which every division is exact.
    private static Poly Resultant(Poly p, Poly q, int variable)
    {
        Poly[] a = p.Coefficients(variable),
            b = q.Coefficients(variable);
        var size = a.Length + b.Length - 2;
        Limits.Spend(size * size);
        Poly[][] m = [.. Shifts(a, b.Length - 1), .. Shifts(b, a.Length - 1)];
        var (previous, sign) = (Poly.One, p.IsZero || q.IsZero ? 0 : 1);
        for (var k = 0; k < size; k++)
        {
            var pivot = Array.FindIndex(m, k, row => !row[k].IsZero);
            if (pivot < 0)
            {
                return Poly.Zero;
            }
            (m[k], m[pivot], sign) = (m[pivot], m[k], pivot == k ? sign : -sign);
            foreach (var row in m[(k + 1)..])
            {
                Limits.Spend(size);
                for (var j = k + 1; j < size; j++)
                {
                    row[j] = (row[j] * m[k][k] - row[k] * m[k][j]).Over(previous)!;
                }
            }
            previous = m[k][k];
        }
        return previous * sign;

        IEnumerable<Poly[]> Shifts(Poly[] coefficients, int count) =>
            Enumerable
                .Range(0, count)
                .Select(shift =>
                    Enumerable
                        .Range(0, size)
                        .Select(j => coefficients.ElementAtOrDefault(coefficients.Length - 1 - j + shift) ?? Poly.Zero)
                        .ToArray()
                );
    }
}
