using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Puts each label in the clearest of the places around its point. In a still drawing it goes as far out as it must to
/// cover no other label, and a line leads to it.
/// </summary>
/// <param name="window">The part of the drawing that is shown, if it is not all.</param>
/// <param name="isStrict">
/// For a drawing that is printed to scale. A label then avoids hairlines too, and it either touches its own point, clear
/// of all others, or has a leader.
/// </param>
internal sealed class LabelPlacer((Vec2 Low, Vec2 High)? window, bool isStrict)
{
    public const int Directions = 16,
        NearRings = 5,
        MostRings = 40;

    private static readonly double[] NearGaps = [7, 16, 28, 44, 66];

    public void Place(Part[][] frames)
    {
        // A moving label cannot help crossing hairlines, so an animation does not count them.
        var obstacles = Array.ConvertAll(frames, frame =>
            frame
                .Where(part => part is not LabelPart)
                .Where(part => frames.Length == 1 || part is not PathPart { Pen: Pen.Thin or Pen.Dashed })
                .SelectMany(Obstacle.Of)
                .OrderByDescending(obstacle => obstacle.Weight)
                .ToList()
        );
        // A link's number can stand anywhere along its link, so it comes last.
        foreach (
            var (index, _) in frames[0]
                .Index()
                .Where(part => part.Item is LabelPart)
                .OrderBy(part => isStrict && part.Item.Ink == Ink.Blue)
        )
        {
            var labels = Array.ConvertAll(frames, frame => (LabelPart)frame[index]);
            var placed = labels is [var only] ? [Still(only, obstacles[0])] : Moving(labels, obstacles);
            foreach (var (frame, label) in placed.Index())
            {
                frames[frame][index] = label;
                obstacles[frame].InsertRange(0, Obstacle.Of(label));
                obstacles[frame].AddRange(label.IsFar ? [new(label.Anchor, label.Edge, Vec2.Zero, 19)] : []);
            }
        }
    }

    private static double Gap(int ring) =>
        ring < NearRings ? NearGaps[ring] : NearGaps[^1] + 22 * (ring - NearRings + 1);

    private static List<Obstacle> Near(LabelPart label, List<Obstacle> all, int ring)
    {
        var reach = 2 * label.Text.Half + (Gap(ring) + 8, Gap(ring) + 8);
        return all.FindAll(obstacle => obstacle.Hits(label.Anchor, reach));
    }

    // The text's box just touches a circle round the point.
    private static LabelPart At(LabelPart label, int place)
    {
        var (side, half) = (LabelRoute.Sides[place % Directions], label.Text.Half);
        var outwards = new Vec2(half.X * Math.Clamp(2 * side.X, -1, 1), half.Y * Math.Clamp(2 * side.Y, -1, 1));
        return label with { Centre = label.Anchor + Gap(place / Directions) * side + outwards, Side = side };
    }

    // A leader should pass through no label and no other point, lie along no line, and cross few.
    private static double LeaderCost(LabelPart label, List<Obstacle> near)
    {
        var leader = new Obstacle(label.Anchor + 5 * label.Side, label.Edge, Vec2.Zero, 0);
        return near.Sum(other =>
            other.IsSpot ? (leader.Hits(other.From, 0.8 * other.Half) ? Math.Min(45, other.Weight / 2) : 0)
            : other.Hits(leader.From, Vec2.Zero) && other.Hits(leader.From + 8 * label.Side, Vec2.Zero) ? 6
            : leader.Crosses(other) ? other.Weight / 2.5
            : 0
        );
    }

    private LabelPart[] Moving(LabelPart[] labels, List<Obstacle>[] obstacles)
    {
        double[] Costs(LabelPart label, int frame)
        {
            var near = Near(label, obstacles[frame], NearRings - 1);
            return
            [
                .. Enumerable
                    .Range(0, Directions * NearRings)
                    .Select(place => Cost(At(label, place), place / Directions, near)),
            ];
        }
        return [.. LabelRoute.Cheapest([.. labels.Select(Costs)]).Select((place, frame) => At(labels[frame], place))];
    }

    private LabelPart Still(LabelPart label, List<Obstacle> obstacles)
    {
        var (best, least) = (label, double.PositiveInfinity);
        // A ring costs more than its distance, less the most that a liked side can take off.
        for (var ring = 0; ring < MostRings && Gap(ring) / 4 - label.Towards.Length - 1 < least; ring++)
        {
            var near = Near(label, obstacles, ring);
            for (var side = 0; side < Directions; side++)
            {
                var tried = At(label, ring * Directions + side) with { IsFar = ring > (isStrict ? 0 : 2) };
                var cost = Cost(tried, ring, near);
                cost += cost < Math.Min(least, Obstacle.OnLabel) && tried.IsFar ? LeaderCost(tried, near) : 0;
                if (cost < least)
                {
                    (best, least) = (tried, cost);
                }
            }
        }
        return best;
    }

    // The obstacles come heaviest first.
    private double Cost(LabelPart label, int ring, List<Obstacle> near)
    {
        var (centre, half) = (label.Centre, label.Text.Half);
        var worst = near.Find(obstacle => obstacle.Hits(centre, half))?.Weight ?? 0;
        // Another point; or for a link's number or a reaction, of which a drawing has many in one colour, a line that is not its own.
        bool IsRival(Obstacle other) =>
            other.Weight is >= 20 and < Obstacle.OnLabel
            && (
                other.IsSpot
                    ? (other.From - label.Anchor).Length > 1
                    : label.Ink is Ink.Blue or Ink.Red && !other.Hits(label.Anchor, (5, 5))
            )
            && other.Hits(centre, half + (6, 6));
        if (isStrict && (worst > 0 || near.Exists(IsRival)))
        {
            worst += label.IsFar ? 40 : 400;
        }
        var isOutside =
            window is var (low, high) && SketchLayout.Bounds([low, high, centre - half, centre + half]) != (low, high);
        var liked = label.Towards == Vec2.Zero ? new Vec2(0.3, 0.4) : label.Towards;
        return worst + Gap(ring) / 4 - liked.Dot(label.Side) + (isOutside ? 50 : 0);
    }
}
