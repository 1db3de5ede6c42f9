using System.Globalization;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// A drawing, plots and readouts that follow sliders. Its formulas run in the reader's browser, with no kernel and no
/// network. Without scripts it is a still picture. Each method returns a new figure.
/// </summary>
/// <remarks>
/// Its expressions become one JavaScript function of the angle and the sliders, which is also run here for the still
/// picture. It is immutable, so threads may share it.
/// </remarks>
/// <example><c>new LiveFigure("A crank", φ, new() { [r] = 0.05 }).Slider(r, "Crank, m", 0.02, 0.1).Plot("x, m", r * Cos(φ))</c></example>
public sealed partial class LiveFigure : IHtml, IScripted
{
    private static readonly Ink[] Inks = [Ink.Blue, Ink.Orange, Ink.Green, Ink.Purple, Ink.Red, Ink.Teal];

    private readonly LiveModel _model;
    private LiveWriter? _writer;

    /// <summary>An empty figure, whose cursor takes <paramref name="angle"/> through one turn.</summary>
    /// <param name="title">What it shows.</param>
    /// <param name="angle">The crank angle in its formulas.</param>
    /// <param name="given">
    /// The values of the other symbols. Those written in terms of a slider's symbol follow it.
    /// </param>
    public LiveFigure(string title, Symbol angle, Values given)
        : this(new(title, angle, given)) { }

    private LiveFigure(LiveModel model) => _model = model;

    string IScripted.Still => Writer.Still();

    string IScripted.Missing => "the sliders";

    // A notebook asks for both the live and the still picture, and the cycle is worked once for the two.
    private LiveWriter Writer => _writer ??= new(_model);

    /// <summary>
    /// Sets the cursor's range, which is taken in 360 steps. Play goes from <paramref name="from"/> towards
    /// <paramref name="to"/>, which may be the smaller. Call it before <c>Computed</c>.
    /// </summary>
    /// <param name="name">What the angle is called.</param>
    /// <param name="from">One end of the range.</param>
    /// <param name="to">The other end.</param>
    /// <param name="start">Where the figure opens.</param>
    public LiveFigure Cursor(string name, Angle from, Angle to, Angle start) => WithCursor(name, from, to, start);

    /// <summary>The same, and the figure opens at a pose where no link hides another.</summary>
    public LiveFigure Cursor(string name, Angle from, Angle to) => WithCursor(name, from, to, start: null);

    private LiveFigure WithCursor(string name, Angle from, Angle to, Angle? start)
    {
        if (from == to || !double.IsFinite((to - from + (start ?? to)).InRadians) || !_model.Columns.IsEmpty)
        {
            throw new CrankLibException(
                "A cursor needs two different, finite angles for its range, and must be set before Computed."
            );
        }
        var angles = from < to ? Angle.Range(from, to, LiveModel.Steps) : Angle.Range(to, from, LiveModel.Steps);
        return new(_model with { AngleName = name, Angles = angles, Start = start, IsBackwards = to < from });
    }

    /// <summary>Adds a slider, which starts at the symbol's given value. The range widens to hold that value.</summary>
    public LiveFigure Slider(Symbol symbol, string name, double from, double to)
    {
        var start = symbol.Evaluate(_model.Given);
        return from < to && double.IsFinite(to - from)
            ? WithSlider(new(symbol, name, Math.Min(from, start), Math.Max(to, start), start, null))
            : throw new CrankLibException($"The slider '{name}' needs a range from a smaller number to a larger one.");
    }

    /// <summary>
    /// Adds a slider with a few stops, for what must be <c>Computed</c>. It starts at the stop nearest the symbol's
    /// given value.
    /// </summary>
    public LiveFigure Slider(Symbol symbol, string name, IEnumerable<double> stops)
    {
        double[] values = [.. stops.Take(26).Distinct().Order()];
        if (values.Length is < 2 or > 25 || !Array.TrueForAll(values, double.IsFinite))
        {
            throw new CrankLibException($"The slider '{name}' takes 2 to 25 different, finite stops.");
        }
        var given = symbol.Evaluate(_model.Given);
        var nearest = values.Index().MinBy(stop => Math.Abs(stop.Item - given)).Index;
        return WithSlider(new(symbol, name, 0, values.Length - 1, nearest, values));
    }

    /// <summary>Defines symbols by formulas, such as the equations of a derivation.</summary>
    public LiveFigure Let(params IEnumerable<Equation> equations)
    {
        var figure = this;
        foreach (var equation in equations)
        {
            if (equation.Left is not Symbol symbol)
            {
                throw new CrankLibException(
                    $"A definition needs one symbol on its left, and {equation.Left.Brief()} is not. "
                        + "Solve for it first."
                );
            }
            figure = figure.Let(symbol, equation.Right);
        }
        return figure;
    }

    /// <summary>Defines one symbol.</summary>
    public LiveFigure Let(Symbol symbol, Expr formula) =>
        new(_model with { Definitions = _model.Definitions.Add((symbol, formula)) });

    /// <summary>Gives a symbol that has no formula its value at each angle, to six digits.</summary>
    public LiveFigure Computed(Symbol symbol, Func<Angle, double> value) =>
        new(_model with { Columns = _model.Columns.Add(new(symbol, null, [Row(symbol, value)])) });

    /// <summary>
    /// The same for each stop of a slider: <paramref name="value"/> turns a stop into a function of the angle.
    /// </summary>
    public LiveFigure Computed(Symbol symbol, Symbol slider, Func<double, Func<Angle, double>> value)
    {
        var index = _model.Sliders.FindIndex(one => one.Symbol == slider);
        var stops = _model.Sliders.ElementAtOrDefault(index)?.Stops
            ?? throw new CrankLibException(
                $"{slider} has no slider with stops. Add one before computing {symbol} for it."
            );
        double[][] rows = [.. stops.Select(stop => Row(symbol, value(stop)))];
        return new(_model with { Columns = _model.Columns.Add(new(symbol, index, rows)) });
    }

    /// <summary>
    /// Says what the mechanism needs: where <paramref name="margin"/> is negative it cannot be assembled, for this
    /// reason.
    /// </summary>
    public LiveFigure Needs(Expr margin, string otherwise) =>
        new(_model with { Conditions = _model.Conditions.Add((margin, otherwise)) });

    /// <summary>Adds a plot against the angle.</summary>
    public LiveFigure Plot(string name, Expr formula) => Plot(name, ("", formula));

    /// <summary>Adds a plot of several named curves.</summary>
    public LiveFigure Plot(string name, params (string Name, Expr Formula)[] curves)
    {
        var paths = curves.Select(
            (curve, i) =>
                new LiveModel.Shape(
                    ShapeKind.Path,
                    [Algebra.Vector(_model.Angle, curve.Formula)],
                    Inks[i % Inks.Length],
                    Name: curve.Name
                )
        );
        return new(_model with { Plots = _model.Plots.Add((name, [.. paths])) });
    }

    /// <summary>Adds a number under the figure.</summary>
    public LiveFigure Readout(string name, Expr formula, Reading reading = Reading.Now) =>
        new(_model with { Readouts = _model.Readouts.Add((name, formula, reading)) });

    /// <inheritdoc/>
    public string ToHtml() => Writer.Live();

    /// <summary>The title.</summary>
    public override string ToString() => $"{_model.Title} (a live figure)";

    internal LiveFigure Sliding(InputCoordinate drive) => new(_model with { SlidingDrive = drive });

    internal LiveFigure Titled(string title) => new(_model with { Title = title });

    internal LiveFigure StillAt(Angle angle) => new(_model with { Start = _model.Angles.MinBy(angle.DegreesFrom) });

    private LiveFigure WithSlider(LiveModel.Slider slider) =>
        _model.Sliders.Exists(other => other.Symbol == slider.Symbol) || slider.Symbol == _model.Angle
            ? throw new CrankLibException($"{slider.Symbol} has a slider already. Give each symbol one.")
            : new(_model with { Sliders = _model.Sliders.Add(slider) });

    private double[] Row(Symbol symbol, Func<Angle, double> value)
    {
        var row = Array.ConvertAll(_model.Angles, angle => value(angle));
        if (!Array.TrueForAll(row, double.IsFinite))
        {
            throw new CrankLibException(
                $"{symbol} is not a finite number at every angle. Check the function that computes it."
            );
        }
        row = Array.ConvertAll(row, number =>
            double.Parse(number.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        );
        return row.Distinct().Count() == 1 ? [row[0]] : row;
    }
}
