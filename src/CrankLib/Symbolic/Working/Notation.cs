namespace CrankLib.Symbolic;

/// <summary>
/// What the names in a typed formula mean. A definition is used for proofs only, so a formula goes on showing the name.
/// Defining a name again replaces it, so cells can be run twice.
/// </summary>
public sealed class Notation
{
    private readonly Dictionary<(string, string), Symbol> _symbols = [];
    private readonly Dictionary<(string, string), ExprMatrix> _names = [];
    private readonly OrderedDictionary<Symbol, Expr> _definitions = [];

    /// <summary>A notation that knows these symbols by their names.</summary>
    public Notation(params Symbol[] symbols) => Add(symbols);

    /// <summary>The numbered lines of the chapter that is written in this notation.</summary>
    internal Numbering? Numbering { get; set; }

    /// <summary>Makes more symbols known. Those of a derived side are known to its formula anyway.</summary>
    public void Add(params Symbol[] symbols)
    {
        foreach (var symbol in symbols)
        {
            _symbols[Key(symbol)] = symbol.WithOrder(0);
        }
    }

    /// <summary>Says what a symbol stands for, as in λ = l₁/l₂. Proofs put that in on both sides.</summary>
    public void Define(Symbol symbol, Expr meaning)
    {
        if (Unfold(meaning, except: symbol).Contains(symbol))
        {
            throw new CrankLibException(
                $"{symbol} cannot be defined as {meaning.Brief()}, which itself rests on {symbol}. "
                    + "Define only one of them."
            );
        }
        Add([symbol, .. meaning.Symbols]);
        _definitions[symbol] = meaning;
    }

    /// <summary>Gives a quantity a name, or a second one.</summary>
    public void Define(string name, Expr meaning) => Define(name, Algebra.Vector(meaning));

    /// <summary>Gives a vector or a matrix a name.</summary>
    public void Define(string name, ExprMatrix meaning)
    {
        Add([.. meaning.Entries.SelectMany(entry => entry.Symbols)]);
        _names[Names.Split(name, null)] = meaning;
    }

    internal Chain Read(string text, IEnumerable<Symbol> nearby)
    {
        var local = nearby.Select(symbol => symbol.WithOrder(0)).DistinctBy(Key).ToDictionary(Key);
        ExprMatrix ValueOf(string name)
        {
            var key = Names.Split(name, null);
            if (_names.TryGetValue(key, out var meaning))
            {
                return meaning;
            }
            var symbol = local.GetValueOrDefault(key)
                ?? _symbols.GetValueOrDefault(key)
                ?? (name == "t" ? Symbol.Time : throw Unknown(name, local.Keys));
            return Algebra.Vector(symbol);
        }
        return new FormulaReader(text, ValueOf, Unfold).Read();
    }

    /// <summary>The number of the chapter's line that is this equation, or that ends in this value.</summary>
    internal string? NumberOf(ILatex derived) =>
        derived is Equation equation ? Numbering?.Find(equation.Left, equation.Right) : Numbering?.Find(null, derived);

    internal Expr Unfold(Expr expression) => Unfold(expression, except: null);

    /// <summary>Whether two values are equal once the definitions are put in.</summary>
    internal (Decision Decision, string Reason) Decide(ExprMatrix left, ExprMatrix right)
    {
        // Most need no definition, and the symbols' declared signs may be what proves them.
        if (left.IsIdenticalTo(right))
        {
            return (Decision.Equal, "");
        }
        return left is { Rows: 1, Columns: 1 } && right is { Rows: 1, Columns: 1 }
            ? Identity.Decide(Unfold(left[0, 0]), Unfold(right[0, 0]))
            : Identity.Decide(left.Map(Unfold), right.Map(Unfold));
    }

    internal (Decision Decision, string Reason) Decide(Equation left, Equation right)
    {
        var finding = Identity.Decide(left, right);
        return finding.Decision == Decision.Equal
            ? finding
            : Identity.Decide(
                new Equation(Unfold(left.Left), Unfold(left.Right)),
                new Equation(Unfold(right.Left), Unfold(right.Right))
            );
    }

    private static (string, string) Key(Symbol symbol) => (symbol.Name, symbol.Subscript);

    private Expr Unfold(Expr expression, Symbol? except)
    {
        (Expr, Expr)[] definitions =
        [
            .. _definitions.Where(pair => pair.Key != except).Select(pair => ((Expr)pair.Key, pair.Value)),
        ];
        // No definition rests on itself, so this many passes reach the bottom.
        for (var pass = 0; pass < definitions.Length; pass++)
        {
            expression = expression.Substitute(definitions);
        }
        return expression;
    }

    private CrankLibException Unknown(string name, IEnumerable<(string, string)> local)
    {
        var known = local
            .Concat(_symbols.Keys)
            .Concat(_names.Keys)
            .Distinct()
            .Select(((string Name, string Subscript) key) => $"{key.Name}_{key.Subscript}".TrimEnd('_'));
        return new(
            $"The formula uses {name}, which its notation does not know. "
                + $"Add or define it there; a product needs a space or a *. {Spelling.Suggest(name, known)}"
        );
    }
}
