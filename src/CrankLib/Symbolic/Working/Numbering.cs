namespace CrankLib.Symbolic;

/// <summary>
/// Numbers the lines of a chapter. A line that comes again in the same place, because its cell was run twice, keeps its
/// number. One that is repeated elsewhere cites that number, so that the numbers on the page only ever rise.
/// </summary>
internal sealed class Numbering(string chapter)
{
    private readonly OrderedDictionary<(string Left, string Right), (DerivationLine Line, string? After)> _lines = [];

    public IEnumerable<DerivationLine> Lines => _lines.Values.Select(entry => entry.Line);

    /// <summary>The line with its number. <paramref name="after"/> is that of the line above it.</summary>
    public DerivationLine Number(DerivationLine line, string? after)
    {
        var sides = (line.Left.ToLatex(), line.Right.ToLatex());
        var next = $"{chapter}.{_lines.Count + 1}";
        _lines.TryAdd(sides, (line with { Number = next }, after));
        var first = _lines[sides];
        var isInItsPlace = first.After == after && first.Line.Note == line.Note;
        return line with { Number = first.Line.Number, IsRepeated = !isInItsPlace };
    }

    /// <summary>The line with these two sides, if it has been written.</summary>
    public DerivationLine? Find(ILatex left, ILatex right) =>
        _lines.GetValueOrDefault((left.ToLatex(), right.ToLatex())).Line;

    /// <summary>
    /// The first line that ends in this value. Where several do, one whose left side is spelt within the given name
    /// comes first, as P₁₂ₓ is within a paper's P₁₂,ᵢₓ.
    /// </summary>
    public DerivationLine? EndingIn(ILatex value, string name)
    {
        bool IsSpeltWithin(string left) =>
            name.Aggregate(0, (found, letter) => found < left.Length && left[found] == letter ? found + 1 : found)
            == left.Length;
        var right = value.ToLatex();
        return _lines
            .Where(pair => pair.Key.Right == right)
            .OrderBy(pair => !IsSpeltWithin(pair.Key.Left))
            .FirstOrDefault()
            .Value.Line;
    }
}
