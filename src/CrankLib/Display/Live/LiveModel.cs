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

    public sealed record Shape(ShapeKind Kind, ExprMatrix[] Points, Ink Ink, Pen Pen = Pen.Normal, string Label = "");
}

/// <summary>What a part of a live figure makes of its points. live.js knows these names in lower case.</summary>
internal enum ShapeKind
{
    /// <summary>Joins them, as they are at the cursor.</summary>
    Line,

    /// <summary>The same, closed and shaded.</summary>
    Area,

    /// <summary>Follows one point over the cycle.</summary>
    Path,

    /// <summary>A dot on one point.</summary>
    Pin,

    /// <summary>A dot on a support.</summary>
    Pivot,

    /// <summary>A dot on an upright line across a plot.</summary>
    Cursor,
}
