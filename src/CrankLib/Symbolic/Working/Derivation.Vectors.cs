namespace CrankLib.Symbolic;

// Vector equations, and the way from them to scalar ones.
public sealed partial class Derivation
{
    /// <summary>
    /// States "name = value" for a vector or a matrix. Later typed steps of the chapter may use the name.
    /// </summary>
    public Derivation Step(string name, ExprMatrix value, string? note = null) =>
        State(new(Formula.Label(name, value), Formula.Of(value), note) { Role = DerivationLine.Premise });

    /// <summary>States an equation between two vectors, such as the closure of a loop.</summary>
    public Derivation Step(ExprMatrix left, ExprMatrix right, string? note = null)
    {
        _ = left.Pair(right, "equate");
        var role = left.IsIdenticalTo(right) ? null : DerivationLine.Premise;
        return State(new(Formula.Of(left), Formula.Of(right), note) { Role = role });
    }

    /// <summary>Adds the projections of the last vector equation onto the x and y axes.</summary>
    public Derivation Project() => Project(Algebra.Vector(1, 0), "x", null).Project(Algebra.Vector(0, 1), "y", null);

    /// <summary>Adds the scalar product of the last vector equation with a unit vector along an axis.</summary>
    public Derivation Project(ExprMatrix axis, string? note = null) => Project(axis, null, note);

    private Derivation Project(ExprMatrix axis, string? letter, string? note)
    {
        var line = Array.FindLast(_lines, line => !line.Right.IsScalar)
            ?? throw new CrankLibException(
                "There is no vector equation to project. State one with Step or Write first."
            );
        var right = line.Right.Value.Dot(axis);
        var left = line.Left switch
        {
            // The components of a named vector are named after it.
            { IsLabel: true, Name: { } name } when letter is not null && Symbol.Real(name.Text) is var whole =>
                Formula.Of(Symbol.Real(whole.Name, whole.Subscript + letter)),
            { IsLabel: true } label => new($@"{label.ToLatex()} \cdot {axis.ToLatex()}", $"{label}*{axis}", () =>
                Algebra.Vector(right)
            )
            {
                IsLabel = true,
            },
            var side => Formula.Of(side.Value.Dot(axis)),
        };
        ILatex onto = letter is null ? axis : Symbol.Real(letter);
        var projection = Derived(left, Formula.Of(right), note ?? $"project ({line.Number}) onto", line);
        return Add(projection with { Mentions = note is null ? [onto] : [] });
    }
}
