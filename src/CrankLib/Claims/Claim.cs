using System.Text.Json.Nodes;

namespace CrankLib.Claims;

/// <summary>One thing a paper prints, beside what was computed. A <see cref="Paper"/> makes it.</summary>
public sealed class Claim : IHtml
{
    private const string Words = "stated in words";

    private readonly List<string> _marks = [];
    private readonly string _finding;

    internal Claim(string id, string subject, Side printed, Side computed, Verdict verdict, string finding) =>
        (Id, Subject, Printed, Computed, Verdict, _finding) = (id, subject, printed, computed, verdict, finding);

    /// <summary>Its name in the scorecard and in claims.json.</summary>
    public string Id { get; }

    /// <summary>What it is about.</summary>
    public string Statement =>
        (Tag is null ? "" : $"({Tag}) ")
        + (_marks.Count == 0 ? Subject : $"{Subject.TrimEnd('.')} [{string.Join("] [", _marks)}]");

    /// <summary>The outcome, which is calculated and never typed.</summary>
    public Verdict Verdict { get; }

    internal Side Printed { get; }

    internal Side Computed { get; }

    /// <summary>The comparison, in words.</summary>
    internal string Finding => Printed.Number is null ? _finding : $"{Whose} {Printed.Text}, {_finding}";

    /// <summary>The statement without its equation number and its marks.</summary>
    internal string Subject { get; }

    /// <summary>The paper's number for the equation.</summary>
    internal string? Tag { get; init; }

    /// <summary>The number of our own line that shows the computed side.</summary>
    internal string? OurLine { get; init; }

    /// <summary>Whether the paper prints nothing that could be quoted. A fact is always our paraphrase.</summary>
    internal bool IsInWords => _marks.Contains(Words) || Printed is { Number: null, Tex: null };

    internal string Whose => IsInWords ? "stated" : "printed";

    /// <summary>The marks that say how far the paper's side can be trusted.</summary>
    internal IEnumerable<string> Caveats => _marks.Where(mark => mark != Words);

    internal string? Because { get; set; }

    /// <summary>For a formula: the paper's line, and where they differ, ours and the difference.</summary>
    internal FormulaLine[] Lines { get; init; } = [];

    /// <summary>What follows both numbers, with its leading space if it takes one.</summary>
    internal string? Unit { get; init; }

    /// <summary>A zero in a table that any method would give. It is checked, and counted apart.</summary>
    internal bool IsTrivial { get; private set; }

    internal string Sentence => $"{Statement.TrimEnd('.')}: {Finding}. {Because}".TrimEnd();

    /// <summary>Marks that the paper says this in words, and prints no such formula or number.</summary>
    public Claim InWords() => Marked(Words);

    /// <summary>Marks that the printed side is our reading of a damaged copy.</summary>
    public Claim AsOurCopyReads() => Marked("our reading of a damaged copy");

    /// <summary>Marks that the printed side rests on a figure that we have not seen.</summary>
    public Claim FromUnseenFigure() => Marked("rests on a figure that we have not seen");

    /// <inheritdoc/>
    public string ToHtml() => ResultView.Of(this);

    /// <summary>The verdict and the comparison in plain text.</summary>
    public override string ToString() => $"[{Verdict.Word()}] {Sentence}";

    /// <summary>The same comparison with no verdict on the paper.</summary>
    internal Claim NotApplicable(string because)
    {
        var finding = Printed.Number is null ? _finding : $"now {Computed.Text}";
        return new(Id, Subject, Printed, Computed, Verdict.NotApplicable, finding) { Unit = Unit, Because = because };
    }

    internal void MarkTrivial()
    {
        IsTrivial = true;
        Marked("trivially zero");
    }

    internal JsonObject ToJson()
    {
        Dictionary<string, JsonNode?> fields = new()
        {
            ["id"] = Id,
            ["statement"] = Statement,
            ["printed"] = Printed.ToJson(),
            ["computed"] = Computed.ToJson(),
            ["verdict"] = Verdict.Word(),
            ["because"] = Because,
            ["printedTex"] = Printed.Tex,
            ["computedTex"] = Computed.Tex,
            ["unit"] = Unit,
            ["whose"] = Whose,
            ["trivial"] = IsTrivial ? true : null,
        };
        return new(fields.Where(pair => pair.Value is not null));
    }

    private Claim Marked(string mark)
    {
        _marks.Remove(mark);
        _marks.Add(mark);
        return this;
    }

    /// <summary>The printed or the computed side: its text, and its number or formula if it has one.</summary>
    internal sealed record Side(string Text, double? Number = null, string? Tex = null)
    {
        public static Side Of(ILatex formula) => new(formula.ToString()!, Tex: formula.ToLatex());

        public JsonNode ToJson() => Number is { } number ? JsonValue.Create(number + 0.0) : JsonValue.Create(Text);
    }
}
