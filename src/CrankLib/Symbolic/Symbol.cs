namespace CrankLib.Symbolic;

/// <summary>What is known of a symbol's values.</summary>
internal enum Domain
{
    Real,
    Positive,
    PositiveBelowOne,
}

/// <summary>
/// A named real quantity. A name may be Greek (<c>"φ"</c> or <c>"phi"</c>) and may carry its subscript (<c>"x_A"</c>,
/// <c>"l1"</c>) and an upper index (<c>"a_BA^t"</c>); a subscript given apart can be any text. Symbols are the same if their names and what is stated about
/// them are.
/// </summary>
/// <remarks>
/// What is declared of a symbol is all that the algebra knows of it: its sign decides what a root simplifies to, and
/// what it depends on decides its derivative. It is immutable, so threads may share it.
/// </remarks>
/// <example><c>Expr speed = (Symbol.Positive("r") * Cos(Symbol.OfTime("φ"))).Dt();</c></example>
public sealed class Symbol : Expr
{
    private Symbol(
        (string Name, string Subscript) label,
        Domain domain = Domain.Real,
        bool varies = false,
        int order = 0,
        Expr? rate = null,
        Symbol? argument = null
    )
        : base([], 1, HashCode.Combine(label, domain, varies, order))
    {
        (Name, Subscript, Domain, Varies, Order, Rate) = (label.Name, label.Subscript, domain, varies, order, rate);
        Argument = argument;
    }

    /// <summary>Time, t.</summary>
    public static Symbol Time { get; } = Real("t");

    /// <summary>The name without its subscript.</summary>
    public string Name { get; }

    /// <summary>The subscript, or an empty string.</summary>
    public string Subscript { get; }

    internal Domain Domain { get; }

    /// <summary>Whether it depends on time.</summary>
    internal bool Varies { get; }

    /// <summary>How many dots it carries, or primes if it has an argument.</summary>
    internal int Order { get; }

    /// <summary>The quantity, other than time, of which it is a function.</summary>
    internal Symbol? Argument { get; }

    private Expr? Rate { get; }

    /// <summary>A constant of either sign.</summary>
    public static Symbol Real(string name, string? subscript = null) => new(Names.Split(name, subscript));

    /// <summary>A constant above zero, so that √(a²) is a.</summary>
    public static Symbol Positive(string name, string? subscript = null) =>
        new(Names.Split(name, subscript), Domain.Positive);

    /// <summary>A constant between 0 and 1, such as an elliptic modulus, so that √(1 − k² sn² u) is dn u.</summary>
    public static Symbol PositiveBelowOne(string name, string? subscript = null) =>
        new(Names.Split(name, subscript), Domain.PositiveBelowOne);

    /// <summary>
    /// A quantity that depends on time. Its derivative is <paramref name="rate"/>, or else the same symbol with a dot.
    /// </summary>
    public static Symbol OfTime(string name, string? subscript = null, Expr? rate = null) =>
        new(Names.Split(name, subscript), varies: true, rate: rate);

    /// <summary>
    /// A quantity that depends on another one, such as ψ(φ) or J(φ). Its derivative with respect to that one is the
    /// same symbol with a prime, and its derivative with respect to time follows by the chain rule.
    /// </summary>
    public static Symbol FunctionOf(string name, Symbol argument) =>
        argument == Time ? OfTime(name) : new(Names.Split(name, null), varies: argument.Varies, argument: argument);

    /// <summary>The primed symbol that stands for the derivative of a <see cref="FunctionOf"/> another quantity.</summary>
    public Symbol Prime() =>
        Argument is not null
            ? WithOrder(Limits.CheckExponent(Order + 1))
            : throw new CrankLibException(
                $"{this} is not a function of another quantity, so it has no prime. "
                    + "Declare it with Symbol.FunctionOf, or use Dot() for its time derivative."
            );

    /// <summary>The dotted symbol that stands for the time derivative, to solve for or to give a value.</summary>
    public Symbol Dot() =>
        Dt() as Symbol
        ?? throw new CrankLibException(
            $"The rate of {this} is {Dt()}, not a symbol. Declare it with Symbol.OfTime and no rate, or use Dt()."
        );

    /// <summary>The derivative with respect to a symbol. What is not declared to depend on that symbol is held fixed.</summary>
    internal Expr Derivative(Symbol by) =>
        this == by ? One
        : !DependsOn(by) ? Zero
        : Argument is not null ? Prime() * Argument.Derivative(by)
        : Rate ?? WithOrder(Limits.CheckExponent(Order + 1));

    /// <summary>Whether it is declared to change with another symbol.</summary>
    internal bool DependsOn(Symbol other) =>
        other == Time ? Varies : Argument is not null && (Argument == other || Argument.DependsOn(other));

    internal Symbol WithOrder(int order) => new((Name, Subscript), Domain, Varies, order, Rate, Argument);

    private protected override bool Matches(Expr other) =>
        other is Symbol symbol
        && (Name, Subscript, Domain, Varies, Order)
            == (symbol.Name, symbol.Subscript, symbol.Domain, symbol.Varies, symbol.Order)
        && Rate == symbol.Rate
        && Argument == symbol.Argument;
}
