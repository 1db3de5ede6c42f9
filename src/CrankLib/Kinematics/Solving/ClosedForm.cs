using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Kinematics.Solving;

/// <summary>
/// The solver's own formulas for a mechanism of dyads, run on symbols for the crank angle and some lengths. The result
/// is a list of definitions, each short.
/// </summary>
internal sealed class ClosedForm : IScribe<Expr>
{
    private readonly Expr[] _sheet;
    private readonly List<double> _met = [];
    private readonly Func<int, double, Expr> _dimension;

    private ClosedForm(Mechanism mechanism, Branch branch, Func<int, double, Expr> dimension)
    {
        _dimension = dimension;
        _sheet = Array.ConvertAll(branch.Drawn, value => (Expr)value);
        var crank = branch.Geometry.Crank.Slot;
        (_sheet[crank], _sheet[crank + 1]) = (Cos(CrankAngle), Sin(CrankAngle));
        (_sheet[crank + 2], _sheet[crank + 3]) = (mechanism.Input.Speed, mechanism.Input.Acceleration);
        var (arms, groups) = Decomposition.Of(new Geometry(mechanism));
        Formulas<Expr>.Carry(arms, _sheet, _sheet.Length, this);
        foreach (var (i, group) in groups.Index())
        {
            (group.SignSlot, group.MarginSlot) = (branch.Groups[i].SignSlot, branch.Groups[i].MarginSlot);
            _sheet[group.SignSlot] = SignOf(i);
            Formulas<Expr>.Solve((Dyad)group, _sheet, _sheet.Length, this);
            Formulas<Expr>.Carry(group.Arms, _sheet, _sheet.Length, this);
        }
    }

    public static Symbol CrankAngle { get; } = Symbol.Real("φ");

    public List<(Symbol Symbol, Expr Formula)> Definitions { get; } = [];

    /// <summary>What a slot of the solver's state holds.</summary>
    public Expr this[int slot] => _sheet[slot];

    /// <summary>Stands for a group's assembly, ±1.</summary>
    public static Symbol SignOf(int group) => Symbol.Real("σ", Plain.Number(group));

    public static ClosedForm Of(Mechanism mechanism, IReadOnlyList<(string Link, Symbol Length)> variables)
    {
        var branch = mechanism.Solver.Branch;
        List<double> Dimensions(Mechanism variant) => new ClosedForm(variant, branch, (_, value) => value)._met;

        // Every dimension that the formulas ask for is linear in a bar's length, so doubling the bar shows how it
        // depends on it.
        var bars = variables
            .Select(variable =>
            {
                var length = Dimension.Length(variable.Link).In(mechanism);
                return (
                    Stretch: variable.Length / length - 1,
                    Doubled: Dimensions(mechanism.WithLength(variable.Link, 2 * length))
                );
            })
            .ToList();
        return new(mechanism, branch, (i, value) =>
            bars.Aggregate((Expr)value, (sum, bar) => sum + (bar.Doubled[i] - value) * bar.Stretch)
        );
    }

    public ExprMatrix Pair(int slot) => Vector(_sheet[slot], _sheet[slot + 1]);

    public Expr Number(double value) => value;

    // As in the solver, a negative square counts as zero, and the margin says whether the group closes.
    public Expr Root(Expr square) => Sqrt((square + Abs(square)) / 2);

    public Expr Given(string name, double value, int from, int to)
    {
        _met.Add(value);
        return Named(_dimension(_met.Count - 1, value));
    }

    public (Expr, Expr) Given(string name, Vec2 direction, int link) => (direction.X, direction.Y);

    public Expr Let(string name, string part, Expr value) => Named(value);

    public Expr Put(int slot, Expr value) => Named(value);

    private Expr Named(Expr value)
    {
        if (value is Symbol || value.IsZero || value == 1)
        {
            return value;
        }
        Definitions.Add((Symbol.Real("step", Plain.Number(Definitions.Count, digits: 9)), value));
        return Definitions[^1].Symbol;
    }
}
