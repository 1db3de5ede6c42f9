using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class PropertyTests
{
    [Fact]
    public void Derivatives_match_finite_differences()
    {
        var (random, compared) = (new Random(1), 0);
        foreach (var expression in Expressions(seed: 1, count: 600, depth: 3))
        {
            var point = Point(random);
            double? Near(double step) => Value(expression, point.With((X, point[X].Evaluate() + step)));
            // Two step sizes that agree show that no kink or pole lies between the samples.
            if (
                (Near(1e-5) - Near(-1e-5)) / 2e-5 is { } fine
                && (Near(1e-4) - Near(-1e-4)) / 2e-4 is { } coarse
                && Math.Abs(fine - coarse) < 1e-5
                && Limits.Attempt(() => expression.Diff(X)) is { } derivative
                && Value(derivative, point) is { } slope
            )
            {
                Assert.True(
                    Math.Abs(slope - fine) < 1e-5 * (1 + Math.Abs(slope)),
                    $"{expression} at {point}: {slope} against {fine}"
                );
                compared++;
            }
        }
        Assert.InRange(compared, 400, 600);
    }

    [Theory]
    [InlineData("simplify")]
    [InlineData("expand")]
    [InlineData("factor")]
    public void Rewriting_keeps_the_value_wherever_there_was_one(string how)
    {
        var (random, compared) = (new Random(2), 0);
        foreach (var expression in Expressions(seed: 2, count: 300, depth: 3))
        {
            var rewritten =
                how == "simplify"
                    ? expression.Simplify()
                    : Limits.Attempt(() => how == "expand" ? expression.Expand() : expression.Factor());
            Assert.True(how != "simplify" || rewritten!.Size <= expression.Size);
            foreach (var point in Enumerable.Range(0, 5).Select(_ => Point(random)))
            {
                if (Value(expression, point) is { } value)
                {
                    Assert.True(
                        Math.Abs(rewritten?.Evaluate(point) - value ?? 1) < 1e-6 * (1 + Math.Abs(value)),
                        $"{expression} became {rewritten}, at {point}"
                    );
                    compared++;
                }
            }
        }
        Assert.InRange(compared, 1000, 1500);
    }

    [Fact]
    public void Printing_then_parsing_gives_the_same_expression() =>
        Assert.All(Expressions(seed: 3, count: 2000, depth: 4), expression =>
        {
            Assert.Equal(expression, Expr.Parse(expression.ToString(), expression.Symbols));
            Assert.Equal(expression, Expr.Parse(expression.ToInfix(), expression.Symbols));
        });

    [Fact]
    public void A_compiled_function_gives_what_evaluating_does()
    {
        var random = new Random(4);
        var cases = Expressions(seed: 4, count: 100, depth: 3)
            .Select(expression => (expression, point: Point(random)))
            .Where(pair => Value(pair.expression, pair.point) is not null)
            .ToList();
        Assert.InRange(cases.Count, 60, 100);
        Assert.All(cases, pair =>
            Assert.Equal(
                pair.expression.Evaluate(pair.point),
                pair.expression.Compile([X, Y, A, K])([.. pair.point.Select(entry => entry.Value.Evaluate())]),
                1e-9
            )
        );
    }

    [Fact]
    public void An_identity_is_proved_and_a_perturbed_one_refused()
    {
        var (random, tried) = (new Random(5), 0);
        foreach (
            var (f, g) in Expressions(seed: 5, count: 150, depth: 2).Zip(Expressions(seed: 6, count: 150, depth: 2))
        )
        {
            Expr left = (f + g).Pow(2) * Sin(2 * X),
                right = 2 * (f * f + 2 * f * g + g * g) * Sin(X) * Cos(X);
            if (Value(left, Point(random)) is not null)
            {
                Assert.Equal(Decision.Equal, Decide(left, right));
                Assert.Equal(Decision.Different, Decide(left, right + Math.Pow(10, -random.Next(1, 40)) * Cos(Y)));
                tried++;
            }
        }
        Assert.InRange(tried, 80, 150);
    }

    // Pairs that agree while every symbol is small and positive are the ones a careless rule would call equal.
    [Fact]
    public void No_pair_is_called_equal_that_differs_anywhere_or_different_that_never_does()
    {
        var (random, equal, different) = (new Random(7), 0, 0);
        var small = new Values
        {
            [X] = 0.3137,
            [Y] = 0.5219,
            [A] = 0.7411,
            [K] = 0.4327,
        };
        var points = Enumerable.Range(0, 30).Select(_ => Point(random)).ToList();
        foreach (
            var group in Expressions(seed: 7, count: 10_000, depth: 2)
                .Distinct()
                .GroupBy(expression => Value(expression, small) is { } value ? Math.Round(value, 11) : double.NaN)
        )
        {
            foreach (var (first, second) in double.IsNaN(group.Key) ? [] : group.Zip(group.Skip(1)))
            {
                var decision = Decide(first, second);
                Assert.False(
                    decision == Decision.Equal
                        && points.Exists(point => Math.Abs(Value(first, point) - Value(second, point) ?? 0) > 1e-6),
                    $"{first} = {second}"
                );
                Assert.False(
                    decision == Decision.Different && first.Simplify() == second.Simplify(),
                    $"{first} ≠ {second}"
                );
                (equal, different) = (
                    equal + (decision == Decision.Equal ? 1 : 0),
                    different + (decision == Decision.Different ? 1 : 0)
                );
            }
        }
        Assert.True(equal > 100 && different > 100, $"{equal} equal, {different} different");
    }

    [Fact]
    public void Factoring_finds_the_linear_and_repeated_factors_that_were_multiplied()
    {
        var random = new Random(8);
        Expr Linear() => random.Next(1, 4) * X + random.Next(-3, 4) * Y + random.Next(-2, 3) * A + random.Next(-4, 5);
        Assert.All(
            Enumerable.Range(0, 40).Select(_ => Linear() * Linear().Pow(2) * (X * X + Y * Y + 1).Pow(2)).ToList(),
            product =>
            {
                var factored = product.Expand().Factor();
                Assert.True(factored.IsIdenticalTo(product));
                Assert.Equal(5, factored.Factors.Sum(factor => factor.Exponent));
            }
        );
    }
}
