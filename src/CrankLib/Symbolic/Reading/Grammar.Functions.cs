using static CrankLib.Symbolic.Syntax;

namespace CrankLib.Symbolic;

// Names, functions, and how far an argument without brackets reaches.
internal sealed partial class Grammar
{
    // An argument that has reached one of these letters is complete: sin φ r is r sin φ.
    private const string ArgumentLetters = "αβγδθφχψut";

    private static bool IsArgumentLetter(string name) =>
        Names.Parts(name).Name is [var letter] && ArgumentLetters.Contains(letter);

    private static bool IsComplete(Syntax factor) =>
        factor is not (Number or Name) || (factor is Name name && IsArgumentLetter(name.Text));

    private Syntax ReadName(Token token)
    {
        if (Next.Text != "(")
        {
            return new Name(token.Text, token.Primes);
        }
        if (IsExplicit && token is { Primes: 0, Text: not ("pi" or "π") } && !token.Text.Contains('_'))
        {
            return ReadApplication(token.Text);
        }
        if (_vocabulary.Style != WritingStyle.Printed)
        {
            return new Name(token.Text, token.Primes);
        }
        if (token.Text is "sum" or "int")
        {
            return token.Text == "sum" ? ReadSeries() : ReadIntegral();
        }
        // x_A(t) is x_A, with a reminder of what it depends on.
        var argument = Ahead(1);
        var hasReminder = !Next.IsApart && argument.Kind == TokenKind.Name && Ahead(2).Text == ")";
        _at += hasReminder ? 3 : 0;
        return new Name(token.Text, token.Primes, hasReminder ? new(argument.Text, argument.Primes) : null);
    }

    private Application ReadApplication(string spelling)
    {
        var function = FunctionNames.Find(spelling);
        if (function is null && IsExplicit)
        {
            var suggestion = Spelling.Suggest(spelling, Function.ByName.Keys).TrimEnd('.');
            var shown = spelling[..Math.Min(spelling.Length, 40)];
            throw Error($"'{shown}' is not a function, and a product needs its *. {suggestion}");
        }
        var exponent = TakeSuperscript()
            ?? (Take("^") ? Nested(() => Take("-") ? new Negative(ReadAtom()) : ReadAtom()) : null);
        if (exponent is Negative(Number("1")) or Group(Negative(Number("1")), _))
        {
            throw new AmbiguityException(
                $"Is that the inverse function, or one over {spelling}? Write arc{spelling} or 1/{spelling}."
            );
        }
        if (Take("("))
        {
            return new(spelling, exponent, ReadArguments(), HasBrackets: true);
        }
        // In "dn/cn²" both functions have the argument that the exercise is about.
        var isBare =
            function is { IsElliptic: true }
            && _vocabulary.Elliptic.Argument is not null
            && Next.Kind is not (TokenKind.Name or TokenKind.Number);
        List<Syntax> arguments =
            isBare ? []
            : function is null || function == Function.Sqrt ? [Nested(ReadPower)]
            : [Nested(() => ReadBareArgument(spelling))];
        return new(spelling, exponent, arguments, HasBrackets: false);
    }

    // "cos 2φ", "sin ω t" and "cos 2(φ + π)". The argument ends at a sign, at the next function, or when it is complete.
    private Syntax ReadBareArgument(string spelling)
    {
        var isNegative = Take("-");
        List<(string Sign, Syntax Factor)> factors = [];
        do
        {
            var start = _at;
            var factor = ReadPower();
            var isPower = factor is Power && _tokens[start].Kind is not TokenKind.Function;
            if (isPower || (Next is { Text: "/", IsApart: false } && Ahead(1).Kind == TokenKind.Number))
            {
                _vocabulary.Doubt(
                    $"Does the {(isPower ? "power" : "division")} belong to the argument of {spelling}, "
                        + "or to its value? Put the argument in brackets."
                );
            }
            factors.Add(("", factor));
        } while (ContinuesArgument(spelling, [.. factors.Select(item => item.Factor)]));
        var argument = factors is [var only] ? only.Factor : new Factors(factors);
        return isNegative ? new Negative(argument) : argument;
    }

    private bool ContinuesArgument(string spelling, Syntax[] factors)
    {
        var isNumber = factors is [Number];
        var isComplete = Array.Exists(factors, IsComplete);
        if (Next.Text == "(")
        {
            return !isComplete && !Next.IsApart;
        }
        // A rate or a differential is a factor of its own, as in r cos φ φ' and cos x dx.
        if (Next is not { Kind: TokenKind.Name, Primes: 0 } || (Next.Text[0] == 'd' && _lexer.IsBound(Next.Text)))
        {
            return false;
        }
        if (isNumber || (factors[^1] is Name && (!Next.IsApart || Next.Text == "t")))
        {
            return true;
        }
        if (isComplete || _vocabulary.IsVector(Next.Text))
        {
            return false;
        }
        return IsArgumentLetter(Next.Text)
            ? true
            : throw new AmbiguityException(
                $"Does '{Next.Text}' belong to the argument of {spelling}? "
                    + $"Put the argument in brackets, or write '{Next.Text}' before {spelling}."
            );
    }
}
