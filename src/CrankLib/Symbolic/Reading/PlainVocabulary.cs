using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>The names of <see cref="Expr.Parse"/>: the symbols that were given, and a new one for any other.</summary>
internal sealed partial class PlainVocabulary(string text, IEnumerable<Symbol> symbols)
    : Vocabulary(WritingStyle.Explicit)
{
    private readonly ILookup<string, Symbol> _known = symbols.ToLookup(symbol => symbol.Name + symbol.Subscript);

    // A name that carries a prime anywhere in the text depends on time everywhere in it.
    private HashSet<string> Primed => field ??= [.. PrimedName().Matches(text).Select(match => match.Value[..^1])];

    public override bool Knows(string name) => Find(Names.Parts(name), hasSubscript: true, primes: 0) is not null;

    public override ExprMatrix ValueOf(string name, int primes)
    {
        var parts = NameAndSubscript().Match(name).Groups;
        var hasSubscript = parts["subscript"].Success || name[0] == '"';
        var label =
            name.Contains('^') && !name.Contains('"')
                ? Names.Split(name, null)
                : Names.Split(Unquoted(parts["name"].Value), hasSubscript ? Unquoted(parts["subscript"].Value) : null);
        var symbol = Find(label, hasSubscript, Limits.CheckExponent(primes))
            ?? (
                primes > 0 || Primed.Contains(name)
                    ? Symbol.OfTime(label.Name, label.Subscript)
                    : Symbol.Real(label.Name, label.Subscript)
            );
        return primes == 0 || symbol.Varies || symbol.Argument is not null
            ? Algebra.Vector(Calculus.Primed(symbol.WithOrder(0), primes))
            : throw new CrankLibException($"{symbol} does not depend on time, so it takes no prime.");
    }

    // A doubled quote stands for one.
    private static string Unquoted(string part) => part is ['"', .., '"'] ? part[1..^1].Replace("\"\"", "\"") : part;

    // xA finds x_A, unless there is a symbol that is really called xA.
    private Symbol? Find((string Name, string Subscript) label, bool hasSubscript, int primes) =>
        _known[label.Name + label.Subscript]
            .OrderBy(other => (other.Name != label.Name, other.Order != primes))
            .FirstOrDefault(other => other.Name == label.Name || !hasSubscript);

    [GeneratedRegex("""\A(?<name>(?>"[^"]*")+|[^_]+)(_(?<subscript>.*))?\z""", RegexOptions.Singleline)]
    private static partial Regex NameAndSubscript();

    [GeneratedRegex(@"\b\w+'")]
    private static partial Regex PrimedName();
}
