namespace CrankLib.Claims;

/// <summary>
/// The look of a checked result. The word carries the meaning, and the colour, which is translucent to suit any theme,
/// only helps.
/// </summary>
internal readonly record struct Mark(string Word, string Colour)
{
    private const string Green = "#2e9e5b",
        Amber = "#d99a00",
        Red = "#d9534f",
        Grey = "#888888";

    public static Mark Confirmed => new("confirmed", Green);

    public string Badge =>
        $"<span style=\"background:{Colour}33;border-radius:.3em;padding:.05em .45em;"
        + $"font-weight:600;white-space:nowrap\">{Word}</span>";

    public static Mark Of(Verdict verdict)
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

    public static Mark Of(Feedback feedback)
    {
        var colour = feedback.Outcome switch
        {
            Outcome.Correct => Green,
            Outcome.Unanswered => Grey,
            _ => Amber,
        };
        return new(feedback.Word, colour);
    }

    /// <summary>
    /// A result with a coloured rule beside it: any formulas, then the badge and a sentence of plain text.
    /// </summary>
    public string Box(string attributes, string sentence, string formulas = "") =>
        $"<div {attributes} style=\"border-left:3px solid {Colour};padding:.15em 0 .15em .8em;margin:.5em 0\">"
        + $"{formulas}<div style=\"font-size:.92em\">{Badge} {Html.Text(sentence)}</div></div>";
}
