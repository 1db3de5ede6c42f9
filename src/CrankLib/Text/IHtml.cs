namespace CrankLib;

/// <summary>Something that a notebook or a page shows as HTML.</summary>
public interface IHtml
{
    /// <summary>An HTML fragment, with all of the user's text escaped.</summary>
    string ToHtml();
}
