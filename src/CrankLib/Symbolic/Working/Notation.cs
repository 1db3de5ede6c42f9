namespace CrankLib.Symbolic;

/// <summary>
/// What the names in a typed formula mean. A definition is used for proofs only, so a formula goes on showing the name.
/// Defining a name again replaces it, so cells can be run twice.
/// </summary>
/// <remarks>
/// A chapter has one notation, which its derivations and its paper share. Add and Define change it, so use it from one
/// thread at a time.
/// </remarks>
/// <example>
/// <code>
/// var notation = new Notation(r, l);
/// notation.Define(Symbol.Positive("λ"), r / l);
/// </code>
/// </example>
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
        Add([.. meaning.Symbols]);
        _names[Names.Split(name, null)] = meaning;
    }

    /// <summary>
    /// Reads a line as a paper prints it. The symbols near it are known too. A line of a derivation may also use the
    /// vectors that the lines above it have labelled.
    /// </summary>
    internal FormulaChain Read(string text, IEnumerable<Symbol> nearby, Formula[]? labels = null)
    {
        Dictionary<(string, string), ExprMatrix> named = [];
        foreach (var label in (labels ?? []).Reverse().Where(label => label.Name is not null))
        {
            named.TryAdd(Names.Split(label.Name!.Text, null), label.Value);
        }
        foreach (var (name, meaning) in _names)
        {
            named[name] = meaning;
        }
        foreach (var symbol in nearby.Concat(_symbols.Values))
        {
            named.TryAdd(Key(symbol), Algebra.Vector(symbol.WithOrder(0)));
        }
        return new Grammar(text, new PrintedVocabulary(this, named, showsArrows: labels is not null)).ReadLine();
    }

    /// <summary>The number of the chapter's line that is this equation, or that ends in this value.</summary>
    internal string? NumberOf(ILatex derived, string printedName)
    {
        if (derived is Equation equation)
        {
            return Numbering?.Find(equation.Left, equation.Right)?.Number;
        }
        // The value may also be one component of a line, or be written there in another order.
        bool Reaches(DerivationLine line) =>
            derived is Formula formula
            && (
                line.Right.Value.Equals(formula.Value)
                || (formula.IsScalar && formula.Scalar.HasSymbols && line.Right.Value.Entries.Contains(formula.Scalar))
            );
        return (Numbering?.EndingIn(derived, printedName) ?? Numbering?.Lines.LastOrDefault(Reaches))?.Number;
    }

    internal bool IsIdentical(ExprMatrix left, ExprMatrix right) =>
        Limits.Attempt(() => left.Map(Unfold)) is { } unfolded && unfolded.IsIdenticalTo(right.Map(Unfold));

    internal Expr Unfold(Expr expression) => Unfold(expression, except: null);

    /// <summary>Whether two values are equal once the definitions are put in.</summary>
    internal Finding Decide(ExprMatrix left, ExprMatrix right)
    {
        // Most need no definition, and the symbols' declared signs may be what proves them.
        if (left.IsIdenticalTo(right))
        {
            return Finding.Proved;
        }
        return left.IsScalar && right.IsScalar
            ? Identity.Decide(Unfold(left[0, 0]), Unfold(right[0, 0]))
            : Identity.Decide(left.Map(Unfold), right.Map(Unfold));
    }

    internal Finding Decide(Equation left, Equation right)
    {
        var finding = Identity.Decide(left, right);
        return finding.Decision == Decision.Equal ? finding : Identity.Decide(left.Map(Unfold), right.Map(Unfold));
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
}
