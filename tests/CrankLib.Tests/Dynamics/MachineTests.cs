using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;

namespace CrankLib.Tests.Dynamics;

public class MachineTests
{
    private static Mechanism Pump(double speed) =>
        Mechanism
            .SliderCrank(0.1, 0.1 / 0.35, rpm: speed * 30 / Math.PI)
            .Load(Load.OfForce("slider", "B", (-3956, 0)).OnWorkingStroke());

    // Heavy links, gravity, and a load that switches at odd angles and repeats every one or two turns.
    private static Mechanism Varied(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var rpm = Between(80, 300) * (seed % 2 == 0 ? 1 : -1);
        var mechanism =
            seed % 3 == 0
                ? Samples.Case("shaper").WithoutLoads().Drive(Samples.Case("shaper").Input.Link, rpm)
                : Mechanism
                    .SliderCrank(0.1, Between(0.25, 0.5), Between(-0.05, 0.05), rpm)
                    .WithMass("slider", Between(5, 40))
                    .WithMass("rod", 5, 0.05)
                    .WithMass("crank", 4, 0.02)
                    .Gravity(0, -9.81);
        return mechanism.Load(
            Load.OfTorque(mechanism.Input.Link, -Math.Sign(rpm) * Between(200, 900))
                .During(Between(0, 100).Degrees(), Between(150, 300).Degrees())
                .Every((seed % 4 < 2 ? 360 : 720).Degrees())
        );
    }

    public static TheoryData<int> Seeds => [0, 1, 2, 3, 4, 5, 6, 7];

    [Theory]
    [InlineData(26.2)]
    [InlineData(-26.2)]
    public void A_massless_pump_needs_the_textbook_flywheel(double speed)
    {
        var machine = new Machine(Pump(speed));
        var flywheel = machine.Flywheel(0.05);
        Assert.Equal(3956 * 0.2 / Math.Tau, machine.MeanDriveTorque, 1e-8);
        Assert.Equal(441.164, machine.EnergySwing, 0.0005);
        Assert.Equal(12.8537, flywheel.Textbook, 0.00005);
        Assert.Equal(flywheel.Textbook, flywheel.Exact, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_equation_of_motion_agrees_with_the_force_solver(int seed)
    {
        var mechanism = Varied(seed);
        var (machine, way) = (new Machine(mechanism), Math.Sign(mechanism.Input.Rpm));
        Assert.All(mechanism.Angles(17), angle =>
            Assert.Equal(
                way * mechanism.At(angle, way * 7, way * 30).Forces().Torque,
                machine.Inertia(angle) * 30 + machine.InertiaSlope(angle) * 49 / 2 - machine.Moment(angle),
                1e-8
            )
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Simulation_shows_the_fluctuation_that_the_flywheel_was_sized_for(int seed)
    {
        var machine = new Machine(Varied(seed)).Flywheel(0.04).Machine;
        var steady = machine.Steady();
        var run = machine.Run(
            machine.MeanDriveTorque,
            2.2 * machine.Cycle.InRadians / machine.Speed,
            steady.Speed(Angle.Zero)
        );
        Assert.Equal(0.04, steady.Fluctuation, 1e-9);
        Assert.Equal(0.04, run.Fluctuation, 1e-5);
        Assert.Equal(machine.Speed, run.MeanSpeed, 1e-5 * machine.Speed);
        Assert.Equal(steady.Speed(run.End.CrankAngle), run.End.Speed, 1e-6 * machine.Speed);
        Assert.Equal(steady.Highest, steady.Speed(steady.FastestAt), 1e-7);
        Assert.Equal(Math.Sign(machine.Mechanism.Input.Rpm), Math.Sign(run.End.CrankAngle.InDegrees));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_unloaded_machine_keeps_its_energy(int seed)
    {
        var mechanism = Varied(seed).WithoutLoads();
        double Energy(MachineState state) =>
            mechanism.At(state.CrankAngle, state.Speed) is var pose
                ? mechanism
                    .Links.Where(link => !link.IsGround)
                    .Sum(link =>
                        link.Mass
                            * (
                                Math.Pow(pose.CentreOfMass(link.Name).Velocity.Length, 2) / 2
                                - mechanism.GravityVector.Dot(pose.CentreOfMass(link.Name).Position)
                            )
                        + link.Inertia * Math.Pow(pose.AngularVelocity(link.Name), 2) / 2
                    )
                : 0;
        var run = new Machine(mechanism).Run(drive: 0, seconds: 0.5, speed: 60, from: 40.Degrees());
        Assert.False(run.Stalled);
        Assert.True(run.Fluctuation > 0.05);
        Assert.All(run.States, state => Assert.Equal(1, Energy(state) / Energy(run.States[0]), 1e-6));
    }

    [Theory]
    [MemberData(nameof(Samples.CaseNames), MemberType = typeof(Samples))]
    public void Every_example_gets_a_flywheel_or_a_reason(string name)
    {
        var mechanism = Samples.Case(name);
        if (!mechanism.Range.TurnsFully)
        {
            Assert.Contains("only rocks", Machine.WhyNot(mechanism));
            return;
        }
        var machine = new Machine(mechanism).Flywheel(0.002).Machine;
        Assert.Equal(
            0.002,
            machine
                .Run(
                    machine.MeanDriveTorque,
                    1.1 * machine.Cycle.InRadians / machine.Speed,
                    machine.Steady().Speed(Angle.Zero)
                )
                .Fluctuation,
            1e-6
        );
    }

    [Theory]
    [InlineData(true, 3, 5)]
    [InlineData(true, 2, 8, 16)]
    [InlineData(false, 2, 9)]
    [InlineData(false, 11, 13, 16)]
    public void Loads_have_their_mean_torque_over_a_common_cycle_of_up_to_16_turns(bool fits, params int[] periods)
    {
        // Each brakes the crank with 12 N·m for a quarter turn of its period.
        var mechanism = periods.Aggregate(Mechanism.FourBar(0.4, 0.1, 0.35, 0.3), (loaded, turns) =>
            loaded.Load(Load.OfTorque("crank", -12).During(10.Degrees(), 100.Degrees()).Every(Angle.Turn * turns))
        );
        double Mean() => new Machine(mechanism).MeanDriveTorque;

        if (fits)
        {
            Assert.Equal(periods.Sum(turns => 3.0 / turns), Mean(), 1e-9);
        }
        else
        {
            Assert.Contains("longer than 16 turns", Assert.Throws<CrankLibException>(() => Mean()).Message);
            Assert.Matches(
                @"^line \d+.*longer than 16 turns",
                Assert
                    .Throws<CrankLibException>(() =>
                        CrankLib.Files.MechanismFile.Parse(CrankLib.Files.MechanismFile.ToJson(mechanism))
                    )
                    .Message
            );
        }
    }

    [Fact]
    public void A_rotor_starts_up_along_an_exponential()
    {
        var rotor = new Machine(Mechanism.SliderCrank(0.1, 0.3).Load(Load.OfTorque("crank", -20))).WithFlywheel(2);
        var run = rotor.StartUp(speed => 100 - 4 * speed);
        Assert.All(run.States, state => Assert.Equal(20 * (1 - Math.Exp(-2 * state.Time)), state.Speed, 1e-6));
        Assert.Equal(20, run.MeanSpeed, 1e-4);
    }

    [Fact]
    public void In_steady_running_the_motor_supplies_the_work_of_the_load()
    {
        var machine = new Machine(Pump(-26.2)).WithFlywheel(5);
        static double Motor(double speed) => 600 - 18 * speed;
        var states = machine.StartUp(Motor).States;
        var last = states.Where(state => state.CrankAngle <= states[^1].CrankAngle + Angle.Turn).ToList();
        Assert.Equal(
            3956 * 0.2,
            last.Zip(last.Skip(1), (a, b) => Motor((a.Speed + b.Speed) / 2) * (a.CrankAngle - b.CrankAngle).InRadians)
                .Sum(),
            3.0
        );
    }

    [Fact]
    public void A_weak_drive_stalls_where_the_load_has_used_up_its_work()
    {
        var machine = new Machine(Pump(26.2)).WithFlywheel(1);
        var run = machine.Run(drive: 100, seconds: 10, from: 180.Degrees());
        var pressed = machine.Mechanism.At(run.End.CrankAngle).Position("B").X - (0.1 / 0.35 - 0.1);
        Assert.True(run.Stalled);
        Assert.Equal(3956 * pressed, 100 * (run.End.CrankAngle.InRadians - Math.PI), 1e-4);
        Assert.Contains("cannot start", machine.StartUp(_ => 100, from: 270.Degrees()).ToString());
        Assert.Contains("stronger drive", Assert.Throws<CrankLibException>(() => run.Fluctuation).Message);
    }

    [Fact]
    public void Friction_adds_to_the_mean_torque() =>
        Assert.Equal(
            new Machine(Pump(-26.2)).MeanDriveTorque / Pump(-26.2).Friction(Friction.InGuides(0.1)).Efficiency(),
            new Machine(Pump(-26.2).Friction(Friction.InGuides(0.1))).MeanDriveTorque,
            0.01
        );

    [Fact]
    public void A_heavy_crank_needs_no_flywheel()
    {
        var flywheel = new Machine(Pump(26.2).WithMass("crank", 0, 20)).Flywheel(0.05);
        Assert.Equal(0, flywheel.Exact);
        Assert.Equal(0.05 * 12.8537 / 20, flywheel.Machine.Steady().Fluctuation, 1e-6);
    }

    [Fact]
    public void Questions_with_no_answer_get_a_reason()
    {
        static string Refusal(Func<object> ask) => Assert.Throws<CrankLibException>(ask).Message;
        var machine = new Machine(Pump(26.2));
        Assert.Contains("only rocks from", Refusal(() => new Machine(Mechanism.FourBar(4, 3, 2, 2))));
        Assert.Contains("stands still", Refusal(() => new Machine(Pump(0))));
        Assert.Contains("0.05 for 5 %", Refusal(() => machine.Flywheel(5)));
        Assert.Contains("no inertia", Refusal(machine.Steady));
        Assert.Contains("too little inertia", Refusal(machine.WithFlywheel(0.01).Steady));
        Assert.Contains("finite at every speed", Refusal(() => machine.WithFlywheel(1).StartUp(speed => 3000 / speed)));
    }
}
