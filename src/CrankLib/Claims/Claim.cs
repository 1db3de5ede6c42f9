using System.Text.Json.Nodes;

namespace CrankLib.Claims;

/// <summary>One thing a paper prints, beside what was computed. A <see cref="Paper"/> makes it.</summary>
public sealed class Claim : IHtml
{
    internal Claim(string id, string statement, Side printed, Side computed, Verdict verdict, string finding) =>
        (Id, Statement, Printed, Computed, Verdict, Finding) = (id, statement, printed, computed, verdict, finding);

    /// <summary>Its name in the scorecard and in claims.json.</summary>
    public string Id { get; }

    /// <summary>What it is about.</summary>
    public string Statement { get; }

    /// <summary>The outcome, which is calculated and never typed.</summary>
    public Verdict Verdict { get; }

    internal Side Printed { get; }

    internal Side Computed { get; }

    /// <summary>The comparison, in words.</summary>
    internal string Finding { get; }

    internal string? Because { get; set; }

    /// <summary>The formulas to show above the verdict, as HTML.</summary>
    internal string Formulas { get; init; } = "";

    /// <summary>What follows both numbers, with its leading space if it takes one.</summary>
    internal string? Unit { get; init; }

    internal string Anchor => $"data-claim=\"{Html.Attribute(Id)}\"";

    private string Sentence => $"{Statement.TrimEnd('.')}: {Finding}. {Because}".TrimEnd();

    /// <inheritdoc/>
    public string ToHtml() => Mark.Of(Verdict).Box($"class=\"claim\" {Anchor}", Sentence, Formulas);

    /// <summary>The verdict and the comparison in plain text.</summary>
    public override string ToString() => $"[{Mark.Of(Verdict).Word}] {Sentence}";

    internal JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["id"] = Id,
            ["statement"] = Statement,
            ["printed"] = Printed.ToJson(),
            ["computed"] = Computed.ToJson(),
            ["verdict"] = Mark.Of(Verdict).Word,
        };
        foreach (
            var (key, value) in new[]
            {
                ("because", Because),
                ("printedTex", Printed.Tex),
                ("computedTex", Computed.Tex),
                ("unit", Unit),
            }.Where(pair => pair.Item2 is not null)
        )
        {
            json[key] = value;
        }
        return json;
    }

    /// <summary>The printed or the computed side: its text, and its number or formula if it has one.</summary>
    internal sealed record Side(string Text, double? Number = null, string? Tex = null)
    {
        public static Side Of(ILatex formula) => new(formula.ToString()!, Tex: formula.ToLatex());

        public JsonNode ToJson() => Number is { } number ? JsonValue.Create(number + 0.0) : JsonValue.Create(Text);
    }
}
