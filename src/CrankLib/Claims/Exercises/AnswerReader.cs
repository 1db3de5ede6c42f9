using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>Reads an answer as students write it. Where custom allows two readings, it asks.</summary>
/// <param name="text">The answer, normalised.</param>
/// <param name="known">The exercise's symbols.</param>
/// <param name="elliptic">The argument and the modulus that a bare "sn" stands for, if the exercise has any.</param>
/// <param name="literal">Turns a written number into its value.</param>
internal sealed class AnswerReader(string text, Symbol[] known, Expr[]? elliptic, Func<string, Expr> literal)
{
    private const int Longest = 500;

    private readonly List<AnswerWords.Word> _words =
        text.Length <= Longest
            ? new AnswerWords(known).Cut(text)
            : throw new CrankLibException($"An answer takes at most {Longest} characters. Simplify it first.");
    private int _at,
        _openBars,
        _depth;

    private AnswerWords.Word Next => _words.ElementAtOrDefault(_at) ?? new("");

    private bool StartsFactor =>
        Next is { Value: not null } or { Function: not null } or { IsNumber: true } or { Text: "(" }
        || (Next.Text == "|" && _openBars == 0);

    public Expr Read()
    {
        var result = Limits.Within(ReadSum);
        return Next.Text == ""
            ? result
            : throw Error(
                Next.Text == ")" ? "a bracket is closed that was never opened" : $"'{Next.Text}' has no meaning there"
            );
    }

    private static CrankLibException Error(string problem) => new($"The answer cannot be read: {problem}.");

    private Expr ReadSum()
    {
        var sum = ReadProduct();
        while (Next.Text is "+" or "-")
        {
            sum += ReadProduct();
        }
        return sum;
    }

    private Expr ReadProduct()
    {
        var product = ReadSigned();
        while (true)
        {
            if (Take("/"))
            {
                product /= ReadSigned();
                if (StartsFactor && !Next.IsApart)
                {
                    throw new UnclearException(
                        $"Is '{Next.Text}' above or below the fraction bar? Use brackets: a/(bc) or (a/b)c."
                    );
                }
            }
            else if (Next.IsNumber && _words[_at - 1].IsNumber)
            {
                throw Error($"a sign is missing before {Next.Text}");
            }
            else if (Take("*") || StartsFactor)
            {
                product *= ReadSigned();
            }
            else
            {
                return product;
            }
        }
    }

    private Expr ReadSigned()
    {
        if (++_depth > 50)
        {
            throw Error("it is nested too deeply");
        }
        var result =
            Take("-") ? -ReadSigned()
            : Take("+") ? ReadSigned()
            : ReadPower();
        _depth--;
        return result;
    }

    private Expr ReadPower()
    {
        var bottom = ReadAtom();
        bottom = Take("°") ? Function.Degrees.Of(bottom) : bottom;
        if (!Take("^"))
        {
            return bottom;
        }
        var power = ReadSigned();
        return bottom == Algebra.Exp(1) ? Algebra.Exp(power) : bottom.Pow(power);
    }

    private Expr ReadAtom()
    {
        var word = Next;
        _at++;
        return word switch
        {
            { IsNumber: true } => literal(word.Text.Replace(" ", "", StringComparison.Ordinal).Replace(',', '.')),
            { Value: { } value } => ReadRates(value),
            { Function: { } function } => ReadCall(word.Text, function),
            { Text: "(" } => ReadBracket() is [var only] ? only : throw Error("a comma stands between two values"),
            { Text: "|" } => ReadSize(),
            _ => throw Error(
                word.Text == "" ? "it ends too soon" : $"a number or a symbol is missing before '{word.Text}'"
            ),
        };
    }

    private Expr[] ReadBracket()
    {
        List<Expr> parts = [ReadSum()];
        while (Take(",") || Take(";"))
        {
            parts.Add(ReadSum());
        }
        return Take(")") ? [.. parts] : throw Error("a closing bracket is missing");
    }

    private Expr ReadSize()
    {
        _openBars++;
        var inside = ReadSum();
        _openBars--;
        return Take("|") ? Algebra.Abs(inside) : throw Error("a closing bar is missing");
    }

    private Expr ReadRates(Expr value)
    {
        while (Take("'"))
        {
            // By custom the rate of φ is ω, and that of ω is ε.
            var name =
                value is Symbol { Name: "φ" or "θ" } ? "ω"
                : value is Symbol { Name: "ω" } ? "ε"
                : "";
            value = value is Symbol { Varies: true }
                ? value.Dt()
                : Array.Find(known, symbol => symbol.Name == name && symbol.Subscript == ((Symbol)value).Subscript)
                    ?? throw Error($"the exercise has no rate of {value}");
        }
        return value;
    }

    private Expr ReadCall(string name, Function function)
    {
        Expr power = 1;
        if (Take("^"))
        {
            power = Next.Text == "-" ? ReadSigned() : ReadAtom();
        }
        if (power == -1)
        {
            throw new UnclearException(
                $"Is that the inverse function, or one over {name}? Write arc{name} or 1/{name}."
            );
        }
        var isBare =
            function.IsElliptic
            && elliptic is not null
            && Next is not ({ Text: "(" } or { Value: not null } or { IsNumber: true });
        Expr[] arguments =
            isBare ? elliptic!
            : Take("(") ? ReadBracket()
            : [function == Function.Sqrt ? ReadPower() : ReadBareArgument(name)];
        arguments =
            function.IsElliptic && arguments.Length < function.Arity && elliptic is not null
                ? [arguments[0], elliptic[1]]
                : arguments;
        return arguments.Length == function.Arity
            ? function.Of(arguments).Pow(power)
            : throw Error($"{name} takes {function.Arity} argument{(function.Arity == 1 ? "" : "s")}");
    }

    // "sin 2φ" and "sin ωt": the argument ends at a space, a sign or the next function.
    private Expr ReadBareArgument(string name)
    {
        var isNumber = Next.IsNumber;
        var argument = Take("-") ? -ReadAtom() : ReadAtom();
        while (Next.Value is not null && (!Next.IsApart || isNumber))
        {
            (argument, isNumber) = (argument * ReadAtom(), false);
        }
        argument = Take("°") ? Function.Degrees.Of(argument) : argument;
        if (
            Next.Text == "^"
            || (Next is { Text: "/", IsApart: false } && _words.ElementAtOrDefault(_at + 1)?.IsNumber == true)
        )
        {
            var what = Next.Text == "^" ? "power" : "division";
            throw new UnclearException(
                $"Does the {what} belong to the argument of {name}, or to its value? Put the argument in brackets."
            );
        }
        return argument;
    }

    private bool Take(string sign)
    {
        var isNext = Next.Text == sign;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    /// <summary>A question for the student.</summary>
    public sealed class UnclearException(string question) : CrankLibException(question);
}
