using System.Text;
using System.Text.RegularExpressions;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;
using Group = CrankLib.Kinematics.Solving.Group;

namespace CrankLib.Display;

/// <summary>Worked solutions.</summary>
public static class WorkedSolutions
{
    /// <summary>
    /// The equations of the Assur group that holds a link, or of the drive, in the mechanism's own names and then with
    /// this pose's numbers.
    /// </summary>
    public static GroupDerivation Derive(this Pose pose, string link) =>
        link != Link.GroundName
            ? new(pose, pose.Mechanism.Solver.GroupOf(link))
            : throw new CrankLibException(
                "The ground does not move, so there is nothing to derive. Name a moving link."
            );
}

/// <summary>
/// One group's position, velocity and acceleration equations. They come from the code that solves the group, run on
/// symbols.
/// </summary>
public sealed partial class GroupDerivation : IHtml
{
    // In characters of about a digit's width: what fits across a printed page.
    private const int LineWidth = 66;

    private static readonly string[] Stages = ["Position", "Velocity", "Acceleration"];

    private readonly Scribe _scribe;
    private readonly string[] _ideas;
    private readonly bool _isSingular;
    private readonly List<(Step Step, Values? Numbers, double? Value)> _lines = [];

    internal GroupDerivation(Pose pose, Group? group)
    {
        _scribe = new Scribe(pose, group);
        _ideas = new GroupIdeas(pose, _scribe).Of(group);
        _isSingular = pose.IsAtLimit || (group is Dyad && Math.Abs(pose.State[group.MarginSlot]) < 1e-7);
        foreach (var step in _scribe.Steps)
        {
            var numbers = new Values();
            foreach (var symbol in step.Right.Symbols.Where(_scribe.Known.ContainsKey))
            {
                numbers.Set(symbol, _scribe.Known[symbol]);
            }
            // Each number shown is its own formula's value, not a copy of the solver's.
            double? value = _isSingular ? null : WithoutNoise(step.Right, numbers);
            if (step.Left is Symbol named && step.Unit != "°" && value is { } result && group is not NewtonGroup)
            {
                _scribe.Known[named] = result;
            }
            _lines.Add((step, _isSingular ? null : numbers, value));
        }
    }

    /// <summary>
    /// Each equation in order, with the value of its right side; null at a singular pose, where the formulas divide by
    /// zero.
    /// </summary>
    public IReadOnlyList<(Equation Equation, double? Value)> Steps =>
        [.. _lines.Select(line => (new Equation(line.Step.Left, line.Step.Right), line.Value))];

    /// <inheritdoc/>
    public string ToHtml()
    {
        var used = _scribe
            .Steps.SelectMany(step => step.Right.Symbols.Concat(step.Left.Symbols))
            .Distinct()
            .Where(_scribe.Dimensions.ContainsKey);
        string Given(Symbol symbol) =>
            Html.Math($"{symbol.ToLatex()} = {Amount(_scribe.Known[symbol].Evaluate(), _scribe.Dimensions[symbol])}");
        var givens = string.Join(", ", used.Select(Given).DefaultIfEmpty("no dimensions"));
        var html = new StringBuilder($"<div class=\"derivation\"><p><b>Given:</b> {givens}.</p>");
        if (_isSingular)
        {
            html.Append(
                "<p>This position is singular: the formulas hold near it but divide by zero here, "
                    + "so no numbers are substituted. Choose another crank angle.</p>"
            );
        }
        foreach (var stage in _lines.GroupBy(line => line.Step.Order).OrderBy(stage => stage.Key))
        {
            html.Append("<p><b>").Append(Stages[stage.Key]).Append(".</b> ").Append(_ideas[stage.Key]).Append("</p>");
            // A page cannot break inside a block.
            foreach (var block in stage.Chunk((int)Math.Ceiling(stage.Count() / Math.Ceiling(stage.Count() / 20.0))))
            {
                html.Append(
                    Html.DisplayMath(Tex.Aligned(block.SelectMany(line => Rows(line.Step, line.Numbers, line.Value))))
                );
            }
        }
        return html.Append("</div>").ToString();
    }

    /// <summary>The equations in plain text, one to a line.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            Steps.Select(step => $"{step.Equation}{(step.Value is { } value ? $" = {Plain.Number(value, 5)}" : "")}")
        );

    // What is left when terms cancel to the last digits is zero.
    private static double WithoutNoise(Expr formula, Values numbers)
    {
        var value = formula.Evaluate(numbers);
        return Math.Abs(value) < 1e-13 * formula.Expand().Terms.Sum(term => Math.Abs(term.Evaluate(numbers)))
            ? 0
            : value;
    }

    private static string Amount(double value, string unit) =>
        unit == "°"
            ? Tex.Number(value / Math.PI * 180) + @"^{\circ}"
            : Tex.Number(value)
                + (unit == "" ? "" : $@"\ \mathrm{{{unit.Replace("²", "^2", StringComparison.Ordinal)}}}");

    private static IEnumerable<string> Rows(Step step, Values? numbers, double? value)
    {
        List<string> pieces = [.. Pieces(step.Right, new LatexPrinter())];
        if (numbers is not null && step.Right.HasSymbols)
        {
            pieces.AddRange(step.Right is Symbol ? [] : Pieces(step.Right, new LatexPrinter(numbers, 5)));
            pieces.Add("= " + Amount(value!.Value, step.Unit));
        }
        // A side that does not fit starts a new row; only a side too long for any row is broken between its terms.
        var (row, width) = (step.Left.ToLatex() + " &", 0.0);
        for (var i = 0; i < pieces.Count; i++)
        {
            var needed =
                Width(pieces[i])
                + (pieces[i][0] == '=' ? pieces.Skip(i + 1).TakeWhile(piece => piece[0] != '=').Sum(Width) : 0);
            if (width > 0 && width + needed > LineWidth)
            {
                yield return row;
                (row, width) = (pieces[i][0] == '=' ? "&" : @"&\quad {}", 0);
            }
            row = $"{row} {pieces[i]}".Replace("& =", "&=", StringComparison.Ordinal);
            width += Width(pieces[i]);
        }
        yield return row;
    }

    private static IEnumerable<string> Pieces(Expr side, LatexPrinter printer)
    {
        yield return "= " + printer.Print(side.Terms[0]);
        foreach (var term in side.Terms.Skip(1))
        {
            var (sign, shown) = term.Coefficient.Sign < 0 ? ("- ", -term) : ("+ ", term);
            var text = printer.Print(shown);
            yield return sign + (shown is Sum || text[0] == '-' ? $@"\left({text}\right)" : text);
        }
    }

    private static double Width(string latex) => Markup().Replace(latex, markup => AsWideAs(markup.Value)).Length + 1.5;

    private static string AsWideAs(string markup) =>
        markup switch
        {
            @"\cos" or @"\sin" => "xxx",
            @"\left" or @"\right" or @"\frac" or @"\text" or { Length: 1 } => "",
            _ => "x",
        };

    [GeneratedRegex(@"\\[A-Za-z]+|[{}_^ ]")]
    private static partial Regex Markup();
}
