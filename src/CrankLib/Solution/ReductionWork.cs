using CrankLib.Dynamics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Reduces the masses and the loads to the crank: worked at one position, and as a table over the cycle.
/// </summary>
internal sealed class ReductionWork(Worksheet sheet, KinematicChain chain, MotionWork velocities)
{
    private Kinds Kinds => sheet.Kinds;

    public static Table Table(Flywheel flywheel)
    {
        var (machine, units) = (flywheel.Machine.WithFlywheel(0), flywheel.Machine.Mechanism.Shown);
        var positions = Positions.Of(machine.Mechanism, machine.Cycle);
        (object, Func<int, object?>) Column(string name, Numerics.Measure unit, Func<Numerics.Angle, double> value)
        {
            var cells = MechanismTables.Rounded(
                [.. positions.Select(at => (double?)unit.Of(value(at.Angle)))],
                Worksheet.Digits
            );
            return ($"{name}, {unit}", row => cells[row]);
        }
        return Display
            .Table.Of(
                Enumerable.Range(0, positions.Count),
                ("Position", row => positions[row].Label),
                ("Crank angle", row => positions[row].Shown),
                Column("Moment of inertia", units.Inertia, machine.Inertia),
                Column("Moment", units.Moment, machine.Moment),
                Column("Excess work", units.Energy, machine.ExcessWork)
            )
            .Digits(12);
    }

    public void Write(LoadWork loads, List<Expr> losses)
    {
        var omega = velocities.Of(chain.Stages[0].Bodies[0]);
        sheet.Page.Lead(
            $"A disc with the reduced moment of inertia, turning with the crank, has the kinetic energy of all the links:"
        );
        sheet.Page.Formula(@"J^{*} = \sum \frac{m v_S^2 + J \omega^2}{\omega_1^2}");
        List<Expr> shares = [];
        foreach (
            var (body, (mass, inertia)) in loads.Masses.Where(link =>
                !link.Value.Mass.IsZero || !link.Value.Inertia.IsZero
            )
        )
        {
            var (speed, spin) = (mass.IsZero ? 0 : velocities.Of(chain.CentreOf(body)).Size, velocities.Of(body));
            var formula = (mass * speed * speed + inertia * spin * spin) / (omega * omega);
            shares.Add(sheet.Find(new LabelText("J", chain.Number(body), "*"), formula, Kinds.Inertia));
        }
        sheet.Find(new LabelText("J", Sup: "*"), Sum.Of(shares), Kinds.Inertia, "the reduced inertia");

        sheet.Page.Lead(
            $"The reduced moment has the same power as the loads, the weights and friction together.",
            $"It is positive in the direction of the crank's rotation:"
        );
        sheet.Page.Formula(
            @"M^{*} = \frac{\sum F v \cos(\beta - \psi) + \sum T \omega - \sum P^{f}}{\left|\omega_1\right|}"
        );
        List<Expr> powers = [];
        foreach (var force in loads.All.Where(force => force.Category != ForceCategory.Inertia))
        {
            var rate = force.IsCouple
                ? force.Sense * velocities.Of(force.On)
                : Term.Along([velocities.Of(force.At)], force.Term.Direction);
            if (!rate.IsZero)
            {
                powers.Add(
                    sheet.Find(
                        new LabelText("P", force.Index),
                        force.Term.Size * rate,
                        Kinds.Power,
                        $"of {force.Term.Name.ToText()}"
                    )
                );
            }
        }
        var total = Sum.Of(powers.Concat(losses.Select(loss => -loss)));
        sheet.Find(new LabelText("M", Sup: "*"), total / sheet.Size(omega), Kinds.Moment, "the reduced moment");
    }
}
