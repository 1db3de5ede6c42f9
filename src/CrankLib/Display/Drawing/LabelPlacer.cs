using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Puts each label in the clearest of the places around its point. In a still drawing it goes as far out as it must to
/// cover no other label, and a line leads to it.
/// </summary>
internal static class LabelPlacer
{
    public const int Directions = 16,
        NearRings = 5;

    // What it costs to cover another label. Anything else is cheaper than the furthest ring.
    private const double OnLabel = 1000;
    private const int MostRings = 40;

    private static readonly double[] NearGaps = [7, 16, 28, 44, 66];

    public static void Place(Part[][] frames, (Vec2 Low, Vec2 High)? window)
    {
        // A moving label cannot help crossing hairlines, so an animation does not count them.
        var obstacles = Array.ConvertAll(frames, frame =>
            frame
                .Where(part => frames.Length == 1 || part is not PathPart { Pen: Pen.Thin or Pen.Dashed })
                .SelectMany(Obstacle.Of)
                .ToList()
        );
        for (var index = 0; index < frames[0].Length; index++)
        {
            if (frames[0][index] is not LabelPart)
            {
                continue;
            }
            var labels = Array.ConvertAll(frames, frame => (LabelPart)frame[index]);
            var placed = labels is [var only] ? [Still(only, obstacles[0], window)] : Moving(labels, obstacles, window);
            foreach (var (frame, label) in placed.Index())
            {
                frames[frame][index] = label;
                obstacles[frame].Add(new(label.Centre, label.Centre, label.Text.Half, OnLabel));
                if (label.IsFar)
                {
                    obstacles[frame].Add(new(label.Anchor, label.Edge, Vec2.Zero, 14) { IsLeader = true });
                }
            }
        }
    }

    private static double Gap(int ring) =>
        ring < NearRings ? NearGaps[ring] : NearGaps[^1] + 22 * (ring - NearRings + 1);

    private static LabelPart[] Moving(LabelPart[] labels, List<Obstacle>[] obstacles, (Vec2, Vec2)? window)
    {
        double[] Costs(LabelPart label, int frame)
        {
            var near = Near(label, obstacles[frame], NearRings - 1);
            return
            [
                .. Enumerable
                    .Range(0, Directions * NearRings)
                    .Select(place => Cost(At(label, place), place / Directions, near, window)),
            ];
        }
        return [.. LabelRoute.Cheapest([.. labels.Select(Costs)]).Select((place, frame) => At(labels[frame], place))];
    }

    private static LabelPart Still(LabelPart label, List<Obstacle> obstacles, (Vec2, Vec2)? window)
    {
        var (best, least) = (label, double.PositiveInfinity);
        // A ring costs more than its distance, less the most that a liked side can take off.
        for (var ring = 0; ring < MostRings && Gap(ring) / 4 - label.Towards.Length - 1 < least; ring++)
        {
            var near = Near(label, obstacles, ring);
            var written = near.FindAll(obstacle => obstacle.Weight == OnLabel || obstacle.IsLeader);
            for (var side = 0; side < Directions; side++)
            {
                var tried = At(label, ring * Directions + side) with { IsFar = Gap(ring) > (label.Leads ? 12 : 30) };
                // Labels are few, and they rule out most places before the many lines are looked at.
                var cost = Cost(tried, ring, written, window);
                var crossings = cost < least && tried.IsFar ? Crossings(tried, written) : 0;
                if (cost + crossings < Math.Min(least, OnLabel / 2))
                {
                    cost = Cost(tried, ring, near, window);
                }
                if (cost + crossings < least)
                {
                    (best, least) = (tried, cost + crossings);
                }
            }
        }
        return best;
    }

    private static List<Obstacle> Near(LabelPart label, List<Obstacle> all, int ring)
    {
        var reach = 2 * label.Text.Half + (Gap(ring), Gap(ring));
        return all.FindAll(obstacle => obstacle.Hits(label.Anchor, reach));
    }

    // The text's box just touches a circle round the point.
    private static LabelPart At(LabelPart label, int place)
    {
        var (side, half) = (LabelRoute.Sides[place % Directions], label.Text.Half);
        var outwards = new Vec2(half.X * Math.Clamp(2 * side.X, -1, 1), half.Y * Math.Clamp(2 * side.Y, -1, 1));
        return label with { Centre = label.Anchor + Gap(place / Directions) * side + outwards, Side = side };
    }

    private static double Cost(LabelPart label, int ring, List<Obstacle> near, (Vec2 Low, Vec2 High)? window)
    {
        var (centre, half, worst) = (label.Centre, label.Text.Half, 0.0);
        foreach (var obstacle in near)
        {
            worst = obstacle.Weight > worst && obstacle.Hits(centre, half) ? obstacle.Weight : worst;
        }
        var isOutside =
            window is var (low, high)
            && (
                centre.X - half.X < low.X
                || centre.Y - half.Y < low.Y
                || centre.X + half.X > high.X
                || centre.Y + half.Y > high.Y
            );
        var liked = label.Towards == Vec2.Zero ? new Vec2(0.3, 0.4) : label.Towards;
        return worst + Gap(ring) / 4 - liked.Dot(label.Side) + (isOutside ? 50 : 0);
    }

    // A leader should pass through no label, and cross no other leader.
    private static double Crossings(LabelPart label, List<Obstacle> written)
    {
        var leader = new Obstacle(label.Anchor, label.Edge, Vec2.Zero, 0);
        var cost = 0;
        foreach (var other in written)
        {
            if (other.IsLeader ? leader.Crosses(other) : leader.Hits(other.From, 0.8 * other.Half))
            {
                cost += other.IsLeader ? 5 : 14;
            }
        }
        return cost;
    }
}
