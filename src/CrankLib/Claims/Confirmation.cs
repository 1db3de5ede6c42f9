namespace CrankLib.Claims;

/// <summary>Two results that were found to agree. <see cref="Confirm"/> makes it.</summary>
public sealed class Confirmation : IHtml
{
    private readonly string _sentence;

    internal Confirmation(string statement, string finding) => _sentence = $"{statement.TrimEnd('.')}: {finding}.";

    /// <inheritdoc/>
    public string ToHtml() => new Mark("confirmed", Mark.Green).Box("class=\"confirm\"", _sentence);

    /// <summary>What was confirmed, in plain text.</summary>
    public override string ToString() => "[confirmed] " + _sentence;
}
