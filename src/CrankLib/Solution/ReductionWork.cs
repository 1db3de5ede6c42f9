using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Reduces the masses and the loads to the crank, at one position.</summary>
internal static class ReductionWork
{
    public static void Write(
        Worksheet sheet,
        KinematicChain chain,
        MotionWork velocities,
        LoadWork loads,
        List<Expr> losses
    )
    {
        var (omega, kinds) = (velocities.Of(chain.Stages[0].Bodies[0]), sheet.Kinds);
        sheet.Page.Lead(
            $"""
            With the reduced moment of inertia $J^*$, the disc has the kinetic energy of all the links. Each link adds
            $(m v_S^2 + J \omega^2)/\omega_1^2$.
            """
        );
        List<Expr> shares = [];
        foreach (
            var (body, (mass, inertia)) in loads.Masses.Where(link => !(link.Value.Mass + link.Value.Inertia).IsZero)
        )
        {
            var (speed, spin) = (mass.IsZero ? 0 : velocities.Of(chain.CentreOf(body)).Size, velocities.Of(body));
            var formula = (mass * speed * speed + inertia * spin * spin) / (omega * omega);
            shares.Add(sheet.Find(new("J", chain.Number(body), "*"), formula, kinds.Inertia));
        }
        sheet.Find(new("J", Sup: "*"), Sum.Of(shares), kinds.Inertia);

        sheet.Page.Lead(
            $"""
            The reduced moment $M^*$ has the same power as the loads, the weights and any friction together. From here
            on, a moment is positive in the direction of the crank's rotation. The power $P$ of a force is
            $F v \cos(\beta - \psi)$, and that of a couple is $M\omega$.
            """
        );
        List<Expr> powers = [];
        foreach (var force in loads.All.Where(force => force.Category != ForceCategory.Inertia))
        {
            var power = force.Term.Size * velocities.Along(force);
            powers.Add(power.IsZero ? 0 : sheet.Find(new("P", force.Index), power, kinds.Power));
        }
        var total = Sum.Of(powers.Concat(losses.Select(loss => -loss)));
        sheet.Find(new("M", Sup: "*"), total / sheet.Size(omega), kinds.Moment);
    }
}
