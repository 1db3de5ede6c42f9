namespace CrankLib.Symbolic;

// Linear equations, solved as on a blackboard.
public sealed partial class Derivation
{
    /// <summary>
    /// Solves the last equations, one for each unknown, by isolating an unknown and substituting it into the rest. Two
    /// equations that both contain both unknowns are multiplied and added instead. An unknown is a symbol or a function such as sin ψ, and must enter linearly. The result holds where no divisor is
    /// zero.
    /// </summary>
    public Derivation Solve(params Expr[] unknowns)
    {
        if (Array.Find(unknowns, unknown => unknown is not (Symbol or Call)) is { } compound)
        {
            throw new CrankLibException(
                $"An unknown is a symbol or a function such as sin(ψ), and {compound.Brief()} is neither. "
                    + "Solve for a part of it."
            );
        }
        var equations = LastEquations(unknowns.Length);
        if (!_isBrief)
        {
            return SolveInSteps(equations, unknowns);
        }
        // The steps are still taken, on scrap paper that uses up no numbers.
        var solved = new Derivation(_lines, _notation, numbering: null, isBrief: false).SolveInSteps(
            equations,
            unknowns
        );
        DerivationLine Solution(Expr unknown, DerivationLine replaced) =>
            Rewritten(replaced, new(unknown, solved[unknown]), $"solve {Cited(equations)} for", [.. equations]) with
            {
                Mentions = [unknown],
            };
        return unknowns.Zip(equations, Solution).Aggregate(this, (derivation, line) => derivation.Add(line));
    }

    private static Equation With(Equation equation, List<DerivationLine> found) =>
        found.Aggregate(equation, (result, line) => result.Substitute((line.Left.Scalar, line.Right.Scalar)));

    private Derivation SolveInSteps(List<DerivationLine> equations, Expr[] unknowns) =>
        SolveByElimination(equations, unknowns) ?? SolveBySubstitution(equations, unknowns);

    // What multiplies an unknown; null unless that is free of all the unknowns, and not zero.
    private static Expr? CoefficientOf(Expr unknown, Equation equation, Expr[] unknowns)
    {
        var placeholder = Symbol.Real("unknown");
        var coefficient = equation.Residual.Substitute(unknown, placeholder).Diff(placeholder);
        return coefficient.IsZero || unknowns.Append(placeholder).Any(other => coefficient.Contains(other))
            ? null
            : coefficient;
    }

    // As a textbook solves the velocities of a loop: this leaves sines and cosines of differences, and no tangents.
    private Derivation? SolveByElimination(List<DerivationLine> equations, Expr[] unknowns)
    {
        if (
            equations
                .SelectMany(_ => unknowns, (line, unknown) => CoefficientOf(unknown, line.Equation, unknowns))
                .ToList()
                is not [{ } a, { } b, { } c, { } d]
            || (a * d - b * c).IsIdenticalTo(0)
        )
        {
            return null;
        }
        return WithoutOther(equations, 1, unknowns, (c, -a), (b, d))
            ?.WithoutOther(equations, 0, unknowns, (d, -b), (a, c));
    }

    // Adds the equations, times the factors that remove the other unknown, and solves for the one with this index.
    // Null if the algebra cannot remove it.
    private Derivation? WithoutOther(
        List<DerivationLine> pair,
        int index,
        Expr[] unknowns,
        (Expr First, Expr Second) factors,
        (Expr First, Expr Second) coefficients
    )
    {
        var common = Simplifier.CommonFactor([factors.First, factors.Second]);
        var (first, second) = (factors.First / common, factors.Second / common);
        var sign = (first * coefficients.First + second * coefficients.Second).Simplify().Coefficient.Sign < 0 ? -1 : 1;
        var sum = Combined(pair, sign * first, sign * second);
        if (sum.Equation.Simplify().Residual.Contains(unknowns[1 - index]))
        {
            return null;
        }
        // The result takes the place of one of the pair.
        var combined = Add(sum with { Identity = pair[index].Identity }).Simplify();
        return combined.Isolated(combined.Last, unknowns[index]);
    }

    private Derivation SolveBySubstitution(List<DerivationLine> equations, Expr[] unknowns)
    {
        var derivation = this;
        List<DerivationLine> open = [.. equations],
            found = [];
        while (open.Count > 0)
        {
            var unsolved = unknowns.Except(found.Select(line => line.Left.Scalar)).ToList();
            List<Expr> Missing(DerivationLine line) =>
                unsolved.FindAll(unknown => With(line.Equation, found).Residual.Contains(unknown));
            var line = open.MinBy(line => Missing(line).Count)!;
            var known = With(line.Equation, found);
            var unknown = (known.Left.IsIdenticalTo(known.Right) ? null : Missing(line).FirstOrDefault())
                ?? throw new CrankLibException(
                    $"Equation ({line.Number}) says nothing new about {Plain.List(unsolved.Select(part => part.ToString()))}. "
                        + "Replace it with an independent one."
                );
            derivation = derivation.WithFound(line, found) is { } substituted
                ? substituted.Isolated(substituted.Last, unknown)
                : derivation.Isolated(line, unknown);
            found.Add(derivation.Last);
            open.Remove(line);
        }
        // Those found first may still contain the ones found after them.
        for (var i = found.Count - 2; i >= 0; i--)
        {
            if (derivation.WithFound(found[i], found[(i + 1)..]) is { } substituted)
            {
                derivation = substituted.Simplify();
                found[i] = derivation.Last;
            }
        }
        return derivation;
    }

    // Null if the line contains nothing that has been found.
    private Derivation? WithFound(DerivationLine line, List<DerivationLine> found)
    {
        var next = With(line.Equation, found);
        var used = found
            .Where((_, i) => With(line.Equation, found[..(i + 1)]) != With(line.Equation, found[..i]))
            .ToList();
        return used is []
            ? null
            : Add(Rewritten(line, next, $"substitute {Cited(used)} into ({line.Number})", [.. used]));
    }

    private Derivation Isolated(DerivationLine line, Expr unknown)
    {
        var (derivation, equation) = (this, new Equation(line.Left.Scalar, line.Right.Scalar));
        var source = line != Last ? $"from ({line.Number}): " : "";
        foreach (var (next, note, divisor) in Rearrangements(equation, unknown))
        {
            if (next != equation)
            {
                // Changing sides may change every sign.
                var before = next.Residual * (divisor ?? 1);
                Require(
                    Identity.Decide(before.IsIdenticalTo(-equation.Residual) ? -before : before, equation.Residual),
                    equation,
                    next
                );
                derivation = derivation.Add(
                    Rewritten(line, next, source + note) with
                    {
                        Mentions = divisor is null ? [] : [Divisor(divisor)],
                    }
                );
                (equation, source) = (next, "");
            }
        }
        return (source == "" ? derivation : derivation.Add(Rewritten(line, equation, null))).Simplify();
    }

    // Each holds when the one before it does. Some may change nothing.
    private static IEnumerable<(Equation Next, string Note, Expr? Divisor)> Rearrangements(
        Equation equation,
        Expr unknown
    )
    {
        bool IsBare(Expr term) => !(term / unknown).Contains(unknown);
        Expr Opened(Expr side) => side.MapTerms(term => term.Contains(unknown) && !IsBare(term) ? term.Expand() : term);
        equation = new(Opened(equation.Left), Opened(equation.Right));
        yield return (equation, "expand the brackets", null);

        var swapped = !equation.Left.Contains(unknown);
        equation = swapped ? new(equation.Right, equation.Left) : equation;
        var terms = equation
            .Left.Terms.Concat(equation.Right.Terms.Select(term => -term))
            .ToLookup(term => term.Contains(unknown));
        var coefficient = Sum.Of(terms[true].Select(term => term / unknown));
        if (!terms[true].All(IsBare) || !GaussJordan.IsNonZero(coefficient))
        {
            throw new CrankLibException(
                $"{equation.Residual.Brief()} = 0 is not linear in {unknown}, or does not determine it. "
                    + "For a quadratic use SolveBoth."
            );
        }
        var sign = coefficient.Terms.Sum(term => term.Coefficient.Sign) < 0 ? -1 : 1;
        var (left, right) = (
            Sum.Of(terms[true].Select(term => sign * term)),
            Sum.Of(terms[false].Select(term => -sign * term)).PositiveFirst()
        );
        coefficient = sign < 0 ? coefficient.Opposite() : coefficient;
        var moved = new Equation(left, right);
        if (moved != equation)
        {
            yield return (moved, "move the known terms to the right", null);
        }
        if (left != coefficient * unknown)
        {
            yield return (new(coefficient * unknown, right), "factor out the unknown", null);
        }
        yield return coefficient == 1
            ? (new(unknown, right), "swap the sides", null)
            : (new(unknown, right / coefficient), "divide by", coefficient);
    }
}
