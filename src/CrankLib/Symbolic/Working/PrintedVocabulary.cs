namespace CrankLib.Symbolic;

/// <summary>The names of a typed formula: those of its notation, and the symbols of the formulas around it.</summary>
/// <param name="notation">The chapter's names and definitions.</param>
/// <param name="named">What each name stands for.</param>
/// <param name="showsArrows">Whether vectors get arrows. A paper's line is shown as printed, with none added.</param>
internal sealed class PrintedVocabulary(
    Notation notation,
    Dictionary<(string Name, string Subscript), ExprMatrix> named,
    bool showsArrows
) : Vocabulary(WritingStyle.Printed)
{
    // By custom the modulus goes unwritten, and is k.
    public override (Expr? Argument, Expr? Modulus) Elliptic => (null, Find("k")?[0, 0]);

    public override bool Knows(string name) => name is "π" or "pi" || Find(name) is not null;

    public override ExprMatrix ValueOf(string name, int primes)
    {
        var value = Find(name) ?? throw Unknown(name);
        return primes == 0
            ? value
            : value.Map(entry =>
                Calculus.Primed(
                    entry is Symbol { Argument: not null } ? entry : Unfold(entry),
                    Limits.CheckExponent(primes)
                )
            );
    }

    public override Expr Unfold(Expr expression) => notation.Unfold(expression);

    public override bool IsVector(string name) => showsArrows && Find(name) is { Columns: 1, Rows: > 1 };

    // The line is typeset so that its reading is plain to see, and a notebook that has such a line goes on running.
    public override void Doubt(string question) => Warnings.Give($"{question} It was read as it is shown.");

    private ExprMatrix? Find(string name)
    {
        if (named.TryGetValue(Names.Parts(name), out var value) && !name.EndsWith('_'))
        {
            return value;
        }
        // J′ is the derivative of a quantity J(φ), unless it is a name of its own.
        var stem = name.Replace("′", "");
        if (stem is not "" && stem != name && Find(stem)?[0, 0] is Symbol { Argument: not null } function)
        {
            return Algebra.Vector(Calculus.Primed(function, name.Length - stem.Length));
        }
        return name == "t" ? Algebra.Vector(Symbol.Time) : null;
    }

    private CrankLibException Unknown(string name)
    {
        var known = named.Keys.Select(key => $"{key.Name}_{key.Subscript}".TrimEnd('_'));
        return new(
            $"The formula uses {name}, which its notation does not know. "
                + $"Add or define it there; a product needs a space or a *. {Spelling.Suggest(name, known)}"
        );
    }
}
