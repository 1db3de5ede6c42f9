using System.Text.RegularExpressions;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>The names that an answer may use: the exercise's symbols, in the ways that students spell them.</summary>
internal sealed partial class AnswerVocabulary : Vocabulary
{
    private readonly Dictionary<string, Expr> _names = [];
    private readonly Symbol[] _known;
    private readonly Func<string, Expr>? _number;

    /// <param name="known">The exercise's symbols.</param>
    /// <param name="elliptic">The argument and the modulus that a bare "sn" stands for, if the exercise has any.</param>
    /// <param name="number">Gives a written number another value than its own.</param>
    public AnswerVocabulary(Symbol[] known, Expr[]? elliptic = null, Func<string, Expr>? number = null)
        : base(WritingStyle.Handwritten)
    {
        (_known, _number, Elliptic) = (known, number, (elliptic?[0], elliptic?[1]));
        Symbol[] symbols = [.. known.Select(symbol => symbol.WithOrder(0)).Distinct()];
        foreach (var symbol in symbols)
        {
            var (name, above) = Names.WithoutSuperscript(symbol.Name);
            var upper = above == "" ? "" : $"^{above}";
            Add(name, symbol.Subscript + upper, symbol);
            Add(name, $"_{symbol.Subscript}{upper}", symbol);
        }
        // The only ω of an exercise needs no index, and a keyboard has w in its place.
        foreach (var namesakes in symbols.GroupBy(symbol => symbol.Name).Where(group => group.Count() == 1))
        {
            Add(namesakes.Key, "", namesakes.First());
        }
        foreach (var (name, value) in _names.Where(pair => pair.Key[0] == 'ω').ToList())
        {
            _names.TryAdd('w' + name[1..], value);
        }
        Array.ForEach(["π", "pi", "Pi", "PI"], name => _names.TryAdd(name, Algebra.Pi));
        _names.TryAdd("e", Algebra.Exp(1));
    }

    public override (Expr? Argument, Expr? Modulus) Elliptic { get; }

    /// <summary>Reads an answer that has been normalised.</summary>
    public Expr Read(string text) => Grammar.Value(Spelling.InLatin(DecimalComma().Replace(text, ".")), this);

    public override bool Knows(string name) => _names.ContainsKey(name);

    public override Expr ValueOf(string digits) => _number?.Invoke(digits) ?? base.ValueOf(digits);

    public override ExprMatrix ValueOf(string name, int primes)
    {
        var value = _names.GetValueOrDefault(name) ?? Unknown(name);
        for (var taken = 0; taken < primes; taken++)
        {
            value = RateOf(value);
        }
        return Algebra.Vector(value);
    }

    private void Add(string name, string index, Expr value)
    {
        string[] spellings = name is [var letter] && Names.Greek(letter) is { } spelt ? [name, spelt] : [name];
        Array.ForEach(spellings, stem => _names.TryAdd(Spelling.InLatin(stem + index), value));
    }

    // One letter is a symbol that the result does not contain. A word was more likely meant as something else.
    private Symbol Unknown(string name)
    {
        var symbol = Symbol.Real(name);
        if (
            _known.FirstOrDefault(other =>
                other.Name != symbol.Name && string.Equals($"{other}", $"{symbol}", StringComparison.OrdinalIgnoreCase)
            ) is
            { } alike
        )
        {
            throw new AmbiguityException(
                $"Does {symbol} stand for {alike}? Capital and small letters are different symbols."
            );
        }
        return symbol.Name.Length == 1
            ? symbol
            : throw new AmbiguityException(
                $"What does '{name}' stand for? Use the exercise's symbols and the usual functions and units, "
                    + "with a space between factors."
            );
    }

    private Expr RateOf(Expr value)
    {
        if (value is Symbol { Varies: true } or Symbol { Argument: not null })
        {
            return Calculus.Primed(value, 1);
        }
        // By custom the rate of φ is ω, and that of ω is ε. A prime may also be part of a name, as in k′.
        var symbol = value as Symbol;
        var rate = symbol?.Name switch
        {
            "φ" or "θ" => "ω",
            "ω" => "ε",
            var other => other + "′",
        };
        return Array.Find(_known, other => other.Name == rate && other.Subscript == symbol?.Subscript)
            ?? throw new CrankLibException($"The answer cannot be read: the exercise has no rate of {value}.");
    }

    [GeneratedRegex(@"(?<=\d),(?=\d)")]
    private static partial Regex DecimalComma();
}
