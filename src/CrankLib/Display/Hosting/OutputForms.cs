using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>
/// What a value becomes in a notebook. VS Code takes HTML wherever it is offered, but typesets nothing in it, and in
/// Restricted Mode shows none of it. So only what needs a script is HTML, and the rest is Markdown or LaTeX.
/// </summary>
internal static partial class OutputForms
{
    // Restricted Mode drops the tags that it does not know and keeps their content. Everywhere else this stays hidden.
    private const string Restricted = "<aside hidden>";

    private const string UntilTrusted =
        "<p class=\"crank-untrusted\">This output needs scripts. Trust the notebook to see it.</p>"
        + "<script>setTimeout(() => document.querySelectorAll('.crank-untrusted')"
        + ".forEach(note => note.remove()))</script>";

    /// <summary>The forms in which a value of this type is shown alone.</summary>
    public static string[] Preferred(Type type) =>
        type switch
        {
            _ when type.IsAssignableTo(typeof(GenericChart)) => [Mime.Html],
            // The kernel is told of public types only. It shows any other, such as a captioned animation, as a fragment.
            _ when type.IsVisible && type.IsAssignableTo(typeof(IScripted)) => [Mime.Html, Mime.Text],
            _ when type.IsAssignableTo(typeof(IHtml)) => [Mime.Markdown, Mime.Text],
            _ when type.IsAssignableTo(typeof(ILatex)) => [Mime.Latex, Mime.Text],
            _ => [Mime.Text],
        };

    public static string Write(object value, string mime) =>
        (value, mime) switch
        {
            (GenericChart chart, Mime.Html) => ChartHtml.ForNotebook(chart),
            (IHtml fragment, Mime.Markdown) => AsMarkdown(fragment),
            (IHtml fragment, Mime.Html) => AsHtml(fragment.ToHtml()),
            (ILatex formula, Mime.Latex) => $"$${PortableTex.Of(formula.ToLatex())}$$",
            (ILatex formula, Mime.Html) => AsHtml(Html.Math(@"\displaystyle " + formula.ToLatex())),
            (_, Mime.Html) => Html.Text(AsText(value)),
            _ => AsText(value),
        };

    /// <summary>
    /// The second output that some need. HTML gets one for Restricted Mode. A fragment that turns out to hold a script,
    /// such as a table of animations, has been given only that one, and now gets its HTML.
    /// </summary>
    public static Form? Companion(object? value, IReadOnlyList<Form> forms)
    {
        if (forms.FirstOrDefault(form => form.Mime == Mime.Html)?.Content is { } html)
        {
            var isCompanion = value is string && html.StartsWith(UntilTrusted, StringComparison.Ordinal);
            return isCompanion ? null : new(Mime.Markdown, ForRestrictedMode(value, html));
        }
        return value is IHtml fragment && forms.Any(form => IsForRestrictedMode(form.Content))
            ? new(Mime.Html, AsHtml(fragment.ToHtml()))
            : null;
    }

    public static bool IsForRestrictedMode(string markdown) =>
        MarkdownOutput.ToHtml(markdown)?.StartsWith(Restricted, StringComparison.Ordinal) == true;

    /// <summary>An HTML output for a page, which has a typesetter and asks for no trust.</summary>
    public static string ForPage(string html) => AsTextFormula().Replace(html.Replace(UntilTrusted, ""), "$1");

    private static string AsMarkdown(IHtml fragment)
    {
        var html = fragment.ToHtml();
        return NeedsTrust().IsMatch(html) ? ForRestrictedMode(fragment, html) : MarkdownOutput.From(html);
    }

    private static string AsHtml(string html)
    {
        static string Readable(Html.Formula formula) =>
            $"<span data-formula=\"{Html.Attribute(WebUtility.HtmlDecode(formula.Source))}\">"
            + $"{Html.Attribute(ReadableTex.Of(formula.Tex))}</span>";
        var readable = Html.ReplaceFormulas(html, Readable);
        return NeedsTrust().IsMatch(html) ? UntilTrusted + readable : readable;
    }

    private static string AsText(object value) =>
        value switch
        {
            GenericChart => "A Plotly.NET chart",
            Latex formula => ReadableTex.Of(formula.ToLatex()),
            // Jupyter falls back on this until the notebook is trusted.
            Sketch or Gallery => $"{value} (a drawing: trust the notebook to see it)",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string ForRestrictedMode(object? value, string html)
    {
        static string Advice(string what) =>
            $"<p>Restricted Mode hides {what}. To see it, run <b>Workspaces: Manage Workspace Trust</b> "
            + "from the Command Palette, and trust this folder.</p>";
        var content = value switch
        {
            IScripted picture => picture.Still + Advice(picture.Missing),
            GenericChart => Advice("this chart"),
            _ when NeedsTrust().IsMatch(html) => Advice("this output"),
            _ => html,
        };
        return MarkdownOutput.From($"{Restricted}{content}</aside>");
    }

    [GeneratedRegex(@"<(script|iframe|object|embed|video|audio)\b", RegexOptions.IgnoreCase)]
    private static partial Regex NeedsTrust();

    [GeneratedRegex("<span data-formula=\"([^\"]*)\">[^<]*</span>")]
    private static partial Regex AsTextFormula();
}
