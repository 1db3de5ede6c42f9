using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>
/// Puts each label in the clearest of the places around its point. In an animation a label may step to a neighbouring
/// place at each frame, and the cheapest whole route is taken, so that it slides out of a link's way and never jumps.
/// </summary>
internal static class LabelPlacer
{
    private const int Directions = 16;
    private const double StepCost = 0.6;

    private static readonly double[] Gaps = [7, 16, 28, 44, 66];
    private static readonly Vec2[] Sides =
    [
        .. Enumerable.Range(0, Directions).Select(i => Vec2.Polar(1, Angle.Turn * i / Directions)),
    ];

    private static int Places => Directions * Gaps.Length;

    public static void Place(Part[][] frames, (Vec2 Low, Vec2 High)? window)
    {
        // A moving label cannot help crossing hairlines, so an animation does not count them.
        var obstacles = Array.ConvertAll(frames, frame =>
            frame
                .Where(part => frames.Length == 1 || part is not PathPart { Pen: Pen.Thin or Pen.Dashed })
                .SelectMany(Obstacles)
                .ToList()
        );
        for (var index = 0; index < frames[0].Length; index++)
        {
            if (frames[0][index] is not LabelPart)
            {
                continue;
            }
            var labels = Array.ConvertAll(frames, frame => (LabelPart)frame[index]);
            foreach (
                var (frame, place) in Route([.. labels.Select((label, i) => Costs(label, obstacles[i], window))])
                    .Index()
            )
            {
                var centre = Centre(labels[frame], place);
                frames[frame][index] = labels[frame] with
                {
                    Centre = centre,
                    IsFar = frames.Length == 1 && Gaps[place / Directions] > 30,
                };
                obstacles[frame].Add(new(centre, centre, labels[frame].Text.Half, 100));
            }
        }
    }

    private static IEnumerable<Obstacle> Obstacles(Part shape) =>
        shape switch
        {
            DotPart dot => [new(dot.Centre, dot.Centre, (dot.Radius, dot.Radius), 30)],
            PathPart path when path.Outline || path.Fill is 0 or 1 => Enumerable
                .Range(0, Math.Max(0, path.Points.Length - (path.Fill > 0 ? 0 : 1)))
                .Select(i => new Obstacle(
                    path.Points[i],
                    path.Points[(i + 1) % path.Points.Length],
                    (2, 2),
                    path.Pen is Pen.Thin or Pen.Dashed ? 3
                        : path.Ink == Ink.Orange ? 6
                        : 20
                ))
                .Where(line => (line.To - line.From).IsFinite && line.To != line.From),
            _ => [],
        };

    // The text's box just touches a circle round the point.
    private static Vec2 Centre(LabelPart label, int place)
    {
        var (side, half) = (Sides[place % Directions], label.Text.Half);
        return label.Anchor
            + Gaps[place / Directions] * side
            + (half.X * Math.Clamp(2 * side.X, -1, 1), half.Y * Math.Clamp(2 * side.Y, -1, 1));
    }

    private static double[] Costs(LabelPart label, List<Obstacle> all, (Vec2 Low, Vec2 High)? window)
    {
        var half = label.Text.Half;
        var reach = 2 * half + (Gaps[^1], Gaps[^1]);
        var near = all.FindAll(obstacle => obstacle.Hits(label.Anchor, reach));
        var liked = label.Towards == Vec2.Zero ? new Vec2(0.3, 0.4) : label.Towards;
        var costs = new double[Places];
        for (var place = 0; place < costs.Length; place++)
        {
            var (centre, worst) = (Centre(label, place), 0.0);
            foreach (var obstacle in near)
            {
                worst = obstacle.Weight > worst && obstacle.Hits(centre, half) ? obstacle.Weight : worst;
            }
            var outside =
                window is var (low, high)
                && (
                    centre.X - half.X < low.X
                    || centre.Y - half.Y < low.Y
                    || centre.X + half.X > high.X
                    || centre.Y + half.Y > high.Y
                );
            costs[place] =
                worst + Gaps[place / Directions] / 4 - liked.Dot(Sides[place % Directions]) + (outside ? 50 : 0);
        }
        return costs;
    }

    // Viterbi's algorithm, over routes that end where they start so that the loop closes.
    private static int[] Route(double[][] costs)
    {
        var start = Enumerable
            .Range(0, Places)
            .MinBy(place => costs[0][place] + costs.Average(frame => frame[place]) / 10);
        var total = new double[Places];
        Array.Fill(total, double.PositiveInfinity);
        total[start] = 0;
        var came = new int[costs.Length, Places];
        for (var frame = 1; frame < costs.Length; frame++)
        {
            var next = new double[Places];
            for (var place = 0; place < Places; place++)
            {
                var (ring, best, least) = (place - place % Directions, place, total[place]);
                foreach (
                    var from in (ReadOnlySpan<int>)
                        [
                            ring + (place + 1) % Directions,
                            ring + (place + Directions - 1) % Directions,
                            place - Directions,
                            place + Directions,
                        ]
                )
                {
                    (best, least) =
                        from >= 0 && from < Places && total[from] + StepCost < least
                            ? (from, total[from] + StepCost)
                            : (best, least);
                }
                (came[frame, place], next[place]) = (best, least + costs[frame][place]);
            }
            total = next;
        }
        var route = new int[costs.Length];
        route[^1] = start;
        for (var frame = costs.Length - 1; frame > 0; frame--)
        {
            route[frame - 1] = came[frame, route[frame]];
        }
        return route;
    }

    /// <summary>A line thickened by a box, and how bad it is to write over it.</summary>
    private readonly record struct Obstacle(Vec2 From, Vec2 To, Vec2 Half, double Weight)
    {
        private readonly double _x = (From.X + To.X) / 2,
            _y = (From.Y + To.Y) / 2,
            _runX = (To.X - From.X) / 2,
            _runY = (To.Y - From.Y) / 2,
            _halfX = Half.X,
            _halfY = Half.Y;

        // Two convex shapes are apart if they are apart along x, along y, or across the line.
        public bool Hits(Vec2 centre, Vec2 half)
        {
            double reachX = half.X + _halfX,
                reachY = half.Y + _halfY,
                gapX = _x - centre.X,
                gapY = _y - centre.Y;
            return Math.Abs(gapX) <= reachX + Math.Abs(_runX)
                && Math.Abs(gapY) <= reachY + Math.Abs(_runY)
                && Math.Abs(gapX * _runY - gapY * _runX) <= reachX * Math.Abs(_runY) + reachY * Math.Abs(_runX);
        }
    }
}
