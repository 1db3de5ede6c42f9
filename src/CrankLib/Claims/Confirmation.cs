namespace CrankLib.Claims;

/// <summary>Two results that were found to agree. <see cref="Confirm"/> makes it.</summary>
public sealed class Confirmation : IHtml
{
    private readonly string sentence;

    internal Confirmation(string statement, string finding) => sentence = $"{statement.TrimEnd('.')}: {finding}.";

    /// <inheritdoc/>
    public string ToHtml() => new Mark("confirmed", Mark.Green).Box("class=\"confirm\"", sentence);

    /// <summary>What was confirmed, in plain text.</summary>
    public override string ToString() => "[confirmed] " + sentence;
}
