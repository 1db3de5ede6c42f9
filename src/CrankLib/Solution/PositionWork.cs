using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Display;

/// <summary>Works the angles and the places of one pose by trigonometry, group by group.</summary>
internal sealed class PositionWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose)
{
    private readonly Dictionary<(Pair, Station), Expr> _distances = [];

    private PageWriter Page => sheet.Page;

    private Pair Drive => pose.Coordinate.Pair;

    private Kind Length => sheet.Kinds.Length;

    public void Write(Stage stage)
    {
        var equations = Page.Gap();
        Aim(stage);
        foreach (
            var leg in stage.LoopLegs.Concat(stage.Branches).Where(leg => !leg.To.IsUnderSlider && !scene.Knows(leg.To))
        )
        {
            Carry(leg);
        }
        WriteLoops(stage, equations);
    }

    private Leg LegOf(Body body, int from, int to) => new(chain.StationOf(from), chain.StationOf(to), body);

    private static LabelText Theta(Leg leg) => new("θ", Scene.Index(leg.From, leg.To));

    private Vec2 Arm(Station from, Station to) => to.From(from, pose);

    private void Aim(Stage stage)
    {
        foreach (var slide in stage.Group?.Pairs.Where(pair => !pair.IsPin).Reverse() ?? [])
        {
            if (scene.IsAimed(slide.A) || scene.IsAimed(slide.B))
            {
                scene.GuideDirection(slide);
            }
        }
        switch (stage.Group)
        {
            case null:
                var crank = stage.Bodies[0];
                var leg = LegOf(crank, pose.Coordinate.Pair.Point, pose.Geometry.PointNamed(crank.Shape.AxisPoint));
                scene.Aim(leg, new((Symbol)sheet.Given(Theta(leg), pose.Input.InRadians, Kind.Angle)));
                break;
            case DrivenSlider:
                Distance(Drive, scene.OriginOf(Drive, stage.Driven[^1].Body), stage.Driven[^1].To, null);
                break;
            case RrrDyad dyad:
                Aim(dyad);
                break;
            case RrpDyad dyad:
                Aim(dyad);
                break;
            case RprDyad dyad:
                Aim(dyad);
                break;
            case TwoGuideDyad dyad:
                Cross(dyad);
                break;
            case RedundantLink { Slides: false, Bar: var bar }:
                Aim(LegOf(stage.Bodies[0], bar.From, bar.To));
                break;
            case NewtonGroup:
                Iterate(stage);
                break;
        }
    }

    private void Aim(Leg leg)
    {
        var (from, to) = (scene.PlaceOf(leg.From), scene.PlaceOf(leg.To));
        scene.Aim(leg, sheet.Find(Theta(leg), Direction.Right, Atan2(to.Y - from.Y, to.X - from.X)));
    }

    // From the dyad's first pin to its inner one. If the drive extends that bar, the travel gives its length.
    private Leg FirstBar(Dyad dyad)
    {
        var bar = LegOf(dyad.Bodies[0], dyad.Pairs[0].Point, dyad.Joint);
        if (dyad.Drive is not null)
        {
            var (along, across) = (Distance(Drive, bar.From, bar.To, null), scene.Offset(Drive, bar.Body, bar.To));
            var length = across.IsZero ? sheet.Size(along) : Sqrt(along * along + across * across);
            scene.Extend(bar, sheet.Find(new("l", Scene.Index(bar.From, bar.To)), length, Length));
        }
        return bar;
    }

    private void Aim(Dyad dyad, Leg bar, Direction direction)
    {
        if (dyad.Drive is null)
        {
            scene.Aim(bar, direction);
        }
        else
        {
            scene.Remember(bar.From, bar.To, direction);
            AimGuide(Drive, bar.Body, bar.From, bar.To);
        }
        Carry(bar);
    }

    private void Aim(RrrDyad dyad)
    {
        var (first, second) = (FirstBar(dyad), LegOf(dyad.Bodies[1], dyad.Second.From, dyad.Joint));
        var triangle = Plain.Joined(first.From.Name, first.To.Name, second.From.Name);
        var known = Plain.Joined(first.From.Name, second.From.Name);
        Page.Lead(
            $"""
            We first find the side {known}. All three sides of the triangle {triangle} are then known. Figure 1.1 shows
            on which side of {known} the point {first.To.Name} lies.
            """
        );
        var (distance, way) = scene.Between(first.From, second.From);
        var formula = Scene.Opposite(scene.Length(second), scene.Length(first), distance);
        var corner = sheet.Find(new("λ", first.From.Index), formula, Kind.Angle, "law of cosines");
        var side = Math.Sign(Arm(first.From, second.From).Cross(Arm(first.From, first.To)));
        Aim(dyad, first, sheet.Find(Theta(first), way, side * corner));
        Aim(second);
    }

    private void Aim(RrpDyad dyad)
    {
        var (rod, slide) = (FirstBar(dyad), dyad.Pairs[2]);
        var name = new LabelText("c", rod.To.Index);
        Page.Lead(
            $"""
            Let {name.ToSymbol()} be the signed distance from {rod.From.Name} to the line on which {rod.To.Name} slides.
            Divided by the rod's length, it is the sine of the angle between the rod and that line.
            """
        );
        var track = scene.TrackOf(slide, slide.Other(dyad.Bodies[1]), rod.To);
        var across = sheet.Find(name, scene.Across(track, scene.PlaceOf(rod.From)), Length);
        var slope = across.IsZero ? 0 : Asin(across / scene.Length(rod));
        var sense = Math.Sign(Arm(rod.From, rod.To).Dot(pose.State.Direction(slide)));
        Aim(dyad, rod, sheet.Find(Theta(rod), track.Direction.Signed(sense), sense * slope));
    }

    private void Aim(RprDyad dyad)
    {
        var (slide, pivot, pin) = (dyad.Pairs[1], chain.StationOf(dyad.Slot.Origin), chain.StationOf(dyad.Pin));
        Page.Lead($"Link {chain.Number(slide.B)} pivots at {pivot.Name}, and its guide must carry {pin.Name}.");
        AimGuide(slide, slide.B, pivot, pin);
    }

    private void AimGuide(Pair slide, Body guide, Station pivot, Station pin)
    {
        var (distance, way) = scene.Between(pivot, pin);
        var offset = scene.Offset(slide, guide, pin);
        var sense = Math.Sign(Arm(pivot, pin).Dot(pose.State.Direction(slide)));
        way = way.Signed(sense);
        if (offset.IsZero)
        {
            _distances.TryAdd((slide, pin), sense * distance);
        }
        else
        {
            way = sheet.Find(scene.GuideName(slide), way, -sense * Asin(offset / distance), "the guide");
        }
        scene.Aim(slide.B, slide, way);
        scene.Aim(slide.A, slide, way);
    }

    private void Cross(TwoGuideDyad dyad)
    {
        var (point, slide, other) = (chain.StationOf(dyad.Point), dyad.Pairs[2], dyad.Pairs[dyad.IsYoke ? 1 : 0]);
        Page.Lead($"The guides fix the directions of both links, and {point.Name} lies where two lines cross.");
        var first = scene.TrackOf(slide, slide.Other(dyad.Bodies[1]), point);
        var second = scene.TrackOf(other, dyad.IsYoke ? dyad.Bodies[0] : other.Other(dyad.Bodies[0]), point);
        var across = scene.Across(second, scene.PlaceOf(first.Origin));
        var formula =
            (across - first.Offset * first.Direction.CosFrom(second.Direction))
            / first.Direction.SinFrom(second.Direction);
        scene.Put(point, OnTrack(first, Distance(slide, first.Origin, point, formula)));
    }

    private void Iterate(Stage stage)
    {
        Page.Lead(
            $"""
            This group has no closed-form solution. Its loop equations are solved by Newton's method, starting from
            angles measured in Figure 1.1. You can check the roots by substituting them.
            """
        );
        Direction Way(LabelText name, Vec2 direction) =>
            new((Symbol)sheet.State(name, direction.Direction.Wrapped().InRadians, Kind.Angle, "by Newton's method"));
        foreach (var leg in stage.LoopLegs.OrderBy(leg => leg.Slide is not null || leg.To.IsUnderSlider))
        {
            if (leg.Slide is { } slide)
            {
                if (!scene.IsAimed(slide.A) && !scene.IsAimed(slide.B))
                {
                    scene.Aim(slide.B, slide, Way(scene.GuideName(slide), pose.State.Direction(slide)));
                }
                Distance(slide, scene.TrackOf(slide, leg.Body, leg.To).Origin, leg.To, null);
            }
            else if (!leg.To.IsUnderSlider && !scene.IsAimed(leg.Body) && !scene.Length(leg).IsZero)
            {
                scene.Aim(leg, Way(Theta(leg), Arm(leg.From, leg.To)));
                foreach (var guide in stage.Group!.Pairs.Where(pair => !pair.IsPin && pair.Holds(leg.Body)))
                {
                    scene.GuideDirection(guide);
                }
            }
        }
    }

    private void Carry(Leg leg) => scene.Put(leg.To, Step(leg, null));

    // Across a link, or along a guide from the origin of its track. Without a start it is the known one.
    private Place Step(Leg leg, Place? start)
    {
        if (leg.Slide is not { } slide)
        {
            var (length, direction) = scene.Span(leg);
            return (start ?? scene.PlaceOf(leg.From)).Moved(length, direction);
        }
        var track = scene.TrackOf(slide, leg.Body, leg.To);
        var distance = _distances.GetValueOrDefault((slide, leg.To))
            ?? Distance(
                slide,
                track.Origin,
                leg.To,
                scene.PlaceOf(leg.To).From(scene.PlaceOf(track.Origin), track.Direction)
            );
        return OnTrack(track, distance, leg.From.IsFixed ? null : start);
    }

    private Place OnTrack(Track track, Expr distance, Place? origin = null) =>
        (origin ?? scene.PlaceOf(track.Origin))
            .Moved(distance, track.Direction)
            .Moved(track.Offset, track.Direction.Turned(1));

    // How far a slider's point lies along its track, by a formula or else as a root. The letter s is kept for the
    // travel, which has one origin throughout; a distance from any other point is u.
    private Expr Distance(Pair slide, Station from, Station point, Expr? formula)
    {
        if (slide == Drive)
        {
            var sense = slide.A.Carries(point.Point!.Value) ? 1 : -1;
            var rest = Plain.Cleaned(
                point.From(from, pose).Dot(pose.State.Direction(slide)) - sense * pose.Travel,
                1e3 * Length.Usual
            );
            return _distances[(slide, point)] =
                sense * sheet.Given(new("s"), pose.Travel, Length) + sheet.Given(new("u", "0"), rest, Length);
        }
        var start = scene.TravelOrigin(slide, from, point);
        var (name, note) = (new LabelText(start == 0 ? "s" : "u", point.Index), $"from {from.Name}, along the guide");
        var distance = formula is null
            ? sheet.State(name, start + pose.TravelOf(slide.A.Name), Length, note)
            : sheet.Find(name, formula, Length, note);
        if (start != 0 && slide.B == pose.Geometry.Ground)
        {
            var origin = sheet.Given(name with { Sub = "0" }, start, Length);
            sheet.Find(name with { Symbol = "s" }, distance - origin, Length, "the travel, counted from u₀");
        }
        return _distances[(slide, point)] = distance;
    }

    private void WriteLoops(Stage stage, PageWriter place)
    {
        foreach (var loop in stage.Loops)
        {
            var (first, second) = (Walk(loop, loop.First), Walk(loop, loop.Second));
            place.Lead($"The loop equation states that both chains of links give {loop.End.Name} the same position:");
            sheet.Equate(place, [(first.X, second.X, "along x"), (first.Y, second.Y, "along y")]);
        }
    }

    // A leg to the point under a slider is taken with the slide that follows it, along the guide.
    private Place Walk(Loop loop, Leg[] path) =>
        path.Where(leg => !leg.To.IsUnderSlider)
            .Aggregate(scene.PlaceOf(loop.Start(path)), (place, leg) => Step(leg, place));
}
