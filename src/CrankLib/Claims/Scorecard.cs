using System.Text.Json.Nodes;

namespace CrankLib.Claims;

/// <summary>
/// A paper's claims and their verdicts. Its HTML also carries them as data, which is how <c>crank book</c> gathers
/// them.
/// </summary>
public sealed class Scorecard : IHtml
{
    internal Scorecard(IReadOnlyList<Claim> claims) => Claims = claims;

    internal IReadOnlyList<Claim> Claims { get; }

    internal string Summary
    {
        get
        {
            var notApplicable = Count(Verdict.NotApplicable);
            var zeros = Claims.Count(claim => claim.IsTrivial);
            return $"{Claims.Count} claim{(Claims.Count == 1 ? "" : "s")}: {Count(Verdict.Reproduced)} reproduced, "
                + $"{Count(Verdict.Close)} close, {Count(Verdict.Differs)} different"
                + (notApplicable > 0 ? $", {notApplicable} not applicable" : "")
                + (zeros > 0 ? $", {zeros} trivially zero" : "");
        }
    }

    /// <summary>How many claims have a verdict. Trivial zeros count for none.</summary>
    public int Count(Verdict verdict) => Claims.Count(claim => claim.Verdict == verdict && !claim.IsTrivial);

    /// <inheritdoc/>
    public string ToHtml() => TableView.Of(this);

    /// <summary>The totals, then the claims in plain text.</summary>
    public override string ToString() => string.Join('\n', Claims.Select(claim => claim.ToString()).Prepend(Summary));

    internal string ToJson() => new JsonArray([.. Claims.Select(claim => claim.ToJson())]).ToJsonString();
}
