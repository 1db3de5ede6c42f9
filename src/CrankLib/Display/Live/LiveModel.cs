using System.Collections.Immutable;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>What a live figure is made of, as its author gave it.</summary>
internal sealed record LiveModel(string Title, Symbol Angle, Values Given)
{
    public Angle[] Angles { get; init; } = Numerics.Angle.Range(Numerics.Angle.Zero, Numerics.Angle.Turn, 360);

    public Angle Start { get; init; } = 60.Degrees();

    public string AngleName { get; init; } = "Crank angle";

    public (Vec2 Low, Vec2 High)? Window { get; init; }

    public ImmutableList<Slider> Sliders { get; init; } = [];

    public ImmutableList<(Symbol Symbol, Expr Formula)> Definitions { get; init; } = [];

    public ImmutableList<Column> Columns { get; init; } = [];

    public ImmutableList<(Expr Margin, string Otherwise)> Conditions { get; init; } = [];

    public ImmutableList<Shape> Shapes { get; init; } = [];

    public ImmutableList<(string Name, (string Name, Expr Formula)[] Curves)> Plots { get; init; } = [];

    public ImmutableList<(string Name, Expr Formula, Reading Reading)> Readouts { get; init; } = [];

    /// <summary>With stops, the slider's own position is an index into them.</summary>
    public sealed record Slider(Symbol Symbol, string Name, double From, double To, double Start, double[]? Stops)
    {
        public double ValueAt(double position) => Stops?[(int)position] ?? position;
    }

    /// <summary>
    /// A computed quantity: a row for each stop of a slider, if it has one, with one value or one for each angle.
    /// </summary>
    public sealed record Column(Symbol Symbol, int? Slider, double[][] Rows);

    /// <summary>
    /// A "line" or an "area" joins its points at the cursor. A "path" follows one point over the cycle. A "pin" and a
    /// "pivot" sit on one.
    /// </summary>
    public sealed record Shape(string Kind, ExprMatrix[] Points, Ink Ink, Pen Pen = Pen.Normal, string Label = "");
}
