namespace CrankLib.Display;

/// <summary>HTML that is written already, and the plain text that stands for it where HTML cannot be shown.</summary>
internal sealed class Fragment(string html, string plain = "") : IHtml
{
    public string ToHtml() => html;

    public override string ToString() => plain;
}
