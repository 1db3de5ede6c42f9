using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Tests;

/// <summary>What is called immutable may be used for the first time by several threads at once.</summary>
public class ThreadTests
{
    private static readonly Angle At = 50.Degrees();

    [Theory]
    [InlineData("press")]
    [InlineData("shaper")]
    [InlineData("triad")]
    public void A_mechanism_is_assembled_once(string example)
    {
        var loaded = Example(example);
        AssertAgree(
            () => loaded.WithName("fresh"),
            100,
            mechanism => mechanism.At(At).Forces().ReactionTable(),
            mechanism => mechanism.Structure.ToLatex() + string.Concat(mechanism.Warnings),
            mechanism => mechanism.PathSize(mechanism.Points[^1].Name)
        );
    }

    [Fact]
    public void So_is_one_with_change_points() =>
        AssertAgree(
            () => Mechanism.FourBar(0.4, 0.1, 0.4, 0.1),
            50,
            mechanism => mechanism.At(180.Degrees()).PointTable()
        );

    [Fact]
    public void Results_that_are_worked_out_when_asked_for_agree()
    {
        var press = Example("press");
        var trace = PressureFile.Read(Path.Combine(Repository.Root, "examples", "diesel-model.csv")).Trace;
        AssertAgree(
            () => press.Sweep(),
            50,
            sweep => string.Concat(press.Points.Select(point => sweep.Velocities(point.Name)[7])) + sweep.Angles[7]
        );
        AssertAgree(() => press.At(At).Forces(), 50, forces => string.Concat(forces.Applied));
        AssertAgree(
            () => press.WithName("fresh"),
            3,
            fresh => fresh.At(At).Draw().ToSvg(),
            fresh => fresh.Live().ToHtml()
        );
        AssertAgree(() => press.At(At).Draw(), 10, sketch => sketch.ToSvg());
        AssertAgree(() => press.Live(), 3, figure => figure.ToHtml());
        AssertAgree(() => new Machine(press), 2, machine => machine.MeanDriveTorque, machine => machine.Inertia(At));
        AssertAgree(
            () => new Engine(0.083, 0.092, 0.153, 3000, trace),
            2,
            engine => engine.Wear(EnginePart.Crankpin).OilHole,
            engine => engine.At(At).Torque
        );
        AssertAgree(
            () => new ModelSolution(press.At(At)),
            1,
            solution => solution.Forces().ToHtml(),
            solution => solution.Velocities().ToHtml()
        );
        AssertAgree(
            () => Expr.Parse("2*r*cos(x) + sqrt(l^2 - r^2*sin(x)^2)"),
            10,
            position => position.Diff(Symbol.Real("x")).Simplify()
        );
    }

    private static Mechanism Example(string name) =>
        MechanismFile.Load(Path.Combine(Repository.Root, "examples", $"{name}.json"));

    // Each question is put twice at the same moment, to a new subject. One thread alone gives the expected answers.
    private static void AssertAgree<T>(Func<T> create, int trials, params Func<T, object?>[] questions)
    {
        Func<T, object?>[] all = [.. questions, .. questions];
        var expected = Array.ConvertAll(all, ask => $"{ask(create())}");
        for (var trial = 0; trial < trials; trial++)
        {
            var subject = create();
            using var start = new Barrier(all.Length);
            string Answer(Func<T, object?> ask)
            {
                start.SignalAndWait();
                return $"{ask(subject)}";
            }
            var answers = Array.ConvertAll(all, ask =>
                Task.Factory.StartNew(() => Answer(ask), TaskCreationOptions.LongRunning)
            );
            Assert.Equal(expected, answers.Select(answer => answer.Result));
        }
    }
}
