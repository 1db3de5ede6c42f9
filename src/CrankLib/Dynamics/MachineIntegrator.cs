using CrankLib.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace CrankLib.Dynamics;

/// <summary>
/// Integrates travel and speed by the fourth-order Runge–Kutta method. Each step is also taken in two halves, and
/// shortened until the two agree, which carries it over a load that switches on and through the stiff start of a light
/// machine.
/// </summary>
internal static class MachineIntegrator
{
    private const int MostSteps = 1_000_000;
    private const double Tolerance = 1e-9,
        Degree = Math.PI / 180;

    /// <summary>Runs for a time or, with none given, until the speed settles.</summary>
    public static MachineRun Run(Machine machine, Func<double, double> drive, double? seconds, double speed, Angle from)
    {
        var table = machine.Table;
        double Acceleration(double travel, double omega)
        {
            var (here, torque) = (table.At(travel), drive(Math.Max(0, omega)));
            return double.IsFinite(torque)
                ? (torque + here.Moment - here.Slope * omega * omega / 2) / (here.Inertia + machine.FlywheelInertia)
                : throw new CrankLibException(
                    $"The drive's torque at {Plain.Number(omega)} rad/s is {Plain.Number(torque)}. "
                        + "Make it finite at every speed, zero included."
                );
        }
        Vector<double> Rates(double _, Vector<double> now)
        {
            var (travel, omega) = (now[0], now[1]);
            return CreateVector.Dense([
                omega,
                double.IsFinite(travel + omega) ? Acceleration(travel, omega) : double.NaN,
            ]);
        }

        var state = CreateVector.Dense([table.Travel(from), speed]);
        List<MachineState> states = [new(0, from, speed)];
        var push = Acceleration(state[0], speed);
        if (speed == 0 && push <= 1e-9 * machine.Speed * machine.Speed)
        {
            return new(states, stalled: true, machine.Cycle);
        }
        var settling = new Settling(state[0], machine.Cycle.InRadians);
        double time = 0,
            step = Degree / (speed + Math.Sqrt(Math.Abs(push))),
            fastest = speed;
        for (var tries = 0; time < (seconds ?? double.PositiveInfinity); tries++)
        {
            if (tries == MostSteps)
            {
                var cure = seconds is null
                    ? "Only a drive whose torque falls with speed settles. Otherwise use Run, with a time."
                    : "Run it for less time, or add a flywheel if the machine is very light.";
                throw new CrankLibException(
                    $"After a million steps ({Plain.Number(time, 4)} s) the run has not ended, "
                        + $"and the speed is {Plain.Number(state[1], 4)} rad/s. {cure}"
                );
            }
            var isLast = time + step >= seconds;
            step = isLast ? seconds!.Value - time : step;
            Vector<double> whole = RungeKutta.FourthOrder(state, 0, step, 2, Rates)[^1],
                halves = RungeKutta.FourthOrder(state, 0, step, 3, Rates)[^1];
            var error = Math.Abs(whole[1] - halves[1]) / (Tolerance * Math.Max(fastest, Math.Abs(halves[1])));
            var stops = halves[1] <= 1e-6 * fastest;
            if (!(error <= 1) || halves[1] < -1e-6 * fastest)
            {
                step /= 2;
                continue;
            }
            var settled = seconds is null && settling.HasSettled(state, halves);
            (state, time, fastest) = (halves, isLast ? seconds!.Value : time + step, Math.Max(fastest, halves[1]));
            states.Add(new(time, table.CrankAngle(state[0]), stops ? 0 : state[1]));
            if (stops || settled)
            {
                return new(states, stops, machine.Cycle);
            }
            step = Math.Min(error < 1.0 / 32 ? 2 * step : step, Degree / state[1]);
        }
        return new(states, stalled: false, machine.Cycle);
    }

    /// <summary>
    /// Watches the speed at the end of each cycle. It has settled when its drift is small beside its fluctuation.
    /// </summary>
    private sealed class Settling(double start, double cycle)
    {
        private double _end = start + cycle,
            _before = double.NaN,
            _lowest,
            _highest;

        public bool HasSettled(Vector<double> from, Vector<double> to)
        {
            (_lowest, _highest) = (Math.Min(_lowest, to[1]), Math.Max(_highest, to[1]));
            if (to[0] < _end)
            {
                return false;
            }
            var speed = double.Lerp(from[1], to[1], (_end - from[0]) / (to[0] - from[0]));
            var settled = Math.Abs(speed - _before) <= 1e-4 * (_highest - _lowest) + 1e-7 * speed;
            (_end, _before, _lowest, _highest) = (_end + cycle, speed, speed, speed);
            return settled;
        }
    }
}
