using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// The numbers of a model solution. Each is given, or found by a formula from those before it, and is written on the
/// page as it comes. A number that is zero is passed on as the number 0, and so drops out of later lines.
/// </summary>
internal sealed partial class Worksheet(Kinds kinds, PageWriter page)
{
    public const int Digits = 5;

    private readonly Values _values = new();
    private readonly HashSet<LabelText> _names = [];
    private readonly Dictionary<(LabelText, double), Symbol> _givens = [];

    public Kinds Kinds => kinds;

    /// <summary>The part that is being written.</summary>
    public PageWriter Page { get; set; } = page;

    /// <summary>The worked lines and the loop equations so far, without the givens.</summary>
    public List<Equation> Equations { get; } = [];

    /// <summary>In the unit that it is worked in; an angle in radians.</summary>
    public double this[Expr formula] => formula.Evaluate(_values);

    /// <summary>
    /// Takes a name for one quantity. Users' names can make two look the same; the later one gets a prime.
    /// </summary>
    public LabelText Reserve(LabelText name) =>
        _names.Add(name) ? name : Reserve(name with { Symbol = name.Symbol + "′" });

    /// <summary>A vector whose size is yet to be found.</summary>
    public Term Unknown(LabelText name, Direction way)
    {
        name = Reserve(name);
        return new(name, name.ToSymbol(), way);
    }

    /// <summary>A number that the problem states. It is written where it is first needed.</summary>
    public Expr Given(LabelText name, double si, Kind kind)
    {
        if (Plain.Cleaned(si, kind.Usual) == 0 && kind != Kind.Angle)
        {
            return 0;
        }
        if (!_givens.TryGetValue((name, si), out var symbol))
        {
            _givens[(name, si)] = symbol = Reserve(name).ToSymbol();
            Page.Given(Write(symbol, si / kind.Size, null, kind, ""));
        }
        return symbol;
    }

    /// <summary>A direction that the problem states.</summary>
    public Direction Given(LabelText name, Angle direction) =>
        QuarterTurns(direction) is { } quarters
            ? Direction.Right.Turned(quarters)
            : new((Symbol)Given(name, direction.InRadians, Kind.Angle));

    public static int? QuarterTurns(Angle angle) =>
        Math.Abs(Math.IEEERemainder(angle.InDegrees, 90)) < 1e-9 ? (int)Math.Round(angle.InDegrees / 90) : null;

    public Expr Find(LabelText name, Expr formula, Kind kind, string note = "") =>
        Assign(Reserve(name).ToSymbol(), formula, kind, note);

    /// <summary>The same for a symbol whose name is reserved already.</summary>
    public Expr Assign(Symbol symbol, Expr formula, Kind kind, string note = "") =>
        Add(symbol, this[formula], formula, kind, note);

    /// <summary>A vector whose size a formula gives.</summary>
    public Term Found(LabelText name, Expr size, Direction way, Kind kind, string note)
    {
        var term = Unknown(name, way);
        return term with { Size = Assign((Symbol)term.Size, size, kind, note) };
    }

    /// <summary>A number without its sign.</summary>
    public Expr Size(Expr signed) => this[signed] < 0 ? Algebra.Abs(signed) : signed;

    /// <summary>A number that no formula gives, such as the root of a system.</summary>
    public Expr Root(Symbol symbol, double value, Kind kind, string note) => Add(symbol, value, null, kind, note);

    /// <summary>The same under a new name, from its value in SI.</summary>
    public Expr State(LabelText name, double si, Kind kind, string note) =>
        Root(Reserve(name).ToSymbol(), si / kind.Size, kind, note);

    /// <summary>Solves a sum that is zero, and stands just above, for the one unknown in it.</summary>
    public Expr Isolate(Symbol unknown, Expr sum, Kind kind, string note = "")
    {
        var terms = sum.Terms.ToLookup(term => term.Contains(unknown));
        var factor = Sum.Of(terms[true]) / unknown;
        var sign = factor.Coefficient.Sign;
        var formula = Sum.Of(terms[false].Select(term => -sign * term)) / (sign * factor);
        return Add(unknown, this[formula], formula, kind, note, isSolution: true);
    }

    /// <summary>A new direction: a known one, turned by an angle, and kept between some degrees and a whole turn.</summary>
    public Direction Find(LabelText name, Direction from, Expr turn, string note = "", double least = -180)
    {
        var start = from.Angle ?? (Expr)0;
        var degrees = Angle.Radians(this[start + turn]).InDegrees + 90 * from.Quarters;
        var shift = 90 * from.Quarters - (degrees >= 360 || (from.Quarters == 3 && degrees >= 270) ? 360 : 0);
        shift += degrees < least - 1e-9 ? 360 : 0;
        var formula = shift == 0 ? start + turn : start + Math.Sign(shift) * (Expr)Math.Abs(shift).Degrees() + turn;
        return new((Symbol)Find(name, formula, Kind.Angle, note));
    }

    /// <summary>A direction turned by the angle from one other to a third.</summary>
    public Direction Turn(LabelText name, Direction direction, Direction from, Direction to)
    {
        var (turn, start) = (
            (to.Angle ?? (Expr)0) - (from.Angle ?? (Expr)0),
            direction.Turned(to.Quarters - from.Quarters)
        );
        return turn.IsZero ? start
            : start.Angle == from.Angle ? start with { Angle = to.Angle }
            : Find(name, start, turn, "its direction");
    }

    /// <summary>Writes loop equations, which are not yet solved for anything.</summary>
    public void Equate(PageWriter place, List<(Expr Left, Expr Right, string Note)> equations)
    {
        place.Equations(equations);
        Equations.AddRange(equations.Select(one => new Equation(one.Left, one.Right)));
    }

    public Angle AngleOf(Direction way) =>
        (Angle.Radians(way.Angle is null ? 0 : this[way.Angle]) + 90.Degrees() * way.Quarters).Wrapped();

    public Vec2 UnitVector(Direction way) => Vec2.Polar(1, AngleOf(way));

    /// <summary>A vector in SI.</summary>
    public Vec2 Value(Term term, Kind kind) => Vec2.Polar(this[term.Size] * kind.Size, AngleOf(term.Direction));

    private Expr Add(Symbol symbol, double value, Expr? formula, Kind kind, string note, bool isSolution = false)
    {
        value = Plain.Cleaned(value, kind == Kind.Angle ? 1 : kind.Usual / kind.Size);
        Page.Add(Write(symbol, value, formula, kind, note), isSolution);
        Equations.Add(new(symbol, formula ?? value));
        return value == 0 && kind != Kind.Angle ? 0 : symbol;
    }

    private WorkedLine Write(Symbol symbol, double value, Expr? formula, Kind kind, string note)
    {
        var line = new WorkedLine(symbol, formula, value, _values, Digits, kind.Unit, note);
        _values.Set(symbol, line.Value);
        return line;
    }
}
