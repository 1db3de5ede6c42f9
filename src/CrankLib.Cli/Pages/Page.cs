using CrankLib.Cli.Notebooks;
using CrankLib.Display;

namespace CrankLib.Cli.Pages;

/// <summary>The frame around every page, and the files that pages share.</summary>
internal static class Page
{
    /// <summary>Where KaTeX is found when the tool has no copy.</summary>
    public const string KatexAddress = "https://cdn.jsdelivr.net/npm/katex@0.19.1/dist/";

    /// <summary>
    /// A notebook as index.html with its assets, for reading with no network. It shows no code, and links to
    /// <paramref name="notebookName"/>.
    /// </summary>
    public static IEnumerable<OutputFile> Standalone(Notebook notebook, string notebookName)
    {
        var article = new Article(notebook, showCode: false);
        return
        [
            new(
                "index.html",
                Frame(article.Title ?? "CrankLib", Tools(notebookName, hasCode: false), Sections(article), article.Body)
            ),
            .. Assets(),
        ];
    }

    /// <summary>A whole page. Every argument is HTML.</summary>
    public static string Frame(string title, string tools, string contents, string body, string? home = null)
    {
        var katex = Kit.HasAssets ? "assets/katex/" : KatexAddress;
        var typeface = Kit.HasAssets
            ? "\n<link rel=\"stylesheet\" href=\"assets/typeface/wght.css\">"
                + "\n<link rel=\"stylesheet\" href=\"assets/typeface/wght-italic.css\">"
            : "";
        var plotly = body.Contains("<figure class=\"chart\">")
            ? "\n<script defer src=\"assets/plotly.min.js\"></script>"
            : "";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Attribute(Article.PlainText(title))}</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="{katex}katex.min.css">{typeface}
            <link rel="stylesheet" href="assets/book.css">
            <script defer src="{katex}katex.min.js"></script>
            <script defer src="{katex}contrib/auto-render.min.js"></script>{plotly}
            <script defer src="assets/book.js"></script>
            </head>
            <body>
            <header class="bar"><a class="brand" href="{home ?? "#"}">CrankLib</a>{tools}</header>
            <nav class="contents" aria-label="Contents"><details><summary>Contents</summary>{contents}</details></nav>
            <main>
            {body}
            </main>
            </body>
            </html>

            """;
    }

    /// <summary>The controls at the top of a page.</summary>
    public static string Tools(string notebookName, bool hasCode) =>
        (hasCode ? "<label><input type=\"checkbox\" id=\"show-code\" checked> Code</label>" : "")
        + $"<a href=\"{Uri.EscapeDataString(notebookName)}\" download>Notebook</a>";

    /// <summary>Links to an article's sections.</summary>
    public static string Sections(Article article)
    {
        var sections = article.Headings.Where(heading => heading.Level == 2);
        var links = sections.Select(heading => $"<li><a href=\"#{heading.Id}\">{heading.Html}</a></li>");
        return $"<ul class=\"sections\">{string.Concat(links)}</ul>";
    }

    public static IEnumerable<OutputFile> Assets() =>
        [
            Embedded("book.css"),
            Embedded("book.js"),
            new("assets/plotly.min.js", ChartHtml.Script()),
            .. Kit.Folder("assets"),
        ];

    /// <summary>Says in one line, where it is so, that the pages will need the network.</summary>
    public static void WarnIfOnline(TextWriter output)
    {
        if (!Kit.HasAssets)
        {
            output.WriteLine(
                "npm did not restore KaTeX when the tool was built, "
                    + "so the pages link it from its CDN and need the network for formulas."
            );
        }
    }

    private static OutputFile Embedded(string name) => new($"assets/{name}", Scripts.Embedded(typeof(Page), name));
}
