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
        var (_, finding) = Worst(chain, last: chain.Members.Count - 2, member =>
            _notation.Decide(derived, new(member.Scalar, chain.Members[^1].Scalar))
        );
        FormulaLine[] lines = [new("printed", [.. chain.Links]), new("derived", [derived.ToLatex()])];
        return Record(Judged(id, derived, chain, finding, statement, lines), expect, because);
    }

    private Claim Compare(string id, Formula derived, string printed, string? statement)
    {
        var chain = _notation.Read(printed, derived.Value.Symbols);
        var (member, finding) = Worst(chain, last: chain.Members.Count - 1, member =>
            _notation.Decide(derived.Value, member.Value)
        );
        string[] ours =
            chain.Members.Count == 1 ? [derived.ToLatex()] : [chain.Members[0].ToLatex(), "{} = " + derived.ToLatex()];
        FormulaLine[] lines =
        [
            new("printed", [.. chain.Links]),
            new("derived", ours),
            .. Difference(finding, member.IsScalar ? member.Scalar : null, derived.IsScalar ? derived.Scalar : null),
        ];
        return Judged(id, derived, chain, finding, statement, lines);
    }

    // The member with the worst finding among those up to the last, past the label if there is one.
    private static (Formula Member, Finding Finding) Worst(FormulaChain chain, int last, Func<Formula, Finding> decide)
    {
        var members = chain.Members.Take(last + 1).Skip(Math.Min(last, 1)).ToList();
        var (member, worst) = members
            .Select(member => (member, finding: decide(member)))
            .MaxBy(pair => Identity.Severity(pair.finding.Decision));
        var place =
            members.Count == 1 ? ""
            : member == members[^1] ? "in the last member, "
            : $"in the member {member}, ";
        return (member, new(worst.Decision, () => place + worst.Reason));
    }
}
