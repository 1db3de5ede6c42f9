namespace CrankLib.Symbolic;

/// <summary>Two expressions set equal.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Right">The right side.</param>
public sealed record Equation(Expr Left, Expr Right) : ILatex
{
    /// <summary>Left minus right: zero where the equation holds.</summary>
    public Expr Residual => Left - Right;

    /// <summary>Makes the same replacements on both sides.</summary>
    public Equation Substitute(params (Expr Part, Expr Replacement)[] replacements) =>
        new(Left.Substitute(replacements), Right.Substitute(replacements));

    /// <summary>Differentiates both sides with respect to time.</summary>
    public Equation Dt() => new(Left.Dt(), Right.Dt());

    /// <summary>Simplifies each side.</summary>
    public Equation Simplify() => new(Left.Simplify(), Right.Simplify());

    /// <summary>Brings everything to the left and factors it.</summary>
    public Equation Factor() => new(Residual.Factor(), 0);

    /// <inheritdoc/>
    public string ToLatex() => $"{Left.ToLatex()} = {Right.ToLatex()}";

    /// <summary>Both sides in plain text.</summary>
    public override string ToString() => $"{Left} = {Right}";
}
