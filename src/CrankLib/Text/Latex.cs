namespace CrankLib;

/// <summary>A formula written by hand in LaTeX, to show alone or in a table.</summary>
/// <param name="latex">The formula, without dollar signs.</param>
public sealed class Latex(string latex) : ILatex
{
    /// <inheritdoc/>
    public string ToLatex() => latex;

    /// <summary>The LaTeX source.</summary>
    public override string ToString() => latex;
}
