namespace CrankLib;

/// <summary>Something that a notebook or a page shows as a typeset formula.</summary>
public interface ILatex
{
    /// <summary>LaTeX for display mode, without the enclosing dollar signs.</summary>
    string ToLatex();
}
