using System.Globalization;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

/// <summary>Every displayed line is read back from the page, and must hold in numbers.</summary>
public class TrueLineTests
{
    private static readonly Symbol R = Symbol.Positive("r"),
        Small = Symbol.PositiveBelowOne("λ"),
        Z = Symbol.Real("z"),
        P = Symbol.FunctionOf("p", Phi),
        Q = Symbol.FunctionOf("q", Phi),
        S = Symbol.OfTime("s");

    // One true motion. Every premise is made to hold in it, so every line must.
    private static readonly (Expr, Expr)[] Motion =
    [
        (P, R * Cos(Phi) + Sqrt(4 - Small * Sin(Phi))),
        (Q, 2 + Sin(2 * Phi) / (2 + Small)),
        (S, 3 + R * Sin(Phi)),
    ];

    [Fact]
    public void Every_line_of_a_random_derivation_is_true()
    {
        Dictionary<string, int> done = [];
        var checkedLines = 0;
        for (var seed = 0; seed < 130; seed++)
        {
            var random = new Random(seed);
            var derivation = new Derivation("1", new Notation(R, Small, Omega, Phi, P, Q, S));
            derivation = (seed % 3 == 0 ? derivation.Briefly() : derivation)
                .Step(Premise(random))
                .Step(Premise(random));
            for (var taken = 0; taken < 4 && derivation.ToLatex().Length < 2500; taken++)
            {
                var (name, operation) = random.GetItems(Operations(random), 1)[0];
                if (Limits.Attempt(() => operation(derivation)) is { } longer)
                {
                    (derivation, done[name]) = (longer, done.GetValueOrDefault(name) + 1);
                }
            }
            checkedLines += CheckLines(derivation, seed);
        }
        Assert.All(Operations(new(0)), operation =>
            Assert.True(done.GetValueOrDefault(operation.Name) >= 3, operation.Name)
        );
        Assert.InRange(checkedLines, 900, 5000);
    }

    [Fact]
    public void A_false_line_is_noticed()
    {
        Assert.ThrowsAny<Exception>(() => CheckLines(new Derivation().Step(0, R * Cos(Phi)), 0));
        Assert.ThrowsAny<Exception>(() => CheckLines(new Derivation().Step(Sqrt(1 + Small), 1 + Small / 2), 0));
    }

    [Fact]
    public void A_typed_formula_means_and_shows_what_a_mathematician_reads()
    {
        var random = new Random(1);
        var (symbols, at) = (Symbols(0.3), new Instant(0.4));
        var values = new Values
        {
            [R] = 0.7,
            [Small] = 0.3,
            [Omega] = 1.3,
            [Symbol.Time] = at.Time,
            [Phi] = symbols[@"\varphi"](at),
        };
        for (var trial = 0; trial < 1500; trial++)
        {
            var (text, meant) = Typed(random, 3, symbols[@"\varphi"](at));
            var line = new Derivation("1", new Notation(R, Small, Omega, Phi)).Write($"y = {text}");

            var shown = new PageReader(PageReader.Rows(line).Single()[^1], symbols).Read()(at);

            AssertNear(meant, line.Result.Evaluate(values), 1e-9, text);
            AssertNear(meant, shown, 1e-9, $"{text} as {line.ToLatex()}");
        }
    }

    [Fact]
    public void A_calculator_gives_every_worked_result_from_the_numbers_shown()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 600; trial++)
        {
            var (x, digits) = (random.NextDouble() * Math.Pow(10, random.Next(-7, 8)), random.Next(3, 7));
            var given = new Values
            {
                [X] = x,
                [Y] = x * (1 + random.NextDouble() * Math.Pow(10, -random.Next(5))),
                [Phi] = (random.NextDouble() * Math.Pow(10, random.Next(-7, 3))).Degrees(),
            };
            (Expr Formula, string Unit)[] lines =
            [
                (Y - X, "m"),
                (X * (1 - Cos(Phi + 1.Degrees())), "m"),
                (X * Phi - Y * Sin(Phi), "m"),
                (Math.PI * X - Math.E * Y, ""),
                (Sqrt(Y * Y - X * X) / X, ""),
                (Atan(Y / X - 1), "°"),
                (Phi * X / Y, "°"),
            ];
            var (formula, unit) = random.GetItems(lines, 1)[0];

            var row = PageReader.Rows(new Worked(given, digits).Find("w", formula, unit)).Single();

            double Keyed(string side) =>
                new PageReader(side, new Dictionary<string, Func<Instant, double>>()).Read()(default)
                * (unit == "°" ? 180 / Math.PI : 1);
            string Rounded(double value) => value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
            Assert.True(row[^2] == "{}={}" && Rounded(Keyed(row[^3])) == Rounded(Keyed(row[^1])), string.Concat(row));
            Assert.Equal(Rounded(formula.Evaluate(given) * (unit == "°" ? 180 / Math.PI : 1)), Rounded(Keyed(row[^1])));
        }
    }

    private static void AssertNear(double expected, double actual, double tolerance, string what) =>
        Assert.True(
            Math.Abs(expected - actual) <= tolerance * (1 + Math.Abs(expected)),
            $"{expected} and {actual}: {what}"
        );

    private static Dictionary<string, Func<Instant, double>> Symbols(double small)
    {
        static double Angle(Instant at) => 0.2 + 1.3 * at.Time;
        return new()
        {
            ["r"] = _ => 0.7,
            [@"\lambda"] = _ => small,
            [@"\omega"] = _ => 1.3,
            ["t"] = at => at.Time,
            ["z"] = at => at.Z,
            [@"\varphi"] = Angle,
            ["p"] = at => 0.7 * Math.Cos(Angle(at)) + Math.Sqrt(4 - small * Math.Sin(Angle(at))),
            ["q"] = at => 2 + Math.Sin(2 * Angle(at)) / (2 + small),
            ["s"] = at => 3 + 0.7 * Math.Sin(Angle(at)),
        };
    }

    // A line with = must hold as it is, and one with ≈ as the small quantity vanishes.
    private static int CheckLines(Derivation derivation, int seed)
    {
        var (above, count) = ("", 0);
        foreach (var row in PageReader.Rows(derivation))
        {
            var (left, isExact, right) = (row.Length == 3 ? row[0] : above, row[^2] == "{}={}", row[^1]);
            // A line that names a new quantity says nothing by itself. The lines that continue it do.
            foreach (
                var at in left.EndsWith(" w", StringComparison.Ordinal)
                    ? []
                    : new Instant[] { new(0.4), new(0.7, Component: 1) }
            )
            {
                double Value(string side) => new PageReader(side, Symbols(isExact ? 0.3 : 1e-5)).Read()(at);
                AssertNear(
                    Value(left),
                    Value(right),
                    isExact ? 1e-6 : 1e-4,
                    $"seed {seed}, {string.Concat(row)} in\n{derivation}"
                );
            }
            (above, count) = (right, count + 1);
        }
        return count;
    }

    private static Expr Factor(Random random) =>
        random.GetItems<Expr>([1, -2, R, Sin(Phi), -Cos(Phi), R + Cos(Phi), 1 / R], 1)[0];

    private static Equation Premise(Random random)
    {
        var side = random.GetItems<Expr>(
            [P, Q, Factor(random) * P + Factor(random) * Q, Factor(random) * P + Factor(random) * Q, S * Q],
            1
        )[0];
        return random.Next(4) == 0 ? Eq(side.Substitute(Motion), side) : Eq(side, side.Substitute(Motion));
    }

    private static (string Name, Func<Derivation, Derivation> Apply)[] Operations(Random random)
    {
        Expr Unknown() => random.GetItems<Expr>([P, Q, P.Prime(), Q.Prime(), Cos(Phi)], 1)[0];
        ExprMatrix Pair() => Vector(Premise(random).Left, Premise(random).Left);
        return
        [
            ("Step", d => d.Step(Premise(random))),
            ("Restate", d =>
                d.Step(
                    d.Equations[random.Next(d.Equations.Count)] is { Left: not Symbol { Name: "w" } } one
                        ? one
                        : Premise(random)
                )
            ),
            ("Write", d => d.Write(Premise(random).ToString())),
            ("Then", d => d.Then(d.Result.Expand())),
            ("ThenTyped", d => d.Then($"{{{d.Result + 1}}} - 1")),
            ("So", d => d.So(Eq(R * d.Equation.Residual, 0))),
            ("Substitute", d => d.Substitute(random.GetItems(Motion, 1)[0])),
            ("SubstituteLines", d => d.Step(Premise(random)).Substitute(d)),
            ("Simplify", d => d.Simplify()),
            ("Rewrite", d => d.Rewrite(side => side.Harmonics(Phi), "harmonics")),
            ("Multiply", d => d.Multiply(Factor(random))),
            ("Square", d => d.Square()),
            ("Combine", d => d.Combine(Factor(random), Factor(random))),
            ("SquareAndAdd", d => d.SquareAndAdd()),
            ("Eliminate", d =>
                d.Step(S - 3, R * Sin(Phi)).Step(P - Sqrt(4 - Small * (S - 3) / R), R * Cos(Phi)).Eliminate(Phi)
            ),
            ("Differentiate", d => d.Differentiate()),
            ("DifferentiateByAngle", d => d.Differentiate(Phi)),
            ("DifferentiatePair", d => d.DifferentiatePair()),
            ("DifferentiateNamed", d => d.Differentiate("w", d.Result).Step(Premise(random)).Step(Premise(random))),
            ("Integrate", d =>
                d.Integrate(Symbol.Real("w"), Z * Sin(R * Z) * Cos(Omega * Z), Z, 0, Factor(random))
                    .Step(Premise(random))
                    .Step(Premise(random))
            ),
            ("Solve", d => d.Solve(Unknown())),
            ("SolveTwo", d => d.Solve(P, Q)),
            ("SolveRates", d => d.DifferentiatePair(Phi).Solve(P.Prime(), Q.Prime())),
            ("Approximate", d => d.Approximate(Small, 1)),
            ("Project", d => Pair() is var pair ? d.Step(pair, pair.Substitute(Motion)).Differentiate().Project() : d),
            ("ProjectOntoAxis", d =>
                Pair() is var pair ? d.Step(pair, pair.Substitute(Motion)).Project(Vector(Cos(Phi), Sin(Phi))) : d
            ),
        ];
    }

    // A text, built as it would be written by hand, and the number that its writer means.
    private static (string Text, double Value) Typed(Random random, int depth, double angle)
    {
        (string, double)[] letters = [("r", 0.7), ("λ", 0.3), ("ω", 1.3), ("φ", angle)];
        (string Text, double Value)[] arguments =
        [
            (" φ", angle),
            ("φ", angle),
            (" 2φ", 2 * angle),
            ("2φ", 2 * angle),
            (" 3 φ", 3 * angle),
            (" ωt", 0.52),
            (" ω t", 0.52),
            (" 2 ω t", 1.04),
            (" 30°", Math.PI / 6),
            (" 2(φ + 180°)", 2 * angle),
        ];
        if (depth == 0)
        {
            var (argument, value) = random.GetItems(arguments, 1)[0];
            return random.Next(6) switch
            {
                0 => ($"sin{argument}", Math.Sin(value)),
                1 => ($"cos{argument}", Math.Cos(value)),
                2 => ($"{(random.Next(2) == 0 ? "sin²" : "sin^2 ")}{argument}", Math.Pow(Math.Sin(value), 2)),
                3 => ("2rω", 1.82),
                _ => random.GetItems(letters, 1)[0],
            };
        }
        var ((a, x), (b, y)) = (Typed(random, depth - 1, angle), Typed(random, random.Next(depth), angle));
        return random.Next(12) switch
        {
            0 => ($"{a} + {b}", x + y),
            1 => ($"{a} - {{{b}}}", x - y),
            2 => ($"{{{a}}} {{{b}}}", x * y),
            3 => ($"({a})*({b})", x * y),
            4 => ($"{{{a}}}/{{3 + |({b})|}}", x / (3 + Math.Abs(y))),
            5 => ($"{{{a}}}^2", x * x),
            6 => ($"{{-{{{a}}}}}", -x),
            7 => ($"sqrt^3(1 + {{{a}}}²)", Math.Pow(1 + x * x, 1.5)),
            8 => ($"cos({a})^2", Math.Pow(Math.Cos(x), 2)),
            9 => ($"sin {{{a}}} r", 0.7 * Math.Sin(x)),
            10 => ($"3 {{1/2}} {{{a}}}", 1.5 * x),
            _ => ($"1/2 r cos φ ({a})", 0.35 * Math.Cos(angle) * x),
        };
    }
}
