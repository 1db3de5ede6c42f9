using CrankLib.Symbolic;

namespace CrankLib.Claims;

// Claims whose printed side is typed as the paper prints it.
public sealed partial class Paper
{
    /// <summary>
    /// Checks a printed line, such as <c>"y_A = l_1 sin α"</c>, which shows exactly as typed. What stands before the
    /// first equals sign is a label. Every member after it must equal the derived side, once the notation's definitions
    /// are put in. The id gives the equation's number, as for <c>Equation</c>.
    /// </summary>
    public Claim Formula(
        string id,
        Expr derived,
        string printed,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, Symbolic.Formula.Of(derived), printed, statement), expect, because);

    /// <summary>
    /// The same for a vector or a matrix, typed as <c>"[a, b; c, d]"</c> or by its name in the notation.
    /// </summary>
    public Claim Formula(
        string id,
        ExprMatrix derived,
        string printed,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    ) => Record(Compare(id, Symbolic.Formula.Of(derived), printed, statement), expect, because);

    /// <summary>
    /// Checks a printed equation against a derived one. Terms may change sides, and the whole may be scaled by a number
    /// or by positive symbols. In a longer line, such as <c>"ΣX = P - Q = 0"</c>, the first member is a label.
    /// </summary>
    public Claim Formula(
        string id,
        Equation derived,
        string printed,
        string? statement = null,
        Verdict expect = Verdict.Reproduced,
        string? because = null
    )
    {
        var chain = _notation.Read(printed, derived.Left.Symbols.Concat(derived.Right.Symbols));
        if (chain.Members.Count < 2)
        {
            throw new CrankLibException(
                $"Claim {id}: \"{printed}\" has no equals sign, and the derived side is an equation. Type both sides."
            );
        }
        var findings = Checked(chain, last: chain.Members.Count - 2, member =>
            _notation.Decide(derived, new(member.Scalar, chain.Members[^1].Scalar))
        );
        return Record(Judged(id, derived, chain, findings, statement), expect, because);
    }

    private Claim Compare(string id, Formula derived, string printed, string? statement)
    {
        var chain = _notation.Read(printed, derived.Value.Entries.SelectMany(entry => entry.Symbols));
        var findings = Checked(chain, last: chain.Members.Count - 1, member =>
            _notation.Decide(derived.Value, member.Value)
        );
        return Judged(id, derived, chain, findings, statement);
    }

    // The worst finding among the members up to the last, past the label if there is one.
    private static (Decision Decision, string Reason) Checked(
        Chain chain,
        int last,
        Func<Formula, (Decision Decision, string Reason)> decide
    )
    {
        var members = chain.Members.Take(last + 1).Skip(Math.Min(last, 1)).ToList();
        var (member, (decision, reason)) = members
            .Select(member => (member, finding: decide(member)))
            .MaxBy(pair => Identity.Severity(pair.finding.Decision));
        var place =
            members.Count == 1 ? ""
            : member == members[^1] ? "in the last member, "
            : $"in the member {member}, ";
        return (decision, place + reason);
    }

    private Claim Judged(
        string id,
        ILatex derived,
        Chain printed,
        (Decision Decision, string Reason) finding,
        string? statement
    )
    {
        var (qualified, tag) = Numbered(id, finding);
        var proved = finding.Decision == Decision.Equal;
        var label = derived is Equation || printed.Members.Count == 1 ? null : printed.Members[0].ToLatex();
        var theirs = new FormulaLine("printed", [.. printed.Links], tag);
        string[] ours = label is null ? [derived.ToLatex()] : [label, $"{{}} = {derived.ToLatex()}"];
        return new(
            qualified,
            tag is null ? statement ?? qualified : $"({tag}) {statement ?? "Equation"}",
            Claim.Side.Of(printed),
            Claim.Side.Of(derived),
            proved ? Verdict.Reproduced : Verdict.Differs,
            proved ? "proved equal to our result" : finding.Reason
        )
        {
            // Where the two agree, the working above the claim has shown ours.
            Lines = proved ? [theirs] : [theirs, new("derived", ours)],
        };
    }
}
