using CrankLib.Cli.Notebooks;
using Jint;

namespace CrankLib.Cli.Pages;

/// <summary>
/// Reads one page's formulas with the KaTeX that will typeset them, to name now what would show in red.
/// </summary>
internal sealed class FormulaCheck : IDisposable
{
    // As in book.js, a definition holds for the rest of the page.
    private const string Reader = """
        const macros = {};
        function problemOf(tex, displayMode) {
          try { katex.__parse(tex, { displayMode, macros, globalGroup: true, strict: false }); return ""; }
          catch (error) { return error.rawMessage ?? error.message; }
        }
        """;

    private static readonly Lazy<Prepared<Acornima.Ast.Script>> Katex = new(() =>
        Engine.PrepareScript(File.ReadAllText(Kit.Katex))
    );

    private Engine? _engine;

    /// <summary>
    /// A sentence for each formula that cannot be typeset. A tool that was built without KaTeX finds none.
    /// </summary>
    public IEnumerable<string> Problems(string html)
    {
        foreach (var formula in Html.Pieces(html).OfType<Html.Formula>().Where(_ => Kit.HasAssets))
        {
            _engine ??= new Engine(options => options.Constraints.MaxExecutionStackCount = 2000)
                .Execute(Katex.Value)
                .Execute(Reader);
            if (_engine.Invoke("problemOf", formula.Tex, formula.IsDisplay).AsString() is [_, ..] problem)
            {
                var opening = Cell.Opening(formula.Tex.ReplaceLineEndings(" "));
                yield return $"The formula \"{opening}\" cannot be typeset: {problem}. "
                    + "Correct it, or write it with commands that KaTeX knows.";
            }
        }
    }

    public void Dispose() => _engine?.Dispose();
}
