using CrankLib.Symbolic;
using MathNet.Numerics.Integration;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

/// <summary>Rewriting angles, solving for two branches, and integrating.</summary>
public class TrigonometryTests
{
    [Theory]
    [InlineData("atan(1)", "pi/4")]
    [InlineData("asin(1/2)", "pi/6")]
    [InlineData("acos(-sqrt(2)/2)", "3*pi/4")]
    [InlineData("atan2(-1, -1)", "-3*pi/4")]
    [InlineData("cot(pi/6)", "sqrt(3)")]
    [InlineData("sign(-a)", "-1")]
    [InlineData("2*tan(x)/(1 - tan(x)^2)", "tan(2*x)")]
    public void Simplifying_finds_the_textbooks_form(string text, string form) =>
        Assert.Equal(Read(form), Read(text).Simplify());

    [Theory]
    [InlineData("ln(a*l)", "ln(a) + ln(l)")]
    [InlineData("asin(x) + acos(x)", "pi/2")]
    [InlineData("asin(k)", "atan(k/sqrt(1 - k^2))")]
    [InlineData("cos(2*atan(u))", "(1 - u^2)/(1 + u^2)")]
    [InlineData("cos(atan2(y, x))", "x/sqrt(x^2 + y^2)")]
    [InlineData("x*sign(x)", "|x|")]
    public void Identities_of_the_inverse_functions_are_proved(string left, string right) =>
        Assert.Equal(Decision.Equal, Decide(Read(left), Read(right)));

    [Fact]
    public void A_difference_of_angles_opens() =>
        Assert.Equal(Read("cos(x)*cos(y) + sin(x)*sin(y)"), Read("cos(x - y)").ExpandAngles());

    [Fact]
    public void A_power_of_a_sine_becomes_harmonics() =>
        Assert.Equal(Read("3/8 - cos(2*x)/2 + cos(4*x)/8"), Read("sin(x)^4").Harmonics(X));

    [Fact]
    public void Each_rewriting_keeps_the_value_and_reaches_its_form()
    {
        var random = new Random(1);
        foreach (var wave in Waves(random, 40))
        {
            var point = Point(random);
            var value = wave.Evaluate(point);
            var (opened, harmonics) = (wave.ExpandAngles(), wave.Harmonics(X));

            Assert.Equal(value, opened.Evaluate(point), 1e-9);
            Assert.Equal(value, harmonics.Evaluate(point), 1e-9);
            Assert.Equal(value, wave.HalfAngle(X, U).Evaluate(point, (U, Tan(X / 2).Evaluate(point))), 1e-8);
            Assert.All(opened.Nodes().OfType<Call>(), call => Assert.IsType<Symbol>(call.Argument));
            Assert.All(harmonics.Terms, term =>
                Assert.InRange(
                    term.Factors.Where(factor => factor.Base.Contains(X)).Sum(factor => factor.Exponent),
                    0,
                    1
                )
            );
        }
    }

    [Fact]
    public void Integrals_agree_with_quadrature()
    {
        var random = new Random(2);
        foreach (var wave in Waves(random, 30))
        {
            var function = (wave * X.Pow(random.Next(3))).Substitute((Y, 0.7), (A, 1.3));
            var (from, to) = (-random.Next(3), random.Next(1, 4));

            Assert.Equal(
                GaussLegendreRule.Integrate(function.Compile(X), from, to, 128),
                function.Integrate(X, from, to).Evaluate(),
                1e-8
            );
        }
    }

    [Fact]
    public void An_integral_out_of_reach_is_refused_with_a_way_on() =>
        Assert.Contains("Taylor", Refusal(() => Sqrt(1 - K * Sin(X)).Integrate(X)), StringComparison.Ordinal);

    [Theory]
    [InlineData("atan2(y*x, x - a)")]
    [InlineData("cot(a*x)")]
    [InlineData("x*x*sign(x - y)")]
    public void Derivatives_agree_with_finite_differences(string text)
    {
        var random = new Random(3);
        for (var trial = 0; trial < 20; trial++)
        {
            var point = Point(random);
            var (function, x) = (Read(text), X.Evaluate(point));
            var slope = (function.Evaluate(point, (X, x + 1e-6)) - function.Evaluate(point, (X, x - 1e-6))) / 2e-6;

            Assert.Equal(slope, function.Diff(X).Evaluate(point), 1e-5 * (1 + Math.Abs(slope)));
        }
    }

    [Theory]
    [InlineData("x*u^2 + y*u - a")]
    [InlineData("(u - x)^2 + y^2 - 9*a^2")]
    [InlineData("x*cos(u) + y*sin(u) - a")]
    [InlineData("(x - a*cos(u))^2 + (y - a*sin(u))^2 - 9")]
    [InlineData("3*cos(u - y) - x")]
    public void Both_branches_solve_the_equation_where_the_discriminant_allows(string text)
    {
        var (residual, random, solved) = (Read(text), new Random(4), 0);
        var roots = SolveBoth(Eq(residual, 0), U);
        foreach (var point in Enumerable.Range(0, 60).Select(_ => Point(random)))
        {
            if (roots.Discriminant.Evaluate(point) < 0)
            {
                Assert.Throws<CrankLibException>(() => roots.Plus.Evaluate(point));
                continue;
            }
            Assert.Equal(0, residual.Substitute(U, roots.Plus).Evaluate(point), 1e-8);
            Assert.Equal(0, residual.Substitute(U, roots.Minus).Evaluate(point), 1e-8);
            Assert.NotEqual(roots.Plus.Evaluate(point), roots.Minus.Evaluate(point), 1e-6);
            solved++;
        }
        Assert.InRange(solved, 10, 60);
    }

    [Theory]
    [InlineData("u^3 - x", "neither quadratic")]
    [InlineData("u + cos(u)", "neither quadratic")]
    [InlineData("u^2 + a", "no real solution")]
    [InlineData("cos(u) + sin(u) - 2", "no real solution")]
    public void An_equation_without_two_branches_says_why(string text, string reason) =>
        Assert.Contains(reason, Refusal(() => SolveBoth(Eq(Read(text), 0), U)), StringComparison.Ordinal);

    private static IEnumerable<Expr> Waves(Random random, int count)
    {
        Expr Wave() =>
            (random.Next(2) == 0 ? (Func<Expr, Expr>)Sin : Cos)(random.Next(1, 3) * X + random.Next(-1, 2) * Y)
                .Pow(random.Next(1, 3));
        return Enumerable.Range(0, count).Select(_ => A * Wave() * Wave() + random.Next(-2, 3) * Wave());
    }
}
