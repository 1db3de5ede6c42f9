using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>A point mass fixed to the crank.</summary>
/// <param name="Mass">Kilograms.</param>
/// <param name="Radius">Metres from the crank's pivot.</param>
/// <param name="Angle">Counter-clockwise from the crank's own direction: 180° is opposite the crankpin.</param>
public readonly record struct Counterweight(double Mass, double Radius, Angle Angle)
{
    /// <summary>The mass and its place.</summary>
    public override string ToString() => $"{Plain.Number(Mass)} kg at {Plain.Number(Radius)} m, {Angle} from the crank";
}

/// <summary>What the moving masses do to the frame, and how a counterweight changes it.</summary>
public static class Balancing
{
    /// <summary>The sum of the links' inertia forces, −Σma: the force that shakes the frame, N.</summary>
    public static Vec2 ShakingForce(this Pose pose) =>
        InertiaLoads(pose).Aggregate(Vec2.Zero, (sum, load) => sum + load.Force);

    /// <summary>
    /// The moment of the links' inertia forces and torques about the crank's pivot, N·m, counter-clockwise positive.
    /// </summary>
    public static double ShakingMoment(this Pose pose) =>
        InertiaLoads(pose)
            .Sum(load => (load.Position - pose.Position(Pivot(pose.Mechanism))).Cross(load.Force) + load.Torque);

    /// <summary>
    /// The counterweight at a given radius that makes the root mean square of the shaking force least, at constant
    /// speed.
    /// </summary>
    public static Counterweight BestCounterweight(this Mechanism mechanism, double radius)
    {
        if (!mechanism.Range.TurnsFully)
        {
            throw new CrankLibException(
                $"The input only {mechanism.Range}, so there is no steady turning for a counterweight to balance."
            );
        }
        // A counterweight's force turns with the crank, so it can cancel only the part of the shaking force that does
        // too.
        var turning = Angle
            .Range(Angle.Zero, mechanism.Range.To, 720 * mechanism.Range.Turns)[1..]
            .Select(angle => mechanism.At(angle, 1).ShakingForce().Rotated(-angle))
            .ToList();
        var unbalance = new Vec2(-turning.Average(force => force.X), -turning.Average(force => force.Y));
        return radius > 0 && double.IsFinite(radius)
            ? new(unbalance.Length / radius, radius, unbalance.Direction.Wrapped())
            : throw new CrankLibException(
                $"A counterweight cannot sit at a radius of {Plain.Number(radius)} m. Give a radius above zero."
            );
    }

    /// <summary>The same mechanism with a counterweight added to the mass and inertia of its crank.</summary>
    public static Mechanism WithCounterweight(this Mechanism mechanism, Counterweight weight)
    {
        if (
            !(
                weight is { Mass: >= 0, Radius: >= 0 }
                && double.IsFinite(weight.Mass + weight.Radius + weight.Angle.InDegrees)
            )
        )
        {
            throw new CrankLibException(
                $"There can be no counterweight of {weight}. Give finite numbers, with mass and radius of zero or more."
            );
        }
        var (crank, pivot, geometry) = (
            mechanism.LinkNamed(mechanism.Input.Link),
            Pivot(mechanism),
            mechanism.Solver.Geometry
        );
        var body = geometry.BodyNamed(crank.Name);
        Vec2 own = body.Shape.Centre - body.Shape.Places[pivot],
            added = Vec2.Polar(weight.Radius, body.Axis.Direction + weight.Angle);
        var mass = crank.Mass + weight.Mass;
        // A centre of mass is given in the drawing, which may be only a sketch of the crank's length.
        var scale = 1 / body.Shape.Scale;
        return weight.Mass == 0
            ? mechanism
            : mechanism.WithMass(
                crank.Name,
                mass,
                crank.Inertia + crank.Mass * weight.Mass / mass * (own - added).Dot(own - added),
                mechanism.Place(pivot) + scale * (crank.Mass * own + weight.Mass * added) / mass
            );
    }

    private static IEnumerable<AppliedLoad> InertiaLoads(Pose pose) =>
        pose.AppliedLoads().Where(load => load.Kind == LoadKind.Inertia);

    private static string Pivot(Mechanism mechanism) =>
        mechanism.Solver.Geometry.NameOf(
            mechanism.Coordinate.OfCrank(mechanism.Coordinate.Pair.Point, "a crank as the drive to balance it")
        );
}
