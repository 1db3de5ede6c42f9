using System.Text;
using CrankLib.Cli.Notebooks;
using CrankLib.Cli.Pages;

namespace CrankLib.Tests.Cli;

public class NotebookTests
{
    private const string Sample = """
        {"cells": [
          {"cell_type": "markdown", "id": "a1", "metadata": {"tags": ["solution"]},
           "source": ["# Кривошип\r\n", "$x_1$ ![p](attachment:p.png)"],
           "attachments": {"p.png": {"image/png": "AAAA"}}},
          {"cell_type": "code", "metadata": {}, "source": "var φ = 1;",
           "outputs": [{"output_type": "stream", "name": "stdout", "text": ["1"]}]}],
         "metadata": {"kernelspec": {"language": "C#"}}, "nbformat": 4, "nbformat_minor": 5}
        """;

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_notebook_reads_with_a_byte_order_mark_and_keeps_what_other_programs_stored(string encoding)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a.ipynb"], Sample, Encoding.GetEncoding(encoding));

        var notebook = Notebook.Read(folder["a.ipynb"]);

        Assert.StartsWith("# Кривошип\n$x_1$", notebook.Cells[0].Source, StringComparison.Ordinal);
        Assert.Contains("\"id\": \"a1\"", notebook.WithoutOutputs().ToJson(), StringComparison.Ordinal);
        Assert.Contains("src=\"data:image/png;base64,AAAA\"", new Article(notebook).Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("{\n\"cells\": [\n<<<<<<< HEAD", "line 3 is not valid JSON")]
    [InlineData("{\"cells\": [], \"é\": 1}", "not UTF-8")]
    [InlineData("[1]", "no list of cells")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": 5}]}""", "cell 1 has no")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": "\ud800"}]}""", "not valid JSON")]
    [InlineData("""{"cells": [], "metadata": {"kernelspec": {"language": "python"}}}""", "is a python notebook")]
    public void What_is_not_a_notebook_gets_a_plain_message(string text, string message)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a.ipynb"], text, Encoding.Latin1);

        Assert.Contains(
            message,
            Assert.Throws<CrankLibException>(() => Notebook.Read(folder["a.ipynb"])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_mutated_notebook_gives_a_page_or_our_own_error()
    {
        using var folder = new TempFolder();
        var random = new Random(7);
        string[] pieces = ["", "null", "[", "{", "\"", "\\", "$", "1", "`", "\\u0000", ","];
        var problems = Enumerable
            .Range(0, 1500)
            .Select(_ =>
                Record.Exception(() =>
                {
                    var at = random.Next(Sample.Length - 4);
                    var text = Sample[..at] + pieces[random.Next(pieces.Length)] + Sample[(at + random.Next(4))..];
                    return new Article(Notebook.Read(folder.Write("a.ipynb", text)));
                })
            )
            .ToList();

        Assert.All(problems.OfType<Exception>(), problem => Assert.IsType<CrankLibException>(problem));
        Assert.Contains(null, problems);
    }

    [Theory]
    [InlineData("$a_1 * b_1 * c$ and the $n$th", @"<p>\(a_1 * b_1 * c\) and the \(n\)th</p>")]
    [InlineData("$a$, $b$.5", @"\(a\text{,}\) \(b\).5")]
    [InlineData("$$a<b$$", @"<span class=""formula"">\[a&lt;b\]</span>")]
    [InlineData("$$a \\\\\n- b\n$$", "\\[a \\\\\n- b\\]")]
    [InlineData(@"\begin{align}a\end{align}", @"\[\begin{align}a\end{align}\]")]
    [InlineData("| x |\n|---|\n| $|x|$ |", @"<td>\(|x|\)</td>")]
    [InlineData(@"From $5 to $6, or \$7 and \$ 8", "From $5 to $6, or $7 and $ 8")]
    [InlineData("`$\"{a}\" + $b`", "<code>$&quot;{a}&quot; + $b</code>")]
    [InlineData(
        "```csharp\nF($\"<\", $\"a\") // 1\n```",
        "<span class=\"call\">F</span>(<span class=\"string\">$&quot;</span><span class=\"string\">&lt;</span>"
    )]
    public void Markdown_leaves_formulas_and_code_as_they_are(string markdown, string html) =>
        Assert.Contains(html, Prose.ToHtml(markdown), StringComparison.Ordinal);

    [Theory]
    [InlineData("#!import setup.csx\n#r \"a.dll\"\nvar s = $\"{1:F2} <b>\"; /* & */ 'c'")]
    [InlineData("int ] broken ( \"open\n}} @ \\ x")]
    public void Highlighting_loses_no_character(string code) =>
        Assert.Equal(code, Article.PlainText(Highlighter.ToHtml(code)));
}
