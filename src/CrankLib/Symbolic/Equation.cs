namespace CrankLib.Symbolic;

/// <summary>Two expressions set equal.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Right">The right side.</param>
public sealed record Equation(Expr Left, Expr Right) : ILatex
{
    /// <summary>Left minus right: zero where the equation holds.</summary>
    public Expr Residual => Left - Right;

    /// <summary>Whether a derivation reached it through a series, so that its sign is ≈.</summary>
    internal bool IsApproximate { get; init; }

    /// <summary>Makes the same replacements on both sides.</summary>
    public Equation Substitute(params (Expr Part, Expr Replacement)[] replacements) =>
        Map(side => side.Substitute(replacements));

    /// <summary>Differentiates both sides with respect to time.</summary>
    public Equation Dt() => Map(side => side.Dt());

    /// <summary>Simplifies each side.</summary>
    public Equation Simplify() => Map(side => side.Simplify());

    /// <summary>Brings everything to the left and factors it.</summary>
    public Equation Factor() => this with { Left = Residual.Factor(), Right = 0 };

    /// <inheritdoc/>
    public string ToLatex() => $"{Left.ToLatex()} {Relation.Of(IsApproximate)} {Right.ToLatex()}";

    /// <summary>Both sides in plain text.</summary>
    public override string ToString() => $"{Left} {(IsApproximate ? '≈' : '=')} {Right}";

    internal Equation Map(Func<Expr, Expr> change) => this with { Left = change(Left), Right = change(Right) };
}
