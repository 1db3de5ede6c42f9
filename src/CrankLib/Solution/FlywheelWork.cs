using CrankLib.Dynamics;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>Works the flywheel from Wittenbauer's tangents, then its rim, and the motor's power.</summary>
internal sealed class FlywheelWork(Worksheet sheet, Flywheel flywheel)
{
    // Grey cast iron, and the speed at which such a rim is usually kept.
    private const double Density = 7200,
        FastestRim = 30;

    private readonly Machine _machine = flywheel.Machine.WithFlywheel(0);

    private PageWriter Page => sheet.Page;

    private Kinds Kinds => sheet.Kinds;

    private UnitSystem Units => _machine.Mechanism.Shown;

    public void Write()
    {
        Page.Lead(
            $@"The coefficient of speed fluctuation $\delta$ is the range of the speed divided by its mean.",
            $@"The kinetic energy is $\tfrac12 (J_F + J^{{*}})\omega^2$.",
            $@"For a fixed $\omega$, the excess work against $J^{{*}}$ is therefore a line of slope $\tfrac12\omega^2$.",
            $"The lines of the highest and lowest speeds are tangents to Wittenbauer's curve.",
            $"They touch it at the crank angles {flywheel.FastestAt.Rounded(1)} and {flywheel.SlowestAt.Rounded(1)},",
            $"where we read the inertia $J$ and the excess work $W$.",
            $"They cut the axis $J = 0$ at the points $k$ and $l$."
        );
        var speed = sheet.Given(new("ω", "m"), _machine.Speed, Kinds.AngularVelocity);
        var delta = sheet.Given(new("δ"), flywheel.Fluctuation, Kind.Number);
        var upper = Intercept("max", "k", speed * (1 + delta / 2), flywheel.FastestAt);
        var lower = Intercept("min", "l", speed * (1 - delta / 2), flywheel.SlowestAt);
        var inertia = sheet.Find(
            new LabelText("J", "F"),
            (upper - lower) / (delta * speed * speed),
            Kinds.Inertia,
            "the flywheel"
        );
        var swing = sheet.Given(new("ΔE"), _machine.EnergySwing, Kinds.Work);
        sheet.Find(
            new LabelText("J", "approx"),
            swing / (delta * speed * speed),
            Kinds.Inertia,
            "without the links' own inertia"
        );

        Page.Heading("The rim");
        if (flywheel.Exact > 0)
        {
            Rim(inertia, speed);
        }
        else
        {
            Page.Say($"The links' own inertia is enough, so no flywheel is needed.");
        }
        Page.Heading("The motor");
        Motor(speed);
    }

    private Expr Intercept(string limit, string point, Expr speedFormula, Angle at)
    {
        var speed = sheet.Find(new LabelText("ω", limit), speedFormula, Kinds.AngularVelocity);
        var inertia = sheet.Given(new("J", limit == "max" ? "a" : "b"), _machine.Inertia(at), Kinds.Inertia);
        var work = sheet.Given(new("W", limit == "max" ? "a" : "b"), _machine.ExcessWork(at), Kinds.Work);
        return sheet.Find(
            new LabelText("W", point),
            work - inertia * speed * speed / 2,
            Kinds.Work,
            $"the point {point}"
        );
    }

    private void Rim(Expr inertia, Expr speed)
    {
        Page.Lead(
            $"Take a thin rim of cast iron on the crankshaft, with mean diameter $D$,",
            $"width $b = 0.2D$ and depth $0.1D$.",
            $@"Its mass is $\rho \pi D \cdot 0.02 D^2$, and its moment of inertia is $mD^2/4$.",
            $"The hub and the spokes are neglected."
        );
        var density = sheet.Given(new("ρ"), Density, Kinds.Density);
        var diameter = sheet.Find(new LabelText("D"), Pow(200 * inertia / (Pi * density), 0.2), Kinds.Length);
        var rimSpeed = sheet.Find(new LabelText("v", "rim"), speed * diameter / 2, Kinds.Speed);
        if (sheet[rimSpeed] * Kinds.Speed.Size > FastestRim)
        {
            Page.Lead($"This rim speed is too high for cast iron, so the rim must be smaller and heavier.");
            diameter = sheet.Find(
                new LabelText("D"),
                2 * sheet.Given(new("v", "max"), FastestRim, Kinds.Speed) / speed,
                Kinds.Length
            );
        }
        var mass = sheet.Find(new LabelText("m", "F"), 4 * inertia / (diameter * diameter), Kinds.Mass);
        var width = sheet.Find(
            new LabelText("b"),
            Sqrt(2 * mass / (Pi * density * diameter)),
            Kinds.Length,
            "twice the depth"
        );
        string Length(Expr length) => Units.Length.Text(sheet[length] * Kinds.Length.Size, 3);
        Page.Say(
            $"The rim has a mean diameter of {Length(diameter)}, a section of {Length(width)} by",
            $"{Length(width / 2)}, and a mass of {Units.Mass.Text(sheet[mass] * Kinds.Mass.Size, 3)}.",
            $"On a faster shaft it would be far lighter."
        );
    }

    private void Motor(Expr speed)
    {
        if (_machine.MeanDriveTorque == 0)
        {
            Page.Say(
                $"The loads do no net work over a cycle: the energy that they absorb is later returned.",
                $"So the mean driving torque is zero,",
                $"and a motor would only have to overcome friction, which is not included here."
            );
            return;
        }
        Page.Lead(
            $"In one cycle the loads and friction do the work $A$, and the motor must supply $-A$.",
            $"This work is the area under the curve of the reduced moment."
        );
        var work = sheet.Given(new("A"), -_machine.MeanDriveTorque * _machine.Cycle.InRadians, Kinds.Work);
        var turns = (int)(_machine.Cycle / Angle.Turn);
        var torque = sheet.Find(
            new LabelText("M", "d"),
            -work / (2 * turns * Pi),
            Kinds.Moment,
            "the mean driving torque"
        );
        var power = sheet[sheet.Find(new LabelText("P"), torque * speed, Kinds.Power)] * Kinds.Power.Size;
        if (power > 0)
        {
            Page.Say(
                $"The motor must deliver {Units.Power.Text(power, 3)} at the crank,",
                $"plus the losses in any gearing."
            );
        }
        else
        {
            Page.Say($"The loads drive the crank: this is an engine, which delivers {Units.Power.Text(-power, 3)}.");
        }
    }
}
