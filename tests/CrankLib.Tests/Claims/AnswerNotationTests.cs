using CrankLib.Claims;
using CrankLib.Numerics;
using static CrankLib.Claims.Exercise;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Claims;

/// <summary>Answers as students write them, and sealed results.</summary>
public class AnswerNotationTests
{
    [Theory]
    [InlineData("rω", "r*ω")]
    [InlineData("v = r⋅ω", "r*ω")]
    [InlineData("r omega", "r*ω")]
    [InlineData("r*phi'", "r*ω")]
    [InlineData("r*cosφ", "r*cos(φ)")]
    [InlineData("–rω²(cosφ + kcos2φ)", "-r*ω^2*(cos(φ) + k*cos(2*φ))")]
    [InlineData("rω(sin φ + k/2 sin 2φ)", "r*ω*sin(φ)*(1 + k*cos(φ))")]
    [InlineData("2asinφcosφ", "a*sin(2*φ)")]
    [InlineData("sin²φ", "sin(φ)^2")]
    [InlineData("sin^2(x)", "sin(x)^2")]
    [InlineData("2sin(x)", "2*sin(x)")]
    [InlineData("√(l²−r²)", "sqrt(l^2 - r^2)")]
    [InlineData("√2 r", "sqrt(2)*r")]
    [InlineData("2πr", "2*pi*r")]
    [InlineData("r*PI", "pi*r")]
    [InlineData("2|x|", "abs(2*x)")]
    [InlineData("r tg φ", "r*tan(φ)")]
    [InlineData("r ctgφ", "r/tan(φ)")]
    [InlineData("r sin φ / l", "r*sin(φ)/l")]
    [InlineData("e^x", "exp(x)")]
    [InlineData("0,5 r", "r/2")]
    [InlineData("1/2 a x²", "a*x^2/2")]
    [InlineData("[l + r][l − r]", "l^2 - r^2")]
    [InlineData("l_1 + l₂ + l3", "l_1 + l_2 + l_3")]
    [InlineData("P₃ω₁", "P_3*ω_1")]
    [InlineData("cos(x + 30°)", "(sqrt(3)*cos(x) - sin(x))/2")]
    [InlineData("dn/cn²", "dn(u, k)/cn(u, k)^2")]
    [InlineData("k cn u", "k*cn(u, k)")]
    [InlineData("0.8660254*r+0.5*l", "r*sqrt(3)/2 + l/2")]
    [InlineData("3.14*r+l", "pi*r + l")]
    [InlineData("-3.142*sin(phi)-0.3927*sin(2*phi)", "-pi*(sin(φ) + sin(2*φ)/8)")]
    [InlineData("314*r", "100*pi*r")]
    [InlineData("sin(x + 0,524)", "sin(x + pi/6)")]
    [InlineData("3½aw", "7*a*ω/2")]
    [InlineData("3 1/2 a ω", "7*a*ω/2")]
    [InlineData(@"$\frac{7}{2} a\omega$", "7*a*ω/2")]
    [InlineData(@"\dfrac{r \cdot \sin\varphi}{\sqrt{l^{2} - \left(r\right)^2}}", "r*sin(φ)/sqrt(l^2 - r^2)")]
    [InlineData(@"r\dot{\varphi}", "r*ω")]
    [InlineData("ℓ sec φ", "l/cos(φ)")]
    [InlineData("２ａ＋ｒ", "2*a + r")]
    [InlineData("2а соsф", "2*a*cos(φ)")]
    [InlineData("a sin ω t", "a*sin(ω*t)")]
    [InlineData("r cos φ ω", "r*ω*cos(φ)")]
    public void A_right_expression_is_accepted_and_twice_it_is_not(string answer, string result)
    {
        Assert.StartsWith("[correct]", Check(answer, Read(result)).ToString(), StringComparison.Ordinal);
        Assert.False(Check(answer, 2 * Read(result)).IsCorrect);
    }

    [Theory]
    [InlineData("2*ln(x)", "ln(x^2)")]
    [InlineData("exp(ln(x))", "abs(x)")]
    [InlineData("sqrt(x)^2", "x")]
    [InlineData("10^7-x", "abs(x - 10^7)")]
    [InlineData("3.16*r + l", "pi*r + l")]
    [InlineData("3*r + l", "pi*r + l")]
    [InlineData("100*r + l", "101*r + l")]
    [InlineData("3.14*r + 1.01*l", "pi*r + l")]
    [InlineData("r sin 2φ", "2*r*sin(φ)")]
    [InlineData("3.49aω", "7*a*ω/2")]
    [InlineData("q r", "r*ω")]
    public void A_wrong_expression_stays_wrong(string answer, string result) =>
        Assert.Contains("data-exercise=\"wrong\"", Check(answer, Read(result)).ToHtml(), StringComparison.Ordinal);

    [Theory]
    [InlineData("r/2l", "r/(2*l)")]
    [InlineData("r/2l", "r*l/2")]
    [InlineData("r/lω", "r*ω/l")]
    [InlineData("sin φ/2", "sin(φ/2)")]
    [InlineData("sin φ²", "sin(φ)^2")]
    [InlineData("sin⁻¹x", "asin(x)")]
    [InlineData("rq", "r*ω")]
    [InlineData("R ω", "r*ω")]
    [InlineData("r log x", "r*ln(x)")]
    [InlineData("sin k x", "sin(k*x)")]
    [InlineData("e^-kx", "exp(-k*x)")]
    public void An_ambiguous_answer_gets_a_question(string answer, string result) =>
        Assert.Contains("data-exercise=\"unclear\"", Check(answer, Read(result)).ToHtml(), StringComparison.Ordinal);

    [Theory]
    [InlineData("–2.5", -2.5, "", "correct")]
    [InlineData("0,35", 0.35, "", "correct")]
    [InlineData("31.4 rad/s", 31.41593, "", "correct")]
    [InlineData("ω = 10π рад/с", 31.41593, "", "correct")]
    [InlineData("300 rev/min", 31.41593, "rad/s", "correct")]
    [InlineData("2,01·10⁴ N", 20106, "N", "correct")]
    [InlineData("20 106", 20106, "N", "correct")]
    [InlineData("3000W", 3, "kW", "correct")]
    [InlineData("1.01 m/s²", 1.01, "m/s²", "correct")]
    [InlineData("7.85 s⁻¹", 7.854, "1/s", "correct")]
    [InlineData("2,3 %", 2.295, "%", "correct")]
    [InlineData("180°-30°", 150, "°", "correct")]
    [InlineData("30°+15°", 45, "°", "correct")]
    [InlineData("0.5236 rad", 30, "°", "correct")]
    [InlineData("3 W", 3, "kW", "wrong")]
    [InlineData("3 kN", 3, "kW", "wrong")]
    [InlineData("30 rad", 30, "°", "wrong")]
    [InlineData("31.4 mm", 31.4, "", "unclear")]
    [InlineData("20,106", 20106, "N", "unclear")]
    [InlineData("20.106 N", 20106, "N", "unclear")]
    [InlineData("20.106 kN", 20106, "N", "correct")]
    [InlineData("2.250", 3, "", "wrong")]
    [InlineData("1,234,567", 1234567, "", "correct")]
    [InlineData("1.234,5 N", 1234.5, "N", "correct")]
    [InlineData("4.32 x 10^-2", 0.0432, "", "correct")]
    [InlineData("4,32х10⁻²", 0.0432, "", "correct")]
    [InlineData("300 U/min", 31.41593, "rad/s", "correct")]
    [InlineData("31.4 rad/sec", 31.41593, "rad/s", "correct")]
    [InlineData(@"30^\circ", 30, "°", "correct")]
    [InlineData("2.3 per cent", 2.295, "%", "correct")]
    [InlineData("8 times", 8, "", "correct")]
    [InlineData("3 furlongs", 3, "m", "unclear")]
    public void A_number_may_carry_its_unit(string answer, double result, string unit, string outcome) =>
        Assert.Contains(
            $"data-exercise=\"{outcome}\"",
            Check(answer, AnswerKey.For(result, unit)).ToHtml(),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_reading_is_shown() => Assert.Matches(@"read as.*r \\omega", Check("rω", Read("r*ω")).ToHtml());

    [Fact]
    public void An_answer_need_be_right_only_for_the_angles_that_can_occur()
    {
        var force = Read("a/cos(φ)");

        Assert.True(Check("a√(1 + tan²φ)", AnswerKey.For(force, null, acute: Phi)).IsCorrect);
        Assert.True(Check(force, AnswerKey.For(force, null, acute: Phi)).IsCorrect);
        Assert.False(Check("a√(1 + sin²φ)", AnswerKey.For(force, null, acute: Phi)).IsCorrect);
        Assert.False(Check("a√(1 + tan²φ)", AnswerKey.For(force)).IsCorrect);
    }

    [Fact]
    public void A_key_keeps_its_result_and_does_not_show_it()
    {
        var text = AnswerKey.For(Read("sqrt(a^2)*k"), new() { [K] = Read("r/l") }).ToString();

        Assert.True(Check("a r/l", new AnswerKey(text)).IsCorrect);
        Assert.False(Check("a l/r", new AnswerKey(text)).IsCorrect);
        Assert.True(Check(30, new AnswerKey(AnswerKey.For(30.Degrees()).ToString())).IsCorrect);
        Assert.DoesNotContain(
            "a*k",
            System.Text.Encoding.Latin1.GetString(System.Buffers.Text.Base64Url.DecodeFromChars(text)),
            StringComparison.Ordinal
        );
        Assert.All(["", "?", text[1..], text[..^4]], damaged =>
            Assert.Contains("damaged", Refusal(() => new AnswerKey(damaged)), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void No_text_fails_the_cell_or_passes_by_accident()
    {
        string[] pieces =
        [
            "r",
            "ω",
            "φ",
            "sin",
            "sn",
            "√",
            "2",
            "3,14",
            "0",
            "(",
            ")",
            "|",
            "/",
            "^",
            "²",
            "-",
            "'",
            "°",
            "_",
            " ",
            "=",
            "m",
            "e",
            ",",
            "π",
            "\"",
            "<b>",
            "1e999",
            "₁",
        ];
        var (random, result) = (new Random(1), Read("r*ω*sin(φ) + 17*l"));
        for (var trial = 0; trial < 1500; trial++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 8)));

            Assert.All([Check(text, result), Check(text, 1234.5)], feedback =>
            {
                Assert.False(feedback.IsCorrect, text);
                Assert.DoesNotContain("<b>", feedback.ToHtml(), StringComparison.Ordinal);
            });
        }
    }
}
