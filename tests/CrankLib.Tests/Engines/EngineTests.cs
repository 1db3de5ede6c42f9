using CrankLib.Dynamics;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;

namespace CrankLib.Tests.Engines;

public class EngineTests
{
    internal static Engine Model { get; } =
        new Engine(0.105, 0.137, 0.207, 1500, new ModelCycle().Trace(0.137, 0.207)).WithMasses(2.5, 1.6, 0.06, 0.011);

    private static Engine Diesel() =>
        new Engine(
            0.105,
            0.137,
            0.207,
            1500,
            PressureFile.Read(Repository.ExternalData("pressure", "opentorsion", "pressure_data.csv"), "MPa").Trace
        ).WithMasses(2.521, 1.6, 0.06, 0.011);

    [Theory]
    [InlineData(-270, 2.669, 4335.9, 317.85, 337.17, 3101.6, 161.40, 180.72, 220.19)]
    [InlineData(-90, 5.705, 6987.2, 33.26, 13.93, 5887.0, 198.94, 179.62, -400.24)]
    [InlineData(0, 134.373, 106853.0, 0.00, 0.00, 109816.7, 180.00, 180.00, 0.00)]
    [InlineData(10, 148.562, 119560.9, 356.50, 359.80, 122444.3, 176.74, 180.04, 1911.44)]
    [InlineData(30, 87.446, 69094.0, 349.51, 359.03, 71370.4, 170.63, 180.15, 3073.18)]
    [InlineData(90, 17.876, 18028.5, 335.32, 354.65, 17055.0, 160.81, 180.13, 1122.16)]
    [InlineData(200, 5.195, 8984.3, 9.12, 2.62, 6577.5, 186.69, 180.19, -116.21)]
    public void A_diesel_has_the_independently_computed_loads(
        double angle,
        double bar,
        double big,
        double bigFixed,
        double bigOwn,
        double small,
        double smallFixed,
        double smallOwn,
        double torque
    )
    {
        var at = Diesel().At(angle.Degrees());
        Assert.Equal(bar, at.Pressure / 1e5, 0.0005);
        Assert.Equal(torque, at.Torque, 0.005);
        foreach (
            var (part, force, inFixed, inOwn) in new[]
            {
                (EnginePart.BigEnd, big, bigFixed, bigOwn),
                (EnginePart.SmallEnd, small, smallFixed, smallOwn),
            }
        )
        {
            Assert.Equal(force, at.On(part).Force, 0.05);
            Assert.Equal(inFixed, at.On(part).Direction.InDegrees, 0.005);
            Assert.Equal(inOwn, at.InOwnFrame(part).Direction.InDegrees, 0.005);
        }
    }

    [Fact]
    public void Real_traces_give_their_known_work()
    {
        Assert.Equal(18.9466, Diesel().MeanEffectivePressure / 1e5, 0.00005);
        Assert.Equal(178.859, Diesel().MeanTorque, 0.0005);
        var measured = PressureFile.Read(
            Repository.ExternalData("pressure", "yanmar", "18.0NM_DME_ULSD_18ESRRaw.txt"),
            "bar"
        );
        Assert.Equal(4.765, new Engine(0.086, 0.075, 0.118, 1800, measured.Trace).MeanEffectivePressure / 1e5, 0.0005);
    }

    [Fact]
    public void The_mean_torque_is_the_same_from_the_indicator_diagram_the_reactions_and_the_reduced_moment()
    {
        Assert.Equal(Model.MeanTorque, Model.OverCycle(7200).Skip(1).Average(at => at.Torque), 1e-3);
        Assert.Equal(Model.MeanTorque, -new Machine(Model.Mechanism).MeanDriveTorque, 1e-7);
    }

    [Fact]
    public void At_a_right_angle_the_forces_have_their_closed_forms()
    {
        var engine = new Engine(
            0.1,
            0.12,
            0.1,
            3000,
            new PressureTrace([(0.Degrees(), 11e5), (720.Degrees(), 11e5)])
        ).WithMasses(piston: 2, crank: -1);
        var at = engine.At(90.Degrees());
        double gas = 1e6 * Math.PI * 0.0025,
            centripetal = Math.Pow(100 * Math.PI, 2) * 0.06,
            sum = gas + 2 * centripetal * 0.75;
        Assert.Equal(gas, at.GasForce, 1e-7);
        Assert.Equal(sum - gas, at.InertiaForce, 1e-7);
        Assert.Equal(-0.75 * sum, at.SideForce, 1e-7);
        Assert.Equal(0.06 * sum, at.Torque, 1e-7);
        Assert.Equal(0, (new Vec2(0.75 * sum, sum) - at.InOwnFrame(EnginePart.Crankpin).Vector).Length, 1e-7);
        Assert.Equal(
            0,
            (new Vec2(-sum, 0.75 * sum - centripetal) - at.InOwnFrame(EnginePart.MainShell).Vector).Length,
            1e-7
        );
        Assert.Equal(0, engine.Work, 1e-9);
    }

    [Fact]
    public void Quick_burning_gives_the_efficiency_of_the_Otto_cycle()
    {
        var model = new ModelCycle
        {
            Ignition = -1.Degrees(),
            Burning = 2.Degrees(),
            Exhaust = 0.95e5,
        };
        var engine = new Engine(0.1, 0.1, 0.2, 1000, model.Trace(0.1, 0.2));
        // The exhaust valve opens early, which costs a little.
        Assert.InRange(engine.MeanEffectivePressure / model.Heat / (1 - Math.Pow(16, -0.34)), 0.99, 1.001);
    }

    [Fact]
    public void Four_cylinders_repeat_every_half_turn_and_fire_in_order()
    {
        var four = Model.InFiringOrder(1, 3, 4, 2);
        Assert.Equal([0, 540, 180, 360], Enumerable.Range(1, 4).Select(number => four.FiresAt(number).InDegrees));
        Assert.Equal(Model.At(20.Degrees()).Torque, four.TorqueOf(3, 200.Degrees()), 1e-9);
        Assert.Equal(four.Torque(33.Degrees()), four.Torque(213.Degrees()), 1e-9);
        Assert.Equal(four.MeanTorque, Enumerable.Range(0, 1800).Average(i => four.Torque((i / 10.0).Degrees())), 0.01);
    }

    [Fact]
    public void Impossible_engines_are_refused()
    {
        static string Refusal(Func<object> make) => Assert.Throws<CrankLibException>(make).Message;
        Assert.Contains("metres in C#", Refusal(() => new Engine(105, 137, 207, 1500, Model.Pressure)));
        Assert.Contains("too short", Refusal(() => new Engine(0.1, 0.1, 0.05, 1500, Model.Pressure)));
        Assert.Contains("rev/min", Refusal(() => new Engine(0.1, 0.1, 0.2, double.NaN, Model.Pressure)));
        Assert.Contains("piston's mass", Refusal(() => Model.WithMasses(-1)));
        Assert.Contains("not on a rod", Refusal(() => Model.WithMasses(rodCentre: 60)));
        Assert.Contains("not a firing order", Refusal(() => Model.InFiringOrder(1, 3, 3, 2)));
        Assert.Contains("whole cycle", Refusal(() => new PressureTrace([(0.Degrees(), 1), (360.Degrees(), 1)])));
        Assert.Contains("compression ratio", Refusal(() => new ModelCycle { CompressionRatio = 1 }.Trace(0.1, 0.2)));
    }
}
