using System.Text.Json.Nodes;

namespace CrankLib.Claims;

/// <summary>
/// A paper's claims and their verdicts. Its HTML also carries them as data, which is how <c>crank book</c> gathers
/// them.
/// </summary>
public sealed class Scorecard : IHtml
{
    private readonly IReadOnlyList<Claim> _claims;

    internal Scorecard(IReadOnlyList<Claim> claims) => _claims = claims;

    private string Summary =>
        $"{_claims.Count} claim{(_claims.Count == 1 ? "" : "s")}: {Count(Verdict.Reproduced)} reproduced, {Count(Verdict.Close)} close, {Count(Verdict.Differs)} different"
        + (Count(Verdict.NotApplicable) is > 0 and var count ? $", {count} not applicable" : "")
        + (TrivialZeros > 0 ? $", {TrivialZeros} trivially zero" : "");

    private int TrivialZeros => _claims.Count(claim => claim.IsTrivial);

    /// <summary>How many claims have a verdict. Trivial zeros count for none.</summary>
    public int Count(Verdict verdict) => _claims.Count(claim => claim.Verdict == verdict && !claim.IsTrivial);

    /// <inheritdoc/>
    public string ToHtml() =>
        Mark.Table(
            $"data-claims=\"{Html.Attribute(new JsonArray([.. _claims.Select(claim => claim.ToJson())]).ToJsonString())}\"",
            Summary,
            ["Claim", "Printed", "Computed", "Verdict"],
            _claims.Select(claim =>
                new[]
                {
                    Html.Text(claim.Statement),
                    Cell(claim, claim.Printed),
                    Cell(claim, claim.Computed),
                    Mark.Of(claim.Verdict).Badge,
                }
            )
        );

    /// <summary>The totals, then the claims in plain text.</summary>
    public override string ToString() => string.Join('\n', _claims.Select(claim => claim.ToString()).Prepend(Summary));

    // Formulas stand in full where the claim is made. Here they would make the table too wide to read.
    private static string Cell(Claim claim, Claim.Side side) =>
        side.Tex is null ? $"<span style=\"white-space:nowrap\">{Html.Text(side.Text)}</span>"
        : claim.Verdict != Verdict.Reproduced && side.Text.Length < 80 ? Html.Math(side.Tex)
        : ReferenceEquals(side, claim.Printed) ? "formula"
        : claim.Verdict == Verdict.Reproduced ? "proved"
        : "refuted";
}
