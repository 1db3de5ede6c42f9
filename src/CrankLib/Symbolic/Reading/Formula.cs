namespace CrankLib.Symbolic;

/// <summary>
/// One side of an equation, as it is shown and as it is valued. The two part where it was typed as text: nothing in
/// its look is tidied or unfolded. A scalar is a matrix of one entry.
/// </summary>
internal sealed class Formula(string tex, string text, Func<ExprMatrix> value) : ILatex
{
    // Not before it is asked for: a label such as ΣX has none.
    private readonly Lazy<ExprMatrix> _value = new(value);

    public ExprMatrix Value => _value.Value;

    public bool IsScalar => Value.IsScalar;

    /// <summary>The name, if the side is nothing else.</summary>
    public Syntax.Name? Name { get; init; }

    /// <summary>Whether it only names the other side of its line, and has no value apart from that.</summary>
    public bool IsLabel { get; init; }

    public Expr Scalar =>
        IsScalar
            ? Value[0, 0]
            : throw new CrankLibException(
                $"{text} is a vector or a matrix, and a single quantity is needed here. Take one of its entries."
            );

    public static Formula Of(Expr scalar) =>
        new(scalar.ToLatex(), scalar.ToString(), () => Algebra.Vector(PendingDerivative.Resolved(scalar)));

    public static Formula Of(ExprMatrix matrix) =>
        matrix.IsScalar ? Of(matrix[0, 0]) : new(matrix.ToLatex(), matrix.ToString(), () => matrix);

    public static Formula Label(string name, ExprMatrix value) =>
        new(Tex.Name(name, value), name, () => value) { Name = new(name), IsLabel = true };

    /// <summary>A formula within a reason, which is only shown.</summary>
    public static Formula Remark(string tex, string text) => new(tex, text, () => Algebra.Vector(0));

    public Formula WithValue(ExprMatrix meaning) => new(tex, text, () => meaning) { Name = Name };

    public string ToLatex() => tex;

    public override string ToString() => text;
}

/// <summary>
/// Sides joined by = or its like, as in a printed line. There is one relation fewer than there are members.
/// </summary>
internal sealed record FormulaChain(IReadOnlyList<Formula> Members, IReadOnlyList<string> Relations, string Text)
    : ILatex
{
    /// <summary>Each member in LaTeX, after its relation.</summary>
    public IEnumerable<string> Links =>
        Members.Select((member, i) => i == 0 ? member.ToLatex() : $"{{}} {Relations[i - 1]} {member.ToLatex()}");

    public string ToLatex() => string.Join(' ', Links);

    public override string ToString() => Text;
}
