using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class ParserTests
{
    [Theory]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2**-1", 0.5)]
    [InlineData("8/4/2 - 1 - 1", -1)]
    [InlineData("\uFEFF −3·2² ×\u00A0.5e1\r\n", -60)]
    [InlineData("tg(45°) + Sqrt(9)", 4)]
    public void Operators_bind_as_in_mathematics(string text, double value) =>
        Assert.Equal(value, Expr.Parse(text).Evaluate(), 1e-14);

    [Fact]
    public void Other_spellings_find_the_given_symbols()
    {
        Symbol l1 = Symbol.Positive("l_1"),
            xA = Symbol.Real("x_A");
        Assert.Equal(3 * l1 + xA * Omega, Expr.Parse("l1 + l₁ + l_1 + xA*omega", l1, xA, Omega));
    }

    [Theory]
    [InlineData("", "1 to 1,000,000 characters")]
    [InlineData("2x", "write products with *")]
    [InlineData("1,5", "decimals with a point")]
    [InlineData("sin(x", "closing bracket")]
    [InlineData("x)", "never opened")]
    [InlineData("x + * y", "character 5")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?")]
    [InlineData("sn(u)", "takes 2 arguments")]
    [InlineData("1/(x - x)", "divides by zero")]
    [InlineData("sqrt(-4)", "negative number")]
    [InlineData("9^9^9", "too large")]
    [InlineData("1e999999999999", "too large")]
    public void Bad_text_names_the_cause(string text, string message) =>
        Assert.Contains(message, Refusal(() => Expr.Parse(text)), StringComparison.Ordinal);

    [Fact]
    public void Mutated_text_gives_an_expression_or_our_own_error()
    {
        const string Alphabet = "+-*/^(),._'\"°²eE019xφπ \0\uD800′₁";
        var (random, read) = (new Random(1), 0);
        foreach (
            var text in Expressions(seed: 9, count: 500, depth: 3)
                .Select(expression => expression.ToString())
                .SelectMany(text => Enumerable.Repeat(text, 20))
        )
        {
            var mutant = Enumerable
                .Range(0, random.Next(1, 4))
                .Aggregate(text, (current, _) =>
                    random.Next(current.Length + 1) is var at && random.Next(4) is var kind && kind == 0
                        ? current.Remove(at, Math.Min(random.Next(1, 3), current.Length - at))
                        : current.Insert(
                            at,
                            kind == 1
                                ? current[random.Next(at + 1)..at]
                                : Alphabet[random.Next(Alphabet.Length)].ToString()
                        )
                );
            if (Limits.Attempt(() => Expr.Parse(mutant)) is { } expression)
            {
                Assert.NotEmpty(expression.ToLatex());
                Assert.Equal(expression, Expr.Parse(expression.ToString(), expression.Symbols));
                read++;
            }
        }
        Assert.InRange(read, 1000, 9000);
    }

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("sin(")]
    [InlineData("x^")]
    public void Deep_nesting_is_refused(string opening) =>
        Assert.Contains(
            "nested",
            Refusal(() => Expr.Parse(string.Concat(Enumerable.Repeat(opening, 100_000)) + "x")),
            StringComparison.Ordinal
        );

    [Fact]
    public void Growth_past_a_limit_is_refused()
    {
        Assert.All<Func<object>>(
            [
                () => Enumerable.Range(0, 1000).Aggregate((Expr)X, (e, _) => Sin(e)),
                () => Enumerable.Range(0, 100).Aggregate((Expr)X, (e, _) => Sin(e) + Cos(e)),
                () => Enumerable.Range(0, 100).Aggregate((Expr)X, (e, _) => e * e),
                () => Enumerable.Range(0, 100).Aggregate((Expr)3, (e, _) => e * e),
                () => Enumerable.Range(0, 100).Aggregate(Tan(Sqrt(1 + Sin(X * X))), (e, _) => e.Diff(X)),
                () => Read("(x + y + a + k + 1)^200").Expand(),
            ],
            growth => Assert.Contains("too large", Refusal(growth), StringComparison.Ordinal)
        );
        Assert.Equal(Read("(x + y + a + k + 1)^200 - x"), Read("(x + y + a + k + 1)^200 - x").Simplify());
    }

    [Fact]
    public void The_deepest_expression_allowed_fits_a_small_stack()
    {
        var deep = Enumerable
            .Range(1, Limits.Depth - 1)
            .Aggregate((Expr)X, (e, i) => (i % 4) switch
                {
                    0 => e * Y,
                    1 => e + 1,
                    2 => Sqrt(e),
                    _ => Sin(e),
                });
        object? outcome = null;
        var thread = new Thread(
            () =>
                outcome = (object?)
                    Record.Exception(() =>
                        _ = (
                            deep.ToLatex(),
                            Expr.Parse(deep.ToString()),
                            deep.Simplify(),
                            Decide(deep, X),
                            deep.Substitute(X, Y),
                            deep.Compile(X, Y)
                        )
                    )
                    ?? "done",
            maxStackSize: 1024 * 1024
        );
        thread.Start();
        thread.Join();
        Assert.Equal("done", outcome);
    }
}
