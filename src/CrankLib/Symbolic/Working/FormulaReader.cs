using System.Text.RegularExpressions;

namespace CrankLib.Symbolic;

/// <summary>
/// Reads a line typed as a paper prints it. Unlike <see cref="Parser"/> it keeps the written form, and knows matrices,
/// derivatives and products without a sign.
/// </summary>
internal sealed partial class FormulaReader(string text, Func<string, ExprMatrix> valueOf, Func<Expr, Expr> unfold)
{
    private static readonly Dictionary<string, string> Relations = new()
    {
        ["="] = "=",
        ["≈"] = @"\approx",
        ["≡"] = @"\equiv",
        ["→"] = @"\to",
        [":="] = ":=",
    };

    private readonly List<Match> _tokens = Token().Matches(text).ToList();
    private int _at,
        _depth,
        _openBars;

    private string Next => _at < _tokens.Count ? _tokens[_at].Value : "";

    public Chain Read()
    {
        List<Formula> members = [ReadSum()];
        List<string> relations = [];
        while (Relations.TryGetValue(Next, out var relation))
        {
            _at++;
            relations.Add(relation);
            members.Add(ReadSum());
        }
        return Next == "" ? new(members, relations, Shown(text)) : throw Error($"'{Next}' has no meaning here");
    }

    // Braces group without showing. Plain text has only brackets for that.
    private static string Shown(string typed) =>
        Blanks().Replace(typed, " ").Replace('{', '(').Replace('}', ')').Trim();

    private static string Bracket(string tex) => $@"\left({tex}\right)";

    private static ExprMatrix Times(Formula left, Formula right) =>
        left.IsScalar ? left.Scalar * right.Value
        : right.IsScalar ? left.Value * right.Scalar
        : left.Value * right.Value;

    private static ExprMatrix Raised(Formula bottom, Formula power) =>
        power.ToString() switch
        {
            "T" when !bottom.IsScalar => bottom.Value.Transpose(),
            _ when bottom.IsScalar => Algebra.Vector(bottom.Scalar.Pow(power.Scalar)),
            _ when power.Scalar == -1 => bottom.Value.Inverse(),
            _ => throw new CrankLibException(
                $"The matrix {bottom} takes only the powers -1 and T. Write a product out."
            ),
        };

    private Formula ReadSum()
    {
        var start = _at;
        var sum = ReadSigned(ReadProduct);
        while (Next is "+" or "-" or "−")
        {
            var isPlus = _tokens[_at++].Value == "+";
            var (left, right) = (sum, ReadProduct());
            sum = Made(start, $"{left.ToLatex()} {(isPlus ? '+' : '-')} {right.ToLatex()}", () =>
                isPlus ? left.Value + right.Value : left.Value - right.Value
            );
        }
        return sum;
    }

    private Formula ReadSigned(Func<Formula> read)
    {
        var start = _at;
        if (!Take("-") && !Take("−"))
        {
            return read();
        }
        var operand = read();
        return Made(start, "-" + operand.ToLatex(), () => -operand.Value);
    }

    private Formula ReadProduct()
    {
        var start = _at;
        var product = ReadFraction();
        while (Next is "*" or "·" || StartsFactor())
        {
            var sign = Take("*") || Take("·") ? @" \cdot " : " ";
            var (left, right) = (product, ReadFraction());
            product = Made(start, left.ToLatex() + sign + right.ToLatex(), () => Times(left, right));
        }
        return product;
    }

    private bool StartsFactor() =>
        Next is "(" or "{" or "[" || (Next == "|" && _openBars == 0) || (Next != "" && char.IsLetter(Next[0]));

    // The bar takes only its two neighbours, so 1/2 m is half of m.
    private Formula ReadFraction()
    {
        var start = _at;
        var fraction = ReadPower();
        while (Take("/"))
        {
            var (top, bottom) = (fraction, ReadPower());
            fraction = Made(start, $@"\frac{{{top.ToLatex()}}}{{{bottom.ToLatex()}}}", () => top.Value / bottom.Scalar);
        }
        return fraction;
    }

    private Formula ReadPower()
    {
        var start = _at;
        var bottom = ReadAtom();
        if (!Take("^"))
        {
            return bottom;
        }
        var power = ReadSigned(ReadAtom);
        return Made(start, $"{{{bottom.ToLatex()}}}^{{{power.ToLatex()}}}", () => Raised(bottom, power));
    }

    private Formula ReadAtom()
    {
        if (Next == "" || ++_depth > Limits.Depth || _tokens.Count > Limits.Terms)
        {
            throw Error(Next == "" ? "it ends too soon" : "it is too long or too deeply nested");
        }
        var start = _at;
        var token = _tokens[_at++];
        var atom = token.Value switch
        {
            "(" => Enclosed(start, ")", Bracket),
            "{" => Enclosed(start, "}", tex => tex),
            "[" => ReadMatrix(start),
            "|" => ReadSize(start),
            _ when token.Groups["number"].Success => Made(start, token.Value, () =>
                Algebra.Vector(new Constant(Rational.Parse(token.Value)))
            ),
            _ when token.Groups["by"].Success => ReadDerivative(
                start,
                token.Groups["of"].Value,
                token.Groups["by"].Value
            ),
            _ when token.Groups["name"].Success => ReadName(start, token.Value),
            _ => throw Error("a number, a name or an opening bracket is missing"),
        };
        _depth--;
        return atom;
    }

    private Formula Enclosed(int start, string closing, Func<string, string> wrap)
    {
        var inside = ReadSum();
        Expect(closing);
        return Made(start, wrap(inside.ToLatex()), () => inside.Value);
    }

    private Formula ReadSize(int start)
    {
        _openBars++;
        var inside = Enclosed(start, "|", tex => $@"\left|{tex}\right|");
        _openBars--;
        return Made(start, inside.ToLatex(), () =>
            Algebra.Vector(inside.IsScalar ? Algebra.Abs(inside.Scalar) : inside.Value.Length)
        );
    }

    private Formula ReadMatrix(int start)
    {
        List<List<Formula>> rows =
        [
            [ReadSum()],
        ];
        while (Next is "," or ";")
        {
            if (_tokens[_at++].Value == ";")
            {
                rows.Add([]);
            }
            rows[^1].Add(ReadSum());
        }
        Expect("]");
        var tex = Tex.Matrix(rows.Select(row => row.Select(entry => entry.ToLatex())));
        return Made(start, tex, () =>
            Algebra.Matrix([.. rows.Select(row => row.Select(entry => entry.Scalar).ToArray())])
        );
    }

    private Formula ReadName(int start, string name)
    {
        if (name is "sum" or "int")
        {
            return name == "sum" ? ReadSeries(start) : ReadIntegral(start);
        }
        if (name == "det")
        {
            var matrix = ReadPower();
            return Made(start, $@"\det {matrix.ToLatex()}", () => Algebra.Vector(matrix.Value.Determinant()));
        }
        if (Parser.FunctionNamed(name) is { Arity: > 0 } function && (function.Arity == 1 || function.IsElliptic))
        {
            return ReadCall(start, name, function);
        }
        var named = Named(start, name);
        // x_A(t) is x_A, with a reminder of what it depends on.
        var isMarked =
            Next == "("
            && _tokens[_at].Index == _tokens[_at - 1].Index + name.Length
            && _tokens.ElementAtOrDefault(_at + 2)?.Value == ")"
            && _tokens[_at + 1].Groups["name"].Success;
        if (!isMarked)
        {
            return named;
        }
        var argument = TexOf(_tokens[_at + 1].Value);
        _at += 3;
        return Made(start, $"{named.ToLatex()}({argument})", () => named.Value);
    }

    private Formula ReadCall(int start, string name, Function function)
    {
        var power = Take("^") ? ReadAtom() : null;
        var isRoot = function == Function.Sqrt;
        var argument =
            isRoot && Take("(") ? Enclosed(_at - 1, ")", tex => tex)
            : Next == "(" ? ReadAtom()
            : ReadPower();
        var raised = power is null ? "" : $"^{{{power.ToLatex()}}}";
        var gap = argument.ToString().StartsWith('(') ? @"\!" : " ";
        var tex = isRoot
            ? $@"\sqrt{{{argument.ToLatex()}}}"
            : $@"\operatorname{{{name}}}{raised}{gap}{argument.ToLatex()}";
        return Made(start, tex, () =>
        {
            // By custom the modulus goes unwritten, and is k.
            var call =
                function.Arity == 1 ? function.Of(argument.Scalar) : function.Of(argument.Scalar, valueOf("k")[0, 0]);
            return Algebra.Vector(call.Pow(power?.Scalar ?? 1));
        });
    }

    private Formula Named(int start, string name) => Made(start, TexOf(name), () => ValueWithPrimes(name));

    private ExprMatrix ValueWithPrimes(string name)
    {
        var stem = name.TrimEnd('\'');
        var value = stem is "π" or "pi" ? Algebra.Vector(Algebra.Pi) : valueOf(stem);
        for (var primes = name.Length - stem.Length; primes > 0; primes--)
        {
            value = value.Map(unfold).Dt();
        }
        return value;
    }

    private static string TexOf(string name)
    {
        var stem = name.TrimEnd('\'');
        return stem is "π" or "pi" ? @"\pi " : Tex.Name(Symbol.OfTime(stem).WithOrder(name.Length - stem.Length));
    }

    private Formula Made(int start, string tex, Func<ExprMatrix> value) =>
        new(tex, Shown(text[_tokens[start].Index..(_tokens[_at - 1].Index + _tokens[_at - 1].Length)]), value);

    private bool Take(string token)
    {
        var isNext = Next == token;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private void Expect(string token)
    {
        if (!Take(token))
        {
            throw Error($"a '{token}' is missing");
        }
    }

    private CrankLibException Error(string problem)
    {
        var place = _at < _tokens.Count ? _tokens[_at].Index : text.Length;
        var near = text[Math.Max(0, place - 20)..Math.Min(text.Length, place + 20)];
        return new($"Cannot read the formula at character {place + 1}, near \"{near}\": {problem}.");
    }

    // A comma belongs to a subscript, as in P_34,i, only with no space after it.
    [GeneratedRegex(
        """
            d(?<of>\p{L}?(_\w+)?)/d(?<by>\p{L}(_\w+)?)(?!\w)
            | (?<number>[0-9]+(\.[0-9]+)?)
            | (?<name>\p{L}+′*[0-9₀-₉]*(_[\p{L}0-9]+(,[\p{L}0-9]+)*)?'*)
            | := | \S
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
