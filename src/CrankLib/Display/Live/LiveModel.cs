using System.Collections.Immutable;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>What a live figure is made of, as its author gave it.</summary>
internal sealed record LiveModel(string Title, Symbol Angle, Values Given)
{
    public const int Steps = 360;

    public Angle[] Angles { get; init; } = Numerics.Angle.Range(Numerics.Angle.Zero, Numerics.Angle.Turn, Steps);

    /// <summary>Null leaves the opening pose to the figure.</summary>
    public Angle? Start { get; init; }

    /// <summary>Whether Play takes the angle downwards.</summary>
    public bool IsBackwards { get; init; }

    public string AngleName { get; init; } = "Crank angle";

    /// <summary>A sliding drive, if the cursor's angles stand for its travels.</summary>
    public InputCoordinate? SlidingDrive { get; init; }

    public string Suffix => SlidingDrive?.Suffix ?? "°";

    /// <summary>What is wrong if the links can be assembled for only a part of the cursor's range.</summary>
    public string Jam => SlidingDrive is null ? "The crank cannot turn fully" : "The drive cannot go all the way";

    /// <summary>Its lower left and upper right corners.</summary>
    public Vec2[]? Window { get; init; }

    public ImmutableList<Slider> Sliders { get; init; } = [];

    public ImmutableList<(Symbol Symbol, Expr Formula)> Definitions { get; init; } = [];

    public ImmutableList<Column> Columns { get; init; } = [];

    public ImmutableList<(Expr Margin, string Otherwise)> Conditions { get; init; } = [];

    public ImmutableList<Shape> Shapes { get; init; } = [];

    public ImmutableList<(string Name, Shape[] Curves)> Plots { get; init; } = [];

    public ImmutableList<(string Name, Expr Formula, Reading Reading)> Readouts { get; init; } = [];

    /// <summary>The number that a reader sees at a step of the cursor.</summary>
    public double Shown(Index step) => SlidingDrive?.Shown(Angles[step]) ?? Angles[step].InDegrees;

    /// <summary>With stops, the slider's own position is an index into them.</summary>
    public sealed record Slider(Symbol Symbol, string Name, double From, double To, double Start, double[]? Stops)
    {
        public double ValueAt(double position) => Stops?[(int)position] ?? position;
    }

    /// <summary>
    /// A computed quantity: a row for each stop of a slider, if it has one, with one value or one for each angle.
    /// </summary>
    public sealed record Column(Symbol Symbol, int? Slider, double[][] Rows);

    /// <summary>A part of the drawing or of a plot. A label stands beside its point, and a name in the legend.</summary>
    public sealed record Shape(
        ShapeKind Kind,
        ExprMatrix[] Points,
        Ink Ink,
        Pen Pen = Pen.Normal,
        string Label = "",
        string Name = ""
    )
    {
        public bool IsLink => Pen == Pen.Thick || Kind is ShapeKind.Area or ShapeKind.Pivot;
    }
}

/// <summary>What a part of a live figure makes of its points. live.js knows these names.</summary>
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
}
