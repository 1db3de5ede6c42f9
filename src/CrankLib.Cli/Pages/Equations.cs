using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Cli.Pages;

/// <summary>
/// Numbers a page's equations and resolves the references to them, as LaTeX does. It also rewrites what Jupyter's
/// MathJax reads and the page's KaTeX does not.
/// </summary>
internal sealed partial class Equations
{
    private readonly Dictionary<string, string> _labels = [];
    private int _count;

    /// <summary>The first pass, over the page's parts in order.</summary>
    public string Number(string html) => Html.ReplaceFormulas(html, Numbered);

    /// <summary>The second pass, since a reference may come before its equation.</summary>
    public string Refer(string html, Action<string> warn)
    {
        string NumberOf(Match reference)
        {
            var label = reference.Groups["label"].Value;
            if (!_labels.TryGetValue(label, out var number))
            {
                warn($@"No equation has \label{{{label}}}. {Spelling.Suggest(label, _labels.Keys)}");
            }
            return reference.Groups["brackets"].Success ? $@"\text{{({number ?? "?"})}}" : $@"\text{{{number ?? "?"}}}";
        }
        return Html.ReplaceFormulas(html, formula =>
            Html.Delimited(Reference().Replace(formula.Tex, NumberOf), formula.IsDisplay)
        );
    }

    private string Numbered(Html.Formula formula)
    {
        var tex = ForKatex(formula.Tex);
        if (!Environment().IsMatch(tex))
        {
            return Html.Delimited(
                Tagged(tex, isNumbered: formula.IsDisplay && Label().IsMatch(tex)),
                formula.IsDisplay
            );
        }
        var numbered = Html.Delimited(Environment().Replace(tex, Rewritten), isDisplay: true);
        return formula.IsDisplay ? numbered : $"<span class=\"formula\">{numbered}</span>";
    }

    // KaTeX's own numbers exist only in its style sheet, where no reference can reach them. So each row gets a \tag.
    private string Rewritten(Match environment)
    {
        var name = environment.Groups["name"].Value;
        var isNumbered = !environment.Groups["star"].Success && name != "displaymath";
        var rows = Rows(environment.Groups["body"].Value);
        for (var i = 0; i < rows.Count; i++)
        {
            // An eqnarray gives its relation a column of its own, and a multline is one equation.
            var row = name == "eqnarray" ? RelationColumn().Replace(rows[i].Tex, "&$1", count: 1) : rows[i].Tex;
            var takesNumber =
                isNumbered && !string.IsNullOrWhiteSpace(row) && (name != "multline" || i == rows.Count - 1);
            rows[i] = (Tagged(row, takesNumber), rows[i].End);
        }
        var known = name switch
        {
            "eqnarray" or "flalign" => "align",
            "alignat" or "align" => name,
            _ => "gather",
        };
        return $@"\begin{{{known}*}}{string.Concat(rows.Select(row => row.Tex + row.End))}\end{{{known}*}}";
    }

    private string Tagged(string row, bool isNumbered)
    {
        var tag = Tag().Match(row);
        var number = tag.Success ? tag.Groups["text"].Value : null;
        if (number is null && isNumbered && !NoNumber().IsMatch(row))
        {
            number = (++_count).ToString(CultureInfo.InvariantCulture);
            row += $"\n\\tag{{{number}}}";
        }
        if (number is not null && Label().Match(row) is { Success: true } label)
        {
            _labels[label.Groups["label"].Value] = number;
        }
        return NoNumber().Replace(Label().Replace(row, ""), "");
    }

    // Split at each \\ that is outside all braces and inner environments.
    private static List<(string Tex, string End)> Rows(string body)
    {
        List<(string, string)> rows = [];
        var (start, depth) = (0, 0);
        foreach (Match token in Nesting().Matches(body))
        {
            depth += token.Value switch
            {
                "{" or @"\begin" => 1,
                "}" or @"\end" => -1,
                _ => 0,
            };
            if (depth == 0 && token.Groups["end"].Success)
            {
                rows.Add((body[start..token.Index], token.Value));
                start = token.Index + token.Length;
            }
        }
        return [.. rows, (body[start..], "")];
    }

    private static string ForKatex(string tex)
    {
        tex = Mbox().Replace(tex, @"\text");
        tex = Require().Replace(tex, "");
        tex = Operator().Replace(tex, @"\def${command}{\operatorname${star}{${text}}}");
        // MathJax lets either command define any name. KaTeX wants a new name for one and a known name for the other.
        return Definition().Replace(tex, @"\providecommand{${command}}{}\renewcommand{${command}}");
    }

    [GeneratedRegex(
        @"\\begin\{(?<name>equation|displaymath|align|alignat|flalign|eqnarray|gather|multline)(?<star>\*)?\}"
            + @"(?<body>.*?)\\end\{\k<name>\*?\}",
        RegexOptions.Singleline
    )]
    private static partial Regex Environment();

    [GeneratedRegex(@"(?<end>\\\\(\[[^\]]*\])?)|\\begin\b|\\end\b|\\.|[{}]")]
    private static partial Regex Nesting();

    [GeneratedRegex(@"(?<!\\)&((?:\\.|[^&\\])*)&")]
    private static partial Regex RelationColumn();

    [GeneratedRegex(@"\\label\s*\{(?<label>[^}]*)\}")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\(?<brackets>eq)?ref\s*\{(?<label>[^}]*)\}")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\\tag\*?\s*\{(?<text>(?:[^{}]|\{[^{}]*\})*)\}")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\(nonumber|notag)(?![a-zA-Z])")]
    private static partial Regex NoNumber();

    [GeneratedRegex(@"\\mbox(?![a-zA-Z])")]
    private static partial Regex Mbox();

    [GeneratedRegex(@"\\require\{[^}]*\}")]
    private static partial Regex Require();

    [GeneratedRegex(
        @"\\DeclareMathOperator(?<star>\*?)\s*\{?(?<command>\\[a-zA-Z]+)\}?\s*\{(?<text>(?:[^{}]|\{[^{}]*\})*)\}"
    )]
    private static partial Regex Operator();

    [GeneratedRegex(@"\\(re)?newcommand\*?\s*(\{\s*(?<command>\\[a-zA-Z]+)\s*\}|(?<command>\\[a-zA-Z]+))")]
    private static partial Regex Definition();
}
