using System.Collections.Immutable;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Works a live figure's formulas over the cycle, as live.js does in the browser.</summary>
internal sealed class LiveCycle
{
    private readonly LiveModel _model;
    private readonly OrderedDictionary<Expr, int> _outputs = [];

    public LiveCycle(LiveModel model)
    {
        _model = model;
        Expr[] outputs =
        [
            model.Angle,
            .. model.Conditions.Select(condition => condition.Margin),
            .. model.Shapes.SelectMany(shape => shape.Points).SelectMany(point => point.Entries),
            .. model.Plots.SelectMany(plot => plot.Curves).Select(curve => curve.Formula),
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
        (Rows, Reason) = At(StartPositions);
    }

    public Routine Routine { get; }

    /// <summary>
    /// With the sliders at their start, a row for each angle; null where the mechanism cannot be assembled.
    /// </summary>
    public double[]?[] Rows { get; }

    /// <summary>Why the first of those rows that is null is so.</summary>
    public string? Reason { get; }

    private ImmutableList<double> StartPositions => _model.Sliders.ConvertAll(slider => slider.Start);

    /// <summary>Where a formula's value stands in a row.</summary>
    public int this[Expr formula] => _outputs[formula];

    public double Read(Reading reading, Expr formula, int cursor)
    {
        var output = this[formula];
        double[] values = [.. Rows.Select(row => row?[output] ?? double.NaN)];
        // Unlike Max, this lets one missing value spoil the result.
        var (least, greatest) = (values.Aggregate(Math.Min), values.Aggregate(Math.Max));
        return reading switch
        {
            Reading.Now => values[cursor],
            Reading.Greatest => greatest,
            Reading.Range => greatest - least,
            Reading.Mean => (values.Sum() - (values[0] + values[^1]) / 2) / (values.Length - 1),
            _ => 2 * (greatest - least) / (greatest + least),
        };
    }

    /// <summary>
    /// The rows that the picture should have room for: at the start, and with each slider moved alone.
    /// </summary>
    public List<double[]> Reach()
    {
        List<double[]?> reach = [.. Rows];
        foreach (var (index, slider) in _model.Sliders.Index())
        {
            foreach (var end in (double[])[slider.From, slider.To])
            {
                var (rows, reason) = At(StartPositions.SetItem(index, end));
                // Near a jam, speeds and forces would dwarf everything else.
                if (reason is null)
                {
                    reach.AddRange(rows);
                }
            }
        }
        return [.. reach.OfType<double[]>()];
    }

    private (double[]?[] Rows, string? Reason) At(ImmutableList<double> positions)
    {
        var sliders = _model.Sliders.Select((slider, i) => slider.ValueAt(positions[i])).ToArray();
        var tables = _model
            .Columns.Select(column => column.Rows[column.Slider is { } slider ? (int)positions[slider] : 0])
            .ToArray();
        var rows = new double[]?[_model.Angles.Length];
        string? reason = null;
        foreach (var (i, angle) in _model.Angles.Index())
        {
            var row = Routine.Run([angle.InRadians, .. sliders, .. tables.Select(table => table[i % table.Length])]);
            var unmet = _model.Conditions.Find(condition => !(row[this[condition.Margin]] >= 0)).Otherwise;
            rows[i] = unmet is null ? row : null;
            reason ??= unmet;
        }
        return (rows, reason);
    }
}
