using System.Text.RegularExpressions;
using CrankLib.Claims;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

/// <summary>What a teacher writes for a lesson: the results must have the textbook's form, or be refused with advice.</summary>
public class LessonTests
{
    private static readonly Symbol R = Symbol.Positive("r"),
        L = Symbol.Positive("l"),
        M = Symbol.Positive("m"),
        Psi = Symbol.OfTime("ψ"),
        S = Symbol.OfTime("s"),
        Theta = Symbol.OfTime("θ");

    private readonly Notation _notation = new(R, L, M, K, X, Y, Omega, Phi, Psi, S, Theta);
    private readonly Derivation _board;

    public LessonTests() => _board = new("1", _notation);

    [Fact]
    public void The_textbooks_acceleration_is_reproduced() =>
        Assert.Equal(
            Verdict.Reproduced,
            new Paper("p", _notation)
                .Formula("1", Read("r*ω^2*(cos(φ) + k*cos(2*φ))"), "a = r ω^2 (cos φ + k cos 2φ)")
                .Verdict
        );

    [Theory]
    [InlineData("y = sin k x", "Does 'x' belong to the argument of sin?")]
    [InlineData("y = sin^-1 x", "inverse function")]
    [InlineData("y = dψ/dφ", "Symbol.FunctionOf(\"ψ\", φ)")]
    [InlineData("y = v_Ax", "does not know")]
    public void A_typed_line_with_no_single_meaning_is_refused(string line, string question)
    {
        _notation.Define("v_A", R);
        AssertRefused(() => _board.Write(line), question);
    }

    [Fact]
    public void A_derivative_needs_every_changing_quantity_declared()
    {
        var declared = Symbol.FunctionOf("ψ", Phi);

        AssertRefused(() => _board.Step(L * Sin(Psi), R * Sin(Phi)).Differentiate(Phi), "Symbol.FunctionOf(\"ψ\", φ)");
        AssertRefused(() => _board.Step(L * Sin(Y), R * Sin(X)).Differentiate(X), "Symbol.FunctionOf(\"y\", x)");
        AssertRefused(() => _board.Step(X, R * Cos(Phi)).Differentiate(), "Symbol.OfTime(\"x\")");
        AssertRefused(() => _board.Step(X, R * Cos(Phi)).Differentiate("v", X * S), "Substitute for it first");
        AssertRefused(() => declared.Integrate(Phi), "needs ψ as a formula in φ");
        AssertRefused(() => Sin(declared).Taylor(Phi, 2), "needs ψ as a formula in φ");
        Assert.Equal(
            R * Cos(Phi) / (L * Cos(declared)),
            _board.Step(L * Sin(declared), R * Sin(Phi)).Differentiate(Phi).Solve(declared.Prime()).Result
        );
    }

    [Fact]
    public void An_equation_counts_once_however_often_it_is_rewritten()
    {
        var once = _board.Step(S * Psi, 1).Differentiate();

        AssertRefused(() => once.Solve(S.Dot(), Psi.Dot()), "needs 2 different equations");
        AssertRefused(() => once.SquareAndAdd(), "needs 2 different equations");
        Assert.All(once.Equations, equation => Assert.NotNull(equation.Simplify()));
    }

    [Fact]
    public void A_slotted_lever_has_the_textbooks_velocities()
    {
        Equation alongX = Eq(S * Cos(Psi), R * Cos(Phi)),
            alongY = Eq(S * Sin(Psi), L + R * Sin(Phi));
        Derivation[] ways =
        [
            _board.Step(alongX).Step(alongY).DifferentiatePair(),
            _board.Briefly().Step(alongX).Step(alongY).DifferentiatePair(),
            _board.Step(alongX).Differentiate().Step(alongY).Differentiate(),
        ];

        Assert.All(ways, rates =>
            Assert.Equal(
                "r*ω*cos(φ - ψ)/s",
                rates.Solve(S.Dot(), Psi.Dot())[Psi.Dot()].ToString().Replace("ω*r", "r*ω", StringComparison.Ordinal)
            )
        );
        Assert.Equal(
            R * Omega * Cos(Phi - Psi) / S,
            (R * Omega * (Sin(Phi) * Tan(Psi) + Cos(Phi)) * Cos(Psi) / S).Simplify()
        );
    }

    [Fact]
    public void Lagranges_equation_gives_the_equation_of_a_machine()
    {
        Symbol inertia = Symbol.FunctionOf("J", Theta),
            moment = Symbol.Real("M");
        _notation.Add(moment);
        var energy = _board.Define(Symbol.Real("T"), inertia * Theta.Dot().Pow(2) / 2);

        var motion = energy.Write("d/dt (∂T/∂θ') - ∂T/∂θ = M").Simplify();

        Assert.Equal(
            Eq(inertia * Theta.Dot().Dot() + inertia.Prime() * Theta.Dot().Pow(2) / 2, moment),
            motion.Equation
        );
        Assert.Contains(
            @"\frac{\partial }{\partial \theta}",
            energy.Differentiate("q", energy.Result, Theta).ToLatex(),
            StringComparison.Ordinal
        );
        Assert.Equal(-2 * M * Sin(2 * Theta), inertia.Prime().Substitute(inertia, M * Cos(2 * Theta)));
    }

    [Fact]
    public void A_premise_a_definition_and_an_approximation_are_marked_and_nothing_else_is()
    {
        var steps = _board
            .Define(K, R / L)
            .Write("y = r sqrt(1 - k^2)")
            .Approximate(K, 2)
            .Multiply(2)
            .Write("x ≈ 2 r")
            .Step(Sin(2 * X), 2 * Sin(X) * Cos(X));

        Assert.Equal(
            ["= definition", "= premise", "≈ approximation", "≈ ", "≈ premise", "= "],
            steps
                .ToString()
                .Split('\n')
                .Select(line => $"{Regex.Match(line, "[=≈]")} {Regex.Match(line, "definition|premise|approximation")}")
        );
        Assert.Equal(4, Regex.Count(steps.ToHtml(), "class=\"role\""));
    }

    [Fact]
    public void What_rests_on_a_series_stays_approximate()
    {
        var series = _board.Step(Y, Sqrt(1 - K * Sin(Phi))).Approximate(K, 1);

        Assert.All(
            [
                _board.Step(X, 2 * Y).Substitute(series),
                _board.Step(Y, series.Result),
                _board.Differentiate("v", series.Result),
            ],
            derived => Assert.Contains("≈", derived.Equation.ToString(), StringComparison.Ordinal)
        );
        Assert.StartsWith(
            "y ≈",
            new Worked(new() { [K] = 0.2, [Phi] = 1 }).Find(series.Equation).ToString(),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("r/k*sqrt(1 - k^2*sin(φ)^2)", "r/k - r*k*sin(φ)^2/2")]
    [InlineData("r*(1 - sqrt(1 - k^2*sin(φ)^2))/k", "r*k*sin(φ)^2/2")]
    [InlineData("k/sin(k)", "1 + k^2/6")]
    public void A_series_may_have_a_pole_that_cancels_or_stands_outside(string function, string series) =>
        Assert.True(Read(function).Taylor(K, 2).IsIdenticalTo(Read(series)));

    [Fact]
    public void An_integral_says_which_frequencies_must_differ() =>
        Assert.Contains(
            "provided that x - y ≠ 0, x + y ≠ 0",
            _board.Integrate(Symbol.Real("I"), Sin(X * U) * Sin(Y * U), U, 0, Pi).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_vector_equation_is_a_numbered_step_that_can_be_projected()
    {
        var velocities = _board
            .Step("v_A", R * Omega * Vector(-Sin(Phi), Cos(Phi)))
            .Step("v_BA^t", L * Psi.Dot() * Vector(-Sin(Psi), Cos(Psi)))
            .Write("[s'; 0] = v_A + v_BA^t");

        Assert.Contains(
            @"\vec{v}_{A} + \vec{v}_{BA}^{t} && \text{(1.3)",
            velocities.ToLatex(),
            StringComparison.Ordinal
        );
        Assert.Equal(-R * Omega * Cos(Phi) / (L * Cos(Psi)), velocities.Project().Solve(S.Dot(), Psi.Dot())[Psi.Dot()]);
    }

    [Fact]
    public void A_name_may_have_both_indices()
    {
        var tangential = Symbol.Real("a_BA^t");

        Assert.Equal("a_{BA}^{t}", tangential.ToLatex());
        Assert.Equal(tangential.Pow(2), Expr.Parse("a_BA^t^2", tangential));
        Assert.Equal(tangential.Pow(2), Expr.Parse(tangential.Pow(2).ToString()));
        Assert.True(Exercise.Check("2 a_BA^t", 2 * tangential).IsCorrect);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(9)]
    public void Evenly_spaced_cranks_cancel_every_harmonic_below_their_number(int cranks)
    {
        Expr Total(int harmonic) =>
            Enumerable
                .Range(0, cranks)
                .Select(i => M * Cos(harmonic * (Phi + 2 * Pi * i / cranks)))
                .Aggregate((a, b) => a + b);

        Assert.All(Enumerable.Range(1, cranks - 1), harmonic => Assert.Equal(0, Total(harmonic).Harmonics(Phi)));
        Assert.Equal(cranks * M * Cos(cranks * Phi), Total(cranks).Harmonics(Phi));
        Assert.Equal(Decision.Different, Decide(Total(1), Cos(Phi + Pi / cranks) / 1000));
    }

    [Fact]
    public void Sines_of_any_share_of_a_turn_keep_their_values()
    {
        var random = new Random(1);
        for (var parts = 5; parts <= 20; parts++)
        {
            Expr Wave() => Sin(Pi * random.Next(1, 2 * parts) / parts).Pow(random.Next(1, 4));
            var expression = Wave() * Wave() - Wave();

            Assert.Equal(expression.Evaluate(), expression.Simplify().Evaluate(), 1e-11);
        }
    }

    [Fact]
    public void Written_forms_are_kept()
    {
        var ratio = -R * Sin(Theta) - R * R * Sin(Theta) * Cos(Theta) / Sqrt(L * L - (R * Sin(Theta)).Pow(2));
        var speed = (R * Cos(Theta) + Sqrt(L * L - (R * Sin(Theta)).Pow(2))).Dt();

        Assert.Equal(4 * Cos(2 * Phi), (2 * Cos(2 * Phi) + 2 * Cos(2 * (Phi + 180.Degrees()))).Simplify());
        Assert.Equal(
            (A / 2 + M * ratio.Pow(2) / 2) * Theta.Dot().Pow(2),
            (A * Theta.Dot().Pow(2) / 2 + M * speed.Pow(2) / 2).Collect(Theta.Dot())
        );
    }

    [Fact]
    public void A_second_Simplify_finds_nothing_shorter() =>
        Assert.All(Expressions(seed: 21, count: 200, depth: 3), expression =>
        {
            var once = Limits.Attempt(expression.Simplify) ?? 0;
            Assert.True(once.Simplify().Size == once.Size, $"{expression} gives {once}, then {once.Simplify()}");
        });

    [Fact]
    public void A_repeated_line_cites_its_number_so_that_the_numbers_only_rise()
    {
        var first = _board.Step(X, R * Cos(Phi), "along x").Step(Y, R * Sin(Phi), "along y");
        string Later() => _board.Step(S, 2 * X).Step(first.Equations[0]).Step(first.Equation).SquareAndAdd().ToString();

        var labels = Later().Split('\n').Select(line => line.Split("   ")[1]);

        Assert.Equal(["(1.3) premise", "from (1.1)", "from (1.2)", "(1.4) square (1.1) and (1.2), and add"], labels);
        Assert.Equal(Later(), Later());
    }

    [Fact]
    public void A_unit_is_a_label_until_the_result_is_converted()
    {
        var worked = new Worked(new() { [R] = 0.1, [Omega] = 10 * Math.PI });

        Assert.Equal("H = 2*r = 0.2 m = 200 mm", worked.Find("H", 2 * R, "m").In("mm").ToString());
        Assert.EndsWith(
            "= 300 rev/min",
            worked.Find("n", Omega, "rad/s").In("rev/min").ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal(0.2, worked.Find(X, 2 * R, "m").In("mm")[X]);
        AssertRefused(() => worked.Find("H", 2 * R, "m").In("kg"), "cannot be converted");
        AssertRefused(() => worked.Find("f", Omega, "1/s").In("Hz"), "cannot be converted");
        AssertRefused(() => worked.In("mm"), "no result");
    }

    [Fact]
    public void A_long_line_is_opened_so_that_it_can_wrap()
    {
        var sum = Enumerable.Range(1, 12).Select(n => n * Sin(n * Phi)).Aggregate((a, b) => a + b);

        Assert.All([R * sum, sum / R], side =>
            Assert.Matches(@"\\bigl\(\\sin\\varphi \+ 2", PageReader.Rows(_board.Step(Y, side)).Single()[^1])
        );
    }

    private static void AssertRefused(Func<object> action, string advice) =>
        Assert.Contains(advice, Assert.ThrowsAny<CrankLibException>(action).Message, StringComparison.Ordinal);
}
