using System.Globalization;

namespace CrankLib.Symbolic;

/// <summary>
/// Numbered steps, typeset one under another. Each method returns a longer derivation and leaves this one as it is.
/// </summary>
public sealed class Derivation : ILatex
{
    private readonly Line[] _lines;

    /// <summary>A derivation with no steps yet.</summary>
    public Derivation() => _lines = [];

    private Derivation(Line[] lines) => _lines = lines;

    /// <summary>The right side of the last step.</summary>
    public Expr Result =>
        _lines is [.., var last]
            ? last.Right
            : throw new CrankLibException("The derivation has no steps yet. Begin with Step.");

    /// <summary>Adds "left = right". Steps count from 1, or carry the <paramref name="number"/> given.</summary>
    public Derivation Step(Expr left, Expr right, string? note = null, string? number = null) =>
        new([.. _lines, new(left, right, note, number)]);

    /// <summary>Adds "name = value".</summary>
    public Derivation Step(string name, Expr value, string? note = null, string? number = null) =>
        Step(Symbol.Real(name), value, note, number);

    /// <summary>Adds an equation.</summary>
    public Derivation Step(Equation equation, string? note = null, string? number = null) =>
        Step(equation.Left, equation.Right, note, number);

    /// <summary>Continues the last step with "= next", which must be proved equal to it.</summary>
    public Derivation Then(Expr next, string? note = null, string? number = null) =>
        Identity.Decide(Result, next) is { Decision: not Decision.Equal } finding
            ? throw new CrankLibException(
                $"The step from {Result.Brief()} to {next.Brief()} is not proved: {finding.Reason}."
            )
            : new([.. _lines, new(null, next, note, number)]);

    /// <inheritdoc/>
    public string ToLatex() =>
        Tex.Aligned(
            _lines.Select((line, i) => $"{line.Left?.ToLatex()} &= {line.Right.ToLatex()} && {Tex.Text(Label(i))}")
        );

    /// <summary>The steps in plain text, one to a line.</summary>
    public override string ToString() =>
        string.Join('\n', _lines.Select((line, i) => $"{line.Left} = {line.Right}   {Label(i)}"));

    private string Label(int i) =>
        $"({_lines[i].Number ?? (i + 1).ToString(CultureInfo.InvariantCulture)}) {_lines[i].Note}".TrimEnd();

    private sealed record Line(Expr? Left, Expr Right, string? Note, string? Number);
}
