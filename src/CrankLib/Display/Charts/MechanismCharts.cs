using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Charts of any mechanism over its cycle, one call each.</summary>
public static class MechanismCharts
{
    /// <summary>
    /// A link's displacement, velocity and acceleration: along its guide if it slides, and otherwise in rotation.
    /// </summary>
    public static GenericChart MotionChart(this Mechanism mechanism, string link)
    {
        var (poses, units) = (Cycle(mechanism), mechanism.Shown);
        GenericChart Panel(string axis, IEnumerable<double> values) =>
            Charts.Lines(mechanism.Coordinate.Title, axis, new Curve("", poses.Select(Shown), values));
        if (mechanism.Sliders().Any(slider => slider.AnswersTo(link)))
        {
            var slides = poses.ConvertAll(pose => pose.Sliding(link));
            return Charts
                .Stack(
                    Panel($"s, {units.Length}", poses.Select(pose => units.Length.Of(pose.TravelOf(link)))),
                    Panel($"v, {units.Speed}", slides.Select(at => units.Speed.Of(at.Speed))),
                    Panel($"a, {units.Acceleration}", slides.Select(at => units.Acceleration.Of(at.Acceleration)))
                )
                .Titled($"Motion of '{link}' along its guide");
        }
        var turned = poses[0].LinkAngle(link).InDegrees;
        double[] unbroken =
        [
            .. poses.Select(pose => turned += Math.IEEERemainder(pose.LinkAngle(link).InDegrees - turned, 360)),
        ];
        // Of the curves a whole turn apart, show the one that mostly agrees with the link's angle in a table.
        var shift = 360 * Math.Round(unbroken.Average() / 360);
        return Charts
            .Stack(
                Panel("Angle, °", unbroken.Select(angle => angle - shift)),
                Panel("ω, rad/s", poses.Select(pose => pose.AngularVelocity(link))),
                Panel("ε, rad/s²", poses.Select(pose => pose.AngularAcceleration(link)))
            )
            .Titled($"Rotation of '{link}'");
    }

    /// <summary>The drive's torque, or its force, from the reactions, with the check by virtual power as dots.</summary>
    public static GenericChart TorqueChart(this Mechanism mechanism)
    {
        var (cycle, unit) = (Loaded(mechanism), mechanism.Coordinate.EffortUnit);
        return Charts.Lines(
            mechanism.Coordinate.Title,
            mechanism.Coordinate.EffortTitle,
            Over("from the reactions", cycle, forces => unit.Of(forces.Effort)),
            Over("by virtual power", cycle.Where((_, i) => i % 15 == 0), forces => unit.Of(forces.EffortByVirtualPower))
                .Dots()
        );
    }

    /// <summary>
    /// The size of the force in each pin and guide. Where several links share a pin, the largest is shown. Those that
    /// statics cannot give are left out.
    /// </summary>
    public static GenericChart ReactionChart(this Mechanism mechanism)
    {
        var (cycle, unit) = (Loaded(mechanism), mechanism.Shown.Force);
        var curves = mechanism
            .Joints()
            .GroupBy(joint => joint.Pin is null ? $"guide of {joint.Link}" : joint.Name)
            .Select(joints =>
                Over(joints.Key, cycle, forces =>
                    unit.Of(joints.Select(joint => joint.Size(forces)).Aggregate(Math.Max))
                )
            )
            .Where(curve =>
                curve.Points.Count(point => point.IsFinite) > curve.Points.Length / 20
                || mechanism.Solver.Redundant.Length == 0
            )
            .ToList();
        // Both ends of a light link carry the same force. One curve would hide the other, so they share an entry.
        var hair =
            1e-3
            * curves.SelectMany(curve => curve.Points).Select(point => point.Y).Where(double.IsFinite).Append(0).Max();
        bool Coincide(Curve a, Curve b) =>
            !a.Points.Zip(b.Points).Any(pair => Math.Abs(pair.First.Y - pair.Second.Y) > hair);
        return Charts.Lines(
            mechanism.Coordinate.Title,
            $"Force, {unit}",
            curves
                .GroupBy(curve => curves.First(other => Coincide(curve, other)))
                .Select(same => new Curve(Plain.List(same.Select(curve => curve.Name)), same.Key.Points))
        );
    }

    private static double Shown(Pose pose) => pose.Coordinate.Shown(pose.Input);

    private static List<Pose> Cycle(Mechanism mechanism) =>
        [
            .. mechanism
                .ShownAngles(360 * Math.Clamp((int)(mechanism.Cycle / Angle.Turn), 1, 4))
                .Select(mechanism.PoseAt),
        ];

    private static List<(double Input, Forces? Forces)> Loaded(Mechanism mechanism) =>
        Cycle(mechanism).ConvertAll(pose => (Shown(pose), pose.ForcesOrWhyNot()));

    private static Curve Over(
        string name,
        IEnumerable<(double Input, Forces? Forces)> cycle,
        Func<Forces, double> value
    ) => new(name, cycle.Select(at => new Vec2(at.Input, at.Forces is null ? double.NaN : value(at.Forces))));
}
