using System.Text;
using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>Reads the plain-text form, by recursive descent.</summary>
internal sealed partial class Parser(string text, IEnumerable<Symbol> symbols)
{
    private static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["arcsin"] = "asin",
        ["arccos"] = "acos",
        ["arctan"] = "atan",
        ["arctg"] = "atan",
        ["tg"] = "tan",
        ["ctg"] = "cot",
        ["sgn"] = "sign",
    };

    private readonly ILookup<string, Symbol> _known = symbols.ToLookup(symbol => symbol.Name + symbol.Subscript);
    private HashSet<string>? _primed;
    private int _at,
        _depth;

    private char Here => _at < text.Length ? text[_at] : '\0';

    public static Function? FunctionNamed(string name) =>
        Function.ByName.GetValueOrDefault(Aliases.GetValueOrDefault(name, name));

    public Expr Read()
    {
        if (string.IsNullOrWhiteSpace(text) || text.Length > Limits.TextLength)
        {
            throw new CrankLibException(
                FormattableString.Invariant(
                    $"An expression takes 1 to {Limits.TextLength:N0} characters, such as \"r*cos(phi)\"."
                )
            );
        }
        var result = Limits.Within(ReadSum);
        return _at == text.Length
            ? result
            : throw Error(
                Here switch
                {
                    ')' => "this bracket was never opened",
                    ',' => "write decimals with a point",
                    _ when char.IsLetterOrDigit(Here) || Here == '(' => "an operator is missing; write products with *",
                    _ => $"'{Here}' has no meaning here",
                }
            );
    }

    private Expr ReadSum()
    {
        List<Expr> terms = [ReadProduct()];
        while (Take("+-−") is { } sign)
        {
            terms.Add(sign == '+' ? ReadProduct() : -ReadProduct());
        }
        return terms is [var only] ? only : Sum.Of(terms);
    }

    private Expr ReadProduct()
    {
        List<Factor> factors = [new(ReadSigned(), 1)];
        while (Take("*·×/") is { } operation)
        {
            factors.Add(new(ReadSigned(), operation == '/' ? -1 : 1));
        }
        return factors is [var only] ? only.Base : Product.Of(1, factors);
    }

    private Expr ReadSigned()
    {
        if (++_depth > Limits.Depth)
        {
            throw Error($"it is nested more than {Limits.Depth} levels deep");
        }
        var result = Take("+-−") is { } sign ? ReadSigned().Times(sign == '+' ? 1 : -1) : ReadPower();
        Limits.Spend(1 + result.Parts.Length + result.Coefficient.Bits / 16);
        _depth--;
        return result;
    }

    private Expr ReadPower()
    {
        var result = ReadAtom();
        result = Take("°") is null ? result : Function.Degrees.Of(result);
        result = Take("²³") is { } small ? result.Pow(small == '²' ? 2 : 3) : result;
        if (text.AsSpan(_at).StartsWith("**"))
        {
            _at += 2;
            return result.Pow(ReadSigned());
        }
        return Take("^") is null ? result : result.Pow(ReadSigned());
    }

    private Expr ReadAtom()
    {
        if (Take("(") is not null)
        {
            return ReadArguments() is [var only]
                ? only
                : throw Error("these brackets hold a comma; write decimals with a point");
        }
        if (Take("|") is not null)
        {
            var inside = ReadSum();
            return Take("|") is not null ? Algebra.Abs(inside) : throw Error("an operator or a closing bar is missing");
        }
        return char.IsAsciiDigit(Here) || Here == '.' ? ReadNumber()
            : char.IsLetter(Here) || Here == '"' ? ReadName()
            : throw Error("a number, a name or an opening bracket is missing");
    }

    private Expr[] ReadArguments()
    {
        List<Expr> arguments = [ReadSum()];
        while (Take(",") is not null)
        {
            arguments.Add(ReadSum());
        }
        return Take(")") is not null ? [.. arguments] : throw Error("an operator or a closing bracket is missing");
    }

    private Constant ReadNumber()
    {
        var start = _at;
        var digits = While(char.IsAsciiDigit).Length + (Next('.') ? While(char.IsAsciiDigit).Length : 0);
        var end = _at;
        if (Next('e') || Next('E'))
        {
            _ = Next('-') || Next('+');
            _at = While(char.IsAsciiDigit).Length > 0 ? _at : end;
        }
        return digits > 0
            ? new Constant(Rational.Parse(text[start.._at]))
            : throw Error("a point needs digits beside it");
    }

    private Expr ReadName()
    {
        var start = _at;
        var quoted = Here == '"';
        var name = quoted
            ? ReadQuoted()
            : While(character => char.IsLetterOrDigit(character) || character is '′' or (>= '₀' and <= '₉'));
        var subscript = ReadSubscript() ?? (quoted ? "" : null);
        var written = text[start.._at];
        var order = Limits.CheckExponent(While(character => character == '\'').Length);
        if ((name, subscript, order) is ("pi" or "π", null, 0))
        {
            return Algebra.Pi;
        }
        if ((subscript, order) is (null, 0) && Take("(") is not null)
        {
            return ReadCall(name);
        }
        var label = Names.Split(name, subscript);
        // xA finds x_A, unless there is a symbol that is really called xA.
        var symbol = _known[label.Name + label.Subscript]
            .OrderBy(other => (other.Name != label.Name, other.Order != order))
            .FirstOrDefault(other => other.Name == label.Name || subscript is null)
            ?? (
                order > 0 || HasDot(written)
                    ? Symbol.OfTime(label.Name, label.Subscript)
                    : Symbol.Real(label.Name, label.Subscript)
            );
        if (order > 0 && !symbol.Varies)
        {
            throw Error($"{symbol} does not depend on time, so it takes no prime");
        }
        return Calculus.TimeDerivative(symbol.WithOrder(0), order);
    }

    private string? ReadSubscript()
    {
        if (!Next('_'))
        {
            return null;
        }
        return Here == '"' ? ReadQuoted() : While(sign => char.IsLetterOrDigit(sign) || sign == '_');
    }

    // A name that carries a prime anywhere in the text depends on time everywhere in it.
    private bool HasDot(string name) =>
        (_primed ??= [.. Primed().Matches(text).Select(match => match.Value[..^1])]).Contains(name);

    [GeneratedRegex(@"\b\w+'")]
    private static partial Regex Primed();

    private Expr ReadCall(string name)
    {
        if (FunctionNamed(name) is not { } function)
        {
            var suggestion = Spelling.Suggest(name, Function.ByName.Keys).TrimEnd('.');
            var shown = name[..Math.Min(name.Length, 40)];
            throw Error($"'{shown}' is not a function, and a product needs its *. {suggestion}");
        }
        var arguments = ReadArguments();
        var plural = function.Arity == 1 ? "" : "s";
        return arguments.Length == function.Arity
            ? function.Of(arguments)
            : throw Error($"{function.Name} takes {function.Arity} argument{plural}, not {arguments.Length}");
    }

    private string ReadQuoted()
    {
        var name = new StringBuilder();
        while (Next('"'))
        {
            name.Append(While(character => character != '"'));
            if (!Next('"'))
            {
                throw Error("a closing quote is missing");
            }
            // A doubled quote stands for one.
            name.Append(Here == '"' ? "\"" : "");
        }
        return name.ToString();
    }

    private string While(Func<char, bool> belongs)
    {
        var start = _at;
        while (_at < text.Length && belongs(text[_at]))
        {
            _at++;
        }
        return text[start.._at];
    }

    private bool Next(char expected)
    {
        var found = _at < text.Length && text[_at] == expected;
        _at += found ? 1 : 0;
        return found;
    }

    /// <summary>Skips spaces, then takes one of the characters if it comes next.</summary>
    private char? Take(string options)
    {
        While(character => char.IsWhiteSpace(character) || character is '\uFEFF' or '\u200B');
        return options.Contains(Here, StringComparison.Ordinal) ? text[_at++] : null;
    }

    private CrankLibException Error(string problem)
    {
        var near = text[Math.Max(0, _at - 20)..Math.Min(text.Length, _at + 20)];
        var stop = problem[^1] is '?' or '…' ? "" : ".";
        return new($"Cannot read the expression at character {_at + 1}, near \"{near}\": {problem}{stop}");
    }
}
