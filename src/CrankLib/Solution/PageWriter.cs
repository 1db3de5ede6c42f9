using System.Globalization;
using System.Text.RegularExpressions;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Collects one part of a model solution: prose, worked lines, tables and numbered figures. A part with
/// the number 0 stands alone.
/// </summary>
internal sealed partial class PageWriter(int number = 0, string title = "")
{
    // On paper the rows stand closer, nothing scrolls, and a live figure, which is of no use there, is left out.
    // Keep :has() off the body: Chromium then restyles the whole page at each change, and printing takes half a minute.
    private const string Style =
        "<style>.crank-lead,.crank-given{break-inside:avoid;break-after:avoid}"
        + ".crank-solution .crank-table{margin:.8em 0}"
        + ".crank-solution .crank-table:not(:has(tr:nth-child(9))),.crank-equations{break-inside:avoid}"
        + "@media print{.crank-solution .crank-table table :is(th,td){padding-block:.1em;line-height:1.25}"
        + ".crank-columns:has(tr:nth-child(7)){columns:2;column-gap:1em;font-size:.92em;break-inside:avoid}.crank-solution .crank-columns:has(tr:nth-child(7)) .crank-table{margin:0;break-inside:auto!important}"
        + ".crank-solution p,.crank-solution .formula{margin-block:.55em}"
        + ".crank-solution .crank-steps .side{margin-block:.08em}"
        + ".crank-solution .crank-steps table tbody tr td{padding-block:.08em}"
        + ".crank-solution .formula .katex-display{margin-block:0}"
        + ".crank-solution .crank-steps .sides{overflow:visible}.crank-solution .crank-table .katex{white-space:nowrap}"
        + ".crank-live{display:none}}</style>";

    // Each is HTML, a figure that is yet to be numbered, or a gap that is filled later.
    private readonly List<object> _blocks = [];
    private readonly List<string> _plain = [],
        _givens = [];
    private readonly List<StepTable.Row> _lines = [];

    /// <summary>
    /// Sentences as HTML. What stands between dollar signs is a formula, and so is a value that has one. Any other
    /// value stays text.
    /// </summary>
    private static string Prose(FormattableString text)
    {
        static string Value(object? value) =>
            value switch
            {
                FormattableString sentence => Prose(sentence),
                ILatex formula => Html.Math(formula.ToLatex()),
                _ => Html.Text(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
            };
        var pieces = text
            .Format.ReplaceLineEndings(" ")
            .Split('$')
            .Select((piece, i) => i % 2 == 0 ? piece : Html.Math(piece));
        return string.Format(
            CultureInfo.InvariantCulture,
            string.Concat(pieces),
            [.. text.GetArguments().Select(Value)]
        );
    }

    /// <summary>A sentence to stand within a paragraph, if the mechanism has what it speaks of.</summary>
    public static FormattableString? If(bool applies, FormattableString sentence) => applies ? sentence : null;

    public void Given(WorkedLine line)
    {
        _givens.Add($"<span style=\"white-space:nowrap\">{line.ToBriefHtml()}</span>");
        _plain.Add(line.ToString());
    }

    /// <summary>A worked line. The solution of an equation that stands just above it starts with the numbers.</summary>
    public void Add(WorkedLine line, bool isSolution)
    {
        var row = line.ToRow();
        _lines.Add(
            isSolution && row.Sides.Length > 2 ? row with { Sides = row.Sides[1..], Signs = row.Signs[1..] } : row
        );
        _plain.Add(line.ToString());
    }

    public void Heading(string text)
    {
        Add($"<h3>{Html.Text(text)}</h3>");
        _plain.Add(text);
    }

    public void Say(FormattableString text) => Add($"<p>{Prose(text)}</p>");

    /// <summary>A paragraph that stays on one page with what follows it.</summary>
    public void Lead(FormattableString text) => Add($"<p class=\"crank-lead\">{Prose(text)}</p>");

    /// <summary>A formula that stays on one page with what follows it.</summary>
    public void Formula(string latex) => Add($"<div class=\"crank-lead\">{Html.DisplayMath(latex)}</div>");

    public void Show(IHtml? content) => Add(content?.ToHtml() ?? "");

    /// <summary>Equations that are not yet solved for anything.</summary>
    public void Equations(params IEnumerable<(Expr Left, Expr Right, string Note)> equations) =>
        Add(equations.Select(one => new StepTable.Row(one.Left.ToLatex(), [one.Right.ToLatex()], Html.Text(one.Note))));

    /// <summary>Sums that are zero.</summary>
    public void Balances(params IEnumerable<(string Name, Expr Sum, string Note)> sums) =>
        Add(sums.Select(one => new StepTable.Row(one.Name, [$"{one.Sum.ToLatex()} = 0"], Html.Text(one.Note))));

    /// <summary>A drawing to scale. Its caption ends with its scale factor μ, which has this index.</summary>
    public void Figure(Sketch drawing, string index, FormattableString caption) => Figure([drawing], index, caption);

    public void Figure(Sketch[] drawings, string index, FormattableString caption)
    {
        var (factor, unit) = drawings[0].ScaleFactor;
        var scale = Html.Math($@"\mu_{index} = {Tex.Number(factor)}\ {Tex.Unit(unit)}");
        Add(new Drawn(drawings, $"{Prose(caption)} {scale}."));
    }

    /// <summary>The vectors of a polygon, in SI, with the lengths that they have in its drawing.</summary>
    public void Lengths(Sketch polygon, Measure unit, IEnumerable<(string Name, Vec2 Vector)> vectors)
    {
        var table = Table.Of(
            vectors,
            ("Vector", one => new Latex(one.Name)),
            (unit.Name, one =>
                Plain.Number(unit.Of(Plain.Cleaned(one.Vector.Length, 100 * polygon.PerMillimetre)), Worksheet.Digits)
            ),
            ("Direction", one =>
                one.Vector.Length > 1e-9 * polygon.PerMillimetre ? one.Vector.Direction.Wrapped().Rounded(2) : null
            ),
            ("mm", one => one.Vector.Length / polygon.PerMillimetre)
        );
        Lead($"The table gives the magnitude and the direction of each vector, and its length in the polygon.");
        ShowInColumns(table.Decimals(1));
    }

    /// <summary>A narrow table, which is printed in two columns if it is long.</summary>
    public void ShowInColumns(Table table) => Add($"<div class=\"crank-columns\">{table.ToHtml()}</div>");

    /// <summary>Keeps a place for what can be written only when more is known.</summary>
    public PageWriter Gap()
    {
        var gap = new PageWriter();
        Add(gap);
        return gap;
    }

    public SolutionPart Finish()
    {
        List<(string Number, Sketch Drawing)> all = [];
        var figures = 0;
        string Write(object block)
        {
            if (block is not Drawn(var drawings, var caption))
            {
                return WithSubscripts((string)block);
            }
            var name = FormattableString.Invariant($"{number}.{++figures}");
            all.AddRange(drawings.Select((drawing, i) => (drawings.Length > 1 ? $"{name}-{i + 1}" : name, drawing)));
            IHtml content = drawings is [var only] ? only : new Gallery(drawings);
            return Captions.Frame(content.ToHtml(), $"Figure {name}", WithSubscripts(caption));
        }
        var heading = number == 0 ? title : FormattableString.Invariant($"{number}. {title}");
        var body = string.Concat(Blocks().Select(Write));
        var html = $"<div class=\"crank-solution\">{Style}<h2>{Html.Text(heading)}</h2>{body}</div>";
        return new(html, string.Join('\n', _plain.Prepend(heading)), all);
    }

    // A point named S2 is written S₂: in the text, and in the index of a symbol.
    private static string WithSubscripts(string html) =>
        FormulaMarkupOrDigits()
            .Replace(html, found =>
                char.IsAsciiDigit(found.Value[0])
                    ? LabelText.Lowered(found.Value)
                    : DigitsInIndex().Replace(found.Value, "_{$0}")
            );

    private IEnumerable<object> Blocks()
    {
        Add("");
        return _blocks.SelectMany(block => block is PageWriter gap ? gap.Blocks() : [block]);
    }

    private void Add(IEnumerable<StepTable.Row> equations) =>
        Add($"<div class=\"crank-equations\">{StepTable.Of(equations)}</div>");

    // Lines wait until something else comes, so that the givens that they need can stand above them.
    private void Add(object block)
    {
        if (_givens.Count > 0)
        {
            _blocks.Add($"<p class=\"crank-given\">Given: {string.Join(", ", _givens)}.</p>");
        }
        if (_lines.Count > 0)
        {
            _blocks.Add(StepTable.Of(_lines));
        }
        _givens.Clear();
        _lines.Clear();
        _blocks.Add(block);
    }

    [GeneratedRegex(@"\\\(.*?\\\)|\\\[.*?\\\]|<style>.*?</style>|<[^>]*>|&#?\w+;|(?<=\p{Lu})[0-9]+")]
    private static partial Regex FormulaMarkupOrDigits();

    [GeneratedRegex(@"(?<=_\{[^{}]*[A-Z])[0-9]+")]
    private static partial Regex DigitsInIndex();

    private sealed record Drawn(Sketch[] Drawings, string Caption);
}
