using CrankLib.Numerics;

namespace CrankLib.Symbolic;

/// <summary>A function that expressions can hold: its name, its value and its derivative.</summary>
internal sealed class Function
{
    private const int Odd = -1,
        Even = 1;

    private static readonly Dictionary<string, Function> Known = new(StringComparer.OrdinalIgnoreCase);

    public static readonly Function Pi = new("pi", (_, _) => Math.PI, (_, _) => 0) { Arity = 0 };
    public static readonly Function Degrees = new("degrees", x => x / 180 * Math.PI, _ => Algebra.Pi / 180, Odd, 0);
    public static readonly Function Sqrt = new("sqrt", Math.Sqrt, x => 1 / (2 * Algebra.Sqrt(x)));
    public static readonly Function Abs = new("abs", Math.Abs, x => x / Algebra.Abs(x), Even);
    public static readonly Function Power = new("pow", Math.Pow, (x, n) => n * x.Pow(n - 1));
    public static readonly Function Exp = new("exp", Math.Exp, Algebra.Exp, atZero: 1);
    public static readonly Function Ln = new("ln", Math.Log, x => 1 / x);
    public static readonly Function Sin = new("sin", Math.Sin, Algebra.Cos, Odd, 0);
    public static readonly Function Cos = new("cos", Math.Cos, x => -Algebra.Sin(x), Even, 1);
    public static readonly Function Tan = new("tan", Math.Tan, x => Algebra.Cos(x).Pow(-2), Odd, 0);
    public static readonly Function Cot = new("cot", x => 1 / Math.Tan(x), x => -Algebra.Sin(x).Pow(-2), Odd);
    public static readonly Function Sign = new("sign", x => double.IsNaN(x) ? x : Math.Sign(x), _ => 0, Odd, 0);

    // A zero with a minus sign would give −π for π.
    public static readonly Function Atan2 = new(
        "atan2",
        (y, x) => (y, x) == (0, 0) ? double.NaN : Math.Atan2(y + 0.0, x),
        (y, x) => x / (x * x + y * y)
    );
    public static readonly Function Asin = new("asin", Math.Asin, x => 1 / Algebra.Sqrt(1 - x * x), Odd, 0);
    public static readonly Function Acos = new("acos", Math.Acos, x => -1 / Algebra.Sqrt(1 - x * x));
    public static readonly Function Atan = new("atan", Math.Atan, x => 1 / (1 + x * x), Odd, 0);
    public static readonly Function Sinh = new("sinh", Math.Sinh, Algebra.Cosh, Odd, 0);
    public static readonly Function Cosh = new("cosh", Math.Cosh, Algebra.Sinh, Even, 1);
    public static readonly Function Tanh = new("tanh", Math.Tanh, x => Algebra.Cosh(x).Pow(-2), Odd, 0);
    public static readonly Function Sn = new("sn", Elliptic.Sn, (u, k) => Algebra.Cn(u, k) * Algebra.Dn(u, k), Odd, 0);
    public static readonly Function Cn = new(
        "cn",
        Elliptic.Cn,
        (u, k) => -Algebra.Sn(u, k) * Algebra.Dn(u, k),
        Even,
        1
    );
    public static readonly Function Dn = new(
        "dn",
        Elliptic.Dn,
        (u, k) => -k * k * Algebra.Sn(u, k) * Algebra.Cn(u, k),
        Even,
        1
    );
    public static readonly Function Sc = new(
        "sc",
        Elliptic.Sc,
        (u, k) => Algebra.Dn(u, k) / Algebra.Cn(u, k).Pow(2),
        Odd,
        0
    );
    public static readonly Function Dc = new(
        "dc",
        Elliptic.Dc,
        (u, k) => (1 - k * k) * Algebra.Sn(u, k) / Algebra.Cn(u, k).Pow(2),
        Even,
        1
    );
    public static readonly Function Am = new("am", Elliptic.Am, Algebra.Dn, Odd, 0);
    public static readonly Function F = new(
        "ellipticF",
        Elliptic.F,
        (x, k) => 1 / Algebra.Sqrt(1 - (k * Algebra.Sin(x)).Pow(2)),
        Odd,
        0
    );
    public static readonly Function K = new("ellipticK", Elliptic.K, _ => throw ByModulus(), Even);

    private readonly int? _atZero;

    private Function(
        string name,
        Func<double, double, double> value,
        Func<Expr, Expr, Expr> slope,
        int parity = 0,
        int? atZero = null
    )
    {
        (Name, Value, Slope, Parity, _atZero) = (name, value, slope, parity, atZero);
        Known[name] = this;
    }

    private Function(
        string name,
        Func<double, double> value,
        Func<Expr, Expr> slope,
        int parity = 0,
        int? atZero = null
    )
        : this(name, (x, _) => value(x), (x, _) => slope(x), parity, atZero) => Arity = 1;

    /// <summary>The quotients, each with its numerator and denominator.</summary>
    public static IReadOnlyList<(Function Quotient, Function Top, Function Bottom)> Quotients { get; } =
    [(Tan, Sin, Cos), (Tanh, Sinh, Cosh), (Sc, Sn, Cn), (Dc, Dn, Cn), (Cot, Cos, Sin)];

    public static IReadOnlyDictionary<string, Function> ByName => Known;

    public string Name { get; }

    public int Arity { get; private init; } = 2;

    public bool IsElliptic => this == K || (Arity == 2 && this != Power && this != Atan2);

    /// <summary>Whether it gives the angle that has a sine, a cosine, a tangent or a direction.</summary>
    public bool IsInverse => this == Asin || this == Acos || this == Atan || this == Atan2;

    /// <summary>The numerator and the denominator, if it is a quotient.</summary>
    public (Function Top, Function Bottom)? Parts =>
        Quotients.FirstOrDefault(entry => entry.Quotient == this) is (not null, var top, var bottom)
            ? (top, bottom)
            : null;

    /// <summary>The value. Arguments beyond the arity are ignored.</summary>
    public Func<double, double, double> Value { get; }

    /// <summary>The derivative by the first argument.</summary>
    public Func<Expr, Expr, Expr> Slope { get; }

    /// <summary>−1 if odd in the first argument, 1 if even, otherwise 0.</summary>
    public int Parity { get; }

    public static CrankLibException ByModulus() =>
        new(
            "Elliptic functions are differentiated by their argument only, and here the modulus varies too. "
                + "Make the modulus a constant."
        );

    /// <summary>The function applied, with signs and the plainest values folded.</summary>
    public Expr Of(params Expr[] arguments) =>
        arguments switch
        {
            [var x, Constant n] when this == Power => Raise(x, n.Value),
            [Constant x] when this == Sqrt => (Expr?)Root(x, 2) ?? new Call(this, arguments),
            [Constant x] when this == Abs => new Constant(x.Value.Abs),
            [Constant x] when this == Sign => x.Value.Sign,
            [Constant x] when this == Ln && x.Value == 1 => 0,
            [{ IsZero: true }, ..] when _atZero is { } value => value,
            [{ Coefficient.Sign: < 0 } x, .. var rest] when Parity != 0 => Of([-x, .. rest]).Times(Parity),
            _ => new Call(this, arguments),
        };

    private static Expr Raise(Expr x, Rational n)
    {
        var root =
            n.IsInteger ? x
            : n.Denominator == 2 ? Sqrt.Of(x)
            : x is Constant constant && n.Denominator <= 12 ? Root(constant, (int)n.Denominator)
            : null;
        return root is null
            ? new Call(Power, [x, new Constant(n)])
            : Product.Of(1, [new(root, Limits.CheckExponent((double)n.Numerator))]);
    }

    private static Constant? Root(Constant x, int degree) =>
        x.Value.Sign < 0
            ? throw new CrankLibException(
                $"The expression takes a root of the negative number {x}, which has no real value. "
                    + "Check the signs under it."
            )
        : x.Value.Root(degree) is { } root ? new Constant(root)
        : null;
}
