namespace CrankLib.Claims;

/// <summary>How what a paper prints compares with what was computed.</summary>
public enum Verdict
{
    /// <summary>An identity is proved exactly, or a number rounds to the printed digits.</summary>
    Reproduced,

    /// <summary>A number is within 0.5 % of the printed one.</summary>
    Close,

    /// <summary>Anything else.</summary>
    Differs,

    /// <summary>
    /// The inputs are no longer the paper's, so its printed number says nothing about the computed one.
    /// </summary>
    NotApplicable,
}

internal static class Verdicts
{
    /// <summary>The verdict as it is written, in claims.json too.</summary>
    public static string Word(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Reproduced => "reproduced",
            Verdict.Close => "close",
            Verdict.NotApplicable => "not-applicable",
            _ => "differs",
        };
}
