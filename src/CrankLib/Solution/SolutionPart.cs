namespace CrankLib.Display;

/// <summary>One part of a <see cref="ModelSolution"/>, with its text, worked lines, tables and drawings.</summary>
public sealed class SolutionPart : IHtml
{
    private readonly string _html,
        _text;

    internal SolutionPart(string html, string text, IEnumerable<(string Number, Sketch Drawing)> drawings) =>
        (_html, _text, Drawings) = (
            html,
            text,
            new OrderedDictionary<string, Sketch>(drawings.Select(one => KeyValuePair.Create(one.Number, one.Drawing)))
        );

    /// <summary>Its drawings by figure number, such as "4.1". Each is saved at the scale that it states.</summary>
    public IReadOnlyDictionary<string, Sketch> Drawings { get; }

    /// <inheritdoc/>
    public string ToHtml() => _html;

    /// <summary>Its headings and worked lines in plain text.</summary>
    public override string ToString() => _text;
}
