using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using CrankLib.Tests.Kinematics;

namespace CrankLib.Tests.Display;

public class DerivationTests
{
    [Fact]
    public void The_derived_formulas_give_every_moving_points_motion() =>
        Assert.All(Enumerable.Range(0, 40).Select(Samples.Random), mechanism =>
        {
            var pose = mechanism.Poses().First();
            var steps = mechanism
                .Structure.Groups.Select(group => group.Links[0])
                .Prepend("crank")
                .SelectMany(link => pose.Derive(link).Steps)
                .ToList();
            var found = steps
                .Where(step => step.Equation.Left is Symbol)
                .ToLookup(
                    step => (Symbol)step.Equation.Left is var symbol ? symbol.Name + symbol.Subscript : "",
                    step => step.Value!.Value
                );
            foreach (var point in mechanism.MovingPoints())
            {
                (string Name, double Value)[] expected =
                [
                    ($"x{point}", pose.Position(point).X),
                    ($"v{point},y", pose.Velocity(point).Y),
                    ($"a{point},x", pose.Acceleration(point).X),
                ];
                Assert.All(expected, one =>
                    Assert.All(found[one.Name], value => Assert.Equal(one.Value, value, 1e-7 * (1 + Math.Abs(value))))
                );
                Assert.True(
                    found[$"a{point},x"].Any() || mechanism.Structure.Groups.Any(group => !group.IsDyad),
                    $"{mechanism}: no equation for {point}."
                );
            }
        });

    [Fact]
    public void The_velocity_and_acceleration_formulas_are_the_derivatives_of_the_position_formula()
    {
        var pose = Mechanism.SliderCrank(1, 4, offset: 0.4).At(60.Degrees());
        Equation[] steps =
        [
            .. pose.Derive("crank")
                .Steps.Concat(pose.Derive("rod").Steps)
                .Select(step => step.Equation)
                .Where(step => step.Left is Symbol),
        ];
        Expr Whole(string name) =>
            Enumerable
                .Reverse(steps)
                .Aggregate(
                    steps.Single(step => step.Left is Symbol s && s.Name + s.Subscript == name).Left,
                    (sum, step) => sum.Substitute(step.Left, step.Right)
                );
        // The drive is steady and the sign is ±1, which the symbols do not know.
        Expr Known(Expr e) =>
            e.Substitute([
                .. e
                    .Symbols.Where(symbol => symbol.Name is "σ" or "ε")
                    .Select(symbol => ((Expr)symbol, (Expr)(symbol.Name == "σ" ? 1 : 0))),
            ]);
        Assert.True(Known(Whole("xB").Dt()).IsIdenticalTo(Known(Whole("vBx"))));
        Assert.True(Known(Whole("xB").Dt().Dt()).IsIdenticalTo(Known(Whole("aBx"))));
    }

    [Fact]
    public void At_a_change_point_the_formulas_stand_without_numbers()
    {
        var derivation = Mechanism.SliderCrank(1, 1).At(90.Degrees()).Derive("rod");
        Assert.All(derivation.Steps, step => Assert.Null(step.Value));
        Assert.Contains("singular", derivation.ToHtml(), StringComparison.Ordinal);
    }
}
