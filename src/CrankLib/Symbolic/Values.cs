using System.Collections;

namespace CrankLib.Symbolic;

/// <summary>
/// Values for symbols: <c>new Values { [r] = 0.1, [l] = 4 * r }</c>. A value may use the other symbols.
/// </summary>
/// <remarks>
/// It does not change once it is initialised: With gives a changed copy, in which the values that were written in terms
/// of a changed one follow it. Threads may share it.
/// </remarks>
/// <example><c>double rod = l.Evaluate(new Values { [r] = 0.1, [l] = 4 * r }.With((r, 0.2)));</c></example>
public sealed class Values : IEnumerable<(Symbol Symbol, Expr Value)>, ILatex
{
    private readonly OrderedDictionary<Symbol, Expr> _written = [],
        _resolved = [];
    private readonly HashSet<Symbol> _unresolved = [];

    /// <summary>The values as they were written, in terms of one another.</summary>
    internal IEnumerable<(Symbol Symbol, Expr Value)> Written => _written.Select(pair => (pair.Key, pair.Value));

    /// <summary>The value of a symbol, with the other values put into it.</summary>
    public Expr this[Symbol symbol]
    {
        get => Find(symbol) ?? throw Missing(symbol, _resolved.Keys);
        init => Set(symbol, value);
    }

    /// <summary>A copy with values added or changed. Those written in terms of a changed one follow it.</summary>
    public Values With(params (Symbol Symbol, Expr Value)[] changes)
    {
        OrderedDictionary<Symbol, Expr> merged = new(_written);
        foreach (var (symbol, value) in changes)
        {
            merged[symbol] = value;
        }
        var copy = new Values();
        foreach (var (symbol, value) in merged)
        {
            copy.Set(symbol, value);
        }
        return copy;
    }

    /// <inheritdoc/>
    public IEnumerator<(Symbol Symbol, Expr Value)> GetEnumerator() =>
        _resolved.Select(pair => (pair.Key, pair.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public string ToLatex() =>
        Tex.Aligned(
            _written
                .Select(pair => $"{pair.Key.ToLatex()} &= {pair.Value.ToLatex()}")
                .Chunk(_written.Values.All(value => value.Size <= 4) ? 3 : 1)
                .Select(row => string.Join(" & ", row))
        );

    /// <summary>The values in plain text.</summary>
    public override string ToString() => string.Join(", ", _written.Select(pair => $"{pair.Key} = {pair.Value}"));

    internal static CrankLibException Missing(Symbol symbol, IEnumerable<Symbol> given) =>
        new(
            given.Any(other => other.ToString() == symbol.ToString())
                ? $"{symbol} has no value: the one given is for another symbol of the same name. "
                    + $"Declare {symbol} once and use it throughout."
                : $"{symbol} has no value. Give it one, or substitute for it first."
        );

    /// <summary>The symbols that have a value, and those that the values hold.</summary>
    internal IEnumerable<Symbol> Symbols => this.SelectMany(pair => pair.Value.Symbols.Prepend(pair.Symbol));

    internal Expr? Find(Symbol symbol) => _resolved.GetValueOrDefault(symbol);

    internal void Set(Symbol symbol, Expr value)
    {
        var result = value.HasSymbols
            ? Calculus.Replace(value, part => part is Symbol earlier ? Find(earlier) : null)
            : value;
        foreach (var open in _unresolved.Where(other => _resolved[other].Contains(symbol)))
        {
            _resolved[open] = Calculus.Replace(_resolved[open], part => part == symbol ? result : null);
        }
        (_written[symbol], _resolved[symbol]) = (value, result);
        if (result.HasSymbols)
        {
            _unresolved.Add(symbol);
        }
    }
}
