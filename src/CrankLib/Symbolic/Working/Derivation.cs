using System.Globalization;

namespace CrankLib.Symbolic;

/// <summary>
/// Numbered steps, typeset one under another. Each method returns a longer derivation and leaves this one as it is.
/// <c>Step</c> states a premise. Every other line is computed from those above it or proved to follow from them.
/// </summary>
public sealed partial class Derivation : ILatex, IHtml
{
    private readonly Line[] _lines = [];
    private readonly Notation _notation;
    private readonly Numbering? _numbering;

    /// <summary>A derivation with no steps yet. They will count from 1.</summary>
    public Derivation() => _notation = new();

    /// <summary>
    /// The blackboard of a chapter: all derivations that start from it share one run of numbers, such as (2.1), (2.2).
    /// </summary>
    /// <param name="chapter">What stands before the dot.</param>
    /// <param name="notation">The names and definitions that its steps may use.</param>
    public Derivation(string chapter, Notation? notation = null)
    {
        (_numbering, _notation) = (new(chapter), notation ?? new());
        _notation.Numbering = _numbering;
    }

    private Derivation(Derivation earlier, Line line) =>
        (_lines, _notation, _numbering) = ([.. earlier._lines, line], earlier._notation, earlier._numbering);

    /// <summary>The right side of the last step.</summary>
    public Expr Result => Last.Right.Scalar;

    /// <summary>The equation that the last step has reached.</summary>
    public Equation Equation => Last.Equation;

    /// <summary>Where each run of steps with one left side ends.</summary>
    public IReadOnlyList<Equation> Equations => [.. Ends.Select(line => line.Equation)];

    private Line Last =>
        _lines is [.., var last]
            ? last
            : throw new CrankLibException("The derivation has no steps yet. Begin with Step.");

    private IEnumerable<Line> Ends => _lines.Where((_, i) => i == _lines.Length - 1 || !_lines[i + 1].Continues);

    /// <summary>The last right side that this left side has had.</summary>
    public Expr this[Expr left] =>
        Array.FindLast(_lines, line => line.Left.ToLatex() == left.ToLatex())?.Right.Scalar
        ?? throw new CrankLibException($"No step has {left.Brief()} on its left. Solve for it first.");

    /// <summary>Adds "left = right". Steps count from 1, or carry the <paramref name="number"/> given.</summary>
    public Derivation Step(Expr left, Expr right, string? note = null, string? number = null) =>
        Add(Formula.Of(left), Formula.Of(right), note, number);

    /// <summary>Adds "name = value".</summary>
    public Derivation Step(string name, Expr value, string? note = null, string? number = null) =>
        Step(Symbol.Real(name), value, note, number);

    /// <summary>Adds "name = value" for a vector or a matrix.</summary>
    public Derivation Step(string name, ExprMatrix value, string? note = null) =>
        Add(new(Tex.Name(name, value), name, () => value), Formula.Of(value), note);

    /// <summary>Adds an equation.</summary>
    public Derivation Step(Equation equation, string? note = null, string? number = null) =>
        Step(equation.Left, equation.Right, note, number);

    /// <summary>
    /// Adds an equation typed as text, which shows as typed: <c>"x_M = 2 a cos φ + a cos φ"</c>. A name on the left
    /// need not be in the notation.
    /// </summary>
    public Derivation Write(string equation, string? note = null)
    {
        if (Read(equation) is not { Members: [var left, var right] })
        {
            throw new CrankLibException(
                $"A step needs one equals sign, and \"{equation}\" has not. Continue a step with Then."
            );
        }
        _ = right.Value;
        var named = new Formula(left.ToLatex(), left.ToString(), () =>
            Limits.Attempt(() => left.Value) ?? Algebra.Vector(Expr.Parse(left.ToString()))
        );
        return Add(named, right, note);
    }

    /// <summary>Continues the last step with "= next", which must be proved equal to it.</summary>
    public Derivation Then(Expr next, string? note = null, string? number = null) =>
        Proved(Formula.Of(next), note, number);

    /// <summary>The same for a vector or a matrix.</summary>
    public Derivation Then(ExprMatrix next, string? note = null) => Proved(Formula.Of(next), note);

    /// <summary>The same for a side typed as text, which shows as typed.</summary>
    public Derivation Then(string next, string? note = null) =>
        Read(next) is { Members: [var side] }
            ? Proved(side, note)
            : throw new CrankLibException(
                $"Then takes one side, and \"{next}\" is an equation. Leave out its left side."
            );

    /// <summary>
    /// Adds an equation that must be proved to be the last one rearranged, or scaled by positive quantities.
    /// </summary>
    public Derivation So(Equation next, string? note = null)
    {
        Require(_notation.Decide(next, Equation), Equation, next);
        return Step(next, note);
    }

    /// <inheritdoc/>
    public string ToLatex() =>
        Tex.Aligned(
            _lines.Select(line =>
                $"{(line.Continues ? "" : line.Left.ToLatex())} &= {line.Right.ToLatex()} && {Tex.Text(line.Label)}"
            )
        );

    /// <inheritdoc/>
    public string ToHtml() =>
        StepTable.Of(
            _lines.Select(line => new StepTable.Row(
                line.Continues ? null : line.Left.ToLatex(),
                [line.Right.ToLatex()],
                Html.Text(line.Note ?? "")
                    + string.Join(',', line.Mentions.Select(mention => " " + Html.Math($"{{{mention.ToLatex()}}}"))),
                $"({line.Number})"
            ))
        );

    /// <summary>The steps in plain text, one to a line.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            _lines.Select(line => $"{(line.Continues ? null : line.Left)} = {line.Right}   {line.Label}")
        );

    private static void Require((Decision Decision, string Reason) finding, object from, object to)
    {
        static string Brief(object side) =>
            side.ToString() is { Length: > 200 } text ? text[..200] + "…" : side.ToString()!;
        if (finding.Decision != Decision.Equal)
        {
            throw new CrankLibException($"The step from {Brief(from)} to {Brief(to)} is not proved: {finding.Reason}.");
        }
    }

    private Chain Read(string text) =>
        _notation.Read(text, _lines.SelectMany(line => line.Right.Value.Entries).SelectMany(entry => entry.Symbols));

    private Derivation Proved(Formula next, string? note, string? number = null)
    {
        Require(_notation.Decide(Last.Right.Value, next.Value), Last.Right, next);
        return Add(null, next, note, number);
    }

    /// <summary>Adds a line; with no left side it continues the last.</summary>
    private Derivation Add(Formula? left, Formula right, string? note, string? number = null, params ILatex?[] mentions)
    {
        var whole = left ?? Last.Left;
        number ??= _numbering?.Of(whole, right) ?? (_lines.Length + 1).ToString(CultureInfo.InvariantCulture);
        return new(this, new(whole, right, Continues: left is null, number, note, [.. mentions.OfType<ILatex>()]));
    }

    // Mentions are formulas that end the note.
    private sealed record Line(
        Formula Left,
        Formula Right,
        bool Continues,
        string Number,
        string? Note,
        ILatex[] Mentions
    )
    {
        public Equation Equation => new(Left.Scalar, Right.Scalar);

        public string Label => $"({Number}) {Note} {string.Join<ILatex>(", ", Mentions)}".TrimEnd();
    }
}
