namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Assembles a mechanism at its drawn crank angle, taking for each group the assembly nearest the drawing.
/// </summary>
internal static class DrawnPose
{
    public static Branch Assemble(Geometry geometry, Body[] spared)
    {
        var (crank, groups) = Decomposition.Of(geometry, spared);
        for (var i = 0; i < groups.Length; i++)
        {
            (groups[i].MarginIndex, groups[i].SignIndex) = (
                geometry.StateLength + i,
                geometry.StateLength + groups.Length + i
            );
        }
        var state = new double[geometry.StateLength + 2 * groups.Length];
        state[geometry.Ground.StateIndex] = 1;
        foreach (var point in geometry.Ground.Points)
        {
            (state[point], state[point + 1]) = geometry.Ground.Place(point);
        }
        var branch = new Branch(geometry, crank, groups, state);
        branch.SolveDirectly(geometry.DrawnAngle, state, 0);
        for (var i = 0; i < groups.Length; i++)
        {
            if (groups[i] is NewtonGroup group)
            {
                var q = group.AsDrawn();
                var determinant = group.Solve(state, q, 100);
                branch.Paths[i] =
                    Math.Abs(determinant) > 1e-7
                        ? new Continuation(group, branch.Start, q, determinant)
                        : throw Fault(
                            geometry,
                            group,
                            "cannot close near the drawn pose, or can move there with the drive held still. "
                                + "Check the lengths, or draw the mechanism at another crank angle"
                        );
                Formulas<double>.Carry(group.Arms, state, state.Length);
            }
            else if (groups[i] is Dyad dyad)
            {
                Choose(geometry, dyad, state);
            }
            else
            {
                Formulas<double>.Solve(groups[i], state, state.Length);
                Formulas<double>.Carry(groups[i].Arms, state, state.Length);
            }
        }
        return branch;
    }

    private static void Choose(Geometry geometry, Dyad dyad, double[] state)
    {
        double Distance(int sign)
        {
            state[dyad.SignIndex] = sign;
            Formulas<double>.Solve(dyad, state, state.Length);
            Formulas<double>.Carry(dyad.Arms, state, state.Length);
            // Between two guides there is one assembly, and the sign only makes the margin positive.
            return dyad is TwoGuideDyad ? -state[dyad.MarginIndex]
                : dyad is RprDyad ? (state.Vector(dyad.Bodies[0].StateIndex) - dyad.Bodies[0].Axis).Length
                : (state.Vector(dyad.Joint) - geometry.Drawn[dyad.Joint / Geometry.EntriesPerPoint]).Length
                    / geometry.Size;
        }
        double plus = Distance(1),
            minus = Distance(-1);
        if (plus < minus)
        {
            Distance(1);
        }
        dyad.IsDoubtful = dyad is not TwoGuideDyad && Math.Min(plus, minus) > 0.7 * Math.Max(plus, minus);
        var margin = state[dyad.MarginIndex];
        if (margin < (dyad is TwoGuideDyad ? 1e-9 : -Branch.Singular))
        {
            throw Fault(
                geometry,
                dyad,
                $"cannot close at joint '{geometry.NameOf(dyad.Joint)}': {dyad.Gap(geometry, state)}. "
                    + "Check the dimensions, or draw the mechanism at another crank angle"
            );
        }
        if (!(margin > Branch.Singular))
        {
            throw Fault(
                geometry,
                dyad,
                "are drawn where their two assemblies meet (a change point or a limit of the input), "
                    + $"so the drawing does not show which way joint '{geometry.NameOf(dyad.Joint)}' goes. "
                    + "Draw the mechanism at another crank angle"
            );
        }
        if (Math.Abs(plus - minus) < 1e-12)
        {
            throw Fault(
                geometry,
                dyad,
                "are sketched half-way between their two assemblies. "
                    + $"Move '{geometry.NameOf(dyad.Joint)}' towards the side you mean"
            );
        }
    }

    private static CrankLibException Fault(Geometry geometry, Group group, string problem)
    {
        var names = Array.ConvertAll(group.Bodies, body => body.Name);
        return new($"At the drawn crank angle, {geometry.DrawnAngle}, links {Plain.Names(names)} {problem}.")
        {
            Subject = ["links", names[0]],
            Suspects = names,
        };
    }
}
