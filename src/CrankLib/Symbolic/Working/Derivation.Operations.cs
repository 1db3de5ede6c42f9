namespace CrankLib.Symbolic;

// The steps that the algebra writes by itself, each with its reason.
public sealed partial class Derivation
{
    /// <summary>Puts values into the last equation, and names the steps that they come from.</summary>
    public Derivation Substitute(params (Expr Part, Expr Replacement)[] replacements)
    {
        var used = Array.FindAll(replacements, pair => Equation.Substitute(pair) != Equation);
        if (used.Length == 0)
        {
            throw new CrankLibException(
                $"Nothing in {Equation} is replaced. "
                    + "Check that it holds the symbols, and that each is declared only once."
            );
        }
        var numbers = Array.ConvertAll(used, pair => NumberOf(pair.Part, pair.Replacement));
        var cited = numbers.OfType<string>().Select(number => $"({number})").ToList();
        var others = used.Where((_, i) => numbers[i] is null)
            .Select(pair => new Equation(pair.Part, pair.Replacement))
            .ToList();
        var note = others.Count == 0 ? Plain.List(cited) : string.Concat(cited.Select(number => $"{number} and "));
        return Continue(Equation.Substitute(used), $"put in {note}".TrimEnd(), [.. others]);
    }

    /// <summary>Puts in what earlier derivations have found.</summary>
    public Derivation Substitute(params Derivation[] earlier) =>
        Substitute([
            .. earlier
                .SelectMany(derivation => derivation.Equations)
                .Where(found => found.Left is Symbol or Call && found.Left != Equation.Left)
                .Reverse()
                .DistinctBy(found => found.Left)
                .Reverse()
                .Select(found => (found.Left, found.Right)),
        ]);

    /// <summary>Simplifies both sides. It adds no line if nothing changes.</summary>
    public Derivation Simplify(string note = "simplify") => Continue(Equation.Simplify(), note);

    /// <summary>
    /// Rewrites both sides, as in <c>Rewrite(side => side.Expand(), "multiply out")</c>. Each must be proved unchanged.
    /// </summary>
    public Derivation Rewrite(Func<Expr, Expr> change, string note)
    {
        var next = new Equation(change(Equation.Left), change(Equation.Right));
        Require(
            _notation.Decide(Algebra.Vector(Equation.Left, Equation.Right), Algebra.Vector(next.Left, next.Right)),
            Equation,
            next
        );
        return Continue(next, note);
    }

    /// <summary>Multiplies every term of the last equation by a factor.</summary>
    public Derivation Multiply(Expr factor)
    {
        Expr Times(Expr side) => Sum.Of(side.Terms.Select(term => term * factor));
        var divides = factor.Factors.Length > 0 && Array.TrueForAll(factor.Factors, part => part.Exponent < 0);
        return LinearSystem.IsNonZero(factor)
            ? Continue(
                new(Times(Equation.Left), Times(Equation.Right)),
                divides ? "divide by" : "multiply by",
                divides ? 1 / factor : factor
            )
            : throw new CrankLibException("Multiplying an equation by zero loses it. Take another factor.");
    }

    /// <summary>
    /// Adds "name = the derivative of a function", worked rule by rule. It is by time unless told otherwise.
    /// </summary>
    public Derivation Differentiate(string name, Expr function, Symbol? by = null) =>
        Differentiate(Symbol.Real(name), function, by);

    /// <summary>The same, with a symbol for the name.</summary>
    public Derivation Differentiate(Symbol name, Expr function, Symbol? by = null)
    {
        var source = NumberOf(null, function) is { } number ? $"differentiate ({number})" : "differentiate";
        return Differentiated(new(name, new PendingDerivative(function, by ?? Symbol.Time)), source);
    }

    /// <summary>
    /// Differentiates both sides of the last equation, rule by rule. It is by time unless told otherwise.
    /// </summary>
    public Derivation Differentiate(Symbol? by = null)
    {
        Expr Side(Expr side) =>
            side.Diff(by ?? Symbol.Time).IsZero ? 0 : new PendingDerivative(side, by ?? Symbol.Time);
        return Differentiated(new(Side(Equation.Left), Side(Equation.Right)), "differentiate both sides");
    }

    /// <summary>Squares both sides of the last equation.</summary>
    public Derivation Square() => Continue(new(Equation.Left.Pow(2), Equation.Right.Pow(2)), "square both sides");

    /// <summary>Adds the sum of the last two equations, each multiplied by its factor.</summary>
    public Derivation Combine(Expr first, Expr second)
    {
        var pair = LastEquations(2);
        Expr Side(Func<Equation, Expr> side) =>
            Sum.Of(
                side(pair[0].Equation)
                    .Terms.Select(term => term * first)
                    .Concat(side(pair[1].Equation).Terms.Select(term => term * second))
            );
        static string Times(Line line, Expr factor)
        {
            var needsBrackets = factor is Sum || factor.Coefficient.Sign < 0;
            var shown = needsBrackets ? $@"\left({factor.ToLatex()}\right)" : factor.ToLatex();
            return $@"{Tex.Text($"({line.Number})")} \cdot {shown}";
        }
        var recipe = new Formula(
            $"{Times(pair[0], first)} + {Times(pair[1], second)}",
            $"({pair[0].Number})*({first}) + ({pair[1].Number})*({second})",
            () => Algebra.Vector(0)
        );
        return Add(
            Formula.Of(Side(equation => equation.Left)),
            Formula.Of(Side(equation => equation.Right)),
            "take",
            mentions: recipe
        );
    }

    /// <summary>Adds the sum of the squares of the last two equations.</summary>
    public Derivation SquareAndAdd()
    {
        var pair = LastEquations(2);
        return SquareAndAdd(pair[0].Equation, pair[1].Equation);
    }

    /// <summary>
    /// Takes an angle out of the last two equations: solves for its cosine and sine, squares and adds.
    /// </summary>
    public Derivation Eliminate(Symbol angle)
    {
        Expr cos = Algebra.Cos(angle),
            sin = Algebra.Sin(angle);
        var solved = Solve(cos, sin);
        return solved
            .SquareAndAdd(new(cos, solved[cos]), new(sin, solved[sin]))
            .So(new(solved[cos].Pow(2) + solved[sin].Pow(2), 1), "the squares of a cosine and a sine add up to 1");
    }

    private Derivation SquareAndAdd(Equation first, Equation second) =>
        Step(
            first.Left.Pow(2) + second.Left.Pow(2),
            first.Right.Pow(2) + second.Right.Pow(2),
            $"square ({NumberOf(first.Left, first.Right)}) and ({NumberOf(second.Left, second.Right)}), and add"
        );

    private Derivation Differentiated(Equation start, string note)
    {
        var derivation = Add(Formula.Of(start.Left), Formula.Of(start.Right), note);
        var (current, goal) = (start, PendingDerivative.Resolved(start));
        while (PendingDerivative.Advance(current) is var (next, rules, rate))
        {
            var reached = PendingDerivative.Resolved(next);
            Require(
                _notation.Decide(Algebra.Vector(goal.Left, goal.Right), Algebra.Vector(reached.Left, reached.Right)),
                current,
                next
            );
            (derivation, current) = (derivation.Continue(next, rules, rate), next);
        }
        return derivation;
    }

    private Derivation Continue(Equation next, string note, params ILatex?[] mentions) =>
        next.ToLatex() == Equation.ToLatex()
            ? this
            : Add(
                next.Left == Equation.Left ? null : Formula.Of(next.Left),
                Formula.Of(next.Right),
                note,
                mentions: mentions
            );

    private List<Line> LastEquations(int count) =>
        Ends.TakeLast(count).ToList() is var lines && lines.Count == count && count > 0
            ? lines
            : throw new CrankLibException(
                $"This needs {Math.Max(count, 1)} equations and as many unknowns, "
                    + $"and the derivation has {lines.Count}. State them with Step first."
            );

    private string? NumberOf(Expr? left, Expr right) =>
        Array
            .FindLast(_lines, line =>
                line.Right.IsScalar
                && line.Right.Scalar == right
                && (left is null || line.Left.ToLatex() == left.ToLatex())
            )
            ?.Number
        ?? _numbering?.Find(left, right);
}
