using CrankLib.Numerics;
using static CrankLib.Display.LabelPlacer;

namespace CrankLib.Display;

/// <summary>
/// In an animation a label may step to a neighbouring place at each frame. The cheapest whole route is taken, so that
/// it slides out of a link's way and never jumps.
/// </summary>
internal static class LabelRoute
{
    private const int Places = Directions * NearRings;
    private const double StepCost = 0.6;

    public static Vec2[] Sides { get; } =
    [.. Enumerable.Range(0, Directions).Select(i => Vec2.Polar(1, Angle.Turn * i / Directions))];

    /// <summary>By Viterbi's algorithm, over routes that end where they start so that the loop closes.</summary>
    public static int[] Cheapest(double[][] costs)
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
                var (from, least) = BestBefore(place, total);
                (came[frame, place], next[place]) = (from, least + costs[frame][place]);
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

    private static (int Place, double Cost) BestBefore(int place, double[] total)
    {
        var (ring, best) = (place - place % Directions, (Place: place, Cost: total[place]));
        ReadOnlySpan<int> neighbours =
        [
            ring + (place + 1) % Directions,
            ring + (place + Directions - 1) % Directions,
            place - Directions,
            place + Directions,
        ];
        foreach (var from in neighbours)
        {
            if (from is >= 0 and < Places && total[from] + StepCost < best.Cost)
            {
                best = (from, total[from] + StepCost);
            }
        }
        return best;
    }
}
