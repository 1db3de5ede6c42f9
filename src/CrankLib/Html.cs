namespace CrankLib;

/// <summary>Puts text and formulas into HTML.</summary>
internal static class Html
{
    /// <summary>Text for an element's content. It stays text for the browser, and for the typesetter that reads the page afterwards.</summary>
    public static string Text(string text) => Attribute(text)
        // Typesetters see decoded text, so no entity hides a delimiter from them; an element around it does.
        .Replace("\\", "<span>\\</span>", StringComparison.Ordinal)
        .Replace("$", "<span>$</span>", StringComparison.Ordinal);

    /// <summary>Text for a quoted attribute, or for an element that cannot hold others, such as a title.</summary>
    public static string Attribute(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal)
        .Replace("'", "&#39;", StringComparison.Ordinal);

    /// <summary>A formula within a line.</summary>
    public static string Math(string latex) => $@"\({Attribute(latex)}\)";

    /// <summary>A formula on a line of its own.</summary>
    public static string DisplayMath(string latex) => $@"<div class=""formula"">\[{Attribute(latex)}\]</div>";
}
