using System.Globalization;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Collects one part of a model solution: prose, worked lines, tables and numbered figures. A part with
/// the number 0 stands alone.
/// </summary>
internal sealed class PageWriter(int number, string title)
{
    private const string Style =
        "<style>.crank-lead,.crank-given{break-inside:avoid;break-after:avoid}"
        + ".crank-solution .crank-table{margin:.8em 0}"
        + ".crank-solution .crank-table:not(:has(tr:nth-child(9))){break-inside:avoid}</style>";

    private readonly List<string> _blocks = [];
    private readonly List<string> _plain = [];
    private readonly List<WorkedLine> _givens = [],
        _lines = [];
    private readonly List<(string Number, Sketch Drawing)> _drawings = [];
    private int _figures;

    /// <summary>
    /// Sentences as HTML. What stands between dollar signs is a formula, and so is a value that has one. Any other
    /// value stays text.
    /// </summary>
    public static string Prose(params FormattableString[] sentences)
    {
        static string Value(object? value) =>
            value is ILatex formula
                ? Html.Math(formula.ToLatex())
                : Html.Text(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        static string Sentence(FormattableString sentence)
        {
            var pieces = sentence.Format.Split('$').Select((piece, i) => i % 2 == 0 ? piece : Html.Math(piece));
            return string.Format(
                CultureInfo.InvariantCulture,
                string.Concat(pieces),
                [.. sentence.GetArguments().Select(Value)]
            );
        }
        return string.Join(' ', sentences.Select(Sentence));
    }

    public void Add(WorkedLine line, bool isGiven)
    {
        (isGiven ? _givens : _lines).Add(line);
        _plain.Add(line.ToString());
    }

    public void Heading(string text)
    {
        Add($"<h3>{Html.Text(text)}</h3>");
        _plain.Add(text);
    }

    public void Say(params FormattableString[] sentences) => Add($"<p>{Prose(sentences)}</p>");

    /// <summary>A paragraph that stays on one page with what follows it.</summary>
    public void Lead(params FormattableString[] sentences) => Add($"<p class=\"crank-lead\">{Prose(sentences)}</p>");

    public void Formula(string latex) => Add(Html.DisplayMath(latex));

    public void Show(IHtml content) => Add(content.ToHtml());

    /// <summary>Equations that are not yet solved for anything.</summary>
    public void Equations(IEnumerable<(string Left, Expr Right, string Note)> equations) => Add(equations, []);

    /// <summary>Sums that are zero.</summary>
    public void Balances(IEnumerable<(string Name, Expr Sum, string Note)> sums) => Add(sums, ["0"]);

    /// <summary>A formula that stays on one page with what follows it.</summary>
    public static string Leading(string latex) => $"<div class=\"crank-lead\">{Html.DisplayMath(latex)}</div>";

    /// <summary>A numbered caption, for a figure that is shown outside the part.</summary>
    public string Caption(string text) => $"Figure {NextFigure()}. {text}";

    public void Figure(Sketch drawing, params FormattableString[] caption) => Figure([drawing], caption);

    public void Figure(Sketch[] drawings, params FormattableString[] caption)
    {
        var draw = Later();
        draw(drawings, Prose(caption));
    }

    /// <summary>Keeps a place and a number for a figure that can be drawn only when more is known.</summary>
    public Action<Sketch[], string> Later()
    {
        var (name, fill) = (NextFigure(), Gap());
        return (drawings, caption) =>
        {
            IHtml content = drawings is [var only] ? only : new Gallery(drawings);
            _drawings.AddRange(
                drawings.Select((drawing, i) => (drawings.Length > 1 ? $"{name}-{i + 1}" : name, drawing))
            );
            fill(Captions.Frame(content.ToHtml(), $"Figure {name}", caption));
        };
    }

    /// <summary>Keeps a place for some HTML.</summary>
    public Action<string> Gap()
    {
        Add("");
        var index = _blocks.Count - 1;
        return html => _blocks[index] = html;
    }

    public SolutionPart Finish()
    {
        Add("");
        var heading = number == 0 ? title : FormattableString.Invariant($"{number}. {title}");
        var html = $"<div class=\"crank-solution\">{Style}<h2>{Html.Text(heading)}</h2>{string.Concat(_blocks)}</div>";
        return new(html, string.Join('\n', _plain.Prepend(heading)), _drawings);
    }

    private string NextFigure() => FormattableString.Invariant($"{number}.{++_figures}");

    private void Add(IEnumerable<(string Left, Expr Right, string Note)> equations, string[] end)
    {
        var rows = equations.Select(one => new StepTable.Row(
            one.Left,
            [one.Right.ToLatex(), .. end],
            Html.Text(one.Note)
        ));
        Add($"<div class=\"crank-equations\">{StepTable.Of(rows)}</div>");
    }

    // Lines wait until something else comes, so that the givens that they need can stand above them.
    private void Add(string html)
    {
        if (_givens.Count > 0)
        {
            var givens = _givens.Select(line => $"<span style=\"white-space:nowrap\">{line.ToBriefHtml()}</span>");
            _blocks.Add($"<p class=\"crank-given\">Given: {string.Join(", ", givens)}.</p>");
        }
        if (_lines.Count > 0)
        {
            _blocks.Add(StepTable.Of(_lines.Select(line => line.ToRow())));
        }
        _givens.Clear();
        _lines.Clear();
        _blocks.Add(html);
    }
}
