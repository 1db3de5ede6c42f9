namespace CrankLib.Symbolic;

/// <summary>
/// A formula as it was written, before anything is tidied. <see cref="Grammar"/> builds it, <see cref="Typesetter"/>
/// shows it and <see cref="Interpreter"/> gives its value, so what is shown and what is meant share one reading.
/// </summary>
internal abstract record Syntax
{
    internal sealed record Number(string Digits) : Syntax;

    /// <summary>A name with its primes. The argument is a reminder of what it depends on, as in x_A(t).</summary>
    internal sealed record Name(string Text, int Primes = 0, Name? Argument = null) : Syntax;

    /// <summary>What stands in round brackets, between bars, or in braces, which group without showing.</summary>
    internal sealed record Group(Syntax Inside, string Opening) : Syntax;

    internal sealed record Negative(Syntax Operand) : Syntax;

    /// <summary>A sum. A term that is subtracted is a <see cref="Negative"/>.</summary>
    internal sealed record Terms(List<Syntax> Items) : Syntax;

    /// <summary>A product. Each factor follows its sign, which is *, ×, / or nothing.</summary>
    internal sealed record Factors(List<(string Sign, Syntax Factor)> Items) : Syntax;

    internal sealed record Power(Syntax Base, Syntax Exponent) : Syntax;

    internal sealed record Degrees(Syntax Operand) : Syntax;

    /// <summary>A function as it was spelt, its arguments, and a power that stands between them, as in sin²φ.</summary>
    internal sealed record Application(string Spelling, Syntax? Exponent, List<Syntax> Arguments, bool HasBrackets)
        : Syntax;

    internal sealed record Matrix(List<List<Syntax>> Rows) : Syntax;

    /// <summary>dx/dt if it is one fraction, and otherwise d/dt before its operand. The sign is d or ∂.</summary>
    internal sealed record Derivative(Syntax Operand, Name By, bool IsOneFraction, string Sign) : Syntax;

    /// <summary>The sum of a term for an index that runs up to a named count.</summary>
    internal sealed record Series(Name Index, int From, Name Count, int To, Syntax Term) : Syntax;

    internal sealed record Integral(Name Variable, Syntax From, Syntax To, Syntax Integrand) : Syntax;
}
