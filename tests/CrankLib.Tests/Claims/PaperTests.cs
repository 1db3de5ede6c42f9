using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CrankLib.Claims;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Claims.Verdict;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Claims;

public partial class PaperTests
{
    private readonly Paper _paper = new("p");

    [Theory]
    [InlineData(395.649, "395.6", Reproduced)]
    [InlineData(395.651, "395.6", Close)]
    [InlineData(0.125, "0.13", Reproduced)]
    [InlineData(0.504, "0.5", Reproduced)]
    [InlineData(0.504, "0.500", Differs)]
    [InlineData(-4083.018, "−4 083,0", Reproduced)]
    [InlineData(4083.018, "-4083", Differs)]
    [InlineData(1004.9, "1000", Close)]
    [InlineData(1005.1, "1000", Differs)]
    [InlineData(214000, "2.1e5", Reproduced)]
    [InlineData(0.6, "0", Differs)]
    public void The_verdict_follows_from_the_printed_digits_and_any_other_throws(
        double computed,
        string printed,
        Verdict verdict
    )
    {
        Assert.Equal(verdict, _paper.Number("n", computed, printed, expect: verdict, because: "reason").Verdict);
        Assert.All(Enum.GetValues<Verdict>().Except([verdict]), other =>
            Assert.Contains(
                "Claim p.n was expected",
                Refusal(() => _paper.Number("n", computed, printed, expect: other, because: "reason")),
                StringComparison.Ordinal
            )
        );
    }

    [Theory]
    [InlineData(174.5, "°", "(+2.5°)")]
    [InlineData(129, "°", "(−43°)")]
    [InlineData(129, "mm", "(−25 %)")]
    public void Angles_differ_by_degrees_and_other_numbers_by_per_cent(double computed, string unit, string excess) =>
        Assert.Contains(
            excess,
            _paper.Number("n", computed, "172", unit: unit, expect: Differs, because: "reason").ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_claim_that_cannot_be_judged_says_why()
    {
        Assert.Contains(
            "must say why",
            Refusal(() => _paper.Number("n", 2, "1", expect: Differs)),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "NaN",
            Refusal(() => _paper.Number("n", double.NaN, "1", expect: Differs, because: "reason")),
            StringComparison.Ordinal
        );
        Assert.Contains("not a number", Refusal(() => _paper.Number("n", 1, "1 kW")), StringComparison.Ordinal);
        Assert.Contains(
            "no verdict",
            Refusal(() => _paper.Equation("1", Sqrt(X * Y), Sqrt(X) * Sqrt(Y), expect: Differs, because: "reason")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Formulas_vectors_and_equations_are_proved_or_fail()
    {
        Assert.Equal("p.eq-12-x", _paper.Equation("12-x", Sin(2 * X), 2 * Sin(X) * Cos(X)).Id);
        Assert.Equal(
            "p.eq-16",
            _paper
                .Equation("p.eq-16", Eq(X * X + 9 * Y * Y, 9 * A * A), Eq(1, (X / (3 * A)).Pow(2) + (Y / A).Pow(2)))
                .Id
        );
        Assert.Contains(
            "the sides differ by",
            Refusal(() => _paper.Equation("1", Sin(2 * X), 2 * Sin(X))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "in row 2",
            Refusal(() => _paper.Equation("2", Vector(X, Y), Vector(X, -Y))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "multiple",
            Refusal(() => _paper.Equation("3", Eq(X * Y, X), Eq(Y, 1))),
            StringComparison.Ordinal
        );
        Assert.Contains("multiple", Refusal(() => _paper.Equation("4", Eq(X, X), Eq(Y, 1))), StringComparison.Ordinal);
        Assert.Contains(
            "does not hold",
            Refusal(() => _paper.Fact("f", "It is so", holds: false)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Making_a_claim_again_replaces_it_in_its_place_even_when_it_fails()
    {
        _paper.Number("a", 1, "1");
        _paper.Number("b", 2, "2");
        _paper.Number("p.a", 1, "1");
        Refusal(() => _paper.Number("a", 5, "1"));
        Assert.Equal([("p.a", Differs), ("p.b", Reproduced)], _paper.Claims.Select(claim => (claim.Id, claim.Verdict)));
    }

    [Fact]
    public void Each_entry_of_a_table_is_a_claim()
    {
        var table = _paper.Table("Forces", "α", "0°", "45°");
        var html = table
            .Column("f", "F, N", [0, 1010.495], ["0", "1013.5"], close: ["45°"], because: "From a drawing.")
            .ToHtml();
        Assert.Equal(
            [("p.f-0", Reproduced), ("p.f-45", Close)],
            _paper.Claims.Select(claim => (claim.Id, claim.Verdict))
        );
        Assert.All(["1013.5", "1010.495", "From a drawing.", "data-claim=\"p.f-45\""], text =>
            Assert.Contains(text, html, StringComparison.Ordinal)
        );
        Assert.Contains(
            "p.f-45",
            Refusal(() => table.Column("f", "F", [0, 1010.495], ["0", "1013.5"])),
            StringComparison.Ordinal
        );
        Assert.Contains("for 2 rows", Refusal(() => table.Column("f", "F", [0], ["0", "1"])), StringComparison.Ordinal);
        Assert.Contains(
            "'45°'",
            Refusal(() => table.Column("f", "F", [0, 1], ["0", "1"], close: ["45"])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_scorecard_carries_its_claims_as_data_and_text_stays_text()
    {
        const string Statement = "<b>\"$x$\" & \\(y\\)";
        var claim = _paper.Number("n", 1.23456789, "1.23", Statement, unit: "<i>");
        _paper.Equation("1", X + X, 2 * X);
        var html = _paper.Scorecard().ToHtml();
        var data = JsonNode.Parse(WebUtility.HtmlDecode(DataClaims().Match(html).Groups[1].Value))!;
        Assert.Equal(
            (Statement, 1.23, 1.23456789, "reproduced"),
            (
                (string?)data[0]!["statement"],
                (double)data[0]!["printed"]!,
                (double)data[0]!["computed"]!,
                (string?)data[0]!["verdict"]
            )
        );
        Assert.Equal("2*x", (string?)data[1]!["computed"]);
        Assert.All(["<b>", "<i>", "$x$", "\\(y"], markup =>
            Assert.DoesNotContain(markup, DataClaims().Replace(html, "") + claim.ToHtml(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Confirming_passes_on_agreement_and_on_nothing_else()
    {
        Assert.Contains(
            "2 values agree",
            Confirm.Equal("Force", [1e6, 0], [1e6, 1e-4]).ToString(),
            StringComparison.Ordinal
        );
        Assert.Contains("proved", Confirm.Identical("Speed", Sqrt(A * A), A).ToString(), StringComparison.Ordinal);
        Assert.All<Func<object>>(
            [
                () => Confirm.Equal("", [1e6, 0], [1e6, 1e-2]),
                () => Confirm.Equal("", 1e-20, 2e-20),
                () => Confirm.Equal("", [1, double.NaN], [1, double.NaN]),
                () => Confirm.Equal("", [1.0], [1.0, 1.0]),
                () => Confirm.Equal("", Array.Empty<double>(), []),
                () => Confirm.Equal("", new Vec2(1, 0), new Vec2(0, 1)),
                () => Confirm.Equal("", 1.Degrees(), 361.Degrees()),
                () => Confirm.Equal("", 1e-3, 0, scale: 1),
                () => Confirm.Identical("", Sqrt(X * X), X),
                () => Confirm.That("", false),
            ],
            check => Assert.StartsWith("Not confirmed", Refusal(check), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_agreement_is_one_line_that_names_both_equation_numbers()
    {
        var notation = new Notation();
        var step = new Derivation("7", notation).Step("v", Sin(2 * X));

        var html = new Paper("p", notation).Formula("12", step.Result, "v = 2 sin x cos x").ToHtml();

        Assert.All(["printed (12)", "✓", "equals (7.1)"], text =>
            Assert.Contains(text, html, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("border", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_difference_is_a_box_with_the_difference_and_no_trial_point()
    {
        var html = _paper.Formula("3", (X + 1).Pow(2), "y = x^2 + 1", null, Differs, "A term is lost.").ToHtml();

        Assert.All(["border", "difference", (-2 * X).ToLatex(), "A term is lost."], text =>
            Assert.Contains(text, html, StringComparison.Ordinal)
        );
        Assert.DoesNotContain("the sides", html, StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_said_in_words_is_never_labelled_printed() =>
        Assert.All(
            [
                _paper.Number("a", 4, "4", "Order of the curve").InWords(),
                _paper.Number("b", 2, "1", "Radius", null, Differs, "A slip.").InWords(),
                _paper.Formula("c", 2 * X, "y = x + x", "It doubles").InWords(),
                _paper.Formula("d", 2 * X, "y = x", "It stays", Differs, "It doubles.").InWords(),
                _paper.Fact("e", "It is round", true),
            ],
            claim => Assert.DoesNotContain("printed", claim.ToHtml() + claim, StringComparison.Ordinal)
        );

    [Fact]
    public void An_unexpected_verdict_speaks_to_the_reader_first() =>
        Assert.Matches(
            @"^Our result no longer agrees with the paper's equation \(6\).*changed something above.*\n\(For authors",
            Refusal(() => _paper.Formula("6", X + X.Pow(4), "y = x"))
        );

    [Fact]
    public void Sides_that_nearly_agree_show_their_difference_or_enough_digits()
    {
        var longTail = Enumerable.Range(1, 12).Aggregate((Expr)1, (sum, n) => sum + Sqrt(X * X + n) / 1_000_000_000);

        Assert.Contains(
            "differ by x^9",
            Refusal(() => Confirm.Identical("", 1 + X.Pow(9), 1)),
            StringComparison.Ordinal
        );
        Assert.Matches(@"are 1\.0000000\d+ and 1 at x", Refusal(() => Confirm.Identical("", longTail, 1)));
    }

    [Fact]
    public void Several_checks_make_one_line_that_admits_a_loose_agreement()
    {
        var html = Confirm.All("Agrees", Confirm.Equal("a", 1, 1), Confirm.Equal("b", 100, 99, 0.02)).ToHtml();

        Assert.Contains(">Agrees (to within 1 %).<", html, StringComparison.Ordinal);
        Assert.StartsWith("Not confirmed", Refusal(() => Confirm.All("Agrees")), StringComparison.Ordinal);
    }

    [GeneratedRegex("data-claims=\"([^\"]*)\"")]
    private static partial Regex DataClaims();
}
