using System.Text.RegularExpressions;
using CrankLib.Claims;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Symbolic;
using Markdig;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Tests.Display;

public partial class OutputFormTests
{
    private static readonly Symbol X = Symbol.Real("x");

    [Fact]
    public void Only_what_needs_a_script_is_HTML_and_each_of_those_has_words_for_Restricted_Mode()
    {
        static string Forms(object value) =>
            string.Join(" + ", Output.Of(value).Select(output => output["data"]!.AsObject().First().Key));
        var motion = Mechanism.SliderCrank(1, 3).Animate();

        Assert.Equal("text/latex", Forms(Sin(X)));
        Assert.Equal("text/markdown", Forms(new Paper("p").Equation("1", X, X)));
        Assert.Equal("text/markdown", Forms(new Sketch().Dot((0, 0), "A")));
        Assert.Equal("text/html + text/markdown", Forms(motion));
        Assert.Equal("text/html + text/markdown", Forms(Charts.Lines("x", "y", new Curve("y", 0, 1, x => x))));
        Assert.Equal("text/markdown + text/html", Forms(new Table("motion").Row(motion)));
        Assert.DoesNotContain("<animate", Output.Of(motion).Last().As(Mime.Markdown), StringComparison.Ordinal);
    }

    [Fact]
    public void Any_text_in_a_table_stays_text_in_Markdown_and_comes_back_whole()
    {
        var random = new Random(11);
        string[] pieces =
        [
            "$",
            "$$",
            "\\(",
            "\\)",
            "\\",
            "*",
            "_",
            "`",
            "\n\n",
            "    ",
            "<b>",
            "&#36;",
            "[a](b)",
            "@@0@@",
            "~~",
            "a:b",
            "é",
            "#",
        ];
        var markdig = new MarkdownPipelineBuilder().UseAutoLinks().UseEmphasisExtras().Build();
        for (var trial = 0; trial < 300; trial++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 7)));
            var html = new Table(X, "text").Row(1, text).Titled(text).ToHtml();

            var markdown = MarkdownOutput.From(html);

            var cell = TextCell().Match(Markdown.ToHtml(markdown, markdig)).Groups[1].Value;
            Assert.Equal(text, CrankLib.Cli.Pages.Article.PlainText(cell));
            Assert.Equal(2, markdown.Count(c => c == '$'));
            Assert.Equal(
                html.Replace(Html.TableStyle, "", StringComparison.Ordinal) + Html.TableStyle,
                MarkdownOutput.ToHtml(markdown)
            );
        }
    }

    [Theory]
    [InlineData(@"\frac{\alpha + 1}{2} \cdot \sqrt{x}", "(α + 1)/2 · √x")]
    [InlineData(@"\displaystyle l_{AB}^{2} \sin^{2} \varphi", "l_AB² sin² φ")]
    [InlineData(@"\left(a - b\right)^{n + 1} \qquad \text{(12)}", "(a - b)^(n + 1) (12)")]
    [InlineData(@"\begin{pmatrix} a & b \\[2.4ex] c & 45^{\circ} \end{pmatrix}", "[a, b; c, 45°]")]
    [InlineData(@"}\frac{1", "1/()")]
    public void A_formula_that_no_host_typesets_is_readable(string tex, string text) =>
        Assert.Equal(text, ReadableTex.Of(tex));

    [Fact]
    public void A_page_typesets_the_formula_that_was_text_inside_a_list()
    {
        var nested = OutputForms.Write(new Latex("a<b"), Mime.Html);

        Assert.EndsWith(">a&lt;b</span>", nested, StringComparison.Ordinal);
        Assert.Equal(Html.Math(@"\displaystyle a<b"), OutputForms.ForPage(nested));
    }

    [Theory]
    [InlineData("plain words", @"\text{plain words}")]
    [InlineData("a_b", @"{\text{a}{\_}\text{b}}")]
    [InlineData("two-fold <", @"{\text{two-}\text{fold }{\lt}\text{}}")]
    public void Text_in_a_formula_uses_no_command_that_MathJax_lacks(string text, string tex) =>
        Assert.Equal(tex, PortableTex.Of(Tex.Text(text)));

    [GeneratedRegex("</td><td>(.*?)</td></tr>", RegexOptions.Singleline)]
    private static partial Regex TextCell();
}
