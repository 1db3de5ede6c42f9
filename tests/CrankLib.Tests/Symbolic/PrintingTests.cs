using System.Globalization;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class PrintingTests
{
    [Fact]
    public void A_derivative_prints_as_in_a_textbook() =>
        Assert.Equal(@"-3 a \omega \sin\varphi", (3 * A * Cos(Phi)).Dt().ToLatex());

    [Theory]
    [InlineData("0*y + 1*x - (-a)", "x + a")]
    [InlineData("cos(x)*l1*(-1)", @"-l_{1} \cos x")]
    [InlineData("y - (x + a)", @"y - \left(x + a\right)")]
    [InlineData("x + a - (x + a)", "0")]
    [InlineData("1 - lambda^2*sin(alpha)^2/2", @"1 - \frac{1}{2} \lambda^{2} \sin^{2}\alpha")]
    [InlineData("-P3*y_A/(2*x_AB)", @"-\frac{P_{3} y_{A}}{2 x_{AB}}")]
    [InlineData("0.35*l + pi/2", @"0.35 l + \frac{\pi}{2}")]
    [InlineData("sin(2*x)*cos(ω*t)", @"\sin 2 x \cos\left(\omega t\right)")]
    [InlineData("(1 - x)^(-3/2)", @"\frac{1}{\left(1 - x\right)^{3/2}}")]
    [InlineData("3*2^x", @"3 \cdot 2^{x}")]
    [InlineData("sn(u, k)^2 + dn(u, m)", @"\operatorname{sn}^{2} u + \operatorname{dn}\left(u, m\right)")]
    [InlineData("theta'^2 + theta''*v_max", @"\dot{\theta}^{2} + v_{\text{max}} \ddot{\theta}")]
    [InlineData("k′^2 + OA*asin(x)", @"{k'}^{2} + \mathit{OA} \arcsin x")]
    public void Plain_construction_is_tidy(string text, string latex) => Assert.Equal(latex, Read(text).ToLatex());

    [Theory]
    [InlineData("a<b>$_", @"a\textless{}b\textgreater{}\$\_")]
    [InlineData(@"\frac{1}", @"\textbackslash{}frac\{1\}")]
    [InlineData("шатун \"2\"\n50%", @"шатун ""2"" 50\%")]
    public void A_subscript_of_any_text_stays_text(string subscript, string escaped)
    {
        var symbol = Symbol.Real("x", subscript);
        Assert.Equal($@"x_{{\text{{{escaped}}}}}", symbol.ToLatex());
        Assert.Equal(2 * symbol, Expr.Parse((2 * symbol).ToString()));
        Assert.Matches(@"\A\w+\z", symbol.ToInfix());
    }

    [Fact]
    public void The_export_brackets_negated_powers_and_renames_reserved_symbols()
    {
        Assert.Equal("-(x^2) + e_*j_ + pi + (30*pi/180)", Read("-x^2 + e*j + pi + 30°").ToInfix());
        Assert.Equal("x_a_b + x_a_b_", (Symbol.Real("x", "a<b") + Symbol.Real("x", "a>b")).ToInfix());
    }

    [Fact]
    public void Numbers_go_in_without_being_worked_out()
    {
        var values = new Values
        {
            [A] = 0.123456,
            [Y] = -2 * A,
            [X] = 30.Degrees(),
            [U] = 2e-7,
        };
        Assert.Equal(
            @"2 \cdot 0.123 \cdot \cos 30^{\circ} - \left(-0.247\right)"
                + @" + \frac{\left(-0.247\right)^{2}}{2 \cdot 10^{-7}} + k",
            (2 * A * Cos(X) - Y + Y * Y / U + K).WithNumbers(values, digits: 3).ToLatex()
        );
    }

    [Fact]
    public void A_derivation_numbers_its_steps_and_refuses_a_false_one()
    {
        var steps = new Derivation().Step("v", Sin(2 * X), "100% given").Then(2 * Sin(X) * Cos(X), number: "7a");
        Assert.Equal(
            @"\begin{aligned} v &= \sin 2 x && \text{(1) premise: 100\% given} \\ "
                + @" &= 2 \sin x \cos x && \text{(7a)} \end{aligned}",
            steps.ToLatex()
        );
        Assert.Contains(
            "is not proved: the sides differ by",
            Refusal(() => steps.Then(2 * Sin(X))),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("ru-RU")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_changes_nothing(string culture)
    {
        static string Print() =>
            string.Join(
                '|',
                Read("-1.5e-9*SIN(x)/y^2 - 0.25").ToLatex(),
                Read("PI_1^-2 - 0.25"),
                Refusal(() => Sqrt(X).Evaluate((X, -1.5)))
            );
        var (expected, before) = (Print(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Assert.Equal(expected, Print());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
