using System.Globalization;

namespace CrankLib.Symbolic;

/// <summary>
/// Numbered steps, typeset one under another. <c>Step</c>, <c>Write</c> and <c>Define</c> state a premise or a
/// definition, and the page marks it so. Every other line is computed from those above it or proved to follow from them.
/// </summary>
/// <remarks>
/// Each method returns a longer derivation and leaves this one as it is. Derivations that start from one board share
/// its numbers and its notation, and must be built on one thread.
/// </remarks>
/// <example><c>board.Step(l * Sin(ψ), r * Sin(φ), "B stays on the axis").Differentiate().Solve(ψ.Dot())</c></example>
public sealed partial class Derivation : ILatex, IHtml
{
    private readonly DerivationLine[] _lines = [];
    private readonly Notation _notation;
    private readonly Numbering? _numbering;
    private readonly bool _isBrief;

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

    private Derivation(DerivationLine[] lines, Notation notation, Numbering? numbering, bool isBrief) =>
        (_lines, _notation, _numbering, _isBrief) = (lines, notation, numbering, isBrief);

    /// <summary>The right side of the last step.</summary>
    public Expr Result => Last.Right.Scalar;

    /// <summary>The right side of the last step, where that is a vector or a matrix.</summary>
    public ExprMatrix VectorResult => Last.Right.Value;

    /// <summary>The equation that the last step has reached.</summary>
    public Equation Equation => Last.Equation;

    /// <summary>Where each run of steps with one left side ends. Vector equations are left out.</summary>
    public IReadOnlyList<Equation> Equations =>
        [
            .. _lines
                .Where((line, i) => line.Right.IsScalar && _lines.ElementAtOrDefault(i + 1) is not { Continues: true })
                .Select(line => line.Equation),
        ];

    private DerivationLine Last =>
        _lines is [.., var last]
            ? last
            : throw new CrankLibException("The derivation has no steps yet. Begin with Step.");

    /// <summary>The last right side that this left side has had.</summary>
    public Expr this[Expr left] =>
        Array.FindLast(_lines, line => line.Left.ToLatex() == left.ToLatex())?.Right.Scalar
        ?? throw new CrankLibException($"No step has {left.Brief()} on its left. Solve for it first.");

    /// <summary>
    /// The same derivation, in which <c>Differentiate</c> and <c>Solve</c> from here on write only their results.
    /// </summary>
    public Derivation Briefly() => new(_lines, _notation, _numbering, isBrief: true);

    /// <summary>
    /// States the premise "left = right". Steps count from 1, or carry the <paramref name="number"/> given.
    /// </summary>
    public Derivation Step(Expr left, Expr right, string? note = null, string? number = null) =>
        Step(new Equation(left, right), note, number);

    /// <summary>States "name = value".</summary>
    public Derivation Step(string name, Expr value, string? note = null, string? number = null) =>
        Step(Symbol.Real(name), value, note, number);

    /// <summary>States an equation. One that an earlier line has reached is cited, and is no premise.</summary>
    public Derivation Step(Equation equation, string? note = null, string? number = null)
    {
        var isIdentity = equation.Left is not Symbol && equation.Left.IsIdenticalTo(equation.Right);
        var line = new DerivationLine(Formula.Of(equation.Left), Formula.Of(equation.Right), note)
        {
            Sign = Relation.Of(equation.IsApproximate),
            Role = isIdentity ? null : DerivationLine.Premise,
        };
        return State(line, number);
    }

    /// <summary>States "symbol = meaning" as a definition, which later proofs may use.</summary>
    public Derivation Define(Symbol symbol, Expr meaning, string? note = null)
    {
        _notation.Define(symbol, meaning);
        return State(new(Formula.Of(symbol), Formula.Of(meaning), note) { Role = DerivationLine.Definition });
    }

    /// <summary>
    /// States a premise that is typed as text, and shows it as typed: <c>"x_M = 2 a cos φ + a cos φ"</c>. Its sign may
    /// also be ≈, or := for a definition. A name on the left need not be in the notation.
    /// </summary>
    public Derivation Write(string equation, string? note = null)
    {
        if (Read(equation) is not { Members: [var left, var right], Relations: [var sign] })
        {
            throw new CrankLibException(
                $"A step needs one equals sign, and \"{equation}\" does not have exactly one. Continue a step with Then."
            );
        }
        var namesRight = !right.IsScalar && (sign == Relation.Defines || Find(left, right) is { Left.IsLabel: true });
        var value = namesRight ? null : Limits.Attempt(() => left.Value);
        var isIdentity = value is not null && _notation.IsIdentical(value, right.Value);
        if (value is null && left.Name is { Primes: 0 } name)
        {
            left = right.IsScalar
                ? left.WithValue(Algebra.Vector(Symbol.Real(name.Text)))
                : Formula.Label(name.Text, right.Value);
        }
        else if (value is null)
        {
            left = new(left.ToLatex(), left.ToString(), () =>
                Algebra.Vector(Expr.Parse(equation[..equation.IndexOfAny([.. ":=≈≡→"])]))
            );
        }
        var role =
            sign == Relation.Defines ? DerivationLine.Definition
            : isIdentity ? null
            : DerivationLine.Premise;
        return State(new(left, right, note) { Sign = sign == Relation.Defines ? Relation.Equal : sign, Role = role });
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
        return Add(Rewritten(Last, next, note));
    }

    /// <inheritdoc/>
    public string ToLatex() => Tex.Aligned(_lines.Select(line => line.ToLatex()));

    /// <inheritdoc/>
    public string ToHtml() => StepTable.Of(_lines.Select(line => line.ToRow()));

    /// <summary>The steps in plain text, one to a line.</summary>
    public override string ToString() => string.Join('\n', _lines.AsEnumerable());

    private static void Require(Finding finding, object from, object to)
    {
        static string Brief(object side) => Plain.Shortened($"{side}", 200);
        if (finding.Decision != Decision.Equal)
        {
            throw new CrankLibException($"The step from {Brief(from)} to {Brief(to)} is not proved: {finding.Reason}.");
        }
    }

    /// <summary>A new equation that follows from others, and is approximate if one of them is.</summary>
    private static DerivationLine Derived(Formula left, Formula right, string? note, params DerivationLine?[] sources)
    {
        var isApproximate = Array.Exists(sources, source => source is { IsApproximate: true });
        return new(left, right, note) { IsApproximate = isApproximate, Sign = Relation.Of(isApproximate) };
    }

    /// <summary>An equation in another form, which takes its place.</summary>
    private static DerivationLine Rewritten(
        DerivationLine source,
        Equation next,
        string? note,
        params DerivationLine?[] used
    ) =>
        Derived(Formula.Of(next.Left), Formula.Of(next.Right), note, [source, .. used]) with
        {
            Identity = source.Identity,
        };

    /// <summary>A new right side for the last line. Its sign is ≈ only if this step itself approximates.</summary>
    private DerivationLine Continued(Formula right, string? note, bool approximates = false) =>
        new(Last.Left, right, note)
        {
            Identity = Last.Identity,
            Continues = true,
            Sign = Relation.Of(approximates),
            IsApproximate = approximates || Last.IsApproximate,
        };

    private FormulaChain Read(string text)
    {
        var symbols = _lines.SelectMany(line =>
            line.Right.Value.Symbols.Concat(Limits.Attempt(() => line.Left.Value)?.Symbols ?? [])
        );
        var lines = (_numbering?.Lines ?? []).Concat(_lines);
        return _notation.Read(text, symbols, [.. lines.Select(line => line.Left).Where(left => left.IsLabel)]);
    }

    private Derivation Proved(Formula next, string? note, string? number = null)
    {
        Require(_notation.Decide(Last.Right.Value, next.Value), Last.Right, next);
        var line = Continued(next, note);
        // Later lines that use the name get the form that was reached.
        return Add(
            Last.Left is { IsLabel: true, Name: { } name }
                ? line with
                {
                    Left = Formula.Label(name.Text, next.Value),
                }
                : line,
            number
        );
    }

    // A line that was approximate when it was first written stays so when it is stated again.
    private Derivation State(DerivationLine line, string? number = null)
    {
        var isApproximate = line.Sign == Relation.Approximate || Find(line.Left, line.Right) is { IsApproximate: true };
        return Add(isApproximate ? line with { IsApproximate = true, Sign = Relation.Approximate } : line, number);
    }

    private Derivation Add(DerivationLine line, string? number = null)
    {
        line =
            number is null && _numbering is not null
                ? _numbering.Number(line, after: _lines.LastOrDefault()?.Number)
                : line with
                {
                    Number = number ?? (_lines.Length + 1).ToString(CultureInfo.InvariantCulture),
                };
        return new([.. _lines, line.IsRepeated ? line with { Role = null } : line], _notation, _numbering, _isBrief);
    }

    /// <summary>The line with these sides, here or earlier in the chapter. With no left side, any will do.</summary>
    private DerivationLine? Find(ILatex? left, ILatex right) =>
        Array.FindLast(_lines, line =>
            (
                right is Expr value && line.Right.IsScalar
                    ? line.Right.Scalar == value
                    : line.Right.ToLatex() == right.ToLatex()
            ) && (left is null || line.Left.ToLatex() == left.ToLatex())
        ) ?? (left is null ? _numbering?.EndingIn(right, "") : _numbering?.Find(left, right));

    /// <summary>The last equations, each in the form that it has reached. Their earlier forms do not count.</summary>
    private List<DerivationLine> LastEquations(int count)
    {
        var lines = _lines
            .Reverse()
            .DistinctBy(line => line.Identity)
            .Where(line => line.Right.IsScalar)
            .Take(count)
            .Reverse()
            .ToList();
        return lines.Count == count && count > 0
            ? lines
            : throw new CrankLibException(
                $"This step needs {Math.Max(count, 1)} different equations, and the derivation has {lines.Count}. "
                    + "An equation that was rewritten counts only once. State the others with Step first."
            );
    }
}
