namespace CrankLib.Kinematics.Solving;

/// <summary>
/// Assembles a mechanism as it is drawn or stated, taking for each group the assembly nearest to that.
/// </summary>
internal static class DrawnPose
{
    public static Branch Assemble(Geometry geometry, Body[] spared)
    {
        var (crank, groups) = Decomposition.Of(geometry, spared);
        var first = geometry.StateLength + (geometry.Crank is null ? Geometry.EntriesPerLink : 0);
        for (var i = 0; i < groups.Length; i++)
        {
            (groups[i].MarginIndex, groups[i].SignIndex) = (first + i, first + groups.Length + i);
        }
        var state = new double[first + 2 * groups.Length];
        state[geometry.Ground.StateIndex] = 1;
        foreach (var point in geometry.Ground.Points)
        {
            (state[point], state[point + 1]) = geometry.Ground.Place(point);
        }
        var branch = new Branch(geometry, crank, groups, state);
        branch.SolveDirectly(geometry.Start, state, 0);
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
                                + $"Check the lengths, or {Elsewhere(geometry)}"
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
                : dyad is RprDyad ? (state.Vector(dyad.Bodies[0].StateIndex) - geometry.StartOf(dyad.Bodies[0])).Length
                : (state.Vector(dyad.Joint) - geometry.StartOf(dyad.Joint)).Length / geometry.Size;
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
                    + $"Check the dimensions, or {Elsewhere(geometry)}"
            );
        }
        if (!(margin > Branch.Singular))
        {
            throw Fault(
                geometry,
                dyad,
                "lie where their two assemblies meet (a change point or a limit of the input), "
                    + $"so that pose does not show which way joint '{geometry.NameOf(dyad.Joint)}' goes. "
                    + $"Drive another link, or {Elsewhere(geometry)}"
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

    private static string Elsewhere(Geometry geometry) =>
        geometry.Instant is null
            ? $"draw the mechanism at another {geometry.Coordinate.Name}"
            : "state another instant, and ask for this one by its crank angle or travel";

    private static CrankLibException Fault(Geometry geometry, Group group, string problem)
    {
        var names = Array.ConvertAll(group.Bodies, body => body.Name);
        var pose = $"{(geometry.Instant is null ? "drawn" : "stated")} {geometry.Coordinate.Name}";
        return new($"At the {pose}, {geometry.Coordinate.Text(geometry.Start)}, links {Plain.Names(names)} {problem}.")
        {
            Subject = ["links", names[0]],
            Suspects = names,
        };
    }
}
