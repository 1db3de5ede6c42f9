using CrankLib.Claims;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Claims;

/// <summary>Claims whose printed side is typed as the paper has it.</summary>
public class PrintedFormulaTests
{
    private readonly Notation _notation = new(X, Y, A, K, Phi, Omega);
    private readonly Paper _paper;

    public PrintedFormulaTests()
    {
        _notation.Define("B", Matrix([Cos(Phi), -Sin(Phi)], [Sin(Phi), Cos(Phi)]));
        _notation.Define("M", A * Sin(Phi));
        _paper = new("p", _notation);
    }

    [Theory]
    [InlineData("W = M ω", "a*ω*sin(φ)")]
    [InlineData("T = 1/2 a x^2 = {a x^2}/2", "a*x^2/2")]
    [InlineData("sin^2 φ - cos(2 φ)", "3*sin(φ)^2 - 1")]
    [InlineData("v := d/dt M → a*ω*cos(φ)", "a*ω*cos(φ)")]
    [InlineData("det B + |[3; 4]|", "6")]
    [InlineData("sum(i = 1, n = 3, x^i)", "x + x^2 + x^3")]
    public void A_typed_formula_has_the_value_that_a_reader_gives_it(string printed, string value)
    {
        Assert.Equal(Verdict.Reproduced, _paper.Formula("1", Read(value), printed).Verdict);
        Assert.Contains(
            "'differs'",
            Refusal(() => _paper.Formula("1", Read(value) + X, printed)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Names_stay_unexpanded_on_the_page_and_in_the_data()
    {
        var claim = _paper.Formula("10", Vector(X * Cos(Phi), X * Sin(Phi)), "v = B [x; 0]");

        Assert.Equal(("p.eq-10", "v = B [x; 0]"), (claim.Id, (string?)claim.ToJson()["printed"]));
        Assert.DoesNotContain("cos", claim.ToHtml(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("P_21,ix = P_3", "equals (2.1)")]
    [InlineData("P_12,ix = P_3", "equals (2.2)")]
    public void Of_two_lines_with_one_value_a_claim_cites_the_one_with_its_name(string printed, string citation)
    {
        var load = Symbol.Positive("P_3");
        var lines = new Derivation(chapter: "2", _notation).Step("P_21x", load).Step("P_12x", load);

        Assert.Contains(citation, _paper.Formula("14", lines.Result, printed).ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_slip_in_any_member_of_a_line_is_found() =>
        Assert.Contains(
            "in the member x/k",
            _paper.Formula("9", K * X, "y = k x = x/k = x k", null, Verdict.Differs, "A slip.").ToString(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("y = (x + a", "closing bracket is missing")]
    [InlineData("y = x +", "it ends too soon")]
    [InlineData("y = x $ a", "'$' has no meaning")]
    [InlineData("y = aq", "a product needs a space")]
    [InlineData("y = B^2", "only the powers -1 and T")]
    public void A_formula_that_cannot_be_read_says_why(string printed, string reason) =>
        Assert.Contains(reason, Refusal(() => _paper.Formula("1", X, printed)), StringComparison.Ordinal);

    [Fact]
    public void Garbled_formulas_get_a_verdict_or_a_plain_refusal()
    {
        string[] tokens =
        [
            "x",
            "a",
            "B",
            "M",
            "2",
            "0",
            "(",
            ")",
            "[",
            "]",
            ";",
            ",",
            "|",
            "^",
            "/",
            "-",
            "+",
            "=",
            "sin",
            "det",
            "d/dt",
            "sum(",
            "int(",
            "T",
            "'",
            "{",
            "}",
        ];
        var (random, refused) = (new Random(1), 0);
        for (var trial = 0; trial < 3000; trial++)
        {
            var text = string.Join(' ', random.GetItems(tokens, random.Next(7)));
            var failure = Record.Exception(() =>
                _paper.Formula("1", Y, text, null, Verdict.Differs, "It has no y.").ToHtml()
            );
            Assert.True(failure is null or CrankLibException, $"{text}: {failure}");
            refused += failure is null ? 0 : 1;
        }
        Assert.InRange(refused, 2000, 2950);
    }

    [Fact]
    public void A_definition_may_not_rest_on_itself()
    {
        _notation.Define(X, 2 * Y);

        Assert.Contains(
            "rests on",
            Refusal(() =>
            {
                _notation.Define(Y, X + 1);
                return 0;
            }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Marks_reach_the_scorecard()
    {
        _paper.Fact("round", "The path is round", true).InWords().FromUnseenFigure();

        Assert.Contains(
            "round [stated in words] [rests on a figure that we have not seen]",
            _paper.Scorecard().ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Trivial_zeros_are_checked_but_counted_apart()
    {
        _paper.Table("Moments", "φ", "0°", "90°").Column("m", "M", [0, 5], ["0", "5"]).WithTrivialZeros();

        Assert.StartsWith(
            "2 claims: 1 reproduced, 0 close, 0 different, 1 trivially zero",
            _paper.Scorecard().ToString(),
            StringComparison.Ordinal
        );
    }
}
