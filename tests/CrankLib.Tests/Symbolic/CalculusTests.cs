using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class CalculusTests
{
    private static readonly Symbol Theta = Symbol.OfTime("θ");

    [Fact]
    public void A_quantity_of_time_gets_dots_and_the_chain_rule() =>
        Assert.Equal(Theta.Dot().Dot() * Cos(Theta) - Theta.Dot().Pow(2) * Sin(Theta), Sin(Theta).Dt().Dt());

    [Fact]
    public void A_law_of_motion_replaces_the_dots_but_an_instant_does_not()
    {
        var t = Symbol.Time;
        Assert.Equal(2 * A * t * Cos(A * t * t), Sin(Theta).Dt().Substitute(Theta, A * t * t));
        Assert.Equal<Expr>(Theta.Dot(), Sin(Theta).Dt().Substitute(Theta, 0));
    }

    [Fact]
    public void Replacements_are_made_together_and_may_be_functions()
    {
        Assert.Equal(Y - X, (X - Y).Substitute((X, Y), (Y, X)));
        Assert.Equal(A * A + X, (Cos(X).Pow(2) + X).Substitute(Cos(X), A));
    }

    [Fact]
    public void Values_written_in_terms_of_another_follow_it()
    {
        var values = new Values
        {
            [X] = 3 * A,
            [A] = 2,
            [Y] = X + U,
        };
        Assert.Equal(16, Y.Evaluate(values, (A, 5), (U, 1)));
        Assert.Equal(6, X.Evaluate(values));
    }

    [Theory]
    [InlineData("sqrt(1 - x^2)", "0", 6, "1 - x^2/2 - x^4/8 - x^6/16")]
    [InlineData("tan(x)", "0", 7, "x + x^3/3 + 2*x^5/15 + 17*x^7/315")]
    [InlineData("sn(x, k)", "0", 5, "x - (1 + k^2)*x^3/6 + (1 + 14*k^2 + k^4)*x^5/120")]
    [InlineData("sin(x)", "pi/2", 2, "1 - (x - pi/2)^2/2")]
    [InlineData("ln(x)", "1", 2, "x - 1 - (x - 1)^2/2")]
    public void Taylor_series_are_the_known_ones(string function, string about, int order, string series) =>
        Assert.True(Read(function).Taylor(X, order, Read(about)).IsIdenticalTo(Read(series)));

    [Theory]
    [InlineData("1/x", "0")]
    [InlineData("sqrt(x)", "0")]
    [InlineData("abs(x)", "0")]
    [InlineData("ln(x)", "0")]
    [InlineData("tan(x)", "pi/2")]
    public void There_is_no_series_at_a_singular_point(string function, string about) =>
        Assert.Contains(
            "No Taylor series",
            Refusal(() => Read(function).Taylor(X, 2, Read(about))),
            StringComparison.Ordinal
        );

    [Fact]
    public void Evaluating_never_gives_a_silent_NaN()
    {
        Assert.Contains(
            "sqrt(x) has no finite real value at x = -1",
            Refusal(() => (1 + Sqrt(X)).Evaluate((X, -1))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "sqrt(x) has no finite real value at x = -1",
            Refusal(() => (1 + Sqrt(X)).Compile(X)(-1)),
            StringComparison.Ordinal
        );
        Assert.Contains("y has no value", Refusal(() => (X + Y).Compile(X)), StringComparison.Ordinal);
        Assert.Contains("declared positive", Refusal(() => A.Evaluate((A, -1))), StringComparison.Ordinal);
        Assert.Contains(
            "another symbol of the same name",
            Refusal(() => A.Evaluate((Symbol.Real("a"), 1))),
            StringComparison.Ordinal
        );
        Assert.Contains("only finite numbers", Refusal(() => X + double.NaN), StringComparison.Ordinal);
        Assert.Contains("modulus", Refusal(() => Sn(U, K).Diff(K)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_double_comes_back_unchanged()
    {
        var random = new Random(1);
        Assert.All(
            Enumerable
                .Range(0, 2000)
                .Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()) * (random.Next(2) - 0.5))
                .Where(double.IsFinite)
                .ToList(),
            value => Assert.Equal(value, ((Expr)value).Evaluate())
        );
    }
}
