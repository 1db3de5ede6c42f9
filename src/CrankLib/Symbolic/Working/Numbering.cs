namespace CrankLib.Symbolic;

/// <summary>
/// Numbers equations through a chapter. An equation keeps its first number, so cells can be run twice.
/// </summary>
internal sealed class Numbering(string chapter)
{
    private readonly OrderedDictionary<(string Left, string Right), string> _numbers = [];

    public string Of(ILatex left, ILatex right)
    {
        _numbers.TryAdd(
            (left.ToLatex(), right.ToLatex()),
            FormattableString.Invariant($"{chapter}.{_numbers.Count + 1}")
        );
        return _numbers[(left.ToLatex(), right.ToLatex())];
    }

    /// <summary>
    /// The number of an equation that has been written; with no left side, of the first that has this right one.
    /// </summary>
    public string? Find(ILatex? left, ILatex right)
    {
        var (leftTex, rightTex) = (left?.ToLatex(), right.ToLatex());
        return _numbers
            .FirstOrDefault(pair => pair.Key.Right == rightTex && (leftTex is null || pair.Key.Left == leftTex))
            .Value;
    }
}
