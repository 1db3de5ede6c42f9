namespace CrankLib.Symbolic;

/// <summary>
/// The words of the algebra, meant for <c>using static</c>. Elliptic functions take the modulus k, not the parameter
/// k².
/// </summary>
public static class Algebra
{
    /// <summary>The number π, exactly.</summary>
    public static Expr Pi => Function.Pi.Of();

    /// <summary>An exact fraction. In C#, <c>1 / 2</c> is 0.</summary>
    public static Expr Fraction(int numerator, int denominator) => new Constant(new(numerator, denominator));

    /// <summary>The square root that is not negative.</summary>
    public static Expr Sqrt(Expr x) => Function.Sqrt.Of(x);

    /// <summary>The absolute value.</summary>
    public static Expr Abs(Expr x) => Function.Abs.Of(x);

    /// <summary>A power. Unless the exponent is whole, the base must not be negative.</summary>
    public static Expr Pow(Expr x, Expr exponent) => x.Pow(exponent);

    /// <summary>The exponential.</summary>
    public static Expr Exp(Expr x) => Function.Exp.Of(x);

    /// <summary>The natural logarithm.</summary>
    public static Expr Ln(Expr x) => Function.Ln.Of(x);

    /// <summary>The sine.</summary>
    public static Expr Sin(Expr x) => Function.Sin.Of(x);

    /// <summary>The cosine.</summary>
    public static Expr Cos(Expr x) => Function.Cos.Of(x);

    /// <summary>The tangent.</summary>
    public static Expr Tan(Expr x) => Function.Tan.Of(x);

    /// <summary>The cotangent.</summary>
    public static Expr Cot(Expr x) => Function.Cot.Of(x);

    /// <summary>−1, 0 or 1. Its derivative is taken as zero.</summary>
    public static Expr Sign(Expr x) => Function.Sign.Of(x);

    /// <summary>The direction of the vector (x, y), in (−π, π]. As everywhere, y comes first.</summary>
    public static Expr Atan2(Expr y, Expr x) => Function.Atan2.Of(y, x);

    /// <summary>The angle in [−π/2, π/2] with this sine.</summary>
    public static Expr Asin(Expr x) => Function.Asin.Of(x);

    /// <summary>The angle in [0, π] with this cosine.</summary>
    public static Expr Acos(Expr x) => Function.Acos.Of(x);

    /// <summary>The angle in (−π/2, π/2) with this tangent.</summary>
    public static Expr Atan(Expr x) => Function.Atan.Of(x);

    /// <summary>The hyperbolic sine.</summary>
    public static Expr Sinh(Expr x) => Function.Sinh.Of(x);

    /// <summary>The hyperbolic cosine.</summary>
    public static Expr Cosh(Expr x) => Function.Cosh.Of(x);

    /// <summary>The hyperbolic tangent.</summary>
    public static Expr Tanh(Expr x) => Function.Tanh.Of(x);

    /// <summary>Jacobi's sn u = sin am u.</summary>
    public static Expr Sn(Expr u, Expr k) => Function.Sn.Of(u, k);

    /// <summary>Jacobi's cn u = cos am u.</summary>
    public static Expr Cn(Expr u, Expr k) => Function.Cn.Of(u, k);

    /// <summary>Jacobi's dn u, the derivative of am u.</summary>
    public static Expr Dn(Expr u, Expr k) => Function.Dn.Of(u, k);

    /// <summary>The quotient sn u / cn u.</summary>
    public static Expr Sc(Expr u, Expr k) => Function.Sc.Of(u, k);

    /// <summary>The quotient dn u / cn u.</summary>
    public static Expr Dc(Expr u, Expr k) => Function.Dc.Of(u, k);

    /// <summary>Jacobi's amplitude, the inverse of <see cref="EllipticF"/>.</summary>
    public static Expr Am(Expr u, Expr k) => Function.Am.Of(u, k);

    /// <summary>The incomplete elliptic integral of the first kind.</summary>
    public static Expr EllipticF(Expr amplitude, Expr k) => Function.F.Of(amplitude, k);

    /// <summary>The complete elliptic integral of the first kind.</summary>
    public static Expr EllipticK(Expr k) => Function.K.Of(k);

    /// <summary>A column vector.</summary>
    public static ExprMatrix Vector(params Expr[] components) =>
        new([.. components.Select(component => new[] { component })]);

    /// <summary>A matrix, row by row: <c>Matrix([a, b], [c, d])</c>.</summary>
    public static ExprMatrix Matrix(params Expr[][] rows) => new(rows);

    /// <summary>The equation left = right.</summary>
    public static Equation Eq(Expr left, Expr right) => new(left, right);

    /// <summary>The equations that make two vectors or matrices equal, entry by entry.</summary>
    public static Equation[] Eq(ExprMatrix left, ExprMatrix right) =>
        [.. left.Pair(right, "equate").Select(pair => Eq(pair.First, pair.Second))];

    /// <summary>Typesets "name = value", with an equation number if one is given.</summary>
    public static Latex Show(string name, ILatex value, string? number = null) => new(Tex.Line(name, value, number));

    /// <summary>Typesets several named values, one to a line.</summary>
    public static Latex Show(params (string Name, ILatex Value)[] lines) =>
        new(Tex.Aligned(lines.Select(line => $"{Tex.Name(line.Name, line.Value)} &= {line.Value.ToLatex()}")));

    /// <summary>
    /// Whether two expressions are equal wherever both are defined: proved, refuted by an example, or neither.
    /// </summary>
    public static Decision Decide(Expr left, Expr right) => Identity.Decide(left, right).Decision;

    /// <summary>Solves an equation that is linear in the unknown.</summary>
    public static Expr Solve(Equation equation, Symbol unknown) => Solve([equation], unknown)[unknown];

    /// <summary>
    /// Solves equations that are linear in the unknowns and have one solution. It holds where its denominators are not
    /// zero.
    /// </summary>
    public static Values Solve(IEnumerable<Equation> equations, params Symbol[] unknowns) =>
        GaussJordan.Solve([.. equations], unknowns);

    /// <summary>
    /// Both solutions of a quadratic, or of A cos x + B sin x = C. They hold where their denominators are not zero.
    /// </summary>
    public static Branches SolveBoth(Equation equation, Symbol unknown) => Branches.Of(equation, unknown);

    /// <summary>
    /// The resultant of two polynomials in <paramref name="variable"/>: zero where they share a root.
    /// </summary>
    public static Expr Resultant(Expr first, Expr second, Symbol variable) =>
        Elimination.Resultant(first, second, variable);

    /// <summary>
    /// The polynomial equation of the curve that <paramref name="point"/> traces as <paramref name="parameter"/> runs,
    /// in the coordinates <paramref name="x"/> and <paramref name="y"/>. It is proved to hold on the curve, and may
    /// have other branches too.
    /// </summary>
    public static Equation Eliminate(Symbol parameter, ExprMatrix point, Symbol x, Symbol y) =>
        Elimination.Curve(parameter, point, x, y);
}
