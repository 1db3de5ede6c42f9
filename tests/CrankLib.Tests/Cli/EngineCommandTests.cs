using System.Text.Json;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;
using CrankLib.Tests.Engines;

namespace CrankLib.Tests.Cli;

public sealed class EngineCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _trace;

    public EngineCommandTests() =>
        _trace = _folder.Write(
            "trace.csv",
            string.Join(
                '\n',
                EngineTests
                    .Model.Pressure.Samples.Select(sample =>
                        FormattableString.Invariant($"{sample.Angle.InDegrees + 360};{sample.Pressure / 1e6}")
                    )
                    .Prepend("угол;p, МПа")
            )
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_summary_says_how_the_file_was_read_before_the_results()
    {
        var (code, output, _) = await Run("--piston-mass", "2,5");
        Assert.Equal(0, code);
        Assert.Matches(
            @"(?s)Pressure column +2 'p, МПа'.*MPa, from the header.*Cycles +1.*dead centre +360°.*Net IMEP.*not given are zero: --rod-mass.*crankpin",
            output
        );
    }

    [Fact]
    public async Task Json_is_all_that_is_printed_and_the_table_loads_back()
    {
        var (code, output, error) = await Run(
            "--json",
            "--csv",
            _folder["out.csv"],
            "--firing-order",
            "1342",
            "--piston-mass",
            "2.5",
            "--rod-mass",
            "1.6",
            "--rod-centre",
            "60",
            "--rod-inertia",
            "0.011"
        );
        Assert.Equal((0, ""), (code, error));
        var (json, engine) = (JsonElement.Parse(output), EngineTests.Model);
        Assert.Equal(engine.Pressure.Peak / 1e5, json.GetProperty("peak_bar").GetDouble(), 1e-9);
        Assert.Equal(engine.Pressure.PeakAngle.InDegrees, json.GetProperty("peak_deg").GetDouble());
        Assert.Equal(engine.MeanEffectivePressure / 1e5, json.GetProperty("imep_bar").GetDouble(), 1e-9);
        Assert.Equal(engine.MeanTorque, json.GetProperty("mean_torque_nm").GetDouble(), 1e-9);
        Assert.Equal(
            4 * engine.MeanTorque,
            json.GetProperty("all_cylinders").GetProperty("mean_torque_nm").GetDouble(),
            1e-9
        );
        Assert.Equal(
            0,
            (
                engine.At(30.Degrees()).On(EnginePart.BigEnd).Vector - LoadFile.Read(_folder["out.csv"])[390].Vector
            ).Length,
            1e-6
        );
        Assert.Equal(engine.Pressure.Peak, PressureFile.Read(_folder["out.csv"]).Trace.Peak, 1e-6);
    }

    [Theory]
    [InlineData("--unit", "furlongs", "kgf/cm2")]
    [InlineData("--sheet", "2", "no sheets")]
    [InlineData("--tdc", "NaN", "plain number")]
    [InlineData("--rod-mass", "1,500", "plain number")]
    [InlineData("--piston-mass", "-2", "piston's mass")]
    [InlineData("--firing-order", "1-x", "firing order")]
    [InlineData("--csv", "", "Cannot write")]
    public async Task A_bad_option_is_explained(string option, string value, string expected)
    {
        var (code, _, error) = await Run(option, value);
        Assert.NotEqual(0, code);
        Assert.Contains(expected, error);
    }

    [Fact]
    public void The_example_file_is_the_model_that_it_says_it_is()
    {
        var example = PressureFile.Read(Path.Combine(Repository.Root, "examples", "diesel-model.csv")).Trace;
        Assert.All(EngineTests.Model.Pressure.Samples, sample =>
            Assert.Equal(sample.Pressure, example.At(sample.Angle), 50.0)
        );
    }

    [Fact]
    public async Task The_pressure_file_is_never_overwritten()
    {
        var before = File.ReadAllText(_trace);
        Assert.Contains("would overwrite", (await Run("--csv", Path.Combine(_folder.Root, ".", "trace.csv"))).Error);
        Assert.Equal(before, File.ReadAllText(_trace));
    }

    private Task<(int Code, string Output, string Error)> Run(params string[] options) =>
        Crank.Run(["engine", _trace, "--bore", "105", "--stroke", "137", "--rod", "207", "--rpm", "1500", .. options]);
}
