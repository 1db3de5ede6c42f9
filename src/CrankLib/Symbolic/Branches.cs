using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Symbolic;

/// <summary>
/// The two solutions of an equation, named by the sign that they take. <see cref="Algebra.SolveBoth"/> finds them.
/// </summary>
public sealed class Branches : ILatex
{
    private readonly Symbol _unknown;
    private readonly Expr _middle,
        _half,
        _divisor;

    private Branches(Symbol unknown, Expr middle, Expr half, Expr divisor, Expr discriminant) =>
        (_unknown, _middle, _half, _divisor, Discriminant) = (unknown, middle, half, divisor, discriminant);

    /// <summary>The solution with the upper sign of ±.</summary>
    public Expr Plus => (_middle + _half) / _divisor;

    /// <summary>The solution with the lower sign of ±.</summary>
    public Expr Minus => (_middle - _half) / _divisor;

    /// <summary>
    /// Positive where there are two solutions, zero where they meet, and negative where there is none.
    /// </summary>
    public Expr Discriminant { get; }

    /// <inheritdoc/>
    public string ToLatex()
    {
        var both = $@"{(_middle.IsZero ? "" : _middle.ToLatex())} \pm {Tex.Factor(_half)}";
        return $"{_unknown.ToLatex()} = {(_divisor == 1 ? both : $@"\frac{{{both}}}{{{_divisor.ToLatex()}}}")}";
    }

    /// <summary>Both solutions in plain text.</summary>
    public override string ToString() => $"{_unknown} = {Plus} or {Minus}";

    internal static Branches Of(Equation equation, Symbol unknown)
    {
        var residual = equation.Residual;
        var isAngle = residual.Nodes().Exists(node => Trigonometry.IsWave(node, unknown));
        var branches = Limits.Attempt(() => isAngle ? Harmonic(residual, unknown) : Quadratic(residual, unknown))
            ?? throw new CrankLibException(
                $"{residual.Brief()} = 0 is neither quadratic in {unknown} nor of the form A cos {unknown} + B sin "
                    + $"{unknown} = C. For a linear equation use Solve."
            );
        return !Domains.IsNegative(branches.Discriminant)
            ? branches
            : throw new CrankLibException(
                $"The equation has no real solution for {unknown}: its discriminant, {branches.Discriminant.Brief()}, "
                    + "is negative. Check its coefficients."
            );
    }

    private static Branches? Quadratic(Expr residual, Symbol unknown)
    {
        var terms = Polynomials.Split(residual, [unknown]);
        Expr Of(int power) => terms.Find(term => term.Powers[0] == power).Coefficient?.Simplify() ?? 0;
        var (a, b, c) = (Of(2), Of(1), Of(0));
        if (terms.Exists(term => term.Powers[0] > 2) || !GaussJordan.IsNonZero(a))
        {
            return null;
        }
        (a, b, c) = a.Coefficient.Sign < 0 ? (a.Opposite(), b.Opposite(), c.Opposite()) : (a, b, c);
        // With an even middle coefficient the twos cancel.
        var isEven = b.Terms.All(term => (term.Coefficient / 2).IsInteger);
        var middle = b.MapTerms(term => isEven ? -term / 2 : -term);
        var discriminant = (middle * middle - (isEven ? 1 : 4) * a * c).Simplify();
        var root = Domains.IsNegative(discriminant) ? 0 : Sqrt(discriminant).Simplify();
        return new(unknown, middle, root, isEven ? a : 2 * a, discriminant);
    }

    // A cos x + B sin x is √(A² + B²) cos(x − δ), where δ is the direction of (A, B).
    private static Branches? Harmonic(Expr residual, Symbol unknown)
    {
        Symbol cos = Symbol.Real("cos", unknown.ToString()),
            sin = Symbol.Real("sin", unknown.ToString());
        var linear = residual.ExpandAngles().Substitute((Cos(unknown), cos), (Sin(unknown), sin));
        // A length squared holds cos² + sin², which is 1.
        var byCosine = Polynomials.Split(linear, [cos]);
        linear = Expr.Zero;
        foreach (var (powers, coefficient) in byCosine)
        {
            linear += coefficient * cos.Pow(powers[0] % 2) * (1 - sin * sin).Pow(powers[0] / 2);
        }
        var terms = Polynomials.Split(linear, [cos, sin]);
        Expr Of(params int[] powers) =>
            terms.Find(term => term.Powers.SequenceEqual(powers)).Coefficient?.Simplify() ?? 0;
        var (a, b, c) = (Of(1, 0), Of(0, 1), Of(0, 0).Opposite());
        if (linear.Contains(unknown) || terms.Exists(term => term.Powers.Sum() > 1) || (a.IsZero && b.IsZero))
        {
            return null;
        }
        var square = (a * a + b * b).Simplify();
        var discriminant = (square - c * c).Simplify();
        var half = Domains.IsNegative(discriminant) ? 0 : Acos(c / Sqrt(square)).Simplify();
        return new(unknown, Atan2(b, a).Simplify(), half, 1, discriminant);
    }
}
