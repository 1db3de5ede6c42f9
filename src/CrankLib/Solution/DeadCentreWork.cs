using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>
/// Works the dead centres of the output link, its time ratio and its stroke. A triangle gives them if the
/// output stops when the first dyad does: with the crank in line with its rod, or perpendicular to a slotted lever.
/// </summary>
internal sealed class DeadCentreWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose)
{
    private readonly Geometry _geometry = pose.Geometry;
    private readonly Station _centre = chain.BaseOf(pose.Coordinate.Pair.A);

    /// <summary>Gives the stroke, if the output slides.</summary>
    public Expr? Write(string link, Angle start, Angle end)
    {
        var output = _geometry.BodyNamed(link);
        sheet.Page.Heading("The dead centres");
        sheet.Page.Lead(
            $"""
            Link {chain.Title(
                output
            )} stops and reverses at its two extreme positions, the dead centres. A symbol with one prime belongs to the start of its
            working stroke, and one with two primes to the end. The crank turns through $\varphi_w$ between them. The time
            ratio $K$ is the time of the slower stroke divided by that of the quicker one.
            """
        );
        Pose[] poses = [pose.Mechanism.PoseAt(start), pose.Mechanism.PoseAt(end)];
        var triangle = TriangleOf(poses);
        sheet.Page.Lead(
            triangle switch
            {
                null => (FormattableString)
                    $"No single triangle gives these positions, so they are found numerically, as those where the link's velocity is zero.",
                { IsSlot: true } =>
                    $"At a dead centre the crank is perpendicular to the guide, so the triangle of the two pivots and {triangle.Pin.Name} has a right angle at {triangle.Pin.Name}.",
                _ =>
                    $"At a dead centre the crank and link {chain.Title(triangle.Coupler)} are in line, so the distance {Plain.Joined(_centre.Name, triangle.Apex.Name)} is the sum or the difference of their lengths. This distance is one side of a triangle that can then be solved.",
            }
        );
        var (first, second) = (Work(poses[0], "′", triangle, output), Work(poses[1], "′′", triangle, output));

        var turned = Positions.Way(pose.Mechanism) * (second.Crank - first.Crank);
        var (cycle, name) = (pose.Mechanism.Range.High, new LabelText("φ", "w"));
        var working = sheet.Find(name, turned - cycle * Math.Floor(sheet[turned] / cycle.InRadians), Kind.Angle);
        var ratio = working / (cycle - working);
        sheet.Find(new("K"), sheet[ratio] < 1 ? 1 / ratio : ratio, Kind.Number, "the time ratio");
        if (output.Link.Slides is not null)
        {
            return sheet.Find(new("H"), Abs(second.Place! - first.Place!), sheet.Kinds.Length, "the stroke");
        }
        if (first.Place is not null)
        {
            var swing = second.Place! - first.Place;
            sheet.Find(
                new("Δθ"),
                Abs(swing - Angle.Turn * Math.Round(sheet[swing] / Math.Tau)),
                Kind.Angle,
                "the swing"
            );
        }
        return null;
    }

    private Triangle? TriangleOf(Pose[] poses)
    {
        // With a change point the triangle is flat, or changes its side.
        if (
            pose.Mechanism.Range.Crossings.Count > 0
            || chain.Stages[1].Group is not (Dyad dyad and not TwoGuideDyad)
            || Array.Find(dyad.Pairs, pair => pair.IsPin && pair.Holds(_geometry.Coordinate.Pair.A)) is not { } driving
            || Array.Find(dyad.Pairs, pair => pair.Holds(_geometry.Ground)) is not { } fixedPair
        )
        {
            return null;
        }
        var (pin, isSlot) = (chain.StationOf(driving.Point), dyad is RprDyad);
        var triangle = new Triangle(
            pin,
            isSlot ? pin : chain.StationOf(dyad.Joint),
            driving.Other(_geometry.Coordinate.Pair.A),
            fixedPair
        );
        bool Closes(Pose dead)
        {
            var other = isSlot
                ? pin.From(chain.StationOf(fixedPair.Point), dead).Perpendicular()
                : triangle.Apex.From(pin, dead);
            var crank = pin.From(_centre, dead);
            return Math.Abs(crank.Cross(other)) < 1e-6 * crank.Length * other.Length;
        }
        return Array.TrueForAll(poses, Closes) ? triangle : null;
    }

    // The crank's angle at one dead centre, and the output's travel or angle.
    private (Expr Crank, Expr? Place) Work(Pose dead, string prime, Triangle? triangle, Body output)
    {
        var rod = chain
            .Stages.Select(stage => stage.Group)
            .OfType<RrpDyad>()
            .FirstOrDefault(dyad => dyad.Bodies[1] == output);
        Expr? Stated() =>
            output.Link.Slides is null
                ? null
                : sheet.State(
                    new("s" + prime),
                    dead.TravelOf(output.Name),
                    sheet.Kinds.Length,
                    "the slider's travel, calculated as above"
                );
        if (triangle is not var (pin, apex, coupler, fixedPair))
        {
            return (sheet.State(new("θ" + prime), dead.Input.InRadians, Kind.Angle, "the crank angle"), Stated());
        }
        LabelText Theta(Station from, Station to) => new("θ" + prime, Scene.Index(from, to));
        var radius = scene.Length(new(_centre, pin, _geometry.Coordinate.Pair.A));
        var sense = Math.Sign(pin.From(_centre, dead).Dot(apex.From(_centre, dead)));
        var reach = triangle.IsSlot ? radius : scene.Length(new(pin, apex, coupler)) + sense * radius;
        if (!fixedPair.IsPin)
        {
            var track = scene.TrackOf(fixedPair, _geometry.Ground, apex);
            var ahead = Math.Sign(apex.From(_centre, dead).Dot(dead.State.Direction(fixedPair)));
            var slope = Asin(scene.Across(track, scene.PlaceOf(_centre)) / reach);
            var crank = sheet.Find(Theta(_centre, pin), track.Direction.Signed(ahead * sense), ahead * slope, least: 0);
            return (crank.Angle!, rod?.Pairs[2] == fixedPair ? Along(scene.PlaceOf(_centre), reach) : Stated());
        }

        var (pivot, rocker) = (chain.StationOf(fixedPair.Point), fixedPair.Other(_geometry.Ground));
        var ground = new Leg(_centre, pivot, _geometry.Ground);
        var (frame, toPivot) = ground.IsGiven ? scene.Span(ground) : scene.Between(_centre, pivot);
        var (arm, now) = scene.Between(pivot, apex);
        var side = Math.Sign(pivot.From(_centre, dead).Cross(apex.From(_centre, dead)));
        var (atCentre, atPivot) = triangle.IsSlot
            ? (Acos(reach / frame), Asin(reach / frame))
            : (Scene.Opposite(arm, reach, frame), Scene.Opposite(reach, arm, frame));
        var crankAngle = sheet.Find(Theta(_centre, pin), toPivot.Signed(sense), side * atCentre, least: 0).Angle!;
        var then = sheet.Find(Theta(pivot, apex), toPivot.Opposite, -side * atPivot);
        if (rod is null || !rocker.Carries(rod.Rod.From))
        {
            return (crankAngle, rocker == output ? then.Angle : Stated());
        }
        var end = chain.StationOf(rod.Rod.From);
        var (length, direction) = scene.Span(new(pivot, end, rocker));
        var place = scene.PlaceOf(pivot).Moved(length, sheet.Turn(Theta(pivot, end), then, now, direction));
        return (crankAngle, Along(place, scene.Length(new(end, chain.StationOf(rod.Joint), rod.Bodies[0]))));

        // Where a bar of some length, from a place, meets the output's guide.
        Expr Along(Place from, Expr bar)
        {
            var joint = chain.StationOf(rod!.Joint);
            var track = scene.TrackOf(rod.Pairs[2], _geometry.Ground, joint);
            var ahead = joint.From(chain.StationOf(rod.Rod.From), dead).Dot(dead.State.Direction(rod.Pairs[2]));
            var across = scene.Across(track, from);
            var formula =
                from.From(scene.PlaceOf(track.Origin), track.Direction)
                + Math.Sign(ahead) * Sqrt(bar * bar - across * across);
            var letter = scene.TravelOrigin(rod.Pairs[2], track.Origin, joint) == 0 ? "s" : "u";
            return sheet.Find(new(letter + prime, joint.Index), formula, sheet.Kinds.Length);
        }
    }

    /// <summary>The crank's pin, the triangle's moving corner, the link on that pin, and the dyad's fixed pair.</summary>
    private sealed record Triangle(Station Pin, Station Apex, Body Coupler, Pair FixedPair)
    {
        public bool IsSlot => Pin == Apex;
    }
}
