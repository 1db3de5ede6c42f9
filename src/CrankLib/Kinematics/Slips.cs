using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>Finds what can be solved as it stands, but is probably not what its author meant.</summary>
internal static class Slips
{
    private const double LongestLikelyLink = 10,
        StrongestLikelyGravity = 30,
        FastestLikelySlider = 30;

    public static IEnumerable<string> In(Mechanism mechanism) =>
        [
            .. Units(mechanism),
            .. mechanism.IsVariant ? [] : Sketches(mechanism.Solver.Geometry),
            .. mechanism.IsVariant ? [] : Assemblies(mechanism.Solver),
            .. mechanism.Solver.Geometry.Instant is { } instant ? Doubts(instant, mechanism.Solver.Geometry) : [],
            .. UnstatedHolders(mechanism),
            .. NearMisses.In(mechanism.Solver),
            .. mechanism.Loads.Where(load => RunsAgainstTurning(load, mechanism)).Select(Backwards),
        ];

    private static IEnumerable<string> Units(Mechanism mechanism)
    {
        var geometry = mechanism.Solver.Geometry;
        double Reach(Body body) => body.Points.Max(point => body.Distance(body.Points[0], point));
        if (
            !mechanism.HasStatedUnit
            && geometry.MovingBodies.MaxBy(Reach) is { } longest
            && Reach(longest) > LongestLikelyLink
        )
        {
            var ram = Array.Find(geometry.Slides, slide => slide.B == geometry.Ground)?.A.Name;
            var stroke = ram is null ? double.NaN : mechanism.Stroke(ram).Length;
            var travel = double.IsFinite(stroke) ? $", and '{ram}' has a stroke of {Plain.Number(stroke, 4)} m" : "";
            yield return $"No unit is given, so lengths are metres: '{longest.Name}' is "
                + $"{Plain.Number(Reach(longest), 4)} m long{travel}. In a file, add \"unit\": \"mm\", or "
                + "\"m\" if that is meant. In C#, write 200.Millimetres(), or add ShownIn(\"m\").";
        }
        if (mechanism.GravityVector.Length > StrongestLikelyGravity)
        {
            yield return $"Gravity is {Plain.Number(mechanism.GravityVector.Length)} m/s², not 9.81. "
                + "A bare number is read in m/s², whatever the unit of length.";
        }
        if (mechanism.GravityVector is { X: 0, Y: > 0 })
        {
            yield return "Gravity points upwards. The y axis points up, so write it with a minus, as in [0, -9.81].";
        }
        if (mechanism.DriveSlides && Math.Abs(mechanism.Input.Speed) > FastestLikelySlider)
        {
            yield return $"The drive slides at {Plain.Number(mechanism.Input.Speed)} m/s. A bare speed is read in m/s, "
                + "whatever the unit of length. For another unit, write it as in \"200 mm/s\".";
        }
        if (
            mechanism.GravityVector == Vec2.Zero
            && mechanism.Links.FirstOrDefault(link => link.Weight > 0) is { } weighed
        )
        {
            yield return $"The weight of '{weighed.Name}' only gives its mass, because there is no gravity. "
                + "If the weight acts too, add \"gravity\": [0, -9.81] (Gravity in C#).";
        }
        // A crank may well carry a flywheel.
        foreach (var link in geometry.MovingBodies.Where(body => body != geometry.Crank).Select(body => body.Link))
        {
            if (link.Mass > 0 && Math.Sqrt(link.Inertia / link.Mass) is var gyration && gyration > 5 * geometry.Size)
            {
                yield return $"The inertia of '{link.Name}' is read as {Plain.Number(link.Inertia)} kg·m², "
                    + "as if its mass "
                    + $"lay {geometry.Units.Length.Text(gyration, 3)} from its centre. Check the unit.";
            }
        }
    }

    private static IEnumerable<string> Sketches(Geometry geometry)
    {
        var isRough = false;
        foreach (var shape in geometry.Bodies.Select(body => body.Shape))
        {
            foreach (var given in shape.Given)
            {
                var sketched = given.In(shape.Sketch);
                isRough |= !given.IsAngle && Math.Abs(sketched.Value / given.Value - 1) > 0.01;
                if (IsFar(given, sketched))
                {
                    var advice = given.IsAngle
                        ? "An angle runs counter-clockwise from its first point to its last: check its sign."
                        : "Check the number and its unit.";
                    yield return $"Link '{shape.Link.Name}' is given {given.Text(geometry.Units)}, but it is sketched "
                        + $"as {sketched.Size(geometry.Units)}. {advice}";
                }
            }
        }
        foreach (var body in isRough ? geometry.MovingBodies : [])
        {
            var pins = body.Points.Where(geometry.IsPin).Select(geometry.NameOf).ToList();
            // With a stated instant, nothing else in the problem rests on the sketch.
            var read =
                pins.Count > (geometry.Instant is null ? 2 : 1)
                    ? body.Shape.Sketched.FindAll(one => one.Points.All(pins.Contains))
                    : [];
            if (read.Count > 0)
            {
                var kind = pins.Count > 2 ? "plate" : "link";
                yield return $"The drawing is a rough sketch, yet the {kind} '{body.Name}' takes "
                    + $"{Plain.List(read.Select(one => one.Text(geometry.Units)))} from it. "
                    + (
                        pins.Count > 2
                            ? "Give the plate its 'lengths' and 'angles'."
                            : "Give the link its exact length."
                    );
            }
        }
    }

    private static IEnumerable<string> Doubts(StatedInstant instant, Geometry geometry)
    {
        var stated = Plain.List(instant.Conditions);
        if (instant.Unfixed() is [_, ..] unfixed)
        {
            yield return $"With {stated}, {Plain.List(unfixed)} could still move, so the results depend on the sketch. "
                + "State another angle or travel (at a dead centre, the crank's angle), or give the ground its dimensions and each guide 'through'.";
        }
        else if (instant.IsDoubtful)
        {
            yield return $"Two poses have {stated}, and the sketch is about as near to both. "
                + "Look at the drawing, and sketch the mechanism nearer the instant.";
        }
        foreach (var body in geometry.Bodies.Where(body => body.Link is { Angle: not null, Points.Count: > 1 }))
        {
            var angle = body.Link.Angle!.Value;
            var sketched = Vec2.Polar(1, angle - instant.Turned(body.Name, (1, 0)).Direction).Direction;
            if (IsMisread(angle, sketched))
            {
                yield return $"'{body.Name}' is stated at {angle}, but is sketched at {sketched.Rounded(0)}. "
                    + $"Its angle is the direction from '{body.Link.Points[0]}' to '{body.Link.Points[1]}', counter-clockwise "
                    + "from the x axis. Check its sign and its quadrant, or sketch the link nearer to it.";
            }
        }
    }

    // The link is sketched pointing the other way. Or else a book's acute angle, which has no sign, fits the sketch
    // far better in another quadrant.
    private static bool IsMisread(Angle stated, Angle sketched)
    {
        Angle[] readings = [-stated, 180.Degrees() - stated, 180.Degrees() + stated];
        var (miss, nearest) = (sketched.DegreesFrom(stated), readings.Min(sketched.DegreesFrom));
        return miss > 135 || (Math.Abs(stated.InDegrees) < 90 && miss > 20 && nearest < miss / 2);
    }

    private static IEnumerable<string> Assemblies(Solver solver) =>
        from dyad in solver.Groups.OfType<Dyad>()
        where dyad.IsDoubtful
        select "The sketch hardly shows which of their two assemblies "
            + $"{Body.Names(dyad.Bodies)} "
            + $"have. Look at the drawing, and sketch '{solver.Geometry.NameOf(dyad.Joint)}' nearer its true place.";

    // Without a word, a pin is fixed in the ground, or else in a link that the order of the description decides.
    private static IEnumerable<string> UnstatedHolders(Mechanism mechanism) =>
        from pair in mechanism.Solver.Pairs
        where pair.IsRealPin
        group pair.B.Name by mechanism.Solver.Geometry.NameOf(pair.Point) into pin
        where
            pin.Count() > 1
            && mechanism.Holder(pin.Key) is { IsGround: false } first
            && !first.HeldPins.Contains(pin.Key)
            && mechanism
                .Frictions.LastOrDefault(friction => friction.IsInPins && (friction.At ?? pin.Key) == pin.Key)
                ?.Coefficient > 0
        select $"{pin.Count() + 1} links share the pin '{pin.Key}', and its friction depends on which of them it is fixed in. '{pin.Last()}' was taken. Give the right link \"holds\": [\"{pin.Key}\"] (WithFixedPin in C#).";

    private static bool IsFar(LinkDimension given, LinkDimension sketched)
    {
        if (!given.IsAngle)
        {
            return Math.Max(given.Value / sketched.Value, sketched.Value / given.Value) > 1.5;
        }
        var isMirrored = given.Value.Degrees().Sin * sketched.Value.Degrees().Sin < -0.01;
        return isMirrored || Math.Abs(Math.IEEERemainder(given.Value - sketched.Value, 360)) > 30;
    }

    // Either the angles fall, as a clockwise crank meets them, or the load drives the crank between them.
    private static bool RunsAgainstTurning(Load load, Mechanism mechanism)
    {
        if (load is not { Range: var (from, to), FollowsTurning: false } || mechanism.Input.Rpm >= 0)
        {
            return false;
        }
        if (from > to || load.IsWorkingOnly || load.Spring is not null)
        {
            return from > to;
        }
        double Power(Pose pose) =>
            load.Factor(pose.CrankAngle.InDegrees, mechanism.Input)
            * (
                load.At is null ? load.Torque * pose.AngularVelocity(load.Link) : load.Force.Dot(pose.Velocity(load.At))
            );
        var powers = Array.ConvertAll(mechanism.Angles(72), angle => Power(mechanism.At(angle)));
        return powers.Sum() > 0.5 * powers.Sum(Math.Abs);
    }

    private static string Backwards(Load load)
    {
        var (from, to) = load.Range!.Value;
        return $"The {load.Title} acts 'during' {from} to {to}, which is counter-clockwise, "
            + "against the turning of this "
            + "crank. Give the angles as 'from' and 'to' (Between in C#), in the order that the crank meets them.";
    }
}
