using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>Finds dimensions that give a wanted motion.</summary>
public static class Synthesis
{
    /// <summary>
    /// Sizes a slider-crank for a stroke (m) and a time ratio from 1 to below 3. That leaves one freedom: give the
    /// rod's length in cranks, or get the mechanism with the best transmission angle. With no offset (ratio 1) a longer
    /// rod is always better, so it is 4 cranks unless given.
    /// </summary>
    public static Mechanism SliderCrank(double stroke, double timeRatio, double? rodRatio = null, double rpm = 60)
    {
        if (stroke is not (> 0 and < 1e9) || timeRatio is not (>= 1 and < 3))
        {
            throw new CrankLibException(
                "A slider-crank needs a positive stroke and a time ratio from 1 to below 3, not "
                    + $"{Plain.Number(stroke)} m and {Plain.Number(timeRatio)}. A slotted lever gives larger ratios."
            );
        }
        // The pivot sees the stroke under the angle θ, between sides of l − r and l + r.
        var theta = Math.PI * (timeRatio - 1) / (timeRatio + 1);
        (double Crank, double Rod, double Offset) Sized(double ratio)
        {
            var crank = stroke / Math.Sqrt(4 + 4 * (ratio * ratio - 1) * Math.Pow(Math.Sin(theta / 2), 2));
            return (crank, ratio * crank, (ratio * ratio - 1) * crank * crank * Math.Sin(theta) / stroke);
        }
        double PressureSine(double ratio) => (Sized(ratio).Crank + Sized(ratio).Offset) / Sized(ratio).Rod;
        // With this rod the shorter side stands square to the guide, and the crank just fails to turn.
        var longest = 1 / Math.Pow(Math.Tan(theta / 2), 2);
        double BestRatio() => Math.Exp(Search.Minimum(log => PressureSine(Math.Exp(log)), 0, Math.Log(longest)));
        var chosen = rodRatio ?? (theta == 0 ? 4 : BestRatio());
        if (!(chosen > 1 && chosen < longest))
        {
            var upper = theta > 0 ? $" and less than {Plain.Number(longest, 4)}" : "";
            throw new CrankLibException(
                $"With a time ratio of {Plain.Number(timeRatio)} the rod must be more than 1{upper} cranks long, "
                    + $"not {Plain.Number(chosen)}."
            );
        }
        var (crank, rod, offset) = Sized(chosen);
        return Mechanism.SliderCrank(crank, rod, offset, rpm);
    }

    /// <summary>
    /// Changes some dimensions so that a point's path passes as near as it can to the targets, at whatever crank
    /// angles.
    /// </summary>
    /// <param name="start">The mechanism to start from. The search is local, so it should be roughly right.</param>
    /// <param name="dimensions">What may change.</param>
    /// <param name="point">The tracing point.</param>
    /// <param name="targets">The places to pass through.</param>
    /// <param name="leastTransmission">No dyad's transmission angle may fall below this anywhere in the range.</param>
    public static Fit FitPath(
        this Mechanism start,
        IEnumerable<Dimension> dimensions,
        string point,
        IEnumerable<Vec2> targets,
        Angle leastTransmission = default
    )
    {
        Vec2[] places = [.. targets];
        return new Fit(start, dimensions, leastTransmission, mechanism =>
        {
            var sweep = mechanism.Sweep(90 * mechanism.Range.Turns);
            var (path, step) = (sweep.Positions(point), sweep.Angles[1] - sweep.Angles[0]);
            return Array.ConvertAll(places, place =>
                Distance(mechanism, point, place, sweep.Angles[Nearest(path, place)], step)
            );
        });
    }

    /// <summary>
    /// Changes some dimensions so that a point is as near as it can be to each target at that target's crank angle.
    /// </summary>
    public static Fit FitPath(
        this Mechanism start,
        IEnumerable<Dimension> dimensions,
        string point,
        IEnumerable<(Angle Angle, Vec2 Place)> targets,
        Angle leastTransmission = default
    )
    {
        var all = targets.ToArray();
        return new Fit(start, dimensions, leastTransmission, mechanism =>
            Array.ConvertAll(all, target => (mechanism.At(target.Angle).Position(point) - target.Place).Length)
        );
    }

    /// <summary>
    /// Changes some dimensions so that any quantity of a pose, such as a ram's position or a rocker's speed, follows
    /// the targets.
    /// </summary>
    public static Fit FitMotion(
        this Mechanism start,
        IEnumerable<Dimension> dimensions,
        Func<Pose, double> quantity,
        IEnumerable<(Angle Angle, double Value)> targets,
        Angle leastTransmission = default
    )
    {
        var all = targets.ToArray();
        return new Fit(start, dimensions, leastTransmission, mechanism =>
            Array.ConvertAll(all, target => quantity(mechanism.At(target.Angle)) - target.Value)
        );
    }

    /// <summary>
    /// Changes some dimensions so that the sum of the squares of any errors is least. Give an error more weight to hold
    /// its quantity, such as a stroke, while the others improve.
    /// </summary>
    public static Fit FitErrors(
        this Mechanism start,
        IEnumerable<Dimension> dimensions,
        Func<Mechanism, IEnumerable<double>> errors,
        Angle leastTransmission = default
    ) => new(start, dimensions, leastTransmission, mechanism => [.. errors(mechanism)]);

    private static int Nearest(Vec2[] path, Vec2 place) =>
        Enumerable.Range(0, path.Length).MinBy(i => (path[i] - place).Dot(path[i] - place));

    // From the nearest sample, slides along the tangent to the foot of the perpendicular.
    private static double Distance(Mechanism mechanism, string point, Vec2 place, Angle angle, Angle step)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < 4; i++)
        {
            var pose = mechanism.PoseAt(mechanism.Range.Clamp(angle), speed: 1);
            var (gap, tangent) = (place - pose.Position(point), pose.IsAtLimit ? Vec2.Zero : pose.Velocity(point));
            least = Math.Min(least, gap.Length);
            angle += Angle.Radians(
                tangent == Vec2.Zero
                    ? 0
                    : Math.Clamp(gap.Dot(tangent) / tangent.Dot(tangent), -step.InRadians, step.InRadians)
            );
        }
        return least;
    }
}
