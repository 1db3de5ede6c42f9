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
/// <c>"l1"</c>); a subscript given apart can be any text. Symbols are the same if their names and what is stated about
/// them are.
/// </summary>
public sealed class Symbol : Expr
{
    private Symbol(
        (string Name, string Subscript) label,
        Domain domain = Domain.Real,
        bool varies = false,
        int order = 0,
        Expr? rate = null
    )
        : base([], 1, HashCode.Combine(label, domain, varies, order))
    {
        (Name, Subscript, Domain, Varies, Order, Rate) = (label.Name, label.Subscript, domain, varies, order, rate);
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

    /// <summary>How many dots it carries.</summary>
    internal int Order { get; }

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

    /// <summary>The dotted symbol that stands for the time derivative, to solve for or to give a value.</summary>
    public Symbol Dot() =>
        TimeDerivative() as Symbol
        ?? throw new CrankLibException(
            $"The rate of {this} is {TimeDerivative()}, not a symbol. "
                + "Declare it with Symbol.OfTime and no rate, or use Dt()."
        );

    internal Expr TimeDerivative() =>
        Equals(Time) ? One
        : !Varies ? Zero
        : Rate ?? WithOrder(Limits.CheckExponent(Order + 1));

    internal Symbol WithOrder(int order) => new((Name, Subscript), Domain, Varies, order, Rate);

    private protected override bool Matches(Expr other) =>
        other is Symbol symbol
        && (Name, Subscript, Domain, Varies, Order)
            == (symbol.Name, symbol.Subscript, symbol.Domain, symbol.Varies, symbol.Order)
        && Rate == symbol.Rate;
}
