namespace CrankLib.Claims;

/// <summary>Two results that were found to agree. <see cref="Confirm"/> makes it.</summary>
public sealed class Confirmation : IHtml
{
    internal Confirmation(string statement, string finding) => Sentence = $"{statement.TrimEnd('.')}: {finding}.";

    internal string Sentence { get; }

    /// <inheritdoc/>
    public string ToHtml() => ResultView.Of(this);

    /// <summary>What was confirmed, in plain text.</summary>
    public override string ToString() => "[confirmed] " + Sentence;
}
