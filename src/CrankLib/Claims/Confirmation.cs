namespace CrankLib.Claims;

/// <summary>Two results that were found to agree. <see cref="Confirm"/> makes it.</summary>
public sealed class Confirmation : IHtml
{
    private readonly string _statement;

    internal Confirmation(string statement, string finding, double error = 0) =>
        (_statement, Sentence, Error) = (statement.TrimEnd('.'), $"{statement.TrimEnd('.')}: {finding}.", error);

    internal string Sentence { get; }

    /// <summary>The largest relative difference that was found.</summary>
    internal double Error { get; }

    /// <summary>What a reader is told. It names the difference only where that is more than rounding.</summary>
    internal string Remark => _statement + (Error > 1e-6 ? $" (to within {Plain.Number(100 * Error, 2)} %)." : ".");

    /// <inheritdoc/>
    public string ToHtml() => ResultView.Of(this);

    /// <summary>What was confirmed, in plain text.</summary>
    public override string ToString() => "[confirmed] " + Sentence;
}
