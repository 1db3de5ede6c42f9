using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Works a live figure's formulas over the cycle, as live.js does in the browser.</summary>
internal sealed class LiveCycle
{
    private const int Steps = LiveModel.Steps;

    private readonly LiveModel _model;
    private readonly OrderedDictionary<Expr, int> _outputs = [];

    public LiveCycle(LiveModel model)
    {
        _model = model;
        var shapes = model.Shapes.Concat(model.Plots.SelectMany(plot => plot.Curves));
        Expr[] outputs =
        [
            .. model.Conditions.Select(condition => condition.Margin),
            .. shapes.SelectMany(shape => shape.Points).SelectMany(point => point.Entries),
            .. model.Readouts.Select(readout => readout.Formula),
        ];
        foreach (var output in outputs)
        {
            _outputs.TryAdd(output, _outputs.Count);
        }
        Dictionary<Symbol, Expr> definitions = [];
        foreach (var (symbol, formula) in model.Given.Written.Concat(model.Definitions))
        {
            definitions[symbol] = formula;
        }
        Symbol[] inputs =
        [
            model.Angle,
            .. model.Sliders.Select(slider => slider.Symbol),
            .. model.Columns.Select(column => column.Symbol),
        ];
        if (inputs.Distinct().Count() != inputs.Length)
        {
            throw new CrankLibException(
                "A symbol of the figure is set twice. Give each one slider, or compute it once."
            );
        }
        Routine = new(inputs, definitions, _outputs.Keys);

        var sliders = model.Sliders.Select(slider => slider.ValueAt(slider.Start)).ToArray();
        var tables = model.Columns.ConvertAll(column =>
            column.Rows[column.Slider is { } slider ? (int)model.Sliders[slider].Start : 0]
        );
        foreach (var (i, angle) in model.Angles.Index())
        {
            var row = Routine.Run([angle.InRadians, .. sliders, .. tables.Select(table => table[i % table.Length])]);
            var unmet = model.Conditions.Find(condition => !(row[this[condition.Margin]] >= 0)).Otherwise;
            Rows[i] = unmet is null ? row : null;
            Reason ??= unmet;
        }
        MarkPoles();
    }

    public Routine Routine { get; }

    /// <summary>
    /// With the sliders at their start, a row for each angle; null where the mechanism cannot be assembled.
    /// </summary>
    public double[]?[] Rows { get; } = new double[]?[Steps + 1];

    /// <summary>Why the first of those rows that is null is so.</summary>
    public string? Reason { get; }

    /// <summary>Where a formula's value stands in a row.</summary>
    public int this[Expr formula] => _outputs[formula];

    public static string Shown(double value) =>
        Plain
            .Number(Math.Abs(value) < 1e-12 ? 0 : value, 4)
            .Replace('-', '−')
            .Replace("Infinity", "∞", StringComparison.Ordinal)
            .Replace("NaN", "none", StringComparison.Ordinal);

    public double[] Values(Expr formula) => Array.ConvertAll(Rows, row => row?[this[formula]] ?? double.NaN);

    public Vec2[] Points(LiveModel.Shape shape, double[]? row) =>
        Array.ConvertAll(shape.Points, point => row is null ? PathPart.Lift : (row[this[point.X]], row[this[point.Y]]));

    public double Read(Reading reading, Expr formula, int cursor)
    {
        var values = Values(formula);
        // Unlike Max, this lets one missing value spoil the result.
        var (least, greatest) = (values.Aggregate(Math.Min), values.Aggregate(Math.Max));
        var isClosed = Math.Abs(values[0] - values[^1]) < 1e-6 * (greatest - least);

        // The vertex of a parabola through an extreme value and its neighbours, as a part of the cycle.
        double PlaceOf(double extreme)
        {
            var at = Array.IndexOf(values, extreme);
            var (before, after) = (values[at > 0 ? at - 1 : ^2], values[at < Steps ? at + 1 : 1]);
            var shift = at % Steps > 0 || isClosed ? (before - after) / (before - 2 * extreme + after) / 2 : 0;
            return double.IsNaN(extreme) ? extreme : Math.Clamp(at + shift, 0, Steps) / Steps;
        }
        var part = Math.Abs(PlaceOf(greatest) - PlaceOf(least));
        var quick = Math.Min(part, 1 - part);
        return reading switch
        {
            Reading.Now => values[cursor],
            Reading.Greatest => greatest,
            Reading.Range => greatest - least,
            Reading.Mean => (values.Sum() - (values[0] + values[^1]) / 2) / Steps,
            Reading.Ripple => 2 * (greatest - least) / (greatest + least),
            Reading.AngleOfGreatest => double.Lerp(
                _model.Angles[0].InDegrees,
                _model.Angles[^1].InDegrees,
                PlaceOf(greatest)
            ),
            _ => isClosed && quick > 0.01 ? (1 - quick) / quick : double.NaN,
        };
    }

    /// <summary>
    /// The step nearest to the start that was asked for. With none, the one nearest to 60° among those where the links
    /// lie well apart.
    /// </summary>
    public int OpeningStep()
    {
        var clearance = _model.Start is null ? Clearance() : new double[Steps + 1];
        var (enough, wanted) = (0.4 * clearance.Max(), _model.Start ?? 60.Degrees());
        return Enumerable
            .Range(0, Steps + 1)
            .MinBy(i => (Rows[i] is null, clearance[i] < enough, Math.Abs((_model.Angles[i] - wanted).InRadians)));
    }

    // A bar is hidden when its middle lies on another. Each such distance counts as a part of its own greatest value,
    // and the pair that is nearest by that measure decides.
    private double[] Clearance()
    {
        var bars = _model.Shapes.FindAll(shape => shape is { IsLink: true, Points.Length: 2 });
        var clearance = Array.ConvertAll(Rows, row => row is null ? 0 : 1.0);
        foreach (var (bar, other) in bars.SelectMany(bar => bars.Select(other => (bar, other))))
        {
            var gaps = Array.ConvertAll(Rows, row => Gap(Points(bar, row), Points(other, row)));
            var greatest = gaps.Max();
            // Some always lie on each other, as a slot does on its lever.
            for (var i = 0; i <= Steps && greatest > 1e-9; i++)
            {
                clearance[i] = double.MinNumber(clearance[i], gaps[i] / greatest);
            }
        }
        return clearance;
    }

    private static double Gap(Vec2[] bar, Vec2[] other) =>
        ((bar[0] + bar[1]) / 2).DistanceToSegment(other[0], other[1]);

    // Rounding leaves a huge finite number at a pole, far above its neighbours.
    private void MarkPoles()
    {
        foreach (var (step, row) in Rows.Index())
        {
            double[]?[] neighbours = [Rows.ElementAtOrDefault(step - 1), Rows.ElementAtOrDefault(step + 1)];
            foreach (var (place, value) in (row ?? []).Index().Where(entry => Math.Abs(entry.Item) > 1e6))
            {
                var near = neighbours.OfType<double[]>().Select(other => other[place]).DefaultIfEmpty(1).ToList();
                if (near.TrueForAll(other => Math.Abs(value) > 1e5 * Math.Abs(other)))
                {
                    row![place] = near.Max() * double.PositiveInfinity;
                }
            }
        }
    }
}
