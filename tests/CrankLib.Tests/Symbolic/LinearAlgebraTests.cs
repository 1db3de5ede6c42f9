using CrankLib.Symbolic;
using MathNet.Numerics.LinearAlgebra;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class LinearAlgebraTests
{
    [Fact]
    public void Determinants_inverses_and_solutions_match_numerical_ones()
    {
        var random = new Random(1);
        Expr[] entries = [0, 0, 1, -2, A, Sin(X), Cos(X), Sqrt(1 + A * A), Fraction(1, 3)];
        Symbol[] unknowns = [.. "pqsv".Select(name => Symbol.Real(name.ToString()))];
        foreach (var n in new[] { 1, 2, 2, 3, 3, 3, 4 })
        {
            var matrix = Matrix([
                .. Enumerable
                    .Range(0, n)
                    .Select(i =>
                        random.GetItems(entries, n).Select((entry, j) => i + j == n - 1 ? entry + K : entry).ToArray()
                    ),
            ]);
            var point = Point(random);
            var numbers = CreateMatrix.Dense(n, n, (i, j) => matrix[i, j].Evaluate(point));
            var (inverse, solution) = (
                matrix.Inverse(),
                Solve(Eq(matrix * Vector([.. unknowns[..n]]), Vector([.. Enumerable.Repeat(Y, n)])), unknowns[..n])
            );
            Assert.Equal(numbers.Determinant(), matrix.Determinant().Evaluate(point), 1e-10);
            Assert.All(numbers.Inverse().EnumerateIndexed(), entry =>
                Assert.Equal(entry.Item3, inverse[entry.Item1, entry.Item2].Evaluate(point), 1e-9)
            );
            Assert.All(numbers.Inverse().RowSums().Index(), row =>
                Assert.Equal(row.Item * Y.Evaluate(point), solution[unknowns[row.Index]].Evaluate(point), 1e-9)
            );
        }
    }

    [Fact]
    public void The_four_bars_velocity_ratio_comes_out_in_its_usual_form()
    {
        Symbol w2 = Symbol.Real("w2"),
            w3 = Symbol.Real("w3");
        Expr t1 = Read("t1"),
            t2 = Read("t2"),
            t3 = Read("t3");
        static ExprMatrix Across(Expr angle) => Vector(-Sin(angle), Cos(angle));
        var rates = Solve(
            Eq(Read("l1") * Across(t1) + w2 * Read("l2") * Across(t2), w3 * Read("l3") * Across(t3)),
            w2,
            w3
        );
        Assert.True(rates[w3].IsIdenticalTo(Read("l1*sin(t1 - t2)/(l3*sin(t3 - t2))")));
        Assert.Equal(2, rates[w3].Nodes().OfType<Call>().Count());
    }

    [Theory]
    [InlineData("x + y; 2*x + 2*y", "do not determine y")]
    [InlineData("x - 1; y - 1; x + y", "contradict")]
    [InlineData("x*y - 1; x - 1", "not linear")]
    [InlineData("sin(x); y", "not linear")]
    [InlineData("x; y*(sin(2*u) - 2*sin(u)*cos(u)) - 1", "do not determine y")]
    [InlineData("x; y*(atan(1/2) + atan(1/3) - pi/4) - 1", "depends on whether")]
    public void A_system_without_one_solution_says_why(string residuals, string message) =>
        Assert.Contains(
            message,
            Refusal(() => Solve(residuals.Split(';').Select(text => Eq(Read(text), 0)), X, Y)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Unfit_matrices_are_refused()
    {
        Assert.Contains(
            "no inverse",
            Refusal(() => Matrix([Sin(X), 1 - Cos(X)], [1 + Cos(X), Sin(X)]).Inverse()),
            StringComparison.Ordinal
        );
        Assert.Contains("equal length", Refusal(() => Matrix([X, Y], [X])), StringComparison.Ordinal);
        Assert.Contains("Dot or Cross", Refusal(() => Vector(X, Y) * Vector(X, Y)), StringComparison.Ordinal);
        Assert.Contains("same shape", Refusal(() => Vector(X, Y) + Vector(X)), StringComparison.Ordinal);
        Assert.Contains("square", Refusal(() => Vector(X, Y).Determinant()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_rotation_is_typeset_as_a_matrix() =>
        Assert.Equal(
            @"\begin{pmatrix} -\sin x & -\cos x \\ \cos x & -\sin x \end{pmatrix}",
            Matrix([Cos(X), -Sin(X)], [Sin(X), Cos(X)]).Diff(X).ToLatex()
        );

    [Theory]
    [InlineData("a*x^2 + b*x + c", "2*a*x + b", "a*(4*a*c - b^2)")]
    [InlineData("x^3 + p*x + q", "3*x^2 + p", "4*p^3 + 27*q^2")]
    [InlineData("x - y/a", "x^2 - 2", "y^2/a^2 - 2")]
    [InlineData("x^2 - 1", "x^2 - 3*x + 2", "0")]
    public void Resultants_are_the_known_ones(string first, string second, string expected) =>
        Assert.True(Resultant(Read(first), Read(second), X).IsIdenticalTo(Read(expected)));

    [Theory]
    [InlineData("3*a*cos(u)", "a*sin(u)", "x^2 + 9*y^2 - 9*a^2")]
    [InlineData("u^2", "u^3", "x^3 - y^2")]
    [InlineData("3*u/(1 + u^3)", "3*u^2/(1 + u^3)", "x^3 + y^3 - 3*x*y")]
    [InlineData("sin(u)", "sin(2*u)", "4*x^4 - 4*x^2 + y^2")]
    [InlineData("cos(u)^3", "sin(u)^3", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2")]
    [InlineData("(1 + cos(u))*cos(u)", "(1 + cos(u))*sin(u)", "(x^2 + y^2 - x)^2 - x^2 - y^2")]
    [InlineData("cosh(u)", "sinh(u)", "x^2 - y^2 - 1")]
    [InlineData("4*a*cos(u)", "0", "y")]
    [InlineData(
        "l*(k*cn(u, k) + dn(u, k))",
        "l*(k*cn(u, k) + dn(u, k))*sc(u, k)",
        "(x^2 - l^2*(1 - k^2))^2*(x^2 + y^2) - 4*k^2*l^2*x^4"
    )]
    public void Eliminating_the_parameter_gives_the_known_curve(string x, string y, string curve) =>
        Assert.Equal(
            Decision.Equal,
            Identity.Decide(Eliminate(U, Vector(Read(x), Read(y)), X, Y), Eq(Read(curve), 0)).Decision
        );

    [Fact]
    public void A_cycloid_has_no_polynomial_equation() =>
        Assert.Contains(
            "No polynomial equation",
            Refusal(() => Eliminate(U, Vector(U - Sin(U), 1 - Cos(U)), X, Y)),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("x^4*(x^2 + y^2) - 4*l^2*x^4", "x^4*(x^2 + y^2 - 4*l^2)")]
    [InlineData("x^6 - y^6", "(x - y)*(x + y)*(x^2 + x*y + y^2)*(x^2 - x*y + y^2)")]
    [InlineData("6*x^2 + 5*x + 1", "(2*x + 1)*(3*x + 1)")]
    public void Factoring_finds_the_known_factors(string text, string factored) =>
        Assert.Equal(Read(factored), Read(text).Factor());
}
