using CrankLib.Claims;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Claims.Exercise;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Claims;

public class ExerciseTests
{
    private static readonly Expr Expected = Read("a*ω*(sin(φ) + k*sin(2*φ)/2)");

    [Fact]
    public void A_blank_is_unanswered() =>
        Assert.All([Check(Blank, 1.5), Check(Blank, Expected), Check(" ", 30.Degrees())], feedback =>
            Assert.Contains("data-exercise=\"unanswered\"", feedback.ToHtml(), StringComparison.Ordinal)
        );

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void An_answer_that_is_no_finite_number_is_wrong_whatever_is_expected(double value) =>
        Assert.All(new Answer[] { value, Angle.Degrees(value), Angle.Radians(value) }, answer =>
            Assert.All(
                [
                    Check(answer, Expected),
                    Check(answer, 1.5),
                    Check(answer, 30.Degrees()),
                    Check(answer, AnswerKey.For(Expected)),
                    Check(answer, AnswerKey.ForCount(3)),
                ],
                feedback => Assert.Matches(@"^\[not yet\] .*finite", feedback.ToString())
            )
        );

    [Fact]
    public void Any_equivalent_form_is_accepted() =>
        Assert.All(
            [
                Check(1.41, Math.Sqrt(2)),
                Check(Algebra.Sqrt(8) / 2, Math.Sqrt(2)),
                Check("2^0.5", Math.Sqrt(2)),
                Check(0, 0.0),
                Check(30.Degrees(), Math.PI / 6),
                Check(30, 30.Degrees()),
                Check(Angle.Radians(Math.PI / 6), 30.Degrees()),
                Check("30°", 30.Degrees()),
                Check("pi/6", 30.Degrees()),
                Check("omega*a*sin(phi)*(1 + k*cos(phi))", Expected),
                Check(Expr.Parse("a*ω*sin(φ)*(1 + k*cos(φ))"), Expected),
                Check("a*ω*sin(φ)*(1 + a*cos(φ)/l)", Expected, where: new Values { [K] = Read("a/l") }),
                Check(Math.Sqrt(2) * A, Read("sqrt(2)*a")),
                Check("1.414*a", Read("sqrt(2)*a")),
                Check("sqrt(1 - x)*sqrt(1 + x)", Read("sqrt(1 - x^2)")),
            ],
            feedback => Assert.Contains("data-exercise=\"correct\"", feedback.ToHtml(), StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("-0.7312", "sign is wrong")]
    [InlineData("1.4624", "factor of 2")]
    [InlineData("-0.3656", "factor of 2. The sign is wrong too")]
    [InlineData("41.9", "degrees and radians")]
    [InlineData("6.98", "rev/min")]
    [InlineData("731.2", "power of ten")]
    [InlineData("0.75", "within 5 %")]
    [InlineData("0.5", "too small")]
    [InlineData("2*x", "asks for a number")]
    [InlineData("(0.7", "closing bracket")]
    [InlineData("asin(2)", "cannot be worked out")]
    public void A_wrong_number_is_told_what_is_off_but_not_the_answer(string answer, string hint)
    {
        var feedback = Check(answer, 0.7312);
        Assert.Contains(hint, feedback.Message, StringComparison.Ordinal);
        Assert.Contains("data-exercise=\"wrong\"", feedback.ToHtml(), StringComparison.Ordinal);
        Assert.DoesNotContain("731", feedback.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("-a*ω*(sin(φ) + k*sin(2*φ)/2)", "sign is wrong")]
    [InlineData("a*ω*(2*sin(φ) + k*sin(2*φ))", "factor of 2")]
    [InlineData("7*a*ω*(sin(φ) + k*sin(2*φ)/2)", "numerical factor")]
    [InlineData("a*(sin(φ) + k*sin(2*φ)/2)", "factor that contains ω")]
    [InlineData("a*ω*(cos(φ) + k*cos(2*φ)/2)", "changed places")]
    [InlineData("a*ω*(sin(φ) - k*sin(2*φ)/2)", "One term has the wrong sign")]
    [InlineData("a*ω*sin(φ)", "also depends on k")]
    [InlineData("a*ω*(sin(φ) + q*sin(2*φ)/2)", "does not contain q")]
    [InlineData("a*ω*(sin(φ) + k*sin(2*φ))", "depends correctly on a and ω")]
    [InlineData("a*ω*abs(sin(φ) + k*sin(2*φ)/2)", "but not on")]
    [InlineData("0", "also depends on")]
    public void A_wrong_expression_is_told_what_is_off_but_not_the_answer(string answer, string hint)
    {
        var feedback = Check(answer, Expected);
        Assert.False(feedback.IsCorrect);
        Assert.Contains(hint, feedback.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("sin(", feedback.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ak/(1 - k²/2)", "good approximation for a small k")]
    [InlineData("ak/(1 - k²)", "square root is missing")]
    [InlineData("√(1 - k²)/(ak)", "reciprocal")]
    [InlineData("ak√(1 - k²)", "correctly on a, but not on k")]
    public void Different_slips_get_different_hints(string answer, string hint) =>
        Assert.Contains(hint, Check(answer, Read("a*k/sqrt(1 - k^2)")).Message, StringComparison.Ordinal);

    [Fact]
    public void Angles_get_their_own_hints()
    {
        Assert.Contains("degrees and radians", Check(0.5236, 30.Degrees()).Message, StringComparison.Ordinal);
        Assert.Contains("whole turns", Check(-330, 30.Degrees()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_answer_that_is_no_number_gets_feedback() =>
        Assert.All(
            [Check(Angle.Degrees(double.NaN), Expected), Check(double.NaN, Expected), Check(double.NaN, 1.0)],
            feedback => Assert.Contains("finite", feedback.Message, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("2.25", "ratio", "[correct]")]
    [InlineData("2.25 times", "ratio", "[correct]")]
    [InlineData("225 %", "ratio", "[correct]")]
    [InlineData("2.25 rad/s", "ratio", "pure number")]
    [InlineData("2.25 rad", "ratio", "pure number")]
    [InlineData("128.9°", "ratio", "pure number")]
    [InlineData("4 reversals", "count", "[correct]")]
    [InlineData("4.01", "count", "whole number")]
    [InlineData("5", "count", "too many")]
    [InlineData("4 m", "count", "pure number")]
    [InlineData("4 thousands", "count", "[which?]")]
    [InlineData("7π/6", "angle", "[correct]")]
    [InlineData("210", "angle", "[correct]")]
    [InlineData("211°", "angle", "exact value")]
    [InlineData("2πa", "expression", "[correct]")]
    [InlineData("6.283a", "expression", "exact value")]
    public void An_exercise_can_ask_for_a_ratio_a_count_or_an_exact_value(string answer, string kind, string remark)
    {
        var key = kind switch
        {
            "ratio" => AnswerKey.ForRatio(2.25),
            "count" => AnswerKey.ForCount(4),
            "angle" => AnswerKey.ForExact(210.Degrees()),
            _ => AnswerKey.ForExact(Read("2*pi*a")),
        };

        Assert.Contains(remark, Check(answer, new AnswerKey(key.ToString())).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_broken_exercise_fails_instead_of_blaming_the_student() =>
        Assert.Throws<CrankLibException>(() => Check(1, double.NaN));
}
