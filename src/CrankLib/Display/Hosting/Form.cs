namespace CrankLib.Display;

/// <summary>One of the forms in which an output is offered to a host, which picks the one it likes best.</summary>
internal sealed record Form(string Mime, string Content);

/// <summary>The kinds of form.</summary>
internal static class Mime
{
    public const string Html = "text/html";
    public const string Markdown = "text/markdown";
    public const string Latex = "text/latex";
    public const string Text = "text/plain";
}
