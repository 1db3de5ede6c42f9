using System.Text.RegularExpressions;

namespace CrankLib.Display;

/// <summary>
/// LaTeX that Jupyter's MathJax reads too. It knows no commands inside \text, so each escaped character steps out of
/// the text and is written as a symbol.
/// </summary>
internal static partial class PortableTex
{
    private static readonly Dictionary<string, string> Symbols = new()
    {
        [@"\textbackslash{}"] = @"\backslash",
        [@"\textasciicircum{}"] = @"\hat{\ }",
        [@"\textasciitilde{}"] = @"\sim",
        [@"\textless{}"] = @"\lt",
        [@"\textgreater{}"] = @"\gt",
        [@"\textbar{}"] = @"\vert",
        [@"\_"] = @"\_",
        [@"\&"] = @"\&",
        [@"\#"] = @"\#",
        [@"\%"] = @"\%",
        [@"\$"] = @"\$",
    };

    public static string Of(string latex) => Text().Replace(latex, Rewrite);

    private static string Rewrite(Match text)
    {
        var content = Special()
            .Replace(text.Groups[1].Value, special => special.Value switch
                {
                    // Empty braces keep two hyphens from becoming a dash, and so does the end of the text.
                    "{}" => @"}\text{",
                    // Markdown would take two of these for the ends of a piece of code.
                    "`" => "‘",
                    _ => Symbols.TryGetValue(special.Value, out var symbol) ? $@"}}{{{symbol}}}\text{{" : special.Value,
                });
        return content == text.Groups[1].Value ? text.Value : $@"{{\text{{{content}}}}}";
    }

    [GeneratedRegex(@"\\text\{((?:\\.|\{\}|[^\\{}$])*)\}")]
    private static partial Regex Text();

    [GeneratedRegex(@"\\[a-zA-Z]+(\{\})?|\\.|\{\}|`")]
    private static partial Regex Special();
}
