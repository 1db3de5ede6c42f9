using System.Numerics;
using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>
/// An exact, immutable, real expression. Operators only tidy up: they drop 0 and 1, fold numbers and signs,
/// and gather equal terms and factors, keeping the written order.
/// </summary>
/// <remarks>
/// An expression is a tree of sums, products and functions over symbols and exact fractions. Nothing is expanded or
/// simplified until a method asks for it, so == compares forms, and IsIdenticalTo compares values. Any number of
/// threads may share one.
/// </remarks>
/// <example>
/// <code>
/// var x = Symbol.Real("x");
/// Expr slope = (Sin(x) * Cos(x)).Diff(x);
/// bool proved = slope.IsIdenticalTo(Cos(2 * x));
/// </code>
/// </example>
public abstract partial class Expr
    : ILatex,
        IEquatable<Expr>,
        IAdditionOperators<Expr, Expr, Expr>,
        ISubtractionOperators<Expr, Expr, Expr>,
        IUnaryNegationOperators<Expr, Expr>,
        IMultiplyOperators<Expr, Expr, Expr>,
        IDivisionOperators<Expr, Expr, Expr>
{
    private readonly int _hash;

    private protected Expr(Expr[] parts, int ownSize, int hash)
    {
        (Parts, Size, Depth, HasSymbols, _hash) = (parts, ownSize, 1, this is Symbol, hash);
        foreach (var part in parts)
        {
            (Size, Depth, HasSymbols) = (
                Size + part.Size,
                Math.Max(Depth, part.Depth + 1),
                HasSymbols || part.HasSymbols
            );
        }
        if (Size > Limits.Size || Depth > Limits.Depth || parts.Length > Limits.Terms)
        {
            FormattableString size = $"{Limits.Size:N0} symbols and operations, {Limits.Terms:N0} terms in a sum";
            throw Limits.Exceeded($"the limits are {size} and {Limits.Depth} levels of nesting");
        }
    }

    /// <summary>The symbols in it, in order of appearance.</summary>
    public IReadOnlyList<Symbol> Symbols => [.. Nodes().OfType<Symbol>()];

    internal static Expr Zero { get; } = new Constant(0);

    internal static Expr One { get; } = new Constant(1);

    /// <summary>The terms, the bases of the factors, or the arguments.</summary>
    internal Expr[] Parts { get; }

    /// <summary>About how many marks it takes to write. Simplifying makes this small.</summary>
    internal int Size { get; }

    internal int Depth { get; }

    internal bool HasSymbols { get; }

    internal bool IsZero => this is Constant { Value.IsZero: true };

    /// <summary>Whether it is an angle that is written in degrees.</summary>
    internal bool IsInDegrees => Factors is [(var only, 1)] && only.Is(Function.Degrees);

    /// <summary>The number in front.</summary>
    internal virtual Rational Coefficient => 1;

    /// <summary>What the number in front multiplies.</summary>
    internal virtual Factor[] Factors => [new(this, 1)];

    internal Expr[] Terms => this is Sum ? Parts : [this];

    /// <summary>A whole number.</summary>
    public static implicit operator Expr(int value) => new Constant(value);

    /// <summary>The decimal as written, exactly: 0.35 is 7/20.</summary>
    public static implicit operator Expr(double value) => new Constant(Rational.From(value));

    /// <summary>An angle, which counts in radians and prints in degrees.</summary>
    public static implicit operator Expr(Angle angle) => Function.Degrees.Of(angle.InDegrees);

    /// <summary>The sum.</summary>
    public static Expr operator +(Expr left, Expr right) => Sum.Of([left, right]);

    /// <summary>The difference.</summary>
    public static Expr operator -(Expr left, Expr right) => Sum.Of([left, -right]);

    /// <summary>The opposite.</summary>
    public static Expr operator -(Expr value) => value.Times(-1);

    /// <summary>The product.</summary>
    public static Expr operator *(Expr left, Expr right) => Product.Of(1, [new(left, 1), new(right, 1)]);

    /// <summary>The quotient.</summary>
    public static Expr operator /(Expr left, Expr right) => Product.Of(1, [new(left, 1), new(right, -1)]);

    /// <summary>Whether both are written the same, order aside. <see cref="IsIdenticalTo"/> compares values.</summary>
    public static bool operator ==(Expr? left, Expr? right) => Equals(left, right);

    /// <summary>Whether they are written differently, order aside.</summary>
    public static bool operator !=(Expr? left, Expr? right) => !Equals(left, right);

    /// <summary>This to a power.</summary>
    public Expr Pow(Expr exponent) => Function.Power.Of(this, exponent);

    /// <inheritdoc/>
    public string ToLatex() => new LatexPrinter().Print(this);

    /// <summary>Plain text, which <see cref="Parse"/> reads back given the same <see cref="Symbols"/>.</summary>
    public sealed override string ToString() => TextPrinter.Readable.Print(this);

    /// <summary>
    /// Plain text for MathNet.Symbolics and similar parsers, with symbols renamed where those would misread them.
    /// </summary>
    public string ToInfix() => TextPrinter.Portable(Symbols).Print(this);

    /// <summary>Whether both are written the same, order aside.</summary>
    public bool Equals(Expr? other) =>
        ReferenceEquals(this, other) || (other is not null && _hash == other._hash && Matches(other));

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as Expr);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => _hash;

    /// <summary>The first of the shortest.</summary>
    internal static Expr Shortest(IEnumerable<Expr> forms) => forms.MinBy(form => form.Size)!;

    /// <summary>Plain text short enough for a message.</summary>
    internal string Brief() => Plain.Shortened(ToString(), 200);

    internal Expr Times(Rational number) => Product.Scaled(Coefficient * number, Factors);

    /// <summary>The negative, with b − a for a − b.</summary>
    internal Expr Opposite() => MapTerms(term => -term).PositiveFirst();

    /// <summary>The same sum, reordered only if it would start with a minus sign.</summary>
    internal Expr PositiveFirst() =>
        Terms is [{ Coefficient.Sign: < 0 }, _, ..] ? Sum.Of(Terms.OrderBy(term => term.Coefficient.Sign < 0)) : this;

    /// <summary>Whether it is this function of something.</summary>
    internal bool Is(Function function) => this is Call call && call.Function == function;

    /// <summary>The power to which the part is a factor of it, or 0.</summary>
    internal int ExponentOf(Expr part) => Array.Find(Factors, factor => factor.Base == part).Exponent;

    internal bool Contains(Expr part) => Nodes().Contains(part);

    /// <summary>Each distinct function that is applied in it.</summary>
    internal IEnumerable<Call> Calls() => Nodes().OfType<Call>();

    /// <summary>Each distinct subexpression once, parts before the whole.</summary>
    internal List<Expr> Nodes()
    {
        List<Expr> nodes = [];
        HashSet<Expr> seen = [];
        Visit(this);
        return nodes;

        void Visit(Expr node)
        {
            if (seen.Add(node))
            {
                Array.ForEach(node.Parts, Visit);
                nodes.Add(node);
            }
        }
    }

    /// <summary>The same operation on changed parts.</summary>
    internal Expr Map(Func<Expr, Expr> change)
    {
        var parts = Array.ConvertAll(Parts, change.Invoke);
        return parts.AsSpan().SequenceEqual(Parts, ReferenceEqualityComparer.Instance) ? this : With(parts);
    }

    /// <summary>The sum of its terms, each changed.</summary>
    internal Expr MapTerms(Func<Expr, Expr> change) => Sum.Of(Terms.Select(change));

    /// <summary>Computes a result from the leaves up, once for each distinct subexpression.</summary>
    internal T Fold<T>(Func<Expr, T[], T> combine)
    {
        Dictionary<Expr, T> results = [];
        foreach (var node in Nodes())
        {
            results[node] = combine(node, Array.ConvertAll(node.Parts, part => results[part]));
        }
        return results[this];
    }

    /// <summary>The expression with each subexpression changed, from the leaves up.</summary>
    internal Expr Rebuilt(Func<Expr, Expr> change) => Fold<Expr>((node, parts) => change(node.With(parts)));

    internal virtual Expr With(Expr[] parts) => this;

    private protected abstract bool Matches(Expr other);

    private protected static int UnorderedHash<T>(T[] items)
        where T : notnull => items.Aggregate(0, (sum, item) => unchecked(sum + HashCode.Combine(item)));

    private protected static bool SameItems<T>(T[] first, T[] second) =>
        first.Length == second.Length
        && (first.Length > 8 ? first.ToHashSet().SetEquals(second) : first.All(second.Contains));
}
