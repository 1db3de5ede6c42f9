using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The solver's own formulas for a mechanism of dyads, run on symbols for the input and some dimensions. The
/// result is a list of definitions, each short.
/// </summary>
internal sealed class ClosedForm : ISymbolicArithmetic<Expr>
{
    private readonly Geometry _geometry;
    private readonly Expr[] _sheet;
    private readonly Dictionary<Expr, Symbol> _names = [];

    public ClosedForm(Mechanism mechanism, IReadOnlyList<(Dimension Dimension, Expr Value)> variables)
    {
        var branch = mechanism.Solver.Branch;
        (_geometry, Shapes) = (branch.Geometry, new(mechanism, variables, Let));
        _sheet = Array.ConvertAll(branch.Drawn, value => (Expr)value);
        var (input, coordinate) = (_geometry.InputIndex, _geometry.Coordinate);
        (_sheet[input], _sheet[input + 1]) = coordinate.Slides
            ? (coordinate.Radius * Input, 0)
            : (Cos(Input), Sin(Input));
        (_sheet[input + 2], _sheet[input + 3]) = (mechanism.Input.Speed, mechanism.Input.Acceleration);

        Formulas<Expr>.Carry(branch.Crank, _sheet, _sheet.Length, this);
        foreach (var (i, group) in branch.Groups.Index())
        {
            _sheet[group.SignIndex] = SignOf(i);
            Formulas<Expr>.Solve(group, _sheet, _sheet.Length, this);
            Formulas<Expr>.Carry(group.Arms, _sheet, _sheet.Length, this);
        }
    }

    public static Symbol Input { get; } = Symbol.Real("φ");

    public VariableShapes Shapes { get; }

    public List<(Symbol Symbol, Expr Formula)> Definitions { get; } = [];

    /// <summary>What an entry of the solver's state holds.</summary>
    public Expr this[int index] => _sheet[index];

    /// <summary>Stands for a group's assembly, ±1.</summary>
    public static Symbol SignOf(int group) => Symbol.Real("σ", Plain.Number(group));

    public ExprMatrix Pair(int index) => Vector(_sheet[index], _sheet[index + 1]);

    /// <summary>A guide's direction in the fixed frame.</summary>
    public ExprMatrix Direction(Pair slide) =>
        VariableShapes.Turned(Pair(slide.B.StateIndex), Shapes.Direction(slide, slide.B));

    public Expr Number(double value) => value;

    // As in the solver, a negative square counts as zero, and the margin says whether the group closes.
    public Expr Root(Expr square) => Sqrt((square + Abs(square)) / 2);

    public Expr Length(Bar bar)
    {
        var span = Span(bar.Link, bar.From, bar.To);
        if (!span.Symbols.Any())
        {
            return Let(bar.Length);
        }
        return Let(span.Y.IsZero ? Math.Sign(bar.Turn.X) * span.X : Sqrt(span.Dot(span)));
    }

    public (Expr, Expr) Offset(Arm arm) => Parts(Span(arm.Link, arm.From, arm.To), mirrored: false);

    public Expr Offset(Rail rail)
    {
        var (slide, carrier, follower) = Links(rail);
        var offset = Shapes.Beside(slide, follower, rail.Point) - Shapes.Beside(slide, carrier, rail.Origin);
        return Let(offset.HasSymbols ? offset : rail.Offset);
    }

    public (Expr, Expr) Turn(Bar bar)
    {
        var span = Span(bar.Link, bar.From, bar.To);
        var isFixed = span.Y.IsZero || !span.Symbols.Any();
        return isFixed ? (bar.Turn.X, bar.Turn.Y) : Parts(span * (1 / Length(bar)), mirrored: true);
    }

    public (Expr, Expr) Turn(Rail rail, bool back) =>
        Parts(Shapes.Direction(Links(rail).Slide, Links(rail).Follower), mirrored: !back);

    public (Expr, Expr) Direction(Rail rail, bool back) =>
        Parts(Shapes.Direction(Links(rail).Slide, Links(rail).Carrier), mirrored: back);

    private (Expr, Expr) Parts(ExprMatrix vector, bool mirrored) =>
        (Let(vector.X), Let(mirrored ? -vector.Y : vector.Y));

    private Body BodyAt(int index) => Array.Find(_geometry.Bodies, body => body.StateIndex == index)!;

    private ExprMatrix Span(int link, int from, int to) =>
        Shapes.Place(BodyAt(link), to) - Shapes.Place(BodyAt(link), from);

    private (Pair Slide, Body Carrier, Body Follower) Links(Rail rail)
    {
        var (carrier, follower) = (BodyAt(rail.Carrier), BodyAt(rail.Follower));
        var slide = _geometry.Slides.First(pair =>
            (pair.A, pair.B) == (carrier, follower) || (pair.B, pair.A) == (carrier, follower)
        );
        return (slide, carrier, follower);
    }

    public Expr Let(Expr value)
    {
        if (value is Symbol || value.IsZero || value == 1 || value == -1)
        {
            return value;
        }
        if (!_names.TryGetValue(value, out var name))
        {
            _names[value] = name = Symbol.Real("step", Plain.Number(Definitions.Count, digits: 9));
            Definitions.Add((name, value));
        }
        return name;
    }
}
