using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Tests.Symbolic;

/// <summary>
/// Symbols and seeded random expressions for the tests. x, y, u and m are real; a, l, r and ω positive; k lies in (0,
/// 1).
/// </summary>
internal static class Sample
{
    public static readonly Symbol X = Symbol.Real("x"),
        Y = Symbol.Real("y"),
        U = Symbol.Real("u"),
        A = Symbol.Positive("a"),
        K = Symbol.PositiveBelowOne("k");
    public static readonly Symbol Omega = Symbol.Positive("ω"),
        Phi = Symbol.OfTime("φ", rate: Omega);

    public static Expr Read(string text) =>
        Expr.Parse(text, X, Y, U, A, K, Omega, Phi, Symbol.Positive("l"), Symbol.Positive("r"));

    public static string Refusal(Func<object> action) => Assert.Throws<CrankLibException>(action).Message;

    public static IEnumerable<Expr> Expressions(int seed, int count, int depth)
    {
        var random = new Random(seed);
        return Enumerable
            .Repeat(0, int.MaxValue)
            .Select(_ => Limits.Attempt(() => Grow(random, depth)))
            .OfType<Expr>()
            .Take(count);
    }

    public static Values Point(Random random) =>
        new()
        {
            [X] = random.NextDouble() * 8 - 4,
            [Y] = random.NextDouble() * 8 - 4,
            [A] = 0.2 + random.NextDouble() * 2,
            [K] = 0.05 + random.NextDouble() * 0.9,
        };

    /// <summary>The value, unless there is none or a nudge of the inputs shows that rounding could spoil it.</summary>
    public static double? Value(Expr expression, Values point)
    {
        try
        {
            var values = new[] { 1, 1 + 1e-9, 1 - 1e-9 }
                .Select(scale =>
                    expression.Evaluate([.. point.Select(pair => (pair.Symbol, (Expr)(pair.Value.Evaluate() * scale)))])
                )
                .ToList();
            return values.Max() - values.Min() < 1e-7 * (1 + Math.Abs(values[0])) && Math.Abs(values[0]) < 1e6
                ? values[0]
                : null;
        }
        catch (CrankLibException)
        {
            return null;
        }
    }

    private static Expr Grow(Random random, int depth)
    {
        if (depth == 0)
        {
            return random.Next(10) switch
            {
                < 3 => X,
                < 5 => Y,
                5 => A,
                6 => K,
                7 => Fraction(random.Next(1, 6), 2),
                8 => -0.35,
                _ => random.Next(-2, 4),
            };
        }
        Expr Part() => Grow(random, depth - 1);
        Expr Turn() =>
            random.Next(4) switch
            {
                0 => Part(),
                1 => X + random.Next(-1, 2) * Y,
                2 => Fraction(random.Next(1, 5), 2) * X,
                _ => X + random.Next(4) * Pi / 6,
            };
        return random.Next(24) switch
        {
            < 3 => Part() + Part(),
            < 5 => Part() - Part(),
            < 9 => Part() * Part(),
            < 11 => Part() / Part(),
            11 => Part().Pow(random.Next(-2, 4)),
            12 => Sqrt(Part()),
            13 => Sqrt(Part().Pow(2) * Grow(random, 0)),
            14 => Abs(Part()),
            < 17 => Sin(Turn()),
            < 19 => Cos(Turn()),
            19 => Tan(Turn()),
            20 => random.GetItems<Func<Expr, Expr, Expr>>([Sn, Cn, Dn, Sc, Dc, Am, EllipticF], 1)[0](
                random.Next(2) == 0 ? X : Part(),
                random.Next(3) == 0 ? A : K
            ),
            21 => random.GetItems<Func<Expr, Expr>>([Asin, Acos, Atan, Exp, Ln, Sinh, Cosh, Tanh], 1)[0](Part()),
            22 => Part().Pow(random.Next(2) == 0 ? Fraction(random.Next(-2, 5), 3) : Y),
            _ => Grow(random, 0),
        };
    }
}
