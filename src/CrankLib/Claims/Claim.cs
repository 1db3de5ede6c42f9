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
    public string Statement { get; private set; }

    /// <summary>The outcome, which is calculated and never typed.</summary>
    public Verdict Verdict { get; }

    internal Side Printed { get; }

    internal Side Computed { get; }

    /// <summary>The comparison, in words.</summary>
    internal string Finding { get; }

    internal string? Because { get; set; }

    /// <summary>The formulas to show above the verdict, each whole and in TeX.</summary>
    internal string[] Displayed { get; init; } = [];

    /// <summary>The same for formulas that were typed member by member.</summary>
    internal FormulaLine[] Lines { get; init; } = [];

    /// <summary>What follows both numbers, with its leading space if it takes one.</summary>
    internal string? Unit { get; init; }

    /// <summary>A zero in a table that any method would give. It is checked, and counted apart.</summary>
    internal bool IsTrivial { get; private set; }

    internal string Sentence => $"{Statement.TrimEnd('.')}: {Finding}. {Because}".TrimEnd();

    /// <summary>Marks that the paper says this in words, and prints no such formula or number.</summary>
    public Claim InWords() => Marked("stated in words");

    /// <summary>Marks that the printed side is our reading of a damaged copy.</summary>
    public Claim AsOurCopyReads() => Marked("as our copy reads");

    /// <summary>Marks that the printed side rests on a figure that we have not seen.</summary>
    public Claim FromUnseenFigure() => Marked("rests on a figure that we have not seen");

    /// <inheritdoc/>
    public string ToHtml() => ResultView.Of(this);

    /// <summary>The verdict and the comparison in plain text.</summary>
    public override string ToString() => $"[{Verdict.Word()}] {Sentence}";

    /// <summary>The same comparison with no verdict on the paper.</summary>
    internal Claim NotApplicable(string because)
    {
        var finding = Printed.Number is null ? Finding : $"printed {Printed.Text}, now {Computed.Text}";
        return new(Id, Statement, Printed, Computed, Verdict.NotApplicable, finding) { Unit = Unit, Because = because };
    }

    internal void MarkTrivial()
    {
        IsTrivial = true;
        Marked("trivially zero");
    }

    internal JsonObject ToJson()
    {
        var json = new JsonObject
        {
            ["id"] = Id,
            ["statement"] = Statement,
            ["printed"] = Printed.ToJson(),
            ["computed"] = Computed.ToJson(),
            ["verdict"] = Verdict.Word(),
        };
        (string Key, string? Text)[] extras =
        [
            ("because", Because),
            ("printedTex", Printed.Tex),
            ("computedTex", Computed.Tex),
            ("unit", Unit),
        ];
        foreach (var (key, text) in extras.Where(extra => extra.Text is not null))
        {
            json[key] = text;
        }
        if (IsTrivial)
        {
            json["trivial"] = true;
        }
        return json;
    }

    // In the statement itself, so that the mark goes wherever the claim is listed.
    private Claim Marked(string mark)
    {
        Statement = Statement.Contains($"[{mark}]", StringComparison.Ordinal)
            ? Statement
            : $"{Statement.TrimEnd('.')} [{mark}]";
        return this;
    }

    /// <summary>The printed or the computed side: its text, and its number or formula if it has one.</summary>
    internal sealed record Side(string Text, double? Number = null, string? Tex = null)
    {
        public static Side Of(ILatex formula) => new(formula.ToString()!, Tex: formula.ToLatex());

        public JsonNode ToJson() => Number is { } number ? JsonValue.Create(number + 0.0) : JsonValue.Create(Text);
    }
}
