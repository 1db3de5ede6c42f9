using CrankLib.Dynamics;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Draws Wittenbauer's diagram.</summary>
internal sealed class Wittenbauer
{
    private readonly Flywheel _flywheel;
    private readonly Machine _links;
    private readonly UnitSystem _units;
    private readonly Vec2[] _loop;

    private readonly double _startingWork;

    // The inertia at which the tangents end.
    private readonly double _end;

    /// <summary>The diagram with the excess work counted from a crank angle.</summary>
    public Wittenbauer(Flywheel flywheel, Angle start = default)
    {
        (_flywheel, _links, _units) = (flywheel, flywheel.Machine.WithFlywheel(0), flywheel.Machine.Mechanism.Shown);
        _startingWork = _links.ExcessWork(start);
        _loop = Array.ConvertAll(Angle.Range(Angle.Zero, _links.Cycle, 720), Point);
        var (least, most) = (_loop.Min(point => point.X), _loop.Max(point => point.X));
        // With constant inertia the curve is an upright line, which still needs some width around it.
        var width = most - least > 1e-6 * most ? most - least : Math.Max(most, flywheel.Exact) / 20;
        // A large constant part would shrink the curve to a speck, so the axis is then drawn nearer.
        (Axis, _end) = (least < 2 * width ? 0 : least - width / 3, most + width / 8);
    }

    /// <summary>The inertia at which the intercept kl is measured.</summary>
    public double Axis { get; }

    public GenericChart Chart()
    {
        Vec2[] upper = Tangent(_flywheel.FastestAt, +1),
            lower = Tangent(_flywheel.SlowestAt, -1);
        Curve Line(string name, params IEnumerable<Vec2> points) => new(name, points.Select(Shown));
        var intercept = $"kl = {_units.Energy.Text(upper[0].Y - lower[0].Y, 4)}";
        var chart = Charts.Lines(
            $"Reduced inertia of the links, {_units.Inertia}",
            $"Excess work, {_units.Energy}",
            Line("Wittenbauer's curve", _loop),
            Line($"highest speed, at crank angle {_flywheel.FastestAt.Rounded(0)}", upper).Dashed().ColouredLike(1),
            Line("", Point(_flywheel.FastestAt)).Dots().ColouredLike(1),
            Line($"lowest speed, at crank angle {_flywheel.SlowestAt.Rounded(0)}", lower).Dashed().ColouredLike(2),
            Line("", Point(_flywheel.SlowestAt)).Dots().ColouredLike(2),
            Line(Axis == 0 ? intercept : $"{intercept}, at J = {_units.Inertia.Text(Axis, 4)}", upper[0], lower[0])
                .ColouredLike(3)
        );
        (Vec2, string)[] notes = [(Shown(upper[0]), "k"), (Shown(lower[0]), "l"), .. Numbers()];
        // The intercept's line counts as longer, so that k and l stand beside its ends.
        var beyond = (upper[0] - lower[0]) / 15;
        Vec2[][] lines = [_loop, upper, lower, [upper[0] + beyond, lower[0] - beyond]];
        return chart.Notes(notes, Array.ConvertAll(lines, line => Array.ConvertAll(line, Shown))).Height(440);
    }

    private Vec2 Point(Angle angle) => (_links.Inertia(angle), _links.ExcessWork(angle) - _startingWork);

    private Vec2 Shown(Vec2 point) => (_units.Inertia.Of(point.X), _units.Energy.Of(point.Y));

    private Vec2[] Tangent(Angle at, int side)
    {
        var (touch, speed) = (Point(at), _links.Speed * (1 + side * _flywheel.Fluctuation / 2));
        return Array.ConvertAll([Axis, _end], inertia => new Vec2(
            inertia,
            touch.Y + (inertia - touch.X) * speed * speed / 2
        ));
    }

    private IEnumerable<(Vec2, string)> Numbers() =>
        Positions.Of(_links.Mechanism, _links.Cycle).Select(position => (Shown(Point(position.Angle)), position.Label));
}
