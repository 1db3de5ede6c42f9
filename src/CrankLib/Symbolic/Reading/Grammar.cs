using static CrankLib.Symbolic.Syntax;

namespace CrankLib.Symbolic;

/// <summary>
/// Reads a formula as a mathematician would, by recursive descent. It serves plain text, a paper's printed lines and
/// students' answers, which differ only in their <see cref="Vocabulary"/>. Where custom allows two readings, as in
/// a/2b or sin φ/2, it asks. One instance reads one text, on one thread.
/// </summary>
internal sealed partial class Grammar
{
    private readonly string _text;
    private readonly Vocabulary _vocabulary;
    private readonly Lexer _lexer;
    private readonly List<Token> _tokens;
    private int _at,
        _depth,
        _openBars;

    public Grammar(string text, Vocabulary vocabulary)
    {
        if (string.IsNullOrWhiteSpace(text) || text.Length > Limits.TextLength)
        {
            throw new CrankLibException(
                FormattableString.Invariant(
                    $"An expression takes 1 to {Limits.TextLength:N0} characters, such as \"r*cos(phi)\"."
                )
            );
        }
        (_text, _vocabulary, _lexer) = (text, vocabulary, new(text, vocabulary));
        _tokens = [.. _lexer.Tokens(), new(TokenKind.Sign, "", text.Length, text.Length)];
    }

    private Token Next => Ahead(0);

    private bool IsExplicit => _vocabulary.Style == WritingStyle.Explicit;

    private bool StartsFactor =>
        Next.Kind is not (TokenKind.Sign or TokenKind.Superscript)
        || Next.Text is "(" or "{" or "["
        || (Next.Text == "|" && _openBars == 0);

    /// <summary>The value of a text that is one expression.</summary>
    public static Expr Value(string text, Vocabulary vocabulary)
    {
        var grammar = new Grammar(text, vocabulary);
        var syntax = grammar.ReadSum();
        grammar.ExpectEnd();
        return Limits.Within(() => new Interpreter(vocabulary).Scalar(syntax));
    }

    /// <summary>A whole line: one member, or several with a relation such as = or ≈ between them.</summary>
    public FormulaChain ReadLine()
    {
        List<Formula> members = [ReadMember()];
        List<string> relations = [];
        while (TakeRelation() is { } relation)
        {
            relations.Add(relation);
            members.Add(ReadMember());
        }
        ExpectEnd();
        return new(members, relations, PlainText(_text));
    }

    // Braces group without showing. Plain text has only brackets for that.
    private static string PlainText(string typed) =>
        string.Join(' ', typed.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Replace('{', '(')
            .Replace('}', ')');

    private Formula ReadMember()
    {
        var start = Next.Start;
        var syntax = ReadSum();
        return new(new Typesetter(_vocabulary).Write(syntax), PlainText(_text[start.._tokens[_at - 1].End]), () =>
            new Interpreter(_vocabulary).Value(syntax)
        )
        {
            Name = syntax as Name,
        };
    }

    private string? TakeRelation() =>
        Next.Text == ":" && Ahead(1).Text == "=" && Take(":") && Take("=") ? Relation.Defines
        : Take("=") ? Relation.Equal
        : Take("≈") ? Relation.Approximate
        : Take("≡") ? @"\equiv"
        : Take("→") ? @"\to"
        : null;

    private Syntax ReadSum()
    {
        List<Syntax> terms = [Take("-") ? new Negative(ReadProduct()) : ReadProduct()];
        while (Next.Text is "+" or "-")
        {
            terms.Add(_tokens[_at++].Text == "+" ? ReadProduct() : new Negative(ReadProduct()));
        }
        return terms is [var only] ? only : new Terms(terms);
    }

    private Syntax ReadProduct()
    {
        List<(string Sign, Syntax Factor)> factors = [("", ReadSigned())];
        while (Next.Text is "*" or "×" or "/" || (StartsFactor && !IsExplicit))
        {
            var sign = StartsFactor ? "" : _tokens[_at++].Text;
            if (sign == "" && Next.Kind == TokenKind.Number && _tokens[_at - 1].Kind == TokenKind.Number)
            {
                throw Error($"a sign is missing before {Next.Text}");
            }
            // The bar takes only its two neighbours, so 1/2 m is half of m. Without the space it might be 1/(2m).
            if (sign == "" && factors[^1].Sign == "/" && !Next.IsApart)
            {
                _vocabulary.Doubt($"Is '{Next.Text}' above or below the fraction bar? Use brackets: a/(bc) or (a/b)c.");
            }
            factors.Add((sign, ReadSigned()));
        }
        return factors is [var only] ? only.Factor : new Factors(factors);
    }

    private Syntax ReadSigned() =>
        Nested(() =>
            Take("-") ? new Negative(ReadSigned())
            : Take("+") ? ReadSigned()
            : ReadPower()
        );

    private Syntax ReadPower()
    {
        var result = ReadAtom();
        result = Take("°") ? new Degrees(result) : result;
        result = TakeSuperscript() is { } superscript ? new Power(result, superscript) : result;
        if (!Take("^"))
        {
            return result;
        }
        var exponent = ReadSigned();
        if (result is Name { Text: "e" } && IsFollowedClosely(exponent))
        {
            _vocabulary.Doubt($"Does '{Next.Text}' belong to the exponent of e? Put the exponent in brackets.");
        }
        return new Power(result, exponent);
    }

    private bool IsFollowedClosely(Syntax exponent) =>
        exponent is not Group && !IsExplicit && Next is { Kind: TokenKind.Name, IsApart: false };

    private Syntax? TakeSuperscript()
    {
        if (Next.Kind != TokenKind.Superscript)
        {
            return null;
        }
        var raised = _tokens[_at++].Text;
        var number = new Number(
            string.Concat(raised.TrimStart('⁻').Select(digit => (char)('0' + char.GetNumericValue(digit))))
        );
        return raised[0] == '⁻' ? new Negative(number) : number;
    }

    private Syntax ReadAtom()
    {
        if (
            Next.Kind is TokenKind.Superscript
            || (Next.Kind is TokenKind.Sign && Next.Text is not ("(" or "{" or "[" or "|"))
        )
        {
            throw Error(Next.Text == "" ? "it ends too soon" : "a number, a name or an opening bracket is missing");
        }
        var token = _tokens[_at++];
        return (token.Kind, token.Text) switch
        {
            (TokenKind.Number, _) => new Number(token.Text),
            (TokenKind.Name, _) => ReadName(token),
            (TokenKind.Function, _) => ReadApplication(token.Text),
            (TokenKind.Derivative, _) => ReadDerivative(token.Text),
            (_, "(") => ReadArguments() is [var only]
                ? new Group(only, "(")
                : throw Error("a comma stands inside these brackets; write decimals with a point"),
            (_, "[") => ReadMatrix(),
            (_, "{") => new Group(ReadUpTo("}"), "{"),
            _ => ReadAbsoluteValue(),
        };
    }

    private Group ReadAbsoluteValue()
    {
        _openBars++;
        var inside = ReadUpTo("|");
        _openBars--;
        return new(inside, "|");
    }

    private List<Syntax> ReadArguments()
    {
        // A bar inside brackets cannot close one outside them.
        var openBars = _openBars;
        _openBars = 0;
        List<Syntax> arguments = [ReadSum()];
        while (Take(",") || Take(";"))
        {
            arguments.Add(ReadSum());
        }
        Expect(")");
        _openBars = openBars;
        return arguments;
    }

    private Syntax ReadUpTo(string closing)
    {
        var inside = ReadSum();
        Expect(closing);
        return inside;
    }

    private Syntax Nested(Func<Syntax> read)
    {
        if (++_depth > Limits.Depth)
        {
            throw Error($"it is nested more than {Limits.Depth} levels deep");
        }
        var syntax = read();
        _depth--;
        return syntax;
    }

    private Token Ahead(int places) => _tokens[Math.Min(_at + places, _tokens.Count - 1)];

    private bool Take(string sign)
    {
        var isNext = Next.Text == sign;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private void Expect(string sign)
    {
        if (!Take(sign))
        {
            throw Error(
                sign switch
                {
                    ")" or "]" or "}" => "an operator or a closing bracket is missing",
                    "|" => "an operator or a closing bar is missing",
                    _ => $"a '{sign}' is missing",
                }
            );
        }
    }

    private void ExpectEnd()
    {
        if (_at < _tokens.Count - 1)
        {
            throw Error(
                Next.Text switch
                {
                    ")" => "this bracket was never opened",
                    "," => "write decimals with a point",
                    _ when StartsFactor => "an operator is missing; write products with *",
                    _ => $"'{Next.Text}' has no meaning here",
                }
            );
        }
    }

    private CrankLibException Error(string problem)
    {
        var place = Next.Start;
        var near = _text[Math.Max(0, place - 20)..Math.Min(_text.Length, place + 20)];
        var stop = problem[^1] is '?' or '…' ? "" : ".";
        return new($"Cannot read the formula at character {place + 1}, near \"{near}\": {problem}{stop}");
    }
}
