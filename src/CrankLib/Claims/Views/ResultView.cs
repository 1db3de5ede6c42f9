namespace CrankLib.Claims;

/// <summary>One checked result as HTML: a claim, a confirmation or the feedback to an answer.</summary>
internal static class ResultView
{
    public static string Of(Claim claim)
    {
        var formulas = claim.Displayed.Select(Html.DisplayMath).Concat(claim.Lines.Select(Line));
        return Mark.Of(claim.Verdict).Box($"class=\"claim\" {Anchor(claim)}", claim.Sentence, string.Concat(formulas));
    }

    public static string Of(Confirmation confirmation) =>
        Mark.Confirmed.Box("class=\"confirm\"", confirmation.Sentence);

    public static string Of(Feedback feedback)
    {
        var outcome = feedback.Outcome.ToString().ToLowerInvariant();
        var reading = feedback.Reading is { } line ? Line(line) : "";
        return Mark.Of(feedback)
            .Box($"class=\"exercise-check\" data-exercise=\"{outcome}\"", feedback.Message, reading);
    }

    /// <summary>The attribute by which a page finds a claim.</summary>
    public static string Anchor(Claim claim) => $"data-claim=\"{Html.Attribute(claim.Id)}\"";

    // It wraps between its members.
    private static string Line(FormulaLine line)
    {
        var members = line
            .Members.Select(member => Html.Math($@"\displaystyle {member}"))
            .Select(member => $"<span style=\"display:inline-block;margin:.15em 0\">{member}</span>");
        var number = line.Number is null ? "" : $"<span>({Html.Text(line.Number)})</span>";
        return "<div style=\"display:flex;gap:1em;align-items:baseline;margin:.35em 0\">"
            + $"<span style=\"flex:0 0 4em;font-size:.85em;opacity:.8\">{line.Whose}</span>"
            + "<div style=\"flex:1;min-width:0;overflow:auto hidden;padding:.15em 0\">"
            + $"{string.Join(' ', members)}</div>{number}</div>";
    }
}
