using CrankLib.Dynamics;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>
/// Works the flywheel from Wittenbauer's tangents, then its rim and the motor's power, and last the speed as a check.
/// </summary>
internal sealed class FlywheelWork(Worksheet sheet, Flywheel flywheel, MachineCycle cycle, EnergyWork energy)
{
    // Grey cast iron, and the speed at which such a rim is usually kept.
    private const double Density = 7200,
        FastestRim = 30;

    private PageWriter Page => sheet.Page;

    private Kinds Kinds => sheet.Kinds;

    public void Write()
    {
        var shift = new Wittenbauer(flywheel).Axis;
        var shifted = PageWriter.If(
            shift != 0,
            $"That axis stands at $J^* = J_0$, which must be subtracted from the result."
        );
        Page.Lead(
            $$"""
            The coefficient of speed fluctuation $\delta$ is the range of the speed divided by its mean $\omega_m$. We
            choose it, and find the flywheel $J_F$. If $T_0$ is the kinetic energy at position 0, then
            $T_0 + \Delta U = \tfrac12 (J_F + J^{*})\omega^2$. For a fixed $\omega$, the graph of $\Delta U$ as a
            function of $J^{*}$ is a straight line of slope $\tfrac12\omega^2$. The lines of the highest and the lowest
            speed touch Wittenbauer's curve in Figure 9.3 at its upper and lower marked points. They cut the vertical
            axis at $k$ and $l$, which are $\tfrac12 J_F (\omega_{\max}^2 - \omega_{\min}^2) = J_F \delta \omega_m^2$
            apart. {{shifted}}
            """
        );
        var speed = sheet.Given(new("ω", "m"), cycle.Machine.Speed, Kinds.AngularVelocity);
        var delta = sheet.Given(new("δ"), flywheel.Fluctuation, Kind.Number);
        var axis = sheet.Given(new("J", "0"), shift, Kinds.Inertia);
        (Expr Speed, Expr Intercept) Tangent(string limit, string index, string point, Expr formula, Angle at)
        {
            var omega = sheet.Find(new("ω", limit), formula, Kinds.AngularVelocity);
            var inertia = energy.At(new("J", index, "*"), at, cycle.Inertia, Kinds.Inertia);
            var work = energy.At(new("ΔU", index), at, cycle.ExcessWork, Kinds.Work);
            return (omega, sheet.Find(new("ΔU", point), work - (inertia - axis) * omega * omega / 2, Kinds.Work));
        }
        var (highest, upper) = Tangent("max", "upper", "k", speed * (1 + delta / 2), flywheel.FastestAt);
        var (_, lower) = Tangent("min", "lower", "l", speed * (1 - delta / 2), flywheel.SlowestAt);
        var divisor = delta * speed * speed;
        var inertia = sheet.Find(new("J", "F"), (upper - lower) / divisor - axis, Kinds.Inertia, "the flywheel");
        sheet.Find(
            new("J", "approx"),
            energy.Swing / divisor,
            Kinds.Inertia,
            "an estimate that ignores J* and its variation"
        );

        Page.Heading("The rim");
        if (flywheel.Exact > 0)
        {
            Rim(inertia, speed);
        }
        else
        {
            Page.Say($"The links' own inertia is enough, so no flywheel is needed. Below, $J_F$ is taken as zero.");
        }

        Page.Heading("The motor");
        Page.Lead(
            sheet[energy.Drive] switch
            {
                > 0 => (FormattableString)
                    $"The motor must deliver this mean power at the crank, plus the losses in any gearing:",
                < 0 =>
                    $"The loads drive the crank. This is an engine, and the negative sign means that it delivers power:",
                _ =>
                    $"The loads do no net work over a cycle, so a motor would only have to overcome friction that is not included here:",
            }
        );
        sheet.Find(new("P", "d"), energy.Drive * speed, Kinds.Power);
        Check((inertia + axis) * highest * highest / 2 - upper, speed);
    }

    private void Rim(Expr inertia, Expr speed)
    {
        Page.Lead(
            $"""
            Take a thin rim of cast iron on the crankshaft, with the mean diameter $d_F$, the width $b_F = 0.2d_F$ and
            the depth $0.1d_F$. With the density $\rho$, its mass $m_F$ is $0.02 \rho \pi d_F^3$, and its moment of
            inertia is $m_F d_F^2/4$. The hub and the spokes are neglected. On a faster shaft the flywheel would be
            far lighter.
            """
        );
        var (density, name) = (sheet.Given(new("ρ"), Density, Kinds.Density), new LabelText("d", "F"));
        var diameter = sheet.Find(name, Pow(200 * inertia / (Pi * density), 0.2), Kinds.Length);
        var rimSpeed = sheet.Find(new("v", "rim"), speed * diameter / 2, Kinds.Speed);
        if (sheet[rimSpeed] * Kinds.Speed.Size > FastestRim)
        {
            Page.Lead($"This rim speed is too high for cast iron, so the rim must be smaller and heavier.");
            diameter = sheet.Find(
                name,
                2 * sheet.Given(new("v", "max"), FastestRim, Kinds.Speed) / speed,
                Kinds.Length
            );
        }
        var mass = sheet.Find(new("m", "F"), 4 * inertia / (diameter * diameter), Kinds.Mass);
        sheet.Find(new("b", "F"), Sqrt(2 * mass / (Pi * density * diameter)), Kinds.Length, "twice the depth");
    }

    private void Check(Expr startingEnergy, Expr speed)
    {
        var (running, units) = (flywheel.Machine.Steady(), cycle.Machine.Mechanism.Shown);
        Page.Heading("The speed, as a check");
        Page.Lead(
            $$"""
            The kinetic energy is $T_0 + \Delta U$, so the speed is
            $\omega = \sqrt{2 (T_0 + \Delta U) / (J_F + J^*)}$.
            """
        );
        double Speed(Angle turned) => running.Speed(cycle.CrankAngle(turned));
        double Inertia(Angle turned) => flywheel.Exact + cycle.Inertia(turned);
        double Energy(Angle turned) => Inertia(turned) * Math.Pow(Speed(turned), 2) / 2;
        _ =
            flywheel.Exact > 0
                ? sheet.Find(new("T", "0"), startingEnergy, Kinds.Work, "from the upper tangent")
                : sheet.State(new("T", "0"), Energy(Angle.Zero), Kinds.Work, "chosen to give the mean speed");
        energy.Show(
            (@"T_0 + \Delta U", units.Energy, Energy),
            ("J_F + J^*", units.Inertia, Inertia),
            (@"\omega", Kinds.AngularVelocity.Measure, Speed)
        );
        var fastest = energy.At(new("ω", "highest"), running.FastestAt, Speed, Kinds.AngularVelocity);
        var slowest = energy.At(new("ω", "lowest"), running.SlowestAt, Speed, Kinds.AngularVelocity);
        sheet.Find(new("δ", "check"), (fastest - slowest) / speed, Kind.Number, "compare with the chosen δ");
    }
}
