using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Dynamics;

/// <summary>The reactions and the drive's torque or force in one pose, in newtons and N·m.</summary>
/// <remarks>
/// By d'Alembert's principle the inertia forces join the loads, and each Assur group is balanced in turn, from the last
/// to the drive. Virtual power gives the drive's effort a second time, as a check. It is immutable, so threads may
/// share it.
/// </remarks>
/// <example><c>Vec2 onRod = mechanism.At(30.Degrees()).Forces().AtPin("A", on: "rod");</c></example>
public sealed class Forces
{
    // With redundant links: sets of reactions, of the order of 1 N, that balance each other with no load.
    private readonly Reaction[][] _selfStresses = [];

    // Zero until it is needed. Unlike a nullable one, it is written in one step, so threads may share it.
    private double _usual;

    internal Forces(Pose pose)
    {
        Pose = pose;

        if (pose.Mechanism.Solver is { Redundant: not [] } or { IsCoupled: true })
        {
            (Reactions, Effort, _selfStresses) = Equilibrium.SolveTogether(pose);
        }
        else
        {
            (Reactions, Effort) = Equilibrium.Solve(pose);
        }
    }

    private Forces(Forces of, Reaction[] reactions) => (Pose, Reactions) = (of.Pose, reactions);

    /// <summary>The pose.</summary>
    public Pose Pose { get; }

    /// <summary>The loads, weights and inertia forces that the reactions balance.</summary>
    public IReadOnlyList<AppliedLoad> Applied => field ??= LoadFinder.List(Pose);

    /// <summary>
    /// What the drive applies to its link, counter-clockwise positive, from the equilibrium of each group.
    /// </summary>
    /// <exception cref="CrankLibException">The drive slides.</exception>
    public double Torque => Pose.Coordinate.OfCrank(Effort, nameof(Force));

    /// <summary>What a sliding drive applies to its link along the guide's direction. A cylinder's push is positive.</summary>
    /// <exception cref="CrankLibException">The drive is a crank.</exception>
    public double Force => Pose.Coordinate.OfSlider(Effort, nameof(Torque));

    /// <summary>The power lost in all joints divided by the drive's speed, N·m or N. It is never negative.</summary>
    public double FrictionMoment => Reactions.Sum(reaction => reaction.Loss) / Pose.Coordinate.Radius;

    /// <summary>The same torque found another way, from the balance of virtual power (Zhukovsky's lever).</summary>
    public double TorqueByVirtualPower => Pose.Coordinate.OfCrank(EffortByVirtualPower, "Force and Residual");

    /// <summary>The difference between the two torques, or forces, which should be rounding only.</summary>
    public double Residual => Effort - EffortByVirtualPower;

    /// <summary>The drive's torque or force.</summary>
    internal double Effort { get; }

    internal double EffortByVirtualPower => Pose.Way() * FrictionMoment - Applied.Sum(load => load.ReducedMoment);

    internal Reaction[] Reactions { get; }

    /// <summary>The total force on a link at one of its pins, or from a pin that runs in its slot.</summary>
    /// <exception cref="CrankLibException">A redundant link leaves it undetermined.</exception>
    public Vec2 AtPin(string pin, string on)
    {
        if (_selfStresses.Length > 0 && !IsDetermined(forces => forces.AtPin(pin, on).Length))
        {
            throw Undetermined($"the force on '{on}' at '{pin}'");
        }
        var (point, body) = (Pose.Geometry.PointNamed(pin), Pose.Geometry.BodyNamed(on));
        var (total, found) = (Vec2.Zero, false);
        foreach (var index in Pose.Mechanism.Solver.BearingsAt[point])
        {
            var (pair, force, _, _) = Reactions[index];
            if (pair.Holds(body) && (pair.IsPin || pair.A.Link.IsSlotBlock))
            {
                (total, found) = (pair.A == body ? total + force : total - force, true);
            }
        }
        // A cylinder that ends at a pin is fixed to one of its links, as a spring is, and does not act through the pin.
        if (
            Pose.Coordinate.IsCylinder
            && Pose.Mechanism.Holder(pin).Name == on
            && Pose.Geometry.Carriers[point].Count() > 2
        )
        {
            var parts = Pose.Geometry.Carriers[point].Where(part => part.Link.IsCylinderPart);
            total = parts.Aggregate(total, (sum, part) => sum + AtPin(pin, part.Name));
        }
        IEnumerable<string> Known() => Pose.Mechanism.Pins.Where(other => other.Link == on).Select(other => other.Pin);
        return found
            ? total
            : throw new CrankLibException($"Link '{on}' has no pin at '{pin}'. {Spelling.Suggest(pin, Known())}");
    }

    /// <summary>What the guide applies to a sliding link, or a slot to its pin.</summary>
    /// <exception cref="CrankLibException">A redundant link leaves it undetermined.</exception>
    public GuideReaction InGuide(string link)
    {
        if (
            _selfStresses.Length > 0
            && !IsDetermined(forces => forces.InGuide(link) is var own ? own.Force.Length + Math.Abs(own.Moment) : 0)
        )
        {
            throw Undetermined($"the reaction in the guide of '{link}'");
        }
        var slide = Pose.Geometry.SlideOf(link);
        var (reaction, along) = (Reactions.First(reaction => reaction.Pair == slide), Pose.State.Direction(slide));
        return new(along.Cross(reaction.Force), reaction.Couple, along.Dot(reaction.Force), reaction.Force);
    }

    /// <summary>The pose and its torque or force.</summary>
    public override string ToString() =>
        $"{Pose}: {Pose.Coordinate.EffortName} {Pose.Coordinate.EffortUnit.Text(Cleaned(Effort))}";

    /// <summary>A force or a moment for printing: what rounding leaves of a zero is zero.</summary>
    internal double Cleaned(double value) =>
        Plain.Cleaned(
            value,
            _usual > 0 ? _usual : _usual = Reactions.Max(one => one.Force.Length) * Math.Min(1, Pose.Geometry.Size)
        );

    /// <summary>A component or the size of a reaction; null if statics cannot give it.</summary>
    internal double? Known(Func<Forces, double> read) =>
        _selfStresses.Length == 0 ? Cleaned(read(this))
        : IsDetermined(read) ? Cleaned(read(new Forces(this, Reactions)))
        : null;

    /// <summary>The reaction in a pair; null if statics cannot give it.</summary>
    internal Reaction? KnownIn(Pair pair)
    {
        Reaction In(Forces forces) => forces.Reactions.First(reaction => reaction.Pair == pair);
        return IsDetermined(forces => In(forces).Force.Length + Math.Abs(In(forces).Couple)) ? In(this) : null;
    }

    /// <summary>Why a mechanism's reactions are not all known; null if they are.</summary>
    internal static string? WhyUndetermined(Mechanism mechanism) =>
        mechanism.Solver.Redundant is [_, ..] links
            ? $"{Plain.Names(links)} {(links.Length == 1 ? "is" : "are")} redundant, "
                + "so statics cannot give the reactions "
                + $"in that loop: they depend on the links' stiffness and fit. The motion and the drive's {mechanism.Coordinate.EffortName} do not."
            : null;

    private bool IsDetermined(Func<Forces, double> read) =>
        Array.TrueForAll(_selfStresses, stress =>
            Math.Abs(read(new Forces(this, stress))) < 1e-8 * Math.Min(1, Pose.Geometry.Size)
        );

    private CrankLibException Undetermined(string what) =>
        new($"There is no one value for {what}. {WhyUndetermined(Pose.Mechanism)} For all reactions, leave it out.");
}

/// <summary>What a guide applies to the link that slides on it.</summary>
/// <param name="Normal">The force across the guide, positive to the left of its direction.</param>
/// <param name="Moment">The moment about the link's first point, counter-clockwise positive.</param>
/// <param name="Friction">The force along the guide.</param>
/// <param name="Force">Normal force and friction together, in the fixed frame.</param>
public readonly record struct GuideReaction(double Normal, double Moment, double Friction, Vec2 Force);

/// <summary>
/// What link B of a pair applies to link A at the pair's point, and the work that friction takes there per radian of
/// the input.
/// </summary>
internal readonly record struct Reaction(Pair Pair, Vec2 Force, double Couple, double Loss);
