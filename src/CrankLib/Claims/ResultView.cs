namespace CrankLib.Claims;

/// <summary>
/// One checked result as HTML: a claim or a confirmation. What agrees takes one quiet line,
/// and only what needs the reader's attention gets a box.
/// </summary>
internal static class ResultView
{
    public static string Of(Claim claim) =>
        claim.Verdict is Verdict.Reproduced or Verdict.NotApplicable ? Agreement(claim) : Difference(claim);

    public static string Of(Confirmation confirmation) =>
        Quiet("", ResultStyle.Sign(Verdict.Reproduced).Remark(confirmation.Remark));

    /// <summary>The attribute by which a page finds a claim.</summary>
    public static string Anchor(Claim claim) => $"data-claim=\"{Html.Attribute(claim.Id)}\"";

    /// <summary>A line with no margins, so that several of them stack tightly.</summary>
    public static string Quiet(string attributes, string content) =>
        $"<div class=\"crank-check\" {attributes} style=\"line-height:1.4\">{content}</div>";

    private static string Agreement(Claim claim)
    {
        var applies = claim.Verdict == Verdict.Reproduced;
        var isNumber = claim.Printed.Number is not null;
        var theirs = claim switch
        {
            { IsInWords: false, Lines: [var line, ..] } => Members(line),
            _ => Html.Text(claim.Subject.TrimEnd('.') + (isNumber ? $": {claim.Printed.Text}." : ".")),
        };
        var ours = claim switch
        {
            _ when isNumber => $"{(applies ? "we get" : "not applicable: now")} {claim.Computed.Text}",
            _ when !applies => "not applicable",
            { IsInWords: true } => "confirmed",
            _ => claim.OurLine is null ? "equals our result" : $"equals ({claim.OurLine})",
        };
        var note = string.Join(' ', Notes(claim));
        var content =
            theirs + (note == "" ? "" : $" <span style=\"font-size:.9em;opacity:.8\">{Html.Text(note)}</span>");
        var row = Row(Label(claim), content, ResultStyle.Sign(claim.Verdict).Remark(ours));
        return Quiet(Anchor(claim), row);
    }

    private static string Difference(Claim claim)
    {
        var subject = claim.Subject.TrimEnd('.');
        var sentence = claim switch
        {
            { Printed.Number: not null } => $"{subject}: {claim.Finding}.",
            { IsInWords: true } => $"The authors state, in our words: {subject}.",
            _ => $"{subject}.",
        };
        var lines = claim.Lines.Select(line =>
            line.Whose switch
            {
                "printed" => line with { Whose = claim.IsInWords ? "in symbols" : Label(claim) },
                "derived" => line with { Number = claim.OurLine },
                _ => line,
            }
        );
        return ResultStyle
            .Of(claim.Verdict)
            .Box(
                $"class=\"claim\" {Anchor(claim)}",
                sentence,
                string.Concat(lines.Select(Line)),
                string.Join(' ', Notes(claim))
            );
    }

    private static string Label(Claim claim) =>
        claim.IsInWords ? "authors state"
        : claim.Tag is null ? "printed"
        : $"printed ({claim.Tag})";

    private static IEnumerable<string> Notes(Claim claim) =>
        claim.Caveats.Select(caveat => $"({caveat})").Prepend(claim.Because).OfType<string>();

    public static string Line(FormulaLine line) =>
        Row(line.Whose, Members(line), line.Number is null ? "" : Html.Text($"({line.Number})"));

    // A formula wraps between its members.
    private static string Members(FormulaLine line) =>
        string.Join(
            ' ',
            line.Members.Select(member =>
                $"<span style=\"display:inline-block;margin:.1em 0\">{Html.Math($@"\displaystyle {member}")}</span>"
            )
        );

    // On a narrow screen the end moves under the content.
    private static string Row(string label, string content, string end) =>
        "<div style=\"display:flex;flex-wrap:wrap;column-gap:.8em;align-items:baseline\">"
        + $"<span style=\"flex:none;min-width:6.2em;font-size:.85em;opacity:.8\">{Html.Text(label)}</span>"
        + $"<div style=\"flex:1 1 14em;overflow:auto hidden;padding:.1em 0;font-size:.94em\">{content}</div>{end}</div>";
}
