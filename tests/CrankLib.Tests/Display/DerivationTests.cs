using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using CrankLib.Tests.Kinematics;

namespace CrankLib.Tests.Display;

public class DerivationTests
{
    [Fact]
    public void The_derived_formulas_give_every_moving_points_motion() => Assert.All(Enumerable.Range(0, 24), seed =>
        {
            var mechanism = Samples.Random(seed);
            var angle = mechanism.Poses().First().CrankAngle;
            // Running, starting from rest, and at rest.
            GivesEveryMotion(mechanism.At(angle, seed % 4 < 2 ? -7 : 0, seed % 4 is 1 or 2 ? 3 : 0));
        });

    [Theory]
    [InlineData("as-given/inch-pound")]
    [InlineData("as-given/pin-in-slot")]
    [InlineData("scotch-yoke")]
    public void The_values_are_in_SI_whatever_the_file_shows(string name) =>
        GivesEveryMotion(Samples.Case(name).ShownIn("ft").Poses().First());

    [Fact]
    public void The_velocity_and_acceleration_formulas_are_the_derivatives_of_the_position_formula()
    {
        var pose = Mechanism.SliderCrank(1, 4, offset: 0.4).At(60.Degrees(), speed: 1);
        var steps = pose.Derive("crank").Steps.Concat(pose.Derive("rod").Steps).Select(step => step.Equation);
        var definitions = steps.Where(step => step.Left is Symbol).DistinctBy(step => step.Left).ToList();
        Expr Whole(string name) =>
            Enumerable
                .Reverse(definitions)
                .Aggregate(definitions.Single(step => NameOf(step.Left) == name).Left, (whole, step) =>
                    whole.Substitute(step.Left, step.Right)
                );
        var givens = new Dictionary<string, double>
        {
            ["lOA"] = 1,
            ["lAB"] = 4,
            ["eB"] = 0.4,
            ["ω1"] = 1,
            ["θOA"] = Math.PI / 3,
        };
        double Value(Expr formula) => Evaluator.Evaluate(formula, symbol => givens[NameOf(symbol)]);

        var position = Whole("xB");
        var angle = position.Symbols.Single(symbol => NameOf(symbol) == "θOA");
        // The slider moves and accelerates to the left, and the working gives magnitudes.
        Assert.Equal(-Value(position.Diff(angle)), Value(Whole("vB")), 1e-12);
        Assert.Equal(-Value(position.Diff(angle).Diff(angle)), Value(Whole("aB")), 1e-12);
    }

    [Fact]
    public void At_a_change_point_or_a_limit_the_formulas_stand_without_numbers()
    {
        var rocking = Mechanism.SliderCrank(1, 0.8);
        Pose[] poses =
        [
            Mechanism.SliderCrank(1, 1).At(90.Degrees()),
            rocking.At(rocking.Range.From),
            rocking.At(rocking.Range.To),
        ];
        Assert.All(poses.Select(pose => pose.Derive("rod")), derivation =>
        {
            Assert.Contains(derivation.Steps, step => NameOf(step.Equation.Left) == "ε2");
            Assert.All(derivation.Steps, step => Assert.Null(step.Value));
            Assert.Contains("singular", derivation.ToHtml(), StringComparison.Ordinal);
        });
        Assert.All(poses[0].Derive("crank").Steps, step => Assert.NotNull(step.Value));
    }

    private static string NameOf(Expr side) => side is Symbol symbol ? symbol.Name + symbol.Subscript : "";

    private static void GivesEveryMotion(Pose pose)
    {
        var structure = pose.Mechanism.Structure;
        var found = structure
            .Groups.Select(group => group.Links[0])
            .Prepend(structure.Links[1])
            .SelectMany(link => pose.Derive(link).Steps)
            .ToLookup(step => NameOf(step.Equation.Left), step => step.Value!.Value);
        foreach (var point in pose.Mechanism.MovingPoints())
        {
            (string Letter, double Value)[] expected =
            [
                ("x", pose.Position(point).X),
                ("y", pose.Position(point).Y),
                ("v", pose.Velocity(point).Length),
                ("a", pose.Acceleration(point).Length),
            ];
            foreach (var (letter, value) in expected)
            {
                var name = letter + LabelText.Short(point);
                Assert.True(found[name].Any(), $"{pose}: no equation for {name}.");
                Assert.Equal(value, found[name].First(), 1e-7 * (1 + Math.Abs(value)));
            }
        }
    }
}
