namespace CrankLib.Claims;

/// <summary>
/// The look of a checked result. The word carries the meaning, and the colour, which is translucent to suit any theme,
/// only helps.
/// </summary>
internal readonly record struct ResultStyle(string Word, string Colour)
{
    public const string Green = "#2e9e5b",
        Amber = "#d99a00",
        Red = "#d9534f",
        Grey = "#888888";

    public string Badge =>
        $"<span style=\"background:{Colour}33;border-radius:.3em;padding:.05em .45em;"
        + $"font-weight:600;white-space:nowrap\">{Word}</span>";

    public static ResultStyle Of(Verdict verdict)
    {
        var colour = verdict switch
        {
            Verdict.Reproduced => Green,
            Verdict.Close => Amber,
            Verdict.NotApplicable => Grey,
            _ => Red,
        };
        return new(verdict.Word(), colour);
    }

    /// <summary>The verdict as one sign.</summary>
    public static ResultStyle Sign(Verdict verdict)
    {
        var sign = verdict switch
        {
            Verdict.Reproduced => "✓",
            Verdict.Close => "≈",
            Verdict.NotApplicable => "○",
            _ => "≠",
        };
        return Of(verdict) with { Word = sign };
    }

    /// <summary>
    /// A result that needs attention, with a coloured rule beside it: the badge, a sentence, any formulas, and a
    /// closing remark. The sentence and the remark are plain text.
    /// </summary>
    public string Box(string attributes, string sentence, string formulas = "", string after = "") =>
        $"<div {attributes} style=\"border-left:3px solid {Colour};padding:.15em 0 .15em .8em;margin:.5em 0;"
        + $"font-size:calc(.92*var(--notebook-markup-font-size,1em));break-inside:avoid\">{Badge} {Html.Text(sentence)}{formulas}"
        + (after == "" ? "" : $"<div>{Html.Text(after)}</div>")
        + "</div>";

    /// <summary>The word in its colour, then a quiet remark in plain text.</summary>
    public string Remark(string text) =>
        $"<span style=\"font-size:.85em\"><b style=\"color:{Colour}\">{Word}</b> "
        + $"<span style=\"opacity:.8\">{Html.Text(text)}</span></span>";
}
