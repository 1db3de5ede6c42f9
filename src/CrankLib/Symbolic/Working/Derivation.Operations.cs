namespace CrankLib.Symbolic;

// The steps of algebra that a derivation writes by itself, each with its reason.
public sealed partial class Derivation
{
    /// <summary>Substitutes values into the last equation, and names the steps that they come from.</summary>
    public Derivation Substitute(params (Expr Part, Expr Replacement)[] replacements) =>
        Substitute(Array.ConvertAll(replacements, pair => new Equation(pair.Part, pair.Replacement)));

    /// <summary>Substitutes what earlier derivations have found.</summary>
    public Derivation Substitute(params Derivation[] earlier) =>
        Substitute([
            .. earlier
                .SelectMany(derivation => derivation.Equations)
                .Where(found => found.Left is Symbol or Call && !Last.Left.Value.Equals(Algebra.Vector(found.Left)))
                .Reverse()
                .DistinctBy(found => found.Left)
                .Reverse(),
        ]);

    /// <summary>Simplifies both sides. It adds no line if nothing changes.</summary>
    public Derivation Simplify(string note = "simplify") => Change(side => side.Simplify(), note);

    /// <summary>
    /// Rewrites both sides, as in <c>Rewrite(side => side.Expand(), "expand")</c>. Each must be proved unchanged.
    /// </summary>
    public Derivation Rewrite(Func<Expr, Expr> change, string note) =>
        Change(
            side =>
            {
                var next = change(side);
                Require(_notation.Decide(Algebra.Vector(side), Algebra.Vector(next)), side, next);
                return next;
            },
            note
        );

    /// <summary>
    /// Continues the last step with "≈" and its Taylor series in a small quantity, up to the power
    /// <paramref name="order"/>. Every equation that is derived from it has the sign ≈ too.
    /// </summary>
    public Derivation Approximate(Symbol small, int order, string? note = null)
    {
        var series = VectorResult.Map(side =>
            side.Contains(small) || !_notation.Unfold(side).Contains(small)
                ? side.Taylor(small, order)
                : _notation.Unfold(side).Taylor(small, order)
        );
        if (!series.Symbols.Concat(VectorResult.Symbols).Contains(small))
        {
            throw new CrankLibException($"{Last.Right} does not contain {small}. Substitute first, so that it does.");
        }
        var line = Continued(Formula.Of(series), note ?? "the series up to", approximates: true);
        return Add(
            line with
            {
                Role = DerivationLine.Approximation,
                Mentions = note is null ? [small.Pow(order)] : [],
            }
        );
    }

    /// <summary>Multiplies every term of the last equation by a factor.</summary>
    public Derivation Multiply(Expr factor)
    {
        if (!GaussJordan.IsNonZero(factor))
        {
            throw new CrankLibException("Multiplying an equation by zero loses it. Take another factor.");
        }
        var divides = factor.Factors.Length > 0 && Array.TrueForAll(factor.Factors, part => part.Exponent < 0);
        var next = Equation.Map(side => Times(side, factor));
        return factor == 1
            ? this
            : Add(
                Rewritten(Last, next, divides ? "divide by" : "multiply by") with
                {
                    Mentions = [divides ? Divisor(1 / factor) : factor],
                }
            );
    }

    /// <summary>Squares both sides of the last equation.</summary>
    public Derivation Square() => Add(Rewritten(Last, Equation.Map(side => side.Pow(2)), "square both sides"));

    /// <summary>Adds the sum of the last two equations, each multiplied by its factor.</summary>
    public Derivation Combine(Expr first, Expr second) => Add(Combined(LastEquations(2), first, second));

    /// <summary>Adds the sum of the squares of the last two equations.</summary>
    public Derivation SquareAndAdd() => SquareAndAdd(LastEquations(2));

    /// <summary>
    /// Eliminates an angle from the last two equations: solves for its cosine and sine, squares and adds.
    /// </summary>
    public Derivation Eliminate(Symbol angle)
    {
        Expr cos = Algebra.Cos(angle),
            sin = Algebra.Sin(angle);
        var solved = Solve(cos, sin);
        return solved
            .SquareAndAdd([solved.Find(cos, solved[cos])!, solved.Find(sin, solved[sin])!])
            .So(new(solved[cos].Pow(2) + solved[sin].Pow(2), 1), "cos² + sin² = 1");
    }

    private static Expr Times(Expr side, Expr factor) => side.MapTerms(term => term * factor);

    /// <summary>A divisor, with the condition "≠ 0" unless that is certain.</summary>
    private static ILatex Divisor(Expr divisor) =>
        Domains.MayBeZero(divisor) ? Formula.Remark($@"{divisor.ToLatex()} \neq 0", $"{divisor} ≠ 0") : divisor;

    private static string Cited(IEnumerable<DerivationLine> lines) =>
        Plain.List(lines.Select(line => $"({line.Number})"));

    private static DerivationLine Combined(List<DerivationLine> pair, Expr first, Expr second)
    {
        Formula Side(Func<DerivationLine, Formula> side) =>
            Formula.Of(Times(side(pair[0]).Scalar, first) + Times(side(pair[1]).Scalar, second));
        static Formula Multiple(DerivationLine line, Expr factor)
        {
            var number = $"({line.Number})";
            var shown = Tex.Factor(factor);
            return factor == 1
                ? Formula.Remark(Tex.Text(number), number)
                : Formula.Remark($@"{Tex.Text(number)} \cdot {shown}", $"{number}*({factor})");
        }
        string Sign(Expr factor) => factor.Coefficient.Sign < 0 ? "-" : "+";
        var (one, other) = (
            Multiple(pair[0], first.Times(first.Coefficient.Sign)),
            Multiple(pair[1], second.Times(second.Coefficient.Sign))
        );
        var recipe = Formula.Remark(
            $"{Sign(first)}{one.ToLatex()} {Sign(second)} {other.ToLatex()}".TrimStart('+'),
            $"{Sign(first)}{one} {Sign(second)} {other}".TrimStart('+')
        );
        return Derived(Side(line => line.Left), Side(line => line.Right), "take", [.. pair]) with
        {
            Mentions = [recipe],
        };
    }

    private Derivation SquareAndAdd(List<DerivationLine> pair)
    {
        Formula Side(Func<DerivationLine, Formula> side) =>
            Formula.Of(Sum.Of(pair.Select(line => side(line).Scalar.Pow(2))));
        return Add(
            Derived(Side(line => line.Left), Side(line => line.Right), $"square {Cited(pair)}, and add", [.. pair])
        );
    }

    private Derivation Substitute(Equation[] known)
    {
        Expr[] sides = [.. Last.Left.IsLabel ? [] : Last.Left.Value.Entries, .. VectorResult.Entries];
        var used = Array.FindAll(known, one =>
            Array.Exists(sides, side => side.Substitute(one.Left, one.Right) != side)
        );
        // A line for x also replaces x′. It is not cited if x′ has a line of its own.
        used = Array.FindAll(used, one =>
            Array.Exists(sides, side => side.Contains(one.Left))
            || !Array.Exists(used, other =>
                one.Left is Symbol low
                && other.Left is Symbol high
                && high.Order > low.Order
                && high.WithOrder(low.Order) == low
            )
        );
        if (used.Length == 0)
        {
            throw new CrankLibException(
                $"Nothing in {Last.Left} = {Last.Right} is replaced. "
                    + "Check that it contains the symbols, and that each is declared only once."
            );
        }
        var lines = Array.ConvertAll(used, one => Find(one.Left, one.Right));
        ILatex[] uncited = [.. used.Where((_, i) => lines[i] is null)];
        var cited = lines.OfType<DerivationLine>().ToList();
        var note = $"substitute {Cited(cited)}{(cited.Count > 0 && uncited.Length > 0 ? " and" : "")}".TrimEnd();
        var approximates = Array.Exists(used, one => one.IsApproximate) || cited.Exists(line => line.IsApproximate);
        var replacements = Array.ConvertAll(used, one => (one.Left, one.Right));
        return Change(side => side.Substitute(replacements), note, approximates, uncited);
    }

    // Makes one change to both sides. If the left stays as it is, the line only continues the last.
    private Derivation Change(Func<Expr, Expr> change, string note, bool approximates = false, params ILatex[] mentions)
    {
        var right = Formula.Of(VectorResult.Map(change));
        var left = Last.Left.IsLabel ? Last.Left : Formula.Of(Last.Left.Value.Map(change));
        // A typed left side, such as a derivative, is worked out, unless it is a name or the line is an identity.
        var isLeftSame =
            left.Value.Equals(Last.Left.Value)
            && (
                Last.Left.Name is not null
                || left.ToLatex() == Last.Left.ToLatex()
                || left.Value.IsIdenticalTo(VectorResult)
            );
        if (isLeftSame && right.ToLatex() == Last.Right.ToLatex())
        {
            return this;
        }
        var line = Continued(right, note, approximates) with { Mentions = mentions };
        return Add(
            isLeftSame ? line : line with { Left = left, Continues = false, Sign = Relation.Of(line.IsApproximate) }
        );
    }
}
