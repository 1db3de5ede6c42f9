using System.Globalization;
using CrankLib.Claims;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Tests;

/// <summary>
/// The tool and the notebooks set an invariant culture. A plain program does not, so the library must not rely on it.
/// </summary>
public class LocaleTests
{
    [Theory]
    [InlineData("ru-RU")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_library_writes_the_same_text_in_any_culture(string name) =>
        Assert.Equal(Texts(CultureInfo.InvariantCulture), Texts(new CultureInfo(name)));

    private static string[] Texts(CultureInfo culture)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            using var folder = new TempFolder();
            var pump = MechanismFile.Parse(
                File.ReadAllText(Path.Combine(Repository.Root, "examples", "pump.json"))
                    .Replace("\"points\"", "\"POINTS\"", StringComparison.Ordinal)
            );
            var (pose, reading) = (
                pump.At((-112.5).Degrees()),
                PressureFile.Read(Path.Combine(Repository.Root, "examples", "diesel-model.csv"))
            );
            var (engine, formula) = (
                new Engine(0.105, 0.137, 0.207, 1500, reading.Trace),
                Expr.Parse("-1.25*sin(phi)^-2 + 1e-7")
            );
            pump.SaveCsv(folder["pump.csv"], pump.Angles(3));
            IHtml[] shown =
            [
                pump.Summary(),
                pump.CycleTable(),
                pump.Plan(),
                pump.Animate(Vectors.Reactions),
                pose.Derive("rod"),
                pose.AccelerationPolygon(),
                pose.Forces().FreeBodyDiagrams(),
                engine.Wear(EnginePart.Crankpin).Diagram(),
                new Paper("p").Number("n", -1.2345e-7, "-1.23e-7"),
                Exercise.Check(-2.5, 5.0),
            ];
            return
            [
                .. shown.Select(one => one.ToHtml()),
                pump.ToJson(),
                File.ReadAllText(folder["pump.csv"]),
                formula.ToLatex(),
                $"{formula} {reading} {engine} {new Machine(pump).Flywheel(0.05)}",
                Assert
                    .Throws<CrankLibException>(() => pump.Link("stay", ["O", "B"]).Link("prop", ["O", "B"]).Range)
                    .Message,
                Assert.Throws<CrankLibException>(() => Mechanism.SliderCrank(1.5, 0.5).At(100.5.Degrees())).Message,
            ];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
