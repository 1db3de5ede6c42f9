using CrankLib.Numerics;

namespace CrankLib.Kinematics.Solving;

/// <summary>Where the input must stop, and the group that stops it; none if it is only followed no further.</summary>
internal readonly record struct Limit(double Angle, Group? Group);

/// <summary>
/// Moves the input away from the drawn pose and watches each group's margin. Where a margin goes negative the input has
/// a limit; where it only touches zero there is a change point, and the smooth motion goes on in the other assembly.
/// </summary>
internal sealed class Tracker(Branch branch)
{
    // About a degree, but no round part of a turn, so that samples miss the round angles where change points usually
    // are.
    private const double Step = 0.0171,
        Overlap = 0.25,
        WidestBridge = 0.04;
    private const int MostTurns = 16;

    // In radians of the input, each about the mechanism's size.
    private const double FurthestTravel = 25;

    private static readonly Drive UnitSpeed = new("", 30 / Math.PI, 0);

    private readonly double[] _state = branch.NewState();
    private readonly Group[] _groups = branch.Groups;

    public Branch Branch => branch;

    public Limit Low { get; private set; }

    public Limit High { get; private set; }

    public Tracker Run()
    {
        if (branch.Geometry.Coordinate is { Slides: true } coordinate)
        {
            // A travel never repeats, and a cylinder cannot shrink to nothing.
            Follow(
                coordinate.IsCylinder ? 1e-3 * branch.Start : branch.Start - FurthestTravel,
                branch.Start + FurthestTravel
            );
            FitBridges();
            return this;
        }
        var (turns, rocks) = (1, false);
        while (turns <= MostTurns)
        {
            var reach = turns * Math.Tau + Overlap;
            Follow(branch.Start - (rocks ? reach : Overlap), branch.Start + reach);
            var hasLimit = Low.Group is not null || High.Group is not null;
            if (!hasLimit)
            {
                branch.Period = Math.Tau * Enumerable.Range(1, turns).FirstOrDefault(Returns);
            }
            if (branch.Period > 0 || (Low.Group is not null && High.Group is not null))
            {
                FitBridges();
                return this;
            }
            // One limit means that the input rocks, so the other is sought as far backwards.
            if (hasLimit && !rocks)
            {
                rocks = true;
            }
            else
            {
                turns *= 2;
            }
        }
        throw Mechanism.Fault(
            "The mechanism passes so many change points that it is not back in its drawn pose after "
                + $"{MostTurns} turns. Change a length slightly to remove one.",
            "links"
        );
    }

    private bool Returns(int turns)
    {
        var geometry = branch.Geometry;
        branch.Solve(geometry.Start + turns * Angle.Turn, _state, _groups.Length);
        return geometry.Bodies.All(body =>
            (_state.Vector(body.StateIndex) - branch.Drawn.Vector(body.StateIndex)).Length < 1e-6
            && (_state.Vector(body.Points[0]) - branch.Drawn.Vector(body.Points[0])).Length < 1e-6 * geometry.Size
        );
    }

    private void Follow(double from, double to)
    {
        (Low, High) = (new(from, null), new(to, null));
        branch.Bridges.Clear();
        Array.Clear(branch.Flips);
        (Angle[] Angles, double[] Margins)? scan = null;
        for (var i = 0; i < _groups.Length; i++)
        {
            if (branch.Paths[i] is { } path)
            {
                March(i, branch.Paths[i] = path.Restarted());
                scan = null;
                continue;
            }
            // One scan serves all later dyads, until a change point alters what they are attached to.
            var nextLarger = Array.FindIndex(_groups, i, group => group is NewtonGroup);
            scan ??= Scan(nextLarger < 0 ? _groups.Length : nextLarger);
            Watch(i, scan.Value.Angles, scan.Value.Margins);
            scan = branch.Flips[i] is null ? scan : null;
        }
    }

    private void March(int index, Continuation path)
    {
        double[] PlaceEarlier(double angle) => branch.Solve(Angle.Radians(angle), _state, index);
        Limit Towards(Limit end)
        {
            var reached = path.March(end.Angle, PlaceEarlier, angle => AddBridge(angle, index));
            var fellShort = Math.Abs(reached - end.Angle) >= 1e-8;
            return new(reached, fellShort ? _groups[index] : end.Group);
        }
        (Low, High) = (Towards(Low), Towards(High));
    }

    private (Angle[], double[]) Scan(int count)
    {
        var first = (int)Math.Ceiling((Low.Angle - branch.Start) / Step);
        var last = (int)Math.Floor((High.Angle - branch.Start) / Step);
        var angles = new Angle[last - first + 1];
        for (var i = 0; i < angles.Length; i++)
        {
            angles[i] = Angle.Radians(branch.Start + (first + i) * Step);
        }
        var margins = new double[Batch.Length(angles.Length, _groups.Length)];
        Batch.Run(branch, count, angles, UnitSpeed, _groups[0].MarginIndex, _groups.Length, margins, _state);
        return (angles, margins);
    }

    private void Watch(int index, Angle[] angles, double[] margins)
    {
        var group = _groups[index];
        // Parallel guides send their crossing to infinity, so there a touch of zero is a limit too.
        var floor = group is TwoGuideDyad ? Branch.Singular : -Branch.Singular;
        double Margin(double angle) => branch.Solve(Angle.Radians(angle), _state, index + 1)[group.MarginIndex];
        Limit Between(double inside, double outside) =>
            new(Search.Boundary(angle => Margin(angle) > Math.Max(0, floor / 100), inside, outside), group);
        var origin = (int)Math.Round((branch.Start - angles[0].InRadians) / Step);

        (double Angle, double Margin) Sample(int i)
        {
            if (i >= 0 && i < angles.Length && angles[i].InRadians > Low.Angle && angles[i].InRadians < High.Angle)
            {
                return (angles[i].InRadians, margins[Batch.Index(i, index, _groups.Length)]);
            }
            var end = i < origin ? Low.Angle : High.Angle;
            return (end, Margin(end));
        }
        Limit Towards(Limit end, int way)
        {
            bool IsAhead(double angle) => way * (angle - branch.Start) > 0;
            var (before, here) = (Sample(origin - way), Sample(origin));
            for (var i = origin + way; here.Angle != end.Angle; i += way)
            {
                var after = Sample(i);
                if (!(after.Margin > floor))
                {
                    return Between(here.Angle, after.Angle);
                }
                if (MayTouchZero(before.Margin, here.Margin, after.Margin))
                {
                    var lowest = Lowest(Margin, before.Angle, after.Angle);
                    var least = IsAhead(lowest) ? Margin(lowest) : double.PositiveInfinity;
                    if (least < floor)
                    {
                        return Between(IsAhead(before.Angle) ? before.Angle : branch.Start, lowest);
                    }
                    if (least < Branch.Singular)
                    {
                        AddChangePoint(lowest, index, Margin);
                    }
                }
                (before, here) = (here, after);
            }
            return end;
        }
        High = Towards(High, 1);
        Low = Towards(Low, -1);
    }

    // A dip can reach zero between samples only if it is low for its curvature.
    private static bool MayTouchZero(double before, double here, double after) =>
        here <= before && here < after && 3 * here < before + after;

    // Two groups that are singular together share one change point.
    private double Lowest(Func<double, double> margin, double one, double other)
    {
        var (from, to) = (Math.Min(one, other), Math.Max(one, other));
        var known = branch.Bridges.Find(bridge =>
            bridge.Centre > from && bridge.Centre < to && Math.Abs(margin(bridge.Centre)) < Branch.Singular
        );
        return known?.Centre ?? Search.Minimum(margin, from, to);
    }

    private void AddChangePoint(double angle, int index, Func<double, double> margin)
    {
        // The margin is the square of a signed length. If it grows as δ² or δ⁶ that length changes sign; if as δ⁴, it
        // only touches zero.
        var near = Math.Min(0.02, Room(angle) / 4);
        double Beside(double distance) => margin(angle + distance) + margin(angle - distance);
        var order = Math.Log2(Beside(2 * near) / Beside(near)) / 2;
        if (Math.Round(order) % 2 != 0)
        {
            (branch.Flips[index] ??= []).Add(angle);
        }
        AddBridge(angle, index);
    }

    private void AddBridge(double angle, int index)
    {
        branch.Bridges.ForEach(bridge => bridge.Forget());
        if (!branch.Bridges.Exists(bridge => Math.Abs(bridge.Centre - angle) < 1e-5))
        {
            branch.Bridges.Add(new Bridge(angle, index, Math.Min(0.005, Room(angle) / (Bridge.Reach + 1))));
        }
    }

    private double Room(double angle) => branch.Period > 0 ? Math.PI : Math.Min(angle - Low.Angle, High.Angle - angle);

    private void FitBridges()
    {
        var (from, to) =
            branch.Period > 0
                ? (branch.Start - WidestBridge, branch.Start + branch.Period + WidestBridge)
                : (Low.Angle, High.Angle);
        var fitted = branch.Bridges.FindAll(bridge => bridge.Centre > from && bridge.Centre < to).ConvertAll(BestWidth);
        branch.Bridges.Clear();
        branch.Bridges.AddRange(fitted);
        branch.IsComplete = true;
    }

    private Bridge BestWidth(Bridge rough)
    {
        var widest = Math.Min(WidestBridge, Room(rough.Centre) / (Bridge.Reach + 1));
        Bridge Halved(int times) => new(rough.Centre, rough.FirstGroup, widest / (1 << times));
        var candidates = Enumerable.Range(0, 8).Select(times => Halved(times).Prepare(branch, _groups.Length));
        return candidates.MinBy(candidate => candidate.Error(branch.Geometry))!;
    }
}
