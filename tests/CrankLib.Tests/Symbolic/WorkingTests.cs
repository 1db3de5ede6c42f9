using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

/// <summary>The steps of a derivation, and worked numbers.</summary>
public class WorkingTests
{
    private readonly Derivation _board = new("2", new Notation(X, Y, A, Phi, Omega));

    [Fact]
    public void A_derivative_is_worked_rule_by_rule()
    {
        var steps = _board.Differentiate("v", A * Sin(Phi).Pow(2)).ToString().Split('\n');

        Assert.Equal(
            [
                "v = d/dt(a*sin(φ)^2)   (2.1) differentiate",
                " = 2*a*sin(φ)*d/dt(sin(φ))   (2.2) power and chain rules",
                " = 2*a*ω*sin(φ)*cos(φ)   (2.3) chain rule, with d/dt(φ) = ω",
            ],
            steps
        );
    }

    [Fact]
    public void Worked_derivatives_end_at_the_finite_difference()
    {
        var (random, compared) = (new Random(1), 0);
        foreach (var function in Expressions(seed: 7, count: 80, depth: 2))
        {
            var point = Point(random);
            var x = X.Evaluate(point);
            if (
                Limits.Attempt(() => function.Diff(X)) is { } slope
                && Value(slope, point) is not null
                && Value(function, point.With((X, x + 1e-6))) is { } above
                && Value(function, point.With((X, x - 1e-6))) is { } below
            )
            {
                var worked = new Derivation().Differentiate("f", function, by: X).Result.Evaluate(point);
                Assert.Equal((above - below) / 2e-6, worked, 1e-4 * (1 + Math.Abs(worked)));
                compared++;
            }
        }
        Assert.InRange(compared, 50, 80);
    }

    [Fact]
    public void Solving_shows_each_rearrangement()
    {
        var steps = _board.Step(A * (X + 1), Y - 2 * X).Solve(X).ToString();

        Assert.Matches("(?s)expand the brackets.*move the known terms.*factor out the unknown.*divide by", steps);
    }

    [Fact]
    public void Solving_in_steps_finds_what_was_put_in()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 40; trial++)
        {
            Expr x = random.Next(-5, 6) * A,
                y = Sin(K) + random.Next(-5, 6);
            Expr first = random.Next(1, 4) * X + A * Y,
                second = K * X - random.Next(1, 4) * Y;
            Equation Holding(Expr side) =>
                random.Next(2) == 0
                    ? Eq(side, side.Substitute((X, x), (Y, y)))
                    : Eq(side.Substitute((X, x), (Y, y)), side);

            var solved = new Derivation().Step(Holding(first)).Step(Holding(second)).Solve(X, Y);

            Assert.True(solved[X].IsIdenticalTo(x) && solved[Y].IsIdenticalTo(y), solved.ToString());
        }
    }

    [Fact]
    public void An_angle_is_eliminated_by_squaring_and_adding()
    {
        var ellipse = _board.Step(X, 3 * A * Cos(Phi)).Step(Y, A * Sin(Phi)).Eliminate(Phi);

        Assert.True(ellipse.Equation.Residual.IsIdenticalTo(Read("x^2/(9*a^2) + y^2/a^2 - 1")));
        Assert.Contains("square (2.3) and (2.4), and add", ellipse.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Numbers_run_through_the_chapter_and_survive_running_a_cell_again()
    {
        var first = _board.Step(X, A * Cos(Phi));
        string Second() => _board.Step(Y, 2 * X).Substitute(first).ToString();

        Assert.Equal("y = 2*x   (2.2) premise\n = 2*a*cos(φ)   (2.3) substitute (2.1)", Second());
        Assert.Equal(Second(), Second());
    }

    [Fact]
    public void A_step_that_does_not_follow_is_refused()
    {
        var start = _board.Step(X, A * Cos(2 * Phi));

        Assert.All<Func<object>>(
            [
                () => start.Then(2 * A * Cos(Phi)),
                () => start.Then("a (1 - sin^2 φ)"),
                () => start.So(Eq(X + A * Cos(2 * Phi), 0)),
                () => start.So(Eq(X * Y, Y * A * Cos(2 * Phi))),
                () => start.Rewrite(side => side + 1, "add"),
            ],
            step => Assert.Contains("is not proved", Refusal(step), StringComparison.Ordinal)
        );
        Assert.Contains("not linear", Refusal(() => _board.Step(X * X, A).Solve(X)), StringComparison.Ordinal);
        Assert.Contains(
            "nothing new",
            Refusal(() => _board.Step(X + Y, A).Step(2 * X + 2 * Y, 2 * A).Solve(X, Y)),
            StringComparison.Ordinal
        );
        Assert.Contains("Nothing in", Refusal(() => start.Substitute((Y, 1))), StringComparison.Ordinal);
    }

    [Fact]
    public void A_worked_number_shows_the_formula_the_numbers_and_the_result()
    {
        var worked = new Worked(new() { [A] = 0.1, [Phi] = 30.Degrees() })
            .Find(X, A * Cos(Phi), "m")
            .Find(Y, Acos(X / A), "°");

        Assert.Equal("x = a*cos(φ) = 0.0866 m\ny = acos(x/a) = 30°", worked.ToString());
        Assert.Matches(@"a \\cos\\varphi.*0\.1 \\cdot \\cos ?30\^.*0\.0866", worked.ToHtml());
        Assert.Equal(Math.PI / 6, worked[Y], 1e-12);
    }

    [Fact]
    public void Reasons_and_units_stay_text()
    {
        const string Hostile = "<img src=x>";

        Assert.DoesNotContain(Hostile, _board.Step(X, Y, Hostile, Hostile).ToHtml(), StringComparison.Ordinal);
        Assert.DoesNotContain(Hostile, new Worked([]).Find(X, 1, Hostile, Hostile).ToHtml(), StringComparison.Ordinal);
    }
}
