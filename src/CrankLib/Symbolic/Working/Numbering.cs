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
        var next = FormattableString.Invariant($"{chapter}.{_lines.Count + 1}");
        _lines.TryAdd(sides, (line with { Number = next }, after));
        var first = _lines[sides];
        var isInItsPlace = first.After == after && first.Line.Note == line.Note;
        return line with { Number = first.Line.Number, IsRepeated = !isInItsPlace };
    }

    /// <summary>A line that has been written; with no left side, the first that has this right one.</summary>
    public DerivationLine? Find(ILatex? left, ILatex right)
    {
        var (leftTex, rightTex) = (left?.ToLatex(), right.ToLatex());
        return _lines
            .FirstOrDefault(pair => pair.Key.Right == rightTex && (leftTex is null || pair.Key.Left == leftTex))
            .Value.Line;
    }
}
