namespace CrankLib.Display;

/// <summary>Drawings side by side, each under its title.</summary>
public sealed class Gallery(params IEnumerable<Sketch> sketches) : IHtml
{
    /// <summary>The drawings.</summary>
    public IReadOnlyList<Sketch> Sketches { get; } = [.. sketches];

    /// <inheritdoc/>
    public string ToHtml() =>
        "<div style=\"display:flex;flex-wrap:wrap;gap:1.2em 2em;justify-content:center\">"
        + string.Concat(Sketches.Select(Titled))
        + "</div>";

    /// <summary>Their titles.</summary>
    public override string ToString() => string.Join('\n', Sketches);

    private static string Titled(Sketch sketch) =>
        "<div style=\"max-width:100%;break-inside:avoid\">"
        + $"<div style=\"text-align:center;font-weight:600\">{Html.Text(sketch.Title)}</div>{sketch.ToHtml()}</div>";
}
