using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

/// <summary>Poles, jumps and the edges of domains.</summary>
public class DomainTests
{
    [Theory]
    [InlineData("cos(x)*tan(x)", "pi/2", 2, "1 - (x - pi/2)^2/2")]
    [InlineData("(x - pi/2)*tan(x)", "pi/2", 0, "-1")]
    [InlineData("1/tan(x)", "pi/2", 2, "pi/2 - x")]
    [InlineData("sin(x)*cot(x)", "pi", 1, "-1")]
    public void A_series_at_a_pole_of_one_factor_is_right_or_refused(
        string function,
        string about,
        int order,
        string series
    )
    {
        var found = Limits.Attempt(() => Read(function).Taylor(X, order, Read(about)));

        Assert.True(found is null || found.IsIdenticalTo(Read(series)), $"{found}");
    }

    [Theory]
    [InlineData("atan(tan(x))", "pi/2")]
    [InlineData("tan(x)", "3*pi/2")]
    [InlineData("ln(x)", "-1")]
    [InlineData("sqrt(x)", "-4")]
    [InlineData("asin(x)", "2")]
    [InlineData("x^a", "0")]
    [InlineData("sign(x)", "0")]
    [InlineData("atan2(x, -1)", "0")]
    public void A_series_is_refused_where_the_function_jumps_or_has_no_value(string function, string about) =>
        Assert.Throws<CrankLibException>(() => Read(function).Taylor(X, 1, Read(about)));

    [Fact]
    public void A_series_is_refused_outside_the_symbols_domain() =>
        Assert.Contains("cannot be -1", Refusal(() => Sqrt(A * A).Taylor(A, 1, -1)), StringComparison.Ordinal);

    [Theory]
    [InlineData("cos(pi/2)*tan(pi/2)")]
    [InlineData("sin(pi)*cot(pi)")]
    public void A_zero_factor_does_not_hide_a_pole(string text) =>
        Assert.Contains("zero", Refusal(() => Read(text).Simplify()), StringComparison.Ordinal);

    [Theory]
    [InlineData("1/sin(x)", 180)]
    [InlineData("1/cos(x)", 270)]
    [InlineData("tan(x)", 90)]
    [InlineData("cot(x)", 720)]
    [InlineData("sin(x - pi/2)/sin(x - 2*pi)", 180)]
    [InlineData("1/(2*cos(x) - 1)", 60)]
    public void Evaluating_at_a_pole_throws(string text, double degrees)
    {
        Assert.Throws<CrankLibException>(() => Read(text).Evaluate((X, degrees.Degrees())));
        Assert.Throws<CrankLibException>(() => Read(text).Compile(X)(degrees.Degrees().InRadians));
    }

    [Fact]
    public void Beside_a_pole_there_is_a_value() =>
        Assert.Equal(180e6 / Math.PI, (1 / Sin(X)).Evaluate((X, 179.999999.Degrees())), 10.0);

    [Fact]
    public void Every_flat_triangle_has_its_angle()
    {
        var angle = Read("acos((x^2 + y^2 - a^2)/(2*x*y))");
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            int first = random.Next(1, 100),
                second = random.Next(1, 100);
            Assert.Equal(
                Math.PI,
                angle.Evaluate((X, first / 100.0), (Y, second / 100.0), (A, (first + second) / 100.0)),
                1e-6
            );
        }
        Assert.Throws<CrankLibException>(() => angle.Evaluate((X, 0.1), (Y, 0.3), (A, 0.400001)));
    }

    [Fact]
    public void A_rod_that_just_reaches_has_no_span() =>
        Assert.Equal(0, Read("sqrt(0.01 - 0.04*cos(x)^2)").Evaluate((X, 60.Degrees())), 1e-8);

    [Theory]
    [InlineData("sqrt(y)^2", "|y|")]
    [InlineData("sqrt(x - y)^4", "|x - y|^2")]
    [InlineData("exp(ln(x))", "|x|")]
    public void Sides_that_agree_wherever_both_exist_are_not_different(string left, string right) =>
        Assert.NotEqual(Decision.Different, Decide(Read(left), Read(right)));

    [Fact]
    public void Factoring_keeps_a_quotient_that_would_overflow() =>
        Assert.Equal(1, Tanh(X).Factor().Evaluate((X, 800)));

    [Theory]
    [InlineData("|x|", "abs(x)")]
    [InlineData("||x| - |y||*a", "abs(abs(x) - abs(y))*a")]
    public void Bars_are_read_as_sizes(string bars, string call) => Assert.Equal(Read(call), Read(bars));

    [Fact]
    public void No_exported_name_starts_as_infinity_does() =>
        Assert.DoesNotMatch(@"(?<!\w)inf", Read("inf_1*x + influx").ToInfix());
}
