using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>
/// The claims of one paper. Each sets what is printed beside what was computed, and throws unless the verdict is the
/// expected one. Any verdict but <see cref="Verdict.Reproduced"/> needs its reason. Making a claim again replaces it,
/// so cells can be run twice.
/// </summary>
/// <param name="prefix">Goes, with a dot, in front of every id that does not have it already.</param>
/// <remarks>
/// The verdict is always calculated. The author only says which one is expected, so that a change of result stops the
/// notebook. A paper collects its claims, so use it from one thread at a time.
/// </remarks>
/// <example>
/// <code>
/// var paper = new Paper("press");
/// paper.Number("stroke", computed: 0.1523, printed: "0.152", unit: "m");
/// paper.Scorecard();
/// </code>
/// </example>
public sealed partial class Paper(string prefix)
{
    private readonly Notation _notation = new();
    private readonly OrderedDictionary<string, Claim> _claims = [];

    // Says which inputs are no longer the paper's, if any.
    private readonly string? _changes;

    private Paper(string prefix, Paper whole, string? changes)
        : this(prefix, whole._notation) => (_claims, _changes) = (whole._claims, changes);

    /// <summary>A paper whose printed formulas are read with this notation.</summary>
    public Paper(string prefix, Notation notation)
        : this(prefix) => _notation = notation;

    /// <summary>The claims so far, in the order they were first made.</summary>
    public IReadOnlyList<Claim> Claims => [.. _claims.Values];

    /// <summary>
    /// The same paper, for the claims that rest on these inputs. If an input is not the printed one, its numbers,
    /// tables and facts show their new values as <see cref="Verdict.NotApplicable"/>, and fail no cell. Formulas keep
    /// their verdicts.
    /// </summary>
    public Paper WithInputs(params (string Name, double Value, double Printed)[] inputs)
    {
        var changed = inputs
            .Where(input => !(Math.Abs(input.Value - input.Printed) <= 1e-12 * Math.Abs(input.Printed)))
            .Select(input =>
                $"{input.Name} is {Plain.Number(input.Value, 12)}, not the paper's {Plain.Number(input.Printed, 12)}"
            )
            .ToList();
        return new(
            prefix,
            this,
            changed.Count == 0 ? _changes : $"{_changes} Here {string.Join("; ", changed)}.".TrimStart()
        );
    }

    /// <summary>
    /// Checks a number. <paramref name="printed"/> is text, because its digits matter: "0.50" asks more than "0.5".
    /// </summary>
    public Claim Number(
        string id,
        double computed,
        string printed,
        string? statement = null,
        string? unit = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, computed, printed, statement, unit), expect, because);

    /// <summary>
    /// Checks a formula, exactly. An id such as "12" or "12-x" is an equation number: the claim becomes eq-12 or
    /// eq-12-x, and shows (12). <paramref name="name"/> is a symbol for the left side, such as "P_34", or TeX to put in
    /// front, between dollar signs: @"$\det A =$".
    /// </summary>
    public Claim Equation(
        string id,
        Expr derived,
        Expr printed,
        string? name = null,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, derived, printed, Identity.Decide(derived, printed), name, statement), expect, because);

    /// <summary>Checks a vector or a matrix, entry by entry.</summary>
    public Claim Equation(
        string id,
        ExprMatrix derived,
        ExprMatrix printed,
        string? name = null,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, derived, printed, Identity.Decide(derived, printed), name, statement), expect, because);

    /// <summary>
    /// Checks an equation. Terms may change sides, and the whole may be scaled by a number or by positive symbols.
    /// </summary>
    public Claim Equation(
        string id,
        Equation derived,
        Equation printed,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, derived, printed, Identity.Decide(derived, printed), null, statement), expect, because);

    /// <summary>Checks a statement in words, against a condition that the notebook has computed.</summary>
    public Claim Fact(
        string id,
        string statement,
        bool holds,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) =>
        Record(
            Applied(
                new(
                    Qualified(id),
                    statement,
                    new("true"),
                    new(holds ? "true" : "false"),
                    holds ? Verdict.Reproduced : Verdict.Differs,
                    holds ? "it holds" : "it does not hold"
                )
            ),
            expect,
            because
        );

    /// <summary>Starts a table of printed beside computed numbers, with a heading and a label for each row.</summary>
    public ClaimTable Table(string caption, string rowHeading, params string[] rows) =>
        new(this, caption, rowHeading, [.. rows], []);

    /// <summary>All the claims so far, with their verdicts.</summary>
    public Scorecard Scorecard() => new(Claims);

    internal Claim Compare(string id, double computed, string printed, string? statement, string? unit) =>
        Applied(
            PrintedNumber
                .Parse(printed, Qualified(id))
                .Against(computed, Qualified(id), statement ?? Qualified(id), unit)
        );

    // The claim is kept even when it fails its cell, so that a scorecard never shows an outdated success.
    internal string? Keep(Claim claim, Verdict expect, string? because)
    {
        _claims[claim.Id] = claim;
        if (claim.Verdict == Verdict.NotApplicable)
        {
            return null;
        }
        claim.Because = claim.Verdict == expect ? because : null;
        if (claim.Verdict != expect)
        {
            return Surprise(claim, expect);
        }
        return expect != Verdict.Reproduced && string.IsNullOrWhiteSpace(because)
            ? $"Claim {claim.Id} expects '{expect.Word()}' and must say why. Add because: \"…\"."
            : null;
    }

    // Most who see this are readers who have tried a change, so it speaks to them first.
    private static string Surprise(Claim claim, Verdict expect)
    {
        var theirs = claim.Tag is null ? $"the paper on \"{claim.Subject}\"" : $"the paper's equation ({claim.Tag})";
        var (change, andWhy) =
            claim.Verdict == Verdict.Reproduced
                ? ("now agrees", "")
                : (
                    expect == Verdict.Reproduced ? "no longer agrees" : "now compares differently",
                    " and give the reason"
                );
        return $"Our result {change} with {theirs}: {claim.Finding}. "
            + "This is to be expected if you have changed something above. "
            + "To compare with the paper again, undo the change and run all cells.\n"
            + $"(For authors: Claim {claim.Id} was expected to be '{expect.Word()}', "
            + $"but the verdict is '{claim.Verdict.Word()}'. If that is right, write expect: {claim.Verdict}{andWhy}.)";
    }

    private Claim Applied(Claim claim) => _changes is null ? claim : claim.NotApplicable(_changes);

    private Claim Record(Claim claim, Verdict expect, string? because) =>
        Keep(claim, expect, because) is { } failure ? throw new CrankLibException(failure) : claim;

    private Claim Compare(string id, ILatex derived, ILatex printed, Finding finding, string? name, string? statement)
    {
        var isTex = name is ['$', _, .., '$'];
        string[] Line(ILatex side) => [isTex ? $"{name![1..^1]} {side.ToLatex()}" : Tex.Line(name, side, null)];
        FormulaLine[] lines =
        [
            new("printed", Line(printed)),
            new("derived", Line(derived)),
            .. Difference(finding, printed as Expr, derived as Expr),
        ];
        return Judged(id, derived, printed, finding, statement ?? (isTex ? null : name), lines);
    }

    private static FormulaLine[] Difference(Finding finding, Expr? printed, Expr? derived) =>
        finding.Decision == Decision.Different
        && printed is not null
        && derived is not null
        && Identity.ShortDifference(printed, derived) is { } difference
            ? [new("difference", [difference.ToLatex()])]
            : [];

    private Claim Judged(
        string id,
        ILatex derived,
        ILatex printed,
        Finding finding,
        string? statement,
        FormulaLine[] lines
    )
    {
        (id, var tag) = Numbered(id, finding);
        var proved = finding.Decision == Decision.Equal;
        return new(
            id,
            statement ?? (tag is null ? id : "Equation"),
            Claim.Side.Of(printed),
            Claim.Side.Of(derived),
            proved ? Verdict.Reproduced : Verdict.Differs,
            proved ? "proved equal to our result" : finding.Reason
        )
        {
            Tag = tag,
            OurLine = _notation.NumberOf(derived, lines[0].Members[0].Split('=')[0]),
            Lines = lines,
        };
    }

    // The full id, and the equation's number if the id has one. With no decision there is no claim.
    private (string Id, string? Tag) Numbered(string id, Finding finding)
    {
        var number = id.StartsWith(prefix + ".", StringComparison.Ordinal) ? id[(prefix.Length + 1)..] : id;
        number = number.StartsWith("eq-", StringComparison.Ordinal) ? number[3..] : number;
        var tag = number is [>= '0' and <= '9', ..] ? number.Split('-')[0] : null;
        id = Qualified(tag is null ? id : "eq-" + number);
        if (finding.Decision == Decision.Undecided)
        {
            _claims.Remove(id);
            throw new CrankLibException($"Claim {id} has no verdict: {finding.Reason}.");
        }
        return (id, tag);
    }

    private string Qualified(string id)
    {
        if (string.IsNullOrWhiteSpace(id) || string.IsNullOrWhiteSpace(prefix))
        {
            throw new CrankLibException(
                "A paper needs a prefix and a claim needs an id, as in new Paper(\"press\").Number(\"stroke\", …)."
            );
        }
        return id.StartsWith(prefix + ".", StringComparison.Ordinal) ? id : $"{prefix}.{id}";
    }
}
